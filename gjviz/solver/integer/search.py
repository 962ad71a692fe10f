"""Branch and bound (Land and Doig, 1960; Dakin, 1965): a search's tree, and how it grows."""

import copy
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple, Self

from gjviz.cancellation import checkpoint
from gjviz.problem.answer import Result, Status, Values
from gjviz.problem.cuts import Cut, CutKind
from gjviz.problem.integers import indivisible_row, is_beaten, is_solution, objective_at, whole_ray
from gjviz.problem.tightening import tightened_bounds
from gjviz.solver.integer.branching import BranchingRule
from gjviz.solver.integer.cutting import combined_cuts, gomory_cuts, named, rounding_cuts
from gjviz.solver.integer.frontier import Frontier
from gjviz.solver.integer.traced_nodes import Finisher, TracedNodes, by_rule
from gjviz.solver.integer.tree import (
    Branch,
    Node,
    NodeState,
    SavedBranching,
    SavedCuts,
    SavedFloatBranching,
    SavedPoint,
    SavedStep,
    SolvedNode,
)
from gjviz.solver.lp.options import DEPTH_FIRST, Options
from gjviz.solver.lp.run import LpSolve
from gjviz.solver.lp.solving import SolveStopped, StopCheck, make_moves
from gjviz.solver.trace.builder import TraceBuilder

if TYPE_CHECKING:
    from gjviz.solver.integer.float_nodes.nodes import FloatNodes

_DEEPEST = 1000
"""The depth at which a search that may not end is given up, beyond two levels for each variable."""
_LONG_DIVE = 30
SMALL_TREE = 300
"""The nodes up to which a search takes no short cuts, since someone may read them all."""
_NO_MORE_CUTS = "Cuts alone did not settle the problem, so the search went on by branching."
_UNBOUNDED = "The relaxation is unbounded, so the problem is unbounded if it has any integer point."


class SearchProgress(NamedTuple):
    """The best objective and the bound after so many nodes, in the user's sense."""

    nodes: int
    best: Fraction | None
    bound: Fraction | None


class TreeSearch:
    """A branch-and-bound search: its tree, its open nodes and its best integer point.

    `nodes` and `history` only grow, so another thread may watch them. A step that is stopped
    leaves the tree as it was.
    """

    def __init__(
        self,
        root: TraceBuilder,
        result: Result,
        options: Options,
        in_standard_form: bool = False,
    ) -> None:
        """Start from a solved root. Its method's equations are kept, unless `in_standard_form`."""
        self.options, self.in_standard_form = options, in_standard_form
        self.root, self.root_trace, self.root_result = root, root.trace, result
        self.problem = root.trace.form.problem
        self.nodes: list[Node] = []
        self.history: list[SearchProgress] = []
        self.saved_steps: list[SavedStep] = []
        self.best: Fraction | None = None
        self.incumbent: Node | None = None
        """The node of the best integer point. It is None if a dive found that point."""
        self.cuts_fell_short = False
        """Whether cuts alone were asked for, and the search had to go on by branching."""
        self.traced = TracedNodes(root, result, options, in_standard_form)
        self.float_nodes: FloatNodes | None = None
        """What solves the further branchings, if they keep no moves."""
        self._pairs, self._proved = 0, True
        self._point: Values = {}
        self._brancher, self._frontier = BranchingRule(), Frontier(self.problem.maximise)
        if indivisible_row(self.problem):
            self.traced.root.node.state = NodeState.INFEASIBLE
        self._add([self.traced.root])

    @property
    def pairs(self) -> int:
        return self._pairs + (self.float_nodes.pairs if self.float_nodes else 0)

    @property
    def cuts(self) -> list[Cut]:
        return [cut for node in self.nodes for cut in node.cuts]

    @property
    def gomory_cuts(self) -> list[Cut]:
        """The cuts that come from a source row, and not from rounding alone."""
        return [cut for cut in self.cuts if cut.kind is not CutKind.ROUNDING]

    @cached_property
    def may_not_end(self) -> bool:
        """Whether some integer variable has no bound that the rows imply."""
        return any(v.integer and None in (v.lower, v.upper) for v in tightened_bounds(self.problem))

    @property
    def is_unbounded(self) -> bool:
        return self.root_result.status is Status.UNBOUNDED

    def at_root(self) -> "TreeSearch":
        """A new search that has only this one's root."""
        return TreeSearch(self.root, self.root_result, self.options)

    def copy(self) -> Self:
        """A search that can grow from here, and leave this one as it is."""
        clone, nodes = copy.copy(self), {node: copy.copy(node) for node in self.nodes}
        for node in nodes.values():
            node.parent = node.parent and nodes[node.parent]
            node.children = tuple(nodes[child] for child in node.children)
        clone.nodes = [*nodes.values()]
        clone.incumbent = self.incumbent and nodes[self.incumbent]
        clone.history, clone.saved_steps = self.history[:], self.saved_steps[:]
        clone.traced = self.traced.copy(nodes)
        clone.float_nodes = self.float_nodes and self.float_nodes.copy(nodes)
        clone._brancher = copy.deepcopy(self._brancher)
        clone._frontier = self._frontier.copy(nodes)
        return clone

    def solve_of(self, node: Node) -> LpSolve:
        """The pivots of one node, with the answer to its LP. If it kept none, they are made now."""
        if node.parent is None:
            return LpSolve(self.root_trace.view(), self.root_result)
        builder = self.traced.builder_at_start(node)
        if node.moves is None:
            unlimited = replace(self.options, max_pairs=None)
            return LpSolve(builder.trace, by_rule(unlimited, checkpoint)(builder))
        return LpSolve(builder.trace, make_moves(builder, self.options, node.moves))

    def is_too_deep(self, node: Node) -> bool:
        return node.depth >= _DEEPEST + 2 * len(self.problem.variables) and self.may_not_end

    def next_node(self) -> Node | None:
        """The open node that the search would take.

        While a dive that may not end has found nothing, it takes turns with the oldest nodes.
        """
        frontier = self._frontier
        dives = self.options.search == DEPTH_FIRST and not self.is_unbounded
        node = frontier.newest() if dives else frontier.most_promising()
        stuck = node and node.depth > _LONG_DIVE and self.best is None and self.may_not_end
        return frontier.oldest() if stuck and len(self.history) % 2 else node

    def newest_node(self) -> Node | None:
        """The better open child of the last branching that has one, unless it is too deep."""
        node = self._frontier.newest()
        return None if node and self.is_too_deep(node) else node

    def next_variable(self, node: Node, trying: bool = False) -> int:
        """The variable to branch on. With `trying`, branches may be tried out to choose it."""
        trial = self.float_nodes.trial_degradation if trying and self.float_nodes else None
        return self._brancher.choose(node, self.options.branching, trial)

    def branch(self, node: Node, variable: int, check_stop: StopCheck = lambda: None) -> None:
        """Make and solve both children."""
        check_stop()
        below, cutoff = math.floor(node.fractional[variable]), len(self.nodes) > SMALL_TREE
        self.split(node, variable, below, partial(self.by_rule, check_stop), cutoff)

    def split(
        self,
        node: Node,
        variable: int,
        below: int,
        finisher: Callable[[bool, int], Finisher],
        cutoff: bool = False,
    ) -> None:
        """Branch at a limit. `finisher` is told which child is next, and the pairs spent so far.

        With `cutoff`, a child in floating point is left unfinished once it is bounded out.
        """
        solved: list[SolvedNode] = []
        for branch in (Branch(variable, False, below), Branch(variable, True, below + 1)):
            spent, child = sum(each.pairs for each in solved), Node(node, branch)

            def by_pairs(child: Node, up: bool = branch.up, spent: int = spent) -> SolvedNode:
                return self.traced.solve(child, finisher(up, spent))

            solved.append(
                self.float_nodes.solve(child, by_pairs, cutoff)
                if self.float_nodes
                else by_pairs(child)
            )
        limit, (down, up) = self.options.max_pairs, (each.node.moves for each in solved)
        if down is None or up is None:
            if limit is not None and self.pairs + sum(each.pairs for each in solved) > limit:
                raise SolveStopped
            self.saved_steps.append(SavedFloatBranching(node.number, variable, below, cutoff))
        else:
            self.saved_steps.append(SavedBranching(node.number, variable, down, up))
        for each in solved:
            self._brancher.learn(node, each.node)
        self._add(solved)

    def cuts_at(self, node: Node, kind: CutKind, sources: Sequence[int]) -> tuple[Cut, ...]:
        """The cuts of a kind at a node. FRACTIONAL gives a mixed-integer cut where it must.

        The sources are variables, but for COMBINED, whose sources are rows.
        """
        dictionary = self.traced.basis(node).exact_dictionary()
        if kind is CutKind.ROUNDING:
            found = rounding_cuts(dictionary)
        elif kind is CutKind.COMBINED:
            found = combined_cuts(dictionary, sources)
        else:
            found = [*gomory_cuts(dictionary, sources, strong=kind is CutKind.MIXED)]
        before = sum(len(each.cuts) for each in node.lineage())
        return named(found, dictionary.form.problem, before)

    def add_cuts(self, solved: SolvedNode, kind: CutKind, sources: Sequence[int]) -> None:
        """Put a solved child in the tree. `cuts_at` must give its cuts for `kind` and `sources`."""
        child = solved.node
        assert child.parent and child.moves is not None
        self.saved_steps.append(SavedCuts(child.parent.number, kind, [*sources], child.moves))
        self._add([solved])

    def cut(self, node: Node, kind: CutKind, sources: Sequence[int], check_stop: StopCheck) -> bool:
        """Add the cuts of these source variables, and solve on. Returns whether there were any."""
        check_stop()
        if cuts := self.cuts_at(node, kind, sources):
            solved = self.traced.solve(Node(node, cuts=cuts), self.by_rule(check_stop))
            self.add_cuts(solved, kind, sources)
        return bool(cuts)

    def offer(self, point: Values | None) -> None:
        """Take an integer point from outside the tree, if it is the best so far."""
        if point and self._improve(None, point):
            self.saved_steps.append(SavedPoint(list(point.values())))
            self._note_progress()

    def by_rule(self, check_stop: StopCheck, _: bool = False, spent: int = 0) -> Finisher:
        limit = self.options.max_pairs
        left = None if limit is None else limit - self.pairs - spent
        return by_rule(replace(self.options, max_pairs=left), check_stop)

    def result(self) -> Result:
        root, (nodes, best, bound) = self.root_result, self.history[-1]
        warnings = (
            *root.warnings,
            *[_UNBOUNDED] * self.is_unbounded,
            *[_NO_MORE_CUTS] * self.cuts_fell_short,
        )
        result = Result(status=Status.LIMIT, pairs=self.pairs, warnings=warnings, nodes=nodes)
        if self._point and root.certificate:
            ray = whole_ray(self.problem, root.certificate["ray"])
            escape = {"point": self._point, "ray": ray}
            return replace(result, status=root.status, certificate=escape, proved=self._proved)
        if best is not None and bound is not None:
            result = replace(result, gap=abs(bound - best) / max(Fraction(1), abs(best)))
        result = replace(result, best=best, bound=bound, variables=self._point)
        if node := self.next_node():
            if self.is_too_deep(node):
                warning = f"The search was given up at a depth of {node.depth:,}: it may never end."
                result = replace(result, warnings=(*warnings, warning))
            return result
        if self._point:
            return replace(result, status=Status.OPTIMAL, objective=best, proved=self._proved)
        certificate = root.certificate if root.status is Status.INFEASIBLE else None
        return replace(
            result, status=Status.INFEASIBLE, certificate=certificate, proved=self._proved
        )

    def _add(self, siblings: list[SolvedNode]) -> None:
        children = [each.node for each in siblings]
        if parent := children[0].parent:
            self._close(parent, NodeState.CUT if children[0].cuts else NodeState.BRANCHED)
        for number, (node, pairs, proved, point) in enumerate(siblings, len(self.nodes)):
            node.number, node.depth = number, parent.depth + 1 if parent else 0
            self._pairs += pairs
            self._proved &= proved
            if self.is_unbounded:  # the first integer point settles it, whatever its objective
                node.bound = None
            if point and node.state is NodeState.OPEN:
                node.state = NodeState.INTEGER
                self._improve(node, point)
        for node in children:
            if node.state is NodeState.OPEN and self._is_beaten(node):
                self._close(node, NodeState.BOUNDED_OUT)
        self._frontier.add(children)
        self.nodes += children
        if parent:
            parent.children = tuple(children)
        self._note_progress()

    def _improve(self, node: Node | None, point: Values) -> bool:
        """Take a point if it is better than the best, and close the nodes that it beats."""
        value, sense = objective_at(self.problem, point), 1 if self.problem.maximise else -1
        if self.best is not None and (self.is_unbounded or sense * (value - self.best) <= 0):
            return False
        self._proved &= is_solution(self.problem, point)
        self.best, self.incumbent, self._point = value, node, point
        if self.float_nodes:
            self.float_nodes.must_beat(value)
        for other in self._frontier:
            if self._is_beaten(other):
                self._close(other, NodeState.BOUNDED_OUT)
        return True

    def _is_beaten(self, node: Node) -> bool:
        """Whether the node cannot improve on the best point."""
        if self.best is None or self.is_unbounded:
            return self.best is not None
        if self.float_nodes and not is_beaten(self.problem, node.bound, self.best):
            self.float_nodes.refine(node)
        return is_beaten(self.problem, node.bound, self.best)

    def _close(self, node: Node, state: NodeState) -> None:
        node.state, node.fractional = state, {}
        self.traced.forget(node)
        if self.float_nodes:
            self.float_nodes.forget(node)

    def _note_progress(self) -> None:
        node = self._frontier.most_promising()
        known = (
            (None, None) if self.is_unbounded else (self.best, node.bound if node else self.best)
        )
        self.history.append(SearchProgress(len(self.nodes), *known))
