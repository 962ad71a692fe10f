"""Reading the answer off the last tableau, and having it proved."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import islice

from gjviz.problem.answer import Result, Status, Values
from gjviz.problem.equations import EquationForm
from gjviz.problem.model import ZERO
from gjviz.problem.proof import proves
from gjviz.solver.dictionaries.base import Dictionary, Scalar
from gjviz.solver.linalg.types import Indices, Vector
from gjviz.solver.lp.plain_basis import last_plain_dictionary
from gjviz.solver.trace.artificials import artificial_rate
from gjviz.solver.trace.builder import TraceBuilder
from gjviz.solver.trace.steps import Reason
from gjviz.solver.trace.trace import Trace

_NOT_PROVED = "The answer was found in floating point, and is not proved."
_OF_STEEPEST_EDGE = Reason.STEEPEST_EDGE, Reason.FLIP, Reason.SIGN_CHANGE


def limit_result(trace: Trace) -> Result:
    """The result of a solve that has no answer yet: status `limit`, its pairs and its warnings."""
    by_rule = (
        f"{trace.repetition(later)}. {_after_cycle(trace, later)}"
        for later in trace.cycles
        if trace.steps[trace.iterations[later].step].reason is not Reason.BY_HAND
    )
    warnings = (
        *trace.form.problem.warnings,
        *filter(None, [trace.form.warning]),
        *islice(by_rule, 1),
    )
    return Result(status=Status.LIMIT, pairs=trace.pairs_made, warnings=warnings)


def _after_cycle(trace: Trace, pair: int) -> str:
    later = islice(trace.steps, trace.iterations[pair].step + 1, None)
    reason = next((step.reason for step in later if step.reason), None)
    if reason in _OF_STEEPEST_EDGE:
        return "Rounding led back to it, so the solve went on from numbers worked out afresh."
    return "That is a cycle, so the solve went on with Bland's rule, which must end."


def read_result(builder: TraceBuilder) -> Result:
    """Read the answer off the last tableau, and check its proof if the arithmetic is exact."""
    result, first = replace(limit_result(builder.trace), status=builder.status()), builder.first
    dictionary, form = builder.dictionary, builder.dictionary.form
    problem = form.problem
    if result.status is Status.LIMIT:
        return result
    if form.system:
        if result.status is Status.INFEASIBLE and form.artificial:
            multipliers = _row_sum(dictionary, form.system, first)
            result = replace(result, certificate={"rows": multipliers})
            return replace(result, proved=proves(problem, result))
        first = None if first is None else form.standard_row(first)
        dictionary = last_plain_dictionary(builder.trace, result.status is Status.OPTIMAL)
        form = dictionary.form

    def variables(values: list[Fraction]) -> Values:
        return {v.name: value for v, value in zip(problem.variables, values, strict=True)}

    def rows(y: dict[int, Fraction], sign: int = 1) -> Values:
        pairs = zip(problem.rows, form.multipliers(y, sign), strict=True)
        return {row.name: value for row, value in pairs}

    def point() -> Values:
        x = _nonzero(dictionary, dictionary.primal, dictionary.values(), dictionary.q, of_x=True)
        return variables(form.point(x))

    if result.status is Status.OPTIMAL:
        y = _nonzero(dictionary, dictionary.dual, dictionary.costs(), dictionary.q, of_x=False)
        result = replace(
            result,
            objective=form.objective(Fraction(dictionary.number(dictionary.objective()))),
            variables=point(),
            duals=rows(y, form.sense),
        )
    else:
        unbounded = result.status is Status.UNBOUNDED
        assert first is not None
        # The row with no candidate is a ray: of the dual for a primal row, and the reverse.
        entry = partial(dictionary.skew, first)
        ray = _nonzero(dictionary, *dictionary.skew_row(first), entry, of_x=unbounded)
        if (first >= form.k) == unbounded:
            ray[first - form.k * unbounded] = Fraction(1)
        if unbounded:
            certificate = {"point": point(), "ray": variables(form.direction(ray))}
        else:
            certificate = {"rows": rows(ray)}
        result = replace(result, certificate=certificate)
    if not dictionary.exact:
        return replace(result, warnings=(*result.warnings, _NOT_PROVED))
    return replace(result, proved=proves(problem, result))


def _row_sum(dictionary: Dictionary, system: EquationForm, first: int | None) -> Values:
    """The multiples of the user's rows that a textbook's tableau shows to contradict each other.

    They make up the negative row that has no pivot, or else minus the artificials' rows. A row's
    entries under the first basis say how much of each equation it holds.
    """
    standard, y = system.standard, {}
    for i, equation in enumerate(system.equations):
        if first is not None and dictionary.is_primal[first]:
            share = dictionary.number(dictionary.skew(first, i) + int(first == i))
        else:
            share = ZERO if dictionary.is_primal[i] else artificial_rate(dictionary, i)
            share -= i in dictionary.form.artificial
        turn = equation.sign * standard.rows[equation.row].sign
        y[equation.row] = Fraction(turn * share)
    return dict(
        zip((row.name for row in standard.problem.rows), standard.multipliers(y), strict=True)
    )


def _nonzero(
    dictionary: Dictionary,
    rows: Indices,
    vector: Vector,
    entry: Callable[[int], Scalar],
    of_x: bool,
) -> dict[int, Fraction]:
    """The x, or the y, that are not 0. The vector may be scaled, so `entry` gives the values."""
    start, number = dictionary.k * of_x, dictionary.number
    # A textbook's row may hold an equality with either sign. In floats a negative is only noise.
    counts = vector != 0 if dictionary.exact else vector > 0
    wanted = rows[((rows >= dictionary.k) == of_x) & counts].tolist()
    return {row - start: Fraction(number(entry(row))) for row in wanted}
