"""The exact check of an answer against the problem as read.

It uses neither the standard form nor anything of the solver, so a fault there cannot hide here.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd

from flint import fmpq, fmpz

from gjviz.cancellation import cancellable, checkpoint
from gjviz.problem.answer import Result, Status, Values
from gjviz.problem.model import ZERO, Problem, Row, Terms, Variable
from gjviz.problem.numbers import to_fraction

_ratio = Fraction.as_integer_ratio


@dataclass(frozen=True)
class Combination:
    """A sum of multiples of rows, terms ≤ limit, which every feasible point meets."""

    terms: Terms
    limit: Fraction


def proves(problem: Problem, result: Result) -> bool:
    """Whether the result's own values prove its status, checked exactly against the problem."""
    certificate = result.certificate or {}
    match result.status:
        case Status.OPTIMAL:
            return _is_optimal(problem, result)
        case Status.INFEASIBLE:
            return _is_contradiction(problem, certificate["rows"])
        case Status.UNBOUNDED:
            return is_feasible(problem, certificate["point"]) and _is_improving_ray(
                problem, certificate["ray"]
            )
    return False


def is_feasible(problem: Problem, point: Values) -> bool:
    """Whether a point meets every bound and every row. Integrality is not checked."""
    return all(
        _is_within(sides.lower, sides.upper, *ratio) for sides, ratio in _levels(problem, point)
    )


def proof_rows(problem: Problem, result: Result) -> list[Row]:
    """The rows that the proof adds up."""
    multipliers = (result.certificate or {}).get("rows", result.duals)
    return [row for row in problem.rows if multipliers.get(row.name)]


def combine(problem: Problem, multipliers: Values) -> Combination | None:
    """Add up the rows, each times its multiplier.

    None if a multiplier's sign calls for a side that its row lacks.
    """
    if (table := _by_columns(problem, multipliers)) is None:
        return None
    limits, columns, used = table
    limit, *sums = evaluate([limits, *columns.values()], used)
    return Combination({j: s for j, s in zip(columns, sums, strict=True) if s}, limit)


def _by_columns(
    problem: Problem, multipliers: Values
) -> tuple[Terms, dict[int, dict[int, Fraction]], list[Fraction]] | None:
    """The limits, the columns and the multipliers of the rows that have one. None as `combine`."""
    used = [(row, multipliers[row.name]) for row in problem.rows if multipliers[row.name]]
    sides = [row.upper if multiplier.numerator > 0 else row.lower for row, multiplier in used]
    limits = {i: side for i, side in enumerate(sides) if side is not None}
    if len(limits) < len(used):
        return None
    columns = defaultdict[int, dict[int, Fraction]](dict)
    for i, (row, _) in enumerate(used):
        checkpoint()
        for j, coefficient in row.terms.items():
            columns[j][i] = coefficient
    return limits, columns, [multiplier for _, multiplier in used]


def minimum_over_bounds(terms: Terms, variables: Sequence[Variable]) -> Fraction | None:
    """The least value of the terms within the bounds, or None if there is no least."""
    bounds, coefficients = {}, list[Fraction]()
    for j, coefficient in terms.items():
        if sign := coefficient.numerator:
            bound = variables[j].lower if sign > 0 else variables[j].upper
            if bound is None:
                return None
            if bound:
                bounds[len(coefficients)] = bound
                coefficients.append(coefficient)
    return evaluate([bounds], coefficients)[0]


def crossed_bounds(problem: Problem) -> list[Variable]:
    """Variables that no value fits."""
    return [
        v
        for v in problem.variables
        if v.lower is not None and v.upper is not None and v.lower > v.upper
    ]


def evaluate(sums: Iterable[Terms], values: Sequence[Fraction]) -> list[Fraction]:
    """The value of each sum at `values`."""
    return [
        to_fraction(fmpq(top, bottom)) if top else ZERO for top, bottom in _unreduced(sums, values)
    ]


def _unreduced(sums: Iterable[Terms], values: Sequence[Fraction]) -> Iterator[tuple[int, int]]:
    """The value of each sum as a ratio. One common denominator spares a long gcd for every term."""
    common, bottoms = fmpz(1), {value.denominator for value in values}
    for bottom in cancellable(sorted(bottoms, reverse=True)):
        common = common.lcm(bottom) if common % bottom else common
    shares = {bottom: common // bottom for bottom in cancellable(bottoms)}
    whole = [top and int(top * shares[bottom]) for top, bottom in cancellable(map(_ratio, values))]
    denominator = int(common)
    for terms in sums:
        checkpoint()
        total, scale = 0, 1
        for j, coefficient in terms.items():
            if value := whole[j]:
                top, bottom = _ratio(coefficient)
                if scale % bottom:
                    factor = bottom // gcd(scale, bottom)
                    total, scale = total * factor, scale * factor
                total += top * (scale // bottom) * value
        yield total, scale * denominator


def _is_within(lower: Fraction | None, upper: Fraction | None, top: int, bottom: int) -> bool:
    return (lower is None or lower.numerator * bottom <= top * lower.denominator) and (
        upper is None or top * upper.denominator <= upper.numerator * bottom
    )


def _in_order(problem: Problem, values: Values) -> list[Fraction]:
    return [values[variable.name] for variable in problem.variables]


def _levels(problem: Problem, point: Values) -> Iterable[tuple[Variable | Row, tuple[int, int]]]:
    x = _in_order(problem, point)
    yield from zip(problem.variables, map(_ratio, x), strict=True)
    yield from zip(problem.rows, _unreduced((row.terms for row in problem.rows), x), strict=True)


def _gain(problem: Problem, point: Values) -> Fraction:
    return evaluate([problem.objective], _in_order(problem, point))[0]


def _is_optimal(problem: Problem, result: Result) -> bool:
    """Whether the point is feasible, and the duals bound every feasible point by its objective."""
    sense = 1 if problem.maximise else -1
    value = _gain(problem, result.variables)
    duals = result.duals if problem.maximise else {n: -y for n, y in result.duals.items()}
    table = _by_columns(problem, duals)
    if table is None or value + problem.constant != result.objective:
        return False
    limits, columns, used = table
    for j, cost in problem.objective.items():
        columns[j][len(used)] = cost
    sums = _unreduced([limits, *columns.values()], [*used, Fraction(-sense)])
    ceiling = fmpq(*next(sums))
    for j, (top, bottom) in zip(columns, sums, strict=True):  # what each column pays over its cost
        bound = problem.variables[j].lower if top > 0 else problem.variables[j].upper
        if top and bound is None:
            return False
        if top and bound:
            ceiling -= fmpq(top * bound.numerator, bottom * bound.denominator)
    return sense * value == to_fraction(ceiling) and is_feasible(problem, result.variables)


def _is_contradiction(problem: Problem, multipliers: Values) -> bool:
    combination = combine(problem, multipliers)
    if combination is None:
        return False
    floor = minimum_over_bounds(combination.terms, problem.variables)
    return bool(crossed_bounds(problem)) or (floor is not None and floor > combination.limit)


def _is_improving_ray(problem: Problem, ray: Values) -> bool:
    gain = _gain(problem, ray)
    return (gain > 0 if problem.maximise else gain < 0) and all(
        (sides.lower is None or change >= 0) and (sides.upper is None or change <= 0)
        for sides, (change, _) in _levels(problem, ray)
    )
