"""Does reading time grow linearly? python benchmarks/reading.py FILE

FILE is read as it is, and as ten copies side by side, in each format. HiGHS is the peer.
With --dense N in place of FILE, a seeded N × N problem is read, and CSV is the peer.
With --numbers N, it is read with each kind of number, and whole numbers below 100 are the peer.
"""

import random
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import highspy
from timing import best_of

import gjviz
from gjviz.formats import files, typed
from gjviz.formats.kinds import kind_of
from gjviz.formats.saved import SavedFile
from gjviz.solver.lp.options import Options

COPIES = 10
NUMBERS = {
    "whole": lambda rng: f"{rng.randint(1, 99)}",
    "5 digits": lambda rng: f"{rng.randint(1000, 99_000)}",
    "decimal": lambda rng: f"{rng.uniform(1, 99):.3f}",
    "fraction": lambda rng: f"{rng.randint(1, 999)}/{rng.randint(2, 99)}",
    "exponent": lambda rng: f"{rng.uniform(1, 9):.3f}e{rng.randint(-5, 5)}",
}


def widened(problem: gjviz.Problem, copies: int) -> gjviz.Problem:
    """The same rows over several sets of variables, so that a table grows linearly too."""
    n = len(problem.variables)

    def spread(terms):
        return {j + c * n: value for c in range(copies) for j, value in terms.items()}

    return replace(
        problem,
        objective=spread(problem.objective),
        variables=tuple(
            replace(v, name=f"{v.name}_{c}") for c in range(copies) for v in problem.variables
        ),
        rows=tuple(replace(row, terms=spread(row.terms)) for row in problem.rows),
    )


def read_by_highs(path: Path) -> None:
    model = highspy.Highs()
    model.silent()
    model.readModel(str(path))


def measure(problem: gjviz.Problem, path: Path) -> tuple[float, float | None]:
    files.save_file(path, SavedFile(typed.write(problem), Options()), kind_of(path))
    peer = best_of(lambda: read_by_highs(path)) if path.suffix in (".mps", ".lp") else None
    return best_of(lambda: gjviz.load(path)), peer


def read_dense(size: int) -> None:
    rng = random.Random(0)

    def numbers() -> list[int]:
        return [rng.randint(-99, 99) or 1 for _ in range(size)]

    problem = gjviz.Problem.from_arrays([numbers() for _ in range(size)], numbers(), numbers())
    seconds = {}
    print("format  seconds  against CSV")
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (".csv", ".txt", ".lp"):
            path = Path(folder, f"problem{suffix}")
            if kind_of(path).write:
                files.save_problem(path, problem, kind_of(path))
            else:
                path.write_text(typed.write(problem))
            seconds[suffix] = best_of(lambda path=path: gjviz.load(path), budget=10)
            print(f"{suffix:7} {seconds[suffix]:7.1f}  {seconds[suffix] / seconds['.csv']:.2f}×")


def write_numbers(path: Path, rows: list[list[str]]) -> None:
    """Write a problem whose objective is the first row, with its numbers spelt as they are."""
    names = [f"x{j + 1}" for j in range(len(rows[0]))]
    if path.suffix == ".csv":
        lines = [["", *names], ["max", *rows[0]], *(["", *row, "<=", "1000"] for row in rows[1:])]
        path.write_text("\n".join(map(",".join, lines)))
    elif path.suffix in (".txt", ".lp"):
        objective, *sums = (" + ".join(map(" ".join, zip(row, names, strict=True))) for row in rows)
        limits = "".join(f"{each} <= 1000\n" for each in sums)
        path.write_text(f"max {objective}\nsubject to\n{limits}end\n")
    else:
        costs, *matrix = ([*map(Fraction, row)] for row in rows)
        problem = gjviz.Problem.from_arrays(matrix, [1000] * len(matrix), costs)
        files.save_problem(path, problem, kind_of(path))


def first_reading(path: Path) -> float:
    """The time to read a file in a new process, whose imports are done and whose caches empty."""
    write_numbers(small := path.with_stem("small"), [["1"], ["1"]])
    gjviz.load(small)
    return best_of(lambda: gjviz.load(path), runs=1)


def read_numbers(size: int) -> None:
    print("format", *(f"{name:>13}" for name in NUMBERS))
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, max_tasks_per_child=1) as pool,
    ):
        for suffix in (".csv", ".txt", ".lp", ".mps", ".xlsx"):
            path, seconds = Path(folder, f"problem{suffix}"), {}
            print(f"{suffix:6}", end="")
            for name, number in NUMBERS.items():
                if name == "fraction" and suffix in (".lp", ".mps"):
                    print(f"{'none':>14}", end="")
                    continue
                rng = random.Random(0)
                write_numbers(path, [[number(rng) for _ in range(size)] for _ in range(size + 1)])
                seconds[name] = taken = pool.submit(first_reading, path).result()
                print(f"{taken:7.2f} s {taken / seconds['whole']:3.1f}×", end="", flush=True)
            print()


def main() -> None:
    if sys.argv[1] == "--numbers":
        read_numbers(int(sys.argv[2]))
        return
    if sys.argv[1] == "--dense":
        read_dense(int(sys.argv[2]))
        return
    problem = gjviz.load(sys.argv[1])
    print(f"format   ×1 (s)  ×{COPIES} (s)  growth  against HiGHS")
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (".mps", ".lp", ".txt", ".csv", ".xlsx"):
            path = Path(folder, f"problem{suffix}")
            (small, _), (large, peer) = (measure(widened(problem, c), path) for c in (1, COPIES))
            ratio = f"{large / peer:.1f}×" if peer else ""
            print(f"{suffix:7} {small:7.3f} {large:8.3f} {large / small:6.1f}×  {ratio}")


if __name__ == "__main__":
    main()
