import random
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gjviz.display.grids.grid import Role
from gjviz.display.grids.scene import StepScene
from gjviz.display.grids.tableaux import FullGrid
from gjviz.display.numbers.numerals import Notation
from gjviz.features.overview import tiles as module
from gjviz.features.overview.places import MapPlaces
from gjviz.features.overview.tiles import MappedMatrix, TileAxis, overview
from gjviz.formats.examples import examples
from gjviz.methods.table import solve
from gjviz.problem.model import Problem
from gjviz.solver.lp.options import Options
from gjviz.state.document import ParsedText


def trace_of(k, n, seed=0, arithmetic="auto"):
    """Sparse, and full of ties between opposite signs."""
    draw = random.Random(seed)
    A = [[draw.choice([0, 0, 0, 1, -1, 2]) for _ in range(n)] for _ in range(k)]
    b, f = [draw.randint(-1, 5) for _ in range(k)], [draw.randint(-2, 3) for _ in range(n)]
    return solve(Problem.from_arrays(A, b, f), Options(arithmetic=arithmetic)).trace


def entries(tableau, matrix):
    indices = range(tableau.size + 1)
    if matrix is MappedMatrix.SKEW:
        return np.array([[tableau.skew(i, j) for j in indices] for i in indices], float)
    rows = tableau.full_matrix() if matrix is MappedMatrix.FULL else tableau.compact_matrix()
    return np.array(rows, float)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.integers(1, 9), st.integers(1, 9), st.integers(1, 20), st.integers(0, 99))
def test_each_tile_shows_its_largest_entry(k, n, tiles, seed):
    trace = trace_of(k, n, seed)
    tableau = trace.tableau(seed % len(trace.steps))
    for matrix in MappedMatrix:
        made, values = overview(tableau, matrix, tiles), entries(tableau, matrix)
        largest = np.zeros_like(made.sizes)
        for cell in np.ndindex(values.shape):
            largest[made.tile(cell)] = max(largest[made.tile(cell)], abs(values[cell]))
        assert np.allclose(made.sizes, largest)
        for tile in np.ndindex(largest.shape):
            value = values[made.cell(tile)]
            assert made.tile(made.cell(tile)) == tile
            assert abs(value) == pytest.approx(made.sizes[tile])
            if matrix is not MappedMatrix.SKEW or tile[0] != tile[1]:
                assert made.signs[tile] == np.sign(value)


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@pytest.mark.parametrize(("tiles", "most"), [(100, 3000), (17, 3000), (5, 3000), (7, 20)])
def test_the_skew_map_is_antisymmetric(arithmetic, tiles, most, monkeypatch):
    monkeypatch.setattr(module, "_MOST_READ", most)
    monkeypatch.setattr(module, "_CHUNK", 500)
    trace = trace_of(23, 30, arithmetic=arithmetic)
    for iteration in trace.iterations[:6]:
        made = overview(trace.tableau(iteration.step), MappedMatrix.SKEW, tiles)
        assert made.signs.any()
        assert (made.signs == -made.signs.T).all()
        assert (made.sizes == made.sizes.T).all()
        assert made.sampled == (most < 53)


def test_a_factored_tableau_has_the_map_of_its_floating_twin():
    trace = trace_of(145, 145, arithmetic="float")
    exact, rounded = (trace.view(exact=flag).tableau(8) for flag in (True, False))
    for matrix in MappedMatrix:
        assert np.allclose(overview(exact, matrix, 50).sizes, overview(rounded, matrix, 50).sizes)


def test_a_huge_axis_is_sampled_evenly():
    axis = TileAxis(100_000, 130)
    members = axis.members(3000)
    assert members.size < 3300
    assert all(axis.tile(i) == tile for tile, column in enumerate(members.T) for i in column)


def test_numbers_past_the_range_of_floats_get_the_strongest_colour():
    problem = Problem.from_arrays([[Fraction(10) ** 400, 1]], [1], [1, 1])
    made = overview(solve(problem, Options()).trace.tableau(0), MappedMatrix.SKEW, 10)
    assert (made.signs[0, 1], made.signs[1, 0], made.strengths()[0, 1]) == (1, -1, 1)


def test_pivots_are_marked_where_the_table_marks_them():
    trace = solve(ParsedText.of(examples()[0].text).form.problem, Options()).trace
    assert trace.pairs
    for index in range(len(trace.steps)):
        grid = FullGrid(StepScene(trace, index))
        assert MapPlaces(grid.scene, MappedMatrix.FULL).pivots() == {
            role: cell
            for cell in np.ndindex(grid.height, grid.width)
            for role in (Role.NEXT_PIVOT, Role.OTHER_PIVOT)
            if role in grid.cell(*cell).roles
        }


def test_in_mid_pair_the_skew_map_keeps_the_names_and_numbers_from_before():
    trace = solve(ParsedText.of(examples()[0].text).form.problem, Options()).trace
    index = next(i for i, step in enumerate(trace.steps) if step.first is not None)
    before, during = (MapPlaces(StepScene(trace, i), MappedMatrix.SKEW) for i in (index - 1, index))
    for cell in np.ndindex(5, 5):
        said = before.describe(cell, Notation.FRACTIONS)
        assert during.describe(cell, Notation.FRACTIONS) == f"{said} (in P0)"


def test_a_view_across_the_middle_of_the_tableau_wraps_round_in_s():
    places = MapPlaces(StepScene(trace_of(4, 5), 1), MappedMatrix.COMPACT)
    assert places.blocks(range(2, 4), range(7, 11)) == [((2, 0), (3, 1)), ((2, 7), (3, 8))]
    assert places.blocks(range(9), range(18)) == []
    assert places.blocks(range(2, 4), range(3, 14)) == [((2, 0), (3, 8))]
