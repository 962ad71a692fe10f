"""Long sums are read in bulk, and must mean what they do term by term."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gjviz.formats.builder import ProblemBuilder
from gjviz.formats.typed import tokens
from gjviz.formats.typed.statements import StatementParser
from gjviz.problem.errors import InputError

usual = st.tuples(
    st.sampled_from(["+", " - ", " +\n  ", "-"]),
    st.sampled_from(["", "3", "2.5 ", "1/3 ", "4*", "0", "1.5e-3 ", "2E1*", "3e1 ", "1e+02 "]),
    st.sampled_from(["x1", "x_1", "x2", "y", "chairs", "a_b"]),
)
awkward = st.tuples(
    st.sampled_from(["\n + ", " + -", " + "]),
    st.sampled_from(["", "2e1 ", "2e1", "2e-1", "1/2e1 ", "2", "1/0 ", "(1+1)"]),
    st.sampled_from(
        ["free", "e1", "e", "e_2", "E1", "d", "x1e1", "E", "non", '"x_1"', "x__", "y^2", "7"]
    ),
)
sums = st.builds(
    lambda terms, odd, at: "".join(map("".join, [*terms[:at], *odd, *terms[at:]])),
    st.lists(usual, min_size=16, max_size=40),
    st.lists(awkward, max_size=1),
    st.integers(0, 40),
)


def reading(text, runs):
    try:
        problem = StatementParser(text, ProblemBuilder(), tokens(text, runs=runs)).problem()
    except InputError as error:
        return str(error)
    return problem, problem.warnings, [row.span for row in problem.rows]


@given(sums, sums)
def test_a_run_of_terms_means_what_its_terms_do(objective, row):
    text = f"max {objective}\nsubject to\n{row} <= 4"
    assert reading(text, runs=True) == reading(text, runs=False)


@pytest.mark.parametrize("ending", ["", ".125", "/7 ", ".5e-3 ", "E+2*"])
def test_a_long_sum_is_a_few_tokens(ending):
    text = " + ".join(f"{j}{ending}x{j}" for j in range(1, 200))
    assert len(list(tokens(text, runs=True))) < 15
