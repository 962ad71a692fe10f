"""The simplex dictionary (Chvátal, 1983), bordered so that it holds a whole tableau between pairs.

          n      q       β
    k   [ D      values  β ]    one line for each primal row of [M q]
    q   [ costs  f·x     · ]    one column for each dual row
    β   [ β      ·       · ]

A row of [M q] is primal while its basic variable is an x or a primal slack, and dual otherwise.
A pair of pivots is one exchange on an entry of D. The identities are in
docs/reference/mathematics.md.
"""

import copy
from abc import ABC, abstractmethod
from collections import Counter
from typing import Any, NamedTuple, Self

import numpy as np

from gjviz.problem.model import Terms
from gjviz.problem.numbers import Number, to_flint, to_float, to_fraction
from gjviz.solver.dictionaries.basis_state import BasisState
from gjviz.solver.linalg.types import Floats, Indices, Vector

Scalar = Any
"""A number of the dictionary's own arithmetic."""
NOISE = 1e-11
"""The size of rounding noise: a float that cancels to this share of its size is taken for zero."""


class BoundPairs(NamedTuple):
    """Partners with a fixed sum: the slacks of a row's two sides, or x and its bound's slack.

    Both arrays go by row of [M q].
    """

    partner: Indices
    """Each variable's partner, or −1."""
    width: Floats
    """Their sum, scaled. It is 0 for an equality, and infinite with no partner."""


class Transpose(NamedTuple):
    """The dictionary of the dual LP at the same basis, which moves with the LP's own."""

    dictionary: "Dictionary"
    rows: list[int]
    """The LP's own row of [M q] for each of the dual's."""


class Dictionary(ABC):
    """The simplex dictionary D with its borders q and β, in any arithmetic.

    `i` and `j` are rows of [M q]; `r` and `c` are a line and a column of the table.

    Single entries are in the user's numbers. Vectors may be scaled, which changes no sign and no
    ratio test. What is not abstract here is right for exact arithmetic.
    """

    exact = True
    tolerance = 0.0
    """How far below zero a scaled q must be to count as negative."""
    bound_pairs: BoundPairs | None = None
    """The variables that bound each other, if this kind of dictionary knows them."""
    transpose: "Transpose | None" = None
    """The dual LP's dictionary, if this kind works on that."""

    def __init__(self, position: BasisState) -> None:
        """Set up the starting basis. A subclass goes on to the basis of `position`."""
        self.form = form = position.form
        self.k, self.n = form.k, form.n
        self.size = form.k + form.n
        self.primal: Indices = np.arange(self.k)
        self.dual: Indices = np.arange(self.k, self.size)
        self.is_primal = np.arange(self.size) < self.k
        self.slot: Indices = np.concatenate([np.arange(self.k), np.arange(self.n)])
        self._initialised = position.initialised
        self._additions = Counter(position.additions)

    @abstractmethod
    def entry(self, r: int, c: int) -> Scalar: ...

    @abstractmethod
    def line(self, r: int) -> Vector:
        """The first n entries of a line."""

    @abstractmethod
    def column(self, c: int) -> Vector:
        """The first k entries of a column."""

    @abstractmethod
    def floats(self, lines: Indices, columns: Indices) -> Floats:
        """A block of the table in the user's numbers, rounded."""

    @abstractmethod
    def _lower(self, r: int, c: int, amount: int) -> None: ...

    @abstractmethod
    def exchange(self, i: int, j: int) -> None:
        """Make the pair of pivots in rows i and j, one primal and one dual. It undoes itself."""

    def for_blocks(self) -> "Dictionary":
        """The dictionary at this basis from which many blocks of `floats` are fastest to read."""
        return self

    def number(self, value: Scalar) -> Number:
        """Convert a scalar to a `Number`, as the rest of the program uses."""
        return to_fraction(value)

    def difference(self, a: Scalar, b: Scalar) -> Scalar:
        """a − b. In floating point it is 0 where only rounding is left."""
        return a - b

    def unscaled(self, primal: bool, slots: Indices, vector: Vector) -> Vector:
        """A vector over these lines, or columns, with scaling undone up to a common factor."""
        return vector

    def perturbed(self, q: Vector, attempt: int) -> Vector:
        """A copy of q for ratio tests, with its negative entries shifted to zero."""
        return np.where(q > 0, q, 0 * q)

    def ratio_test(self, rows: Indices, q: Vector, entries: Vector) -> int | None:
        """The slot that wins the minimum ratio test, or None if no entry is negative."""
        slots = self.negative(entries)
        if not slots.size:
            return None
        ratios = q[slots] / -entries[slots]
        tied = slots[ratios == ratios.min()]
        return int(tied[rows[tied].argmin()])

    def edge_weights(self, primal: bool, slots: Indices) -> Vector:
        """1 + the squared length of each of these lines, or columns, of D."""
        vectors = map(self.line if primal else self.column, slots.tolist())
        return np.array([1 + vector @ vector for vector in vectors], object)

    def rejects_pivot(self, i: int, j: int) -> bool:
        """Whether K at (i, j) fails an accuracy check. If so, the table has been recomputed."""
        return False

    def rounded_q(self) -> Floats:
        """The q of an exact dictionary as floats, by row of [M q]."""
        q = np.empty(self.size)
        q[self.primal] = [*map(to_float, self.values())]
        q[self.dual] = [*map(to_float, self.costs())]
        return q

    def refine(self, q: Floats) -> bool:
        """Take the `rounded_q` of this basis, and a tolerance below its violations.

        A row with NaN keeps its own q. Returns whether floating point can work that finely.
        """
        return False

    def total(self, weights: Terms) -> Number:
        """The sum of weight × value over the variables, at the basic solution."""
        terms = (to_flint(w) * self.q(v) for v, w in weights.items() if self.is_primal[v])
        return self.number(sum(terms))

    def add_last_row(self, i: int, times: int = 1) -> None:
        """Add the last row of [M q] to row i, which lowers that row's β by `times`."""
        self._additions[self.basic_column(i)] += times
        slot = self.slot.item(i)
        self._lower(*((slot, self.n + 1) if self.is_primal[i] else (self.k + 1, slot)), times)

    def position(self) -> BasisState:
        """The current basis and additions of the last row, as a new `BasisState`."""
        pivoted = self.primal[self.primal >= self.k], self.dual[self.dual < self.k]
        rows = set(np.concatenate(pivoted).tolist())
        return BasisState(self.form, self._initialised, rows, Counter(self._additions))

    def copy(self) -> Self:
        clone = copy.copy(self)
        clone.primal, clone.dual = self.primal.copy(), self.dual.copy()
        clone.is_primal, clone.slot = self.is_primal.copy(), self.slot.copy()
        clone._additions = self._additions.copy()
        return clone

    def rows(self, primal: bool) -> Indices:
        """The primal rows of [M q] by line of the table, or the dual rows by column."""
        return self.primal if primal else self.dual

    def q_of(self, primal: bool) -> Vector:
        """q of the primal rows, or of the dual rows."""
        return self.column(self.n) if primal else self.line(self.k)

    def values(self) -> Vector:
        """q of the primal rows."""
        return self.q_of(True)

    def costs(self) -> Vector:
        """q of the dual rows."""
        return self.q_of(False)

    def q(self, i: int) -> Scalar:
        return self._border(i, 0)

    def beta(self, i: int) -> Scalar:
        return self._border(i, 1)

    def skew(self, i: int, j: int) -> Scalar:
        """Entry (i, j) of K = [[0, D], [−Dᵀ, 0]]."""
        if (primal := self.is_primal.item(i)) == self.is_primal.item(j):
            return 0
        a, b = self.slot.item(i), self.slot.item(j)
        return self.entry(a, b) if primal else -self.entry(b, a)

    def skew_row(self, i: int) -> tuple[Indices, Vector]:
        """The rows j of the other kind than i, and K at (i, j) for each."""
        slot = self.slot.item(i)
        return (
            (self.dual, self.line(slot)) if self.is_primal[i] else (self.primal, -self.column(slot))
        )

    def objective(self) -> Scalar:
        return self.entry(self.k, self.n)

    def inverse_ratio(self) -> Scalar:
        """1/ρ, where ρ is the ratio of the compact matrix's last row to its last column."""
        return self.entry(self.k, self.n + 1) - self.entry(self.k + 1, self.n) - 1

    def basic_column(self, i: int) -> int:
        return i + self.size if self.is_primal.item(i) == (i < self.k) else i

    def negative(self, vector: Vector) -> Indices:
        """The indices at which the vector is below zero."""
        return (vector < 0).nonzero()[0]

    def negative_rows(self) -> Indices:
        """The rows of [M q] with q < 0, in order."""
        rows = self.primal[self.negative(self.values())], self.dual[self.negative(self.costs())]
        return np.sort(np.concatenate(rows))

    def candidates(self, i: int) -> Indices:
        """The rows that can complete a pair begun in row i, in order."""
        rows, entries = self.skew_row(i)
        return np.sort(rows[self.negative(entries)])

    def may_pivot(self, first: int | None, row: int) -> bool:
        """Whether a row has a negative q, or is a candidate after a first pivot in row `first`."""
        return bool((self.q(row) if first is None else self.skew(first, row)) < 0)

    def is_feasible(self) -> bool:
        """Whether the basic solution is primal feasible: no primal row has q < 0."""
        return not self.negative(self.values()).size

    def first_pivot_is_zero(self, i: int) -> bool:
        return bool(self.beta(i) == 0)

    def second_pivot_is_zero(self, i: int, j: int) -> bool:
        """Whether the pair would make 1/ρ zero."""
        cross = self.q(i) * self.beta(j) - self.q(j) * self.beta(i)
        return bool(self.inverse_ratio() * self.skew(i, j) + cross == 0)

    def _border(self, i: int, offset: int) -> Scalar:
        slot = self.slot.item(i)
        if self.is_primal.item(i):
            return self.entry(slot, self.n + offset)
        return self.entry(self.k + offset, slot)

    def _cell_of(self, i: int, j: int) -> tuple[int, int]:
        """The line and the column of two rows of different kinds."""
        a, b = self.slot.item(i), self.slot.item(j)
        return (a, b) if self.is_primal[i] else (b, a)

    def _swap(self, i: int, j: int) -> tuple[int, int]:
        if not self.is_primal[i]:
            i, j = j, i
        r, c = self.slot.item(i), self.slot.item(j)
        self.primal[r], self.dual[c] = j, i
        self.slot[i], self.slot[j] = c, r
        self.is_primal[i], self.is_primal[j] = False, True
        return r, c

    def _label_basis(self, pivoted: set[int]) -> None:
        """Relabel the starting basis as that of `pivoted`, and leave the numbers to the caller."""
        leaving, entering = np.sort(np.fromiter(pivoted, np.intp)).reshape(2, -1)
        self.primal[leaving], self.dual[entering - self.k] = entering, leaving
        self.slot[leaving], self.slot[entering] = entering - self.k, leaving
        self.is_primal[leaving], self.is_primal[entering] = False, True
