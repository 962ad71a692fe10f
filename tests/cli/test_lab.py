import json
from pathlib import Path

import openpyxl
import pytest

import gjviz
from gjviz.cli.main import main
from gjviz.formats.matrices import read_matrix


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("s.csv").write_text("2,-8,1\n4,-6,-3\n-2,6,0\n")


def lab(capsys, options):
    assert main(f"lab s.csv --json {options}".split()) == 0
    return json.loads(capsys.readouterr().out)


def test_the_lab_replays_the_papers_illustration_of_lemma_1(capsys):
    assert lab(capsys, "")["ratio"] == "-2"
    assert lab(capsys, "--pivot 2")["latently_skew"] is False
    assert lab(capsys, "--pivot 2 --pivot 1")["beta"] == ["1/2", "-1/2", "3/2"]


def test_options_apply_in_order_and_a_zero_pivot_gets_its_remedy(capsys):
    assert main(["lab", "s.csv", "--antisymmetrise", "--pivot", "1"]) == 2
    assert "add the last row to row 1" in capsys.readouterr().err
    assert lab(capsys, "--antisymmetrise --add-last-row 1 --pivot 1")["matrix"][0][0] == "-1/3"


@pytest.mark.parametrize(
    "text",
    ["1,2\n3\n", "1,2\n3,x y\n", "1,2\n3,(x\n", "1,2\n3,NaN\n", "1,2\n3,(4)\n", "1,2\n3,1/(x-x)\n"],
)
def test_a_bad_matrix_is_refused_with_its_line(capsys, text):
    Path("s.csv").write_text(text)
    assert main(["lab", "s.csv"]) == 2
    assert "s.csv, line 2" in capsys.readouterr().err


@pytest.mark.parametrize(
    "text", ["[[1, 2],\n [3, 4]]", "[1 2; 3 4]", r"\begin{bmatrix}1 & 2\\ 3 & 4\end{bmatrix}"]
)
def test_a_matrix_may_be_pasted_from_code(text):
    assert read_matrix(text) == ((1, 2), (3, 4))


def test_labels_are_not_taken_for_symbols_and_scripts_are_read():
    with pytest.raises(gjviz.InputError, match="labels"):
        read_matrix("n,a,b\na,0,1\nb,-1,0")
    assert read_matrix("q₁²-q1*q1") == ((0,),)


def test_two_indices_are_swapped_and_a_wrong_one_is_refused(capsys):
    assert lab(capsys, "--swap 1,2")["matrix"][0] == ["-6", "4", "-3"]
    for options, cause in (("--swap 1,4", "1 to 3, not 4"), ("--add-last-row 3", "1 to 2, not 3")):
        assert main(f"lab s.csv {options}".split()) == 2
        assert cause in capsys.readouterr().err


@pytest.mark.parametrize("text", ["a^2,1\n1,0", "0,e_1\n-e_1,0", "1,-a/2+b\n(a+b)^2,0"])
def test_a_saved_matrix_opens_again(capsys, text):
    Path("s.csv").write_text(text)
    options = "--add-last-row 1 --pivot 1"
    assert lab(capsys, f"{options} -o s.csv")["matrix"] == lab(capsys, "")["matrix"]


def test_a_matrix_that_would_not_open_again_is_not_saved(capsys):
    Path("s.csv").write_text("1,a^4\na^4,0")
    assert main(["lab", "s.csv", "--pivot", "1", "-o", "t.csv"]) == 2
    assert "could not be opened again" in capsys.readouterr().err and not Path("t.csv").exists()


@pytest.mark.parametrize(
    ("name", "written"), [("s.tex", r"e\_b"), ("s.md", r"e\_b"), ("s.svg", "e_b"), ("s.xlsx", "")]
)
def test_formulas_export_as_text(qapp, capsys, name, written):
    Path("s.csv").write_text("0,e_b\n-e_b,0")
    lab(capsys, f"-o {name}")
    if written:
        assert written in Path(name).read_text(encoding="utf-8")
    else:
        cell = openpyxl.load_workbook(name).worksheets[0]["B4"]
        assert (cell.value, cell.data_type) == ("-e_b", "s")


def test_a_title_is_passed_over_but_a_short_row_is_not():
    assert read_matrix("My matrix,\n```\n1,2\n3,4\n```") == ((1, 2), (3, 4))
    with pytest.raises(gjviz.InputError, match="needs 3 entries"):
        read_matrix("1,2,3\nalpha\n4,5,6")
