"""What `import gjviz` offers. Its names and signatures are kept from release to release."""

from gjviz.api.reading import load, load_trace, parse
from gjviz.api.solving import find_bad_case, solve, trace
from gjviz.api.traces import Trace
from gjviz.features.scripting.step import Step
from gjviz.problem.answer import Result
from gjviz.problem.errors import InputError
from gjviz.problem.model import Problem
from gjviz.solver.rules.own_rule import RuleError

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
