"""What the cells of an overview map are at one step, and where they lie in the tables."""

from dataclasses import dataclass

from gjviz.display.grids.grid import Place, Role
from gjviz.display.grids.scene import StepScene
from gjviz.display.grids.tableaux import FullGrid
from gjviz.display.numbers.numerals import Notation, numeral
from gjviz.features.overview.tiles import MappedMatrix, OverviewMap

_LONGEST_NAME = 24


@dataclass(frozen=True)
class MapPlaces:
    """A map's cells at one step: where they lie in the tables, and how they are described."""

    scene: StepScene
    matrix: MappedMatrix

    def to_tableau(self, cell: Place) -> Place:
        row, column = cell
        return cell if self._full else (row, self.scene.tableau.nonbasic_column(column))

    def from_tableau(self, cell: Place) -> Place:
        """The map's cell for a cell of [M q].

        S has no basic columns, so each stands for its complement.
        """
        return cell if self._full else (cell[0], self.scene.tableau.owner(cell[1]))

    def to_compact(self, cell: Place) -> Place | None:
        return FullGrid(self.scene).to_compact(*cell) if self._full else cell

    def from_compact(self, entry: Place) -> Place:
        return (entry[0], self.scene.tableau.nonbasic_column(entry[1])) if self._full else entry

    def mirror(self, cell: Place) -> Place | None:
        """The cell opposite this one across the diagonal of S, if there is one."""
        entry = self.to_compact(cell)
        return self.from_compact(entry[::-1]) if entry and entry[0] != entry[1] else None

    def pivots(self) -> dict[Role, Place]:
        scene, marks = self.scene, {}
        if (row := scene.other_pivot) is not None:
            made = self._full and row == scene.step.first
            place = (row, scene.tableau.basic_column(row))
            marks[Role.OTHER_PIVOT] = place if made else self.from_compact((row, row))
        if (row := scene.next_pivot) is not None:
            marks[Role.NEXT_PIVOT] = self.from_compact((row, row))
        return marks

    def blocks(self, rows: range, columns: range) -> list[tuple[Place, Place]]:
        """The first and last cells of a part of [M q]. In S it may wrap round, and make two."""
        size = self.scene.size
        if not rows or not columns or rows.stop > size or columns.stop > 2 * size:
            return []
        width = 2 * size if self._full else size
        first, last = columns[0] % width, columns[-1] % width
        if len(columns) >= width:
            runs = [] if len(rows) == size else [(0, width - 1)]
        else:
            runs = [(first, last)] if first <= last else [(0, last), (first, width - 1)]
        return [((rows[0], left), (rows[-1], right)) for left, right in runs]

    def describe(self, cell: Place, notation: Notation) -> str:
        scene, (row, column) = self.scene, cell
        tableau, names = scene.tableau, scene.names
        basic, across = tableau.basic_column(row) if row < scene.size else 0, column
        if not self._full:
            across = tableau.nonbasic_column(column)
        if self._shows_pair_start:  # the names are those from before the first pivot
            first = scene.step.first
            basic = tableau.nonbasic_column(row) if row == first else basic
            across = tableau.basic_column(column) if column == first else across
        down = f"row {row + 1} {_short(names[basic])}" if row < scene.size else "the last row"
        right = f"column {column + 1} {_short(names[across])}" if across < 2 * scene.size else "q"
        value = (
            scene.skew(*cell) if self.matrix is MappedMatrix.SKEW else scene.cell(row, across).value
        )
        assert value is not None
        numbers = numeral(value, notation)
        if self.matrix is MappedMatrix.SKEW and row != column:
            numbers += f", and its mirror is {numeral(scene.skew(column, row), notation)}"
        if self._shows_pair_start:
            numbers += f" (in P{scene.step.pairs})"
        return f"{down[0].upper()}{down[1:]}, {right}\n{numbers}"

    def caption(self, overview: OverviewMap) -> str:
        scene = self.scene
        if self._shows_pair_start:
            first = f"This is P{scene.step.pairs}: there is no β in mid-pair."
        elif self.matrix is MappedMatrix.SKEW:
            first = "Mirror entries have opposite colours."
        else:
            name = "S" if scene.step.first is None else "GJ⁺(S)"
            width = overview.across.size + 1
            first = f"{self.matrix if self._full else name} is {scene.size + 1:,} × {width:,}."
        if overview.down.tiles == scene.size:
            return f"{first}\nClick a cell to go there."
        among = "a sample of its entries" if overview.sampled else "its entries"
        return f"{first}\nA dot shows the largest of {among}. Click to go there."

    @property
    def _full(self) -> bool:
        return self.matrix is MappedMatrix.FULL

    @property
    def _shows_pair_start(self) -> bool:
        """Whether the map still shows the P that this pair began from."""
        return self.matrix is MappedMatrix.SKEW and self.scene.step.first is not None


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 7]}…{name[-6:]}"
