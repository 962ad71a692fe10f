"""The nodes of a branch-and-bound tree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from gjviz.problem.answer import Values
from gjviz.problem.cuts import Cut, CutKind
from gjviz.problem.model import Problem, Row
from gjviz.problem.numbers import Number
from gjviz.solver.trace.steps import Move

NEARLY_WHOLE = 1e-6
_WHOLE_POINT, _PART_POINT = 6, 2


class NodeState(StrEnum):
    """Whether a node is still open, has been branched on or cut, or why it is a leaf."""

    OPEN = "open"
    BRANCHED = "branched"
    CUT = "cut"
    INTEGER = "integer"
    INFEASIBLE = "infeasible"
    BOUNDED_OUT = "bounded out"


class BasisStatus(IntEnum):
    """The status of a variable or a row in a basis over the user's own rows."""

    BASIC = 0
    NEGATIVE = 1
    """Basic and below zero, which matters for a free variable."""
    LOWER = 2
    UPPER = 3


class Branch(NamedTuple):
    """The limit that makes a child node: variable ≥ limit if `up`, and otherwise ≤ limit."""

    variable: int
    up: bool
    limit: int

    def row(self, problem: Problem) -> Row:
        """The branch as a row, under a name that no row of the problem has."""
        name = f"{problem.variables[self.variable].name}{'≥' if self.up else '≤'}{self.limit}"
        while any(row.name == name for row in problem.rows):
            name += "′"
        limit = Fraction(self.limit)
        sides = (limit, None) if self.up else (None, limit)
        return Row(name, {self.variable: Fraction(1)}, *sides)


class SavedBranching(NamedTuple):
    """One branching, as it is saved: the moves are those of the two children."""

    node: int
    variable: int
    down: list[Move]
    up: list[Move]


class SavedFloatBranching(NamedTuple):
    """A branching whose children keep no moves. The first child has variable ≤ limit."""

    node: int
    variable: int
    limit: int
    cutoff: bool = False
    """Whether a child's dual steps stop once it is bounded out."""


class SavedCuts(NamedTuple):
    """The cuts at a node, by their kind and origins, with the moves of its child."""

    node: int
    kind: CutKind
    variables: list[int]
    moves: list[Move]


class SavedPoint(NamedTuple):
    """An integer point that a dive found, outside the tree."""

    values: list[Fraction]


SavedStep = SavedBranching | SavedFloatBranching | SavedCuts | SavedPoint


@dataclass(eq=False, slots=True)
class Node:
    """A node of the tree: its parent's LP with a branch, or with cuts.

    Its LP is solved as soon as it is made. Nodes are numbered from 0, the root.
    """

    parent: "Node | None" = field(repr=False)
    branch: Branch | None = None
    cuts: tuple[Cut, ...] = ()
    number: int = 0
    moves: list[Move] | None = field(default=None, repr=False)
    """The moves that solved its LP, or None if they are worked out when someone looks."""
    basic: Sequence[int] = field(default=(), repr=False)
    """Its last basic variables, in its standard form, if it keeps moves and may have children."""
    basis: bytes = field(default=b"", repr=False)
    """The status of each variable and row at its optimum, if it keeps no moves."""
    objective: Number | None = None
    """Its LP's objective in the user's sense. None if infeasible, unbounded or unfinished."""
    bound: Fraction | None = None
    """An objective that no integer point of it beats."""
    point: dict[int, Number] = field(default_factory=dict, repr=False)
    """Its LP's point: all of it if there are few variables, and else a few that are not whole."""
    fractional: dict[int, Number] = field(default_factory=dict, repr=False)
    """The integer variables that are not whole at its point, while it is open."""
    depth: int = 0
    state: NodeState = NodeState.OPEN
    children: tuple["Node", ...] = field(default=(), repr=False)

    def lineage(self) -> list["Node"]:
        """The nodes from the root down to this one."""
        line = [self]
        while parent := line[-1].parent:
            line.append(parent)
        return line[::-1]

    def added_rows(self, problem: Problem) -> list[Row]:
        """What it adds to its parent's LP."""
        return [self.branch.row(problem)] if self.branch else [cut.row for cut in self.cuts]


class SolvedNode(NamedTuple):
    """A node that is not yet in the tree, with what its solve found."""

    node: Node
    pairs: int
    proved: bool = True
    integer_point: Values | None = None
    """Its LP's exact point, if that is whole where it must be."""


def shown_point(values: Sequence[Number], fractional: Mapping[int, Number]) -> dict[int, Number]:
    """The part of an LP's point that a node keeps."""
    if len(values) <= _WHOLE_POINT:
        return dict(enumerate(values))
    return dict(islice(fractional.items(), _PART_POINT))
