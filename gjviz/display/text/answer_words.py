"""All that is said of an answer, for the window, the terminal and every export."""

from functools import cached_property
from itertools import islice

from gjviz.display.numbers.numerals import Notation
from gjviz.display.numbers.rounding import equation, marked
from gjviz.display.text import answer
from gjviz.display.text.labels import ProblemLabels, labelled
from gjviz.display.text.statement import unbroken
from gjviz.problem.answer import Result, Status
from gjviz.problem.model import Problem
from gjviz.solver.analysis.other_optima import find_other_optimum
from gjviz.solver.analysis.sensitivity import why_no_sensitivity
from gjviz.solver.analysis.vertex import OptimalVertex
from gjviz.solver.lp.run import LpSolve

_MOST_SOLVED_ON_PAPER = 60
_DEGENERATE = "The optimum is degenerate, so other duals may be just as right."
_ANOTHER = "Another optimum is {point}."
_ANOTHER_RELAXED = "Another optimum of the relaxation is {point}."


class AnswerWords:
    """An answer's headline, values and proof. A method may tell them in its own terms."""

    optimum = "Optimal"
    """What the headline calls an optimum."""

    def __init__(
        self,
        problem: Problem,
        result: Result,
        notation: Notation,
        lp: LpSolve | None = None,
        labelled: bool = True,
        effort: str = "",
    ) -> None:
        self.problem, self.result, self.notation = problem, result, notation
        self._lp, self._is_labelled, self._effort = lp, labelled, effort

    def headline(self, with_decimal: bool = False) -> str:
        in_pairs = self.result.nodes or (self._lp and self._lp.trace.form.is_told_in_pairs)
        if self.result.status is Status.LIMIT and self._effort and not in_pairs:
            return f"Stopped after {self._effort}"
        return answer.headline(self.problem, self.result, self.notation, with_decimal, self.optimum)

    def sections(self) -> list[answer.AnswerSection]:
        return answer.sections(self._named[1])

    def lines(self, most: int | None = 8, room: int = 16) -> list[str]:
        """A line for each section, with so many of its values."""
        lines = []
        for title, values in self.sections():
            shown = [
                equation(name, marked(x, self.notation, room))
                for name, x in islice(values.items(), most)
            ]
            lines.append(f"{title}: {', '.join(shown + ['…'] * (len(values) > len(shown)))}")
        return lines

    def proof(self) -> str:
        return answer.proof_words(*self._named, self.notation)

    def caveat(self) -> str:
        """What to bear in mind beside the proof, or nothing."""
        return _DEGENERATE if self._vertex and self._vertex.degenerate() else ""

    def another_optimum(self) -> str:
        """A sentence that gives another optimal point exactly, or nothing if none is found."""
        if self._vertex is None or (other := find_other_optimum(self._vertex).other) is None:
            return ""
        labels, notation = ProblemLabels.of(self.problem).variables, self.notation.exact
        values = (equation(labels[n], marked(x, notation, None)) for n, x in other.items())
        template = _ANOTHER_RELAXED if self.problem.has_integers else _ANOTHER
        return unbroken(template.format(point=", ".join(values)))

    @cached_property
    def _named(self) -> tuple[Problem, Result]:
        named = self.problem, self.result
        return labelled(*named) if self._is_labelled else named

    @cached_property
    def _vertex(self) -> OptimalVertex | None:
        """The vertex of an LP's proved optimum, in a problem small enough to be solved on paper.

        The Sensitivity pane tells of degeneracy and other optima for a problem of any size.
        """
        if self._lp is None or not self.result.proved or why_no_sensitivity(self.result):
            return None
        form = self._lp.trace.form
        return OptimalVertex(self._lp) if form.k + form.n <= _MOST_SOLVED_ON_PAPER else None
