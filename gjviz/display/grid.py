"""A table of numbers with roles: what the screen and every exporter draw."""

from abc import ABC, abstractmethod
from enum import Flag, auto
from typing import NamedTuple

from gjviz.problem.numbers import Number

Place = tuple[int, int]


class Role(Flag):
    NONE = 0
    NEXT_PIVOT = auto()
    OTHER_PIVOT = auto()
    PIVOT_LINE = auto()
    UNIT = auto()
    NEGATIVE_Q = auto()
    CHANGED = auto()
    LEGAL = auto()
    NEEDS_ROW = auto()
    """A legal pivot whose element is 0."""


ROLE_NAMES = {
    Role.NEXT_PIVOT: "next pivot",
    Role.OTHER_PIVOT: "the pair's other pivot",
    Role.LEGAL: "legal pivot",
    Role.NEEDS_ROW: "0: add the last row first",
    Role.UNIT: "unit-vector column",
    Role.NEGATIVE_Q: "negative q",
    Role.CHANGED: "changed",
}
"""The legend, in order."""


class Cell(NamedTuple):
    value: Number | None
    roles: Role = Role.NONE


class Header(NamedTuple):
    number: str
    name: str
    meaning: str = ""
    roles: Role = Role.NONE


class Grid(ABC):
    """Cells are worked out when asked for, so a grid of any size is cheap to make."""

    title: str
    height: int
    width: int
    last_rows: int = 1
    """Rows at the bottom that are set off by a rule and stay in view."""
    last_columns: int = 1
    """Likewise at the right, each with a rule of its own."""
    legend: Role = Role.NONE
    """The roles that this grid can show."""

    @abstractmethod
    def cell(self, row: int, column: int) -> Cell: ...

    @abstractmethod
    def row_header(self, row: int) -> Header: ...

    @abstractmethod
    def column_header(self, column: int) -> Header: ...

    def longest_name(self) -> str:
        """Of any header that this kind of grid shows, at any step."""
        headers = [
            *map(self.row_header, range(self.height)),
            *map(self.column_header, range(self.width)),
        ]
        return max((header.name for header in headers), key=len)

    def focus(self) -> Place | None:
        """The cell to keep in view."""
        return None

    def to_compact(self, row: int, column: int) -> Place | None:
        """The entry of S that a cell shows. Panes are linked through it."""
        return None

    def from_compact(self, i: int, j: int) -> Place | None:
        return None
