"""The matrices of the lab as grids, and what is said of them."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

from gjviz.algebra.matrix import Matrix
from gjviz.algebra.skew import Witness
from gjviz.display.grid import Cell, Grid, Header, Role
from gjviz.display.numerals import Notation, numeral, subscript
from gjviz.display.room import Room, room_for
from gjviz.display.verdict import Verdict
from gjviz.experiments.lemma import Kind, Move, Stage, ends_pair


class MatrixGrid(Grid):
    """`extra` names a column beyond the square."""

    def __init__(
        self,
        title: str,
        rows: Sequence[Sequence[Fraction | None]],
        extra: Literal["", "β", "unit"] = "",
        pivot: int | None = None,
        before: Matrix | None = None,
    ) -> None:
        self.title, self._rows, self._extra = title, rows, extra
        self._pivot, self._before = pivot, before
        self.height, self.width = len(rows), len(rows[0])
        self.last_rows, self.last_columns = int(self.height > 1), int(self.height > 1) + bool(extra)
        if pivot is not None:
            self.legend |= Role.NEXT_PIVOT
        if before:
            self.legend |= Role.CHANGED

    def cell(self, row: int, column: int) -> Cell:
        value, roles = self._rows[row][column], Role.NONE
        if self._pivot in (row, column):
            roles = Role.NEXT_PIVOT if row == column else Role.PIVOT_LINE
        if self._before and column < self.height and self._before[row][column] != value:
            roles |= Role.CHANGED
        return Cell(value, roles)

    def row_header(self, row: int) -> Header:
        return Header("", str(row + 1), roles=Role.PIVOT_LINE if row == self._pivot else Role.NONE)

    def column_header(self, column: int) -> Header:
        return Header("", self._extra) if column == self.height else self.row_header(column)

    def room(self, notation: Notation) -> Room:
        return room_for((x for row in self._rows for x in row), notation, Room(5, 5))


def stage_grid(stages: Sequence[Stage], at: int, name: str = "S") -> MatrixGrid:
    """With its β if it is L-skew-sym, and with the next stage's pivot ringed."""
    stage, title = stages[at], _notation(stages[: at + 1], name)
    coming = stages[at + 1].move if at + 1 < len(stages) else None
    pivot = coming.i if coming and coming.kind is Kind.PIVOT else None
    before = stages[at - 1].matrix if at else None
    beta = stage.found.beta if isinstance(stage.found, Witness) else [None] * len(stage.matrix)
    rows = [(*row, b) for row, b in zip(stage.matrix, beta, strict=True)]
    return MatrixGrid(title, rows, "β", pivot, before)


def working_grids(stage: Stage) -> list[MatrixGrid | None]:
    """The skew-symmetric matrix, then S1 and S2 of Definition 2, where there are such."""
    found, grids = stage.found, list[MatrixGrid | None]((None, None, None))
    if isinstance(found, Witness):
        grids[0] = MatrixGrid("S + β·(last row)", found.skew)
    if stage.working:
        attached, pivoted = stage.working
        grids[1] = MatrixGrid("S1", attached, "unit", stage.move.i)
        grids[2] = MatrixGrid("S2", pivoted, "unit")
    return grids


def _notation(stages: Sequence[Stage], name: str) -> str:
    """As the paper writes it, where a matrix keeps its name until its first pivot."""
    text = name
    for kind, i, j in (stage.move for stage in stages):
        if kind is Kind.PIVOT:
            text = f"GJ⁺{subscript(i + 1)}({text})"
        elif kind is Kind.SWAP:
            text += f"({i + 1}↔{j + 1})"
        elif kind is not Kind.START and text.startswith("GJ"):
            text += "′"
    return text if len(text) < 40 else f"{text[:15]}…"


def move_words(move: Move) -> str:
    return {
        Kind.START: "the matrix as given",
        Kind.PIVOT: f"GJ⁺ in column {move.i + 1}",
        Kind.ADD_LAST_ROW: f"add the last row to row {move.i + 1}",
        Kind.SWAP: f"swap {move.i + 1} and {move.j + 1}",
        Kind.ANTISYMMETRISE: "form A − Aᵀ",
    }[move.kind]


def verdict(stages: Sequence[Stage], notation: Notation = Notation.FRACTIONS) -> Verdict:
    """Of the last stage."""
    found = stages[-1].found
    holds = isinstance(found, Witness)
    lemma = f"Lemma 1 {'holds' if holds else 'fails'} for this pair." * ends_pair(stages)
    if isinstance(found, Witness):
        ratio = "no ratio" if found.ratio is None else f"ratio {numeral(found.ratio, notation, 40)}"
        return Verdict(True, f"L-skew-sym, {ratio}", lemma)
    places = " and ".join(f"({i + 1}, {j + 1})" for i, j in found.entries)
    why = f"No β makes it skew-symmetric at {places}."
    if found.entries[0] == (last := len(stages[-1].matrix) - 1, last):
        why = f"Definition 1 needs 0 in the corner, at {places}."
    return Verdict(False, "Not L-skew-sym", f"{why} {lemma}".strip())
