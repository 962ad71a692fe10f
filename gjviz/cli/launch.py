"""The entry points of the two programs, which take charge of Ctrl+C before anything slow loads."""

import os

TYPE_CHECKING = False  # importing typing takes longer than all the rest
if TYPE_CHECKING:
    from types import FrameType
    from typing import NoReturn


def gjviz() -> int:
    """The exit status of the `gjviz` command."""
    return _launch("gjviz.cli.program")


def gjviz_gui() -> int:
    """The exit status of `gjviz-gui`."""
    return _launch("gjviz.cli.windowed")


def _launch(module: str) -> int:
    try:
        return _run(module)
    except KeyboardInterrupt:
        _leave()


def _run(module: str) -> int:
    # Even these take a millisecond or two, so they wait until KeyboardInterrupt can be caught.
    import signal
    from importlib import import_module

    if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:  # as in a script's background job
        return int(import_module(module).main())
    signal.signal(signal.SIGINT, _interrupt)
    try:
        return int(import_module(module).main())
    finally:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's shutdown would print a traceback


def _interrupt(_: int, frame: "FrameType | None") -> None:
    """Raise KeyboardInterrupt, or leave at once if a module is being imported.

    An extension that is loading may swallow the exception, turn it into ImportError, or abort.
    """
    while frame:
        if frame.f_code.co_filename == "<frozen importlib._bootstrap>":
            _leave()
        frame = frame.f_back
    raise KeyboardInterrupt


def _leave() -> "NoReturn":
    """End the process as an interrupted command does, with no help from `console`."""
    try:
        os.write(2, b"gjviz: interrupted\n")
    finally:  # there may be no standard error
        os._exit(130)
