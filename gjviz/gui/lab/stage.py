"""The lab's matrix at one stage, the test of Definition 1, and the working behind it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QTabBar

from gjviz.algebra.formula import Formula
from gjviz.algebra.skew import Witness
from gjviz.display.matrix import MatrixGrid, stage_grid, verdict, working_grids
from gjviz.display.numerals import Notation
from gjviz.display.room import Room
from gjviz.experiments.lemma import ends_pair
from gjviz.gui.appearance import Appearance
from gjviz.gui.grid.legend import Legend
from gjviz.gui.grid.view import GridView
from gjviz.gui.widgets import Pane, Text, column, row
from gjviz.state.lab import Work

_TABS = {
    "S + β·(last row)": "The skew-symmetric matrix of Definition 1.",
    "GJ⁺ (i): S1": "The unit vector of the pivot's column is attached.",
    "GJ⁺ (ii): S2": "The pivot is made. (iii) swaps the last column in and drops the unit vector.",
}
_MOST_SIDE_BY_SIDE = 6


class StagePane(QSplitter):
    def __init__(self, appearance: Appearance) -> None:
        super().__init__(childrenCollapsible=False)
        self.view = GridView("labView", "The matrix", appearance)
        self.working = GridView("labWorkingView", "The working", appearance)
        self.title, self.legend = Text(tone="title"), Legend(appearance)
        self.headline, self.detail = Text(), Text(tone="quiet")
        self.tabs, self.note = QTabBar(expanding=False), Text(tone="quiet")
        self.tabs.setAccessibleName("Working shown")
        self.tabs.setProperty("pages", True)
        for name in _TABS:
            self.tabs.addTab(name)
        self._grids: list[MatrixGrid | None] = []
        self._notation, self._g_of = Notation.FRACTIONS, ""
        matrix, working = Pane(), Pane()
        matrix.stack.addLayout(row(self.title))
        matrix.stack.addWidget(self.view, 1)
        matrix.stack.addWidget(self.legend)
        matrix.stack.addLayout(column(self.headline, self.detail))
        working.stack.addLayout(row(self.tabs, margin=2))
        working.stack.addWidget(self.working, 1)
        working.stack.addLayout(row(self.note))
        self.addWidget(matrix)
        self.addWidget(working)
        self.setSizes([1150, 850])
        self.tabs.currentChanged.connect(lambda _: self._show_working())

    def show_work(self, work: Work, notation: Notation) -> None:
        stage, grid = work.stages[work.at], stage_grid(work.stages, work.at, work.name)
        formulas = any(isinstance(x, Formula) for each in work.stages[0].matrix for x in each)
        wide = formulas or grid.height > _MOST_SIDE_BY_SIDE
        self.setOrientation(Qt.Orientation.Vertical if wide else Qt.Orientation.Horizontal)
        self.view.show_grid(grid, notation, grid.room(notation))
        faults = () if isinstance(stage.found, Witness) else stage.found.entries
        self.view.light(dict.fromkeys(faults, Qt.PenStyle.DotLine))
        self.title.say(grid.title)
        self.legend.show_roles(grid.legend)
        holds, headline, detail = verdict(work.stages[: work.at + 1], notation)
        self.headline.say(f"{'✓' if holds else '✗'} {headline}", "good" if holds else "notice")
        self.detail.say(detail)
        # The paper's G(T) is the skew-symmetric matrix that a pair makes of T.
        is_g = work.name.startswith("T") and ends_pair(work.stages[: work.at + 1])
        self._g_of = work.name * is_g
        self._grids, self._notation = working_grids(stage), notation
        for index, each in enumerate(self._grids):
            self.tabs.setTabEnabled(index, each is not None)
        self.tabs.setCurrentIndex(0 if holds else 1)
        self._show_working()

    def _show_working(self) -> None:
        index, notation = self.tabs.currentIndex(), self._notation
        grid = self._grids[index]
        self.working.show_grid(grid, notation, grid.room(notation) if grid else Room(0, 0))
        words = (
            list(_TABS.values())[index] if index or not self._g_of else f"This is G({self._g_of})."
        )
        self.note.say(words if grid else "")
