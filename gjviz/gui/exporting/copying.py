"""The Edit menu: copying the cells of whichever table has the focus."""

import atexit
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QImage, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox, QWidget

from gjviz.display.excerpts import Excerpt
from gjviz.export import clippings
from gjviz.export.exporter import render_grids
from gjviz.export.request import Request
from gjviz.gui.grid.view import GridView
from gjviz.gui.widgets import action, message_box
from gjviz.problem.errors import InputError

_KINDS = {"&LaTeX": ".tex", "&Markdown": ".md", "&NumPy": ".py", "&Image": ".png"}


class EditMenu(QMenu):
    def __init__(self, window: QWidget, copy: Callable[[str], None]) -> None:
        super().__init__("&Edit", window)
        self._window = window
        self._command = action(
            self, "copy", "&Copy the cells", partial(copy, ""), QKeySequence.StandardKey.Copy
        )
        # Other tables have a Ctrl+C of their own, so each grid view takes this one when entered.
        self._command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.addAction(self._command)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._enter)
        kinds = self.addMenu("Copy &as")
        for text, suffix in _KINDS.items():
            kinds.addAction(action(self, f"copyAs{text[1:]}", text, partial(copy, suffix)))

    def _enter(self, _: QWidget | None, focused: QWidget | None) -> None:
        if isinstance(focused, GridView) and focused.window() is self._window:
            focused.addAction(self._command)


def copy_cells(view: GridView, suffix: str = "") -> None:
    """Those that are selected, or else all with their names. With no suffix, as a table."""
    if (grid := view.cells.grid) is None:
        return
    notation, data = view.cells.notation, QMimeData()
    grid = Excerpt(grid, *selected) if (selected := view.selected()) else grid
    try:
        text = clippings.plain(grid, named=not selected)  # which also checks the size
        if not suffix:
            data.setText(text)
            data.setHtml(clippings.html(grid, notation, named=not selected))
        elif suffix == ".py":
            data.setText(clippings.numpy(grid, notation))
        else:
            made = render_grids([grid], Request(notation=notation), suffix)
            if suffix == ".png":
                data.setImageData(QImage.fromData(made))
            else:
                data.setText(made.decode("utf-8"))
    except InputError as error:
        message_box(view.window(), QMessageBox.Icon.Warning, f"Not copied: {error}").open()
    else:
        QApplication.clipboard().setMimeData(data)


@atexit.register
def _let_go() -> None:
    """Off screen, Qt would delete the clipboard's data after Python has gone, and crash."""
    if QApplication.instance() and QApplication.platformName() == "offscreen":
        QApplication.clipboard().clear()
