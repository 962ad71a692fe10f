"""One step of a solve, as a script or a user's rule sees it."""

import reprlib
from functools import cached_property
from numbers import Integral
from typing import Any, NamedTuple

from gjviz.cancellation import cancellable
from gjviz.display.text.labels import plain_column_names
from gjviz.display.text.narration import step_action, step_title
from gjviz.problem.errors import InputError
from gjviz.problem.numbers import Number
from gjviz.solver.trace import steps
from gjviz.solver.trace.artificials import user_objective
from gjviz.solver.trace.tableau import Tableau
from gjviz.solver.trace.trace import Trace


class Move(NamedTuple):
    """What a step did. `row` and `column` count from 0, and are None where they do not apply."""

    op: str
    row: int | None
    column: int | None


class Step:
    """The tableau [M q] after one step. Rows and columns count from 0.

    With N = k + n it has N + 1 rows and 2N + 1 columns. Numbers are worked out when asked for.

    >>> import gjviz
    >>> step = gjviz.trace(gjviz.parse("max 2x1 + x2; x1 + x2 <= 5; x1 <= 2")).steps[1]
    >>> step
    <Step P0: add the last row to all>
    >>> step.negative_rows, step.candidates(2), step.ratio
    ([2, 3], [0, 1], Fraction(-1, 1))
    """

    def __init__(self, trace: Trace, index: int, tableau: Tableau | None = None) -> None:
        self._trace, self._index, self._known = trace, index, tableau
        self._step = trace.steps[index]
        self.op, self.row, self.column = _move(self._step)
        self.pairs = self._step.pairs
        """The number of the P that this step arrives at, or follows."""
        form = trace.form_at(index)
        self.k, self.n = form.k, form.n

    def __repr__(self) -> str:
        return f"<Step {step_title(self._step)}: {step_action(self._step)}>"

    @cached_property
    def tableau(self) -> list[list[Number]]:
        """All of [M q]. On a large problem `entry`, `q` and `last_row` are far quicker."""
        return self._cells.full_matrix()

    @cached_property
    def compact(self) -> list[list[Number]] | None:
        """The matrix S of the non-basic columns and q. It is None in the middle of a pair."""
        return self._cells.compact_matrix() if self._step.first is None else None

    @cached_property
    def beta(self) -> list[Number] | None:
        """The multiples of the last row that make S skew-symmetric. None within a pair."""
        return [*map(self._cells.beta, self._rows)] if self._step.first is None else None

    @property
    def ratio(self) -> Number | None:
        """S's last row divided by its last column. None within a pair, or if both are zero."""
        return self._cells.ratio

    @property
    def objective(self) -> Number:
        """The problem's own objective at `point`, with no penalty for any artificials."""
        return user_objective(self._cells.dictionary)

    @cached_property
    def point(self) -> dict[str, Number]:
        """The basic solution by name, feasible or not. It moves when a pair is complete."""
        dictionary = self._cells.dictionary
        form, number = dictionary.form, dictionary.number
        columns = ((form.standard_column(v), v) for v in dictionary.primal.tolist())
        x: Any = {j: number(dictionary.q(v)) for j, v in cancellable(columns) if j is not None}
        names = (variable.name for variable in form.problem.variables)
        return dict(zip(names, form.standard.point(x), strict=True))

    @cached_property
    def q(self) -> list[Number]:
        """The last column of [M q]."""
        return [*map(self._cells.q, cancellable(self._rows))]

    @cached_property
    def last_row(self) -> list[Number]:
        """The last row of [M q]."""
        size, cells = self.k + self.n, self._cells
        return [cells.full(size, column) for column in cancellable(range(2 * size + 1))]

    @property
    def names(self) -> list[str]:
        """The name of each column of [M q]."""
        return plain_column_names(self._trace.form_at(self._index))

    @property
    def basis(self) -> list[int]:
        """The basic column of each row but the last."""
        return [*map(int, self._cells.basic_columns[:-1])]

    @property
    def primal_rows(self) -> list[int]:
        """The rows whose basic variable is an x or a primal slack."""
        return [i for i, c in enumerate(self.basis) if self.k <= c < 2 * self.k + self.n]

    @property
    def negative_rows(self) -> list[int]:
        """The rows, but for the last, whose q is negative."""
        if self._step.first is not None:
            return [i for i, value in enumerate(self.q[:-1]) if value < 0]
        return [*map(int, self._cells.dictionary.negative_rows())]

    @property
    def moves(self) -> list[Move]:
        """The moves that led from P0 to this step."""
        return [*map(_move, self._trace.steps[2 : self._index + 1])]

    def entry(self, row: int, column: int) -> Number:
        """One cell of [M q]. As in a list, −1 is the last row or column."""
        columns = range(2 * (self.k + self.n) + 1)
        return self._cells.full(self._rows[row], columns[column])

    def skew(self, i: int, j: int) -> Number:
        """One cell of S + β·(last row). A pair in rows i and j is a simplex exchange on it."""
        self._check_between_pairs()
        return self._cells.skew(self._rows[i], self._rows[j])

    def candidates(self, row: int | None = None) -> list[int]:
        """The rows that can complete a pair that starts in `row`, or the half-made pair."""
        first = self._step.first
        if first is None or row not in (None, first):
            self._check_between_pairs()
            first = checked_row(row, self.k + self.n)
        return [*map(int, self._cells.dictionary.candidates(first))]

    def after(self, row: int) -> "Step":
        """The step that a first pivot in this row would give. The solve itself is not changed.

        If the pivot element is 0, the last row is first added to the row.
        """
        if not self._index:
            raise InputError("pairs start from P0: ask the step after this one")
        self._check_between_pairs()
        row, dictionary = checked_row(row, self.k + self.n), self._cells.dictionary
        if not dictionary.may_pivot(None, row):
            raise InputError(f"q is not negative in row {row}")
        trace, made = self._trace.view(), []
        if dictionary.first_pivot_is_zero(row):
            dictionary = dictionary.copy()
            dictionary.add_last_row(row)
            made = [steps.Step(steps.Op.ADD_LAST_ROW, row, self.basis[row], None, self.pairs)]
        column = self._cells.nonbasic_column(row)
        made.append(steps.Step(steps.Op.PIVOT, row, column, None, self.pairs, row))
        trace.cut(self._index)
        trace.steps += made
        return Step(trace, len(trace.steps) - 1, Tableau(dictionary, row))

    def _repr_html_(self) -> str:
        from gjviz.features.scripting.notebook import step_html

        return step_html(self._trace, self._index)

    @property
    def _cells(self) -> Tableau:
        return self._known or self._trace.tableau(self._index)

    @property
    def _rows(self) -> range:
        return range(self.k + self.n + 1)

    def _check_between_pairs(self) -> None:
        if self._step.first is not None:
            raise InputError("this step is in the middle of a pair: ask the step before it")


def checked_row(row: object, size: int) -> int:
    """A row that can hold a pivot, as an int. Anything else raises InputError."""
    if isinstance(row, bool) or not isinstance(row, Integral) or not 0 <= int(row) < size:
        raise InputError(f"{reprlib.repr(row)} is not one of the rows 0 to {size - 1}")
    return int(row)


def _move(step: steps.Step) -> Move:
    return Move(step.op.value, step.row, step.column if step.op is steps.Op.PIVOT else None)
