"""A solve as a list of steps. Tableaux are derived from it, never stored."""

import copy
from collections import Counter, OrderedDict
from collections.abc import Sequence, Set
from contextlib import suppress
from itertools import pairwise, starmap
from typing import NamedTuple, Self

from gjviz.cancellation import checkpoint
from gjviz.problem.naming import Naming
from gjviz.problem.numbers import Number
from gjviz.problem.standard import StandardForm
from gjviz.solver.dictionaries.arithmetic import dictionary_at
from gjviz.solver.dictionaries.base import Dictionary
from gjviz.solver.dictionaries.basis_state import BasisState
from gjviz.solver.linalg.blas import floating_point
from gjviz.solver.trace.steps import Move, Op, Step
from gjviz.solver.trace.tableau import Tableau

_KEPT_TABLEAUX = 4
_LONGEST_REPLAY = 12


class Iteration(NamedTuple):
    """A summary of one of P0, P1, …: its step, its objective, its feasibility and its 1/ρ."""

    step: int
    objective: Number
    """The user's objective at its basic solution."""
    feasible: bool
    """Whether that solution meets the user's rows and bounds."""
    inverse_ratio: Number


class Trace:
    """The steps of one LP's solve, in all its phases, from which any tableau can be derived.

    Its tableaux are for one thread. Another thread takes a `view`.
    """

    def __init__(
        self, form: StandardForm, exact: bool = True, origin: Set[int] | None = None
    ) -> None:
        self.form = form
        """The form that it starts with. `form_at` gives that of any step."""
        self.phase_two: tuple[int, StandardForm] | None = None
        """The step that starts phase II after a phase I, and the form from there on."""
        self.unpaired: tuple[int, ...] = ()
        """The steps that reach a P without a pair."""
        self.origin = origin
        """The rows already pivoted in the starting basis of a node below the root, or None."""
        self.row_order: Sequence[int] = ()
        """Basic variables in the order of their rows at the start, if it has a parent's to keep."""
        self.label = ""
        """Which LP of a larger solve it is, such as "Node 2"."""
        self.steps = [Step(Op.START), Step(Op.INITIALISE)]
        self.iterations: list[Iteration] = []
        self.cycles: dict[int, int] = {}
        """The number of a P whose basis came round again → the earlier P with that basis."""
        self.exact_from: int | None = 0 if exact else None
        """The first step with an exact tableau, or None. Earlier ones are in floating point."""
        self._tableaux: OrderedDict[int, Tableau] = OrderedDict()
        self._places: tuple[int, list[int], list[int]] | None = None

    @property
    def pairs(self) -> int:
        """The number of the last P."""
        return self.steps[-1].pairs

    @property
    def pairs_made(self) -> int:
        return self.pairs - len(self.unpaired)

    def form_at(self, index: int) -> StandardForm:
        return self.phase_two[1] if self.phase_two and index >= self.phase_two[0] else self.form

    def title_at(self, index: int) -> str:
        """The title of the stage that a step is in, or nothing if the solve has only the one."""
        return " · ".join(filter(None, (self.label, self.form_at(index).title)))

    def iteration(self, pair: int) -> int | None:
        """How many exchanges lead to a P, as a book counts. None for a phase's first tableau."""
        second = self.steps[self.phase_two[0]].pairs if self.phase_two else None
        return None if pair in (0, second) else pair - (second is not None and pair > second)

    def step_name(self, pair: int) -> str:
        """What a P is called: P2, or under a book's method "Iteration 2" or "Start"."""
        if self.form.is_told_in_pairs:
            return f"P{pair}"
        return "Start" if (number := self.iteration(pair)) is None else f"Iteration {number}"

    def step_mark(self, pair: int) -> str:
        """That name in brief, for a picture. The start of phase II is II."""
        if self.form.is_told_in_pairs:
            return f"P{pair}"
        return str(self.iteration(pair) or ("II" if pair else 0))

    def step_phrase(self, pair: int) -> str:
        """That name within a sentence."""
        if self.form.is_told_in_pairs:
            return f"P{pair}"
        if (number := self.iteration(pair)) is None:
            return "the start of phase II" if pair else "the start"
        return f"iteration {number}"

    def step_title(self, pair: int) -> str:
        """That name where no heading gives the phase."""
        starts_phase = pair and not self.form.is_told_in_pairs and self.iteration(pair) is None
        return "Phase II start" if starts_phase else self.step_name(pair)

    def repetition(self, pair: int) -> str:
        """The words for a P whose basis came round again."""
        return f"{self.step_name(pair)} has the same basis as {self.step_phrase(self.cycles[pair])}"

    def phases(self) -> list[range]:
        """The indices of the steps of each phase."""
        starts = [0, self.phase_two[0]] if self.phase_two else [0]
        return [*starmap(range, pairwise([*starts, len(self.steps)]))]

    def phase_start(self, index: int) -> int:
        """The step that arrives at the first P of this step's phase."""
        return self.phase_two[0] if self.phase_two and index >= self.phase_two[0] else 1

    def exchanged(self, index: int) -> tuple[int, int] | None:
        """The first and the second row of the exchange that this step completes, if it does."""
        step = self.steps[index]
        if step.row is None or not step.ends_pair:
            return None
        if step.other is not None:
            return step.row, step.other
        first = self.steps[index - 1].first
        assert first is not None
        return first, step.row

    def places(self, index: int) -> tuple[list[int], list[int]]:
        """The basic and the non-basic variables at a step's P, as rows of [M q], in order.

        As in a textbook, the variable that enters takes the place of the one that leaves.
        """
        if self._places is None or self._places[0] != index:
            self._places = index, *self._follow_places(index)
        return self._places[1][:], self._places[2][:]

    def _follow_places(self, index: int) -> tuple[list[int], list[int]]:
        form, origin = self.form_at(index), self.origin or set()
        basic = [v for v in range(form.k + form.n) if (v < form.k) != (v in origin)]
        ranks = {v: rank for rank, v in enumerate(self.row_order)}
        basic.sort(key=lambda v: ranks.get(v, len(ranks)))
        nonbasic = [v for v in form.column_order if (v < form.k) == (v in origin)]
        places = {v: (side, p) for side in (basic, nonbasic) for p, v in enumerate(side)}
        for i, j in filter(None, map(self.exchanged, range(self.phase_start(index), index + 1))):
            places[i], places[j] = places[j], places[i]
        for v, (side, p) in places.items():
            side[p] = v
        return basic, nonbasic

    def is_exact(self, index: int) -> bool:
        return self.exact_from is not None and index >= self.exact_from

    def moves(self) -> list[Move]:
        return [Move(step.op, step.row or 0, step.reason, step.other) for step in self.steps[2:]]

    def view(self, exact: bool = False) -> Self:
        """A trace of the same steps with tableaux of its own, all exact if `exact` is set."""
        clone = copy.copy(self)
        clone._tableaux = OrderedDict()
        if exact:
            clone.exact_from = 0
        return clone

    def named(self, naming: Naming) -> Self:
        """A view whose forms have a book's names."""
        clone = self.view()
        clone.form = self.form.named(naming)
        clone.phase_two = self.phase_two and (self.phase_two[0], self.phase_two[1].named(naming))
        return clone

    def cut(self, index: int) -> None:
        """Drop the steps after this one. Views keep theirs."""
        self.steps = self.steps[: index + 1]
        self.iterations = self.iterations[: self.pairs + 1]
        self.cycles = {late: early for late, early in self.cycles.items() if late <= self.pairs}
        self.unpaired = tuple(each for each in self.unpaired if each <= index)
        if self.phase_two and index < self.phase_two[0]:
            self.phase_two = None
        if not self.is_exact(index):
            self.exact_from = None
        self._tableaux, self._places = OrderedDict(), None

    def position(self, index: int) -> BasisState:
        """The `BasisState` after a step. In the middle of a pair, the basis is that before it."""
        position = BasisState.opening(self.form_at(index), self.origin or set(), index > 0)
        addition, rows = Op.ADD_LAST_ROW, list[int | None]()
        for op, row, column, _, _, _, other in self.steps[self.phase_start(index) + 1 : index + 1]:
            if op is not addition:
                rows += (row,) if other is None else (row, other)
            elif column is not None:
                position.additions[column] += 1
        position.pivoted ^= {
            row for row, times in Counter(rows).items() if times % 2 and row is not None
        }
        if (first := self.steps[index].first) is not None:
            position.pivoted ^= {first}
        return position

    def tableau(self, index: int) -> Tableau:
        """The tableau after a step."""
        if index not in self._tableaux:
            self._tableaux[index] = self._derive(index)
            if len(self._tableaux) > _KEPT_TABLEAUX:
                self._tableaux.popitem(last=False)
        self._tableaux.move_to_end(index)
        return self._tableaux[index]

    def _derive(self, index: int) -> Tableau:
        first = self.steps[index].first
        if not self.is_exact(index):
            # Rounding can turn a divisor into zero, and then only exact numbers will do.
            with suppress(ArithmeticError), floating_point():
                tableau = Tableau(self._dictionary(index, exact=False), first)
                if first is None or tableau.compact(first, first):
                    return tableau
        return Tableau(self._dictionary(index, exact=True), first)

    def _dictionary(self, index: int, exact: bool) -> Dictionary:
        """Derive a step's dictionary by replay from a tableau nearby, or else from its basis.

        The replay may go forwards or backwards.
        """
        known = (
            i
            for i, each in self._tableaux.items()
            if i and each.dictionary.exact == exact and self.form_at(i) is self.form_at(index)
        )
        start = min(known, key=lambda i: abs(i - index), default=None)
        if start is None or not index or abs(index - start) > _LONGEST_REPLAY:
            return dictionary_at(self.position(index), exact)
        dictionary, way = self._tableaux[start].dictionary, 1 if index > start else -1
        between = range(min(start, index) + 1, max(start, index) + 1)[::way]
        changes = [
            i for i in between if self.steps[i].op is not Op.PIVOT or self.steps[i].ends_pair
        ]
        if changes:
            dictionary = dictionary.copy()
        for i in changes:
            checkpoint()
            if rows := self.exchanged(i):
                dictionary.exchange(*rows)
            else:
                row = self.steps[i].row
                assert row is not None
                dictionary.add_last_row(row, way)
        return dictionary
