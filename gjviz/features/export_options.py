"""The options of `gjviz export` and of `Trace.export`, and what they have written."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from gjviz.display.numbers.numerals import MOST_DIGITS, Notation
from gjviz.display.text.conventions import USUAL, Conventions
from gjviz.export.exporter import WHOLE, check_suffix, export
from gjviz.export.request import ExportRequest
from gjviz.export.selection import read_span
from gjviz.export.steps import check_steps
from gjviz.export.variants import MOST_VARIANTS, export_variants
from gjviz.features.geometry.view import GeometryView
from gjviz.features.views import VIEWS, export_request, exportable_views
from gjviz.problem.errors import InputError
from gjviz.problem.numbers import quoted
from gjviz.solution.solution import Solution

_SETTINGS = (
    "scale",
    "print_safe",
    "standalone",
    "exact",
    "plain",
    "force",
    "hints",
    "title",
    "ranges",
)
"""The options that are fields of the request by the same name."""


@dataclass(frozen=True, kw_only=True)
class ExportOptions:
    """An export as it is asked for, checked as far as it can be before the solve."""

    output: Path
    step: str | None = None
    view: str | None = None
    node: int | None = None
    rows: str = ""
    columns: str = ""
    scale: float = 1
    decimals: bool = False
    digits: int | None = None
    conventions: Conventions | None = None
    print_safe: bool = False
    standalone: bool = False
    slides: bool = False
    title: str = ""
    ranges: bool | None = None
    with_geometry: bool = False
    plain: bool = False
    worksheet: bool = False
    hints: bool = False
    variants: int | None = None
    one_file: bool = False
    seed: int = 1
    exact: bool = False
    force: bool = False

    def __post_init__(self) -> None:
        check_suffix(self.output)
        if self.view is not None and self.view not in (views := exportable_views()):
            raise InputError(f"unknown view {quoted(str(self.view))}: use {', '.join(views)}")
        if self.variants is not None and self.variants not in range(1, MOST_VARIANTS + 1):
            raise InputError(f"--variants must be from 1 to {MOST_VARIANTS}")
        if self.variants and (self.node or self.step not in (None, "all")):
            raise InputError("variants have all their own steps, so leave out --step and --node")
        if self.one_file and not self.variants:
            raise InputError("--one-file is for --variants")
        if self.step:
            check_steps(self.step)
        if not 0.25 <= self.scale <= 8:
            raise InputError("--scale must be from 0.25 to 8")
        if self.digits is not None and self.digits not in range(1, MOST_DIGITS + 1):
            raise InputError(f"--digits must be from 1 to {MOST_DIGITS}")
        for span in (self.rows, self.columns):
            read_span(span)

    @property
    def _is_worksheet(self) -> bool:
        return bool(self.worksheet or self.variants or self.hints)

    def request(
        self,
        solution: Solution,
        warn: Callable[[str], None],
        step: str = "last",
        node: int | None = None,
    ) -> ExportRequest:
        """The request for a solve. `step` and `node` are for a single step that is not named."""
        is_whole = check_suffix(self.output) in WHOLE or self.slides or self._is_worksheet
        asked = check_steps(self.step) if self.step else "all" if is_whole else None
        if self.node is not None or asked in ("all", "pairs"):
            step, node = "last", self.node
        spans = read_span(self.rows), read_span(self.columns)
        return export_request(
            solution,
            asked or step,
            self.view,
            node,
            conventions=self.conventions or USUAL,
            worked=asked == "all",
            slides=self.slides,
            worksheet=self._is_worksheet,
            beside=VIEWS[GeometryView.name] if self.with_geometry else None,
            notation=Notation.from_options(self.decimals, self.digits),
            selection=spans if self.rows or self.columns else None,
            warn=warn,
            **{name: getattr(self, name) for name in _SETTINGS},
        )

    def write(self, solution: Solution, request: ExportRequest) -> list[Path]:
        """Write the export. Returns the files that it wrote, other than `output`."""
        if not self.variants:
            return export(solution, request, self.output)
        return export_variants(
            solution, request, self.output, self.variants, self.seed, self.one_file
        )
