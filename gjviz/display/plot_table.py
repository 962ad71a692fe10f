"""The numbers behind the plots, for the formats that hold tables."""

from fractions import Fraction

from gjviz.display.grid import Cell, Grid, Header
from gjviz.display.rounding import APPROXIMATE
from gjviz.display.series import Series

_COLUMNS = "objective", "ratio", "feasible", "same basis as P"


class PlotTable(Grid):
    last_rows = last_columns = 0

    def __init__(self, series: Series) -> None:
        self._series = series
        self.title = "Objective and ratio" + f" · {APPROXIMATE}" * is_approximate(series)
        self.height, self.width = len(series.objectives), 3 + bool(series.cycles)

    def cell(self, row: int, column: int) -> Cell:
        series = self._series
        earlier = Fraction(series.cycles[row]) if row in series.cycles else None
        feasible = Fraction(int(series.feasible[row]))
        return Cell((series.objectives[row], series.ratios[row], feasible, earlier)[column])

    def row_header(self, row: int) -> Header:
        return Header("", f"P{row}")

    def column_header(self, column: int) -> Header:
        return Header("", _COLUMNS[column])


def is_approximate(series: Series) -> bool:
    return any(isinstance(value, float) for value in (*series.objectives, *series.ratios))
