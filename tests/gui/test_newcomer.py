import random
import threading

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QDialog, QTextBrowser

from gjviz.formats.examples import examples
from gjviz.gui.grid.view import GridView

ASKING = {"", "new", "open", "save", "saveAs", "quit", "print", "present", "newPractice", "about"}
KEYS = [Qt.Key_Left, Qt.Key_Right, Qt.Key_Down, Qt.Key_Return, Qt.Key_Escape, Qt.Key_X, Qt.Key_1]


def test_the_tour_is_offered_once_and_help_lists_terms_and_keys(app, start):
    tour = app.window.tour
    assert tour.offer.isVisible()
    app.click("takeTour")
    for _ in range(5):
        assert tour.isVisible()
        app.press(Qt.Key_Space)
    assert not tour.isVisible()
    for name, title, words in (
        ("glossary", "Glossary", "L-skew-sym"),
        ("shortcuts", "Keyboard shortcuts", "Ctrl+B"),
    ):
        app.click(name)
        assert words in app.window.findChild(QDialog, title).findChild(QTextBrowser).toPlainText()
    assert not start().window.tour.offer.isVisible()


def test_presenting_enlarges_the_words_and_is_undone(app):
    sentence = app.widget("stepSentence")
    usual = sentence.font().pixelSize()
    app.click("present")
    assert sentence.font().pixelSize() > usual and not app.editor.isVisible()
    app.click("present")
    assert sentence.font().pixelSize() == usual and app.editor.isVisible()


def test_an_unexpected_error_is_told_and_the_work_is_kept(app, tmp_path):
    app.type("max precious")
    app.window.mishaps.hook(ValueError, ValueError("<b>oops"), None)
    app.settle()
    assert "ValueError: <b>oops" in app.dismiss()
    assert "max precious" in next((tmp_path / "unsaved").glob("*.gjviz")).read_text()


def test_random_actions_raise_nothing_and_leave_no_thread(app):
    """pytest-qt fails a test on any exception in a slot, and on any Qt warning."""
    rng, window = random.Random(1), app.window
    actions = [
        each
        for each in window.findChildren(QAction)
        if each.objectName() not in ASKING
        and each.objectName()[0] != "_"
        and not each.objectName().startswith(("theme", "qt_"))
    ]
    for _ in range(2000):
        chance = rng.random()
        if chance < 0.03:
            app.session.open_example(rng.choice(examples()))
        elif chance < 0.6:
            rng.choice(actions).trigger()
        elif chance < 0.85 and (
            views := [v for v in window.findChildren(GridView) if v.isVisible()]
        ):
            area = rng.choice(views).viewport()
            place = QPoint(
                rng.randint(1, max(1, area.width())), rng.randint(1, max(1, area.height()))
            )
            app.qtbot.mouseClick(area, Qt.LeftButton, pos=place)
        else:
            app.qtbot.keyClick(rng.choice([app.editor, app.tableau]), rng.choice(KEYS))
        QApplication.processEvents()
        for dialog in window.findChildren(QDialog):
            dialog.close()
    app.session.jobs.shut_down()
    assert not any(thread.name.startswith("gjviz") for thread in threading.enumerate())
