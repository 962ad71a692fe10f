"""Numbers, names and a problem's statement as LaTeX mathematics that needs no package."""

import re
from fractions import Fraction
from typing import cast

from gjviz.algebra.big_m import BigM
from gjviz.algebra.formula import Formula, Letter
from gjviz.display.grids.table_setting import LONGEST_FRACTION
from gjviz.display.numbers.numerals import MINUS, Notation, numeral
from gjviz.display.text.statement import Phrase, Statement, Symbol, Words
from gjviz.export.latex_text import escaped
from gjviz.problem.numbers import Number

_OPERATORS = {MINUS: "-", "≤": r"\le", "≥": r"\ge", "…": r"\dots"}
_MARKS = {"′": "'", "⁺": "^+", "⁻": "^-", "≤": r"^\le", "≥": r"^\ge", "": ""}
_KNOWN = {
    "cⱼ": "c_j",
    "zⱼ": "z_j",
    "cʙ": "c_B",
    "cⱼ − zⱼ": "c_j - z_j",
    "β": r"\beta",
    "−z": "-z",
    "−r": "-r",
    **{word: rf"\mbox{{{word}}}" for word in ("value", "ratio", "gap", "price")},
}
"""The headers that are not a variable's name."""


def number(
    value: Number, notation: Notation, stacked: bool, room: int | None = LONGEST_FRACTION
) -> str:
    """A number in math mode, with its fractions stacked or on one line."""
    text = numeral(value, notation, room)
    if isinstance(value, Formula | Letter):
        return rf"\mbox{{{escaped(text)}}}"
    if text.lstrip(MINUS).isdecimal():  # as most cells are
        return text.replace(MINUS, "-")
    text = re.sub(r"e(−?\d+)", r"\\times10^{\1}", text)
    if stacked:
        pattern = r"(\d*M|\d+)/(\d+)" if isinstance(value, BigM) else r"(\d+)/(\d+)"
        text = re.sub(pattern, r"\\frac{\1}{\2}", text)
    return re.sub("≈(−?)", r"{\\approx}{\1}", text).replace(MINUS, "-")


def name(text: str) -> str:
    """A header in math mode: x1 as x_1, and s[wood] with wood as its subscript."""
    if text in _KNOWN:
        return _KNOWN[text]
    if derived := re.fullmatch(r"([a-z])\[(.+)\]", text):
        return f"{derived[1]}_{{{_word(derived[2], 'mathrm')}}}"
    return _symbol(Symbol.of(text))


def is_portable(statement: Statement) -> bool:
    """Whether the statement's names are so plain that a web page's mathematics can set it too."""
    phrases = [*(phrase for row in statement.rows for phrase in row), *statement.closing]
    pieces = (piece for phrase in phrases for piece in phrase)
    texts = (piece[0] for piece in pieces if isinstance(piece, Symbol | Words))
    return not statement.flows and all(re.fullmatch(r"[A-Za-z0-9 ()≤≥]+", text) for text in texts)


def statement_array(statement: Statement, text: str = "mbox") -> str:
    """An aligned statement as arrays, in math mode. `text` is the command that sets words."""
    rows = [" & ".join(_phrase(each, statement, text) for each in row) for row in statement.rows]
    columns = (r"@{\quad}" * statement.is_table * (text == "mbox")).join(statement.alignments)
    lines = [rf"\begin{{array}}{{{columns}}}", *_ended(rows), r"\end{array}"]
    if closing := [_phrase(each, statement, text) for each in statement.closing]:
        lines = [r"\begin{array}{c}", *lines[:-1], *_ended([lines[-1], *closing]), r"\end{array}"]
    return "\n".join(lines)


def statement_paragraphs(statement: Statement) -> str:
    """A statement of long sums, as paragraphs that may break across lines and pages."""
    lines = [[piece for phrase in row for piece in phrase] for row in statement.rows]
    return "\n".join(
        rf"\hangindent=2em ${_phrase(line, statement, 'mbox', breaks=True)}$\par"
        for line in (*lines, *statement.closing)
    )


def _ended(lines: list[str]) -> list[str]:
    return [line + r" \\" for line in lines[:-1]] + lines[-1:]


def _phrase(phrase: Phrase, statement: Statement, text: str, breaks: bool = False) -> str:
    parts = []
    for place, piece in enumerate(phrase):
        if isinstance(piece, Symbol):
            after_number = place and isinstance(phrase[place - 1], Fraction | BigM)
            parts.append(r"\," * bool(after_number and len(piece.base) > 1) + _symbol(piece))
        elif isinstance(piece, Words):
            gap = r"\quad " * (piece.text.startswith("(") and not statement.is_table)
            words = escaped(piece.text) if text == "mbox" else piece.text
            parts.append(rf"{gap}\{text}{{{words}{' ' * breaks}}}")
        elif isinstance(piece, Fraction | BigM):
            parts.append(number(cast(Fraction, piece), statement.notation, stacked=True, room=None))
        else:
            parts.append(
                r",\allowbreak" if piece == "," and breaks else _OPERATORS.get(piece, piece)
            )
    return " ".join(parts).replace(" ,", ",")


def _symbol(symbol: Symbol) -> str:
    base, index, mark = symbol
    if not index and base[-1:] in _MARKS and len(base) > 1:
        base, mark = base[:-1], base[-1]
    lower = f"_{index}" if len(index) == 1 else f"_{{{index}}}" * bool(index)
    letter = len(base) == 1 and base.isascii() and base.isalpha()
    return (base if letter else _word(base, "mathit")) + lower + _MARKS[mark]


def _word(text: str, font: str) -> str:
    if text.isascii() and text.isalnum():
        return rf"\{font}{{{text}}}"
    size = r"\scriptsize " * (font == "mathrm")
    return rf"\mbox{{{size}{escaped(text)}}}"
