"""Read a redline whose underlining and striking were lost, as they are in text that was copied out of a PDF.

Numbers are repaired where their sequence shows how, and each repair is a doubt. Words are never changed.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from rulestore.importing.labels import ELISION, is_title, read_label
from rulestore.importing.readers.blocks import Block, Side
from rulestore.importing.wording import quoted

_BARE = re.compile(r"\d+(?:\.\d+)+|\d{3,4}")
_PARAGRAPH = re.compile(r"(?:- )?\(?(\d{1,4})\)(?:\((\d{1,2})\))?(?=\s|$)")
_FIGURES = (
    *("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"),
    *("twenty", "thirty", "forty", "fifty", "sixty", "hundred"),
)
_COUNT = rf"(?:\d+|{'|'.join(_FIGURES)})"
_JOINED_WORDS = re.compile(
    r"(there|here|where|with|not|never|over|under|out|for|fore|any|some|every|other|them|work|time|week|market|share)\w+"
)
_SCARS = re.compile(
    rf"""(?<![\w-])-[A-Za-z]\S* | \b([A-Z])(?i:\1)[a-z]*\b(?<!Aaa) | \b[a-z]+[A-Z][a-z]+\b
      | (?<!\S)\S{{0,40}}(?:_\(|=_|__)\S*
      | (?<!\S)\S{{1,40}}\.[:;,](?<!e\.g\..)(?<!i\.e\..)(?<!etc\..) | (?<!\S)\[?\.[A-Z0-9][\w.]* | \ufffd
      | \b(?:\d+|(?!twenty|thirty|forty|fifty|sixty)[a-z]+)-(?:{"|".join(_FIGURES)})\b
      | \b{_COUNT}\ (?:more|less)\ than\b
      | (?:[<≤]|\\leq)[^|]{{0,60}}\b(?:Between|From|More\ than)\ \d[^|]* | Up\ to\ \w+\ [<≤][^|]*""",
    re.VERBOSE,
)


def repaired(blocks: Sequence[Block], side: Side) -> tuple[list[Block], list[str]]:
    doubts: list[str] = []
    return _paragraph_numbers(_headings(_section_numbers(blocks, doubts), doubts), side, doubts), doubts


def _successors(number: str) -> list[str]:
    parts = number.split(".")
    if not all(part.isdigit() for part in parts):
        return []
    return [f"{number}.1", *(".".join([*parts[:at], str(int(parts[at]) + 1)]) for at in reversed(range(len(parts))))]


def _section_numbers(blocks: Sequence[Block], doubts: list[str]) -> list[Block]:
    """Put back the stops that OCR drops: after 2.2, "221" can only be 2.2.1."""
    result = []
    last = ""
    for block in blocks:
        first = block.text.split(maxsplit=1)[0]
        if block.kind == "text" and _BARE.fullmatch(first):
            fitting = [each for each in _successors(last) if each.replace(".", "") == first.replace(".", "")]
            if fitting and first not in fitting:
                doubts.append(f'{block.place}: "{first}" was read as {fitting[0]}.')
                block = replace(block, text=block.text.replace(first, fitting[0], 1))
            last = fitting[0] if fitting else first if "." in first else last
        result.append(block)
    return result


def _headings(blocks: list[Block], doubts: list[str]) -> list[Block]:
    """Where the numbers in a page's margin came out in a heap, give them to the titles that follow."""
    heaped = [block.kind == "text" and bool(re.fullmatch(r"\d+(\.\d+)+", block.text)) for block in blocks]
    result: list[Block] = []
    waiting: list[Block] = []
    orphans: list[int] = []
    numbered = False
    for at, block in enumerate(blocks):
        if heaped[at] and (any(heaped[max(at - 1, 0) : at] + heaped[at + 1 : at + 2])):
            if not numbered:
                _count_back(block.text, orphans, result, doubts)
            waiting.append(block)
            numbered = True
            continue
        if read_label(block.text) and block.text[0].isdigit():
            numbered = True
        elif block.kind == "text" and _stands_alone(block, blocks[at + 1 : at + 2], result[-1:]):
            if waiting:
                number = waiting.pop(0)
                doubts.append(f"{number.place}: {number.text} stands apart, and was given to {quoted(block.text)}.")
                block = replace(block, text=f"{number.text} {block.text}")
            else:
                orphans.append(len(result))
        result.append(block)
    doubts += (f"{block.place}: no heading was found for the number {block.text}." for block in waiting)
    return result


def _stands_alone(block: Block, following: Sequence[Block], previous: list[Block]) -> bool:
    under_a_label = any(len(each.text.split()) <= 2 and each.text.endswith(":") for each in previous)
    if under_a_label or not is_title(block.text) or not block.text[0].isalpha() or re.search(r"\d", block.text):
        return False
    return len(block.text.split()) <= 10 and bool(following) and not following[0].text[0].islower()


def _count_back(first: str, orphans: list[int], blocks: list[Block], doubts: list[str]) -> None:
    """Titles before the first number that survived get the numbers before it."""
    stem, _, last = first.rpartition(".")
    titles = [at for at in orphans if not blocks[at].text.endswith(":")]
    for count, at in zip(range(int(last) - 1, 0, -1), reversed(titles), strict=False):
        block = blocks[at]
        doubts.append(f"{block.place}: {quoted(block.text)} has no number; counting back gives {stem}.{count}.")
        blocks[at] = replace(block, text=f"{stem}.{count} {block.text}")


def _paragraph_numbers(blocks: list[Block], side: Side, doubts: list[str]) -> list[Block]:
    result: list[Block] = []
    starts: dict[int, int] = {}
    last: int | None = 0
    waiting = ""
    for block in blocks:
        found = _PARAGRAPH.match(block.text) if block.kind == "text" else None
        if ELISION.fullmatch(block.text):
            last = None
        elif not found and (label := read_label(block.text)) and len(label.position) > 1:
            starts, last, waiting = {}, 0, ""
        elif not found and waiting and block.text[0].isupper() and result[-1].text.endswith((".", ":")):
            block, waiting = replace(block, text=f"{waiting} {block.text}"), ""
        elif found and ("(" in found[0] or last is None):
            old, last = _read_number(found, last, block.place, doubts)
            if old != last and side == "before" and old in starts:
                # Its old number is taken by now, so the paragraphs that took it are new.
                del result[starts[old] :]
            number, rest = f"({old if side == 'before' else last})", block.text[found.end() :]
            starts[last] = len(result)
            if not rest:
                doubts.append(f"{block.place}: ({last}) stands apart from its text. Check where the paragraph begins.")
                if result and len(result[-1].text) > 50 and result[-1].text[-1] not in ".:":
                    waiting = number
                    continue
            block = replace(block, text=number + rest)
        result.append(block)
    return result


def _read_number(found: re.Match[str], last: int | None, place: str, doubts: list[str]) -> tuple[int, int]:
    """A paragraph's old and new number."""
    digits, shown = found[1], found[0].removeprefix("- ")
    expected = str((last or 0) + 1)
    if found[2] or (last is not None and len(digits) > len(expected) and digits.endswith(expected)):
        old, new = int(digits if found[2] else digits.removesuffix(expected)), int(found[2] or expected)
        doubts.append(f'{place}: "{shown}" was read as ({old}) renumbered to ({new}).')
        return old, new
    if last and int(digits) > last + 1:
        doubts.append(f'{place}: "{shown}" follows ({last}), and was read as ({expected}).')
        return last + 1, last + 1
    if "(" not in shown:
        doubts.append(f'{place}: "{shown}" was read as ({digits}).')
    return int(digits), int(digits)


def suspects(blocks: Sequence[Block], known: Iterable[str]) -> Iterator[str]:
    """Places where old and new words seem to have run together. `known` is the rulebook's other text."""
    text = "\n".join([*(block.text for block in blocks), *known]).lower()
    found = re.findall(r"[^\W\d_]+(?:-[^\W\d_]+)*", text)
    counts = Counter(found)
    pairs = set(zip(found, found[1:], strict=False))
    for block in blocks:
        hits = {each.start(): each[0].strip() for each in _SCARS.finditer(block.text)}
        for word in re.finditer(r"(?<![\w-])([a-z]+(?:-[a-z]+)*)(?![\w-])(?=\W*(\w*))", block.text):
            if counts[word[1]] <= 2 and _is_fused(word[1], word[2].lower(), counts, pairs):
                hits.setdefault(word.start(), word[1])
        if listed := ", ".join(dict.fromkeys(quoted(hits[at]) for at in sorted(hits))):
            yield f"{block.place}: old and new text may have run together in {listed}."
        elif len(block.text) < 4 and not ELISION.fullmatch(block.text) and not _PARAGRAPH.match(block.text):
            yield f"{block.place}: {quoted(block.text)} stands alone, and may be a misread [...] or a page number."
    for is_scrap, run in groupby(blocks, lambda block: len(block.text) < 90 and block.text[-1] not in ".:]"):
        if is_scrap and len(scraps := list(run)) > 8:
            yield f"{scraps[0].place} to {scraps[-1].place}: this looks like a table that has lost its layout."


def _is_fused(word: str, following: str, counts: Counter[str], pairs: set[tuple[str, str]]) -> bool:
    if "-" in word:
        parts = word.split("-")
        # Either half could stand before the next word, as in "trading-exchange day".
        rivals = len(parts) == 2 and all((part, following) in pairs for part in parts)
        counted = any(re.fullmatch(rf"\w{{4,}}s(?:{'|'.join(_FIGURES)})", part) for part in parts)
        unknown = len(parts) > 2 and sum(counts[part] == 0 and len(part) > 5 for part in parts) == 1
        return rivals or counted or (counts[word] == 1 and (unknown or (len(parts) > 3 and "the" not in parts)))
    halves = ((word[:at], word[at:]) for at in range(3, min(len(word), 40) - 2))
    return not _JOINED_WORDS.fullmatch(word) and any(counts[first] and counts[second] for first, second in halves)
