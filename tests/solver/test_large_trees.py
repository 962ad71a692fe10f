"""Cuts from combined rows, and the short cuts of a large tree, against enumeration and HiGHS."""

import itertools
import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

import gjviz
from gjviz.display.numbers.numerals import Notation
from gjviz.display.text import nodes as words
from gjviz.methods.table import solve
from gjviz.problem.cuts import CutKind
from gjviz.problem.integers import is_beaten, is_solution
from gjviz.problem.model import Problem, Row, Variable
from gjviz.problem.naming import Naming
from gjviz.solver.integer import search, strategy
from gjviz.solver.integer.cutting import excess
from gjviz.solver.integer.tree import NodeState, SavedFloatBranching
from gjviz.solver.lp.options import Options
from tests.solver.test_cuts import mixed_problem, reopened
from tests.solver.test_search import BOX, integer_problem
from tests.solves import replay


@pytest.fixture(autouse=True)
def all_are_large(monkeypatch):
    for name in ("_TEACHING_VARIABLES", "_FEW_VARIABLES", "SMALL_TREE"):
        monkeypatch.setattr(strategy, name, 0)
    monkeypatch.setattr(search, "SMALL_TREE", 0)
    monkeypatch.setattr(strategy, "_PLUNGE_SHARE", 1)
    monkeypatch.setattr(strategy, "_LEAST_WAIT", 1)


def lot_sizing(seed):
    """Each period makes whole batches, and keeps stock for the next."""
    rng = random.Random(seed)
    variables, rows, costs = [], [], {}
    for t in range(rng.randint(3, 7)):
        made, stock, batches = range(3 * t, 3 * t + 3)
        variables += [Variable(f"x{t}"), Variable(f"s{t}"), Variable(f"y{t}", integer=True)]
        flow = {made: 1, stock: -1} | ({stock - 3: 1} if t else {})
        demand, size = Fraction(rng.randint(5, 90), 2), Fraction(rng.randint(9, 40))
        rows.append(Row(f"d{t}", {j: Fraction(a) for j, a in flow.items()}, demand, demand))
        rows.append(Row(f"c{t}", {made: Fraction(1), batches: -size}, None, Fraction(0)))
        costs |= {stock: Fraction(rng.randint(1, 3)), batches: Fraction(rng.randint(20, 90))}
    return Problem(False, costs, tuple(variables), tuple(rows))


def by_highs(problem, objective, maximise):
    """The best value of these terms at the problem's integer points, or None."""

    def line(terms):
        return [float(terms.get(j, 0)) for j in range(len(problem.variables))]

    def sides(items):
        return (
            [-np.inf if each.lower is None else float(each.lower) for each in items],
            [np.inf if each.upper is None else float(each.upper) for each in items],
        )

    sign = -1 if maximise else 1
    found = milp(
        sign * np.array(line(objective)),
        constraints=LinearConstraint([line(r.terms) for r in problem.rows], *sides(problem.rows)),
        bounds=Bounds(*sides(problem.variables)),
        integrality=[variable.integer for variable in problem.variables],
        options={"mip_rel_gap": 0, "presolve": False},
    )
    return sign * found.fun if found.success else None


def combined(tree):
    return [cut for cut in tree.cuts if cut.kind is CutKind.COMBINED]


def shape(tree):
    return [(n.branch, n.cuts, n.state, n.objective is None, n.depth) for n in tree.nodes]


@pytest.mark.parametrize("make", [lot_sizing, mixed_problem])
def test_answers_and_cuts_agree_with_highs_and_the_saved_tree_is_the_same(make):
    made = 0
    for seed in range(30):
        problem, options = make(seed), Options(method=("pairs", "two-phase")[seed % 2])
        solution = solve(problem, options)
        result, best = solution.result, by_highs(problem, problem.objective, problem.maximise)
        assert result.proved and (result.objective is None) == (best is None), seed
        assert shape(reopened(problem, options, solution).search) == shape(solution.search), seed
        if best is not None:
            assert float(result.objective - problem.constant) == pytest.approx(best, abs=1e-4), seed
            for cut in combined(solution.search)[:3]:
                made, (sign, limit) = made + 1, cut.row.side
                reached = by_highs(problem, cut.row.terms, sign > 0)
                assert sign * (reached - limit) <= 1e-5 * cut.largest, seed
    assert made > 15


def test_no_cut_from_combined_rows_loses_an_integer_point():
    made = 0
    for seed in range(200):
        problem = integer_problem(seed)
        box = {"lower": Fraction(-7, 2), "upper": Fraction(3)}
        problem = replace(problem, variables=tuple(replace(v, **box) for v in problem.variables))
        tree = solve(problem, Options(max_nodes=1)).search
        if tree.nodes[0].fractional:
            cuts = tree.cuts_at(tree.nodes[0], CutKind.COMBINED, range(len(problem.rows)))
            made, names = made + len(cuts), [variable.name for variable in problem.variables]
            for x in itertools.product(map(Fraction, BOX), repeat=len(names)):
                if cuts and is_solution(problem, dict(zip(names, x, strict=True))):
                    assert all(excess(cut.row, [*x]) <= 0 for cut in cuts), seed
    assert made > 50


@pytest.mark.parametrize("method", ["pairs", "two-phase"])
def test_a_cut_from_combined_rows_is_told(method):
    problem = gjviz.parse("min 3s + 10y\nx + s >= 25\nx <= 10y\nint y")
    tree = solve(problem, Options(method=method)).search
    (cut,) = tree.nodes[1].cuts
    assert (cut.kind, cut.row.side) == (CutKind.COMBINED, (-1, 15))
    told = words.describe(tree, tree.nodes[1], Notation.FRACTIONS, Naming())
    assert "adds a cut. Rows and bounds combine to" in told and "s + 5\xa0y ≥ 15" in told
    assert words.cut_derivations(tree, tree.nodes[1], Naming())


def test_a_node_that_stopped_early_says_only_what_its_lp_bears_out():
    stopped = 0
    for seed in range(40):
        problem = mixed_problem(seed)
        tree = solve(problem, Options(cuts="off")).search
        for node in [n for n in tree.nodes if n.objective is None and n.bound is not None][:4]:
            stopped, lp = stopped + 1, tree.solve_of(node)
            assert node.state is NodeState.BOUNDED_OUT and is_beaten(problem, node.bound, tree.best)
            best = by_highs(lp.problem, problem.objective, problem.maximise)
            if best is not None:
                gain = best + problem.constant - node.bound
                assert (gain if problem.maximise else -gain) <= 1e-4, seed
            told = words.node_conclusion(tree, node, lp, Notation.FRACTIONS)
            assert told.startswith("A whole point here gives") and told.endswith("bounded out.")
            assert words.bound_text(tree, node, Notation.FRACTIONS)[0] == "≥≤"[problem.maximise]
    assert stopped > 20


def test_a_branching_saved_without_a_cutoff_solves_its_nodes_to_the_end():
    replayed = 0
    for seed in range(20):
        problem, options = mixed_problem(seed), Options(cuts="off")
        solution = solve(problem, options)
        steps = [
            SavedFloatBranching(*step[:3]) if isinstance(step, SavedFloatBranching) else step
            for step in solution.search.saved_steps
        ]
        again = replay(problem, options, solution.trace.moves(), steps)
        assert again.result.objective == solution.result.objective, seed
        for node in again.search.nodes:
            replayed += node.state is NodeState.BOUNDED_OUT
            assert node.objective is not None or node.state is NodeState.INFEASIBLE, seed
    assert replayed > 20


@pytest.mark.parametrize("size", ["1e308", "1e400", "1e-400"])
def test_numbers_beyond_floating_point_do_not_upset_the_combining_of_rows(size):
    rows = f"3a + 5b <= 7.5\n{size} y - {size} z + a <= 7.5\n3 <= y <= 20\nz <= 9"
    problem = gjviz.parse(f"max 2a + 3b + y\n{rows}\n2a + z <= 10\nint a, b")
    result = gjviz.solve(problem)
    assert (result.objective, result.proved) == (gjviz.solve(problem, cuts="off").objective, True)
