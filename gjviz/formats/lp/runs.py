"""A quick way through the plain terms that make up nearly all of a large file."""

import re
from fractions import Fraction
from functools import lru_cache

from gjviz.formats.linear_expression import LinearExpression
from gjviz.formats.lp.cursor import Cursor
from gjviz.problem.numbers import read_decimal

# Whatever may need a warning or an error, such as a long number, is not plain.
_MANTISSA = r"(?:[0-9]{1,60}+\.?+[0-9]{0,60}+|\.[0-9]{1,60}+)"
_NAME_LIKE_EXPONENT = re.compile(r"[eE](?:(?<![\w.].)|[+-]?[0-9]++[eE])[0-9]")
_KEYWORD = r"(?i:inf|infinity|semi)\b"
_LONGEST_RUN = 1000  # terms, between checkpoints


class RunReader:
    """Reads runs of terms such as `+ 3 x` at once, with the same result as token by token.

    It takes only terms of known variables that another sign follows, so the end of each sum,
    and whatever is unusual, is left to the reader.
    """

    def __init__(self, cursor: Cursor, name: str) -> None:
        self._cursor = cursor
        # 2e1 needs a warning where e1 is a variable.
        sign = "[+-]" if _NAME_LIKE_EXPONENT.search(cursor.text) else "[+-]?"
        number = rf"{_MANTISSA}(?:[eE]{sign}[0-9]{{1,2}}+(?= )|(?![eE][+-]?[0-9]))"
        factor = rf"[+-]\s*+(?:{number}[ \t]*+(?:\*[ \t]*+|(?!))?+|(?![0-9.]))"
        self._run = re.compile(
            rf"(?:{factor}(?!{_KEYWORD})(?:{name})\s*+(?=[+-](?!>))|(?!)){{1,{_LONGEST_RUN}}}+"
        )
        self._term = re.compile(rf"({factor})({name})\s*+")
        self._slow_until = 0

    def read(self, side: LinearExpression) -> None:
        """Add the terms of any run that starts at the cursor, and move it to the next sign."""
        cursor = self._cursor
        while cursor.token.start >= self._slow_until and (
            run := self._run.match(cursor.text, cursor.token.start)
        ):
            columns, terms = cursor.builder.columns, self._term.findall(run[0])
            try:
                side.add([(columns[name], _coefficient(factor)) for factor, name in terms])
            except KeyError:
                self._slow_until = run.end()
            else:
                cursor.resume_at(run.end())


@lru_cache(maxsize=2**17)
def _coefficient(factor: str) -> Fraction:
    return read_decimal(factor[0] + (factor[1:].replace("*", "").strip() or "1"))
