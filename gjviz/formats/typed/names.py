"""The variables of a typed problem: their order, and the names that may be slips."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from difflib import get_close_matches

from gjviz.formats.builder import ProblemBuilder
from gjviz.formats.typed import plain_terms
from gjviz.formats.typed.cursor import Cursor
from gjviz.formats.typed.lexer import Token, TokenKind, plain_name
from gjviz.formats.words import HAN
from gjviz.problem.numbers import quoted

NUMBERED = re.compile(r"(\D+)([0-9]{1,9}(?:_[0-9]{1,9})*)")
_INDEXED = re.compile(r"(\D+?)_?(?:[ijkmn]|i_?j|i_?j_?k)")
_LONGEST_PRODUCT = 40
_WORD = re.compile(r"[^\W\d_][a-zà-ÿ]{2,30}")
_LIKE_PROSE = re.compile(rf"[^\W\d_]{{3,}}|[{HAN}]+")
_MOST_WORDS, _ALIKE = 60, 0.75
_LOOK_ALIKE = str.maketrans("аеорсухοχ", "aeopcyxox", "_")  # Cyrillic and Greek


def natural_order(names: Sequence[str]) -> list[int]:
    """The columns in order of appearance, but with x1, x2, … sorted by number.

    Numbered names sort only within the places that they hold.
    """
    stems = defaultdict(list)
    for column, name in enumerate(names):
        if match := NUMBERED.fullmatch(name):
            stems[match[1]].append(([int(part) for part in match[2].split("_")], column))
    order = list(range(len(names)))
    for members in stems.values():
        for (_, place), (_, column) in zip(members, sorted(members), strict=True):
            order[place] = column
    return order


def doubtful_names(names: Sequence[str], costed: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each name that may not be the variable it seems, with the reason.

    `costed` are those in the objective.
    """
    words = [name for name in names if _WORD.fullmatch(name)]
    spellings = [name for name in words if name in costed] if len(words) <= _MOST_WORDS else []
    known, stems = set(names), _stems(names)
    alike: dict[str, str] = {}
    for name in names:
        other = alike.setdefault(name.casefold().translate(_LOOK_ALIKE), name)
        if other != name:
            yield name, f"is not the same variable as {quoted(other)}"
        elif factors := _factors(name, known):
            yield name, f"is read as one variable, not as {factors[0]} times {factors[1]}"
        elif (match := _INDEXED.fullmatch(name)) and match[1] in stems:
            yield name, f"is read as one variable, not as each of {match[1]}1, {match[1]}2, …"
        elif spellings and name in words and name not in costed:
            for meant in get_close_matches(name, spellings, 1, _ALIKE):
                yield name, f"is not in the objective, and may be a slip for {quoted(meant)}"


def _stems(names: Sequence[str]) -> set[str]:
    return {match[1] for name in names if (match := NUMBERED.fullmatch(name))}


def _factors(name: str, known: set[str]) -> tuple[str, str] | None:
    for cut in range(1, len(name) if len(name) <= _LONGEST_PRODUCT else 0):
        if name[:cut] in known and name[cut:] in known:
            return name[:cut], name[cut:]
    return None


class VariableNames:
    """A record of where and how each variable is used, for ordering them and finding slips."""

    def __init__(self, cursor: Cursor, builder: ProblemBuilder) -> None:
        self._cursor = cursor
        self._builder = builder
        self.first: list[Token] = []  # where each column first appears
        self.declared: dict[int, None] = {}  # by a `variables` line, in its order
        self.used: set[int] = set()  # in the objective, or in a row with more to it than a name
        self.limited: set[int] = set()  # in a row
        self.costed: set[int] = set()  # in the objective
        self.leading: set[int] = set()  # seen anywhere but the right-hand side of a row
        self.defined: set[int] = set()  # alone on the left of an equation, as in z = x - y
        self.remarks: list[Token] = []
        self.objective_name: Token | None = None
        self._repeated: set[int] = set()
        self._spelt: dict[str, int] = {}
        self._exponents: dict[str, tuple[Token, Token | None]] = {}

    def column(self, token: Token) -> int:
        """The column of the variable that a token names, which is added when new."""
        column = self._builder.columns.get(token.value)
        if column is None:
            self.first.append(token)
            column = self._builder.column(token.value, self._cursor.line(token))
        elif token.start != self.first[column].start:
            self._repeated.add(column)
        return column

    def columns_in(self, run: Token, words: list[str]) -> list[int]:
        """The column of each name in a run of plain terms. New variables are added."""
        if not self._spelt.keys() >= set(words):
            for word, offset in plain_terms.places(run.value):
                if word not in self._spelt:
                    start = run.start + offset
                    token = Token(
                        TokenKind.NAME, "name", plain_name(word), start, start + len(word)
                    )
                    self._spelt[word] = self.column(token)
        return list(map(self._spelt.__getitem__, words))

    def note_exponent(self, number: Token, name: Token | None) -> None:
        """Keep a number such as 2e1, and any name that touches it, until all names are known."""
        tail = number.value.lstrip("0123456789.") + (name.value if name else "")
        self._exponents.setdefault(tail, (number, name))

    def note_exponents_in(self, run: Token) -> None:
        """Keep those of a run of plain terms, as `note_exponent` does."""
        if not self._exponents.keys() >= plain_terms.exponents(run.value):
            for number, offset in plain_terms.scientific_places(run.value):
                start = run.start + offset
                token = Token(TokenKind.NUMBER, "number", number, start, start + len(number))
                self.note_exponent(token, None)

    def is_meant(self, column: int) -> bool:
        """Whether a name is declared or in quotes, and so is never questioned."""
        return column in self.declared or self._cursor.text[self.first[column].start] in '"“'

    def generic(self) -> set[int]:
        """The columns such as x or x_i that only stand for x1, x2, … in general."""
        stems = _stems(list(self._builder.columns))
        return {
            column
            for name, column in self._builder.columns.items()
            if column not in self.used and not self.is_meant(column)
            if name in stems or ((match := _INDEXED.fullmatch(name)) and match[1] in stems)
        }

    def order(self, dropped: set[int]) -> list[int]:
        """The final order of the columns: the declared ones, then the rest that are kept."""
        natural = natural_order(list(self._builder.columns))
        return [
            *self.declared,
            *(j for j in natural if j not in self.declared and j not in dropped),
        ]

    def check(self, dropped: set[int]) -> None:
        """Refuse what has two readings, and warn of what may be a slip."""
        cursor, columns = self._cursor, self._builder.columns
        self._check_exponents()
        for remark in self.remarks:
            if remark.value in columns:
                raise cursor.error(
                    f"{cursor.shown(remark)} in brackets may be a label or a factor: write * to "
                    "multiply, or # before a remark",
                    remark,
                )
        if (label := self.objective_name) and label.value in columns:
            cursor.warn(
                f"{quoted(label.value)} names the objective here, but elsewhere it is a separate "
                "variable.",
                label,
            )
        kept = [name for name, column in columns.items() if column not in dropped]
        doubts = dict(doubtful_names(kept, {n for n in kept if columns[n] in self.costed}))
        known = set(kept)
        for name in kept:
            if not self.is_meant(column := columns[name]):
                self._check_product(self.first[column], known)
                if doubt := doubts.get(name) or self._doubtful_use(column):
                    cursor.warn(f"{quoted(name)} {doubt}.", self.first[column])

    def check_rows(self, dropped: set[int]) -> None:
        """Warn of a variable of the objective that stands in no row, and lacks a bound."""
        if self.used.isdisjoint(self.limited):  # there are only bounds, and so no row to stand in
            return
        for column in sorted(self.used - self.limited - dropped):
            variable = self._builder.variables[column]
            if None in (variable.lower, variable.upper) and not self.is_meant(column):
                line = self._cursor.line(self.first[column])
                self._builder.warn_once("{} stands in no row", line, variable.name)

    def _check_product(self, token: Token, known: set[str]) -> None:
        factors = _factors(token.value, known)
        if factors and all(NUMBERED.fullmatch(factor) for factor in factors):
            cause = f"{self._cursor.shown(token)} multiplies variables, which is not linear"
            raise self._cursor.error(cause, token)

    def _doubtful_use(self, column: int) -> str | None:
        if self.declared:
            return "is not on the “variables” line, so it is added after those"
        if column not in self.leading and column not in self.used:
            return "is in no constraint and not in the objective"
        if column not in self.leading:
            return "appears only on a right-hand side. It is read as a variable, not as a unit"
        word = self.first[column].value
        is_alone = (
            word not in self._spelt and column not in self._repeated and column not in self.costed
        )
        if is_alone and _LIKE_PROSE.fullmatch(word):
            return "stands only here. It is read as a variable"
        return None

    def _check_exponents(self) -> None:
        cursor, columns = self._cursor, self._builder.columns
        stems = _stems(list(columns)) if self._exponents else set()
        for tail, (number, name) in self._exponents.items():
            mantissa = re.split("[eE]", number.value)[0]
            exponent = number.value[len(mantissa) :]
            signed = not exponent[1].isdigit()
            for variable in [exponent[0]] if signed else [exponent, tail]:
                if variable in columns:
                    raise cursor.error(
                        f"{cursor.shown(number)} has two readings: the number "
                        f"{mantissa} × 10^{exponent[1:]}, or {mantissa} times the variable "
                        f"{variable}. Write {mantissa}*10^{exponent[1:]} or {mantissa}*{variable}",
                        number,
                    )
            among_letters = name is not None and ("d" in columns or "f" in columns)
            if among_letters if signed else exponent[0] in stems:
                cursor.warn(f"{cursor.shown(number)} is read as one number.", number)
