"""Artificial variables in the two-phase method (Chvátal, 1983), and the way into phase II."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from gjviz.cancellation import cancellable
from gjviz.problem.answer import Status
from gjviz.problem.equations import EquationForm
from gjviz.problem.model import ZERO
from gjviz.problem.numbers import Number
from gjviz.problem.phases import PhaseForm
from gjviz.problem.standard import Phase
from gjviz.solver.dictionaries.base import Dictionary
from gjviz.solver.dictionaries.restricted import RestrictedForm
from gjviz.solver.trace.steps import Move, Op, Reason
from gjviz.solver.trace.trace import Trace

_LEAST_PIVOT = 1e-7
"""In scaled floating point."""


def basic_artificials(dictionary: Dictionary) -> list[int]:
    """The rows of [M q] whose artificial is basic."""
    return sorted(v for v in dictionary.form.artificial if dictionary.is_primal[v])


def artificial_sum(dictionary: Dictionary) -> Number:
    if not dictionary.form.artificial:
        return ZERO
    return dictionary.total(dictionary.form.infeasibility)


def artificial_rate(dictionary: Dictionary, v: int) -> Number:
    """How fast the sum of the artificials grows as the non-basic variable `v` rises."""
    if dictionary.form.phase is Phase.ONE:
        return dictionary.number(dictionary.q(v))
    own = v in dictionary.form.artificial
    falls = sum(dictionary.skew(row, v) for row in basic_artificials(dictionary))
    return dictionary.number(int(own) - falls)


def lowering_artificials(dictionary: Dictionary) -> list[int]:
    """The variables that lower the sum of the artificials as they rise."""
    improving = dictionary.dual[dictionary.negative(dictionary.costs())].tolist()
    return [v for v in improving if artificial_rate(dictionary, v) < 0]


def problem_status(dictionary: Dictionary, status: Status) -> Status:
    """The status of the user's problem, given that of a phase's own LP."""
    form = dictionary.form
    if not form.artificial or status in (Status.LIMIT, Status.INFEASIBLE):
        return status
    if artificial_sum(dictionary):
        return Status.LIMIT if lowering_artificials(dictionary) else Status.INFEASIBLE
    return Status.LIMIT if form.phase is Phase.ONE else status


def phase_one_is_over(trace: Trace, index: int, dictionary: Dictionary) -> bool:
    """Whether phase I has brought every artificial to 0, and has no pair left to make.

    Driving an artificial out can make a cost negative again, but cannot improve on 0.
    """
    if dictionary.form.phase is not Phase.ONE:
        return False
    if trace.steps[index].first is not None or not dictionary.is_feasible():
        return False
    driving_out = any(each <= index for each in trace.unpaired)
    return not artificial_sum(dictionary) and (driving_out or not dictionary.negative_rows().size)


def replacements(dictionary: Dictionary, artificial: int) -> list[int]:
    """The variables that can take a basic artificial's place, in the order of the columns.

    With none, its row is redundant.
    """
    form, (others, entries) = dictionary.form, dictionary.skew_row(artificial)
    found = others[abs(entries) > (0 if dictionary.exact else _LEAST_PIVOT)].tolist()
    return sorted(set(found) - form.artificial, key=form.stands_for.__getitem__)


def closing_move(trace: Trace, index: int, dictionary: Dictionary) -> Move | None:
    """The next move once phase I is over: drive an artificial out, or else start phase II."""
    if not phase_one_is_over(trace, index, dictionary):
        return None
    left = set(basic_artificials(dictionary))
    for row in filter(left.__contains__, trace.places(index)[0]):
        for entering in replacements(dictionary, row):
            return Move(Op.EXCHANGE, row, Reason.DRIVE_OUT, entering)
    return Move(Op.PHASE_TWO)


def rounded_drive_outs(dictionary: Dictionary) -> Iterator[Move]:
    """Yield a move for each artificial that floating point can drive out, on its largest entry.

    The caller makes each before asking again. Only exact arithmetic can call a row redundant.
    """
    for row in basic_artificials(dictionary):
        if found := replacements(dictionary, row):
            sizes = abs(dictionary.skew_row(row)[1].take(dictionary.slot.take(found)))
            yield Move(Op.EXCHANGE, row, Reason.DRIVE_OUT, found[sizes.argmax()])


def phase_two_form(trace: Trace, index: int, dictionary: Dictionary) -> PhaseForm:
    """Phase II's LP: this dictionary without the artificials, and so without redundant rows."""
    form = dictionary.form
    assert isinstance(form, PhaseForm)
    basic = [v for v in trace.places(index)[0] if v not in form.artificial]
    redundant = frozenset(basic_artificials(dictionary))  # row i of [M q] starts with equation i
    if not trace.is_exact(0):
        return RestrictedForm(dictionary, basic, redundant)
    columns = dict(enumerate(form.stands_for))
    return form_of_dictionary(dictionary, basic, columns, form.system, Phase.TWO, redundant)


def form_of_dictionary(
    dictionary: Dictionary,
    basic: Sequence[int],
    columns: Mapping[int, int],
    system: EquationForm,
    phase: Phase,
    redundant: frozenset[int],
) -> PhaseForm:
    """The LP that these rows of a dictionary state. `columns` gives a variable's in `system`."""
    number, lines = dictionary.number, []
    for v in cancellable(basic):
        others, entries = dictionary.skew_row(v)
        pairs = zip(others.tolist(), entries, strict=True)
        terms = {columns[j]: Fraction(number(a)) for j, a in pairs if a and j in columns}
        lines.append((terms, Fraction(number(dictionary.q(v)))))
    return PhaseForm(system, phase, [columns[v] for v in basic], lines, redundant)


def user_objective(dictionary: Dictionary) -> Number:
    """The user's objective at the basic solution, with no penalty for the artificials."""
    form, number = dictionary.form, dictionary.number
    if not form.artificial:
        return form.objective(number(dictionary.objective()))
    return form.standard.constant + dictionary.total(form.earnings)
