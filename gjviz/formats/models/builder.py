"""The builder that the reader of each library's models fills."""

import math
from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import Any, NoReturn

from gjviz.formats.builder import Entries, ProblemBuilder
from gjviz.formats.writing import unused_name
from gjviz.problem.arrays import entry
from gjviz.problem.errors import InputError
from gjviz.problem.model import Problem, Variable
from gjviz.problem.numbers import quoted

ModelTerms = Iterable[tuple[Hashable, Any]]
"""Pairs of a variable's key and its coefficient."""


class ModelBuilder:
    """Collects a model in its library's numbers. A float is read as it prints."""

    def __init__(self) -> None:
        self._problem = ProblemBuilder()
        self._columns: dict[Hashable, int] = {}
        self.infinity = math.inf
        """The size from which the library takes a limit for none."""

    def __contains__(self, key: Hashable) -> bool:
        return key in self._columns

    def variable(self, key: Hashable, name: str, lower: Any, upper: Any, integer: bool) -> None:
        """Add a variable, which terms then refer to by `key`. With no name it is x1, x2, …."""
        problem = self._problem
        own = unused_name(name or f"x{len(self._columns) + 1}", problem.columns.keys())
        if name and own != name:
            problem.warn(f"two variables are called {quoted(name)}, so one is now {quoted(own)}.")
        j = self._columns[key] = problem.column(own)
        sides = self._sides(lower, upper, f"a bound of {quoted(own)}")
        problem.variables[j] = Variable(own, *sides, bool(integer))

    def objective(self, maximise: bool, terms: ModelTerms, constant: Any = 0) -> None:
        entries, shift = self._entries(terms, "the objective"), entry(constant, "the objective")
        self._problem.set_objective(bool(maximise), entries, shift)

    def row(self, name: str, terms: ModelTerms, lower: Any, upper: Any, constant: Any = 0) -> None:
        """Add lower ≤ terms + constant ≤ upper. With no name it is c1, c2, …."""
        place = f"row {quoted(name)}" if name else "a row"
        shift, sides = entry(constant, place), self._sides(lower, upper, place)
        low, high = (None if side is None else side - shift for side in sides)
        self._problem.add_row(name or None, self._entries(terms, place), low, high)

    def warn(self, sentence: str) -> None:
        self._problem.warn(sentence)

    def build(self) -> Problem:
        if not self._columns:
            raise InputError("the model has no variables")
        return self._problem.build()

    def _entries(self, terms: ModelTerms, place: str) -> Entries:
        return [(self._columns[key], entry(value, place)) for key, value in terms]

    def _sides(self, lower: Any, upper: Any, place: str) -> tuple[Fraction | None, Fraction | None]:
        return (
            None if lower is None or lower <= -self.infinity else entry(lower, place),
            None if upper is None or upper >= self.infinity else entry(upper, place),
        )


def refuse(what: str, name: str = "") -> NoReturn:
    """Raise the error for a part of a model that is not linear, such as "a quadratic row"."""
    named = f", {quoted(name)}" if name else ""
    raise InputError(f"the model has {what}{named}: gjviz takes linear and integer programs only")
