"""Long runs of terms such as 3x1 + 2.5 x2 - 1/2 x3, which are most of a large problem's text.

They are matched in bulk, since a token for each number, name and sign takes ten times as long.
"""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from gjviz.problem.numbers import read_fraction

_FEWEST, _MOST = 12, 4000  # more than a label has words, and few enough for Cancel to be prompt
_EXPONENT = r"[eE][+-]?[0-9]{1,2}+(?=[ *])"  # one that touches a name may need a warning
_SIZE = rf"[0-9]{{1,200}}+(?:/[1-9][0-9]{{0,200}}+|(?:\.[0-9]{{1,200}}+)?(?:{_EXPONENT})?)"
_NAME = r"[A-Za-z][A-Za-z0-9_]*+"
_TERM = rf"(?:{_SIZE}(?![eE])[ ]?(?:\*[ ]?)?)?{_NAME}(?=[ ]*+(?:\+|-(?!>)))"
_GAP = r"[ \t\r\n]*+"
RUN = re.compile(rf"{_GAP}({_TERM}(?:[ ]*+[+-]{_GAP}{_TERM}){{{_FEWEST},{_MOST}}})")
"""The terms after a sign. A sign follows the last too, so nothing after them can change them."""

_WORDS = re.compile(r"([A-Za-z](?<![0-9][eE])[A-Za-z0-9_]*+)")
_EXPONENTS = re.compile(r"[eE](?<=[0-9].)[+-]?[0-9]++")
_SCIENTIFIC = re.compile(r"(?<![\w.])[0-9.]++[eE][+-]?[0-9]++")


def names(run: str) -> set[str]:
    """The names in a run, as they are spelt."""
    return set(_WORDS.findall(run))


def terms(run: str, negative: bool) -> tuple[Iterator[Fraction], list[str]]:
    """The coefficients of a run, and its names. `negative` is the first term's sign."""
    parts = _WORDS.split(f"-{run}" if negative else run)
    return map(_coefficient, parts[:-1:2]), parts[1::2]


def places(run: str) -> Iterator[tuple[str, int]]:
    """Each name of a run, with its offset."""
    return ((match[0], match.start()) for match in _WORDS.finditer(run))


def exponents(run: str) -> set[str]:
    """The exponents in a run, such as e-3."""
    return set(_EXPONENTS.findall(run))


def scientific_places(run: str) -> Iterator[tuple[str, int]]:
    """Each number of a run that has an exponent, with its offset."""
    return ((match[0], match.start()) for match in _SCIENTIFIC.finditer(run))


@lru_cache(maxsize=2**17)
def _coefficient(before: str) -> Fraction:
    """The value of the sign and number that stand before a name."""
    sign = "-" if before.lstrip().startswith("-") else ""
    return read_fraction(sign + (before.strip(" \t\r\n+-*") or "1"))
