"""The main window: it puts the parts together and remembers how they were left."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QMimeData, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QMainWindow, QMessageBox, QWidget

from gjviz.bundled import resource
from gjviz.formats.examples import examples
from gjviz.gui.appearance import SYSTEM, Appearance
from gjviz.gui.file_actions import FileActions
from gjviz.gui.hand.bar import HandBar
from gjviz.gui.shell.commands import Commands
from gjviz.gui.shell.docks import Panes
from gjviz.gui.shell.mishaps import Mishaps
from gjviz.gui.shell.presentation import Presentation
from gjviz.gui.shell.progress import Progress
from gjviz.gui.shell.rescue import Rescue
from gjviz.gui.shell.tour import Tour
from gjviz.gui.widgets import action, fit_to_screen, message_box
from gjviz.problem.errors import InputError
from gjviz.state.session import Session

_FIRST_SIZE = QSize(1366, 768)
_LEAST_SIZE = QSize(780, 520)
_LAYOUT_VERSION = 1


class MainWindow(QMainWindow):
    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self._settings = settings
        self.session = session = Session()
        self.appearance = Appearance(str(settings.value("theme", SYSTEM)), self)
        self._restyle()
        solve = action(self, "solve", "&Solve", session.solve, "Ctrl+Return", "Ctrl+Enter")
        self.panes = Panes(session, self.appearance, solve, self)
        self.files = FileActions(session, settings, self, self.panes.entry.settle)
        self.rescue = Rescue(session, Path(settings.fileName()).parent / "unsaved", self.files)
        self.panes.middle.insertWidget(0, self.rescue)
        self.progress = Progress(session)
        self.statusBar().addPermanentWidget(self.progress)
        views = [self.panes.tableau.view, self.panes.compact.view]
        self.hand = HandBar(session, views, self.files, self.appearance)
        self.panes.middle.addWidget(self.hand)
        self.tour = Tour(self, self.panes, settings)
        self.presentation = Presentation(self, self.panes, self.appearance, session.jobs)
        self.presentation.command.toggled.connect(self.tour.hold_offer)
        self.mishaps = Mishaps(self, self.rescue.keep)
        self.commands = Commands(self, [solve, self.progress.cancel])
        docks = (dock for title, dock in self.panes.docks.items() if title != "Problem")
        centre, entry = self.panes.centre, self.panes.entry
        not_typed_in = [centre, centre.tabs, self.hand, *docks, *self.commands.fields]
        self.hand.take_undo_keys_in(not_typed_in)
        self.commands.edit.take_paste_keys_in([*not_typed_in, entry.button, entry.standard])
        self.setWindowIcon(QIcon(str(resource("icons", "app.svg"))))
        self.setAcceptDrops(True)
        self.setMinimumSize(_LEAST_SIZE)
        self._restore_layout()

        self.appearance.changed.connect(self._restyle)
        session.document.changed.connect(self._show_title)
        solve.triggered.connect(self._tell_how_to_step)
        session.jobs.failed.connect(self._show_failure)
        session.open_example(examples()[0])
        self.panes.tableau.view.setFocus()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not (self.commands.export.may_stop() and self.files.may_discard()):
            event.ignore()
            return
        self.commands.transport.pause()
        self.presentation.leave()
        if experiments := self.findChild(QWidget, "experiments"):
            experiments.close()
        self.session.jobs.shut_down()
        self.rescue.finish()
        self._settings.setValue("geometry", self.saveGeometry())
        self._settings.setValue("layout", self.saveState(_LAYOUT_VERSION))
        self._settings.setValue("theme", self.appearance.choice)
        super().closeEvent(event)

    def event(self, event: QEvent) -> bool:
        # Space presses a button that has the focus. Anywhere else it plays.
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and event.key() == Qt.Key.Key_Space
            and isinstance(self.focusWidget(), QAbstractButton)
        ):
            event.accept()
            return True
        return super().event(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            # A prompt shown during the drop would hold up the program that the file came from.
            QTimer.singleShot(0, self, lambda: self.files.open_path(path))

    def _restore_layout(self) -> None:
        geometry, layout = self._settings.value("geometry"), self._settings.value("layout")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            fit_to_screen(self, _FIRST_SIZE)
        self.panes.reset()
        if isinstance(layout, QByteArray):
            self.restoreState(layout, _LAYOUT_VERSION)

    def _restyle(self) -> None:
        self.setStyleSheet(self.appearance.style_sheet())

    def _show_title(self) -> None:
        document = self.session.document
        self.setWindowTitle(f"{document.name.replace('[*]', '[*][*]')}[*] – gjviz")
        self.setWindowModified(document.modified)

    def _tell_how_to_step(self) -> None:
        if self.panes.entry.editor.hasFocus():
            keys = QKeySequence("Alt+Right").toString(QKeySequence.SequenceFormat.NativeText)
            self.statusBar().showMessage(f"From the text, {keys} goes to the next step.", 8000)

    def _show_failure(self, error: Exception) -> None:
        if not isinstance(error, InputError):
            raise error
        message_box(self, QMessageBox.Icon.Warning, str(error)).open()


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
