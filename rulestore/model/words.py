"""Which words changed between two texts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from os.path import commonprefix
from typing import Literal, NamedTuple

# A figure such as 1,000.50 or a number such as 2.6.7 is one word. Each word carries the space before it.
_WORD = re.compile(r"\s*(?:\w+(?:[.,:/'’-]\w+)*|\S)|\s+")
# Past this many pairs to compare, difflib is allowed to skip the commonest words, which keeps it quick.
_THOROUGH = 4_000_000


class Run(NamedTuple):
    """Words that stayed, went or came. The "same" and "removed" runs spell the old text; "same" and "added" the new."""

    kind: Literal["same", "removed", "added"]
    text: str

    def to_dict(self) -> dict[str, str]:
        return {"kind": self.kind, "text": self.text}


def _blocks(old: list[str], new: list[str]) -> Iterator[tuple[str, str]]:
    matcher = SequenceMatcher(None, old, new, autojunk=len(old) * len(new) > _THOROUGH)
    for _, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        yield "".join(old[old_start:old_end]), "".join(new[new_start:new_end])


def _pairs(old: str, new: str) -> list[tuple[str, str]]:
    """Lines are matched first, so that the cost of matching words depends on what changed and not on the whole."""
    pairs: list[tuple[str, str]] = []
    for old_lines, new_lines in _blocks(re.findall(r"\n*[^\n]+|\n+", old), re.findall(r"\n*[^\n]+|\n+", new)):
        if old_lines == new_lines:
            pairs.append((old_lines, new_lines))
            continue
        for was, now in _blocks(_WORD.findall(old_lines), _WORD.findall(new_lines)):
            # A lone short word between two replacements is chance, and reads better as part of one.
            if was != now and len(pairs) > 1 and _is_chance(pairs[-2], pairs[-1], (was, now)):
                between, before = pairs.pop(), pairs.pop()
                was, now = before[0] + between[0] + was, before[1] + between[1] + now
            pairs.append((was, now))
    return pairs


def _is_chance(before: tuple[str, str], between: tuple[str, str], after: tuple[str, str]) -> bool:
    lone = between[0] == between[1] and len(between[0]) <= 4 and not re.search(r"[\d|\n]", between[0])
    return lone and before[0] != before[1] and all(before) and all(after)


def changed_words(old: str, new: str) -> tuple[Run, ...]:
    runs: list[Run] = []
    for was, now in _pairs(old, new):
        shared = was if was == now else commonprefix([was[: len(was) - len(was.lstrip())], now])
        for run in (Run("same", shared), Run("removed", was[len(shared) :]), Run("added", now[len(shared) :])):
            if run.text and runs and runs[-1].kind == run.kind:
                runs[-1] = Run(run.kind, runs[-1].text + run.text)
            elif run.text:
                runs.append(run)
    return tuple(runs)
