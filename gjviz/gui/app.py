"""Starting the application."""

import gc
import sys
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

if TYPE_CHECKING:
    from gjviz.gui.shell.window import MainWindow

_windows: list["MainWindow"] = []
"""Qt does not keep a window without a parent alive."""


def open_window(path: Path | None = None) -> "MainWindow":
    from gjviz.gui.shell.window import MainWindow

    QApplication.setStyle("Fusion")  # the one style that takes our palette on every system
    settings = QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "gjviz", "gjviz")
    window = MainWindow(settings)
    window.show()
    if path:
        window.session.open(path)
    return window


def run_window(path: Path | None) -> int:
    load_libraries()
    app = QApplication.instance() or QApplication(["gjviz"])
    _windows.append(open_window(path))
    sys.excepthook = _windows[-1].mishaps.hook
    return app.exec()


def load_libraries() -> None:
    """They are here to stay, so the garbage collector need not go through them, now or later."""
    gc.disable()
    import_module("gjviz.gui.shell.window")
    gc.freeze()
    gc.enable()
