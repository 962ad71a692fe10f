"""How a textbook method turns the problem into equations, in words."""

from collections.abc import Sequence
from fractions import Fraction

from gjviz.display.numbers.expressions import linear
from gjviz.display.numbers.numerals import numeral, stated_notation
from gjviz.display.text.labels import objective_name
from gjviz.problem.equations import ColumnKind
from gjviz.problem.naming import variable_label
from gjviz.problem.standard import Phase, StandardForm

_NAMED, _LISTED = 3, 6
_NEW_COLUMNS = {
    ColumnKind.SLACK: ("{} is a slack.", "{} are slacks."),
    ColumnKind.SURPLUS: ("{} is a surplus.", "{} are surpluses."),
    ColumnKind.ARTIFICIAL: ("{} is artificial.", "{} are artificial."),
}


def listed(names: Sequence[str], most: int = _NAMED) -> str:
    """Names as a phrase, such as "a, b and c" or "a, b, c and 4 more"."""
    shown = [*names[:most], *[f"{len(names) - most:,} more"] * (len(names) > most)]
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))


def penalty_note(form: StandardForm) -> str:
    """The number that stands for M in Big-M's [M q], or nothing for any other form."""
    return f"with {numeral(form.penalty)} for M" if form.penalty else ""


def setup_notes(form: StandardForm) -> list[str]:
    """A sentence on each kind of change that the rows and variables needed, beyond new columns."""
    if (system := form.system) is None:
        return []
    standard, equations, columns = system.standard, system.equations, system.columns
    negated = [str(i) for i, each in enumerate(equations, 1) if each.sign < 0]
    own = [columns[j] for j in (each.basic for each in equations)]
    slacks = [variable_label(column.name) for column in own if column.kind is ColumnKind.VARIABLE]
    split = [str(i) for i, each in enumerate(equations, 1) if each.label.endswith(("≤", "≥"))]
    names = (variable_label(variable.name) for variable in standard.problem.variables)
    changed = [
        text for name, text in zip(names, substitutions(standard), strict=True) if text != name
    ]
    notes = [
        (changed, "Here {}.", "Here {}."),
        (
            split,
            "",
            "Rows {} are the sides of a two-sided constraint."
            if len(split) == 2
            else "Rows {} are sides of two-sided constraints.",
        ),
        (negated, "Row {} is multiplied by −1.", "Rows {} are multiplied by −1."),
        (slacks, "{} serves as a slack.", "{} serve as slacks."),
    ]
    return [texts[len(found) > 1].format(listed(found)) for found, *texts in notes if found]


def equation_notes(form: StandardForm) -> list[str]:
    """The sentences that go with a textbook's equations: the new variables, and the objective."""
    assert form.system
    notes = []
    for kind, templates in _NEW_COLUMNS.items():
        if names := [variable_label(c.name) for c in form.system.columns if c.kind is kind]:
            notes.append(templates[len(names) > 1].format(listed(names, _LISTED)))
    z = objective_name(form)
    if form.phase is Phase.ONE:
        notes.append("Phase I sets the objective aside, and drives the artificials to 0.")
    elif form.penalty:
        notes.append("M is a very large cost, which drives the artificials to 0.")
    if form.objective_sign < 0:
        notes.append(f"To minimise {z} is to maximise −{z}, so the objective is negated.")
    return notes


def substitutions(form: StandardForm) -> list[str]:
    """Each of the user's variables in terms of the standard columns."""
    terms = [[(shift, "")] for shift in form.shifts]
    for column in form.columns:
        terms[column.variable].append((Fraction(column.sign), variable_label(column.name)))
    texts = []
    for variable, parts in zip(form.problem.variables, terms, strict=True):
        name = variable_label(variable.name)
        is_own_column = parts == [(Fraction(0), ""), (Fraction(1), name)]
        text = name if is_own_column else linear(parts, notation=stated_notation(form.problem))
        fixed = ", which is fixed and has no column" if len(parts) == 1 else ""
        texts.append(text if text == name and not fixed else f"{name} = {text}{fixed}")
    return texts
