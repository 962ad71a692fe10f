"""What to export. The dialog and the command line both fill one of these in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from gjviz.display.numerals import Notation
from gjviz.display.theme import LIGHT, PRINT, Theme
from gjviz.problem.errors import InputError

VIEWS = {
    "full": "Full tableau",
    "compact": "Compact matrix with β",
    "simplex": "Simplex tableau",
    "plot": "Plots",
    "geometry": "Geometry",
    "map": "Overview map",
    "tree": "Branch-and-bound tree",
}
FORMATS = {
    ".png": "PNG picture",
    ".svg": "SVG picture",
    ".pdf": "PDF",
    ".tex": "LaTeX",
    ".md": "Markdown",
    ".csv": "CSV table",
    ".xlsx": "Workbook",
    ".html": "Web page that steps through",
    ".gif": "Animated GIF",
}
# On the map, light greys are positive and dark ones negative.
_GREYS = replace(
    PRINT, plus=("#d4d4d4", "#a0a0a0", "#909090"), minus=("#686868", "#585858", "#000000")
)


class TooLargeError(InputError):
    """A selection, the overview map or CSV would do instead."""


@dataclass(frozen=True, kw_only=True)
class Request:
    view: str = "full"
    steps: Sequence[int] = (0,)
    notation: Notation = Notation.FRACTIONS
    print_safe: bool = False
    scale: float = 1
    exact: bool = False
    """Work a large approximate step out exactly, however long that takes."""
    standalone: bool = False
    """LaTeX as a whole document, not a fragment."""
    worked: bool = False
    """In PDF, LaTeX and Markdown: the whole worked solution, not just its tableaux."""
    slides: bool = False
    """In PDF: pages of one size for a projector, each with its sentence."""
    worksheet: bool = False
    """Leave the tableaux after the first one blank."""
    selection: tuple[range, range] | None = None

    @property
    def theme(self) -> Theme:
        return _GREYS if self.print_safe else LIGHT
