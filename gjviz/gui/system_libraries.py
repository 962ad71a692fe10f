"""The libraries that Qt needs from a Linux system, and how to install those that are missing.

Without one, Qt aborts and blames libxcb-cursor0, whichever it was. So the loader is asked first.
"""

import ctypes
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from gjviz.problem.errors import InputError

_NOT_FOUND = re.compile(r"(lib[\w.+-]+\.so[\d.]*)(?: => not found|: cannot open shared object)")
_DEBIAN_NAMES = {"libglib-2.0.so.0": "libglib2.0-0", "libgthread-2.0.so.0": "libglib2.0-0"}
"""The packages that are not named after their library."""
_INSTALL = "Qt cannot start without {names}. To install what is missing, run: {command}"
_FIND = "Qt cannot start without {names}. Install what is missing with your package manager"


def check_libraries(platforms: list[str] | None = None) -> None:
    """Raise InputError if each of these Qt platforms lacks a library. By default, the screen's."""
    spec = find_spec("PySide6") if sys.platform == "linux" else None
    if spec is None or not spec.submodule_search_locations:
        return
    folder, lacking = Path(spec.submodule_search_locations[0], "Qt", "plugins", "platforms"), []
    for platform in platforms or _screen_platforms():
        if not (missing := missing_libraries(folder / f"libq{platform}.so")):
            return
        lacking.append(missing)
    if lacking:
        raise InputError(advice(lacking[0]))


def _screen_platforms() -> list[str]:
    """The platforms that Qt would try, in order."""
    if chosen := os.environ.get("QT_QPA_PLATFORM"):
        return [each.partition(":")[0] for each in chosen.split(";")]
    screens = {"wayland": "WAYLAND_DISPLAY", "xcb": "DISPLAY"}
    return [platform for platform, variable in screens.items() if os.environ.get(variable)]


def missing_libraries(plugin: Path) -> list[str]:
    """The libraries that a plugin needs and the system lacks."""
    if not plugin.exists():  # Qt is laid out otherwise, as by a distribution
        return []
    try:
        ctypes.CDLL(str(plugin))
    except OSError as error:
        said = str(error)  # this names only the first
        with suppress(OSError):
            said += subprocess.run(["ldd", plugin], capture_output=True, text=True).stdout
        return sorted(set(_NOT_FOUND.findall(said)))
    return []


def advice(libraries: list[str]) -> str:
    """A message that names the libraries, with this system's command to install them."""
    names = ", ".join(libraries)
    if shutil.which("apt-get"):
        packages = dict.fromkeys(map(_debian_package, libraries))
        return _INSTALL.format(names=names, command=f"sudo apt-get install {' '.join(packages)}")
    for tool in filter(shutil.which, ("dnf", "zypper")):
        provided = " ".join(f"'{library}()(64bit)'" for library in libraries)
        return _INSTALL.format(names=names, command=f"sudo {tool} install {provided}")
    return _FIND.format(names=names)


def _debian_package(library: str) -> str:
    """The package of a library, by Debian's policy: libxcb-icccm.so.4 is in libxcb-icccm4."""
    name, _, version = library.lower().partition(".so.")
    return _DEBIAN_NAMES.get(library, name + "-" * name[-1].isdigit() + version)
