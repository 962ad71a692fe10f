"""Where the problem is entered, as text or in a grid, with its mistakes and its standard form."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QFrame, QPushButton, QTabWidget, QWidget

from gjviz.display.answer import count, proof_rows
from gjviz.display.numerals import Notation
from gjviz.display.room import Room
from gjviz.display.standard import StandardGrid, conversions
from gjviz.gui.appearance import Appearance
from gjviz.gui.entry.editor import ProblemEditor
from gjviz.gui.entry.notes import Notes, Warnings
from gjviz.gui.grid.view import GridView
from gjviz.gui.widgets import Pane, Text, row
from gjviz.problem.answer import Status
from gjviz.problem.standard import StandardForm
from gjviz.state.session import Session

if TYPE_CHECKING:
    from gjviz.gui.entry.sheet_pane import SheetPane

_TYPING_PAUSE_MS = 250


class StandardPane(Pane):
    def __init__(self, appearance: Appearance) -> None:
        super().__init__()
        self.view = GridView("standardView", "Standard form", appearance)
        self.conversions = Notes("How the problem became its standard form", 3)
        self.stack.addLayout(row(Text("max f·x,  Ax ≤ b,  x ≥ 0", "quiet")))
        self.stack.addWidget(self.view, 1)
        self.stack.addWidget(self.conversions)
        self.setFocusProxy(self.view)

    def show_form(self, form: StandardForm | None, notation: Notation) -> None:
        self.view.show_grid(StandardGrid(form) if form else None, notation, Room(5, 5))
        self.conversions.show_lines(conversions(form) if form else [])


class EntryPanel(Pane):
    def __init__(self, session: Session, appearance: Appearance, solve: QAction) -> None:
        super().__init__()
        self._session, self._appearance = session, appearance
        self._solve_again = self._solving = False
        keys = solve.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        self._solve_keys = keys.replace("Return", "Enter")
        self.editor = ProblemEditor()
        self.editor.setFrameShape(QFrame.Shape.NoFrame)
        self._sheet: SheetPane | None = None
        self._sheet_page = Pane()
        self.standard = StandardPane(appearance)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.editor, "Text")
        self.tabs.addTab(self._sheet_page, "Grid")
        self.tabs.addTab(self.standard, "Standard form")
        self.tabs.tabBar().setAccessibleName("Text, grid or standard form")
        self.setFocusProxy(self.editor)
        self.warnings = Warnings(appearance)
        self.message = Text()
        self.message.setObjectName("entryMessage")
        self.button = QPushButton("Solve")
        self.button.setProperty("primary", True)
        self.button.setToolTip(solve.toolTip())
        self.stack.addWidget(self.tabs, 1)
        self.stack.addWidget(self.warnings)
        self.stack.addLayout(row(self.message, self.button))

        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(session.check)
        self.button.clicked.connect(lambda: None if self._holds_entry() else solve.trigger())
        solve.triggered.connect(self._note_early_solve)
        self.editor.solveRequested.connect(solve.trigger)
        self.editor.edited.connect(self._edited)
        self.tabs.currentChanged.connect(lambda _: self._fill_page())
        self.tabs.tabBarClicked.connect(self._focus_page)
        session.document.replaced.connect(self._replace_text)
        session.document.read.connect(self._show_reading)
        session.playback.loaded.connect(self._show_reading)
        session.jobs.changed.connect(self._follow_solve)
        session.refused.connect(self._show_mistake)

    @property
    def sheet(self) -> "SheetPane":
        """Made when first wanted, since it and the table readers would slow every start."""
        if self._sheet is None:
            from gjviz.gui.entry.sheet_pane import SheetPane

            self._sheet = sheet = SheetPane(self._session, self._appearance, self.editor)
            sheet.link.settled.connect(self._solve_if_asked)
            sheet.mendRequested.connect(self._show_mistake)
            self._sheet_page.stack.addWidget(sheet)
            self._sheet_page.setFocusProxy(sheet)
        return self._sheet

    def in_grid(self, widget: QWidget) -> bool:
        return self._sheet_page.isAncestorOf(widget)

    def settle(self) -> None:
        """Bring the text up to date with the grid, and with a cell that is still open in it."""
        if self._sheet:
            self._sheet.holds_entry()
            self._sheet.link.flush()

    def _holds_entry(self) -> bool:
        return self._sheet is not None and self._sheet.holds_entry()

    def _fill_page(self) -> None:
        self.setFocusProxy(self.tabs.currentWidget())
        if self.tabs.currentWidget() is self._sheet_page:
            self.sheet.show()
        self._show_form()

    def _edited(self, text: str) -> None:
        self._session.document.edit(text)
        self._pause.start()

    def _focus_page(self, index: int) -> None:
        if page := self.tabs.widget(index):
            QTimer.singleShot(0, page, page.setFocus)

    def _note_early_solve(self) -> None:
        """On a large problem, Solve may come before the text has caught up with the grid."""
        self._solve_again = self._sheet is not None and self._sheet.link.pending is not None

    def _solve_if_asked(self) -> None:
        if self._solve_again:
            self._solve_again = False
            self._session.solve()

    def _replace_text(self) -> None:
        self.editor.edited.disconnect(self._edited)
        self.editor.setPlainText(self._session.document.text)
        self.editor.edited.connect(self._edited)

    def _show_reading(self) -> None:
        session = self._session
        reading, solution = session.document.reading, session.playback.answer
        if reading.text != session.document.text:
            return
        form, error = reading.form, reading.error
        self.editor.show_error(error)
        self.warnings.show_warnings(form.problem.warnings if form else ())
        marked = []
        if error:
            place = f"Line {error.line}: " if error.line else ""
            self.message.say(place + error.cause, "bad")
        elif form and session.stale and self._solving:
            self.message.say("Solving…", "quiet")
        elif form and session.stale:
            self.message.say(f"Not solved yet: {self._solve_keys}", "notice")
        elif form and solution:
            problem = form.problem
            size = count(len(problem.rows), "row"), count(len(problem.variables), "variable")
            self.message.say(", ".join(size), "quiet")
            if solution.result.status is Status.INFEASIBLE:
                marked = [each.span for each in proof_rows(problem, solution.result) if each.span]
        self.editor.mark_rows(marked)
        self._show_form()

    def _follow_solve(self) -> None:
        if self._solving != ("solve" in self._session.jobs.current):
            self._solving = not self._solving
            self._show_reading()

    def _show_form(self) -> None:
        if self.tabs.currentWidget() is self.standard:
            self.standard.show_form(
                self._session.document.reading.form, self._session.playback.notation
            )

    def _show_mistake(self) -> None:
        error = self._session.document.reading.error
        if error is None:
            return
        self.tabs.setCurrentWidget(self.editor)
        self.editor.setFocus()
        self.editor.go_to_error()
