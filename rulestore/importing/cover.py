"""Tell the rule text of a circular from the letter and the form around it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rulestore.importing.headings import Heading, find_headings
from rulestore.importing.labels import ELISION
from rulestore.importing.readers.blocks import Block

_LEGEND = re.compile(
    r"\b(insertions|additions|amendments|deletions|changes|new text|deleted text)\b.{0,30}"
    r"\b(underlined|marked as follows|cross?ed out|struck|strike-?through)",
    re.IGNORECASE,
)
_FIELD = re.compile(r"\**[A-Z][\w’' /-]{2,50}:(\**\s|\**$)")
_SIGN_OFF = re.compile(
    r"(yours (sincerely|faithfully)|sincerely|(kind|best) regards|for (more|further) information)\b", re.I
)


def is_legend(text: str) -> bool:
    """Whether a line explains the marks, which it usually shows on itself."""
    return len(text) < 200 and bool(_LEGEND.search(text) or re.search(r"(insertions|deletions) are\b", text, re.I))


def rule_text(blocks: Sequence[Block]) -> tuple[list[Block], list[Heading]]:
    """The headings of the rules, and whatever stands before them."""
    legend = next((at + 1 for at, block in enumerate(blocks) if is_legend(block.text)), 0)
    front, headings = find_headings(blocks[legend:], excerpt=True)
    if legend and any(heading.label for heading in headings):
        return [*blocks[:legend], *front], headings
    front, headings = find_headings(blocks, excerpt=True)
    start = _restart(front, headings)
    return [*front, *(block for heading in headings[:start] for block in (heading.block, *heading.body))], headings[
        start:
    ]


def _restart(front: list[Block], headings: list[Heading]) -> int:
    """A letter numbers its own points; the rules begin where, after the first elision, the numbers go back."""
    if any(ELISION.fullmatch(block.text) for block in front):
        return 0
    for at, heading in enumerate(headings[:-1]):
        if heading.label and (heading.label.word or len(heading.label.position) > 1):
            break
        if any(ELISION.fullmatch(block.text) for block in heading.body):
            last, following = heading.label, headings[at + 1].label
            return at + 1 if last and following and following.position <= last.position else 0
    return 0


def closing(last: Heading, edited: set[int], held: str) -> list[Block]:
    """The signature or the form fields under the last provision. `edited` holds the origins of marked blocks."""
    start = max((at + 1 for at, block in enumerate(last.body) if block.origin in edited), default=0)
    for at, block in enumerate(last.body[start:], start):
        fields = sum(bool(_FIELD.match(each.text)) for each in last.body[at : at + 4])
        opens = _SIGN_OFF.match(block.text) or (_FIELD.match(block.text) and fields >= 3)
        if opens and block.text[:20] not in held:
            return [each for each in last.body[at:] if each.kind != "note"]
    return []


def without(headings: list[Heading], blocks: Sequence[Block]) -> list[Heading]:
    origins = {block.origin for block in blocks}
    return [
        replace(heading, body=[block for block in heading.body if block.origin not in origins or block.kind == "note"])
        for heading in headings
    ]
