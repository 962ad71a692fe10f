"""What enters and leaves and why, how a solve ends, and why a choice fails, in textbook words."""

from itertools import islice, takewhile

from gjviz.display.numerals import Notation
from gjviz.display.rounding import marked
from gjviz.display.scene import Scene
from gjviz.display.textbook.exchange import Exchange
from gjviz.display.textbook.ratio_test import RatioTest, ratio_test
from gjviz.solver.steps import Op, Reason

_NAMED = 3
_ENTERS: dict[Reason | None, str] = {
    Reason.MOST_NEGATIVE: "it improves {z} most per unit",
    Reason.GREATEST_GAIN: "its step improves {z} most",
    Reason.STEEPEST_EDGE: "it improves {z} along the steepest edge",
    Reason.PARAMETRIC: "it is the first to improve {z} as μ falls",
    Reason.NEAREST_ZERO: "it improves {z}, and its cost is nearest 0",
    Reason.LEAST_INDEX: "it improves {z}, and comes first in the rule's order",
    Reason.BY_HAND: "it improves {z}, and was chosen by hand",
}
_LEAVES: dict[Reason | None, str] = {
    Reason.MOST_NEGATIVE: "its value is the most negative",
    Reason.STEEPEST_EDGE: "its value is the most negative for the length of its row",
    Reason.PARAMETRIC: "it is the first to turn negative as μ falls",
    Reason.NEAREST_ZERO: "its value is the negative one nearest 0",
    Reason.LEAST_INDEX: "it is negative, and comes first in the rule's order",
    Reason.BY_HAND: "it is negative, and was chosen by hand",
}
_UNTESTED: dict[Reason | None, str] = {
    Reason.LEAST_INDEX: "as the first in the rule's order, with no ratio test",
    Reason.LARGEST_ENTRY: "for the size of its entry, with no ratio test",
    Reason.PARAMETRIC: "by a ratio test on numbers shifted by μ",
    Reason.BY_HAND: "by hand",
    None: "as the rule's choice",
}


def account(scene: Scene) -> str:
    """Of the exchange that comes next, or of the ending."""
    x = Exchange(scene)
    if x.first is None:
        return _standing(x)
    if x.second is None and not x.candidates(x.first):
        return _ending(x, x.first)
    first_reason, second_reason = _reasons(x)
    if x.first not in x.negative:
        why = "on a number that floating point cannot tell from 0"
    elif x.is_dual_step:
        why = _LEAVES.get(first_reason, "it is negative")
    else:
        why = _ENTERS.get(first_reason, "it improves {z}").format(z=x.z)
    does, other_does = (
        ("leaves, in a dual step", "enters") if x.is_dual_step else ("enters", "leaves")
    )
    text = f"{x.name(x.first)} {does}: {why}."
    if x.second is None:
        return f"{text} Which variable {other_does} is still open."
    how = _second_choice(x, ratio_test(scene), second_reason)
    return f"{text} {x.name(x.second)} {other_does}{how}."


def ratio_list(x: Exchange, notation: Notation) -> str:
    """For a view that has no place for the ratios. Nothing if they are many."""
    ratios = x.best(ratio_test).ratios
    listed = (f"{marked(ratio, notation)} for {x.name(v)}" for v, ratio in ratios.items())
    return f"Ratios: {', '.join(listed)}." if 0 < len(ratios) <= _NAMED else ""


def objection(x: Exchange, basic: int | None, variable: int | None) -> str:
    """Why an entry, a value or a cost that is not legal cannot be chosen."""
    if variable is not None and x.is_basic(variable):
        return f"{x.name(variable)} is basic already, so it cannot enter."
    if basic is None:
        if variable is None:
            return "the objective never leaves the basis."
        if variable in x.negative:
            return f"nothing limits {x.name(variable)}, but the point must be feasible first."
        return f"raising {x.name(variable)} does not improve {x.z}."
    row = x.name(basic)
    if variable is None:
        return f"{row} is not negative, so no dual step starts from it."
    column = x.name(variable)
    if variable in x.negative:
        return f"{row} does not fall as {column} rises, so it sets no limit on {column}."
    if basic in x.negative:
        return f"{row} is negative, and raising {column} does not raise it."
    return f"raising {column} does not improve {x.z}, and {row} is not negative."


def _standing(x: Exchange) -> str:
    if not x.negative:
        doubt = "" if x.dictionary.exact else ", to within rounding"
        return f"Optimal{doubt}: no basic variable is negative, and no other can improve {x.z}."
    below, gaining = ([v for v in side if v in x.negative] for side in (x.basic, x.nonbasic))
    facts = [f"{_names(x, below)} {'is' if len(below) == 1 else 'are'} negative"] * bool(below)
    facts += [f"{_names(x, gaining)} can improve {x.z}"] * bool(gaining)
    return f"Not {'feasible' if below else 'optimal'} yet: {'; '.join(facts)}."


def _ending(x: Exchange, v: int) -> str:
    name, doubt = x.name(v), "" if x.dictionary.exact else ", to within rounding"
    if x.is_dual_step:
        return f"Infeasible{doubt}: {name} is negative, and no non-basic variable can raise it."
    ray = f"{name} improves {x.z}, and no basic variable falls as it rises"
    if x.settles(v):
        return f"Unbounded{doubt}: {ray}."
    return f"{ray}. But this point is not feasible, so the problem is unbounded or infeasible."


def _reasons(x: Exchange) -> list[Reason | None]:
    """For the pair's two pivots. By hand, the steps ahead are not what is on show."""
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
        how = " by phase one's ratio test, which began with the improving costs set to 0"
    elif not x.is_dual_step and not x.dictionary.is_feasible():
        how = " by a ratio test that takes negative values as 0"
    elif wins:
        return f": it {'has' if len(test.winners) == 1 else 'ties for'} the least ratio"
    else:
        how = " by a ratio test on shifted numbers, as in floating point or phase one"
    if wins:
        return f"{how}. No ratio here is smaller"
    if test.winners:
        return f"{how}. The least ratio here is at {_names(x, sorted(test.winners))}"
    return how + ". A ratio here is negative, so none wins" * bool(x.negative & set(test.ratios))


def _ran_on_raised_costs(x: Exchange, wins: bool) -> bool:
    """Phase one carries its own costs along, and they can differ after the true ones are ≥ 0."""
    if not x.is_dual_step:
        return False
    if not x.negative.isdisjoint(x.nonbasic):
        return True
    trace = x.scene.trace
    seconds = (trace.steps[each.step].reason for each in islice(trace.iterations, 1, None))
    phase = sum(1 for _ in takewhile(lambda reason: reason is Reason.DUAL_RATIO_TEST, seconds))
    from_start = trace.origin is None and phase >= x.scene.step.pairs
    return not wins and from_start and any(cost > 0 for cost in x.form.f)


def _names(x: Exchange, variables: list[int]) -> str:
    names = [x.name(v) for v in variables[:_NAMED]]
    if len(variables) > _NAMED:
        names.append(f"{len(variables) - _NAMED:,} more")
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
