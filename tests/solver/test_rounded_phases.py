"""A textbook's methods on problems large enough to be pivoted in floating point."""

import pytest

import gjviz
from gjviz.methods.pivoting.methods import BIG_M, TWO_PHASE
from gjviz.methods.pivoting.record import PivotRecord
from gjviz.methods.table import solve
from gjviz.problem.phases import PhaseForm
from gjviz.solver.dictionaries import arithmetic
from gjviz.solver.lp.options import Options
from gjviz.solver.trace.artificials import form_of_dictionary
from tests.shared import shared_file
from tests.solver.peers import random_problem


@pytest.fixture
def all_large(monkeypatch):
    monkeypatch.setattr(arithmetic, "_SMALL", 0)


@pytest.mark.parametrize("method", ["two-phase", "dual-simplex"])
@pytest.mark.parametrize("rule", ["auto", "bland"])
def test_the_answer_is_that_of_exact_pairs_and_the_moves_replay(all_large, method, rule):
    statuses, options = set(), Options(method=method, rule=rule)
    for seed in range(120):
        problem = random_problem(seed, 6)
        found, exact = solve(problem, options), solve(problem, Options(arithmetic="exact")).result
        result = found.result
        assert (result.status, result.objective) == (exact.status, exact.objective), seed
        assert result.proved, seed
        if method == "two-phase":
            assert TWO_PHASE.replay(problem, options, found.record()).result == result, seed
        statuses.add(result.status)
    assert len(statuses) == 3


def test_phase_two_has_the_tableaux_of_the_lp_that_it_stands_for(all_large):
    compared = 0
    for seed in range(120):
        trace = solve(random_problem(seed, 6), Options(method="two-phase")).lp.trace
        if not trace.phase_two or trace.is_exact(0):
            continue
        (start, form), exact = trace.phase_two, trace.view(exact=True)
        last, first = exact.tableau(start - 1).dictionary, trace.form
        basic = [v for v in trace.places(start - 1)[0] if v not in first.artificial]
        columns = dict(enumerate(first.stands_for))
        written = form_of_dictionary(last, basic, columns, form.system, form.phase, form.redundant)
        assert type(written) is PhaseForm is not type(form)
        assert (form.matrix(), form.b, form.f) == (written.matrix(), written.b, written.f)
        assert form.constant == written.constant
        plain = exact.view()
        plain.phase_two = start, written
        for index in range(start, len(trace.steps)):
            wanted = plain.tableau(index).full_matrix()
            assert exact.tableau(index).full_matrix() == wanted
            for rounded, row in zip(trace.tableau(index).full_matrix(), wanted, strict=True):
                assert [*rounded] == pytest.approx([*row], abs=1e-7)
            compared += index > start
    assert compared > 20


@pytest.mark.parametrize("name", ["netlib/brandy", "netlib/scorpion", "infeasible/box1"])
def test_netlib_with_redundant_rows_is_proved(name):
    problem = gjviz.load(shared_file(f"corpus/{name}.mps"))
    found, pairs = solve(problem, Options(method="two-phase")), gjviz.solve(problem)
    assert not found.lp.trace.is_exact(0) and found.result.proved
    assert (found.result.status, found.result.objective) == (pairs.status, pairs.objective)


def test_big_m_says_that_it_goes_by_two_phases_unless_it_is_exact(monkeypatch):
    problem = gjviz.parse("min 4x + y\n3x + y = 3\n4x + 3y >= 6\nx + 2y <= 4")
    with_m = solve(problem, Options(method="big-m"))
    monkeypatch.setattr(arithmetic, "_DENSE", 0)
    large = solve(problem, Options(method="big-m")).result
    assert large.proved and large.objective == with_m.result.objective
    assert "goes by two phases" in large.warnings[0]
    assert solve(problem, Options(method="big-m", arithmetic="exact")).result == with_m.result
    released = PivotRecord.read(with_m.record().data(), version=2)
    reopened = BIG_M.replay(problem, Options(method="big-m"), released).lp.trace
    assert reopened.steps == with_m.lp.trace.steps
