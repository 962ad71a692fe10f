"""The numbers on the page that teaches the method are those that gjviz gives."""

import json
import re
import shlex
from fractions import Fraction
from pathlib import Path

import pytest

from gjviz.cli.main import main

PAGE = (Path(__file__).resolve().parents[1] / "docs" / "guides" / "paper.md").read_text("utf-8")
COMMAND = shlex.split(re.search(r"(?m)^\$ gjviz (.*)", PAGE)[1])


def blocks(language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", PAGE)


def numbers(words):
    return [Fraction(word.replace("−", "-")) for word in words]


@pytest.fixture(autouse=True)
def problem(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("problem.txt").write_text(re.search(r"(?m)^    (max .*)", PAGE)[1], encoding="utf-8")


def test_the_tableaux_are_printed_in_this_order(capsys):
    assert main(COMMAND) == 0
    rest = capsys.readouterr().out
    assert blocks("console")
    for block in blocks("console"):
        shown = re.sub(r"(?m)^(\$ .*|\.\.\.)\n", "", block)
        assert shown in rest
        rest = rest.partition(shown)[2]


def test_the_compact_matrix_is_that_of_p1_and_beta_makes_it_skew_symmetric(capsys):
    assert main([*COMMAND, "--json"]) == 0
    p1 = json.loads(capsys.readouterr().out)["steps"][3]
    [block] = blocks("text")
    rows = [[part.split() for part in line.split("|")] for line in block.splitlines()[1:]]
    compact = [numbers(left[1:]) for left, _, _ in rows]
    beta = numbers(middle[0] for _, middle, _ in rows)
    skew = [numbers(right) for _, _, right in rows]

    assert compact == [numbers(row) for row in p1["compact"]]
    assert beta == numbers(p1["beta"])
    for row, multiple, summed in zip(compact, beta, skew, strict=True):
        assert summed == [x + multiple * last for x, last in zip(row, compact[-1], strict=True)]
    assert skew == [[-x for x in column] for column in zip(*skew, strict=True)]
