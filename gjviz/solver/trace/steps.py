"""The elementary steps that a trace records."""

from enum import StrEnum
from typing import NamedTuple


class Op(StrEnum):
    """The kinds of step. Saved files hold these values."""

    START = "start"
    INITIALISE = "initialise"
    """Add the last row to every other row, which gives P0."""
    ADD_LAST_ROW = "add_last_row"
    PIVOT = "pivot"
    EXCHANGE = "exchange"
    """Make a whole exchange from a q of 0, where no pair can start.

    It takes an artificial out of the basis, or goes to another optimum.
    """
    PHASE_TWO = "phase_two"
    """Build phase II's [M q] from phase I's last dictionary, and initialise it."""


class Reason(StrEnum):
    """Why a pivot's row was chosen. Saved files hold these values."""

    MOST_NEGATIVE = "most-negative"
    GREATEST_GAIN = "greatest-gain"
    STEEPEST_EDGE = "steepest-edge"
    PARAMETRIC = "parametric"
    NEAREST_ZERO = "nearest-zero"
    LARGEST_ENTRY = "largest-entry"
    BY_HAND = "by-hand"
    OWN_RULE = "own-rule"
    LEAST_INDEX = "least-index"
    RATIO_TEST = "ratio-test"
    DUAL_RATIO_TEST = "dual-ratio-test"
    NO_CANDIDATE = "no-candidate"
    OTHER_BOUND = "other-bound"
    FLIP = "flip"
    OPPOSITE = "opposite"
    SIGN_CHANGE = "sign-change"
    DRIVE_OUT = "drive-out"


class Move(NamedTuple):
    """A step after P0, as it is saved."""

    op: Op
    row: int = 0
    """It means nothing for PHASE_TWO."""
    reason: Reason | None = None
    other: int | None = None
    """The second row of an EXCHANGE."""


class Step(NamedTuple):
    """One step of a trace: what was done, where and why, and how far the solve has then come."""

    op: Op
    row: int | None = None
    column: int | None = None
    """The column of [M q] pivoted on, or the basic column of the row that gains the last row."""
    reason: Reason | None = None
    pairs: int = 0
    """The number of the P that this step arrives at, or that it follows."""
    first: int | None = None
    """The first pivot's row, if this step leaves a pair half made."""
    other: int | None = None
    """The second row of an EXCHANGE."""

    @property
    def progress(self) -> float:
        """The number of pairs made so far, counting a first pivot as half of one."""
        return self.pairs + (self.first is not None) / 2

    @property
    def ends_pair(self) -> bool:
        """Whether the step arrives at one of P0, P1, …"""
        return self.op not in (Op.START, Op.ADD_LAST_ROW) and self.first is None

    @property
    def is_unpaired(self) -> bool:
        """Whether the step goes from one P to the next without a pair of pivots."""
        return self.op in (Op.EXCHANGE, Op.PHASE_TWO)
