"""Reading the active part of a concrete Pyomo model, by Pyomo's own standard form of each sum."""

from typing import Any

import pyomo.core as pyo
from pyomo.repn import generate_standard_repn

from gjviz.formats.models.builder import ModelBuilder, ModelTerms, refuse
from gjviz.problem.errors import InputError
from gjviz.problem.numbers import quoted

_LINEAR = {
    *("Block", "Var", "Param", "Expression", "Objective", "Constraint", "Suffix"),
    *("Set", "RangeSet", "SetOf", "BuildAction", "BuildCheck", "Port", "BooleanVar"),
}
"""The kinds of component that state nothing but linear rows."""


def read(model: Any, builder: ModelBuilder) -> None:
    if not model.parent_component().is_constructed():
        raise InputError("the model is abstract: give it its data with create_instance() first")
    for part in model.component_objects(active=True):
        if (kind := part.ctype.__name__) not in _LINEAR and len(part):
            refuse(f"a component of the kind {kind}", part.name)
    for x in model.component_data_objects(pyo.Var, active=True):
        _add_variable(x, builder)
    goals = list(model.component_data_objects(pyo.Objective, active=True))
    if len(goals) > 1:
        refuse("a second active objective", goals[1].name)
    for goal in goals:
        parts = _linear(goal.expr, "an objective", goal.name, builder)
        builder.objective(goal.sense == pyo.maximize, *parts)
    for row in model.component_data_objects(pyo.Constraint, active=True):
        terms, constant = _linear(row.body, "a constraint", row.name, builder)
        builder.row(row.name, terms, row.lb, row.ub, constant)


def _add_variable(x: Any, builder: ModelBuilder) -> None:
    if id(x) in builder:
        return
    if x.fixed:
        if x.value is None:
            raise InputError(f"the variable {quoted(x.name)} is fixed, but has no value")
        builder.variable(id(x), x.name, x.value, x.value, False)
    elif x.is_continuous() or x.is_integer():
        builder.variable(id(x), x.name, x.lb, x.ub, x.is_integer())
    else:
        refuse("a variable whose domain has gaps", x.name)


def _linear(expression: Any, what: str, name: str, builder: ModelBuilder) -> tuple[ModelTerms, Any]:
    """The terms and the constant of an expression, with its parameters at their values."""
    try:
        form = generate_standard_repn(expression, quadratic=False)
    except ValueError as error:  # such as a parameter with no value
        raise InputError(f"Pyomo cannot work out {quoted(name)}: {error}") from None
    if not form.is_linear():
        refuse(f"{what} that is not linear", name)
    for x in form.linear_vars:  # it may belong to a block that is not active
        _add_variable(x, builder)
    return list(zip(map(id, form.linear_vars), form.linear_coefs, strict=True)), form.constant
