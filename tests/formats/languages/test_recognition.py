import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gjviz
from gjviz.formats import languages, lp, typed
from tests.formats.languages.samples import BAKERY, SAMPLES
from tests.formats.typed.test_parse import SPELLINGS
from tests.strategies import problems
from tests.test_docs import block

each_sample = pytest.mark.parametrize("text", SAMPLES.values(), ids=SAMPLES)
PIECES = [*"+-*/^()[]{},;:=<>!@#%'\"\\.\n \0é\ud800", "1e999", "0", "end", "inf", "None", "..."]


@each_sample
@pytest.mark.parametrize("suffix", [".txt", ".ltx", ".lng", ".mod", ".lp"])
def test_the_content_decides(tmp_path, text, suffix):
    path = tmp_path / f"bakery{suffix}"
    path.write_text(text, encoding="utf-8")
    problem = gjviz.load(path)
    assert (problem, problem.warnings) == (BAKERY, ())


@each_sample
@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: f"```text\n{text}```",
        lambda text: "\ufeff\n" + re.sub("(?m)^", "\xa0 ", text).replace("-", "−"),
    ],
)
def test_as_pasted(text, change):
    assert gjviz.parse(change(text)) == BAKERY


@each_sample
def test_rows_and_comments_have_their_places(text):
    text = text.replace("bakery", "bäkery 𝑥")
    problem = gjviz.parse(text)
    passed = "".join(text[span.start : span.end] for span in problem.passed_over)
    assert "A bäkery" in passed and "flour" in passed and "2" not in passed
    first = problem.rows[0].span
    assert re.match(r"(matrix\(c\(|\[)?2", text[first.start : first.end])


@pytest.mark.parametrize(
    "text",
    [
        *SPELLINGS,
        "MAX 3X + 2Y\nST\n2) X + Y <= 4\nii) X >= -3\nEND",
        "Model:\nmax 3*x + 2*y;\nx + y <= 4;\nend",
        "# linprog(c, A, b)! MAX = 2*x;\nmax x /* var x; @gin(x); */\nst x <= 1 % END GIN x",
        'max "MAX = x;" + "a) < 1 !"\nst "MAX = x;" <= 1',
        "maximize gain: var + x;\nsubject to top: var + x <= 4;\nvar integer;",
        "MAX 2(x +\n y1) + z\nST\n3(x +\n y1) <= 4",
        "max lp(x, y) = x + y; x + y <= 1",
        r"\max x \! + y \\ \text{s.t.} x + y \le 1",
        "Title: a plan\nmax x\nst\nx <= 1",
        "max x\nsubject to\nx < 4",
    ],
)
def test_typed_text_is_left_alone(text):
    assert languages.recognise(text, "typed") is None


@given(problems())
def test_what_gjviz_writes_is_left_alone(problem):
    assert languages.recognise(typed.write(problem), "typed") is None
    assert languages.recognise(lp.write(problem)[0], "lp") is None


def test_a_long_text_is_known_by_its_ends():
    rows = "X + Y <= 4\n" * 40_000
    assert languages.recognise(f"MAX X\nST\n{rows}END\nGIN X", "typed")
    assert not languages.recognise(f"MAX X\nST\n{rows}/*\n{rows}END\nGIN X */", "typed")


@each_sample
@settings(max_examples=250)
@given(data=st.data())
def test_a_mutant_gives_a_problem_or_a_placed_error(text, data):
    language, words = languages.recognise(text), re.findall(r"\w+|\W", text)
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(words)))
        new = data.draw(st.lists(st.sampled_from(PIECES + words), max_size=2))
        words[at : at + data.draw(st.integers(0, 3))] = new
    mutant = "".join(words)
    try:
        languages.read(mutant, language)
    except gjviz.InputError as error:
        assert error.line >= 1 and error.column >= 1
        assert 0 <= error.span.start <= error.span.end <= len(mutant)


@pytest.mark.parametrize("start", ["! A workshop", "MODEL:", "param wood"])
def test_the_examples_in_the_docs_are_one_problem(start):
    problem = gjviz.parse(block("reference/languages", start))
    assert abs(gjviz.solve(problem).objective) == Fraction(229, 4)


def test_curly_quotes():
    assert gjviz.parse(SAMPLES["r"].replace('"min"', "“min”").replace('"', "’")) == BAKERY
    assert gjviz.parse(SAMPLES["scipy"] + "print('that’s all')") == BAKERY


def test_an_empty_file_is_refused():
    with pytest.raises(gjviz.InputError, match="it is empty"):
        languages.read_lindo(" \n")
