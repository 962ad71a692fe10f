"""Moving through the steps: first, previous, play, next, last, the slider and the speed."""

from PySide6.QtCore import QObject, QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import QComboBox, QSlider, QToolBar

from gjviz.gui.appearance import Appearance
from gjviz.gui.widgets import Text, action
from gjviz.state.playback import Playback

_SPEEDS = (0.25, 0.5, 1, 2, 4, 16)
_STEP_MS = 1200


class Transport(QObject):
    def __init__(self, playback: Playback, appearance: Appearance, parent: QObject) -> None:
        super().__init__(parent)
        self._playback, self._appearance = playback, appearance
        go = playback.go_to
        # The editor keeps the plain keys for itself, so each has a second form that works there.
        self.first = action(self, "firstStep", "&First step", lambda: go(0), "Home", "Alt+Home")
        self.previous = action(
            self,
            "previousStep",
            "&Previous step",
            lambda: self._step(-1),
            "Left",
            "Alt+Left",
            "PgUp",
        )
        self.play = action(self, "play", "P&lay", self._play, "Space", "F5")
        self.next = action(
            self, "nextStep", "&Next step", lambda: self._step(1), "Right", "Alt+Right", "PgDown"
        )
        self.last = action(
            self, "lastStep", "L&ast step", lambda: go(playback.last), "End", "Alt+End"
        )
        self.slower = action(self, "slower", "Play sl&ower", lambda: self._change_speed(-1), "[")
        self.faster = action(self, "faster", "Play fas&ter", lambda: self._change_speed(1), "]")
        self.buttons = (self.first, self.previous, self.play, self.next, self.last)
        self.play.setCheckable(True)

        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setObjectName("stepSlider")
        self.slider.setAccessibleName("Step")
        self.slider.setPageStep(2)
        self.slider.valueChanged.connect(go)
        self.position = Text(wrap=False)
        self.speed = QComboBox()
        self.speed.setAccessibleName("Speed of play")
        self.speed.setToolTip("Speed of play ([ and ])")
        self.speed.addItems([f"{speed:g}×" for speed in _SPEEDS])
        self._timer = QTimer(self)
        self._timer.timeout.connect(lambda: self._step(1))
        self.speed.currentIndexChanged.connect(
            lambda index: self._timer.setInterval(round(_STEP_MS / _SPEEDS[index]))
        )
        self.speed.setCurrentIndex(_SPEEDS.index(1))

        playback.loaded.connect(self.pause)
        playback.moved.connect(self._refresh)
        appearance.changed.connect(self._set_icons)
        self._set_icons()

    def fill(self, toolbar: QToolBar) -> None:
        toolbar.addActions(self.buttons)
        for widget in (self.speed, self.slider, self.position):
            toolbar.addWidget(widget)

    def pause(self) -> None:
        self.play.setChecked(False)
        self._play()

    def _step(self, by: int) -> None:
        self._playback.go_to(self._playback.index + by)

    def _play(self) -> None:
        if not self.play.isChecked():
            self._timer.stop()
        else:
            if self._playback.index == self._playback.last:
                self._playback.go_to(0)
            self._timer.start()
        self.play.setText("Pa&use" if self.play.isChecked() else "P&lay")
        self._set_icons()

    def _change_speed(self, by: int) -> None:
        self.speed.setCurrentIndex(max(0, min(self.speed.currentIndex() + by, len(_SPEEDS) - 1)))

    def _set_icons(self) -> None:
        names = ("first", "previous", "pause" if self.play.isChecked() else "play", "next", "last")
        for button, name in zip(self.buttons, names, strict=True):
            button.setIcon(self._appearance.icon(name))

    def _refresh(self) -> None:
        playback = self._playback
        index, last, scene = playback.index, playback.last, playback.scene
        for button, enabled in zip(
            self.buttons, (index > 0, index > 0, last > 0, index < last, index < last), strict=True
        ):
            button.setEnabled(enabled)
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, last)
            self.slider.setValue(index)
        if scene:
            pairs = scene.trace.pairs
            place = f"P{scene.step.pairs}{'' if scene.step.ends_pair else '+'}"
            place += "" if playback.unfinished else f" of {pairs}"
            self.position.say(f" {place if index else 'Start'}")
            widest = self.position.fontMetrics().horizontalAdvance(f"  P{pairs}+ of {pairs} ")
            self.position.setMinimumWidth(widest)
        else:
            self.position.say("")
        if index == last:
            self.pause()
