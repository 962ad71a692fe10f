"""Take the pictures of the real window that the docs show: python scripts/pictures.py"""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from gjviz.experiments.plan import Case
from gjviz.export.animation import gif
from gjviz.formats import typed
from gjviz.formats.examples import examples
from gjviz.gui.lab.window import LabWindow
from gjviz.gui.shell.window import MainWindow
from gjviz.solver.options import Options

PICTURES = Path(__file__).resolve().parents[1] / "docs" / "pictures"
HOMEWORK = "Maximize Z = 3x₁ + 5x₂\nsubject to\n  x₁ ≤ 4\n  2x₂ ≤ 12\n  3x₁ + 2x₂ ≤ 18\n"


def settled(window: MainWindow) -> MainWindow:
    QTest.qWait(600)
    while window.session.jobs.busy:
        QTest.qWait(100)
    return window


def save(widget: QWidget, name: str) -> None:
    widget.grab().save(str(PICTURES / f"{name}.png"))


def each_step(window: MainWindow) -> Iterator[QImage]:
    playback = window.session.playback
    for index in range(len(playback.answer.trace.steps)):
        playback.go_to(index)
        yield settled(window).grab().toImage()


def take_pictures(window: MainWindow) -> None:
    session, playback = window.session, settled(window).session.playback
    (PICTURES / "solve.gif").write_bytes(gif(each_step(window), colours=127))
    playback.go_to_pair(1)
    save(settled(window), "window")

    window.presentation.command.trigger()
    save(settled(window), "presenting")
    window.presentation.leave()

    lab = LabWindow(playback, window.appearance, window)
    lab.show()
    lab.lab.use_preset("The 4×4 base case")
    lab.lab.go_to(3)
    settled(window)
    save(lab, "lab")
    lab.close()

    session.open_text("Homework", HOMEWORK, Options())
    settled(window).hand.toggle.trigger()
    save(settled(window), "by-hand")
    window.hand.toggle.trigger()

    session.open_text("Transport", typed.write(Case("transport", 1, 20, 1).problem()), Options())
    playback.go_to_pair(settled(window).session.playback.answer.trace.pairs // 2)
    save(settled(window), "large")

    session.open_example(examples()[-1])
    settled(window).panes.docks["Compact matrix"].pages.bring_up("Geometry")
    playback.show_node(2)
    save(settled(window), "tree")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        # Presentation mode fills the screen, which by default is a small square.
        screen = '{"screens": [{"name": "", "width": 1366, "height": 768}]}'
        Path(folder, "screen.json").write_text(screen, encoding="utf-8")
        QApplication(["gjviz", "-platform", f"offscreen:configfile={folder}/screen.json"])
        QApplication.setStyle("Fusion")
        settings = QSettings(f"{folder}/settings.ini", QSettings.Format.IniFormat)
        settings.setValue("toured", True)
        window = MainWindow(settings)
        window.show()
        take_pictures(window)
        window.close()


if __name__ == "__main__":
    main()
