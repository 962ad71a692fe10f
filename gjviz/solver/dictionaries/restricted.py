"""Phase II of a large problem, on the sparse equations of phase I with the artificials hidden.

Written out as an LP of its own, phase II would be a dense table of long fractions.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from gjviz.problem.numbers import to_flint, to_float
from gjviz.problem.phases import PhaseForm
from gjviz.problem.standard import Phase, StandardRow
from gjviz.solver.dictionaries.base import Dictionary, Scalar
from gjviz.solver.dictionaries.basis_state import BasisState
from gjviz.solver.dictionaries.factored import FactoredDictionary
from gjviz.solver.dictionaries.storage import float_dictionary_at
from gjviz.solver.dictionaries.view import DictionaryView
from gjviz.solver.linalg.types import Floats, Indices, Vector

DictionaryKind = Callable[[BasisState], Dictionary]


class RestrictedForm(PhaseForm):
    """Phase II's LP, whose costs and rows are worked out only if someone reads them."""

    def __init__(self, last: Dictionary, basic: Sequence[int], redundant: frozenset[int]) -> None:
        """Make the form from phase I's last exact dictionary, with rows in the order of `basic`."""
        first = last.form
        assert first.system is not None
        self._name_variables(
            first.system, Phase.TWO, [first.stands_for[v] for v in basic], redundant
        )
        self.whole = PhaseForm.of_equations(first.system, Phase.TWO)
        """Phase I's equations, with the user's objective."""
        places = {column: v for v, column in enumerate(first.stands_for)}
        self.in_whole = [places[column] for column in self.stands_for]
        """Each variable's row of [M q] in `whole`."""
        self.opening = last.position().pivoted
        """The rows of `whole` that are pivoted as this phase starts."""
        self.b = [Fraction(last.number(last.q(v))) for v in basic]
        self.rows = [
            StandardRow(self.system.columns[j].name, _Terms(self, i), value, -1, 1)
            for i, (j, value) in enumerate(zip(self.stands_for, self.b, strict=False))
        ]
        self.constant = self.system.standard.constant + Fraction(last.total(first.earnings))

    @cached_property
    def f(self) -> list[Fraction]:  # type: ignore[override]
        start = self.new_dictionary()
        return [-Fraction(start.number(cost)) for cost in start.costs()]

    def new_dictionary(self) -> Dictionary:
        """The exact dictionary at the start of the phase."""
        return RestrictedDictionary(BasisState(self), FactoredDictionary)

    @cached_property
    def _start(self) -> Dictionary:
        return self.new_dictionary()

    def terms_of(self, i: int) -> dict[int, Fraction]:
        line = self._start.line(i)
        return {j: Fraction(self._start.number(line[j])) for j in line.nonzero()[0].tolist()}


class _Terms(Mapping[int, Fraction]):
    """The terms of one row of a `RestrictedForm`. They cost an exact solve, when first read."""

    def __init__(self, form: RestrictedForm, row: int) -> None:
        self._form, self._row = form, row

    @cached_property
    def _terms(self) -> dict[int, Fraction]:
        return self._form.terms_of(self._row)

    def __getitem__(self, column: int) -> Fraction:
        return self._terms[column]

    def __iter__(self) -> Iterator[int]:
        return iter(self._terms)

    def __len__(self) -> int:
        return len(self._terms)


class RestrictedDictionary(DictionaryView):
    """The dictionary of a `RestrictedForm`: some lines and columns of one of its whole form."""

    def __init__(self, position: BasisState, kind: DictionaryKind) -> None:
        form = position.form
        assert isinstance(form, RestrictedForm)
        super().__init__(position, form.in_whole)
        added = Counter(position.additions)
        added.update(range(self.size, 2 * self.size) if position.initialised else ())
        pivoted = form.opening ^ {form.in_whole[v] for v in position.pivoted}
        additions = self._additions_in(form.whole, added, transposed=False)
        self._attach(whole := kind(BasisState(form.whole, False, pivoted, additions)))
        slots = whole.slot[form.in_whole]
        self._lines = np.append(slots[self.primal], [whole.k, whole.k + 1])
        self._columns = np.append(slots[self.dual], [whole.n, whole.n + 1])
        gained = form.sense * (form.constant - form.whole.constant)
        self._gained = to_flint(gained) if self.exact else to_float(gained)
        """What phase I added to the whole form's f·x. Phase II counts from 0."""

    def entry(self, r: int, c: int) -> Scalar:
        value = self.source.entry(self._lines.item(r), self._columns.item(c))
        return value - self._gained if (r, c) == (self.k, self.n) else value

    def line(self, r: int) -> Vector:
        return self.source.line(self._lines.item(r)).take(self._columns[:-2])

    def column(self, c: int) -> Vector:
        return self.source.column(self._columns.item(c)).take(self._lines[:-2])

    def floats(self, lines: Indices, columns: Indices) -> Floats:
        block = self.source.floats(self._lines[lines], self._columns[columns])
        block[np.ix_(lines == self.k, columns == self.n)] -= to_float(self._gained)
        return block

    def for_blocks(self) -> Dictionary:
        if not self.exact:
            return self
        return RestrictedDictionary(self.position(), float_dictionary_at)

    def unscaled(self, primal: bool, slots: Indices, vector: Vector) -> Vector:
        return self.source.unscaled(primal, self._slots(primal).take(slots), vector)

    def edge_weights(self, primal: bool, slots: Indices) -> Vector:
        return self.source.edge_weights(primal, self._slots(primal).take(slots))

    def exchange(self, i: int, j: int) -> None:
        self.source.exchange(self.in_source[i], self.in_source[j])
        self._swap(i, j)

    def _slots(self, primal: bool) -> Indices:
        return self._lines if primal else self._columns


def dictionary_of(kind: DictionaryKind, position: BasisState) -> Dictionary:
    """A dictionary of this kind at a basis of any form."""
    is_restricted = isinstance(position.form, RestrictedForm)
    return RestrictedDictionary(position, kind) if is_restricted else kind(position)
