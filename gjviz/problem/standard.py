"""The standard form max f·x, Ax ≤ b, x ≥ 0 of a problem, and the way back."""

import copy
import re
from collections.abc import Mapping, Sequence, Set
from dataclasses import replace
from enum import Enum, auto
from fractions import Fraction
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from gjviz.cancellation import checkpoint
from gjviz.problem.limits import check_size
from gjviz.problem.model import ZERO, Problem, Row, Terms, Variable
from gjviz.problem.naming import Naming, row_label, variable_label
from gjviz.problem.numbers import Number

if TYPE_CHECKING:
    from gjviz.problem.equations import EquationForm

ONE = Fraction(1)
_N = TypeVar("_N", Fraction, Number)


class Phase(Enum):
    """Which LP of a solve a form is."""

    STANDARD = auto()
    """The problem's own standard form, for the method of pairs."""
    PRIMAL = auto()
    """The user's objective, from a feasible basis of slacks."""
    ONE = auto()
    """Minimise the sum of the artificials."""
    TWO = auto()
    """The user's objective, from a feasible basis with no artificial."""
    BIG_M = auto()
    """The user's objective, with a penalty of M on each artificial."""
    DUAL = auto()
    """The user's objective, from a basis of slacks that need not be feasible."""
    NODE = auto()
    """A node of a textbook method's tree, from its parent's last basis."""


class StatedRow(NamedTuple):
    """An equation as it was first written: terms = value."""

    name: str
    terms: Terms
    value: Fraction


class StandardColumn(NamedTuple):
    """One column of the standard form, and the user's variable that it stands for.

    A variable is its shift plus the sum of sign × column over its columns.
    """

    name: str
    variable: int
    sign: int


class StandardRow(NamedTuple):
    """One row of the standard form, terms ≤ limit, and where it came from.

    It is the upper (sign 1) or lower (sign −1) side of row `source`. With `is_bound`, it is the
    upper bound of variable `source` instead.
    """

    name: str
    terms: Terms
    limit: Fraction
    source: int
    sign: int
    is_bound: bool = False


class StandardForm:
    """A problem as max f·x, Ax ≤ b, x ≥ 0, with A of size k×n, and the map back to its terms.

    A variable `v` is known by its row of [M q]: the k slacks come first, and then the n columns.
    """

    phase = Phase.STANDARD
    title = ""
    """The name of its phase, if the solve has more than one."""
    objective_letter = "z"
    objective_sign = 1
    """−1 if a book writes its minimum as the maximum of the negated objective."""
    system: "EquationForm | None" = None
    """The equations that a textbook writes for it."""
    artificial: Set[int] = frozenset()
    """The variables that are artificials."""
    infeasibility: Terms = MappingProxyType({})
    """The sum of the artificials, by variable."""
    earnings: Terms = MappingProxyType({})
    """The user's objective by variable, in a textbook's form."""
    redundant: frozenset[int] = frozenset()
    """The equations that have been dropped."""
    penalty: Fraction | None = None
    """The number that stands for M in [M q], if any cost holds M."""
    warning = ""
    """What must be said if the chosen method cannot start as its name promises."""
    is_told_in_pairs = True
    """Whether its steps are P0, P1, …, where a book counts iterations."""
    perturbs_costs = True
    """Whether dual steps run on costs that are made non-negative, where a book uses the true."""
    new_cuts = 0
    """How many of the problem's last rows are the cuts that a node adds to its parent's."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.sense = 1 if problem.maximise else -1
        self.shifts = [_shift(variable) for variable in problem.variables]
        self._shifted = {j for j, shift in enumerate(self.shifts) if shift is not ZERO}
        self.columns: list[StandardColumn] = []
        self._column_of: dict[int, dict[int, int]] = {1: {}, -1: {}}  # by sign, then variable
        for index, variable in enumerate(problem.variables):
            checkpoint()
            for mark, sign in _parts(variable):
                self._column_of[sign][index] = len(self.columns)
                self.columns.append(StandardColumn(variable.name + mark, index, sign))
        self._negatives: dict[int, Fraction] = {}
        self.rows = self._constraint_rows() + self._bound_rows()
        self.k, self.n = len(self.rows), len(self.columns)
        check_size(
            len(problem.rows), len(problem.variables), problem.non_zeros, cells=self.k * self.n
        )
        costs = self._substituted(problem.objective, self.sense)
        self.f = [costs.get(j, ZERO) for j in range(self.n)]
        self.b = [row.limit for row in self.rows]
        self.constant = problem.constant + self._at_shifts(problem.objective)
        self._negatives.clear()

    def with_row(self, row: Row, place: int) -> "StandardForm":
        """A copy of the form with a one-sided row at this place in A.

        The place is the end, or where such a row was put before, which is then replaced.
        """
        clone, problem, (sign, side) = copy.copy(self), self.problem, row.side
        source = self.rows[place].source if place < self.k else len(problem.rows)
        clone.problem = replace(
            problem, rows=(*problem.rows[:source], row, *problem.rows[source + 1 :])
        )
        clone._negatives = {}
        limit = sign * (side - self._at_shifts(row.terms))
        made = StandardRow(row.name, clone._substituted(row.terms, sign), limit, source, sign)
        clone.rows = [*self.rows[:place], made, *self.rows[place + 1 :]]
        clone.b = [*self.b[:place], limit, *self.b[place + 1 :]]
        clone.k = len(clone.rows)
        return clone

    @property
    def stated_size(self) -> int:
        """Its rows and columns together, or those of the table that the problem was stated as."""
        table = self.problem.table
        return len(table.rows) + len(table.columns) if table else self.k + self.n

    @property
    def column_order(self) -> list[int]:
        """The rows of [M q], in the order of their variables in a simplex tableau."""
        return [*range(self.k, self.k + self.n), *range(self.k)]

    def standard_column(self, v: int) -> int | None:
        """The column of the problem's standard form that row `v` of [M q] stands for, if any."""
        return v - self.k if v >= self.k else None

    @property
    def stands_for(self) -> Sequence[int]:
        """For each variable, its column in a simplex tableau."""
        return [*range(self.n, self.n + self.k), *range(self.n)]

    @property
    def standard(self) -> "StandardForm":
        """The standard form of the problem itself, which a phase's form is made from."""
        return self

    def standard_row(self, v: int) -> int:
        """The variable of the problem's standard form that `v` stands for."""
        return v

    def named(self, naming: Naming) -> "StandardForm":
        """This form under a book's names. Those of a standard form come from its rows."""
        return self

    def row_label(self, name: str) -> str:
        """The label of a row of the problem, or of one of its sides."""
        found = re.fullmatch("c([0-9]{1,9})([≤≥]?)", name)
        index, rows = int(found[1]) - 1 if found else -1, self.problem.rows
        if found and 0 <= index < len(rows) and rows[index].name + found[2] == name:
            return row_label(rows[index].name, index) + found[2]
        return name

    def row_phrase(self, name: str) -> str:
        """That row within a sentence, such as "row 1" or "row wood"."""
        return f"row {self.row_label(name).removeprefix('row ')}"

    def names(self) -> tuple[list[str], list[str]]:
        """The name of each variable, and of its partner in the dual.

        s and y stand for a row's slack and dual, and t for a column's dual slack.
        """
        rows, variables = ([each.name for each in part] for part in (self.rows, self.columns))
        # y1 is short for y[c1], unless that could be taken for one of the user's variables.
        brief = not any(re.fullmatch(r"[yst]\d+\W?", name) for name in variables)

        def derived(letter: str, names: list[str], default: str) -> list[str]:
            numbered = re.compile(rf"{default}\d+[≤≥′⁺⁻]?")
            return [
                letter + name[1:] if brief and numbered.fullmatch(name) else f"{letter}[{name}]"
                for name in names
            ]

        duals = derived("y", rows, "c") + derived("t", variables, "x")
        return derived("s", rows, "c") + variables, duals

    def user_names(self) -> list[str]:
        """The name, in the problem as stated, of the row or variable behind each variable."""
        rows, variables = self.problem.rows, self.problem.variables
        own = [(variables if row.is_bound else rows)[row.source].name for row in self.rows]
        return own + [variables[column.variable].name for column in self.columns]

    def meaning(self, v: int, dual: bool) -> str:
        """What a variable or its partner in the dual stands for, such as "the slack of row c1"."""
        if v < self.k:
            row = self.row_phrase(self.rows[v].name)
            return f"the dual of {row}" if dual else f"the slack of {row}"
        name = variable_label(self.columns[v - self.k].name)
        return f"the dual slack (reduced cost) of {name}" if dual else f"the variable {name}"

    def stated_rows(self) -> list[StatedRow]:
        """The equations as first written."""
        return [
            StatedRow(row.name, {self.k + j: a for j, a in row.terms.items()} | {i: ONE}, row.limit)
            for i, row in enumerate(self.rows)
        ]

    def stated_cost(self, v: int) -> Number:
        """A variable's coefficient in the objective that this form's tableau optimises."""
        return self.sense * self.f[v - self.k] if v >= self.k else ZERO

    def matrix(self) -> list[list[Fraction]]:
        """The matrix A, as dense rows."""
        return [[row.terms.get(j, ZERO) for j in range(self.n)] for row in self.rows]

    def direction(self, x: Mapping[int, Fraction]) -> list[Fraction]:
        """A change of some standard columns, as a change of the user's variables."""
        change = [ZERO] * len(self.shifts)
        for j, value in x.items():
            _add(change, self.columns[j].variable, value, self.columns[j].sign)
        return change

    def point(self, x: Mapping[int, Fraction]) -> list[Fraction]:
        """Values of some standard columns, the rest being 0, as values of the user's variables."""
        point = self.direction(x)
        for j in self._shifted:
            _add(point, j, self.shifts[j], 1)
        return point

    def multipliers(self, y: Mapping[int, Fraction], sign: int = 1) -> list[Fraction]:
        """Multipliers of some standard rows, as `sign` × multipliers of the user's rows."""
        result = [ZERO] * len(self.problem.rows)
        for i, value in y.items():
            if not (row := self.rows[i]).is_bound:
                _add(result, row.source, value, sign * row.sign)
        return result

    def objective(self, value: _N) -> _N:
        """f·x in the user's own sense, with the constant."""
        return self.sense * value + (self.constant or 0)

    def _constraint_rows(self) -> list[StandardRow]:
        rows = []
        for index, row in enumerate(self.problem.rows):
            moved = self._at_shifts(row.terms)
            two_sided = row.lower is not None and row.upper is not None
            for side, sign, mark in ((row.upper, 1, "≤"), (row.lower, -1, "≥")):
                if side is not None:
                    name = row.name + mark if two_sided else row.name
                    if moved is not ZERO:
                        limit = side - moved if sign > 0 else moved - side
                    else:
                        limit = side if sign > 0 else self._negative(side)
                    rows.append(
                        StandardRow(name, self._substituted(row.terms, sign), limit, index, sign)
                    )
        return rows

    def _bound_rows(self) -> list[StandardRow]:
        rows = []
        for index, column in self._column_of[1].items():
            v = self.problem.variables[index]
            if v.lower is not None and v.upper is not None:
                room = v.upper - v.lower if index in self._shifted else v.upper
                rows.append(StandardRow(f"{v.name}≤", {column: ONE}, room, index, 1, True))
        return rows

    def _substituted(self, terms: Terms, sign: int) -> Terms:
        checkpoint()
        same, opposite = self._column_of[sign], self._column_of[-sign]
        known, result = self._negatives.get, {}
        for j, value in terms.items():
            if j in same:
                result[same[j]] = value
            if j in opposite:
                negative = known(id(value))
                result[opposite[j]] = self._negative(value) if negative is None else negative
        return result

    def _negative(self, value: Fraction) -> Fraction:
        """−value, cached by the value's identity.

        Making a Fraction is slow, and readers share one among equal numbers.
        """
        if id(value) not in self._negatives:
            self._negatives[id(value)] = -value
        return self._negatives[id(value)]

    def _at_shifts(self, terms: Terms) -> Fraction:
        if self._shifted.isdisjoint(terms):
            return ZERO
        return sum((terms[j] * self.shifts[j] for j in self._shifted.intersection(terms)), ZERO)


def _add(totals: list[Fraction], index: int, value: Fraction, sign: int) -> None:
    value = value if sign > 0 else -value
    totals[index] = value if totals[index] is ZERO else totals[index] + value


def _shift(variable: Variable) -> Fraction:
    return (variable.upper if variable.lower is None else variable.lower) or ZERO


def _parts(variable: Variable) -> list[tuple[str, int]]:
    """The mark on the name and the sign of each column that stands for the variable."""
    if variable.lower is None:
        return [("⁺", 1), ("⁻", -1)] if variable.upper is None else [("′", -1)]
    if variable.upper is not None and variable.lower == variable.upper:
        return []
    return [("′" if variable.lower else "", 1)]
