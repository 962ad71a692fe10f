"""Reading OR-Tools' models from their protocol buffers: pywraplp, ModelBuilder, MathOpt, CP-SAT."""

from collections import defaultdict
from typing import Any

from gjviz.formats.models.builder import ModelBuilder, refuse

_MATH_OPT_PARTS = {
    "name",
    "variables",
    "objective",
    "linear_constraints",
    "linear_constraint_matrix",
}


def read_solver(solver: Any, builder: ModelBuilder) -> None:
    from ortools.linear_solver.linear_solver_pb2 import MPModelProto

    solver.ExportModelToProto(proto := MPModelProto())
    _read_linear(proto, builder)


def read_model(model: Any, builder: ModelBuilder) -> None:
    """Read the Model of ModelBuilder, or that of MathOpt."""
    if hasattr(model, "export_to_proto"):
        _read_linear(model.export_to_proto(), builder)
    else:
        _read_math_opt(model.export_model(), builder)


def _read_linear(proto: Any, builder: ModelBuilder) -> None:
    for row in proto.general_constraint:
        refuse(f"a constraint of the kind {row.WhichOneof('general_constraint')}", row.name)
    if proto.quadratic_objective.coefficient:
        refuse("a quadratic objective")
    for j, x in enumerate(proto.variable):
        builder.variable(j, x.name, x.lower_bound, x.upper_bound, x.is_integer)
    costs = enumerate(x.objective_coefficient for x in proto.variable)
    builder.objective(proto.maximize, costs, proto.objective_offset)
    for row in proto.constraint:
        terms = zip(row.var_index, row.coefficient, strict=True)
        name = "" if row.name.startswith("auto_c_") else row.name
        builder.row(name, terms, row.lower_bound, row.upper_bound)


def _read_math_opt(proto: Any, builder: ModelBuilder) -> None:
    for field, members in proto.ListFields():
        if field.name not in _MATH_OPT_PARTS:
            refuse(field.name.replace("_", " "), next(iter(members.values())).name)
    xs, goal, rows = proto.variables, proto.objective, proto.linear_constraints
    if goal.quadratic_coefficients.coefficients:
        refuse("a quadratic objective", goal.name)
    for j, key in enumerate(xs.ids):
        name = xs.names[j] if xs.names else ""
        builder.variable(key, name, xs.lower_bounds[j], xs.upper_bounds[j], xs.integers[j])
    costs = zip(goal.linear_coefficients.ids, goal.linear_coefficients.values, strict=True)
    builder.objective(goal.maximize, costs, goal.offset)
    matrix, terms = proto.linear_constraint_matrix, defaultdict(list)
    for i, j, a in zip(matrix.row_ids, matrix.column_ids, matrix.coefficients, strict=True):
        terms[i].append((j, a))
    for i, key in enumerate(rows.ids):
        name = rows.names[i] if rows.names else ""
        builder.row(name, terms[key], rows.lower_bounds[i], rows.upper_bounds[i])


def read_cp_sat(model: Any, builder: ModelBuilder) -> None:
    from google.protobuf import text_format
    from ortools.sat.cp_model_pb2 import CpModelProto

    # Since version 9.15 the model holds a wrapper, which shares only the text form with a buffer.
    proto, builder.infinity = text_format.Parse(str(model.Proto()), CpModelProto()), 2**62
    if proto.assumptions:
        refuse("assumptions")
    for j, x in enumerate(proto.variables):
        if len(x.domain) != 2:
            refuse("a variable whose domain has gaps", x.name)
        builder.variable(j, x.name, x.domain[0], x.domain[1], True)
    if proto.HasField("floating_point_objective"):
        goal = proto.floating_point_objective
        builder.objective(goal.maximize, zip(goal.vars, goal.coeffs, strict=True), goal.offset)
    else:  # a maximum is held as the minimum of its negative
        goal, sign = proto.objective, -1 if proto.objective.scaling_factor < 0 else 1
        costs = [(j, sign * a) for j, a in zip(goal.vars, goal.coeffs, strict=True)]
        builder.objective(sign < 0, costs, sign * goal.offset)
    for row in proto.constraints:
        if (kind := row.WhichOneof("constraint")) != "linear":
            refuse(f"a constraint of the kind {kind}", row.name)
        if row.enforcement_literal or len(row.linear.domain) != 2:
            refuse(
                "a constraint with a condition or a gap, as from only_enforce_if or !=", row.name
            )
        terms = zip(row.linear.vars, row.linear.coeffs, strict=True)
        builder.row(row.name, terms, row.linear.domain[0], row.linear.domain[1])
