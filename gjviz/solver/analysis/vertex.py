"""An optimal basis in the user's own terms, where nothing is split, doubled or shifted.

A quantity is a variable or a row's activity: variables are numbered first, then rows. Each has its
own two limits, so an equality is one quantity that cannot move, and a free variable is one that
can move in both directions.
"""

import copy
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import inf, log2
from typing import Self

import numpy as np

from gjviz.cancellation import cancellable, checkpoint
from gjviz.problem.model import ZERO, Row, Variable
from gjviz.problem.numbers import to_flint, to_fraction
from gjviz.problem.proof import evaluate
from gjviz.solver.linalg.block_solver import BlockSolver
from gjviz.solver.linalg.integer_matrix import IntegerMatrix
from gjviz.solver.linalg.types import Vector
from gjviz.solver.lp.plain_basis import last_plain_dictionary
from gjviz.solver.lp.run import LpSolve
from gjviz.solver.trace.trace import Trace

DIRECTIONS = DOWN, UP = -1, 1
_NOISE = Fraction(1, 10**9)

Rooms = Mapping[int, list[Fraction | None]]
"""Direction → how far something of each quantity may move that way. None is no limit."""


class OptimalVertex:
    """An optimal basis over the user's variables and rows, with its values, prices and edges."""

    def __init__(self, lp: LpSolve) -> None:
        """Take the basis of `lp`, an optimum. If that is not proved, its noise is taken for 0."""
        self.problem = problem = lp.problem
        self.n = n = len(problem.variables)
        self.quantities: list[Variable | Row] = [*problem.variables, *problem.rows]
        self.nonbasic = _nonbasic(lp.trace.view(exact=True))
        x = [lp.result.variables[variable.name] for variable in problem.variables]
        y = [lp.result.duals[row.name] for row in problem.rows]
        columns: list[dict[int, Fraction]] = [{} for _ in x]
        for i, row in enumerate(cancellable(problem.rows)):
            for j, value in row.terms.items():
                columns[j][i] = value
        self.levels = x + evaluate((row.terms for row in problem.rows), x)
        paid = enumerate(evaluate(columns, y))
        self.prices = [problem.objective.get(j, ZERO) - value for j, value in paid] + y
        """Reduced costs, then duals: the objective's change per unit of each quantity."""
        if not lp.result.proved:
            self._drop_noise()
        self.matrix, scales = IntegerMatrix.cleared([row.terms for row in problem.rows], n)
        self._transposed = self.matrix.transposed()
        self.units: Vector = np.concatenate([np.ones(n, object), scales])
        """What makes each row's coefficients whole. It is 1 for a variable."""
        places = list(zip(self.quantities, self.levels, self.units, strict=True))
        self.rooms: Rooms = {
            DOWN: [_gap(q.lower, at, unit) for q, at, unit in cancellable(places)],
            UP: [_gap(at, q.upper, unit) for q, at, unit in cancellable(places)],
        }
        """How far each quantity is from its limits, times its unit."""
        self._factorise()
        self._take_in_free_variables()
        self.price_rooms: Rooms = {each: self._price_rooms(each) for each in DIRECTIONS}
        """How far each nonbasic price is from making a move pay, over its unit."""

    def view(self) -> Self:
        """The same vertex, for another thread to solve with."""
        clone = copy.copy(self)
        clone._factorise()
        return clone

    def directions(self, quantity: int) -> list[int]:
        """The directions, of DOWN and UP, in which a quantity's own limits let it move."""
        return [direction for direction in DIRECTIONS if self.rooms[direction][quantity] != 0]

    def is_at_limit(self, quantity: int) -> bool:
        return self.directions(quantity) != list(DIRECTIONS)

    def degenerate(self) -> list[int]:
        """Basic quantities that are at a limit."""
        basic = (z for z in range(len(self.quantities)) if z not in self.nonbasic)
        return [z for z in basic if self.is_at_limit(z)]

    def edge(self, quantity: int) -> dict[int, int]:
        """The rates at which this nonbasic quantity rises and the basic ones follow, by FTRAN.

        They are whole numbers at any common scale, and times the `units`.
        """
        x = _unit_vector(self.n, quantity)
        side = _unit_vector(len(self.quantities), quantity)[self.n :] - self.matrix.times(x)
        solved, common = self._solver.solve(side[self.binding], False, checkpoint)
        x *= common
        x[self.basic] = solved
        rates = np.concatenate([x, self.matrix.times(x, self.binding)])
        rates[quantity] = common
        return _sparse(rates)

    def line(self, variable: int) -> dict[int, int]:
        """A basic variable's rate along each edge, and under its own index their scale: a BTRAN."""
        y = np.zeros(len(self.problem.rows), object)
        side = _unit_vector(self.n, variable)[self.basic]
        y[self.binding], common = self._solver.solve(side, True, checkpoint)
        rates = np.concatenate([-self._transposed.times(y, self.basic), y])
        rates[variable] = common
        return _sparse(rates)

    def _factorise(self) -> None:
        """Set up solves with the block where the binding rows meet the basic variables."""
        is_nonbasic = np.isin(np.arange(len(self.quantities)), list(self.nonbasic))
        self.basic = np.flatnonzero(~is_nonbasic[: self.n])
        self.binding = np.flatnonzero(is_nonbasic[self.n :])
        block = self.matrix.block(self.binding, self.basic)
        self._solver = BlockSolver(block, self.units[self.n + self.binding])

    def _take_in_free_variables(self) -> None:
        """Make each nonbasic free variable basic, if it can replace a quantity at a limit.

        A free variable that is nonbasic at 0 rests on no limit, and may feign degeneracy.

        Its reduced cost is 0, so an exchange with a quantity at a limit changes no value or dual.
        """
        for free in sorted(z for z in self.nonbasic if not self.is_at_limit(z)):
            if stuck := [z for z in self.edge(free) if self.is_at_limit(z)]:
                self.nonbasic ^= {free, min(stuck, key=lambda z: len(self.directions(z)))}
                self._factorise()

    def _price_rooms(self, direction: int) -> list[Fraction | None]:
        paying = direction if self.problem.maximise else -direction
        return [
            abs(price) / unit if z in self.nonbasic and paying in self.directions(z) else None
            for z, (price, unit) in enumerate(zip(self.prices, self.units, strict=True))
        ]

    def _drop_noise(self) -> None:
        """Round each level that is all but at a limit, and each price that is all but 0."""
        least_price = _NOISE**2 * max(map(abs, self.prices), default=0) + _NOISE / 100
        for z, (quantity, level) in enumerate(zip(self.quantities, self.levels, strict=True)):
            limits = [each for each in (quantity.lower, quantity.upper) if each is not None]
            nearest = min(limits, key=lambda each: abs(each - level), default=level)
            if z in self.nonbasic or abs(nearest - level) <= _NOISE * (1 + abs(level)):
                self.levels[z] = nearest
            if z not in self.nonbasic or abs(self.prices[z]) <= least_price:
                self.prices[z] = ZERO


def reach(rooms: Rooms, rates: Iterable[tuple[int, int]], direction: int) -> Fraction | None:
    """A ratio test: the multiple of `direction` × rates that first uses up a room, or None.

    Dividing long numbers is slow, so logarithms pick out those that can win.
    """
    ratios, least = [], inf
    for z, rate in rates:
        room = rooms[direction if rate > 0 else -direction][z]
        if room == 0:
            return ZERO
        if room is not None:
            size = log2(room.numerator) - log2(room.denominator) - log2(abs(rate))
            if size < least + 1e-6:
                ratios.append((size, room, abs(rate)))
                least = min(least, size)
    near = [to_flint(room) / rate for size, room, rate in ratios if size < least + 1e-6]
    return to_fraction(min(near)) if near else None


def _unit_vector(size: int, index: int) -> Vector:
    vector = np.zeros(size, object)
    vector[index : index + 1] = 1
    return vector


def _sparse(vector: Vector) -> dict[int, int]:
    places = vector.nonzero()[0]
    return dict(zip(places.tolist(), vector[places], strict=True))


def _gap(low: Fraction | None, high: Fraction | None, unit: int) -> Fraction | None:
    return None if low is None or high is None else ZERO if low == high else abs(high - low) * unit


def _nonbasic(trace: Trace) -> set[int]:
    """The quantities that are nonbasic at the end of the trace.

    A variable is basic if one of its columns is, unless its upper bound holds it.
    """
    position = trace.position(len(trace.steps) - 1)
    if trace.form.system:
        position = last_plain_dictionary(trace, optimal=True).position()
    form, pivoted = position.form, position.pivoted
    n = len(form.problem.variables)
    basic = {form.columns[i - form.k].variable for i in pivoted if i >= form.k}
    tight = (form.rows[i] for i in pivoted if i < form.k)
    return (set(range(n)) - basic) | {row.source + (0 if row.is_bound else n) for row in tight}
