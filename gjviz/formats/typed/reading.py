"""The way in for any text that is typed or pasted."""

import re
from dataclasses import replace

from gjviz.formats import cost_table, languages
from gjviz.formats.typed import notes
from gjviz.problem.errors import InputError, Span
from gjviz.problem.limits import MAX_BYTES
from gjviz.problem.model import Problem

_FRACTION, _DECIMAL = re.compile(r"/ ?[0-9]|frac\{|[¼-¾⅐-⅞]"), re.compile(r"\.[0-9]")


def is_plain(text: str) -> bool:
    """Whether the grammar alone reads a text, as it did for the files of format version 1."""
    return languages.recognise(text, "typed") is None and notes.is_plain(text)


def parse(text: str) -> Problem:
    """Read typed text, or a model that is plainly in another program's language.

    What cannot be read, or has two readings, is an `InputError`.
    """
    if len(text) > MAX_BYTES or len(text.encode("utf-8", "replace")) > MAX_BYTES:
        cause = f"the text is past the limit of {MAX_BYTES // 2**20} MB"
        raise InputError(cause, line=1, column=1, span=Span(0, 1))
    language = languages.recognise(text, "typed")
    problem = (
        languages.read(text, language) if language else cost_table.read(text) or notes.read(text)
    )
    in_fractions = bool(_FRACTION.search(text)) and not _DECIMAL.search(text)
    return replace(problem, typed_in_fractions=in_fractions, text=text)
