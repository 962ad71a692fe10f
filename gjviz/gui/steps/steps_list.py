"""The list of steps."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QAbstractItemView, QFrame, QTableView

from gjviz.display.narration import step_action, step_title
from gjviz.gui.grid.model import ROOT, Index
from gjviz.solver.hand import made_by_hand
from gjviz.solver.steps import Op
from gjviz.solver.trace import Trace
from gjviz.state.playback import Playback


class StepsModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._trace: Trace | None = None
        self._bold = QFont()
        self._bold.setBold(True)
        self._italic = QFont()
        self._italic.setItalic(True)

    def set_trace(self, trace: Trace | None) -> None:
        self.beginResetModel()
        self._trace = trace
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self._trace.steps) if self._trace and not parent.isValid() else 0

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else 2

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if self._trace is None or not index.isValid():
            return None
        by_hand = made_by_hand(self._trace, index.row())
        if role == Qt.ItemDataRole.FontRole:
            return self._bold if index.column() == 0 else self._italic if by_hand else None
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        step = self._trace.steps[index.row()]
        if index.column() == 0:
            return f" {step_title(step)}" if step.ends_pair or not index.row() else ""
        earlier = self._trace.cycles.get(step.pairs) if step.ends_pair else None
        hand = ", by hand" * (by_hand and step.op is Op.ADD_LAST_ROW)
        return step_action(step) + hand + ("" if earlier is None else f"  ↻ P{earlier} again")


class StepsList(QTableView):
    def __init__(self, playback: Playback) -> None:
        super().__init__()
        self._playback = playback
        self._steps = StepsModel(self)
        self.setObjectName("stepsList")
        self.setAccessibleName("Steps")
        self.setModel(self._steps)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.selectionModel().currentRowChanged.connect(self._chosen)
        playback.loaded.connect(self._load)
        playback.moved.connect(self._follow)

    def _load(self) -> None:
        solution = self._playback.solution
        self._steps.set_trace(solution.trace if solution else None)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.setColumnWidth(0, self.fontMetrics().horizontalAdvance(" P00000 "))
        self.updateGeometries()  # or it could scroll only as far as the trace before

    def _follow(self) -> None:
        self.setCurrentIndex(self._steps.index(self._playback.index, 0))

    def _chosen(self, current: QModelIndex) -> None:
        if current.isValid():
            self._playback.go_to(current.row())
