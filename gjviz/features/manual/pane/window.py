"""The Manual window: a search box over a list of pages or of what it finds, beside the page."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from gjviz.features.manual import pages
from gjviz.features.manual.pane.page import ManualPage
from gjviz.widgets.appearance import Appearance
from gjviz.widgets.basic import PlainLabel, action, fit_to_screen

_PLACE = Qt.ItemDataRole.UserRole
_LIST_WIDTH = 290


class ManualWindow(QDialog):
    """The manual, which needs no network and no browser."""

    def __init__(self, appearance: Appearance, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setObjectName("manualWindow")
        self.setWindowTitle("Manual – gjviz")
        self.page = ManualPage(appearance)
        self.query = QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True)
        self.query.setAccessibleName(self.query.placeholderText())
        self.found = QListWidget()
        self.found.setWordWrap(True)
        self.found.setSpacing(2)
        self.found.setAccessibleName("Pages")
        self.found.setFixedWidth(_LIST_WIDTH)
        self.found.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.nothing = PlainLabel("No section has all of these words.", tone="quiet")
        back = QPushButton("Back", autoDefault=False)
        back.setEnabled(False)
        side, top, layout = QVBoxLayout(), QHBoxLayout(), QHBoxLayout(self)
        top.addWidget(self.query)
        top.addWidget(back)
        side.addLayout(top)
        side.addWidget(self.nothing)
        side.addWidget(self.found)
        layout.addLayout(side)
        layout.addWidget(self.page, 1)
        back.clicked.connect(self.page.backward)
        self.page.backwardAvailable.connect(back.setEnabled)
        self.page.sourceChanged.connect(self._mark_page)
        self.query.textChanged.connect(self._list)
        self.query.returnPressed.connect(self._next_result)
        self.found.currentItemChanged.connect(self._open_item)
        self.found.itemClicked.connect(self._open_item)
        find = QKeySequence.StandardKey.Find
        self.addAction(action(self, "searchManual", "Search", self.query.setFocus, find))
        fit_to_screen(self, QSize(1120, 760), 0.6)
        self._list()

    def open_at(self, pane: str) -> None:
        """Come to the front at the section about a pane, or else at the contents."""
        self.query.clear()
        self.show()
        self.page.go_to(pages.PLACES.get(pane, pages.CONTENTS))
        self.raise_()
        self.activateWindow()
        self.query.setFocus()

    def _list(self) -> None:
        """List what the search finds, or with no search the pages."""
        words = self.query.text().split()
        if words:
            found = pages.search(self.query.text())
            lines = {s.place: f"{s.label}\n{s.excerpt(words[0])}" for s in found}
        else:
            lines = {pages.CONTENTS: "Contents"} | {s.page: s.title for s in pages.sections()}
        self.found.clear()
        for place, line in lines.items():
            QListWidgetItem(line, self.found).setData(_PLACE, place)
        self.found.setAlternatingRowColors(bool(words))
        self.nothing.setVisible(not lines)
        self._mark_page()

    def _mark_page(self) -> None:
        """Have the list of pages show which is open."""
        items = map(self.found.item, range(self.found.count()))
        path = self.page.url.path()
        with QSignalBlocker(self.found):
            for item in items:
                if path.endswith(f"/{item.data(_PLACE)}"):
                    self.found.setCurrentItem(item)

    def _next_result(self) -> None:
        if count := self.found.count():
            self.found.setCurrentRow((self.found.currentRow() + 1) % count)

    def _open_item(self, item: QListWidgetItem | None) -> None:
        if item:
            self.page.go_to(item.data(_PLACE), self.query.text())
