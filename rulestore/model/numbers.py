"""Provision numbers: how they are matched, nested and sorted.

The index stores `key(number)` and provision ids are derived from it, so its results are part of the stored format.
"""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

MAX_LENGTH = 300

_PLAIN = re.compile(r"[0-9]+(\.[0-9]+)*(\([0-9a-z]+\))*")
_ABBREVIATION = re.compile(r"\b(art|app|ch|chap|no|nr|par|para|pt|reg|sch|sec|sect)\.\s*(?=\w)", re.I)
_SEGMENT = re.compile(r"\s*\([^()]*\)|\.?[^.(]+|.", re.S)
_ROMAN = re.compile(r"(?=.)(xc|xl|l?x{0,3})(ix|iv|v?i{0,3})")
_ROMAN_DIGITS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100}
_COUNTED_IN_ROMAN = ("part", "chapter", "title", "book", "article", "art", "section", "division", "subpart")
_PUNCTUATION = {"(": "B", ".": "C", ")": "A"}


def tidy(number: str) -> str:
    """A number as it is shown: single spaces, no closing dot, and `2.6.7 (3)` as `2.6.7(3)`."""
    number = " ".join(number.split())
    return re.sub(r"(?<=[\d)]) (?=\(\w{1,4}\))", "", number).removesuffix(".").rstrip()


@lru_cache(maxsize=1 << 16)
def key(number: str) -> str:
    """The form in which numbers are compared, without regard to case or spacing."""
    if _PLAIN.fullmatch(number):
        return number
    folded = " ".join(unicodedata.normalize("NFKC", number).casefold().split())
    folded = _ABBREVIATION.sub(r"\1 ", folded)
    return re.sub(r" ?([^\w ]) ?|(?<=[^\W\d]) (?=\d)", lambda match: match[1] or "", folded).rstrip(". ")


def segments(number: str) -> list[str]:
    """The levels of a number, each with its own dot or brackets: `2`, `.6`, `(3)`."""
    # The dot of "Art. 7" opens no level.
    masked = _ABBREVIATION.sub(lambda match: match[0].replace(".", " "), number)
    return [number[match.start() : match.end()] for match in _SEGMENT.finditer(masked)]


def parent_of(number: str) -> str | None:
    """The number that `number` falls under, whether or not that is on record."""
    return "".join(segments(number)[:-1]).rstrip() or None


@lru_cache(maxsize=1 << 16)
def ancestors(number_key: str) -> tuple[str, ...]:
    """The keys above a key, nearest first."""
    parts = _SEGMENT.findall(number_key)
    return tuple("".join(parts[:depth]) for depth in range(len(parts) - 1, 0, -1))


def is_under(number_key: str, root_key: str) -> bool:
    """Whether a key is the root's, or lies anywhere below it."""
    return number_key == root_key or root_key in ancestors(number_key)


def carried(number: str, old_root: str, new_root: str) -> str:
    """What `number` becomes when the section above it is renumbered."""
    return new_root + "".join(segments(number)[len(segments(old_root)) :])


@lru_cache(maxsize=1 << 17)
def sort_key(number: str) -> str:
    """Natural order: 2.6.9 before 2.6.10, paragraphs before subsections, figures before words.

    It is one string, which sorts many times faster than a tuple of its parts would.
    """
    tokens = re.findall(r"[0-9]+|[^\W\d]+|\S", key(number))
    parts = []
    for at, token in enumerate(tokens):
        if token in _PUNCTUATION:
            parts.append(_PUNCTUATION[token])
        elif token.isascii() and token.isdigit():
            figure = token.lstrip("0")
            parts.append(f"E{chr(len(figure))}{figure}{chr(len(token))}")
        elif _counts_in_roman(token, tokens[max(0, at - 3) : at]):
            parts.append(f"G{chr(_roman(token))}")
        else:
            # In brackets, (aa) follows (z).
            repeated = at and tokens[at - 1] == "(" and len(set(token)) == 1
            parts.append(f"F{chr(len(token) if repeated else 99)}{token}\0")
    return "".join(parts)


def _counts_in_roman(token: str, before: list[str]) -> bool:
    """(i) is a letter after (h) but a numeral under (a). Annex I to X sort alike either way, bar IX."""
    if not (before and _ROMAN.fullmatch(token)):
        return False
    return (before[1:] == [")", "("] and before[0].isalpha()) or before[-1] in _COUNTED_IN_ROMAN


def _roman(numeral: str) -> int:
    values = [_ROMAN_DIGITS[digit] for digit in numeral]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))
