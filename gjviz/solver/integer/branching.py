"""Pseudo-cost and reliability branching (Achterberg, Koch and Martin, 2005)."""

import math
from collections.abc import Callable

from gjviz.problem.numbers import to_float
from gjviz.solver.integer.cutting import by_fractional_part
from gjviz.solver.integer.tree import Branch, Node
from gjviz.solver.lp.options import MOST_FRACTIONAL

_LEAST_DEGRADATION = 1e-6
"""The least degradation that a side of a branch is scored with.

Without it, a side that costs nothing would hide what the other side costs.
"""
_RELIABLE = 4
_MOST_CANDIDATES = 8

Trial = Callable[[Node, Branch], float]
"""Strong branching: tries a branch out, and returns the degradation of the objective."""


class BranchingRule:
    """The chooser of the variable to branch on: by pseudo-costs, or the most fractional.

    A pseudo-cost is the mean degradation of the objective per unit change of a variable. Given a
    `Trial`, strong branching scores the best candidates whose pseudo-costs are not yet reliable.
    """

    def __init__(self) -> None:
        self._pseudo_costs: dict[tuple[int, bool], tuple[float, int]] = {}
        self._sum_of_means = 0.0

    def learn(self, parent: Node, child: Node) -> None:
        """Update the pseudo-costs with the degradation from a parent to its solved child."""
        reached = child.bound if child.objective is None else child.objective
        if child.branch and parent.objective is not None and reached is not None:
            self._record(parent, child.branch, abs(to_float(parent.objective - reached)))

    def choose(self, node: Node, branching: str, trial: Trial | None = None) -> int:
        """The fractional variable to branch on at this node. Ties go to the first variable."""
        if branching == MOST_FRACTIONAL or len(node.fractional) == 1:
            return by_fractional_part(node.fractional)[0]
        known, scores = self._pseudo_costs, {}
        average = (self._sum_of_means / len(known) if known else 1), 0
        for j, value in node.fractional.items():
            part = to_float(value % 1)
            down = known.get((j, False), average)[0] * part
            up = known.get((j, True), average)[0] * (1 - part)
            scores[j] = max(down, _LEAST_DEGRADATION) * max(up, _LEAST_DEGRADATION)
        if trial:
            for j in sorted(scores, key=scores.__getitem__, reverse=True)[:_MOST_CANDIDATES]:
                if min(known.get((j, up), average)[1] for up in (False, True)) < _RELIABLE:
                    scores[j] = self._strong_branching_score(node, j, trial)
                    if scores[j] == math.inf:
                        break
        return max(scores, key=scores.__getitem__)

    def _strong_branching_score(self, node: Node, j: int, trial: Trial) -> float:
        score, below = 1.0, math.floor(node.fractional[j])
        for branch in (Branch(j, False, below), Branch(j, True, below + 1)):
            degradation = trial(node, branch)
            score *= max(degradation, _LEAST_DEGRADATION)
            if degradation < math.inf:
                self._record(node, branch, degradation)
        return score

    def _record(self, parent: Node, branch: Branch, degradation: float) -> None:
        variable, up, limit = branch
        if distance := abs(to_float(parent.fractional.get(variable, limit) - limit)):
            mean, count = self._pseudo_costs.get((variable, up), (0.0, 0))
            change = (degradation / distance - mean) / (count + 1)
            self._pseudo_costs[variable, up] = mean + change, count + 1
            self._sum_of_means += change
