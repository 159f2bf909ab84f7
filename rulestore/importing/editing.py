"""Make a redline's edits in the whole text, leaving alone what it does not show."""

import re
from collections.abc import Sequence

from rulestore.importing.passages import Passage, Stored, folded, passages
from rulestore.importing.restoring import Splice, paired, spliced
from rulestore.importing.wording import Token, aligned, quoted, tokens, words

_BULLET = re.compile(r"[ \t]*[-*+•] +")


def edited(whole: str, before: str, after: str) -> tuple[str, list[str]]:
    """`whole` with the edits that lead from `before` to `after`, and what was doubtful about their places."""
    return _Editor(whole, before, after).run()


class _Editor:
    def __init__(self, whole: str, before: str, after: str) -> None:
        self._stored = Stored(whole)
        self._text = whole
        self._old, self._new = passages(before), passages(after)
        self._places = self._stored.locate(self._old)
        self._latest = self._stored.locate(self._old, latest=True)
        self._splices: list[Splice] = []
        self._doubts: list[str] = []

    def run(self) -> tuple[str, list[str]]:
        old, new = ([" ".join(each.text.split()) for each in side] for side in (self._old, self._new))
        for equal, i, end_i, j, end_j in aligned(old, new):
            if equal:
                continue
            pairs = [(i + a, j + b) for a, b in paired(self._old[i:end_i], self._new[j:end_j], 0.3)]
            for a, b in [*pairs, (end_i, end_j)]:
                self._replace(range(i, a), self._new[j:b])
                if a < end_i and self._is_placed(a):
                    self._reword(a, self._new[b])
                i, j = a + 1, b + 1
        text = re.sub(r"\n{3,}", "\n\n", spliced(self._text, self._splices))
        present = iter(words(text))
        if not self._doubts and not all(word in present for passage in self._new for word in passage.words):
            self._doubts.append("the edits could not all be placed; compare the new text with the redline")
        return text, self._doubts

    def _is_placed(self, at: int) -> bool:
        text = quoted(self._old[at].text)
        if at not in self._places:
            self._doubts.append(f"the edit to {text} has no place in the text on record, and was not made")
        elif self._places[at] != self._latest.get(at):
            self._doubts.append(f"{text} stands more than once in the text on record; the first was taken")
        return at in self._places

    def _span(self, at: int) -> tuple[int, int]:
        """Where a passage stands in the whole text, with the punctuation around its words."""
        stored, passage, first = self._stored, self._old[at], self._places[at]
        last = first + len(passage.words)
        start, end = stored.words[first].start, stored.words[last - 1].end
        floor = max(self._line_start(start), stored.words[first - 1].end if first else 0)
        ceiling = min(self._line_end(end), stored.words[last].start if last < len(stored.words) else len(self._text))
        own = [token for token in tokens(passage.text) if token.is_word]
        lead, trail = passage.text[: own[0].start], passage.text[own[-1].end :]
        if floor == self._line_start(start):
            start = floor
        elif self._text.endswith(lead, floor, start):
            start -= len(lead)
        if ceiling == self._line_end(end):
            end = ceiling
        elif self._text.startswith(trail, end, ceiling):
            end += len(trail)
        return start, end

    def _line_start(self, offset: int) -> int:
        return self._text.rfind("\n", 0, offset) + 1

    def _line_end(self, offset: int) -> int:
        end = self._text.find("\n", offset)
        return len(self._text) if end < 0 else end

    def _replace(self, removed: range, added: Sequence[Passage]) -> None:
        """Take out whole passages and put in others."""
        spans = [self._span(at) for at in removed if self._old[at].words and self._is_placed(at)]
        if any(self._old[at].elided for at in removed) and not any(each.elided for each in added):
            self._doubts.append("an elision is struck out; the text that it stands for was kept")
        added = [each for each in added if not each.elided]
        if added and spans:
            start, end = spans.pop(0)
            self._splices.append((start, end, self._written(added, start)[len(added[0].joint) :]))
        elif added:
            self._insert(removed.start, added)
        for start, end in spans:
            self._remove(start, end)

    def _remove(self, start: int, end: int) -> None:
        """Take the narrower of the two joints along, so that a list or table stays in one piece."""
        left = start - len(self._text[max(start - 4, 0) : start].rstrip(" \n")) - max(start - 4, 0)
        right = len(self._text[end : end + 4]) - len(self._text[end : end + 4].lstrip("\n"))
        if 0 < right < left or not left:
            end += right or self._text.startswith(" ", end)
        else:
            start -= left
        self._splices.append((start, end, ""))

    def _written(self, added: Sequence[Passage], beside: int) -> str:
        """The new passages, with the bullet that the record uses at this place."""
        model = _BULLET.match(self._text, self._line_start(beside))
        own = _BULLET.match(added[0].text)
        parts = []
        for passage in added:
            text, joint = passage.text, passage.joint
            if model and own and text.startswith(own[0]):
                text = model[0].lstrip().rjust(len(own[0])) + text[own.end() :]
            parts.append(joint + text)
        return "".join(parts)

    def _insert(self, at: int, added: Sequence[Passage]) -> None:
        """Put passages in before old passage `at`, next to whichever neighbour the redline shows."""
        earlier = [
            each for each in range(at - 1, max(at - 4, -1), -1) if each in self._places or self._old[each].elided
        ]
        later = [
            each for each in range(at, min(at + 3, len(self._old))) if each in self._places or self._old[each].elided
        ]
        if earlier and earlier[0] in self._places and self._is_placed(earlier[0]):
            end = self._span(earlier[0])[1]
            if rule := re.compile(r"\n\|?[ :|-]*-[ :|-]*(?=\n|$)").match(self._text, end):
                end = rule.end()
                added = [each for each in added if each.words]
            self._append(end, added)
        elif later and later[0] in self._places and self._is_placed(later[0]):
            start = self._span(later[0])[0]
            joint = self._old[later[0]].joint
            if joint != " " and added[-1].text.lstrip()[:2] == self._old[later[0]].text.lstrip()[:2] in ("- ", "| "):
                joint = "\n"
            self._splices.append((start, start, self._written(added, start)[len(added[0].joint) :] + joint))
        elif later and not earlier:
            self._splices.append((0, 0, self._written(added, 0) + "\n\n"))
        else:
            self._append(self._hidden_end(at, added[0]), added)
            if self._text and (later or not earlier):
                self._doubts.append(f"the redline does not show where {quoted(added[0].text)} goes; check its place")

    def _append(self, end: int, added: Sequence[Passage]) -> None:
        text = self._written(added, end)
        continues = self._text[self._line_start(end) : end].lstrip()[:2] == text.lstrip()[:2] in ("- ", "* ", "| ")
        starts_a_table = len(added) > 1 and added[0].text.startswith("|") and not added[1].words
        self._splices.append((end, end, text[1:] if continues and text[:2] == "\n\n" and not starts_a_table else text))

    def _hidden_end(self, at: int, first: Passage) -> int:
        """The end of the text that an elision stands for, or of the table in it if a row is to be added."""
        start = max((self._span(each)[1] for each in self._places if each < at), default=0)
        end = min((self._span(each)[0] for each in self._places if each >= at), default=len(self._text))
        if first.text.startswith("|") and (table := re.compile(r"(\n\|.*)+").search(self._text, start, end)):
            return table.end()
        return len(self._text[:end].rstrip())

    def _reword(self, at: int, passage: Passage) -> None:
        start, end = self._span(at)
        old, new = tokens(self._old[at].text), tokens(passage.text)
        held = [Token(t.text, t.start + start, t.end + start, t.is_word) for t in tokens(self._text[start:end])]
        twins = {
            a + step: held[b + step]
            for equal, a, stop, b, _ in aligned([folded(each) for each in old], [folded(each) for each in held])
            if equal
            for step in range(stop - a)
        }
        for equal, i, end_i, j, end_j in aligned([each.text for each in old], [each.text for each in new]):
            if equal:
                continue
            left = next((twins[each].end for each in range(i - 1, -1, -1) if each in twins), start)
            right = next((twins[each].start for each in range(end_i, len(old)) if each in twins), end)
            since = new[j - 1].end if j else 0
            until = new[end_j].start if end_j < len(new) else len(passage.text)
            removed = [twins[each] for each in range(i, end_i) if each in twins]
            self._splices.append(self._swap(left, right, removed, passage.text[since:until], first=not j))

    def _swap(self, left: int, right: int, removed: list[Token], insertion: str, first: bool) -> Splice:
        """Replace what lies between two words that stay, keeping the record's emphasis and links on either side."""
        gap = self._text[left:right]
        opening = self._text[left : removed[0].start] if removed else gap
        closing = self._text[removed[-1].end : right] if removed else gap
        core = insertion.strip()
        if first and _BULLET.match(opening) and (bullet := _BULLET.match(insertion)):
            return left + len(opening), right, insertion[bullet.end() :]
        if removed and core and not re.search(r"[*_`]|\]\(", core):
            inner = self._text[removed[0].start : removed[-1].end]
            if not re.search(r"[*`]|\]\(", inner):
                lead = _spaced(opening, insertion[: len(insertion) - len(insertion.lstrip())])
                return left, right, lead + core + _spaced(closing, insertion[len(insertion.rstrip()) :])
        closer = re.match(r"[*_`]+(?!\S*\w)|\]\(\S*\)", opening)
        opener = re.search(r"(?<=\s)[*_`\[]+$", closing)
        kept = [each[0] if each and each[0] not in insertion else "" for each in (closer, opener)]
        return left, right, kept[0] + insertion + kept[1]


def _spaced(gap: str, wanted: str) -> str:
    """A gap of the record with its markup, with or without a space as the redline has it."""
    if any(map(str.isspace, gap)) == bool(wanted):
        return gap
    return gap + wanted if wanted else "".join(gap.split())
