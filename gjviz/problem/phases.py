"""Each phase of a textbook method as an LP in standard form, so that pairs can solve it.

A basic variable is the slack of its own row, and the others are that LP's variables.
"""

import copy
import re
from collections.abc import Sequence
from fractions import Fraction

from gjviz.algebra.big_m import with_m
from gjviz.problem.equations import ColumnKind, EquationForm
from gjviz.problem.model import ZERO, Terms
from gjviz.problem.naming import Naming, variable_label
from gjviz.problem.numbers import Number
from gjviz.problem.standard import ONE, Phase, StandardColumn, StandardForm, StandardRow, StatedRow

_NO_SLACK_START = (
    "The slack variables give no feasible start, since {row} needs an artificial variable. So the "
    "simplex method goes by two phases."
)
_NOT_DUAL_FEASIBLE = (
    "The start is not dual feasible, since {name} can improve the objective, so the dual simplex "
    "method does not apply. gjviz reaches a feasible point first, and then takes primal steps. "
    "Most books use two-phase or Big-M here."
)
_TITLES = {Phase.ONE: "Phase I", Phase.TWO: "Phase II"}


class PhaseForm(StandardForm):
    """The standard form of one phase. `problem` is still the user's, and `sense` the phase's."""

    system: EquationForm
    perturbs_costs = is_told_in_pairs = False

    def __init__(
        self,
        system: EquationForm,
        phase: Phase,
        basic: Sequence[int],
        lines: Sequence[tuple[Terms, Fraction]],
        redundant: frozenset[int] = frozenset(),
    ) -> None:
        """Make the form of a dictionary: each basic column + its line's terms = its value.

        `redundant` are the equations that have been dropped.
        """
        self._name_variables(system, phase, basic, redundant)
        others = self.stands_for[self.k :]
        places = {j: place for place, j in enumerate(others)}
        self.rows = []
        for j, (terms, value) in zip(basic, lines, strict=True):
            kept = {places[c]: a for c, a in terms.items() if c in places}
            self.rows.append(StandardRow(system.columns[j].name, kept, value, -1, 1))
        self.b = [row.limit for row in self.rows]
        self.constant = ZERO if phase is Phase.ONE else system.standard.constant
        self.f = [self.sense * self._cost(j) for j in others]
        for j, row in zip(basic, self.rows, strict=True):
            if cost := self._cost(j):
                self.constant += cost * row.limit
                for place, a in row.terms.items():
                    self.f[place] -= self.sense * cost * a

    def _name_variables(
        self, system: EquationForm, phase: Phase, basic: Sequence[int], redundant: frozenset[int]
    ) -> None:
        """Set all that does not depend on the dictionary's numbers."""
        self.system, self.phase, self.redundant = system, phase, redundant
        self.problem, self.shifts = system.standard.problem, system.standard.shifts
        gone = {*basic, *(system.artificial if phase in (Phase.TWO, Phase.NODE) else ())}
        others = [j for j in range(len(system.columns)) if j not in gone]
        self._stands_for = [*basic, *others]
        self.k, self.n = len(basic), len(others)
        self.artificial = {v for v, j in enumerate(self.stands_for) if j in system.artificial}
        self._named: dict[Naming, PhaseForm] = {}
        self.title = _TITLES.get(phase, "") if system.artificial else ""
        self.objective_letter = "r" if phase is Phase.ONE else "z"
        self.penalty = system.penalty if phase is Phase.BIG_M and self.artificial else None
        self.columns = [StandardColumn(system.columns[j].name, -1, 1) for j in others]
        self.sense = -1 if phase is Phase.ONE else system.standard.sense
        self.infeasibility = dict.fromkeys(self.artificial, ONE)
        self.earnings = {
            v: cost for v, j in enumerate(self.stands_for) if (cost := system.costs[j])
        }

    @staticmethod
    def of_equations(system: EquationForm, phase: Phase) -> "PhaseForm":
        """The form of the equations as they are written, with their first basis."""
        basic = [equation.basic for equation in system.equations]
        return PhaseForm(system, phase, basic, [(e.terms, e.value) for e in system.equations])

    @classmethod
    def first(cls, standard: StandardForm, phase: Phase) -> "PhaseForm":
        """The form that a method starts with.

        With no artificial, phase I gives way to phase II. With any, PRIMAL gives way to phase I.
        """
        system, warning = EquationForm(standard, artificials=phase is not Phase.DUAL), ""
        if phase is Phase.PRIMAL and system.artificial:
            row = system.equations[system.columns[min(system.artificial)].source].name
            phase, warning = Phase.ONE, _NO_SLACK_START.format(row=standard.row_phrase(row))
        phase = Phase.TWO if phase is Phase.ONE and not system.artificial else phase
        form = cls.of_equations(system, phase)
        gaining = (
            column.name for column, cost in zip(form.columns, form.f, strict=True) if cost > 0
        )
        if phase is Phase.DUAL and (name := next(gaining, None)):
            warning = _NOT_DUAL_FEASIBLE.format(name=name)
        form.warning = warning
        return form

    @property
    def stands_for(self) -> Sequence[int]:
        return self._stands_for

    @property
    def column_order(self) -> list[int]:
        return sorted(range(self.k + self.n), key=self.stands_for.__getitem__)

    def standard_column(self, v: int) -> int | None:
        column = self.system.columns[self.stands_for[v]]
        return column.source if column.kind is ColumnKind.VARIABLE else None

    @property
    def standard(self) -> StandardForm:
        return self.system.standard

    def standard_row(self, v: int) -> int:
        return self.system.standard_row(self.stands_for[v])

    def named(self, naming: Naming) -> "PhaseForm":
        if naming not in self._named:  # one for each, since forms are told apart by identity
            renamed = self._named[naming] = copy.copy(self)
            renamed.system = self.system.named(naming)
            renamed.objective_sign = -1 if naming.min_as_max and self.sense < 0 else 1
            if self.phase is not Phase.ONE:
                renamed.objective_letter = naming.objective
        return self._named[naming]

    def names(self) -> tuple[list[str], list[str]]:
        """Names that hold from phase to phase, and from node to node.

        The dual of an equation goes with the slack or artificial that starts basic in it.
        """
        system, dual = self.system, []
        for name, kind, source in map(system.columns.__getitem__, self.stands_for):
            if kind in (ColumnKind.SLACK, ColumnKind.ARTIFICIAL):
                dual.append(system.derived_name("y", system.equations[source].label))
            else:
                short = re.fullmatch(r"x(\d+[′⁺⁻]?)", name)
                dual.append(system.derived_name("t", short[1]) if short else f"t[{name}]")
        return self.user_names(), dual

    def user_names(self) -> list[str]:
        return [self.system.columns[j].name for j in self.stands_for]

    def meaning(self, v: int, dual: bool) -> str:
        name, kind, source = self.system.columns[self.stands_for[v]]
        name = variable_label(name)
        if dual:
            return f"the dual partner (reduced cost) of {name}"
        if kind is ColumnKind.VARIABLE:
            return f"the variable {name}"
        return f"the {kind} of {self.row_phrase(self.system.equations[source].name)}"

    def stated_rows(self) -> list[StatedRow]:
        places = {j: v for v, j in enumerate(self.stands_for)}
        return [
            StatedRow(
                each.name, {places[j]: a for j, a in each.terms.items() if j in places}, each.value
            )
            for i, each in enumerate(self.system.equations)
            if i not in self.redundant
        ]

    def stated_cost(self, v: int) -> Number:
        if self.phase is Phase.ONE:
            return Fraction(v in self.artificial)
        own = self.system.costs[self.stands_for[v]]
        cost: Number = with_m(own, -self.sense * (v in self.artificial))
        return cost

    def _cost(self, column: int) -> Fraction:
        if column in self.system.artificial:
            return ONE if self.phase is Phase.ONE else -self.sense * (self.penalty or ZERO)
        return ZERO if self.phase is Phase.ONE else self.system.costs[column]
