"""Reading a problem from text or from a file."""

import warnings
from os import PathLike
from pathlib import Path

from gjviz.api.arguments import ArgumentError, looks_like_path
from gjviz.api.traces import Trace
from gjviz.formats import files, typed
from gjviz.formats.kinds import SAVED, kind_of
from gjviz.formats.source_text import errors_naming
from gjviz.problem.errors import InputError
from gjviz.problem.model import Problem
from gjviz.problem.tables import TABLE_KINDS


def parse(text: str) -> Problem:
    """Read a problem as it would be typed in the window.

    >>> [variable.name for variable in parse("max 3x + 2y; x + y <= 4").variables]
    ['x', 'y']
    """
    if isinstance(text, PathLike) or (isinstance(text, str) and looks_like_path(text)):
        raise ArgumentError("parse takes a problem's text: for a file, use gjviz.load(path)")
    if not isinstance(text, str):
        raise ArgumentError(f"parse takes a problem's text as a str, not {type(text).__name__}")
    return typed.parse(text)


def load(
    path: str | PathLike[str],
    sheet: str | None = None,
    kind: str | None = None,
    data: str | PathLike[str] | None = None,
) -> Problem:
    """Read a problem from a file, whose suffix gives its format.

    `sheet` names the sheet of a workbook. It is needed where several hold a Solver model.
    `kind` says what a bare table of numbers is: transportation, assignment or game.
    `data` is the data file of a MathProg model. By default it is a .dat of the same name.
    """
    if not isinstance(path, str | PathLike):
        raise ArgumentError(f"load takes a file's path, not {type(path).__name__}")
    if isinstance(path, str) and not looks_like_path(path) and not set(path).isdisjoint("\n<=>≤≥"):
        raise ArgumentError("load takes a file's path: for a problem's text, use gjviz.parse(text)")
    if kind not in (None, *TABLE_KINDS):
        raise ArgumentError(f"kind must be one of {', '.join(TABLE_KINDS)}")
    return files.load(Path(path), sheet, kind, None if data is None else Path(data))


def load_trace(path: str | PathLike[str]) -> Trace:
    """The solve that a .gjviz file holds: its own moves, checked again, and not a new solve."""
    if not isinstance(path, str | PathLike):
        raise ArgumentError(f"load_trace takes a file's path, not {type(path).__name__}")
    with errors_naming(Path(path)):
        if kind_of(Path(path)) is not SAVED:
            raise InputError(f"only a {SAVED.suffix} file holds moves: use gjviz.load(path)")
        content, notes = files.open_file(Path(path))
        if (solution := files.restore(content)) is None:
            raise InputError(" ".join(["it holds no moves: use gjviz.load(path).", *notes]))
    if content.solve and content.solve.text != content.text:
        warnings.warn(
            f"{path} was edited after its solve: these are the earlier steps", stacklevel=2
        )
    return Trace(solution)
