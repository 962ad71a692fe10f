"""Dantzig's and Bland's rules (Chvátal, 1983), in the order of a textbook's rows and columns."""

from collections.abc import Iterator

from gjviz.problem.phases import PhaseForm
from gjviz.solver.dictionaries.base import Dictionary
from gjviz.solver.rules.built_in import RULES, PivotPair, Rule, SecondPivot, rule_name
from gjviz.solver.rules.own_rule import AnyRule, OwnRule
from gjviz.solver.trace.artificials import artificial_sum, lowering_artificials
from gjviz.solver.trace.steps import Reason
from gjviz.solver.trace.trace import Trace

TEXTBOOK_RULE = "dantzig"
BLAND_NAMES = ("bland", "least-index")
"""The names of the rules that a textbook method takes for Bland's."""


def rule_at(trace: Trace, index: int, name: AnyRule) -> Rule:
    """A rule, ready to go on from a step of the trace. A book's ties need exact arithmetic."""
    if isinstance(name, OwnRule):
        return name.following(trace, index)
    form = trace.form_at(index)
    if not isinstance(form, PhaseForm):
        return RULES[rule_name(name, trace.is_exact(0))]
    if not trace.is_exact(0):
        return RULES["bland" if name in BLAND_NAMES else rule_name(name, exact=False)]
    rule = _TextbookRule(form, trace.places(index)[0], name in BLAND_NAMES)
    return Rule(name, rule.choices, rule.second)


class _TextbookRule:
    """A rule that takes dual steps while a value is negative, and primal steps after that.

    Dantzig's ties go to the first column and the top row. Bland's all go to the first column.
    """

    def __init__(self, form: PhaseForm, basic: list[int], bland: bool) -> None:
        self._bland, self._columns = bland, form.stands_for
        self._rows = {v: place for place, v in enumerate(basic)}

    def choices(self, dictionary: Dictionary) -> Iterator[PivotPair]:
        artificials_first = False
        while negative := dictionary.negative_rows().tolist():
            rows = [v for v in negative if dictionary.is_primal[v]]
            if not rows and artificials_first:
                rows = lowering_artificials(dictionary)
            first = min(rows or negative, key=lambda v: self._rank(dictionary, v))
            second, why = self.second(dictionary, first)
            if second is None and artificial_sum(dictionary) and lowering_artificials(dictionary):
                artificials_first = True  # Big-M's ray settles nothing while one can still fall
                continue
            reason = Reason.LEAST_INDEX if self._bland else Reason.MOST_NEGATIVE
            leaving, entering = (first, second) if dictionary.is_primal[first] else (second, first)
            yield PivotPair(first, reason, second, why)
            if leaving is None or entering is None:
                return
            self._rows[entering] = self._rows.pop(leaving)

    def second(self, dictionary: Dictionary, first: int) -> SecondPivot:
        dual_step = bool(dictionary.is_primal[first])
        rows = sorted(dictionary.candidates(first).tolist(), key=self._place)
        if dictionary.negative(dictionary.q_of(not dual_step)).size:
            return next(iter(rows), None), Reason.LEAST_INDEX  # no feasibility to keep
        winner = min(rows, key=lambda v: dictionary.q(v) / -dictionary.skew(first, v), default=None)
        return winner, Reason.DUAL_RATIO_TEST if dual_step else Reason.RATIO_TEST

    def _place(self, v: int) -> int:
        return self._rows[v] if v in self._rows and not self._bland else self._columns[v]

    def _rank(self, dictionary: Dictionary, v: int) -> tuple[object, int]:
        return 0 if self._bland else dictionary.q(v), self._place(v)
