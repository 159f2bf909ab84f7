"""What a search matches: words, without regard to case or accents, in titles, text and cells.

The full-text index holds `words()` of each wording, so its results are part of the stored format.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from rulestore.errors import InputError
from rulestore.model.figures import Data, decode, spell
from rulestore.model.provision import Provision
from rulestore.model.tables import is_rows

MAX_QUERY = 500
_WORD = re.compile(r"[^\W_]+")
_ASCII_FOLDED = "".join(letter.lower() if letter.isalnum() else " " for letter in map(chr, range(128)))
# Letters whose accent Unicode does not separate from them, and the soft hyphen, which splits no word.
_STROKED = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "\xad": None})


def words(text: str) -> list[str]:
    """Runs of letters and digits, in lower case and without accents."""
    if not text.isascii():
        text = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold()).translate(_STROKED)
        return _WORD.findall("".join(letter for letter in text if not unicodedata.combining(letter)))
    return text.translate(_ASCII_FOLDED).split()


def _cells(value: Any) -> Iterator[str]:
    for item in value.values() if isinstance(value, dict) else value:
        if isinstance(item, dict | list):
            yield from _cells(item)
        else:
            yield item if isinstance(item, str) else spell(item)


def passages(title: str, text: str, data: str | None) -> list[str]:
    """The title, the text and each cell of a wording whose data is JSON text."""
    return [title, text, *(_cells(decode(data)) if data else ())]


class Query(NamedTuple):
    """Each term must occur. A term such as "mid-curve" or "2.6.7" is its words in a row, whatever separates them."""

    terms: tuple[tuple[str, ...], ...]

    @classmethod
    def of(cls, text: str) -> Query:
        if len(text) > MAX_QUERY:
            raise InputError(f"A search is limited to {MAX_QUERY} characters.")
        if not text.strip():
            raise InputError("Give some words to search for.")
        return cls(tuple(dict.fromkeys(filter(None, (tuple(words(term)) for term in text.split())))))

    @staticmethod
    def is_stem(word: str) -> bool:
        """Whether a word also matches longer ones, as "strike" does "strikes". Codes and figures never do."""
        return len(word) > 3 and word.isalpha()

    def found_in(self, passage: str) -> set[tuple[str, ...]]:
        spaced = f" {' '.join(words(passage))} "
        return {term for term in self.terms if f" {' '.join(term)}{'' if self.is_stem(term[-1]) else ' '}" in spaced}

    def matches(self, title: str, text: str, data: str | None) -> bool:
        return len(set().union(*map(self.found_in, passages(title, text, data)))) == len(self.terms)


def hits(provision: Provision, text: str) -> list[str]:
    """The lines, values and rows of a provision in which some term of a search occurs."""
    query = Query.of(text)
    found = [line.strip() for line in (provision.title, *provision.text.split("\n")) if query.found_in(line)]
    data: Data = provision.data or {}
    for name, value in data.items():
        for item in value if value and is_rows(value) else [{name: value}]:
            if any(map(query.found_in, _cells(item))):
                found.append(spell(item))
    return found
