"""The matrix lab: Definitions 1 and 2 on any square matrix."""

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QInputDialog,
    QPlainTextEdit,
    QPushButton,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QWidget,
)

from gjviz.algebra.matrix import Matrix, Position, antisymmetrised
from gjviz.algebra.skew import Witness
from gjviz.display.numerals import MINUS, whole
from gjviz.export.matrix import save_matrix
from gjviz.export.request import FORMATS
from gjviz.formats.decoding import decode
from gjviz.formats.files import blamed_on, read_bytes
from gjviz.formats.matrices import entry_text
from gjviz.gui.appearance import Appearance
from gjviz.gui.file_actions import choose_destination
from gjviz.gui.widgets import Text, column, row
from gjviz.problem.errors import InputError
from gjviz.problem.families import dice
from gjviz.problem.numbers import Number
from gjviz.state.lab import MOST_ROWS, Lab, presets
from gjviz.state.session import Session


class LabWindow(QDialog):
    def __init__(self, session: Session, appearance: Appearance, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("lab")
        self.setWindowTitle("Matrix lab")
        self._session, self._appearance, self.lab = session, appearance, (lab := Lab())
        self._seeds = count()
        self.preset, self.editor = QComboBox(), QPlainTextEdit()
        self.preset.addItems(list(presets()))
        self.editor.setTabChangesFocus(True)
        self.advice, self.verdict, self.tabs = Text(tone="quiet"), Text(), QTabWidget()
        self.i, self.j = (
            QSpinBox(minimum=1, prefix="i = "),
            QSpinBox(minimum=1, value=2, prefix="j = "),
        )
        self.table, self.skew, self._attached, self._pivoted = tables = [
            QTableWidget() for _ in range(4)
        ]
        for table in tables:
            table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
            table.setTabKeyNavigation(False)
            table.setStyleSheet("font-size: 16px")
        for table, title in zip(
            tables[1:],
            ("S + β·(last row), and β", "GJ⁺ (i): attach", "GJ⁺ (ii): pivot"),
            strict=True,
        ):
            self.tabs.addTab(table, title)
        names = {
            self.preset: "Matrices of the paper",
            self.editor: "The matrix",
            self.table: "S",
            self.i: "i",
            self.j: "j",
        }
        for widget, name in names.items():
            widget.setAccessibleName(name)
        self.buttons = {}
        for text, slot in {
            "Use this matrix": lambda: lab.read(self.editor.toPlainText()),
            "Take the step's compact matrix": self._take_step,
            "Generate…": self._generate,
            "Open…": partial(self._guarded, self._open),
            "Save or export…": partial(self._guarded, self._save),
            "GJ⁺ at (i, i)": lambda: lab.pivot(self.i.value() - 1),
            "Add the last row to i": lambda: lab.add_last_row(self.i.value() - 1),
            "Swap i and j": lambda: lab.swap(self.i.value() - 1, self.j.value() - 1),
            "A − Aᵀ": lab.antisymmetrise,
            "Undo": lab.undo,
        }.items():
            self.buttons[text] = QPushButton(text, autoDefault=False)
            self.buttons[text].clicked.connect(slot)
        buttons = list(self.buttons.values())
        sources, moves = buttons[:5], buttons[5:]
        hint = Text(
            "Click a diagonal cell for GJ⁺. Its stage (iii), swap and drop, gives the new matrix.",
            "quiet",
        )
        right = column(hint, self.table, self.verdict, self.tabs)
        right.insertLayout(0, row(self.i, self.j, *moves))
        layout = QHBoxLayout(self)
        layout.addLayout(column(self.preset, self.advice, self.editor, *sources), 1)
        layout.addLayout(right, 3)
        self.resize(1150, 640)
        self.table.cellClicked.connect(
            lambda i, j: lab.pivot(j) if i == j else self.i.setValue(i + 1)
        )
        self.preset.textActivated.connect(self._use_preset)
        lab.changed.connect(self._refresh)
        appearance.changed.connect(self._refresh)
        self._use_preset(self.preset.currentText())

    def _use_preset(self, name: str) -> None:
        self._use(presets()[name]["matrix"], presets()[name]["advice"])

    def _generate(self) -> None:
        size, wanted = QInputDialog.getInt(self, "Generate", "Rows", 5, 2, MOST_ROWS)
        if wanted:
            draw = dice(size, next(self._seeds))
            A = tuple(tuple([Fraction(draw(0, 9)) for _ in range(size)]) for _ in range(size))
            self._use(_text(antisymmetrised(A)), "A skew-symmetric matrix at random.")

    def _open(self) -> None:
        if name := QFileDialog.getOpenFileName(self, "Open", "", "Tables (*.csv *.tsv *.txt)")[0]:
            with blamed_on(Path(name)):
                self._use(decode(read_bytes(Path(name)))[0], "")

    def _save(self) -> None:
        formats = {
            FORMATS[suffix]: suffix
            for suffix in (".csv", ".png", ".svg", ".pdf", ".tex", ".md", ".xlsx")
        }
        if choice := choose_destination(self, "Save or export", Path("matrix"), formats):
            save_matrix(self.lab.stages[-1].matrix, choice[0])

    def _guarded(self, work: Callable[[], None], *_: object) -> None:
        try:
            work()
        except InputError as error:
            self.verdict.say(str(error), "bad")

    def _take_step(self) -> None:
        scene = self._session.playback.scene
        if scene is None or scene.size >= MOST_ROWS:
            self.advice.say(f"This needs a solved problem with k + n below {MOST_ROWS}.")
            return
        self._use(_text(scene.trace.view(exact=True).tableau(scene.index).compact_matrix()), "")

    def _use(self, text: str, advice: str) -> None:
        self.editor.selectAll()
        self.editor.insertPlainText(text)  # which Ctrl+Z can take back
        self.advice.say(advice)
        self.lab.read(text)

    def _refresh(self) -> None:
        lab = self.lab
        matrix, found, pivot, working, _ = lab.stages[-1]
        holds, ringed = isinstance(found, Witness), [] if pivot is None else [(pivot, pivot)]
        self.verdict.say(
            lab.trouble or lab.verdict(), "bad" if lab.trouble else "good" if holds else "notice"
        )
        self._fill(self.table, matrix, () if isinstance(found, Witness) else found.entries)
        skew = (
            tuple((*each, b) for each, b in zip(found.skew, found.beta, strict=True))
            if isinstance(found, Witness)
            else ()
        )
        self._fill(self.skew, skew, (), "β")
        for table, stage in zip((self._attached, self._pivoted), working or ((), ()), strict=True):
            self._fill(table, stage, ringed, "unit")
        for index, shown in enumerate((holds, bool(working), bool(working))):
            self.tabs.setTabEnabled(index, shown)
        self.tabs.setCurrentIndex(0 if holds else 1)
        for box in (self.i, self.j):
            box.setMaximum(len(matrix))

    def _fill(
        self, table: QTableWidget, matrix: Matrix, marked: Collection[Position], extra: str = ""
    ) -> None:
        table.setRowCount(len(matrix))
        table.setColumnCount(len(matrix[0]) if matrix else 0)
        table.setHorizontalHeaderLabels([*map(str, range(1, len(matrix) + 1)), extra])
        for i, entries in enumerate(matrix):
            for j, entry in enumerate(entries):
                text = entry_text(entry).replace("-", MINUS).replace("*", "·")
                item = QTableWidgetItem(f"[{text}]" if (i, j) in marked else text)
                item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                if (i, j) in marked:
                    item.setBackground(QColor(self._appearance.theme.pivot_fill))
                table.setItem(i, j, item)
        table.horizontalHeader().setMinimumSectionSize(80)
        table.resizeColumnsToContents()


def _text(matrix: Sequence[Sequence[Number]]) -> str:
    return "\n".join(", ".join(map(whole, each)) for each in matrix)
