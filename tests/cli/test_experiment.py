import csv
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import gjviz
from gjviz.cli.main import main
from gjviz.features.experiments.experiment import Experiment
from gjviz.features.experiments.plan import ExperimentPlan
from gjviz.formats import typed
from tests.export.reading import pdf_pages

CUBES = "experiment --family klee-minty --sizes 3,8 --rules dantzig,auto -o o.csv"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(Path(gjviz.__file__).parents[1]))


def rows(*names):
    found = csv.DictReader(Path("o.csv").read_text(encoding="utf-8").splitlines())
    return [" ".join(row[name] for name in names) for row in found]


def test_a_row_for_each_solve_and_a_limit_is_a_result():
    assert main(f"{CUBES} --max-pairs 100".split()) == 0
    assert Path("o.csv").read_text().startswith("family,k,n,rule,trial,status,pairs,cycled,seconds")
    assert rows("k", "rule", "status", "pairs", "cycled", "stopped_by") == [
        "3 dantzig optimal 7 false ",
        "3 auto optimal 1 false ",
        "8 dantzig limit 100 false pairs",
        "8 auto optimal 1 false ",
    ]


@pytest.mark.parametrize(
    ("suffix", "sign"),
    [("png", b"\x89PNG"), ("svg", b"Memory at the last P"), ("pdf", b"Memory at the last P")],
)
def test_storage_with_its_plots(suffix, sign):
    line = f"experiment --storage --sizes 3,5 --trials 1 --rules dantzig -o o.csv --plot p.{suffix}"
    assert main(line.split()) == 0
    assert rows("agree") == ["true"] * 2
    content = Path(f"p.{suffix}").read_bytes()
    if suffix == "pdf":
        [page] = pdf_pages(content)
        content = page.encode()
    assert sign in content


def test_a_bad_file_is_reported_once_and_the_rest_go_on(capsys):
    Path("in").mkdir()
    Path("in/a.txt").write_text("max x y")
    assert main(["experiment", "--folder", "in", "-o", "o.csv"]) == 2
    assert "none of its files" in capsys.readouterr().err
    Path("in/=b.txt").write_text("max x\nx <= 1")
    assert main(["experiment", "--folder", "in", "-o", "o.csv"]) == 0
    assert capsys.readouterr().err.count("a.txt, line 1") == 1
    assert rows("file", "status") == ["'=b.txt optimal"] * 3


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--sizes 5,x", "not a size"),
        ("--sizes 1,000", "write a thousand"),
        ("--sizes 0", "1 or more"),
        ("--sizes 5001", "too large"),
        ("--family transport --sizes 300", "too large"),
        ("--family klee-minty --sizes 201", "limit of 200"),
        ("--storage --sizes 101", "limit of 200"),
        ("--storage --arithmetic float", "needs exact"),
        ("--rules dantzig,best", "unknown rule"),
        ("--rules ,", "at least one rule"),
        ("--trials 0", "at least one trial"),
        ("--trials 99999999999", "the limit is 20,000"),
        ("--time-limit nan", "0 or more"),
        ("--family folder", "which folder"),
        ("--folder none", "no such file"),
        ("--folder . --family sparse", "cannot be used"),
        ("--folder . -o mine.csv", "already uses"),
        ("-o none/o.csv", "no such file"),
        ("-o .", "is a folder"),
        ("--plot p.gif", "must end in"),
        ("--plot none/p.png", "no such file"),
    ],
)
def test_bad_arguments_are_refused_before_any_work(arguments, cause, capsys, monkeypatch):
    monkeypatch.delattr(Experiment, "poll")
    Path("mine.csv").write_text("kept")
    assert main(f"experiment -o o.csv {arguments}".split()) == 2
    assert cause in capsys.readouterr().err
    assert [path.read_text() for path in Path().iterdir()] == ["kept"]


def test_workers_do_not_run_the_callers_script_and_load_no_qt():
    Path("caller.py").write_text(
        f"from gjviz.cli.main import main\nprint('once')\nmain({CUBES.split()})"
    )
    tracing = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    done = subprocess.run([sys.executable, "caller.py"], capture_output=True, env=tracing)
    assert done.stdout.split() == [b"once"] and len(rows("k")) == 4
    assert (
        done.stderr.count(b"gjviz.features.experiments.worker") > 1
        and b"PySide6" not in done.stderr
    )


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
def test_ctrl_c_writes_the_finished_rows():
    """The warning about the last file shows that work is under way."""
    Path("in").mkdir()
    for number in range(2 * os.cpu_count()):
        Path(f"in/a{number}.txt").write_text("max x\nx <= 1")
    Path("in/b.txt").write_text("max x y")
    cube = ExperimentPlan(family="klee-minty", sizes=[40]).tasks()[0].case.problem()
    Path("in/c.txt").write_text(typed.write(cube))
    line = "-m gjviz experiment --folder in --rules dantzig --max-pairs 999999999 -o o.csv"
    with subprocess.Popen(
        [sys.executable, *line.split()], stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as process:
        assert "b.txt" in process.stderr.readline()
        os.killpg(process.pid, signal.SIGINT)
        (message,) = process.stderr.readlines()  # it ends only once every worker has
    assert process.returncode == 130 and "interrupted after" in message
    assert set(rows("status")) == {"optimal"}
