"""A workbook with a sheet for each step, and the highlights as formatting."""

import io
import math
import re
from collections.abc import Container, Iterable
from functools import cache
from itertools import count
from typing import Any

from xlsxwriter import Workbook

from gjviz.algebra.formula import Symbolic
from gjviz.cancellation import checkpoint
from gjviz.display.grids.excerpts import CornerGrid
from gjviz.display.grids.grid import LOOP, Cell, Grid, Role
from gjviz.display.numbers.numerals import Notation
from gjviz.export.cell_look import cell_look
from gjviz.export.csv import number_text
from gjviz.export.request import ExportRequest, TooLargeError
from gjviz.problem.numbers import to_float

_MAX_CELLS, _MAX_COLUMNS = 1_000_000, 16_383
_LONGEST_SHEET_NAME = 31
_SHORTER = (" → ", "→"), (" · ", " "), ("last row added to row", "add to row"), (" pivot", "")
_MOST_PLACES, _LARGEST_FRACTION = 4, 10**6
"""The bounds within which a spreadsheet finds the true fraction again from its float."""
_CHARACTER_PIXELS = 7
_MEDIUM, _DASHED = 2, 3  # XlsxWriter's borders
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")


def check_size(cells: int, columns: int) -> None:
    if cells > _MAX_CELLS or columns > _MAX_COLUMNS:
        raise TooLargeError(
            "too large for a workbook: export a selection, fewer steps, or one step as CSV"
        )


def render(grids: Iterable[Grid], request: ExportRequest) -> bytes:
    book = Workbook(stream := io.BytesIO(), {"in_memory": True})
    writer, cells, taken = _GridWriter(book, request), 0, set[str]()
    for number, grid in enumerate(grids):
        check_size(cells := cells + grid.height * grid.width, grid.width)
        is_step = request.of_tableaux and number < len(request.steps)
        title = request.view.full_title(*request.steps[number]) if is_step else "Table"
        taken.add((name := _sheet_name(title, taken)).lower())
        writer.fill(book.add_worksheet(name), grid)
    book.close()
    return stream.getvalue()


class _GridWriter:
    """Writes grids on the sheets of one workbook. Each format is made once, for all its cells."""

    def __init__(self, book: Any, request: ExportRequest) -> None:
        self._book, self._request = book, request
        self._name = book.add_format({"bold": True})
        self._heading = book.add_format({"bold": True, "align": "right"})
        self._note = book.add_format({"italic": True, "align": "left", "indent": 1})
        self._format = cache(self._new_format)

    def fill(self, sheet: Any, grid: Grid) -> None:
        """Write a grid on an empty sheet, with any corners below it, and lay the sheet out."""
        below, lengths = self._write(sheet, 0, grid)
        if grid.has_corners:
            self._write(sheet, below + 1, CornerGrid(grid))
        for j, longest in enumerate(lengths):
            width = min(50, max(10 if j else 24, longest + 3))
            sheet.set_column_pixels(j, j, width * _CHARACTER_PIXELS)
        sheet.freeze_panes("B3")
        sheet.set_landscape()
        sheet.set_margins(left=0.75, right=0.75, top=1, bottom=1)
        sheet.fit_to_pages(1, 1)

    def _write(self, sheet: Any, top: int, grid: Grid) -> tuple[int, list[int]]:
        """Write a grid and its legend from this row down.

        Returns the first row after them, and the length of each column's longest text.
        """
        lengths = [0] * (grid.width + 1 + bool(grid.side_notes))

        def write_measured(i: int, j: int, text: str, style: Any) -> None:
            _write_text(sheet, i, j, text, style)
            lengths[j] = max(lengths[j], len(text))

        _write_text(sheet, top, 0, grid.title, self._name)
        for j in range(grid.width):
            write_measured(top + 1, j + 1, grid.column_header(j).name, self._heading)
        for i in range(grid.height):
            checkpoint()
            write_measured(row := top + i + 2, 0, grid.row_header(i).name, self._name)
            for j in range(grid.width):
                content, style = self._content(grid.cell(i, j))
                if isinstance(content, float):
                    sheet.write_number(row, j + 1, content, style)
                else:
                    write_measured(row, j + 1, content, style)
        for i, text in enumerate(
            (grid.side_notes.heading, *grid.side_notes.texts) if grid.side_notes else (), top + 1
        ):
            write_measured(i, grid.width + 1, text, self._note)
        key = {role: name for role, name in grid.key.items() if role is not LOOP}
        for i, (role, name) in enumerate(key.items(), top + grid.height + 3):
            _write_text(sheet, i, 0, name, self._format(role))
        return top + grid.height + 3 + len(key), lengths

    def _content(self, cell: Cell) -> tuple[float | str, Any]:
        """What a cell holds, and its format."""
        value, roles, _ = cell
        if value is None:
            return "", self._format(roles)
        if isinstance(value, Symbolic):
            return str(value), self._format(roles, align="right")
        if not math.isfinite(rounded := to_float(value)):
            return number_text(value, Notation.DECIMALS), self._format(roles)
        denominator = value.as_integer_ratio()[1]
        if (
            1 < denominator < 10**_MOST_PLACES
            and abs(rounded) < _LARGEST_FRACTION
            and not (self._request.notation.decimals or isinstance(value, float))
        ):
            # One format serves every denominator of so many digits: Excel opens only about 200.
            return rounded, self._format(roles, num_format=f"0/{'?' * len(str(denominator))}")
        return rounded, self._format(roles)

    def _new_format(self, roles: Role, **settings: Any) -> Any:
        look = cell_look(roles, self._request.theme)
        if look.fill:
            settings["bg_color"] = f"#{look.fill}"
        if look.ring:
            settings |= {"border": _DASHED if look.is_dashed else _MEDIUM}
            settings |= {"border_color": f"#{look.ring}"}
        if look.ink:
            settings["font_color"] = f"#{look.ink}"
        if look.ink or look.bold:
            settings |= {"bold": look.bold, "italic": Role.ASIDE in roles}
        return self._book.add_format(settings) if settings else None


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    """Write text as it is, and never as a formula."""
    text = _printable(text)
    if not text:
        sheet.write_blank(row, column, None, style)
    elif text.startswith("<r>"):  # XlsxWriter would take it for its own markup
        sheet.write_rich_string(row, column, *text[:2], text[2:], *filter(None, [style]))
    else:
        sheet.write_string(row, column, text, style)


def _printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def _sheet_name(title: str, taken: Container[str]) -> str:
    """A step's title as a name that Excel accepts, and that is not `taken` in lower case."""
    name = re.sub(r"[][:*?/\\]|^'", " ", _printable(title))
    for long, short in _SHORTER:
        name = name.replace(long, short) if len(name) > _LONGEST_SHEET_NAME else name
    endings = (f" ({n})" * (n > 1) for n in count(1))
    names = (name[: _LONGEST_SHEET_NAME - len(end)].rstrip("' ") + end for end in endings)
    return next(each for each in names if each.lower() not in taken)
