"""A whole solve, as a script holds it."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar, overload

from gjviz import cancellation
from gjviz.api.arguments import ArgumentError
from gjviz.api.writing import text_of
from gjviz.display.text.answer import count
from gjviz.display.text.conventions import CHOICES, chosen_conventions
from gjviz.export import exporter
from gjviz.features.export_options import ExportOptions
from gjviz.features.scripting.notebook import tableau_html, trace_html
from gjviz.features.scripting.step import Step
from gjviz.features.textbook.view import SIMPLEX
from gjviz.features.views import export_request
from gjviz.formats import files
from gjviz.formats.kinds import SAVED
from gjviz.formats.report import sensitivity_data
from gjviz.formats.saved import SavedFile, SavedSolve
from gjviz.methods.pivoting.report import cut_data, phase_steps, simplex_tableau
from gjviz.problem.errors import InputError
from gjviz.solution.solution import Solution
from gjviz.solver.analysis.conflict import find_conflict, why_no_conflict
from gjviz.solver.analysis.sensitivity import why_no_sensitivity
from gjviz.solver.trace import trace as traces

_T = TypeVar("_T")
_NOT_KEYWORDS = "output", "conventions"


class OnDemand(Sequence[_T]):
    """The steps or the tableaux of a solve. Each is made when it is asked for."""

    def __init__(self, noun: str, make: Callable[..., _T], places: Sequence[Any]) -> None:
        self._noun, self._make, self._places = noun, make, places

    def __len__(self) -> int:
        return len(self._places)

    @overload
    def __getitem__(self, index: int) -> _T: ...
    @overload
    def __getitem__(self, index: slice) -> "OnDemand[_T]": ...
    def __getitem__(self, index: int | slice) -> "_T | OnDemand[_T]":
        if isinstance(index, slice):
            return OnDemand(self._noun, self._make, self._places[index])
        if not -len(self) <= index < len(self):
            raise IndexError(f"there is no step {index}: there are {len(self)}, from 0")
        return self._make(*self._places[index])

    def __repr__(self) -> str:
        return f"<{len(self):,} {self._noun}>"


class SimplexTableau(dict[str, Any]):
    """A textbook's tableau, with the keys of the JSON. A notebook shows it as the book would."""

    def __init__(self, trace: traces.Trace, pair: int) -> None:
        super().__init__(simplex_tableau(trace, pair))
        self._place = trace, trace.iterations[pair].step

    def _repr_html_(self) -> str:
        return tableau_html(SIMPLEX, *self._place)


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
        self.steps = OnDemand("steps", Step, last)
        """After branch and bound they are the root's, and after two phases the second's."""
        self.phase_one = OnDemand("steps", Step, earlier[0] if earlier else [])
        pairs = range(trace.pairs + 1 if trace and trace.form.system else 0)
        self.tableaux = OnDemand("tableaux", SimplexTableau, [(trace, pair) for pair in pairs])
        """A textbook method's own tableaux, as in the JSON. Other methods have none."""
        search = solution.search
        self.cuts = [cut_data(cut, self.problem) for cut in (search.cuts if search else ())]
        """The cuts that an integer program was given, as in the JSON."""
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

    def conflict(self) -> dict[str, list[str]]:
        """Rows and bounds that no point meets, though one does once any of them is dropped."""
        if cause := why_no_conflict(self.result):
            raise InputError(cause)
        return find_conflict(self.problem, self.result)._asdict()

    def export(
        self,
        path: str | PathLike[str],
        *,
        step: str | int | None = None,
        node: int = 0,
        book: str | None = None,
        min_as_max: bool = False,
        time_limit: float | None = None,
        **options: Any,
    ) -> None:
        """Write what `gjviz export` writes. An option such as --one-file is `one_file=True`.

        With no `step`, a document or a web page gets them all, and a picture or a table the last.
        A `node` other than 0 is exported alone. What an export lacks is told by `warnings.warn`.
        """
        flags = {choice.flag.replace("-", "_"): choice.flag for choice in CHOICES}
        known = [field.name for field in fields(ExportOptions) if field.name not in _NOT_KEYWORDS]
        if unknown := options.keys() - {*known, *flags}:
            raise ArgumentError(f"there is no option {min(unknown)}: use {', '.join(known)}")
        words = {flag: options.pop(name, None) for name, flag in flags.items()}
        conventions = chosen_conventions(
            book, words | ({"minimum": "as-max"} if min_as_max else {})
        )
        if step is None and exporter.check_suffix(Path(path)) in exporter.WORKED:
            step = "all"
        options |= {name: str(options[name]) for name in ("rows", "columns") if name in options}
        chosen = ExportOptions(
            output=Path(path),
            step=None if step is None else str(step),
            node=node or None,
            conventions=conventions,
            **options,
        )
        request = chosen.request(self._solution, partial(warnings.warn, stacklevel=2))
        try:
            with cancellation.time_limit(time_limit):
                chosen.write(self._solution, request)
        except cancellation.Cancelled:
            raise TimeoutError(f"the time limit was reached before {path} was written") from None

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
        text, solution = text_of(self.problem), self._solution
        step = solution.stages_of(0)[0].first_shown
        return SavedFile(text, solution.options, SavedSolve(text, solution.record(), step))
