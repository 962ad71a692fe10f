"""The manual's examples are run as they stand, and its links and file names are followed."""

import csv
import doctest
import json
import re
import shlex
import textwrap
from fractions import Fraction
from pathlib import Path

import pytest

import gjviz
from gjviz.cli.main import main
from tests.export.reading import pdf_pages, text_of

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *sorted(DOCS.rglob("*.md")))
}
MANUAL = "\n".join(PAGES.values())
SESSIONS = re.findall(r"(?s)```console\n\$ gjviz ([^\n]*)\n(.*?)```", MANUAL)
# All but the synopses, which have capitals for their files, and what changes the desktop.
COMMANDS = [
    line.partition("#")[0].strip()
    for line in re.findall(r"(?m)^ {4}gjviz (\w.*)", MANUAL)
    if not re.search("[A-Z]{3}|^desktop", line)
]


def page(name):
    return PAGES[DOCS / f"{name}.md"]


def block(name, start):
    """The indented block whose first line starts with these words."""
    blocks = re.findall(r"(?m)(?<=\n\n)(?: {4}.*\n)+", page(name))
    [found] = (each for each in blocks if each.lstrip().startswith(start))
    return textwrap.dedent(found)


def links(path):
    """Each file that a page links to or shows, with the heading if it names one."""
    found = re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", PAGES[path])
    return [((path.parent / name).resolve() if name else path, anchor) for name, anchor in found]


def optimum(name):
    return gjviz.solve(gjviz.load(name)).objective


def rows(name):
    return list(csv.DictReader(Path(name).read_text(encoding="utf-8-sig").splitlines()))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {
        "problem.txt": block("guides/paper", "max"),
        "s.csv": "2,-8,1\n4,-6,-3\n-2,6,0\n",
        "bakery.txt": "max 3 bread + 5 cake; 2 bread + 0.5 cake <= 40; cake <= 4",
        "exercise.txt": block("guides/homework", "Minimize"),
        "tableau.txt": block("guides/homework", "basis"),
        "mine.py": block("guides/research", "def rule"),
    }.items():
        Path(name).write_text(text, encoding="utf-8")


@pytest.mark.parametrize(("line", "shown"), SESSIONS, ids=[line for line, _ in SESSIONS])
def test_a_command_prints_what_is_shown(capsys, line, shown):
    assert main(shlex.split(line)) == 0
    pattern = ".*".join(map(re.escape, re.split(r"(?m)^\.\.\.\n", shown)))
    assert re.fullmatch(pattern, capsys.readouterr().out, re.DOTALL)


def check_steps(printed):
    assert "Ratio (last row ÷ q): −1/7" in printed and "Optimal: 7, proved" in printed


def check_slides(_):
    text = text_of(Path("slides.pptx"))
    assert all(words in text for words in ("Simplex", "Iteration 2", "Optimal: 7, proved"))


def check_worksheets(_):
    sheets = pdf_pages(Path("sheet.pdf").read_bytes())
    key = " ".join(pdf_pages(Path("sheet-key.pdf").read_bytes()))
    answers = rows("sheet-answers.csv")
    assert len(sheets) == len(answers) == 3
    for sheet, answer in zip(sheets, answers, strict=True):
        assert f"variant {answer['variant']}," in sheet and "Optimal:" not in sheet
    assert re.findall(r"Optimal: (\S+), proved", key) == [each["objective"] for each in answers]


def check_picture(_):
    text = text_of(Path("p1.svg"))
    assert "Compact matrix S · P1" in text and "8/7" in text


def check_solution(_):
    first, *rest = pdf_pages(Path("solution.pdf").read_bytes())
    assert first.startswith("Problem maximise 2x1 + x2") and "Optimal: 7, proved" in " ".join(rest)


def check_lp(_):
    assert "Maximize" in text_of(Path("plan.lp")) and optimum("plan.lp") == 77


def check_portable_mps(_):
    assert optimum("plan.mps") == -77


def check_workbook(_):
    assert "SUMPRODUCT" in text_of(Path("plan.xlsx")) and optimum("plan.xlsx") == 77


def check_dual(_):
    assert gjviz.solve(gjviz.load("dual.txt")).variables == {"y1": 1, "y2": 1}


def check_runs(_):
    runs = [(each["k"], each["rule"], each["status"]) for each in rows("runs.csv")]
    assert runs == [(k, r, "optimal") for k in ("5", "10") for r in ("mine.py:rule", "dantzig")]


def check_all_rules(_):
    solved = {each["rule"] for each in rows("random.csv") if each["status"] == "optimal"}
    assert solved >= set(re.findall(r"(?m)^\| `([a-z-]+)` \|", page("reference/rules"))) != set()


def check_storage(_):
    [run] = rows("storage.csv")
    assert run["agree"] == "true"
    assert int(run["dictionary_bytes"]) < int(run["compact_bytes"]) < int(run["full_bytes"])


def check_bad_case(_):
    trace = gjviz.load_trace("bad.gjviz")
    assert trace.result.pairs > 2 * (trace.steps[0].k + trace.steps[0].n)


def check_lab(printed):
    report = json.loads(printed)
    assert report["latently_skew"] and report["matrix"][-1] == ["3", "1", "0"]


# By words that only its command has. A new command in the manual needs a line here.
CHECKS = {
    "--steps": check_steps,
    "slides.pptx": check_slides,
    "sheet.pdf": check_worksheets,
    "p1.svg": check_picture,
    "solution.pdf": check_solution,
    "plan.lp": check_lp,
    "plan.mps": check_portable_mps,
    "plan.xlsx": check_workbook,
    "dual.txt": check_dual,
    "runs.csv": check_runs,
    "random.csv": check_all_rules,
    "storage.csv": check_storage,
    "bad.gjviz": check_bad_case,
    "s.csv": check_lab,
}


@pytest.mark.parametrize("line", COMMANDS)
def test_a_command_does_what_is_said(qapp, capsys, line):
    words = shlex.split(line)
    [check] = (CHECKS[word] for word in words if word in CHECKS)
    assert main(words + ["--trials", "1"] * (words[0] == "experiment")) == 0
    check(capsys.readouterr().out)


def test_no_check_has_lost_its_command():
    assert set(CHECKS) <= {word for line in COMMANDS for word in line.split()}


@pytest.mark.parametrize(
    "path", [path for path, text in PAGES.items() if ">>>" in text], ids=lambda path: path.name
)
def test_the_python_examples_give_what_is_shown(qapp, path):
    test = doctest.DocTestParser().get_doctest(PAGES[path], {}, path.name, None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert tried and not failed


@pytest.mark.parametrize(
    ("name", "start", "suffix", "objective"),
    [
        ("guides/homework", "Minimize", "txt", Fraction(17, 5)),
        ("guides/cost-tables", "D1", "txt", 270),
        ("guides/cost-tables", "assignment", "txt", 5),
        ("guides/cost-tables", "game", "txt", 1),
        ("reference/problems", "maximise", "txt", 59),
        ("reference/problems", "Example", "txt", 31),
        ("reference/files", "Maximize", "lp", 58),
        ("reference/files", "max:", "lp", 58),
        ("reference/files", ",", "csv", 7),
    ],
)
def test_an_example_problem_has_its_answer(name, start, suffix, objective):
    Path(f"p.{suffix}").write_text(block(name, start), encoding="utf-8")
    assert optimum(f"p.{suffix}") == objective


def test_every_flag_in_the_manual_exists(capsys):
    for command in re.findall(r"(?m)^ {4}gjviz ([a-z-]+) ", page("reference/command-line")):
        main([command, "--help"])
    flag = r"(?<![\w-])--[a-z][a-z-]*"
    known = set(re.findall(flag, capsys.readouterr().out))
    text = "\n".join(text for path, text in PAGES.items() if path.name != "performance.md")
    assert set(re.findall(flag, text)) - known == set()


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(path):
    broken = []
    for target, anchor in links(path):
        headings = re.findall(r"(?m)^#+ (.*)", PAGES.get(target, ""))
        anchors = [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
        if not target.exists() or anchor not in ("", *anchors):
            broken.append((target, anchor))
    assert not broken


def test_the_contents_link_every_page_and_the_readme_every_guide():
    index = DOCS / "index.md"
    assert {target for target, _ in links(index)} == set(DOCS.rglob("*.md")) - {index}
    linked = {target for target, _ in links(ROOT / "README.md") if target.suffix == ".md"}
    assert linked == {index, *DOCS.glob("guides/*.md")}


def test_every_picture_is_used():
    used = {target for path in PAGES for target, _ in links(path)}
    assert set(DOCS.glob("pictures/*")) - used == set()


def test_the_architecture_names_every_folder_and_only_files_that_exist():
    text, package = page("development/architecture"), ROOT / "gjviz"
    assert all(f"| `{each.parent.name}` |" in text for each in package.glob("*/__init__.py"))
    for name in re.findall(r"`([\w/]+\.py)`", text):
        assert (package / name).exists() or (ROOT / name).exists()
