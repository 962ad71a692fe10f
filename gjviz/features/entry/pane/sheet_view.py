"""The table of the Grid tab: its sizes, its scrolling and its selection."""

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QFont, QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from gjviz.display.grids.grid import Place
from gjviz.display.grids.sections import share_out
from gjviz.features.entry.pane.pinned_sides import PinnedSides
from gjviz.features.entry.pane.sheet_model import ARROW, PADDING, SheetDelegate, SheetModel
from gjviz.features.entry.sheet import CHOICES, FIRST_VARIABLE, NAMES, WIDEST
from gjviz.problem.model import Problem
from gjviz.widgets.appearance import Appearance
from gjviz.widgets.grid.model import Index

_MEASURED_CELLS = 2000  # a larger grid gets columns that hold any number
_WIDEST_TEXT = 22
_SHORT_NAME = 4
_MOST_SPARE = 28


class SheetTable(QTableView):
    """The table view of a problem, which handles column widths, scrolling and selection.

    The names are cells like any other. Once they scroll away, headers stand in for them.
    """

    def __init__(self, appearance: Appearance) -> None:
        super().__init__()
        self._widths: list[int] = []
        self._least: list[int] = []
        """The widths of the columns once their names are shortened."""
        self.cells = SheetModel(self)
        self.sides = PinnedSides(self, self.cells)
        self.setModel(self.cells)
        self.setItemDelegate(SheetDelegate(self.cells, appearance))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setCornerButtonEnabled(False)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerItem)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerItem)
        height = self.fontMetrics().height() + 6
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.hide()
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setMinimumSectionSize(height)
            header.setHighlightSections(False)
            header.setTextElideMode(Qt.TextElideMode.ElideRight)
            header.setStyleSheet(
                "QHeaderView::section { background: palette(alternate-base); border: 0;"
                f" padding: 0 {PADDING // 2}px; font-weight: bold; }}"
            )
        self.verticalHeader().setDefaultSectionSize(height)
        self.horizontalHeader().setFixedHeight(height)
        self.horizontalHeader().setDefaultAlignment(
            Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        )
        appearance.changed.connect(self.viewport().update)

    @property
    def place(self) -> Place:
        """The current cell, or the objective's first coefficient if there is none."""
        index = self.currentIndex()
        return (index.row(), index.column()) if index.isValid() else (1, FIRST_VARIABLE)

    @property
    def needed_width(self) -> int:
        """The width that shows every column, with room for a scroll bar."""
        return sum(self._widths) + self.verticalScrollBar().sizeHint().width()

    def block(self) -> tuple[range, range]:
        """The lines and the columns of the selection."""
        selection, places = self.selectionModel().selection(), [self.place]
        for each in map(selection.at, range(selection.count())):
            places += [(each.top(), each.left()), (each.bottom(), each.right())]
        lines, columns = zip(*places, strict=True)
        return range(min(lines), max(lines) + 1), range(min(columns), max(columns) + 1)

    def go_to(self, line: int, column: int) -> None:
        sheet, flag = self.cells.sheet, self.selectionModel().SelectionFlag
        line, column = max(0, min(line, sheet.height - 1)), max(0, min(column, sheet.width - 1))
        index = self.cells.index(line, column)
        self.selectionModel().setCurrentIndex(index, flag.ClearAndSelect)
        self.scrollTo(index)

    def show_problem(self, problem: Problem) -> None:
        if problem is self.cells.sheet.problem:
            return
        place = self.place
        scrolled = QPoint(self.horizontalScrollBar().value(), self.verticalScrollBar().value())
        self.cells.show_problem(problem)
        self._widths, self._least = self._measure()
        self.sides.update()
        self._fit()
        if not self.currentIndex().isValid():
            self.updateGeometries()
            self.horizontalScrollBar().setValue(scrolled.x())
            self.verticalScrollBar().setValue(scrolled.y())
            self.go_to(*place)

    def scrollTo(
        self, index: Index, hint: QTableView.ScrollHint = QTableView.ScrollHint.EnsureVisible
    ) -> None:
        for _ in range(2):  # the first may bring in a header, which takes some of the room
            super().scrollTo(index, hint)
        bar = self.horizontalScrollBar()
        while self.sides.covers(index.column()) and bar.value() < bar.maximum():
            bar.setValue(bar.value() + 1)

    def updateGeometries(self) -> None:
        super().updateGeometries()
        if self._widths:
            self.sides.place()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        for header, bar in (
            (self.horizontalHeader(), self.verticalScrollBar()),
            (self.verticalHeader(), self.horizontalScrollBar()),
        ):
            if header.isHidden() == bool(bar.value()):
                header.setVisible(bool(bar.value()))
                self.updateGeometries()
        self.sides.place()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _measure(self) -> tuple[list[int], list[int]]:
        """The width that each column needs with its names whole, and with them shortened."""
        sheet, font = self.cells.sheet, QFont(self.font())
        font.setBold(True)
        bold, plain = QFontMetrics(font), self.fontMetrics()
        large = sheet.height * sheet.width > _MEASURED_CELLS
        number = plain.horizontalAdvance("0" * WIDEST)

        def needed(line: int, column: int, name: int) -> int:
            text = sheet.shown(line, column)
            text = text[: name if sheet.part(line, column) in NAMES else _WIDEST_TEXT]
            width = (plain if line and column else bold).horizontalAdvance(text)
            return width + ARROW * (sheet.part(line, column) in CHOICES)

        def widest(column: int, name: int) -> int:
            if large and 0 < column < sheet.relations:
                return max(needed(0, column, name), number)
            return max(needed(line, column, name) for line in range(sheet.height))

        def widths(name: int) -> list[int]:
            return [widest(column, name) + 2 * PADDING + 1 for column in range(sheet.width)]

        whole = widths(_WIDEST_TEXT)
        return whole, whole if large else widths(_SHORT_NAME)

    def _fit(self) -> None:
        """Set the widths of the columns to suit the view.

        Columns share any spare width. Names are shortened where that lets every column show.
        """
        if self._widths:
            room = self.maximumViewportSize().width() + self.viewportMargins().left()
            if self.verticalScrollBar().maximum():
                room -= self.verticalScrollBar().sizeHint().width()
            spare = min(max(0, room - sum(self._widths)) // len(self._widths), _MOST_SPARE)
            widths = self._widths
            if sum(self._least) <= room < sum(widths):
                widths = (
                    share_out(np.array(self._least), np.array(widths), room).astype(int).tolist()
                )
            for column, width in enumerate(widths):
                self.setColumnWidth(column, width + spare)
            self.verticalHeader().setFixedWidth(self.columnWidth(0))
            self.sides.place()
