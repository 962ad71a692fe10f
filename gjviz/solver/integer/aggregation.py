"""Source rows for mixed-integer rounding cuts, by aggregation (Marchand and Wolsey, 2001).

A few rows are added up so that continuous variables drop out, and each variable left is replaced
by its gap from the nearest bound. Gomory's mixed-integer formula on a multiple of that equation is
the rounding cut. Plain floats, which are the same on every machine, only choose the rows and the
multiple. A saved cut is found again by these choices, so changing them needs a new CutKind.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from gjviz.problem.cuts import Gap, gap_equation, is_fixed
from gjviz.problem.model import Problem
from gjviz.problem.numbers import to_float

_MOST_ROWS, _MOST_DIVISORS = 5, 8
_ZERO, _LEAST_PART, _LEAST_DEPTH = 1e-7, 0.01, 1e-3

Elimination = tuple[int, Gap]
"""A variable, and the gap whose equation takes it out."""


class Combination(NamedTuple):
    """How to make a source row, and how far its cut lies from the point."""

    depth: float
    start: Gap
    eliminations: list[Elimination]
    divisor: Gap
    """The gap whose entry the row is scaled by."""
    entry: int
    """The size that this entry then has."""


class _Equation:
    """Σ terms·x + Σ entries·gap = value, in the numbers that `of_gap` gives."""

    def __init__(self, of_gap: Callable[[Gap], tuple[Mapping[int, Any], Any]], start: Gap) -> None:
        terms, self.value = of_gap(start)
        self.terms, self._of_gap = dict(terms), of_gap
        self.entries: dict[Gap, Any] = {start: start.side}

    def eliminate(self, eliminations: Iterable[Elimination]) -> "_Equation":
        for j, gap in eliminations:
            terms, limit = self._of_gap(gap)
            multiple = -self.terms.get(j, 0) / terms[j]
            for k, a in terms.items():
                self.terms[k] = self.terms.get(k, 0) + multiple * a
            del self.terms[j]
            self.entries[gap] = self.entries.get(gap, 0) + multiple * gap.side
            self.value += multiple * limit
        return self


class Aggregator:
    """A finder of source rows whose cuts a point breaks. It uses only the given gaps."""

    def __init__(self, problem: Problem, gaps: Collection[Gap], point: Sequence[Fraction]) -> None:
        self._problem, levels = problem, [*map(to_float, point)]
        self._is_integer = [variable.integer for variable in problem.variables]
        self._in_floats = cache(self._float_equation)
        self._levels: dict[Gap, float] = {}
        self._nearest: dict[int, tuple[float, Gap]] = {}
        """Each variable's distance from its nearest bound, which may depend on an integer."""
        self._tight: dict[int, Gap] = {}
        self._tight_with = defaultdict[int, list[Gap]](list)
        for gap in gaps:
            terms, limit = self._in_floats(gap)
            level = gap.side * limit
            for j, a in terms.items():  # sum() rounds differently from one Python to the next
                level -= gap.side * a * levels[j]
            self._levels[gap] = level
            loose = [j for j in terms if not self._is_integer[j]]
            if not gap.is_row or (len(terms) == 2 and len(loose) == 1):
                j = loose[0] if loose else gap.number
                distance = level / abs(terms[j]) - _ZERO * gap.is_row  # a row wins a tie
                self._nearest[j] = min(self._nearest.get(j, (math.inf, gap)), (distance, gap))
            if gap.is_row and level < _ZERO * (1 + abs(limit)) and gap.number not in self._tight:
                self._tight[gap.number] = gap
                for j in loose:
                    self._tight_with[j].append(gap)

    def combination(self, row: int) -> Combination | None:
        """The first combination that starts from this row and gives a cut; or None."""
        if (start := self._tight.get(row)) is None:
            return None
        added: list[Elimination] = []
        for _ in range(_MOST_ROWS):
            equation = _Equation(self._in_floats, start).eliminate(added)
            following = self._next_row(equation)
            bounds = self._to_bounds(equation)
            if bounds is not None and (best := self._best_divisor(equation)):
                return Combination(best[0], start, added + bounds, *best[1:])
            if following is None:
                break
            added.append(following)
        return None

    def source_row(self, found: Combination) -> tuple[Fraction, dict[Gap, Fraction]] | None:
        """A combination's exact value and entries, or None if floats were wrong about it."""
        equation = _Equation(lambda gap: gap_equation(self._problem, gap), found.start)
        equation.eliminate(found.eliminations)
        if any(equation.terms.values()) or not (divisor := equation.entries[found.divisor]):
            return None
        scale = Fraction(found.entry) / divisor
        return scale * equation.value, {gap: scale * a for gap, a in equation.entries.items() if a}

    def _float_equation(self, gap: Gap) -> tuple[dict[int, float], float]:
        terms, limit = gap_equation(self._problem, gap)
        return {j: size for j, a in terms.items() if (size := to_float(a))}, to_float(limit)

    def _next_row(self, equation: _Equation) -> Elimination | None:
        """The shortest new row that takes out the continuous variable farthest from its bounds."""
        choices = [
            (-distance, len(self._in_floats(gap)[0]), j, gap)
            for j, a in equation.terms.items()
            if abs(a) > _ZERO and (distance := self._nearest.get(j, (math.inf,))[0]) > _ZERO
            for gap in self._tight_with[j]
            if gap not in equation.entries
        ]
        return min(choices)[2:] if choices else None

    def _to_bounds(self, equation: _Equation) -> list[Elimination] | None:
        """Take every variable out by its nearest bound. Returns how, or None if one has none."""
        done: list[Elimination] = []
        for integer in (False, True):  # the bound of a continuous one may bring in an integer
            left = [j for j, a in equation.terms.items() if a and self._is_integer[j] == integer]
            if not all(j in self._nearest for j in left):
                return None
            equation.eliminate(bounds := [(j, self._nearest[j][1]) for j in left])
            done += bounds
        return done

    def _best_divisor(self, equation: _Equation) -> tuple[float, Gap, int] | None:
        """The depth, divisor and entry of the deepest cut from an equation in gaps; or None."""
        line, divisors = [], dict[float, Gap]()
        for gap, a in equation.entries.items():
            whole, level = not gap.is_row and self._is_integer[gap.number], self._levels[gap]
            if not is_fixed(self._problem, gap):
                line.append((a, level, whole))
            if whole and level > _ZERO and abs(a) > _ZERO and len(divisors) < _MOST_DIVISORS:
                divisors.setdefault(abs(a), gap)
        cuts = [
            (depth, gap, entry)
            for size, gap in divisors.items()
            for entry in (1, 2, 4, 8)
            if (depth := _depth(line, equation.value, entry / size)) > _LEAST_DEPTH
        ]
        return max(cuts, key=lambda cut: cut[0], default=None)


def _depth(line: list[tuple[float, float, bool]], value: float, scale: float) -> float:
    """The distance by which the gaps' levels break the cut of a multiple of their equation."""
    part = value * scale % 1
    if not _LEAST_PART < part < 1 - _LEAST_PART:
        return 0
    shortfall, squares = 1.0, _ZERO
    for a, level, whole in line:
        entry = a * scale
        up, down = (entry % 1, -entry % 1) if whole else (entry, -entry)
        weight = (min if whole else max)(up / part, down / (1 - part))
        shortfall -= weight * level
        squares += weight * weight
    return shortfall / math.sqrt(squares)
