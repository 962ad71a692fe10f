"""Slacks, duals, reduced costs and ranges at the optimum."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QPushButton, QSplitter

from gjviz.display.sensitivity import notes, tables
from gjviz.gui.answer.sensitivity_table import NO_TABLE, SensitivityTable
from gjviz.gui.appearance import Appearance
from gjviz.gui.widgets import Pane, Text, row
from gjviz.state.sensitivity import Analysis
from gjviz.state.session import Session


class SensitivityPane(Pane):
    def __init__(self, session: Session, appearance: Appearance) -> None:
        super().__init__()
        self.setObjectName("sensitivityPane")
        self._session, self._analysis = session, Analysis(session)
        self._filled = False
        self.rows = SensitivityTable("sensitivityRows", "Rows", appearance)
        self.variables = SensitivityTable("sensitivityVariables", "Variables", appearance)
        self._tables = QSplitter(childrenCollapsible=False, handleWidth=12)
        self._tables.setContentsMargins(6, 0, 8, 0)
        self._tables.addWidget(self.rows)
        self._tables.addWidget(self.variables)
        self.note, self.again = Text(tone="quiet"), QPushButton("Work them out")
        self.note.setObjectName("sensitivityNote")
        self.again.clicked.connect(self._analysis.start)
        self.stack.addWidget(self._tables, 1)
        self.stack.addLayout(row(self.note, self.again))
        self._analysis.changed.connect(self._refresh)
        session.document.read.connect(self._show_note)
        self._refresh()

    @property
    def _is_behind(self) -> bool:
        return self._analysis.due or not self._filled

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def paintEvent(self, event: QPaintEvent) -> None:
        """A dock behind another's tab is only moved out of sight, and returns with no showEvent."""
        if self._is_behind:
            QTimer.singleShot(0, self, self._catch_up)

    def hideEvent(self, event: QHideEvent) -> None:
        self._analysis.put_off()

    def _refresh(self) -> None:
        self._filled = False
        self._tables.hide()
        for view in (self.rows, self.variables):
            view.set_table(NO_TABLE, self._session.playback.notation)
        self._show_note()
        self._catch_up()

    def _catch_up(self) -> None:
        if not self._is_behind or self.visibleRegion().isEmpty():
            return
        if self._analysis.due:
            self._analysis.start()
            return
        self._filled = True
        if report := self._analysis.report:
            views = self.rows, self.variables
            for view, table in zip(views, tables(report), strict=True):
                view.set_table(table, self._session.playback.notation)
            self._tables.setSizes([10 * view.needed_width for view in views])
            self._tables.show()

    def _show_note(self) -> None:
        analysis = self._analysis
        solution, report = analysis.solution, analysis.report
        text = analysis.message
        if solution and report:
            text = " ".join(notes(report, solution.trace.form.problem.has_integers))
        if solution and self._session.stale:
            text = f"Before your edit: {text}"
        self.note.say(text)
        self.note.setAlignment(
            Qt.AlignmentFlag.AlignLeft if report else Qt.AlignmentFlag.AlignCenter
        )
        self.again.setVisible(analysis.cancelled)
