"""The steps and the cuts of a solve, as `gjviz solve --json` gives them."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import starmap
from typing import Any

from gjviz.algebra.big_m import parts
from gjviz.cancellation import cancellable
from gjviz.problem.cuts import Cut
from gjviz.problem.model import ZERO, Problem
from gjviz.problem.numbers import Number, json_text, json_texts
from gjviz.problem.standard import Phase
from gjviz.solver.trace.cost_row import objective_value, reduced_cost
from gjviz.solver.trace.steps import Op
from gjviz.solver.trace.trace import Trace

_PHASE_NUMBERS = {Phase.ONE: 1, Phase.TWO: 2}


def cut_data(cut: Cut, problem: Problem) -> dict[str, Any]:
    """A cut under the problem's names, with exact numbers."""
    row, variables = cut.row, problem.variables
    return {
        "kind": cut.kind.value,
        "source": None if cut.source is None else variables[cut.source].name,
        "terms": {variables[j].name: a for j, a in row.terms.items()},
        "lower": row.lower,
        "upper": row.upper,
    }


def step_report(trace: Trace) -> dict[str, Any]:
    """The keys that `--steps` adds. Each list of steps is an iterator, which works them out."""
    trace = trace.view(exact=True)
    *earlier, last = phase_steps(trace)
    data = _phase(last)
    if earlier:
        data["phase_one"] = _phase(earlier[0])
    if trace.form.system:
        data["tableaux"] = (json_texts(simplex_tableau(trace, p)) for p in range(trace.pairs + 1))
    return data


def phase_steps(trace: Trace) -> list[list[tuple[Trace, int]]]:
    """The steps of each phase as a solve of its own. Phase I ends with its last pair."""
    if not trace.phase_two:
        return [[(trace, index) for index in range(len(trace.steps))]]
    start, opening = trace.phase_two[0], Trace(trace.phase_two[1])
    later = [(trace, index) for index in range(start + 1, len(trace.steps))]
    return [
        [(trace, index) for index in range(trace.unpaired[0])],
        [(opening, 0), (opening, 1), *later],
    ]


def _phase(steps: list[tuple[Trace, int]]) -> dict[str, Any]:
    form = steps[0][0].form
    return {
        "standard_form": {"A": _matrix(form.matrix()), "b": _vector(form.b), "f": _vector(form.f)},
        "steps": starmap(_step, steps),
    }


def simplex_tableau(trace: Trace, pair: int) -> dict[str, Any]:
    """The textbook's tableau at a P, with the exchange that follows it."""
    index, last = trace.iterations[pair].step, len(trace.steps) - 1
    d, basic = trace.tableau(index).dictionary, trace.places(index)[0]
    form = d.form
    names, columns = form.names()[0], form.column_order
    costs = [ZERO if d.is_primal[v] else form.sense * reduced_cost(d, v) for v in columns]
    constants, multiples = zip(*map(parts, [*costs, objective_value(d)]), strict=True)
    moving: Iterable[int | None] = [trace.steps[last].first]
    if pair < trace.pairs:
        moving = trace.exchanged(trace.iterations[pair + 1].step) or ()
    moves = {bool(d.is_primal[v]): names[v] for v in moving if v is not None}
    return {
        "phase": _PHASE_NUMBERS.get(form.phase),
        "columns": [names[v] for v in columns],
        "basis": [names[v] for v in basic],
        "rows": [
            [*map(d.number, [*(d.skew(row, v) + int(row == v) for v in columns), d.q(row)])]
            for row in cancellable(basic)
        ],
        "costs": [*map(Fraction, constants)],
        "costs_m": [*map(Fraction, multiples)] if form.phase is Phase.BIG_M else None,
        "entering": moves.get(False),
        "leaving": moves.get(True),
    }


def _step(trace: Trace, index: int) -> dict[str, Any]:
    step, tableau = trace.steps[index], trace.tableau(index)
    data: dict[str, Any] = {"op": step.op.value}
    if step.row is not None:
        data["row"] = step.row + 1
    if step.op is Op.PIVOT and step.column is not None:
        data["column"] = step.column + 1
    data["tableau"] = _matrix(tableau.full_matrix())
    if step.first is not None:
        return data | {"compact": None, "beta": None, "ratio": None}
    return data | {
        "compact": _matrix(tableau.compact_matrix()),
        "beta": _vector(tableau.beta(row) for row in range(tableau.size + 1)),
        "ratio": None if tableau.ratio is None else json_text(tableau.ratio),
    }


def _vector(values: Iterable[Number]) -> list[str]:
    return [json_text(value) for value in values]


def _matrix(rows: Iterable[Iterable[Number]]) -> list[list[str]]:
    return [_vector(row) for row in cancellable(rows)]
