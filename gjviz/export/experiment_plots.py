"""An experiment's plots as a picture."""

import math
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter

from gjviz.display.experiment_plots import rule_plots, storage_plots
from gjviz.experiments.runs import Run
from gjviz.export.exporter import render_figures
from gjviz.export.picture import start_qt
from gjviz.export.request import Request
from gjviz.formats.atomic import write_atomically
from gjviz.formats.files import blamed_on
from gjviz.painting.experiment_plots import PlotRow
from gjviz.painting.look import Look

_ROW = QSize(960, 380)


def export_plots(runs: Sequence[Run], path: Path) -> None:
    """The suffix gives the format."""
    start_qt()
    request = Request(view="plot")
    rows = [plots for plots in (rule_plots(runs), storage_plots(runs)) if plots]
    figure = _Figure([PlotRow(plots, Look(request.theme, 14), _ROW) for plots in rows])
    with blamed_on(path):
        write_atomically(path, render_figures([figure], request, path.suffix.lower()))


class _Figure:
    def __init__(self, rows: Sequence[PlotRow]) -> None:
        self._rows, self._step = rows, math.ceil(1.06 * _ROW.height())
        self.size = _ROW + QSize(0, self._step * (len(rows) - 1))

    def paint(self, painter: QPainter) -> None:
        for row in self._rows:
            row.paint(painter)
            painter.translate(0, self._step)
