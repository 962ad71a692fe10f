"""Finding the cuts at a node: Gomory's (1958, 1960) from its dictionary, and rounding cuts."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count

from gjviz.cancellation import cancellable
from gjviz.problem.cuts import Cut, CutKind, Gap, gomory_cut, reduced, shortened
from gjviz.problem.model import Problem, Row
from gjviz.problem.numbers import Number, to_float, to_fraction
from gjviz.problem.proof import evaluate
from gjviz.problem.standard import StandardForm
from gjviz.problem.tightening import clipped_rows, rounding_rows, tightened_bounds
from gjviz.solver.dictionaries.base import Dictionary
from gjviz.solver.integer.aggregation import Aggregator

_FEW_ROUNDINGS, _MOST_COMBINED = 12, 100
_LONGEST_IN_FULL = 10**15
"""The size past which a textbook's cut is shortened too: its digits can double with each cut."""


def gomory_cuts(dictionary: Dictionary, sources: Sequence[int], strong: bool) -> Iterator[Cut]:
    """The cut of each source variable that gives one.

    `strong` asks for mixed-integer cuts with short numbers, in place of a textbook's. A textbook's
    single cut is not scaled, so that its row of the tableau is the one that a student finds.
    """
    problem, point = dictionary.form.problem, basic_point(dictionary)
    for source in sources:
        cut = gomory_cut(problem, source, *_source_row(dictionary, source), mixed=strong)
        if cut and (strong or len(sources) > 1 or reduced(cut).largest > _LONGEST_IN_FULL):
            cut = reduced(cut)
            if strong or cut.largest > _LONGEST_IN_FULL:
                cut = shortened(cut, problem.variables)
        if cut and excess(cut.row, point) > 0:
            yield cut


def combined_cuts(dictionary: Dictionary, rows: Sequence[int]) -> list[Cut]:
    """The deepest mixed-integer rounding cuts from combinations that start at these rows."""
    form, point = dictionary.form, basic_point(dictionary)
    problem = form.problem
    places = {gap: v for v in range(form.k + form.n) if (gap := _gap(form, v)) and gap.side}
    aggregator, cuts = Aggregator(problem, places, point), dict[object, Cut]()
    found = filter(None, map(aggregator.combination, cancellable(rows)))
    for each in cancellable(sorted(found, key=lambda each: -each.depth)[:_MOST_COMBINED]):
        if source_row := aggregator.source_row(each):
            value, entries = source_row
            line = {places[gap]: (gap, entry) for gap, entry in entries.items()}
            cut = gomory_cut(problem, None, value, line, mixed=True)
            cut = cut and shortened(reduced(cut), problem.variables)
            if cut and excess(cut.row, point) > 0:
                cut = replace(cut, kind=CutKind.COMBINED, first_row=each.start.number)
                cuts.setdefault((*cut.row.terms.items(), cut.row.side), cut)
    return [*cuts.values()]


def rounding_cuts(dictionary: Dictionary) -> list[Cut]:
    """The rows that rounding gives. Of many, only those that the basic solution breaks."""
    problem = dictionary.form.problem
    variables = tightened_bounds(problem)
    rows = rounding_rows(problem, variables)
    if len(rows) > _FEW_ROUNDINGS:
        point = basic_point(dictionary)
        rows = [row for row in rows if excess(row, point) > 0]
    return [Cut(CutKind.ROUNDING, row) for row in rows + clipped_rows(problem, variables)]


def named(cuts: Iterable[Cut], problem: Problem, before: int) -> tuple[Cut, ...]:
    """The cuts with rows called cut1, cut2, … after `before` others, and unlike any other name."""
    taken = {row.name for row in problem.rows}
    names = (name for number in count(before + 1) if (name := f"cut{number}") not in taken)
    return tuple(replace(cut, row=replace(cut.row, name=next(names))) for cut in cuts)


def by_fractional_part(fractional: Mapping[int, Number]) -> list[int]:
    """The variables, with the fractional part nearest a half first, as books advise."""
    return sorted(fractional, key=lambda j: to_float(abs(2 * (fractional[j] % 1) - 1)))


def basic_point(dictionary: Dictionary) -> list[Fraction]:
    k = dictionary.k
    basic = zip(dictionary.primal.tolist(), dictionary.values(), strict=True)
    return dictionary.form.point(
        {v - k: to_fraction(value) for v, value in basic if v >= k and value}
    )


def excess(row: Row, point: list[Fraction]) -> Fraction:
    """How far a one-sided row's level at a point is past its limit."""
    sign, limit = row.side
    return sign * (evaluate([row.terms], point)[0] - limit)


def _source_row(
    dictionary: Dictionary, source: int
) -> tuple[Fraction, dict[int, tuple[Gap, Fraction]]]:
    """A variable's value, and each non-basic variable's gap and entry in its row."""
    form, entries = dictionary.form, dict[int, Fraction]()
    value = form.shifts[source]
    for v, column in enumerate(form.columns, form.k):
        if column.variable != source:
            continue
        line = {v: Fraction(-1)}
        if dictionary.is_primal[v]:
            value += column.sign * to_fraction(dictionary.q(v))
            pairs = zip(*dictionary.skew_row(v), strict=True)
            line = {int(other): to_fraction(entry) for other, entry in pairs if entry}
        for other, entry in line.items():
            entries[other] = entries.get(other, 0) + column.sign * entry
    gaps = ((v, _gap(form, v)) for v in form.column_order if entries.get(v))
    return value, {v: (gap, entries[v]) for v, gap in gaps if gap}


def _gap(form: StandardForm, v: int) -> Gap | None:
    """What a row of [M q] stands for. A free variable's positive part stands for all of it."""
    if v < form.k:
        row = form.rows[v]
        return Gap(not row.is_bound, row.source, row.sign)
    _, j, sign = form.columns[v - form.k]
    variable = form.problem.variables[j]
    if variable.lower is None and variable.upper is None:
        return Gap(False, j, 0) if sign > 0 else None
    return Gap(False, j, -sign)
