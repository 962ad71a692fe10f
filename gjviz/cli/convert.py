"""Write a problem in another format."""

import argparse
from pathlib import Path
from typing import Any

from gjviz.cli import console
from gjviz.cli.reading_options import add_reading_options, reading_options
from gjviz.features.dual.model import dual_of
from gjviz.features.dual.words import RELAXED, dual_text
from gjviz.formats import files
from gjviz.formats.kinds import (
    FORMS,
    SAVED,
    SUFFIXES,
    TYPED,
    FileKind,
    written_kind,
)
from gjviz.formats.saved import SavedFile
from gjviz.solver.lp.options import Options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="IN", help=", ".join(SUFFIXES))
    parser.add_argument("target", type=Path, metavar="OUT", help="likewise; add .gz to compress")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--fixed", action="store_true", help="write fixed MPS, not free")
    form.add_argument(
        "--portable",
        action="store_true",
        help="write MPS that HiGHS, GLPK, Clp and lp_solve read alike",
    )
    form.add_argument(
        "--solver", action="store_true", help="write a workbook with an Excel Solver model"
    )
    add_reading_options(parser)
    parser.add_argument(
        "--as-understood",
        action="store_true",
        help="write typed text as plain mathematics",
    )
    parser.add_argument("--dual", action="store_true", help="write the dual of the problem")


def run(args: argparse.Namespace) -> int:
    kind = written_kind(args.target, next((flag for flag in FORMS if getattr(args, flag)), None))
    paths, reading = (args.source, args.target), reading_options(args)
    if args.dual:
        console.warn(_write_dual(*paths, kind, **reading))
    else:
        console.warn(files.convert(*paths, kind, args.as_understood, **reading))
    return console.ExitStatus.ANSWER


def _write_dual(source: Path, target: Path, kind: FileKind, **reading: Any) -> list[str]:
    """Write the dual of the problem in `source`. Returns the warnings of reading and writing."""
    problem = files.load(source, **reading)
    if kind in (SAVED, TYPED):
        lost = files.save_file(target, SavedFile(dual_text(problem), Options()), kind)
    else:
        lost = files.save_problem(target, dual_of(problem), kind)
    return [*problem.warnings, *[RELAXED] * problem.has_integers, *lost]
