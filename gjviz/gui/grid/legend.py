"""The key to a grid's highlights."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from gjviz.display.grid import ROLE_NAMES, Role
from gjviz.gui.appearance import Appearance
from gjviz.painting.look import Look

_MARGIN = 10


class Legend(QWidget):
    def __init__(self, appearance: Appearance) -> None:
        super().__init__()
        self._appearance = appearance
        self._roles = Role.NONE
        appearance.changed.connect(self.update)

    def show_roles(self, roles: Role) -> None:
        if roles != self._roles:
            self._roles = roles
            names = (name for role, name in ROLE_NAMES.items() if role in roles)
            self.setAccessibleName("Legend: " + ", ".join(names))
            self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            origin = QPointF(_MARGIN, 3)
            self._look().paint_legend(painter, self._roles, origin, self.width() - 2 * _MARGIN)

    def _look(self) -> Look:
        return Look(self._appearance.theme, max(11, self.fontInfo().pixelSize() - 1))

    def _fit(self) -> None:
        entries = self._look().legend_layout(self._roles, self.width() - 2 * _MARGIN)
        self.setFixedHeight(round(entries[-1][1].bottom()) + 6 if entries else 0)
        self.update()
