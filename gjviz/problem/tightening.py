"""Bounds and right sides that whole numbers make tighter. All of it is exact."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate

from gjviz.cancellation import cancellable
from gjviz.problem.integers import coefficient_gcd
from gjviz.problem.model import ZERO, Problem, Row, Terms, Variable

_ROUNDS = 4


def tightened_bounds(problem: Problem) -> list[Variable]:
    """The variables with the bounds that the rows imply for integer points. They may cross."""
    variables = [
        _narrowed(variable, variable.lower, variable.upper) for variable in problem.variables
    ]
    rows = [rounded_row(problem, row) for row in problem.rows]
    for _ in range(_ROUNDS):
        before = variables[:]
        for row in cancellable(rows):
            for sign, limit in ((1, row.upper), (-1, row.lower)):
                if limit is not None:
                    _follow_side(variables, row, sign, limit)
            if row.lower == row.upper and (step := coefficient_gcd(problem, row.terms)):
                _follow_remainders(variables, row, step)
        if variables == before or any(map(_is_crossed, variables)):
            break
    return variables


def rounded_row(problem: Problem, row: Row) -> Row:
    """The row with its sides moved in to multiples of its coefficients' gcd. They may cross."""
    if not (step := coefficient_gcd(problem, row.terms)):
        return row
    lower = None if row.lower is None else math.ceil(row.lower / step) * step
    return replace(row, lower=lower, upper=None if row.upper is None else row.upper // step * step)


def rounding_rows(problem: Problem, variables: list[Variable]) -> list[Row]:
    """A one-sided row for each side and each integer's bound that rounding moves.

    `variables` are the problem's, with tightened bounds.
    """
    rows = []
    for row in problem.rows:
        if (rounded := rounded_row(problem, row)) != row:
            step = coefficient_gcd(problem, row.terms) or Fraction(1)
            rows += _moved_sides(row.terms, row, rounded, step)
    for j, (old, new) in enumerate(zip(problem.variables, variables, strict=True)):
        if old.integer:
            rows += _moved_sides({j: Fraction(1)}, old, new, Fraction(1))
    return rows


def clipped_rows(problem: Problem, variables: list[Variable]) -> list[Row]:
    """A one-sided row for each side in which an integer's coefficient is larger than it need be.

    In 5a + 2b ≥ 3, one a is enough, so 3a + 2b ≥ 3 has the same integer points. `variables` are the
    problem's, with tightened bounds.
    """
    clipped = (
        _clipped_side(variables, row.terms, sign, limit)
        for row in cancellable(problem.rows)
        for sign, limit in ((1, row.upper), (-1, row.lower))
        if limit is not None and len(row.terms) > 1
    )
    return [row for row in clipped if row]


def _moved_sides(
    terms: Terms, old: Row | Variable, new: Row | Variable, step: Fraction
) -> list[Row]:
    terms, rows = {j: a / step for j, a in terms.items()}, []
    if new.lower is not None and new.lower != old.lower:
        rows.append(Row("", terms, lower=new.lower / step))
    if new.upper is not None and new.upper != old.upper:
        rows.append(Row("", terms, upper=new.upper / step))
    return rows


def _clipped_side(
    variables: list[Variable], terms: Terms, sign: int, limit: Fraction
) -> Row | None:
    """sign × terms ≤ sign × limit, with no integer's coefficient above the row's worst excess."""
    worst = {}
    for j, a in terms.items():
        if (end := variables[j].upper if sign * a > 0 else variables[j].lower) is None:
            return None
        worst[j] = end
    excess = sign * (sum(a * worst[j] for j, a in terms.items() if worst[j]) - limit)
    large = [j for j, a in terms.items() if variables[j].integer and abs(a) > excess]
    if excess <= 0 or not large:
        return None
    clipped = {**terms, **{j: excess if terms[j] > 0 else -excess for j in large}}
    limit += sum((clipped[j] - terms[j]) * worst[j] for j in large)
    return Row("", clipped, *((None, limit) if sign > 0 else (limit, None)))


def _is_crossed(variable: Variable) -> bool:
    return (
        variable.lower is not None
        and variable.upper is not None
        and variable.lower > variable.upper
    )


def _narrowed(variable: Variable, lower: Fraction | None, upper: Fraction | None) -> Variable:
    """The variable within these bounds too, rounded inwards if it is an integer, else outwards."""
    if lower is not None:
        lower = Fraction(math.ceil(lower) if variable.integer else math.floor(lower))
        if variable.lower is None or lower > variable.lower:
            variable = replace(variable, lower=lower)
    if upper is not None:
        upper = Fraction(math.floor(upper) if variable.integer else math.ceil(upper))
        if variable.upper is None or upper < variable.upper:
            variable = replace(variable, upper=upper)
    return variable


def _follow_side(variables: list[Variable], row: Row, sign: int, limit: Fraction) -> None:
    """Bound each variable by sign × terms ≤ sign × limit, with the others at their least."""
    room, unbounded, starts = limit, [], {}
    for j, a in row.terms.items():
        start = variables[j].lower if sign * a.numerator > 0 else variables[j].upper
        if start is None:
            unbounded.append(j)
        elif start:
            room -= a * start
        starts[j] = start or ZERO
    for j in unbounded or row.terms if len(unbounded) < 2 else ():
        a, variable = row.terms[j], variables[j]
        rises = sign * a.numerator > 0
        known = variable.upper if rises else variable.lower
        if known is None or sign * (a * (known - starts[j]) - room) > 0:
            end = starts[j] + room / a
            variables[j] = _narrowed(variable, None if rises else end, end if rises else None)


def _follow_remainders(variables: list[Variable], row: Row, step: Fraction) -> None:
    """Move each bound to a value with the remainder that an equality of integers leaves it.

    In 2a − 4b + 3c = 1 the other terms are even, so c is odd.
    """
    whole, total = [int(a / step) for a in row.terms.values()], int((row.upper or ZERO) / step)
    before = [*accumulate(whole, math.gcd, initial=0)]
    after = [*accumulate(whole[::-1], math.gcd, initial=0)][::-1]
    for place, j in enumerate(row.terms):
        if (modulus := math.gcd(before[place], after[place + 1])) > 1:
            wanted, variable = total * pow(whole[place], -1, modulus), variables[j]
            lower, upper = variable.lower, variable.upper
            lower = None if lower is None else lower + (wanted - lower) % modulus
            upper = None if upper is None else upper - (upper - wanted) % modulus
            variables[j] = replace(variable, lower=lower, upper=upper)
