"""The tableau of the step on show, with its legend."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QToolButton

from gjviz.display.grid import Grid, Role
from gjviz.display.scene import Scene
from gjviz.display.tableaux import FullGrid
from gjviz.gui.appearance import Appearance
from gjviz.gui.grid.legend import Legend
from gjviz.gui.grid.view import GridView
from gjviz.gui.steps.go_to import GoToBar
from gjviz.gui.steps.grid_pane import GridPane, is_large
from gjviz.gui.widgets import Text, action, row
from gjviz.state.playback import Playback
from gjviz.state.viewpoint import Viewpoint


class TableauPane(GridPane):
    def __init__(self, playback: Playback, appearance: Appearance) -> None:
        super().__init__(
            GridView("tableauView", "Tableau", appearance), playback, Viewpoint(playback)
        )
        self._appearance = appearance
        self.finder = GoToBar(playback)
        self.follow = action(self, "followPivot", "Follow the &pivot", self._set_follow, "Ctrl+L")
        self.follow.setCheckable(True)
        self.follow.setChecked(True)
        self.go_to = action(self, "goTo", "&Go to a row or column…", self.finder.open, "Ctrl+G")
        self.commands = [self.follow, self.go_to]
        self.addActions(self.commands)
        self._buttons = [_button(command) for command in self.commands]
        self.title = Text(tone="title")
        self.legend = Legend(appearance)
        self.heading = row(self.title, *self._buttons, margin=0)
        self.title.setContentsMargins(0, 4, 0, 4)
        self.heading.setSpacing(2)
        self.stack.addLayout(self.heading)
        self.stack.addWidget(self.finder)
        self.stack.addWidget(self.view, 1)
        self.stack.addWidget(self.legend)
        self.finder.closed.connect(self.view.setFocus)
        self.finder.chosen.connect(self.viewpoint.go_to)
        appearance.changed.connect(self._set_icons)
        self._set_icons()

    def grid(self, scene: Scene) -> Grid:
        return FullGrid(scene)

    def refresh(self) -> None:
        super().refresh()
        grid = self.view.cells.grid
        self.title.say(
            grid.title if grid else "The tableau appears here once the problem is solved"
        )
        self.legend.show_roles(grid.legend if grid else Role.NONE)
        self.go_to.setEnabled(grid is not None)
        for button in self._buttons:
            button.setVisible(is_large(self.playback.scene))

    def _set_follow(self) -> None:
        self.viewpoint.follow(self.follow.isChecked())

    def _set_icons(self) -> None:
        for command, name in zip(self.commands, ("follow", "find"), strict=True):
            command.setIcon(self._appearance.icon(name))
            command.setIconVisibleInMenu(False)


def _button(command: QAction) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setDefaultAction(command)
    button.setFixedSize(22, 22)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return button
