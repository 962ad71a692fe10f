"""A cell with the number that it would hold after the pivot that is pointed at."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from gjviz.display.grid import Cell, Role
from gjviz.painting.look import Look
from gjviz.problem.numbers import Number


def paint_foreseen(painter: QPainter, rect: QRectF, look: Look, now: Cell, then: Number) -> None:
    """The present number stays above it, where there is room. A negative q stays marked."""
    theme, rect = look.theme, rect.adjusted(1, 1, 0, -1)
    line = QFontMetricsF(look.small).height()
    stacked = rect.height() >= line + (2.3 if look.narrow else 1.15) * look.em
    arrow = 0.0 if stacked else QFontMetricsF(look.small).horizontalAdvance("→")
    painter.fillRect(rect, QColor(theme.paper))
    place = rect.adjusted(arrow, line * stacked, 0, 0)
    roles = Role.NEGATIVE_Q if then < 0 else Role.NONE
    cell = Cell(then, roles)
    look.paint_cell(painter, place, cell, look.text_width(look.fitted(cell, place.width())))
    tint = QColor(theme.good)
    tint.setAlpha(38)
    painter.fillRect(rect, tint)
    painter.setFont(look.small)
    painter.setPen(QColor(theme.good))
    if stacked:
        top = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop
        painter.drawText(rect, top, f"{look.fitted(now, rect.width())} →")
    else:
        painter.drawText(rect, Qt.AlignmentFlag.AlignVCenter, "→")
