"""The solve of one LP, and that of a branch-and-bound tree, each with its progress."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from gjviz.display.grids.standard import conversions
from gjviz.display.numbers.numerals import approximate
from gjviz.display.text.answer import count
from gjviz.display.text.equations import equation_notes
from gjviz.display.text.statement import equations_statement, standard_statement
from gjviz.methods.pivoting.record import PivotRecord
from gjviz.methods.pivoting.report import cut_data, step_report
from gjviz.methods.pivoting.stages import NodeStage, PhaseStage, RootStage
from gjviz.problem.answer import Result
from gjviz.problem.model import Problem
from gjviz.problem.naming import Naming
from gjviz.problem.numbers import json_texts
from gjviz.solution.progress import Progress, Watch
from gjviz.solution.solution import Solution
from gjviz.solution.stage import Setup, Stage
from gjviz.solver.integer.search import TreeSearch
from gjviz.solver.integer.strategy import run_search
from gjviz.solver.lp.hand import builder_for_rule, has_hand_moves
from gjviz.solver.lp.options import Options
from gjviz.solver.lp.outcome import read_result
from gjviz.solver.lp.run import LpSolve, finish_lp, stop_check
from gjviz.solver.lp.solving import SolveStopped, StopCheck
from gjviz.solver.rules.own_rule import RuleError
from gjviz.solver.trace.builder import TraceBuilder
from gjviz.solver.trace.trace import Trace

_STANDARD_ALREADY = "The objective, rows and bounds are in the form max f·x, Ax ≤ b, x ≥ 0 already."
_UNPAIRED = "An exchange that needs no pair also gets a P of its own"
_MOST_PIECES = 12
_FEW_NODES, _LONG_SEARCH = 200, 1000
_MAY_NOT_END = (
    "an integer variable has no bound, so the search may not end: "
    "stop it with Ctrl+C, or give --time-limit or --max-nodes"
)


class _PivotSolution(Solution):
    """A solve that starts with the pairs of one LP."""

    def __init__(
        self, lp: LpSolve, options: Options, result: Result, failure: RuleError | None
    ) -> None:
        super().__init__(lp.problem, options, result, failure)
        self._lp, self.trace = lp, lp.trace

    @property
    def lp(self) -> LpSolve:
        return self._lp

    def setup(self, naming: Naming, most_rows: int | None = None) -> Setup | None:
        form = self.trace.form
        if most_rows is not None and form.k > most_rows:
            return None
        if form.system:
            form = form.named(naming)
            return Setup("Equations", equations_statement(form), " ".join(equation_notes(form)))
        if changes := conversions(form):
            return Setup("Standard form", standard_statement(form), f"Here {'; '.join(changes)}.")
        return Setup("Standard form", None, _STANDARD_ALREADY)

    @property
    def work(self) -> str:
        if self.trace.form.is_told_in_pairs:
            return f"{count(self.result.pairs, 'pair')} of pivots"
        unpaired = len(self.trace.unpaired) - bool(self.trace.phase_two)
        return count(self.result.pairs + unpaired, "iteration")

    def step_report(self) -> dict[str, Any]:
        return step_report(self.trace)


class LpSolution(_PivotSolution):
    """The solve of one LP. Its stages are its phases."""

    def __init__(self, lp: LpSolve, options: Options) -> None:
        super().__init__(lp, options, lp.result, lp.failure)
        runs_ahead = lp.trace.unpaired and lp.trace.form.is_told_in_pairs
        self.effort_note = _UNPAIRED if runs_ahead else ""

    @classmethod
    def by_rule(
        cls, builder: TraceBuilder, options: Options, watch: Watch, started: float
    ) -> "LpSolution":
        """Follow the rule from the end of a trace. The time limit counts from `started`."""
        watching = partial(watch, _LpProgress(builder, options))
        return cls(finish_lp(builder, options, watching, started), options)

    @classmethod
    def finished(cls, trace: Trace, index: int, options: Options, watch: Watch) -> "LpSolution":
        """A new solve of the steps up to `index`, and then those of the rule."""
        started, builder = time.monotonic(), builder_for_rule(trace, index, options)
        if builder.first is not None:
            return cls(LpSolve(builder.trace, read_result(builder)), options)
        return cls.by_rule(builder, options, watch, started)

    def stages_of(self, part: int) -> list[Stage]:
        lp = replace(self.lp, trace=self.trace.view())
        return [PhaseStage(lp, steps) for steps in lp.trace.phases()]

    def record(self) -> PivotRecord:
        return PivotRecord(self.trace.moves())

    @property
    def effort(self) -> str:
        if not self.trace.form.is_told_in_pairs:
            return self.work
        pairs = count(self.result.pairs, "pair")
        return f"{pairs}, to P{self.trace.pairs}" if self.trace.unpaired else pairs

    @cached_property
    def by_hand(self) -> bool:
        return has_hand_moves(self.trace)

    def until(self, index: int) -> Solution:
        if index >= len(self.trace.steps) - 1:
            return self
        trace = self.trace.view()
        trace.cut(index)
        return LpSolution(LpSolve.unfinished(trace), self.options)


class TreeSolution(_PivotSolution):
    """A branch-and-bound search. Its parts are its nodes, in the order in which they were made."""

    search: TreeSearch
    why_no_moves = (
        "Pivots by hand are off during branch and bound. Relax the problem first: "
        "Method → Relax integer variables."
    )

    def __init__(
        self, search: TreeSearch, by_hand: bool = False, failure: RuleError | None = None
    ) -> None:
        """Take over a search, which must not grow from now on."""
        result = search.result()
        if failure:
            result = replace(result, warnings=(*result.warnings, str(failure)))
        root = LpSolve(search.root_trace, search.root_result)
        super().__init__(root, search.options, result, failure)
        self.search, self._by_hand = search, by_hand
        self.parts = len(search.nodes)

    @classmethod
    def by_rule(cls, search: TreeSearch, watch: Watch, started: float) -> "TreeSolution":
        """Branch until the search is over or a limit stops it."""
        return cls.grown(search, run_search, watch, started)

    @classmethod
    def grown(
        cls,
        search: TreeSearch,
        grow: Callable[[TreeSearch, StopCheck], object],
        watch: Watch,
        started: float,
        by_hand: bool = False,
    ) -> "TreeSolution":
        """The search, once `grow` has worked on it or been stopped."""
        check_stop = stop_check(
            search.options, partial(watch, _TreeProgress(search, by_hand)), started
        )
        try:
            with suppress(SolveStopped):
                grow(search, check_stop)
        except RuleError as error:
            return cls(search, by_hand, error)
        return cls(search, by_hand)

    def stages_of(self, part: int) -> list[Stage]:
        node = self.search.nodes[part]
        if part:
            return [NodeStage(self.search, node)]
        return RootStage.phases(self.search)

    def record(self) -> PivotRecord:
        search = self.search
        differs = search.in_standard_form and self.trace.form.system is not None
        return PivotRecord(
            self.trace.moves(), search.saved_steps, self._by_hand, differs, search.cuts_fell_short
        )

    @property
    def effort(self) -> str:
        return count(self.parts, "node")

    @property
    def work(self) -> str:
        cuts = len(self.search.gomory_cuts)
        return f"{super().work}, over {self.effort}" + f" with {count(cuts, 'cut')}" * bool(cuts)

    @property
    def by_hand(self) -> bool:
        return self._by_hand

    @property
    def is_cut_short(self) -> bool:
        return False

    def subproblems(self, until: int | None = None) -> list[tuple[str, Problem]]:
        """The relaxation, and the leaves that divide its integer points among them."""
        problem, pieces, nodes = self.problem, [], self.search.nodes
        if until is not None:
            parent = nodes[until].parent
            nodes = nodes[: 1 + (parent.children[-1].number if parent else 0)]
        for node in nodes:
            is_divided = node.children and node.children[0].number < len(nodes)
            if is_divided or (node.objective is None and node.bound is None):
                continue
            if any(each.branch for each in node.lineage()):
                rows = (row for each in node.lineage() for row in each.added_rows(problem))
                pieces.append(
                    (f"node {node.number}", replace(problem, rows=(*problem.rows, *rows)))
                )
            if len(pieces) > _MOST_PIECES:
                return [("", problem)]
        return [("", problem), *pieces]

    def report(self) -> dict[str, Any]:
        cuts = [json_texts(cut_data(cut, self.problem)) for cut in self.search.cuts]
        return super().report() | {"cuts": cuts}


class _LpProgress(Progress):
    trace: Trace

    def __init__(self, builder: TraceBuilder, options: Options) -> None:
        self._builder, self._options, self.trace = builder, options, builder.trace

    def words(self) -> str:
        latest = self.trace.iterations[-1]
        objective = approximate(latest.objective, 7)
        state = f"objective {objective}" if latest.feasible else "not feasible yet"
        doing = "Proving" if self._builder.proving else "Solving"
        return f"{doing}: {self.trace.step_phrase(self.trace.pairs)}, {state}"

    def so_far(self) -> Solution:
        trace = self.trace
        trace.cut(max(each.step for each in trace.iterations if each.step < len(trace.steps)))
        return LpSolution(LpSolve.unfinished(trace), self._options)


class _TreeProgress(Progress):
    search: TreeSearch
    stops_itself = True

    def __init__(self, search: TreeSearch, by_hand: bool) -> None:
        self.search, self._by_hand = search, by_hand

    def words(self) -> str:
        nodes, *values = self.search.history[-1]
        best, bound = ("none" if value is None else approximate(value, 7) for value in values)
        standing = f"{nodes:,} nodes, best {best}, bound {bound}"
        if nodes > _FEW_NODES and self.search.may_not_end:
            return f"May not end; Cancel or Ctrl+C stops it: {standing}"
        return f"Branching: {standing}"

    def so_far(self) -> Solution:
        return TreeSolution(self.search, self._by_hand)

    @property
    def warning(self) -> str:
        endless = len(self.search.nodes) > _LONG_SEARCH and self.search.may_not_end
        return _MAY_NOT_END if endless else ""
