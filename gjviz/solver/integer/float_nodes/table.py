"""The dual simplex method (Lemke, 1954) with bounded variables, on a dense table.

Its variables are the structurals, and then a logical for each of the user's rows. It prices by dual
steepest edge, with norms taken from the table.
"""

from enum import Enum, auto
from typing import Self

import numpy as np
from scipy.linalg.blas import dger

from gjviz.problem.model import Problem, Row, Variable
from gjviz.problem.numbers import to_float
from gjviz.solver.integer.tree import BasisStatus
from gjviz.solver.linalg.types import Floats, SingularBasis

_PRIMAL_TOLERANCE, _LEAST_PIVOT, _DUAL_TOLERANCE = 1e-8, 1e-8, 1e-9


class Termination(Enum):
    """How a run of dual steps ends."""

    OPTIMAL = auto()
    INFEASIBLE = auto()
    CUT_OFF = auto()
    UNFINISHED = auto()


class ScaledRows:
    """A problem in floats, with scaled rows, and its objective as a cost to minimise."""

    def __init__(self, problem: Problem) -> None:
        m, n = len(problem.rows), len(problem.variables)
        table = np.zeros((m + 1, n))
        for line, terms in zip(
            table, (*(row.terms for row in problem.rows), problem.objective), strict=True
        ):
            line[list(terms)] = [*map(to_float, terms.values())]
        largest = np.abs(table).max(axis=1)
        self.units: Floats = 2 ** np.rint(np.log2(largest + (largest == 0)))
        """Each row's unit, and then the objective's."""
        self.table = table / self.units[:, None]
        self.table[m] *= -1 if problem.maximise else 1
        sides: list[Variable | Row] = [*problem.variables, *problem.rows]
        units = np.append(np.ones(n), self.units[:m])
        lower = [-np.inf if s.lower is None else to_float(s.lower) for s in sides]
        upper = [np.inf if s.upper is None else to_float(s.upper) for s in sides]
        self.lower, self.upper = np.array(lower) / units, np.array(upper) / units


class BoundedTable:
    """The basic variables and the cost, as multiples of the non-basic ones, which are at bounds.

    Each of its exchanges corresponds to a pair of pivots on [M q].
    """

    def __init__(self, rows: ScaledRows, statuses: bytes, lower: Floats, upper: Floats) -> None:
        """Compute the table at a basis, within these bounds. It may raise SingularBasis."""
        at = np.frombuffer(statuses, np.uint8)
        m, n = rows.table.shape[0] - 1, rows.table.shape[1]
        self.lower, self.upper = lower, upper
        self.basic = np.flatnonzero(at < BasisStatus.LOWER)
        self.nonbasic = np.flatnonzero(at >= BasisStatus.LOWER)
        inside, outside = self.basic[self.basic < n], self.nonbasic[self.nonbasic < n]
        tight = self.nonbasic[outside.size :] - n
        loose = np.append(self.basic[inside.size :] - n, m)
        try:
            sides = np.hstack([-rows.table[np.ix_(tight, outside)], np.eye(tight.size)])
            top = np.linalg.solve(rows.table[np.ix_(tight, inside)], sides)
        except np.linalg.LinAlgError:
            raise SingularBasis from None
        rest = rows.table[np.ix_(loose, inside)] @ top
        rest[:, : outside.size] += rows.table[np.ix_(loose, outside)]
        self.cells = np.ascontiguousarray(np.vstack([top, rest]))
        low, high = lower[self.nonbasic], upper[self.nonbasic]
        is_high = at[self.nonbasic] == BasisStatus.UPPER
        self._levels = np.where(is_high, high, low)
        self._directions = np.where(is_high, -1.0, 1.0) * (low < high)
        """The direction in which each non-basic variable can move, or 0 if it is fixed."""
        self._basic_lower = np.append(lower[self.basic], -np.inf)
        self._basic_upper = np.append(upper[self.basic], np.inf)
        self.values = self.cells @ self._levels
        """The values of the basic variables, and then the cost."""
        self._branch_lines = self.basic[:0]
        self.updates = 0
        """The exchanges since it was computed from the rows."""
        self._farkas_line = 0, 0.0
        """The line that proves infeasibility, with −1 if it is below its bounds or +1 if above."""

    def with_bound(self, j: int, up: bool, limit: float) -> Self:
        """A copy in which variable j is at least, or at most, this limit."""
        child = object.__new__(type(self))  # copy.copy costs as much as a dual step
        child.__dict__.update(self.__dict__)
        child.cells = self.cells.copy()
        child.basic, child.nonbasic = self.basic.copy(), self.nonbasic.copy()
        child._levels, child._directions = self._levels.copy(), self._directions.copy()
        child._basic_lower, child._basic_upper = self._basic_lower.copy(), self._basic_upper.copy()
        child.lower, child.upper = self.lower.copy(), self.upper.copy()
        (child.lower if up else child.upper)[j] = limit
        child._branch_lines = lines = (self.basic == j).nonzero()[0]
        if lines.size:
            (child._basic_lower if up else child._basic_upper)[lines] = limit
        else:
            c = (self.nonbasic == j).argmax()
            child._levels[c] = (child.lower if self._directions[c] > 0 else child.upper)[j]
            child._directions[c] *= child.lower[j] < child.upper[j]
        return child

    def solve(self, most: int, cutoff: float = np.inf) -> Termination:
        """Take at most so many dual steps, and none once the cost passes `cutoff`."""
        cells, levels, directions = self.cells, self._levels, self._directions
        costs = cells[-1]
        for left in range(most, -1, -1):
            self.values = values = cells @ levels
            if values.item(-1) > cutoff:
                return Termination.CUT_OFF
            below, above = self._basic_lower - values, values - self._basic_upper
            violation = np.maximum(below, above)
            lines = (violation > _PRIMAL_TOLERANCE).nonzero()[0]
            if not lines.size and left == most:  # a branch may cut off less than the tolerance
                lines = self._branch_lines[violation.take(self._branch_lines) > 0]
            if not lines.size:
                return Termination.OPTIMAL
            if not left:
                break
            r = lines.item(0)
            if lines.size > 1:
                block, violation = cells.take(lines, 0), violation.take(lines)
                r = lines.item((violation * violation / (1 + np.vecdot(block, block))).argmax())
            rises = below.item(r) > 0
            rates = cells[r] * directions
            columns = (rates > _LEAST_PIVOT if rises else rates < -_LEAST_PIVOT).nonzero()[0]
            if not columns.size:
                self._farkas_line = r, -1.0 if rises else 1.0
                return Termination.INFEASIBLE
            # The tolerance breaks near ties toward a large pivot, without Harris's second pass.
            ratios = (np.abs(costs.take(columns)) + _DUAL_TOLERANCE) / rates.take(columns)
            self._exchange(r, columns.item(ratios.argmin() if rises else ratios.argmax()), rises)
        return Termination.UNFINISHED

    def point(self) -> Floats:
        """The value of every variable."""
        point = np.empty(self.lower.size)
        point[self.nonbasic], point[self.basic] = self._levels, self.values[:-1]
        return point

    def multipliers(self, infeasible: bool) -> Floats:
        """A multiplier for each variable: the reduced costs, or a Farkas ray if `infeasible`."""
        multipliers, (r, sign) = np.zeros(self.lower.size), self._farkas_line
        multipliers[self.nonbasic] = sign * self.cells[r] if infeasible else self.cells[-1]
        if infeasible:
            multipliers[self.basic[r]] = -sign
        return multipliers

    def statuses(self) -> bytes:
        """Each variable's BasisStatus. A fixed one is at the bound that makes it dual feasible."""
        statuses = np.empty(self.lower.size, np.uint8)
        statuses[self.basic] = self.values[:-1] < 0
        at_upper = np.where(self._directions == 0, self.cells[-1] < 0, self._directions < 0)
        statuses[self.nonbasic] = at_upper + BasisStatus.LOWER.value
        return statuses.tobytes()

    def _exchange(self, r: int, c: int, to_lower: bool) -> None:
        cells = self.cells
        pivot, line, column = cells.item(r, c), cells[r].copy(), cells[:, c].copy()
        line[c], column[r] = pivot - 1, pivot + 1  # so that one update gives these two as well
        dger(-1 / pivot, line, column, 1, 1, cells.T, 1, 1, 1)
        cells[r, c] = 1 / pivot
        entering = self.nonbasic.item(c)
        low, high = self._basic_lower.item(r), self._basic_upper.item(r)
        self.nonbasic[c], self.basic[r] = self.basic.item(r), entering
        self._levels[c] = low if to_lower else high
        self._directions[c] = low < high if to_lower else -(low < high)
        self._basic_lower[r] = self.lower.item(entering)
        self._basic_upper[r] = self.upper.item(entering)
        self.updates += 1
