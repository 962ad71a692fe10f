"""The options that every subcommand which solves a file shares."""

import argparse
import math
import time
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path
from typing import Any

from gjviz.cli import console
from gjviz.cli.progress import progress_line
from gjviz.cli.reading_options import add_reading_options
from gjviz.cli.rule_option import given_rule, rule_prints_aside
from gjviz.display.numbers.numerals import MOST_DIGITS, Notation
from gjviz.display.text.conventions import BOOKS, CHOICES, Conventions, chosen_conventions
from gjviz.export.guard import MAX_CELLS
from gjviz.formats import files
from gjviz.formats.kinds import SAVED, SUFFIXES, kind_of
from gjviz.formats.source_text import errors_naming
from gjviz.methods.table import METHODS, changed_options, solve, usual_method
from gjviz.problem.errors import InputError
from gjviz.problem.numbers import quoted
from gjviz.problem.tables import TABLE_KINDS
from gjviz.solution.progress import Progress
from gjviz.solution.solution import Solution
from gjviz.solver.dictionaries.arithmetic import ARITHMETICS
from gjviz.solver.lp.options import BRANCHINGS, CUTS, SEARCHES, TABLE_CHOICES, Options
from gjviz.solver.rules.built_in import SUMMARIES
from gjviz.solver.trace.trace import Trace

_LEAST_WRITING_TIME = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help=f"the problem ({', '.join(SUFFIXES)})")
    add_reading_options(parser)
    methods = ". ".join(f"{name}: {method.summary}" for name, method in METHODS.items())
    add(
        "--method",
        choices=METHODS,
        metavar="NAME",
        help=f"by default the file's, a table's own, or else pairs. {methods}",
    )
    rules = ". ".join(f"{name}: {summary}" for name, summary in SUMMARIES.items())
    own = "Or your own, as file.py:name"
    add("--rule", metavar="NAME", help=f"by default the file's, or auto. {rules}. {own}")
    add("--arithmetic", choices=ARITHMETICS, help="auto and exact prove the answer; float does not")
    add("--relax", action="store_true", default=None, help="drop integrality")
    add("--search", choices=SEARCHES, help="which node branch and bound takes next")
    add("--branching", choices=BRANCHINGS, help="which variable it branches on")
    add("--cuts", choices=CUTS, help="Gomory cuts: auto at the root where they pay, off, or only")
    add("--max-nodes", type=_count, metavar="N", help="stop branch and bound at N nodes")
    add("--max-pairs", type=_count, metavar="N", help="stop after N pairs of pivots")
    add("--time-limit", type=_seconds, metavar="SECONDS", help="stop after this long")
    add("--force", action="store_true", help=f"write steps past the limit of {MAX_CELLS:,} cells")
    add("--decimals", action="store_true", help="show decimals in place of fractions")
    add(
        "--digits",
        type=_digits,
        metavar="N",
        help="round decimals to N digits. It implies --decimals",
    )
    tables = parser.add_argument_group("your book's conventions, in a cost table")
    for field, (title, values) in TABLE_CHOICES.items():
        tables.add_argument(
            f"--{field}", choices=values, help=f"{title}: {', or '.join(values.values())}"
        )
    book = parser.add_argument_group("your book's notation, in a simplex tableau")
    book.add_argument("--book", choices=BOOKS, help="a set of the choices below")
    for choice in CHOICES:
        labels = " or ".join(label for _, label in choice.values.values())
        book.add_argument(
            f"--{choice.flag}",
            dest=choice.field,
            choices=choice.values,
            help=f"{choice.title}: {labels}",
        )
    book.add_argument(
        "--min-as-max",
        dest="min_as_max",
        action="store_const",
        const="as-max",
        help="short for --minimum as-max",
    )


def given_notation(args: argparse.Namespace) -> Notation:
    return Notation.from_options(args.decimals, args.digits)


def writing_time(args: argparse.Namespace, started: float) -> float | None:
    """The seconds of the time limit that are left for writing. A few always are."""
    if args.time_limit is None:
        return None
    left: float = args.time_limit - (time.monotonic() - started)
    return max(left, _LEAST_WRITING_TIME)


def given_conventions(args: argparse.Namespace) -> Conventions | None:
    """The textbook's conventions, or None if the command line names none."""
    return chosen_conventions(args.book, {each.flag: getattr(args, each.field) for each in CHOICES})


def given_options(args: argparse.Namespace) -> dict[str, Any]:
    """The fields of `Options` that were set on the command line."""
    values = {field.name: getattr(args, field.name, None) for field in fields(Options)}
    if args.rule is not None:
        values["rule"] = given_rule(args.rule)
    return {name: value for name, value in values.items() if value is not None}


def warn_of(solution: Solution) -> None:
    """Print a solution's warnings. A rule's failure is left for the end, as an error."""
    console.warn(each for each in solution.result.warnings if each != str(solution.failure))


def is_saved(path: Path) -> bool:
    """Whether the path names a .gjviz file."""
    return kind_of(path) is SAVED


def file_options(path: Path, **given: Any) -> Options:
    """The options given, with a .gjviz file's own, or else the defaults, for the rest."""
    options = files.open_file(path)[0].options if is_saved(path) else Options()
    return changed_options(options, **given)


def solve_file(
    path: Path,
    check: Callable[[Trace, Options], None] = lambda *_: None,
    sheet: str | None = None,
    table_kind: str | None = None,
    data: Path | None = None,
    **given: Any,
) -> Solution:
    """Load and solve a file, with a progress line. `check` may refuse the trace as it grows."""
    options, told = file_options(path, **given), False
    with errors_naming(path), progress_line() as show, rule_prints_aside():

        def watch(progress: Progress) -> bool:
            nonlocal told
            show(progress.words)
            if progress.trace:
                check(progress.trace, options)
            if not told and progress.warning:
                console.tell(progress.warning)
                told = True
            return False

        implied = next((k for k, t in TABLE_KINDS.items() if t.method == given.get("method")), None)
        problem = files.load(path, sheet, table_kind or implied, data)
        if table_kind and problem.table and problem.table.kind != table_kind:
            raise InputError(
                f"--as says {table_kind}, but the table is given as {problem.table.kind}"
            )
        is_chosen = given.keys() & {"method", "rule"} or (is_saved(path) and not table_kind)
        if not is_chosen and (table_kind or problem.table):
            method = TABLE_KINDS[table_kind].method if table_kind else usual_method(problem)
            options = changed_options(options, method=method)
        return solve(problem, options, watch)


def _count(text: str) -> int:
    if not text.isdecimal() or len(text) > 18:
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a count of 0 or more")
    return int(text)


def _digits(text: str) -> int:
    if not (text.isdecimal() and len(text) < 4 and 1 <= int(text) <= MOST_DIGITS):
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a count from 1 to {MOST_DIGITS}")
    return int(text)


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a time of 0 seconds or more")
    return seconds
