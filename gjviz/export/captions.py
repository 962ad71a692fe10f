"""The words that go with each exported step."""

from collections.abc import Iterator

from gjviz.display.excerpts import Blank
from gjviz.display.narration import remark, sentence, step_action
from gjviz.export.content import grids
from gjviz.export.request import Request
from gjviz.solver.run import Solution
from gjviz.solver.trace import Trace


def captions(solution: Solution, trace: Trace, request: Request) -> Iterator[str]:
    """A worksheet's quote no number of a blank tableau, and do not tell how the solve ends."""
    if not request.worksheet:
        status = (solution.search.root_result if solution.search else solution.result).status
        for index in request.steps:
            yield f"{sentence(trace, index)} {remark(trace, index, status)}".strip()
        return
    for index, grid in zip(request.steps, grids(trace, request), strict=True):
        if isinstance(grid, Blank):
            yield f"Fill in the tableau after this step: {step_action(trace.steps[index])}."
        else:
            yield sentence(trace, index)
