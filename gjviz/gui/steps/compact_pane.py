"""The compact matrix of the step on show, or its map, and the test of Definition 1."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QTabBar

from gjviz.display.grid import Grid
from gjviz.display.overview import Matrix
from gjviz.display.scene import Scene
from gjviz.display.tableaux import CompactGrid, SkewGrid
from gjviz.gui.appearance import Appearance
from gjviz.gui.grid.view import GridView
from gjviz.gui.steps.grid_pane import GridPane, is_large
from gjviz.gui.steps.map_view import MapView
from gjviz.gui.steps.tableau_pane import TableauPane
from gjviz.gui.widgets import Text, column, row
from gjviz.state.session import Session

_SKEW_TAB, _MAP_TAB = 1, 2


class CompactPane(GridPane):
    def __init__(self, session: Session, appearance: Appearance, tableau: TableauPane) -> None:
        view = GridView("compactView", "Compact matrix", appearance)
        super().__init__(view, session.playback, tableau.viewpoint)
        self.tabs = QTabBar()
        self.tabs.setAccessibleName("Matrix shown")
        self.tabs.setExpanding(False)
        self.tabs.addTab("S")
        self.tabs.addTab("S + β·(last row)")
        self.tabs.addTab("Map")
        self.tabs.currentChanged.connect(lambda _: self._show_tab())
        self.map = MapView(session, appearance, self.viewpoint, tableau.view)
        self.map.described.connect(self._describe)
        self.mapped = QComboBox()
        self.mapped.setAccessibleName("Matrix on the map")
        self.mapped.setToolTip("Which matrix the map shows")
        self.mapped.addItems(list(Matrix))
        self.mapped.currentTextChanged.connect(lambda text: self.map.show_matrix(Matrix(text)))
        self._large = False
        self._tab_for_small = 0
        self.headline, self.detail = Text(), Text(tone="quiet")
        self.detail.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.detail.setMinimumHeight(2 * self.detail.fontMetrics().lineSpacing() + 2)
        self.stack.addLayout(row(self.tabs, self.mapped, margin=0))
        self.stack.addWidget(self.view, 1)
        self.stack.addWidget(self.map, 1)
        self.stack.addLayout(column(self.headline, self.detail))
        self.map.hide()
        self.mapped.hide()

    def grid(self, scene: Scene) -> Grid:
        skew = self.tabs.currentIndex() == _SKEW_TAB and scene.step.first is None
        return SkewGrid(scene) if skew else CompactGrid(scene)

    def refresh(self) -> None:
        super().refresh()
        scene = self.playback.scene
        if scene and is_large(scene) != self._large:
            self._large = not self._large
            if self._large:
                self._tab_for_small = self.tabs.currentIndex()
            self.tabs.setCurrentIndex(_MAP_TAB if self._large else self._tab_for_small)
        halfway = scene is not None and scene.step.first is not None
        self.tabs.setTabText(0, "GJ⁺(S)" if halfway else "S")
        waiting = halfway and self.tabs.currentIndex() == _SKEW_TAB
        self.tabs.setTabText(_SKEW_TAB, "GJ⁺(S): no β yet" if waiting else "S + β·(last row)")
        if scene is None:
            self.headline.say("")
            self.detail.say("")
            return
        holds, headline, detail = scene.verdict(self.playback.notation)
        self.headline.say(f"{'✓' if holds else '✗'} {headline}", "good" if holds else "notice")
        self.detail.say(detail if self.map.isHidden() else self.map.description())

    def _show_tab(self) -> None:
        mapping = self.tabs.currentIndex() == _MAP_TAB
        (self.view if mapping else self.map).hide()
        self.mapped.setVisible(mapping)
        (self.map if mapping else self.view).show()
        self.refresh()

    def _describe(self) -> None:
        self.detail.say(self.map.description())
        self.map.setAccessibleDescription(self.detail.text())

    def _mark(self) -> None:
        scene, cell = self.playback.scene, self.viewpoint.mark
        self.view.mark((cell[0], scene.tableau.owner(cell[1])) if scene and cell else None)
