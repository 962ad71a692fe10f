"""Several panes that share one place. Each is built when it is first shown."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractScrollArea, QStackedWidget, QTabBar, QWidget

from gjviz.gui.widgets import action

Page = QWidget | Callable[[], QWidget]
_TAB_FOCUS = Qt.FocusPolicy.TabFocus


class Pages(QStackedWidget):
    """The owner places `tabs`. `commands` bring each page up, from a menu."""

    summoned = Signal()

    def __init__(self, pages: Mapping[str, Page]) -> None:
        super().__init__()
        self._pages = dict(pages)
        self.tabs = QTabBar()
        self.tabs.setProperty("pages", True)
        self.tabs.setAccessibleName(", ".join(pages))
        self.tabs.setExpanding(False)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.commands: list[QAction] = []
        for title in pages:
            self.tabs.addTab(title)
            name = "show" + title.title().replace(" ", "")
            self.commands.append(action(self, name, title, partial(self._go_to, title)))
        self.tabs.currentChanged.connect(self._turn_to)
        self._turn_to(0)

    @property
    def title(self) -> str:
        return self.tabs.tabText(self.tabs.currentIndex())

    def page(self, title: str) -> QWidget:
        page = self._pages[title]
        if not isinstance(page, QWidget):
            page = self._pages[title] = page()
        if self.indexOf(page) < 0:
            self.addWidget(page)
        return page

    def bring_up(self, title: str) -> None:
        self.tabs.setCurrentIndex(list(self._pages).index(title))
        self.summoned.emit()

    def take_focus(self) -> bool:
        """False if the page on show has nothing to work in."""
        page = self.page(self.title)
        parts = (page.focusProxy() or page, *page.findChildren(QAbstractScrollArea))
        for part in (*parts, *page.findChildren(QWidget), self.tabs):
            if part.isVisible() and part.isEnabled() and part.focusPolicy() & _TAB_FOCUS:
                part.setFocus(Qt.FocusReason.ShortcutFocusReason)
                return True
        return False

    def _go_to(self, title: str) -> None:
        self.bring_up(title)
        self.take_focus()

    def _turn_to(self, index: int) -> None:
        self.setCurrentWidget(self.page(self.tabs.tabText(index)))
