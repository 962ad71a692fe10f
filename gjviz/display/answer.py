"""An answer and its proof, in words and in the user's own names."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from gjviz.display.expressions import linear
from gjviz.display.numerals import Notation, decimal, numeral
from gjviz.display.rounding import marked
from gjviz.problem.answer import Result, Status, Values, as_known
from gjviz.problem.integers import grain, indivisible_row
from gjviz.problem.model import ZERO, Problem, Row, Terms
from gjviz.problem.numbers import Number
from gjviz.problem.proof import combine, crossed_bounds, evaluate, least


class Section(NamedTuple):
    title: str
    values: Mapping[str, Number]


def headline(problem: Problem, result: Result, notation: Notation = Notation.FRACTIONS) -> str:
    if result.status is Status.LIMIT:
        work = count(result.nodes, "node") if result.nodes else count(result.pairs, "pair")
        return f"Stopped after {work}"
    text = result.status.capitalize()
    if result.objective is not None:
        text += f": {marked(as_known(result, result.objective), notation)}"
    if problem.has_integers and not result.nodes:
        text = f"Relaxation {text.lower()}"
    return f"{text}, {'proved' if result.proved else 'not proved'}"


def summary(problem: Problem, result: Result, notation: Notation, most: int = 8) -> list[str]:
    """The headline, and a line for each kind of value."""
    lines = [headline(problem, result, notation)]
    for title, values in sections(result):
        shown = [f"{name} = {marked(x, notation)}" for name, x in islice(values.items(), most)]
        lines.append(f"{title}: {', '.join(shown + ['…'] * (len(values) > most))}")
    return lines


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def sections(result: Result) -> list[Section]:
    certificate = result.certificate or {}
    parts = [
        ("Variables", result.variables),
        ("Duals", result.duals),
        ("Multipliers", {n: y for n, y in certificate.get("rows", {}).items() if y}),
        ("Point", certificate.get("point", {})),
        ("Ray", certificate.get("ray", {})),
    ]
    return [
        Section(title, {name: as_known(result, value) for name, value in values.items()})
        for title, values in parts
        if values
    ]


def proof_rows(problem: Problem, result: Result) -> list[Row]:
    """The rows that the proof adds up."""
    multipliers = (result.certificate or {}).get("rows", result.duals)
    return [row for row in problem.rows if multipliers.get(row.name)]


def proof_words(problem: Problem, result: Result) -> str:
    """Empty when there is no proof. A search that was stopped says where it stands instead."""
    certificate = result.certificate or {}
    if result.nodes and not certificate:
        return _search_words(problem, result)
    if not result.proved:
        return ""
    if result.status is Status.INFEASIBLE:
        return _contradiction(problem, certificate["rows"])
    if result.status is Status.UNBOUNDED:
        ray = [certificate["ray"][variable.name] for variable in problem.variables]
        gain = evaluate([problem.objective], ray)[0]
        return (
            f"The {'integer ' if result.nodes else ''}point meets every row and bound, and stays "
            "feasible however far it moves along the ray. Each unit of that move "
            f"{'raises' if gain > 0 else 'lowers'} the objective by {numeral(abs(gain))}."
        )
    assert result.objective is not None
    sense = 1 if problem.maximise else -1
    best = (
        f"the objective cannot {'exceed' if sense > 0 else 'go below'} {numeral(result.objective)}"
    )
    if not any(result.duals.values()):
        return f"Within the variables' bounds {best}, and the point found reaches it."
    combination = combine(problem, {name: sense * y for name, y in result.duals.items()})
    assert combination is not None
    left = _sum(problem, {j: sense * value for j, value in combination.terms.items()})
    return (
        f"{_multiples(result.duals)} gives {left} {'≤' if sense > 0 else '≥'} "
        f"{numeral(sense * combination.limit)}. So within the variables' bounds {best}, and the "
        "point found reaches it."
    )


def _search_words(problem: Problem, result: Result) -> str:
    best, bound, gap = result.best, result.bound, result.gap
    if result.status is Status.LIMIT:
        found = (
            f"The best solution so far gives {numeral(best)}."
            if best is not None
            else "No integer solution is found yet."
        )
        reach = f" None can be better than {numeral(bound)}" if bound is not None else ""
        return (
            found
            + reach
            + (f", a gap of {decimal(100 * gap, 3)}%." if gap else "." if reach else "")
        )
    if row := indivisible_row(problem):
        step = numeral(grain(problem, row.terms) or ZERO)
        return f"The left side of {row.name} is always a multiple of {step}, so it is never met."
    how = "exactly" if result.proved else "in floating point"
    if result.status is Status.INFEASIBLE:
        return f"Every branch ends in an LP that is infeasible, as checked {how}."
    return (
        "The point is whole where it must be, and meets every row and bound exactly. Every other "
        f"branch is infeasible or can do no better, as checked {how}."
    )


def _contradiction(problem: Problem, multipliers: Values) -> str:
    for variable in crossed_bounds(problem):
        assert variable.lower is not None and variable.upper is not None
        low, high = numeral(variable.lower), numeral(variable.upper)
        return f"{variable.name} must be at least {low} and at most {high}, which no value is."
    combination = combine(problem, multipliers)
    assert combination is not None
    text = f"{_multiples(multipliers)} gives {_sum(problem, combination.terms)} ≤ "
    text += numeral(combination.limit)
    if not combination.terms:
        return f"{text}, which is false."
    floor = least(combination.terms, problem.variables)
    assert floor is not None
    return f"{text}, but within the variables' bounds the left side is at least {numeral(floor)}."


def _multiples(multipliers: dict[str, Fraction]) -> str:
    return linear(((y, name) for name, y in multipliers.items()), times=" × ", ones=True)


def _sum(problem: Problem, terms: Terms) -> str:
    return linear((terms[j], problem.variables[j].name) for j in sorted(terms))
