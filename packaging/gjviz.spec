"""PyInstaller's recipe for dist/gjviz, and on macOS for dist/gjviz.app too."""

import re
import sys
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

from gjviz import __version__

ROOT = Path(SPECPATH).parent
UNUSED_MODULES = [
    *("PIL.AvifImagePlugin", "PIL.ImageCms", "PIL.ImageQt", "PIL.ImageTk"),
    *("PIL.WebPImagePlugin", "PIL._avif", "PIL._imagingcms", "PIL._imagingft", "PIL._webp"),
    *("PySide6.QtDBus", "PySide6.QtNetwork", "pyqtgraph.examples", "pyqtgraph.opengl"),
    *("scipy.integrate", "scipy.interpolate", "scipy.ndimage", "scipy.optimize"),
    *("scipy.spatial", "scipy.stats"),
    *("_distutils_hack", "pkg_resources", "setuptools", "swiglpk"),
    *("curses", "readline", "sqlite3", "ssl", "_hashlib", "tkinter"),
]
# Qt's translations, software OpenGL, and plugins for devices and pictures that gjviz never meets.
UNUSED_QT = re.compile(
    r"PySide6/(.*/)?(translations/|opengl32sw"
    r"|plugins/(egldeviceintegrations|generic|networkinformation|tls)/"
    r"|plugins/platforms/(lib)?q(direct2d|eglfs|linuxfb|minimal|vkkhrdisplay|vnc)"
    r"|plugins/platformthemes/libqgtk"
    r"|plugins/platforminputcontexts/.*virtualkeyboard"
    r"|plugins/imageformats/(?!(lib)?qsvg))"
)


def icon():
    """The icon as a PNG file, which PyInstaller converts. A Linux program holds no icon."""
    if sys.platform not in ("win32", "darwin"):
        return None
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    image = QImage(1024, 1024, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(ROOT / "resources" / "icons" / "app.svg")).render(painter)
    path = str(Path(workpath) / "gjviz.png")
    image.save(path)
    return path


def linked_from(names, links):
    """These libraries, with all that they link to, directly or not."""
    found = set(names)
    while more := {each for name in found for each in links.get(name, ())} - found:
        found |= more
    return found


def unused_libraries(binaries):
    """The file names of Qt's unused plugins, and of what only they link to, such as all of GTK."""
    links = {
        Path(name).name: {Path(each).name for each, _ in get_imports(source)}
        for name, source, kind in binaries
        if kind != "SYMLINK"
    }
    plugins = {Path(name).name for name, *_ in binaries if UNUSED_QT.match(Path(name).as_posix())}
    doubtful = linked_from(plugins, links)
    return doubtful - linked_from(links.keys() - doubtful, links)


def wanted(analysis):
    """The files to ship, less Qt's unused parts and pip's note of the checkout's path."""
    unused = unused_libraries(analysis.binaries) | {"direct_url.json"}
    return [
        (name, *rest)
        for name, *rest in analysis.binaries + analysis.datas
        if not (UNUSED_QT.match(Path(name).as_posix()) or Path(name).name in unused)
    ]


analysis = Analysis(
    [str(ROOT / "packaging" / "start.py")],
    pathex=[str(ROOT)],
    hiddenimports=[
        # Subcommands, panes, formats and exporters are imported by name.
        *collect_submodules("gjviz", lambda name: name != "gjviz.__main__"),
        # PyInstaller cannot see what its compiled modules import.
        *collect_submodules("flint", lambda name: not name.startswith("flint.test")),
    ],
    datas=[
        *((str(ROOT / name), f"gjviz/{name}") for name in ("resources", "docs")),
        # Their templates. The sources too, since they find those by a path through their own folders.
        *collect_data_files("docx", include_py_files=True),
        *collect_data_files("pptx", include_py_files=True),
        *copy_metadata("gjviz", recursive=True),  # the version, and each package's licence
    ],
    runtime_hooks=[str(ROOT / "packaging" / "early_interrupt.py")],
    excludes=UNUSED_MODULES,
)
modules, picture = PYZ(analysis.pure), icon()
programs = [
    EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=picture)
    for name, console in (("gjviz", True), ("gjviz-gui", False))
]
folder = COLLECT(*programs, wanted(analysis), name="gjviz")

if sys.platform == "darwin":
    DOCUMENT = "org.gjviz.problem"
    BUNDLE(
        folder,
        name="gjviz.app",
        icon=picture,
        bundle_identifier="org.gjviz.gjviz",
        version=__version__,
        info_plist={
            # PyInstaller would choose between the two programs by their order.
            "CFBundleExecutable": "gjviz-gui",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "gjviz problem",
                    "CFBundleTypeRole": "Editor",
                    "LSHandlerRank": "Owner",
                    "LSItemContentTypes": [DOCUMENT],
                }
            ],
            "UTExportedTypeDeclarations": [
                {
                    "UTTypeIdentifier": DOCUMENT,
                    "UTTypeDescription": "gjviz problem",
                    "UTTypeConformsTo": ["public.json"],
                    "UTTypeTagSpecification": {"public.filename-extension": ["gjviz"]},
                }
            ],
        },
    )
