import json
from pathlib import Path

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
    assert "--add-last-row 1" in capsys.readouterr().err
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
