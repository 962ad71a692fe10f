"""Nodes of branch and bound (Dakin, 1965), solved in floating point and checked exactly.

Each is warm-started from its parent's table. The same tables serve strong branching and diving.
"""

import copy
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from random import Random
from typing import NamedTuple, Self

import numpy as np

from gjviz.problem.answer import Values
from gjviz.problem.integers import coefficient_gcd, is_beaten, is_solution, objective_at
from gjviz.problem.model import Problem
from gjviz.problem.numbers import Number, to_float
from gjviz.solver.integer.float_nodes.certificates import Limits, NodeChecks
from gjviz.solver.integer.float_nodes.table import BoundedTable, ScaledRows, Termination
from gjviz.solver.integer.tree import NEARLY_WHOLE, Branch, Node, NodeState, SolvedNode, shown_point
from gjviz.solver.linalg.types import Floats, SingularBasis

_CELLS_KEPT = 24_000_000
_MOST_UPDATES = 200
"""The exchanges after which a table is reinverted."""
_TRIAL_STEPS = 12
_TIE = 1e-7
_FINE_INTEGRALITY = 1e-11
"""The integrality tolerance for a node whose rounded point is not proved to be its best."""


class _OpenNode(NamedTuple):
    """What a node's children start from."""

    table: BoundedTable
    limits: Limits


class FloatNodes:
    """A solver of the nodes below one, whose LP is `problem` and whose basis is `statuses`."""

    def __init__(self, problem: Problem, statuses: bytes) -> None:
        self._problem, self._top_statuses = problem, statuses
        self._rows, self._checks = ScaledRows(problem), NodeChecks(problem)
        self._n = len(problem.variables)
        self._integers = np.flatnonzero([variable.integer for variable in problem.variables])
        self._objective_scale = (-1 if problem.maximise else 1) * self._rows.units.item(-1)
        self._constant = to_float(problem.constant)
        self._objective_step = to_float(coefficient_gcd(problem, problem.objective) or 0)
        self._dual_units = self._rows.units[-1] / self._rows.units[:-1]
        self._most_steps = 100 + 5 * self._rows.lower.size
        self._open: dict[Node, _OpenNode] = {}
        self._best: Fraction | None = None
        self._cutoff = math.inf
        """The scaled cost past which a table holds no better integer point."""
        self.pairs = 0
        """The exchanges so far of strong branching and dives."""

    def copy(self, nodes: Mapping[Node, Node]) -> Self:
        """This solver for a copy of the tree. `nodes` gives the copy of each node."""
        clone = copy.copy(self)
        clone._open = {nodes[node]: kept for node, kept in self._open.items() if node in nodes}
        return clone

    def must_beat(self, best: Fraction) -> None:
        """Take note of the objective of the best integer point so far."""
        cost = (to_float(best) - self._constant) / self._objective_scale
        margin = _TIE * (1 + abs(cost))
        step = self._objective_step / abs(self._objective_scale)
        self._best, self._cutoff = best, cost - max(step - margin, margin)

    def solve(self, node: Node, exactly: Callable[[Node], SolvedNode], cutoff: bool) -> SolvedNode:
        """Solve a new node's LP and fill the node in. Where a check fails, `exactly` solves it.

        With `cutoff`, the dual steps stop once they prove that the node is bounded out.
        """
        assert node.parent and node.branch
        with suppress(SingularBasis):
            if solved := self._solve(node, self._start(node.parent), node.branch, cutoff):
                return solved
        solved = exactly(node)
        node.moves, node.basis = None, node.parent.basis or self._top_statuses
        return solved

    def refine(self, node: Node) -> None:
        """Give a node that may tie with the best point the bound of its exact duals."""
        if node.basis and node.objective is not None and self._may_tie(node.objective):
            with suppress(SingularBasis):
                limits = self._open[node].limits if node in self._open else self._bounds(node)[2]
                self._tighten(node, self._checks.exact_bound(node.basis, limits))

    def trial_degradation(self, node: Node, branch: Branch) -> float:
        """A branch's degradation of the objective in a few dual steps, or ∞ if it is pruned."""
        with suppress(SingularBasis):
            start, cutoff = self._start(node).table, self._cutoff
            table = start.with_bound(*branch)
            outcome = table.solve(_TRIAL_STEPS, cutoff)
            self.pairs += table.updates - start.updates
            if outcome in (Termination.INFEASIBLE, Termination.CUT_OFF):
                return math.inf
            return float(abs((table.values[-1] - start.values[-1]) * self._objective_scale))
        return 0

    def dive(self, node: Node, chance: Random | None = None) -> Values | None:
        """A better integer point, found by diving: rounding one variable at a time; or None.

        With `chance`, the order is shuffled a little, and each rounding goes the cheaper way.
        """
        with suppress(SingularBasis):
            table: BoundedTable | None = self._start(node).table
            for _ in range(2 * self._integers.size):
                if table is None:
                    break
                levels = table.point()
                if not (fractional := self._fractional(levels)):
                    point = self._checks.exact_point(table.statuses(), levels)
                    return point if is_solution(self._problem, point) else None
                ranks = {
                    j: -x % 1 + (chance.random() if chance else 0) for j, x in fractional.items()
                }
                j = min(ranks, key=ranks.__getitem__)
                table = self._rounded(table, j, math.floor(fractional[j]), cheaper=bool(chance))
        return None

    def can_branch(self, node: Node, variable: int, limit: int) -> bool:
        """Whether both sides of a branching lie within the node's own bounds."""
        table = self._start(node).table
        return bool(table.lower[variable] < limit + 1 and limit < table.upper[variable])

    def forget(self, node: Node) -> None:
        self._open.pop(node, None)

    def _solve(
        self, node: Node, start: _OpenNode, branch: Branch, cutoff: bool
    ) -> SolvedNode | None:
        """The solved node, or None if floating point could not settle it."""
        assert node.parent
        checks, table = self._checks, start.table.with_bound(*branch)
        limits = checks.with_bound(start.limits, *branch)
        outcome = table.solve(self._most_steps, self._cutoff if cutoff else math.inf)
        if outcome is Termination.CUT_OFF:
            if is_beaten(
                self._problem, bound := checks.bound(self._duals(table), limits), self._best
            ):
                node.bound = bound
                return SolvedNode(node, table.updates - start.table.updates)
            outcome = table.solve(self._most_steps)
        pairs, infeasible = table.updates - start.table.updates, outcome is Termination.INFEASIBLE
        duals = self._duals(table, infeasible)
        lower, upper = (side[branch.variable] for side in limits)
        if (lower is not None and upper is not None and lower > upper) or (
            infeasible and checks.is_infeasible(duals, limits)
        ):
            node.state = NodeState.INFEASIBLE
            return SolvedNode(node, pairs)
        if outcome is not Termination.OPTIMAL or not math.isfinite(cost := table.values.item(-1)):
            return None
        levels, node.basis = table.point(), table.statuses()
        node.objective = cost * self._objective_scale + self._constant
        node.fractional = self._fractional(levels)
        node.bound, bound = node.parent.bound, checks.bound(duals, limits)
        self._tighten(node, bound)
        point = None
        doubtful = bound is None or self._may_tie(node.objective)
        if doubtful and not is_beaten(self._problem, node.bound, self._best):
            self._tighten(node, checks.exact_bound(node.basis, limits))
        if not is_beaten(self._problem, node.bound, self._best):
            if not (node.fractional or (point := self._best_point(node, levels, limits))):
                inside = (table.lower < levels) & (levels < table.upper)
                node.fractional = self._fractional(np.where(inside, levels, 0), _FINE_INTEGRALITY)
                if not node.fractional:
                    return None
            if not point:
                self._keep(node, _OpenNode(table, limits))
        node.point = shown_point(levels[: self._n].round(9).tolist(), node.fractional)
        return SolvedNode(node, pairs, True, point)

    def _rounded(
        self, start: BoundedTable, j: int, below: int, cheaper: bool
    ) -> BoundedTable | None:
        """The table with variable j rounded up, or else down; or the `cheaper` of the two."""
        found, cutoff, cost = None, self._cutoff, start.values.item(-1)
        for up in (True, False):  # rounding up decides more, as a rule
            trial = start.with_bound(j, up, below + up)
            outcome = trial.solve(self._most_steps, cutoff)
            self.pairs += trial.updates - start.updates
            if outcome is Termination.OPTIMAL:
                found, cutoff = trial, trial.values.item(-1)
                if not cheaper or cutoff <= cost + _TIE * (1 + abs(cost)):
                    break
        return found

    def _duals(self, table: BoundedTable, infeasible: bool = False) -> Floats:
        duals: Floats = table.multipliers(infeasible)[self._n :] * self._dual_units
        return duals

    def _best_point(self, node: Node, levels: Floats, limits: Limits) -> Values | None:
        """The integer point near these levels, if it is proved to be the node's best."""
        point = self._checks.exact_point(node.basis, levels)
        if not is_solution(self._problem, point):
            return None
        value = objective_at(self._problem, point)
        if not is_beaten(self._problem, node.bound, value):
            self._tighten(node, self._checks.exact_bound(node.basis, limits))
        if not is_beaten(self._problem, node.bound, value):
            return None
        node.objective = value
        return point

    def _start(self, node: Node) -> _OpenNode:
        known = self._open.get(node)
        if known is None or known.table.updates > _MOST_UPDATES:
            lower, upper, limits = (
                (known.table.lower, known.table.upper, known.limits)
                if known
                else self._bounds(node)
            )
            table = BoundedTable(self._rows, node.basis or self._top_statuses, lower, upper)
            self._keep(node, known := _OpenNode(table, limits))
        return known

    def _keep(self, node: Node, kept: _OpenNode) -> None:
        if len(self._open) * (kept.table.cells.size + 8 * kept.table.lower.size) > _CELLS_KEPT:
            del self._open[next(iter(self._open))]
        self._open[node] = kept

    def _bounds(self, node: Node) -> tuple[Floats, Floats, Limits]:
        lower, upper, limits = self._rows.lower.copy(), self._rows.upper.copy(), self._checks.limits
        latest = {(each.branch[:2]): each.branch for each in node.lineage() if each.branch}
        for branch in latest.values():
            (lower if branch.up else upper)[branch.variable] = branch.limit
            limits = self._checks.with_bound(limits, *branch)
        return lower, upper, limits

    def _fractional(self, levels: Floats, least: float = NEARLY_WHOLE) -> dict[int, Number]:
        values = levels.take(self._integers)
        places = (np.abs(values - np.rint(values)) > least).nonzero()[0]
        variables = self._integers.take(places).tolist()
        return dict(zip(variables, values.take(places).tolist(), strict=True))

    def _tighten(self, node: Node, bound: Fraction | None) -> None:
        if bound is not None and (
            node.bound is None or is_beaten(self._problem, bound, node.bound)
        ):
            node.bound = bound

    def _may_tie(self, objective: Number) -> bool:
        """Whether an LP's objective is no better than the best point's, but for rounding."""
        return (to_float(objective) - self._constant) / self._objective_scale > self._cutoff
