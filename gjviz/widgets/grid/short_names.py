"""Shortening a table's names to fit their headers, so that no two read alike."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache

from gjviz.painting.cell_painter import ShortName

_DERIVED = re.compile(r"(\w)\[(.+)\]")
_INDEXED = re.compile(r".[₀-₉]*[′⁺⁻≤≥]*")
_ENDING = re.compile(r"(?:(?<![0-9₀-₉])[0-9₀-₉]{1,5})?[′⁺⁻≤≥]*$")
_LONGEST_START, _LONGEST_SMALL_START = 30, 8
_CLEARANCE = 2
"""The pixels that keep names in full-size type apart, where there is a choice."""


def short_names(
    names: Mapping[int, str], rooms: Mapping[int, float], width_of: Callable[[ShortName], float]
) -> dict[int, ShortName]:
    """The fullest form of each section's name that fits its room, or else the shortest.

    Different names get different forms.
    """
    rivals, chosen = frozenset(names.values()), {}
    for section, name in names.items():
        room, form = rooms[section], ShortName(name)
        if width_of(form) > room:
            forms = _forms(name, _partings(name, rivals))
            fitting = (f for f in forms if width_of(f) <= room - _CLEARANCE * (not f.small))
            form = next(fitting, None) or min((form, *forms[-1:]), key=width_of)
        chosen[section] = form
    meanings = Counter(form for form, _ in {(chosen[s], name) for s, name in names.items()})
    return {s: form if meanings[form] == 1 else ShortName(names[s]) for s, form in chosen.items()}


@lru_cache(maxsize=512)
def _partings(name: str, rivals: frozenset[str]) -> frozenset[int]:
    """The places in a name's stem at which it parts from each of its rivals."""
    letter, stem = _parts(name)
    others = (other for each, other in map(_parts, rivals) if each == letter and other != stem)
    return frozenset(_shared_start(stem, other) for other in others) - {len(stem)}


@lru_cache(maxsize=512)
def _forms(name: str, kept: frozenset[int]) -> tuple[ShortName, ...]:
    """Ever shorter forms of a name: s[labo…], and then s with "labo" or "lb" in small type.

    Each has the `kept` letters of the stem, and any number that ends it, since y[cut2] must not
    look like y2, nor x12 like x2.
    """
    if not name or _INDEXED.fullmatch(name):
        return ()
    letter, stem = _parts(name)
    ending = _ENDING.search(stem)
    kept |= {*range(*ending.span())} if ending else set()

    def shortened(longest: int, least: int, gap: str) -> Iterator[str]:
        for start in range(min(longest, len(stem)), least - 1, -1):
            places = sorted({*range(start), *kept})
            after = [*places[1:], len(stem)]
            yield "".join(stem[i] + gap * (j > i + 1) for i, j in zip(places, after, strict=True))

    if letter:
        level = (ShortName(f"{letter}[{text}]") for text in shortened(_LONGEST_START, 1, "…"))
        small = (ShortName(letter, text, True) for text in shortened(_LONGEST_SMALL_START, 1, ""))
    else:
        level = (ShortName(text) for text in shortened(_LONGEST_START, 2, "…"))
        small = (ShortName(text[0], text[1:]) for text in shortened(_LONGEST_SMALL_START, 1, "."))
    return *level, *small


def _shared_start(one: str, other: str) -> int:
    """How many characters two texts have in common at the start."""
    differences = (i for i, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differences, min(len(one), len(other)))


@lru_cache(maxsize=512)
def _parts(name: str) -> tuple[str, str]:
    """The letter and the stem of a name such as s[wood]. Any other is all stem."""
    derived = _DERIVED.fullmatch(name)
    return (derived[1], derived[2]) if derived else ("", name)
