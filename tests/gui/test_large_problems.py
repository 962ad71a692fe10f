import random
import threading
from fractions import Fraction

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from gjviz.cancellation import checkpoint
from gjviz.export import csv
from gjviz.features.dual import pane as dual_pane
from gjviz.formats.examples import examples
from gjviz.gui.exporting import dialog as export_dialog
from gjviz.solver.linalg.types import SingularBasis
from gjviz.solver.trace import trace as traces
from gjviz.state import session


def dense(size):
    draw = random.Random(1).randint

    def terms():
        return " + ".join(f"{draw(1, 9)}x{j + 1}" for j in range(size))

    return "\n".join([f"max {terms()}", *(f"{terms()} <= {draw(90, 99)}" for _ in range(size))])


def klee_minty(size):
    """Dantzig's rule would take 2ⁿ pairs."""
    rows = (
        " + ".join([*(f"{2 ** (i - j + 1)}x{j + 1}" for j in range(i)), f"x{i + 1}"])
        + f" <= {5 ** (i + 1)}"
        for i in range(size)
    )
    objective = " + ".join(f"{2 ** (size - 1 - j)}x{j + 1}" for j in range(size))
    return "\n".join([f"max {objective}", *rows])


@pytest.fixture
def large(app, tmp_path):
    (tmp_path / "large.txt").write_text(dense(55), encoding="utf-8")
    app.with_file("open", tmp_path / "large.txt")
    app.playback.go_to_pair(3)
    return app


@pytest.fixture
def solving_for_ever(app, qtbot):
    app.editor.setPlainText(klee_minty(30))
    app.session.choose(rule="dantzig")
    qtbot.waitUntil(lambda: app.session.running_series is not None)
    return app


def title(app):
    return app.panes.tableau.title.text()


def pivot_cell(app):
    return app.tableau.model().index(*app.tableau.cells.grid.focus())


def test_plots_grow_and_a_stopped_solve_shows_its_steps(solving_for_ever, qtbot):
    app = solving_for_ever
    reading = app.panes.plot.objective.reading
    first = reading.text()
    qtbot.waitUntil(lambda: reading.text() != first)
    assert app.window.progress.label.text().startswith("Solving: P")
    app.click("cancel")
    pairs = app.playback.lp.trace.pairs
    assert pairs > 2 and app.headline() == f"Stopped after {pairs:,} pairs"
    assert app.playback.index == app.playback.last and reading.text().endswith(f"P{pairs}")


def test_a_solve_that_is_stopped_within_a_pair_keeps_its_whole_pairs(app, qtbot, monkeypatch):
    solve, stuck = session.solve, threading.Event()

    def slow_solve(problem, options, watch):
        def hold_up(builder):
            watch(builder)
            while builder.trace.pairs == 1:
                stuck.set()
                checkpoint()

        return solve(problem, options, hold_up)

    monkeypatch.setattr(session, "solve", slow_solve)
    app.session.solve()
    qtbot.waitUntil(stuck.is_set)
    app.click("cancel")
    assert app.headline() == "Stopped after 1 pair"


def test_typing_during_a_solve_is_kept(solving_for_ever, qtbot):
    app = solving_for_ever
    qtbot.keyClicks(app.editor, "# note")
    app.click("cancel")
    assert "# note" in app.editor.text() and "Stopped" in app.headline()


def test_another_problem_takes_the_place_of_a_running_solve(solving_for_ever):
    app = solving_for_ever
    with app.answering(QMessageBox.Discard):
        app.open_example(examples()[0])
    app.settle()
    assert app.editor.text() == examples()[0].text and app.headline() == "Optimal: 7, proved"
    assert app.panes.plot.objective.reading.text() == "0 at P0"


def test_closing_ends_a_solve(solving_for_ever):
    with solving_for_ever.answering(QMessageBox.Discard):
        assert solving_for_ever.window.close()
    assert not solving_for_ever.session.jobs.busy


def test_a_cancelled_export_leaves_the_old_file_and_closing_asks(large, tmp_path, monkeypatch):
    path = tmp_path / "step.csv"
    path.write_text("old")

    def render_for_ever(grids, notation, render=csv.render):
        while True:
            render(grids, notation)

    monkeypatch.setattr(csv, "render", render_for_ever)
    with monkeypatch.context() as patch:
        patch.setattr(large, "settle", lambda: None)
        large.export(path)
    large.qtbot.waitUntil(lambda: "Exporting" in large.window.progress.label.text())
    with large.answering(QMessageBox.No):
        assert not large.window.close()
    large.click("cancel")
    assert path.read_text() == "old"


def test_approximate_numbers_say_so(large):
    large.settle()
    assert title(large).endswith("approximate")
    for role in (Qt.ToolTipRole, Qt.AccessibleTextRole):
        assert "approximate" in pivot_cell(large).data(role)
    assert "ratio ≈" in large.panes.compact.headline.text()
    assert large.panes.plot.ratio.reading.text().startswith("≈")


def test_exact_numbers_arrive_from_another_thread_and_exports_follow(
    large, qtbot, monkeypatch, tmp_path
):
    exact = large.playback.lp.trace.view(exact=True).tableau(large.playback.index)
    value = exact.full(*large.tableau.cells.grid.focus())
    threads, dictionary_at = set(), traces.dictionary_at

    def noting(position, exact):
        if exact:
            threads.add(threading.current_thread())
        return dictionary_at(position, exact)

    monkeypatch.setattr(traces, "dictionary_at", noting)
    qtbot.mouseClick(large.panes.exact, Qt.LeftButton)
    qtbot.waitUntil(lambda: title(large).endswith("· exact"))
    assert Fraction(pivot_cell(large).data().replace("−", "-")) == value
    assert "approximate" not in pivot_cell(large).data(Qt.ToolTipRole)
    large.export(tmp_path / "step.csv")
    assert f",{value}," in (tmp_path / "step.csv").read_text(encoding="utf-8")
    assert threads and threading.main_thread() not in threads

    large.click("nextStep")
    qtbot.waitUntil(lambda: title(large).endswith("first pivot · exact"))
    large.click("exactNumbers")
    assert title(large).endswith("approximate")


def test_a_step_with_no_exact_tableau_stays_approximate(large, qtbot, monkeypatch):
    def singular(position, exact, dictionary_at=traces.dictionary_at):
        if exact:
            raise SingularBasis
        return dictionary_at(position, exact)

    monkeypatch.setattr(traces, "dictionary_at", singular)
    large.click("exactNumbers")
    qtbot.waitUntil(lambda: "no exact tableau" in title(large))
    assert "approximate" in pivot_cell(large).data(Qt.ToolTipRole)


def test_the_arithmetic_is_chosen_in_the_menu_and_saved(large, qtbot, tmp_path):
    proved = large.headline()
    large.click("arithmeticExact")
    qtbot.waitUntil(lambda: title(large).endswith("· exact"))
    assert large.headline() == proved and not large.panes.exact.isVisible()
    large.click("arithmeticFloat")
    assert large.headline().endswith(", not proved")
    assert "is not proved" in large.panes.answer.body.toPlainText()[:100]
    large.with_file("saveAs", tmp_path / "float.gjviz")
    large.click("new")
    assert large.action("arithmeticAuto").isChecked()
    large.with_file("open", tmp_path / "float.gjviz")
    assert large.action("arithmeticFloat").isChecked()


def test_a_solve_is_not_saved_under_options_that_would_refuse_it(app, tmp_path):
    app.solve("max x\n2x <= 3\nint x")
    app.click("relax")
    assert "3/2" in app.headline()
    app.click("relax")
    app.with_file("saveAs", tmp_path / "whole.gjviz")
    app.click("new")
    app.with_file("open", tmp_path / "whole.gjviz")
    assert "int x" in app.editor.text()


def held(work, release):
    """The same work, which waits to be released or cancelled."""

    def waiting(*arguments):
        while not release.wait(0.01):
            checkpoint()
        return work(*arguments)

    return waiting


def test_a_large_dual_is_formed_in_the_background(large, monkeypatch):
    release, problem = threading.Event(), large.playback.answer.problem
    objective = large.playback.answer.result.objective
    monkeypatch.setattr(dual_pane, "dual_text", held(dual_pane.dual_text, release))
    large.action("openDual").trigger()
    assert "Forming the dual" in large.window.progress.label.text()
    large.click("cancel")
    assert large.playback.answer.problem is problem
    release.set()
    large.click("openDual")
    answer = large.playback.answer
    assert not answer.problem.maximise and answer.result.objective == objective


@pytest.mark.parametrize("typed_meanwhile", [False, True])
def test_a_long_text_is_read_in_the_background(app, monkeypatch, typed_meanwhile):
    release, before, text = threading.Event(), app.session.document.text, dense(55)
    monkeypatch.setattr(session.ParsedText, "of", held(session.ParsedText.of, release))
    app.session.open_text("Long", text, app.session.options)
    assert app.session.document.text == before
    assert "Reading Long" in app.window.progress.label.text()
    if typed_meanwhile:
        app.editor.setPlainText(text := "max x\nx <= 1")
    release.set()
    app.settle()
    assert app.session.document.text == text


def test_a_slow_preview_says_that_it_is_being_made(large, monkeypatch):
    release = threading.Event()
    monkeypatch.setattr(export_dialog, "preview", held(export_dialog.preview, release))
    large.action("export").trigger()
    note = large.window.findChild(export_dialog.ExportDialog).preview.note
    assert note.text() == "Making the preview…"
    release.set()
    large.settle()
    assert note.text() != "Making the preview…"


def test_too_many_cells_for_an_image_are_refused(large):
    large.tableau.setFocus()
    large.action("copyAsImage").trigger()
    assert "up to 1,000 cells, and this has 24,531" in large.window.findChild(QMessageBox).text()
