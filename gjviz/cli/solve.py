"""Solve a problem and print the answer."""

import argparse
import sys
import time

from gjviz.cli import console, solving
from gjviz.cli.progress import progress_line
from gjviz.cli.reading_options import reading_options
from gjviz.cli.step_writer import StepWriter, check_size
from gjviz.display.text.conflict import conflict_sentence
from gjviz.display.text.conventions import USUAL
from gjviz.export.guard import check_cells
from gjviz.formats.report import report, sensitivity_report
from gjviz.formats.source_text import errors_naming
from gjviz.methods.table import table_method
from gjviz.solution.solution import Solution
from gjviz.solver.analysis.conflict import Conflict, find_conflict, why_no_conflict
from gjviz.solver.analysis.sensitivity import Sensitivity, why_no_sensitivity
from gjviz.solver.lp.options import Options
from gjviz.solver.trace.trace import Trace
from gjviz.views.paper import FULL

_INSTEAD = "leave out --steps, or export a few steps. --force goes ahead"
_RANGING = "Exact ranges: {done:,} of {total:,}. Ctrl+C stops, and --arithmetic float is quick"
_RANGES_STOPPED = "the time limit stopped the exact ranges: --arithmetic float estimates them"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--steps", action="store_true", help="print every step's tableau too")
    parser.add_argument("--json", action="store_true", help="print JSON, with exact numbers")
    parser.add_argument(
        "--sensitivity", action="store_true", help="print slacks, reduced costs and ranges too"
    )
    parser.add_argument(
        "--conflict", action="store_true", help="if infeasible, name rows and bounds that clash"
    )
    solving.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    started = time.monotonic()

    def check(trace: Trace, options: Options, at_least: bool = True) -> None:
        if args.steps and not args.force:
            from gjviz.features.views import own_view

            check_size(trace, FULL if args.json else own_view(options), at_least)

    solution = solving.solve_file(
        args.file, check, **reading_options(args), **solving.given_options(args)
    )
    if solution.lp:
        with errors_naming(args.file):
            check(solution.lp.trace, solution.options, at_least=False)
    elif args.steps and not args.force:
        with errors_naming(args.file):
            check_cells(
                len(solution.stages_of(0)[0].iterations), len(solution.problem.variables), _INSTEAD
            )
    solving.warn_of(solution)
    # On a terminal the steps themselves show the progress.
    with progress_line(not sys.stdout.isatty()) as show:
        writer = StepWriter(solving.writing_time(args, started), show)
        (_print_json if args.json else _print_text)(solution, args, writer)
    if solution.failure:
        raise solution.failure
    if writer.stopped:
        console.tell(writer.stopped)
    return console.ExitStatus.LIMIT if writer.stopped else console.ExitStatus.of(solution.result)


def _print_json(solution: Solution, args: argparse.Namespace, writer: StepWriter) -> None:
    data = report(solution)
    if args.sensitivity:
        found = _sensitivity(solution, writer)
        data["sensitivity"] = found and sensitivity_report(found)
    if args.conflict:
        conflict = _conflict(solution)
        data["conflict"] = conflict and conflict._asdict()
    writer.print_json(data | (solution.step_report() if args.steps else {}))


def _print_text(solution: Solution, args: argparse.Namespace, writer: StepWriter) -> None:
    from gjviz.cli.transcript import print_answer, print_sensitivity, step_paragraphs

    problem, notation = solution.problem, solving.given_notation(args)
    conventions = solving.given_conventions(args)
    if args.steps:
        writer.print_paragraphs(step_paragraphs(solution, notation, conventions or USUAL))
    print_answer(solution, notation)
    if solution.lp and (method := table_method(problem)):
        print(f"\nThis LP is a table written out. To see it as one, give --method {method.name}.")
    if args.sensitivity and (found := _sensitivity(solution, writer)):
        print_sensitivity(found, problem, notation, conventions)
    if args.conflict and (conflict := _conflict(solution)):
        print(f"\n{conflict_sentence(problem, conflict)}")


def _sensitivity(solution: Solution, writer: StepWriter) -> Sensitivity | None:
    if cause := why_no_sensitivity(solution.result):
        console.warn([cause])
        return None
    with progress_line() as show:

        def tell(done: int, total: int) -> None:
            show(lambda: _RANGING.format(done=done, total=total))

        return writer.in_time(lambda: solution.sensitivity(tell), _RANGES_STOPPED)


def _conflict(solution: Solution) -> Conflict | None:
    if cause := why_no_conflict(solution.result):
        console.warn([cause])
        return None
    return find_conflict(solution.problem, solution.result)
