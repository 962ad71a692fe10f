"""How cells, headers and the legend are drawn. The screen and the pictures both use this."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache, cached_property
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from gjviz.algebra.formula import Symbolic
from gjviz.display.grids.grid import BOXED, FLAGGED, Cell, Header, Role, legend_roles, legend_sample
from gjviz.display.grids.table_setting import LONGEST_FRACTION
from gjviz.display.numbers.numerals import Notation, fraction_parts, is_quotient, numeral, shortened
from gjviz.display.style.theme import Theme
from gjviz.painting.boxes import paint_box
from gjviz.painting.hand_marks import paint_legal

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_CENTRE = Qt.AlignmentFlag.AlignCenter
_NUMBER = int(_RIGHT | Qt.TextFlag.TextDontClip)
_BOLD_WIDTH = 1.1
UNMARKED = (Role.NONE, Role.UNIT, Role.PIVOT_LINE)
"""The roles of a cell that has at most a tint."""
_TEXTS_KEPT = 5000
_TIGHT_EM = 9
LEAST_EM = 11
"""The smallest type that a table uses unless it is zoomed out."""


class ShortName(NamedTuple):
    """A header's name as it is drawn: some text, and then some more in small type."""

    text: str
    small: str = ""
    lowered: bool = False
    """Whether the small type is a subscript."""


class CellPainter:
    """Measures and paints cells, headers and the legend, in one theme at one type size.

    Every length is a multiple of that size, `em`. A `stacked` painter trades height for width: a
    numerator stands above its denominator.
    """

    def __init__(
        self, theme: Theme, em: int, notation: Notation = Notation.FRACTIONS, stacked: bool = False
    ) -> None:
        self.theme, self.em, self.notation, self.stacked = theme, em, notation, stacked
        least = min(em, LEAST_EM)
        self.font = _font(em)
        self.bold = _font(em, QFont.Weight.DemiBold)
        self.name_font = _font(max(least, round(0.88 * em)), QFont.Weight.DemiBold)
        self.index_font = _font(max(least, round(0.72 * em)))
        self.small = _font(max(9, round(0.66 * em)))
        self.aside = _font(max(least, round(0.82 * em)))
        self.metrics = QFontMetricsF(self.font)
        self.padding = 0.4 * em
        self._widths: dict[str, float] = {}
        self._advances: dict[tuple[str, int, bool], float] = {}
        self._plain_font = cache(_font)

    @cached_property
    def digit(self) -> float:
        return self.metrics.horizontalAdvance("0")

    def header_height(self, indexed: bool = True) -> float:
        lines = self.name_font.pixelSize() + self.index_font.pixelSize() * indexed
        return 1.15 * lines + 0.4 * self.em

    def row_header_width(self, index: str, name: str) -> float:
        return self.index_width(index) + self.name_width(name) + self.padding

    def index_width(self, index: str) -> float:
        return self._advance(index, self.index_font)

    def name_width(self, name: str) -> float:
        return self._advance(name, self.name_font) + 2 * self.padding

    def fitted(self, cell: Cell, width: float, rounds: bool = False) -> str:
        """The cell's number, or as long a ≈ decimal as there is room for.

        With `rounds`, a fraction becomes a decimal even if it fits.
        """
        value = cell.value
        if not value:
            return "" if value is None else "0"
        text = numeral(value, self.notation, LONGEST_FRACTION)
        if isinstance(value, Symbolic):  # part of one would read as another
            return text if self.text_width(text) <= width else "…"
        if text.lstrip("−").isdigit() and self.text_width(text) <= width - self.padding:
            return text
        rounds = rounds and "/" in text
        # The gap between columns narrows only once three digits are too many.
        for gap, choices in ((1.7, (None, 4, 3)), (1, (None, 3, 2, 1))):
            for digits in choices[rounds:]:
                shown = shortened(value, digits) if digits else text
                if self.text_width(shown) <= width - gap * self.padding:
                    return shown
        return shown if rounds else min(text, shown, key=self.text_width)

    def fitted_column(self, cells: Sequence[Cell], width: float) -> list[str]:
        """The texts of a column's cells. If one fraction has to be rounded, all are."""
        texts = [self.fitted(cell, width) for cell in cells]
        if not any("/" in text for text in texts):
            return texts
        exact = [self.fitted(cell, math.inf) for cell in cells]
        too_long = any(text.startswith("≈") for text in exact)
        if not too_long and (
            texts == exact or max(map(self.text_width, exact)) <= width - self.padding
        ):
            return exact
        return [self.fitted(cell, width, rounds=True) for cell in cells]

    def text_width(self, text: str) -> float:
        if text not in self._widths:
            if len(self._widths) > _TEXTS_KEPT:
                self._widths.clear()
            parts = fraction_parts(text) if self.stacked else [text]
            self._widths[text] = max(map(self.metrics.horizontalAdvance, parts))
        return self._widths[text]

    def paint_cell(
        self, painter: QPainter, rect: QRectF, cell: Cell, block: float = 0, text: str = ""
    ) -> None:
        """Paint a cell's background and marks, and its number as `text`.

        Numbers line up on the right of a centred block of this width.
        """
        painter.fillRect(rect, QColor(self.background(cell.roles, self.theme.paper)))
        self.paint_row_line(painter, rect)
        self.paint_marks(painter, rect, cell.roles)
        self.paint_number(painter, rect, cell, text, block)

    def paint_row_line(self, painter: QPainter, rect: QRectF) -> None:
        line = QRectF(rect.left(), rect.bottom() - 1, rect.width(), 1)
        painter.fillRect(line, QColor(self.theme.grid))

    def paint_number(
        self, painter: QPainter, rect: QRectF, cell: Cell, text: str, block: float
    ) -> None:
        if not text:
            return
        theme, roles, width, room = self.theme, cell.roles, self.text_width(text), rect.width()
        font, colour = self.font, theme.ink if cell.value else theme.dim
        if roles & (Role.NEXT_PIVOT | FLAGGED):
            colour = theme.negative if roles & FLAGGED else theme.ink
            if _BOLD_WIDTH * width <= room - 2 * self.padding:
                font, width = self.bold, _BOLD_WIDTH * width
        painter.setFont(font)
        painter.setPen(QColor(colour))
        place = rect.adjusted(0, 0, -max(0, room - max(block, width)) / 2, 0)
        if self.stacked and is_quotient(text):
            self.paint_stacked(painter, place, text)
        else:
            painter.drawText(place, _NUMBER, text)

    def paint_column_header(
        self,
        painter: QPainter,
        rect: QRectF,
        header: Header,
        font: QFont | None = None,
        name: ShortName | None = None,
    ) -> None:
        """Paint a column's header, with `name` for its own if that is too long."""
        theme, font = self.theme, font or self.name_font
        painter.fillRect(rect, QColor(self.background(header.roles, theme.header)))
        if Role.UNIT in header.roles:
            bar = max(2.0, self.em / 7)
            painter.fillRect(
                QRectF(rect.left() + 1, rect.bottom() - bar, rect.width() - 2, bar),
                QColor(theme.accent),
            )
        top = QRectF(rect.left(), rect.top() + self.em / 8, rect.width(), 0)
        top.setHeight(
            1.15 * self.index_font.pixelSize() * (rect.height() > self.header_height(False) + 1)
        )
        below = QRectF(top.bottomLeft(), rect.bottomRight()).adjusted(0, 0, 0, -self.em / 5)
        painter.setFont(self.index_font)
        painter.setPen(QColor(theme.dim))
        painter.drawText(top, _CENTRE, header.number)
        self._paint_name(
            painter, below.adjusted(1, 0, -1, 0), name or ShortName(header.name), font, 0.5
        )

    def short_name_width(self, name: ShortName, font: QFont) -> float:
        width = self._advance(name.text, font)
        return width + (self._advance(name.small, self._tight(font)) if name.small else 0)

    def _advance(self, text: str, font: QFont) -> float:
        """The width of a text in one of this painter's fonts."""
        key = text, font.pixelSize(), font.bold()
        if key not in self._advances:
            if len(self._advances) > _TEXTS_KEPT:
                self._advances.clear()
            self._advances[key] = QFontMetricsF(font).horizontalAdvance(text)
        return self._advances[key]

    def _tight(self, font: QFont) -> QFont:
        """The small type that goes with a header's font."""
        return self._plain_font(max(_TIGHT_EM, round(0.6 * font.pixelSize())))

    def _paint_name(
        self, painter: QPainter, rect: QRectF, name: ShortName, font: QFont, indent: float
    ) -> None:
        """Paint a name after this share of the spare width. One that is too wide is condensed."""
        if name.text == "cʙ":  # Unicode has no subscript B
            name = ShortName("c", "B", lowered=True)
        metrics, width = QFontMetricsF(font), self.short_name_width(name, font)
        base = rect.center().y() + (metrics.ascent() - metrics.descent()) / 2
        with saved(painter):
            painter.translate(rect.left() + indent * max(0, rect.width() - width), base)
            if width > rect.width() > 0:
                painter.scale(rect.width() / width, 1)
            painter.setPen(QColor(self.theme.ink))
            painter.setFont(font)
            painter.drawText(QPointF(), name.text)
            if name.small:
                painter.setFont(self._tight(font))
                start = QPointF(metrics.horizontalAdvance(name.text), 1.5 * name.lowered)
                painter.drawText(start, name.small)

    def row_name_start(self, widest_index: str) -> float:
        """How far into a row's header its name starts."""
        return 2 * self.padding + self.index_width(widest_index) + 1

    def paint_row_header(
        self,
        painter: QPainter,
        rect: QRectF,
        header: Header,
        widest_index: str,
        name: ShortName | None = None,
    ) -> None:
        """Paint a row's header, with `name` for its own if that is too long."""
        painter.fillRect(rect, QColor(self.background(header.roles, self.theme.header)))
        start = self.row_name_start(widest_index)
        index = QRectF(rect.left(), rect.top(), start - self.padding, rect.height())
        write(painter, index, header.number, self.index_font, self.theme.dim, _RIGHT)
        place = rect.adjusted(start, 0, 0, 0)
        self._paint_name(painter, place, name or ShortName(header.name), self.name_font, 0)

    def paint_rules(self, painter: QPainter, rect: QRectF, left: bool, above: bool) -> None:
        """Paint the rules that set off q and the last row."""
        thickness, colour = max(1, round(self.em / 14)), QColor(self.theme.rule)
        if left:
            painter.fillRect(QRectF(rect.left(), rect.top(), thickness, rect.height()), colour)
        if above:
            painter.fillRect(QRectF(rect.left(), rect.top(), rect.width(), thickness), colour)

    def legend_layout(self, key: Mapping[Role, str], width: float) -> list[tuple[Role, QRectF]]:
        """Where each entry goes, wrapped to the width."""
        entries, x, y, height = [], 0.0, 0.0, 1.8 * self.em
        for role, name in key.items():
            length = 2.2 * self.em + self.metrics.horizontalAdvance(name)
            if x and x + length > width:
                x, y = 0.0, y + height
            entries.append((role, QRectF(x, y, length, height)))
            x += length + 0.9 * self.em
        return entries

    def paint_legend(
        self, painter: QPainter, key: Mapping[Role, str], origin: QPointF, width: float
    ) -> None:
        em, theme = self.em, self.theme
        for role, place in self.legend_layout(key, width):
            rect = place.translated(origin)
            swatch = QRectF(rect.left(), rect.top() + 0.2 * em, 1.8 * em, 1.4 * em)
            if role is Role.UNIT:
                self.paint_column_header(painter, swatch, Header("", "", roles=role))
            elif role & BOXED:
                paint_box(
                    painter, self, swatch, Cell(None, legend_roles(role)), legend_sample(role)
                )
            else:
                painter.fillRect(
                    swatch, QColor(theme.header if role is Role.CHANGED else theme.paper)
                )
                self.paint_marks(painter, swatch, role)
            if role & FLAGGED:
                write(painter, swatch, legend_sample(role), self.small, theme.negative, _RIGHT)
            label = rect.adjusted(2.15 * em, 0, em, 0)
            write(painter, label, key[role], self.font, theme.rule, _LEFT)

    def outline(
        self, painter: QPainter, rect: QRectF, colour: str, style: Qt.PenStyle, fill: str = ""
    ) -> None:
        """Paint a rounded ring just inside the rectangle."""
        inset = 0.5 + round(self.em / 8) * (rect.height() >= 1.5 * self.em)  # on whole pixels
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(colour), max(1.4, self.em / 9), style))
        painter.setBrush(QColor(fill) if fill else Qt.BrushStyle.NoBrush)
        radius = 0.4 * self.em
        painter.drawRoundedRect(rect.adjusted(inset, inset, -inset, -inset), radius, radius)

    def header_font(self, columns: Iterable[tuple[str, float]]) -> QFont:
        """The strongest font in which these names all fit their widths, or else the smallest."""
        shares = [
            (self.name_width(name) - 2 * self.padding) / max(1, width - 4)
            for name, width in columns
        ]
        worst = max(shares, default=0)
        if worst <= 1:
            return self.name_font
        size = self.name_font.pixelSize()
        fitting = min(size, int(size * _BOLD_WIDTH / worst))
        return self._plain_font(max(self.index_font.pixelSize(), fitting))

    def paint_stacked(self, painter: QPainter, rect: QRectF, text: str) -> None:
        """Paint a stacked fraction at the right of the rectangle, in the painter's font and pen."""
        parts = fraction_parts(text)
        width = max(map(QFontMetricsF(painter.font()).horizontalAdvance, parts))
        left, middle, line = rect.right() - width, round(rect.center().y()), 1.15 * self.em
        for part, top in zip(parts, (middle - line, middle + 1), strict=True):
            painter.drawText(QRectF(left - 2, top, width + 4, line), _CENTRE, part)
        painter.fillRect(QRectF(left, middle, width, max(1, self.em // 16)), painter.pen().color())

    def background(self, roles: Role, plain: str) -> str:
        """The background colour for these roles, or `plain` if they have none."""
        if Role.UNIT in roles:
            return self.theme.unit
        tinted = Role.PIVOT_LINE in roles or Role.NEXT_PIVOT in roles
        return self.theme.pivot_line if tinted else plain

    def paint_marks(self, painter: QPainter, rect: QRectF, roles: Role) -> None:
        if roles in UNMARKED:
            return
        theme, em = self.theme, self.em
        if Role.NEXT_PIVOT in roles:
            self.outline(painter, rect, theme.pivot, Qt.PenStyle.SolidLine, theme.pivot_fill)
        elif Role.OTHER_PIVOT in roles:
            self.outline(painter, rect, theme.pivot, Qt.PenStyle.DashLine)
        elif roles & (Role.LEGAL | Role.NEEDS_ROW):
            paint_legal(painter, rect, theme.good, em, Role.NEEDS_ROW in roles)
        if roles & FLAGGED:
            bar = QRectF(rect.left() + em / 8, rect.center().y() - em / 2, max(2.0, em / 6), em)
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
    """Save the painter's state, and restore it however the block ends.

    A cancelled job stops at any checkpoint, and Qt warns of a state that was never restored.
    """
    painter.save()
    try:
        yield
    finally:
        painter.restore()


def write(
    painter: QPainter, rect: QRectF, text: str, font: QFont, colour: str, align: Qt.AlignmentFlag
) -> None:
    """Draw text on one line, with its middle cut out if it is too long."""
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
