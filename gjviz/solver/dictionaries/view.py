"""A dictionary whose numbers are held by the dictionary of another LP."""

from collections import Counter
from typing import Self

import numpy as np

from gjviz.problem.standard import StandardForm
from gjviz.solver.dictionaries.base import Dictionary, Scalar
from gjviz.solver.dictionaries.basis_state import BasisState
from gjviz.solver.linalg.types import Floats

_ARITHMETIC = "exact", "tolerance", "number", "difference", "negative", "perturbed", "ratio_test"
"""What depends on the arithmetic alone, and on no line or column."""


class DictionaryView(Dictionary):
    """A dictionary whose K, q and β are those of some rows of a source's [M q]."""

    source: Dictionary

    def __init__(self, position: BasisState, in_source: list[int]) -> None:
        """`in_source` gives the source's row for each row. A subclass goes on to `_attach` it."""
        super().__init__(position)
        self._label_basis(position.pivoted)
        self.in_source = in_source

    def _additions_in(
        self, form: StandardForm, additions: Counter[int], transposed: bool
    ) -> Counter[int]:
        """Additions of the last row, by the columns of the source's [M q]."""
        k, size, moved = self.k, self.size, Counter[int]()
        for column, times in additions.items():
            v, primal = self.in_source[column % size], (k <= column < size + k) != transposed
            moved[v + (form.k + form.n) * (primal == (v < form.k))] = times
        return moved

    def _attach(self, source: Dictionary) -> None:
        self.source = source
        for name in _ARITHMETIC:
            setattr(self, name, getattr(source, name))

    def q(self, i: int) -> Scalar:
        return self.source.q(self.in_source[i])

    def beta(self, i: int) -> Scalar:
        return self.source.beta(self.in_source[i])

    def skew(self, i: int, j: int) -> Scalar:
        return self.source.skew(self.in_source[i], self.in_source[j])

    def inverse_ratio(self) -> Scalar:
        return self.source.inverse_ratio()

    def rejects_pivot(self, i: int, j: int) -> bool:
        return self.source.rejects_pivot(self.in_source[i], self.in_source[j])

    def first_pivot_is_zero(self, i: int) -> bool:
        return self.source.first_pivot_is_zero(self.in_source[i])

    def second_pivot_is_zero(self, i: int, j: int) -> bool:
        return self.source.second_pivot_is_zero(self.in_source[i], self.in_source[j])

    def refine(self, q: Floats) -> bool:
        moved = np.full(self.source.size, np.nan)
        moved[self.in_source] = q
        is_enough = self.source.refine(moved)
        self._attach(self.source)
        return is_enough

    def copy(self) -> Self:
        clone = super().copy()
        clone._attach(self.source.copy())
        return clone

    def _lower(self, r: int, c: int, amount: int) -> None:
        variable = self.primal.item(r) if r < self.k else self.dual.item(c)
        self.source.add_last_row(self.in_source[variable], amount)
