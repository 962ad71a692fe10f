"""The Help menu: the manual, the tour, the syntax, the shortcuts, the glossary and About."""

import sys
from collections.abc import Callable
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QDockWidget,
    QMainWindow,
    QMenu,
    QMessageBox,
    QTextBrowser,
    QVBoxLayout,
)

from gjviz.bundled import resource
from gjviz.gui.shell.commands import CommandSearch, menu_commands
from gjviz.widgets.appearance import Appearance
from gjviz.widgets.basic import action, message_box

_OTHER_KEYS = {
    "Anywhere": [("Tab, Shift+Tab", "go to the next control, or the previous one")],
    "In a table": [
        ("Up, Down", "select a cell; then all the arrows move among cells, and Esc lets go"),
        (("⌘" if sys.platform == "darwin" else "Ctrl+") + "wheel", "zoom"),
    ],
}
_ENTRY = "<tr><td style='white-space:pre'><b>{}</b></td><td>{}</td></tr>"
_ABOUT = """gjviz {version}

Watch pairs of complementary Gauss-Jordan pivots solve a linear program.

The method is from S. Awoniyi, “On pairs of complementary GJ pivoting transforming skew-symmetric \
matrices”. The rules that choose the pivots are gjviz's own.

gjviz uses Qt through PySide6, and FLINT, under the LGPL."""


class HelpMenu(QMenu):
    """The Help menu, and the pages that it opens."""

    def __init__(
        self, window: QMainWindow, appearance: Appearance, tour: QAction, in_use: Callable[[], str]
    ) -> None:
        """`in_use` gives the title of the main window's pane that is in use."""
        super().__init__("&Help", window)
        self._window, self._appearance, self._in_use = window, appearance, in_use
        help_key = QKeySequence.StandardKey.HelpContents
        about = action(self, "about", "&About gjviz", self._about)
        about.setMenuRole(QAction.MenuRole.AboutRole)
        search = action(self, "findCommand", "&Find a command…", self._search, "Ctrl+T")
        manual = action(self, "manual", "&Manual", self._manual, help_key, "F1")
        manual.setShortcutContext(Qt.ShortcutContext.ApplicationShortcut)
        self.addActions([manual, search, tour])
        self.addAction(action(self, "syntax", "How to &write a problem", self._syntax, "Shift+F1"))
        self.addAction(action(self, "glossary", "&Glossary", self._glossary))
        self.addAction(action(self, "shortcuts", "&Keyboard shortcuts", self._shortcuts, "Ctrl+/"))
        self.addAction(about)

    def _manual(self) -> None:
        from gjviz.features.manual.pane.window import ManualWindow

        window, active = self._window, QApplication.activeWindow()
        is_own = active in (None, window) or isinstance(active, QDockWidget)
        pane = (
            active.windowTitle().removesuffix(" – gjviz")
            if active and not is_own
            else self._in_use()
        )
        (window.findChild(ManualWindow) or ManualWindow(self._appearance, window)).open_at(pane)

    def _search(self) -> None:
        CommandSearch(self._window).open()

    def _syntax(self) -> None:
        sections: dict[str, list[tuple[str, str]]] = {}
        for line in resource("syntax.txt").read_text(encoding="utf-8").splitlines():
            example, _, meaning = line.partition(" :: ")
            if meaning:
                sections[next(reversed(sections))].append((example, meaning))
            else:
                sections[line.removeprefix("# ")] = []
        self._show("How to write a problem", sections)

    def _glossary(self) -> None:
        lines = resource("glossary.txt").read_text(encoding="utf-8").splitlines()
        self._show(
            "Glossary",
            {
                "": [
                    (term, meaning) for term, _, meaning in (line.partition(": ") for line in lines)
                ]
            },
        )

    def _shortcuts(self) -> None:
        """Show the list of shortcuts, read off the menus so that it cannot go out of date."""
        menus: dict[str, list[tuple[str, str]]] = {}
        for command in menu_commands(self._window.menuBar().actions()):
            if command.keys:
                menus.setdefault(command.menus[0], []).append((command.keys, command.title))
        self._show("Keyboard shortcuts", menus | _OTHER_KEYS)

    def _about(self) -> None:
        from importlib.metadata import version  # slow to import

        text = _ABOUT.format(version=version("gjviz"))
        message_box(self._window, QMessageBox.Icon.Information, text).open()

    def _show(self, title: str, sections: dict[str, list[tuple[str, str]]]) -> None:
        dialog = self._window.findChild(QDialog, title) or _page(title, sections, self._window)
        dialog.show()
        dialog.activateWindow()


def _page(title: str, sections: dict[str, list[tuple[str, str]]], window: QMainWindow) -> QDialog:
    rows = []
    for heading, entries in sections.items():
        rows += [f"<tr><td colspan='2'><h3>{escape(heading)}</h3></td></tr>"] * bool(heading)
        rows += [_ENTRY.format(*map(escape, entry)) for entry in entries]
    dialog, text = QDialog(window), QTextBrowser()
    dialog.setObjectName(title)
    dialog.setWindowTitle(title)
    text.setAccessibleName(title)
    text.setHtml(f"<table cellpadding='4'>{''.join(rows)}</table>")
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, dialog)
    buttons.rejected.connect(dialog.close)
    layout = QVBoxLayout(dialog)
    layout.addWidget(text)
    layout.addWidget(buttons)
    dialog.resize(680, 600)
    return dialog
