"""Does every tab and command answer in time? python benchmarks/commands.py FILE [NAME...]

Each is used in turn, or only those named. One that shows its progress is cancelled after a second.
Times are processor times: a stall is the interface thread's, and the others are the program's.
"""

import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QTabBar

from gjviz.formats.kinds import kind_of
from gjviz.gui.app import load_libraries
from gjviz.gui.exporting.dialog import ExportDialog
from gjviz.gui.shell.window import MainWindow
from gjviz.solver.linalg.blas import keep_blas_limit

PATIENCE = 1
COMMANDS = """
    Grid, Standard form, Text, S + β·(last row), Map, S, lastStep, previousStep, showSimplexTableau,
    previousStep, copy, showDictionaries, previousStep, copy, showRevised, previousStep, copy,
    showTableau, showGeometry, showCompactMatrix, showCompareRules, Compare, showWhatIf, showDual,
    showSensitivity,
    showPlots, showCompactMatrix, exactNumbers, exactNumbers, decimals, decimals, zoomOut,
    zoomToFit, usualZoom, markChanges, markChanges, themeDark, present, leavePresentation, goTo,
    copy, copyAsLaTeX, copyAsMarkdown, copyAsNumPy, copyAsImage, export, checkWorking, matrixLab,
    experiments, findBadCase, limits, byHand, hint, nextLegal, finishFromHere, undoMove, redoMove,
    byHand, practise, hint, practise, saveSolve, reopen, ruleDantzig, ruleAuto, openDual
"""


def watch(window: MainWindow, begin: Callable[[], object], patience: float) -> tuple[float, ...]:
    """The seconds until the work ends or is cancelled, its longest stall, and Cancel's delay."""
    jobs, start, stall, cancelled = window.session.jobs, time.process_time(), 0.0, None
    turn, quiet = begin, 0

    def cancel() -> None:
        window.session.cancel()
        QApplication.processEvents()

    while quiet < 6:
        before = time.thread_time()
        turn()
        stall = max(stall, time.thread_time() - before)
        turn, quiet = QApplication.processEvents, 0 if jobs.busy else quiet + 1
        if jobs.labels() and time.process_time() - start > patience:
            cancelled, turn = cancelled or time.process_time(), cancel
        time.sleep(0.01)
    end = time.process_time()
    return (cancelled or end) - start, stall, end - (cancelled or end)


def commands(window: MainWindow, saved: Path) -> Iterator[tuple[str, Callable[[], object]]]:
    """What the user can do, by the name of its action or the label of its tab."""
    yield "saveSolve", partial(window.session.save, saved, kind_of(saved))
    yield "reopen", partial(window.session.open, saved)
    for bar in window.findChildren(QTabBar):
        yield from ((bar.tabText(i), partial(bar.setCurrentIndex, i)) for i in range(bar.count()))
    yield from ((each.text(), each.click) for each in window.findChildren(QAbstractButton))
    yield from ((each.objectName(), each.trigger) for each in window.findChildren(QAction))


def choices(dialog: ExportDialog) -> Iterator[tuple[str, Callable[[], object]]]:
    """Each view, format and purpose of an export, which all have a preview."""
    for box in (dialog.view, dialog.format):
        for i in reversed(range(box.count())):
            if box.model().item(i).isEnabled():
                yield box.itemText(i), partial(box.setCurrentIndex, i)
    yield from ((title, button.click) for title, button in dialog.purposes.items())


def tour(path: Path, names: list[str], folder: Path) -> None:
    settings = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)
    settings.setValue("toured", True)
    window = MainWindow(settings)
    window.files.may_discard = lambda: True
    window.resize(1366, 768)
    window.show()
    solve, stall, _ = watch(window, partial(window.session.open, path), float("inf"))
    print(f"{path.stem} opens in {solve:.1f} s, and stalls for {1000 * stall:.0f} ms at most")
    line = "{:24.24}{:>10}{:>12}{:>13}".format
    print(line("command", "/ opening", "stall (ms)", "Cancel (ms)"))
    print(line("target", 3, 200, 500))

    def report(name: str, begin: Callable[[], object]) -> None:
        taken, stall, delay = watch(window, begin, PATIENCE)
        cancel = round(1000 * delay) if delay else ""
        print(line(name, f"{taken / solve:.2f}", round(1000 * stall), cancel), flush=True)

    for name in names:
        report(name, dict(commands(window, folder / "saved.gjviz"))[name])
        for dialog in filter(QDialog.isVisible, window.findChildren(QDialog)):
            for label, choose in choices(dialog) if name == "export" else ():
                report(f"  {label}", choose)
            dialog.close()
    window.abandon()


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    load_libraries()
    keep_blas_limit()
    app = QApplication([])
    names = sys.argv[2:] or [name.strip() for name in COMMANDS.split(",")]
    with tempfile.TemporaryDirectory() as folder:
        tour(Path(sys.argv[1]), names, Path(folder))
    app.quit()


if __name__ == "__main__":
    main()
