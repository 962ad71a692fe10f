"""The geometry of a solve, painted in text and vector shapes for the screen and for pictures.

Nothing is clipped by the painter, since Qt's SVG generator would ignore that.
"""

from gjviz.features.geometry.drawing.page import (
    PaintedFigure,
    paint_figures,
    paint_message,
)

__all__ = ["PaintedFigure", "paint_figures", "paint_message"]
