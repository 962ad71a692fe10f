"""Whether an optimum is the only one: a search among the edges whose reduced cost is 0."""

from collections import Counter
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from gjviz.cancellation import cancellable
from gjviz.problem.answer import Values
from gjviz.problem.model import ZERO, Problem, Row, Variable
from gjviz.problem.numbers import to_flint, to_fraction
from gjviz.solver.analysis.vertex import DOWN, UP, OptimalVertex, reach
from gjviz.solver.lp.options import Options
from gjviz.solver.lp.run import solve_lp

_LARGEST_SEARCH = 250_000
"""The most cells that the auxiliary LP of `_search` may have."""
_SEARCH = Options(max_pairs=2000, time_limit=5)


class OtherOptima(NamedTuple):
    """Whether an optimum is unique, with another optimal point if it is not."""

    unique: bool | None
    """Whether the optimum is the only one. None if that was not settled."""
    other: Values | None = None


def find_other_optimum(vertex: OptimalVertex) -> OtherOptima:
    """Find whether the vertex is the only optimum, and another optimum if it is not.

    Any other optimum lies along a sum of edges that leave the objective as it is.
    """
    blocked = []
    for z, direction in level_moves(vertex):
        edge = {i: direction * rate for i, rate in vertex.edge(z).items()}
        unit = Fraction(vertex.units[z], abs(edge[z]))
        if reach(vertex.rooms, edge.items(), UP) != 0:
            return OtherOptima(False, _moved(vertex, edge, unit))
        blocked.append((edge, unit))
    return _search(vertex, blocked) if blocked else OtherOptima(True)


def level_moves(vertex: OptimalVertex) -> list[tuple[int, int]]:
    """Each nonbasic quantity that can move at no cost, with each direction in which it can."""
    free = (z for z in sorted(vertex.nonbasic) if not vertex.prices[z])
    return [(z, direction) for z in free for direction in vertex.directions(z)]


def _search(vertex: OptimalVertex, edges: list[tuple[dict[int, int], Fraction]]) -> OtherOptima:
    """Look for another optimum along a sum of edges, each of which alone is blocked at once.

    Each comes with the multiple that moves its own quantity by 1. A small auxiliary LP says
    whether every sum is blocked too.
    """
    blocking = [z for z in vertex.degenerate() if any(z in edge for edge, _ in edges)]
    if len(blocking) * len(edges) > _LARGEST_SEARCH:
        return OtherOptima(None)
    rows = []
    for z in cancellable(blocking):
        terms = {j: e[z] * unit / vertex.units[z] for j, (e, unit) in enumerate(edges) if z in e}
        low, high = (None if each in vertex.directions(z) else ZERO for each in (DOWN, UP))
        rows.append(Row(str(z), terms, low, high))
    weights = tuple(Variable(str(j)) for j in range(len(edges)))
    total = dict.fromkeys(range(len(edges)), Fraction(1))
    result = solve_lp(Problem(True, total, weights, tuple(rows)), _SEARCH).result
    if not result.proved:
        return OtherOptima(None)
    if result.certificate is None:
        return OtherOptima(True)
    shares = [
        w * unit for w, (_, unit) in zip(result.certificate["ray"].values(), edges, strict=True)
    ]
    common, change = lcm(*(share.denominator for share in shares)), Counter[int]()
    for share, (edge, _) in zip(shares, edges, strict=True):
        if multiple := int(share * common):
            change.update({z: multiple * rate for z, rate in edge.items()})
    rates = {z: rate for z, rate in change.items() if rate}
    return OtherOptima(False, _moved(vertex, rates, Fraction(1, common)))


def _moved(vertex: OptimalVertex, rates: dict[int, int], unit: Fraction) -> Values:
    """The point reached from the vertex at these rates.

    It goes as far as the limits allow, or by `unit` if they allow any distance.
    """
    step = to_flint(reach(vertex.rooms, rates.items(), UP) or unit)
    point = dict(zip((v.name for v in vertex.problem.variables), vertex.levels, strict=False))
    for j, name in enumerate(cancellable(point)):
        if j in rates:
            point[name] = to_fraction(to_flint(point[name]) + step * rates[j])
    return point
