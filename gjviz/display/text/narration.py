"""What each step does and why, in one plain sentence."""

from gjviz.display.numbers.numerals import Notation, numeral
from gjviz.display.numbers.rounding import marked
from gjviz.display.text.labels import column_names, variable_column
from gjviz.problem.answer import Status
from gjviz.problem.naming import subscript
from gjviz.problem.standard import Phase, StandardForm
from gjviz.solver.lp.hand import made_by_hand
from gjviz.solver.trace.artificials import phase_one_is_over
from gjviz.solver.trace.steps import Move, Op, Reason, Step
from gjviz.solver.trace.trace import Trace

_FIRST_PIVOT: dict[Reason | None, str] = {
    Reason.MOST_NEGATIVE: "the most negative q that the rule looks at",
    Reason.GREATEST_GAIN: "the negative q whose step gains most",
    Reason.STEEPEST_EDGE: "the negative q with the steepest edge",
    Reason.PARAMETRIC: "the q that turns negative first as μ falls",
    Reason.NEAREST_ZERO: "the negative q nearest 0",
    Reason.BY_HAND: "a negative q, chosen by hand",
    Reason.OWN_RULE: "your rule's choice of a negative q",
    Reason.LEAST_INDEX: "the first negative q that the rule meets",
    Reason.OTHER_BOUND: "the negative q of the bound that the last pair overshot",
    Reason.FLIP: "the negative q of a variable that can go to its other bound",
    Reason.OPPOSITE: "the negative q of the column opposite to the one that just left",
    Reason.SIGN_CHANGE: "the negative q of a variable that has an opposite column",
    Reason.NO_CANDIDATE: "a negative q with no candidate to limit its step",
}
_SECOND_PIVOT: dict[Reason | None, str] = {
    Reason.RATIO_TEST: "the winner of the ratio test",
    Reason.DUAL_RATIO_TEST: "the winner of the dual ratio test",
    Reason.LEAST_INDEX: "the first candidate",
    Reason.PARAMETRIC: "the winner of the ratio test at that μ",
    Reason.FLIP: "the slack of that other bound",
    Reason.SIGN_CHANGE: "that opposite column",
    Reason.LARGEST_ENTRY: "the candidate with the largest last-row entry",
    Reason.BY_HAND: "the candidate chosen by hand",
    Reason.OWN_RULE: "your rule's choice of candidate",
}
_SUBJECTS = {Phase.ONE: "phase I, which minimises the sum of the artificials,"}
_NO_SOLUTION = (
    "No entry of the last row has the sign of its q, so it cannot hold with every variable ≥ 0."
)
_ENDINGS = {
    Status.OPTIMAL: "Now q ≥ 0 and the last q is 0, so this tableau is optimal.",
    Status.INFEASIBLE: _NO_SOLUTION + " The pivot row was a primal one, so {lp} is infeasible.",
    Status.UNBOUNDED: _NO_SOLUTION
    + " The pivot row was a dual one and the point is feasible, so {lp} is unbounded.",
    Status.LIMIT: "The trace stops here, before {lp} is settled.",
}


def step_title(step: Step, dead_end: bool = False) -> str:
    """A step's short name, such as P2 or "P1 → P2, first pivot".

    `dead_end` says that no second pivot can follow, so there is no next P to name.
    """
    if step.op is Op.START:
        return "Start"
    if step.ends_pair:
        return f"P{step.pairs}"
    assert step.row is not None
    what = "first pivot" if step.op is Op.PIVOT else f"last row added to row {step.row + 1}"
    return (
        f"after P{step.pairs}, {what}" if dead_end else f"P{step.pairs} → P{step.pairs + 1}, {what}"
    )


def step_action(step: Step, compact: bool = False) -> str:
    """A few words on what a step does, for a list of steps. `compact` gives positions in S."""
    if step.is_unpaired:
        return "build phase II's [M q]" if step.op is Op.PHASE_TWO else "an exchange, with no pair"
    if step.row is None or step.column is None:
        return "[M q] as built" if step.op is Op.START else "add the last row to all"
    if step.op is Op.ADD_LAST_ROW:
        return f"add the last row to row {step.row + 1}"
    hand = ", by hand" if step.reason is Reason.BY_HAND else ""
    return f"{'second' if step.ends_pair else 'first'} pivot {_position(step, compact)}{hand}"


def _position(step: Step, compact: bool) -> str:
    assert step.row is not None and step.column is not None
    return f"({step.row + 1}, {(step.row if compact else step.column) + 1})"


def sentence(
    trace: Trace,
    index: int,
    made: bool = True,
    notation: Notation = Notation.FRACTIONS,
    compact: bool = False,
) -> str:
    """What a step does and why, in one sentence.

    It quotes the tableau before the step: in the past tense, once the step is `made`. With
    `compact`, its positions are those of S.
    """
    step = trace.steps[index]
    add, pivot, was = ("Added", "Pivoted", "was") if made else ("Add", "Pivot", "is")
    if step.op is Op.START and trace.origin is not None:
        return node_opening(trace.form)
    if step.op is Op.START:
        return _opening(trace.form, compact)
    if step.op is Op.PHASE_TWO:
        return (
            f"{'Built' if made else 'Build'} phase II's [M q] from phase I's last dictionary "
            f"without the artificials, and {add.lower()} its last row to every other row."
        )
    if step.row is None or step.column is None:
        return f"{add} the last row to every other row, since every pivot element {was} 0."
    before, names = trace.tableau(index - 1), column_names(trace.form_at(index))
    row = step.row + 1
    if step.other is not None:
        aim = (
            "drive an artificial out"
            if before.dictionary.is_primal[step.row]
            else "reach another optimal basis"
        )
        return (
            f"{'Exchanged' if made else 'Exchange'} the basic and non-basic columns of rows {row} "
            f"and {step.other + 1} at once, to {aim}. No pair does this, since q{subscript(row)} "
            f"{was} 0."
        )
    if step.op is Op.ADD_LAST_ROW:
        exchange_follows = any(each.is_unpaired for each in trace.steps[index + 1 : index + 2])
        if exchange_follows or before.compact(step.row, step.row):
            return f"{add} the last row to row {row}, which changes no solution."
        return f"{add} the last row to row {row}, because the pivot element of that row {was} 0."
    what = (
        f"{pivot} at {_position(step, compact)}, where {names[step.column]} replaces "
        f"{names[before.basic_column(step.row)]}"
    )
    if step.ends_pair:
        why = _SECOND_PIVOT.get(step.reason, "a candidate")
        return f"{what} and the last q returns to 0, because row {row} {was} {why}."
    why, q = (
        _FIRST_PIVOT.get(step.reason, "which is negative"),
        marked(before.q(step.row), notation),
    )
    if step.reason is Reason.MOST_NEGATIVE:
        kind = "primal" if before.dictionary.is_primal[step.row] else "dual"
        why = f"the most negative q of the {kind} rows"
    return f"{what}, because q{subscript(row)} {was} {q}, {why}."


def node_opening(form: StandardForm) -> str:
    """The sentence for the first tableau of a node below the root."""
    added = {0: "branch as a row", 1: "cut as a row"}.get(form.standard.new_cuts, "cuts as rows")
    return f"This node starts from its parent's last basis, with its {added}."


def _opening(form: StandardForm, compact: bool) -> str:
    what, note = _SUBJECTS.get(form.phase, "the problem"), ""
    if form.penalty:
        note = (
            f" Each artificial costs {numeral(form.penalty)} here, which is large enough "
            "to act as Big-M's symbol does."
        )
    if compact:
        return f"S holds the non-basic columns of [M q], which joins {what} and its dual.{note}"
    return f"[M q] joins {what} and its dual, and its last row makes their objectives equal.{note}"


def reason_for(move: Move, second: bool) -> str:
    """Why a rule would pivot in this row."""
    return (_SECOND_PIVOT if second else _FIRST_PIVOT).get(move.reason, "open")


def pair_remark(trace: Trace, index: int) -> str:
    """How the step of [M q] belongs to an iteration of a book's method. Nothing for any other."""
    if trace.form.is_told_in_pairs:
        return ""
    step = trace.steps[index]
    pair = step.pairs + (not step.ends_pair and index > 0)
    end = trace.iterations[pair].step if pair <= trace.pairs else None
    if end is None or not (rows := trace.exchanged(end)) or trace.steps[end].is_unpaired:
        return "Each iteration is a pair of pivots on this table, which joins the LP and its dual."
    form, entering, leaving = trace.form_at(end), *exchanged_variables(trace, end, rows)
    names = column_names(form)
    new, old, own, other = (
        names[variable_column(form, v, dual)] for dual in (False, True) for v in (entering, leaving)
    )
    return (
        f"{trace.step_name(pair)} is this pair: one pivot brings {new} in for its dual partner "
        f"{own}, and the other takes {old} out for {other}."
    )


def exchanged_variables(trace: Trace, index: int, rows: tuple[int, int]) -> tuple[int, int]:
    """Of the rows that a step exchanges, that of the entering and that of the leaving variable."""
    # The step's column became basic. If it is a dual variable's, the first row's variable entered.
    second_entered = trace.steps[index].column == variable_column(trace.form_at(index), rows[1])
    return rows[::-1] if second_entered else rows


def remark(trace: Trace, index: int, status: Status, waiting: bool = False) -> str:
    """What there is to notice after a step: the ending, or a cycle. Often nothing.

    A trace that is `waiting` is for the user to go on with.
    """
    step = trace.steps[index]
    last = index == len(trace.steps) - 1
    lp = "this node's LP" if trace.label else "the problem"
    if trace.form.artificial:
        if last and status is Status.INFEASIBLE:
            return f"The artificials can fall no further, and are not all 0: {lp} is infeasible."
        if index and phase_one_is_over(trace, index, trace.tableau(index).dictionary):
            return "Every artificial is 0, so this point is feasible and phase I has done its work."
    if last and not (status is Status.LIMIT and (waiting or made_by_hand(trace, index))):
        return _ENDINGS[status].format(lp=lp)
    if step.ends_pair and step.pairs in trace.cycles:
        again = trace.repetition(step.pairs)
        return f"{again}: this is a cycle." if step.pairs == min(trace.cycles) else f"{again}."
    return "Your turn: the problem is not settled yet." if last else ""
