"""Is the window smooth on real problems? python benchmarks/window.py FILE...

Each file is opened in a fresh process, off screen unless QT_QPA_PLATFORM says otherwise.
The peer for start-up is a bare PySide6 window with one pyqtgraph plot. The peer for a step is a
bare QTableView of the window's size, whose numbers all change. A step is timed on the processor.
"""

import json
import os
import random
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from itertools import pairwise
from pathlib import Path

from timing import best_of

STARTS = 9
STEPS = 40
BARE = """
import pyqtgraph
from PySide6.QtWidgets import QApplication, QMainWindow
app = QApplication([])
window = QMainWindow()
window.setCentralWidget(pyqtgraph.PlotWidget())
window.resize(1366, 768)
window.show()
app.exec()
"""
OURS = """
from gjviz.cli.main import main
main([])
"""
UNTIL_PAINTED = """
import os
from PySide6.QtWidgets import QApplication
def paint_and_leave(*_):
    QApplication.processEvents()
    QApplication.processEvents()
    os._exit(0)
QApplication.exec = paint_and_leave
"""


def python(*arguments: str, folder: str) -> str:
    """With settings of its own, and with bytecode, as an installed program has."""
    environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ}
    environment |= {"XDG_CONFIG_HOME": folder, "PYTHONDONTWRITEBYTECODE": ""}
    environment.setdefault("PYTHONPYCACHEPREFIX", folder)
    return subprocess.check_output([sys.executable, *arguments], env=environment, text=True)


def start_up(folder: str) -> tuple[float, float]:
    """The two take turns, so that a busy spell slows both."""
    times = {OURS: [], BARE: []}
    for _ in range(STARTS):
        for program, taken in times.items():
            taken.append(best_of(partial(python, "-c", UNTIL_PAINTED + program, folder=folder), 1))
    return min(times[OURS]), min(times[BARE])


def bare_table(size):
    """A function that shows other numbers in a QTableView of this size."""
    from PySide6.QtCore import QAbstractTableModel, Qt
    from PySide6.QtWidgets import QTableView

    shown = Qt.ItemDataRole.DisplayRole

    class Numbers(QAbstractTableModel):
        step = 0

        def rowCount(self, _=None):
            return 1000

        columnCount = rowCount

        def data(self, cell, role):
            return (
                f"{(self.step + cell.row()) / (7 + cell.column()):.6g}" if role == shown else None
            )

    view, numbers = QTableView(), Numbers()
    view.setModel(numbers)
    view.resize(size)
    view.show()

    def go_to(index: int) -> None:
        numbers.step = index
        view.viewport().update()

    return go_to


def watch(path: Path) -> dict[str, list[float]]:
    """Open a file and step through it. Times are in milliseconds."""
    from PySide6.QtCore import QEventLoop, QTimer
    from PySide6.QtWidgets import QApplication

    from gjviz.gui.app import load_libraries, open_window

    load_libraries()
    app = QApplication([])
    window = open_window()
    session, playback = window.session, window.session.playback

    def until_idle(begin) -> list[float]:
        """The gaps between the ticks of a timer that should never have to wait."""
        loop, timer, ticks = QEventLoop(), QTimer(interval=2), [time.perf_counter()]
        busy_at = ticks[0]

        def tick() -> None:
            nonlocal busy_at
            ticks.append(time.perf_counter())
            if session.jobs.busy or ticks[-1] - ticks[-2] > 0.05:
                busy_at = ticks[-1]
            elif ticks[-1] - busy_at > 0.1:
                loop.quit()

        timer.timeout.connect(tick)
        timer.start()
        QTimer.singleShot(0, begin)
        loop.exec()
        timer.stop()
        return [1000 * (late - early) for early, late in pairwise(ticks)]

    def step(go_to, index: int) -> float:
        start = time.thread_time()
        go_to(index)
        app.processEvents()  # a label's new size is laid out first
        app.processEvents()
        return 1000 * (time.thread_time() - start)

    until_idle(lambda: None)
    figures = {"stall": until_idle(lambda: session.open(path))}
    middle = playback.last // 2
    stretch = range(middle, min(middle + STEPS, playback.last))
    until_idle(lambda: playback.go_to(middle - 1))
    ways = {
        "forwards": stretch,
        "backwards": [index - 1 for index in reversed(stretch)],
        "random": random.Random(0).choices(range(playback.last), k=STEPS),
    }
    peer = bare_table(window.size())
    for way, indices in ways.items():  # the two take turns
        times = [(step(playback.go_to, index), step(peer, index)) for index in indices]
        figures[way], figures[f"{way} peer"] = zip(*times, strict=True)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    figures["memory"] = [peak / (2**20 if sys.platform == "darwin" else 2**10)]
    window.close()
    return figures


def main() -> None:
    if sys.argv[1:2] == ["--watch"]:
        print(json.dumps(watch(Path(sys.argv[2]))))
        return
    with tempfile.TemporaryDirectory() as folder:
        ours, bare = start_up(folder)
        print(f"start-up: {ours:.2f} s against {bare:.2f} s, {ours / bare:.2f}× (target 1.5×)")
        print(
            "a step with its repaint: median and longest in ms, and the median against the peer's"
        )
        line = "{:12}{:>16}{:>16}{:>16}{:>12}{:>13}".format
        print(line("file", "forwards", "backwards", "random", "stall (ms)", "memory (MB)"))
        print(line("target", 25, 25, 25, 200, 500))
        for name in sys.argv[1:]:
            figures = json.loads(python(__file__, "--watch", name, folder=folder))
            cells = []
            for way in ("forwards", "backwards", "random"):
                ours, bare = (statistics.median(figures[key]) for key in (way, f"{way} peer"))
                cells.append(f"{ours:.0f} {max(figures[way]):4.0f} {ours / bare:5.2f}×")
            peaks = (round(max(figures[what])) for what in ("stall", "memory"))
            print(line(Path(name).stem, *cells, *peaks))


if __name__ == "__main__":
    main()
