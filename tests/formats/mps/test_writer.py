from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import gjviz
from gjviz.formats import mps
from gjviz.problem.model import Problem, Row, Variable
from tests.formats.mps.samples import FREE
from tests.formats.peers import as_floats, needs, read_by_glpsol, read_by_highs
from tests.strategies import awkward_names, plain_names, problems

_TRAPS = (
    "OBJ OBJ1 RHS RNG BND MARKER 'MARKER' 'INTORG' INTEND NAME name OBJSENSE MAX minutes ROWS "
    "COLUMNS BOUNDS RANGES ENDATA SOS QSECTION PROBLEM N UP FR $ $x * *x x$ x*y 1 -1 1e30 ninechars"
)
names = awkward_names | st.sampled_from([*_TRAPS.split(), "n" * 256])
decimals = st.integers(-5, 5).map(Fraction) | st.integers(-(10**6), 10**6).map(
    lambda n: Fraction(n, 1000)
)
layouts = pytest.mark.parametrize("fixed", [False, True], ids=["free", "fixed"])


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("mps") / "problem.mps"


def all_names(problem):
    return [item.name for item in problem.variables + problem.rows]


@layouts
@given(problems(plain_names, decimals))
def test_write_then_read(fixed, problem):
    text, warnings = mps.write(problem, fixed)
    again = mps.read(text)
    assert again == problem
    assert len(again.warnings) == bool(problem.constant)
    assert len(warnings) == bool(problem.constant) + problem.maximise


@layouts
@given(problems(names, decimals))
def test_only_names_change_and_that_is_told(fixed, problem):
    text, warnings = mps.write(problem, fixed)
    again = mps.read(text)
    assert as_floats(again) == as_floats(problem)
    assert ("the name" in "".join(warnings)) == (all_names(again) != all_names(problem))


@layouts
@given(problems(plain_names))
def test_nothing_changes_without_a_warning(fixed, problem):
    problem = replace(problem, maximise=False, constant=Fraction(0))
    try:
        text, warnings = mps.write(problem, fixed)
    except gjviz.InputError as error:
        assert fixed and "it is too" in error.cause
    else:
        assert mps.read(text) == problem or warnings


@layouts
@given(problem=problems(names, decimals))
def test_highs_reads_the_same_problem(fixed, path, problem):
    path.write_text(mps.write(problem, fixed)[0], encoding="utf-8")
    assert read_by_highs(path) == pytest.approx(as_floats(problem), rel=1e-12, abs=1e-9)


@needs("glpsol")
@layouts
@given(problem=problems(names, decimals))
def test_glpsol_reads_the_same_problem(fixed, path, problem):
    problem = replace(problem, maximise=False, constant=Fraction(0))  # see docs/reference/files.md
    path.write_text(mps.write(problem, fixed)[0], encoding="utf-8")
    assert read_by_glpsol(path, fixed) == pytest.approx(as_floats(problem), rel=1e-12, abs=1e-9)


def test_the_fixed_layout_keeps_to_its_columns():
    text, _ = mps.write(mps.read(FREE), fixed=True)
    assert "    cake      flour              0.5\n" in text
    assert "    MARKER    'MARKER'                 'INTORG'\n" in text


@layouts
@pytest.mark.parametrize(
    ("limit", "warning"), [("1/3", "“1/3” exactly"), ("1e20", "Some solvers"), ("1e30", "gjviz")]
)
def test_a_limit_that_may_not_survive_warns(fixed, limit, warning):
    problem = Problem(False, {}, (Variable("x"),), (Row("r", {}, None, Fraction(limit)),))
    (sentence,) = mps.write(problem, fixed)[1]
    assert warning in sentence
