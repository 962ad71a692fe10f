"""Each view as a figure that can be painted."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from gjviz.display.geometry.figure import geometry_of
from gjviz.display.geometry.view import View
from gjviz.display.map_places import MapPlaces
from gjviz.display.overview import Matrix, overview
from gjviz.display.scene import Scene
from gjviz.display.series import Series
from gjviz.export.content import GRIDS, grids, own_trace
from gjviz.export.picture import EM, Figure, panels, start_qt
from gjviz.export.request import Request
from gjviz.painting.geometry import paint_figures
from gjviz.painting.look import Look, saved
from gjviz.painting.overview import MapPainting
from gjviz.painting.plots import paint_plots
from gjviz.painting.tree import TreePicture
from gjviz.problem.errors import InputError
from gjviz.solver.run import Solution
from gjviz.solver.trace import Trace

_WRAPPED = Qt.TextFlag.TextWordWrap


@dataclass
class Drawing:
    size: QSize
    draw: Callable[[QPainter, QRectF], object]

    def paint(self, painter: QPainter) -> None:
        with saved(painter):
            self.draw(painter, QRectF(0, 0, self.size.width(), self.size.height()))


def figures(solution: Solution, request: Request) -> Iterator[Figure]:
    start_qt()
    return _figures(solution, own_trace(solution, request), request)


def words(text: str, width: int, font: QFont, colour: str) -> Drawing:
    def draw(painter: QPainter, rect: QRectF) -> None:
        painter.setFont(font)
        painter.setPen(QColor(colour))
        painter.drawText(rect, _WRAPPED, text)

    return Drawing(
        QSize(
            width, QFontMetrics(font).boundingRect(QRect(0, 0, width, 0), _WRAPPED, text).height()
        ),
        draw,
    )


def _figures(solution: Solution, trace: Trace, request: Request) -> Iterator[Figure]:
    theme, look = request.theme, Look(request.theme, EM - 2, request.notation)
    if request.view in GRIDS:
        yield from panels(grids(trace, request), request)
    elif request.view == "tree":
        assert solution.search
        yield TreePicture(solution.search, theme, EM)
    elif request.view == "plot":
        series = Series.of(trace)
        for step in (trace.steps[index] for index in request.steps):
            cursor = step.pairs + (step.first is not None) / 2 if len(request.steps) > 1 else None
            yield Drawing(QSize(880, 280), partial(paint_plots, series, look, cursor))
    elif request.view == "geometry":
        geometry, view = (
            geometry_of(solution.trace.view(), None, ()),
            View(notation=request.notation),
        )
        if isinstance(geometry.primal, str):
            raise InputError(f"there is no geometry to export. {geometry.primal.rstrip('.')}")
        size = QSize(560 * max(1, len(view.figures(geometry))), 560)
        for index in request.steps:
            yield Drawing(
                size,
                partial(
                    paint_figures, geometry=geometry, index=index, view=view, theme=theme, em=EM
                ),
            )
    else:
        rounded = solution.trace.view()
        for index in request.steps:
            yield _map(Scene(rounded, index), look)


def _map(scene: Scene, look: Look) -> Figure:
    matrix = Matrix.SKEW
    tiles = overview(scene.tableau, matrix, 300)
    side = MapPainting(tiles, QRectF(0, 0, 640, 680), look).rect.width()
    width = math.ceil(max(side, 20 * look.em))
    held = "" if scene.step.first is None else f" at P{scene.step.pairs}"  # no β in mid-pair
    title = words(f"{matrix}{held} · {scene.title}", width, look.bold, look.theme.ink)
    top = title.size.height() + look.em // 2
    room = QRectF(0, top, width, math.ceil(side + 2.4 * look.em))

    def draw(painter: QPainter, _: QRectF) -> None:
        title.paint(painter)
        painting = MapPainting(tiles, room, look)
        painting.paint(painter)
        painting.paint_pivots(painter, MapPlaces(scene, matrix).pivots())

    return Drawing(QSize(width, math.ceil(room.bottom())), draw)
