"""Safe bounds from approximate duals (Neumaier and Shcherbina, 2004), in integer arithmetic.

Any multipliers y give a valid lower bound on the cost c·x = y·Ax + (c − y·A)·x, since each term is
least at one of its bounds. So rounded duals will do, and the sums are exact.
"""

import math
from fractions import Fraction
from operator import mul

import numpy as np
from scipy.sparse import csr_array

from gjviz.cancellation import checkpoint
from gjviz.problem.answer import Values
from gjviz.problem.integers import coefficient_gcd
from gjviz.problem.model import ZERO, Problem, Row, Variable
from gjviz.problem.numbers import to_float
from gjviz.problem.tightening import tightened_bounds
from gjviz.solver.integer.tree import BasisStatus
from gjviz.solver.linalg.block_solver import BlockSolver
from gjviz.solver.linalg.integer_matrix import IntegerMatrix
from gjviz.solver.linalg.types import Floats, Indices, Vector

_INT64_COEFFICIENT = 2**36
"""The size up to which coefficients leave room for rounded duals in 64 bits."""

Limits = tuple[Vector, Vector]
"""The lower and the upper limit of each variable, then each row, in whole units; or None."""


class NodeChecks:
    """Exact bounds, proofs of infeasibility and points for nodes, from the problem's own rows."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._n = problem, len(problem.variables)
        self._sense = -1 if problem.maximise else 1
        self._objective_step = coefficient_gcd(problem, problem.objective)
        self._rows, self._scales = IntegerMatrix.cleared(
            [row.terms for row in problem.rows], self._n
        )
        self._columns = self._rows.transposed()
        costs = [self._sense * problem.objective.get(j, ZERO) for j in range(self._n)]
        self._cost_scale = math.lcm(*(cost.denominator for cost in costs))
        self._costs = np.array([int(cost * self._cost_scale) for cost in costs], object)
        # The implied bounds matter where rounding leaves a little weight on an unbounded variable.
        scaled: list[tuple[Variable | Row, int]] = [
            *((v, 1) for v in tightened_bounds(problem)),
            *zip(problem.rows, self._scales, strict=True),
        ]
        sides = [[x and x * scale for x in (each.lower, each.upper)] for each, scale in scaled]
        self._unit = math.lcm(*(x.denominator for pair in sides for x in pair if x))
        lower, upper = (
            np.array([None if x is None else int(x * self._unit) for x in side], object)
            for side in zip(*sides, strict=True)
        )
        self.limits: Limits = lower, upper
        self._dual_lower = np.array([0 if row.upper is None else -np.inf for row in problem.rows])
        self._dual_upper = np.array([0 if row.lower is None else np.inf for row in problem.rows])
        self._sizes = np.zeros(self._scales.size)
        np.maximum.at(self._sizes, self._rows.lines, [abs(to_float(a)) for a in self._rows.values])
        self._largest_cost = to_float(max(map(abs, self._costs)))
        self._dual_scales = np.array(
            [to_float(Fraction(self._cost_scale, scale)) for scale in self._scales]
        )
        self._int64 = None
        if max(self._sizes.max(), self._largest_cost) < _INT64_COEFFICIENT:
            places = self._columns.lines.astype(np.intc), self._columns.columns.astype(np.intc)
            matrix = csr_array((self._columns.values.astype(np.int64), places), self._columns.shape)
            self._int64 = matrix, self._costs.astype(np.int64)

    def with_bound(self, limits: Limits, j: int, up: bool, limit: int) -> Limits:
        """The limits with variable j at least, or at most, this value."""
        side, scaled = limits[not up].copy(), limit * self._unit
        old = side[j]
        side[j] = scaled if old is None else max(old, scaled) if up else min(old, scaled)
        return (side, limits[1]) if up else (limits[0], side)

    def bound(self, duals: Floats, limits: Limits) -> Fraction | None:
        """An objective that no integer point within the limits beats, from any duals; or None."""
        found = self._safe_bound(duals, limits, with_costs=True)
        return None if found is None else self._objective(*found)

    def is_infeasible(self, multipliers: Floats, limits: Limits) -> bool:
        """Whether these multiples of the rows show that no point is within the limits."""
        found = self._safe_bound(multipliers, limits, with_costs=False)
        return found is not None and found[0] > 0

    def exact_bound(self, statuses: bytes, limits: Limits) -> Fraction | None:
        """The bound from the exact duals of a basis. It may raise SingularBasis."""
        tight, basic, solver = self._block(statuses)
        solved, common = solver.solve(self._costs[basic], True, checkpoint)
        duals = np.zeros(self._scales.size, object)
        duals[tight] = solved
        reduced = self._costs * common - self._columns.times(duals)
        total = _minimum(np.concatenate((reduced, duals)), limits)
        return None if total is None else self._objective(total, common)

    def exact_point(self, statuses: bytes, levels: Floats) -> Values:
        """The point near these levels, unchecked. Continuous variables are solved for exactly."""
        variables, rows = self._problem.variables, self._problem.rows
        point = [Fraction(round(x)) for x in levels[: self._n].tolist()]
        if not all(variable.integer for variable in variables):
            tight, basic, solver = self._block(statuses)
            for j, variable in enumerate(variables):
                if statuses[j] < BasisStatus.LOWER:
                    point[j] = ZERO
                elif not variable.integer:
                    at_lower = statuses[j] == BasisStatus.LOWER
                    point[j] = (variable.lower if at_lower else variable.upper) or ZERO
            sides = [
                (rows[i].lower if statuses[self._n + i] == BasisStatus.LOWER else rows[i].upper)
                or ZERO
                for i in tight.tolist()
            ]
            common = math.lcm(*(x.denominator for x in (*point, *sides)))
            known = self._rows.times(np.array([int(x * common) for x in point], object))[tight]
            rest = np.array([int(x * common) for x in sides], object) * self._scales[tight] - known
            solved, denominator = solver.solve(rest, False, checkpoint)
            for j, top in zip(basic.tolist(), solved, strict=True):
                point[j] = Fraction(top, denominator * common)
        return {variable.name: x for variable, x in zip(variables, point, strict=True)}

    def _block(self, statuses: bytes) -> tuple[Indices, Indices, BlockSolver]:
        is_basic = np.frombuffer(statuses, np.uint8) < BasisStatus.LOWER
        tight, basic = np.flatnonzero(~is_basic[self._n :]), np.flatnonzero(is_basic[: self._n])
        return tight, basic, BlockSolver(self._rows.block(tight, basic), self._scales[tight])

    def _safe_bound(
        self, duals: Floats, limits: Limits, with_costs: bool
    ) -> tuple[int, int] | None:
        """The safe bound as an integer, and the power of two that the costs were multiplied by."""
        duals = duals.clip(self._dual_lower, self._dual_upper) * self._dual_scales
        size = float(np.abs(duals) @ self._sizes) + self._largest_cost * with_costs
        if not 0 < size < 2.0**60:
            return None
        bits = 61 - math.frexp(size)[1]  # no sum can then overflow
        whole: Vector
        if self._int64:
            whole = np.ldexp(duals, bits).astype(np.int64)
            reduced = self._int64[1] * (with_costs << bits) - self._int64[0] @ whole
        else:
            bits += 64
            whole = np.array([*map(int, np.ldexp(duals, bits))], object)
            reduced = self._costs * (with_costs << bits) - self._columns.times(whole)
        total = _minimum(np.concatenate((reduced, whole)), limits)
        return None if total is None else (total, 1 << bits)

    def _objective(self, total: int, scale: int) -> Fraction:
        """A lower bound on the cost as an objective, rounded to one an integer point can have."""
        scale *= self._unit * self._cost_scale
        if step := self._objective_step:
            steps = -(-total * step.denominator // (scale * step.numerator))
            total, scale = steps * step.numerator, step.denominator
        bound = Fraction(self._sense * total, scale)
        return bound + self._problem.constant if self._problem.constant else bound


def _minimum(weights: Vector, limits: Limits) -> int | None:
    """The minimum of Σ weight·value within the limits, or None if it is unbounded."""
    used = weights.nonzero()[0]
    weights = weights.take(used)
    ends = np.where(weights > 0, limits[0].take(used), limits[1].take(used)).tolist()
    return None if None in ends else sum(map(mul, weights.tolist(), ends))
