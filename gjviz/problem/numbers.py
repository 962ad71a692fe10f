"""Exact numbers to and from text.

FLINT does the conversions, since Python refuses integers of more than 4,300 digits.
"""

import math
import re
from fractions import Fraction
from functools import lru_cache
from numbers import Rational
from typing import Any, NamedTuple

from flint import fmpq, fmpz

from gjviz.problem.errors import InputError
from gjviz.problem.limits import MAX_DIGITS, MAX_EXPONENT

Number = Fraction | float
"""An exact fraction or a float. A float is approximate, and is always shown as a decimal."""

_DECIMAL = re.compile(r"([+-]?(?=\.?\d)\d*+)\.?+(\d*+)(?:[eE]([+-]?)0*(\d+))?", re.ASCII)
_SHORT = 600
"""The digits that Python's own `int` takes, whatever its limit has been set to."""


def quoted(text: str) -> str:
    """A piece of the user's input in quotation marks, cut short enough for a message."""
    return f"“{text}”" if len(text) <= 40 else f"“{text[:37]}…”"


@lru_cache(maxsize=2**14)
def read_decimal(text: str) -> Fraction:
    """The exact value of 12, -0.1 or 2.5e3. The error has no place: the caller knows it."""
    whole, _, part = text.partition(".")
    if len(text) < _SHORT and text.isascii() and (whole.removeprefix("-") + part).isdigit():
        return Fraction(int(whole + part), 10 ** len(part))  # the usual case, with no pattern
    match = _DECIMAL.fullmatch(text)
    if not match:
        raise InputError(f"{quoted(text)} is not a number")
    whole, part, exponent_sign, exponent = match.groups()
    shift = -len(part)
    if exponent:
        if len(exponent) > 4 or int(exponent) > MAX_EXPONENT:
            raise InputError(
                f"the exponent of {quoted(text)} is past the limit of ±{MAX_EXPONENT:,}"
            )
        shift += int(exponent_sign + exponent)
    if len(text) < _SHORT:
        digits = int(whole + part)
    elif len(whole.lstrip("+-")) + len(part) > MAX_DIGITS:
        raise InputError(f"{quoted(text)} is past the limit of {MAX_DIGITS:,} digits")
    else:
        digits = int(fmpz(whole.lstrip("+") + part))
    return Fraction(digits * 10**shift) if shift >= 0 else Fraction(digits, 10**-shift)


def read_fraction(text: str) -> Fraction:
    """The exact value of a decimal, or of one over another, such as 1/3."""
    if "/" not in text:
        return read_decimal(text.strip())
    top, _, bottom = text.partition("/")
    r, s = read_decimal(bottom.strip()).as_integer_ratio()
    if not r:
        raise InputError(f"{quoted(text)} divides by zero")
    p, q = read_decimal(top.strip()).as_integer_ratio()
    return Fraction(p * s, q * r)


def fraction_text(value: Fraction) -> str:
    """A value as text such as -3 or 2/7, as `Fraction` reads it, at any length."""
    top = str(fmpz(value.numerator))
    return top if value.denominator == 1 else f"{top}/{fmpz(value.denominator)}"


def terminating_text(value: Fraction) -> str | None:
    """The exact decimal, or None for a value such as 1/3 that has none."""
    denominator = value.denominator
    twos = (denominator & -denominator).bit_length() - 1
    fives = round(math.log(denominator >> twos, 5))
    if 5**fives << twos != denominator:
        return None
    places = max(twos, fives)
    digits = str(fmpz(abs(value.numerator) * 10**places // denominator)).zfill(places + 1)
    sign = "-" if value < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}" if places else sign + digits


def to_float(value: Number | fmpq) -> float:
    """The nearest float, infinite when the value is out of range."""
    try:
        # python-flint 0.8 cannot make a float of its own fractions.
        return int(value.p) / int(value.q) if isinstance(value, fmpq) else float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


@Rational.register
class _LowestTerms(NamedTuple):
    """A ratio that `Fraction` takes as it is. Python's own gcd is slow on long numbers."""

    numerator: int
    denominator: int


def to_fraction(value: fmpq | int) -> Fraction:
    terms: Any = _LowestTerms(int(value.numerator), int(value.denominator))
    return Fraction(terms)


def to_flint(value: Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def json_text(value: Number) -> str:
    """A number as the text that `Fraction` reads back."""
    return repr(value) if isinstance(value, float) else fraction_text(value)


def json_texts(data: Any) -> Any:
    """Lists and dictionaries of exact numbers, with each number as its text in JSON."""
    if isinstance(data, dict):
        return {key: json_texts(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [*map(json_texts, data)]
    return json_text(data) if isinstance(data, Fraction | float) else data


def simplest_fraction(value: float) -> Fraction:
    """The fraction with the least denominator that rounds to this float.

    >>> simplest_fraction(1 / 3), simplest_fraction(-0.35)
    (Fraction(1, 3), Fraction(-7, 20))
    """
    if value.is_integer():
        return Fraction(repr(value))
    size = abs(value)
    low, high = ((Fraction(size) + Fraction(math.nextafter(size, to))) / 2 for to in (0, math.inf))
    # The continued fractions of the two ends agree up to a last term, which can be chosen.
    p, q, last_p, last_q = 1, 0, 0, 1
    while (whole := math.floor(low)) + 1 >= high:
        p, q, last_p, last_q = whole * p + last_p, whole * q + last_q, p, q
        if low == whole:
            whole = math.floor(1 / (high - whole))
            break
        low, high = 1 / (high - whole), 1 / (low - whole)
    found = Fraction((whole + 1) * p + last_p, (whole + 1) * q + last_q)
    return found if value > 0 else -found
