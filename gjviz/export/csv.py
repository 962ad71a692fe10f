"""CSV: a row of names, then the numbers, with each row's highlights in a last column of words."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import chain
from operator import or_

from gjviz.algebra.formula import Symbolic
from gjviz.cancellation import checkpoint
from gjviz.display.grids.excerpts import CornerGrid
from gjviz.display.grids.grid import Cell, Grid, Role
from gjviz.display.numbers.numerals import MINUS, Notation, numeral, whole
from gjviz.export.request import ExportRequest
from gjviz.formats.table.cells import as_text
from gjviz.problem.naming import unsubscripted
from gjviz.problem.numbers import Number

_DIGITS = 15  # what a spreadsheet keeps


def render(grids: Iterable[Grid], request: ExportRequest) -> bytes:
    return b"".join(chunks(grids, request))


def chunks(grids: Iterable[Grid], request: ExportRequest) -> Iterator[bytes]:
    """Yield the file line by line, so that a large one is never held whole."""
    yield codecs.BOM_UTF8  # Excel needs the mark to read UTF-8
    for number, grid in enumerate(grids):
        for row in chain([[]] if number else [], _rows(grid, request.notation)):
            csv.writer(line := io.StringIO()).writerow(row)
            yield line.getvalue().encode("utf-8")


def _rows(grid: Grid, notation: Notation) -> Iterator[list[str]]:
    names = [grid.title, *(grid.column_header(j).name for j in range(grid.width))]
    yield [*(as_text(unsubscripted(name)) for name in names), "highlights"]
    for i in range(grid.height):
        checkpoint()
        cells = [grid.cell(i, j) for j in range(grid.width)]
        numbers = [number_text(cell.value, notation) for cell in cells]
        yield [
            as_text(unsubscripted(grid.row_header(i).name)),
            *numbers,
            _highlights(cells, grid, notation),
        ]
    if grid.has_corners:
        yield from chain([[]], _rows(CornerGrid(grid), notation))


def number_text(value: Number | None, notation: Notation) -> str:
    if value is None:
        return ""
    if isinstance(value, Symbolic):
        return as_text(str(value))
    text = _decimal(value, notation).lstrip("≈") if notation.decimals else whole(value)
    return text.replace(MINUS, "-")


def _decimal(value: Number, notation: Notation) -> str:
    return numeral(value, notation, digits=_DIGITS)


def _highlights(cells: list[Cell], grid: Grid, notation: Notation) -> str:
    """Each role with the numbers of the columns that have it.

    Rounded numbers are listed here too, since a spreadsheet could not read them with a ≈.
    """
    present = reduce(or_, {cell.roles for cell in cells}, Role.NONE)
    columns = {
        name: [str(j) for j, cell in enumerate(cells, 1) if role & cell.roles]
        for role, name in grid.role_names.items()
        if role & present
    }
    if notation.decimals:
        texts = (_decimal(cell.value, notation) if cell.value else "" for cell in cells)
        columns["rounded"] = [str(j) for j, text in enumerate(texts, 1) if "≈" in text]
    return " | ".join(f"{name}: {' '.join(found)}" for name, found in columns.items() if found)
