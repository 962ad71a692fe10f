"""Gomory's fractional (1958) and mixed-integer (1960) cuts, checked in the user's own terms."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from gjviz.problem.integers import coefficient_gcd
from gjviz.problem.model import ZERO, Problem, Row, Terms, Variable

_ONE = Fraction(1)
_LARGEST = 10**5
"""The size to which the coefficients of a cut with long numbers are rounded."""


class CutKind(StrEnum):
    """The ways to find a cut. Saved files hold these values."""

    FRACTIONAL = "fractional"
    MIXED = "mixed-integer"
    ROUNDING = "rounding"
    COMBINED = "combined-rows"


class Gap(NamedTuple):
    """How far a row or a variable is inside one of its limits: never negative at a feasible point.

    `side` is 1 for the upper limit and −1 for the lower. With 0 it is a free variable itself.
    """

    is_row: bool
    number: int
    side: int


class CutTerm(NamedTuple):
    """A non-basic variable's entry in the source row, and its weight in the cut."""

    row: int
    """Its row of the standard form's [M q]."""
    entry: Fraction
    weight: Fraction


@dataclass(frozen=True)
class Cut:
    """A one-sided row that loses no integer point.

    A Gomory cut comes from the source row x + Σ entry·z = value, and is Σ weight·z ≥ value mod 1.
    One from combined rows has no x, and so no `source`.
    """

    kind: CutKind
    row: Row
    source: int | None = None
    value: Fraction = ZERO
    terms: tuple[CutTerm, ...] = ()
    shortened: bool = False
    """Whether the row was weakened a little, to keep its numbers short."""
    first_row: int | None = None
    """The row that others were added to, if it comes from combined rows."""

    @property
    def origin(self) -> int | None:
        """What it is found again from, in a saved file: its source variable or its first row."""
        return self.first_row if self.source is None else self.source

    @property
    def largest(self) -> int:
        """The size of its largest coefficient, once it is reduced to whole numbers."""
        return max((abs(a.numerator) for a in self.row.terms.values()), default=0)


def gomory_cut(
    problem: Problem,
    source: int | None,
    value: Fraction,
    line: Mapping[int, tuple[Gap, Fraction]],
    mixed: bool,
) -> Cut | None:
    """The cut from an integer variable's source row, or None if that row gives none.

    `line` has each non-basic variable's gap and entry. The row is not trusted: it must hold
    identically. The cut is the fractional one if every gap is whole, unless `mixed` is asked for.
    With no `source`, the row is an equation in gaps alone.
    """
    _check_source_row(problem, source, value, list(line.values()))
    part = value % 1
    live = {v: each for v, each in line.items() if not is_fixed(problem, each[0])}
    steps = {v: _step(problem, gap) for v, (gap, _) in live.items()}
    free = [v for v, (gap, _) in live.items() if not gap.side]
    is_whole = source is None or problem.variables[source].integer
    if not (part and is_whole) or any(not steps[v] or live[v][1] % 1 for v in free):
        return None
    mixed = mixed or None in steps.values()
    terms = tuple(
        CutTerm(v, entry, _weight(entry, steps[v], part, mixed)) for v, (_, entry) in live.items()
    )
    left, constant = _expanded(problem, [(live[t.row][0], -t.weight) for t in terms], {})
    kind = CutKind.MIXED if mixed else CutKind.FRACTIONAL
    return Cut(kind, _one_sided(left, -constant - part), source, value, terms)


def reduced(cut: Cut) -> Cut:
    """The cut in the smallest whole numbers. Its slack is then no longer the textbook's."""
    sign, limit = cut.row.side
    common = sign * math.lcm(limit.denominator, *{a.denominator for a in cut.row.terms.values()})
    terms = {j: a.numerator * (common // a.denominator) for j, a in cut.row.terms.items()}
    return replace(cut, row=_whole_row(terms, int(limit * common)))


def _check_source_row(
    problem: Problem, source: int | None, value: Fraction, line: list[tuple[Gap, Fraction]]
) -> None:
    """Raise ArithmeticError unless the row holds at every point, given the fixed variables."""
    terms, total = _expanded(problem, line, {} if source is None else {source: _ONE})
    total += sum(a * (problem.variables[j].lower or ZERO) for j, a in terms.items())
    if total != value or not all(is_fixed(problem, Gap(False, j, 0)) for j in terms):
        raise ArithmeticError("the source row does not follow from the problem")


def shortened(cut: Cut, variables: Sequence[Variable]) -> Cut | None:
    """A reduced cut with short coefficients, loosened by the bounds to stay true; or None."""
    if (largest := cut.largest) <= _LARGEST:
        return cut
    sign, limit = cut.row.side
    terms, limit = {}, sign * _LARGEST * limit  # the limit stays `largest` times too large
    for j, coefficient in cut.row.terms.items():
        exact, variable = sign * _LARGEST * coefficient.numerator, variables[j]
        whole, rest = divmod(exact, largest)
        whole += 2 * rest + whole % 2 > largest  # a half goes to the even neighbour
        if whole * largest > exact and variable.upper is None:
            whole -= 1
        elif whole * largest < exact and variable.lower is None:
            whole += 1
        if error := whole * largest - exact:
            if (bound := variable.upper if error > 0 else variable.lower) is None:
                return None
            if bound:
                limit += error * bound
        if whole:
            terms[j] = whole
    rounded = math.floor if all(variables[j].integer for j in terms) else math.ceil
    return replace(cut, row=_whole_row(terms, rounded(limit / largest)), shortened=True)


def _weight(entry: Fraction, step: Fraction | None, part: Fraction, mixed: bool) -> Fraction:
    """A variable's weight in the cut. It moves in whole steps, or else freely."""
    if step is None:
        return entry if entry > 0 else -entry * part / (1 - part)
    own = entry * step % 1
    return (part * (1 - own) / (1 - part) if mixed and own > part else own) / step


def _sides(problem: Problem, gap: Gap) -> tuple[Terms, Fraction | None, Fraction | None]:
    if gap.is_row:
        row = problem.rows[gap.number]
        return row.terms, row.lower, row.upper
    variable = problem.variables[gap.number]
    return {gap.number: _ONE}, variable.lower, variable.upper


def gap_equation(problem: Problem, gap: Gap) -> tuple[Terms, Fraction]:
    """The terms and the limit for which terms + side × gap = limit."""
    return _sides(problem, gap)[0], _limit(problem, gap)


def is_fixed(problem: Problem, gap: Gap) -> bool:
    """Whether a gap is always 0, since its two limits are equal."""
    _, lower, upper = _sides(problem, gap)
    return lower is not None and lower == upper


def _limit(problem: Problem, gap: Gap) -> Fraction:
    _, lower, upper = _sides(problem, gap)
    limit = {1: upper, -1: lower, 0: ZERO}[gap.side]
    if limit is None:
        raise ArithmeticError("the source row uses a limit that the problem lacks")
    return limit


def _step(problem: Problem, gap: Gap) -> Fraction | None:
    """What a gap is a multiple of at every integer point, or None. With whole data it is 1."""
    terms, limit = gap_equation(problem, gap)
    if not gap.is_row:
        return Fraction(1, limit.denominator) if problem.variables[gap.number].integer else None
    step = coefficient_gcd(problem, terms)
    return step and Fraction(1, math.lcm(step.denominator, limit.denominator))


def _expanded(
    problem: Problem, multiples: list[tuple[Gap, Fraction]], start: Terms
) -> tuple[dict[int, Fraction], Fraction]:
    """`start` plus multiples of gaps, as terms in the user's variables and a constant."""
    lines, constant = [(_ONE, start)], ZERO
    for gap, multiple in multiples:
        if multiple:
            if limit := _limit(problem, gap):
                constant += multiple * gap.side * limit
            lines.append((-multiple if gap.side > 0 else multiple, _sides(problem, gap)[0]))
    # Whole numbers add up many times faster than fractions.
    of_rates = math.lcm(*{rate.denominator for rate, _ in lines})
    of_terms = math.lcm(*{a.denominator for _, terms in lines for a in terms.values()})
    totals = defaultdict[int, int](int)
    for rate, terms in lines:
        whole = rate.numerator * (of_rates // rate.denominator)
        for j, a in terms.items():
            totals[j] += whole * a.numerator * (of_terms // a.denominator)
    common = of_rates * of_terms
    return {j: Fraction(total, common) for j, total in sorted(totals.items()) if total}, constant


def _whole_row(terms: Mapping[int, int], limit: int) -> Row:
    """terms ≤ limit in the smallest whole numbers."""
    common = math.gcd(limit, *terms.values()) or 1
    smallest = {j: Fraction(a // common) for j, a in terms.items()}
    return _one_sided(smallest, Fraction(limit // common))


def _one_sided(terms: Terms, limit: Fraction) -> Row:
    """terms ≤ limit, turned round if no term is positive."""
    if terms and all(a.numerator < 0 for a in terms.values()):
        return Row("", {j: -a for j, a in terms.items()}, lower=-limit)
    return Row("", terms, upper=limit)
