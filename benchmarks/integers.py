"""Branch and bound beside GLPK's: python benchmarks/integers.py [--time-limit SECONDS] PATH…

A PATH is a problem's file, or a folder that holds expected.csv and the files that it lists. The
answer for a single file is right if it is proved and agrees with GLPK's, where GLPK finishes. It
needs `glpsol` on the path.
"""

import argparse
import csv
import math
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

from netlib import is_right

import gjviz
from gjviz.formats import mps


def by_glpk(problem: gjviz.Problem, limit: int) -> tuple[int, float, float | None]:
    """Nodes, seconds and the optimum. glpsol reads no sense or constant from MPS."""
    text, _ = mps.write(replace(problem, maximise=False, constant=0))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "p.mps").write_text(text, encoding="utf-8")
        command = ["glpsol", "--freemps", "p.mps", "--max" if problem.maximise else "--min"]
        command += ["--tmlim", str(limit)]
        start = time.perf_counter()
        log = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
        seconds = time.perf_counter() - start
    counts = re.findall(r"\((\d+); (\d+)\)", log) or [(0, 0)]
    found = re.search(r"mip = +([-+\d.e]+) [<>]= +tree is empty", log)
    return sum(map(int, counts[-1])), seconds, found and float(found[1]) + problem.constant


def cases(path: Path) -> Iterator[tuple[Path, dict[str, str] | None]]:
    """Each integer problem at a path, with its row of expected.csv if it has one."""
    if not path.is_dir():
        yield path, None
        return
    with (path / "expected.csv").open(encoding="utf-8") as stream:
        rows = [row for row in csv.DictReader(stream) if row["integers"] not in ("", "0")]
    yield from ((path / row["file"], row) for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
    parser.add_argument("--time-limit", type=int, default=600, metavar="SECONDS")
    arguments, ratios = parser.parse_args(), []
    print(f"{'':36} right    nodes  seconds  GLPK nodes  GLPK seconds")
    for file, row in (case for path in arguments.paths for case in cases(path)):
        start = time.perf_counter()
        result = gjviz.solve(problem := gjviz.load(file), time_limit=arguments.time_limit)
        seconds = time.perf_counter() - start
        nodes, peer, optimum = by_glpk(problem, arguments.time_limit)
        ratios.append(seconds / peer)
        if row:
            right = is_right(result, row, 1e-6)
        else:
            right = result.proved and (
                optimum is None
                or (
                    result.objective is not None
                    and math.isclose(result.objective, optimum, rel_tol=1e-6, abs_tol=1e-6)
                )
            )
        ours = f"{right!s:5} {result.nodes or 0:8} {seconds:8.3f}"
        print(f"{file.name:36} {ours} {nodes:11} {peer:13.3f}")
    print(f"time against GLPK, geometric mean of {len(ratios)}: {geometric_mean(ratios):.1f}×")


if __name__ == "__main__":
    main()
