"""The paper's method and a textbook's four. They differ only in the LP that they start with."""

import time
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from gjviz.methods.method import Method
from gjviz.methods.pivoting.record import PivotRecord
from gjviz.methods.pivoting.solutions import LpSolution, TreeSolution
from gjviz.problem.model import Problem
from gjviz.problem.phases import PhaseForm
from gjviz.problem.practice import PracticeRows
from gjviz.problem.standard import Phase, StandardForm
from gjviz.solution.progress import Watch
from gjviz.solution.solution import Solution
from gjviz.solver.dictionaries.arithmetic import EXACT, uses_floats
from gjviz.solver.integer.saved_tree import regrow
from gjviz.solver.integer.search import TreeSearch
from gjviz.solver.lp.options import PAIRS, Options
from gjviz.solver.lp.run import LpSolve
from gjviz.solver.lp.solving import make_moves
from gjviz.solver.rules.built_in import AUTO, RULE_NAMES
from gjviz.solver.rules.textbook import BLAND_NAMES, TEXTBOOK_RULE
from gjviz.solver.trace.builder import TraceBuilder
from gjviz.solver.trace.trace import Trace

_M_TOO_LARGE = (
    "A problem this large is pivoted in floating point, which cannot hold M. So Big-M goes by two "
    "phases, which likewise remove the artificials first. --arithmetic exact keeps M, slowly."
)


class PairsMethod(Method[PivotRecord]):
    """Pairs of complementary pivots on the standard form."""

    name, summary = PAIRS, "The paper's pairs of pivots, on the standard form"
    rules, takes_own_rule = RULE_NAMES, True
    title, view, is_always_exact = "Pairs of pivots", "full", False
    tab_titles: Mapping[str, str] = {"simplex": "As exchanges"}
    left_out: Collection[str] = ("objective",)

    def first_trace(self, problem: Problem, options: Options) -> Trace:
        """The trace at P0."""
        form = StandardForm(problem)
        floats = uses_floats(form, options.root_arithmetic, _branches(problem, options))
        return Trace(form, exact=not floats)

    def solve(self, problem: Problem, options: Options, watch: Watch) -> Solution:
        started = time.monotonic()
        builder = TraceBuilder(self.first_trace(problem, options))
        root = LpSolution.by_rule(builder, options, watch, started)
        if root.failure or not _branches(problem, options):
            return root
        return TreeSolution.by_rule(TreeSearch(builder, root.result, options), watch, started)

    def read_record(self, data: dict[str, Any], version: int) -> PivotRecord:
        return PivotRecord.read(data, version)

    def replay(self, problem: Problem, options: Options, record: PivotRecord) -> Solution:
        if record.books_are_exact and self.is_a_books:
            options = replace(options, arithmetic=EXACT)
        builder = TraceBuilder(self.first_trace(problem, options))
        result = make_moves(builder, options, record.moves)
        if not _branches(problem, options):
            return LpSolution(LpSolve(builder.trace, result), options)
        search = TreeSearch(builder, result, options, record.in_standard_form)
        regrow(search, record.splits)
        search.cuts_fell_short = record.cuts_fell_short
        # A new solve would not bring an unfinished tree back either.
        return TreeSolution(search, record.by_hand or search.next_node() is not None)


class TextbookMethod(PairsMethod):
    """A textbook's method, each of whose phases is an LP that pairs solve."""

    rules, takes_own_rule = (AUTO, TEXTBOOK_RULE, *BLAND_NAMES), False
    usual_rule, rule_advice = TEXTBOOK_RULE, "dantzig or bland"
    view, is_a_books, is_always_exact = "simplex", True, True
    tab_titles: Mapping[str, str] = {"full": "The pair behind this step"}
    left_out, behind_pair = ("comparison",), ("compact", "plot")

    def __init__(
        self, name: str, title: str, summary: str, first: Phase, practice_rows: PracticeRows
    ) -> None:
        self.name, self.title, self.summary = name, title, summary
        self._first, self.practice_rows = first, practice_rows

    def first_trace(self, problem: Problem, options: Options) -> Trace:
        """The trace at P0. A large LP is pivoted in floating point, and always proved."""
        standard, is_big_m = StandardForm(problem), self._first is Phase.BIG_M
        form = PhaseForm.first(standard, Phase.ONE if is_big_m else self._first)
        arithmetic = EXACT if options.arithmetic == EXACT or _branches(problem, options) else AUTO
        if not uses_floats(form, arithmetic, patient=is_big_m):
            return Trace(PhaseForm.first(standard, self._first) if is_big_m else form)
        if is_big_m and form.artificial:
            form.warning = _M_TOO_LARGE
        return Trace(form, exact=False)


def _branches(problem: Problem, options: Options) -> bool:
    return problem.has_integers and not options.relax


PAPER = PairsMethod()
SIMPLEX_METHOD = TextbookMethod(
    "simplex",
    "Simplex",
    "The primal simplex method from the slacks, or by two phases if they give no start",
    Phase.PRIMAL,
    PracticeRows.AT_MOST,
)
TWO_PHASE = TextbookMethod(
    "two-phase",
    "Two-phase",
    "Bring the artificial variables to 0, then optimise",
    Phase.ONE,
    PracticeRows.MIXED,
)
BIG_M = TextbookMethod(
    "big-m",
    "Big-M",
    "Optimise with a penalty of M on each artificial variable",
    Phase.BIG_M,
    PracticeRows.MIXED,
)
DUAL_SIMPLEX = TextbookMethod(
    "dual-simplex",
    "Dual simplex",
    "Keep the costs optimal while the point becomes feasible",
    Phase.DUAL,
    PracticeRows.AT_LEAST,
)
