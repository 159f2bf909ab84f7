"""Decide whether a hyphen at the end of a line belongs to the word, from how the document spells it elsewhere."""

import re
from collections import Counter
from collections.abc import Iterable

from rulestore.importing.readers.marks import unmarked

_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_HEAD = re.compile(r"(\S*?)([^\W\d_]*)[-\u2010\xad]$")
_CONJUNCTIONS = frozenset(["and", "or", "to", "und", "oder", "bzw", "et", "ou"])
_PREFIXES = frozenset(["non", "self", "cross", "half", "third", "well"])


class Spelling:
    """The words of one document, and whether its typesetter breaks words at all."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._words: set[str] = set()
        breaks = []
        head = None
        for line in lines:
            line = unmarked(line).strip()
            words = _WORD.findall(line.lower())
            if head and words:
                breaks.append((head, words.pop(0).split("-")[0]))
            found = _HEAD.search(line[-80:]) if line.endswith(("-", "\u2010", "\xad")) else None
            head = found[2].lower() if found else None
            for word in words[:-1] if head else words:
                parts = word.split("-")
                self._words.update(parts, map("-".join, zip(parts, parts[1:], strict=False)))
        known = Counter(self._attested(*pair) for pair in breaks)
        self._breaks_words = known[""] > 0 or known["-"] < 3

    def join(self, first: str, second: str) -> str:
        """Two lines of a paragraph as one."""
        end = unmarked(first[-90:])
        found = _HEAD.search(end) if end.endswith(("-", "\u2010", "\xad")) else None
        if not found or not (found[1] or found[2]):
            last = end.rsplit(" ", 1)[-1]
            return first + ("" if "://" in last and last.endswith(("/", "_")) and "/" in second[:40] else " ") + second
        cut = first.rindex(end[-1])
        return first[:cut] + self._hyphen(found, unmarked(second[:80])) + first[cut + 1 :] + second

    def _hyphen(self, found: re.Match[str], following: str) -> str:
        if found[0].endswith("\xad"):
            return ""
        word = _WORD.match(following)
        head, tail = found[2].lower(), word[0].split("-")[0] if word else ""
        if tail in _CONJUNCTIONS and word and word[0] == tail and head + tail not in self._words:
            return "- "
        if not head or not tail or (tail[0].isupper() and not found[2].isupper()):
            return "-"
        tail = tail.lower()
        if (attested := self._attested(head, tail)) is not None:
            return attested
        two_words = len(head) > 2 and len(tail) > 2 and head in self._words and tail in self._words
        compound = two_words or head in _PREFIXES or "-" in found[1] or "/" in found[1]
        return "" if self._breaks_words and not compound else "-"

    def _attested(self, head: str, tail: str) -> str | None:
        return "-" if f"{head}-{tail}" in self._words else "" if head + tail in self._words else None
