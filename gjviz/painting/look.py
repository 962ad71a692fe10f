"""How cells, headers and the legend are drawn. The screen and the pictures both use this."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from gjviz.algebra.formula import Formula
from gjviz.display.grid import ROLE_NAMES, Cell, Header, Role
from gjviz.display.numerals import Notation, approximate, decimal, fraction_parts, numeral
from gjviz.display.theme import Theme
from gjviz.painting.hand_marks import paint_legal

_BOLD = Role.NEXT_PIVOT | Role.NEGATIVE_Q
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_CENTRE = Qt.AlignmentFlag.AlignCenter
_LONGEST_FRACTION = 60
_BOLD_WIDTH = 1.1


class Look:
    """A theme at one type size. Every length is a multiple of that size, `em`.

    A `narrow` look trades height for width: fractions are stacked, and y[wood] takes two lines.
    """

    def __init__(
        self, theme: Theme, em: int, notation: Notation = Notation.FRACTIONS, narrow: bool = False
    ) -> None:
        self.theme, self.em, self.notation, self.narrow = theme, em, notation, narrow
        self.font = _font(em)
        self.bold = _font(em, QFont.Weight.DemiBold)
        self.name_font = _font(max(10, round(0.88 * em)), QFont.Weight.DemiBold)
        self.small = _font(max(9, round(0.66 * em)))
        self.metrics = QFontMetricsF(self.font)
        self.padding = 0.4 * em
        self._widths: dict[str, float] = {}

    def cell_width(self, characters: int) -> float:
        digit = self.metrics.horizontalAdvance("0")
        return digit * max(characters, 2) + 1.8 * self.padding

    def cell_height(self) -> float:
        return (2.7 if self.narrow else 1.75) * self.em

    def header_height(self, name: str = "") -> float:
        small_lines = 2 if self._folded(name) else 1
        return (
            1.25 * (self.name_font.pixelSize() + small_lines * self.small.pixelSize()) + self.em / 2
        )

    def row_header_width(self, index: str, name: str) -> float:
        index_width = QFontMetricsF(self.small).horizontalAdvance(index)
        return index_width + self.name_width(name) + 1.5 * self.padding

    def name_width(self, name: str) -> float:
        return QFontMetricsF(self.name_font).horizontalAdvance(name) + 2 * self.padding

    def small_name_width(self, name: str) -> float:
        """A column header falls back on small type when its name is too long."""
        folded = self._folded(name)
        return QFontMetricsF(self.small).horizontalAdvance(folded[2] if folded else name) + 4

    def fitted(self, cell: Cell, width: float) -> str:
        """The cell's number, or as long a ≈ decimal as there is room for."""
        if cell.value is None:
            return ""
        value = cell.value
        # A float has no ≈ of its own to spend room on: its table's title says it.
        shorter, digits = (decimal, 5) if isinstance(value, float) else (approximate, 8)
        text = numeral(value, self.notation, _LONGEST_FRACTION)
        if isinstance(value, Formula):  # part of one would read as another
            return text if self.text_width(text) <= width else "…"
        while digits and self.text_width(text) > width - self.padding:
            text, digits = shorter(value, digits, keep_whole=False), digits - 1
        return text

    def text_width(self, text: str) -> float:
        if text not in self._widths:
            parts = fraction_parts(text) if self.narrow else [text]
            self._widths[text] = max(map(self.metrics.horizontalAdvance, parts))
        return self._widths[text]

    def paint_cell(self, painter: QPainter, rect: QRectF, cell: Cell, block: float = 0) -> None:
        """Numbers line up on the right of a centred block of this width."""
        theme, roles = self.theme, cell.roles
        painter.fillRect(rect, QColor(self._ground(roles, theme.paper)))
        painter.fillRect(
            QRectF(rect.left(), rect.bottom() - 1, rect.width(), 1), QColor(theme.grid)
        )
        if roles:
            self._paint_marks(painter, rect, roles)
        if text := self.fitted(cell, rect.width()):
            width = self.text_width(text)
            bold = roles & _BOLD and _BOLD_WIDTH * width <= rect.width() - 2 * self.padding
            painter.setFont(self.bold if bold else self.font)
            block = max(block, _BOLD_WIDTH * width if bold else width)
            plain = theme.ink if cell.value or Role.NEXT_PIVOT in roles else theme.dim
            painter.setPen(QColor(theme.negative if Role.NEGATIVE_Q in roles else plain))
            place = rect.adjusted(0, 0, -max(0, rect.width() - block) / 2, 0)
            if self.narrow and "/" in text:
                self._paint_stacked(painter, place, text)
            else:
                painter.drawText(place, _RIGHT, text)

    def paint_column_header(self, painter: QPainter, rect: QRectF, header: Header) -> None:
        theme = self.theme
        painter.fillRect(rect, QColor(self._ground(header.roles, theme.header)))
        if Role.UNIT in header.roles:
            bar = max(2.0, self.em / 7)
            painter.fillRect(
                QRectF(rect.left() + 1, rect.bottom() - bar, rect.width() - 2, bar),
                QColor(theme.accent),
            )
        line = 1.25 * self.small.pixelSize()
        top = QRectF(rect.left(), rect.top() + self.em / 5, rect.width(), line)
        below = QRectF(top.bottomLeft(), rect.bottomRight()).adjusted(1, 0, -1, -self.em / 5)
        name = header.name
        write(painter, top, header.number, self.small, theme.dim, _CENTRE)
        if (folded := self._folded(name)) and below.height() > 2 * line:
            last_line = below.adjusted(0, below.height() - line, 0, 0)
            write(painter, last_line, folded[2], self.small, theme.ink, _CENTRE)
            name, below = folded[1], below.adjusted(0, 0, 0, -line)
        write(painter, below, name, self._name_font_for(name, below.width()), theme.ink, _CENTRE)

    def paint_row_header(
        self, painter: QPainter, rect: QRectF, header: Header, widest_index: str
    ) -> None:
        painter.fillRect(rect, QColor(self._ground(header.roles, self.theme.header)))
        split = self.padding + QFontMetricsF(self.small).horizontalAdvance(widest_index) + 1
        index = QRectF(rect.left(), rect.top(), split, rect.height())
        write(painter, index, header.number, self.small, self.theme.dim, _RIGHT)
        name = rect.adjusted(split + self.padding, 0, -1, 0)
        write(painter, name, header.name, self.name_font, self.theme.ink, _LEFT)

    def paint_rules(self, painter: QPainter, rect: QRectF, left: bool, above: bool) -> None:
        """The rules that set off q and the last row."""
        thickness, colour = max(1, round(self.em / 14)), QColor(self.theme.rule)
        if left:
            painter.fillRect(QRectF(rect.left(), rect.top(), thickness, rect.height()), colour)
        if above:
            painter.fillRect(QRectF(rect.left(), rect.top(), rect.width(), thickness), colour)

    def legend_layout(self, roles: Role, width: float) -> list[tuple[Role, QRectF]]:
        """Where each entry goes, wrapped to the width."""
        entries, x, y, height = [], 0.0, 0.0, 1.8 * self.em
        for role, name in ROLE_NAMES.items():
            if role in roles:
                length = 2.2 * self.em + self.metrics.horizontalAdvance(name)
                if x and x + length > width:
                    x, y = 0.0, y + height
                entries.append((role, QRectF(x, y, length, height)))
                x += length + 0.9 * self.em
        return entries

    def paint_legend(self, painter: QPainter, roles: Role, origin: QPointF, width: float) -> None:
        em, theme = self.em, self.theme
        for role, place in self.legend_layout(roles, width):
            rect = place.translated(origin)
            swatch = QRectF(rect.left(), rect.top() + 0.2 * em, 1.8 * em, 1.4 * em)
            if role is Role.UNIT:
                self.paint_column_header(painter, swatch, Header("", "", roles=role))
            else:
                painter.fillRect(
                    swatch, QColor(theme.header if role is Role.CHANGED else theme.paper)
                )
                self._paint_marks(painter, swatch, role)
            if role is Role.NEGATIVE_Q:
                write(painter, swatch, "−1", self.small, theme.negative, _RIGHT)
            label = rect.adjusted(2.15 * em, 0, em, 0)
            write(painter, label, ROLE_NAMES[role], self.font, theme.rule, _LEFT)

    def outline(
        self, painter: QPainter, rect: QRectF, colour: str, style: Qt.PenStyle, fill: str = ""
    ) -> None:
        inset = max(2.0, self.em / 7)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(colour), max(1.4, self.em / 9), style))
        painter.setBrush(QColor(fill) if fill else Qt.BrushStyle.NoBrush)
        radius = 0.4 * self.em
        painter.drawRoundedRect(rect.adjusted(inset, inset, -inset, -inset), radius, radius)

    def _name_font_for(self, name: str, width: float) -> QFont:
        """It shrinks no more than it must to stand clear of its neighbours."""
        size, needed = self.name_font.pixelSize(), self.name_width(name) - 2 * self.padding
        fitting = int(size * (width - self.padding) / max(needed, 1))
        if fitting >= size:
            return self.name_font
        return (
            _font(fitting, QFont.Weight.DemiBold)
            if fitting >= self.small.pixelSize()
            else self.small
        )

    def _folded(self, name: str) -> re.Match[str] | None:
        return re.fullmatch(r"([yst])\[(.+)\]", name) if self.narrow else None

    def _paint_stacked(self, painter: QPainter, rect: QRectF, text: str) -> None:
        parts = fraction_parts(text)
        width = max(map(QFontMetricsF(painter.font()).horizontalAdvance, parts))
        left, middle, line = rect.right() - width, round(rect.center().y()), 1.15 * self.em
        for part, top in zip(parts, (middle - line, middle + 1), strict=True):
            painter.drawText(QRectF(left - 2, top, width + 4, line), _CENTRE, part)
        painter.fillRect(QRectF(left, middle, width, max(1, self.em // 16)), painter.pen().color())

    def _ground(self, roles: Role, plain: str) -> str:
        if Role.UNIT in roles:
            return self.theme.unit
        return self.theme.pivot_line if roles & (Role.PIVOT_LINE | Role.NEXT_PIVOT) else plain

    def _paint_marks(self, painter: QPainter, rect: QRectF, roles: Role) -> None:
        theme, em = self.theme, self.em
        if Role.NEXT_PIVOT in roles:
            self.outline(painter, rect, theme.pivot, Qt.PenStyle.SolidLine, theme.pivot_fill)
        elif Role.OTHER_PIVOT in roles:
            self.outline(painter, rect, theme.pivot, Qt.PenStyle.DashLine)
        elif roles & (Role.LEGAL | Role.NEEDS_ROW):
            paint_legal(painter, rect, theme.good, em, Role.NEEDS_ROW in roles)
        if Role.NEGATIVE_Q in roles:
            bar = QRectF(rect.left() + em / 5, rect.center().y() - em / 2, max(2.0, em / 6), em)
            painter.fillRect(bar, QColor(theme.negative))
        if Role.CHANGED in roles:
            corner, side = rect.topRight() + QPointF(-1, 1), max(4.5, 0.3 * em)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.changed))
            painter.drawPolygon(
                QPolygonF([corner, corner - QPointF(side, 0), corner + QPointF(0, side)])
            )


@contextmanager
def saved(painter: QPainter) -> Iterator[None]:
    """A cancelled job stops at any line, and Qt warns of a state that was never restored."""
    painter.save()
    try:
        yield
    finally:
        painter.restore()


def write(
    painter: QPainter, rect: QRectF, text: str, font: QFont, colour: str, align: Qt.AlignmentFlag
) -> None:
    """On one line, with its middle cut out if it is too long."""
    if text:
        painter.setFont(font)
        painter.setPen(QColor(colour))
        shown = QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideMiddle, rect.width())
        painter.drawText(rect, align | Qt.AlignmentFlag.AlignVCenter, shown)


def fixed_font(pixels: int) -> QFont:
    font = _font(pixels)
    font.setFamilies(["DejaVu Sans Mono", "Menlo", "Consolas", "monospace"])
    font.setStyleHint(QFont.StyleHint.Monospace)
    return font


def _font(pixels: int, weight: QFont.Weight = QFont.Weight.Normal) -> QFont:
    font = QFont()
    font.setPixelSize(pixels)
    font.setWeight(weight)
    font.setFeature(QFont.Tag("tnum"), 1)  # digits of one width
    return font
