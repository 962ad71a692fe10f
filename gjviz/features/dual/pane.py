"""The Dual tab, and the command that opens the dual as a problem of its own."""

from collections.abc import Callable
from functools import partial
from itertools import takewhile

from PySide6.QtCore import QObject, QSizeF, QTimer
from PySide6.QtGui import QAction, QFont, QResizeEvent, QShowEvent, QTextDocument
from PySide6.QtWidgets import QFrame, QPushButton, QTextBrowser

from gjviz.features.dual.page import DualPage, dual_page
from gjviz.features.dual.report import DualModel
from gjviz.features.dual.words import dual_text
from gjviz.painting.cell_painter import LEAST_EM
from gjviz.problem.answer import Status
from gjviz.solver.lp.options import Options
from gjviz.state.session import Session
from gjviz.widgets.appearance import Appearance
from gjviz.widgets.basic import Pane, PlainLabel, action, row

_OPEN = "openDual"
_LARGER_TYPE, _EMS_ACROSS = (14, 16, 19, 22), 50
_MARGIN = 7
_MOST_AT_ONCE = 2000
"""The most coefficients of a problem whose dual is formed while the window waits."""


class DualPane(Pane):
    """The Dual tab: the primal beside its dual, above their complementary slackness."""

    widths = 480, 560  # the least and the preferred, in pixels

    def __init__(self, session: Session, appearance: Appearance) -> None:
        super().__init__()
        self.model = DualModel(session)
        self._session, self._appearance = session, appearance
        self._page: DualPage | None = None
        self._shown = "", 0
        self.setObjectName("dualPane")
        self.body = QTextBrowser()
        self.body.setAccessibleName("The primal and its dual")
        self.body.setFrameShape(QFrame.Shape.NoFrame)
        self.body.document().setDocumentMargin(0)
        self.body.setViewportMargins(_MARGIN, 2, 0, 0)
        self.note, self.open = PlainLabel(tone="quiet"), QPushButton("Open the dual as a problem")
        self.open.setToolTip("Replace the problem with its dual")
        self.stack.addWidget(self.body, 1)
        self.stack.addLayout(row(self.note, self.open, margin=2))
        self._resized = QTimer(self, singleShot=True, interval=30)
        self._resized.timeout.connect(self._lay_out)
        self.open.clicked.connect(self._open)
        self.model.changed.connect(self._refresh)
        appearance.changed.connect(self._refresh)
        session.document.read.connect(self._show_staleness)
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._resized.start()  # laying out takes too long to do at every pixel of a drag

    def showEvent(self, event: QShowEvent) -> None:
        self._lay_out()

    def _refresh(self) -> None:
        self._page = None
        self._show_staleness()
        self._lay_out()

    def _show_staleness(self) -> None:
        session = self._session
        self.open.setEnabled(not session.stale)
        self.note.say("Before your edit" if session.stale and session.playback.answer else "")

    def _lay_out(self) -> None:
        if not self.isVisible():
            return
        notation, theme = self._session.playback.notation, self._appearance.theme
        self._page = self._page or dual_page(self.model.report, notation, theme)
        if (chosen := self._best_layout(self._page)) != self._shown:
            self._shown = html, pixels = chosen
            self.body.document().setDefaultFont(self._font(pixels))
            self.body.setHtml(html)

    def _best_layout(self, page: DualPage) -> tuple[str, int]:
        """The first layout that is narrow enough, and its type size.

        Type shrinks to keep the sums aligned, and grows only while the whole page shows.
        """
        usual = self.fontInfo().pixelSize()
        width = self.width() - _MARGIN - self.body.verticalScrollBar().sizeHint().width()

        def fitting(html: str) -> list[int]:
            def fits(pixels: int) -> bool:
                size = self._measure(html, pixels, width)
                return size.width() <= width and (
                    pixels <= usual or size.height() <= self.body.height()
                )

            larger = (pixels for pixels in _LARGER_TYPE if pixels * _EMS_ACROSS <= width)
            return [*takewhile(fits, sorted({*range(LEAST_EM, usual), usual, *larger}))]

        for html in page.aligned:
            if sizes := fitting(html):
                return html, sizes[-1]
        return page.flowing, usual

    def _measure(self, html: str, pixels: int, width: int) -> QSizeF:
        document = QTextDocument()
        document.setDocumentMargin(0)
        document.setDefaultFont(self._font(pixels))
        document.setHtml(html)
        document.setTextWidth(width)
        return document.size()

    def _font(self, pixels: int) -> QFont:
        font = self.font()
        font.setPixelSize(pixels)
        return font

    def _open(self) -> None:
        """Trigger the window's command, which asks about unsaved work."""
        top: QObject = self
        while parent := top.parent():  # a floating dock is a window of its own
            top = parent
        if command := top.findChild(QAction, _OPEN):
            command.trigger()


class DualCommand(QObject):
    """The owner of the command that opens the dual. It is offered while the solve is the text's."""

    def __init__(
        self, session: Session, open_problem: Callable[[str, str, Options], object], parent: QObject
    ) -> None:
        """`open_problem` takes a name, a text and options, and asks about unsaved work."""
        super().__init__(parent)
        self._session, self._open_problem = session, open_problem
        self.action = action(self, _OPEN, "Open the &dual as a problem", self._open)
        for signal in (session.playback.answered, session.document.read):
            signal.connect(lambda: self.action.setEnabled(not session.stale))

    def _open(self) -> None:
        session, answer = self._session, self._session.playback.answer
        if answer is None or session.stale:
            return
        result = (answer.lp or answer).result
        optimum = result if result.status is Status.OPTIMAL and result.proved else None
        name, options = f"Dual of {session.document.name}", session.options
        write = partial(dual_text, answer.problem, optimum)

        def show(text: str) -> None:
            self._open_problem(name, text, options)

        if answer.problem.non_zeros > _MOST_AT_ONCE:
            session.jobs.start("open", "Forming the dual…", lambda _: write(), show)
        else:
            show(write())
