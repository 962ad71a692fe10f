"""The `gjviz-gui` program: the window, for someone who has no console to read errors in."""

import os
import sys
import traceback
from pathlib import Path

from gjviz.cli.alert import alert

_FAILED = 1


def main() -> int:
    unseen = sys.stderr is None
    _supply_streams()
    try:
        return _run(unseen)
    except Exception as error:
        traceback.print_exception(error)
        summary = f"gjviz could not start.\n\n{type(error).__name__}: {error}"
        _show(summary, "".join(traceback.format_exception(error)))
        return _FAILED


def _supply_streams() -> None:
    """Put the null device where Windows leaves None, since libraries write without asking."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115


def _run(unseen: bool) -> int:
    """The exit status of the window. `unseen` says that standard error leads nowhere."""
    # Imported here, so that a broken library is reported like any other failure.
    from gjviz.cli import console, window
    from gjviz.cli.parser import StrictParser
    from gjviz.gui.screen import has_display
    from gjviz.problem.errors import InputError

    console.prepare()
    parser = StrictParser(prog="gjviz-gui", description=window.__doc__)
    window.add_arguments(parser)
    parser.add_version()
    try:
        args = parser.parse_args()
        choices = window.given_choices(args)
    except SystemExit:  # after --help or --version
        return console.ExitStatus.ANSWER
    except InputError as error:
        console.tell(str(error))
        if unseen:
            _show(str(error))
        return console.ExitStatus.BAD_INPUT
    try:
        if not has_display():
            console.tell("there is no display for the window")
            return _FAILED
    except InputError as error:
        _give_up(str(error))
    _start_qt()
    try:
        return window.show(args.file, choices)
    except KeyboardInterrupt:
        console.tell("interrupted")
        return console.ExitStatus.INTERRUPTED


def _start_qt() -> None:
    from gjviz.gui.app import reporting_aborts, start_application

    with reporting_aborts(_give_up):
        start_application()


def _give_up(cause: str) -> None:
    """Say why Qt cannot start, and exit before it aborts."""
    text = f"gjviz could not start.\n\n{cause}"
    print(text, file=sys.stderr, flush=True)
    alert(text)
    os._exit(_FAILED)


def _show(text: str, details: str = "") -> None:
    """Show an error in Qt's message box, or in the system's if Qt is what failed."""
    try:
        from gjviz.gui.app import show_error

        _start_qt()
    except Exception:
        alert(text)
    else:
        show_error(text, details)
