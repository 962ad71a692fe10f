"""One step on paper: its sentence, its tableau and its compact matrix."""

from dataclasses import replace

from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout

from gjviz.display.excerpts import bands
from gjviz.display.narration import sentence
from gjviz.export.content import grids, own_trace
from gjviz.export.figures import words
from gjviz.export.pdf import paginate
from gjviz.export.picture import EM, check_size, panels
from gjviz.export.request import Request
from gjviz.painting.look import Look
from gjviz.solver.run import Solution


def print_step(printer: QPagedPaintDevice, solution: Solution, request: Request) -> None:
    """Raises InputError before anything is sent."""
    check_size(next(grids(solution.trace.view(), request)))  # before any slow exact work
    trace, theme = own_trace(solution, request), request.theme
    tables = [next(grids(trace, replace(request, view=view))) for view in ("full", "compact")]
    groups = [
        [panel] for table in tables for panel in panels(bands(table, request.notation), request)
    ]
    text = sentence(trace, request.steps[0])
    groups[0].insert(0, words(text, 50 * EM, Look(theme, EM).font, theme.ink))
    printer.setPageMargins(QMarginsF(15, 15, 15, 15), QPageLayout.Unit.Millimeter)
    paginate(printer, groups)
