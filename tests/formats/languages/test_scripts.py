"""What a script's other statements can reach, each language's own rules, and the messages."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import optimize

import gjviz
from tests.formats.languages.samples import BAKERY, SAMPLES, check_refusal, domains, matrix
from tests.shared import expected_rows, shared_file
from tests.test_docs import block

PYTHON = "import numpy as np\nc = np.array([1., 2.])\nA = [[1, 2], [3, 4]]\nb = [5, 6]\n"
MATLAB = "f = [1; 2];\nA = [1 2; 3 4];\nb = [5; 6];\n"
R = "f <- c(1, 2)\nA <- rbind(c(1, 2), c(3, 4))\nb <- c(5, 6)\n"
CALLS = {
    PYTHON: "\nres = linprog(c, A_ub=A, b_ub=b)",
    MATLAB: "\nx = linprog(f, A, b, [], [], [0 0]);",
    R: '\nres <- lp("min", f, A, "<=", b)',
}
PLAIN = gjviz.parse("min x1 + 2x2; x1 + 2x2 <= 5; 3x1 + 4x2 <= 6")
CASES = ("old-workbook", "script-", "scipy-", "two-calls", "changed-in", "matlab-", "modelling-")


def short(value):
    return value[:30] if isinstance(value, str) else ""


@pytest.mark.parametrize(
    "row", expected_rows("cases/as-meant", lambda row: row["file"].startswith(CASES))
)
def test_the_shared_cases(row):
    try:
        result = gjviz.solve(gjviz.load(row["path"]))
    except gjviz.InputError as error:
        assert row["or_names"] and row["or_names"].lower() in error.cause.lower()
    else:
        objective = Fraction(row["objective"]) if row["objective"] else None
        assert (result.status, result.objective) == (row["status"], objective)


@pytest.mark.parametrize(
    ("head", "lines"),
    [
        (PYTHON, "import matplotlib.pyplot as plt\nplt.figure()\nplt.plot([0, b[0] / A[0][0]])"),
        (PYTHON, "for i, row in enumerate(A):\n    print(f'{i}: {row}', sum(row), max(b))"),
        (PYTHON, "total = 0\nfor i in range(2):\n    total += b[i]"),
        (PYTHON, "names = []\nfor name, cost in zip('xy', c):\n    names.append((name, cost))"),
        (PYTHON, "d = c.copy()\nd[0] = 9\ne = -c\ne *= 2\ng = list(b)\ng.sort()"),
        (PYTHON, "def show(v):\n    c = 3\n    print(v, c)\nshow(A)"),
        (PYTHON, "def unused():\n    c[0] = 9"),
        (PYTHON, "assert len(A) == len(b), 'sizes'\nif not b:\n    raise ValueError('empty')"),
        (PYTHON, "try:\n    import rich\nexcept ImportError as e:\n    rich = None"),
        (PYTHON, "with open('log', 'w') as log:\n    log.write(str(A))"),
        (PYTHON, "class Report:\n    def show(self, c):\n        c[0] = 1\nr = Report()"),
        (PYTHON, "o = {'disp': True}\no['x'] = c\nk = sorted([2, 1], key=lambda v: -v)"),
        (PYTHON, "c[0] = 9\nc = [1, 2]"),
        (PYTHON, "def rows(k=1):\n    return [[k, 2], [3, 4]], [5, 6]\nA, b = rows()"),
        (MATLAB, "figure; hold on\nplot([0 b(1)/A(1, end)], 'r--'); grid on\nspy(A)"),
        (MATLAB, "for k = 1:2\n  if b(k) > 0 && ~isempty(A), disp(A(k, :)); else, s = k; end\nend"),
        (MATLAB, "B = A; B(1, 1) = 9; names = {'x' 'y'}; r = rank(A); g = @(A) A*2;"),
        (MATLAB, "%{\nb = f;\n  %{\n  %}\nb = f; %}\n%}"),
        (MATLAB, "b = f; %{\nb = [5 6];\n%{ not a block\n"),
        (R, "B <- A; B[1, ] <- 0\nfor (i in 1:2) {\n  if (b[i] > 0) print(A[i, ]) else next\n}"),
        (R, "twice <- function(A) { A[1] <- 0; A * 2 }\nz <- sapply(b, twice); twice(A)"),
        (R, "d <- data.frame(A, b); d$k <- d[['b']] %% 2\nplot(f, b, main = 'plan')"),
        (R, "c <- 3; load <- 2\n(b <- c(5, 6))\nf -> g"),
    ],
    ids=short,
)
def test_what_cannot_touch_the_arrays_is_ignored(head, lines):
    assert gjviz.parse(head + lines + CALLS[head]) == PLAIN


@pytest.mark.parametrize(
    ("head", "lines", "place"),
    [
        (PYTHON, "np.negative(c, c)", "np.neg"),
        (PYTHON, "d = np.multiply(b, 2, out=c)", "np.mul"),
        (PYTHON, "print(np.round([1, 1], 0, c))", "np.round"),
        (PYTHON, "print(np.sum(A, axis=0, out=c))", "np.sum"),
        (PYTHON, "d = c\nd *= -1", "d *="),
        (PYTHON, "d = np.asarray(c).reshape(2, 1).T[0]\nd.fill(0)", "d.fill"),
        (PYTHON, "d = c[:1]\nd[0] = 5", "d[0]"),
        (PYTHON, "B = A.copy()\nB[0][0] = 5", "B[0]"),
        (PYTHON, "for row in A:\n    row += [1]", "row +="),
        (PYTHON, "[row.reverse() for row in A]", "row.rev"),
        (PYTHON, "d = {}\ne = d\nd['k'] = b\ne['k'][0] = 1", "e['k']"),
        (PYTHON, "d = []\nwhile more():\n    d[0] = 1\n    d = b", "d[0]"),
        (PYTHON, "d = b if flag else []\nd.clear()", "d.clear"),
        (PYTHON, "push = b.append\npush(1)", "push(1)"),
        (PYTHON, "def flip(v):\n    v *= -1\nflip(c)", "v *="),
        (PYTHON, "def flip(v=c):\n    v[0] = 0\nflip()", "v[0]"),
        (
            PYTHON,
            "def new():\n    global b\n    if k:\n        return\n    b = [1, 1]\nnew()",
            "def",
        ),
        (PYTHON, "class K:\n    def f(self):\n        b[0] = 1\nb = [5, 6]\nK().f()", "b[0]"),
        (PYTHON, "list(map(lambda i: b.pop(), [1]))", "b.pop"),
        (PYTHON, "from tools import zeros\nzeros(c)", "zeros(c)"),
        (PYTHON, "if k:\n    b = [1, 1]", "if k"),
        (PYTHON, "print([b := [k, k] for k in (1, 2)])", "b :="),
        (PYTHON, "exec('b = [1, 1]')", "exec"),
        (PYTHON, "g = globals()\nc = A = b = [1]\ng['b'] = 1", "g['b']"),
        (PYTHON, "from plan import *", "from"),
        (PYTHON, "del b[0]", "del"),
        (MATLAB, "for k = 1:2\n b(k) = 0;\nend", "for"),
        (MATLAB, "[k, b(1)] = max(f);", "[k"),
        (MATLAB, "b += 1;", "b +="),
        (MATLAB, "s = evalc('b = f');", "evalc"),
        (MATLAB, "name = 'plan.mat'; load(name)", "load"),
        (MATLAB, "global b\nb = [5 6]; k = tweak(1);", "global"),
        (R, "g <- function() b[1] <<- 0\ng()", "b[1]"),
        (R, "g <- function() b <<- f\nz <- sapply(1:2, function(i) g())", "b <<-"),
        (R, "dim(A) <- c(1, 4)", "dim"),
        (R, "z <- local({ b <- f })", "b <- f"),
        (R, "if (k) b <- f", "if"),
        (R, 'z <- assign("b", f)', "assign"),
        (R, ".GlobalEnv$b <- f", ".Global"),
    ],
    ids=short,
)
def test_what_can_touch_the_arrays_is_refused_at_its_place(head, lines, place):
    check_refusal(head + lines + CALLS[head], place, "could change")


@pytest.mark.parametrize(
    "text",
    [
        PYTHON + "def main():\n    print(linprog(c, A, b))\nif __name__ == '__main__':\n    main()",
        PYTHON + "def go(v, *, M):\n    return linprog(v, M, b)\nimport sys\nsys.exit(go(c, M=A))",
        PYTHON + "from scipy.optimize import linprog as lp\ntry:\n    lp(c, A, b)\nexcept: pass",
        PYTHON + "for k in range(3):\n    linprog(c, A, b)\nmilp(c, constraints=(A, -np.inf, b))",
        f"function x = plan\n{MATLAB}x = linprog(f, A, b, [], [], lows(2));\n"
        "function v = lows(n)\nv = zeros(n, 1);",
        MATLAB + "go(f, A, b)\nfunction go(c, M, r)\n linprog(c, M, r, [], [], [0 0])\nend",
        R + 'main <- function(way = "min") {\n  return(lp(way, f, A, "<=", b))\n}\nmain()',
    ],
    ids=short,
)
def test_a_function_around_the_model_is_read(text):
    assert gjviz.parse(text) == PLAIN


@pytest.mark.parametrize(
    ("lines", "place", "cause"),
    [
        ("linprog(c, A, b)\nmilp(c, integrality=1)", "milp", "“milp” solves a second problem"),
        ("def go(v):\n    linprog(v, A, b)\ngo(c)\ngo(-c)", "linprog", "second problem"),
        ("for k in b:\n    linprog(c, A, b)\n    c[0] = k", "c[0]", "second problem"),
        ("@timed\ndef go():\n    linprog(c)\nc[0] = 3\ngo()", "c[0]", "second problem"),
        ("linprog(c, A, b)\nagain = linprog\nagain(-c)", "linprog\n", "by that name"),
        ("def main():\n    linprog(c, A, b)", "linprog", "never reaches"),
        ("milp(c, bounds=Bounds([0, 0, 0]))", "milp", "vector of 2"),
        ("linprog(c, bounds=(1e20, None))", "linprog", "no value meets"),
    ],
    ids=short,
)
def test_refused_calls(lines, place, cause):
    check_refusal(PYTHON + lines, place, cause)


@pytest.mark.parametrize(
    "arguments",
    [
        "constraints=LinearConstraint([[2, 3], [1, -1]], [1, -2], 7.5), integrality=[1, 0]",
        "constraints=([2, 3], 1, 7.5), integrality=np.ones(2, dtype=bool), bounds=(-1, [2, 9])",
        "constraints=[([1, 1], 2, 2), LinearConstraint([1, 0], ub=1.5)], bounds=Bounds(ub=4)",
        "constraints=[([1, 0], 0, 1), ([0, 1], 0, 2), ([1, 1], 0, 2.5)]",
        "constraints=LinearConstraint(np.eye(2), np.full_like([1., 2.], -np.inf), [1, 2])",
        "constraints=([1, 1], 0, 1e20)",
        "bounds=Bounds(0, 1e20)",
    ],
)
def test_milp_agrees_with_scipy(arguments):
    call = f"milp([-3, -2], {arguments})"
    expected = eval(call, {"np": np, **vars(optimize)})
    result = gjviz.solve(gjviz.parse(call))
    assert result.status == {0: "optimal", 3: "unbounded"}[expected.status]
    assert expected.fun is None or float(result.objective) == pytest.approx(expected.fun)


@pytest.mark.parametrize(
    ("text", "upper"),
    [
        ("linprog([-1], bounds=(0, 1e20))", None),
        ("linprog([-1], bounds=(0, 1e19))", 10**19),
        ("linprog([-1], bounds=(0, 1e30), method='simplex')", 10**30),
        ("x = linprog(-1, [], [], [], [], 0, 1e30);", 10**30),
    ],
)
def test_each_solver_has_its_own_infinity(text, upper):
    problem = gjviz.parse(text)
    assert (domains(problem), bool(problem.warnings)) == ([(0, upper, False)], upper is None)


def test_the_infinity_of_r():
    assert matrix(gjviz.parse(R + 'lp("max", f, A, "<=", c(1e30, 1e20))')) == [[3, 4]]


@pytest.mark.parametrize(("name", "key"), [("a.py", "scipy"), ("a.m", "matlab"), ("a.R", "r")])
def test_a_script_opens_under_its_suffix(tmp_path, name, key):
    (tmp_path / name).write_text(SAMPLES[key], encoding="utf-8")
    assert gjviz.load(tmp_path / name) == BAKERY


@pytest.mark.parametrize(("name", "advice"), [("a.XLS", r"as \.xlsx"), ("a.lg4", r"\.lng")])
def test_a_closed_format_is_told_how_to_save(tmp_path, name, advice):
    (tmp_path / name).write_bytes(b"\xd0\xcf\x11\xe0")
    with pytest.raises(gjviz.InputError, match=advice):
        gjviz.load(tmp_path / name)


@pytest.mark.parametrize(
    ("text", "name", "line"),
    [
        ("from pulp import *\nshop = LpProblem('a')", "PuLP", "shop.writeLP("),
        ("shop = LpProblem('a', LpMaximize)\nshop += x <= 1", "PuLP", "shop.writeLP("),
        ("import pyomo.environ as pyo\nm = pyo.ConcreteModel()", "Pyomo", "m.write("),
        ("import os, gurobipy as gp\nm = gp.Model()", "gurobipy", "m.write("),
        ("from ortools.linear_solver import pywraplp", "OR-Tools", "ExportModelAsMpsFormat("),
        ("from ortools.sat.python import cp_model", "OR-Tools", "linear_solver"),
        ("import cvxpy as cp\nA = [[1, 2]]\nb = [1, 2]\np = cp.Problem(o)", "CVXPY", "p.solve("),
    ],
    ids=short,
)
def test_a_modelling_library_is_named(tmp_path, text, name, line):
    (tmp_path / "a.py").write_text(text, encoding="utf-8")
    for read in (lambda: gjviz.parse(text), lambda: gjviz.load(tmp_path / "a.py")):
        with pytest.raises(gjviz.InputError) as caught:
            read()
        assert name in caught.value.cause and line in caught.value.cause


def test_a_library_beside_scipy_is_warned_of():
    (warning,) = gjviz.parse("import pulp\n" + PYTHON + CALLS[PYTHON]).warnings
    assert "PuLP" in warning


@pytest.mark.parametrize("name", ["comprehension", "long-range", "unused-arrays"])
def test_the_shared_large_scripts_are_refused(name):
    with pytest.raises(gjviz.InputError, match="limit on work"):
        gjviz.load(shared_file(f"cases/too-large/{name}.txt"))


@pytest.mark.parametrize(
    "text",
    [
        "c = [1]\n" + "c = c + c\n" * 40 + "linprog(c, bounds=None)",
        "c = [1]\n" + "c = [c, c]\n" * 40 + "linprog(c, bounds=None)",
        "linprog(list(np.zeros((10**12, 0))))",
        "linprog(np.ones(10**6))",
        "x = linprog(repmat(1, 1e300, 1e300), [], []);",
        'lp("max", rep(c(1, 2), length.out = 1e10), 1, "<", 1)',
    ],
    ids=short,
)
def test_expanding_work_is_refused(text):
    with pytest.raises(gjviz.InputError, match="limit on work"):
        gjviz.parse(text)


def test_the_example_in_the_docs():
    assert gjviz.solve(
        gjviz.parse(block("reference/languages", "c = np.array"))
    ).objective == Fraction(-229, 4)
