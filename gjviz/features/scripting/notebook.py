"""A problem, a step and a trace as a notebook shows them. None of this loads Qt."""

from contextlib import suppress
from dataclasses import replace
from html import escape

from gjviz.bundled import resource
from gjviz.display.grids.excerpts import retitled
from gjviz.display.grids.grid import Grid
from gjviz.display.grids.scene import StepScene
from gjviz.display.grids.tableaux import FullGrid
from gjviz.display.numbers.numerals import Notation
from gjviz.display.style.theme import LIGHT
from gjviz.display.text import answer
from gjviz.display.text.narration import sentence
from gjviz.display.text.statement import problem_statement, statement_html, statement_lines
from gjviz.export import player
from gjviz.export.content import grids
from gjviz.export.latex_math import is_portable, statement_array
from gjviz.export.player.tables import colour_variables, has_long_names, table
from gjviz.export.request import ExportRequest
from gjviz.export.selection import selected
from gjviz.problem.errors import InputError
from gjviz.problem.model import Problem
from gjviz.problem.standard import StandardForm
from gjviz.solution.solution import Solution
from gjviz.solver.trace.trace import Trace
from gjviz.views.view import TableauView

_MOST_ROWS, _MOST_TERMS = 30, 2000
_MOST_PLAYED = 250_000
"""The cells, over all steps, up to which a trace's player is put into a notebook."""
_HOST_RESETS = (
    "table { table-layout: auto; border-collapse: separate; margin: 0; font-size: 14px }"
    "tbody tr:nth-child(n) { background: none } tbody td { min-width: 2em }"
    "td, th { max-width: none; padding: 4px 6px; white-space: nowrap }"
    "figure { width: fit-content } ul.legend { padding: 0; display: flex !important }"
    ".statement { width: auto; font: 17px/1.4 'STIX Two Text', Cambria, serif }"
    ".statement td { min-width: 0; border: 0; white-space: normal }"
)
_TOO_LARGE = (
    "This solve is too large to play here. Look at one step with <code>steps[i]</code>, or open "
    "the window with <code>show()</code>."
)
_NOT_TYPESET = "tex2jax_ignore mathjax_ignore"
"""The classes that keep MathJax 2 and 3 from taking a name such as $x$ for mathematics."""
_FIT = "this.style.height = this.contentDocument.documentElement.offsetHeight + 4 + 'px'"


def problem_html(problem: Problem) -> str:
    if _is_long(problem):
        return _styled(f"<p>{_size(problem)}</p>")
    return _styled(statement_html(problem_statement(problem, _MOST_ROWS), "var(--rule)"))


def problem_latex(problem: Problem) -> str | None:
    """The problem as display mathematics, or None if its names are not plain enough."""
    if _is_long(problem) or not is_portable(statement := problem_statement(problem, _MOST_ROWS)):
        return None
    return f"$$\n{statement_array(statement, 'text')}\n$$"


def problem_text(problem: Problem, most_rows: int | None = _MOST_ROWS) -> str:
    """The problem as lines of mathematics. Only with no `most_rows` is a long one given whole."""
    if most_rows and _is_long(problem):
        return _size(problem)
    return "\n".join(statement_lines(problem_statement(problem, most_rows)))


def step_html(trace: Trace, index: int) -> str:
    """A step's sentence and its highlighted tableau. Of a large one, the part around its pivot."""
    step, trace = trace.steps[index], trace.view()
    shown = _table(FullGrid(StepScene(trace, index)), trace.form_at(index), step.row, step.column)
    return _styled(f"<p>{escape(sentence(trace, index))}</p>{shown}")


def tableau_html(view: TableauView, trace: Trace, index: int) -> str:
    """A step's table in a view. Of a large one, its first rows and columns."""
    return _styled(_table(view.grid(StepScene(trace.view(), index)), trace.form_at(index)))


def trace_html(solution: Solution, request: ExportRequest) -> str:
    """The web player in a frame of its own, then the answer and the last table.

    A notebook that is not trusted drops the frame and every style, so the rest needs neither.
    """
    words, form = solution.words(Notation.FRACTIONS), StandardForm(solution.problem)
    lines = [
        f"<b>{escape(words.headline())}</b>, in {solution.effort}.",
        *map(escape, words.lines()),
    ]
    if not (frame := _player(solution, request, form)):
        lines.append(_TOO_LARGE)
    shown = "".join(f"<p>{line}</p>" for line in lines)
    if frame and request.of_tableaux:
        last = replace(request, steps=request.steps[-1:]).with_digits()
        shown += _table(retitled(next(grids(last)), request.view.full_title(*last.steps[0])), form)
    return frame + _styled(shown)


def _player(solution: Solution, request: ExportRequest, form: StandardForm) -> str:
    """The frame that holds the web player, or nothing if that would be too large."""
    size, abridged = form.k + form.n + 1, replace(request.first_part(), is_abridged=True)
    cells = 3 * size * size if solution.lp else 3 * form.n
    for shown in (request, abridged) if request.spans_parts else (request,):
        if cells * len(shown.steps) > _MOST_PLAYED:
            continue
        with suppress(InputError):
            page = escape(player.render(solution, shown).decode())
            style = f"width:100%;height:{min(1400, 700 + 70 * size)}px;border:0"
            frame = f'title="The solve" style="{style}" onload="{_FIT}"'
            return f'<iframe {frame} srcdoc="{page}"></iframe>'
    return ""


def _table(grid: Grid, form: StandardForm, row: int | None = 0, column: int | None = 0) -> str:
    """A grid as HTML. Of a large one, the part around a cell."""
    note = ""
    if grid.height > _MOST_ROWS + 1 or grid.width > 2 * _MOST_ROWS + 1:
        note = f"<p>This is a part of a table of {grid.height:,} × {grid.width:,} cells.</p>"
        grid = selected(grid, _around(row or 0, grid.height), _around(column or 0, grid.width))
    # The legend means nothing without the styles, so only they bring it out.
    shown = table(grid, Notation.FRACTIONS, has_long_names(form))
    return shown.replace('<ul class="legend"', '<ul class="legend" style="display:none"') + note


def _is_long(problem: Problem) -> bool:
    shown = [problem.objective, *(row.terms for row in problem.rows[:_MOST_ROWS])]
    return sum(map(len, shown)) > _MOST_TERMS


def _size(problem: Problem) -> str:
    rows, variables = len(problem.rows), len(problem.variables)
    return f"A problem of {answer.count(rows, 'row')} and {answer.count(variables, 'variable')}."


def _around(middle: int, count: int) -> range:
    start = max(0, min(middle - _MOST_ROWS // 4, count - _MOST_ROWS // 2))
    return range(start, start + _MOST_ROWS // 2)


def _styled(content: str) -> str:
    """The content on a light card, with styles that reach no other part of the notebook."""
    card = "color: var(--ink); background: var(--paper); padding: 4px 10px; border-radius: 6px"
    rules = resource("tables.css").read_text(encoding="utf-8") + _HOST_RESETS
    style = f"div.gjviz.gjviz-card {{ {colour_variables(LIGHT)}; {card}; {rules} }}"
    return f'<style>{style}</style><div class="gjviz gjviz-card {_NOT_TYPESET}">{content}</div>'
