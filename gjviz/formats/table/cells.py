"""What one cell holds: a number or a relation, as people and spreadsheets spell them."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from gjviz.problem.errors import InputError
from gjviz.problem.model import ZERO
from gjviz.problem.numbers import quoted, read_decimal, read_fraction

_SPELLINGS = {
    "<=": "<= =< < ≤ ≦ ⩽ \\le \\leq le leq atmost",
    ">=": ">= => > ≥ ≧ ⩾ \\ge \\geq ge geq atleast",
    "=": '= == ="=" eq equals exactly',
}
_RELATIONS = {word: relation for relation, words in _SPELLINGS.items() for word in words.split()}
_ASCII = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("’‘ʼ", "'")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
    | {c: " " + unicodedata.normalize("NFKC", c).replace("⁄", "/") for c in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"}
)
_CURRENCY = re.compile(r"([-+(]? ?)[$€£¥₹] ?(.*)|(.*?) ?[$€£¥₹](\)?)")
_MIXED = re.compile(r"(\d+) (\d{1,2})/(\d+)", re.ASCII)
_DATE = re.compile(
    r"\d+([-./])\d+\1\d+.*|\d+[-./ ]+[a-z]{3,4}\.?([-./ ]\d+)?|[a-z]{3}[-/ ]\d+", re.I
)
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_WORD_VALUE = re.compile(rf"true|false|{_MONTH}[-/ ]?\d+", re.I)


def _decimal_pattern(mark: str, group: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<group>[{group} '])\d{{3}}(?:(?P=group)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}" if group == "," else "(?!)"
    plain = rf"(?:\d+(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?"
    return re.compile(rf"{plain}|(?:{grouped}|{lakhs})(?:[{mark}]\d*)?", re.ASCII)


_DECIMAL = {False: _decimal_pattern(".", ","), True: _decimal_pattern(",", ".")}
_BARE = {False: str.maketrans("", "", ", '"), True: str.maketrans(",", ".", ". '")}
_USUAL = {
    comma: re.compile(rf"-?\d++(?:/[1-9]\d*+|(?:[{mark}]\d++)?(?:[eE][-+]?\d++)?)", re.ASCII)
    for comma, mark in ((False, "."), (True, ","))
}
"""Numbers as programs write them, which need no tidying."""
_SHAPE = str.maketrans("23456789", "1" * 8)
"""Whether a cell is a number, and under which mark, turns only on which of its digits are 0.

A table may hold a million different numbers, but they have few such shapes.
"""


def plain(text: str) -> str:
    """The text with ASCII signs and digits, single spaces, and no leading apostrophe."""
    if not text.isascii():
        text = "".join(str(int(c)) if c.isdecimal() else c for c in text.translate(_ASCII))
    return " ".join(text.split()).removeprefix("'").lstrip()


def as_text(name: str) -> str:
    """The name, with an apostrophe first if a spreadsheet might take it for something else.

    The apostrophe keeps it from being read as a formula, number or date.
    """
    return name if name[:1].isalpha() and not _WORD_VALUE.fullmatch(name) else f"'{name}"


def is_empty(text: str) -> bool:
    """Whether a cell is blank or a dash, apart from any currency sign.

    A dash is how printed tables and accounting formats show nothing.
    """
    return _without_currency(text) in ("", "-")


def _without_currency(text: str) -> str:
    match = _CURRENCY.fullmatch(text := plain(text))
    return "".join(match.groups("")) if match else text


def read_relation(text: str) -> str | None:
    """The relation that a cell holds, as <=, >= or =. None if it holds none."""
    if text[-1:].isdigit():
        return None
    return _RELATIONS.get(plain(text).replace(" ", "").lower())


def read_number(text: str, decimal_comma: bool | None = None) -> Fraction:
    """The exact value of a cell; an empty one is 0. The error has no place: the caller knows it.

    With `decimal_comma` None the cell must speak for itself, so 1,500 is refused. 1.500 is 1.5,
    as everywhere else in gjviz; `has_two_readings` tells whether to warn of that.
    """
    has_one_mark = decimal_comma is not None or ("," not in text and text.isascii())
    if has_one_mark and (value := _reading(text, bool(decimal_comma))) is not None:
        return value
    point, comma = _readings(text)
    shown = quoted(text.strip())
    if decimal_comma is None and "," in plain(text) and has_two_readings(text):
        raise InputError(
            f"{shown} has two readings: its comma may mark decimals or thousands. Write it with "
            "a decimal point, or with no separator"
        )
    allowed = (point, comma) if decimal_comma is None else (comma if decimal_comma else point,)
    for value in allowed:
        if value is not None:
            return value
    if point is not None or comma is not None:
        mark = "comma" if decimal_comma else "point"
        raise InputError(f"{shown} is not a number where the decimal mark is a {mark}")
    if _DATE.fullmatch(plain(text)):
        raise InputError(
            f"{shown} is not a number. If a spreadsheet made a date of a fraction, type the "
            "fraction with an apostrophe first: '1/2"
        )
    raise InputError(f"{shown} is not a number")


def uses_decimal_comma(cells: Iterable[str]) -> bool | None:
    """Whether the cells' numbers use a decimal comma. None if they show neither mark, or both."""
    marks = decimal_marks(cells)
    return marks.pop() if len(marks) == 1 else None


def decimal_marks(cells: Iterable[str]) -> set[bool]:
    """The decimal marks that the cells' numbers need: True for a comma, False for a point."""
    marks = set()
    for shape in set("\0".join(cells).translate(_SHAPE).split("\0")):
        try:
            point, comma = _readings(shape)
        except InputError:
            continue
        if (point is None) != (comma is None):
            marks.add(point is None)
    return marks


def has_two_readings(text: str) -> bool:
    """Whether a number such as 1,500 has a different value under each decimal mark."""
    point, comma = _readings(text.translate(_SHAPE))
    return point is not None and comma is not None and point != comma


def is_number(text: str) -> bool:
    """Whether a cell is written as a number. An empty one is not.

    True too of 1/0 and of a number past a limit, which are refused when read.
    """
    return bool(_USUAL[False].fullmatch(text)) or _is_number_shape(text.translate(_SHAPE))


@lru_cache(maxsize=2**14)
def _is_number_shape(shape: str) -> bool:
    try:
        return _readings(shape) != (None, None) and not is_empty(shape)
    except InputError:
        return True


@lru_cache(maxsize=2**14)
def _readings(text: str) -> tuple[Fraction | None, Fraction | None]:
    """The value with a decimal point, and with a decimal comma."""
    return _reading(text, False), _reading(text, True)


def _reading(text: str, decimal_comma: bool) -> Fraction | None:
    if _USUAL[decimal_comma].fullmatch(text):
        return read_fraction(text.replace(",", "."))
    body, negative = _without_currency(text), False
    if body in ("", "-"):
        return ZERO
    if body.startswith("(") and body.endswith(")") and not body.startswith(("(-", "(+")):
        body, negative = body[1:-1].strip(), True  # as accountants write it
        if "/" in body:  # more likely mere brackets
            return None
    elif body.startswith(("+", "-")):
        body, negative = body[1:].lstrip(), body[0] == "-"
    value = _unsigned(body.removesuffix("%").rstrip(), decimal_comma)
    if value is not None and body.endswith("%"):
        value /= 100
    return -value if negative and value else value


def _unsigned(body: str, decimal_comma: bool) -> Fraction | None:
    if _DECIMAL[decimal_comma].fullmatch(body):
        return read_decimal(body.translate(_BARE[decimal_comma]))
    whole, parts = ZERO, [part.strip() for part in body.split("/", 1)]
    if mixed := _MIXED.fullmatch(body):
        whole, parts = read_decimal(mixed[1]), [mixed[2], mixed[3]]
    if not all(map(_DECIMAL[decimal_comma].fullmatch, parts)):
        return None
    top, bottom = (read_decimal(part.translate(_BARE[decimal_comma])) for part in parts)
    if " " in parts[0]:  # 1 100/200 may be a mixed number
        return None
    if not bottom:
        raise InputError(f"{quoted(body)} divides by zero")
    return whole + top / bottom
