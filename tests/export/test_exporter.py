import os
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
from PIL import Image

from gjviz.cli.main import main
from tests.export.reading import pdf_pages

pytestmark = pytest.mark.usefixtures("qapp")
TEXT = 'max 2 "=1+1" + "<b>a_b&c"\n"50%": "=1+1" + "<b>a_b&c" <= 5\n'
TEXT += '"α|</script>": 2 "=1+1" <= 5\nint "=1+1"'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("p.txt").write_text(TEXT, encoding="utf-8")


def export(line):
    return main(["export", "p.txt", "-o", *line.split()])


def run(tool, *words):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is absent")
    done = subprocess.run(
        [tool, *words], capture_output=True, text=True, errors="replace", timeout=120
    )
    assert done.returncode == 0, done.stdout[-2000:]
    return done.stdout


@pytest.mark.parametrize(
    ("view", "words"),
    [
        ("full", "Tableau [M q]"),
        ("compact", "Compact matrix S"),
        ("simplex", "Simplex tableau"),
        ("plot", "Ratio"),
        ("geometry", "objective 15/2"),
        ("map", "S + β·(last row)"),
        ("tree", "0 root 15/2"),
    ],
)
def test_each_view_is_a_picture_that_is_grey_when_print_safe(view, words):
    assert export(f"o.png --view {view} --print-safe") == export(f"o.pdf --view {view}") == 0
    [page] = pdf_pages(Path("o.pdf").read_bytes())
    assert words in page
    _, saturation, value = Image.open("o.png").convert("HSV").split()
    assert value.getextrema()[0] < 100
    assert saturation.getextrema()[1] == 0


@pytest.mark.parametrize(
    "options", ["--step all", "--step all --worksheet", "--view simplex --standalone"]
)
def test_latex_compiles(options):
    assert export(f"o.tex {options}") == 0
    run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "o.tex")
    assert "U+" not in run("pdftotext", "o.pdf", "-")


def test_a_worked_solution_has_the_answer_and_a_worksheet_does_not():
    assert export("o.pdf --step all") == export("w.md --step all --worksheet") == 0
    worksheet = Path("w.md").read_text(encoding="utf-8")
    assert (
        "Pivot in row" in worksheet and "Optimal:" not in worksheet and r"\<b\>a\_b\&c" in worksheet
    )
    text = run("pdftotext", "o.pdf", "-")
    assert all(
        words in text for words in ("Standard form", "Branch and bound", "Optimal: 7", "<b>a_b&c")
    )


def test_a_workbook_and_a_gif_have_a_sheet_and_a_frame_for_each_step():
    assert export("o.xlsx --step pairs") == export("o.gif --step P0-P1") == 0
    book = openpyxl.load_workbook("o.xlsx")
    assert book.sheetnames[:2] == ["Node 0 · P0", "Node 0 · P1"]
    names = [cell for row in book["Node 0 · P0"] for cell in row if cell.value == "=1+1"]
    assert {cell.data_type for cell in names} == {"s"}
    assert Image.open("o.gif").n_frames == 3


@pytest.mark.parametrize("name", ["{=1+1}", "<r>a&b</r>", "http://a.b", "12", "#N/A"])
def test_a_name_stays_text_in_a_workbook(name):
    Path("p.txt").write_text(f'max "{name}"\n"{name}" <= 5', encoding="utf-8")
    assert export("o.xlsx") == 0
    cells = [cell for row in openpyxl.load_workbook("o.xlsx").active for cell in row]
    assert {(c.data_type, c.hyperlink) for c in cells if c.value == name} == {("s", None)}


def test_the_web_page_steps_by_keys_and_buttons():
    assert export("o.html") == 0
    keys = "new KeyboardEvent('keydown', {key: 'ArrowRight'})"
    with Path("o.html").open("a", encoding="utf-8") as page:
        page.write(f"<script>document.dispatchEvent({keys}); next.click()</script>")
    flags = [
        "headless",
        "disable-gpu",
        "disable-quic",
        "no-first-run",
        "disable-background-networking",
        "disable-component-update",
        "disable-sync",
        "dump-dom",
    ]
    flags += ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    flags.append(f"user-data-dir={Path('profile').absolute()}")
    page = run("chromium", *(f"--{flag}" for flag in flags), Path("o.html").absolute().as_uri())
    assert ">3 of " in page and page.count("<section>") == 1
    assert "&lt;b&gt;a_b&amp;c" in page
