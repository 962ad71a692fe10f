"""One plot of a value per pair: its heading, key, axes, points and cursor."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF
from PySide6.QtWidgets import QGraphicsItem, QGraphicsSimpleTextItem

from gjviz.display.plot_scales import Scale, round_step
from gjviz.display.theme import Theme
from gjviz.gui.plots.chart import line_pen

_HEADING_HEIGHT = 26
_REACH = 14  # how many pixels from a point a click may land
_MARGIN = 0.1  # above and below the points, as a share of their range
_CURSOR_Z, _POINTS_Z = -1, 1
_CACHED = QGraphicsItem.CacheMode.DeviceCoordinateCache  # a step moves only the cursor


@dataclass(frozen=True)
class Marker:
    """How some of the points are drawn, and what the key calls them."""

    label: str
    symbol: str
    pairs: NDArray[np.bool_]
    hollow: bool = False
    alarming: bool = False


class _PairAxis(pg.AxisItem):  # type: ignore[misc]
    def tickValues(self, low: float, high: float, size: float) -> list[tuple[int, list[int]]]:
        room = QFontMetricsF(self.font()).horizontalAdvance(f"P{high:.0f}") + 30
        step = int(round_step(Decimal(max(1.0, (high - low) * room / max(size, 1.0)))))
        return [(step, list(range(math.ceil(max(low, 0) / step) * step, int(high) + 1, step)))]

    def tickStrings(self, values: list[int], *_: float) -> list[str]:
        return [f"P{value:.0f}" for value in values]


class PlotPane(pg.PlotItem):  # type: ignore[misc]
    def __init__(self, name: str) -> None:
        super().__init__(axisItems={"bottom": _PairAxis("bottom")}, enableMenu=False)
        self._heights = np.empty(0)
        self._groups: list[pg.ScatterPlotItem] = []
        self._key: list[tuple[pg.ScatterPlotItem, QGraphicsSimpleTextItem]] = []
        self._name = QGraphicsSimpleTextItem(name, self)
        self._caption = QGraphicsSimpleTextItem(self)
        self.reading = QGraphicsSimpleTextItem(self)
        self.notice = QGraphicsSimpleTextItem(self)
        self._reading_text = ""
        self.cursor_line = pg.InfiniteLine()
        self._halo = pg.ScatterPlotItem(size=20, pen=None)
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

    def draw(self, scale: Scale, markers: Sequence[Marker], notice: str, theme: Theme) -> None:
        """Replace what is drawn. `notice` is shown if there are no points."""
        self.clear()
        self._heights = scale.heights
        self._caption.setText(scale.note)
        drawn = np.isfinite(scale.heights)
        self.notice.setText("" if drawn.any() else notice)
        self._draw_frame(scale, theme)
        if drawn.any():
            self._draw_line(theme)
        used = [marker for marker in markers if (marker.pairs & drawn).any()]
        self._groups = [self._draw_points(m, m.pairs & drawn, theme) for m in used]
        self._draw_key(used, theme)
        self._size_points()
        self._arrange()

    def draw_cycle(self, earlier: int, later: int, theme: Theme) -> None:
        """A named band between two pairs that have the same basis."""
        tint = QColor(theme.negative)
        tint.setAlpha(22)
        edge = pg.mkPen(theme.negative, style=Qt.PenStyle.DotLine)
        band = pg.LinearRegionItem((earlier, later), brush=tint, pen=edge, movable=False)
        self._add(band, _CURSOR_Z - 1)
        # The label keeps to the side with more room, and clear of the points.
        leftwards = earlier > len(self._heights) - later
        name = pg.TextItem(f"cycle: P{later} = P{earlier}", theme.negative, anchor=(leftwards, 0.5))
        inside = self._heights[earlier : later + 1]
        name.setPos(later if leftwards else earlier, 0 if inside.min() > 1 - inside.max() else 1)
        self._add(name, _POINTS_Z)

    def show_cursor(self, position: float | None, reading: str) -> None:
        self.cursor_line.setVisible(position is not None and not self.notice.text())
        self.cursor_line.setValue(position or 0)
        pairs = np.flatnonzero(
            (np.arange(len(self._heights)) == position) & np.isfinite(self._heights)
        )
        self._halo.setData(x=pairs, y=self._heights[pairs])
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

    def _draw_frame(self, scale: Scale, theme: Theme) -> None:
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

    def _draw_points(
        self, marker: Marker, pairs: NDArray[np.bool_], theme: Theme
    ) -> pg.ScatterPlotItem:
        points = _points(marker, theme)
        points.setData(x=np.flatnonzero(pairs), y=self._heights[pairs])
        points.setCacheMode(_CACHED)
        self._add(points, _POINTS_Z)
        return points

    def _draw_key(self, markers: Sequence[Marker], theme: Theme) -> None:
        for entry in self._key:
            for item in entry:
                self.scene().removeItem(item)
        self._key = []
        for marker in markers:
            sample, label = _points(marker, theme), QGraphicsSimpleTextItem(marker.label, self)
            sample.setData(x=[0], y=[0])
            sample.setParentItem(self)
            label.setBrush(QColor(theme.dim))
            self._key.append((sample, label))

    def _add(self, item: QGraphicsItem, z: int) -> None:
        item.setZValue(z)
        self.addItem(item, ignoreBounds=True)

    def _size_points(self) -> None:
        """Points shrink as they crowd together, and grow again on zooming in."""
        low, high = self.vb.viewRange()[0]
        size = next(size for most, size in ((40, 9), (90, 6), (math.inf, 4)) if high - low < most)
        for points in self._groups:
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
        keys_width = sum(label.boundingRect().width() + 28 for _, label in self._key)
        with_key = taken + caption_width + keys_width <= end
        for sample, label in reversed(self._key):
            for item in (sample, label):
                item.setVisible(with_key)
            if with_key:
                end -= label.boundingRect().width()
                label.setPos(end, 2)
                sample.setPos(end - 10, 2 + metrics.height() / 2)
                end -= 28
        self._caption.setPos(end - caption_width, 2)
        self._caption.setVisible(bool(self._key) and taken + caption_width <= end)
        self.notice.setPos(self.vb.geometry().center() - self.notice.boundingRect().center())


def _points(marker: Marker, theme: Theme) -> pg.ScatterPlotItem:
    if marker.alarming:
        pen = pg.mkPen(theme.negative, width=1)
        return pg.ScatterPlotItem(symbol=marker.symbol, size=11, pen=pen, brush=theme.negative)
    return pg.ScatterPlotItem(
        symbol=marker.symbol,
        size=9,
        # Crowded points lose their holes, so hollow ones differ in colour too.
        pen=line_pen(theme.dim if marker.hollow else theme.accent, 1.3),
        brush=theme.paper if marker.hollow else theme.accent,
        antialias=True,
    )
