"""The phrases of notes as patterns. What each holds is told in resources/words.toml."""

from gjviz.formats import words
from gjviz.formats.words import phrase, spellings, word_start

SENSES = words.SENSES
HEADING = phrase(spellings("heading"))
WITH_DECIMAL_COMMA = phrase(spellings("max", "min", "heading", decimal_comma=True))
MARKS = {
    mark: phrase(spellings(mark.replace("-", "_")))
    for mark in ("integer", "binary", "free", "non-negative", "continuous")
}
PLURAL, EACH, ALL_VARIABLES, AND, FILLER = (
    phrase(spellings(key)) for key in ("plural", "each", "all_variables", "and", "filler")
)
LIMIT, SCALE, SIGN_HEADING, ANSWER, LET = (
    phrase(spellings(key)) for key in ("limit", "scale", "signs", "answer", "let")
)
TITLE, QUANTITY = word_start(spellings("title")), word_start(spellings("quantity"))
INTEGRALITY = phrase(spellings("integer", "binary", "integrality"))
FREEDOM = phrase(rf"{spellings('free')}(?=\W*$|\s(?:vari|in\b))|{spellings('freedom')}")
"""Words that call for a variable with no sign. “Free time” does not."""
