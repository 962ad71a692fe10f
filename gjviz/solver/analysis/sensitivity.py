"""Ranging (Gal, 1979): how far one right-hand side or cost can move while the basis is optimal."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import inf
from typing import NamedTuple

from flint import fmpq

from gjviz.cancellation import cancellable
from gjviz.problem.answer import Result, Status
from gjviz.problem.model import ZERO
from gjviz.problem.numbers import Number, to_flint, to_float, to_fraction
from gjviz.solver.analysis.other_optima import OtherOptima, find_other_optimum, level_moves
from gjviz.solver.analysis.vertex import DIRECTIONS, OptimalVertex, reach
from gjviz.solver.lp.run import LpSolve

_NOISE = 1e-10


class AllowedRange(NamedTuple):
    """The range of a cost or right-hand side in which the basis stays optimal. None is no limit."""

    low: Number | None
    high: Number | None


class RowSensitivity(NamedTuple):
    """The sensitivity figures of a row, or of one of the two sides of a range row."""

    name: str
    activity: Number
    relation: str
    rhs: Fraction
    slack: Number
    dual: Number
    range: AllowedRange
    quantity: int


class CostSensitivity(NamedTuple):
    """The sensitivity figures of a variable: its value, reduced cost, cost and cost range."""

    name: str
    value: Number
    reduced_cost: Number
    cost: Fraction
    range: AllowedRange
    quantity: int


@dataclass(frozen=True)
class Sensitivity:
    """The sensitivity report of an optimum: its ranges, its degeneracy and any other optimum."""

    sides: list[RowSensitivity]
    costs: list[CostSensitivity]
    degenerate_rows: list[str]
    degenerate_variables: list[str]
    optima: OtherOptima
    proved: bool
    """Whether the optimum is proved. If not, every figure is from floating point."""
    estimated: frozenset[int]
    """The quantities whose ranges are from floating point."""

    def refined(self, ranges: Mapping[int, AllowedRange]) -> "Sensitivity":
        """The report with exact ranges for these quantities, in place of their estimates."""
        sides = [
            s._replace(range=ranges[s.quantity]) if s.quantity in ranges and not s.slack else s
            for s in self.sides
        ]
        costs = [
            c._replace(range=ranges[j]) if j in ranges else c for j, c in enumerate(self.costs)
        ]
        return replace(self, sides=sides, costs=costs, estimated=self.estimated - ranges.keys())


def why_no_sensitivity(result: Result) -> str:
    """Why this answer has no sensitivity report; empty if it has one."""
    if result.status is Status.LIMIT:
        return "Sensitivity needs an optimum, and the solve stopped before it reached one."
    if result.status is not Status.OPTIMAL:
        return f"Sensitivity needs an optimum, and the problem is {result.status}."
    if result.nodes:
        return "Ranges are not defined for an integer optimum. Solve the relaxation to see its own."
    return ""


def analyse(
    lp: LpSolve, estimate: bool = False, progress: Callable[[int, int], None] = lambda *_: None
) -> Sensitivity:
    """Work out the report of a solve whose `why_no_sensitivity` is empty.

    It is exact, unless the optimum is not proved or an `estimate` will do. `progress` is told how
    many of how many exact ranges are done.
    """
    ranging = Ranging(lp)
    if estimate or not lp.result.proved:
        ranging.estimate()
        return ranging.report()
    for done, z in enumerate(pending := ranging.pending()):
        progress(done, len(pending))
        ranging.refine(z)
    return replace(ranging.report(), optima=ranging.other_optima())


class Ranging:
    """The work on an optimum's report. Each range can be estimated, and made exact on its own.

    Only a binding row and a basic variable need work: one solve with the basis each.
    """

    def __init__(self, lp: LpSolve) -> None:
        self._vertex, self._proved = OptimalVertex(lp), lp.result.proved
        self._estimates: dict[int, tuple[float, float]] = {}
        self._ranges: dict[int, AllowedRange] = {}

    def pending(self) -> list[int]:
        """The quantities whose range is not yet exact."""
        vertex = self._vertex
        worked = [*(vertex.n + vertex.binding).tolist(), *vertex.basic.tolist()]
        return [z for z in worked if z not in self._ranges]

    def estimate(self) -> None:
        """Find every range in floating point, or exactly if its numbers do not allow that."""
        from gjviz.solver.analysis.rounded_ranging import rounded_leeways  # SciPy is slow to import

        try:
            self._estimates = rounded_leeways(self._vertex)
        except ArithmeticError:
            for z in self.pending():
                self.refine(z)

    def refine(self, z: int) -> AllowedRange:
        """Work out the exact range of a quantity that is `pending`.

        A side can move until something meets a limit, and a cost until some edge starts to pay.
        """
        vertex = self._vertex
        is_cost = z < vertex.n
        rates = vertex.line(z) if is_cost else vertex.edge(z)
        scale = fmpq(rates.pop(z), vertex.units[z])
        rooms = vertex.price_rooms if is_cost else vertex.rooms
        reaches = (reach(rooms, rates.items(), direction) for direction in DIRECTIONS)
        leeway = [each and to_fraction(to_flint(each) * scale) for each in reaches]
        self._ranges[z] = self._range_within(z, leeway)
        return self._ranges[z]

    def other_optima(self) -> OtherOptima:
        """Search for another optimum. Ranges may be refined on another thread meanwhile."""
        return find_other_optimum(self._vertex.view())

    def report(self) -> Sensitivity:
        """The report as it stands. Every range must be estimated or exact by now."""
        vertex = self._vertex
        n, degenerate = vertex.n, vertex.degenerate()
        return Sensitivity(
            [
                side
                for z in cancellable(range(n, len(vertex.quantities)))
                for side in self._sides(z)
            ],
            [*map(self._cost, cancellable(range(n)))],
            [vertex.quantities[z].name for z in degenerate if z >= n],
            [vertex.quantities[z].name for z in degenerate if z < n],
            OtherOptima(True if self._proved and not level_moves(vertex) else None),
            self._proved,
            frozenset(self.pending()),
        )

    def _range_of(self, z: int) -> AllowedRange:
        """The range of a binding row or a basic variable, as far as it is known."""
        if z in self._ranges:
            return self._ranges[z]
        leeway = [None if each == inf else each for each in self._estimates[z]]
        return self._range_within(z, leeway)

    def _range_within(self, z: int, leeway: Sequence[Number | None]) -> AllowedRange:
        """The range of a cost or a side that can fall and rise by so much."""
        vertex = self._vertex
        start = vertex.problem.objective.get(z, ZERO) if z < vertex.n else vertex.levels[z]
        low, high = (_end(start, *each) for each in zip(leeway, DIRECTIONS, strict=True))
        row = vertex.quantities[z]
        if z >= vertex.n and row.lower != row.upper:  # one side cannot pass the other
            if row.lower is not None and row.lower != start:
                low = row.lower if low is None else max(low, row.lower)
            if row.upper is not None and row.upper != start:
                high = row.upper if high is None else min(high, row.upper)
        return AllowedRange(low, high)

    def _cost(self, j: int) -> CostSensitivity:
        vertex = self._vertex
        if j in vertex.nonbasic:
            rooms = [vertex.price_rooms[direction][j] for direction in DIRECTIONS]
            span = self._range_within(j, [each and self._figure(each) for each in rooms])
        else:
            span = self._range_of(j)
        value, price = self._figure(vertex.levels[j]), self._figure(vertex.prices[j])
        cost = vertex.problem.objective.get(j, ZERO)
        return CostSensitivity(vertex.quantities[j].name, value, price, cost, span, j)

    def _sides(self, z: int) -> Iterator[RowSensitivity]:
        vertex = self._vertex
        row, level = vertex.quantities[z], vertex.levels[z]
        activity = self._figure(level)
        sides = [
            (">=", row.lower, AllowedRange(None, activity)),
            ("<=", row.upper, AllowedRange(activity, None)),
        ]
        if row.lower == row.upper:
            sides = [("=", level, AllowedRange(activity, activity))]
        for relation, rhs, span in sides:
            if rhs is not None:
                binds = z in vertex.nonbasic and rhs == level
                slack, dual = map(self._figure, (abs(rhs - level), vertex.prices[z] * binds))
                span = self._range_of(z) if binds else span
                yield RowSensitivity(row.name, activity, relation, rhs, slack, dual, span, z)

    def _figure(self, value: Fraction) -> Number:
        return value if self._proved else to_float(value)


def _end(start: Fraction, distance: Number | None, direction: int) -> Number | None:
    if distance is None:
        return None
    end: Number = start + distance if direction > 0 else start - distance
    return 0.0 if isinstance(end, float) and abs(end) < _NOISE * distance else end
