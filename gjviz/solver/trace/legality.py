"""Which moves the method allows. `first` is the first pivot's row, in the middle of a pair."""

from gjviz.problem.answer import Status
from gjviz.solver.dictionaries.base import Dictionary
from gjviz.solver.linalg.types import Indices
from gjviz.solver.trace.artificials import (
    basic_artificials,
    closing_move,
    phase_one_is_over,
    problem_status,
    replacements,
)
from gjviz.solver.trace.steps import Move, Op
from gjviz.solver.trace.trace import Trace


def open_rows(dictionary: Dictionary, first: int | None) -> Indices:
    """The rows that may hold the next pivot, if need be once the last row is added to them."""
    return dictionary.negative_rows() if first is None else dictionary.candidates(first)


def element_is_zero(dictionary: Dictionary, first: int | None, row: int) -> bool:
    """Whether the next pivot, if made in this row, would be on a zero."""
    if first is None:
        return dictionary.first_pivot_is_zero(row)
    return dictionary.second_pivot_is_zero(first, row)


def why_illegal(dictionary: Dictionary, first: int | None, move: Move) -> str | None:
    """Why a move is not legal, or None if it is."""
    row = move.row
    if not 0 <= row < dictionary.size:
        return f"row {row + 1} is not one of rows 1 to {dictionary.size}"
    if row == first:
        return f"row {row + 1} holds this pair's first pivot"
    if move.op is Op.ADD_LAST_ROW:
        return None
    if not dictionary.may_pivot(first, row):
        if first is None:
            return f"q is not negative in row {row + 1}"
        return f"the last-row entry of row {row + 1}'s column does not have the sign of the last q"
    if element_is_zero(dictionary, first, row):
        return f"the pivot element of row {row + 1} is 0"
    return None


def why_no_exchange(trace: Trace, index: int, dictionary: Dictionary, move: Move) -> str | None:
    """Why an EXCHANGE or a PHASE_TWO cannot follow this step, or None if it can."""
    row, other = move.row, move.other
    if move.op is Op.PHASE_TWO:
        if not dictionary.exact:
            return "it needs exact arithmetic"
        closing = closing_move(trace, index, dictionary)
        return None if closing and closing.op is Op.PHASE_TWO else "phase I is not finished"
    if phase_one_is_over(trace, index, dictionary):
        allowed = replacements(dictionary, row) if row in basic_artificials(dictionary) else []
    else:
        between_pairs = trace.steps[index].first is None
        allowed = level_exchanges(dictionary).get(row, []) if between_pairs else []
    if other is None or other not in allowed:
        return "it neither drives an artificial out nor goes to another optimum"
    return "its pivot element is 0" if dictionary.second_pivot_is_zero(row, other) else None


def level_exchanges(dictionary: Dictionary) -> dict[int, list[int]]:
    """At an optimum, each non-basic variable that costs nothing → those that win its ratio test."""
    form, found = dictionary.form, {}
    own = Status.LIMIT if dictionary.negative_rows().size else Status.OPTIMAL
    if not dictionary.exact or problem_status(dictionary, own) is not Status.OPTIMAL:
        return {}
    for v in dictionary.dual[dictionary.costs() == 0].tolist():
        if v not in form.artificial:
            rows = dictionary.candidates(v).tolist()
            ratios = {row: dictionary.q(row) / dictionary.skew(row, v) for row in rows}
            least = min(ratios.values(), default=0)
            found[v] = [row for row in rows if ratios[row] == least]
    return found


def with_row_addition(dictionary: Dictionary, move: Move) -> list[Move]:
    """The move, after an addition of the last row if it is an EXCHANGE that needs one."""
    zero = move.other is not None and dictionary.second_pivot_is_zero(move.row, move.other)
    return [Move(Op.ADD_LAST_ROW, move.row), move] if zero else [move]
