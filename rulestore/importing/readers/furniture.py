"""Recognise page headers, footers and page numbers."""

import re
from collections import defaultdict
from collections.abc import Sequence

from rulestore.importing.labels import ELISION, read_label
from rulestore.importing.readers.flow import Line
from rulestore.importing.readers.marks import unmarked

PAGE_LABEL = re.compile(r"(?:page|seite)\s+\d+(?:\s*(?:of|von|/)\s*\d+)?|[-–]\s*\d+\s*[-–]", re.IGNORECASE)

_PAGE_NUMBER = re.compile(rf"\d{{1,4}}(?:\s*(?:/|of)\s*\d+)?|[ivx]{{1,6}}|{PAGE_LABEL.pattern}", re.IGNORECASE)
_DEPTH = 4


def without_furniture(pages: Sequence[list[Line]], tolerance: float) -> tuple[list[Line], list[str]]:
    """The lines that are left, and a warning that says which words were taken for headers and footers."""
    dropped: dict[int, Line] = {}
    for edge in (1, -1):
        outer = [page[::edge][:_DEPTH] for page in pages]
        recurring = _recurring(outer, tolerance, edge)
        for lines in outer:
            # Furniture is peeled off from the edge, so that nothing inside the text can be taken for it.
            for depth, line in enumerate(lines):
                text = unmarked(line.text).strip()
                numbered = _PAGE_NUMBER.fullmatch(text) and (len(pages) > 1 or PAGE_LABEL.fullmatch(text))
                apart = depth + 1 == len(lines) or (lines[depth + 1] if edge == 1 else line).spaced
                if not (id(line) in recurring or (numbered and apart)):
                    break
                dropped[id(line)] = line
    texts = (" ".join(unmarked(line.text).split()) for line in dropped.values())
    worded = {re.sub(r"\d+", "", text): text for text in texts if text and not _PAGE_NUMBER.fullmatch(text)}
    return [line for page in pages for line in page if id(line) not in dropped], left_out(list(worded.values()))


def left_out(texts: list[str]) -> list[str]:
    listed = ", ".join(f'"{text[:80]}"' for text in texts[:5]) + (" and others" if len(texts) > 5 else "")
    return [f"Left out as page headers or footers: {listed}."] if texts else []


def _recurring(outer: list[list[Line]], tolerance: float, edge: int) -> set[int]:
    """Lines that stand at the same height on many pages, the same but for a number that counts the pages."""
    groups: dict[tuple[object, ...], dict[int, Line]] = defaultdict(dict)
    for page, lines in enumerate(outer):
        for depth, line in enumerate(lines):
            text = " ".join(unmarked(line.text or " ".join(cell for row in line.rows for cell in row)).split())
            if len(line.rows) > 3 or ELISION.fullmatch(text):
                continue
            height = round(line.top / tolerance) if tolerance else depth
            groups[height, text][page] = line
            label = read_label(text)
            for number in list(re.finditer(r"(?<![\d.])\d{1,4}(?![\d.])", text))[:6]:
                if not (label and number.start() < len(label.number) and (label.word or line.prominent)):
                    groups[height, text[: number.start()], int(number[0]) - page, text[number.end() :]][page] = line
    common = max(2, 0.4 * len(outer))
    found = {id(line) for group in groups.values() if len(group) >= common for line in group.values()}
    if tolerance:
        # A running head changes with the chapter, but stands where no page has text of its own.
        repeated = [line for group in groups.values() if len(group) > 1 for line in group.values()]
        known = {id(line) for line in repeated}
        own = sorted(edge * line.top for lines in outer for line in lines if id(line) not in known)
        limit = own[len(outer) // 4] if len(own) > len(outer) // 4 else float("-inf")
        found |= {id(line) for line in repeated if edge * line.top < limit - 4 * tolerance and not line.rows}
    return found
