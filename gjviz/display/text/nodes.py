"""A node of a branch-and-bound tree in words."""

from fractions import Fraction
from itertools import chain

from gjviz.display.numbers.numerals import MINUS, Notation, numeral
from gjviz.display.numbers.rounding import equation, marked
from gjviz.display.text.answer import count
from gjviz.display.text.cuts import cut_row_text, derivation, derivation_statement
from gjviz.display.text.equations import listed
from gjviz.display.text.statement import Statement
from gjviz.problem.answer import Values, shown_value
from gjviz.problem.cuts import CutKind
from gjviz.problem.integers import is_beaten, is_solution
from gjviz.problem.naming import Naming, variable_label
from gjviz.problem.numbers import to_float
from gjviz.solver.integer.search import TreeSearch
from gjviz.solver.integer.tree import NEARLY_WHOLE, Node, NodeState
from gjviz.solver.lp.run import LpSolve

_LONGEST_NAME, _LONGEST_CUT, _CUTS_TOLD = 14, 28, 3
_BOUNDS_OUT = "A whole point of node {number} gives {at_best} at best, so that node is bounded out."
_MOST_RECALLED = 300
"""The most nodes of a tree in which a whole point lists those that it bounds out."""


def node_title(node: Node) -> str:
    return f"Node {node.number}"


def branch_text(search: TreeSearch, node: Node, brief: bool = False) -> str:
    if len(node.cuts) > 1:
        return _added(node)
    if node.cuts:
        row = node.cuts[0].row
        text = cut_row_text(row, search.problem)
        is_long = brief and len(text) > _LONGEST_CUT
        return row.name if is_long else f"{_added(node).removeprefix('a ')} {text}"
    if node.branch is None:
        return "root"
    variable, up, limit = node.branch
    name = variable_label(search.problem.variables[variable].name)
    if brief and len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME - 5]}…{name[-4:]}"
    return f"{name} {'≥' if up else '≤'} {numeral(Fraction(limit))}"


def bound_text(search: TreeSearch, node: Node, notation: Notation) -> str:
    if node.objective is not None:
        return numeral(node.objective, notation, 12, digits=5)
    if node.bound is not None:
        bound = numeral(node.bound, notation, 10, digits=5)
        return f"≤ {bound}" if search.problem.maximise else f"≥ {bound}"
    unbounded = node.state is not NodeState.INFEASIBLE and search.root_result.certificate
    return ("∞" if search.problem.maximise else f"{MINUS}∞") if unbounded else ""


def state_text(search: TreeSearch, node: Node, solved: int | None = None) -> str:
    """Why a leaf is closed, as that is known in the end, or once node `solved` is."""
    if solved is not None and solved < len(search.nodes) - 1:
        if node is _best_node(search, solved):
            return "★ best so far"
        if _bounded_later(search, node, solved):
            return NodeState.OPEN
    elif node is search.incumbent:
        return "★ integer, best"
    marks = {NodeState.INTEGER: "✓ ", NodeState.INFEASIBLE: "✗ "}
    return "" if node.children else marks.get(node.state, "") + node.state


def point_text(search: TreeSearch, node: Node, notation: Notation) -> str:
    """A node's LP point in brief: all of it, or else some variables that are not whole."""
    values = {j: numeral(x, notation, 9, digits=4) for j, x in node.point.items()}
    if values and len(values) == len(search.problem.variables):
        return f"({', '.join(values.values())})"
    named = [
        equation(variable_label(search.problem.variables[j].name), text)
        for j, text in values.items()
    ]
    return ", ".join([*named, "…"] if named else [])


def describe(
    search: TreeSearch, node: Node, notation: Notation, naming: Naming, in_order: bool = False
) -> str:
    """A node's branches or cuts, its LP's objective and point, and what became of it.

    Told `in_order`, it gives nothing away of the nodes after it.
    """
    if node.cuts:
        opening = f"Node {node.number} adds {_added(node)}. {cut_story(search, node, naming)}"
    else:
        path = ", ".join(branch_text(search, each, True) for each in node.lineage()[1:][-6:])
        where = f" ({'…, ' * (node.depth > 6)}{path})" if path else ", the relaxation"
        opening = f"Node {node.number}{where}."
    return f"{opening} {_outcome(search, node, notation, in_order)}"


def cut_story(search: TreeSearch, node: Node, naming: Naming) -> str:
    """How a node's cuts were found. Of many, only the first is told."""
    assert node.parent
    names, cuts = search.traced.names(node.parent, naming), node.cuts
    told = cuts if len(cuts) <= _CUTS_TOLD else cuts[:1]
    sentences = [sentence for cut in told for sentence in derivation(cut, search.problem, names)]
    return " ".join(sentences + ["The others are found alike."] * (len(told) < len(cuts)))


def cut_derivations(search: TreeSearch, node: Node, naming: Naming) -> list[tuple[Statement, str]]:
    """The same as mathematics, each cut with a sentence. A branch has none."""
    if not node.cuts:
        return []
    assert node.parent
    names, cuts = search.traced.names(node.parent, naming), node.cuts
    told = cuts if len(cuts) <= _CUTS_TOLD else cuts[:1]
    words = [f"Node {node.number} adds {_added(node)} to node {node.parent.number}."]
    words += ["A cut loses no whole point."]
    words += ["This is the first, and the others are found alike."] * (len(told) < len(cuts))
    words += _artificials_sentence(search, node.parent)
    return [(derivation_statement(cut, search.problem, names), " ".join(words)) for cut in told]


def node_introduction(search: TreeSearch, node: Node, naming: Naming) -> str:
    """What a node below the root adds to its parent."""
    assert node.parent
    number, parent = node.number, node.parent.number
    if node.branch is None:
        text = (
            f"Node {number} adds {_added(node)} to node {parent}. {cut_story(search, node, naming)}"
        )
    else:
        text = f"Node {number} adds {branch_text(search, node)} to node {parent}."
        earlier = reversed(node.parent.lineage())
        if looser := next(
            (n for n in earlier if n.branch and n.branch[:2] == node.branch[:2]), None
        ):
            text += f" It takes over the row of {branch_text(search, looser)}."
    return " ".join([text, *_artificials_sentence(search, node.parent)])


def node_conclusion(search: TreeSearch, node: Node, lp: LpSolve, notation: Notation) -> str:
    """What became of a node, in words that fit the last tableau of `lp`, which solves it."""
    if node.moves is None and _is_elsewhere(node, lp):
        elsewhere = "The search, in floating point, took another optimum of this LP."
        return f"{elsewhere} {_outcome(search, node, notation)}"
    child, facts = (*node.children, None)[0], fractional_values(lp, notation)
    if child and child.branch and (fact := facts.get(child.branch.variable)):
        down, up = (branch_text(search, each) for each in node.children)
        return f"{fact} is not whole, so node {node.number} branches into {down} and {up}."
    source = child.cuts[0].source if child and len(child.cuts) == 1 else None
    if source is not None and (fact := facts.get(source)):
        return f"{fact} is not whole, so a cut is made from its row."
    return (_fate if child else _outcome)(search, node, notation)


def fractional_values(lp: LpSolve, notation: Notation) -> dict[int, str]:
    """Each integer variable that is not whole at an LP's point → its name with its value."""
    found, point = {}, _point(lp)
    for j, variable in enumerate(lp.problem.variables if point else ()):
        value = shown_value(lp.result, point[variable.name])
        off = abs(value - round(value)) > NEARLY_WHOLE if isinstance(value, float) else value % 1
        if variable.integer and off:
            found[j] = equation(variable_label(variable.name), marked(value, notation))
    return found


def _point(lp: LpSolve) -> Values:
    return (lp.result.certificate or {}).get("point", lp.result.variables)


def _is_elsewhere(node: Node, lp: LpSolve) -> bool:
    """Whether an LP's solve ends at another point than the one that the search kept."""
    point, variables = _point(lp), lp.problem.variables
    if point and node.state is NodeState.INTEGER and not is_solution(lp.problem, point):
        return True
    gaps = (to_float(point[variables[j].name]) - to_float(x) for j, x in node.point.items())
    return bool(point) and any(abs(gap) > NEARLY_WHOLE for gap in gaps)


def _artificials_sentence(search: TreeSearch, parent: Node) -> list[str]:
    """What a child of the root does with the artificials that Big-M still has, if it has any."""
    trace = search.root_trace.view()
    last = len(trace.steps) - 1
    artificial = trace.form_at(last).artificial
    if parent.parent or not (artificial and search.traced.system):
        return []
    if artificial.isdisjoint(trace.places(last)[0]):
        return ["The artificials are 0 for good, so their columns are dropped."]
    return ["The artificials are 0 for good, so they are driven out of the basis and dropped."]


def _added(node: Node) -> str:
    noun = "rounded row" if node.cuts[0].kind is CutKind.ROUNDING else "cut"
    return f"a {noun}" if len(node.cuts) == 1 else count(len(node.cuts), noun)


def _outcome(search: TreeSearch, node: Node, notation: Notation, in_order: bool = True) -> str:
    """A node's objective and point, and what became of it."""
    fate = _fate(search, node, notation, in_order)
    if node.objective is None:
        return fate
    variables = search.problem.variables
    named = [
        equation(variable_label(variables[j].name), marked(x, notation))
        for j, x in node.point.items()
    ]
    where = "at" if len(named) == len(variables) else "with"
    point = f" {where} {', '.join(named)}" if named else ""
    return f"Its LP gives {marked(node.objective, notation)}{point}. {fate}"


def _fate(search: TreeSearch, node: Node, notation: Notation, in_order: bool = True) -> str:
    if node.state is NodeState.CUT:
        return f"Its point is not whole, so {_added(node.children[0])} will be added."
    if node.children:
        down, up = (branch_text(search, child) for child in node.children)
        return f"Its point is not whole, so it branches into {down} and {up}."
    if node.state is NodeState.INFEASIBLE:
        return "No integer point meets its rows."
    if node.state is NodeState.INTEGER and in_order:
        return _whole_point(search, node, notation)
    if node.state is NodeState.INTEGER:
        return f"Its point is whole{', and the best found' * (node is search.incumbent)}."
    if node.state is NodeState.OPEN:
        return "It is still open."
    if in_order and _bounded_later(search, node, node.number):
        return "Its point is not whole, so it stays open for now."
    holding = _bounding_node(search, node)
    best = _whole_values(search)[holding] if holding else search.best
    if best is None or (node_bound := node.bound) is None:
        return "It is not needed, since an integer point is known."
    at_best = marked(node_bound, notation)
    is_rounded = node.objective is None or at_best != marked(node.objective, notation)
    holder = f"node {holding.number}" if holding else "the best point found"
    beaten = f"That cannot beat the {numeral(best, notation)} of {holder}, so it is bounded out."
    return f"A whole point here gives {at_best} at best. " * is_rounded + beaten


def _whole_point(search: TreeSearch, node: Node, notation: Notation) -> str:
    """What a whole point means for the nodes before it."""
    best = _best_node(search, node.number)
    if search.is_unbounded:
        return "Its point is whole, so the problem itself is unbounded."
    if best is None:
        return "Its point is whole."
    if best is not node:
        return f"Its point is whole, but no better than that of node {best.number}."
    is_last = node is search.nodes[-1] is search.incumbent
    text = f"Its point is whole, and the best {'found' if is_last else 'so far'}."
    waiting = (n for n in search.nodes[: node.number] if n.state is NodeState.BOUNDED_OUT)
    if len(search.nodes) > _MOST_RECALLED:
        return text
    closed = [each for each in waiting if _bounding_node(search, each) is node]
    if len(closed) == 1 and closed[0].bound is not None:
        number, at_best = closed[0].number, marked(closed[0].bound, notation)
        return f"{text} {_BOUNDS_OUT.format(number=number, at_best=at_best)}"
    names = listed([str(each.number) for each in closed])
    return text + f" No whole point of nodes {names} beats it, so they are bounded out." * bool(
        closed
    )


def _whole_values(search: TreeSearch) -> dict[Node, Fraction]:
    """Each node with a whole point → its objective. After floating point, only the best is sure."""
    if search.float_nodes or not search.root_result.proved:
        return (
            {search.incumbent: search.best} if search.incumbent and search.best is not None else {}
        )
    whole = (node for node in search.nodes if node.state is NodeState.INTEGER)
    return {node: node.objective for node in whole if isinstance(node.objective, Fraction)}


def _best_node(search: TreeSearch, solved: int) -> Node | None:
    """The first of the best nodes with a whole point, up to node `solved`."""
    values, best = _whole_values(search), max if search.problem.maximise else min
    return best((n for n in values if n.number <= solved), key=values.__getitem__, default=None)


def _bounding_node(search: TreeSearch, node: Node) -> Node | None:
    """The node that a bounded-out one cannot beat: the best before it, or else the first after."""
    values, earlier = _whole_values(search), filter(None, [_best_node(search, node.number)])
    beating = (
        n for n in chain(earlier, values) if is_beaten(search.problem, node.bound, values[n])
    )
    return next(beating, None)


def _bounded_later(search: TreeSearch, node: Node, solved: int) -> bool:
    is_cut_off = node.objective is None and node.bound is not None
    waited = node.state is NodeState.BOUNDED_OUT and not is_cut_off
    holding = _bounding_node(search, node) if waited else None
    return holding is not None and holding.number > solved
