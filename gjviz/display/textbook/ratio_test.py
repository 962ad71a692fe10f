"""The ratio test of an exchange, on the numbers that are shown."""

import math
from typing import NamedTuple

from gjviz.display.scene import Scene
from gjviz.display.textbook.exchange import Exchange
from gjviz.problem.numbers import Number


class RatioTest(NamedTuple):
    ratios: dict[int, Number]
    """Of each variable whose entry has the right sign."""
    winners: set[int]
    """Empty if a ratio is negative, which voids the test, or if the choice is still the user's."""


def ratio_test(scene: Scene) -> RatioTest:
    x, skew = Exchange(scene), scene.tableau.skew
    if x.first is None:
        return RatioTest({}, set())
    tested = [v for v in (x.nonbasic if x.is_dual_step else x.basic) if v in x.candidates(x.first)]
    ratios = {v: skew(v, scene.size) / -skew(x.first, v) for v in tested}
    if not ratios or x.negative.intersection(ratios) or (scene.by_hand and x.second is None):
        return RatioTest(ratios, set())
    least = min(ratios.values())
    return RatioTest(ratios, {v for v, ratio in ratios.items() if _ties(ratio, least)})


def _ties(a: Number, b: Number) -> bool:
    return math.isclose(a, b, rel_tol=1e-9) if isinstance(a, float) else a == b
