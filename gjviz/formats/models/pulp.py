"""Reading a PuLP problem, of version 2, 3 or 4."""

from itertools import count
from typing import Any

from gjviz.formats.models.builder import ModelBuilder, ModelTerms, refuse
from gjviz.problem.errors import InputError
from gjviz.problem.numbers import quoted

_MAXIMISE, _AT_MOST, _AT_LEAST = -1, -1, 1
_DUMMY = "__dummy"
"""The variable, fixed at 0, that a solve leaves in a problem with no objective."""


def read(model: Any, builder: ModelBuilder) -> None:
    if model.has_sos() if hasattr(model, "has_sos") else model.sos1 or model.sos2:
        refuse("a special ordered set")
    for x in model.variables():
        if x.name in builder:
            raise InputError(f"the model has two variables called {quoted(x.name)}")
        if x.name != _DUMMY:
            builder.variable(x.name, x.name, x.lowBound, x.upBound, x.cat != "Continuous")
    goal = model.objective
    terms, constant = ((), 0) if goal is None else (_terms(goal), goal.constant)
    builder.objective(model.sense == _MAXIMISE, terms, constant)
    # From version 3.3.1 on, `constraints` is called for a list. Before, it is a dictionary.
    rows, unnamed = model.constraints, count(1)
    for name, row in ((row.name, row) for row in rows()) if callable(rows) else rows.items():
        lower, upper = (None if row.sense == each else 0 for each in (_AT_MOST, _AT_LEAST))
        builder.row(name or f"_C{next(unnamed)}", _terms(row), lower, upper, row.constant)


def _terms(expression: Any) -> ModelTerms:
    return [(x.name, a) for x, a in expression.items() if x.name != _DUMMY]
