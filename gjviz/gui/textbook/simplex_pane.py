"""The step on show as a simplex tableau."""

from itertools import product

from PySide6.QtCore import QModelIndex, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from gjviz.display.room import Room, room_for
from gjviz.display.scene import Scene
from gjviz.display.textbook.simplex import SimplexGrid
from gjviz.gui.appearance import Appearance
from gjviz.gui.grid.view import GridView
from gjviz.gui.textbook.pane import TextbookPane
from gjviz.state.session import Session

_CELLS_MEASURED = 1000
_LEAST_ROOM = Room(4, 4)


class SimplexView(GridView):
    """It adds a dash where there is no ratio, and a line under the least."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        grid, look = self.cells.grid, self.delegate.look
        if not isinstance(grid, SimplexGrid):
            return
        rows, columns = self.in_view()
        cells = [(row, grid.width - 1) for row in rows] + [(grid.height - 1, c) for c in columns]
        with QPainter(self.viewport()) as painter:
            for cell in cells:
                rect, v = QRectF(self.visualRect(self.cells.index(*cell))), grid.tested(*cell)
                if v is None or rect.isEmpty():
                    continue
                if v not in grid.test.ratios:
                    painter.setFont(look.font)
                    painter.setPen(QColor(look.theme.dim))
                    painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, "—")
                elif v in grid.test.winners:
                    self._paint_winner(painter, rect)

    def _paint_winner(self, painter: QPainter, rect: QRectF) -> None:
        look = self.delegate.look
        colour, thickness = QColor(look.theme.pivot), max(2.0, look.em / 7)
        painter.fillRect(rect.adjusted(3, rect.height() - thickness - 1, -2, -1), colour)
        if rect.height() >= look.cell_height() + 1.4 * look.small.pixelSize():
            painter.setFont(look.small)
            painter.setPen(colour)
            foot = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
            painter.drawText(rect.adjusted(0, 0, 0, -thickness - 1), foot, "least")


class SimplexPane(TextbookPane):
    def __init__(self, session: Session, appearance: Appearance) -> None:
        view = SimplexView("simplexView", "Simplex tableau", appearance)
        super().__init__("Simplex tableau", view, session, appearance)
        self.view, self._room = view, _LEAST_ROOM
        view.chosen.connect(lambda cell: self._choose(view.cells.grid, cell))
        view.pointed.connect(lambda cell: self._point(view.cells.grid, cell))
        view.selectionModel().currentChanged.connect(self._point_by_key)

    def _show(self, scene: Scene | None, moved: bool) -> SimplexGrid | None:
        grid = SimplexGrid(scene, self._session.hand.active) if scene else None
        self.note.say(grid.convention if grid else "")
        room = self._room_for(grid) if grid else _LEAST_ROOM
        self.view.show_grid(grid, self._playback.notation, room)
        if moved and grid and (focus := grid.focus()):
            self.view.reveal(*focus, centre=True)
        return grid

    def _room_for(self, grid: SimplexGrid) -> Room:
        """It only grows while one problem is on show, so that the table keeps still."""
        playback, before = self._playback, self._exchange
        if grid.height * grid.width > _CELLS_MEASURED:
            return playback.room
        same = before and before.form is grid.exchange.form
        room = self._room if same and self.view.cells.notation is playback.notation else _LEAST_ROOM
        values = {grid.cell(*cell).value for cell in product(range(grid.height), range(grid.width))}
        self._room = room_for(values, playback.notation, room)
        return self._room

    def _point_by_key(self, index: QModelIndex, _: QModelIndex) -> None:
        cell = (index.row(), index.column()) if index.isValid() else None
        self._point(self.view.cells.grid, cell)
