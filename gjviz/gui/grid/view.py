"""The table that shows a grid."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QModelIndex, QPoint, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QGuiApplication,
    QHideEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractItemView, QFrame, QTableView

from gjviz.display.grid import Grid, Place
from gjviz.display.numerals import Notation
from gjviz.display.room import Room
from gjviz.gui.appearance import Appearance
from gjviz.gui.grid.fade import Fade
from gjviz.gui.grid.model import GridModel, Index
from gjviz.gui.grid.parts import GridDelegate, GridHeader
from gjviz.gui.grid.sizing import Sizing, fit
from gjviz.painting.foresight import paint_foreseen
from gjviz.painting.look import Look
from gjviz.problem.numbers import Number

_Key = Qt.Key
_CELL_KEYS = (_Key.Key_Left, _Key.Key_Right, _Key.Key_Home, _Key.Key_End, _Key.Key_Escape)
ZOOM_STEP = 1.15


class GridView(QTableView):
    """It fills its room, zooms with Ctrl+wheel, and keeps the last row and columns in view."""

    pointed = Signal(object)
    """The cell under the mouse, or None."""
    looked = Signal()
    """Other cells may be in view."""
    escaped = Signal()
    chosen = Signal(object)
    """The cell that was clicked, or on which Enter was pressed."""

    def __init__(self, name: str, description: str, appearance: Appearance) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setAccessibleName(description)
        self._appearance = appearance
        self._characters = Room(0, 0)
        self._zoom = 1.0
        self.marked: Place | None = None
        self._wanted: Place | None = None
        self._foreseen: tuple[int, Callable[[int], Number]] | None = None
        self.cells = GridModel(self)
        self.delegate = GridDelegate(self.cells, self)
        self._columns = GridHeader(self.horizontalScrollBar(), self.delegate, self)
        self._rows = GridHeader(self.verticalScrollBar(), self.delegate, self)
        self.setHorizontalHeader(self._columns)
        self.setVerticalHeader(self._rows)
        self.setModel(self.cells)
        self.setItemDelegate(self.delegate)
        self.setShowGrid(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabKeyNavigation(False)
        self.setMouseTracking(True)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerItem)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerItem)
        self.fade = Fade(self)
        self.clicked.connect(self._choose)
        appearance.changed.connect(self._refit)

    def show_grid(self, grid: Grid | None, notation: Notation, characters: Room) -> None:
        self._characters = characters
        self.cells.set_grid(grid, notation)
        self._refit()

    def light(self, cells: dict[Place, Qt.PenStyle]) -> None:
        if cells != self.delegate.lit:
            self.delegate.lit = cells
            self.viewport().update()

    def foresee(self, column: tuple[int, Callable[[int], Number]] | None) -> None:
        """Show what each row of a column would become."""
        if column or self._foreseen:
            self._foreseen = column
            self.viewport().update()

    def mark(self, cell: Place | None) -> None:
        """Pick out a cell with its row and column, and bring it to the middle."""
        self.marked = cell
        if cell:
            for header, bar, section in (
                (self._rows, self.verticalScrollBar(), cell[0]),
                (self._columns, self.horizontalScrollBar(), cell[1]),
            ):
                if section not in header.pinned():
                    bar.setValue(section - len(header.scrolling()) // 2)
            self.reveal(*cell, centre=True)
        self.viewport().update()

    def selected(self) -> tuple[range, range] | None:
        if not self.selectionModel().hasSelection():
            return None
        block = self.selectionModel().selection().at(0)
        return range(block.top(), block.bottom() + 1), range(block.left(), block.right() + 1)

    def in_view(self) -> tuple[range, range]:
        """The rows and the columns, apart from the pinned ones."""
        return self._rows.scrolling(), self._columns.scrolling()

    def zoom(self, factor: float | None) -> None:
        """None goes back to the size that fits."""
        self._zoom = min(4.0, max(0.4, self._zoom * factor)) if factor else 1.0
        self._refit()

    def sizing(self, room: QSize) -> Sizing | None:
        """How the grid would be set in so much room."""
        grid, theme, notation = self.cells.grid, self._appearance.theme, self.cells.notation
        bar = self.verticalScrollBar().sizeHint().width()
        return fit(grid, self._characters, room, bar, self._zoom, theme, notation) if grid else None

    def reveal(self, row: int, column: int, centre: bool = False) -> None:
        """Scroll to a cell that is out of view."""
        self._wanted = None if self.isVisible() else (row, column)
        self._rows.reveal(row, centre)
        self._columns.reveal(column, centre)

    def scrollTo(
        self, index: Index, hint: QAbstractItemView.ScrollHint = QTableView.ScrollHint.EnsureVisible
    ) -> None:
        if index.isValid():
            self.reveal(index.row(), index.column(), hint == QTableView.ScrollHint.PositionAtCenter)

    def indexAt(self, point: QPoint) -> QModelIndex:
        return self.cells.index(
            self._rows.section_at(point.y()), self._columns.section_at(point.x())
        )

    def visualRect(self, index: Index) -> QRect:
        x, y = self._columns.starts().get(index.column()), self._rows.starts().get(index.row())
        if x is None or y is None:
            return QRect()
        return QRect(x, y, self._columns.defaultSectionSize(), self._rows.defaultSectionSize())

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self._repaint_all()

    def selectionChanged(self, *_: object) -> None:
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        selection = self.selectionModel().selection()
        ranges = [selection.at(i) for i in range(selection.count())]
        spans = [(range(r.top(), r.bottom() + 1), range(r.left(), r.right() + 1)) for r in ranges]
        width, height = self._columns.defaultSectionSize(), self._rows.defaultSectionSize()
        columns = self._columns.starts()
        with QPainter(self.viewport()) as painter:
            for row, y in self._rows.starts().items():
                for column, x in columns.items():
                    selected = any(row in down and column in across for down, across in spans)
                    rect = QRectF(x, y, width, height)
                    self.delegate.paint_cell(painter, rect, row, column, selected)
                    if self._foreseen and self._foreseen[0] == column:
                        now, then = self.cells.cell(row, column), self._foreseen[1](row)
                        paint_foreseen(painter, rect, self.delegate.look, now, then)
            if self.marked:
                self._paint_mark(painter, *self.marked)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._wanted:  # a hidden view did not know its size
            self.reveal(*self._wanted, centre=True)

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self.looked.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._refit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 120))
        else:
            super().wheelEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        index = self.indexAt(event.position().toPoint())
        self.pointed.emit((index.row(), index.column()) if index.isValid() else None)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self.pointed.emit(None)
        return super().viewportEvent(event)

    def event(self, event: QEvent) -> bool:
        # While cells are selected the arrows move among them. Otherwise they move among steps.
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and event.key() in _CELL_KEYS
            and not event.modifiers() & Qt.KeyboardModifier.AltModifier
            and self.selectionModel().hasSelection()
        ):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == _Key.Key_Escape:
            self.clearSelection()
            self.escaped.emit()
        elif event.key() in (_Key.Key_Return, _Key.Key_Enter) and self.currentIndex().isValid():
            self._choose(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Qt's own would work out every cell of a column to look for typed letters."""

    def _choose(self, index: QModelIndex) -> None:
        selecting = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
        if not QGuiApplication.keyboardModifiers() & selecting:
            self.chosen.emit((index.row(), index.column()))

    def _paint_mark(self, painter: QPainter, row: int, column: int) -> None:
        look, rows, columns = self.delegate.look, self._rows.starts(), self._columns.starts()
        width, height = self._columns.defaultSectionSize(), self._rows.defaultSectionSize()
        edge, tint = QColor(look.theme.accent), QColor(look.theme.accent)
        edge.setAlpha(150)
        tint.setAlpha(22)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(edge)
        painter.setBrush(tint)
        if row in rows:
            painter.drawRect(0, rows[row], width * len(columns) - 1, height - 1)
        if column in columns:
            painter.drawRect(columns[column], 0, width - 1, height * len(rows) - 1)
        if row in rows and column in columns:
            cell = QRectF(columns[column], rows[row], width, height)
            look.outline(painter, cell, look.theme.ink, Qt.PenStyle.SolidLine)

    def _refit(self) -> None:
        if (sizing := self.sizing(self.size())) is None:
            self.delegate.restyle(Look(self._appearance.theme, self.delegate.look.em))
            self._columns.setFixedHeight(0)
        else:
            self.delegate.restyle(sizing.look)
            self._columns.setFixedHeight(sizing.headers.height())
            self._rows.setFixedWidth(sizing.headers.width())
            for header, size in (
                (self._columns, sizing.cell.width()),
                (self._rows, sizing.cell.height()),
            ):
                if size != header.defaultSectionSize():
                    header.setDefaultSectionSize(size)
            self.updateGeometries()
        self._repaint_all()

    def _repaint_all(self) -> None:
        for part in (self, self._columns, self._rows):
            part.viewport().update()
        self.looked.emit()
