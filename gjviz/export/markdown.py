"""Markdown tables, and lessons."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from gjviz.cancellation import checkpoint
from gjviz.display.grids.grid import SIGNS, STRUCK, Cell, Grid, Header, Role
from gjviz.display.numbers.numerals import Notation, numeral
from gjviz.display.text.statement import Statement, statement_cells, statement_lines
from gjviz.export.latex_math import is_portable, statement_array
from gjviz.export.lesson.lesson import Lesson
from gjviz.export.lesson.topic import Picture
from gjviz.export.request import ExportRequest, Rendered

_MARKS = {
    Role.ASIDE: "*{}*",
    Role.BASIC: "**{}**",
    STRUCK: "~~{}~~",
    Role.OTHER_PIVOT: "*({})*",
    Role.NEXT_PIVOT: "**[{}]**",
}
"""A cell gets the last of these that it has."""


def render(grids: Iterable[Grid], request: ExportRequest) -> bytes:
    return b"".join(chunks(grids, request))


def chunks(grids: Iterable[Grid], request: ExportRequest) -> Iterator[bytes]:
    """Yield the file table by table."""
    for number, grid in enumerate(grids):
        yield ("\n" * bool(number) + _table(grid, request.notation) + "\n").encode("utf-8")


def render_lessons(lessons: Sequence[Lesson]) -> Rendered:
    text = "\n\n---\n\n".join("\n\n".join(filter(None, _parts(lesson))) for lesson in lessons)
    return Rendered(f"{text}\n".encode(), partial(_pictures, lessons))


def _parts(lesson: Lesson) -> Iterator[str]:
    request = lesson.request
    yield request.title and f"# {_escaped(request.title)}"
    for heading, topic in lesson.headed_topics():
        yield heading and f"## {_escaped(heading)}"
        yield topic.title and f"**{_escaped(topic.title)}**"
        yield from map(_escaped, topic.before)
        if topic.statement:
            yield _statement(topic.statement)
        if topic.grid:
            yield _table(topic.grid, request.notation, captioned=True)
        yield from map(_escaped, topic.after if topic.grid else ())
        if topic.picture:
            yield f"![{topic.picture.view.title}]({_picture_name(request, topic.picture)})"
        yield from map(_escaped, () if topic.grid else topic.after)


def _statement(statement: Statement) -> str:
    if statement.is_table:
        head, *rows = ([*map(_escaped, row)] for row in statement_cells(statement))
        closing = statement_lines(statement._replace(rows=[], alignments=""))
        return "\n\n".join([_rows(head, rows), *map(_escaped, closing)])
    if statement.rows and is_portable(statement):
        return f"$$\n{statement_array(statement, 'text')}\n$$"
    return "\n".join(f"    {' '.join(line.splitlines())}" for line in statement_lines(statement))


def _picture_name(request: ExportRequest, picture: Picture) -> str:
    return request.picture_name(f"{picture.view.name}{f'-{picture.step}' * bool(picture.step)}.png")


def _pictures(lessons: Sequence[Lesson]) -> dict[str, bytes]:
    """The lessons' pictures by their names. GitHub shows none that is in the file."""
    from gjviz.export import png
    from gjviz.export.lesson.pictures import drawn

    return {
        _picture_name(each.request, picture): png.render([figure], replace(each.request, scale=0.5))
        for each in lessons
        for picture, figure in drawn(each, each.topics).items()
    }


def _rows(head: list[str], rows: list[list[str]], has_notes: bool = False) -> str:
    sides = ["---", *["--:"] * (len(head) - 1 - has_notes), *["---"] * has_notes]
    return "\n".join(f"| {' | '.join(row)} |" for row in (head, sides, *rows))


def _table(grid: Grid, notation: Notation, captioned: bool = False) -> str:
    def name(header: Header) -> str:
        return _escaped(f"{header.number * (captioned and grid.indexed)} {header.name}")

    columns = range(grid.width)
    rows = [["", *(name(grid.column_header(j)) for j in columns)]]
    used = set[Role | None]()
    for i in range(grid.height):
        checkpoint()
        cells = [grid.cell(i, j) for j in columns]
        rows.append([name(grid.row_header(i)), *(_cell(cell, notation) for cell in cells)])
        used.update(_mark(cell.roles) for cell in cells)
    if grid.side_notes:
        for row, text in zip(rows, (grid.side_notes.heading, *grid.side_notes.texts), strict=True):
            row.append(_escaped(text))
    table = _rows(rows[0], rows[1:], bool(grid.side_notes))
    entries = (
        f"{_MARKS[r].format(1)} {_escaped(name)}" for r, name in grid.key.items() if r in used
    )
    key = ", ".join([*entries, *["<sup>1</sup> cost"] * grid.has_corners])
    parts = (
        grid.title and f"**{_escaped(grid.title)}**",
        table,
        key and f"{key}.",
    )
    return "\n\n".join(filter(None, parts))


@cache
def _mark(roles: Role) -> Role | None:
    roles = roles & ~STRUCK if Role.BASIC in roles else roles
    return next((role for role in reversed(_MARKS) if role & roles), None)


def _cell(cell: Cell, notation: Notation) -> str:
    text = "" if cell.value is None else _escaped(numeral(cell.value, notation, 60))
    if (role := _mark(cell.roles)) and (text or role is Role.NEXT_PIVOT):
        text = _MARKS[role].format(text or " ")
    parts = [*(f"({sign})" for role, sign in SIGNS.items() if role in cell.roles), text]
    if cell.corner is not None:
        parts.insert(0, f"<sup>{numeral(cell.corner, notation, 60)}</sup>")
    return " ".join(filter(None, parts))


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&$~#!]|^[-+]", r"\\\g<0>", " ".join(text.split()))
