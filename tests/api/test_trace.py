import io
import json
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from unittest import mock

import nbformat
import pytest
from nbclient import NotebookClient

import gjviz
from gjviz.api.window import serve
from gjviz.cli.main import main
from gjviz.formats import files

MIXED = "min 4x + y\n3x + y = 3\n4x + 3y >= 6\nx + 2y <= 4\n"
INTEGER = "max 5x + 8y\nx + y <= 6\n5x + 9y <= 45\nint x, y"


def as_json(value):
    if isinstance(value, dict):
        return {key: as_json(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [*map(as_json, value)]
    return str(value) if type(value) is Fraction else value


@pytest.mark.parametrize("method", ["pairs", "two-phase", "big-m"])
@pytest.mark.parametrize("arithmetic", ["auto", "float"])
def test_steps_and_sensitivity_are_those_of_the_json(tmp_path, capsys, method, arithmetic):
    (path := tmp_path / "p.txt").write_text(MIXED)
    flags = ["--json", "--steps", "--sensitivity", "--method", method, "--arithmetic", arithmetic]
    main(["solve", str(path), *flags])
    data = json.loads(capsys.readouterr().out)
    trace = gjviz.trace(gjviz.load(path), arithmetic=arithmetic, method=method)
    told = data["steps"] + data.get("phase_one", {}).get("steps", [])
    for step, wanted in zip([*trace.steps, *trace.phase_one], told, strict=True):
        for key in ("op", "tableau", "compact", "beta", "ratio"):
            assert as_json(getattr(step, key)) == wanted[key]
        places = [None if each is None else each + 1 for each in (step.row, step.column)]
        assert places == [wanted.get("row"), wanted.get("column")]
        assert (step.q, step.last_row) == ([row[-1] for row in step.tableau], step.tableau[-1])
    if trace.result.proved:
        assert as_json(trace.sensitivity()) == data["sensitivity"]


def test_looking_ahead_gives_the_first_pivot_that_the_solve_then_makes():
    trace = gjviz.trace(gjviz.parse("max 2x1 + x2; x1 + x2 <= 5; x1 <= 2"))
    for start, pivoted in ((1, 2), (3, 5)):  # the second pair needs the last row added
        made = trace.steps[pivoted]
        ahead = trace.steps[start].after(made.row)
        assert (ahead.tableau, ahead.moves, ahead.basis) == (made.tableau, made.moves, made.basis)
        assert ahead.candidates() == trace.steps[start].candidates(made.row)
        assert 'class="unit' in ahead._repr_html_()
    assert len(trace.steps) == 7
    with pytest.raises(gjviz.InputError, match="not negative in row 0"):
        trace.steps[1].after(0)


@pytest.mark.parametrize("text", [MIXED, INTEGER, "max x; x >= 1", "max x; x <= 1; x >= 2"])
def test_a_saved_trace_opens_with_the_same_moves_and_answer(tmp_path, text):
    trace = gjviz.trace(gjviz.parse(text), rule="least-index")
    trace.save(tmp_path / "p.gjviz")
    solution = files.restore(files.open_file(tmp_path / "p.gjviz")[0])
    assert solution.result == trace.result


def test_an_export_is_the_command_line_s(qapp, tmp_path):
    (source := tmp_path / "p.txt").write_text(INTEGER)
    trace = gjviz.trace(gjviz.load(source))
    for name, options, flags in [
        ("a.tex", {}, "--step all"),
        ("b.csv", {}, ""),
        ("d.tex", {"step": "ALL"}, "--step ALL"),
        (
            "c.csv",
            {"step": "P0", "node": 2, "view": "compact"},
            "--step P0 --node 2 --view compact",
        ),
    ]:
        trace.export(tmp_path / name, **options)
        ours = (tmp_path / name).read_bytes()
        assert main(["export", str(source), "-o", str(tmp_path / name), *flags.split()]) == 0
        assert ours == (tmp_path / name).read_bytes()


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: gjviz.solve("max x"), r"gjviz\.parse\(text\)$"),
        (lambda: gjviz.trace("afiro.mps"), r"gjviz\.load\(path\)$"),
        (lambda: gjviz.solve([1, 2]), "from_linprog"),
        (lambda: gjviz.parse(Path("p.txt")), "gjviz.load"),
        (lambda: gjviz.parse("afiro.mps"), "gjviz.load"),
        (lambda: gjviz.load("max x; x <= 1"), "gjviz.parse"),
        (lambda: gjviz.load(None), "path"),
        (lambda: gjviz.trace(gjviz.parse(MIXED), pairs=3), "max_pairs"),
        (lambda: gjviz.solve(gjviz.parse(MIXED), rule=3), "file.py:name"),
        (lambda: gjviz.trace(gjviz.parse(MIXED)).save("p.pdf"), "export"),
        (lambda: gjviz.trace(gjviz.parse(MIXED)).export("p.png", view="x"), "compact"),
        (lambda: gjviz.trace(gjviz.parse(INTEGER)).sensitivity(), "relaxation"),
    ],
)
def test_a_wrong_argument_is_told_what_to_do(call, advice):
    with pytest.raises(gjviz.InputError, match=advice):
        call()


def test_a_notebook_s_views_load_no_qt_and_keep_names_as_text():
    script = """
import sys, gjviz
problem = gjviz.parse('max "<b>x" + y; "<b>x" + 2y <= 3; int y')
trace = gjviz.trace(problem)
for each in (problem, trace.steps[1], trace):
    assert "lt;b&" in each._repr_html_() and "<b>x" not in each._repr_html_()
assert problem._repr_latex_() is None and "PySide6" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_large_solve_shows_in_brief():
    size = 150
    rows = [[int(i == j) for j in range(size)] for i in range(size)]
    trace = gjviz.trace(gjviz.Problem.from_arrays(rows, [1] * size, [1] * size))
    assert "too large to play" in trace._repr_html_()
    assert "301 × 601" in (shown := trace.steps[8]._repr_html_()) and len(shown) < 20_000


def test_the_example_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    book = nbformat.read(Path(__file__).parents[2] / "docs" / "notebook.ipynb", as_version=4)
    NotebookClient(book, timeout=120).execute()
    problem, trace, step, *_, cycles = (
        cell.outputs[0].data for cell in book.cells if "outputs" in cell
    )
    assert r"\le" in problem["text/latex"] and "maximise" in problem["text/plain"]
    assert "<iframe" in trace["text/html"] and "pivot" in step["text/html"]
    assert cycles["text/plain"] != "{}"


@pytest.mark.parametrize("name", ["least-index", "imported.py:rule", "auto"])
def test_show_hands_the_moves_to_a_window_of_its_own(app, monkeypatch, tmp_path, name):
    code = "def rule(s): i = s.negative_rows[0]; return i, min(s.candidates(i), default=None)"
    (tmp_path / "imported.py").write_text(code)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "imported", raising=False)
    own = import_module("imported").rule
    rule = {"imported.py:rule": own, "auto": lambda step: own(step)}.get(name, name)
    trace, pipe = gjviz.trace(gjviz.parse(INTEGER), rule), io.BytesIO()
    pipe.close = lambda: pipe.seek(0)
    monkeypatch.setattr(subprocess, "Popen", mock.Mock(return_value=mock.Mock(stdin=pipe)))
    trace.show()
    monkeypatch.setattr(sys, "stdin", mock.Mock(buffer=pipe))
    monkeypatch.setattr(sys, "argv", subprocess.Popen.call_args.args[0][2:])
    monkeypatch.setattr("gjviz.gui.app.run_window", lambda _, start: start(app.session))
    serve()
    app.settle()
    assert app.playback.answer.result == trace.result
    assert (app.widget("ruleBox").currentText(), app.session.save_path) == (name, None)
    assert ("not loaded" in app.widget("entryWarnings").toPlainText()) == (name == "auto")


@pytest.mark.parametrize("method", ["pairs", "two-phase", "big-m", "dual-simplex"])
def test_each_step_has_a_point_and_the_objective_there(method):
    problem = gjviz.parse("min 4x + y - z + 7\n3x + y = 3\n4x + 3y >= 6\n1 <= z <= 2\ny free")
    trace = gjviz.trace(problem, method=method)
    for step in (*trace.phase_one, *trace.steps):
        assert step.objective == 4 * step.point["x"] + step.point["y"] - step.point["z"] + 7
    assert (step.objective, step.point) == (trace.result.objective, trace.result.variables)
    assert len({step.objective for step in (*trace.phase_one, *trace.steps)}) > 1


@pytest.mark.parametrize("method", ["two-phase", "big-m"])
def test_tableaux_are_those_of_the_json(tmp_path, capsys, method):
    (path := tmp_path / "p.txt").write_text(MIXED)
    main(["solve", str(path), "--json", "--steps", "--method", method])
    tableaux = gjviz.trace(gjviz.load(path), method=method).tableaux
    assert as_json([*tableaux]) == json.loads(capsys.readouterr().out)["tableaux"]
    assert ("7M − 4" in tableaux[0]._repr_html_()) == (method == "big-m")
    assert not gjviz.trace(gjviz.load(path)).tableaux


def test_saved_moves_are_loaded_and_the_text_is_kept_as_typed(tmp_path):
    text, path = f"# Exercise 3\n{MIXED}", tmp_path / "mine.gjviz"
    cut_short = gjviz.trace(gjviz.parse(text), "least-index", max_pairs=1)
    cut_short.save(path)
    loaded = gjviz.load_trace(path)
    assert loaded.result == cut_short.result and loaded.steps[-1].moves == cut_short.steps[-1].moves
    assert files.open_file(path)[0].text == text
    gjviz.trace(replace(loaded.problem, maximise=True)).save(path)
    assert gjviz.load(path).maximise
    gjviz.parse(text).save(path)
    for other, cause in ((path, "holds no moves"), (tmp_path / "p.mps", "only a .gjviz file")):
        with pytest.raises(gjviz.InputError, match=cause):
            gjviz.load_trace(other)


@pytest.mark.parametrize(
    ("name", "flags", "options"),
    [
        ("a.md", "--step all --title T --no-ranges", {"title": "T", "ranges": False}),
        ("a.tex", "--step 3 --rows 1-2 --digits 3", {"step": 3, "rows": "1-2", "digits": 3}),
        ("a.md", "--variants 2 --one-file --seed 5", {"variants": 2, "one_file": True, "seed": 5}),
        ("a.md", "--hints", {"hints": True}),
        (
            "a.csv",
            "--book cj-zj --z-row top --min-as-max",
            {"book": "cj-zj", "z_row": "top", "min_as_max": True},
        ),
    ],
)
def test_export_writes_what_the_command_writes(tmp_path, name, flags, options):
    (path := tmp_path / "p.txt").write_text(MIXED)
    command, script = folders = tmp_path / "command", tmp_path / "script"
    for folder in folders:
        folder.mkdir()
    main(["export", str(path), "-o", str(command / name), "--method", "big-m", *flags.split()])
    gjviz.trace(gjviz.load(path), method="big-m").export(script / name, **options)
    written, wanted = ({f.name: f.read_bytes() for f in folder.iterdir()} for folder in folders)
    assert written and written == wanted


def test_export_names_an_option_that_it_lacks(tmp_path):
    trace = gjviz.trace(gjviz.parse(MIXED))
    for options, cause in (({"colour": 1}, "no option colour"), ({"slacks": "q"}, "s, S, x")):
        with pytest.raises(gjviz.InputError, match=cause):
            trace.export(tmp_path / "a.md", **options)


def test_the_conflict_the_dual_the_cuts_and_the_writers_can_be_reached(tmp_path):
    clash = gjviz.trace(gjviz.parse("max x\na: x <= 1\nb: x + y <= 9\nc: x >= 2"))
    assert clash.conflict() == {"rows": ["a", "c"], "bounds": []}
    problem = gjviz.parse(MIXED)
    assert gjviz.solve(problem.dual()).objective == gjviz.solve(problem).objective
    cut = gjviz.trace(gjviz.parse(INTEGER), cuts="only").cuts[0]
    assert sum(a * {"x": 0, "y": 5}[name] for name, a in cut["terms"].items()) <= cut["upper"]
    for name, form in (("p.lp", None), ("p.mps", "fixed"), ("p.xlsx", "solver"), ("p.txt", None)):
        problem.save(tmp_path / name, form)
        assert gjviz.solve(gjviz.load(tmp_path / name)).objective == Fraction(17, 5)
    assert (tmp_path / "p.txt").read_text() == MIXED
    assert str(problem).startswith("minimise") and "≥ 6" in str(problem)


def test_a_trace_shows_its_answer_and_last_tableau_outside_the_frame():
    shown = gjviz.trace(gjviz.parse('max "$x$"\n3 "$x$" <= 2'), method="simplex")._repr_html_()
    beside = shown.partition("</iframe>")[2]
    assert "Optimal: 2/3" in beside and "<table" in beside and "mathjax_ignore" in beside
