"""Trying Definitions 1 and 2, and Lemma 1, on any square matrix. Indices start at 0."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from gjviz.algebra.formula import TooLong
from gjviz.algebra.matrix import Matrix, antisymmetrised, swapped
from gjviz.algebra.pivoting import add_last_row, gj_plus_stages
from gjviz.algebra.skew import Contradiction, Witness, latent_skew
from gjviz.problem.errors import InputError


class Kind(StrEnum):
    START = "start"
    PIVOT = "pivot"
    ADD_LAST_ROW = "add-last-row"
    SWAP = "swap"
    ANTISYMMETRISE = "antisymmetrise"


class Move(NamedTuple):
    kind: Kind
    i: int = 0
    j: int = 0


class Stage(NamedTuple):
    """A matrix, and the move that made it."""

    move: Move
    matrix: Matrix
    found: Witness | Contradiction
    working: tuple[Matrix, ...] = ()
    """Of a pivot: S1 and S2 of Definition 2."""


def stage_after(matrix: Matrix, move: Move = Move(Kind.START)) -> Stage:  # noqa: B008
    """Raises InputError for a move that cannot be made."""
    _check(matrix, move)
    try:
        *working, result = _made(matrix, move)
        return Stage(move, result, latent_skew(result), tuple(working))
    except TooLong as error:
        raise InputError(str(error)) from None


def ends_pair(stages: Sequence[Stage]) -> bool:
    """Whether Lemma 1 speaks of the last stage: two pivots on from an L-skew-sym matrix."""
    pivots = [n for n, stage in enumerate(stages) if stage.move.kind is Kind.PIVOT][-2:]
    if len(pivots) < 2 or pivots[1] != len(stages) - 1:
        return False
    before, first, *between, second = stages[pivots[0] - 1 :]
    columns = {first.move.i, second.move.i} - {len(before.matrix) - 1}
    return (
        isinstance(before.found, Witness)
        and len(columns) == 2
        and all(s.move.kind is Kind.ADD_LAST_ROW and s.move.i != first.move.i for s in between)
    )


def _check(S: Matrix, move: Move) -> None:
    kind, i, j = move
    adding = kind is Kind.ADD_LAST_ROW
    for index in (i, j):
        if not 0 <= index < len(S) - adding:
            what = "the last row can be added to rows" if adding else "the columns are"
            raise InputError(f"{what} 1 to {len(S) - adding}, not {index + 1}")
    if kind is Kind.PIVOT and not S[i][i]:
        remedy = f"add the last row to row {i + 1} first" if S[-1][i] else "take another column"
        raise InputError(f"the pivot element at ({i + 1}, {i + 1}) is 0, so {remedy}")


def _made(S: Matrix, move: Move) -> tuple[Matrix, ...]:
    match move.kind:
        case Kind.PIVOT:
            return gj_plus_stages(S, move.i)
        case Kind.ADD_LAST_ROW:
            return (add_last_row(S, move.i),)
        case Kind.SWAP:
            return (swapped(S, move.i, move.j),)
        case Kind.ANTISYMMETRISE:
            return (antisymmetrised(S),)
    return (S,)
