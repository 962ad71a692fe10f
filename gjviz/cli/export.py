"""Write steps as a picture, a table, a worked solution or a web page."""

import argparse
import time
from contextlib import nullcontext
from dataclasses import fields, replace
from pathlib import Path

from gjviz.cancellation import Cancelled, time_limit
from gjviz.cli import console, solving
from gjviz.cli.progress import progress_line
from gjviz.cli.reading_options import reading_options
from gjviz.display.text.equations import listed
from gjviz.export.guard import TooManyCellsError
from gjviz.export.request import FORMATS
from gjviz.features.export_options import ExportOptions
from gjviz.features.views import exportable_views
from gjviz.formats import files
from gjviz.formats.source_text import errors_naming
from gjviz.problem.errors import InputError
from gjviz.solution.solution import Solution


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="OUT", help=", ".join(FORMATS))
    add(
        "--step",
        metavar="P1|last|all|pairs|INDEX|P1-P3",
        help="INDEX counts from 0, the start. In a document, all is a worked solution",
    )
    add(
        "--view",
        choices=exportable_views(),
        help="by default the method's own: full, simplex or table",
    )
    add("--node", type=int, metavar="N", help="only this node of the tree, and not the whole solve")
    add("--rows", default="", metavar="1-20", help="only these rows of a tableau")
    add("--columns", default="", metavar="1-15", help="only these columns")
    add("--scale", type=float, default=1, help="of a picture, from 0.25 to 8")
    add("--print-safe", action="store_true", help="black and white")
    add("--standalone", action="store_true", help="a whole LaTeX document")
    add(
        "--slides",
        action="store_true",
        help="slides with each step's sentence: PDF, .pptx, or Beamer as .tex",
    )
    add("--title", default="", metavar="TEXT", help="of slides or a handout")
    add(
        "--ranges",
        action=argparse.BooleanOptionalAction,
        help="end with the ranges (default: in a small LP's worked solution)",
    )
    add("--with-geometry", action="store_true", help="put the geometry beside each slide's tableau")
    add("--plain", action="store_true", help="no title, legend or marks but the pivot")
    add(
        "--worksheet",
        action="store_true",
        help="leave the later tableaux blank, and write an answer key too",
    )
    add(
        "--variants",
        type=int,
        metavar="N",
        help="N worksheets with other numbers, each with its key",
    )
    add("--hints", action="store_true", help="a worksheet says what enters and leaves")
    add("--one-file", action="store_true", help="all variants together, with one key and a CSV")
    add("--seed", type=int, default=1, metavar="N", help="of the variants (default: 1)")
    add("--exact", action="store_true", help="exact numbers, even for a large problem")
    solving.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    started, conventions = time.monotonic(), solving.given_conventions(args)
    named = (field.name for field in fields(ExportOptions) if field.name != "conventions")
    options = ExportOptions(
        conventions=conventions, **{name: getattr(args, name) for name in named}
    )
    given = solving.given_options(args)
    saved = (
        _saved_solve(args.file, args.sheet) if solving.is_saved(args.file) and not given else None
    )
    solution, step, node = saved or (
        solving.solve_file(args.file, **reading_options(args), **given),
        "last",
        None,
    )
    solving.warn_of(solution)
    with errors_naming(args.file):
        try:
            request = options.request(solution, lambda note: console.warn([note]), step, node)
        except InputError as error:
            raise solution.failure or error from None
    try:
        with progress_line() as show, time_limit(solving.writing_time(args, started)):
            request = replace(request, progress=lambda words: show(lambda: f"Writing: {words}"))
            with errors_naming(args.file) if args.variants else nullcontext():
                others = options.write(solution, request)
    except TooManyCellsError as error:
        error.cause += ". --force goes ahead"
        raise
    except Cancelled:
        console.tell(f"the time limit was reached before {args.output} was written")
        return console.ExitStatus.LIMIT
    if others:
        console.tell(f"{'also ' * (not args.variants)}wrote {listed([*map(str, others)])}")
    if solution.failure:
        solution.failure.cause += f". {args.output} has the steps until then"
        raise solution.failure
    status = console.ExitStatus.ANSWER if saved else console.ExitStatus.of(solution.result)
    if status is console.ExitStatus.LIMIT:
        console.tell(f"a limit stopped the solve after {solution.effort}")
    return status


def _saved_solve(path: Path, sheet: str | None) -> tuple[Solution, str, int | None] | None:
    with errors_naming(path):
        content, _ = files.open_file(path, sheet)
        solution = files.restore(content)
    if solution is None or content.solve is None:
        return None
    if content.solve.text != content.text:
        console.tell(
            f"warning: {path} was edited after its solve, and these are the saved steps; "
            "give --rule to solve the edited text"
        )
    return solution, str(content.solve.step), content.solve.part or None
