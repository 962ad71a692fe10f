"""A cut in words: its source row, its fractional parts, and its row in the user's variables."""

from collections.abc import Mapping
from fractions import Fraction

from gjviz.display.numbers.expressions import linear
from gjviz.display.numbers.numerals import Notation, numeral
from gjviz.display.text.statement import Phrase, Statement, Words, sum_phrase
from gjviz.problem.cuts import Cut, CutKind
from gjviz.problem.model import Problem, Row
from gjviz.problem.naming import variable_label


def cut_row_text(row: Row, problem: Problem) -> str:
    """A cut's row, such as 3 x + 2 y ≤ 15."""
    left = linear(
        (a, variable_label(problem.variables[j].name)) for j, a in sorted(row.terms.items())
    )
    sign, limit = row.side
    return f"{left} {'≤' if sign > 0 else '≥'} {numeral(limit)}"


def derivation(cut: Cut, problem: Problem, names: Mapping[int, str]) -> list[str]:
    """The sentences that lead to a cut. `names` are those of the standard form's variables."""
    row = cut_row_text(cut.row, problem)
    if cut.kind is CutKind.ROUNDING:
        return [f"Since the variables are whole, rounding gives {row}."]
    names = {term.row: variable_label(names[term.row]) for term in cut.terms}
    source = [(a, variable_label(name)) for a, name in _source_term(cut, problem)]
    left = linear(source + [(term.entry, names[term.row]) for term in cut.terms])
    weighted = linear((term.weight, names[term.row]) for term in cut.terms)
    how = _how(cut)[0]
    loosened = ", and loosened to short numbers," * cut.shortened
    equation = f"{left} = {numeral(cut.value)}"
    return [
        f"The source row is {equation}." if source else f"Rows and bounds combine to {equation}.",
        f"{how} {weighted} ≥ {numeral(cut.value % 1)}.",
        f"In the problem's variables{loosened} that is {row}.",
    ]


def derivation_statement(cut: Cut, problem: Problem, names: Mapping[int, str]) -> Statement:
    """The same as lines of mathematics."""
    sign, limit = cut.row.side
    own = ((a, problem.variables[j].name) for j, a in sorted(cut.row.terms.items()))
    label = "loosened to short numbers" if cut.shortened else "in the problem's variables"
    lines: list[tuple[str, Phrase, str, Fraction]] = []
    if cut.kind is CutKind.ROUNDING:
        label = "rounded"
    else:
        source = _source_term(cut, problem)
        source += ((term.entry, names[term.row]) for term in cut.terms)
        weighted = sum_phrase((term.weight, names[term.row]) for term in cut.terms)
        origin = "rows combined" if cut.source is None else "source row"
        lines.append((origin, sum_phrase(source), "=", cut.value))
        lines.append((_how(cut)[1], weighted, "≥", cut.value % 1))
    lines.append((label, sum_phrase(own), "≤" if sign > 0 else "≥", limit))
    rows: list[list[Phrase]] = [
        [[Words(lead)], left, [relation], [side]] for lead, left, relation, side in lines
    ]
    return Statement(rows, "lrcl", [], Notation.FRACTIONS, flows=False)


def _source_term(cut: Cut, problem: Problem) -> list[tuple[Fraction, str]]:
    return [] if cut.source is None else [(Fraction(1), problem.variables[cut.source].name)]


def _how(cut: Cut) -> tuple[str, str]:
    """How a cut comes from its source row: the start of a sentence, and a label."""
    if cut.kind in (CutKind.MIXED, CutKind.COMBINED):
        return "Gomory's mixed-integer formula gives", "mixed-integer formula"
    if all(term.weight == term.entry % 1 for term in cut.terms):
        return "Its fractional parts give", "fractional parts"
    return (
        "With each slack counted in whole steps, its fractional parts give",
        "fractional parts, in whole steps of each slack",
    )
