"""An experiment's plots as vector shapes and text."""

from collections.abc import Iterator, Sequence

from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QTransform

from gjviz.display.experiment_plots import Curve, Plot
from gjviz.experiments.runs import Run
from gjviz.painting.look import Look

_DODGE = 5
"""Pixels between the rules at one size, so that none hides another."""
_DIAGONAL = "pairs = k + n"


class PlotRow:
    """Plots side by side, above the key that they share."""

    def __init__(self, plots: Sequence[Plot], look: Look, size: QSize) -> None:
        self._plots, self._look, self.size = plots, look, size
        em, width = look.em, size.width() / len(plots)
        self._key: list[tuple[QPointF, Curve | None]] = []
        x = y = 0.0
        for curve in [*plots[0].curves, *[None] * bool(plots[0].diagonal)]:
            room = look.text_width(curve.label if curve else _DIAGONAL) + 4 * em
            if x and x + room > size.width():
                x, y = 0, y + 1.5 * em
            self._key.append((QPointF(x, y), curve))
            x += room
        self._key_top = QPointF(em / 2, size.height() - y - 0.8 * em)
        self._frames = [
            QRectF(i * width, 0, width, self._key_top.y() - em) for i in range(len(plots))
        ]
        self._areas = [
            frame.adjusted(
                max(look.text_width(text) for _, text in plot.y.ticks) + 2.4 * em,
                2.6 * em,
                -2.6 * em,
                -3.6 * em,
            )
            for plot, frame in zip(plots, self._frames, strict=True)
        ]

    def dots(self) -> Iterator[tuple[QPointF, Run]]:
        for plot, area in zip(self._plots, self._areas, strict=True):
            for curve, own in _dodged(plot, area):
                yield from ((_at(own, x, y), run) for x, y, run in curve.dots)

    def paint(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for plot, frame, area in zip(self._plots, self._frames, self._areas, strict=True):
            self._paint_axes(painter, plot, frame, area)
            painter.setPen(self._dashes())
            painter.drawPolyline([_at(area, x, y) for x, y in plot.diagonal if y >= 0])
            for curve, own in _dodged(plot, area):
                self._paint_band(painter, curve, own)
            for curve, own in _dodged(plot, area):
                self._paint_curve(painter, curve, own)
        em = self._look.em
        for place, entry in self._key:
            start = self._key_top + place
            painter.setPen(QPen(self._colour(entry), 1.6) if entry else self._dashes())
            painter.drawLine(start, start + QPointF(2 * em, 0))
            if entry:
                self._paint_mark(painter, entry, start + QPointF(em, 0), 10, filled=True)
            painter.setPen(QColor(self._look.theme.ink))
            label = entry.label if entry else _DIAGONAL
            painter.drawText(start + QPointF(2.5 * em, em / 3), label)

    def _paint_axes(self, painter: QPainter, plot: Plot, frame: QRectF, area: QRectF) -> None:
        look, theme, em = self._look, self._look.theme, self._look.em
        start = frame.topLeft() + QPointF(em / 2, 1.2 * em)
        painter.setFont(look.bold)
        painter.setPen(QColor(theme.ink))
        painter.drawText(start, plot.title)
        start += QPointF(painter.fontMetrics().horizontalAdvance(plot.title) + em, 0)
        caption = "; ".join(filter(None, ["log scale" * plot.y.log, plot.caption]))
        room = frame.right() - start.x() - em / 2
        painter.setFont(look.font)
        painter.setPen(QColor(theme.rule))
        painter.drawText(start, look.metrics.elidedText(caption, Qt.TextElideMode.ElideRight, room))
        box = area.adjusted(-1.3 * em, 0, 1.3 * em, 0.6 * em)
        for height, text in plot.y.ticks:
            y = _at(area, 0, height).y()
            painter.setPen(QColor(theme.grid))
            painter.drawLine(QLineF(box.left(), y, box.right(), y))
            painter.setPen(QColor(theme.rule))
            painter.drawText(QPointF(box.left() - look.text_width(text) - em / 2, y + em / 3), text)
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        for across, text in plot.x.ticks:
            foot = QPointF(_at(area, across, 0).x(), box.bottom())
            painter.drawLine(foot, foot + QPointF(0, 4))
            painter.drawText(foot + QPointF(-look.text_width(text) / 2, 1.3 * em), text)
        name = "k + n" + ", log scale" * plot.x.log
        middle = box.center().x() - look.text_width(name) / 2
        painter.drawText(QPointF(middle, box.bottom() + 2.6 * em), name)

    def _paint_band(self, painter: QPainter, curve: Curve, area: QRectF) -> None:
        tint = self._colour(curve)
        tint.setAlpha(30)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(tint)
        above = [_at(area, each.x, each.most) for each in curve.spreads]
        below = [_at(area, each.x, each.least) for each in reversed(curve.spreads)]
        painter.drawPolygon(QPolygonF(above + below))

    def _paint_curve(self, painter: QPainter, curve: Curve, area: QRectF) -> None:
        middles = [_at(area, each.x, each.middle) for each in curve.spreads]
        painter.setPen(QPen(self._colour(curve), 1.6))
        painter.drawPolyline(middles)
        for x, y, _ in curve.dots:
            self._paint_mark(painter, curve, _at(area, x, y), 5, filled=False)
        for point in middles:
            self._paint_mark(painter, curve, point, 10, filled=True)
        painter.setPen(QPen(QColor(self._look.theme.ink), 1.2))
        for point in (_at(area, x, y) for x, y, run in curve.dots if run.stopped_by):
            for arm in (QPointF(5, 5), QPointF(5, -5)):
                painter.drawLine(point - arm, point + arm)

    def _paint_mark(
        self, painter: QPainter, curve: Curve, point: QPointF, size: float, filled: bool
    ) -> None:
        colour, paper = self._colour(curve), QColor(self._look.theme.paper)
        painter.setPen(QPen(paper if filled else colour, 0.9))
        painter.setBrush(colour if filled else paper)
        placing = QTransform(size, 0, 0, size, point.x(), point.y())
        painter.drawPath(placing.map(Symbols[curve.style[1]]))

    def _colour(self, curve: Curve) -> QColor:
        return QColor(curve.style[0] or self._look.theme.ink)

    def _dashes(self) -> QPen:
        return QPen(QColor(self._look.theme.rule), 1.2, Qt.PenStyle.DashLine)


def _dodged(plot: Plot, area: QRectF) -> Iterator[tuple[Curve, QRectF]]:
    for number, curve in enumerate(plot.curves):
        yield curve, area.translated(_DODGE * (number - (len(plot.curves) - 1) / 2), 0)


def _at(area: QRectF, x: float, y: float) -> QPointF:
    return QPointF(area.left() + x * area.width(), area.bottom() - y * area.height())
