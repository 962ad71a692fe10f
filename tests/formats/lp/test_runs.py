from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gjviz.formats import lp
from gjviz.formats.languages import lindo
from gjviz.formats.lp import cplex, lp_solve
from gjviz.formats.lp.cursor import Cursor
from gjviz.formats.lp.runs import RunReader
from gjviz.problem.errors import InputError

KNOWN = "x + y + e + e1 + E2 + x.1 + semi + inf + end1"
FRAMES = [
    (cplex.read, "max\n obj: " + KNOWN + "\nst\n r: x {} <= 4\n ?:\nend"),
    (cplex.read, "max\n obj: " + KNOWN + "\nst\n r: x {} <= 4\nend"),
    (lp_solve.read, "max: " + KNOWN + ";\nr: x {} <= 4;"),
    (lp_solve.read, "max: x + y;\nr: x {} <= 4;"),
    (lindo.read, "max " + KNOWN + "\nst\n x {} <= 4\nend"),
]
spaces = st.sampled_from(["", " ", " ", " ", "\n", "\t "])
terms = st.tuples(
    st.sampled_from([*"+-" * 12, "+-", "−", "->", "", "\\ a\n+", "/* a */ -"]),
    spaces,
    st.sampled_from(
        ["", "2", "3"] * 6
        + ["0", "3.", ".5", "1.25", "2e1", "2e+1", "1E-2", "1e+999", "1.2.3", ".", "2*", "*"]
        + ["9" * 70]
    ),
    spaces,
    st.sampled_from([*"xy" * 9, *KNOWN.split(" + "), "X", "new", "semi-continuous", "x^2", ""]),
    spaces,
).map("".join)


def outcome(read, text):
    try:
        problem = read(text)
    except InputError as error:
        return str(error)
    return problem, problem.warnings


@pytest.mark.parametrize(("read", "frame"), FRAMES)
@settings(max_examples=300)
@given(st.lists(terms, min_size=2, max_size=5).map("".join))
def test_runs_are_read_as_token_by_token(read, frame, middle):
    text = frame.format(middle)
    with patch.object(RunReader, "read"):
        slow = outcome(read, text)
    assert outcome(read, text) == slow


@pytest.mark.parametrize("frame", ["max\n x\nst\n x {} <= 1\nend", "max: x;\nx {} <= 1;"])
def test_a_long_row_is_not_read_token_by_token(frame):
    with patch.object(Cursor, "take", autospec=True, side_effect=Cursor.take) as take:
        problem = lp.read(frame.format("+ 0.25e1 x - x\n" * 2000))
    assert problem.rows[0].terms == {0: 3001}
    assert take.call_count < 50
