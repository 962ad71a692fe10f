"""Choosing a problem's arithmetic and its kind of dictionary."""

from gjviz.problem.standard import StandardForm
from gjviz.solver.dictionaries.base import Dictionary
from gjviz.solver.dictionaries.basis_state import BasisState
from gjviz.solver.dictionaries.exact import ExactDictionary
from gjviz.solver.dictionaries.factored import FactoredDictionary
from gjviz.solver.dictionaries.restricted import dictionary_of
from gjviz.solver.dictionaries.storage import float_dictionary_at, is_sparse, table_cells
from gjviz.solver.linalg.scaling import OutOfRange, scaled

AUTO, EXACT, FLOAT = ARITHMETICS = ("auto", "exact", "float")
_SMALL = 2800
"""Cells up to which `auto` is exact throughout: 50 × 50, with its borders."""
_DENSE = 20_000
"""Cells up to which an exact dictionary is worked out whole."""


def uses_floats(form: StandardForm, arithmetic: str, patient: bool = False) -> bool:
    """Whether the problem is to be pivoted in floating point.

    If `patient`, `auto` stays exact up to a larger size. That suits a tree, whose nodes take too
    few pairs to pay for a proof, and Big-M, which needs exact numbers.
    """
    small = table_cells(form) <= (_DENSE if patient else _SMALL)
    if arithmetic == EXACT or not form.k * form.n or (arithmetic == AUTO and small):
        return False
    try:
        if is_sparse(form):
            from gjviz.solver.dictionaries.sparse.equations import sparse_equations

            sparse_equations(form)
        else:
            scaled(form)
    except OutOfRange:
        return False
    return True


def dictionary_at(position: BasisState, exact: bool) -> Dictionary:
    """Build the dictionary at this basis. An exact one is dense if small, or else factored."""
    return dictionary_of(_exact_dictionary_at if exact else float_dictionary_at, position)


def _exact_dictionary_at(position: BasisState) -> Dictionary:
    dense = table_cells(position.form) <= _DENSE
    return ExactDictionary(position) if dense else FactoredDictionary(position)
