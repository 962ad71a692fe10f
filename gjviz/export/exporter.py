"""From a request to a file, whose suffix gives the format."""

from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from gjviz.display.grid import Grid
from gjviz.export.content import GRIDS, grids, own_trace
from gjviz.export.request import FORMATS, VIEWS, Request
from gjviz.formats.atomic import write_atomically
from gjviz.formats.files import blamed_on
from gjviz.problem.errors import InputError
from gjviz.solver.run import Solution

if TYPE_CHECKING:
    from gjviz.export.picture import Figure

# Each has render(grids or figures, request) -> bytes. It is imported when needed: pictures load Qt.
TABLES = {".csv": "csv", ".xlsx": "xlsx", ".tex": "latex", ".md": "markdown"}
PICTURES = {".png": "png", ".svg": "svg", ".pdf": "pdf"}
STEPPING = {".html": "player", ".gif": "animation"}
"""These have render(solution, request), and show one step after another."""
TEXTS = (".csv", ".tex", ".md")
WORKED = (".pdf", ".tex", ".md")


def export(solution: Solution, request: Request, path: Path) -> None:
    """Raises InputError, and then leaves any old file as it was."""
    with blamed_on(path):
        write_atomically(path, render(solution, request, check_suffix(path)))


def export_grids(tables: Iterable[Grid], request: Request, path: Path) -> None:
    """Likewise for tables that belong to no solve."""
    with blamed_on(path):
        write_atomically(path, render_grids(tables, request, check_suffix(path)))


def check_suffix(path: Path) -> str:
    if path.suffix.lower() not in FORMATS:
        cause = f"unknown kind of export: the name must end in {', '.join(FORMATS)}"
        raise InputError(cause, file=str(path))
    return path.suffix.lower()


def check_choice(solution: Solution, request: Request, suffix: str) -> None:
    if request.view == "tree" and solution.search is None:
        raise InputError("there is no tree: the problem has no integer variables, or is relaxed")
    if suffix in TABLES and request.view not in (*GRIDS, "plot"):
        kinds = ", ".join(PICTURES | STEPPING)
        raise InputError(f"{VIEWS[request.view]} can be exported only as {kinds}")
    if request.slides and suffix != ".pdf":
        raise InputError("slides can be exported only as .pdf")
    if request.view not in GRIDS and (request.selection or request.worksheet):
        raise InputError(f"only the views {', '.join(GRIDS)} have cells to select or leave blank")


def render(solution: Solution, request: Request, suffix: str) -> bytes:
    check_choice(solution, request, suffix)
    try:
        if request.slides:
            return _call("slides", "render", solution, request)
        if request.worked and suffix in WORKED and request.view in GRIDS:
            return _call("worked", "render", solution, request, suffix)
        if suffix in STEPPING:
            return _call(STEPPING[suffix], "render", solution, request)
        if suffix in PICTURES:
            from gjviz.export.figures import figures

            return render_figures(figures(solution, request), request, suffix)
        return render_grids(grids(own_trace(solution, request), request), request, suffix)
    except ArithmeticError:
        raise InputError("rounding led to a step that has no exact tableau") from None


def render_grids(tables: Iterable[Grid], request: Request, suffix: str) -> bytes:
    if suffix in TABLES:
        return _call(TABLES[suffix], "render", tables, request)
    if suffix not in PICTURES:
        raise InputError(f"only a solve can be exported as {suffix}")
    from gjviz.export.picture import panels

    return render_figures(panels(tables, request), request, suffix)


def render_figures(figures: Iterable["Figure"], request: Request, suffix: str) -> bytes:
    return _call(PICTURES[suffix], "render", figures, request)


def _call(module: str, function: str, *arguments: object) -> bytes:
    return bytes(getattr(import_module(f"gjviz.export.{module}"), function)(*arguments))
