"""The moves and the branchings of a solve, as a .gjviz file holds them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from gjviz.problem.cuts import CutKind
from gjviz.problem.numbers import fraction_text, read_fraction
from gjviz.solution.record import Record, damaged, saved_field
from gjviz.solver.integer.tree import (
    SavedBranching,
    SavedCuts,
    SavedFloatBranching,
    SavedPoint,
    SavedStep,
)
from gjviz.solver.trace.steps import Move, Op, Reason

_FLAGS = "by_hand", "in_standard_form", "cuts_fell_short", "books_are_exact"
_ROW_KEYS = {
    Op.PIVOT: ("row",),
    Op.ADD_LAST_ROW: ("row",),
    Op.EXCHANGE: ("row", "other"),
    Op.PHASE_TWO: (),
}
"""Each kind of move, with the keys that give its rows."""


@dataclass(frozen=True)
class PivotRecord(Record):
    """The root's moves, and the steps by which any tree grew."""

    moves: list[Move]
    splits: Sequence[SavedStep] = ()
    by_hand: bool = False
    """Whether the user steered the tree."""
    in_standard_form: bool = False
    """Whether the nodes' moves are in the standard form, even under a textbook's method."""
    cuts_fell_short: bool = False
    books_are_exact: bool = False
    """Whether a textbook's method was pivoted exactly at any size, as it was before version 3."""

    @classmethod
    def read(cls, data: dict[str, Any], version: int) -> "PivotRecord":
        moves = _moves(data, "moves")
        splits = [*map(_split, saved_field(data, "splits", list))] if "splits" in data else []
        if version < 3:  # every node was pivoted in the standard form
            return cls(moves, splits, in_standard_form=bool(splits), books_are_exact=True)
        return cls(moves, splits, *(key in data and saved_field(data, key, bool) for key in _FLAGS))

    def data(self) -> dict[str, Any]:
        splits = {"splits": [*map(_written_step, self.splits)]} if self.splits else {}
        flags = {key: True for key in _FLAGS if getattr(self, key)}
        return {"moves": _written(self.moves), **splits, **flags}

    def check_place(self, part: int, step: int) -> None:
        nodes = [self.moves, *(each for split in self.splits for each in _children(split))]
        if not 0 <= part < len(nodes):
            raise damaged(f"its tree has no node {part}")
        kept = nodes[part]
        if step < 0 or (kept is not None and step >= len(kept) + 2):
            raise damaged(f"its trace has no step {step}")

    @property
    def used_own_rule(self) -> bool:
        return any(move.reason is Reason.OWN_RULE for move in self.moves)


def _written_step(step: SavedStep) -> dict[str, Any]:
    if isinstance(step, SavedPoint):
        return {"point": [*map(fraction_text, step.values)]}
    if isinstance(step, SavedCuts):
        variables = [j + 1 for j in step.variables]
        return {
            "node": step.node,
            "cuts": step.kind,
            "variables": variables,
            "moves": _written(step.moves),
        }
    place = {"node": step.node, "variable": step.variable + 1}
    if isinstance(step, SavedFloatBranching):
        return place | {"limit": step.limit} | ({"cutoff": True} if step.cutoff else {})
    return place | {"down": _written(step.down), "up": _written(step.up)}


def _written(moves: list[Move]) -> list[dict[str, Any]]:
    written = []
    for op, row, reason, other in moves:
        rows = {} if op is Op.PHASE_TWO else {"row": row + 1}
        rows |= {} if other is None else {"other": other + 1}
        written.append({"op": op, **rows, "reason": reason})
    return written


def _children(step: SavedStep) -> list[list[Move] | None]:
    """The moves of each node that a step makes, or None for a node that keeps none."""
    if isinstance(step, SavedBranching):
        return [step.down, step.up]
    if isinstance(step, SavedCuts):
        return [step.moves]
    return [None, None] if isinstance(step, SavedFloatBranching) else []


def _split(data: Any) -> SavedStep:
    if not isinstance(data, dict):
        raise damaged('"splits" holds something else')
    if "point" in data:
        return SavedPoint([read_fraction(str(value)) for value in saved_field(data, "point", list)])
    node = saved_field(data, "node", int)
    if "cuts" in data:
        variables = saved_field(data, "variables", list)
        if data["cuts"] not in tuple(CutKind) or any(type(j) is not int for j in variables):
            raise damaged(f"the cuts of node {node} are not cuts")
        return SavedCuts(
            node, CutKind(data["cuts"]), [j - 1 for j in variables], _moves(data, "moves")
        )
    variable = saved_field(data, "variable", int)
    if "limit" in data:
        limit = saved_field(data, "limit", int)
        return SavedFloatBranching(node, variable - 1, limit, data.get("cutoff") is True)
    return SavedBranching(node, variable - 1, _moves(data, "down"), _moves(data, "up"))


def _moves(data: dict[str, Any], key: str) -> list[Move]:
    return [_move(move, number) for number, move in enumerate(saved_field(data, key, list), 1)]


def _move(data: Any, number: int) -> Move:
    if (
        not isinstance(data, dict)
        or data.get("op") not in tuple(_ROW_KEYS)
        or any(type(data.get(key)) is not int for key in _ROW_KEYS[data["op"]])
        or data.get("reason") not in (None, *Reason)
    ):
        raise damaged(f"move {number} is not a move")
    rows, reason = {key: data[key] - 1 for key in _ROW_KEYS[data["op"]]}, data.get("reason")
    return Move(Op(data["op"]), reason=Reason(reason) if reason else None, **rows)
