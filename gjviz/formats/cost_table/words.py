"""The words of a cost table."""

import re

from gjviz.formats.table import cells
from gjviz.formats.table.words import Caption, WordSet, sense_in
from gjviz.formats.words import SENSES, phrase, spellings

_LONG_NUMBER = 16
_UNIT = r"(?: ?[(\[][^()]*[)\]])?"
SUPPLY = Caption(
    rf"(?:total |\w+ (?=capacity|supply))?(?:{spellings('supply')}|a_?i)(?: available)?{_UNIT}"
)
DEMAND = Caption(rf"(?:total |\w+ (?=requirement|demand))?(?:{spellings('demand')}|b_?j){_UNIT}")
TOTAL = Caption(spellings("total"))
OBJECTIVE = WordSet(
    r"z|obj(?:ective)?|(?:unit |total )?(?:profit|cost|revenue|price)s?(?: per unit)?"
    rf"|(?!sales){spellings('gains')}"
)
CORNER = WordSet(
    r".*[/\\].*|from|to|(?:job|task|worker|machine|player|source|origin|plant|person)s?"
    r"|strateg(?:y|ies)|men|desde|von|orige[nm]|origine"
)
_FORBIDDEN = WordSet(r"[-+]? ?(?:m|∞|inf|infinity|\\infty)|-+|x|×")
_KIND_WORDS = {kind: phrase(spellings(kind)) for kind in ("transportation", "assignment", "game")}
_FILLERS = re.compile(
    r"\b(?:problem[ae]?|probl[eè]me|table|d[eio]|the|an?|zero|sum|two|person|costs?|profits?)\b",
    re.I,
)
GAINS = phrase(spellings("gains"))


def is_forbidden(text: str) -> bool:
    return text in _FORBIDDEN


def is_entry(text: str) -> bool:
    """Whether a cell is a number, or the mark of a forbidden cell."""
    if text.startswith("'") and "/" not in text and len(text) < _LONG_NUMBER:
        return False  # only a fraction or a long number needs an apostrophe to stay a number
    return cells.is_number(text) or is_forbidden(text)


def is_edge(text: str) -> bool:
    """Whether a cell heads the supplies or the demands."""
    return text in SUPPLY or text in DEMAND


def kinds_in(text: str) -> list[str]:
    """The kinds of table that a line mentions."""
    return [kind for kind, words in _KIND_WORDS.items() if words.search(text)]


def senses_in(text: str) -> set[bool]:
    """The senses that a line mentions: True for max, and False for min."""
    found = {name == "max" for name, words in SENSES.items() if words.search(text)}
    return found | ({sense} if (sense := sense_in(text)) is not None else set())


def is_heading(text: str) -> bool:
    """Whether a line gives only the kind of table or its sense, and so is no title."""
    rest = _FILLERS.sub("", text)
    for words in (*_KIND_WORDS.values(), *SENSES.values()):
        rest = words.sub("", rest)
    return not re.search(r"\w", rest) and bool(kinds_in(text) or senses_in(text))
