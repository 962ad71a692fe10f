"""Lines, arrows, dots and labels, in lengths that follow the type size."""

import cmath
import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from gjviz.display.geometry.placing import Patch, Placer, heading
from gjviz.display.theme import Theme
from gjviz.painting.look import Look, saved

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")
_COMPASS = [cmath.rect(1, math.tau * (turn - 2) / 16) for turn in range(16)]
DASHED, DOTTED, DASH_DOT = (3.0, 2.5), (0.2, 2.6), (6.0, 2.5, 0.3, 2.5)


class Stroke(NamedTuple):
    colour: str
    width: float
    """In sixteenths of the type size."""
    dashes: tuple[float, ...] = ()
    opacity: float = 1


class Label(NamedTuple):
    text: str
    patch: Patch
    font: QFont
    colour: str


class Canvas:
    """Labels are painted last, by `finish`, so that no line runs over them."""

    def __init__(self, painter: QPainter, rect: QRectF, theme: Theme, em: int) -> None:
        self.painter, self.theme, self.em = painter, theme, em
        look = Look(theme, em)
        self.font, self.bold, self.strong = look.font, look.bold, look.name_font
        self.small = QFont(look.font)
        self.small.setPixelSize(self.strong.pixelSize())
        self.line_height = 1.3 * self.small.pixelSize()
        self.placer = Placer(patch_of(rect))
        self.labels: list[Label] = []
        self._strokes: list[Patch] = []

    def line(self, a: complex, b: complex, stroke: Stroke, toll: float = 0) -> None:
        """A label that crosses it pays the toll."""
        self._use(stroke)
        self.painter.drawLine(_point(a), _point(b))
        if stroke.colour != self.theme.grid:
            self._strokes.append(Patch.along(a, b))
        if toll:
            self.avoid(a, b, toll)

    def avoid(self, a: complex, b: complex, toll: float) -> None:
        self.placer.lines.append((Patch.along(a, b, self.em / 8), toll))

    def polygon(
        self, ring: Sequence[complex], fill: str, opacity: float = 1, stroke: Stroke | None = None
    ) -> None:
        self._use(stroke, fill, opacity)
        self.painter.drawPolygon(QPolygonF([_point(corner) for corner in ring]))

    def dot(self, at: complex, radius: float, fill: str, stroke: Stroke | None = None) -> None:
        self._use(stroke, fill)
        self.painter.drawEllipse(_point(at), radius, radius)

    def head(self, tip: complex, way: complex, length: float, colour: str) -> None:
        corners = (0, -1 + 0.42j, -0.78, -1 - 0.42j)
        self.polygon([tip + length * way * corner for corner in corners], colour)

    def arrow(self, a: complex, b: complex, stroke: Stroke, head: float) -> None:
        way, head = heading(b - a), min(head, abs(b - a))
        self.line(a, b - 0.7 * head * way, stroke)
        self.head(b, way, head, stroke.colour)

    def size(self, text: str, font: QFont) -> tuple[float, float]:
        width = QFontMetricsF(font).horizontalAdvance(plain(text))
        return width + 0.3 * self.em, 1.2 * font.pixelSize()

    def elided(self, text: str, font: QFont, width: float) -> str:
        if self.size(text, font)[0] <= width + 0.01:
            return text
        room = width - 0.3 * self.em
        return QFontMetricsF(font).elidedText(plain(text), Qt.TextElideMode.ElideRight, room)

    def label(
        self,
        text: str,
        font: QFont,
        colour: str,
        choices: Iterable[tuple[float, Patch]],
        dearest: float = 1e9,
    ) -> Patch | None:
        """Write it at the best of its places, if any is free."""
        patch = self.placer.place(choices, dearest) if text else None
        if patch:
            self.labels.append(Label(plain(text), patch, font, colour))
        return patch

    def write(
        self, text: str, font: QFont, colour: str, at: complex, side: complex = 0, way: complex = 1
    ) -> Patch | None:
        """At a fixed place: centred on it, or to one side of it."""
        patch = Patch(at, *self.size(text, font), way)
        if side:
            patch = patch._replace(centre=at + side * patch.reach(side))
        return self.label(text, font, colour, [(0, patch)])

    def around(
        self, text: str, font: QFont, at: complex, gap: float, way: complex = 1 - 1j
    ) -> list[tuple[float, Patch]]:
        """Places near a point, the cheapest on the side that `way` points to."""
        width, height = self.size(text, font)
        choices = []
        for side in _COMPASS:
            out = complex(*(max(-1, min(1, 1.6 * x)) for x in (side.real, side.imag)))
            centre = at + gap * side + complex(out.real * width, out.imag * height) / 2
            choices.append((abs(side - heading(way)) / 2, Patch(centre, width, height)))
        return choices

    def beside(
        self, text: str, font: QFont, a: complex, b: complex, side: complex
    ) -> list[tuple[float, Patch]]:
        """Places along a line, the cheapest near `a` and on the given side."""
        width, height = self.size(text, font)
        way, spare = heading(b - a), abs(b - a) - width
        upright = way if way.real > 1e-6 or (way.real > -1e-6 and way.imag < 0) else -way
        return [
            (
                share + penalty,
                Patch(a + way * (width / 2 + share * spare) + offset, width, height, upright),
            )
            for share in (step / 16 for step in range(17 if spare >= 0 else 0))
            for penalty, sign in ((0, 1), (0.8, -1))
            for offset in [sign * side * (height / 2 + self.em / 6)]
        ]

    def wrapped(self, text: str, font: QFont, width: float, most: int) -> list[str]:
        lines: list[str] = []
        for word in text.split(" ") if text else ():
            if lines and (len(lines) == most or self.size(f"{lines[-1]} {word}", font)[0] <= width):
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return [self.elided(line, font, width) for line in lines]

    def finish(self) -> None:
        painter = self.painter
        for text, patch, font, colour in self.labels:
            with saved(painter):
                painter.translate(_point(patch.centre))
                painter.rotate(math.degrees(cmath.phase(patch.way)))
                if any(map(patch.overlaps, self._strokes)):
                    self._use(None, self.theme.paper, 0.8)
                    rect = QRectF(-patch.width / 2, -patch.height / 2, patch.width, patch.height)
                    painter.drawRoundedRect(rect, self.em / 4, self.em / 4)
                painter.setFont(font)
                painter.setPen(QColor(colour))
                left = 0.15 * self.em - patch.width / 2
                painter.drawText(QPointF(left, 0.35 * font.pixelSize()), text)

    def _use(self, stroke: Stroke | None, fill: str = "", opacity: float = 1) -> None:
        self.painter.setBrush(_colour(fill, opacity) if fill else Qt.BrushStyle.NoBrush)
        if stroke is None:
            self.painter.setPen(Qt.PenStyle.NoPen)
            return
        pen = QPen(_colour(stroke.colour, stroke.opacity), max(1, stroke.width * self.em / 16))
        pen.setCapStyle(Qt.PenCapStyle.RoundCap)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        if stroke.dashes:
            pen.setDashPattern(stroke.dashes)
        self.painter.setPen(pen)


def plain(text: str) -> str:
    return _CONTROLS.sub(" ", text)


def place_of(point: QPointF) -> complex:
    return complex(point.x(), point.y())


def patch_of(rect: QRectF) -> Patch:
    return Patch(place_of(rect.center()), rect.width(), rect.height())


def _point(place: complex) -> QPointF:
    return QPointF(place.real, place.imag)


def _colour(name: str, opacity: float) -> QColor:
    colour = QColor(name)
    colour.setAlphaF(opacity)
    return colour
