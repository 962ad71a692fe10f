"""An animated GIF of a solve: each step under its sentence, and a pause on the last."""

import io
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QImage, QPainter

from gjviz.display.answer import count
from gjviz.display.tree import Layout, describe
from gjviz.export.content import GRIDS, captions, grids, own_trace
from gjviz.export.figures import Drawing, figures, words
from gjviz.export.picture import EM, MAX_PIXELS, Figure, Picture, start_qt
from gjviz.export.png import draw
from gjviz.export.request import Request
from gjviz.painting.look import Look
from gjviz.painting.tree import LabelledTree
from gjviz.problem.errors import InputError
from gjviz.solver.run import Solution

if TYPE_CHECKING:
    from PIL.Image import Image

_STEP_MS, _END_MS = 2400, 5000
_MAX_FRAMES = 300
_NARROWEST = 600
_COLOURS = 31  # and one for the pixels that do not change


def render(solution: Solution, request: Request) -> bytes:
    start_qt()
    shown, texts = (_nodes if request.view == "tree" else _steps)(solution, request)
    width = max(_NARROWEST, *(figure.size.width() for figure in shown))
    font = Look(request.theme, max(EM, width // 80)).font
    lines = [words(text, width, font, request.theme.ink) for text in texts]
    top = max(line.size.height() for line in lines) + EM
    size = QSize(width, top + max(figure.size.height() for figure in shown))
    _check_pixels(size, len(shown), request)
    frames = (Drawing(size, partial(_paint, *each, top)) for each in zip(lines, shown, strict=True))
    return gif(draw(Picture([frame]), request.scale) for frame in frames)


def gif(images: Iterable[QImage], colours: int = _COLOURS) -> bytes:
    """Of images of one size."""
    from PIL import Image

    opaque = (image.convertToFormat(QImage.Format.Format_RGB32) for image in images)
    frames = [
        Image.frombytes("RGB", (im.width(), im.height()), bytes(im.constBits()), "raw", "BGRX")
        for im in opaque
    ]
    first, *rest = _with_one_palette(frames, colours)
    stream, durations = io.BytesIO(), [_STEP_MS] * len(rest) + [_END_MS]
    duration = durations if rest else _END_MS
    first.save(stream, "GIF", save_all=True, append_images=rest, duration=duration, loop=0)
    return stream.getvalue()


def _steps(solution: Solution, request: Request) -> tuple[list[Figure], list[str]]:
    if len(request.steps) > _MAX_FRAMES:
        cause = f"{len(request.steps):,} steps): export at most {_MAX_FRAMES}"
        raise InputError(f"too long for an animation ({cause}, or the plots as a picture")
    if request.view in GRIDS:  # before any slow exact work
        grid = next(grids(solution.trace.view(), request))
        _check_pixels(QSize(grid.width, grid.height) * 2 * EM, len(request.steps), request)
    shown = []
    for figure in figures(solution, request):
        _check_pixels(figure.size, len(request.steps), request)
        shown.append(figure)
    trace = solution.trace.view() if request.view == "map" else own_trace(solution, request)
    return shown, list(captions(solution, trace, request))


def _nodes(solution: Solution, request: Request) -> tuple[list[Figure], list[str]]:
    """The tree, with each node picked out in turn."""
    search = solution.search
    assert search
    if len(search.nodes) <= _MAX_FRAMES:
        tree = LabelledTree(search, Layout.of(search), request.theme, EM)
        if _fits(tree.size, len(search.nodes), request):
            return (
                [Drawing(tree.size, partial(tree.paint, selected=n.number)) for n in search.nodes],
                [describe(search, node, request.notation) for node in search.nodes],
            )
    nodes = count(len(search.nodes), "node")
    raise InputError(f"too large for an animation ({nodes}): export the tree as a picture")


def _fits(size: QSize, frames: int, request: Request) -> bool:
    return frames * size.width() * size.height() * request.scale**2 <= 2 * MAX_PIXELS


def _check_pixels(size: QSize, frames: int, request: Request) -> None:
    if not _fits(size, frames, request):
        size *= request.scale
        raise InputError(
            f"too large for an animation ({count(frames, 'frame')} of at least "
            f"{size.width():,} × {size.height():,} pixels): "
            "export fewer steps, a smaller scale or the map"
        )


def _paint(caption: Figure, figure: Figure, top: int, painter: QPainter, _: QRectF) -> None:
    caption.paint(painter)
    painter.translate(0, top)
    figure.paint(painter)


def _with_one_palette(frames: Sequence["Image"], colours: int) -> list["Image"]:
    """Pillow's quantisers average colours, which tints the paper and merges the pale highlights."""
    from PIL import Image

    counts = Counter[tuple[int, ...]]()
    for frame in frames:
        for number, colour in frame.getcolors(frame.width * frame.height) or []:
            assert isinstance(colour, tuple)
            counts[colour] += number
    seen, weights = np.array(list(counts)), np.array(list(counts.values()))
    errors, nearest = np.full(len(seen), 3 * 256**2), np.zeros(len(seen), np.uint8)
    palette: list[int] = []
    for index in range(min(colours, len(seen))):
        worst = seen[(weights * errors).argmax()]
        distances = ((seen - worst) ** 2).sum(axis=1)
        nearest[distances < errors] = index
        errors = np.minimum(errors, distances)
        palette += worst.tolist()
    table = np.zeros((256, 256, 256), np.uint8)
    table[tuple(seen.T)] = nearest
    mapped = [Image.fromarray(table[tuple(map(np.asarray, frame.split()))]) for frame in frames]
    for frame in mapped:
        frame.putpalette(palette)
    return mapped
