"""A large problem's floating-point dictionary, by the revised simplex method (Chvátal, 1983).

`refine` is a step of iterative refinement, after Gleixner, Steffy and Wolter (2016).
"""

import math
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from gjviz.solver.dictionaries.base import NOISE, BoundPairs, Scalar
from gjviz.solver.dictionaries.basis_state import BasisState
from gjviz.solver.dictionaries.rounded import RoundedDictionary
from gjviz.solver.dictionaries.sparse.equations import SparseEquations
from gjviz.solver.dictionaries.sparse.table import FactoredTable
from gjviz.solver.dictionaries.sparse.weights import DualEdgeWeights, PrimalEdgeWeights
from gjviz.solver.linalg.types import Floats, Indices, SingularBasis, Vector

_LARGE_VIOLATION = 1e-4  # the usual tolerance sees one of this size
_FINEST_TOLERANCE = 1e-40  # numbers written to 17 digits leave violations near 1e-17, and less


@dataclass(slots=True)
class _PendingExchange:
    """An exchange whose linear algebra is put off, since the next pair may make it a flip.

    If the entering variable overshoots its other bound, its partner leaves next. The two pairs
    come to a flip of that variable, and one exchange on the same line.
    """

    r: int
    c: int
    line: Floats
    rest: list[float]
    """The line's q and β, after the flips."""
    partner_line: int = -1
    """The line of the entering variable's partner."""
    flips: list[tuple[int, float, float]] = field(default_factory=list)
    """Each flipped z, with how far it moves for q and for β."""


class SparseDictionary(RoundedDictionary):
    """A dictionary over the sparse equations, which works lines and columns out when asked."""

    bound_pairs: BoundPairs

    def __init__(self, position: BasisState, equations: SparseEquations) -> None:
        super().__init__(position)
        self.bound_pairs, self._units = equations.bound_pairs, equations.units
        self._value_units = equations.value_unit, 1.0
        self._cost_units = equations.cost_unit, 1.0
        self._label_basis(position.pivoted)
        self._table = FactoredTable(equations, self)
        self._pending: _PendingExchange | None = None
        self._worst_column = 0
        self.relabelled: tuple[int, ...] = ()
        """The variables that the last exchange moved to another slot."""

    def refine(self, q: Floats) -> bool:
        table, units = self._table, self._units
        values = q[self.primal] / units[self.primal] / self._value_units[0]
        costs = q[self.dual] * units[self.dual] / self._cost_units[0]
        if (worst := -np.nanmin(np.append(values, costs))) > _LARGE_VIOLATION:
            return True
        for own, refined in ((table.values[0], values), (table.costs[0], costs)):
            np.copyto(own, refined, where=~np.isnan(refined))
        table.q_is_refined = True
        self.tolerance = max(min(self.tolerance, worst) * 1e-4, _FINEST_TOLERANCE)
        self.perturbation = 10 * self.tolerance
        return bool(worst > self.tolerance)

    def entry(self, r: int, c: int) -> Scalar:
        k, n = self.k, self.n
        if r >= k and c >= n:
            corner = self._table.corner[r - k][c - n]
            return corner * self._cost_units[r - k] * self._value_units[c - n]
        if c >= n:
            return self._border(self.primal.item(r), c - n)
        if r >= k:
            return self._border(self.dual.item(c), r - k)
        return self.skew(self.primal.item(r), self.dual.item(c))

    def skew(self, i: int, j: int) -> Scalar:
        """Entry (i, j) of K, read from the vector that holds all of row i."""
        primal = self.is_primal.item(i)
        if primal == self.is_primal.item(j):
            return 0
        a, b, units = self.slot.item(i), self.slot.item(j), self._units
        value = self._cell(a, b) if primal else -self._cell(b, a, by_column=True)
        ratio = units.item(i) / units.item(j)
        return 0.0 if abs(value) <= NOISE else value * ratio if primal else value / ratio

    def line(self, r: int) -> Vector:
        self._flush()
        return self._table.line(r) if r < self.k else self._table.costs[r - self.k]

    def column(self, c: int) -> Vector:
        self._flush()
        if c > self.n:
            self._table.refresh_beta()
        return self._table.column(c) if c < self.n else self._table.values[c - self.n]

    def floats(self, lines: Indices, columns: Indices) -> Floats:
        self._flush()
        k, n, table, block = self.k, self.n, self._table, np.empty((lines.size, columns.size))
        table.refresh_beta()
        down, across = lines < k, columns < n
        block[np.ix_(down, across)] = table.block(lines[down], columns[across])
        edge = np.hstack([table.values, np.array(table.corner).T])
        block[:, ~across] = edge[np.ix_(columns[~across] - n, lines)].T
        block[np.ix_(~down, across)] = table.costs[np.ix_(lines[~down] - k, columns[across])]
        block[np.abs(block) <= NOISE] = 0
        block *= np.append(self._units[self.primal], self._cost_units)[lines, None]
        block *= np.append(1 / self._units[self.dual], self._value_units)[columns]
        return block

    def unscaled(self, primal: bool, slots: Indices, vector: Vector) -> Vector:
        units = self._units[self.rows(primal)[slots]]
        return vector * units if primal else vector / units

    def edge_weights(self, primal: bool, slots: Indices) -> Vector:
        table, kind = self._table, DualEdgeWeights if primal else PrimalEdgeWeights
        if table.weights is None or type(table.weights) is not kind:
            table.weights = kind(table.basis)
        return table.weights.of(slots)

    def is_feasible(self) -> bool:
        step = self._pending
        if step and step.partner_line >= 0 and self._value(0, step.partner_line) < -self.tolerance:
            return False
        values = self.column(self.n)
        return bool(values.item(values.argmin()) >= -self.tolerance)

    def is_dual_feasible(self) -> bool:
        """Whether no dual row has q < 0. It leaves an exchange pending."""
        costs = self._table.costs[0]
        if step := self._pending:
            if self._cost(0, self._worst_column) < -self.tolerance:
                return False
            costs = costs - costs.item(step.c) / step.line.item(step.c) * step.line
            costs[step.c] = self._cost(0, step.c)
        self._worst_column = int(costs.argmin())
        return bool(costs.item(self._worst_column) >= -self.tolerance)

    def rejects_pivot(self, i: int, j: int) -> bool:
        self._flush()
        return self._table.rejects_pivot(*self._cell_of(i, j))

    def exchange(self, i: int, j: int) -> None:
        if not self.is_primal.item(i):
            i, j = j, i
        r, c, step = self.slot.item(i), self.slot.item(j), self._pending
        flips = step is not None and r == step.partner_line and c != step.c
        if not flips:
            self._flush()
        pivot = self._cell(r, c)
        if not NOISE < abs(pivot) < math.inf:
            raise SingularBasis
        values = [self._value(0, r), self._value(1, r)]
        for side, line in enumerate(self._table.corner):
            cost = self._cost(side, c)
            line[0] -= cost * values[0] / pivot
            line[1] -= cost * values[1] / pivot
        self.relabelled = i, j
        if step and flips:
            self._flip_entering(step, i, j)
        elif self.bound_pairs.partner.item(i) == j:
            self._table.flip(r, c)
            self._swap(i, j)
        else:
            partner_line = self._table.partner_slot(j)
            self._pending = _PendingExchange(r, c, self.line(r), values, partner_line)
            self._swap(i, j)

    def copy(self) -> Self:
        self._flush()
        clone = super().copy()
        clone._table = self._table.copy(clone)
        return clone

    def _lower(self, r: int, c: int, amount: int) -> None:
        table, step = self._table, self._pending
        if step and (r == step.r or c == step.c):
            self._flush()
        primal = r < self.k
        variable = self.primal.item(r) if primal else self.dual.item(c)
        unit = self._units.item(variable)
        change = amount / unit if primal else amount * unit
        (table.values if primal else table.costs)[1, r if primal else c] -= change
        table.sources.lower_beta(variable, primal, change)

    def _border(self, i: int, offset: int) -> Scalar:
        if self.is_primal.item(i):
            value = self._value(offset, self.slot.item(i))
            unit = self._value_units[offset] * self._units.item(i)
        else:
            value = self._cost(offset, self.slot.item(i))
            unit = self._cost_units[offset] / self._units.item(i)
        return value * unit if abs(value) > self.tolerance * 1e-3 else 0.0

    def _value(self, side: int, r: int) -> float:
        """q or β of a line, scaled."""
        table = self._table
        if step := self._pending:
            if r == step.partner_line:
                return float(table.values.item(side, r) - step.rest[side] / step.line.item(step.c))
            self._flush()
        if side and table.beta_is_stale and table.basis.signs.item(r):
            table.refresh_beta()
        return float(table.values.item(side, r))

    def _cost(self, side: int, c: int) -> float:
        """q or β of a column, scaled."""
        cost: float = self._table.costs.item(side, c)
        if not (step := self._pending):
            return cost
        rate: float = self._table.costs.item(side, step.c) / step.line.item(step.c)
        return -rate if c == step.c else cost - rate * step.line.item(c)

    def _cell(self, r: int, c: int, by_column: bool = False) -> float:
        """An entry of D, scaled."""
        if step := self._pending:
            if r == step.partner_line:
                return float(-(1 if c == step.c else step.line.item(c)) / step.line.item(step.c))
            self._flush()
        return self._table.cell(r, c, by_column)

    def _flip_entering(self, step: _PendingExchange, partner: int, entering: int) -> None:
        """Flip the pending exchange's entering variable, and let `entering` enter instead."""
        r, c, basis = step.partner_line, step.c, self._table.basis
        widths = self._table.values[:, r].tolist()
        entry, direction = step.line.item(c), basis.directions.item(c)
        step.rest = [rest - entry * width for rest, width in zip(step.rest, widths, strict=True)]
        if not step.flips:
            step.line = step.line.copy()
        step.flips.append((basis.nonbasic.item(c), direction * widths[0], direction * widths[1]))
        step.line[c] = -entry
        self._table.swap_bound(c)
        flipped, leaving = self.primal.item(step.r), self.dual.item(c)
        step.c, step.partner_line = self.slot.item(entering), self._table.partner_slot(entering)
        self.primal[r], self.primal[step.r] = flipped, entering
        self.dual[c], self.dual[step.c] = partner, leaving
        slot = self.slot
        slot[flipped], slot[entering], slot[partner], slot[leaving] = r, step.r, c, step.c
        self.is_primal[partner], self.is_primal[entering] = False, True
        self.relabelled += flipped, leaving

    def _flush(self) -> None:
        """Do the linear algebra of the pending exchange, if there is one."""
        if step := self._pending:
            self._pending, table = None, self._table
            if step.flips:
                table.values -= table.basis.flip_update(step.flips)
            table.exchange(step.r, step.c, step.line, step.partner_line)
