"""The words that gjviz knows, in every language of resources/words.toml."""

import re
import tomllib
from collections.abc import Iterable
from typing import Any

from gjviz.bundled import resource

HAN = "\u3400-\u9fff"
"""The characters of Chinese, which has no spaces between its words."""
# Folding the case of so many characters would take half a second of each start.
_STARTS = rf"(?-i:(?<![^\W_{HAN}])|(?=[{HAN}]))"
_ENDS = rf"(?-i:(?<=[\W{HAN}])|(?![^\W_{HAN}]|_[^\W_]))"
_LANGUAGES: dict[str, dict[str, Any]] = tomllib.loads(resource("words.toml").read_text("utf-8"))


def spellings(*keys: str, decimal_comma: bool = False) -> str:
    """Any entry under these keys, as a pattern: of all languages, or those with a decimal comma."""
    tables = (t for t in _LANGUAGES.values() if t.get("decimal_comma") or not decimal_comma)
    entries: Iterable[str] = [
        each for table in tables for key in keys for each in table.get(key, ())
    ]
    # The longer first, so that one language's word does not cut another's phrase short.
    either = "|".join(sorted(entries, key=len, reverse=True))
    return "(?:{})".format(either.replace(" ", r"[\x20\t~]+"))


def phrase(pattern: str) -> re.Pattern[str]:
    """The pattern as whole words, in any case."""
    return re.compile(f"{_STARTS}(?:{pattern}){_ENDS}", re.IGNORECASE)


def word_start(pattern: str) -> re.Pattern[str]:
    """The pattern as the start of a word, in any case."""
    return re.compile(f"{_STARTS}(?:{pattern})", re.IGNORECASE)


SENSES = {sense: phrase(spellings(sense)) for sense in ("max", "min")}
