"""The kinds of file that hold a problem. Each format is imported when first used."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from gjviz.problem.errors import InputError
from gjviz.problem.model import Problem
from gjviz.problem.numbers import quoted

GZIP = ".gz"


@dataclass(frozen=True)
class FileKind:
    """A file format: its name, its suffix, and the functions that read and write it.

    `read` and `write` work on text, or on bytes for a `workbook`, whose `read` also takes the name
    of a sheet. gjviz's own kinds have neither, and a kind that is only read has no `write`.
    """

    name: str
    suffix: str
    read: Callable[..., Problem] | None = None
    write: Callable[[Problem], tuple[Any, list[str]]] | None = None
    workbook: bool = False


class SeveralModelsError(InputError):
    """A workbook has a Solver model on each of several `sheets`, and none was chosen."""

    def __init__(self, sheets: list[str]) -> None:
        listed = ", ".join(map(quoted, sheets))
        super().__init__(
            f"there is a Solver model on each of the sheets {listed}: choose one with --sheet"
        )
        self.sheets = sheets


class UnnamedTableError(InputError):
    """The error for a table that does not say what it is. `read_as` reads it as a given kind."""

    read_as: Callable[[str], Problem]
    text: str
    """Its cells as text, for the editor."""


def _lazy(package: str, function: str, **settings: Any) -> Callable[..., Any]:
    return lambda *x: getattr(import_module(f"gjviz.formats.{package}"), function)(*x, **settings)


def _delimited(name: str, suffix: str, separator: str) -> FileKind:
    write = _lazy("table.delimited", "write_delimited", separator=separator)
    return FileKind(name, suffix, _lazy("table.delimited", "read_delimited"), write)


def _workbook(name: str, suffix: str, write: Callable[..., Any] | None = None) -> FileKind:
    return FileKind(name, suffix, _lazy("workbooks", "read_workbook"), write, workbook=True)


SAVED = FileKind("gjviz file", ".gjviz")
TYPED = FileKind("Typed problem", ".txt")
FIXED_MPS = FileKind("Fixed MPS", ".mps", _lazy("mps", "read"), _lazy("mps", "write", fixed=True))
PORTABLE_MPS = FileKind(
    "Portable MPS", ".mps", _lazy("mps", "read"), _lazy("mps", "write_portable")
)
SOLVER_WORKBOOK = _workbook(
    "Excel Solver workbook", ".xlsx", _lazy("solver_workbook.writer", "write_model")
)
KINDS = (
    SAVED,
    TYPED,
    FileKind("LP file", ".lp", _lazy("lp", "read"), _lazy("lp", "write")),
    FileKind("MPS", ".mps", _lazy("mps", "read"), _lazy("mps", "write")),
    FIXED_MPS,
    PORTABLE_MPS,
    _delimited("CSV table", ".csv", ","),
    _delimited("TSV table", ".tsv", "\t"),
    _workbook("Workbook", ".xlsx", _lazy("table.xlsx", "write_xlsx")),
    SOLVER_WORKBOOK,
    _workbook("Workbook with macros", ".xlsm"),
    _workbook("OpenDocument spreadsheet", ".ods"),
    FileKind("LINDO model", ".ltx", _lazy("languages", "read_lindo")),
    FileKind("LINGO model", ".lng", _lazy("languages", "read_lingo")),
    FileKind("MathProg model", ".mod", _lazy("languages", "read_mathprog")),
    FileKind("Python script", ".py", _lazy("languages", "read_python")),
    FileKind("MATLAB script", ".m", _lazy("languages", "read_matlab")),
    FileKind("R script", ".R", _lazy("languages", "read_r")),
)
WRITTEN_KINDS = tuple(kind for kind in KINDS if kind.write or not kind.read)
FORMS = {"fixed": FIXED_MPS, "portable": PORTABLE_MPS, "solver": SOLVER_WORKBOOK}
"""The kinds that share a suffix with another, by the word that asks for them."""
SUFFIXES = tuple(dict.fromkeys(kind.suffix for kind in KINDS))
_SAVED_OTHERWISE = {
    ".xls": "gjviz does not handle Excel's old .xls files: in Excel or LibreOffice, choose Save As "
    "and save the workbook as .xlsx",
    ".lg4": "gjviz does not handle LINGO's own .lg4 files: in LINGO, choose Save As and save the "
    "model as LINGO text, .lng",
}


def kind_of(path: Path) -> FileKind:
    name = path.name.lower().removesuffix(GZIP)
    for kind in KINDS:
        if name.endswith(kind.suffix.lower()):
            return kind
    if advice := _SAVED_OTHERWISE.get(Path(name).suffix):
        raise InputError(advice, file=str(path))
    cause = f"unknown kind of file: the name must end in {', '.join(SUFFIXES)}, with or without .gz"
    raise InputError(cause, file=str(path))


def written_kind(path: Path, form: str | None) -> FileKind:
    """The kind of file to write at a path. `form` is a key of FORMS."""
    kind = kind_of(path)
    if kind not in WRITTEN_KINDS:
        others = ".xlsx" if kind.workbook else ".lp or .mps"
        cause = f"gjviz reads {kind.suffix} files but does not write them: choose {others}"
        raise InputError(cause, file=str(path))
    if form is None:
        return kind
    if form not in FORMS:
        raise InputError(f"unknown form {quoted(str(form))}: use {', '.join(FORMS)}")
    if kind.suffix != FORMS[form].suffix:
        raise InputError(f"--{form} is for {FORMS[form].suffix} files", file=str(path))
    return FORMS[form]
