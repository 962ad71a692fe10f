"""Presentation mode: the whole screen, large type, and only what the back row needs."""

from PySide6.QtCore import QByteArray, QObject, QSize, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMainWindow

from gjviz.gui.appearance import Appearance
from gjviz.gui.shell.docks import Panes
from gjviz.gui.widgets import action
from gjviz.state.jobs import Jobs

_LINES = 36
"""Of the large type, to the height of the screen."""


class Presentation(QObject):
    def __init__(
        self, window: QMainWindow, panes: Panes, appearance: Appearance, jobs: Jobs
    ) -> None:
        super().__init__(window)
        self._window, self._panes, self._appearance = window, panes, appearance
        self._before: tuple[QByteArray, Qt.WindowState] | None = None
        full_screen = QKeySequence.StandardKey.FullScreen
        self.command = action(
            self, "present", "Presentation &mode", self._toggle, "F11", full_screen
        )
        self.command.setCheckable(True)
        self._jobs, self._escape = (
            jobs,
            action(self, "leavePresentation", "Leave", self.leave, "Esc"),
        )
        window.addAction(self._escape)
        jobs.changed.connect(self._share_escape)
        self._share_escape()

    def leave(self) -> None:
        if self._before:
            layout, state = self._before
            self._before = None
            self.command.setChecked(False)
            self._share_escape()
            self._panes.caption.tell_answer(False)
            self._appearance.enlarge(0)
            self._window.setWindowState(state)
            self._window.restoreState(layout)
            self._window.statusBar().clearMessage()

    def _toggle(self) -> None:
        if self._before:
            self.leave()
            return
        window, docks, screen = self._window, self._panes.docks, self._window.screen().size()
        self._before = window.saveState(), window.windowState()
        for title in ("Problem", "Steps", "Answer"):
            docks[title].hide()
        # The plots' type is small, but a tree is the very thing to be shown.
        docks["Plots"].setVisible(docks["Plots"].pages.title == "Tree")
        if docks["Compact matrix"].pages.title != "Geometry" and self._needs_width(screen):
            docks["Compact matrix"].hide()
        self._share_escape()
        self._panes.caption.tell_answer(True)
        self._appearance.enlarge(screen.height() // _LINES)
        window.showFullScreen()
        window.resizeDocks(
            [docks["Compact matrix"]], [screen.width() * 2 // 5], Qt.Orientation.Horizontal
        )
        window.resizeDocks([docks["This step"]], [screen.height() // 5], Qt.Orientation.Vertical)
        window.statusBar().showMessage(
            "Esc leaves presentation mode. The View menu brings panes back."
        )

    def _needs_width(self, screen: QSize) -> bool:
        """Whether the tableau's numbers would be small beside another pane, and larger alone."""
        view, height = self._panes.tableau.view, screen.height() * 3 // 5
        beside, alone = (view.sizing(QSize(screen.width() * n // 5, height)) for n in (3, 5))
        if not (beside and alone):
            return False
        return beside.look.em < min(0.85 * screen.height() / _LINES, alone.look.em)

    def _share_escape(self) -> None:
        """While something runs, Esc is for cancelling it."""
        self._escape.setEnabled(self._before is not None and not self._jobs.labels())
