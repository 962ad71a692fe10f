"""A short tour of the window. It is offered at the first start, and is in no one's way."""

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QSettings, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QMainWindow, QPushButton, QSizePolicy, QToolBar, QWidget

from gjviz.gui.shell.panes import Panes
from gjviz.state.session import Session
from gjviz.widgets.basic import PlainLabel, action, column, row

_PAPER_STOPS = {
    "Problem": "Type or paste a problem here, and press Solve. Open takes LP, MPS and "
    "spreadsheet files, and the Examples menu has more.",
    "toolbar": "Move through the pivots with these buttons or the arrow keys. “By hand” lets you "
    "choose the pivots yourself.",
    "Tableau": "The ring marks the next pivot. Select a cell to see where its number came from. "
    "The tabs show the same step as a textbook would.",
    "Compact matrix": "This is the paper's matrix S, with the β that make it skew-symmetric. "
    "Geometry draws the feasible region and the path.",
    "Answer": "The answer is checked exactly. F1 opens the manual, and Tools → Matrix lab has "
    "the matrices of the paper's Section 3.",
}
_BOOK_STOPS = {
    "Problem": "Type or paste your exercise here. It is solved as you type.",
    "toolbar": "Move through the iterations with these buttons or the arrow keys. “Book” sets the "
    "notation, “By hand” lets you pivot, and “Check my working” marks a tableau of your own.",
    "Tableau": "The ring marks the next pivot, and the sentences under the table say why. Select "
    "a cell to see where its number came from.",
    "Plots": "These tabs go on from the optimum: its ranges, what a change would do, and the dual.",
    "Answer": "The answer is checked exactly. Help → Find a command lists all that gjviz can do.",
}
_WIDTH, _MARGIN = 360, 12


class Tour(QFrame):
    """The card that leads a newcomer round the window, with a ring on each part in turn."""

    def __init__(
        self, window: QMainWindow, panes: Panes, session: Session, settings: QSettings
    ) -> None:
        super().__init__(window)
        self.setObjectName("tour")
        self._window, self._panes, self._settings = window, panes, settings
        self._session, self._stop, self._stops = session, 0, _PAPER_STOPS
        self._ring = QFrame(window)
        self._ring.setObjectName("tourRing")
        self._ring.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.words, self._count = PlainLabel(), PlainLabel(tone="quiet")
        self.next, self.end = QPushButton("Next"), QPushButton("End the tour")
        self.next.setProperty("primary", True)
        layout = column(self.words, margin=10)
        layout.addLayout(row(self._count, self.end, self.next))
        self.setLayout(layout)
        self.next.clicked.connect(lambda: self._go_to(self._stop + 1))
        self.end.clicked.connect(lambda: self._go_to(len(self._stops)))
        self.command = action(self, "takeTour", "Take the &tour", lambda: self._go_to(0))
        self.offer = self._offer()
        self.hold_offer(False)
        self._ring.hide()
        self.hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Move) and self.isVisible():
            self._place()
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.end.click()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            (self.end if self.end.hasFocus() else self.next).click()
        else:
            event.ignore()

    def hold_offer(self, held: bool) -> None:
        """Hide the status bar's offer of a tour, or show it if it has not been answered."""
        self.offer.setHidden(held or self._settings.contains("toured"))

    def _offer(self) -> QWidget:
        offer, take, decline = QWidget(), QPushButton("Take the tour"), QPushButton("No, thanks")
        offer.setLayout(row(PlainLabel("New to gjviz?", wrap=False), take, decline, margin=0))
        offer.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Preferred)
        for button in (take, decline):
            button.setProperty("link", True)
        take.clicked.connect(self.command.trigger)
        decline.clicked.connect(self.end.click)
        self._window.statusBar().insertPermanentWidget(0, offer)
        return offer

    def _go_to(self, stop: int) -> None:
        if not stop:
            self._stops = _BOOK_STOPS if self._session.method.is_a_books else _PAPER_STOPS
        self._stop, touring = stop, stop < len(self._stops)
        self._settings.setValue("toured", True)
        self._window.statusBar().removeWidget(self.offer)
        for part in (self._ring, self):
            part.setVisible(touring)
            part.raise_()
        if not touring:
            self._panes.centre.take_focus()
            return
        self.words.say(list(self._stops.values())[stop])
        self._count.say(f"{stop + 1} of {len(self._stops)}")
        self.next.setText("Next" if stop + 1 < len(self._stops) else "Done")
        self.next.setAccessibleDescription(self.words.text())
        self.next.setFocus()
        self._target().show()
        self._target().installEventFilter(self)
        self._place()

    def _target(self) -> QWidget:
        name = list(self._stops)[self._stop]
        return (
            self._panes.docks.get(name)
            or self._window.findChild(QToolBar, name)
            or self._panes.centre
        )

    def _place(self) -> None:
        """Ring the pane, and put the card beside it where there is room, or else below it."""
        target, room = self._target(), self._window.rect()
        area = QRect(self._window.mapFromGlobal(target.mapToGlobal(QPoint())), target.size())
        self._ring.setGeometry(area)
        self.resize(_WIDTH, self.heightForWidth(_WIDTH))
        x, y = area.center().x() - _WIDTH // 2, area.bottom() + _MARGIN
        if area.width() < room.width() / 3:
            left = area.center().x() > room.center().x()
            x, y = (
                area.left() - _WIDTH - _MARGIN if left else area.right() + _MARGIN,
                area.top() + _MARGIN,
            )
        self.move(
            max(0, min(x, room.width() - _WIDTH)), max(0, min(y, room.height() - self.height()))
        )
