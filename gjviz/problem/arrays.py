"""Reading a script's arrays as exact numbers. A float is read as it prints: 0.1 is 1/10."""

import math
import numbers
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from gjviz.problem.errors import InputError
from gjviz.problem.limits import check_size
from gjviz.problem.numbers import quoted, read_fraction

_NUMBERS: Any = numbers.Real | Decimal | str | np.bool_

Line = dict[int, Fraction]
"""The entries of a row that are not zero, by column."""
Sides = tuple[Fraction | None, Fraction | None]


def vector(values: Any, what: str) -> list[Fraction]:
    entries = enumerate(_items(values, what), 1)
    return [entry(value, f"entry {place} of {what}") for place, value in entries]


def squeezed(values: Any, what: str) -> list[Fraction]:
    """A vector as SciPy takes one: it may also be None, a lone number, a row or a column."""
    if values is None:
        return []
    if hasattr(values, "toarray"):
        values = values.toarray()
    if not _is_sequence(values):
        return vector([values[()] if isinstance(values, np.ndarray) else values], what)
    items = _items(values, what)
    if items and all(map(_is_sequence, items)):
        rows = [_items(item, what) for item in items]
        if len(rows) == 1 or all(len(row) == 1 for row in rows):
            items = [value for row in rows for value in row]
    return vector(items, what)


def lines(matrix: Any, shape: tuple[int, int], names: tuple[str, str, str]) -> list[Line]:
    """The rows of a dense or sparse matrix. `names` are its own, the limits' and the costs'."""
    (height, width), (what, limits, costs) = shape, names
    is_sparse = hasattr(matrix, "tocoo")
    rows = range(matrix.shape[0]) if is_sparse else _items(matrix, what)
    if is_sparse and len(matrix.shape) != 2:
        raise InputError(f"{what} must have two dimensions")
    if len(rows) != height:
        raise InputError(f"{what} and {limits} differ in length: {len(rows)} against {height}")
    if is_sparse:
        if matrix.shape[1] != width:
            cause = f"the rows of {what} and {costs} differ in length"
            raise InputError(f"{cause}: {matrix.shape[1]} against {width}")
        return _sparse_lines(matrix.tocoo(), what)
    found = []
    for i, row in enumerate(rows, 1):
        if len(values := vector(row, f"row {i} of {what}")) != width:
            cause = f"row {i} of {what} and {costs} differ in length"
            raise InputError(f"{cause}: {len(values)} against {width}")
        found.append(line(values))
    return found


def costs(matrix: Any) -> tuple[tuple[Fraction | None, ...], ...]:
    """A table of costs, in which None or an infinity forbids a cell."""
    rows = [
        _items(row, f"row {i} of the table") for i, row in enumerate(_items(matrix, "the table"), 1)
    ]
    for i, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(f"rows {i} and 1 differ in length: {len(row)} against {len(rows[0])}")
    return tuple(
        tuple(
            None if x is None or _is_infinite(x) else entry(x, f"entry {j} of row {i}")
            for j, x in enumerate(row, 1)
        )
        for i, row in enumerate(rows, 1)
    )


def _is_infinite(value: Any) -> bool:
    return isinstance(value, float | np.floating) and math.isinf(value)


def line(values: list[Fraction]) -> Line:
    return {j: value for j, value in enumerate(values) if value}


def bound_pairs(bounds: Any, count: int) -> list[Sides]:
    """Each variable's bounds, from one pair for all, a pair for each, or SciPy's `Bounds`."""
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = [*zip(*map(np.ravel, np.broadcast_arrays(bounds.lb, bounds.ub)), strict=True)]
    items = [] if bounds is None else _items(bounds, "bounds")
    pairs = [_items(each, "bounds") for each in items if _is_sequence(each)]
    if not any(pairs):
        pairs = [(not pairs and items) or [0, None]]
    elif [*map(len, pairs)] == [1, 1]:
        pairs = [pairs[0] + pairs[1]]
    elif len(pairs) != len(items):
        pairs = [[]]
    if len(pairs) not in (1, count) or any(len(pair) != 2 for pair in pairs):
        raise InputError(f"bounds must be one pair (lower, upper), or {count}: one for each of c")
    sides = [
        (_bound(low, -math.inf, place), _bound(high, math.inf, place))
        for place, (low, high) in enumerate(pairs, 1)
    ]
    return sides if len(sides) == count else sides * count


def integer_marks(integrality: Any, count: int) -> list[bool]:
    """Whether each variable is an integer, from one code for all or a code for each."""
    codes = squeezed(integrality, "integrality") or [Fraction(0)]
    if len(codes) not in (1, count):
        raise InputError(f"integrality and c differ in length: {len(codes)} against {count}")
    if any(code not in (0, 1) for code in codes):
        raise InputError("integrality must be 0 or 1: gjviz has no semi-continuous variables")
    return [code == 1 for code in codes] * (1 if len(codes) == count else count)


def _sparse_lines(matrix: Any, what: str) -> list[Line]:
    check_size(matrix.shape[0], matrix.shape[1], matrix.nnz)
    found: list[Line] = [{} for _ in range(matrix.shape[0])]
    for i, j, value in zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data, strict=True):
        number = entry(value, f"entry {j + 1} of row {i + 1} of {what}")
        found[i][j] = found[i][j] + number if j in found[i] else number
    return [{j: a for j, a in sorted(row.items()) if a} for row in found]


def _bound(value: Any, none: float, place: int) -> Fraction | None:
    """A bound, or None for none. SciPy writes that as None, as an infinity or as NaN."""
    if value is None or value == none or value != value:
        return None
    return entry(value, f"pair {place} of bounds")


def _is_sequence(values: Any) -> bool:
    if isinstance(values, str | bytes | Mapping | set):
        return False
    return hasattr(values, "__iter__") and getattr(values, "ndim", 1) > 0


def _items(values: Any, what: str) -> list[Any]:
    if not _is_sequence(values):
        raise InputError(f"{what} must be a sequence, not {type(values).__name__}")
    # A data frame would give its labels, and a numpy.matrix rows of two dimensions.
    return list(np.asarray(values) if hasattr(values, "__array__") else values)


def entry(value: Any, place: str) -> Fraction:
    """One number. `place` says where it stands, for a message."""
    try:
        if not isinstance(value, _NUMBERS):
            raise InputError(f"{quoted(repr(value))} is not a number")
        return _exact(value)
    except InputError as error:
        raise InputError(f"{place}: {error.cause}") from None


@lru_cache(maxsize=4096, typed=True)
def _exact(value: Any) -> Fraction:
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    return Fraction(int(value)) if isinstance(value, np.bool_) else read_fraction(str(value))
