"""Linear expressions.

    sum     = term { ("+" | "-") term }
    term    = signs power { ("*" | "/") signs power | power }
    power   = primary [ "^" signs primary | superscript ]
    primary = number | name | "(" sum ")" | "[" sum "]" | "{" sum "}" | "\\frac" primary primary
    signs   = { "+" | "-" }

Factors side by side multiply, so 1/2 x is half of x. Only one factor may hold variables.
"""

import re
import unicodedata
from fractions import Fraction

from gjviz.formats.linear_expression import LinearExpression
from gjviz.formats.typed import layout, plain_terms
from gjviz.formats.typed.cursor import Cursor
from gjviz.formats.typed.folding import VULGAR
from gjviz.formats.typed.lexer import Token, TokenKind
from gjviz.formats.typed.names import VariableNames
from gjviz.problem.errors import InputError
from gjviz.problem.limits import MAX_DEPTH, MAX_DIGITS, MAX_EXPONENT
from gjviz.problem.numbers import read_decimal

ONE = Fraction(1)
_TOO_LARGE = 10**MAX_DIGITS
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_FACTOR_STARTS = frozenset({"name", "number", "frac", *_CLOSING})


class ExpressionParser:
    """A recursive-descent parser of linear expressions, which refuses what is not linear.

    Zero coefficients stay, so an expression has no terms only when no variable was written.
    """

    def __init__(self, cursor: Cursor, names: VariableNames) -> None:
        self._cursor = cursor
        self._names = names
        self._depth = 0

    def sum(self) -> LinearExpression:
        """Read as much of a sum as this line holds. A line that ends with an operator goes on."""
        total = LinearExpression({})
        self.add_term(total)
        while self._cursor.token.tag in ("+", "-"):
            self.add_term(total)
        return total

    def add(
        self, total: LinearExpression, part: LinearExpression, scale: Fraction, first: Token
    ) -> None:
        """Add `scale` times `part`, whose text starts at `first`, to `total`."""
        terms = total.terms
        for column, value in part.terms.items():
            value = self._times(scale, value, first)
            terms[column] = (
                self._check_size(terms[column] + value, first) if column in terms else value
            )
        if part.constant:
            value = self._times(scale, part.constant, first)
            total.constant = (
                self._check_size(total.constant + value, first) if total.constant else value
            )

    def add_term(self, total: LinearExpression) -> None:
        """Read one term, with its signs, and add it to `total`."""
        cursor = self._cursor
        negative = self._signs()
        first = cursor.token
        if first.tag == "terms":
            self._add_run(total, cursor.take(), negative)
            return
        scale, part = ONE, None  # constants gather apart, so a long sum is scaled only once
        factor, divided = self._power(), False
        while True:
            if not factor.terms:
                scale = self._times(scale, factor.constant, first)
            elif part is None:
                part = factor
            else:
                raise self._refuse(first, "multiplies variables, which is not linear")
            if cursor.token.tag in ("*", "/"):
                divided = cursor.take().tag == "/"
                negative ^= self._signs()
                factor = self._reciprocal(self._power(), first) if divided else self._power()
            elif cursor.token.tag in _FACTOR_STARTS and not layout.label_follows(cursor):
                factor = self._adjacent_factor(first, divided)
            else:
                break
        self.add(total, part or LinearExpression({}, ONE), -scale if negative else scale, first)

    def _add_run(self, total: LinearExpression, run: Token, negative: bool) -> None:
        self._names.note_exponents_in(run)
        values, names = plain_terms.terms(run.value, negative)
        columns, terms = self._names.columns_in(run, names), total.terms
        if len(set(columns)) == len(columns) and terms.keys().isdisjoint(columns):
            terms.update(zip(columns, values, strict=True))
            return
        for column, value in zip(columns, values, strict=True):
            self.add(total, LinearExpression({column: value}), ONE, run)

    def _signs(self) -> bool:
        cursor, negative = self._cursor, False
        operator = cursor.previous
        while (tag := cursor.token.tag) in ("+", "-", "newline"):
            if tag != "newline":
                operator = cursor.token
            negative ^= cursor.take().tag == "-"
        if (
            tag == "("
            and cursor.peek(2).tag == ")"
            and cursor.text.endswith("---", 0, operator.end)
        ):
            raise cursor.error(
                "these dashes may be signs or lead to a row's number: put # before them", operator
            )
        goes_on = tag in (*_FACTOR_STARTS, "terms") or cursor.token.kind is TokenKind.ERROR
        if cursor.previous.tag == "newline" and not goes_on:
            raise cursor.error(f"expected a term after {cursor.shown(operator)}", operator)
        return negative

    def _adjacent_factor(self, first: Token, divided: bool) -> LinearExpression:
        cursor = self._cursor
        before, start = cursor.previous, cursor.token
        if before.tag == "name" and start.tag == "(" and before.end == start.start:
            raise cursor.error(
                f"{cursor.shown(before)} is used as a function, which is not linear. "
                "Write x1 for an index, and * for a product",
                before,
                start,
            )
        factor = self._power()
        if factor.terms:
            return factor
        if before.tag == "number" and start.tag in ("number", "frac"):
            raise self._refuse(
                before, "is two numbers side by side: write 1000 for 1 000, and 3/2 for 1 1/2"
            )
        if start.tag == "number" or before.tag == "name" or divided:
            raise self._refuse(
                first, "lacks an operator: write * for a product, and x2 or x_2 for a subscript"
            )
        return factor

    def _reciprocal(self, divisor: LinearExpression, first: Token) -> LinearExpression:
        if divisor.terms:
            raise self._refuse(first, "divides by a variable, which is not linear")
        if not divisor.constant:
            raise self._refuse(first, "divides by zero")
        return LinearExpression({}, 1 / divisor.constant)

    def _power(self) -> LinearExpression:
        cursor = self._cursor
        first = cursor.token
        base = self._primary()
        if cursor.token.tag not in ("^", "power"):
            return base
        if cursor.take().tag == "power":
            exponent = LinearExpression({}, self._number(cursor.previous))
        else:
            negative, exponent = self._signs(), self._primary()
            exponent.constant *= -1 if negative else 1
        if base.terms or exponent.terms:
            raise self._refuse(first, "is a power with a variable in it, which is not linear")
        power = exponent.constant
        if power.denominator != 1:
            raise self._refuse(first, "has an exponent that is not a whole number")
        if abs(power) > MAX_EXPONENT:
            raise self._refuse(first, f"has an exponent past the limit of ±{MAX_EXPONENT:,}")
        value = (self._reciprocal(base, first) if power < 0 else base).constant
        bits = max(value.numerator.bit_length(), value.denominator.bit_length()) - 1
        if bits * abs(power) > _TOO_LARGE.bit_length():
            raise self._too_large(first)
        return LinearExpression({}, self._check_size(value ** abs(power.numerator), first))

    def _primary(self) -> LinearExpression:
        cursor = self._cursor
        token = cursor.token
        if token.tag == "name":
            return LinearExpression({self._names.column(cursor.take()): ONE})
        if token.tag == "number":
            cursor.take()
            self._check_what_follows(token)
            return LinearExpression({}, self._number(token))
        if token.tag in ("max", "min") and cursor.peek().tag in _CLOSING:
            raise cursor.error(f"{cursor.shown(token)} of several terms is not linear", token)
        if token.tag == "…":
            raise cursor.error("gjviz cannot fill in “…” here: write out the terms", token)
        if token.tag not in _FACTOR_STARTS:
            raise cursor.expected("a number or a variable")
        if self._depth == MAX_DEPTH:
            raise cursor.error(f"brackets are past the limit of {MAX_DEPTH} deep", token)
        self._depth += 1
        value = self._fraction() if token.tag == "frac" else self._bracket()
        self._depth -= 1
        return value

    def _fraction(self) -> LinearExpression:
        first, value = self._cursor.take(), LinearExpression({})
        top = self._primary()
        self.add(value, top, self._reciprocal(self._primary(), first).constant, first)
        return value

    def _bracket(self) -> LinearExpression:
        cursor, value = self._cursor, LinearExpression({})
        opening = cursor.take()
        self.add_term(value)
        while cursor.peek(cursor.past("newline")).tag in ("+", "-"):
            self.add_term(value)
        cursor.skip_newlines()
        if cursor.token.kind is TokenKind.ERROR or cursor.token.tag in ("^", "power"):
            raise cursor.expected("a closing bracket")
        if not cursor.accept(_CLOSING[opening.tag]):
            raise cursor.error(f"{cursor.shown(opening)} is not closed", opening)
        return value

    def _check_what_follows(self, number: Token) -> None:
        cursor = self._cursor
        after = cursor.token
        touches = after.start == number.end
        if "e" in number.value or "E" in number.value:
            self._names.note_exponent(number, after if touches and after.tag == "name" else None)
        if not touches:
            return
        if after.tag == "," and cursor.peek().tag == "number" and cursor.peek().start == after.end:
            raise cursor.error(
                f"{cursor.shown(number, cursor.peek())} has more than one reading: write 1.5 for "
                "a decimal, 1000 for a thousand, and a space after a comma between constraints",
                number,
                cursor.peek(),
            )
        if after.kind is TokenKind.KEYWORD and re.fullmatch("[A-Za-z]+", cursor.typed(after)):
            raise cursor.expected("a variable")

    def _number(self, token: Token) -> Fraction:
        text, whole = token.value, ""
        if text[-1] in VULGAR:
            whole, text = text[:-1], unicodedata.normalize("NFKC", text[-1]).replace("⁄", "/")
        try:
            if "/" not in text:
                return read_decimal(text)
            top, bottom = map(int, text.split("/"))
            if not bottom:
                raise InputError(f"{self._cursor.shown(token)} divides by zero")
            return read_decimal(whole or "0") + Fraction(top, bottom)
        except InputError as error:
            raise self._cursor.error(error.cause, token) from None

    def _times(self, left: Fraction, right: Fraction, first: Token) -> Fraction:
        if left is ONE or right is ONE:
            return right if left is ONE else left
        return self._check_size(left * right, first)

    def _check_size(self, value: Fraction, first: Token) -> Fraction:
        if abs(value.numerator) >= _TOO_LARGE or value.denominator >= _TOO_LARGE:
            raise self._too_large(first)
        return value

    def _too_large(self, first: Token) -> InputError:
        return self._refuse(first, f"makes a number past the limit of {MAX_DIGITS:,} digits")

    def _refuse(self, first: Token, why: str) -> InputError:
        cursor = self._cursor
        return cursor.error(f"{cursor.shown(first, cursor.previous)} {why}", first, cursor.previous)
