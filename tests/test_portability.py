"""What differs on other systems, as far as it can be tried on this one."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

from gjviz.export import picture

TEXT = "max 2 Stühle + 桌子\nHolz: Stühle + 桌子 <= 5\nStühle <= 2\n"


@pytest.mark.parametrize("console", ["cp1252", "cp437", "ascii"])
def test_no_command_relies_on_the_systems_encoding(tmp_path, console):
    folder = tmp_path / "mine & yours"
    folder.mkdir()
    (folder / "p.txt").write_bytes(TEXT.replace("\n", "\r\n").encode("utf-16"))
    strict = ["-X", "warn_default_encoding", "-W", "always::EncodingWarning"]

    def run(line):
        done = subprocess.run(
            [sys.executable, *strict, "-m", "gjviz", *line.split()],
            cwd=folder,
            env={**os.environ, "PYTHONIOENCODING": console},
            capture_output=True,
            check=True,
        )
        warned = [each for each in done.stderr.splitlines() if b"EncodingWarning" in each]
        assert not [each for each in warned if b"site-packages" not in each]
        return done.stdout.decode(console)

    run("convert p.txt p.gjviz")
    assert json.loads(run("solve p.gjviz --json"))["variables"] == {"Stühle": "2", "桌子": "3"}
    assert "Optimal: 7" in run("solve p.txt --steps")
    assert "GJ" in run("lab --help")
    run("export p.txt -o p.html")
    assert "桌子" in (folder / "p.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("system", "platform"), [("win32", "windows"), ("darwin", "offscreen")])
def test_pictures_are_drawn_where_there_are_fonts(monkeypatch, system, platform):
    application = mock.Mock(**{"instance.return_value": None})
    monkeypatch.setattr(picture, "QApplication", application)
    monkeypatch.setattr(sys, "platform", system)
    picture.start_qt()
    application.assert_called_once_with(["gjviz", "-platform", platform])


def test_every_possessive_group_ends_in_a_branch_that_fails():
    """See the docstring of gjviz.formats."""
    unguarded = re.compile(r"(?<!\|\(\?!\))\)[*+?]\+")
    sources = Path(picture.__file__).parents[1].rglob("*.py")
    assert not [p.name for p in sources if unguarded.search(p.read_text(encoding="utf-8"))]
