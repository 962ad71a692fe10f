"""Watch pairs of complementary Gauss-Jordan pivots solve a linear program."""

# Nothing is imported here, not even typing: the command cannot catch Ctrl+C until this has run.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from gjviz.api import (
        InputError,
        Problem,
        Result,
        RuleError,
        Step,
        Trace,
        find_bad_case,
        load,
        load_trace,
        parse,
        solve,
        trace,
    )

__version__ = "0.2.0"
__all__ = [
    "InputError",
    "Problem",
    "Result",
    "RuleError",
    "Step",
    "Trace",
    "find_bad_case",
    "load",
    "load_trace",
    "parse",
    "solve",
    "trace",
]


def __getattr__(name: str) -> object:
    """A public name, imported on first use so that the command can catch an early Ctrl+C."""
    if name not in __all__:
        raise AttributeError(f"module 'gjviz' has no attribute {name!r}")
    from importlib import import_module

    return getattr(import_module("gjviz.api"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
