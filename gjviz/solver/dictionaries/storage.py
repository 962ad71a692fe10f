"""Choosing between dense and sparse storage for a dictionary in floating point."""

from functools import lru_cache

from gjviz.problem.limits import MAX_CELLS
from gjviz.problem.standard import StandardForm
from gjviz.solver.dictionaries.base import Dictionary
from gjviz.solver.dictionaries.basis_state import BasisState

_SPARSE, _DENSITY = 900_000, 8
"""The cells, and the cells for each non-zero, past which the sparse rows are faster."""


def table_cells(form: StandardForm) -> int:
    """The cells of a dictionary with its borders."""
    return (form.k + 2) * (form.n + 2)


@lru_cache(maxsize=2)
def is_sparse(form: StandardForm) -> bool:
    """Whether floating point works on the sparse rows, and not on the whole table."""
    cells, problem = table_cells(form), form.problem
    if cells <= _SPARSE:
        return False
    return cells > min(_DENSITY * problem.non_zeros, MAX_CELLS)


def float_dictionary_at(position: BasisState) -> Dictionary:
    """The floating-point dictionary at this basis."""
    if is_sparse(position.form):
        return sparse_dictionary_at(position)
    from gjviz.solver.dictionaries.dense import FloatDictionary  # SciPy is slow to import

    return FloatDictionary(position)


def sparse_dictionary_at(position: BasisState) -> Dictionary:
    """The dictionary at this basis over sparse equations: the LP's own, or its dual's."""
    from gjviz.solver.dictionaries.sparse.dictionary import SparseDictionary
    from gjviz.solver.dictionaries.sparse.equations import sparse_equations
    from gjviz.solver.dictionaries.sparse.transposed import TransposedDictionary

    equations, of_dual = sparse_equations(position.form)
    return (TransposedDictionary if of_dual else SparseDictionary)(position, equations)
