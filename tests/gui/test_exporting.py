import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication, QDialogButtonBox

from tests.export.reading import pdf_pages


def test_the_dialog_previews_and_refuses_a_bad_range(app):
    app.click("export")
    dialog = QApplication.activeModalWidget()
    assert dialog.rect().contains(dialog.preview.geometry())
    before = dialog.preview.picture.pixmap().toImage()
    app.qtbot.keyClick(dialog.view, Qt.Key_Down)
    app.settle()
    assert not before.isNull() and dialog.preview.picture.pixmap().toImage() != before
    app.qtbot.keyClick(dialog.steps, Qt.Key_Down)
    dialog.span.setText("P1-P9")
    assert "no step P9" in dialog.preview.picture.text()
    assert not dialog.buttons.button(QDialogButtonBox.Save).isEnabled()
    dialog.reject()


def test_selected_cells_are_copied_as_a_table_and_as_code(app):
    app.playback.go_to_pair(1)
    for column, modifier in ((0, Qt.NoModifier), (1, Qt.ShiftModifier)):
        app.qtbot.mouseClick(
            app.tableau.viewport(), Qt.LeftButton, modifier, app.cell_centre(app.tableau, 0, column)
        )
    app.press(Qt.Key_C, Qt.ControlModifier)
    assert QApplication.clipboard().text() == "1\t0.285714285714286\n"
    assert ">2/7</td>" in QApplication.clipboard().mimeData().html()
    app.click("copyAsNumPy")
    assert "[1, 2/7]" in QApplication.clipboard().text()
    app.click("copyAsImage")
    assert not QApplication.clipboard().image().isNull()


def test_a_step_is_printed(app, tmp_path):
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "page.pdf"))
    app.window.commands.export.print_on(printer)
    [text] = pdf_pages((tmp_path / "page.pdf").read_bytes())
    assert all(words in text for words in ("Pivot at (4, 4)", "Tableau", "Compact matrix"))


@pytest.mark.qt_log_ignore("QPainter::begin", extend=True)
def test_a_printer_that_cannot_start_is_reported(app, tmp_path):
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "absent" / "page.pdf"))
    app.window.commands.export.print_on(printer)
    assert "could not be started" in app.dismiss()


def test_a_whole_table_is_copied_with_names_that_stay_text(app):
    app.solve('max "=1+1" + "<b>"\n"=1+1" + "<b>" <= 5')
    app.tableau.setFocus()
    app.press(Qt.Key_C, Qt.ControlModifier)
    data = QApplication.clipboard().mimeData()
    rows = [line.split("\t") for line in data.text().splitlines()]
    assert "'=1+1" in rows[0] and rows[-1][0] == "gap" and len(set(map(len, rows))) == 1
    assert "&lt;b&gt;</th>" in data.html() and "−" not in data.text()


def test_text_is_previewed_as_text_and_choices_that_do_not_apply_are_off(app):
    app.click("export")
    dialog = QApplication.activeModalWidget()
    dialog.format.setCurrentIndex(dialog.format.findData(".md"))
    app.settle()
    assert dialog.preview.source.isVisible() and "| gap |" in dialog.preview.source.toPlainText()
    assert not any(box.isEnabled() for box in (dialog.scale, dialog.print_safe, dialog.exact))
    assert not dialog.view.model().item(dialog.view.findData("tree")).isEnabled()
    dialog.view.setCurrentIndex(dialog.view.findData("map"))
    app.settle()
    assert dialog.format.currentData() == ".png" and dialog.preview.picture.isVisible()
    dialog.reject()


@pytest.mark.parametrize("offer", ["cells", "map", "csv"])
def test_too_large_a_tableau_gets_offers_that_work(app, offer):
    app.editor.setPlainText("min " + " + ".join(f"x{j}" for j in range(150)) + "\nx0 >= 1")
    app.click("solve")
    app.click("export")
    dialog = QApplication.activeModalWidget()
    save = dialog.buttons.button(QDialogButtonBox.Save)
    assert "too large" in dialog.preview.picture.text() and not save.isEnabled()
    app.qtbot.mouseClick(dialog.preview.offers[offer], Qt.LeftButton)
    app.settle()
    assert save.isEnabled() and not dialog.preview.offers[offer].isVisible()
    dialog.reject()


def test_a_copied_fraction_carries_its_value_for_a_spreadsheet(app):
    app.playback.go_to_pair(1)
    app.press(Qt.Key_C, Qt.ControlModifier)
    cell = 'sdval="0.285714285714286" sdnum="1033;" x:num="0.285714285714286">2/7</td>'
    assert cell in QApplication.clipboard().mimeData().html()
