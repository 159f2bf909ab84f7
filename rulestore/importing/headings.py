"""Find a document's headings: those that its format marks, and those that only their number gives away."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rulestore.importing.labels import ANNEXES, ELISION, Label, Position, follows, is_title, read_label
from rulestore.importing.readers.blocks import Block

_PAGE_NUMBER = re.compile(r"(?:\s|\.\.|…)\s*\d{1,4}$")
_PARAGRAPH = re.compile(r"\(\d+[a-z]?\)\s")
_RUN_IN = re.compile(r"([A-Z][a-z]{3,}(?:,? (?:[A-Z][\w'’-]+|of|and|or|for|the|to|on|in)){0,6})\. +(?=[A-Z(])")
_OPENING = re.compile(r"[\"“„'‘«(\[*_`]*\s*(\w)")


@dataclass(slots=True)
class Heading:
    block: Block
    label: Label | None
    title: str
    body: list[Block]


def find_headings(blocks: Sequence[Block], excerpt: bool = False) -> tuple[list[Block], list[Heading]]:
    """What comes before the first heading, and each heading with the blocks under it.

    In an excerpt, numbers may jump.
    """
    judge = _Judge(blocks, excerpt)
    front: list[Block] = []
    found: list[Heading] = []
    for at, block in enumerate(blocks):
        label = judge.labels.get(at)
        if label and judge.accepts(at, label):
            found.append(_numbered(block, label))
        elif found and _completes_title(found[-1], block, judge.labels.get(at), judge.styled):
            found[-1].title = f"{found[-1].title} {_unbolded(block.text)}".strip()
        elif block.kind == "heading":
            found.append(Heading(block, None, block.text, []))
        else:
            (found[-1].body if found else front).append(block)
    if not found:
        return _by_type_alone(front)
    return front, found


def _numbered(block: Block, label: Label) -> Heading:
    rest = _unbolded(label.rest) if block.prominent or block.kind == "heading" else label.rest
    if block.kind == "heading" and not (len(rest.split()) > 12 and rest.endswith((".", ";", ":"))):
        return Heading(block, label, rest + label.markers, [])
    if _reads_as_title(block, label):
        return Heading(block, label, " ".join(rest.split()) + label.markers, [])
    first, _, others = rest.partition("\n")
    if is_title(first) and len(first) < 60 and others[:1].isupper():
        return Heading(block, label, first.strip() + label.markers, [replace(block, text=others, kind="text")])
    if (run_in := _RUN_IN.match(rest)) and label.word:
        body = replace(block, text=rest[run_in.end() :], kind="text")
        return Heading(block, label, run_in[1] + label.markers, [body])
    return Heading(block, label, "", [replace(block, text=f"{label.markers} {rest}".strip(), kind="text")])


def _reads_as_title(block: Block, label: Label) -> bool:
    rest = label.rest
    if label.word in ANNEXES:
        rest = rest[:1].upper() + rest[1:]
    elif label.word == "§" and len(label.position) > 1 and len(rest.split()) <= 12 and not re.search(r"\d", rest):
        # The Code of Federal Regulations ends its headings with a stop.
        rest = rest.removesuffix(".")
    elif rest.endswith(":") and len(rest.split()) > 4:
        return False
    if _PARAGRAPH.match(rest):
        return False
    return not rest or is_title(rest) or (block.prominent and len(rest.split()) < 20)


def _completes_title(heading: Heading, block: Block, label: Label | None, styled: bool) -> bool:
    """Whether a block is the title of the number above it, as in "Article 5" over "Fees"."""
    if heading.body or not heading.label or label or block.kind not in ("text", "heading"):
        return False
    text = _unbolded(block.text)
    if block.kind == "heading" and (block.level or 0) > (heading.block.level or 9) and styled:
        return False
    if heading.title.endswith(":") and len(heading.title.split()) == 1 and heading.block.kind != "heading":
        return is_title(text) or text[:1].islower()
    # Under a heading that the format marks, a short line is text unless it is set like a title.
    if heading.block.kind == "heading" and not (block.prominent or block.kind == "heading"):
        return False
    return not heading.title and is_title(text) and not text.endswith(":") and not re.match(r"\(?\w{1,3}[.)]\s", text)


def _unbolded(text: str) -> str:
    return re.sub(r"^(\*\*|__)([^*]+)\1$", r"\2", text)


def _by_type_alone(blocks: list[Block]) -> tuple[list[Block], list[Heading]]:
    """With neither numbers nor heading styles, bold lines are all there is to go by."""
    front: list[Block] = []
    found: list[Heading] = []
    for block in blocks:
        if block.prominent and is_title(title := _unbolded(block.text)):
            found.append(Heading(replace(block, kind="heading", level=1), None, title, []))
        else:
            (found[-1].body if found else front).append(block)
    return front, found


class _Judge:
    """Tells numbered headings from list items, figures, cross-references and the table of contents."""

    def __init__(self, blocks: Sequence[Block], excerpt: bool) -> None:
        self._blocks, self._excerpt = blocks, excerpt
        self.labels = {
            at: label
            for at, block in enumerate(blocks)
            if block.kind in ("text", "heading") and (label := read_label(block.text)) and _may_number(block, label)
        }
        self._contents = _table_of_contents(blocks, self.labels)
        order = [at for at in self.labels if at not in self._contents]
        self._next = {at: self.labels[following] for at, following in zip(order, order[1:], strict=False)}
        self._marked = {self.labels[at].number for at in order if blocks[at].kind == "heading"}
        self.styled = bool(self._marked)
        self._bold = {self.labels[at].number for at in order if blocks[at].prominent}
        self._emphatic = self.styled or sum(blocks[at].prominent for at in order) > 1
        titled = [self.labels[at] for at in order if _reads_as_title(blocks[at], self.labels[at])]
        self._clauses_only = not self.styled and not titled
        self._last: dict[str, Position] = {}
        self._current: Label | None = None
        # The number that the next item of an open list would have, and where its last item was.
        self._list: tuple[int, int] | None = None

    def accepts(self, at: int, label: Label) -> bool:
        block = self._blocks[at]
        if at in self._contents:
            return False
        if block.kind == "heading":
            accepted = True
        elif label.word:
            accepted = self._worded(block, label)
        elif len(label.position) > 1:
            accepted = self._dotted(block, label)
        else:
            accepted = self._single(at, label)
        if accepted:
            if label.word in ANNEXES:
                self._last.clear()
            self._last[label.style], self._current, self._list = label.position, label, None
        elif not label.word and label.value.isdigit():
            self._list = int(label.value) + 1, at
        return accepted

    def _in_sequence(self, label: Label) -> bool:
        last = self._last.get(label.style)
        if self._current and self._current.word and label.position[:-1] == self._current.position:
            return True
        return follows(label.position, last or ()) or (self._excerpt and label.position > (last or ()))

    def _worded(self, block: Block, label: Label) -> bool:
        if not block.prominent and (label.number in self._marked or (self._emphatic and block.text.endswith("."))):
            return False
        if _reads_as_title(block, label):
            return block.prominent or not self.styled or self._in_sequence(label) or label.word in ANNEXES
        cites = (inner := read_label(label.rest)) is not None and (inner.word or not inner.rest[:1].isupper())
        opening = _PARAGRAPH.sub("", label.rest, 1)
        begins = _starts_a_sentence(opening) and not re.match(r"[A-Z]\w*[A-Z]\b.* [a-z]|\w+ [\d.]+ ", opening[:30])
        return begins and not cites and self._in_sequence(label) and label.word not in ANNEXES

    def _dotted(self, block: Block, label: Label) -> bool:
        if label.number in self._marked or (label.rest and not _starts_a_sentence(label.rest)):
            return False
        if label.number in self._bold and not block.prominent and self._emphatic:
            return False
        if self._in_sequence(label):
            return True
        last = self._last.get(label.style)
        if label.rest and _reads_as_title(block, label):
            return block.prominent or not self._emphatic or self._is_near(label.position, last)
        restarts = bool(self._current and self._current.word) and follows(label.position, ())
        return bool(label.rest) and (last is None or restarts or self._is_near(label.position, last))

    @staticmethod
    def _is_near(position: Position, last: Position | None) -> bool:
        """A later sibling, as after a repeal."""
        depth = len(position) - 1
        return last is not None and position[:depth] == last[:depth] and position[depth:] >= last[depth : depth + 1]

    def _single(self, at: int, label: Label) -> bool:
        block = self._blocks[at]
        if block.text[:1].isspace() or (label.rest and not _starts_a_sentence(label.rest)):
            return False
        titled = bool(label.rest) and _reads_as_title(block, label)
        following = self._next.get(at)
        opens = following is not None and not following.word and following.position[:-1] == label.position
        last = self._last.get(label.style, ())
        is_next = follows(label.position, last[:1]) and label.position != last[:1]
        if self._clauses_only:
            return is_next or (self._excerpt and label.position > last)
        if not titled:
            return False
        if block.prominent and (not self.styled or opens or (label.number not in self._marked and is_next)):
            return not (self._current and self._current.word == "article" and not opens)
        if opens and label.position != last[:1]:
            return not self.styled or label.number not in self._marked
        if self._emphatic or self._is_list_item(at, label):
            return False
        under = self._current.word if self._current else ""
        if under in ("article", "§", "rule"):
            return False
        jumps = label.position > last and (self._excerpt or bool(last) and label.position[0][0] - last[0][0] < 4)
        jumps = jumps and (self._list is None or self._list[0] != label.position[0][0])
        return is_next or jumps or (bool(under) and label.position[0][0] == 1)

    def _is_list_item(self, at: int, label: Label) -> bool:
        count = label.position[0][0]
        if self._list == (count, at - 1) and is_title(self.labels[at - 1].rest):
            return True
        following = self.labels.get(at + 1)
        adjacent = following is not None and following.style == label.style and following.position == ((count + 1, ""),)
        return adjacent and count == 1


def _may_number(block: Block, label: Label) -> bool:
    """Rule out amounts, years, dates and names such as X.509."""
    if label.word:
        return True
    counts = [count for count, _ in label.position]
    punctuated = block.text[:60].partition(label.number)[2].lstrip("\\").startswith((".", ":", ")"))
    if len(counts) == 1 and not punctuated and 1900 <= counts[0] <= 2100:
        return False
    if len(counts) == 3 and counts[2] >= 1900 and counts[1] <= 12:
        return False
    if label.style and max(counts) > 99:
        return False
    if block.kind == "heading":
        return True
    if len(counts) == 1 and (block.text.lstrip("*").startswith(label.number + ")") or counts[0] > 999):
        return False
    months = r"(January|February|March|April|May|June|July|August|September|October|November|December) \d{4}\b"
    return counts[0] > 0 and not re.match(rf"{months}|(EUR|USD|GBP|CHF|CET|UTC)\b(?! [A-Z])", label.rest)


def _starts_a_sentence(text: str) -> bool:
    opening = _OPENING.match(text)
    return bool(ELISION.match(text)) or (opening is not None and not opening[1].islower() and not opening[1].isdigit())


def _table_of_contents(blocks: Sequence[Block], labels: dict[int, Label]) -> set[int]:
    """Runs of headings with nothing under them, each of which comes again further on."""
    places: dict[tuple[str, str], list[int]] = defaultdict(list)
    for at, label in labels.items():
        places[label.word, label.value].append(at)

    def words(at: int) -> list[str]:
        rest = labels[at].rest or (blocks[at + 1].text if at + 1 < len(blocks) and at + 1 not in labels else "")
        return re.findall(r"[^\W\d]+", rest[:100].lower())[:2]

    contents: set[int] = set()
    run: list[int] = []
    begun = False
    for at in [*labels, len(blocks) + 9]:
        later = [each for each in places[labels[at].word, labels[at].value][-20:] if each > at] if at in labels else []
        listed = any(words(each) == words(at) for each in later)
        paged = at in labels and bool(_PAGE_NUMBER.search(labels[at].rest))
        if run and not ((listed or paged) and at - run[-1] <= 3):
            numbered = sum(bool(_PAGE_NUMBER.search(labels[each].rest)) for each in run)
            between = [blocks[each] for each in range(run[0], run[-1]) if each not in labels]
            bare = not begun and not any(block.text.endswith(".") for block in between)
            unstyled = all(blocks[each].kind != "heading" for each in run)
            if len(run) > 1 and (numbered * 2 > len(run) or (bare and unstyled)):
                contents.update(run)
            begun, run = True, []
        if listed or (paged and run):
            run.append(at)
    return contents
