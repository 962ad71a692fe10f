"""A grid as an HTML table. Each role is a class, which the page's style sheet draws."""

from dataclasses import asdict
from functools import cache
from html import escape

from gjviz.display.grids.grid import (
    FLAGGED,
    LOOP,
    Cell,
    Grid,
    Header,
    Role,
    legend_roles,
    legend_sample,
)
from gjviz.display.numbers.numerals import Notation, numeral
from gjviz.display.style.theme import DARK, Theme
from gjviz.display.text.labels import column_names
from gjviz.display.text.verdict import SkewVerdict
from gjviz.problem.standard import StandardForm

_LONGEST_FRACTION = 24
_LONGEST_LEVEL_NAME, _LEVEL_CHARACTERS = 8, 130
_LARGE_FROM = 14  # columns
_CLASSES = {
    Role.NEXT_PIVOT: "pivot",
    Role.OTHER_PIVOT: "other",
    Role.PIVOT_LINE: "line",
    Role.UNIT: "unit",
    FLAGGED: "negative",
    Role.BASIC: "basic",
    Role.ASIDE: "aside",
    Role.PLUS: "gains",
    Role.MINUS: "loses",
    LOOP: "loop",
    Role.ACROSS | Role.LOOP_LEFT: "west",
    Role.ACROSS | Role.LOOP_RIGHT: "east",
    Role.DOWN | Role.LOOP_UP: "north",
    Role.DOWN | Role.LOOP_DOWN: "south",
}


def colour_variables(theme: Theme) -> str:
    """The theme as the CSS variables that the tables' styles use."""
    named = {name: code for name, code in asdict(theme).items() if isinstance(code, str)}
    scheme = "dark" if theme is DARK else "light"
    return (
        "".join(f"--{name}: {code}; " for name, code in named.items()) + f"color-scheme: {scheme}"
    )


def has_long_names(form: StandardForm) -> bool:
    """Whether a solve's column headers are better set upright, at every step alike."""
    lengths = [*map(len, column_names(form))]
    return max(lengths) > _LONGEST_LEVEL_NAME and sum(lengths) > _LEVEL_CHARACTERS


def table(grid: Grid, notation: Notation, upright: bool, verdict: SkewVerdict | None = None) -> str:
    """A grid as an HTML figure, with the verdict or else the legend under it.

    End tags that HTML does not need are left out: a long solve has very many cells.
    """
    columns, ruled = range(grid.width), grid.ruled_columns()
    top = "".join(_header(grid.column_header(j), "col", j in ruled) for j in columns)
    rows = [
        f"<tr{' class=ruled' * (i in grid.ruled_rows())}>"
        + _header(grid.row_header(i), "row")
        + "".join(
            (_box if grid.boxed else _cell)(grid.cell(i, j), notation, j in ruled) for j in columns
        )
        for i in range(grid.height)
    ]
    if notes := grid.side_notes:
        top += f"<th scope=col class=note>{escape(notes.heading)}"
        rows = [
            f"{row}<td class=note>{escape(x)}" for row, x in zip(rows, notes.texts, strict=True)
        ]
    kind = "upright" * upright
    kind += " blank" * grid.blank + " boxed" * grid.boxed + " cornered" * grid.has_corners
    title = escape(grid.title)
    return (
        f"<figure{' class=large' * (grid.width >= _LARGE_FROM)}><figcaption>{title}</figcaption>"
        '<div class="scroll" tabindex="0">'
        f'<table class="{kind}" aria-label="{title}"><thead><tr><td>{top}<tbody>{"".join(rows)}'
        f"</table></div>{_verdict(verdict) if verdict else _legend(grid.key)}</figure>"
    )


def _header(header: Header, scope: str, ruled: bool = False) -> str:
    meaning = escape(": ".join(filter(None, (header.name, header.meaning))))
    return (
        f'<th scope={scope}{_classes(header.roles, False, ruled)} title="{meaning}">'
        f"<small>{escape(header.number)}</small> <span>{escape(header.name)}</span>"
    )


def _cell(cell: Cell, notation: Notation, ruled: bool) -> str:
    if cell.value is None:
        return f"<td{_classes(Role.NONE, False, ruled)}>"
    zero = not cell.value and Role.NEXT_PIVOT not in cell.roles
    text = "0" if zero else numeral(cell.value, notation, _LONGEST_FRACTION)
    return f"<td{_classes(cell.roles, zero, ruled)}>{text}"


def _box(cell: Cell, notation: Notation, ruled: bool) -> str:
    corner, value = (
        "" if each is None else numeral(each, notation, _LONGEST_FRACTION)
        for each in (cell.corner, cell.value)
    )
    if value and Role.ASIDE in cell.roles:  # not by a style, which a notebook may drop
        value = f"({value})"
    parts = (f"<{tag}>{text}</{tag}>" for tag, text in (("small", corner), ("span", value)) if text)
    return f"<td{_classes(cell.roles, False, ruled)}>{' '.join(parts)}"


@cache
def _classes(roles: Role, zero: bool = False, ruled: bool = False) -> str:
    names = [name for role, name in _CLASSES.items() if role & roles]
    names += ["zero"] * zero + ["apart"] * ruled
    return f' class="{" ".join(names)}"' if names else ""


def _legend(key: dict[Role, str]) -> str:
    entries = (
        f"<li><i{_classes(legend_roles(role))}>"
        f"{legend_sample(role) * (role in FLAGGED | Role.ASIDE)}</i>{escape(name)}"
        for role, name in key.items()
    )
    return f'<ul class="legend">{"".join(entries)}</ul>'


def _verdict(verdict: SkewVerdict) -> str:
    headline = "✓ " * verdict.holds + escape(verdict.headline)
    return (
        f'<p class="verdict"><b{" class=holds" * verdict.holds}>{headline}</b><br>'
        f"{escape(verdict.detail)}</p>"
    )
