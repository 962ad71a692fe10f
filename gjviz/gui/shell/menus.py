"""The menus and the toolbar."""

from functools import partial

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QToolButton

from gjviz.display.numbers.numerals import Notation
from gjviz.features.dual.pane import DualCommand
from gjviz.features.textbook.pane.commands import check_command
from gjviz.gui.exporting.actions import ExportActions
from gjviz.gui.file_actions import FileActions
from gjviz.gui.hand.bar import HandBar
from gjviz.gui.shell.edit_menu import EditMenu
from gjviz.gui.shell.help import HelpMenu
from gjviz.gui.shell.layout import PaneLayout
from gjviz.gui.shell.method_controls import MethodControls
from gjviz.gui.shell.panes import Panes
from gjviz.gui.shell.presentation import Presentation
from gjviz.gui.steps.controls import PlaybackControls
from gjviz.solver.lp.options import Options
from gjviz.state.session import Session
from gjviz.widgets.appearance import THEMES, Appearance
from gjviz.widgets.basic import action
from gjviz.widgets.grid.sizing import FIT
from gjviz.widgets.grid.view import ZOOM_STEP, GridView

_Key = QKeySequence.StandardKey
_DIGITS = None, 2, 3, 4, 5, 6, 8, 10, 15


class MenusAndToolbar(QObject):
    """Builds the window's menus and toolbar, and owns the commands that belong to no pane."""

    def __init__(
        self,
        window: QMainWindow,
        session: Session,
        appearance: Appearance,
        *,
        panes: Panes,
        layout: PaneLayout,
        files: FileActions,
        hand: HandBar,
        solving: list[QAction],
        present: Presentation,
        tour: QAction,
    ) -> None:
        super().__init__(window)
        self._layout, self._hand, self._present = layout, hand, present
        self._window, self._session, self._appearance = window, session, appearance
        self._panes, self._files = panes, files
        self.export = ExportActions(session, files, panes.table_on_show, window)
        self.playback_controls = PlaybackControls(session.playback, appearance, self)
        self.decimals = action(self, "decimals", "&Decimals", self._set_notation, "Ctrl+D")
        self.decimals.setCheckable(True)
        self.decimals.setIconText("1/3 ⇄ 0.33")
        self.methods = methods = MethodControls(session, appearance, files, window)
        self._check = check_command(session, appearance, window)
        self.fields = (
            methods.method,
            methods.rule,
            methods.book,
            methods.start,
            self.playback_controls.speed,
            self.playback_controls.slider,
        )
        """The widgets of the toolbar that can have the focus."""

        bar, playback_controls = window.menuBar(), self.playback_controls
        self._fill_file(bar.addMenu("&File"))
        self.edit = EditMenu(window, panes, session)
        bar.addMenu(self.edit)
        bar.addMenu(files.examples)
        bar.addMenu(methods.menu)
        steps = bar.addMenu("&Solve")
        steps.addActions(solving)
        steps.addAction(DualCommand(session, self._open_problem, self).action)
        steps.addSeparator()
        steps.addActions(
            [*playback_controls.buttons, playback_controls.slower, playback_controls.faster]
        )
        hand.menu.addAction(self._check)
        bar.addMenu(hand.menu)
        self._fill_view(bar.addMenu("&View"))
        tools = bar.addMenu("&Tools")
        tools.addAction(
            action(self, "matrixLab", "&Matrix lab: Section 3 of the paper", self._open_lab)
        )
        tools.addAction(action(self, "experiments", "&Experiments", self._open_experiments))
        tools.addAction(action(self, "findBadCase", "Find a &bad case…", self._find_bad_case))
        bar.addMenu(HelpMenu(window, appearance, tour, self._pane_in_use))
        self._add_toolbar()
        appearance.changed.connect(self._set_icons)
        self._set_icons()

    def _fill_file(self, menu: QMenu) -> None:
        files = self._files
        menu.addActions([files.new, files.open])
        menu.addMenu(files.recent)
        menu.addSeparator()
        menu.addActions([files.save, files.save_as])
        menu.addActions([self.export.export, self.export.print])
        menu.addSeparator()
        menu.addAction(action(self, "quit", "&Quit", self._window.close, "Ctrl+Q"))

    def _fill_view(self, menu: QMenu) -> None:
        menu.addAction(self.decimals)
        rounding, choices = menu.addMenu("Digits of a rounded decima&l"), QActionGroup(self)
        for digits in _DIGITS:
            choose_digits = partial(self._set_digits, digits)
            choice = action(choices, f"digits{digits or ''}", str(digits or "Usual"), choose_digits)
            choice.setCheckable(True)
            choice.setChecked(digits is None)
            rounding.addAction(choices.addAction(choice))
        menu.addAction(self._panes.exact.command)
        playback, tables = self._session.playback, menu.addMenu("Ta&bles")
        tables.addActions(self._panes.tableau.commands)
        for name, text, checked, choose in (
            ("animate", "&Animate the pivots", playback.animated, playback.animate),
            ("markChanges", "Mark the &cells that changed", False, playback.mark_changes),
        ):
            option = QAction(text, self, checkable=True, checked=checked)
            option.setObjectName(name)
            option.triggered.connect(choose)
            tables.addAction(option)
        zoom = menu.addMenu("&Zoom")
        for name, text, factor, keys in (
            ("zoomIn", "Zoom &in", ZOOM_STEP, (_Key.ZoomIn, "Ctrl+=")),
            ("zoomOut", "Zoom &out", 1 / ZOOM_STEP, (_Key.ZoomOut,)),
            ("zoomToFit", "Zoom to &fit", FIT, ("Ctrl+0",)),
            ("usualZoom", "&Usual size", None, ("Ctrl+1",)),
        ):
            zoom.addAction(action(self, name, text, partial(self._zoom, factor), *keys))
        themes, group = menu.addMenu("&Theme"), QActionGroup(self)
        for name in THEMES:
            choice = action(group, f"theme{name}", name, partial(self._appearance.choose, name))
            choice.setCheckable(True)
            choice.setChecked(name == self._appearance.choice)
            themes.addAction(group.addAction(choice))
        menu.addSeparator()
        tabs, panes = menu.addMenu("Tab&s"), menu.addMenu("&Panes")
        for pages in self._panes.pages:
            (tabs if len(pages.commands) > 1 else panes).addActions(pages.commands)
        panes.addSeparator()
        for name, text, by, key in (
            ("nextPane", "Go to the &next pane", 1, "F6"),
            ("previousPane", "Go to the pre&vious pane", -1, "Shift+F6"),
        ):
            panes.addAction(action(self, name, text, partial(self._panes.move_focus, by), key))
        menu.addActions(
            [self._layout.command, self._present.command, self._present.problem_command]
        )
        menu.addAction(action(self, "resetLayout", "&Reset the layout", self._layout.reset))

    def _add_toolbar(self) -> None:
        toolbar = self._window.addToolBar("Toolbar")
        toolbar.setObjectName("toolbar")
        toolbar.setMovable(False)
        toolbar.toggleViewAction().setVisible(False)
        toolbar.setIconSize(QSize(20, 20))
        for each in (self._files.open, self._files.save, self.export.export):
            toolbar.addAction(each)
            button = toolbar.widgetForAction(each)
            assert isinstance(button, QToolButton)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        toolbar.addSeparator()
        self.playback_controls.fill(toolbar)
        toolbar.addSeparator()
        self.methods.fill(toolbar)
        toolbar.addAction(self._hand.toggle)
        self.methods.add_for_books(toolbar, self._check)
        toolbar.addAction(self._present.problem_command)
        toolbar.addSeparator()
        toolbar.addAction(self.decimals)
        for each in (*self.playback_controls.buttons, self._hand.toggle):
            button = toolbar.widgetForAction(each)
            assert isinstance(button, QToolButton)
            button.clicked.connect(self._leave_entry)

    def _leave_entry(self) -> None:
        """Move the focus from the Problem pane to the tableau.

        After a click on a step's button, the arrow keys should go on stepping.
        """
        if self._panes.focused_pages() is self._panes.docks["Problem"].pages:
            self._panes.centre.take_focus()

    def _pane_in_use(self) -> str:
        pages = self._panes.focused_pages() or self._panes.centre
        if pages is self._panes.centre and self._session.playback.by_hand:
            return "By hand"
        tabs = self._panes.compact.tabs
        is_map = tabs.tabText(tabs.currentIndex()) == "Map"
        return "Map" if is_map and pages.currentWidget() is self._panes.compact else pages.title

    def _open_lab(self) -> None:
        from gjviz.features.lab.pane.window import LabWindow

        lab = self._window.findChild(LabWindow) or LabWindow(
            self._session.playback, self._appearance, self._open_problem, self._window
        )
        lab.show()
        lab.activateWindow()

    def _open_experiments(self) -> None:
        from gjviz.features.experiments.pane.window import ExperimentsWindow

        known = self._window.findChild(ExperimentsWindow)
        dialog = known or ExperimentsWindow(
            self._session, self._appearance, self._open_problem, self._window
        )
        dialog.show()
        dialog.activateWindow()

    def _find_bad_case(self) -> None:
        from gjviz.features.experiments.pane.bad_case_dialog import BadCaseDialog

        BadCaseDialog(self._session, self._open_problem, self._window).open()

    def _open_problem(self, name: str, text: str, options: Options) -> bool:
        if wanted := self._files.may_discard():
            self._session.open_text(name, text, options)
        return wanted

    def _set_icons(self) -> None:
        icon = self._appearance.icon
        self._files.open.setIcon(icon("open"))
        self._files.save.setIcon(icon("save"))
        self.export.export.setIcon(icon("export"))

    def _set_notation(self) -> None:
        playback = self._session.playback
        playback.set_notation(Notation(self.decimals.isChecked(), playback.notation.digits))

    def _set_digits(self, digits: int | None) -> None:
        self.decimals.setChecked(True)
        self._session.playback.set_notation(Notation(True, digits))

    def _zoom(self, factor: float | None) -> None:
        for view in self._window.findChildren(GridView):
            view.zoom(factor)
        if pane := self._panes.self_drawn:
            pane.zoom(factor)
