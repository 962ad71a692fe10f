"""The type and cell sizes that make the best use of a view's room."""

from bisect import bisect
from typing import NamedTuple

from PySide6.QtCore import QSize

from gjviz.display.grid import Grid
from gjviz.display.numerals import Notation
from gjviz.display.room import Room
from gjviz.display.theme import Theme
from gjviz.painting.look import Look

_FITTING_EMS = range(10, 45)
_SCROLLING_EM = 12
_LONGEST_NAME = 14


class Sizing(NamedTuple):
    look: Look
    cell: QSize
    headers: QSize
    """The width of the row headers and the height of the column headers."""


def fit(
    grid: Grid,
    characters: Room,
    room: QSize,
    bar: int,
    zoom: float,
    theme: Theme,
    notation: Notation,
) -> Sizing:
    """The largest type at which the whole grid shows; then cells grow into what is left.

    `bar` is the thickness of a scroll bar.
    """
    name = grid.longest_name()
    name = name[: _LONGEST_NAME - 1] + name[-1] if len(name) > _LONGEST_NAME else name

    def least(em: int, narrow: bool) -> Sizing:
        look = Look(theme, em, notation, narrow)
        number = look.cell_width(characters.stacked if narrow else characters.inline)
        cell = QSize(round(max(number, look.small_name_width(name))), round(look.cell_height()))
        side = look.row_header_width(str(grid.height), name)
        return Sizing(look, cell, QSize(round(side), round(look.header_height(name))))

    def overflow(sizing: Sizing, room: QSize) -> tuple[bool, bool]:
        spare, cell = room - sizing.headers, sizing.cell
        return (
            cell.width() * grid.width > spare.width(),
            cell.height() * grid.height > spare.height(),
        )

    def largest_em(narrow: bool) -> int:
        def too_large(em: int) -> bool:
            return any(overflow(least(em, narrow), room))

        if too_large(_FITTING_EMS[0]):
            return 0
        return _FITTING_EMS[bisect(_FITTING_EMS, False, lo=1, key=too_large) - 1]

    em, narrow = largest_em(False), False
    if em < _SCROLLING_EM and (narrow_em := largest_em(True)) > em:
        em, narrow = narrow_em, True
    elif not em and characters.stacked < characters.inline:
        narrow = not overflow(least(_SCROLLING_EM, True), room - QSize(0, bar))[1]
    sizing = least(max(7, round(zoom * (em or _SCROLLING_EM))), narrow)
    free = room
    for _ in range(2):  # one scroll bar can call for the other
        wide, tall = overflow(sizing, free)
        free = room - QSize(bar * tall, bar * wide)
    free -= sizing.headers
    width = _stretched(sizing.cell.width(), grid.width, free.width(), 2 * sizing.cell.width())
    height = _stretched(sizing.cell.height(), grid.height, free.height(), 4 * sizing.look.em)
    return sizing._replace(cell=QSize(width, height))


def _stretched(least: int, count: int, extent: int, most: int) -> int:
    """The size at which a whole number of cells fills the extent."""
    showing = max(1, min(count, extent // least))
    return max(least, min(most, extent // showing))
