"""Opening and saving files, by suffix."""

import gzip
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from gjviz.formats import saved, typed
from gjviz.formats.atomic import write_atomically
from gjviz.formats.decoding import decode
from gjviz.formats.kinds import GZIP, SAVED, TYPED, FileKind, UnnamedTableError, kind_of
from gjviz.formats.languages.recognition import Language, recognise
from gjviz.formats.source_text import MODEL, SourceText, errors_naming, read_bytes
from gjviz.methods.table import method_of, usual_method
from gjviz.problem.errors import InputError
from gjviz.problem.model import Problem
from gjviz.solution.solution import Solution
from gjviz.solver.lp.options import Options
from gjviz.solver.rules.own_rule import OwnRule

_WRITTEN_BY_HAND = {
    MODEL: Language.MATHPROG,
    ".lng": Language.LINGO,
    ".ltx": Language.LINDO,
    ".py": Language.SCIPY,
    ".m": Language.MATLAB,
    ".R": Language.R,
}
"""The files that the editor keeps as they are written, if it can tell their language."""
_LONGEST_NOTES = 100_000
"""Up to format version 2, a longer text was read by the grammar alone."""
_ZERO_TERM = re.compile(r"[=≤≥] *0 +\w+ *[<>=≤≥]")
"""Releases up to format version 2 read -1 <= 0 x <= 2 as two rows."""
_READ_OTHERWISE = (
    "The gjviz that saved this file read its text differently, so the saved pivots belong to "
    "another problem and are left out. The text is unchanged."
)
_OWN_RULE = (
    "These pivots were chosen by a rule from outside gjviz, which is not loaded here. "
    "A new solve uses the rule auto, unless you choose another."
)


def load(
    path: Path, sheet: str | None = None, table_kind: str | None = None, data: Path | None = None
) -> Problem:
    """Read the problem in a file of any kind. `sheet` chooses among those of a workbook.

    `table_kind` says what a table of numbers is, if the file does not. `data` is for MathProg.
    """
    with errors_naming(path):
        kind, warnings = _kind_to_read(path, sheet), list[str]()
        if data and kind.suffix != MODEL:
            raise InputError(f"a data file was given, but only a {MODEL} file takes one")
        try:
            if kind.read is None:
                content, warnings = open_file(path)
                problem = typed.parse(content.text)
            elif kind.workbook:
                problem = kind.read(read_bytes(path), sheet)
            else:
                source = SourceText(path, data)
                problem, warnings = source.read(kind.read), source.warnings
        except UnnamedTableError as error:
            if table_kind is None:
                raise
            problem = error.read_as(table_kind)
        return replace(problem, warnings=(*warnings, *problem.warnings))


def open_file(path: Path, sheet: str | None = None) -> tuple[saved.SavedFile, list[str]]:
    """Any file as typed text, with the warnings that reading that text again would not give.

    Text that was typed is not yet checked: it may be work in progress.
    """
    with errors_naming(path):
        kind = _kind_to_read(path, sheet)
        if language := _WRITTEN_BY_HAND.get(kind.suffix):
            source = SourceText(path)
            if recognise(source.text, "typed") is language:
                return saved.SavedFile(source.text, Options()), source.warnings
        if kind.read is not None:
            try:
                problem = load(path, sheet)
            except UnnamedTableError as error:  # the editor then asks what it is
                return saved.SavedFile(error.text, Options()), []
            warnings = [f"In {path.name}: {warning}" for warning in problem.warnings]
            return _as_typed(problem), warnings
        text, warnings = decode(read_bytes(path))
        if kind is not SAVED:
            return saved.SavedFile(text, Options()), warnings
        content = saved.read(text)
        if _is_read_otherwise(content):
            return replace(content, solve=None), [*warnings, _READ_OTHERWISE]
        return content, warnings + rule_warnings(content)


def _is_read_otherwise(content: saved.SavedFile) -> bool:
    """Whether an older gjviz read the text of its solve as another problem."""
    if content.solve is None or content.version == saved.VERSION:
        return False
    text = content.solve.text
    if content.version == 1 and not typed.is_plain(text):
        return True
    if len(text) > _LONGEST_NOTES:
        return False
    if not _ZERO_TERM.search(text) and (content.version == 1 or typed.is_plain(text)):
        return False
    try:  # only the moves can tell, so such a solve is replayed here as well as by the caller
        restore(content)
    except InputError:
        return True
    return False


def _as_typed(problem: Problem) -> saved.SavedFile:
    return saved.SavedFile(typed.write(problem), Options())


def rule_warnings(content: saved.SavedFile) -> list[str]:
    """A warning if the moves are those of a user's rule that is not among the options."""
    used = content.solve is not None and content.solve.record.used_own_rule
    return [_OWN_RULE] * (used and not isinstance(content.options.rule, OwnRule))


def _kind_to_read(path: Path, sheet: str | None) -> FileKind:
    kind = kind_of(path)
    if sheet is not None and not kind.workbook:
        raise InputError(f"a sheet was chosen, but a {kind.suffix} file is not a workbook")
    return kind


def restore(content: saved.SavedFile) -> Solution | None:
    """The solve that a file holds, with every move checked again."""
    if content.solve is None:
        return None
    try:
        problem, options = typed.parse(content.solve.text), content.options
        return method_of(options).replay(problem, options, content.solve.record)
    except InputError as error:
        raise InputError(
            f"the file is damaged: its moves do not fit its problem ({error})"
        ) from None


def save_file(path: Path, content: saved.SavedFile, kind: FileKind) -> list[str]:
    """Save as this kind of file. Returns a warning for each thing that the file does not keep."""
    if kind is SAVED or kind is TYPED:
        _write(path, saved.write(content) if kind is SAVED else content.text)
        return []
    try:
        problem = typed.parse(content.text)
    except InputError as error:
        raise InputError(
            f"only {SAVED.suffix} and {TYPED.suffix} files can hold text with a mistake ({error})"
        ) from None
    warnings = save_problem(path, problem, kind)
    if any(token.kind is typed.TokenKind.COMMENT for token in typed.tokens(content.text)):
        warnings.append(f"The comments are not kept in a {kind.suffix} file.")
    return warnings


def convert(
    source: Path,
    target: Path,
    kind: FileKind,
    as_understood: bool = False,
    **reading: Any,
) -> list[str]:
    """Write the problem in `source` to `target`. Returns the warnings of reading and writing.

    Typed text is kept as it is, unless it is wanted `as_understood`. `reading` is for `load`.
    """
    problem = load(source, **reading)
    if kind.write is None:
        is_typed = kind_of(source).read is None and not (as_understood or reading.get("table_kind"))
        content = open_file(source)[0] if is_typed else _as_typed(problem)
        if kind_of(source) is not SAVED:
            content = replace(content, options=Options(method=usual_method(problem)))
        return [*problem.warnings, *save_file(target, content, kind)]
    return [*problem.warnings, *save_problem(target, problem, kind)]


def save_problem(path: Path, problem: Problem, kind: FileKind) -> list[str]:
    """Write a problem in another program's format, and return the writer's warnings."""
    assert kind.write is not None
    with errors_naming(path):
        data, warnings = kind.write(problem)
    _write(path, data)
    return warnings


def _write(path: Path, content: str | bytes) -> None:
    data = content.encode("utf-8") if isinstance(content, str) else content
    with errors_naming(path):
        write_atomically(
            path, gzip.compress(data, mtime=0) if path.suffix.lower() == GZIP else data
        )
