"""A lesson's topics in order: the problem, the steps, the answer."""

from collections.abc import Iterator
from functools import cached_property

from gjviz.display.text.ranges import range_statements
from gjviz.display.text.sentences import BLANK
from gjviz.display.text.statement import problem_statement
from gjviz.export.content import answer_lines, appendices, ends_solve, scope_note, story
from gjviz.export.lesson.fitting import fitted
from gjviz.export.lesson.steps import StepTopics
from gjviz.export.lesson.topic import Picture, Topic, paragraph
from gjviz.export.request import ExportRequest
from gjviz.problem.errors import InputError
from gjviz.problem.naming import variable_label
from gjviz.solution.solution import Solution
from gjviz.solver.analysis.sensitivity import why_no_sensitivity
from gjviz.views.paper import PLOT

_MOST_LINES, _MOST_VALUES = 16, 20
"""What a slide holds of a problem, and of each kind of value in an answer."""
_SMALL, _MOST_RANGED = 16, 200
"""The rows and variables of an LP that gets its ranges unasked, and of any that gets them."""
_MOST_ASKED = 12


class Lesson:
    """What a handout says and shows of a solve. A writer only sets its topics."""

    def __init__(
        self, solution: Solution, request: ExportRequest, most_rows: int | None = None
    ) -> None:
        """A web page gives `most_rows`, past which a problem is stated in part."""
        request = request.with_digits() if request.view.shows_digits else request.viewed()
        if most_rows is None:  # a web page scrolls
            request = fitted(request)
        self.solution, self.request, self._most_rows = solution, request, most_rows

    @cached_property
    def topics(self) -> list[Topic]:
        return [*self.opening(), *self.steps(), *self.closing()]

    def headed_topics(self) -> Iterator[tuple[str, Topic]]:
        """Yield each topic with the heading that goes above it on a page, which most lack."""
        for place, topic in enumerate(self.topics):
            is_new = not place or topic.section != self.topics[place - 1].section
            yield topic.section * is_new, topic

    @property
    def footer(self) -> str:
        """What stands beside each page's number."""
        return " · ".join(filter(None, (self.request.title, self.request.label)))

    def opening(self) -> Iterator[Topic]:
        """Yield the problem, and the form that the method gives it. Slides leave a long one out."""
        solution, request, most = self.solution, self.request, self._most_rows
        stage, notes = request.steps[0].stage, paragraph(scope_note(solution, request))
        is_part = request.part is not None
        problem = stage.lp.problem if stage.lp and is_part else solution.problem
        heading = f"The LP of {stage.part_title.lower()}" if is_part else "Problem"
        heading = " · ".join(filter(None, (heading, request.label)))
        table = problem.table
        lines = (table.rows, table.columns) if table else (problem.rows, problem.variables)
        if request.slides and max(map(len, lines)) > _MOST_LINES:
            yield from [Topic(heading, before=notes)] * bool(notes)
            return
        if request.worksheet and not request.slides:
            yield Topic("", before=[f"Name: {BLANK * 3}  Date: {BLANK}"])
        yield Topic(heading, statement=problem_statement(problem, most), after=notes)
        if request.part or not request.of_tableaux:
            return
        taken = solution.setup(request.conventions.naming, _MOST_LINES if request.slides else most)
        if taken and (taken.statement or not request.slides):
            yield Topic(taken.heading, statement=taken.statement, after=paragraph(taken.words))

    def steps(self) -> Iterator[Topic]:
        request = self.request
        if not (request.slides and request.view in appendices(self.solution, request)):
            yield from StepTopics(self.solution, request)

    def closing(self) -> Iterator[Topic]:
        """Yield what follows the steps: the plots, the tree, the answer and the ranges."""
        solution, request = self.solution, self.request
        if request.worksheet:
            yield from self._questions()
        elif ends_solve(request) or not request.slides:
            yield from self._overviews()
            headline, *lines = answer_lines(
                solution, request, _MOST_VALUES if request.slides else None
            )
            yield Topic(headline, before=lines)
            yield from self._ranges()

    def _overviews(self) -> Iterator[Topic]:
        solution, request, stage = self.solution, self.request, self.request.steps[0].stage
        has_ratio = stage.lp is not None and stage.trace.form.is_told_in_pairs
        if has_ratio and not (request.plain or request.slides):
            heading = " · ".join(filter(None, ("Objective and ratio", stage.part_title)))
            yield Topic(heading, picture=Picture(PLOT))
        for view in appendices(solution, request):
            heading, lines = view.appendix_heading(solution), story(solution, request, view)
            if not request.slides:
                yield Topic(heading, picture=Picture(view), after=lines)
                continue
            for frame, line in enumerate(lines):
                picture = Picture(view, frame=frame if lines[1:] else None)
                yield Topic(heading, before=[line], picture=picture)

    def _ranges(self) -> Iterator[Topic]:
        solution, request = self.solution, self.request
        if request.ranges and (cause := why_no_ranges(solution)):
            raise InputError(cause[0].lower() + cause[1:-1])
        unasked = request.ranges is None and not (request.slides or request.plain)
        if solution.lp and (request.ranges or (unasked and has_usual_ranges(solution))):
            tables = range_statements(solution.sensitivity(), solution.problem, request.notation)
            for title, statement, words in tables:
                yield Topic(title, before=words[:1], statement=statement, after=words[1:])

    def _questions(self) -> Iterator[Topic]:
        """Yield a worksheet's room for the rest of the solve, and for the answer."""
        solution, problem = self.solution, self.solution.problem
        for view in appendices(solution, self.request):
            heading = view.appendix_heading(solution)
            task = f"Go on by {heading.lower()} until the best integer point is known."
            yield Topic(heading, before=[task], has_room=True)
        if problem.table:
            yield Topic("Answer", before=[f"{asked}: {BLANK * 4}" for asked in problem.table.asked])
            return
        names = [variable_label(variable.name) for variable in problem.variables[:_MOST_ASKED]]
        lines = [
            f"Optimal, infeasible or unbounded: {BLANK}  Objective: {BLANK}",
            "  ".join(f"{name} = {BLANK}" for name in names),
        ]
        yield Topic("Answer", before=[*filter(None, lines)])


def why_no_ranges(solution: Solution) -> str:
    """Why a lesson cannot end with the ranges, or nothing if it can."""
    if solution.lp is None:
        return "Ranges come from an LP's tableau, so choose a method such as two-phase."
    if _size(solution) > _MOST_RANGED:
        return f"A handout has the ranges of up to {_MOST_RANGED} rows and variables together."
    return why_no_sensitivity(solution.result)


def has_usual_ranges(solution: Solution) -> bool:
    """Whether its worked solution ends with the ranges unless that is turned off."""
    return _size(solution) <= _SMALL and not why_no_ranges(solution)


def _size(solution: Solution) -> int:
    return len(solution.problem.rows) + len(solution.problem.variables)
