"""What enters and leaves and why, how a solve ends, and why a choice fails, in textbook words."""

from collections.abc import Sequence
from itertools import islice, takewhile

from gjviz.display.grids.scene import StepScene
from gjviz.display.numbers.numerals import Notation
from gjviz.display.numbers.rounding import marked
from gjviz.display.text.equations import listed
from gjviz.features.textbook.exchange import Exchange
from gjviz.features.textbook.ratio_test import RatioTest, ratio_test
from gjviz.solver.trace.artificials import artificial_sum
from gjviz.solver.trace.steps import Op, Reason

_NAMED = 3
_ENTERS: dict[Reason | None, str] = {
    Reason.MOST_NEGATIVE: "it improves {z} most per unit",
    Reason.GREATEST_GAIN: "its step improves {z} most",
    Reason.STEEPEST_EDGE: "it improves {z} along the steepest edge",
    Reason.PARAMETRIC: "it is the first to improve {z} as μ falls",
    Reason.NEAREST_ZERO: "it improves {z}, and its cost is nearest 0",
    Reason.LEAST_INDEX: "it improves {z}, and comes first in the rule's order",
    Reason.FLIP: "it improves {z}, and can go to its other bound",
    Reason.OPPOSITE: "it improves {z}, and its column is opposite to the one that just left",
    Reason.BY_HAND: "it improves {z}, and was chosen by hand",
}
_LEAVES: dict[Reason | None, str] = {
    Reason.MOST_NEGATIVE: "its value is the most negative",
    Reason.STEEPEST_EDGE: "its value is the most negative for the length of its row",
    Reason.PARAMETRIC: "it is the first to turn negative as μ falls",
    Reason.NEAREST_ZERO: "its value is the negative one nearest 0",
    Reason.LEAST_INDEX: "it is negative, and comes first in the rule's order",
    Reason.OTHER_BOUND: "the last step overshot its bound",
    Reason.SIGN_CHANGE: "it is negative, and an opposite column can take its place",
    Reason.BY_HAND: "it is negative, and was chosen by hand",
}
_UNTESTED: dict[Reason | None, str] = {
    Reason.LEAST_INDEX: "as the first in the rule's order, with no ratio test",
    Reason.LARGEST_ENTRY: "for the size of its entry, with no ratio test",
    Reason.PARAMETRIC: "by a ratio test on numbers shifted by μ",
    Reason.FLIP: "as the slack of that bound, with no ratio test",
    Reason.SIGN_CHANGE: "as that opposite column, with no ratio test",
    Reason.BY_HAND: "by hand",
    None: "as the rule's choice",
}


def exchange_sentence(scene: StepScene, printed: bool = False) -> str:
    """The words for the exchange that comes next, or for how the solve ends.

    `printed` words are read away from the window, and so name none of its controls.
    """
    x = Exchange(scene)
    if x.closing:
        return _closing_sentence(x)
    if x.first is None:
        return status_sentence(x, printed)
    if scene.next_unpaired and x.second is not None:
        return (
            f"This is optimal, and so is the next basis: {exchange_action(x, [x.first, x.second])}."
        )
    if x.second is None and not x.candidates(x.first):
        return _ending(x, x.first)
    first_reason, second_reason = _reasons(x)
    text = "Next: " * (not printed) + first_choice(x, x.first, first_reason)
    other_does = "enters" if x.is_dual_step else "leaves"
    if x.second is None:
        return f"{text} Which variable {other_does} is not chosen yet."
    how = _second_choice(x, ratio_test(scene), second_reason)
    return f"{text} {x.name(x.second)} {other_does}{how}."


def first_choice(x: Exchange, first: int, reason: Reason | None) -> str:
    """The variable that begins an exchange, what it does, and why."""
    dual_step = x.is_basic(first)
    if first not in x.negative:
        why = "on a number that floating point cannot tell from 0"
    elif dual_step:
        why = _LEAVES.get(reason, "it is negative")
    else:
        why = _ENTERS.get(reason, "it improves {z}").format(z=x.goal)
    if reason is Reason.MOST_NEGATIVE and first in x.negative and x.dictionary.exact:
        rivals = (v for v in sorted(x.negative) if v != first and x.is_basic(v) == dual_step)
        if tied := [v for v in rivals if x.q(v) == x.q(first)]:
            why += f", in a tie with {_names(x, tied)}"
    return f"{x.name(first)} {'leaves, in a dual step' if dual_step else 'enters'}: {why}."


def ratio_failure(x: Exchange, first: int, second: int, notation: Notation) -> str:
    """Why an exchange fails the ratio test, or nothing if it passes."""
    passing = sorted(x.passing(first))
    if second in passing:
        return ""
    own, best = (marked(x.ratio(first, v), notation) for v in (second, passing[0]))
    return (
        f"{x.name(second)} fails the ratio test: its ratio is {own}, and the least is {best}, "
        f"at {_names(x, passing)}."
    )


def exchange_effect(x: Exchange, first: int, second: int, notation: Notation) -> str:
    """What an exchange would do to the objective."""
    basic, entering = (first, second) if x.is_basic(first) else (second, first)
    before = x.objective()
    after = before - x.form.sense * x.q(entering) * (x.q(basic) / x.entry(basic, entering))
    return f"{x.z}: {marked(before, notation)} → {marked(after, notation)}."


def exchange_action(x: Exchange, rows: Sequence[int]) -> str:
    """What the variables of these rows would do, such as "x1 enters and s2 leaves"."""
    ordered = sorted(rows, key=x.is_basic)
    return " and ".join(f"{x.name(v)} {'leaves' if x.is_basic(v) else 'enters'}" for v in ordered)


def ratio_list(x: Exchange, notation: Notation) -> str:
    """The ratios as a sentence, for a view that has no place for them.

    It is empty if they are many.
    """
    ratios = x.scene.best(ratio_test).ratios
    each = (f"{marked(ratio, notation)} for {x.name(v)}" for v, ratio in ratios.items())
    return f"Ratios: {', '.join(each)}." if 0 < len(ratios) <= _NAMED else ""


def objection(x: Exchange, basic: int | None, variable: int | None) -> str:
    """Why an entry, a value or a cost that is not legal cannot be chosen."""
    if variable is not None and x.is_basic(variable):
        return f"{x.name(variable)} is basic already, so it cannot enter."
    if x.closing:
        return _closing_sentence(x)
    if variable is not None and variable in x.level:
        if not (rows := x.level[variable]):
            return f"nothing limits {x.name(variable)}, so no variable can leave for it."
        return f"{x.name(variable)} can enter at no cost, but only in place of {_names(x, rows)}."
    if basic is None:
        if variable is None:
            return "the objective never leaves the basis."
        if variable in x.negative:
            return f"nothing limits {x.name(variable)}, but the point must be feasible first."
        return f"raising {x.name(variable)} does not improve {x.goal}."
    row = x.name(basic)
    if variable is None:
        return f"{row} is not negative, so no dual step starts from it."
    column = x.name(variable)
    if variable in x.negative:
        return f"{row} does not fall as {column} rises, so it sets no limit on {column}."
    if basic in x.negative:
        return f"{row} is negative, and raising {column} does not raise it."
    return f"raising {column} does not improve {x.goal}, and {row} is not negative."


def _closing_sentence(x: Exchange) -> str:
    """What is left to do once phase I has brought its objective to 0."""
    assert x.closing
    if x.closing.op is Op.PHASE_TWO:
        rest = f"{_names(x, x.artificials)} cannot leave, since " * bool(x.artificials)
        if len(x.artificials) == 1:
            rest += "its row is 0 outside the artificial columns: that row is redundant."
        elif x.artificials:
            rest += "their rows are 0 outside the artificial columns: those rows are redundant."
        return f"Phase I is over: {x.goal} is 0, so this point is feasible. {rest}".rstrip()
    row = x.name(x.closing.row if x.leaving is None else x.leaving)
    start = f"{x.goal} is 0, but the artificial {row} is still basic, at 0."
    if x.entering is None:
        return f"{start} Any entry of its row that is not 0 or an artificial's can drive it out."
    return f"{start} {x.name(x.entering)} takes its place, with no ratio test: no value changes."


def status_sentence(x: Exchange, printed: bool = False) -> str:
    """Whether a tableau is optimal or infeasible, or else what keeps it from being optimal."""
    if not x.negative and x.dictionary.exact and artificial_sum(x.dictionary):
        return f"Infeasible: no variable can improve {x.goal}, and {_still_positive(x)}."
    if not x.negative:
        doubt = "" if x.dictionary.exact else ", to within rounding"
        text = f"Optimal{doubt}: no basic variable is negative, and no other can improve {x.goal}."
        if x.artificials and x.dictionary.exact:
            text += " No artificial is above 0, so the point is feasible."
        return text + _other_optima(x, printed)
    below, gaining = ([v for v in side if v in x.negative] for side in (x.basic, x.nonbasic))
    facts = [f"{_names(x, below)} {'is' if len(below) == 1 else 'are'} negative"] * bool(below)
    facts += [f"{_names(x, gaining)} can improve {x.goal}"] * bool(gaining)
    return f"Not {'feasible' if below else 'optimal'} yet: {'; '.join(facts)}."


def _still_positive(x: Exchange) -> str:
    positive = [v for v in x.artificials if x.q(v) > 0]
    if len(positive) == 1:
        value = marked(x.q(positive[0]), x.scene.notation)
        return f"the artificial {x.name(positive[0])} is still {value}"
    return f"the artificials {_names(x, positive)} are still above 0"


def _other_optima(x: Exchange, printed: bool) -> str:
    """A sentence on the first variable that moves the point at no cost, if there is one."""
    is_relaxed = x.form.problem.has_integers
    if is_relaxed and printed:  # the point that it leads to need not be whole
        return ""
    of = " of the relaxation" * is_relaxed
    for v in filter(x.level.__contains__, x.variables):
        level = f" {x.name(v)} has a reduced cost of 0"
        if rows := x.level[v]:
            if x.ratio(v, rows[0]):
                how = "" if x.scene.by_hand or printed else ", with By hand,"
                return f"{level}, so bringing it in{how} gives another optimum{of}."
        elif not _is_other_half(x, v):
            return f"{level} and no limit, so the optima{of} form a ray."
    return ""


def _is_other_half(x: Exchange, v: int) -> bool:
    """Whether `v` is one half of a free variable whose other half is basic."""
    columns = x.form.standard.columns
    own, *basic = map(x.form.standard_column, (v, *x.basic))
    return own is not None and any(
        j is not None and columns[j].variable == columns[own].variable for j in basic
    )


def _ending(x: Exchange, v: int) -> str:
    name, doubt = x.name(v), "" if x.dictionary.exact else ", to within rounding"
    if x.is_dual_step:
        return f"Infeasible{doubt}: {name} is negative, and no non-basic variable can raise it."
    ray = f"{name} improves {x.goal}, and no basic variable falls as it rises"
    if x.dictionary.exact and x.dictionary.is_feasible() and artificial_sum(x.dictionary):
        if x.settles(v):
            return f"Infeasible: no variable can lower the artificials, and {_still_positive(x)}."
        return f"{ray}. But {_still_positive(x)}, so that settles nothing yet."
    if x.settles(v):
        return f"Unbounded{doubt}: {ray}."
    return f"{ray}. But this point is not feasible, so the problem is unbounded or infeasible."


def _reasons(x: Exchange) -> list[Reason | None]:
    """The reasons for the pair's two pivots, with None where one is not known.

    By hand, the steps ahead are not what is on show.
    """
    scene, trace = x.scene, x.scene.trace
    end = scene.index + 1 if scene.by_hand else None
    steps = islice(trace.steps, trace.iterations[scene.step.pairs].step + 1, end)
    reasons = islice((step.reason for step in steps if step.op is Op.PIVOT), 2)
    return [*reasons, None, None][:2]


def _second_choice(x: Exchange, test: RatioTest, reason: Reason | None) -> str:
    wins = x.second in test.winners
    if reason in _UNTESTED:
        how = f" {_UNTESTED[reason]}"
    elif _ran_on_raised_costs(x, wins):
        how = " by a ratio test that began with the improving costs set to 0"
    elif not x.is_dual_step and not x.dictionary.is_feasible():
        how = " by a ratio test that takes negative values as 0"
    elif wins:
        return f": it {'has' if len(test.winners) == 1 else 'ties for'} the least ratio"
    else:
        how = " by a ratio test on shifted numbers, as in floating point or before feasibility"
    if wins:
        return f"{how}. No ratio here is smaller"
    if test.winners:
        return f"{how}. The least ratio here is at {_names(x, sorted(test.winners))}"
    if x.negative.isdisjoint(test.ratios):
        return how
    if reason in _UNTESTED:
        return f"{how}. A ratio here is negative, so the ratio test does not apply"
    return f"{how}. The ratios shown come from the true numbers, and do not decide this step"


def _ran_on_raised_costs(x: Exchange, wins: bool) -> bool:
    """Whether this dual step's ratio test used phase one's costs, not those shown.

    Phase one carries its own costs along, and they can differ after the true ones are ≥ 0.
    """
    if not x.is_dual_step or not x.form.perturbs_costs:
        return False
    if not x.negative.isdisjoint(x.nonbasic):
        return True
    trace = x.scene.trace
    seconds = (trace.steps[each.step].reason for each in islice(trace.iterations, 1, None))
    phase = sum(1 for _ in takewhile(lambda reason: reason is Reason.DUAL_RATIO_TEST, seconds))
    from_start = trace.origin is None and phase >= x.scene.step.pairs
    return not wins and from_start and any(cost > 0 for cost in x.form.f)


def _names(x: Exchange, variables: list[int]) -> str:
    return listed([x.name(v) for v in variables])
