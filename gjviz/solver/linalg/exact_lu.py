"""Sparse LU factors in rational arithmetic, in a simplified Markowitz order (Markowitz, 1957)."""

import heapq
from collections import defaultdict
from collections.abc import Callable

from flint import fmpq

from gjviz.cancellation import checkpoint
from gjviz.solver.linalg.types import SingularBasis

Sparse = dict[int, fmpq]
"""Index → value. Zeros may be left out."""


class SparseLU:
    """An exact sparse LU factorisation of a square matrix.

    Row singletons are pivoted first, then the shortest row of the shortest column, to limit fill.
    """

    def __init__(self, rows: dict[int, Sparse], check_stop: Callable[[], None]) -> None:
        """Factor the matrix given by `rows`, which is emptied in the process.

        A singular one raises SingularBasis. `check_stop` is called often, and may raise to give up.
        """
        self._steps: list[tuple[int, int, fmpq, Sparse, Sparse]] = []
        """A pivot's row, column and value, the rest of its row, and its column's multipliers."""
        columns: defaultdict[int, set[int]] = defaultdict(set)
        for i, row in rows.items():
            for j in row:
                columns[j].add(i)
        singletons = [i for i, row in rows.items() if len(row) == 1]
        queue = sorted((len(column), j) for j, column in columns.items())
        while rows:
            if singletons:
                i = singletons.pop()
                if len(rows.get(i, ())) != 1:
                    continue
                (j,) = rows[i]
            elif queue:
                length, j = heapq.heappop(queue)
                if not length or length != len(columns[j]):
                    continue
                i = min(columns[j], key=lambda i: len(rows[i]))
            else:
                raise SingularBasis
            row = rows.pop(i)
            for c in row:
                columns[c].remove(i)
            pivot = row.pop(j)
            multipliers = {r: rows[r].pop(j) / pivot for r in columns.pop(j)}
            for r, multiplier in multipliers.items():
                other = rows[r]
                for c, value in row.items():
                    if c not in other:
                        other[c] = -multiplier * value
                        columns[c].add(r)
                    elif left := other[c] - multiplier * value:
                        other[c] = left
                    else:
                        del other[c]
                        columns[c].remove(r)
                if len(other) == 1:
                    singletons.append(r)
            for c in row:
                heapq.heappush(queue, (len(columns[c]), c))
            self._steps.append((i, j, pivot, row, multipliers))
            if row and multipliers:
                check_stop()

    def solve(self, b: Sparse) -> Sparse:
        """Solve matrix·x = b for x."""
        b = dict(b)
        x: Sparse = {}
        for i, _, _, _, multipliers in self._steps:
            if multipliers and (value := b.get(i)):
                _subtract(b, value, multipliers)
        for i, j, pivot, row, _ in reversed(self._steps):
            if value := _minus_dot_product(b.get(i), row, x):
                x[j] = value / pivot
        return x

    def solve_transposed(self, c: Sparse) -> Sparse:
        """Solve y·matrix = c for y."""
        c, y = dict(c), {}
        for i, j, pivot, row, _ in self._steps:
            if value := c.get(j):
                y[i] = value = value / pivot
                _subtract(c, value, row)
        for i, _, _, _, multipliers in reversed(self._steps):
            if multipliers and (value := _minus_dot_product(y.pop(i, None), multipliers, y)):
                y[i] = value
        return y


def _subtract(total: Sparse, multiple: fmpq, vector: Sparse) -> None:
    """Subtract multiple × vector from `total`, in place."""
    checkpoint()
    for j, value in vector.items():
        total[j] = total[j] - multiple * value if j in total else -multiple * value


def _minus_dot_product(total: fmpq | None, a: Sparse, b: Sparse) -> fmpq | None:
    checkpoint()
    for j, value in a.items():
        if j in b:
            total = -value * b[j] if total is None else total - value * b[j]
    return total
