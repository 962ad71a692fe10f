"""A linear program in the user's own terms."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from os import PathLike
from typing import TYPE_CHECKING, Any

from gjviz.deferred import Deferred
from gjviz.problem import arrays
from gjviz.problem.errors import Span
from gjviz.problem.limits import check_cells

if TYPE_CHECKING:
    from gjviz.problem.tables import CostTable

ZERO = Fraction(0)
_HTML = Deferred("gjviz.features.scripting.notebook:problem_html")
_LATEX = Deferred("gjviz.features.scripting.notebook:problem_latex")
_TEXT = Deferred("gjviz.features.scripting.notebook:problem_text")
_READ_MODEL = Deferred("gjviz.formats.models:read_model")
_SAVE = Deferred("gjviz.api.writing:save_problem")
_DUAL = Deferred("gjviz.features.dual.model:dual_of")

Terms = Mapping[int, Fraction]
"""Index of a variable → its coefficient. Zeros are left out."""


@dataclass(frozen=True, slots=True)
class Variable:
    """A variable with its bounds and integrality. A bound of None is no bound."""

    name: str
    lower: Fraction | None = ZERO
    upper: Fraction | None = None
    integer: bool = False
    spans: tuple[Span, ...] = field(default=(), compare=False, repr=False)
    """Where typed text bounds it."""


@dataclass(frozen=True, slots=True)
class Row:
    """A constraint, lower ≤ terms ≤ upper.

    It has at least one side, and lower ≤ upper when there are two.
    """

    name: str
    terms: Terms
    lower: Fraction | None = None
    upper: Fraction | None = None
    span: Span | None = field(default=None, compare=False)  # where it stands in typed text

    @property
    def side(self) -> tuple[int, Fraction]:
        """Of a one-sided row: 1 for ≤ or −1 for ≥, and its limit."""
        return (1, self.upper or ZERO) if self.lower is None else (-1, self.lower)


@dataclass(frozen=True, slots=True)
class Problem:
    """A linear or mixed-integer program, as the user states it.

    Variables have distinct names, and so have rows.
    """

    maximise: bool
    objective: Terms
    variables: tuple[Variable, ...]
    rows: tuple[Row, ...]
    constant: Fraction = ZERO
    warnings: tuple[str, ...] = field(default=(), compare=False)
    typed_in_fractions: bool = field(default=False, compare=False, repr=False, kw_only=True)
    """Whether its text has fractions and no decimals, so that 1/2 should not be stated as 0.5."""
    passed_over: tuple[Span, ...] = field(default=(), compare=False, repr=False, kw_only=True)
    """The parts of its text that were read as no part of it, such as headings and units."""
    listing: str = field(default="", compare=False, repr=False, kw_only=True)
    """The warning that lists the words of its text that are no part of it, if there are any."""
    table: "CostTable | None" = field(default=None, repr=False, kw_only=True)
    """The cost table or the game that it was stated as. A changed copy of the problem has none."""

    text: str = field(default="", compare=False, repr=False, kw_only=True)
    """The typed text that it was read from. A changed copy has it too, but is not stated by it."""

    def __post_init__(self) -> None:
        if self.table and not self.table.states(self):
            object.__setattr__(self, "table", None)

    @classmethod
    def from_arrays(
        cls, A: Iterable[Iterable[Any]], b: Iterable[Any], f: Iterable[Any]
    ) -> "Problem":
        """Make the problem max f·x subject to Ax ≤ b, x ≥ 0.

        A float is read as it prints: 0.1 is 1/10.
        """
        limits, costs = arrays.vector(b, "b"), arrays.vector(f, "f")
        if not hasattr(A, "tocoo"):
            check_cells(len(limits), len(costs))
        lines = arrays.lines(A, (len(limits), len(costs)), ("A", "b", "f"))
        return cls(
            maximise=True,
            objective=arrays.line(costs),
            variables=tuple(Variable(f"x{j + 1}") for j in range(len(costs))),
            rows=tuple(Row(f"c{i + 1}", line, upper=limits[i]) for i, line in enumerate(lines)),
        )

    @classmethod
    def from_linprog(
        cls,
        c: Any,
        A_ub: Any = None,
        b_ub: Any = None,
        A_eq: Any = None,
        b_eq: Any = None,
        bounds: Any = (0, None),
        integrality: Any = None,
    ) -> "Problem":
        """Make the problem min c·x that SciPy's `linprog` takes these arguments for.

        The matrices may be sparse. The rows are c1, c2, …, with those of A_ub first.
        """
        costs, rows = arrays.squeezed(c, "c"), list[Row]()
        for kind, matrix, sides in (("ub", A_ub, b_ub), ("eq", A_eq, b_eq)):
            limits, names = arrays.squeezed(sides, f"b_{kind}"), (f"A_{kind}", f"b_{kind}", "c")
            lines = arrays.lines(() if matrix is None else matrix, (len(limits), len(costs)), names)
            for line, limit in zip(lines, limits, strict=True):
                rows.append(Row(f"c{len(rows) + 1}", line, limit if kind == "eq" else None, limit))
        marks = arrays.integer_marks(integrality, len(costs))
        variables = (
            Variable(f"x{j + 1}", lower, upper, marks[j])
            for j, (lower, upper) in enumerate(arrays.bound_pairs(bounds, len(costs)))
        )
        return cls(False, arrays.line(costs), tuple(variables), tuple(rows))

    @classmethod
    def from_model(cls, model: Any) -> "Problem":
        """Make the problem that a model of PuLP, Pyomo, OR-Tools, gurobipy or highspy states."""
        problem: Problem = _READ_MODEL(model)
        return problem

    @classmethod
    def from_transportation(
        cls, costs: Any, supply: Any, demand: Any, maximise: bool = False
    ) -> "Problem":
        """Make a transportation problem, with a row of costs for each source.

        A cost of None forbids its route. The side with the smaller total is used in full.
        """
        from gjviz.problem.tables import Transportation

        return Transportation.unnamed(
            costs,
            maximise=bool(maximise),
            row_totals=tuple(arrays.vector(supply, "supply")),
            column_totals=tuple(arrays.vector(demand, "demand")),
        ).problem()

    @classmethod
    def from_assignment(cls, costs: Any, maximise: bool = False) -> "Problem":
        """Make an assignment problem, which need not be square. A cost of None forbids its cell."""
        from gjviz.problem.tables import Assignment

        return Assignment.unnamed(costs, maximise=bool(maximise)).problem()

    @classmethod
    def from_game(cls, payoffs: Any) -> "Problem":
        """Make a two-person zero-sum game, from what the row player wins."""
        from gjviz.problem.tables import Game

        return Game.unnamed(payoffs).problem()

    @property
    def non_zeros(self) -> int:
        """How many coefficients the rows have."""
        return sum(len(row.terms) for row in self.rows)

    @property
    def has_integers(self) -> bool:
        return any(variable.integer for variable in self.variables)

    # The rest is for scripts and notebooks. The core cannot import what they need, so it names it.

    def dual(self) -> "Problem":
        """The dual, as a textbook forms it. That of an integer program is its relaxation's."""
        problem: Problem = _DUAL(self)
        return problem

    def save(self, path: str | PathLike[str], form: str | None = None) -> list[str]:
        """Write the problem as `gjviz convert` does. Returns a warning for what is not kept.

        `form` is "fixed" or "portable" for MPS, or "solver" for a workbook with a Solver model.
        """
        return list(_SAVE(self, path, form))

    def __str__(self) -> str:
        return str(_TEXT(self, None))

    def _repr_html_(self) -> str:
        return str(_HTML(self))

    def _repr_latex_(self) -> str | None:
        return _LATEX(self) or None

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(_TEXT(self))
