"""Degeneracy in floating point: perturbation and the Harris ratio test (Harris, 1973)."""

from functools import cached_property

import numpy as np

from gjviz.problem.model import Terms
from gjviz.problem.numbers import Number
from gjviz.solver.dictionaries.base import NOISE, Dictionary, Scalar
from gjviz.solver.linalg.types import Floats, Indices, Vector

# All of these are in scaled numbers.
TOLERANCE = 1e-8
JITTER = np.random.default_rng(0).uniform(1, 2, 4099)


def harris_ratio_test(pivots: Floats, q: Floats, tolerance: float) -> int:
    """The index of the largest of these negative pivots that takes no q below −`tolerance`."""
    steps = (q + tolerance) / pivots
    return int((pivots * (q <= steps.item(steps.argmax()) * pivots)).argmin())


class RoundedDictionary(Dictionary):
    """A dictionary in scaled floating point."""

    exact = False
    tolerance = TOLERANCE
    perturbation = 1e-4

    def number(self, value: Scalar) -> Number:
        return float(value)

    def total(self, weights: Terms) -> Number:
        """The sum of weight × value over the variables. A value within the tolerance is 0."""
        if id(weights) not in self._weightings:
            vector = np.zeros(self.size)
            vector[list(weights)] = [*map(float, weights.values())]
            self._weightings[id(weights)] = weights, vector
        values = self.values()
        slots = (np.abs(values) > self.tolerance).nonzero()[0]
        if not slots.size:
            return 0.0
        rows, levels = self.primal.take(slots), self.unscaled(True, slots, values.take(slots))
        factor = self.q(rows.item(0)) / levels.item(0)
        return float(self._weightings[id(weights)][1].take(rows) @ levels * factor)

    @cached_property
    def _weightings(self) -> dict[int, tuple[Terms, Floats]]:
        """The weights that `total` has been given, as vectors, by their identity."""
        return {}

    def difference(self, a: Scalar, b: Scalar) -> Scalar:
        return a - b if abs(a - b) > NOISE * abs(a) else 0.0

    def negative(self, vector: Vector) -> Indices:
        return (vector < -self.tolerance).nonzero()[0]

    def perturbed(self, q: Vector, attempt: int) -> Vector:
        """A non-negative copy of q, with a random perturbation that shrinks at each attempt.

        It breaks the ties in the ratio test that make a degenerate solve stall.
        """
        shifted: Vector = np.maximum(q, 0)
        shifted += (1 + shifted) * np.resize(JITTER, q.size) * (self.perturbation / 100**attempt)
        return shifted

    def ratio_test(self, rows: Indices, q: Vector, entries: Vector) -> int | None:
        """The slot that wins the Harris ratio test, or None if no entry is negative."""
        slots = (entries < -TOLERANCE).nonzero()[0]
        if slots.size < 2:
            return slots.item(0) if slots.size else None
        return slots.item(harris_ratio_test(entries[slots], np.abs(q[slots]), self.tolerance / 10))

    def first_pivot_is_zero(self, i: int) -> bool:
        """Whether the first pivot element in row i is zero, or near enough to be in doubt.

        Adding the last row is always legal, so it is done whenever there is doubt.
        """
        return bool(abs(self.beta(i)) < 1e-4)

    def second_pivot_is_zero(self, i: int, j: int) -> bool:
        q = self.q(i)
        a, b, d = self.inverse_ratio() * self.skew(i, j), q * self.beta(j), self.q(j) * self.beta(i)
        # The addition moves this sum by q, which must not land it on zero.
        return bool(abs(a + b - d) <= min(1e-6 * (abs(a) + abs(b) + abs(d)), abs(q) / 4))
