"""The manual's pages and sections, the one for each pane, and a search among them."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from gjviz.bundled import manual_folder

CONTENTS = "index.md"
_ABOUT = {
    "reference/problems.md": ["Problem"],
    "reference/window.md#the-tableau": ["Tableau"],
    "reference/window.md#the-compact-matrix": ["Compact matrix"],
    "reference/window.md#steps": ["Steps"],
    "reference/window.md#plots": ["Plots", "Objective"],
    "reference/window.md#the-answer": ["Answer"],
    "reference/window.md#the-map": ["Map"],
    "reference/methods.md#the-simplex-tableau": ["Simplex tableau", "Dictionaries", "Revised"],
    "reference/methods.md#by-hand": ["By hand"],
    "reference/methods.md#check-my-working": ["Check my working"],
    "reference/cost-tables.md": ["Table", "Its pair", "Picture", "Summary"],
    "reference/analysis.md#geometry": ["Geometry"],
    "reference/analysis.md#sensitivity": ["Sensitivity"],
    "reference/analysis.md#what-if": ["What if"],
    "reference/analysis.md#the-dual": ["Dual"],
    "reference/integers.md#the-tree": ["Tree"],
    "reference/rules.md#compare-rules": ["Compare rules"],
    "reference/rules.md#experiments": ["Experiments"],
    "reference/rules.md#matrix-lab": ["Matrix lab"],
}
PLACES = {pane: place for place, panes in _ABOUT.items() for pane in panes}
"""The title of a pane or a window → the page and section that are about it."""
_HEADING = re.compile(r"(?ms)^```.*?^```|^#+ ([^\n]+)")
_MARKUP = re.compile(r"!\[.*?\]\(.*?\)|\]\(.*?\)|[\[`*]|^\|[-| ]+\|$", re.MULTILINE)
_IN_HEADING, _BEFORE, _LENGTH = 20, 30, 110


class Section(NamedTuple):
    """The text under one heading, without its markup."""

    page: str
    title: str
    """That of its page."""
    heading: str
    text: str

    @property
    def place(self) -> str:
        return f"{self.page}#{anchor(self.heading)}"

    @property
    def label(self) -> str:
        return " › ".join(dict.fromkeys((self.title, self.heading)))

    def score(self, words: list[str]) -> float:
        """How well it answers a search, or 0 if a word is missing. A heading counts for most."""
        label, text = self.label.casefold(), self.text.casefold()
        counts = [_IN_HEADING * (word in label) + text.count(word) ** 0.5 for word in words]
        phrase = " ".join(words)
        bonus = _IN_HEADING * (phrase in self.heading.casefold()) + 3 * (phrase in text)
        return float(sum(counts) + bonus) if all(counts) else 0

    def excerpt(self, word: str) -> str:
        """Some of its text, from just before a word if that is in it."""
        found = re.search(re.escape(word), self.text, re.IGNORECASE)
        start = self.text.rfind(" ", 0, max(0, found.start() - _BEFORE)) + 1 if found else 0
        shown = self.text[start : start + _LENGTH]
        return "…" * bool(start) + shown + "…" * (start + _LENGTH < len(self.text))


def anchor(heading: str) -> str:
    """What a link calls a heading, as on a git host."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def page_names() -> list[str]:
    """The pages, in the order of the contents."""
    links = re.findall(r"\]\(([\w/-]+\.md)", _text(manual_folder() / CONTENTS))
    return [*dict.fromkeys(links)]


@cache
def sections() -> list[Section]:
    return [section for page in page_names() for section in _sections_of(page)]


def search(query: str) -> list[Section]:
    """The sections that hold every word of a query, the best first."""
    words = query.casefold().split()
    scored = ((section.score(words), section) for section in sections())
    return [section for score, section in sorted(scored, key=lambda each: -each[0]) if score]


def _sections_of(page: str) -> Iterator[Section]:
    text = _text(manual_folder() / page)
    headings = [found for found in _HEADING.finditer(text) if found[1]]
    for found, end in zip(headings, [*(each.start() for each in headings[1:]), None], strict=True):
        yield Section(page, *map(_plain, (headings[0][1], found[1], text[found.end() : end])))


def _plain(markdown: str) -> str:
    return " ".join(_MARKUP.sub("", markdown).replace("|", " ").split())


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")
