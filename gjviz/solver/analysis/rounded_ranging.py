"""The ratio tests of ranging for a whole basis at once, in floating point.

Each rate is worked out twice, with different rounding. Where the two disagree it is noise, and is
taken for 0 (Vignes, 1993). No fixed tolerance can tell: true rates may be smaller than noise.
"""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csc_array, csr_array

from gjviz.cancellation import cancellable
from gjviz.problem.numbers import to_float
from gjviz.solver.analysis.vertex import DOWN, UP, OptimalVertex, Rooms
from gjviz.solver.linalg.blas import floating_point
from gjviz.solver.linalg.float_lu import FloatLU
from gjviz.solver.linalg.scaling import geometric_units
from gjviz.solver.linalg.types import Floats, Indices

_BLOCK = 64
_SKEW = np.sqrt(2)
"""A factor on the second rates. Without it, noise of one last digit would often agree."""
_AGREEMENT, _SMALL, _CLOSE_AGREEMENT = 1e-2, 1e-9, 1e-6


def rounded_leeways(vertex: OptimalVertex) -> dict[int, tuple[float, float]]:
    """How far each binding row's side, and each basic variable's cost, can fall and rise."""
    n, matrix = vertex.n, vertex.matrix
    if not vertex.basic.size:
        return {}
    values = (matrix.values / vertex.units[n + matrix.lines]).astype(float)
    found: dict[int, tuple[float, float]] = {}
    with floating_point():
        down, across = geometric_units(values, matrix.lines, matrix.columns, matrix.shape)
        values /= down[matrix.lines] * across[matrix.columns]
        scaled = csr_array((values, (matrix.lines, matrix.columns)), matrix.shape)
        units = np.append(1 / across, down)
        whole = np.array([*map(to_float, vertex.units)])
        columns = np.setdiff1d(np.arange(n), vertex.basic)
        rows = np.setdiff1d(np.arange(matrix.shape[0]), vertex.binding)
        block = scaled[vertex.binding][:, vertex.basic]
        for own, solved, others, product, rooms, scale, is_cost in (
            (n + vertex.binding, vertex.basic, n + rows, scaled[rows][:, vertex.basic],
             vertex.rooms, 1 / (whole * units), False),
            (vertex.basic, n + vertex.binding, columns, -scaled[vertex.binding][:, columns].T,
             vertex.price_rooms, whole * units, True),
        ):  # fmt: skip
            limits = _limits(rooms, scale, np.append(solved, others))
            least = [_ratio_tests(rates, limits) for rates in _rates(block, product, is_cost)]
            leeways = np.hstack(least) * (1 / units[own] if is_cost else units[own])
            found.update(zip(own.tolist(), map(tuple, leeways.T.tolist()), strict=True))
    return found


def _limits(rooms: Rooms, scale: Floats, quantities: Indices) -> Floats:
    """These quantities' rooms as scaled floats, down and then up."""
    rounded = [
        [
            np.inf if (room := rooms[each][z]) is None else to_float(room)
            for z in quantities.tolist()
        ]
        for each in (DOWN, UP)
    ]
    return np.asarray(np.array(rounded) * scale[quantities])


def _rates(block: csr_array, product: csr_array, transposed: bool) -> Iterator[Floats]:
    """Yield the columns of [I; product]·block⁻¹, some at a time, with noise set to 0."""
    size = block.shape[0]
    jitter = np.random.default_rng(0).uniform(1, 2, (2, size))
    plain, jittered = (
        FloatLU(csc_array(each)) for each in (block, block * jitter[0, :, None] * jitter[1])
    )
    before, after = jitter[::-1] if transposed else jitter
    after = after * _SKEW
    for start in cancellable(range(0, size, _BLOCK)):
        sides = np.eye(min(_BLOCK, size - start), size, start)
        solved = plain.solve(sides, transposed), jittered.solve(sides * before, transposed) * after
        first, second = (np.vstack([each.T, product @ each.T]) for each in solved)
        places = first.ravel().nonzero()[0]
        rates = first.take(places)
        error = np.abs(second.take(places) / (_SKEW * rates) - 1)
        is_noise = error > np.where(np.abs(rates) > _SMALL, _AGREEMENT, _CLOSE_AGREEMENT)
        first.put(places[is_noise], 0)
        yield first


def _ratio_tests(rates: Floats, limits: Floats) -> Floats:
    """For each column of rates, the multiples down and up that first use up a limit."""
    lines, columns = rates.nonzero()
    some, least = rates[lines, columns], np.full((2, rates.shape[1]), np.inf)
    for rises in (0, 1):
        rooms = limits[((some > 0) == rises).astype(np.intp), lines]
        np.minimum.at(least[rises], columns, rooms / np.abs(some))
    return least
