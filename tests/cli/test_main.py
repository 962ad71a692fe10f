import json
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import gjviz
from gjviz.cli.main import main
from gjviz.formats.files import save_file
from gjviz.formats.kinds import SAVED
from gjviz.formats.saved import SavedFile, SavedSolve
from gjviz.methods.pivoting.record import PivotRecord
from gjviz.methods.table import solve
from gjviz.solver.lp.options import Options

WORKED = "max 2 x1 + x2\nx1 + x2 <= 5\nx1 <= 2\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("p.txt", WORKED)


@pytest.fixture
def run(capsys):
    return lambda line: (main(line.split()), *capsys.readouterr())


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")


def titles():
    lines = Path("o.csv").read_text(encoding="utf-8-sig").splitlines()
    return [line.split(" · ")[1].split(",")[0] for line in lines if " · " in line]


def process(line, python=(), stdout=subprocess.PIPE, **variables):
    """The real command, with no display."""
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    env = {name: value for name, value in os.environ.items() if name not in hidden} | variables
    command = [sys.executable, *python, "-m", "gjviz", *line.split()]
    return subprocess.run(command, env=env, stdout=stdout, stderr=subprocess.PIPE, timeout=60)


def test_steps_are_aligned_marked_and_explained(run):
    status, out, err = run("solve p.txt --steps")
    assert (status, err) == (0, "")
    for text in (
        "Optimal: 7, proved",
        "x2 = 3",
        "[7]",
        "(−2/7)",
        "β",
        "q): −1/7",
        "x2 replaces t2",
    ):
        assert text in out
    for block in out.split("\n\n"):
        bars = {tuple(i for i, c in enumerate(line) if c == "|") for line in block.splitlines()}
        assert len(bars - {()}) <= 1


def test_warnings_leave_the_json_clean(run):
    write("p.txt", "min x\nx >= -3")
    status, out, err = run("solve p.txt --json")
    assert (status, json.loads(out)["objective"]) == (0, "-3")
    assert err.startswith("gjviz: warning:")


@pytest.mark.parametrize("options", ["--json --steps", "--steps"])
def test_an_answer_past_4300_digits_is_printed_whole(run, options):
    write("p.txt", "max x\nx <= " + "7" * 5000)
    status, out, _ = run(f"solve p.txt {options}")
    assert status == 0 and "7" * 5000 in out


@pytest.mark.parametrize(
    "line",
    [
        "solve p.txt --max-pairs 1",
        "solve p.txt --time-limit 0",
        "export p.txt -o o.csv --max-pairs 0",
    ],
)
def test_a_limit_gives_status_3(run, line):
    assert run(line)[0] == 3


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve bad.txt", "bad.txt, line 2"),
        ("solve absent.txt", "absent.txt"),
        ("solve", "FILE"),
        ("slove p.txt", "gjviz --help"),
        ("solve p.txt --rule best", "least-index"),
        ("solve p.txt --max-pairs -1", "0 or more"),
        ("solve p.txt --time-limit nan", "seconds"),
        ("export p.txt -o o.doc", ".svg"),
        ("export p.txt -o o.csv --step P3", "P0 to P2"),
        ("export p.txt -o o.csv --step 99", "no step 99"),
        ("export p.txt -o o.csv --step first", "last, all"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(run, line, cause):
    write("bad.txt", "max x\nx * y <= 1")
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize(
    ("option", "title"),
    [("", "P2"), ("--step P1", "P1"), ("--step 0", "Start"), ("--step 1", "P0")],
)
def test_export_chooses_the_step(run, option, title):
    assert run(f"export p.txt -o o.csv --view compact {option}") == (0, "", "")
    assert titles() == [title]


def test_a_saved_file_brings_its_rule_moves_and_step(run):
    options = Options(rule="least-index")
    trace = solve(gjviz.parse(WORKED), options).trace
    save_file(
        Path("p.gjviz"),
        SavedFile(WORKED, options, SavedSolve(WORKED, PivotRecord(trace.moves()[:1]), 1)),
        SAVED,
    )
    command = "solve --json --steps"
    assert run(f"{command} p.gjviz") == run(f"{command} p.txt --rule least-index")
    assert run(f"{command} p.gjviz --rule auto") == run(f"{command} p.txt")
    assert run(f"{command} p.gjviz") != run(f"{command} p.txt")
    assert run("export p.gjviz -o o.csv")[0] == 0
    assert titles() == ["P0"]
    run("export p.gjviz -o o.csv --step all")
    assert titles() == ["Start", "P0", "P0 → P1"]
    run("export p.gjviz -o o.csv --rule auto")
    assert titles() == ["P2"]


def test_version_and_help(run):
    assert run("--version")[1].startswith("gjviz 0")
    assert all(run(f"{name} --help")[0] == 0 for name in ("", "solve", "export"))


def test_a_file_goes_to_the_window(run, monkeypatch):
    opened = []
    app = SimpleNamespace(run_window=lambda path: opened.append(path) or 0)
    monkeypatch.setitem(sys.modules, "gjviz.gui.app", app)
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    assert (run("p.txt")[0], run("")[0], opened) == (0, 0, [Path("p.txt"), None])


def test_ctrl_c_gets_one_line(run, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("gjviz.cli.solving.solve", interrupt)
    assert run("solve p.txt") == (130, "", "gjviz: interrupted\n")


def test_solve_loads_no_qt_and_suits_an_ascii_console():
    done = process("solve p.txt --steps", ["-X", "importtime"], PYTHONIOENCODING="ascii")
    assert done.returncode == 0 and b"PySide6" not in done.stderr
    assert b"(-2/7)" in done.stdout and b"\\" not in done.stdout


def test_an_mps_file_is_solved_without_the_grammar_or_the_views(run):
    assert run("convert p.txt p.mps")[0] == 0
    done = process("solve p.mps --json --arithmetic float", ["-X", "importtime"])
    assert done.returncode == 0 and b"scipy.linalg" in done.stderr
    for unused in (b"gjviz.formats.typed.", b"gjviz.features", b"numpy.f2py."):
        assert unused not in done.stderr


def test_a_file_that_a_rule_leaves_open_is_written_out():
    Path("mine.py").write_text(
        "log = open('log.txt', 'wb', buffering=4096)\n"
        "def rule(step):\n"
        "    log.write(b'called')\n"
        "    i = step.negative_rows[0]\n"
        "    return i, min(step.candidates(i), default=None)\n",
        encoding="utf-8",
    )
    assert process("solve p.txt --rule mine.py:rule").returncode == 0
    assert Path("log.txt").read_bytes().startswith(b"called")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_the_worked_example_is_printed():
    done = process("")
    assert done.returncode == 0 and b"no display" in done.stderr and b"Optimal: 7" in done.stdout


def test_with_no_display_a_textbook_method_prints_the_steps_that_solve_does(run):
    Path("m.txt").write_text("min 4x1 + x2\n3x1 + x2 = 3\n4x1 + 3x2 >= 6\nx1 + 2x2 <= 4")
    gjviz.trace(gjviz.load("m.txt"), method="two-phase").save("m.gjviz")
    printed = process("m.gjviz", PYTHONIOENCODING="utf-8").stdout.decode()
    assert printed.splitlines() == run("solve m.gjviz --steps")[1].splitlines()


def test_a_picture_needs_no_display():
    assert process("export p.txt -o o.png --step all").returncode == 0
    assert Path("o.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows reports a closed pipe differently")
def test_a_closed_pipe_ends_quietly():
    parsed, writing = os.pipe()
    os.close(parsed)
    done = process("solve p.txt", stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_terminal_sees_progress_that_is_wiped_when_ctrl_c_stops_it(run, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("gjviz.cli.progress._EVERY", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    monkeypatch.setattr("gjviz.solver.lp.run.read_result", interrupt)
    status, out, err = run("solve p.txt")
    assert (status, out) == (130, "")
    assert "Solving: P1, objective 5" in err
    assert err.endswith(" \rgjviz: interrupted\n")
