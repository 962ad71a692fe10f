"""How many characters a table's cells need, so that it can be sized before it is drawn."""

from collections.abc import Iterable
from typing import NamedTuple

from gjviz.display.numerals import Notation, fraction_parts, numeral
from gjviz.problem.numbers import Number
from gjviz.solver.arithmetic import AUTO, uses_floats
from gjviz.solver.trace import Trace

_CELLS_MEASURED = 4000
_WIDEST_NUMBER = 11
_NARROW = frozenset(" ()·₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹")
"""In a formula, which is never shortened, these take less room than a digit."""


class Room(NamedTuple):
    """On one line, and as a stacked fraction."""

    inline: int
    stacked: int


def room_for(values: Iterable[Number | None], notation: Notation, least: Room) -> Room:
    def width(text: str) -> int:
        return len(text) - sum(map(_NARROW.__contains__, text)) * 2 // 5

    texts = {numeral(value, notation, _WIDEST_NUMBER) for value in values if value}
    parts = (part for text in texts for part in fraction_parts(text))
    return Room(max([least.inline, *map(width, texts)]), max([least.stacked, *map(width, parts)]))


def room_for_trace(trace: Trace, notation: Notation) -> Room:
    """Throughout, so that the table keeps still from step to step."""
    cells = (trace.form.k + trace.form.n + 1) ** 2
    if 4 * cells > _CELLS_MEASURED:
        rounded = uses_floats(trace.form, AUTO) or trace.exact_from != 0
        return Room(9, 9) if rounded else Room(8, 8)
    last = len(trace.steps) - 1
    stride = 1 + cells * last // _CELLS_MEASURED
    values = set()
    for index in sorted({*range(0, last, stride), last}):
        tableau = trace.tableau(index)
        values |= {value for row in tableau.compact_matrix() for value in row}
        values |= {tableau.beta(row) for row in range(tableau.size + 1)}
    return room_for(values, notation, Room(1, 1))
