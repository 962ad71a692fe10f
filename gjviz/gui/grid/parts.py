"""The delegate and the headers of a grid view."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QScrollBar,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from gjviz.display.grid import Place
from gjviz.display.theme import LIGHT
from gjviz.gui.grid.model import GridModel, Index
from gjviz.painting.look import Look

_ROWS_ALIGNED = 40


class GridDelegate(QStyledItemDelegate):
    def __init__(self, model: GridModel, parent: QWidget) -> None:
        super().__init__(parent)
        self.model = model
        self.look = Look(LIGHT, 12)
        self.lit: dict[Place, Qt.PenStyle] = {}
        self._blocks: dict[int, float] = {}

    def restyle(self, look: Look) -> None:
        self.look, self._blocks = look, {}

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        selected = QStyle.StateFlag.State_Selected in option.state
        self.paint_cell(painter, QRectF(option.rect), index.row(), index.column(), selected)

    def paint_cell(
        self, painter: QPainter, rect: QRectF, row: int, column: int, selected: bool
    ) -> None:
        grid, look = self.model.grid, self.look
        assert grid is not None
        look.paint_cell(painter, rect, self.model.cell(row, column), self._block(column, rect))
        left, above = column >= grid.width - grid.last_columns, row == grid.height - grid.last_rows
        if left or above:
            look.paint_rules(painter, rect, left, above)
        if selected:
            tint = QColor(look.theme.accent)
            tint.setAlpha(55)
            painter.fillRect(rect, tint)
        if style := self.lit.get((row, column)):
            look.outline(painter, rect, look.theme.accent, style)

    def _block(self, column: int, rect: QRectF) -> float:
        """The width of a column's widest number, which the others line up with."""
        height, look = self.model.rowCount(), self.look
        if height > _ROWS_ALIGNED:
            return rect.width() - 2 * look.padding
        if column not in self._blocks:
            texts = (look.fitted(self.model.cell(r, column), rect.width()) for r in range(height))
            self._blocks[column] = max(map(look.text_width, texts))
        return self._blocks[column]


class GridHeader(QHeaderView):
    """It shows whole sections only, since part of a number reads as another number.

    Its last sections are pinned: they stay in view however it scrolls.
    """

    def __init__(self, bar: QScrollBar, delegate: GridDelegate, parent: QWidget) -> None:
        super().__init__(bar.orientation(), parent)
        self._bar, self._delegate = bar, delegate
        self._across = bar.orientation() == Qt.Orientation.Horizontal
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setMinimumSectionSize(1)
        self.setSectionsClickable(True)

    def pinned(self) -> range:
        grid = self._delegate.model.grid
        last = 0 if grid is None else grid.last_columns if self._across else grid.last_rows
        return range(self.count() - (last if last < self._places() else 0), self.count())

    def scrolling(self) -> range:
        """The sections in view that are not pinned."""
        pinned, first = self.pinned(), self._bar.value()
        return range(first, min(first + self._places() - len(pinned), pinned.start))

    def starts(self) -> dict[int, int]:
        """Each section in view → its first pixel."""
        size = self.defaultSectionSize()
        return {section: i * size for i, section in enumerate((*self.scrolling(), *self.pinned()))}

    def section_at(self, pixel: int) -> int:
        """Past either end it is the next one along, so that dragging a selection scrolls."""
        sections, place = list(self.starts()), pixel // self.defaultSectionSize()
        if place < 0:
            return max(0, self._bar.value() - 1)
        return sections[place] if place < len(sections) else -1

    def reveal(self, section: int, centre: bool) -> None:
        showing = self.scrolling()
        if section not in showing and section not in self.pinned():
            nearest = 0 if section < showing.start else len(showing) - 1
            self._bar.setValue(section - (len(showing) // 2 if centre else nearest))

    def sizeHint(self) -> QSize:
        return self.minimumSize()  # Qt's own would ask for a thousand headers

    def paintEvent(self, event: QPaintEvent) -> None:
        model, look = self._delegate.model, self._delegate.look
        size, area, pinned = self.defaultSectionSize(), self.viewport().rect(), self.pinned()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(area, QColor(look.theme.paper))
            for section, start in self.starts().items():
                header = model.header(section, self.orientation())
                if self._across:
                    rect = QRectF(start, 0, size, area.height())
                    look.paint_column_header(painter, rect, header)
                else:
                    rect = QRectF(0, start, area.width(), size)
                    look.paint_row_header(painter, rect, header, str(self.count()))
                if section in pinned:
                    look.paint_rules(painter, rect, self._across, not self._across)

    def _places(self) -> int:
        extent = self.viewport().width() if self._across else self.viewport().height()
        return max(1, extent // self.defaultSectionSize())
