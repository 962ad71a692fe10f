"""The panes, and where they stand until the user moves them."""

from importlib import import_module
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDockWidget, QMainWindow, QToolButton, QVBoxLayout, QWidget

from gjviz.gui.answer.panel import AnswerPanel
from gjviz.gui.appearance import Appearance
from gjviz.gui.entry.panel import EntryPanel
from gjviz.gui.grid.view import GridView
from gjviz.gui.pages import Page, Pages
from gjviz.gui.plots.feed import PlotFeed
from gjviz.gui.plots.iterations import IterationPlot
from gjviz.gui.steps.caption import Caption
from gjviz.gui.steps.compact_pane import CompactPane
from gjviz.gui.steps.exact_numbers import ExactNumbers
from gjviz.gui.steps.provenance_line import ProvenanceLine
from gjviz.gui.steps.steps_list import StepsList
from gjviz.gui.steps.tableau_pane import TableauPane
from gjviz.gui.tree.tab import offer_tree
from gjviz.gui.widgets import Text, row
from gjviz.state.session import Session

if TYPE_CHECKING:
    from gjviz.gui.textbook.dictionaries_pane import DictionariesPane
    from gjviz.gui.textbook.simplex_pane import SimplexPane

_Area = Qt.DockWidgetArea
_HEIGHT_FOR_PLOTS = 600
"""In a lower window they would leave no room for the tableau."""


class Dock(QDockWidget):
    """The tabs of its pages are its title."""

    def __init__(self, pages: Pages, appearance: Appearance, window: QWidget) -> None:
        title = pages.title
        super().__init__(title, window)
        self.setObjectName(title)
        self.setWidget(pages)
        self.pages, self._appearance = pages, appearance
        pages.summoned.connect(self.show)
        self._close = QToolButton(autoRaise=True)
        self._close.setFixedSize(18, 18)
        self._close.setAccessibleName(f"Close {title}")
        self._close.setToolTip("Close. The View menu brings it back.")
        self._close.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._close.clicked.connect(self.close)
        # What is not a tab or a button is the handle to drag the dock by.
        label = Text(title if pages.tabs.count() == 1 else "", "title", wrap=False)
        label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        bar = QWidget()
        if label.text():
            bar.setLayout(row(label, self._close, margin=2))
        else:
            bar.setLayout(row(pages.tabs, label, self._close, stretch=1, margin=0))
        self.setTitleBarWidget(bar)
        appearance.changed.connect(self._set_icon)
        self._set_icon()

    def _set_icon(self) -> None:
        self._close.setIcon(self._appearance.icon("close"))


class Panes(QObject):
    def __init__(
        self, session: Session, appearance: Appearance, solve: QAction, window: QMainWindow
    ) -> None:
        super().__init__(window)
        self._window, self._appearance = window, appearance
        self.tableau = TableauPane(session.playback, appearance)
        self.compact = CompactPane(session, appearance, self.tableau)
        self.entry = EntryPanel(session, appearance, solve)
        self.steps = StepsList(session.playback)
        self.answer = AnswerPanel(session, appearance)
        self.caption = Caption(session)
        self.provenance = ProvenanceLine(
            self.caption, [self.tableau.view, self.compact.view], appearance
        )
        self.plot = IterationPlot()
        self._feed = PlotFeed(session, self.plot)
        self.exact = ExactNumbers(session, self.tableau.title)
        self.tableau.heading.insertWidget(1, self.exact)

        def later(module: str, name: str) -> Page:
            return lambda: getattr(import_module(f"gjviz.gui.{module}"), name)(session, appearance)

        places: list[dict[str, Page]] = [
            {"Problem": self.entry},
            {"Steps": self.steps},
            {"Answer": self.answer},
            {"Compact matrix": self.compact, "Geometry": later("geometry.pane", "GeometryPane")},
            {"This step": self.caption},
            {
                "Plots": self.plot,
                "Compare rules": later("plots.compare_pane", "ComparePane"),
                "Sensitivity": later("answer.sensitivity_pane", "SensitivityPane"),
                "Tree": later("tree.pane", "TreePane"),
            },
        ]
        self.docks = {next(iter(each)): Dock(Pages(each), appearance, window) for each in places}
        self.centre = Pages(
            {
                "Tableau": self.tableau,
                "Simplex tableau": later("textbook.simplex_pane", "SimplexPane"),
                "Dictionaries": later("textbook.dictionaries_pane", "DictionariesPane"),
            }
        )
        self.pages = [self.centre, *(dock.pages for dock in self.docks.values())]
        self.middle = QVBoxLayout(central := QWidget())
        self.middle.setContentsMargins(0, 0, 0, 0)
        self.middle.setSpacing(0)
        self.middle.addLayout(row(self.centre.tabs, margin=0))
        self.middle.addWidget(self.centre, 1)
        offer_tree(self.docks["Plots"].pages, session)
        window.setCentralWidget(central)
        window.setDockNestingEnabled(True)

        appearance.changed.connect(self._colour_plot)
        self._colour_plot()

    @property
    def dictionaries(self) -> "DictionariesPane | None":
        """If they are on show."""
        shown = self.centre.title == "Dictionaries"
        return cast("DictionariesPane", self.centre.currentWidget()) if shown else None

    def table_on_show(self) -> tuple[str, GridView]:
        """With the name of its view, as exports call it. Dictionaries go by their tableau."""
        if self._window.focusWidget() is self.compact.view:
            return "compact", self.compact.view
        if self.centre.currentWidget() is self.tableau:
            return "full", self.tableau.view
        return "simplex", cast("SimplexPane", self.centre.page("Simplex tableau")).view

    def move_focus(self, by: int) -> None:
        """To the next pane that has something to work in, or with −1 to the one before."""
        focused, order = self._window.focusWidget(), self.pages[::by]
        inside = (
            focused and (each.isAncestorOf(focused) or focused is each.tabs) for each in order
        )
        start = next((n + 1 for n, found in enumerate(inside) if found), 0)
        any(pages.take_focus() for pages in order[start:] + order[:start])

    def reset(self) -> None:
        window, docks = self._window, self.docks
        window.setCorner(Qt.Corner.BottomLeftCorner, _Area.LeftDockWidgetArea)
        for dock in docks.values():
            dock.setFloating(False)
        for pages in self.pages:
            pages.tabs.setCurrentIndex(0)
        height = window.height()
        for area, shares in (
            (_Area.LeftDockWidgetArea, {"Problem": 0.38, "Steps": 0.235, "Answer": 0.26}),
            (_Area.RightDockWidgetArea, {"Compact matrix": 0.5}),
            (_Area.BottomDockWidgetArea, {"This step": 0.115, "Plots": 0.245}),
        ):
            group = [docks[title] for title in shares]
            for dock in group:
                window.addDockWidget(area, dock, Qt.Orientation.Vertical)
                dock.show()
            heights = [round(share * height) for share in shares.values()]
            window.resizeDocks(group, heights, Qt.Orientation.Vertical)
        if height < _HEIGHT_FOR_PLOTS:
            docks["Plots"].hide()
            window.resizeDocks([docks["This step"]], [height // 6], Qt.Orientation.Vertical)
            words = "The plots are hidden to make room. View → Plots shows them."
            window.statusBar().showMessage(words, 15_000)
        sides, widths = [docks["Problem"], docks["Compact matrix"]], (0.235, 0.305)
        window.resizeDocks(
            sides, [round(w * window.width()) for w in widths], Qt.Orientation.Horizontal
        )

    def _colour_plot(self) -> None:
        self.plot.set_theme(self._appearance.theme)
