"""Numbers as people read them."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context, Decimal
from functools import partial
from itertools import accumulate
from typing import ClassVar

from gjviz.algebra.big_m import BigM
from gjviz.algebra.formula import Formula, Symbolic
from gjviz.problem.model import Problem
from gjviz.problem.naming import subscript
from gjviz.problem.numbers import Number, fraction_text, terminating_text

MINUS = "−"
MOST_DIGITS = 30
"""The most significant digits that a user can choose."""
_FLOAT_DIGITS, _SHORT_DIGITS, _LONGEST_EXACT_DECIMAL = 10, 8, 24
_TERMINATING = 10**40
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


@dataclass(frozen=True)
class Notation:
    """How numbers are written: as fractions, or as decimals."""

    decimals: bool = False
    digits: int | None = None
    """The significant digits of a rounded decimal, if the user has chosen them."""
    rounds: bool = True
    """Whether a decimal may be rounded. If not, such a number stays a fraction."""

    FRACTIONS: ClassVar["Notation"]
    DECIMALS: ClassVar["Notation"]
    EXACT_DECIMALS: ClassVar["Notation"]

    @classmethod
    def from_options(cls, decimals: bool, digits: int | None) -> "Notation":
        """The notation that a command or a script asks for. A count of digits implies decimals."""
        return cls(decimals or digits is not None, digits)

    @property
    def exact(self) -> "Notation":
        """The nearest notation that rounds nothing, as a proof needs."""
        return Notation.EXACT_DECIMALS if self.decimals else Notation.FRACTIONS


Notation.FRACTIONS, Notation.DECIMALS = Notation(), Notation(decimals=True)
Notation.EXACT_DECIMALS = Notation(decimals=True, rounds=False)


def stated_notation(problem: Problem) -> Notation:
    """The notation for a problem's own numbers: decimals, unless it was typed in fractions."""
    return Notation.FRACTIONS if problem.typed_in_fractions else Notation.EXACT_DECIMALS


def superscript(number: int) -> str:
    return str(number).translate(_SUPERSCRIPTS)


def whole(value: Number) -> str:
    """The exact value, however long, or all the digits of a float that can be trusted."""
    if isinstance(value, float):
        return decimal(value, _FLOAT_DIGITS)
    return fraction_text(value).replace("-", MINUS)


def rounded(value: Number, digits: int) -> Decimal:
    context = Context(prec=digits, Emin=-(10**9), Emax=10**9)
    if isinstance(value, float):
        return context.plus(Decimal(value)).normalize(context)
    return context.divide(value.numerator, value.denominator).normalize(context)


def decimal(value: Number, digits: int = 4, keep_whole: bool = True) -> str:
    """A decimal of so many significant digits.

    `keep_whole` spares a whole part of up to seven digits.
    """
    if isinstance(value, BigM):
        return _with_m(value, partial(decimal, digits=digits))
    if keep_whole and (1 <= value < 10**7 or -(10**7) < value <= -1):
        digits = max(digits, len(str(abs(int(value)))))
    number = rounded(value, digits)
    plain = -min(4, digits + 1) <= number.adjusted() < max(digits, 3)
    text = f"{number:f}" if plain else f"{number:e}"
    return text.replace("e+", "e").replace("-", MINUS)


def approximate(value: Number, digits: int = 4, keep_whole: bool = True) -> str:
    """A decimal, marked ≈ unless it is the exact value."""
    if isinstance(value, BigM):
        return _with_m(value, partial(approximate, digits=digits))
    text = decimal(value, digits, keep_whole)
    exact = Decimal(text.replace(MINUS, "-")) == value and not isinstance(value, float)
    return text if exact else "≈" + text


def shortened(value: Number, digits: int) -> str:
    """A decimal for a narrow cell. A float spends no room on ≈: its table's title says it."""
    return (decimal if isinstance(value, float) else approximate)(value, digits, keep_whole=False)


def short_decimal(value: Number) -> str | None:
    """The exact decimal of a fraction, if it has one of up to eight significant digits."""
    if isinstance(value, float) or _TERMINATING % value.denominator:
        return None
    text = approximate(value, _SHORT_DIGITS)
    return None if text.startswith("≈") else text


def numeral(
    value: Number,
    notation: Notation = Notation.FRACTIONS,
    room: int | None = 16,
    digits: int = 4,
) -> str:
    """A number as text in this notation. A fraction that has been rounded is marked ≈.

    A fraction of more than `room` characters gives way to a decimal. A rounded decimal has
    `digits` digits, unless the notation says otherwise.
    """
    if isinstance(value, Formula):
        return _typeset(value)
    if isinstance(value, BigM):
        return _with_m(value, partial(numeral, notation=notation, room=room))
    if isinstance(value, Symbolic):
        return str(value)
    if notation.decimals and (short := short_decimal(value)):
        return short
    if notation.decimals and notation.rounds:
        write = decimal if isinstance(value, float) else approximate
        return write(value, notation.digits or digits)
    if notation.decimals and not isinstance(value, float):
        exact = terminating_text(value)
        if exact and len(exact) <= _LONGEST_EXACT_DECIMAL:
            return exact.replace("-", MINUS)
    if room is None:
        return whole(value)
    if isinstance(value, float):
        return decimal(value, 6)
    if value.numerator.bit_length() + value.denominator.bit_length() <= 4 * room:
        text = whole(value)
        if len(text) <= room:
            return text
    return approximate(value, max(3, min(10, room - 5)))


def fraction_parts(text: str) -> list[str]:
    """Split a fraction's text into the parts to be set one above the other.

    A formula's outer brackets are not needed there, and are dropped. A sum stays in one part.
    """
    parts = text.split("/") if is_quotient(text) else [text]
    return [part[1:-1] if len(parts) > 1 and _is_bracketed(part) else part for part in parts]


def is_quotient(text: str) -> bool:
    """Whether a number's text is one fraction, which can be stacked. 5M/3 + 1 is not."""
    if "/" not in text:
        return False
    depths = accumulate((c == "(") - (c == ")") for c in text)
    return " " not in text or all(depth for c, depth in zip(text, depths, strict=True) if c == " ")


def _with_m(value: BigM, write: Callable[[Number], str]) -> str:
    return value.written(write).replace("-", MINUS)


def _is_bracketed(text: str) -> bool:
    depths = accumulate((c == "(") - (c == ")") for c in text[:-1])
    return text.startswith("(") and all(depths)


def _typeset(formula: Formula) -> str:
    text = re.sub(r"\^([0-9]+)", lambda power: power[1].translate(_SUPERSCRIPTS), str(formula))
    text = re.sub(r"(?<=[^\W\d])[0-9]+", lambda index: subscript(index[0]), text)
    return text.replace("-", MINUS).replace("*", "·")
