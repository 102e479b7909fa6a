"""Bold and subscripts inside plain strings.

The marks are control characters, which the parser refuses in any input, so users' text cannot carry them.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

_BOLD, _SUBSCRIPT = "\x01", "\x02"
_MARK = re.compile(f"([{_BOLD}{_SUBSCRIPT}])")


class Span(NamedTuple):
    text: str
    bold: bool
    subscript: bool


def bold(text: str) -> str:
    return f"{_BOLD}{text}{_BOLD}"


def sub(symbol: str, subscript: str) -> str:
    return f"{symbol}{_SUBSCRIPT}{subscript}{_SUBSCRIPT}"


def with_subscripts(formula: str) -> str:
    """A formula whose subscripts are in braces, marked. It must hold no user's text."""
    return re.sub("[{}]", _SUBSCRIPT, formula)


def spans(text: str) -> Iterator[Span]:
    is_bold = is_subscript = False
    for part in _MARK.split(text):
        if part == _BOLD:
            is_bold = not is_bold
        elif part == _SUBSCRIPT:
            is_subscript = not is_subscript
        elif part:
            yield Span(part, is_bold, is_subscript)
