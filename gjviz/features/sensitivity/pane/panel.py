"""Slacks, duals, reduced costs and ranges at the optimum."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QPushButton, QSplitter

from gjviz.display.text.ranges import notes, tables
from gjviz.features.sensitivity.model import SensitivityModel
from gjviz.features.sensitivity.pane.table import NO_TABLE, SensitivityTable
from gjviz.state.session import Session
from gjviz.widgets.appearance import Appearance
from gjviz.widgets.basic import Pane, PlainLabel, row

_BESIDE = 28
"""The width that a table takes apart from its columns."""
_LEAST_TO_STACK = 220


class SensitivityPane(Pane):
    """The Sensitivity tab: the tables of rows and of variables, above their notes."""

    widths = 380, 540
    """The pane's least width and its preferred width, in pixels."""

    def __init__(self, session: Session, appearance: Appearance) -> None:
        super().__init__()
        self.setObjectName("sensitivityPane")
        self._session, self._model = session, SensitivityModel(session)
        self._filled = False
        self.rows = SensitivityTable("sensitivityRows", "Rows", appearance)
        self.variables = SensitivityTable("sensitivityVariables", "Variables", appearance)
        self._tables = QSplitter(childrenCollapsible=False, handleWidth=12)
        self._tables.setContentsMargins(6, 0, 8, 0)
        self._tables.addWidget(self.rows)
        self._tables.addWidget(self.variables)
        self.note, self.again = PlainLabel(tone="quiet"), QPushButton("Work them out")
        self.note.setObjectName("sensitivityNote")
        self.again.clicked.connect(self._model.start)
        self.stack.addWidget(self._tables, 1)
        self.stack.addLayout(row(self.note, self.again))
        self._model.changed.connect(self._refresh)
        self._model.refined.connect(self._fill)
        for view in (self.rows, self.variables):
            view.verticalScrollBar().valueChanged.connect(self._look)
            view.verticalScrollBar().rangeChanged.connect(self._look)
        session.playback.conventions_changed.connect(self._refresh)
        session.document.read.connect(self._show_note)
        self._refresh()

    @property
    def _is_behind(self) -> bool:
        return self._model.due or not self._filled

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Catch up soon if the tables are out of date.

        A dock behind another's tab is only moved out of sight, and returns with no showEvent.
        """
        QTimer.singleShot(0, self, self._catch_up if self._is_behind else self._look)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def hideEvent(self, event: QHideEvent) -> None:
        self._model.postpone()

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
        if self._model.due:
            self._model.start()
            return
        self._filled = True
        self._fill()
        if self._model.report:
            self._arrange()
            self._tables.show()
            self._look()

    def _fill(self) -> None:
        if self._filled and (report := self._model.report) and (solution := self._model.solution):
            views, conventions = (self.rows, self.variables), self._session.playback.conventions
            shown = tables(report, solution.problem.maximise, conventions)
            for view, table in zip(views, shown, strict=True):
                view.set_table(table, self._session.playback.notation)
            self._look()

    def _look(self) -> None:
        """Tell the model which lines are in view."""
        if (report := self._model.report) and not self.rows.visibleRegion().isEmpty():
            sides = [report.sides[i].quantity for i in self.rows.rows_in_view()]
            self._model.look_at([*sides, *self.variables.rows_in_view()])
        self._show_note()

    def _arrange(self) -> None:
        """Put the tables side by side if both fit or the pane is low, or else stack them."""
        views = self.rows, self.variables
        widths = [view.needed_width + _BESIDE for view in views]
        beside = sum(widths) <= self.width() or self.height() < _LEAST_TO_STACK
        heights = [2 + min(view.model().rowCount(), 20) for view in views]
        self._tables.setOrientation(
            Qt.Orientation.Horizontal if beside else Qt.Orientation.Vertical
        )
        self._tables.setHandleWidth(12 if beside else 4)
        self._tables.setSizes([100 * size for size in (widths if beside else heights)])

    def _show_note(self) -> None:
        model = self._model
        solution, report = model.solution, model.report
        text = model.message
        if solution and report:
            text = " ".join([model.accuracy, *notes(report, solution.problem.has_integers)]).strip()
        if solution and self._session.stale:
            text = f"Before your edit: {text}"
        self.note.say(text)
        self.note.setAlignment(
            Qt.AlignmentFlag.AlignLeft if report else Qt.AlignmentFlag.AlignCenter
        )
        self.again.setVisible(model.cancelled)
