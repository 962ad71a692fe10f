"""A standard form as sparse equations in bounded variables, equilibrated (Tomlin, 1975).

An equality or a range is two rows of the standard form, and an upper bound is one more. Each extra
row only fixes the sum of a bound pair, so it needs no equation. One bounded variable z serves both
partners: the first is z, and the second is the distance from z to its upper bound.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array

from gjviz.problem.standard import StandardForm
from gjviz.solver.dictionaries.base import BoundPairs
from gjviz.solver.linalg.scaling import geometric_mean_unit, rounded, rounded_entries
from gjviz.solver.linalg.types import Floats, Indices

_NEGLIGIBLE = 1e-30
_GATHERING = 8
"""How many times as long it takes to gather an entry as to meet it in a whole product."""


class RoundedForm(NamedTuple):
    """A standard form in floats: the non-zeros of A in order of their lines, then b and f."""

    lines: Indices
    columns: Indices
    values: Floats
    b: Floats
    f: Floats

    @classmethod
    def of(cls, form: StandardForm) -> "RoundedForm":
        lines, columns, values = rounded_entries(form)
        kept = values != 0
        return cls(lines[kept], columns[kept], values[kept], rounded(form.b), rounded(form.f))

    def dual(self) -> "RoundedForm":
        order = self.columns.argsort(kind="stable")
        return RoundedForm(
            self.columns[order], self.lines[order], -self.values[order], -self.f, -self.b
        )

    def first_partners(self) -> Indices:
        """For each row that needs no equation, the partner of its slack, or else −1.

        Such a row is the negative of the one before, or bounds one variable from above.
        """
        k, first = self.b.size, np.full(self.b.size, -1)
        sizes = np.bincount(self.lines, minlength=k)
        draws = np.random.default_rng(0).uniform(1, 2, self.f.size)
        prints = np.bincount(self.lines, self.values * draws[self.columns], k)
        starts = sizes.cumsum() - sizes
        for i in (np.flatnonzero((prints[1:] == -prints[:-1]) & (prints[1:] != 0)) + 1).tolist():
            if first[i - 1] < 0 and sizes[i] == sizes[i - 1]:
                first[i] = i - 1
        # Rounding can give two rows the same print, so their entries are compared too.
        entries = np.flatnonzero(first[self.lines] >= 0)
        above = entries - sizes[self.lines[entries]]
        differs = self.values[entries] != -self.values[above]
        first[self.lines[entries[differs | (self.columns[entries] != self.columns[above])]]] = -1
        is_alone = (sizes == 1) & (first < 0) & (np.append(first[1:], -1) < 0)
        is_alone[0] = False  # the equations may not be none
        alone = starts[is_alone]
        alone = alone[self.values[alone] > 0]
        alone = alone[(self.b[self.lines[alone]] / self.values[alone]).argsort(kind="stable")]
        tightest = alone[np.unique(self.columns[alone], return_index=True)[1]]
        first[self.lines[tightest]] = k + self.columns[tightest]
        return first


class SparseEquations:
    """[A I]·z = b in scaled floats, where z is the n columns and then a slack for each equation.

    `z_index`, `direction` and `units` go by row of [M q]. A variable is its scaled value × its
    unit, and its direction is −1 if it falls as its z rises: the second of a bound pair.
    """

    def __init__(self, form: RoundedForm, first: Indices) -> None:
        """`first` gives the form's `first_partners`."""
        k, n = form.b.size, form.f.size
        self.seconds: Indices = np.flatnonzero(first >= 0)
        self.rows: Indices = np.flatnonzero(first < 0)
        """The row of the standard form that each equation is."""
        self.count = m = self.rows.size
        self.variable: Indices = np.concatenate([np.arange(k, k + n), self.rows])
        """The variable that each z equals."""
        self.z_index: Indices = np.empty(k + n, np.intp)
        self.z_index[self.variable] = np.arange(n + m)
        self.z_index[self.seconds] = self.z_index[first[self.seconds]]
        self.direction: Floats = np.ones(k + n)
        self.direction[self.seconds] = -1

        kept = first[form.lines] < 0
        lines = np.searchsorted(self.rows, form.lines[kept])
        columns, values = form.columns[kept], form.values[kept]
        down = _largest(np.abs(values), lines, m)  # this takes fewer pairs than geometric scaling
        across = _largest(np.abs(values) / down[lines], columns, n)
        values /= down[lines] * across[columns]
        slacks = np.arange(m)
        lines, columns = np.append(lines, slacks), np.append(columns, n + slacks)
        places = lines.astype(np.intc), columns.astype(np.intc)
        self.matrix = csc_array((np.append(values, np.ones(m)), places), shape=(m, n + m))
        self.transposed, self._by_rows = self.matrix.T, self.matrix.tocsr()
        self._lengths = np.diff(self._by_rows.indptr)
        self.units: Floats = np.append(1 / across, down)[self.z_index]
        bounds = first[form.lines] >= k
        self.units[form.lines[bounds]] *= form.values[bounds]

        b, f = form.b / self.units[:k], form.f * self.units[k:]
        self.value_unit, self.cost_unit = geometric_mean_unit(b), geometric_mean_unit(f)
        self.b, self.f = b / self.value_unit, f / self.cost_unit
        self.bound_pairs = pairs = BoundPairs(np.full(k + n, -1), np.full(k + n, np.inf))
        firsts = first[self.seconds]
        pairs.partner[self.seconds], pairs.partner[firsts] = firsts, self.seconds
        pairs.width[self.seconds] = pairs.width[firsts] = self.sums(self.b)

    def sums(self, sides: Floats) -> Floats:
        """The sum of each of `seconds` and its partner, given the k rows' right sides."""
        k, firsts = sides.shape[-1], self.bound_pairs.partner[self.seconds]
        return np.asarray(sides[..., self.seconds] + sides[..., firsts % k] * (firsts < k))

    def price(self, multiples: Floats, factor: float) -> Floats:
        """PRICE: factor × multiples·[A I], taken row by row if the multiples are sparse."""
        rows, used = self._by_rows, (np.abs(multiples) > _NEGLIGIBLE).nonzero()[0]
        lengths = self._lengths.take(used)
        ends = lengths.cumsum()
        if not used.size or _GATHERING * (ends.item(-1) + 1000) > rows.data.size + rows.shape[1]:
            total: Floats = self.transposed @ (factor * multiples)
            return total
        entries = (rows.indptr.take(used + 1) - ends).repeat(lengths)
        entries += np.arange(entries.size)
        terms = (factor * multiples.take(used)).repeat(lengths)
        terms *= rows.data.take(entries)
        return np.asarray(np.bincount(rows.indices.take(entries), terms, rows.shape[1]), float)

    def add_column(self, total: Floats, z: int, multiple: float) -> None:
        """Add a multiple of variable z's column to `total`, in place."""
        matrix = self.matrix
        start, stop = matrix.indptr.item(z), matrix.indptr.item(z + 1)
        total[matrix.indices[start:stop]] += multiple * matrix.data[start:stop]


@lru_cache(maxsize=2)
def sparse_equations(form: StandardForm) -> tuple[SparseEquations, bool]:
    """The equations to work on, and whether they are those of the form's dual.

    They are if it has far fewer, or many more bound pairs. A textbook's form is taken as it is.
    """
    own = RoundedForm.of(form)
    if form.system:
        return SparseEquations(own, np.full(form.k, -1)), False
    dual = own.dual()
    first, dual_first = own.first_partners(), dual.first_partners()
    pairs, dual_pairs = (int((each >= 0).sum()) for each in (first, dual_first))
    if 2 * (form.n - dual_pairs) < form.k - pairs or dual_pairs - pairs > (form.k + form.n) / 20:
        return SparseEquations(dual, dual_first), True
    return SparseEquations(own, first), False


def _largest(sizes: Floats, groups: Indices, count: int) -> Floats:
    """The power of two nearest the largest size of each group, or 1 for an empty group."""
    largest = np.zeros(count)
    np.maximum.at(largest, groups, sizes)
    return np.asarray(2 ** np.rint(np.log2(largest + (largest == 0))))
