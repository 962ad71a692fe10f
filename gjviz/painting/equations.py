"""A dictionary set as equations whose terms line up: its lengths, and how it is drawn."""

from functools import cache
from heapq import nlargest

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from gjviz.display.grid import Cell, Role
from gjviz.display.numerals import MINUS, Notation, numeral
from gjviz.display.textbook.dictionaries import DictionaryGrid
from gjviz.painting.look import Look, write

_CELLS_MEASURED = 1000
_NAMES_MEASURED = 20
_LONG_NUMBER = "−0.000000"
_WIDEST_NAME = 9
"""In ems."""
_LEFT, _RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight


class Equations:
    """What does not depend on the type size. Only a small dictionary is worked out whole."""

    def __init__(self, grid: DictionaryGrid, notation: Notation) -> None:
        self.grid, self.notation = grid, notation
        self.small = grid.height * grid.width <= _CELLS_MEASURED
        self.cell = cache(grid.cell)
        self.numbers = cache(self._numbers)
        names = [grid.row_header(row).name for row in range(grid.height)]
        self.long_names = nlargest(_NAMES_MEASURED, names, key=len)

    def term(self, row: int, column: int) -> tuple[str, str]:
        """Its sign and its number. A coefficient of 1 is left out, and a term of 0 altogether."""
        value = self.cell(row, column).value
        if value is None or (column and not value):
            return "", ""
        if not column:
            return "", numeral(value, self.notation)
        size = numeral(-value if value < 0 else value, self.notation)
        return MINUS if value < 0 else "+", "" if size == "1" else size

    def text(self, row: int, columns: range) -> str:
        """With the constant and the terms of these columns."""
        grid, words = self.grid, [self.grid.row_header(row).name, "=", self.term(row, 0)[1]]
        words += ["…"] * (columns.start > 1)
        for column in columns:
            if any(term := self.term(row, column)):
                words += [*term, grid.column_header(column).name]
        return " ".join(filter(None, words + ["…"] * (columns.stop < grid.width)))

    def _numbers(self, column: int) -> set[str]:
        if not self.small:
            return {_LONG_NUMBER}
        return {self.term(row, column)[1] for row in range(self.grid.height)}


class Setting:
    """Equations at one type size."""

    def __init__(self, equations: Equations, look: Look) -> None:
        self.equations, self.grid, self.look = equations, equations.grid, look
        em = look.em
        self.line = round(1.6 * em)
        self.top = round(1.3 * look.name_font.pixelSize() + 0.8 * em)
        """The room for the title and the entering variable's arrow."""
        self.gap = 1.1 * em
        """The room for an arrow, a sign or an ellipsis."""
        widest = max(map(QFontMetricsF(look.bold).horizontalAdvance, equations.long_names))
        self.left = round(min(widest, _WIDEST_NAME * em) + 2.4 * self.gap)
        """Where the constants start."""
        self.width = cache(self._width)

    def size(self) -> QSizeF:
        width = self.left + sum(map(self.width, range(self.grid.width))) + self.look.padding
        return QSizeF(width, self.top + self.line * self.grid.height + 2)

    def paint_title(self, painter: QPainter, width: float) -> None:
        look = self.look
        rect = QRectF(10, 0, width - 10, 1.3 * look.name_font.pixelSize())
        font = look.name_font if look.name_width(self.grid.title) <= width else look.small
        write(painter, rect, self.grid.title, font, look.theme.rule, _LEFT)

    def paint_arrow(self, painter: QPainter, rect: QRectF, column: int) -> None:
        look, arrow = self.look, self.grid.column_header(column).number
        above = QRectF(rect.left(), self.top - look.em, rect.width(), look.em)
        centre = Qt.AlignmentFlag.AlignHCenter
        write(painter, above, arrow, look.name_font, look.theme.pivot, centre)

    def paint_name(self, painter: QPainter, top: float, row: int) -> None:
        look, header = self.look, self.grid.row_header(row)
        rect = QRectF(0, top, self.left, self.line)
        look.paint_cell(painter, rect, Cell(None, header.roles))
        arrow = rect.adjusted(look.padding / 2, 0, 0, 0)
        write(painter, arrow, header.number, look.name_font, look.theme.pivot, _LEFT)
        name = rect.adjusted(self.gap, 0, -1.1 * self.gap, 0)
        write(painter, name, header.name, look.bold, look.theme.ink, _RIGHT)
        write(painter, rect, "=", look.font, look.theme.ink, _RIGHT)

    def paint_term(self, painter: QPainter, rect: QRectF, row: int, column: int) -> None:
        look, (value, roles) = self.look, self.equations.cell(row, column)
        look.paint_cell(painter, rect, Cell(None, roles))
        sign, number = self.equations.term(row, column)
        colour = look.theme.negative if Role.NEGATIVE_Q in roles else look.theme.ink
        inner = rect.adjusted(look.padding, 0, -look.padding, 0)
        if sign:
            write(painter, inner, sign, look.font, colour, _LEFT)
            name = inner.adjusted(inner.width() - self._name_width(column), 0, 1, 0)
            write(painter, name, self._name(column), look.font, colour, _LEFT)
            inner.setRight(name.left() - look.em / 4)
        room = self._number_width(column)
        if value is not None and look.text_width(number) > room:
            number = look.fitted(Cell(-value if sign == MINUS else value), room + look.padding)
        painter.setFont(look.font)
        painter.setPen(QColor(colour))
        painter.drawText(inner, _RIGHT | Qt.AlignmentFlag.AlignVCenter, number)

    def paint_ellipsis(self, painter: QPainter, left: float, top: float) -> None:
        look, rect = self.look, QRectF(left, top, self.gap, self.line)
        write(painter, rect, "…", look.font, look.theme.dim, _RIGHT)

    def _width(self, column: int) -> int:
        look, number = self.look, self._number_width(column)
        if not column:
            return round(number + 2.6 * look.padding)
        sign = look.em * (1.35 if number else 1.1)
        return round(sign + number + self._name_width(column) + 2 * look.padding)

    def _number_width(self, column: int) -> float:
        return max(map(self.look.text_width, self.equations.numbers(column)))

    def _name(self, column: int) -> str:
        return self.grid.column_header(column).name

    def _name_width(self, column: int) -> float:
        return min(self.look.text_width(self._name(column)), _WIDEST_NAME * self.look.em)
