"""A solution as the JSON of `gjviz solve --json`."""

import math
from fractions import Fraction
from typing import Any

from gjviz.problem.answer import Values, shown_value
from gjviz.problem.numbers import json_text, json_texts, to_float
from gjviz.solution.solution import Solution
from gjviz.solver.analysis.sensitivity import CostSensitivity, RowSensitivity, Sensitivity

FORMAT = 1


def report(solution: Solution, steps: bool = False) -> dict[str, Any]:
    """The JSON data for a solution. `steps` adds the standard form and every tableau."""
    result = solution.result
    objective, certificate = result.objective, result.certificate
    nearest = math.inf if objective is None else to_float(objective)

    def text(value: Fraction) -> str:
        return json_text(shown_value(result, value))

    def named(values: Values) -> dict[str, str]:
        return {name: text(value) for name, value in values.items()}

    data: dict[str, Any] = {
        "format": FORMAT,
        "status": result.status.value,
        "objective": None if objective is None else text(objective),
        "objective_float": nearest if math.isfinite(nearest) else None,  # JSON has no infinity
        "variables": named(result.variables),
        "duals": named(result.duals),
        "certificate": certificate and {key: named(part) for key, part in certificate.items()},
        "proved": result.proved,
        "pairs": result.pairs,
        "warnings": list(result.warnings),
    }
    if result.nodes:
        standing = {"best": result.best, "bound": result.bound, "gap": result.gap}
        data["nodes"] = result.nodes
        data |= {key: None if value is None else text(value) for key, value in standing.items()}
    return data | solution.report() | (_listed(solution.step_report()) if steps else {})


def _listed(data: dict[str, Any]) -> dict[str, Any]:
    return {
        key: _listed(value) if isinstance(value, dict) else list(value)
        for key, value in data.items()
    }


def sensitivity_data(found: Sensitivity) -> dict[str, Any]:
    """A sensitivity report as lists and dictionaries, with its own numbers."""
    unique, other = found.optima
    return {
        "rows": [*map(_figures, found.sides)],
        "variables": [*map(_figures, found.costs)],
        "degenerate": {"rows": found.degenerate_rows, "variables": found.degenerate_variables},
        "unique": unique,
        "other_optimum": other,
    }


def sensitivity_report(found: Sensitivity) -> Any:
    return json_texts(sensitivity_data(found))


def _figures(line: RowSensitivity | CostSensitivity) -> dict[str, Any]:
    return {key: value for key, value in line._asdict().items() if key != "quantity"}
