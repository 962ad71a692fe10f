"""The `gjviz` command. A subcommand is a module with `add_arguments(parser)` and `run(args)`."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import Any, NoReturn

from gjviz.cli import console
from gjviz.cli.console import Exit
from gjviz.problem.errors import InputError

_COMMANDS = ("solve", "export", "convert", "lab", "experiment")


def main(argv: Sequence[str] | None = None) -> int:
    console.prepare()
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        print(end="", flush=True)  # so that a failed write is met here, not at exit
    except InputError as error:
        console.tell(str(error))
        return Exit.BAD_INPUT
    except MemoryError:
        console.tell("there is not enough memory for this problem")
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        console.tell("interrupted")
        return Exit.INTERRUPTED
    except BrokenPipeError:
        console.discard_output()
        return Exit.CLOSED_PIPE
    except OSError as error:
        console.discard_output()
        console.tell(f"{error.filename or 'standard output'}: {error.strerror or error}")
        return Exit.BAD_INPUT
    return status


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version  # slow to import

        print(f"gjviz {version('gjviz')}")
        parser.exit()


def _run(argv: list[str]) -> int:
    # Not argparse's subparsers, which cannot stand beside an optional FILE.
    if argv and argv[0] in _COMMANDS:
        name = argv.pop(0)
        command = _command(name)
        parser = _Parser(prog=f"gjviz {name}", description=command.__doc__)
    else:
        command = _command("window")
        parser = _top_parser(command)
    command.add_arguments(parser)
    try:
        args = parser.parse_args(argv)
    except SystemExit:  # after --help or --version
        return Exit.ANSWER
    return int(command.run(args))


def _command(name: str) -> ModuleType:
    """Each is imported when it is wanted, so that none slows the start of another."""
    return import_module(f"gjviz.cli.{name}")


class _TopParser(_Parser):
    def format_help(self) -> str:
        commands = [f"  {name:12}{_command(name).__doc__}\n" for name in _COMMANDS]
        return "".join(
            [super().format_help(), "\ncommands (each has its own --help):\n", *commands]
        )


def _top_parser(window: ModuleType) -> _Parser:
    usage = "gjviz [FILE]\n       gjviz COMMAND ..."
    parser = _TopParser(prog="gjviz", usage=usage, description=window.__doc__)
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    return parser
