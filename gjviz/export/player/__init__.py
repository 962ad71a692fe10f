"""One web page that steps through a solve, with nothing to fetch."""

import base64
from collections.abc import Iterator
from dataclasses import asdict, replace
from html import escape
from string import Template

from gjviz.bundled import resource
from gjviz.display import answer
from gjviz.display.narration import step_title
from gjviz.display.numerals import numeral
from gjviz.display.scene import Scene
from gjviz.display.series import Series
from gjviz.display.tableaux import CompactGrid
from gjviz.display.theme import DARK, Theme
from gjviz.display.tree import outline
from gjviz.export.content import GRIDS, captions, grids, own_trace
from gjviz.export.player.plots import cursor, plots
from gjviz.export.player.tables import table
from gjviz.export.request import VIEWS, Request
from gjviz.formats import typed
from gjviz.problem.errors import InputError
from gjviz.problem.limits import MAX_BYTES
from gjviz.solver.run import Solution
from gjviz.solver.trace import Trace

_MAX_CELLS = 750_000  # a browser holds every step at once
_MAX_CELLS_A_STEP = 60_000
_MAX_STEPS = 2_000
_LONGEST_PROBLEM = 100_000


def render(solution: Solution, request: Request) -> bytes:
    _check_size(solution.trace.view(), request)
    trace = own_trace(solution, request)
    series, problem = Series.of(trace), typed.write(trace.form.problem).rstrip()
    if len(problem) > _LONGEST_PROBLEM:
        problem = problem[:_LONGEST_PROBLEM].rpartition("\n")[0] + "\n… (too long to show whole)"
    sections, size = [], 0
    words, views = captions(solution, trace, request), _views(solution, trace, request)
    for index, text, view in zip(request.steps, words, views, strict=True):
        step = trace.steps[index]
        sections.append(
            f"<section><header{'' if request.worksheet else cursor(series, step)}>"
            f"<h2>{escape(step_title(step))}</h2><p>{escape(text)}</p></header>"
            f'<div class="views">{view}</div></section>'
        )
        if (size := size + len(sections[-1])) > MAX_BYTES:
            raise _too_large(f"over {MAX_BYTES // 2**20} MB")
    title = "Worksheet" if request.worksheet else "Pivots, step by step"
    page = Template(resource("player.html").read_text(encoding="utf-8")).substitute(
        title=title + " · the relaxation" * bool(solution.search),
        light=_colours(request.theme),
        dark=_colours(request.theme if request.print_safe else DARK),
        problem=escape(problem),
        steps="\n".join(sections),
        plots="" if request.worksheet else plots(series),
        answer="" if request.worksheet else _answer(solution, request),
    )
    return page.encode("utf-8")


def _check_size(trace: Trace, request: Request) -> None:
    count, cells = len(request.steps), 0
    if count > _MAX_STEPS:
        raise _too_large(f"{count:,} steps")
    if request.view in GRIDS:
        grid = next(grids(trace, replace(request, steps=(0,))))
        cells = grid.height * (grid.width + _has_compact(request) * (grid.height + 1))
    if cells > _MAX_CELLS_A_STEP or count * cells > _MAX_CELLS:
        raise _too_large(f"{answer.count(count, 'step')} of {cells:,} cells")


def _too_large(size: str) -> InputError:
    return InputError(
        f"too large for a web page ({size}): export fewer steps, a selection, the map or CSV"
    )


def _has_compact(request: Request) -> bool:
    return request.view == "full" and not request.worksheet and not request.selection


def _views(solution: Solution, trace: Trace, request: Request) -> Iterator[str]:
    """What stands under each step's sentence."""
    if request.view in GRIDS:
        for index, grid in zip(request.steps, grids(trace, request), strict=True):
            view = table(grid, request.notation)
            if _has_compact(request):
                scene = Scene(trace, index)
                verdict = scene.verdict(request.notation)
                view += table(CompactGrid(scene), request.notation, verdict)
            yield view
    elif request.view == "plot":
        yield from [""] * len(request.steps)
    else:
        from gjviz.export import figures, svg

        drawn = figures.figures(solution, request)
        for figure in [*drawn] * len(request.steps) if request.view == "tree" else drawn:
            data = base64.b64encode(svg.render([figure], request)).decode()
            yield f'<img alt="{VIEWS[request.view]}" src="data:image/svg+xml;base64,{data}">'


def _answer(solution: Solution, request: Request) -> str:
    problem, result, notation = solution.trace.form.problem, solution.result, request.notation
    parts = [f"<h3>{escape(answer.headline(problem, result, notation))}</h3>"]
    for title, values in answer.sections(result):
        items = (
            f"<li>{escape(name)} = <b>{numeral(value, notation, 40)}</b>"
            for name, value in values.items()
        )
        parts.append(f"<h4>{title}</h4><ul>{''.join(items)}</ul>")
    parts.append(f"<p>{escape(answer.proof_words(problem, result))}</p>")
    if solution.search:
        tree = escape("\n".join(outline(solution.search)))
        parts.append(f"<h4>Branch and bound</h4><pre>{tree}</pre>")
    return f'<details id="answer" open><summary>Answer</summary>{"".join(parts)}</details>'


def _colours(theme: Theme) -> str:
    named = {name: code for name, code in asdict(theme).items() if isinstance(code, str)}
    scheme = "dark" if theme is DARK else "light"
    return (
        "".join(f"--{name}: {code}; " for name, code in named.items()) + f"color-scheme: {scheme}"
    )
