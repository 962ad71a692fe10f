"""Reading the model objects of Python's modelling libraries. None of them is a dependency."""

from pkgutil import resolve_name

from gjviz.formats.models.builder import ModelBuilder
from gjviz.problem.errors import InputError
from gjviz.problem.model import Problem

_READERS = {
    ("pulp", "LpProblem"): "pulp:read",
    ("pyomo", "BlockData"): "pyomo:read",
    ("pyomo", "_BlockData"): "pyomo:read",
    ("ortools", "Solver"): "ortools:read_solver",
    ("ortools", "Model"): "ortools:read_model",
    ("ortools", "CpModel"): "ortools:read_cp_sat",
    ("gurobipy", "Model"): "gurobi:read",
    ("highspy", "_Highs"): "highs:read_solver",
    ("highspy", "HighsModel"): "highs:read_model",
    ("highspy", "HighsLp"): "highs:read_lp",
}
"""A library and a class of its models → the function that reads them."""
_ACCEPTED = (
    "PuLP's LpProblem, Pyomo's ConcreteModel, OR-Tools' Solver, Model or CpModel, "
    "gurobipy's Model, or highspy's Highs"
)


def read_model(model: object) -> Problem:
    """The problem that a library's model states. What is not linear raises InputError."""
    for kind in type(model).__mro__:
        if reader := _READERS.get((kind.__module__.partition(".")[0], kind.__name__)):
            builder = ModelBuilder()
            resolve_name(f"{__name__}.{reader}")(model, builder)
            return builder.build()
    raise InputError(f"from_model takes {_ACCEPTED}, and not {type(model).__name__}")
