import json

import pytest

from gjviz.cli.main import main

WORKED = "max 2 x1 + x2\nx1 + x2 <= 5\nx1 <= 2\n"


@pytest.fixture
def run(tmp_path, capsys):
    def solve(text, *flags):
        path = tmp_path / "p.txt"
        path.write_text(text, encoding="utf-8")
        return main(["solve", str(path), *flags]), *capsys.readouterr()

    return solve


def test_the_tables_follow_the_answer(run):
    status, out, err = run(WORKED, "--sensitivity")
    assert (status, err) == (0, "") and out.startswith(run(WORKED)[1])
    assert "  Row  Activity     RHS  From        To  Slack  Dual\n" in out
    assert "  c1          5  ≤    5     2  no limit      0     1\n" in out
    assert "The optimum is unique." in out


def test_json_gains_one_key(run):
    data = json.loads(run(WORKED, "--json", "--sensitivity")[1])
    found = data.pop("sensitivity")
    assert data == json.loads(run(WORKED, "--json")[1])
    assert found.pop("rows")[0] == {
        "name": "c1",
        "activity": "5",
        "relation": "<=",
        "rhs": "5",
        "slack": "0",
        "dual": "1",
        "range": ["2", None],
    }
    assert found.pop("variables")[1] == {
        "name": "x2",
        "value": "3",
        "reduced_cost": "0",
        "cost": "1",
        "range": ["0", "2"],
    }
    assert found == {
        "degenerate": {"rows": [], "variables": []},
        "unique": True,
        "other_optimum": None,
    }


@pytest.mark.parametrize(
    ("text", "flags", "status", "cause"),
    [
        ("max x\nx - y <= 1", [], 0, "unbounded"),
        ("max x\nx + y <= -1", [], 0, "infeasible"),
        (WORKED + "int x1\n", [], 0, "not defined for an integer optimum"),
        (WORKED, ["--max-pairs", "0"], 3, "stopped"),
    ],
)
def test_it_says_why_there_is_no_report(run, text, flags, status, cause):
    code, out, err = run(text, "--sensitivity", "--json", *flags)
    assert code == status and json.loads(out)["sensitivity"] is None and cause in err
    assert cause in run(text, "--sensitivity", *flags)[2]


def test_a_relaxation_is_labelled(run):
    assert "relaxation's report" in run(WORKED + "int x1\n", "--sensitivity", "--relax")[1]


def test_floating_point_gives_a_report_that_is_marked(run):
    out = run(WORKED, "--sensitivity", "--arithmetic", "float")[1]
    assert out.splitlines()[-1] == "These figures were found in floating point, and are not proved."
    assert ["c1", "≈5", "≤", "5", "≈2", "≈no", "limit", "≈0", "≈1"] in map(
        str.split, out.split("\n")
    )
    data = json.loads(run(WORKED, "--sensitivity", "--arithmetic", "float", "--json")[1])
    assert data["sensitivity"]["rows"][0]["range"] == ["2.0", None]
    assert data["sensitivity"]["unique"] is None


def test_the_time_limit_stops_the_exact_ranges_and_keeps_the_answer(run, monkeypatch):
    monkeypatch.setattr("gjviz.cli.solving.writing_time", lambda *_: 0)
    code, out, err = run(WORKED, "--sensitivity", "--json")
    data = json.loads(out)
    assert (code, data["objective"], data["sensitivity"]) == (3, "7", None)
    assert "stopped the exact ranges" in err and "steps_cut_short" not in data
