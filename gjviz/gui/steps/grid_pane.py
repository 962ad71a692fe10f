"""What the tableau and the compact matrix share: following the step, and pointing at each other."""

from PySide6.QtCore import Qt

from gjviz.display.grid import Grid, Place
from gjviz.display.scene import Scene
from gjviz.gui.grid.view import GridView
from gjviz.gui.widgets import Pane
from gjviz.state.playback import Playback
from gjviz.state.viewpoint import Viewpoint

_LARGE = 30
"""Rows from which a tableau is too large to take in as numbers."""


class GridPane(Pane):
    """A grid of the current step, linked to the other panes through the entry pointed at."""

    def __init__(self, view: GridView, playback: Playback, viewpoint: Viewpoint) -> None:
        super().__init__()
        self.view, self.playback, self.viewpoint = view, playback, viewpoint
        self._shown: Scene | None = None
        view.pointed.connect(self._point)
        playback.moved.connect(self.refresh)
        playback.refined.connect(self.refresh)
        playback.pointed.connect(self._light)
        view.escaped.connect(lambda: viewpoint.go_to(None))
        viewpoint.followed.connect(self._follow)
        viewpoint.marked.connect(self._mark)

    def grid(self, scene: Scene) -> Grid:
        raise NotImplementedError

    def refresh(self) -> None:
        playback, view, scene = self.playback, self.view, self.playback.scene
        moved = scene is not self._shown
        if moved and scene and self._shown and scene.trace is self._shown.trace:
            view.fade.begin()
        self._shown = scene
        grid = self.grid(scene) if scene else None
        view.show_grid(grid, playback.notation, playback.room)
        if moved and self.viewpoint.following:
            self._follow()
        self._light()

    def _follow(self) -> None:
        grid = self.view.cells.grid
        if grid and (focus := grid.focus()):
            self.view.reveal(*focus, centre=True)

    def _mark(self) -> None:
        self.view.mark(self.viewpoint.mark)

    def _point(self, cell: Place | None) -> None:
        grid = self.view.cells.grid
        self.playback.point_at(grid.to_compact(*cell) if grid and cell else None)

    def _light(self) -> None:
        """The mirror of q_i is its partner in the last row."""
        grid, entry = self.view.cells.grid, self.playback.pointer
        lit = {}
        if grid and entry:
            i, j = entry
            for place, style in (((j, i), Qt.PenStyle.DotLine), ((i, j), Qt.PenStyle.SolidLine)):
                if cell := grid.from_compact(*place):
                    lit[cell] = style
        self.view.light(lit)


def is_large(scene: Scene | None) -> bool:
    return scene is not None and scene.size >= _LARGE
