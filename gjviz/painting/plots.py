"""The objective and the ratio per iteration, as vector shapes and text."""

import math
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gjviz.display.plot_scales import Scale, round_step
from gjviz.display.plot_table import is_approximate
from gjviz.display.rounding import APPROXIMATE
from gjviz.display.series import Series
from gjviz.painting.look import Look


def paint_plots(
    series: Series, look: Look, cursor: float | None, painter: QPainter, rect: QRectF
) -> None:
    half = QRectF(rect.left(), rect.top(), rect.width() / 2 - look.em, rect.height())
    for title, key, scale, hollow in (
        ("Objective", "○ not feasible", series.objective_scale(), ~series.feasible),
        ("Ratio", "○ ρ > 0", series.ratio_scale(), series.ratio_sign > 0),
    ):
        notes = [scale.note, key * bool(hollow.any())] + ["× basis again"] * bool(series.cycles)
        if is_approximate(series) and title == "Objective":
            title += f" · {APPROXIMATE}"
        painter.setPen(QColor(look.theme.ink))
        painter.setFont(look.bold)
        painter.drawText(half, Qt.AlignmentFlag.AlignLeft, title)
        painter.setFont(look.font)
        below = half.adjusted(0, 1.35 * look.em, 0, 0)
        painter.setPen(QColor(look.theme.rule))
        painter.drawText(below, Qt.AlignmentFlag.AlignLeft, "   ".join(filter(None, notes)))
        _paint_plot(painter, half, look, scale, hollow, series, cursor)
        half.moveRight(rect.right())


def _paint_plot(
    painter: QPainter,
    rect: QRectF,
    look: Look,
    scale: Scale,
    hollow: NDArray[np.bool_],
    series: Series,
    cursor: float | None,
) -> None:
    theme, em, last = look.theme, look.em, max(1, len(hollow) - 1)
    margin = max((look.text_width(text) for _, text in scale.ticks), default=0) + em
    area = rect.adjusted(margin, 3.9 * em, -em, -2.6 * em)

    def at(pair: float, height: float) -> QPointF:
        return QPointF(
            area.left() + pair / last * area.width(), area.bottom() - height * area.height()
        )

    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for height, text in scale.ticks:
        painter.setPen(QColor(theme.grid))
        painter.drawLine(at(0, height), at(last, height))
        painter.setPen(QColor(theme.rule))
        painter.drawText(at(0, height) + QPointF(-look.text_width(text) - 0.7 * em, em / 3), text)
    painter.setPen(QColor(theme.rule))
    for pair in range(0, len(hollow), int(round_step(Decimal(max(1, last / 6))))):
        painter.drawText(
            at(pair, 0) + QPointF(-look.text_width(f"P{pair}") / 2, 2.1 * em), f"P{pair}"
        )
    if cursor is not None:
        painter.setPen(QPen(QColor(theme.pivot), 2))
        painter.drawLine(at(min(cursor, last), -0.04), at(min(cursor, last), 1.04))
    points = {p: at(p, h) for p, h in enumerate(scale.heights.tolist()) if math.isfinite(h)}
    painter.setPen(QPen(QColor(theme.accent), 1.5))
    painter.drawLines([QLineF(points[p - 1], points[p]) for p in points if p - 1 in points])
    radius = 4 if last < 40 else 2
    for pair, point in points.items():
        painter.setBrush(QColor(theme.paper if hollow[pair] else theme.accent))
        painter.drawEllipse(point, radius, radius)
    painter.setPen(QPen(QColor(theme.negative), 2))
    for pair in series.cycles.keys() & points.keys():
        for arm in (QPointF(7, 7), QPointF(7, -7)):
            painter.drawLine(points[pair] - arm, points[pair] + arm)
