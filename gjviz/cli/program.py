"""The `gjviz` program: the command, in a process that is set up to start and end quickly."""

import gc
import os
import sys
from importlib.util import LazyLoader, find_spec, module_from_spec

from gjviz.cli import main as command

_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_UNUSED_PARTS_OF_NUMPY = ("f2py", "testing")


def main() -> int:
    if not (sys.argv[1:] and sys.argv[1] in command.COMMANDS):  # the window sets itself up
        return command.main()
    # Floating-point work is held to one thread, so the others would only be started and stopped.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules and a problem's numbers are many, and none is garbage.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    _defer_unused_numpy()
    status = command.main()
    # A user's rule may have left a file open, which only the last collection would write out.
    if "gjviz.features.scripting.rules" not in sys.modules:
        gc.freeze()
    return status


def _defer_unused_numpy() -> None:
    """Have NumPy's slowest parts load only if they are used. SciPy imports all, by name."""
    import numpy

    for name in _UNUSED_PARTS_OF_NUMPY:
        if name not in vars(numpy) and (spec := find_spec(f"numpy.{name}")) and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            module = sys.modules[spec.name] = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)
