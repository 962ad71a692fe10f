"""The objective and the ratio as inline SVG. Places are percentages, so text keeps its size."""

import math
from decimal import Decimal
from html import escape

from gjviz.display.plot_scales import Scale, round_step
from gjviz.display.series import Series
from gjviz.solver.steps import Step

_KEYS = {
    "dot": "● feasible",
    "ring": "○ not feasible",
    "down": "▼ ρ &lt; 0",
    "up": "▲ ρ &gt; 0",
    "cross": "× basis again",
}


def plots(series: Series) -> str:
    points = ["dot" if feasible else "ring" for feasible in series.feasible]
    signs = ["up" if sign > 0 else "down" for sign in series.ratio_sign]
    objective = _plot(series, "Objective", series.objective_scale(), points)
    ratio = _plot(series, "Ratio", series.ratio_scale(), signs)
    return f'<div class="plots">{objective}{ratio}</div>'


def cursor(series: Series, step: Step) -> str:
    """The attributes from which the page's script moves the plots to a step."""
    pair = step.pairs
    return (
        f' data-x="{_x(series, pair + (step.first is not None) / 2)}"'
        f' data-objective="{series.objective_text(pair)} at P{pair}"'
        f' data-ratio="{series.ratio_text(pair)} at P{pair}"'
    )


def _plot(series: Series, title: str, scale: Scale, marks: list[str]) -> str:
    shapes = [
        f'<line class="level" x2="100%" y1="{_y(h)}" y2="{_y(h)}"/>'
        f'<text x="-10" y="{_y(h)}" dy=".35em" text-anchor="end">{escape(text)}</text>'
        for h, text in scale.ticks
    ]
    stride = int(round_step(Decimal(max(1, (len(marks) - 1) / 6))))
    shapes += [
        f'<text x="{_x(series, p)}" y="100%" dy="1.7em" text-anchor="middle">P{p}</text>'
        for p in range(0, len(marks), stride)
    ]
    shapes.append('<line class="cursor" y1="-4%" y2="104%"/>')
    heights = enumerate(scale.heights.tolist())
    at = {p: (_x(series, p), _y(h)) for p, h in heights if math.isfinite(h)}
    shapes += [
        '<line class="path" x1="{}" y1="{}" x2="{}" y2="{}"/>'.format(*at[p - 1], *at[p])
        for p in at
        if p - 1 in at
    ]
    marked = [(p, marks[p]) for p in at] + [(p, "cross") for p in series.cycles if p in at]
    shapes += [f'<use href="#{mark}" x="{at[p][0]}" y="{at[p][1]}"/>' for p, mark in marked]
    used = {mark for _, mark in marked}
    key = "&emsp;".join([scale.note, *(text for mark, text in _KEYS.items() if mark in used)])
    margin = 2 + max((len(text) for _, text in scale.ticks), default=0)
    return (
        f'<figure><figcaption>{title} <output name="{title.lower()}"></output>'
        f'<small>{key}</small></figcaption><div style="margin-left: {margin}ch">'
        f'<svg role="img" aria-label="{title} after each pair">{"".join(shapes)}</svg>'
        "</div></figure>"
    )


def _x(series: Series, pair: float) -> str:
    return f"{100 * min(1, pair / max(1, len(series.objective) - 1)):.2f}%"


def _y(height: float) -> str:
    return f"{100 * (1 - height):.2f}%"
