"""The values and the proof of an answer, as rich text."""

from html import escape

from gjviz.display.answer import Section, proof_words, sections
from gjviz.display.numerals import Notation, approximate
from gjviz.display.rounding import marked
from gjviz.solver.run import Solution
from gjviz.solver.sensitivity import obstacle
from gjviz.solver.vertex import Vertex

_SIDE_BY_SIDE = 15
"""The most characters in a name and its value for two columns to fit."""
_ON_PAPER = 60
_DEGENERATE = "The optimum is degenerate, so other duals may be just as right. "


def answer_html(solution: Solution, notation: Notation, quiet: str) -> str:
    """Warnings come first, since the values can run to thousands of lines."""

    def paragraph(text: str) -> str:
        return f"<p style='color:{quiet}; margin:6px 0'>{escape(text)}</p>"

    result, problem = solution.result, solution.trace.form.problem
    parts = [_lines(section, notation) for section in sections(result)]
    widths = (max(len(name + value) for name, value in part[1]) for part in parts)
    tables = [
        f"<span style='color:{quiet}'>{title}</span>"
        # Lines of text, not table rows: Qt lays a thousand of those out far faster.
        + "".join(f"<br>{escape(name)} = <b>{value}</b>" for name, value in lines)
        for title, lines in parts
    ]
    if max(widths, default=0) <= _SIDE_BY_SIDE:
        cells = "".join(f"<td width='{100 // len(tables)}%'>{table}</td>" for table in tables)
        values = f"<table width='100%' cellspacing='0'><tr>{cells}</tr></table>"
    else:
        values = "<br><br>".join(tables)
    return (
        "".join(paragraph(f"⚠ {w}") for w in result.warnings if w not in problem.warnings)
        + values
        + paragraph(f"{_DEGENERATE * _is_degenerate(solution)}{proof_words(problem, result)}")
    )


def _lines(section: Section, notation: Notation) -> tuple[str, list[tuple[str, str]]]:
    exact = notation is Notation.FRACTIONS
    return section.title, [
        (name, marked(value, room=13) if exact else approximate(value, 6))
        for name, value in section.values.items()
    ]


def _is_degenerate(solution: Solution) -> bool:
    """Only of a problem that someone may have solved on paper. Sensitivity tells of any."""
    form = solution.trace.form
    if form.k + form.n > _ON_PAPER or obstacle(solution):
        return False
    return bool(Vertex(solution).degenerate())
