"""A problem's solve under any method: its answer, and the stages that lead to it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from gjviz.display.numbers.numerals import Notation
from gjviz.display.text.answer_words import AnswerWords
from gjviz.problem.answer import Result, Status
from gjviz.problem.model import Problem
from gjviz.problem.naming import Naming
from gjviz.problem.numbers import json_texts
from gjviz.solution.question import Picks, TableChecker
from gjviz.solution.record import Record
from gjviz.solution.stage import Setup, Stage
from gjviz.solver.analysis.sensitivity import Sensitivity, analyse
from gjviz.solver.dictionaries.arithmetic import FLOAT
from gjviz.solver.integer.search import TreeSearch
from gjviz.solver.lp.options import Options
from gjviz.solver.lp.run import LpSolve, solve_lp
from gjviz.solver.rules.own_rule import RuleError


class Solution(ABC):
    """A solve, as playback, undo, saving and the exports know it. It never changes."""

    parts = 1
    """How many tables it works on in turn: one, or one for each node of a tree."""
    why_no_moves = ""
    """Why no step of it can be made by hand, if none can."""
    search: TreeSearch | None = None
    """Its branch-and-bound tree, for the views of that."""
    effort_note = ""
    """What may need saying of its `effort`."""

    def __init__(
        self, problem: Problem, options: Options, result: Result, failure: RuleError | None = None
    ) -> None:
        self.problem, self.options, self.result = problem, options, result
        if problem.table:
            self.result = replace(result, **problem.table.answer(result))
        self.failure = failure
        """What stopped the solve, if the user's own rule did. It is among the warnings too."""

    @abstractmethod
    def stages_of(self, part: int) -> list[Stage]:
        """New stages for one part, in order. Their steps are worked out when asked for."""

    @abstractmethod
    def record(self) -> Record:
        """What a saved file keeps of it."""

    @abstractmethod
    def setup(self, naming: Naming, most_rows: int | None = None) -> Setup | None:
        """The problem as the method takes it, or None if that has more rows than this."""

    @property
    @abstractmethod
    def effort(self) -> str:
        """The work that it took, such as "3 pairs"."""

    @property
    def work(self) -> str:
        """That work in full, for a terminal."""
        return self.effort

    @property
    def lp(self) -> LpSolve | None:
        """The pairs that solve the problem without integrality, if it has them."""
        return None

    @property
    def by_hand(self) -> bool:
        """Whether it holds work done by hand, which a new solve would not bring back."""
        return False

    @property
    def is_cut_short(self) -> bool:
        """Whether its one part stops before the problem is settled, so that moves can follow."""
        return self.result.status is Status.LIMIT

    def until(self, index: int) -> "Solution":
        """The solve without the steps after this one, which practice is to ask for."""
        return self

    def picked(self, index: int, move: Picks) -> "Solution":
        """A new solve of the steps up to `index`, and then a move that its `question` allows."""
        raise NotImplementedError

    def resumed(self, index: int, watch: Callable[[Any], bool]) -> "Solution":
        """A new solve of the steps up to `index`, which has a `question`, and then the method's."""
        raise NotImplementedError

    @property
    def checker(self) -> TableChecker | None:
        """What marks the user's own working, if that is not a simplex tableau."""
        return None

    def words(self, notation: Notation, labelled: bool = True) -> AnswerWords:
        """The answer as it is told, under the window's labels or else the file's own names."""
        return AnswerWords(self.problem, self.result, notation, self.lp, labelled, self.effort)

    def sensitivity(self, progress: Callable[[int, int], None] = lambda *_: None) -> Sensitivity:
        """The report on its optimum: see `analyse`. It is estimated if `float` was asked for."""
        lp = self.lp or solve_lp(self.problem, Options())
        return analyse(lp, self.options.arithmetic == FLOAT and not lp.trace.is_exact(0), progress)

    def subproblems(self, until: int | None = None) -> list[tuple[str, Problem]]:
        """The problem, and the named pieces that the solve has divided it into, if it has.

        With `until`, they are the pieces that there are when that part is made.
        """
        return []

    def report(self) -> dict[str, Any]:
        """The keys that it adds to `solve --json`."""
        return json_texts(self.problem.table.answer(self.result)) if self.problem.table else {}

    def step_report(self) -> dict[str, Any]:
        """The keys that `--steps` adds. A long list is an iterator, which works its items out."""
        return {}

    def stages(self) -> Iterator[Stage]:
        """Yield every stage in order."""
        for part in range(self.parts):
            yield from self.stages_of(part)
