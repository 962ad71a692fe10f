"""A textbook method's basis as a basis of the problem's own standard form, and back.

A row is tight there unless its slack, surplus or artificial is basic, so the point is the same.
Duals, sensitivity, the geometry and branching then need to know nothing of the method.
"""

from collections.abc import Sequence

from gjviz.problem.equations import EquationForm
from gjviz.problem.phases import PhaseForm
from gjviz.problem.standard import Phase
from gjviz.solver.dictionaries.arithmetic import dictionary_at
from gjviz.solver.dictionaries.base import Dictionary
from gjviz.solver.dictionaries.basis_state import BasisState
from gjviz.solver.rules.built_in import BLAND
from gjviz.solver.trace.artificials import form_of_dictionary
from gjviz.solver.trace.trace import Trace


def plain_dictionary(trace: Trace, index: int) -> Dictionary:
    """The dictionary of the problem's own standard form at a step's P."""
    form = trace.form_at(index)
    if form.system is None:
        return trace.tableau(index).dictionary
    standard, equations = form.system.standard, form.system.equations
    rows = {each.row for i, each in enumerate(equations) if i not in form.redundant}
    pivoted = rows ^ {form.standard_row(v) for v in trace.places(index)[0]}
    exact = trace.is_exact(index)
    dictionary = dictionary_at(BasisState.opening(standard, pivoted, True), exact)
    # An equality is tight on the side whose dual is not negative.
    tight = (each.row for each in equations if each.is_equality and each.row in pivoted)
    if turned := [row for row in tight if dictionary.q(row) < 0]:
        pivoted ^= {*turned, *(row + 1 for row in turned)}
        dictionary = dictionary_at(BasisState.opening(standard, pivoted, True), exact)
    return dictionary


def last_plain_dictionary(trace: Trace, optimal: bool) -> Dictionary:
    """The exact dictionary of the problem's standard form at a textbook's last basis.

    If Big-M is `optimal` with an artificial still basic, its duals hold M. Exchanges that do not
    move the point then give a basis whose duals do not.
    """
    dictionary = plain_dictionary(trace.view(exact=True), len(trace.steps) - 1)
    for choice in BLAND.choices(dictionary) if optimal else ():
        assert choice.second is not None
        dictionary.exchange(choice.first, choice.second)
    return dictionary


def textbook_form(root: EquationForm, dictionary: Dictionary, order: Sequence[int]) -> PhaseForm:
    """A node's LP in its root's equations, from a dictionary of the node's standard form.

    The rows follow `order`. An equality has no slack to be basic, so the dictionary is first
    exchanged on any such row, by the dual ratio test: no value changes, and no cost turns negative.
    """
    system, redundant = root.extended(dictionary.form), set()
    columns = system.standard_columns()
    for i, each in enumerate(system.equations):
        if each.is_equality and dictionary.is_primal[each.row : each.row + 2].all():
            others, entries = dictionary.skew_row(each.row)
            pairs = zip(others.tolist(), entries, strict=True)
            ratios = [(abs(dictionary.q(v) / a), v) for v, a in pairs if a and v in columns]
            if ratios:
                dictionary.exchange(each.row, min(ratios)[1])
            else:
                redundant.add(i)
    ranked = dict.fromkeys([*order, *columns])
    basic = [v for v in ranked if v in columns and dictionary.is_primal[v]]
    return form_of_dictionary(dictionary, basic, columns, system, Phase.NODE, frozenset(redundant))
