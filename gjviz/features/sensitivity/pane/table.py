"""One table of the sensitivity report, whose cells can be selected and copied."""

import csv
import io
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QFrame, QTableView

from gjviz.display.numbers.numerals import MINUS, Notation, approximate, decimal, whole
from gjviz.display.text.ranges import ESTIMATED_NO_LIMIT, NO_LIMIT, Entry, ReportTable, entry_text
from gjviz.formats.table.cells import as_text
from gjviz.widgets.appearance import Appearance
from gjviz.widgets.basic import tooltip
from gjviz.widgets.grid.model import ROOT, Index

NO_TABLE = ReportTable("", (), [])
_Role, _Align = Qt.ItemDataRole, Qt.AlignmentFlag
_ROOM = 9
_WIDEST_COLUMN = 180
_ROWS_MEASURED = 200
_WIDEST_NUMBER = Fraction(-8, 9 * 10**87)
"""What a table makes room for when it is too long to be measured."""
_LONGEST_TOOLTIP = 1000
_COPIED_DIGITS = 15


class SensitivityTableModel(QAbstractTableModel):
    """The Qt table model over a `ReportTable`."""

    def __init__(self, appearance: Appearance, parent: QObject) -> None:
        super().__init__(parent)
        self._appearance = appearance
        self.table, self.notation = NO_TABLE, Notation.FRACTIONS
        self.shown_in: list[Notation] = []
        """The notation of each column."""

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        entry = self.table.rows[index.row()][index.column()]
        match role:
            case _Role.DisplayRole:
                return entry_text(entry, self.shown_in[index.column()], _ROOM)
            case _Role.TextAlignmentRole:
                return _alignment(index.column())
            case _Role.ForegroundRole if index.column() and entry in (NO_LIMIT, ESTIMATED_NO_LIMIT):
                return QColor(self._appearance.theme.rule)
            case _Role.ToolTipRole:
                return tooltip(*_in_full(entry))
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        if orientation != Qt.Orientation.Horizontal or not 0 <= section < self.columnCount():
            return None
        heading, meaning = self.table.columns[section]
        answers: dict[int, Any] = {
            _Role.DisplayRole: heading,
            _Role.ToolTipRole: tooltip(meaning),
            _Role.TextAlignmentRole: _alignment(section),
        }
        return answers.get(role)


class SensitivityTable(QTableView):
    """The widget for one table of the report, whose cells can be selected and copied."""

    def __init__(self, name: str, description: str, appearance: Appearance) -> None:
        super().__init__()
        self._cells = SensitivityTableModel(appearance, self)
        self._widths: list[int] = []
        self.setObjectName(name)
        self.setAccessibleName(description)
        self.setModel(self._cells)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerItem)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setMinimumSectionSize(1)
        self.horizontalScrollBar().valueChanged.connect(self._spread)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)

    @property
    def needed_width(self) -> int:
        return sum(self._widths)

    def set_table(self, table: ReportTable, notation: Notation) -> None:
        """Show a table. One that only has better numbers keeps its layout and its selection."""
        cells = self._cells
        if table.rows and table.columns == cells.table.columns and notation == cells.notation:
            cells.table = table
            self.viewport().update()
            return
        cells.beginResetModel()
        cells.table, cells.notation = table, notation
        cells.shown_in = [_column_notation(table, j, notation) for j in range(len(table.columns))]
        cells.endResetModel()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self._widths = [self._width(j) for j in range(len(table.columns))]
        self._spread()

    def rows_in_view(self) -> range:
        first, last = self.rowAt(0), self.rowAt(self.viewport().height() - 1)
        return range(max(first, 0), last + 1 if last >= 0 else len(self._cells.table.rows))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._spread()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
        elif self.selectionModel().hasSelection():
            QGuiApplication.clipboard().setText(self._selected_text())

    def _width(self, column: int) -> int:
        """The width that a column needs. A long name may be shortened, but never a number."""
        rows, notation, advance = (
            self._cells.table.rows,
            self._cells.shown_in[column],
            self.fontMetrics().horizontalAdvance,
        )
        sample = _sample(self._cells.table)
        texts = {entry_text(row[column], notation, _ROOM) for row in sample}
        if len(sample) < len(rows) and any(not isinstance(row[column], str) for row in rows):
            texts |= {entry_text(_WIDEST_NUMBER, notation, _ROOM), ESTIMATED_NO_LIMIT}
        widest = max(map(advance, texts), default=0) + 12
        return max(min(widest, _WIDEST_COLUMN), self.horizontalHeader().sectionSizeHint(column))

    def _spread(self) -> None:
        """Share spare width among the columns in view, so that no number is cut short."""
        room, first = self.viewport().width(), self.horizontalScrollBar().value()
        fitting = sum(end <= room for end in accumulate(self._widths[first:]))
        shown = range(first, first + fitting)
        spare = room - sum(self._widths[j] for j in shown)
        for j, width in enumerate(self._widths):
            share = (spare + j - first) // fitting if j in shown else 0
            self.setColumnWidth(j, width + share)

    def _selected_text(self) -> str:
        """The selected cells as tab-separated text. The whole table comes with its headings."""
        table, notation = self._cells.table, self._cells.notation
        chosen = {(index.row(), index.column()) for index in self.selectedIndexes()}
        rows, columns = (sorted(set(each)) for each in zip(*chosen, strict=True))
        stream = io.StringIO()
        writer = csv.writer(stream, "excel-tab", lineterminator="\n")
        if len(chosen) == len(table.rows) * len(table.columns):
            writer.writerow(column.heading for column in table.columns)
        for i in rows:
            writer.writerow(
                _copied(table.rows[i][j], j, notation) if (i, j) in chosen else "" for j in columns
            )
        return stream.getvalue()


def _sample(table: ReportTable) -> Sequence[Sequence[Entry]]:
    return table.rows[:: 1 + len(table.rows) // _ROWS_MEASURED]


def _column_notation(table: ReportTable, column: int, notation: Notation) -> Notation:
    """Decimals if one of a column's numbers has to be rounded, so that it holds no mixture."""
    numbers = (row[column] for row in _sample(table) if not isinstance(row[column], str))
    rounded = any(entry_text(each, notation, _ROOM).startswith("≈") for each in numbers)
    return Notation.DECIMALS if rounded and not notation.decimals else notation


def _alignment(column: int) -> Qt.AlignmentFlag:
    return _Align.AlignVCenter | (_Align.AlignRight if column else _Align.AlignLeft)


def _in_full(entry: Entry) -> list[str]:
    if isinstance(entry, str):
        return [entry]
    if isinstance(entry, float):
        return [f"{approximate(entry, 10)}, in floating point"]
    exact = whole(entry)
    if len(exact) > _LONGEST_TOOLTIP:
        exact = "Copy the cell as a fraction for its exact value."
    return list(dict.fromkeys([exact, approximate(entry, 10)]))


def _copied(entry: Entry, column: int, notation: Notation) -> str:
    if isinstance(entry, str):
        return entry if column else as_text(entry)
    if notation.decimals:
        return decimal(entry, _COPIED_DIGITS).replace(MINUS, "-")
    return (approximate(entry, 10) if isinstance(entry, float) else whole(entry)).replace(
        MINUS, "-"
    )
