"""Pivot-selection rules. The paper gives none: these are gjviz's own choices.

Most are the dual simplex method on shifted costs (Lemke, 1954), then the primal (Dantzig, 1963).
The others include the parametric self-dual method (Vanderbei, 2014) and the least-index
criss-cross method (Fukuda and Terlaky, 1997).

A rule watches one dictionary and yields the next pair each time it is asked. The caller makes that
pair before asking again. A rule returns when q ≥ 0.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from gjviz.solver.dictionaries.base import BoundPairs, Dictionary
from gjviz.solver.linalg.types import Vector
from gjviz.solver.rules import pricing
from gjviz.solver.rules.bound_flipping import dual_feasibility_flips, long_step
from gjviz.solver.rules.pricing import Pricing, best
from gjviz.solver.trace.steps import Reason

_ATTEMPTS = 5

_FirstPivot = tuple[int, Reason]
SecondPivot = tuple[int | None, Reason]
"""The second pivot's row, or None if there is no candidate."""


class PivotPair(NamedTuple):
    """The two pivot rows that a rule chose, each with its reason.

    With no `second`, the first pivot shows that there is no optimum.
    """

    first: int
    first_reason: Reason
    second: int | None
    second_reason: Reason


def _ratio_test(dictionary: Dictionary, first: int) -> SecondPivot:
    primal = bool(dictionary.is_primal[first])
    rows, entries = dictionary.skew_row(first)
    perturbed = dictionary.perturbed(dictionary.q_of(not primal), 0)
    slot = dictionary.ratio_test(rows, perturbed, entries)
    return None if slot is None else rows.item(slot), _RATIO_TESTS[primal]


_RATIO_TESTS = {True: Reason.DUAL_RATIO_TEST, False: Reason.RATIO_TEST}
_MIRRORED = {
    Reason.RATIO_TEST: Reason.DUAL_RATIO_TEST,
    Reason.DUAL_RATIO_TEST: Reason.RATIO_TEST,
    Reason.FLIP: Reason.SIGN_CHANGE,
    Reason.OTHER_BOUND: Reason.OPPOSITE,
}
"""What a reason for a pivot of the dual LP is for the LP itself."""


@dataclass(frozen=True)
class Rule:
    """A pivot-selection rule: a one-line summary, and a generator of the pairs that it chooses."""

    summary: str
    choices: Callable[[Dictionary], Iterator[PivotPair]]
    second: Callable[[Dictionary, int], SecondPivot] = _ratio_test
    """Completes a pair that was begun by hand."""


def _update(vector: Vector, entries: Vector, slot: int) -> None:
    """Update a vector as a pair updates q. `entries` are K's, from the other pivot's row."""
    step = -vector.item(slot) / entries.item(slot)
    vector += step * entries
    vector[slot] = step


def _phase(
    dictionary: Dictionary, price: Pricing, primal: bool, attempt: int, bounds: BoundPairs | None
) -> Iterator[PivotPair]:
    """Clear the negative q of the primal rows, or of the dual rows, by ratio-test steps.

    The ratio test runs on a perturbed copy of the other rows' q. With `bounds`, dual steps use the
    bound-flipping ratio test, and the slacks of equalities are left for later.
    """
    perturbed = dictionary.perturbed(dictionary.q_of(not primal), attempt)
    while True:
        slots = dictionary.negative(q := dictionary.q_of(primal))
        if bounds and not primal:
            slots = slots[bounds.width.take(dictionary.dual.take(slots)) != 0]
        if not slots.size:
            return
        first, reason = price(dictionary, primal, slots, q[slots])
        if bounds and primal and (chain := long_step(dictionary, bounds, first, perturbed)):
            if not dictionary.rejects_pivot(first, dictionary.dual.item(chain[-1])):
                yield from _chain(dictionary, bounds, perturbed, (first, reason), chain)
            continue
        rows, entries = dictionary.skew_row(first)
        slot = dictionary.ratio_test(rows, perturbed, entries)
        if slot is None:
            if primal or dictionary.is_feasible():
                yield PivotPair(first, reason, None, _RATIO_TESTS[primal])
            return
        if not dictionary.rejects_pivot(first, rows.item(slot)):
            perturbed[slot] = abs(perturbed.item(slot))
            _update(perturbed, entries, slot)
            yield PivotPair(first, reason, rows.item(slot), _RATIO_TESTS[primal])


def _chain(
    dictionary: Dictionary, bounds: BoundPairs, costs: Vector, start: _FirstPivot, slots: list[int]
) -> Iterator[PivotPair]:
    """The pairs of a long dual step, in which the columns at `slots` enter in turn."""
    (first, reason), left = start, {}
    rows, entries = dictionary.skew_row(first)
    costs[slots[-1]] = abs(costs.item(slots[-1]))
    _update(costs, entries, slots[-1])
    leaving_costs = [abs(costs.item(slot)) for slot in (slots[-1], *slots[:-1])]
    for second, cost in zip([rows.item(slot) for slot in slots], leaving_costs, strict=True):
        yield PivotPair(first, reason, second, Reason.DUAL_RATIO_TEST)
        left[first] = cost
        first, reason = bounds.partner.item(second), Reason.OTHER_BOUND
    for variable, cost in left.items():
        costs[dictionary.slot.item(variable)] = cost


def _flips(dictionary: Dictionary, bounds: BoundPairs | None, fixed: bool) -> Iterator[PivotPair]:
    for row, partner in dual_feasibility_flips(dictionary, bounds, fixed) if bounds else ():
        yield PivotPair(row, Reason.FLIP, partner, Reason.FLIP)


def _two_phases(
    primal: Pricing, dual: Pricing, bound_flipping: bool, dictionary: Dictionary
) -> Iterator[PivotPair]:
    """Reach a feasible point by dual simplex steps, then improve it by primal simplex steps.

    In floating point the second phase can lose feasibility, and then both are tried again. A
    dictionary that works on the dual LP has this done to that first, for the sake of its bounds.
    """
    if bound_flipping and (transpose := dictionary.transpose):
        for choice in _two_phases(dual, primal, True, transpose.dictionary):
            if choice.second is None:  # whether it settles the LP is for the LP's own phases
                break
            first, second = transpose.rows[choice.first], transpose.rows[choice.second]
            reasons = (
                _MIRRORED.get(each, each) for each in (choice.first_reason, choice.second_reason)
            )
            yield PivotPair(first, next(reasons), second, next(reasons))
    bounds = dictionary.bound_pairs if bound_flipping else None
    for attempt in range(_ATTEMPTS):
        yield from _flips(dictionary, None if attempt else bounds, fixed=False)
        yield from _phase(dictionary, primal, True, attempt, bounds)
        yield from _phase(dictionary, dual, False, attempt, bounds)
        if dictionary.is_feasible():
            yield from _flips(dictionary, bounds, fixed=True)
            return


def _simplex(summary: str, primal: Pricing, dual: Pricing, bound_flipping: bool = False) -> Rule:
    return Rule(summary, partial(_two_phases, primal, dual, bound_flipping))


BLAND = _simplex(
    "Reach a feasible point, then take the first negative q (Bland's rule): it cannot cycle",
    pricing.least_index,
    pricing.least_index,
)


def pair_or_bland(dictionary: Dictionary, choice: PivotPair) -> Iterator[PivotPair]:
    """Yield `choice`, or go on by Bland's rule if it is a ray at an infeasible point.

    Such a ray settles nothing yet.
    """
    if choice.second is None and not (
        dictionary.is_primal[choice.first] or dictionary.is_feasible()
    ):
        yield from BLAND.choices(dictionary)
    else:
        yield choice


def _one_phase(
    summary: str,
    first: Callable[[Dictionary], _FirstPivot],
    second: Callable[[Dictionary, int], SecondPivot],
) -> Rule:
    def choices(dictionary: Dictionary) -> Iterator[PivotPair]:
        while dictionary.negative_rows().size:
            row, reason = first(dictionary)
            yield from pair_or_bland(dictionary, PivotPair(row, reason, *second(dictionary, row)))

    return Rule(summary, choices, second)


def _least_negative_row(dictionary: Dictionary) -> _FirstPivot:
    return dictionary.negative_rows().item(0), Reason.LEAST_INDEX


def _least_candidate(dictionary: Dictionary, first: int) -> SecondPivot:
    return min(dictionary.candidates(first).tolist(), default=None), Reason.LEAST_INDEX


def _nearest_zero(dictionary: Dictionary) -> _FirstPivot:
    return max(dictionary.negative_rows().tolist(), key=dictionary.q), Reason.NEAREST_ZERO


def _largest_candidate(dictionary: Dictionary, first: int) -> SecondPivot:
    rows = dictionary.candidates(first).tolist()
    return min(rows, key=partial(dictionary.skew, first), default=None), Reason.LARGEST_ENTRY


def _self_dual(dictionary: Dictionary) -> Iterator[PivotPair]:
    """Add μ·(1, …, 1) to q, which makes it non-negative, and follow the optimum as μ falls to 0."""
    added = {p: 1 + dictionary.perturbed(0 * dictionary.q_of(p), 0) for p in (True, False)}
    while dictionary.negative_rows().size:
        breakpoints = []
        for primal, extra in added.items():
            if (slots := dictionary.negative(q := dictionary.q_of(primal))).size:
                scores = extra[slots] / -q[slots]  # 1/μ where each would reach zero
                breakpoints.append((scores.min(), best(dictionary, primal, slots, scores), primal))
        inverse, first, primal = min(breakpoints)
        rows, entries = dictionary.skew_row(first)
        perturbed = inverse * dictionary.q_of(not primal) + added[not primal]
        slot = dictionary.ratio_test(rows, perturbed, entries)
        if slot is None:
            yield from pair_or_bland(
                dictionary, PivotPair(first, Reason.PARAMETRIC, None, _RATIO_TESTS[primal])
            )
            return
        second = rows.item(slot)
        _update(added[primal], dictionary.skew_row(second)[1], dictionary.slot.item(first))
        _update(added[not primal], entries, slot)
        yield PivotPair(first, Reason.PARAMETRIC, second, Reason.PARAMETRIC)


RULES = {
    "greatest-improvement": _simplex(
        "Reach a feasible point, then take the step that gains most",
        pricing.most_negative,
        pricing.greatest_improvement,
    ),
    "steepest-edge": _simplex(
        "Reach a feasible point, then take the edge that gains most for its length",
        pricing.steepest_edge,
        pricing.steepest_edge,
        bound_flipping=True,
    ),
    "dantzig": _simplex(
        "Reach a feasible point, then take the most negative q, as in most textbooks",
        pricing.most_negative,
        pricing.most_negative,
    ),
    "bland": BLAND,
    "self-dual": Rule("Add μ to every q, and follow the optimum as μ falls to 0", _self_dual),
    "least-index": _one_phase(
        "The first negative q, then the first candidate (criss-cross): slow, but it always ends",
        _least_negative_row,
        _least_candidate,
    ),
    "largest-entry": _one_phase(
        "The negative q nearest 0, then the largest candidate, with no ratio test: it often cycles",
        _nearest_zero,
        _largest_candidate,
    ),
}
AUTO = "auto"
SUMMARIES = {AUTO: "greatest-improvement in exact arithmetic, steepest-edge in floating point"} | {
    name: rule.summary for name, rule in RULES.items()
}
RULE_NAMES = tuple(SUMMARIES)


def rule_name(name: str, exact: bool) -> str:
    """The key in RULES for a rule's name. What `auto` means depends on the arithmetic."""
    return name if name != AUTO else "greatest-improvement" if exact else "steepest-edge"
