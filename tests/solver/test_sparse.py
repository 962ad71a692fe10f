"""The sparse engine, forced on small problems, against exact pivots on the plain tableau."""

import random
from fractions import Fraction

import numpy as np
import pytest

import gjviz
from gjviz.algebra.pivoting import gj_pivot
from gjviz.features.dual.model import dual_of
from gjviz.methods.table import solve
from gjviz.problem.model import Problem, Row, Variable
from gjviz.problem.numbers import to_float
from gjviz.solver.dictionaries import arithmetic, storage
from gjviz.solver.dictionaries.sparse import table
from gjviz.solver.dictionaries.sparse.dictionary import SparseDictionary
from gjviz.solver.dictionaries.sparse.equations import sparse_equations
from gjviz.solver.linalg import block_solver
from gjviz.solver.linalg import updated_lu as factors
from gjviz.solver.lp.options import Options
from gjviz.solver.rules.built_in import RULES
from gjviz.solver.trace.steps import Op, Reason
from tests.solver.peers import highs, random_problem
from tests.solves import replay


@pytest.fixture(autouse=True)
def all_sparse(monkeypatch):
    monkeypatch.setattr(arithmetic, "_SMALL", 0)
    for name in ("_SPARSE", "_DENSITY"):
        monkeypatch.setattr(storage, name, 0)
    monkeypatch.setattr(block_solver, "_LEAST_LIFTED", 1)
    for module in (factors, table):
        monkeypatch.setattr(module, "MOST_UPDATES", 4)


def boxed_problem(seed, size=7):
    """A feasible problem, rich in equalities, ranges, bounds and free variables."""
    rng = random.Random(seed)
    point = [Fraction(rng.randint(0, 3)) for _ in range(rng.randint(size, 2 * size))]
    variables = []
    for j, x in enumerate(point):
        low, high = x - rng.randint(0, 1), x + rng.randint(0, 2)
        sides = rng.choice([(low, high)] * 6 + [(low, None), (None, high), (None, None)])
        variables.append(Variable(f"x{j}", *sides))
    rows = []
    for i in range(rng.randint(2, size)):
        terms = {
            j: Fraction(rng.choice([-3, -1, 1, 1, 2, 5]))
            for j in range(len(point))
            if rng.random() < 0.6
        }
        level = sum(a * point[j] for j, a in terms.items()) + Fraction(0)
        sides = [(level, level)] * 2 + [(level - 1, level + 2), (None, level), (level - 1, None)]
        rows.append(Row(f"r{i}", terms, *rng.choice(sides)))
    costs = {j: Fraction(cost) for j in range(len(point)) if (cost := rng.randint(-5, 5))}
    return Problem(rng.random() < 0.5, costs, tuple(variables), tuple(rows))


def free_problem(seed, size):
    """A problem rich in free variables and columns of one entry, whose dual is worked on."""
    return dual_of(boxed_problem(seed, size))


def problems(count):
    makers = boxed_problem, free_problem, random_problem
    return [make(seed, 7) for seed in range(count) for make in makers]


@pytest.mark.parametrize("rule", RULES)
def test_every_rule_gives_a_legal_trace_and_a_proved_answer(rule):
    for number, problem in enumerate(problems(60 if rule == "steepest-edge" else 15)):
        solution = solve(problem, Options(rule=rule))
        result = solution.result
        objective = None if result.objective is None else float(result.objective)
        assert ((result.status, objective), result.proved) == (highs(problem), True), number
        for options in (Options(arithmetic="exact"), Options()):
            assert replay(problem, options, solution.trace.moves()).result == result, number


def test_flips_and_long_steps_are_legal_on_the_plain_tableau():
    reasons = set()
    for seed in range(25):
        trace = solve(boxed_problem(seed, 4), Options()).trace
        plain = trace.view(exact=True).tableau(1).full_matrix()
        for step in trace.steps[2:]:
            reasons.add(step.reason)
            if step.op is Op.ADD_LAST_ROW:
                plain[step.row] = [a + b for a, b in zip(plain[step.row], plain[-1], strict=True)]
                continue
            if step.first is None:
                assert plain[-1][step.column] * plain[-1][-1] > 0, seed
            else:
                assert plain[step.row][-1] < 0 == plain[-1][-1], seed
            plain = [list(row) for row in gj_pivot(plain, step.row, step.column)]
        if trace.steps[-1].first is None:
            assert min(row[-1] for row in plain) >= 0, seed
    assert {Reason.FLIP, Reason.OTHER_BOUND} <= reasons


def test_every_step_shows_the_exact_numbers_in_any_order():
    for seed in range(12):
        trace = solve(boxed_problem(seed, 4), Options(arithmetic="float")).trace
        exact, everything = trace.view(exact=True), np.arange(trace.form.k + trace.form.n + 1)
        for index in random.Random(seed).sample(range(len(trace.steps)), len(trace.steps)):
            expected, rounded = (
                np.array(exact.tableau(index).compact_matrix(), float),
                trace.tableau(index),
            )
            assert isinstance(rounded.dictionary, SparseDictionary)
            assert np.allclose(np.array(rounded.compact_matrix(), float), expected), (seed, index)
            assert np.allclose(rounded.compact_block(everything, everything), expected)
        for iteration in trace.iterations:
            dictionary = exact.tableau(iteration.step).dictionary
            assert iteration.feasible == dictionary.is_feasible()
            assert iteration.inverse_ratio == pytest.approx(to_float(dictionary.inverse_ratio()))
            objective = trace.form.objective(dictionary.number(dictionary.objective()))
            assert iteration.objective == pytest.approx(float(objective), abs=1e-9)


def test_a_basis_that_is_slightly_wrong_is_repaired_without_exact_pivots():
    problem = gjviz.parse("max x + 1.00000000001y\nx + y <= 1\nx + 2z <= 3\nz + y <= 5")
    rough = solve(problem, Options(arithmetic="float", rule="bland")).result
    solution = solve(problem, Options(rule="bland"))
    assert solution.result.pairs > rough.pairs
    assert (solution.result.objective, solution.result.proved) == (Fraction("1.00000000001"), True)
    assert solution.trace.exact_from is None
    assert replay(problem, Options(), solution.trace.moves()).result == solution.result


@pytest.mark.parametrize(
    "text", ["max x\nx + y <= 4\nbounds 3 <= y <= 2", "max x\nx + y = 1\nx + y = 2"]
)
def test_bound_pairs_that_cannot_be_met_are_infeasible(text):
    result = gjviz.solve(gjviz.parse(text))
    assert (result.status, result.proved) == ("infeasible", True)


def test_a_dual_takes_the_mirror_image_of_the_long_steps():
    traces = [solve(free_problem(seed, 7), Options()).lp.trace for seed in range(20)]
    reasons = {step.reason for trace in traces for step in trace.steps}
    assert reasons >= {Reason.SIGN_CHANGE, Reason.OPPOSITE, Reason.RATIO_TEST}


@pytest.mark.parametrize("limits", ["bin x, y, z", "2x <= 2\ny <= 1\n3z <= 3\n5y <= 7"])
def test_bounds_need_no_equations_however_they_are_stated(limits):
    solution = solve(gjviz.parse(f"max x - y + 2z\n{limits}"), Options(relax=True))
    assert solution.result.objective == 3 and solution.result.proved
    assert sparse_equations(solution.lp.trace.form)[0].count == 1 + ("5y" in limits)


def test_a_violation_in_the_twentieth_digit_is_repaired_in_floating_point():
    tiny = Fraction(1, 10**20)
    problem = gjviz.Problem.from_arrays([[1, 1, 1], [1, 2, 3]], [1, 9], [1, 1 + tiny, 1 + 2 * tiny])
    solution = solve(problem, Options())
    assert solution.result.proved and solution.result.objective == 1 + 2 * tiny
    assert solution.lp.trace.pairs > 1 and solution.lp.trace.exact_from is None
