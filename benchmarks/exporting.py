"""Exporting every step, against printing them: python benchmarks/exporting.py [N [OPTION…]]

A seeded dense N × N problem (40 unless given) is written in each format by the whole command.
The peer is `gjviz solve --steps --json`. Each OPTION, such as --method simplex, goes to both.
"""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import best_of

import gjviz
from gjviz.formats import typed

SUFFIXES = (".xlsx", ".csv", ".html", ".tex", ".md", ".docx", ".pptx", ".pdf")


def command(*words: object) -> float:
    line = [sys.executable, "-m", "gjviz", *map(str, words), *sys.argv[2:]]
    return best_of(lambda: subprocess.run(line, capture_output=True, check=True))


def main() -> None:
    size, rng = int(sys.argv[1]) if sys.argv[1:] else 40, random.Random(0)

    def numbers(low: int, high: int) -> list[int]:
        return [rng.randint(low, high) for _ in range(size)]

    rows = [numbers(1, 99) for _ in range(size)]
    problem = gjviz.Problem.from_arrays(rows, numbers(5000, 9000), numbers(50, 99))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.txt")
        path.write_text(typed.write(problem), encoding="utf-8")
        peer = command("solve", path, "--steps", "--json")
        print(f"format  seconds  against JSON\n{'JSON':7} {peer:7.1f}")
        for suffix in SUFFIXES:
            try:
                seconds = command("export", path, "-o", path.with_suffix(suffix), "--step", "all")
            except subprocess.CalledProcessError as error:
                print(f"{suffix:7}", error.stderr.decode().partition(f"{suffix}: ")[2].strip())
            else:
                print(f"{suffix:7} {seconds:7.1f}  {seconds / peer:.1f}×", flush=True)


if __name__ == "__main__":
    main()
