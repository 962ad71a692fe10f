"""Making pairs at the end of a trace: those that a rule chooses, or given moves."""

from collections.abc import Callable, Iterable
from contextlib import nullcontext

from gjviz.cancellation import checkpoint
from gjviz.problem.answer import Result, Status
from gjviz.problem.errors import InputError
from gjviz.solver.dictionaries.arithmetic import FLOAT
from gjviz.solver.dictionaries.base import Dictionary
from gjviz.solver.linalg.blas import floating_point
from gjviz.solver.linalg.types import SingularBasis
from gjviz.solver.lp.options import Options
from gjviz.solver.lp.outcome import read_result
from gjviz.solver.rules.built_in import AUTO, PivotPair
from gjviz.solver.rules.own_rule import AnyRule
from gjviz.solver.rules.textbook import rule_at
from gjviz.solver.trace.artificials import closing_move, phase_one_is_over, rounded_drive_outs
from gjviz.solver.trace.builder import IllegalMove, TraceBuilder
from gjviz.solver.trace.legality import why_illegal, with_row_addition
from gjviz.solver.trace.steps import Move, Op

_BLAND = "bland"
_RESTARTING = (AUTO, "steepest-edge")
"""The rules that start afresh after a cycle on the sparse rows, where Bland's would take hours."""
_REPAIRS = 10

StopCheck = Callable[[], None]
"""A callback run before each pair, and often during a proof. It may raise SolveStopped."""


class SolveStopped(Exception):
    """Raised to end a solve when a limit is reached or the user cancels."""


def make_moves(builder: TraceBuilder, options: Options, moves: Iterable[Move]) -> Result:
    """Make these moves and no more. An illegal one raises InputError."""
    try:
        with nullcontext() if builder.dictionary.exact else floating_point():
            for number, move in enumerate(moves, 1):
                _replay_move(builder, move, number)
        claims = not builder.dictionary.exact and builder.status() is not Status.LIMIT
        if claims and (options.arithmetic != FLOAT or builder.trace.form.system):
            builder.turn_exact()
            if builder.status() is Status.LIMIT:
                builder.show_exactly()
    except SingularBasis:
        raise InputError("a pivot element is 0") from None
    return read_result(builder)


def _replay_move(builder: TraceBuilder, move: Move, number: int) -> None:
    checkpoint()
    if move.op is Op.PHASE_TWO and not builder.dictionary.exact:
        builder.turn_exact()
    try:
        builder.make(move)
    except IllegalMove as objection:
        if builder.dictionary.exact:
            raise InputError(f"move {number} is not legal: {objection}") from None
        # It may turn on a number that floating point cannot tell from zero.
        builder.turn_exact()
        exact = builder.dictionary
        if not builder.turn_to_refined_floats() or why_illegal(
            builder.dictionary, builder.first, move
        ):
            builder.dictionary = exact
            builder.show_exactly()
        _replay_move(builder, move, number)


def follow_rule(builder: TraceBuilder, options: Options, check_stop: StopCheck) -> None:
    """Make the pairs that the rule of `options` chooses, until the LP is settled.

    A floating-point solve then goes on in exact arithmetic, unless `float` was asked for and it
    settled the LP. A limit raises SolveStopped.
    """
    _close_phase_one(builder, check_stop)
    ending = _settle_phase(builder, options, check_stop)
    if _close_phase_one(builder, check_stop):
        ending = _settle_phase(builder, options, check_stop)
    if ending:
        builder.pivot(ending.first, ending.first_reason)


def _settle_phase(
    builder: TraceBuilder, options: Options, check_stop: StopCheck
) -> PivotPair | None:
    """Follow the rule to the end of one phase. Returns any first pivot that has no candidate."""
    rule = options.rule
    if not builder.dictionary.exact:
        settled, ending = _search_in_floats(builder, options, check_stop)
        if settled:
            return ending
        rule = "dantzig" if rule == AUTO else rule  # an exact edge's length costs a whole solve
    return _follow(builder, rule, options.max_pairs, check_stop)


def _search_in_floats(
    builder: TraceBuilder, options: Options, check_stop: StopCheck
) -> tuple[bool, PivotPair | None]:
    """Follow the rule in floating point, and check the last basis exactly unless `float` is asked.

    A basis that is slightly wrong gets a few more pairs. Returns whether that settled the LP, and
    any first pivot that has no candidate.
    """
    for repairs in range(_REPAIRS + 1):
        ending, settled = None, False
        with floating_point():
            try:
                if not _phase_one_is_over(builder):
                    ending = _follow(builder, options.rule, options.max_pairs, check_stop)
                settled = _is_settled(builder.dictionary, ending)
                if _phase_one_is_over(builder):
                    _make(builder, rounded_drive_outs(builder.dictionary), check_stop)
            except SingularBasis:
                builder.retreat_in_floats()
                if repairs < _REPAIRS:
                    continue
        needs_proof = options.arithmetic != FLOAT or builder.proving or builder.trace.form.system
        if settled and not needs_proof:
            return True, ending
        builder.retreat_to_exact(check_stop)
        if _phase_one_is_over(builder) or _is_settled(builder.dictionary, ending):
            return True, ending
        if repairs == _REPAIRS or not builder.turn_to_refined_floats():
            break
    builder.show_exactly()
    return False, None


def _close_phase_one(builder: TraceBuilder, check_stop: StopCheck) -> bool:
    """Go on to phase II if phase I is over. Returns whether it was."""
    if not (builder.dictionary.exact and _phase_one_is_over(builder)):
        return False
    trace = builder.trace
    moves = iter(lambda: closing_move(trace, len(trace.steps) - 1, builder.dictionary), None)
    _make(builder, moves, check_stop)
    return True


def _phase_one_is_over(builder: TraceBuilder) -> bool:
    return phase_one_is_over(builder.trace, len(builder.trace.steps) - 1, builder.dictionary)


def _make(builder: TraceBuilder, moves: Iterable[Move], check_stop: StopCheck) -> None:
    for move in moves:
        check_stop()
        for each in with_row_addition(builder.dictionary, move):
            builder.make(each)


def _is_settled(dictionary: Dictionary, ending: PivotPair | None) -> bool:
    if ending is None:
        return not dictionary.negative_rows().size and dictionary.objective() * 0 == 0
    row = ending.first
    return (
        dictionary.q(row) < 0
        and not dictionary.candidates(row).size
        and (dictionary.is_primal[row] or dictionary.is_feasible())
    )


def _follow(
    builder: TraceBuilder, rule: AnyRule, max_pairs: int | None, check_stop: StopCheck
) -> PivotPair | None:
    """Make the rule's pairs. Returns, not yet made, a first pivot that has no candidate."""
    trace, start = builder.trace, builder.trace.pairs
    for choice in rule_at(trace, len(trace.steps) - 1, rule).choices(builder.dictionary):
        if choice.second is not None and max_pairs is not None and trace.pairs_made >= max_pairs:
            raise SolveStopped
        check_stop()
        if choice.second is None:
            return choice
        builder.pivot(choice.first, choice.first_reason)
        builder.pivot(choice.second, choice.second_reason)
        if trace.cycles and trace.pairs in trace.cycles:
            dictionary = builder.dictionary
            is_sparse = dictionary.bound_pairs or dictionary.transpose
            if rule != _BLAND and not (is_sparse and rule in _RESTARTING):
                return _follow(builder, _BLAND, max_pairs, check_stop)
            # Bland's rule may meet the bases of the rule before it, but never one of its own.
            if not dictionary.exact and trace.cycles[trace.pairs] >= start:
                return None
    return None
