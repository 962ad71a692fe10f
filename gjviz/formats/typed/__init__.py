"""Problems as people type or paste them. The grammar is in `statements` and `expressions`."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gjviz.formats.typed.lexer import Token, TokenKind, tokens
    from gjviz.formats.typed.reading import is_plain, parse
    from gjviz.formats.typed.writer import write

__all__ = ["Token", "TokenKind", "is_plain", "parse", "tokens", "write"]
_MODULES = {"is_plain": "reading", "parse": "reading", "write": "writer"}


def __getattr__(name: str) -> object:
    """A public name, imported on first use: the grammar is slow to load, and few files need it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES.get(name, 'lexer')}"), name)
