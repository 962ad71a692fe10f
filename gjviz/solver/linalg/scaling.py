"""Geometric-mean scaling of an LP (Tomlin, 1975), so that one tolerance suits all of it."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import chain

import numpy as np

from gjviz.cancellation import checkpoint
from gjviz.problem.standard import StandardForm
from gjviz.solver.linalg.types import Floats, Indices

_PASSES = 2
_WIDEST = 1e100
"""The largest size of number allowed, and the inverse of the smallest.

Products of a few numbers within 1/_WIDEST to _WIDEST stay in the range of floats.
"""


class OutOfRange(ArithmeticError):
    """Raised when a problem has a number that is too large or too small for floating point."""


class ScaledProblem:
    """A standard form's A, b and f as floats, after geometric scaling.

    An entry (r, c) in the user's numbers is the scaled one × line_units[r] × column_units[c].

    Units are powers of two, so scaling adds no rounding. q and β have theirs too.
    """

    def __init__(self, form: StandardForm) -> None:
        k, n = form.k, form.n
        self.lines, self.columns, values = rounded_entries(form)
        b, f = rounded(form.b), rounded(form.f)
        down, across = geometric_units(values, self.lines, self.columns, (k, n))
        b, f = b / down, f / across
        self.line_units = np.append(down, [geometric_mean_unit(f), geometric_mean_unit(1 / across)])
        self.column_units = np.append(
            across, [geometric_mean_unit(b), geometric_mean_unit(1 / down)]
        )
        self.values = values / (down[self.lines] * across[self.columns])
        self.b, self.f = b / self.column_units[n], f / self.line_units[k]


@lru_cache(maxsize=2)
def scaled(form: StandardForm) -> ScaledProblem:
    return ScaledProblem(form)


def rounded_entries(form: StandardForm) -> tuple[Indices, Indices, Floats]:
    """The line, the column and the rounded value of each entry of A, in order of their lines."""
    terms = [row.terms for row in form.rows]
    lines = np.repeat(np.arange(form.k), [*map(len, terms)])
    columns = np.fromiter(chain.from_iterable(terms), np.intp)
    return lines, columns, rounded(chain.from_iterable(each.values() for each in terms))


def rounded(values: Iterable[Fraction]) -> Floats:
    """The values as floats. One that is too large or too small raises OutOfRange."""
    try:
        floats = np.array(
            [a / b or (a and np.inf) for a, b in map(Fraction.as_integer_ratio, values)], float
        )
    except OverflowError:
        raise OutOfRange from None
    sizes = np.abs(floats[floats != 0])
    if sizes.size and not 1 / _WIDEST < sizes.min() <= sizes.max() < _WIDEST:
        raise OutOfRange
    return floats


def geometric_units(
    values: Floats, lines: Indices, columns: Indices, shape: tuple[int, int]
) -> tuple[Floats, Floats]:
    """A power of two for each line and each column of a matrix, to bring its entries near 1."""
    sizes, (k, n) = np.log2(np.abs(values)), shape
    down, across = np.zeros(k), np.zeros(n)
    for _ in range(_PASSES):
        checkpoint()
        down = _midranges(sizes - across[columns], lines, k)
        across = _midranges(sizes - down[lines], columns, n)
    return 2 ** np.rint(down), 2 ** np.rint(across)


def _midranges(sizes: Floats, groups: Indices, count: int) -> Floats:
    """Half way between the least and the greatest size of each group."""
    least, greatest = np.full(count, 1e9), np.full(count, -1e9)
    np.minimum.at(least, groups, sizes)
    np.maximum.at(greatest, groups, sizes)
    return np.asarray((least + greatest) / 2)


def geometric_mean_unit(values: Floats) -> float:
    sizes = np.log2(np.abs(values[values != 0]))
    return float(2 ** np.rint(sizes.mean())) if sizes.size else 1.0
