"""Finding the table on a sheet: its header, and what each column holds."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import count

from gjviz.cancellation import checkpoint
from gjviz.formats.spreadsheet.addresses import letters
from gjviz.formats.table import words
from gjviz.formats.table.cells import is_number, read_relation
from gjviz.formats.table.sheet import SheetLine, TotalCell
from gjviz.problem.errors import InputError
from gjviz.problem.limits import check_cells
from gjviz.problem.numbers import quoted

_SAMPLE = 64  # rows enough to tell the layout by


@dataclass(frozen=True)
class ColumnRoles:
    """A table's layout: its header, and which columns hold labels, variables and limits."""

    top: int  # the header's row, or 0 if there is none
    header: SheetLine | None
    captions: dict[int, str]  # the header, and any captions on a row of their own
    first: int  # labels stand to the left of this
    variables: dict[int, int]  # a column → the index of its variable
    total: int | None  # a column of left-hand sides
    relation: int
    rhs: int

    def labels(self, line: SheetLine) -> list[str]:
        """The row's filled cells to the left of the variables."""
        return [text for j, text in line.cells.items() if j < self.first]

    def values(self, line: SheetLine) -> list[str]:
        """The row's filled cells in the variables' columns."""
        return [text for j, text in line.cells.items() if j in self.variables]


@dataclass(frozen=True)
class TableLandmarks:
    """The rows by which a table is recognised: its captions, constraints and objectives."""

    captions: SheetLine | None  # the row that says “rhs”
    constraints: dict[SheetLine, int]  # each with the column of its relation
    objectives: dict[SheetLine, int]  # each with the column that says max or min

    @classmethod
    def of(cls, lines: Iterable[SheetLine]) -> "TableLandmarks":
        captions, constraints, joined, objectives = None, dict[SheetLine, int](), {}, {}
        for line in lines:
            checkpoint()
            items = list(line.cells.items())
            # The first cell may be a row's name, unless it is the only one.
            if not (captions or constraints) and any(t in words.RHS for _, t in items[1:] or items):
                captions = line
            elif relation := next((j for j, text in items[1:] if read_relation(text)), 0):
                constraints[line] = relation
            else:
                limit = next((j for j, text in items[1:] if words.joined_limit(text)), 0)
                senses = [j for j, text in items if words.sense_in(text) is not None]
                if limit and any(is_number(text) for j, text in items if j < limit):
                    joined[line] = limit
                elif senses and (
                    words.is_sense(line[senses[0]]) or any(map(is_number, line.cells.values()))
                ):
                    objectives[line] = senses[0]
        return cls(captions, constraints or joined, objectives)


def find_columns(lines: list[SheetLine]) -> ColumnRoles:
    marks = TableLandmarks.of(lines)
    votes = Counter(marks.constraints.values())
    relation = max(votes, key=lambda j: (votes[j], j), default=None)
    constraints = [line for line, j in marks.constraints.items() if j == relation]
    objectives = [line for line in marks.objectives if any(map(is_number, line.cells.values()))]
    anchors = constraints or objectives or list(marks.objectives)[-1:]
    if not anchors:
        raise InputError(
            "no problem is found here: a table has a row of variable names, a row that starts "
            "with max or min, and for each constraint a row with <=, >= or = in a cell of its own"
        )
    data = [*constraints, *objectives] or anchors
    numeric: set[int] = set()
    for line in data:
        numeric |= {j for j in line.cells.keys() - numeric if is_number(line[j])}
    filled = {j for j in numeric if relation is None or j < relation}
    header = _header([line for line in lines if line.row < anchors[0].row], marks, filled)
    captions = dict(header.cells) if header else {}
    if marks.captions:
        last = max(captions, default=-1)
        captions |= {j: text for j, text in marks.captions.cells.items() if j > last}
    if relation is None:
        relation, rhs = _without_constraints(captions, filled | {anchors[0].first})
    else:
        rhs = _rhs(captions, constraints, relation)
    end = min(relation, rhs)
    top = header.row if header else 0
    senses = [marks.objectives[line] for line in objectives or marks.objectives if line.row >= top]
    first = _first_variable(captions if header else None, data, senses, filled, end)
    if header:
        variables = [j for j in captions if first <= j < end]
        _check_labels(header, first, relation, filled)
    else:
        variables = list(range(first, max((j for j in filled if j < end), default=-1) + 1))
    total = max((j for j in (*variables, *filled) if first <= j < end), default=None)
    if total is not None and _holds_totals(captions.get(total, ""), constraints, total):
        variables = [j for j in variables if j != total]
    else:
        total = None
    index = {j: place for place, j in enumerate(variables)}
    return ColumnRoles(top, header, captions, first, index, total, relation, rhs)


def within_limit(lines: Iterable[SheetLine]) -> Iterator[SheetLine]:
    """Pass the lines on, but refuse a table as soon as it has too many."""
    head: list[SheetLine] = []
    columns, rows, due = None, 0, _SAMPLE
    for line in lines:
        if columns:
            rows += columns.relation in line.cells and line.cells[columns.relation] != "+"
            check_cells(rows, len(columns.variables), line.line)
        else:
            head.append(line)
            if len(head) == due:
                due *= 4
                rows = len(TableLandmarks.of(head).constraints)
                with suppress(InputError):  # the whole sheet may read better than its head
                    columns = find_columns(head) if rows > 1 else None
        yield line


def _header(above: list[SheetLine], marks: TableLandmarks, filled: set[int]) -> SheetLine | None:
    """The row that names most of the columns of numbers; of equals, the nearest."""

    def merit(line: SheetLine) -> tuple[int, bool, int, int]:
        names = [text for j, text in line.cells.items() if j in filled and text not in words.TOTAL]
        captioned = line is marks.captions
        keywords = all(words.type_of(text) or words.is_sense(text) for text in names)
        if not captioned and (keywords or any(map(is_number, names))):
            names = []
        return len(names), captioned, len(set(names)), line.row

    best = max(above, key=merit, default=None)
    if best and any(merit(best)[:2]):
        return best
    # With no numbers to go by, the nearest row that leaves its corner empty.
    corner = min((line.first for line in marks.objectives), default=0)
    return None if filled else next((x for x in reversed(above) if x.first > corner), None)


def _without_constraints(captions: dict[int, str], filled: set[int]) -> tuple[int, int]:
    """Where the relation and the right-hand side would stand."""
    rhs = next((j for j, text in captions.items() if text in words.RHS), None)
    if rhs is None:
        end = max(captions or filled) + 1
        return end, end + 1
    before = captions.get(rhs - 1)
    return (rhs - 1, rhs) if before is None or before in words.RELATION else (rhs + 1, rhs)


def _rhs(captions: dict[int, str], constraints: list[SheetLine], relation: int) -> int:
    if captions.get(relation - 1, "") in words.RHS and not any(
        is_number(line[relation + 1]) for line in constraints
    ):
        return relation - 1
    used = (j for cells in (captions, *(line.cells for line in constraints)) for j in cells)
    return min((j for j in used if j > relation), default=relation + 1)


def _first_variable(
    captions: dict[int, str] | None,
    data: list[SheetLine],
    senses: list[int],
    filled: set[int],
    end: int,
) -> int:
    last = max((j for j in (filled if captions is None else captions) if j < end), default=end)
    first = min(line.first for line in data)
    if senses and senses[0] < last:
        first = senses[0] + 1
    elif first < end:
        texts = [line[first].strip() for line in data if line[first]]
        worded = sum(text[0].isalpha() for text in texts) > len(texts) / 2
        if worded or (captions and (first not in captions or captions[first] in words.LABEL)):
            first += 1
    for j in count(first):
        caption = (captions or {}).get(j)
        if j >= end or j in filled or (caption is not None and caption not in words.LABEL):
            break
    return j


def _check_labels(header: SheetLine, first: int, relation: int, filled: set[int]) -> None:
    """Refuse a header that has a variable's name over the row names.

    A variable's name over the row names means that the header is out of line.
    """
    shifted = header[relation] in words.RHS and header[relation - 1] in words.RELATION
    for j, text in header.cells.items():
        if j < first and text not in words.LABEL and (j in filled or shifted):
            raise header.error(
                j,
                f"{quoted(text)} stands over the names of the rows. The variables' names must "
                f"start in column {letters(first)}",
            )


def _holds_totals(caption: str, constraints: list[SheetLine], column: int) -> bool:
    formulas = {isinstance(line[column], TotalCell) for line in constraints if line[column]}
    return caption in words.TOTAL or formulas == {True}
