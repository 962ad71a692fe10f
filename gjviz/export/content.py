"""The tables that a request asks for, their words, and the outline of a worked solution."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from gjviz.display import answer
from gjviz.display.excerpts import Blank
from gjviz.display.grid import Grid
from gjviz.display.narration import remark, sentence, step_action
from gjviz.display.numerals import numeral
from gjviz.display.plot_table import PlotTable
from gjviz.display.scene import Scene
from gjviz.display.series import Series
from gjviz.display.standard import StandardGrid, conversions
from gjviz.display.tableaux import CompactGrid, FullGrid
from gjviz.display.textbook.simplex import SimplexGrid
from gjviz.export.request import Request
from gjviz.export.selection import selected
from gjviz.formats import typed
from gjviz.solver.run import Solution
from gjviz.solver.trace import Trace

GRIDS: dict[str, Callable[[Scene], Grid]] = {
    "full": FullGrid,
    "compact": CompactGrid,
    "simplex": SimplexGrid,
}
_QUICKLY_EXACT = 200


class Block(NamedTuple):
    """`kind` is heading, words, code, plot or tree; or grid, with the text as its caption."""

    kind: str
    text: str = ""
    grid: Grid | None = None


def own_trace(solution: Solution, request: Request) -> Trace:
    form = solution.trace.form
    return solution.trace.view(exact=request.exact or form.k + form.n <= _QUICKLY_EXACT)


def grids(trace: Trace, request: Request) -> Iterator[Grid]:
    if request.view == "plot":
        yield PlotTable(Series.of(trace))
        return
    for number, index in enumerate(request.steps):
        grid = GRIDS[request.view](Scene(trace, index))
        grid = selected(grid, *request.selection) if request.selection else grid
        yield Blank(grid) if request.worksheet and number and index > 1 else grid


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


def worked_solution(solution: Solution, request: Request) -> Iterator[Block]:
    trace, result = own_trace(solution, request), solution.result
    problem = trace.form.problem
    yield from (Block("heading", "Problem"), Block("code", typed.write(problem).rstrip()))
    yield from (Block("heading", "Standard form"), Block("grid", "", StandardGrid(trace.form)))
    yield from (Block("words", line) for line in conversions(trace.form))
    yield Block("heading", "Steps of the relaxation" if solution.search else "Steps")
    texts = captions(solution, trace, request)
    yield from map(partial(Block, "grid"), texts, grids(trace, request))
    if request.worksheet:
        return
    yield from (Block("heading", "Objective and ratio"), Block("plot"))
    if solution.search:
        yield from (Block("heading", "Branch and bound"), Block("tree"))
    yield Block("heading", answer.headline(problem, result, request.notation))
    for title, values in answer.sections(result):
        listed = ", ".join(
            f"{name} = {numeral(x, request.notation, 40)}" for name, x in values.items()
        )
        yield Block("words", f"{title}: {listed}.")
    yield Block("words", answer.proof_words(problem, result))
