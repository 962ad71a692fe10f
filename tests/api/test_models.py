"""`Problem.from_model`, on the real libraries."""

import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import gjviz
from gjviz.formats.models.builder import ModelBuilder
from gjviz.problem.model import Row, Variable

PLAN = gjviz.Problem(
    True,
    {0: 3, 1: 2, 2: Fraction(-1, 10)},
    (Variable("x", 0, 4), Variable("y", 0, None, True), Variable("z", None)),
    (
        Row("cap", {0: 1, 1: 1}, None, Fraction(11, 2)),
        Row("low", {0: 1, 2: -1}, -2),
        Row("tie", {1: 1, 2: 1}, 1, 1),
    ),
    7,
)


def models_of(library, tmp_path):
    script, output = Path(__file__).with_name("library_models.py"), tmp_path / "read.pickle"
    run = subprocess.run([sys.executable, script, library, output], capture_output=True, text=True)
    if "License" in run.stderr and "GurobiError" in run.stderr:
        pytest.skip("gurobipy's own licence has run out")
    assert not run.returncode, run.stderr
    return pickle.loads(output.read_bytes())


@pytest.mark.parametrize(
    ("library", "outcomes"),
    [
        ("pulp", [PLAN, "a special ordered set"]),
        ("pyomo", [PLAN, "not linear, “bent”", "SOSConstraint, “pick”", "create_instance"]),
        ("pywraplp", [PLAN]),
        ("model_builder", [PLAN, "indicator_constraint"]),
        ("math_opt", [PLAN, "quadratic constraints, “bent”"]),
        ("gurobipy", [PLAN, "semi-continuous variable, “semi”", "quadratic constraint, “bent”"]),
        ("highspy", [PLAN, PLAN, "semi-continuous variable, “x”"]),
    ],
)
def test_a_model_keeps_its_terms_and_what_is_not_linear_is_named(tmp_path, library, outcomes):
    for found, wanted in zip(models_of(library, tmp_path), outcomes, strict=True):
        assert found == wanted if wanted is PLAN else wanted in found


def test_a_linear_cp_sat_model_is_an_integer_program(tmp_path):
    whole, halves, refusal = models_of("cp_sat", tmp_path)
    assert whole.variables == (Variable("x", 0, 4, True), Variable("y", -1, 9, True))
    assert [gjviz.solve(each).objective for each in (whole, halves)] == [21, Fraction(43, 2)]
    assert "all_diff, “bent”" in refusal


def test_names_are_made_distinct_and_a_number_must_be_one():
    builder = ModelBuilder()
    for key, name in enumerate(["x", "x", ""]):
        builder.variable(key, name, 0, None, False)
    problem = builder.build()
    assert [x.name for x in problem.variables] == ["x", "x_2", "x3"]
    assert "called" in problem.warnings[0]
    with pytest.raises(gjviz.InputError, match="row “cap”"):
        builder.row("cap", [(0, float("nan"))], None, 1)


def test_anything_else_is_told_what_is_taken():
    with pytest.raises(gjviz.InputError, match=r"PuLP's LpProblem.*not dict"):
        gjviz.Problem.from_model({})


def test_pyomo_can_be_imported_after_a_picture_is_exported(tmp_path):
    export = "gjviz.trace(gjviz.parse('max x; x <= 1')).export('p.png')"
    code = f"import gjviz; {export}; import pyomo.environ"
    run = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True)
    assert not run.returncode, run.stderr
