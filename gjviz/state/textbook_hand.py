"""Choices made in the simplex tableau or a dictionary, as pivots by hand."""

from gjviz.display.textbook.exchange import Exchange
from gjviz.display.textbook.exchange_words import objection
from gjviz.display.textbook.grid import Spot
from gjviz.solver.steps import Op
from gjviz.state.session import Session


class TextbookHand:
    """An entry makes a whole pair. A cost or a value begins one, or completes one that is begun."""

    def __init__(self, session: Session) -> None:
        self._hand, self._playback = session.hand, session.playback
        self._mended: int | None = None
        """The row to pivot in as soon as the last row has been added to it."""
        session.playback.moved.connect(self._go_on)

    def choose(self, x: Exchange, spot: Spot) -> None:
        if not self._hand.active:
            return
        match _rows(x, spot):
            case (first, second):
                self._hand.pair(first, second)
            case (first,) if first == x.scene.step.first:
                self._hand.refuse(f"{x.name(first)} is chosen already.")
            case (first,):
                self._begin(x, first)
            case _:
                self._hand.refuse(f"No: {objection(x, *spot)}")

    def point_at(self, x: Exchange, spot: Spot) -> None:
        match _rows(x, spot):
            case (first, second):
                self._hand.point_at(first, second)
            case (first,) if not (x.halfway or x.dictionary.first_pivot_is_zero(first)):
                self._hand.point_at(first)
            case _:
                self._hand.point_at(None)

    def _begin(self, x: Exchange, row: int) -> None:
        playback = self._playback
        playback.go_to_pair(x.scene.step.pairs)
        if playback.scene and playback.scene.tableau.dictionary.first_pivot_is_zero(row):
            self._mended = row
            self._hand.add_last_row(row)
        else:
            self._hand.pivot(row)

    def _go_on(self) -> None:
        row, scene, self._mended = self._mended, self._playback.scene, None
        if row is not None and scene and (scene.step.op, scene.step.row) == (Op.ADD_LAST_ROW, row):
            self._hand.pivot(row)


def _rows(x: Exchange, spot: Spot) -> tuple[int, ...]:
    """The rows of [M q] to pivot in: none if the choice is not legal."""
    basic, variable = spot
    if variable is not None and x.is_basic(variable):
        return ()
    if basic is not None and variable is not None:
        return x.order(basic, variable) or ()
    if (v := variable if basic is None else basic) is None:
        return ()
    if (first := x.scene.step.first) is not None and v in x.candidates(first):
        return first, v
    return (v,) if v in x.negative and (x.candidates(v) or x.settles(v)) else ()
