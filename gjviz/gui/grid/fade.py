"""A short cross-fade over a widget that is about to change."""

from PySide6.QtCore import Qt, QVariantAnimation
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QAbstractItemView, QWidget

_MILLISECONDS = 180
_MOST_ROWS = 40
"""A larger table scrolls from step to step, so a fade would show nothing and cost repaints."""


class Fade(QWidget):
    def __init__(self, covered: QAbstractItemView) -> None:
        super().__init__(covered)
        self._covered = covered
        self._before = QPixmap()
        self._opacity = QVariantAnimation(self)
        self._opacity.setStartValue(1.0)
        self._opacity.setEndValue(0.0)
        self._opacity.setDuration(_MILLISECONDS)
        self._opacity.valueChanged.connect(lambda _: self.update())
        self._opacity.finished.connect(self.hide)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def begin(self) -> None:
        """Call just before the change. Changes that come faster than the fade are shown at once."""
        hurried = self.isVisible()
        self._opacity.stop()
        self.hide()
        small = self._covered.model().rowCount() <= _MOST_ROWS
        if self._covered.isVisible() and small and not hurried:
            self._before = self._covered.grab()
            self.setGeometry(self._covered.rect())
            self.raise_()
            self.show()
            self._opacity.start()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setOpacity(self._opacity.currentValue())
            painter.drawPixmap(0, 0, self._before)
