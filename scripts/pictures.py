"""Take the pictures of the real window that the docs show: python scripts/pictures.py"""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtCore import QSettings
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gjviz.export.animation import gif
from gjviz.formats.examples import examples
from gjviz.gui.shell.window import MainWindow

PICTURES = Path(__file__).resolve().parents[1] / "docs" / "pictures"


def each_step(window: MainWindow) -> Iterator[QImage]:
    playback = window.session.playback
    for index in range(len(playback.answer.trace.steps)):
        playback.go_to(index)
        QTest.qWait(600)
        yield window.grab().toImage()


def main() -> None:
    QApplication([]).setStyle("Fusion")
    with tempfile.TemporaryDirectory() as folder:
        settings = QSettings(f"{folder}/settings.ini", QSettings.Format.IniFormat)
        settings.setValue("toured", True)
        window = MainWindow(settings)
        window.show()
        QTest.qWait(300)
        window.session.playback.go_to_pair(1)
        QTest.qWait(400)
        window.grab().save(str(PICTURES / "window.png"))
        (PICTURES / "solve.gif").write_bytes(gif(each_step(window), colours=127))
        window.session.open_example(examples()[-1])
        window.panes.docks["Compact matrix"].pages.bring_up("Geometry")
        QTest.qWait(600)
        window.session.playback.show_node(2)
        QTest.qWait(600)
        window.grab().save(str(PICTURES / "tree.png"))
        window.close()


if __name__ == "__main__":
    main()
