"""Growing a saved tree again. Each step is checked, so a file is trusted no more than a search."""

from collections.abc import Iterable
from contextlib import ExitStack

from gjviz.cancellation import checkpoint
from gjviz.problem.answer import Result, Status
from gjviz.problem.cuts import CutKind
from gjviz.problem.errors import InputError
from gjviz.problem.integers import is_solution
from gjviz.solver.integer.search import TreeSearch
from gjviz.solver.integer.strategy import turn_to_floats
from gjviz.solver.integer.traced_nodes import Finisher
from gjviz.solver.integer.tree import (
    Node,
    NodeState,
    SavedBranching,
    SavedCuts,
    SavedFloatBranching,
    SavedPoint,
    SavedStep,
)
from gjviz.solver.linalg.blas import floating_point
from gjviz.solver.lp.solving import make_moves
from gjviz.solver.trace.builder import TraceBuilder
from gjviz.solver.trace.steps import Move


def regrow(search: TreeSearch, steps: Iterable[SavedStep]) -> None:
    """Make saved steps again. One that does not fit raises InputError."""
    nodes: list[Node | None] = [*search.nodes]  # by their saved numbers
    with ExitStack() as stack:
        for step in steps:
            checkpoint()
            if isinstance(step, SavedPoint | SavedFloatBranching) and not search.float_nodes:
                stack.enter_context(floating_point())
                turn_to_floats(search)
            if isinstance(step, SavedPoint):
                _offer(search, step)
                continue
            if not 0 <= step.node < len(nodes):
                raise InputError(f"there is no node {step.node}")
            node = nodes[step.node]
            if isinstance(step, SavedFloatBranching):
                nodes += _branch_in_floats(search, node, step)
            elif node is None or node.state is not NodeState.OPEN or search.float_nodes:
                raise InputError(f"node {step.node} cannot have such children")
            else:
                if isinstance(step, SavedCuts):
                    _cut(search, node, step)
                else:
                    _branch(search, node, step)
                nodes += node.children


def _by_moves(search: TreeSearch, node: Node, moves: list[Move]) -> Finisher:
    def finish(builder: TraceBuilder) -> Result:
        result = make_moves(builder, search.options, moves)
        if result.status is Status.LIMIT:
            raise InputError(f"a child of node {node.number} is not solved")
        return result

    return finish


def _branch(search: TreeSearch, node: Node, step: SavedBranching) -> None:
    if step.variable not in node.fractional:
        raise InputError(f"node {step.node} cannot branch on variable {step.variable + 1}")
    below = int(node.fractional[step.variable] // 1)
    search.split(
        node,
        step.variable,
        below,
        lambda up, _: _by_moves(search, node, step.up if up else step.down),
    )


def _cut(search: TreeSearch, node: Node, step: SavedCuts) -> None:
    known = step.kind is CutKind.COMBINED or node.fractional.keys() >= set(step.variables)
    if not (known and (cuts := search.cuts_at(node, step.kind, step.variables))):
        raise InputError(f"node {step.node} has no such cuts")
    solved = search.traced.solve(Node(node, cuts=cuts), _by_moves(search, node, step.moves))
    search.add_cuts(solved, step.kind, step.variables)


def _branch_in_floats(
    search: TreeSearch, node: Node | None, step: SavedFloatBranching
) -> list[Node | None]:
    """The two children. There are none if another machine's rounding has closed the node."""
    _, j, limit, cutoff = step
    variables, float_nodes = search.problem.variables, search.float_nodes
    if float_nodes and (node is None or (node.state is not NodeState.OPEN and not node.children)):
        return [None, None]
    fits = 0 <= j < len(variables) and variables[j].integer and abs(limit) < 2**53
    if not (
        float_nodes
        and node
        and not node.children
        and fits
        and float_nodes.can_branch(node, j, limit)
    ):
        raise InputError(f"node {step.node} cannot branch on variable {j + 1}")
    search.split(node, j, limit, lambda _, spent: search.by_rule(checkpoint, spent=spent), cutoff)
    return [*node.children]


def _offer(search: TreeSearch, step: SavedPoint) -> None:
    names = [variable.name for variable in search.problem.variables]
    point = dict(zip(names, step.values, strict=False))
    if len(names) != len(step.values) or not is_solution(search.problem, point):
        raise InputError("a saved point is not an integer solution")
    search.offer(point)
