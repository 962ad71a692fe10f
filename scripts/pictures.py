"""Take the pictures of the real window that the docs show: python scripts/pictures.py"""

import tempfile
from fractions import Fraction
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from gjviz.features.experiments.plan import ProblemCase
from gjviz.features.lab.pane.window import LabWindow
from gjviz.features.what_if.pane.panel import WhatIfPane
from gjviz.formats import typed
from gjviz.formats.examples import Example, examples
from gjviz.gui.shell.window import MainWindow
from gjviz.solver.lp.options import Options

PICTURES = Path(__file__).resolve().parents[1] / "docs" / "pictures"
HOMEWORK = "Maximize Z = 3x₁ + 5x₂\nsubject to\n  x₁ ≤ 4\n  2x₂ ≤ 12\n  3x₁ + 2x₂ ≤ 18\n"
MIXED = "Minimize z = 4x + y\nsubject to\n  3x + y = 3\n  4x + 3y >= 6\n  x + 2y <= 4\n"


def settled(window: MainWindow) -> MainWindow:
    QTest.qWait(600)
    while window.session.jobs.busy:
        QTest.qWait(100)
    return window


def named(start: str) -> Example:
    return next(example for example in examples() if example.title.startswith(start))


def save(widget: QWidget, name: str) -> None:
    """With a palette, since the pictures ship in the package."""
    path = PICTURES / f"{name}.png"
    widget.grab().save(str(path))
    with Image.open(path) as image:
        small = image.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1)
    small.save(path, optimize=True)


def take_pictures(window: MainWindow) -> None:
    session, playback = window.session, window.session.playback
    settled(window).session.playback.go_to_pair(1)
    save(settled(window), "window")

    lab = LabWindow(playback, window.appearance, lambda *_: False, window)
    lab.show()
    lab.lab.use_preset("The 4×4 base case")
    lab.lab.go_to(3)
    settled(window)
    save(lab, "lab")
    lab.close()

    session.open_text("Homework", HOMEWORK, Options())
    settled(window)
    window.panes.docks["Plots"].pages.bring_up("What if")
    what_if = settled(window).findChild(WhatIfPane).model
    what_if.choose(what_if.choices[2])
    settled(window)
    what_if.move_to(Fraction(15))
    save(settled(window), "what-if")
    window.pane_layout.reset()

    session.open_text("Exercise", MIXED, Options(method="big-m", rule="dantzig"))
    settled(window).session.playback.go_to_pair(1)
    save(settled(window), "big-m")
    window.presentation.command.trigger()
    save(settled(window), "presenting")
    window.presentation.leave()
    books = window.commands.methods.ask_book()
    settled(window)
    save(books, "books")
    books.reject()

    session.open_text(
        "Transport", typed.write(ProblemCase("transport", 1, 20, 1).problem()), Options()
    )
    playback.go_to_pair(settled(window).session.playback.answer.trace.pairs // 2)
    save(settled(window), "large")

    session.open_example(named("Whole tables"))
    settled(window).panes.docks["Compact matrix"].pages.bring_up("Geometry")
    playback.show_part(2)
    save(settled(window), "tree")

    session.open_example(named("Bakeries"))
    settled(window).session.playback.go_to(8)
    save(settled(window), "transportation")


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
