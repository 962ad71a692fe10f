"""Small pieces that every panel uses. Labels made here never read their text as HTML."""

import html
from collections.abc import Callable

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QPalette
from PySide6.QtWidgets import QBoxLayout, QLabel, QMessageBox, QSizePolicy, QWidget

Keys = str | QKeySequence.StandardKey


class Text(QLabel):
    """`tone` names a look in the style sheet."""

    def __init__(self, text: str = "", tone: str = "", wrap: bool = True) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        if wrap:
            # A long name must not force the window wider.
            self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            self.setWordWrap(True)
        self.say(text, tone)

    def say(self, text: str, tone: str | None = None) -> None:
        self.setText(text)
        if tone is not None and tone != self.property("tone"):
            self.setProperty("tone", tone)
            self.style().polish(self)


class Pane(QWidget):
    """A sheet of paper with things stacked on it."""

    def __init__(self) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.stack = QBoxLayout(QBoxLayout.Direction.TopToBottom, self)
        self.stack.setContentsMargins(0, 0, 0, 0)
        self.stack.setSpacing(0)


def row(*widgets: QWidget, stretch: int = 0, margin: int = 4) -> QBoxLayout:
    """Side by side. The widget at position `stretch` takes the spare width."""
    layout = _box(QBoxLayout.Direction.LeftToRight, widgets, margin)
    layout.setStretch(stretch, 1)
    layout.setSpacing(8)
    return layout


def column(*widgets: QWidget, margin: int = 4) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, widgets, margin)


def _box(direction: QBoxLayout.Direction, widgets: tuple[QWidget, ...], margin: int) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(10, margin, 10, margin)
    layout.setSpacing(3)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def action(
    parent: QObject, name: str, text: str, slot: Callable[[], object], *keys: Keys
) -> QAction:
    made = QAction(text, parent)
    made.setObjectName(name)
    shortcuts: list[QKeySequence] = []
    for key in keys:
        found = [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
        shortcuts += [sequence for sequence in found if sequence not in shortcuts]
    made.setShortcuts(shortcuts)
    if shortcuts:
        shown = shortcuts[0].toString(QKeySequence.SequenceFormat.NativeText)
        made.setToolTip(f"{made.toolTip()} ({shown})")
    made.triggered.connect(lambda: slot())
    return made


def tooltip(*lines: str) -> str:
    """Qt guesses whether a tooltip is HTML, so make it so."""
    broken = (line[i : i + 100] for line in lines for i in range(0, len(line), 100))
    return "<p style='white-space:pre'>" + "<br>".join(map(html.escape, broken)) + "</p>"


def message_box(parent: QWidget, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "gjviz", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def fit_to_screen(window: QWidget, wanted: QSize) -> None:
    """Larger on a large screen, and within a small one, title bar and all."""
    room = window.screen().availableSize() - QSize(0, 40)
    tiny = room.width() < 900  # a virtual screen, which sets no limit
    window.resize(wanted if tiny else wanted.expandedTo(room * 0.8).boundedTo(room))
