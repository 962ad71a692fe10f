"""The ways in which textbooks differ in writing a simplex tableau."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from gjviz.problem.errors import InputError
from gjviz.problem.naming import PLAIN_NAMING, Naming


@dataclass(frozen=True)
class Conventions:
    """How the reader's textbook lays a simplex tableau out, and which signs and names it uses."""

    z_on_top: bool = False
    net_gains: bool = False
    """Whether the costs are cⱼ − zⱼ, in place of zⱼ − cⱼ."""
    min_as_max: bool = False
    """Whether min z is written as max −z."""
    cost_column: bool = False
    """Whether there is a cʙ column, and with it a row of cⱼ."""
    values_left: bool = False
    m_row: bool = False
    """Whether the multiples of M have a row of their own."""
    condensed: bool = False
    """Whether the unit columns are left out, as in Tucker's tableau."""
    slacks: str = PLAIN_NAMING.slacks
    artificials: str = PLAIN_NAMING.artificials
    in_order: bool = PLAIN_NAMING.in_order
    objective: str = PLAIN_NAMING.objective

    @property
    def naming(self) -> Naming:
        return Naming(self.slacks, self.artificials, self.in_order, self.objective, self.min_as_max)

    @property
    def cost_name(self) -> str:
        return "cⱼ − zⱼ" if self.net_gains else "zⱼ − cⱼ"

    def objective_sign(self, maximise: bool) -> int:
        """The sign with which an objective is written."""
        return -1 if self.min_as_max and not maximise else 1

    def cost_sign(self, maximise: bool) -> int:
        """The factor that turns the objective's own zⱼ − cⱼ into the cost that is written."""
        return self.objective_sign(maximise) * (-1 if self.net_gains else 1)


USUAL = Conventions()


class Choice(NamedTuple):
    """One field of `Conventions`, as the window, the command line and the settings offer it."""

    field: str
    flag: str
    title: str
    values: dict[str, tuple[Any, str]]
    """The word that the flag takes → the field's value, and its label in the window."""


def _either(field: str, flag: str, title: str, **labels: str) -> Choice:
    """A choice of two, of which the first is False."""
    words = (word.replace("_", "-") for word in labels)
    return Choice(
        field,
        flag,
        title,
        dict(zip(words, zip((False, True), labels.values(), strict=True), strict=True)),
    )


def _letters(field: str, title: str, letters: str, index: str = "") -> Choice:
    return Choice(field, field, title, {letter: (letter, letter + index) for letter in letters})


CHOICES = (
    _either("z_on_top", "z-row", "Objective row", below="below", top="on top"),
    _either("net_gains", "costs", "Its sign", zj_cj="zⱼ − cⱼ", cj_zj="cⱼ − zⱼ"),
    _either("cost_column", "cost-column", "Costs of the basis", no="not shown", yes="cʙ column"),
    _either("values_left", "values", "Values", right="on the right", left="on the left"),
    _either("m_row", "m-row", "Multiples of M", no="with the costs", yes="in their own row"),
    _either("condensed", "unit-columns", "Unit columns", yes="shown", no="left out (Tucker)"),
    Choice(
        "slacks",
        "slacks",
        "Slacks",
        {"s": ("s", "s₁, s₂"), "S": ("S", "S₁, S₂"), "x": ("x", "further x's")},
    ),
    _letters("artificials", "Artificials", "aAR", "₁"),
    _either("in_order", "numbering", "Numbered", by_row="by their row", in_order="in order"),
    _letters("objective", "Objective", "zZPf"),
    _either("min_as_max", "minimum", "A minimum", as_it_is="as it is", as_max="as max −z"),
)


class Book(NamedTuple):
    """A named set of conventions that many textbooks share."""

    title: str
    conventions: Conventions


BOOKS = {
    "z-below": Book("z row below", USUAL),
    "z-on-top": Book("z row on top", Conventions(True, slacks="x", artificials="R", in_order=True)),
    "cj-zj": Book(
        "cⱼ − zⱼ row",
        Conventions(
            net_gains=True, cost_column=True, artificials="A", in_order=True, objective="Z"
        ),
    ),
    "values-left": Book(
        "Values on the left",
        Conventions(
            min_as_max=True, cost_column=True, values_left=True, artificials="A", in_order=True
        ),
    ),
    "condensed": Book("Condensed", Conventions(condensed=True, m_row=True)),
}
"""Each book by the name that `--book` takes."""


def chosen_conventions(book: str | None, words: Mapping[str, str | None]) -> Conventions | None:
    """The conventions of a book, changed by the word given for each flag. None if none is named."""
    given = {}
    for choice in CHOICES:
        if word := words.get(choice.flag):
            if word not in choice.values:
                raise InputError(f"{choice.flag} must be one of {', '.join(choice.values)}")
            given[choice.field] = choice.values[word][0]
    if book:
        if book not in BOOKS:
            raise InputError(f"book must be one of {', '.join(BOOKS)}")
        return replace(BOOKS[book].conventions, **given)
    # With no book, cj-zj brings its cʙ column.
    return Conventions(**{"cost_column": given.get("net_gains", False)} | given) if given else None
