"""Work out the whole text that a redline takes for granted, from what it quotes and what the store holds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from rulestore.importing.passages import Passage, Stored, passages
from rulestore.importing.wording import aligned, likeness

Splice = tuple[int, int, str]

_ALIKE = 0.5


@dataclass(slots=True)
class Restored:
    """The stored text, with the redline's wording wherever the two differ."""

    text: str
    # Passages of the redline that the record does not have, and lines of the record that the redline rules out.
    differences: list[str] = field(default_factory=list)
    # Lines of the record that the redline passes over without an elision.
    skipped: int = 0
    # The differences could not be given a certain place.
    guessed: bool = False


def spliced(text: str, splices: Sequence[Splice]) -> str:
    parts = []
    position = 0
    for start, end, replacement in sorted(splices, key=lambda splice: splice[:2]):
        parts += [text[position:start], replacement]
        position = max(position, end)
    return "".join([*parts, text[position:]]).strip("\n")


def paired(old: Sequence[Passage], new: Sequence[Passage], least: float) -> list[tuple[int, int]]:
    """The passages of two lists that are most alike, in order."""
    if len(old) * len(new) > 40_000:
        keys = ([" ".join(each.words[:2]) for each in side] for side in (old, new))
        return [(a + at, b + at) for equal, a, end, b, _ in aligned(*keys) if equal for at in range(end - a)]
    scores = sorted((-likeness(a.words, b.words), i, j) for i, a in enumerate(old) for j, b in enumerate(new))
    pairs: list[tuple[int, int]] = []
    for score, i, j in scores:
        if -score >= least and all((i - a) * (j - b) > 0 for a, b in pairs):
            pairs.append((i, j))
    return sorted(pairs)


def restore(stored: Stored, before: str) -> Restored:
    quoted = passages(before)
    places = stored.locate(quoted)
    result = Restored(stored.text)
    splices: list[Splice] = []
    firsts = [stored.word_at(line.start) for line in stored.lines]
    excerpted = any(passage.elided for passage in quoted)
    last, word, cursor = -1, 0, 0
    for at in [*sorted(places), len(quoted)]:
        start = places.get(at, len(stored.words))
        while cursor < len(firsts) and firsts[cursor] < word:
            cursor += 1
        held = []
        while cursor < len(firsts) and firsts[cursor] + len(stored.lines[cursor].words) <= start:
            held += [stored.lines[cursor]] * bool(stored.lines[cursor].words)
            cursor += 1
        slot = _Slot(quoted[last + 1 : at], held, _line_end(stored, word), inner=last >= 0 and at < len(quoted))
        splices += slot.settle(result, excerpted)
        last, word = at, start + (len(quoted[at].words) if at < len(quoted) else 0)
    result.text = spliced(stored.text, splices)
    return result


def _line_end(stored: Stored, word: int) -> int:
    if not word:
        return 0
    end = stored.text.find("\n", stored.words[word - 1].end)
    return len(stored.text) if end < 0 else end


@dataclass(slots=True)
class _Slot:
    """What each side has between two passages on which they agree."""

    quoted: Sequence[Passage]
    held: Sequence[Passage]
    offset: int
    inner: bool

    def settle(self, result: Restored, excerpted: bool) -> list[Splice]:
        splices: list[Splice] = []
        i = j = 0
        offset = self.offset
        for a, b in [*paired(self.quoted, self.held, _ALIKE), (len(self.quoted), len(self.held))]:
            inner = self.inner or (i > 0 and a < len(self.quoted))
            splices += self._unpaired(self.quoted[i:a], self.held[j:b], offset, inner and not excerpted, result)
            if a < len(self.quoted):
                splices.append(self._reworded(a, self.held[b]))
                result.differences.append(self.quoted[a].text)
                offset = self.held[b].end
            i, j = a + 1, b + 1
        return splices

    def _reworded(self, at: int, line: Passage) -> Splice:
        """Beside an elision, a passage stands for only that part of the line which it overlaps."""
        passage = self.quoted[at]
        stored = Stored(line.text)
        equal = [each for each in aligned(passage.words, line.words) if each[0]]
        start, end = 0, len(line.text)
        if equal and at > 0 and self.quoted[at - 1].elided and passage.joint == " ":
            start = stored.words[max(equal[0][3] - equal[0][1], 0)].start
        if equal and any(each.elided and each.joint == " " for each in self.quoted[at + 1 : at + 2]):
            end = stored.words[min(equal[-1][4] + len(passage.words) - equal[-1][2], len(stored.words)) - 1].end
            end += line.text[end : end + 1] == passage.text[-1:] and not passage.text[-1].isalnum()
        return line.start + start, line.start + end, passage.text

    @staticmethod
    def _unpaired(
        quoted: Sequence[Passage], held: Sequence[Passage], offset: int, closed: bool, result: Restored
    ) -> list[Splice]:
        elided = any(passage.elided for passage in quoted)
        worded = [passage for passage in quoted if passage.words]
        if not worded and (elided or not closed or not held):
            result.skipped += 0 if elided else len(held)
            return []
        result.differences += [passage.text for passage in worded or held]
        text = "".join(passage.joint + passage.text for passage in quoted if not passage.elided) if worded else ""
        if held and not elided:
            result.guessed |= len(held) > len(worded) and not closed
            start = held[0].start
            return [(start, held[-1].end, text.lstrip("\n ")) if text else (offset, held[-1].end, "")]
        result.guessed |= bool(held) and quoted[0].elided
        if held and quoted[0].elided:
            offset = held[-1].end
        return [(offset, offset, text if offset else text + "\n\n")]
