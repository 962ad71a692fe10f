"""Where the files that ship with gjviz are."""

from pathlib import Path


def resource(*parts: str) -> Path:
    """A path under resources/."""
    return _shipped("resources").joinpath(*parts)


def manual_folder() -> Path:
    return _shipped("docs")


def _shipped(name: str) -> Path:
    """A folder that is inside the package in a wheel, and beside it otherwise."""
    # Not importlib.resources: going by this file's own place cannot reach the copy that an
    # editable install leaves in site-packages, which goes stale.
    package = Path(__file__).resolve().parent
    return package / name if (package / name).is_dir() else package.parent / name
