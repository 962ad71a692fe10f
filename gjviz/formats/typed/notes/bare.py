"""Text that is bare mathematics, as gjviz writes it. No pass changes it, so all can be spared."""

import re

from gjviz.cancellation import checkpoint

_NAME = r'(?:[^\W\d_]\w*+|"(?:[^"\\\n]|\\.|(?!))*+")'
_NUMBER = r"[0-9]++(?:\.[0-9]++|/[0-9]++|(?!))?+(?:[eE][-+]?[0-9]++|(?!))?+"
_BREAK = r" *+(?:\n *+|(?!))?+"
_TERM = rf"(?:{_NUMBER} ?+{_NAME}|{_NUMBER}|{_NAME})"
_SUM = rf"-?+{_TERM}(?: [-+](?=\s){_BREAK}{_TERM}|(?!))*+"
_LIMIT = rf"-?+(?:{_NUMBER}|inf)"
_LIST = rf"{_NAME}(?:,{_BREAK}{_NAME}|(?!))*+"
_FORMS = (
    f"(?:max|min) {_SUM}",
    "subject to|bounds",
    f"(?:variables|integer|int|binary) {_LIST}",
    f"{_LIST} (?:free|[<>]= 0)",
    f"(?:{_NAME}: |(?!))?+(?:{_LIMIT} <= )?{_SUM} [<>]?= {_LIMIT}",
)
_STATEMENT = re.compile(rf" *+(?:{'|'.join(_FORMS)})? *+(?:\n|\Z)")


def is_bare(text: str) -> bool:
    place = 0
    while place < len(text) and (statement := _STATEMENT.match(text, place)):
        checkpoint()
        place = statement.end()
    return place == len(text)
