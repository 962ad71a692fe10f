import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gjviz.formats import lp
from gjviz.problem.model import Problem, Row, Variable
from tests.formats.lp.samples import CPLEX
from tests.formats.peers import as_floats, read_by_highs
from tests.strategies import plain_names, problems

decimals = st.sampled_from([0, 1, -1]).map(Fraction) | st.integers(-9999, 9999).map(
    lambda n: Fraction(n, 100)
)


def without_ranges(problem):
    """The format has none, so each becomes two rows."""
    rows = []
    for row in problem.rows:
        ranged = None not in (row.lower, row.upper) and row.lower != row.upper
        rows += [replace(row, upper=None), replace(row, lower=None)] if ranged else [row]
    return replace(problem, rows=tuple(rows))


def meaning(problem):
    """A problem without its names."""
    rows = [(row.terms, row.lower, row.upper) for row in without_ranges(problem).rows]
    variables = [(v.lower, v.upper, v.integer) for v in problem.variables]
    return problem.maximise, problem.objective, problem.constant, variables, rows


@given(problems(names=plain_names, numbers=decimals))
def test_write_then_read_gives_the_same_problem(problem):
    text, warnings = lp.write(problem)
    again = lp.read(text)
    assert meaning(again) == meaning(problem)
    assert again.variables == problem.variables
    assert (again == problem) == (not warnings)


@given(problems(numbers=decimals))
def test_awkward_names_do_not_change_the_meaning(problem):
    assert meaning(lp.read(lp.write(problem)[0])) == meaning(problem)


@given(problems())
def test_nothing_changes_without_a_warning(problem):
    text, warnings = lp.write(problem)
    assert lp.read(text) == problem or warnings


@given(problem=problems(numbers=decimals))
def test_highs_reads_the_same_problem(tmp_path_factory, problem):
    path = tmp_path_factory.getbasetemp() / "for-highs.lp"
    path.write_text(lp.write(problem)[0])
    assert read_by_highs(path) == as_floats(without_ranges(problem))


@pytest.mark.skipif(not shutil.which("glpsol"), reason="glpsol is not installed")
@settings(max_examples=40)
@given(problem=problems(numbers=decimals).filter(lambda p: p.rows and p.variables))
def test_glpk_reads_the_same_problem(tmp_path_factory, problem):
    problem = replace(problem, constant=Fraction(0))  # GLPK reads none
    ours, theirs = (tmp_path_factory.getbasetemp() / name for name in ("ours.lp", "theirs.lp"))
    ours.write_text(lp.write(problem)[0])
    subprocess.run(["glpsol", "--lp", ours, "--check", "--wlp", theirs], check=True)

    def by_name(read):
        names = [variable.name for variable in read.variables]
        maximise, objective, _, variables, rows = meaning(read)
        sums = [
            {names[j]: a for j, a in terms.items()} for terms in [objective, *(r[0] for r in rows)]
        ]
        limited = {n: v for n, v in zip(names, variables, strict=True) if v != (0, None, False)}
        return maximise, sums, [row[1:] for row in rows], limited

    assert by_name(lp.read(theirs.read_text())) == by_name(lp.read(ours.read_text()))


def test_the_text_is_plain():
    assert lp.write(lp.read(CPLEX))[0].splitlines() == [
        "Maximize",
        " obj: 3 chairs + 5 tables - 0.5 spare + 2",
        "Subject To",
        " wood: 2 chairs + 4 tables <= 40",
        " mix: chairs - tables + spare >= -2",
        " mix_upper: chairs - tables + spare <= 8",
        " c3: chairs + spare >= 1",
        "Bounds",
        " 0 <= tables <= 7.5",
        " -inf <= spare <= 4",
        "General",
        " chairs",
        "End",
    ]


def test_long_rows_are_wrapped():
    problem = Problem.from_arrays([range(1, 201)], [1], range(200))
    text = lp.write(problem)[0]
    assert max(map(len, text.splitlines())) <= 80
    assert lp.read(text) == problem


def test_each_loss_is_told():
    row = Row("obj", {0: Fraction(1, 3)}, Fraction(0), Fraction(10**20))
    warnings = lp.write(Problem(True, {}, (Variable("two words"),), (row,)))[1]
    for warning, words in zip(warnings, ["1/3", "two words", "two rows", "1e20"], strict=True):
        assert words in warning
