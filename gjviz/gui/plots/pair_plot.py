"""One plot of a value per pair: its heading, key, axes, points and cursor."""

import math
from collections.abc import Callable, Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF
from PySide6.QtWidgets import QGraphicsEllipseItem, QGraphicsItem, QGraphicsSimpleTextItem

from gjviz.display.plots.iteration_plots import (
    MOST_POINTS,
    PlotLayout,
    PointSet,
    PointSymbol,
    thinned,
    tick_pairs,
)
from gjviz.display.plots.scales import AxisScale
from gjviz.display.style.theme import Theme
from gjviz.solver.linalg.types import Indices
from gjviz.widgets.chart import line_pen

_HEADING_HEIGHT = 26
_REACH = 14  # how many pixels from a point a click may land
_MARGIN = 0.1  # above and below the points, as a share of their range
_CURSOR_Z, _POINTS_Z = -1, 1
_CACHED = QGraphicsItem.CacheMode.DeviceCoordinateCache  # a step moves only the cursor
_SYMBOLS = {
    PointSymbol.DOT: "o",
    PointSymbol.RING: "o",
    PointSymbol.DOWN: "t",
    PointSymbol.UP: "t1",
    PointSymbol.CROSS: "x",
}


class _PairAxis(pg.AxisItem):  # type: ignore[misc]
    """The horizontal axis, labelled P0, P1, … at round numbers of pairs."""

    mark: Callable[[int], str] = "P{}".format

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[int, list[int]]]:
        room = QFontMetricsF(self.font()).horizontalAdvance(f"P{high:.0f}") + 30
        pairs = tick_pairs(low, high, max(size, 1.0) / room)
        return [(pairs.step, list(pairs))]

    def tickStrings(self, values: list[int], *_: float) -> list[str]:
        return [self.mark(round(value)) for value in values]


class PairPlot(pg.PlotItem):  # type: ignore[misc]
    """One plot of a value per pair, drawn from a PlotLayout."""

    def __init__(self, name: str) -> None:
        super().__init__(axisItems={"bottom": _PairAxis("bottom")}, enableMenu=False)
        self._heights = np.empty(0)
        self._groups: list[tuple[pg.ScatterPlotItem, Indices]] = []
        self._key: list[tuple[pg.ScatterPlotItem, QGraphicsSimpleTextItem]] = []
        self._name = QGraphicsSimpleTextItem(name, self)
        self._caption = QGraphicsSimpleTextItem(self)
        self.reading = QGraphicsSimpleTextItem(self)
        self.notice = QGraphicsSimpleTextItem(self)
        self._reading_text = ""
        self.cursor_line = pg.InfiniteLine()
        self._halo = QGraphicsEllipseItem(-10, -10, 20, 20)
        self._halo.setFlag(QGraphicsItem.GraphicsItemFlag.ItemIgnoresTransformations)
        self._halo.setPen(Qt.PenStyle.NoPen)
        bold = QFont(self.font())
        bold.setBold(True)
        self._name.setFont(bold)
        self.layout.setContentsMargins(0, _HEADING_HEIGHT, 0, 0)
        self.setPreferredWidth(100)  # equal shares, whatever the tick labels' widths
        self.hideButtons()
        self.setMouseEnabled(x=True, y=False)
        self.setYRange(-_MARGIN, 1 + _MARGIN, padding=0)
        self.getAxis("left").setStyle(tickLength=0, tickTextOffset=6, hideOverlappingLabels=False)
        self.getAxis("bottom").setStyle(tickLength=4, tickTextOffset=3, tickAlpha=255)
        self.vb.sigResized.connect(self._arrange)
        self.vb.sigXRangeChanged.connect(self._size_points)

    def draw(self, plot: PlotLayout, theme: Theme) -> None:
        """Replace what is drawn."""
        self.clear()
        self.getAxis("bottom").mark, self.getAxis("bottom").picture = plot.mark, None
        self._heights = plot.scale.heights
        self._name.setText(plot.title.partition(" · ")[0])  # each reading has its own ≈
        self._caption.setText(plot.scale.note)
        self.notice.setText(plot.notice)
        self._draw_frame(plot.scale, theme)
        if plot.point_sets:
            self._draw_line(theme)
        self._groups = [(self._draw_points(each, theme), each.pairs) for each in plot.point_sets]
        self._draw_key(plot.point_sets, theme)
        if plot.cycle:
            self._draw_cycle(*plot.cycle, theme)
        self._size_points()
        self._arrange()

    def _draw_cycle(self, earlier: int, later: int, theme: Theme) -> None:
        """Draw a named band between two pairs that have the same basis."""
        tint = QColor(theme.negative)
        tint.setAlpha(22)
        edge = pg.mkPen(theme.negative, style=Qt.PenStyle.DotLine)
        band = pg.LinearRegionItem((earlier, later), brush=tint, pen=edge, movable=False)
        self._add(band, _CURSOR_Z - 1)
        # The label keeps to the side with more room, and clear of the points.
        leftwards = earlier > len(self._heights) - later
        mark = self.getAxis("bottom").mark
        name = pg.TextItem(
            f"cycle: {mark(later)} = {mark(earlier)}", theme.negative, anchor=(leftwards, 0.5)
        )
        inside = self._heights[earlier : later + 1]
        name.setPos(later if leftwards else earlier, 0 if inside.min() > 1 - inside.max() else 1)
        self._add(name, _POINTS_Z)

    def show_cursor(self, position: float | None, reading: str) -> None:
        self.cursor_line.setVisible(position is not None and not self.notice.text())
        self.cursor_line.setValue(position or 0)
        pair = int(position or 0)
        on_point = pair == position and np.isfinite(self._heights[pair : pair + 1]).any()
        self._halo.setVisible(bool(on_point))
        if on_point:
            self._halo.setPos(pair, self._heights[pair])
        self._reading_text = reading
        self._arrange()

    def pair_at(self, point: QPointF) -> int | None:
        """The pair whose point is nearest to this place in the scene, if it is within reach."""
        if not self.vb.sceneBoundingRect().contains(point) or np.isnan(self._heights).all():
            return None
        at = self.vb.mapSceneToView(point)
        width, height = self.vb.viewPixelSize()
        across = (np.arange(len(self._heights)) - at.x()) / width
        distances = np.hypot(across, (self._heights - at.y()) / height)
        pair = int(np.nanargmin(distances))
        return pair if distances[pair] <= _REACH else None

    def _draw_frame(self, scale: AxisScale, theme: Theme) -> None:
        self._name.setBrush(QColor(theme.ink))
        self.reading.setBrush(QColor(theme.ink))
        self.notice.setBrush(QColor(theme.dim))
        self._caption.setBrush(QColor(theme.dim))
        left, bottom = self.getAxis("left"), self.getAxis("bottom")
        metrics = QFontMetricsF(self.font())
        left.setTicks([scale.ticks])
        left.setWidth(max((metrics.horizontalAdvance(t) for _, t in scale.ticks), default=0) + 12)
        left.setPen(theme.paper)
        left.setTextPen(theme.dim)
        bottom.setHeight(metrics.height() + 6)
        bottom.setPen(theme.rule)
        bottom.setTextPen(theme.dim)
        bottom.setOpacity(1 if len(scale.heights) else 0)  # hiding it would upset the layout
        for height, _ in scale.ticks:
            self._add(pg.InfiniteLine(height, angle=0, pen=line_pen(theme.grid)), _CURSOR_Z - 1)
        self.cursor_line.setPen(line_pen(theme.pivot, 2))
        tint = QColor(theme.pivot)
        tint.setAlpha(90)
        self._halo.setBrush(tint)
        self._add(self.cursor_line, _CURSOR_Z)
        self._add(self._halo, _CURSOR_Z)

    def _draw_line(self, theme: Theme) -> None:
        pen = line_pen(theme.accent, 1.6 if len(self._heights) < 200 else 1)
        line = pg.PlotCurveItem(self._heights, pen=pen, connect="finite", antialias=True)
        line.setSegmentedLineMode("on")  # stroking one long, smoothed path is very slow
        line.setCacheMode(_CACHED)
        self._add(line, 0)

    def _draw_points(self, point_set: PointSet, theme: Theme) -> pg.ScatterPlotItem:
        points = _points(point_set.symbol, theme)
        if point_set.pairs.size <= MOST_POINTS:
            points.setData(x=point_set.pairs, y=self._heights[point_set.pairs])
        points.setCacheMode(_CACHED)
        self._add(points, _POINTS_Z)
        return points

    def _draw_key(self, point_sets: Sequence[PointSet], theme: Theme) -> None:
        for entry in self._key:
            for item in entry:
                self.scene().removeItem(item)
        self._key = []
        for symbol, text, _ in point_sets:
            sample, label = _points(symbol, theme), QGraphicsSimpleTextItem(text, self)
            sample.setData(x=[0], y=[0])
            sample.setParentItem(self)
            label.setBrush(QColor(theme.dim))
            self._key.append((sample, label))

    def _add(self, item: QGraphicsItem, z: int) -> None:
        item.setZValue(z)
        self.addItem(item, ignoreBounds=True)

    def _size_points(self) -> None:
        """Shrink the points as they crowd together, and grow them again on zooming in."""
        low, high = self.vb.viewRange()[0]
        size = next(size for most, size in ((40, 9), (90, 6), (math.inf, 4)) if high - low < most)
        for points, pairs in self._groups:
            if pairs.size > MOST_POINTS:
                shown = thinned(pairs, self._heights, low, high)
                points.setData(x=shown, y=self._heights[shown])
            wanted = max(size + 4, 9) if points.opts["symbol"] == "x" else size
            if points.opts["size"] != wanted:
                points.setSize(wanted)

    def _arrange(self) -> None:
        """Lay out the heading. Where room is short, the key gives way, and then the note."""
        metrics = QFontMetricsF(self.font())
        start, end = self._name.boundingRect().width() + 14, self.vb.geometry().right()
        self._name.setPos(4, 2)
        self.reading.setPos(start, 2)
        self.reading.setText(
            metrics.elidedText(self._reading_text, Qt.TextElideMode.ElideRight, end - start)
        )
        taken = start + self.reading.boundingRect().width() + 14
        caption_width = self._caption.boundingRect().width()
        taken += caption_width
        for sample, label in reversed(self._key):
            with_key = taken + label.boundingRect().width() + 20 <= end
            for item in (sample, label):
                item.setVisible(with_key)
            if with_key:
                end -= label.boundingRect().width()
                label.setPos(end, 2)
                sample.setPos(end - 10, 2 + metrics.height() / 2)
                end -= 28
        self._caption.setPos(end - caption_width, 2)
        self._caption.setVisible(bool(self._key) and taken <= end + 8)
        self.notice.setPos(self.vb.geometry().center() - self.notice.boundingRect().center())


def _points(symbol: PointSymbol, theme: Theme) -> pg.ScatterPlotItem:
    if symbol is PointSymbol.CROSS:
        pen = pg.mkPen(theme.negative, width=1)
        return pg.ScatterPlotItem(symbol=_SYMBOLS[symbol], size=11, pen=pen, brush=theme.negative)
    hollow = symbol is PointSymbol.RING
    return pg.ScatterPlotItem(
        symbol=_SYMBOLS[symbol],
        size=9,
        # Crowded points lose their holes, so hollow ones differ in colour too.
        pen=line_pen(theme.dim if hollow else theme.accent, 1.3),
        brush=theme.paper if hollow else theme.accent,
        antialias=True,
    )
