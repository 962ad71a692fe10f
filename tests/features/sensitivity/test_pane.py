import threading
import time

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDockWidget

from gjviz.display.numbers.numerals import Notation
from gjviz.features.sensitivity import model as sensitivity
from gjviz.features.sensitivity.pane.panel import SensitivityPane

THIRDS = "max 2x + y\n3x + 3y <= 5\nx <= 1"


@pytest.fixture
def dock(app):
    dock = QDockWidget("Ranges", app.window)
    dock.setObjectName("Ranges")
    app.window.addDockWidget(Qt.BottomDockWidgetArea, dock)
    dock.hide()
    return dock


@pytest.fixture
def pane(app, dock):
    app.solve(THIRDS)
    dock.setWidget(SensitivityPane(app.session, app.window.appearance))
    return dock.widget()


@pytest.fixture
def work(monkeypatch):
    """Notes each analysis, and holds it up while `gate` is clear."""

    def held(solution):
        held.calls += 1
        while not held.gate.is_set():
            time.sleep(0.001)
        return analyse(solution)

    analyse, held.calls, held.gate = sensitivity.first_report, 0, threading.Event()
    held.gate.set()
    monkeypatch.setattr(sensitivity, "first_report", held)
    yield held
    held.gate.set()


def show(app, dock):
    dock.show()
    dock.raise_()
    app.qtbot.waitUntil(dock.widget().rows.isVisible)


def line(view, row):
    return [view.model().index(row, j).data() for j in range(view.model().columnCount())]


def test_it_shows_a_solve_made_before_it_and_follows_the_notation(app, dock, pane, work):
    show(app, dock)
    assert line(pane.rows, 0) == ["row 1", "5", "≤", "5", "3", "no limit", "0", "1/3"]
    assert line(pane.variables, 1) == ["y", "2/3", "1", "0", "2", "0"]
    assert pane.note.text().startswith("The optimum is unique.")
    app.playback.set_notation(Notation.DECIMALS)
    assert line(pane.rows, 0)[-1] == "≈0.333333" and work.calls == 1


@pytest.mark.parametrize("behind_a_tab", [False, True])
def test_it_does_no_work_out_of_sight(app, dock, pane, work, behind_a_tab):
    show(app, dock)
    if behind_a_tab:
        app.window.tabifyDockWidget(dock, app.panes.docks["Plots"])
        app.panes.docks["Plots"].raise_()
    else:
        dock.hide()
    app.qtbot.waitUntil(lambda: pane.visibleRegion().isEmpty())
    app.solve("max z\nz <= 7")
    assert work.calls == 1
    show(app, dock)
    assert line(pane.variables, 0)[:2] == ["z", "7"]


def test_it_says_why_there_is_nothing_to_show(app, dock, pane):
    show(app, dock)
    app.solve("max x\nx - y <= 1")
    assert "unbounded" in pane.note.text() and not pane.rows.isVisible()
    app.type("max x; x <=")
    app.qtbot.waitUntil(lambda: pane.note.text().startswith("Before your edit"))


def test_an_integer_optimum_has_no_ranges_but_its_relaxation_has(app, dock, pane):
    show(app, dock)
    app.solve(THIRDS + "\nint y")
    assert "not defined for an integer optimum" in pane.note.text() and not pane.rows.isVisible()
    app.session.choose(relax=True)
    app.qtbot.waitUntil(pane.rows.isVisible)
    assert "relaxation's report" in pane.note.text()


def test_cancelled_work_waits_to_be_asked_for(app, dock, pane, work):
    work.gate.clear()
    dock.show()
    app.qtbot.waitUntil(lambda: work.calls == 1)
    assert "Working" in pane.note.text()
    app.action("cancel").trigger()
    work.gate.set()
    app.settle()
    assert "not finished" in pane.note.text() and work.calls == 1
    app.qtbot.mouseClick(pane.again, Qt.LeftButton)
    app.qtbot.waitUntil(pane.rows.isVisible)
    assert not pane.again.isVisible()


def test_work_is_dropped_on_hiding_and_starts_again_on_showing(app, dock, pane, work):
    work.gate.clear()
    dock.show()
    app.qtbot.waitUntil(lambda: work.calls == 1)
    dock.hide()
    assert not app.session.jobs.labels()
    work.gate.set()
    show(app, dock)
    assert work.calls == 2


def test_cells_are_copied_as_tab_separated_text(app, dock, pane):
    show(app, dock)
    view = pane.variables
    for cell, modifier in (((0, 0), Qt.NoModifier), ((1, 1), Qt.ShiftModifier)):
        app.qtbot.mouseClick(view.viewport(), Qt.LeftButton, modifier, app.cell_centre(view, *cell))
    app.press(Qt.Key_C, Qt.ControlModifier)
    assert QApplication.clipboard().text() == "x\t1\ny\t2/3\n"
    app.press(Qt.Key_A, Qt.ControlModifier)
    app.press(Qt.Key_C, Qt.ControlModifier)
    assert QApplication.clipboard().text().startswith("Variable\tValue\tCost\t")


def test_a_long_report_cuts_no_number_short(app, dock, pane):
    rows = [f"x{i} <= {'1' if i % 2 == 0 else '0.00000123456789'}" for i in range(210)]
    app.load("\n".join(["max " + " + ".join(f"x{i}" for i in range(210)), *rows]))
    show(app, dock)
    view, model = pane.rows, pane.rows.model()
    for column in range(1, model.columnCount()):
        widest = view.fontMetrics().horizontalAdvance(model.index(1, column).data())
        assert widest + 8 <= view.columnWidth(column)


def test_a_column_is_rounded_whole_or_not_at_all(app):
    app.load("max x + y\n3x <= 1\n100003y <= 100000")
    app.click("showSensitivity")
    model = app.widget("sensitivityVariables").model()
    assert all(model.index(row, 1).data().startswith("≈") for row in range(2))
    assert model.index(0, 2).data() == "1"


def test_a_large_report_comes_rounded_and_turns_exact_where_it_is_in_view(app, dock, pane):
    rows = [f"3 x{i} + x{i + 1} <= 7" for i in range(1, 150)] + ["x150 <= 1"]
    app.load("\n".join(["max " + " + ".join(f"x{i}" for i in range(1, 151)), *rows]))
    show(app, dock)
    app.qtbot.waitUntil(lambda: pane.note.text().startswith("The ranges in view are exact."))
    model = pane.rows.model()
    assert model.index(149, 5).data(Qt.ToolTipRole).count("floating point") == 1
    assert line(pane.rows, 149)[4:6] == ["≈0", "≈7"]
    pane.rows.scrollToBottom()
    app.qtbot.waitUntil(lambda: line(pane.rows, 149)[4:6] == ["0", "7"])
