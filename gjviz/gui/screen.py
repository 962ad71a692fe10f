"""Whether a window can be shown. Qt aborts the process when it cannot, so this is asked first."""

import os
import sys

from gjviz.gui.system_libraries import check_libraries

_DISPLAY_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")


def has_screen() -> bool:
    """Whether a new process would find somewhere to show a window.

    It raises InputError if there is a screen, but Qt lacks a library to use it.
    """
    check_libraries()
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, _DISPLAY_VARIABLES))


def has_display() -> bool:
    """Whether this process can show a window, which it can if it has a QApplication already."""
    widgets = sys.modules.get("PySide6.QtWidgets")
    return (widgets is not None and widgets.QApplication.instance() is not None) or has_screen()
