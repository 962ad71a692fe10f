"""A grid as LaTeX: a highlighted tabular, or a plain array."""

from functools import cache

from gjviz.display.grids.grid import FLAGGED, SIGNS, Cell, Grid, Header, Role, legend_sample
from gjviz.display.grids.table_setting import TableSetting
from gjviz.display.numbers.numerals import MINUS, Notation
from gjviz.display.style.theme import Theme
from gjviz.export import latex_math
from gjviz.export.latex_boxes import box_sample, boxes
from gjviz.export.latex_text import escaped

_COLOURS = (
    "pivot",
    "pivot_fill",
    "pivot_line",
    "unit",
    "negative",
    "changed",
    "dim",
    "accent",
    "ink",
)
_RING = (
    r"\tikz[baseline=(n.base)]{\node[draw=gjpivot,rounded corners=4pt,inner sep=2pt,"
    r"minimum width=1.2em,%s](n){\mbox{%s}};}"
)
# Innermost first. Each is a macro, so that a document can restyle it.
_MARKS = {
    FLAGGED: ("gjnegative", r"\textcolor{gjnegative}{\boldmath\underline{#1}}"),
    Role.NEXT_PIVOT: ("gjpivot", _RING % ("thick,fill=gjpivotfill", r"\boldmath#1")),
    Role.OTHER_PIVOT: ("gjother", _RING % ("densely dashed,semithick", "#1")),
    Role.CHANGED: ("gjchanged", r"#1\rlap{\textcolor{gjchanged}{$^{\bullet}$}}"),
}
_GAP = r"\hspace*{2.4em}"
"""What stands in a cell that is to be filled in."""


def definitions(theme: Theme) -> list[str]:
    """The colours and macros that a highlighted tabular uses."""
    colours = {name.replace("_", ""): getattr(theme, name)[1:].upper() for name in _COLOURS}
    return [
        *(rf"\providecolor{{gj{name}}}{{HTML}}{{{code}}}" for name, code in colours.items()),
        *(rf"\providecommand{{\{name}}}[1]{{{code}}}" for name, code in _MARKS.values()),
        r"\setlength{\fboxsep}{2pt}\setlength{\arrayrulewidth}{0.7pt}",
    ]


def tabular(grid: Grid, notation: Notation, setting: TableSetting) -> str:
    """The grid with its highlights, and with the names and numbers of its rows and columns."""
    if grid.boxed:
        return boxes(grid, notation, setting)

    def name(header: Header) -> str:
        text = escaped(header.name)
        turned = setting.is_upright(header.name)
        return _background(header.roles) + (rf"\rotatebox{{90}}{{{text}}}" if turned else text)

    columns = [*map(grid.column_header, range(grid.width))]
    top = [["", "", *map(name, columns)]]
    if any(header.number for header in columns):
        top.insert(0, ["", "", *(_background(h.roles) + _index(h) for h in columns)])
    rows = []
    for i in range(grid.height):
        header, cells = grid.row_header(i), (grid.cell(i, j) for j in range(grid.width))
        texts = (_GAP if grid.blank else _cell(cell, notation, setting.stacked) for cell in cells)
        strut = r"\rule[-1.05em]{0pt}{2.65em}" * (setting.stacked or grid.blank)
        rows.append(
            [strut + _index(header), _background(header.roles) + escaped(header.name), *texts]
        )
    if grid.side_notes:
        notes = [*[""] * (len(top) - 1), grid.side_notes.heading, *grid.side_notes.texts]
        for row, text in zip((*top, *rows), notes, strict=True):
            row.append(rf"\footnotesize {escaped(text)}")
    spacing = r"\renewcommand{\arraystretch}{1.3}" + r"\setlength{\tabcolsep}{3pt}" * setting.tight
    return "\n".join([spacing, *_environment("tabular", "rl|", grid, top, rows)])


def array(grid: Grid, notation: Notation) -> str:
    """The grid as a short array for math mode, with a box round its next pivot."""
    columns = [*map(grid.column_header, range(grid.width))]
    top = [["", *(latex_math.name(header.name) for header in columns)]]
    if grid.indexed:
        top.insert(0, ["", *(rf"\scriptstyle {h.number}" * bool(h.number) for h in columns)])
    rows = []
    for i in range(grid.height):
        header = grid.row_header(i)
        index = rf"{{\scriptstyle {header.number}}}\ " * bool(header.number)
        rows.append([index + latex_math.name(header.name)])
        for value, roles, corner in (grid.cell(i, j) for j in range(grid.width)):
            text = _GAP * grid.blank if value is None else latex_math.number(value, notation, True)
            sign = "".join(s.replace(MINUS, "-") for role, s in SIGNS.items() if role in roles)
            text = f"({text})" if Role.ASIDE in roles else text
            text = rf"\underline{{{text}}}" if Role.BASIC in roles else text
            if corner is not None:
                text = rf"{{{text}}}^{{{sign}\,[{latex_math.number(corner, notation, False)}]}}"
            rows[-1].append(rf"\fbox{{${text}$}}" if Role.NEXT_PIVOT in roles else text)
    return "\n".join(_environment("array", "l|", grid, top, rows))


def legend(grid: Grid) -> str:
    def sample(role: Role) -> str:
        if role is Role.UNIT:
            return r"\colorbox{gjunit}{$1$}"
        sample = legend_sample(role).replace(MINUS, "-").replace("±", r"\pm")
        if grid.boxed:
            return box_sample(role, sample and f"${sample}$")
        return _marked(f"${sample}$", role) + r"\,"

    return "\\quad\n".join(
        rf"\mbox{{{sample(role)}\enspace {escaped(name)}}}" for role, name in grid.key.items()
    )


def _environment(
    name: str, side: str, grid: Grid, top: list[list[str]], rows: list[list[str]]
) -> list[str]:
    lines = [" & ".join(row).strip() + r" \\" for row in (*top, *rows)]
    for i in range(grid.height + 1) if grid.blank else {0, *grid.ruled_rows()}:
        lines[len(top) + i - 1] += r" \hline"
    ruled = range(1, grid.width) if grid.blank else grid.ruled_columns()
    layout = side + "".join("|r" if j in ruled else "r" for j in range(grid.width))
    layout += "l" * bool(grid.side_notes)
    return [rf"\begin{{{name}}}{{{layout}}}", *lines, rf"\end{{{name}}}"]


def _index(header: Header) -> str:
    return rf"\textcolor{{gjdim}}{{\scriptsize {escaped(header.number)}}}"


@cache
def _background(roles: Role) -> str:
    if Role.UNIT in roles:
        return r"\cellcolor{gjunit}"
    return r"\cellcolor{gjpivotline}" if roles & (Role.PIVOT_LINE | Role.NEXT_PIVOT) else ""


def _cell(cell: Cell, notation: Notation, stacked: bool) -> str:
    if cell.value is None:
        return ""
    text = latex_math.number(cell.value, notation, stacked)
    style = r"\displaystyle" * (r"\frac" in text)
    return _background(cell.roles) + _marked(f"${style}{text}$", cell.roles)


def _marked(text: str, roles: Role) -> str:
    for name in _macros(roles):
        text = rf"\{name}{{{text}}}"
    return text


@cache
def _macros(roles: Role) -> list[str]:
    return [name for role, (name, _) in _MARKS.items() if role & roles]
