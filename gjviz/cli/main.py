"""The `gjviz` command. A subcommand is a module with `add_arguments(parser)` and `run(args)`."""

import sys
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from gjviz.cli import console
from gjviz.cli.console import ExitStatus
from gjviz.cli.parser import StrictParser
from gjviz.problem.errors import InputError

COMMANDS = ("solve", "export", "check", "convert", "lab", "experiment", "bad-case", "desktop")


def main(argv: Sequence[str] | None = None) -> int:
    console.prepare()
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        print(end="", flush=True)  # so that a failed write is met here, not at exit
    except InputError as error:
        console.tell(str(error))
        return ExitStatus.BAD_INPUT
    except MemoryError:
        console.tell("there is not enough memory for this problem")
        return ExitStatus.BAD_INPUT
    except KeyboardInterrupt:
        console.tell("interrupted")
        return ExitStatus.INTERRUPTED
    except BrokenPipeError:
        console.discard_output()
        return ExitStatus.CLOSED_PIPE
    except OSError as error:
        console.discard_output()
        console.tell(f"{error.filename or 'standard output'}: {error.strerror or error}")
        return ExitStatus.BAD_INPUT
    return status


def _run(argv: list[str]) -> int:
    # Not argparse's subparsers, which cannot stand beside an optional FILE.
    if argv and argv[0] in COMMANDS:
        name = argv.pop(0)
        command = _command(name)
        parser = StrictParser(prog=f"gjviz {name}", description=command.__doc__)
    else:
        command = _command("window")
        parser = _top_parser(command)
    command.add_arguments(parser)
    try:
        args = parser.parse_args(argv)
    except SystemExit:  # after --help or --version
        return ExitStatus.ANSWER
    try:
        return int(command.run(args))
    except ImportError:
        from gjviz.gui.system_libraries import check_libraries

        check_libraries(["offscreen"])  # a picture needs Qt, though no screen
        raise


def _command(name: str) -> ModuleType:
    """Import a subcommand's module.

    Each is imported when it is wanted, so that none slows the start of another.
    """
    return import_module(f"gjviz.cli.{name.replace('-', '_')}")


class _TopParser(StrictParser):
    """The parser for `gjviz` with no subcommand. Its help lists the subcommands."""

    def format_help(self) -> str:
        commands = [f"  {name:12}{_command(name).__doc__}\n" for name in COMMANDS]
        return "".join(
            [super().format_help(), "\ncommands (each has its own --help):\n", *commands]
        )


def _top_parser(window: ModuleType) -> StrictParser:
    usage = "gjviz [FILE] [--rule NAME]\n       gjviz COMMAND ..."
    parser = _TopParser(prog="gjviz", usage=usage, description=window.__doc__)
    parser.add_version()
    return parser
