"""The four tasks of the guides, from start to end."""

from fractions import Fraction
from unittest import mock

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFileDialog

from gjviz.cli.main import main
from tests.export.reading import pdf_pages
from tests.shared import shared_file

CTRL = Qt.ControlModifier


def test_a_student_pastes_mends_pivots_and_checks_the_duals(app):
    homework = "Maximize Z = 3x₁ + 5x₂\nsubject to\nx₁ ≤ 4\n2x₂ ≤ 12\n3x₁ + 2x₂ ≤ 1 8\n"
    QApplication.clipboard().setText(homework)
    app.press(Qt.Key_V, CTRL)
    app.press(Qt.Key_Return, CTRL)
    assert app.window.windowTitle().startswith("Untitled")
    assert app.widget("entryMessage").text().startswith("Line 5")
    app.press(Qt.Key_Right)  # the cursor is at the mistake
    app.press(Qt.Key_Delete)
    app.press(Qt.Key_Return, CTRL)
    app.press(Qt.Key_B, CTRL)
    for _ in range(6):
        app.press(Qt.Key_J, CTRL)
        app.press(Qt.Key_Return)
    assert app.session.history.has_hand_moves and app.headline() == "Optimal: 36, proved"
    assert "row 2 = 3/2" in app.panes.answer.body.toPlainText()


def test_a_lecturer_presents_a_spreadsheet_and_exports_slides_and_a_worksheet(app, tmp_path):
    (tmp_path / "shop.txt").write_text("max 2chairs + tables; chairs + tables <= 5", "utf-8")
    main(["convert", str(tmp_path / "shop.txt"), str(tmp_path / "shop.xlsx")])
    app.with_file("open", tmp_path / "shop.xlsx")
    app.press(Qt.Key_F11)
    app.press(Qt.Key_End)
    assert "chairs\xa0=\xa05" in app.panes.caption.following.text() and not app.editor.isVisible()
    app.press(Qt.Key_Escape)
    assert "chairs = 5" not in app.panes.caption.following.text() and app.editor.isVisible()
    for purpose in ("Slides", "Worksheet"):
        app.click("export")
        dialog = QApplication.activeModalWidget()
        app.qtbot.mouseClick(dialog.purposes[purpose], Qt.LeftButton)
        app.settle()
        with mock.patch.object(QFileDialog, "getSaveFileName", lambda *asked: (asked[2], "")):
            app.qtbot.keyClick(dialog, Qt.Key_Return)
        app.settle()
    slides = pdf_pages((tmp_path / "shop-slides.pdf").read_bytes())
    assert len(slides) == 7 and slides[-1].startswith("Optimal: 10, proved")
    sheet = " ".join(pdf_pages((tmp_path / "shop-worksheet.pdf").read_bytes()))
    assert "maximise 2 chairs + tables" in sheet and "chairs = ___" in sheet
    assert "Optimal: 10" not in sheet


def test_a_reader_finds_the_papers_tableaux_and_why_two_things_differ(app):
    assert all(words in app.panes.caption.following.text() for words in ("P1[3,3]", "by 10"))
    assert app.numbers(app.tableau)[0] == [-5, -2, 3, 2, 1, 0, 0, 0, 5]
    app.press(Qt.Key_Right)
    app.press(Qt.Key_Right)
    assert app.numbers(app.tableau)[2] == [0, -1, 0, 0, 0, 0, 1, -1, -1]
    app.press(Qt.Key_End)
    assert app.numbers(app.tableau)[4][4:] == [Fraction(x, 10) for x in (-1, -1, -2, -3, 0)]


def test_a_researcher_cancels_changes_the_rule_scrubs_and_reopens(app, start, tmp_path):
    def choose(rule):
        app.choose("rule", rule)

    def step_is_listed(driver):
        steps = driver.widget("stepsList")
        return steps.viewport().rect().contains(steps.visualRect(steps.currentIndex()).center())

    app.with_file("open", shared_file("corpus/netlib/bandm.mps"))
    best, pairs = app.headline(), app.playback.answer.result.pairs
    choose("least-index")
    app.qtbot.waitUntil(lambda: app.session.running_series is not None, timeout=60_000)
    app.press(Qt.Key_Escape)
    assert app.headline().startswith("Stopped after") and step_is_listed(app)
    choose("dantzig")
    app.settle()
    assert app.headline() == best and app.playback.answer.result.pairs != pairs
    app.widget("stepSlider").setValue(middle := app.playback.last // 2)
    app.with_file("save", tmp_path / "run.gjviz")
    later = start()
    later.with_file("open", tmp_path / "run.gjviz")
    assert (later.playback.index, later.session.options.rule) == (middle, "dantzig")
    assert later.headline() == best and step_is_listed(later)
