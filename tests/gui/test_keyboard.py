import re
from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import QApplication, QComboBox, QMenu, QSpinBox, QWidget

from gjviz.formats.examples import examples


def test_every_control_has_a_name_for_a_screen_reader(app):
    app.session.open_example(examples()[-1])
    app.settle()
    app.panes.entry.tabs.setCurrentIndex(1)
    for pages in app.panes.pages:
        for command in pages.commands:
            command.trigger()
    for name in (
        "matrixLab",
        "experiments",
        "export",
        "limits",
        "newPractice",
        "glossary",
        "manual",
    ):
        app.click(name)
    controls = [
        each
        for each in app.window.findChildren(QWidget)
        if each.focusPolicy() & Qt.TabFocus
        and not each.focusProxy()
        and not isinstance(each.parent(), QComboBox | QSpinBox)
        and each.window().windowType() != Qt.Popup
        and not each.objectName().startswith("qt_")
    ]
    named = (QAccessible.queryAccessibleInterface(each).text(QAccessible.Name) for each in controls)
    assert len(controls) > 80
    assert [each for each, name in zip(controls, named, strict=True) if not name] == []


def test_no_menu_has_a_letter_twice(app):
    for menu in (app.window.menuBar(), *app.window.findChildren(QMenu)):
        texts = " ".join(each.text().lower() for each in menu.actions())
        assert max(Counter(re.findall(r"&(\w)", texts)).values(), default=1) == 1, texts


def test_f6_goes_round_the_panes_and_the_view_menu_goes_to_one(app):
    visited = []
    for _ in range(6):
        app.press(Qt.Key_F6)
        visited.append(QApplication.focusWidget().accessibleName())
    assert visited[:4] == ["Problem", "Steps", "Answer", "Compact matrix"]
    assert app.tableau.hasFocus()
    app.click("showSimplexTableau")
    assert app.widget("simplexView").hasFocus()


@pytest.mark.parametrize("key", [Qt.Key_Return, Qt.Key_Space])
def test_the_tour_goes_by_keys(app, key):
    app.click("takeTour")
    for _ in range(5):
        assert app.window.tour.isVisible()
        app.press(key)
    assert not app.window.tour.isVisible()


def test_the_edit_menu_works_on_what_has_the_focus(app):
    example, clipboard = app.editor.text(), QApplication.clipboard()
    app.click("copy")
    app.click("paste")  # cells are no problem
    assert app.editor.text() == example and "gap" in clipboard.text()
    clipboard.setText("min x; x >= 2")
    app.click("paste")
    assert app.editor.text() == "min x; x >= 2" and app.editor.hasFocus()
    app.click("undo")
    assert app.editor.text() == example and app.window.windowTitle().startswith("The paper")
    app.editor.selectAll()
    app.click("copy")
    assert clipboard.text() == example
    app.panes.entry.tabs.setCurrentIndex(1)
    app.panes.entry.sheet.setFocus()
    app.settle()
    app.click("copy")
    assert clipboard.text().strip() == "2"


def test_copy_and_export_take_the_textbook_view_that_is_on_show(app):
    app.click("showDictionaries")
    app.press(Qt.Key_C, Qt.ControlModifier)
    assert "s₁ = 5 − x₁ − x₂" in QApplication.clipboard().text()
    app.click("export")
    dialog = QApplication.activeModalWidget()
    assert dialog.view.currentData() == "simplex"
    dialog.reject()


def test_a_pasted_problem_is_a_new_document_and_its_own_undo_step(app, tmp_path):
    app.with_file("save", tmp_path / "old.gjviz")
    old = (tmp_path / "old.gjviz").read_bytes()
    app.widget("stepsList").setFocus()
    QApplication.clipboard().setText("min x\nx >= 2")
    app.press(Qt.Key_V, Qt.ControlModifier)
    app.press(Qt.Key_5)
    app.press(Qt.Key_Z, Qt.ControlModifier)
    assert app.editor.text() == "min x\nx >= 2"
    app.with_file("save", tmp_path / "new.gjviz")
    assert (tmp_path / "old.gjviz").read_bytes() == old and (tmp_path / "new.gjviz").exists()


def test_enter_presses_a_purpose_and_the_dialog_tells_of_an_unsolved_edit(app):
    app.type("min x; x >= 2")
    app.click("export")
    dialog = QApplication.activeModalWidget()
    app.qtbot.waitUntil(dialog.isActiveWindow)
    dialog.purposes["Worksheet"].setFocus()
    app.press(Qt.Key_Return)
    assert dialog.isVisible() and dialog.choices()[1].worksheet
    assert "before your edit" in dialog.warning.text()
    dialog.reject()
