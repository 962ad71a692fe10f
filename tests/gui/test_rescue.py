import subprocess
import sys

from PySide6.QtCore import Qt

TEXT = "max 5x\nx <= 3 and half a thou"
KILLED = """
import os, sys
from PySide6.QtCore import QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPlainTextEdit
from gjviz.gui.shell.window import MainWindow
app = QApplication([])
window = MainWindow(QSettings(sys.argv[1] + "/settings.ini", QSettings.IniFormat))
window.findChild(QPlainTextEdit, "problemEditor").setPlainText(sys.argv[2])
QTest.qWait(900)
os._exit(9)
"""


def copies(tmp_path):
    return list((tmp_path / "unsaved").glob("*.gjviz"))


def test_text_outlives_a_killed_process_and_is_offered_until_taken(start, tmp_path, qtbot):
    assert subprocess.run([sys.executable, "-c", KILLED, tmp_path, TEXT]).returncode == 9
    start().window.close()
    app = start()
    assert app.window.rescue.isVisible()
    qtbot.mouseClick(app.window.rescue.restore, Qt.LeftButton)
    app.settle()
    assert app.editor.toPlainText() == TEXT
    assert app.window.isWindowModified()
    assert not app.window.rescue.isVisible()
    assert len(copies(tmp_path)) == 1


def test_the_work_of_a_living_window_is_not_offered_and_saving_drops_the_copy(
    start, tmp_path, qtbot
):
    app = start()
    app.type("max x")
    qtbot.waitUntil(lambda: bool(copies(tmp_path)))
    assert not start().window.rescue.isVisible()
    app.with_file("saveAs", tmp_path / "work.txt")
    qtbot.waitUntil(lambda: not copies(tmp_path))
