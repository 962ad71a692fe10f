"""What every picture format shares: figures, their limits, and stacking them in a margin."""

import builtins
import sys
from collections.abc import Iterable
from typing import Protocol

from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QApplication

from gjviz.cancellation import checkpoint
from gjviz.display.grids.grid import Grid
from gjviz.display.style.theme import LIGHT
from gjviz.export.request import TooLargeError

EM = 16
MARGIN = 12
_GAP = 28
_ROW_HEIGHT = 26
_MAX_CELLS = 40_000
MAX_CELLS_IN_ALL = 600_000
_MAX_SIDE = 32_000
MAX_PIXELS = 60_000_000
"""Qt and most viewers refuse to open a larger image."""


class Figure(Protocol):
    """Anything that has a size and can paint itself."""

    size: QSize

    def paint(self, painter: QPainter) -> None: ...


def start_qt() -> None:
    """Make a QApplication if there is none yet."""
    if QApplication.instance() is None:
        # Fonts need one. A mere QGuiApplication would make any later widget abort.
        QApplication(["gjviz", "-platform", _platform()])
        # PySide6 inspects every module that a script imports from now on, which breaks Pyomo.
        builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def _platform() -> str:
    """The Qt platform on which to draw pictures without a window.

    Windows has no fonts off screen, and its own platform needs no display to be set up.
    """
    return "windows" if sys.platform == "win32" else "offscreen"


def check_size(grid: Grid, count: int = 1, stacked: bool = False) -> None:
    """Raise TooLargeError if `count` such grids are too large for a picture. No cell is read."""
    cells = grid.height * grid.width
    if cells > _MAX_CELLS:
        raise too_large(f"{grid.height:,} × {grid.width:,} cells")
    too_tall = stacked and count * (grid.height + 2) * _ROW_HEIGHT > _MAX_SIDE
    if too_tall or count * cells > (_MAX_CELLS if stacked else MAX_CELLS_IN_ALL):
        raise too_large(f"{count:,} steps of {cells:,} cells")


class FigureStack:
    """A picture of several figures, one below another, inside a margin."""

    def __init__(self, figures: Iterable[Figure]) -> None:
        self._figures: list[Figure] = []
        self.size = QSize(0, 2 * MARGIN - _GAP)
        for figure in figures:
            self._figures.append(figure)
            width = max(self.size.width(), figure.size.width() + 2 * MARGIN)
            self.size = QSize(width, self.size.height() + figure.size.height() + _GAP)
            if not self.fits(1):
                raise too_large(f"over {width:,} × {self.size.height():,} pixels")

    def fits(self, scale: float) -> bool:
        width, height = scale * self.size.width(), scale * self.size.height()
        return max(width, height) <= _MAX_SIDE and width * height <= MAX_PIXELS

    def paint(self, painter: QPainter) -> None:
        painter.fillRect(0, 0, self.size.width(), self.size.height(), QColor(LIGHT.paper))
        painter.translate(MARGIN, MARGIN)
        for figure in self._figures:
            checkpoint()
            figure.paint(painter)
            painter.translate(0, figure.size.height() + _GAP)


def too_large(size: str) -> TooLargeError:
    return TooLargeError(
        f"too large for a picture ({size}): "
        "export a selection, fewer steps, the map, or one step as CSV"
    )
