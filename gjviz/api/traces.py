"""A whole solve, as a script holds it."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any, overload

from gjviz.display.numbers.numerals import Notation
from gjviz.display.text.answer import count
from gjviz.export import exporter
from gjviz.export.steps import check_steps
from gjviz.features.scripting.notebook import trace_html
from gjviz.features.scripting.step import Step
from gjviz.features.views import export_request, exportable_views
from gjviz.formats import files, typed
from gjviz.formats.kinds import SAVED
from gjviz.formats.report import sensitivity_data
from gjviz.formats.saved import SavedFile, SavedSolve
from gjviz.methods.pivoting.report import phase_steps
from gjviz.problem.errors import InputError
from gjviz.problem.numbers import quoted
from gjviz.solution.solution import Solution
from gjviz.solver.analysis.sensitivity import why_no_sensitivity
from gjviz.solver.trace import trace as traces


class Steps(Sequence[Step]):
    """The steps of a solve. Each is made when it is asked for."""

    def __init__(self, places: list[tuple[traces.Trace, int]]) -> None:
        self._places = places

    def __len__(self) -> int:
        return len(self._places)

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> "Steps": ...
    def __getitem__(self, index: int | slice) -> "Step | Steps":
        if isinstance(index, slice):
            return Steps(self._places[index])
        if not -len(self) <= index < len(self):
            raise IndexError(f"there is no step {index}: there are {len(self)}, from 0")
        return Step(*self._places[index])

    def __repr__(self) -> str:
        return f"<{len(self):,} steps>"


class Trace:
    """A solve with its steps, which are those of `gjviz solve --json --steps`.

    >>> import gjviz
    >>> trace = gjviz.trace(gjviz.parse("max 2x1 + x2; x1 + x2 <= 5; x1 <= 2"))
    >>> trace
    <Trace: optimal, 2 pairs>
    >>> trace.steps[-1].ratio
    Fraction(-1, 10)
    """

    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        self.problem, self.result = solution.problem, solution.result
        trace = solution.lp and solution.lp.trace.view(exact=True)
        *earlier, last = phase_steps(trace) if trace else [[]]
        self.steps = Steps(last)
        """After branch and bound they are the root's, and after two phases the second's."""
        self.phase_one = Steps(earlier[0] if earlier else [])
        self.cycles = dict(trace.cycles) if trace else {}
        """The number of each P whose basis came round again → the earlier P with that basis."""

    def __repr__(self) -> str:
        effort = count(self.result.pairs, "pair") if self._solution.lp else self._solution.effort
        return f"<Trace: {self.result.status}, {effort}>"

    def sensitivity(self) -> dict[str, Any]:
        """The report of `gjviz solve --json --sensitivity`, with numbers in place of text."""
        if cause := why_no_sensitivity(self.result):
            raise InputError(cause)
        return sensitivity_data(self._solution.sensitivity())

    def export(
        self,
        path: str | PathLike[str],
        *,
        step: str | int | None = None,
        view: str | None = None,
        node: int = 0,
        decimals: bool = False,
        slides: bool = False,
        worksheet: bool = False,
        plain: bool = False,
        print_safe: bool = False,
        standalone: bool = False,
    ) -> None:
        """Write what `gjviz export` writes with these options. The suffix gives the format.

        With no `step`, a document or a web page gets them all, and a picture or a table the last.
        A `node` other than 0 is exported alone.
        """
        views, suffix = exportable_views(), exporter.check_suffix(Path(path))
        if view is not None and view not in views:
            raise InputError(f"unknown view {quoted(str(view))}: use {', '.join(views)}")
        whole = suffix in (*exporter.WORKED, *exporter.WHOLE) or worksheet
        asked = check_steps(str(step)) if step is not None else "all" if whole else "last"
        request = export_request(
            self._solution,
            asked,
            view,
            node or None,
            worked=asked == "all",
            notation=Notation(decimals, None),
            slides=slides,
            worksheet=worksheet,
            plain=plain,
            print_safe=print_safe,
            standalone=standalone,
        )
        exporter.export(self._solution, request, Path(path))

    def save(self, path: str | PathLike[str]) -> None:
        """Write a .gjviz file, with the problem and every move."""
        if Path(path).suffix.lower() != SAVED.suffix:
            cause = f"the name must end in {SAVED.suffix}: use export() for other formats"
            raise InputError(cause, file=str(path))
        files.save_file(Path(path), self._content(), SAVED)

    def show(self) -> None:
        """Open the window on this solve. It runs by itself, so this returns at once."""
        from gjviz.api.window import start_window

        start_window(self._content())

    def _repr_html_(self) -> str:
        return trace_html(self._solution, export_request(self._solution))

    def _content(self) -> SavedFile:
        text, solution = typed.write(self.problem), self._solution
        step = solution.stages_of(0)[0].first_shown
        return SavedFile(text, solution.options, SavedSolve(text, solution.record(), step))
