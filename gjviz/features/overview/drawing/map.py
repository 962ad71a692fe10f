"""How the overview map, its marks and its key are drawn, on any painter."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainter, QPen

from gjviz.display.grids.grid import Place, Role
from gjviz.display.numbers.numerals import MINUS, superscript
from gjviz.features.overview.tiles import MappedMatrix, OverviewMap, TileAxis
from gjviz.painting.cell_painter import CellPainter
from gjviz.painting.rings import LEAST_RING, at_least, paint_ring
from gjviz.painting.shades import shaded_image

_TILE = 2
"""The least side of a tile, in pixels. A single pixel is too small to show a hue."""
_STRIP = 6
"""The least thickness of q and of the last row."""
_GAP = 3
_LARGEST_TILE = 44
_SIGNED_TILE = 11
_KEY_ZERO = 0.14
"""The share of each half of the key that stands for zero."""
_Style = Qt.PenStyle


def tiles_in(room: QSizeF, matrix: MappedMatrix, cell_painter: CellPainter) -> int:
    """How many tiles down a map has room for."""
    width, height = room.width(), room.height() - _key_height(cell_painter)
    across = (width - _GAP - _STRIP) / (2 if matrix is MappedMatrix.FULL else 1)
    return max(1, int(min(across, height - _GAP - _STRIP) // _TILE))


class MapPainter:
    """The painter of a map, laid out in a rectangle with its key below.

    q and the last row stand apart.
    """

    def __init__(self, overview: OverviewMap, room: QRectF, cell_painter: CellPainter) -> None:
        self.overview, self.cell_painter = overview, cell_painter
        down, across = overview.down.tiles, overview.across.tiles
        height = room.height() - _key_height(cell_painter)
        sides = (
            min((extent - _GAP) / (tiles + 1), (extent - _GAP - _STRIP) / max(1, tiles))
            for extent, tiles in ((room.width(), across), (height, down))
        )
        self._side = max(0.1, min(*sides, _LARGEST_TILE))
        self._strip = max(_STRIP, int(self._side))
        body = QSizeF(round(across * self._side), round(down * self._side))
        whole = body + QSizeF(1, 1) * (_GAP + self._strip)
        spare = (QSizeF(room.width(), height) - whole) / 2
        corner = QPointF((room.topLeft() + QPointF(spare.width(), spare.height())).toPoint())
        self._body, self.rect = QRectF(corner, body), QRectF(corner, whole)
        self._key_width = min(
            room.width(), max(whole.width(), 20 * cell_painter.em), 26 * cell_painter.em
        )
        self._image = shaded_image(
            overview.signs, overview.strengths(), overview.sizes > 0, cell_painter.theme
        )

    def tile_at(self, point: QPointF) -> Place:
        """The tile nearest to a point."""

        def along(offset: float, axis: TileAxis) -> int:
            past = offset > axis.tiles * self._side + _GAP / 2
            return axis.tiles if past else max(0, min(int(offset / self._side), axis.tiles - 1))

        offset = point - self.rect.topLeft()
        return along(offset.y(), self.overview.down), along(offset.x(), self.overview.across)

    def cell_rect(self, cell: Place) -> QRectF:
        return self._tile_rect(*self.overview.tile(cell))

    def paint(self, painter: QPainter) -> None:
        self._paint_tiles(painter)
        self._paint_key(painter)

    def paint_pivots(self, painter: QPainter, pivots: Mapping[Role, Place]) -> None:
        for role, cell in pivots.items():
            style = _Style.SolidLine if role is Role.NEXT_PIVOT else _Style.DashLine
            self.ring(painter, cell, self.cell_painter.theme.pivot, style)

    def ring(self, painter: QPainter, cell: Place, colour: str, style: Qt.PenStyle) -> None:
        paint_ring(painter, self.cell_rect(cell), colour, style, self.cell_painter.theme.paper)

    def frame(self, painter: QPainter, first: Place, last: Place) -> None:
        """Outline the block of cells from `first` to `last`.

        One too small to notice is enlarged, with lines that lead to it.
        """
        block = self.cell_rect(first) | self.cell_rect(last)
        small = max(block.width(), block.height()) < LEAST_RING
        rect = QRectF(at_least(block, LEAST_RING + 8 if small else 3).toRect()).translated(
            -0.5, -0.5
        )
        theme, body, (x, y) = (
            self.cell_painter.theme,
            self._body,
            (rect.center().x(), rect.center().y()),
        )
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if small:
            faint = QColor(theme.ink)
            faint.setAlpha(70)
            painter.setPen(QPen(faint, 1))
            for line in (
                QLineF(body.left(), y, rect.left(), y),
                QLineF(rect.right(), y, body.right(), y),
                QLineF(x, body.top(), x, rect.top()),
                QLineF(x, rect.bottom(), x, body.bottom()),
            ):
                if line.dx() + line.dy() > 0:
                    painter.drawLine(line)
        for colour, width in ((theme.paper, 3), (theme.ink, 1)):
            painter.setPen(QPen(QColor(colour), width))
            painter.drawRect(rect)

    def _tile_rect(self, row: int, column: int) -> QRectF:
        def along(tile: int, axis: TileAxis) -> tuple[int, int]:
            start = round(tile * self._side)
            if tile == axis.tiles:
                return start + _GAP, self._strip
            return start, max(1, round((tile + 1) * self._side) - start)

        (y, height), (x, width) = (
            along(row, self.overview.down),
            along(column, self.overview.across),
        )
        return QRectF(x, y, width, height).translated(self.rect.topLeft())

    def _paint_tiles(self, painter: QPainter) -> None:
        overview, theme = self.overview, self.cell_painter.theme
        down, across = overview.down.tiles, overview.across.tiles
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for top, height in ((0, down), (down, 1)):
            for left, width in ((0, across), (across, 1)):
                if width and height:
                    rect = self._tile_rect(top, left)
                    rect |= self._tile_rect(top + height - 1, left + width - 1)
                    painter.drawImage(rect, self._image, QRectF(left, top, width, height))
        if self._side >= _SIGNED_TILE:
            strong = overview.strengths() > 0.55
            for row, column in np.ndindex(down + 1, across + 1):
                ink = theme.paper if strong[row, column] else theme.ink
                self._paint_sign(painter, row, column, QColor(ink))
        if overview.matrix is MappedMatrix.SKEW:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(theme.dim), 0.6))
            painter.drawLine(self._body.topLeft(), self._body.bottomRight())

    def _paint_sign(self, painter: QPainter, row: int, column: int, ink: QColor) -> None:
        rect, sign = self._tile_rect(row, column), self.overview.signs[row, column]
        painter.setPen(QColor(self.cell_painter.theme.paper))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(rect)
        centre, arm = rect.center().toPoint(), max(2, round(self._side / 9))
        if sign:
            painter.fillRect(centre.x() - arm, centre.y(), 2 * arm + 1, 1, ink)
        if sign > 0:
            painter.fillRect(centre.x(), centre.y() - arm, 1, 2 * arm + 1, ink)

    @cached_property
    def _key_image(self) -> QImage:
        along = np.linspace(-1, 1, 201)[None]
        strengths = np.clip((np.abs(along) - _KEY_ZERO) / (1 - _KEY_ZERO), 0, 1)
        signs = np.sign(along).astype(np.int8)
        return shaded_image(signs, strengths, np.abs(along) >= _KEY_ZERO, self.cell_painter.theme)

    def _paint_key(self, painter: QPainter) -> None:
        cell_painter, (low, high) = self.cell_painter, self.overview.decades
        left, top = (
            self.rect.center().x() - self._key_width / 2,
            self.rect.bottom() + 0.7 * cell_painter.em,
        )
        bar = QRectF(QRectF(left, top, self._key_width, 0.55 * cell_painter.em).toRect())
        painter.drawImage(bar, self._key_image)
        painter.setFont(cell_painter.font)
        painter.setPen(QColor(cell_painter.theme.rule))
        metrics = QFontMetricsF(cell_painter.font)
        for place, overhang, text in (
            (-1, 0, MINUS + _power(high)),
            (-_KEY_ZERO, 1, MINUS + _power(low)),
            (0, 0.5, "0"),
            (_KEY_ZERO, 0, "+" + _power(low)),
            (1, 1, "+" + _power(high)),
        ):
            x = bar.center().x() + place * bar.width() / 2
            x -= overhang * metrics.horizontalAdvance(text)
            painter.drawText(QPointF(x, bar.bottom() + 1.15 * cell_painter.em), text)


def _key_height(cell_painter: CellPainter) -> float:
    return 2.4 * cell_painter.em


def _power(exponent: int) -> str:
    return f"{10.0**exponent:g}" if abs(exponent) <= 2 else "10" + superscript(exponent)
