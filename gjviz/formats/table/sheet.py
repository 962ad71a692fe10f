"""The filled cells of a sheet, with their places."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress

from gjviz.formats.builder import ProblemBuilder
from gjviz.formats.spreadsheet.addresses import letters
from gjviz.formats.spreadsheet.book import has_rounding_error
from gjviz.formats.table import cells
from gjviz.problem.errors import InputError
from gjviz.problem.model import ZERO
from gjviz.problem.numbers import quoted, read_fraction, to_float


class StoredNumber(str):
    """A workbook's own number, whose point is a decimal point in any language."""


class TotalCell(StoredNumber):
    """The result of a SUMPRODUCT formula: a row's value at some point, not part of the problem."""


class UnreadableCell(str):
    """A date, an error value or the like. It is refused only where its value is needed."""

    cause = ""


class UnreadableTotal(UnreadableCell, TotalCell):
    """A SUMPRODUCT with no stored value."""


def unreadable(shown: str, cause: str, *, total: bool = False) -> UnreadableCell:
    """Make an `UnreadableCell` with the text `shown`, which is refused with `cause` if read."""
    cell = UnreadableTotal(shown) if total else UnreadableCell(shown)
    cell.cause = cause
    return cell


@dataclass(frozen=True, slots=True, eq=False)
class SheetLine:
    """The filled cells of one row of a sheet, by column.

    `row` counts as a spreadsheet does, `line` as a text editor does; columns count from 0.
    """

    row: int
    line: int
    cells: dict[int, str]  # from left to right, and none blank

    @classmethod
    def of(cls, row: int, line: int, texts: Sequence[str]) -> "SheetLine":
        return cls(row, line, dict(compress(enumerate(texts), map(str.strip, texts))))

    def __getitem__(self, column: int) -> str:
        return self.cells.get(column, "")

    @property
    def first(self) -> int:
        """The column of the first filled cell."""
        return next(iter(self.cells))

    @property
    def indent(self) -> int:
        """How far in its first cell stands."""
        return self.first

    def place(self, column: int) -> str:
        return f"cell {letters(column)}{self.row}"

    def error(self, column: int, cause: str) -> InputError:
        cell = self[column]
        cause = cell.cause if isinstance(cell, UnreadableCell) else cause
        return InputError(f"{self.place(column)}: {cause}", line=self.line)

    def name(self, column: int) -> str:
        """The cell as a name. After an apostrophe a name is taken letter for letter."""
        cell = self[column]
        if isinstance(cell, UnreadableCell):
            raise self.error(column, "")
        return cell.lstrip()[1:] if cell.lstrip().startswith("'") else cell.strip()


class SheetNumbers:
    """A reader of a sheet's numbers, with the decimal mark that the table as a whole shows."""

    def __init__(self, texts: Iterable[str], builder: ProblemBuilder, doubt_points: bool) -> None:
        marks = cells.decimal_marks(text for text in texts if type(text) is str)
        if len(marks) > 1:
            builder.warn("some numbers have a decimal point and others a decimal comma.")
        self._comma = next(iter(marks)) if len(marks) == 1 else None
        self._doubt = self._comma is None and (doubt_points or bool(marks))
        self._builder = builder
        self._known = {"": ZERO}

    def read(self, line: SheetLine, column: int, text: str | None = None) -> Fraction:
        """The cell's value, or that of `text`, a part of it."""
        text = line.cells.get(column, "") if text is None else text
        try:
            if isinstance(text, UnreadableCell):
                raise InputError(text.cause)
            if isinstance(text, StoredNumber):
                return read_fraction(text)
            if (value := self._known.get(text)) is None:
                value = self._known[text] = cells.read_number(text, self._comma)
                if len(text) > 15:
                    self._check_digits(value, line.line)
                if self._doubt and cells.has_two_readings(text):
                    self._doubt = False
                    self._builder.warn(
                        f"in {line.place(column)} and the like, the point of {quoted(text)} is "
                        "read as a decimal point, not as a separator of thousands.",
                        line.line,
                    )
            return value
        except InputError as error:
            raise line.error(column, error.cause) from None

    def _check_digits(self, value: Fraction, line: int) -> None:
        """Warn of text that a program printed from an inexact result."""
        number = to_float(value)
        if has_rounding_error(number) and Fraction(repr(number)) == value:
            template = "{} is read exactly, though it may be {} with a rounding error"
            self._builder.warn_once(template, line, repr(number), f"{number:.15g}")
