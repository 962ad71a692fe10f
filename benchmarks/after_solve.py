"""What follows a solve, against that solve: python benchmarks/after_solve.py FILE...

Each file is an LP with an optimum. The ranges are those that the window shows first.
"""

import sys
from pathlib import Path

from timing import best_of

import gjviz
from gjviz.features.dual.model import dual_of
from gjviz.features.sensitivity.model import first_report
from gjviz.solver.lp.options import Options
from gjviz.solver.lp.run import solve_lp


def measure(problem: gjviz.Problem) -> tuple[float, list[float]]:
    """The seconds of the solve, and the ratios to it."""
    lp, dual = solve_lp(problem, Options()), dual_of(problem)

    def solve(each: gjviz.Problem, method: str = "pairs") -> None:
        result = gjviz.solve(each, method=method)
        assert result.proved and result.objective == lp.result.objective

    base = best_of(lambda: solve(problem))
    works = lambda: first_report(lp), lambda: solve(problem, "two-phase"), lambda: solve(dual)
    return base, [best_of(work) / base for work in works]


def main() -> None:
    line = "{:12}{:>10}{:>10}{:>12}{:>10}".format
    print(line("file", "solve (s)", "ranges", "two-phase", "the dual"))
    print(line("target", "", "3×", "5×", "3×"))
    for path in map(Path, sys.argv[1:]):
        base, ratios = measure(gjviz.load(path))
        name = path.name.partition(".")[0]
        print(line(name, f"{base:.2f}", *(f"{ratio:.1f}×" for ratio in ratios)), flush=True)


if __name__ == "__main__":
    main()
