"""The dictionary of an LP whose dual has the better sparse equations.

[M q] treats an LP and its dual alike, so the dual's dictionary is this one's, transposed and
negated. A free variable here is an equality there, and a column of one entry is a bound.
"""

import numpy as np

from gjviz.problem.standard import StandardForm
from gjviz.solver.dictionaries.base import Dictionary, Scalar, Transpose
from gjviz.solver.dictionaries.basis_state import BasisState
from gjviz.solver.dictionaries.sparse.dictionary import SparseDictionary
from gjviz.solver.dictionaries.sparse.equations import SparseEquations
from gjviz.solver.dictionaries.view import DictionaryView
from gjviz.solver.linalg.types import Floats, Indices, Vector


class _DualShape(StandardForm):
    """The size of a form's dual. Its numbers are only in its sparse equations."""

    def __init__(self, form: StandardForm) -> None:
        self.k, self.n = form.n, form.k


class TransposedDictionary(DictionaryView):
    """A dictionary that reads its lines from the columns of the dual's, and the reverse."""

    source: SparseDictionary

    def __init__(self, position: BasisState, equations: SparseEquations) -> None:
        k, n, dual = position.form.k, position.form.n, _DualShape(position.form)
        super().__init__(position, [*range(n, n + k), *range(n)])
        self._own = [*range(k, k + n), *range(k)]
        pivoted = {self.in_source[v] for v in position.pivoted}
        additions = self._additions_in(dual, position.additions, transposed=True)
        start = BasisState(dual, position.initialised, pivoted, additions)
        self._attach(SparseDictionary(start, equations))

    def _attach(self, source: Dictionary) -> None:
        super()._attach(source)
        self.transpose = Transpose(source, self._own)

    def entry(self, r: int, c: int) -> Scalar:
        value = self.source.entry(c, r)
        return value if (r < self.k) != (c < self.n) else 0.0 - value

    def line(self, r: int) -> Vector:
        return -self.source.column(r) if r < self.k else self.source.column(r)

    def column(self, c: int) -> Vector:
        return -self.source.line(c) if c < self.n else self.source.line(c)

    def floats(self, lines: Indices, columns: Indices) -> Floats:
        block = self.source.floats(columns, lines).T
        return np.where((lines < self.k)[:, None] != (columns < self.n), block, 0 - block)

    def is_feasible(self) -> bool:
        return self.source.is_dual_feasible()

    def unscaled(self, primal: bool, slots: Indices, vector: Vector) -> Vector:
        return self.source.unscaled(not primal, slots, vector)

    def edge_weights(self, primal: bool, slots: Indices) -> Vector:
        return self.source.edge_weights(not primal, slots)

    def exchange(self, i: int, j: int) -> None:
        source = self.source
        source.exchange(self.in_source[i], self.in_source[j])
        for v in source.relabelled:
            own, slot, primal = self._own[v], source.slot.item(v), not source.is_primal.item(v)
            self.slot[own], self.is_primal[own] = slot, primal
            self.rows(primal)[slot] = own
