"""The sensitivity report as two plain tables and its notes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from gjviz.display.numbers.numerals import Notation, numeral
from gjviz.display.text.conventions import Conventions
from gjviz.display.text.labels import ProblemLabels
from gjviz.display.text.statement import Phrase, Statement, Words
from gjviz.problem.model import Problem
from gjviz.problem.numbers import Number, quoted
from gjviz.solver.analysis.sensitivity import AllowedRange, Sensitivity

Entry = str | Number
NO_LIMIT = "no limit"
ESTIMATED_NO_LIMIT = f"≈{NO_LIMIT}"
_RELATIONS = {"<=": "≤", ">=": "≥", "=": "="}
_NAMES_SHOWN, _LONGEST_ENTRY = 4, 16
_SIDES = (
    "While one right-hand side stays in its range, each unit of it changes the objective by its "
    "dual."
)
_COSTS = "While one cost stays in its range, the point stays optimal."


class ReportColumn(NamedTuple):
    """A column of the report: its heading, and the explanation for its tooltip."""

    heading: str
    meaning: str


class ReportTable(NamedTuple):
    """One table of the sensitivity report. Each row starts with a name of the user's."""

    title: str
    columns: tuple[ReportColumn, ...]
    rows: list[tuple[Entry, ...]]


def _range_columns(what: str) -> tuple[ReportColumn, ReportColumn]:
    rest = f"{what} at which the basis stays optimal, if nothing else changes"
    return ReportColumn("From", f"The least {rest}"), ReportColumn("To", f"The greatest {rest}")


_ROW_COLUMNS: tuple[ReportColumn, ...] = (
    ReportColumn("Row", "A range row has a line for each side"),
    ReportColumn("Activity", "The row's left-hand side at the optimum"),
    ReportColumn("", "The row's relation"),
    ReportColumn("RHS", "The right-hand side"),
    *_range_columns("right-hand side"),
    ReportColumn("Slack", "How far the activity is from the right-hand side"),
    ReportColumn("Dual", "The objective's change per unit of right-hand side, within its range"),
)
_VARIABLE_COLUMNS: tuple[ReportColumn, ...] = (
    ReportColumn("Variable", "The variable's name"),
    ReportColumn("Value", "Its value at the optimum"),
    ReportColumn("Cost", "Its coefficient in the objective"),
    *_range_columns("cost"),
    ReportColumn("Reduced cost", "The objective's change per unit that the variable is forced up"),
)
_OTHER = ReportColumn("Other optimum", "Its value at another point with the same objective")


def labelled_report(report: Sensitivity, problem: Problem) -> Sensitivity:
    """The report with the names that the window shows: x₁ and row 1."""
    variables, rows = ProblemLabels.of(problem)
    return replace(
        report,
        sides=[side._replace(name=rows[side.name]) for side in report.sides],
        costs=[cost._replace(name=variables[cost.name]) for cost in report.costs],
        degenerate_rows=[rows[name] for name in report.degenerate_rows],
        degenerate_variables=[variables[name] for name in report.degenerate_variables],
    )


def tables(
    report: Sensitivity, maximise: bool = True, conventions: Conventions | None = None
) -> tuple[ReportTable, ReportTable]:
    """The report's table of right-hand-side ranges, and its table of cost ranges.

    With `conventions`, reduced costs and duals have the signs of the simplex tableau.
    """
    row_columns, columns, dual_sign, cost_sign = _ROW_COLUMNS, _VARIABLE_COLUMNS, 1, 1
    if conventions:
        dual_sign, cost_sign = (
            conventions.objective_sign(maximise),
            -conventions.cost_sign(maximise),
        )
        of = ", for −z" * (dual_sign < 0)
        meaning = "Its reduced cost, with the sign that it has in the simplex tableau"
        columns = (*columns[:-1], ReportColumn(conventions.cost_name + of, meaning))
        row_columns = (*row_columns[:-1], row_columns[-1]._replace(heading=f"Dual{of}"))
    sides: list[tuple[Entry, ...]] = [
        (
            s.name,
            s.activity,
            _RELATIONS[s.relation],
            s.rhs,
            *_ends(s.range, s.quantity in report.estimated and not s.slack),
            s.slack,
            s.dual if dual_sign > 0 else -s.dual,
        )
        for s in report.sides
    ]
    other = [*(report.optima.other or {}).values()]
    costs: list[tuple[Entry, ...]] = [
        (
            c.name,
            c.value,
            c.cost,
            *_ends(c.range, c.quantity in report.estimated),
            c.reduced_cost if cost_sign > 0 else -c.reduced_cost,
        )
        + ((other[c.quantity],) if other else ())
        for c in report.costs
    ]
    return (
        ReportTable("Right-hand-side ranges", row_columns, sides),
        ReportTable("Cost ranges", (*columns, _OTHER) if other else columns, costs),
    )


def range_statements(
    report: Sensitivity, problem: Problem, notation: Notation
) -> Iterator[tuple[str, Statement, list[str]]]:
    """Yield each table for a handout: with its title and sentences. The first says what it is."""
    report = labelled_report(report, problem)
    for table, words in zip(
        tables(report), ([_SIDES], [_COSTS, *notes(report, problem.has_integers)]), strict=True
    ):
        lines = [[column.heading for column in table.columns], *table.rows]
        rows: list[list[Phrase]] = [
            [[Words(entry_text(entry, notation, _LONGEST_ENTRY))] for entry in line]
            for line in lines
        ]
        alignments = "l" + "r" * (len(table.columns) - 1)
        if table.rows:
            yield (
                table.title,
                Statement(rows, alignments, [], notation, False, is_table=True),
                words,
            )


def entry_text(entry: Entry, notation: Notation, room: int) -> str:
    """The text of one cell. A number that is not exact as written is marked ≈."""
    if isinstance(entry, str):
        return entry
    text = numeral(entry, notation, room, digits=6)
    return f"≈{text}" if isinstance(entry, float) else text


def notes(report: Sensitivity, relaxation: bool) -> list[str]:
    """Sentences on whether the optimum is unique or degenerate, and is a relaxation's."""
    stuck = [
        _listed(noun, names)
        for noun, names in (
            ("row", report.degenerate_rows),
            ("variable", report.degenerate_variables),
        )
        if names
    ]
    unique = report.optima.unique
    lines = ["This is the relaxation's report: integrality is dropped."] if relaxation else []
    if not report.proved:
        return [*lines, "These figures were found in floating point, and are not proved."]
    if unique is None:
        lines.append("Other optima may exist.")
    elif unique:
        lines.append("The optimum is unique.")
    else:
        lines.append(f"Other optima exist: the column “{_OTHER.heading}” gives one.")
    if stuck:
        lines.append(
            f"This point is degenerate: it meets more limits than it needs ({'; '.join(stuck)}). "
            "The duals may not be unique, and the ranges may be narrower than the true ones."
        )
    elif unique:
        lines.append("It is not degenerate, so the duals are unique and no range can be widened.")
    else:
        lines.append(
            "This one is not degenerate, so the duals are unique. They may hold beyond the "
            "right-hand-side ranges, at another optimum."
        )
    return lines


def _ends(span: AllowedRange, estimated: bool) -> list[Entry]:
    return [(ESTIMATED_NO_LIMIT if estimated else NO_LIMIT) if end is None else end for end in span]


def _listed(noun: str, names: list[str]) -> str:
    rest = len(names) - _NAMES_SHOWN
    # "row 1" and "row 3" are listed as "rows 1, 3".
    bare = ((name, name.removeprefix(f"{noun} ")) for name in names[:_NAMES_SHOWN])
    shown = ", ".join(quoted(name) if name == short else short for name, short in bare)
    shown += f" and {rest:,} more" if rest > 0 else ""
    return f"{noun}{'s' * (len(names) > 1)} {shown}"
