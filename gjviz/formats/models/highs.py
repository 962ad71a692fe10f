"""Reading a highspy model from its matrices. HiGHS solves nothing here."""

from itertools import pairwise, zip_longest
from typing import Any

from gjviz.formats.models.builder import ModelBuilder, refuse


def read_solver(solver: Any, builder: ModelBuilder) -> None:
    if getattr(solver, "getNumLinearObjectives", int)():
        refuse("objectives from addLinearObjective")
    read_model(solver.getModel(), builder)


def read_model(model: Any, builder: ModelBuilder) -> None:
    if any(model.hessian_.value_):
        refuse("a quadratic objective")
    read_lp(model.lp_, builder)


def read_lp(lp: Any, builder: ModelBuilder) -> None:
    builder.infinity = 1e20
    columns = zip_longest(lp.col_names_, lp.col_lower_, lp.col_upper_, lp.integrality_)
    for j, (name, lower, upper, mark) in enumerate(columns):
        kind = "kContinuous" if mark is None else mark.name
        if kind.startswith("kSemi"):
            refuse("a semi-continuous variable", name or f"x{j + 1}")
        builder.variable(j, name, lower, upper, kind != "kContinuous")
    builder.objective(lp.sense_.name == "kMaximize", enumerate(lp.col_cost_), lp.offset_)
    matrix, terms = lp.a_matrix_, [list[tuple[int, float]]() for _ in range(lp.num_row_)]
    entries, by_columns = (
        [*zip(matrix.index_, matrix.value_, strict=True)],
        matrix.format_.name == "kColwise",
    )
    for line, (start, stop) in enumerate(pairwise(matrix.start_)):
        for place, value in entries[start:stop]:
            i, j = (place, line) if by_columns else (line, place)
            terms[i].append((j, value))
    for name, row, lower, upper in zip_longest(lp.row_names_, terms, lp.row_lower_, lp.row_upper_):
        builder.row(name, row or (), lower, upper)
