"""How a search goes about its work: when it rounds, cuts, dives and turns to floating point."""

from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace
from random import Random

from gjviz.problem.cuts import CutKind
from gjviz.problem.numbers import to_float
from gjviz.solver.dictionaries.arithmetic import EXACT, FLOAT, uses_floats
from gjviz.solver.integer.cutting import by_fractional_part, named
from gjviz.solver.integer.search import SMALL_TREE, TreeSearch
from gjviz.solver.integer.tree import Node, NodeState
from gjviz.solver.linalg.blas import floating_point
from gjviz.solver.lp.options import AUTO_CUTS, ONLY_CUTS
from gjviz.solver.lp.solving import StopCheck
from gjviz.solver.rules.built_in import AUTO
from gjviz.solver.rules.textbook import TEXTBOOK_RULE

_TEACHING_VARIABLES, _TEACHING_NODES = 12, 63
"""A problem of so few variables keeps its plain tree, if that has no more nodes than this."""
_SINGLE_CUTS, _MOST_CUTS = 12, 200
_ROUNDS, _SOURCES = 6, 20
_FEW_VARIABLES = 30
"""Up to so many variables, branching is quick enough without cuts from combined rows."""
_WORTH = {CutKind.COMBINED: 2e-4, CutKind.MIXED: 2e-3}
"""The share of the objective by which a round must move the bound. Dense cuts must do more."""
_TAILING_OFF = 0.04
"""In a large problem, the share of the gain so far by which it must move the bound too."""
_DIVE_EVERY = 100
_LEAST_WAIT, _DIVE_PAIRS, _DIVE_PATIENCE = 20, 5, 50
"""A large tree's branchings between dives: at least so many, one for so many pairs that the last
dives took, and one for so many branchings since a dive found anything."""
_PLUNGE_SHARE, _LONGEST_PLUNGE = 100, 200
"""A plunge makes one node for so many that the tree has, and at most so many."""
_MOST_FLOAT_CELLS = 2_000_000


def run_search(search: TreeSearch, check_stop: StopCheck) -> None:
    """Grow the tree until the search is over or a limit stops it."""
    if search.options.cuts == ONLY_CUTS:
        _cutting_planes(search, check_stop)
    elif (
        len(search.nodes) == 1 and _can_grow(search, 2) and not _is_for_teaching(search, check_stop)
    ):
        search.cut(search.nodes[0], CutKind.ROUNDING, (), check_stop)
        kinds = [CutKind.COMBINED] * _is_large(search) + [CutKind.MIXED]
        for kind in kinds if search.options.cuts == AUTO_CUTS else ():
            for _ in range(_ROUNDS):
                if not _cut_round(search, kind, check_stop):
                    break
        if _may_use_floats(search):
            turn_to_floats(search)
    _branch(search, check_stop)


def turn_to_floats(search: TreeSearch) -> None:
    """Have the further nodes solved in floating point, if the last node is the only open one."""
    node = search.nodes[-1]
    if node.state is not NodeState.OPEN or any(each.branch for each in search.nodes):
        return
    basis = search.traced.basis(node)
    problem, statuses = basis.form.problem, basis.statuses()
    fits = 0 < len(problem.rows) * len(problem.variables) <= _MOST_FLOAT_CELLS
    if statuses and fits and not search.is_unbounded and uses_floats(basis.form, FLOAT):
        from gjviz.solver.integer.float_nodes.nodes import FloatNodes  # SciPy is slow to import

        search.float_nodes = FloatNodes(problem, statuses)
        if search.best is not None:
            search.float_nodes.must_beat(search.best)


def _may_use_floats(search: TreeSearch) -> bool:
    """Whether the user has left open how the nodes are solved."""
    options = search.options
    usual = TEXTBOOK_RULE if search.root_trace.form.system else AUTO
    return options.arithmetic != EXACT and options.rule in (AUTO, usual)


def _can_grow(search: TreeSearch, nodes: int) -> Node | None:
    """The next node, if there is one and the limits allow so many more."""
    node, most = search.next_node(), search.options.max_nodes
    allowed = most is None or len(search.nodes) + nodes <= most
    return node if allowed and node and node.fractional and not search.is_too_deep(node) else None


def _branch(search: TreeSearch, check_stop: StopCheck) -> None:
    # Dives and trial branches would spend the pairs of a limit on what the tree does not show.
    explorer = search.float_nodes if search.options.max_pairs is None else None
    chance, next_dive, last_find = Random(0), 0, 0
    with floating_point() if search.float_nodes else nullcontext():
        for turn, node in enumerate(_nodes_to_branch(search)):
            if explorer and turn == next_dive:
                best, pairs, wait = search.best, search.pairs, _DIVE_EVERY
                search.offer(explorer.dive(search.next_node() or node))
                if len(search.nodes) > SMALL_TREE:  # a dive from below repeats the tree's mistakes
                    top = next(each for each in search.nodes if each.state is not NodeState.CUT)
                    search.offer(explorer.dive(top, chance))
                    wait = (search.pairs - pairs) // _DIVE_PAIRS + (
                        turn - last_find
                    ) // _DIVE_PATIENCE
                last_find = last_find if search.best == best else turn
                next_dive += max(wait, _LEAST_WAIT)
            if node.state is NodeState.OPEN:
                search.branch(node, search.next_variable(node, trying=bool(explorer)), check_stop)


def _nodes_to_branch(search: TreeSearch) -> Iterator[Node]:
    """The search's next nodes. In a large tree each is followed by a plunge, depth first, below it.

    A plunge finds integer points, and works on tables that are still in memory.
    """
    while node := _can_grow(search, 2):
        first = len(search.nodes)
        yield node
        if search.float_nodes and first > SMALL_TREE:
            end = first + min(first // _PLUNGE_SHARE, _LONGEST_PLUNGE)
            while len(search.nodes) < end and _can_grow(search, 2):
                if not (node := search.newest_node()) or node.number < first:
                    break
                yield node


def _is_for_teaching(search: TreeSearch, check_stop: StopCheck) -> bool:
    """Whether the problem is small, and a plain search of it soon ends."""
    if len(search.problem.variables) > _TEACHING_VARIABLES:
        return False
    options = replace(search.options, max_nodes=_TEACHING_NODES, max_pairs=None)
    trial = TreeSearch(search.root, search.root_result, options, search.in_standard_form)
    _branch(trial, check_stop)
    return trial.next_node() is None


def _cutting_planes(search: TreeSearch, check_stop: StopCheck) -> None:
    """Add one Gomory cut after another, as a textbook does, while they can be had.

    Single cuts can make very slow headway, so later steps add a cut for every fractional variable.
    """
    while node := _can_grow(search, 1):
        sources = by_fractional_part(node.fractional) if len(search.cuts) < _MOST_CUTS else []
        groups = [[j] for j in sources] if node.depth < _SINGLE_CUTS else [sources]
        if not any(search.cut(node, CutKind.FRACTIONAL, group, check_stop) for group in groups):
            search.cuts_fell_short = True
            search.cut(node, CutKind.ROUNDING, (), check_stop)
            if _may_use_floats(search):
                turn_to_floats(search)
            return


def _cut_round(search: TreeSearch, kind: CutKind, check_stop: StopCheck) -> bool:
    """Add a round of mixed-integer cuts, if they move the bound. Only those that bind are kept."""
    node = _can_grow(search, 3)
    if node is None or node.objective is None:
        return False
    check_stop()
    traced, sources = search.traced, by_fractional_part(node.fractional)[:_SOURCES]
    if kind is CutKind.COMBINED:
        sources = [*range(len(traced.basis(node).form.problem.rows))]
    if not (cuts := search.cuts_at(node, kind, sources)):
        return False
    solved = traced.solve(Node(node, cuts=cuts), search.by_rule(check_stop))
    child, before = solved.node, to_float(node.objective)
    if child.fractional and child.objective is not None:
        basis = traced.basis(child)
        traced.forget(child)
        if abs(to_float(child.objective) - before) <= _least_gain(search, kind, before):
            return False
        first = basis.form.k - len(cuts)
        binding = [cut for i, cut in enumerate(cuts, first) if i in basis.pivoted]
        if len(binding) < len(cuts):
            earlier = sum(len(each.cuts) for each in node.lineage())
            kept = named(binding, search.problem, earlier)
            solved = traced.solve(Node(node, cuts=kept), search.by_rule(check_stop))
    sources = [cut.origin for cut in solved.node.cuts if cut.origin is not None]
    search.add_cuts(solved, kind, sources)
    return True


def _least_gain(search: TreeSearch, kind: CutKind, objective: float) -> float:
    """How far a round of cuts must move the objective, to be worth its rows."""
    gained = abs(objective - to_float(search.nodes[0].objective or 0))
    return max(_WORTH[kind] * abs(objective), _TAILING_OFF * gained * _is_large(search))


def _is_large(search: TreeSearch) -> bool:
    return len(search.problem.variables) > _FEW_VARIABLES
