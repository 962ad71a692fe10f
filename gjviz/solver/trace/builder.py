"""Making moves at the end of a trace. Which moves to make is for a rule to say."""

import random
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial

from gjviz.cancellation import checkpoint
from gjviz.problem.answer import Status
from gjviz.solver.dictionaries.arithmetic import dictionary_at
from gjviz.solver.dictionaries.base import Dictionary
from gjviz.solver.dictionaries.basis_state import BasisState
from gjviz.solver.dictionaries.factored import FactoredDictionary
from gjviz.solver.dictionaries.restricted import dictionary_of
from gjviz.solver.dictionaries.storage import is_sparse, sparse_dictionary_at
from gjviz.solver.linalg.blas import floating_point
from gjviz.solver.linalg.types import SingularBasis
from gjviz.solver.trace.artificials import (
    artificial_sum,
    phase_two_form,
    problem_status,
    user_objective,
)
from gjviz.solver.trace.legality import element_is_zero, why_illegal, why_no_exchange
from gjviz.solver.trace.steps import Move, Op, Reason, Step
from gjviz.solver.trace.trace import Iteration, Trace


class IllegalMove(ValueError):
    """Raised for a move that the method does not allow. The message says why."""


class TraceBuilder:
    """Extends a trace move by move, and keeps a working dictionary in step with it."""

    def __init__(self, trace: Trace, dictionary: Dictionary | None = None) -> None:
        """Start at the end of `trace`. `dictionary` is that of its last step, if at hand."""
        self.trace = trace
        last = len(trace.steps) - 1
        self.dictionary = dictionary or dictionary_at(trace.position(last), trace.is_exact(last))
        self._keys = _keys(1 << self.dictionary.size.bit_length())
        self.proving = False
        """Whether a solve in floating point has given way to exact arithmetic."""
        self._recall_bases()
        if not trace.iterations:
            self._record_iteration()

    @property
    def first(self) -> int | None:
        """The first pivot's row, if a pair is half made."""
        return self.trace.steps[-1].first

    def status(self) -> Status:
        """What the last tableau shows of the problem; `limit` if it settles nothing."""
        return problem_status(self.dictionary, self._own_status())

    def _own_status(self) -> Status:
        dictionary, first = self.dictionary, self.first
        if first is None:
            return Status.LIMIT if dictionary.negative_rows().size else Status.OPTIMAL
        if dictionary.candidates(first).size:
            return Status.LIMIT
        if dictionary.is_primal[first]:
            return Status.INFEASIBLE
        return Status.UNBOUNDED if dictionary.is_feasible() else Status.LIMIT

    def turn_exact(self, check_stop: Callable[[], None] = checkpoint) -> None:
        """Go on in exact arithmetic. Raises SingularBasis if the last basis proves to be none."""
        self.proving = True
        position = self.trace.position(len(self.trace.steps) - 1)
        dictionary = dictionary_of(partial(FactoredDictionary, check_stop=check_stop), position)
        dictionary.values()
        self.dictionary = dictionary

    def turn_to_refined_floats(self) -> bool:
        """Go from exact arithmetic back to floating point, keeping the exact q, if that pays.

        An exact pair takes many times as long. Returns whether it went back.
        """
        exact = self.dictionary
        if not is_sparse(exact.form):  # its next steps turn on numbers too small to show rounded
            self.show_exactly()
        with floating_point(), suppress(ArithmeticError):
            if (rounded := dictionary_of(sparse_dictionary_at, exact.position())).refine(
                exact.rounded_q()
            ):
                self.dictionary = rounded
        return self.dictionary is not exact

    def show_exactly(self) -> None:
        """Have the trace give exact tableaux from its last P on."""
        if self.trace.exact_from is None:
            self.trace.exact_from = self.trace.iterations[-1].step

    def retreat_to_exact(self, check_stop: Callable[[], None]) -> None:
        """Go on in exact arithmetic, taking pairs back until the basis is not singular."""
        self._retreat(partial(self.turn_exact, check_stop))

    def retreat_in_floats(self) -> None:
        """Work the dictionary out afresh, taking pairs back until the basis is not singular."""

        def rebuild() -> None:
            self.dictionary = dictionary_at(self.trace.position(len(self.trace.steps) - 1), False)

        self._take_back(1)
        self._retreat(rebuild)

    def _retreat(self, rebuild: Callable[[], None]) -> None:
        back = 1
        while True:
            try:
                return rebuild()
            except SingularBasis:
                self._take_back(back)
                back *= 2

    def _take_back(self, pairs: int) -> None:
        trace = self.trace
        first = trace.steps[trace.phase_start(len(trace.steps) - 1)].pairs
        trace.cut(trace.iterations[max(first, trace.pairs - pairs)].step)
        self._recall_bases()

    def pivot(self, row: int, reason: Reason | None) -> None:
        """Pivot where a rule chose, first adding the last row if the element is zero."""
        if element_is_zero(self.dictionary, self.first, row):
            self._add_last_row(row)
        self._pivot(row, reason)

    def make(self, move: Move) -> None:
        """Make a move that came from outside, or raise IllegalMove."""
        if move.op in (Op.PIVOT, Op.ADD_LAST_ROW):
            cause = why_illegal(self.dictionary, self.first, move)
        else:
            cause = why_no_exchange(self.trace, len(self.trace.steps) - 1, self.dictionary, move)
        if cause:
            raise IllegalMove(cause)
        match move.op:
            case Op.PIVOT:
                self._pivot(move.row, move.reason)
            case Op.ADD_LAST_ROW:
                self._add_last_row(move.row)
            case Op.EXCHANGE:
                self._exchange(move)
            case _:
                self._start_phase_two(move.reason)

    def _exchange(self, move: Move) -> None:
        dictionary, row, other = self.dictionary, move.row, move.other
        assert other is not None
        entering = other if dictionary.is_primal[row] else row
        dictionary.exchange(row, other)
        column, pairs = dictionary.basic_column(entering), self.trace.pairs + 1
        self._arrive(Step(Op.EXCHANGE, row, column, move.reason, pairs, other=other))

    def _start_phase_two(self, reason: Reason | None) -> None:
        trace, index = self.trace, len(self.trace.steps)
        form = phase_two_form(trace, index - 1, self.dictionary)
        start = BasisState(form, initialised=True)
        if not trace.is_exact(0):
            with suppress(SingularBasis), floating_point():
                self.dictionary = dictionary_at(start, exact=False)
                trace.exact_from, self.proving = None, False
        if self.dictionary.exact:
            self.dictionary = dictionary_at(start, exact=True)
            self.show_exactly()
        trace.phase_two = index, form
        self._arrive(Step(Op.PHASE_TWO, reason=reason, pairs=trace.pairs + 1))

    def _arrive(self, step: Step) -> None:
        """Record a step that reaches a P without a pair."""
        self.trace.unpaired += (len(self.trace.steps),)
        self.trace.steps.append(step)
        self._record_iteration()
        self._recall_bases()

    def _add_last_row(self, row: int) -> None:
        column = self.dictionary.basic_column(row)
        self.dictionary.add_last_row(row)
        trace = self.trace
        trace.steps.append(Step(Op.ADD_LAST_ROW, row, column, None, trace.pairs, self.first))

    def _pivot(self, row: int, reason: Reason | None) -> None:
        dictionary, trace, first = self.dictionary, self.trace, self.first
        column = (dictionary.basic_column(row) + dictionary.size) % (2 * dictionary.size)
        if first is None:
            trace.steps.append(Step(Op.PIVOT, row, column, reason, trace.pairs, row))
            return
        dictionary.exchange(first, row)
        pairs = trace.pairs + 1
        trace.steps.append(Step(Op.PIVOT, row, column, reason, pairs))
        self._record_iteration()
        self._basis ^= self._keys[first] ^ self._keys[row]
        if self._basis in self._seen:
            trace.cycles[pairs] = self._seen[self._basis]
        self._seen[self._basis] = pairs

    def _recall_bases(self) -> None:
        """Rebuild the record of bases seen, by which cycles are found, from the trace.

        A basis is known by the XOR of its pivoted rows' random keys, whatever its size.
        """
        trace = self.trace
        start = trace.phase_start(len(trace.steps) - 1)
        self._basis, self._seen = 0, {0: trace.steps[start].pairs}
        for index in range(start, len(trace.steps)):
            if rows := trace.exchanged(index):
                self._basis ^= self._keys[rows[0]] ^ self._keys[rows[1]]
                self._seen[self._basis] = trace.steps[index].pairs

    def _record_iteration(self) -> None:
        dictionary = self.dictionary
        self.trace.iterations.append(
            Iteration(
                len(self.trace.steps) - 1,
                user_objective(dictionary),
                dictionary.is_feasible() and not artificial_sum(dictionary),
                dictionary.number(dictionary.inverse_ratio()),
            )
        )


@cache
def _keys(count: int) -> list[int]:
    draw = random.Random(0).getrandbits
    return [draw(128) for _ in range(count)]
