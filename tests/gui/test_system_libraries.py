import os
import subprocess
import sys
from pathlib import Path

import PySide6
import pytest

from gjviz.gui import system_libraries

QT = Path(PySide6.__file__).parent / "Qt"
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks such libraries")


@pytest.fixture
def broken_qt(tmp_path):
    """A PySide6 whose X11 plugin asks for two libraries that no system has."""
    plugin = tmp_path / "PySide6" / "Qt" / "plugins" / "platforms" / "libqxcb.so"
    plugin.parent.mkdir(parents=True)
    (tmp_path / "PySide6" / "__init__.py").touch()
    (tmp_path / "PySide6" / "Qt" / "lib").symlink_to(QT / "lib")
    content = (QT / "plugins" / "platforms" / "libqxcb.so").read_bytes()
    for name in (b"libxcb-icccm.so.", b"libxcb-keysyms.so."):
        assert name in content
        content = content.replace(name, name.replace(b"xcb", b"xyz"))
    plugin.write_bytes(content)
    return tmp_path


@pytest.mark.parametrize(("program", "status"), [("gjviz", 2), ("gjviz_gui", 1)])
def test_each_missing_library_is_named_before_qt_starts(broken_qt, program, status):
    kept = {k: v for k, v in os.environ.items() if k not in ("QT_QPA_PLATFORM", "WAYLAND_DISPLAY")}
    code = (
        f"import sys; sys.path.insert(0, {str(broken_qt)!r})\n"
        "import gjviz.cli.alert; gjviz.cli.alert.alert = print\n"
        f"from gjviz.cli.launch import {program}; sys.exit({program}())"
    )
    environment = kept | {"DISPLAY": "unused"}
    run = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True)
    assert run.returncode == status and b"Traceback" not in run.stderr
    assert b"without libxyz-icccm.so.4, libxyz-keysyms.so.1." in run.stderr


def test_a_whole_qt_lacks_nothing():
    plugin = QT / "plugins" / "platforms" / "libqoffscreen.so"
    assert plugin.exists() and system_libraries.missing_libraries(plugin) == []


@pytest.mark.parametrize(
    ("tool", "command"),
    [
        ("apt-get", "sudo apt-get install libegl1 libxkbcommon-x11-0 libglib2.0-0"),
        ("dnf", "sudo dnf install 'libEGL.so.1()(64bit)' 'libxkbcommon-x11.so.0()(64bit)'"),
        ("pacman", "with your package manager"),
    ],
)
def test_the_command_suits_the_system(monkeypatch, tool, command):
    monkeypatch.setattr("shutil.which", lambda name: name == tool)
    libraries = ["libEGL.so.1", "libxkbcommon-x11.so.0", "libglib-2.0.so.0", "libgthread-2.0.so.0"]
    assert command in system_libraries.advice(libraries)
