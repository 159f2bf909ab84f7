"""Find the passages that a redline quotes in the text that the store holds."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rulestore.importing.labels import ELISION
from rulestore.importing.wording import Token, tokens

_OPENS_A_LINE = re.compile(r"\s*(\||[-*+•] |#|\(?\w{1,3}[.)] |\[\^)")
_MOST_PLACES = 40
_LOOK_BACK = 200


@dataclass(frozen=True, slots=True)
class Passage:
    """A paragraph, list item or table row, or the part of one between elisions; or an elision."""

    text: str
    start: int
    # What separates it from the passage before: a space, a line break or an empty line.
    joint: str
    words: tuple[str, ...]
    elided: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def passages(text: str) -> list[Passage]:
    found: list[Passage] = []
    for start, end, joint in _lines(text):
        line = text[start:end]
        if ELISION.search(line) and not any(token.is_word for token in tokens(ELISION.sub(" ", line))):
            found.append(Passage(line, start, joint, (), True))
            continue
        cuts = [each.span() for each in ELISION.finditer(line) if each[0] != "..." or not line.startswith("|")]
        position = 0
        for left, right in [*cuts, (len(line), len(line))]:
            part = line[position:left].rstrip()
            part = part.lstrip() if position else part
            if part:
                words = tuple(folded(token) for token in tokens(part) if token.is_word)
                found.append(Passage(part, start + line.index(part, position), joint, words))
                joint = " "
            if right > left:
                found.append(Passage(line[left:right], start + left, joint, (), True))
                joint = " "
            position = right
    return found


def folded(token: Token) -> str:
    return token.text.casefold()


def _lines(text: str) -> list[tuple[int, int, str]]:
    """The start, end and joint of each line, taking lines that were only wrapped as one."""
    spans: list[tuple[int, int, str]] = []
    for line in re.finditer(r"[^\n]*\S", text):
        joint = "\n\n" if not spans or text.count("\n", spans[-1][1], line.start()) > 1 else "\n"
        alone = ELISION.fullmatch(line[0].strip()) or (spans and ELISION.fullmatch(text, *spans[-1][:2]))
        if joint == "\n" and not alone and not _OPENS_A_LINE.match(line[0]) and " | " not in line[0]:
            spans[-1] = spans[-1][0], line.end(), spans[-1][2]
        else:
            spans.append((line.start(), line.end(), joint))
    return spans


class _Place(NamedTuple):
    first: int
    last: int
    start: int
    end: int
    worth: float


class Stored:
    """A stored text, cut into lines and words."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.lines = passages(text)
        self.words = [token for token in tokens(text) if token.is_word]
        self._folded = tuple(map(folded, self.words))
        self._offsets = [token.start for token in self.words]
        self.breaks = {self.word_at(line.start) for line in self.lines} | {len(self.words)}
        self._index: dict[str, list[int]] = defaultdict(list)
        for at, word in enumerate(self._folded):
            self._index[word].append(at)

    def word_at(self, offset: int) -> int:
        return bisect_left(self._offsets, offset)

    def occurrences(self, words: tuple[str, ...]) -> list[int]:
        shift = min(range(len(words)), key=lambda at: len(self._index.get(words[at], ())))
        starts = (at - shift for at in self._index.get(words[shift], ()) if at >= shift)
        return [start for start in starts if self._folded[start : start + len(words)] == words]

    def locate(self, quoted: Sequence[Passage], latest: bool = False) -> dict[int, int]:
        """The first stored word of each passage that is there word for word, keeping the passages in order.

        Of places that fit equally well it takes the earliest, or with `latest` the last.
        """
        places = [place for run in _runs(quoted) for place in self._places(quoted, run)]
        scores: list[float] = []
        previous: list[int | None] = []
        for at, place in enumerate(places):
            best, source = 0.0, None
            for before in range(max(at - _LOOK_BACK, 0), at):
                other = places[before]
                if other.last < place.first and other.end <= place.start:
                    adjoins = other.end == place.start and not quoted[place.first - 1].elided
                    score = scores[before] + 0.5 * adjoins
                    if score > best or (latest and score == best):
                        best, source = score, before
            scores.append(best + place.worth)
            previous.append(source)
        order = range(len(places))
        step = max(reversed(order) if latest else order, key=scores.__getitem__, default=None)
        found = {}
        while step is not None:
            word = places[step].start
            for at in range(places[step].first, places[step].last + 1):
                if quoted[at].words:
                    found[at] = word
                    word += len(quoted[at].words)
            step = previous[step]
        return found

    def _places(self, quoted: Sequence[Passage], run: list[int]) -> list[_Place]:
        """Where a run of passages fits as a whole, or else where its halves do."""
        words = tuple(word for at in run for word in quoted[at].words)
        # Only beside an elision may a passage begin or end in the middle of a stored line.
        open_start = any(each.elided for each in quoted[max(run[0] - 1, 0) : run[0]])
        open_end = any(each.elided for each in quoted[run[-1] + 1 : run[-1] + 2])
        whole_lines = quoted[run[0]].joint != " ", all(each.joint != " " for each in quoted[run[-1] + 1 : run[-1] + 2])
        found = []
        for start in self.occurrences(words):
            end = start + len(words)
            if (start in self.breaks or open_start) and (end in self.breaks or open_end):
                worth = len(words) + 0.25 * (
                    whole_lines[0] * (start in self.breaks) + whole_lines[1] * (end in self.breaks)
                )
                worth += 0.5 * (run[0] == start == 0) + 0.125 * (run[-1] == len(quoted) - 1 and end == len(self.words))
                found.append(_Place(run[0], run[-1], start, end, worth))
        if found or len(run) == 1:
            return sorted(sorted(found, key=lambda place: -place.worth)[:_MOST_PLACES], key=lambda place: place.start)
        # A page break can cut a paragraph in two, so the run is halved where a sentence ends.
        cuts = [at for at in range(1, len(run)) if quoted[run[at - 1]].text.endswith((".", ":", ";", "|"))]
        middle = min(cuts or range(1, len(run)), key=lambda at: abs(2 * at - len(run)))
        return self._places(quoted, run[:middle]) + self._places(quoted, run[middle:])


def _runs(quoted: Sequence[Passage]) -> list[list[int]]:
    runs: list[list[int]] = [[]]
    for at, passage in enumerate(quoted):
        if passage.elided:
            runs.append([])
        elif passage.words:
            runs[-1].append(at)
    return [run for run in runs if run]
