"""Ranges are checked by solving again, and against HiGHS."""

import math
import random
from dataclasses import replace
from fractions import Fraction

import highspy
import pytest
from flint import fmpq_mat

import gjviz
from gjviz.methods.table import solve
from gjviz.problem.model import Problem, Row, Variable
from gjviz.problem.numbers import to_flint
from gjviz.problem.proof import evaluate, is_feasible
from gjviz.solver.analysis import other_optima
from gjviz.solver.analysis.sensitivity import analyse, why_no_sensitivity
from gjviz.solver.lp.options import Options
from tests.shared import shared_file
from tests.solver.peers import random_problem

NUDGE, FAR = Fraction(1, 10**9), 10**6
SEEDS = range(150)
BLOCKED_EDGES = "max z + 0x + 0y\nz <= 1\nx - 2y <= 0\ny - 2x <= 0\nx + y <= 3"


def generic_problem(seed):
    """Every kind of row and bound, with numbers that seldom tie."""
    rng = random.Random(seed)

    def number():
        return Fraction(rng.randint(1, 97), rng.randint(1, 7)) * rng.choice([1, -1])

    def sides(level, *more):
        low, high = level - abs(number()), level + abs(number())
        return rng.choice([(None, high), (low, None), (low, high), (level, level), *more])

    point = [number() for _ in range(rng.randint(2, 5))]
    variables = [Variable(f"x{j}", *sides(x, (None, None))) for j, x in enumerate(point)]
    sums = [{j: number() for j in range(len(point))} for _ in range(rng.randint(3, 7))]
    rows = [Row(f"c{i}", sums[i], *sides(at)) for i, at in enumerate(evaluate(sums[:-1], point))]
    return Problem(rng.random() < 0.5, sums[-1], tuple(variables), tuple(rows), number())


def optimal(problems):
    solutions = (solve(problem, Options()) for problem in problems)
    return [
        (s.trace.form.problem, s.result, analyse(s))
        for s in solutions
        if not why_no_sensitivity(s.result)
    ]


@pytest.fixture(scope="module")
def cases():
    return optimal(
        [*(random_problem(seed, 5) for seed in SEEDS), *map(generic_problem, SEEDS[:60])]
    )


def report_of(text):
    return analyse(solve(gjviz.parse(text), Options()))


def is_degenerate(report):
    return bool(report.degenerate_rows or report.degenerate_variables)


def probes(start, span):
    """Each end of a range, with a value just beyond it if there is one."""
    for way, end in zip((-1, 1), span, strict=True):
        assert end is None or way * (end - start) >= 0
        yield (start + way * FAR, None) if end is None else (end, end + way * NUDGE)


def objective_with_rhs(problem, side, rhs):
    """The row is split in two, so that its sides may cross."""
    (row,) = [row for row in problem.rows if row.name == side.name]
    lower = row.lower if side.relation == "<=" else rhs
    upper = row.upper if side.relation == ">=" else rhs
    halves = Row("low", row.terms, lower, None), Row("high", row.terms, None, upper)
    rows = [
        r for r in (*problem.rows, *halves) if r is not row and (r.lower, r.upper) != (None,) * 2
    ]
    return gjviz.solve(replace(problem, rows=tuple(rows))).objective


def stays_optimal(problem, result, j, cost):
    changed = replace(problem, objective={**problem.objective, j: cost})
    gain = (cost - problem.objective.get(j, 0)) * result.variables[problem.variables[j].name]
    return gjviz.solve(changed).objective == result.objective + gain


def test_duals_hold_to_the_end_of_each_range_and_no_further(cases):
    widest = 0
    for problem, result, report in cases:
        for side in report.sides:
            for end, beyond in probes(side.rhs, side.range):
                line = result.objective - side.dual * side.rhs
                assert objective_with_rhs(problem, side, end) == line + side.dual * end
                if beyond is not None and report.optima.unique and not is_degenerate(report):
                    assert objective_with_rhs(problem, side, beyond) != line + side.dual * beyond
                    widest += 1
    assert widest > 200


def test_the_point_stays_optimal_to_the_end_of_each_cost_range_and_no_further(cases):
    widest = 0
    for problem, result, report in cases:
        for j, cost in enumerate(report.costs):
            for end, beyond in probes(cost.cost, cost.range):
                assert stays_optimal(problem, result, j, end)
                if beyond is not None and not is_degenerate(report):
                    assert not stays_optimal(problem, result, j, beyond)
                    widest += 1
    assert widest > 200


def test_the_figures_agree_with_the_answer(cases):
    for problem, result, report in cases:
        x = list(result.variables.values())
        assert [cost.value for cost in report.costs] == x
        for row in problem.rows:
            sides = [side for side in report.sides if side.name == row.name]
            assert {side.rhs for side in sides} == {row.lower, row.upper} - {None}
            assert sum(side.dual for side in sides) == result.duals[row.name]
            for side in sides:
                assert side.activity == sum(a * x[j] for j, a in row.terms.items())
                assert side.slack == abs(side.rhs - side.activity)
        paid = sum(s.dual * s.rhs for s in report.sides)
        paid += sum(c.reduced_cost * c.value for c in report.costs)
        assert paid + problem.constant == result.objective


def test_degenerate_means_that_the_limits_met_are_dependent(cases):
    for problem, result, report in cases:
        x = list(result.variables.values())
        met = [{j: 1} for j, v in enumerate(problem.variables) if x[j] in (v.lower, v.upper)]
        met += [r.terms for r in problem.rows if evaluate([r.terms], x)[0] in (r.lower, r.upper)]
        cells = [to_flint(terms.get(j, 0)) for terms in met for j in range(len(x))]
        assert is_degenerate(report) == (fmpq_mat(len(met), len(x), cells).rank() < len(met))
    assert {is_degenerate(report) for *_, report in cases} == {True, False}


def test_claims_about_other_optima_are_true(cases):
    for problem, result, report in cases:
        unique, other = report.optima
        level = result.objective - problem.constant
        face = replace(problem, rows=(*problem.rows, Row("best", problem.objective, level, level)))
        if not unique:
            assert other != result.variables and is_feasible(face, other)
            continue
        for j, value in enumerate(result.variables.values()):
            for maximise in (True, False):
                extreme = Problem(maximise, {j: Fraction(1)}, face.variables, face.rows)
                assert gjviz.solve(extreme).objective == value
    assert {report.optima.unique for *_, report in cases} == {True, False}


def highs_ranging(problem):
    def sides(item):
        return [
            way * math.inf if s is None else float(s)
            for way, s in ((-1, item.lower), (1, item.upper))
        ]

    model = highspy.Highs()
    model.silent()
    for j, variable in enumerate(problem.variables):
        model.addCol(float(problem.objective[j]), *sides(variable), 0, [], [])
    for row in problem.rows:
        model.addRow(*sides(row), len(row.terms), [*row.terms], [*map(float, row.terms.values())])
    sense = highspy.ObjSense
    model.changeObjectiveSense(sense.kMaximize if problem.maximise else sense.kMinimize)
    model.run()
    return model.getSolution(), model.getRanging()[1]


def test_highs_finds_the_same_ranges():
    """It defines those of fixed variables, loose rows and range rows in other ways."""

    def same(span, down, up, index):
        ends = [
            way * math.inf if end is None else end for way, end in zip((-1, 1), span, strict=True)
        ]
        return [down.value_[index], up.value_[index]] == pytest.approx(
            [*map(float, ends)], abs=1e-6
        )

    compared = 0
    for problem, _, report in optimal(map(generic_problem, SEEDS)):
        if is_degenerate(report) or not report.optima.unique:
            continue
        answer, ranging = highs_ranging(problem)
        for j, (variable, cost) in enumerate(zip(problem.variables, report.costs, strict=True)):
            assert answer.col_dual[j] == pytest.approx(float(cost.reduced_cost), abs=1e-6)
            if variable.lower is None or variable.lower != variable.upper:
                assert same(cost.range, ranging.col_cost_dn, ranging.col_cost_up, j)
        for i, row in enumerate(problem.rows):
            side, *others = [side for side in report.sides if side.name == row.name]
            if not others and not side.slack:
                assert same(side.range, ranging.row_bound_dn, ranging.row_bound_up, i)
                compared += 1
    assert compared > 50


def test_a_free_variable_at_zero_is_neither_degenerate_nor_another_optimum():
    report = report_of("max y + 0x\nx = 0\ny <= 1\nx free")
    assert report.optima.unique and not is_degenerate(report)
    assert report.sides[0].range == report.costs[1].range == (None, None)


def test_a_sum_of_blocked_edges_can_lead_to_another_optimum():
    unique, other = report_of(BLOCKED_EDGES).optima
    assert unique is False and other["x"] + other["y"] == 3
    assert report_of("max z + 0x + 0y\nz <= 1\n2x - y <= 0\n2y - x <= 0").optima.unique


def test_a_search_that_is_cut_short_claims_nothing(monkeypatch):
    monkeypatch.setattr(other_optima, "_SEARCH", Options(max_pairs=0))
    assert report_of(BLOCKED_EDGES).optima == (None, None)


def test_a_basis_found_in_floating_point_has_exact_ranges():
    problem = gjviz.load(shared_file("corpus/netlib/adlittle.mps"))
    ((_, result, report),) = optimal([problem])
    for side in report.sides[::12]:
        for end, _ in probes(side.rhs, side.range):
            change = objective_with_rhs(problem, side, end) - result.objective
            assert change == side.dual * (end - side.rhs)
    for j in range(0, len(report.costs), 20):
        for end, _ in probes(report.costs[j].cost, report.costs[j].range):
            assert stays_optimal(problem, result, j, end)


def test_an_integer_optimum_has_no_ranges():
    problem = Problem(True, {0: Fraction(1)}, (Variable("x", upper=Fraction(2), integer=True),), ())
    assert "not defined for an integer optimum" in why_no_sensitivity(
        solve(problem, Options()).result
    )
    assert not why_no_sensitivity(solve(problem, Options(relax=True)).result)


def ranges_of(report):
    return [end for line in (*report.sides, *report.costs) for end in line.range]


def assert_close(estimated, exact):
    for rounded, end in zip(ranges_of(estimated), ranges_of(exact), strict=True):
        assert rounded == (None if end is None else pytest.approx(end, rel=1e-6, abs=1e-9))


def test_estimated_ranges_agree_with_the_exact_ones():
    problems = [*(random_problem(seed, 5) for seed in SEEDS), *map(generic_problem, SEEDS[:60])]
    for problem, _, exact in optimal(problems):
        assert_close(analyse(solve(problem, Options()), estimate=True), exact)


@pytest.mark.parametrize("name", ["boeing2", "scorpion", "recipe"])
def test_noise_is_taken_for_no_rate_and_no_room(name):
    """These optima are degenerate, where any noise would shrink a range to a point."""
    problem = gjviz.load(shared_file(f"corpus/netlib/{name}.mps"))
    exact, rounded = (analyse(solve(problem, Options(arithmetic=a))) for a in ("auto", "float"))
    assert exact.degenerate_variables + exact.degenerate_rows and not rounded.proved
    assert rounded.degenerate_variables == exact.degenerate_variables
    assert rounded.degenerate_rows == exact.degenerate_rows
    assert_close(rounded, exact)
