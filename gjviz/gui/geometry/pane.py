"""The picture of the solve on show, under a bar that says what to draw."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QTabBar

from gjviz.display.geometry.figure import MOST_AXES, has_dual
from gjviz.display.geometry.view import Shown
from gjviz.gui.appearance import Appearance
from gjviz.gui.geometry.view import GeometryView
from gjviz.gui.widgets import Pane, Text, row, tooltip
from gjviz.state.geometer import Geometer
from gjviz.state.session import Session

_HELP = (
    "Click a point to go to its step.",
    "Drag, or press Shift and an arrow, to move or turn the picture.",
    "The wheel, + and − zoom. A double click or 0 resets.",
)


class GeometryPane(Pane):
    def __init__(self, session: Session, appearance: Appearance) -> None:
        super().__init__()
        self.geometer = Geometer(session.playback, session.jobs)
        self.view = GeometryView(self.geometer, session.playback, appearance)
        self.switch = QTabBar()
        self.switch.setAccessibleName("Pictures shown")
        self.switch.setExpanding(False)
        self.switch.setUsesScrollButtons(False)
        for shown in Shown:
            self.switch.addTab(shown)
        self.switch.setCurrentIndex(list(Shown).index(self.geometer.view.shown))
        self.switch.currentChanged.connect(lambda i: self.geometer.show(list(Shown)[i]))
        self.pickers = self._picker("Variable across"), self._picker("Variable upwards")
        self._names: list[str] = []
        self.hint = Text(tone="quiet")
        self.hint.setWordWrap(False)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.hint.setToolTip(tooltip(*_HELP))
        self.hint.setContentsMargins(0, 4, 0, 4)
        self.view.setAccessibleDescription(" ".join(_HELP))
        self.stack.addLayout(row(self.switch, *self.pickers, self.hint, stretch=3, margin=0))
        self.stack.addWidget(self.view, 1)
        self.geometer.changed.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.geometer.want(True)

    def hideEvent(self, event: QHideEvent) -> None:
        self.geometer.want(False)

    def _picker(self, name: str) -> QComboBox:
        picker = QComboBox()
        picker.setAccessibleName(name)
        picker.setToolTip(name)
        picker.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        picker.setMinimumContentsLength(7)
        picker.setStyleSheet(
            "combobox-popup: 0"
        )  # a list that scrolls, not one as tall as the screen
        picker.activated.connect(lambda _: self._project())
        return picker

    def _projection(self) -> tuple[int, int] | None:
        geometry = self.geometer.geometry
        return self.geometer.view.projection or (geometry.projection if geometry else None)

    def _project(self) -> None:
        """Picking the other axis's variable swaps the two."""
        across, up = (picker.currentIndex() for picker in self.pickers)
        if across != up:
            self.geometer.project((across, up))
        elif known := self._projection():
            self.geometer.project((known[1], known[0]))

    def _refresh(self) -> None:
        geometer, projection = self.geometer, self._projection()
        problem, view = geometer.problem, geometer.view
        dual = problem is not None and has_dual(problem)
        names = [variable.name for variable in problem.variables] if problem else []
        picking = len(names) > MOST_AXES and not (dual and view.shown is Shown.DUAL)
        self.switch.setVisible(dual)
        for axis, picker in enumerate(self.pickers):
            picker.setVisible(picking and projection is not None)
            if names != self._names:
                picker.clear()
                picker.addItems(names)
            if projection:
                picker.setCurrentIndex(projection[axis])
        self._names = names
        figures = view.figures(geometer.geometry) if geometer.geometry else []
        turns = any(len(figure.axes) == MOST_AXES for figure in figures)
        hint = "Drag to turn" if turns else "Click a point to go there"
        self.hint.say(hint if figures and not (picking and dual) else "")
