"""Writing a script's problem to a file."""

from os import PathLike
from pathlib import Path

from gjviz.formats import files, typed
from gjviz.formats.kinds import written_kind
from gjviz.formats.saved import SavedFile
from gjviz.methods.table import usual_method
from gjviz.problem.model import Problem
from gjviz.solver.lp.options import Options


def text_of(problem: Problem) -> str:
    """The problem as it was typed, or as gjviz would type it if it was not, or has changed."""
    is_typed = problem.text and typed.parse(problem.text) == problem
    return problem.text if is_typed else typed.write(problem)


def save_problem(problem: Problem, path: str | PathLike[str], form: str | None) -> list[str]:
    kind = written_kind(Path(path), form)
    if kind.write:
        return files.save_problem(Path(path), problem, kind)
    content = SavedFile(text_of(problem), Options(method=usual_method(problem)))
    return files.save_file(Path(path), content, kind)
