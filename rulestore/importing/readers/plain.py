"""Plain text, as it is typed or as it comes out of a PDF or OCR. Markdown's inline markup and marks are understood."""

import re
from collections import Counter
from dataclasses import replace

from rulestore.importing.labels import is_title, read_label
from rulestore.importing.readers import flow, marks
from rulestore.importing.readers.blocks import SIDES, Document
from rulestore.importing.readers.flow import Line
from rulestore.importing.readers.furniture import PAGE_LABEL, left_out, without_furniture
from rulestore.importing.readers.hyphens import Spelling

_RULE = re.compile(r"[-=_+|:\s]{3,}")
_WRAPS = range(40, 131)


def read_plain(source: str, name: str, redline: bool) -> Document:
    texts = marks.tagged_lines(source, name) if redline else source.split("\n")
    pages = _pages(texts)
    lines, warnings = without_furniture(pages, 0) if len(pages) > 1 else _without_running_heads(pages[0])
    _measure(lines)
    found = flow.paragraphs(lines, Spelling(line.text for line in lines))
    if not redline:
        blocks = flow.blocks(found, None, str)
        return Document(blocks, blocks, warnings, plain=True)
    before, after = (flow.blocks(found, side, str) for side in SIDES)
    return Document(before, after, warnings, plain=not any(marks.has_deletion(text) for text in texts))


def _pages(texts: list[str]) -> list[list[Line]]:
    pages: list[list[Line]] = [[]]
    spaced, bold = True, False
    for number, raw in enumerate(texts, 1):
        for count, text in enumerate(raw.replace("\xa0", " ").split("\f")):
            if count:
                pages.append([])
            bare = marks.unmarked(text).strip()
            if not bare:
                spaced, bold = True, False
                continue
            if _RULE.fullmatch(bare):
                if "|" not in bare and "+" not in bare and not spaced and pages[-1] and "\t" not in pages[-1][-1].text:
                    pages[-1][-1].prominent = spaced = True
                continue
            line = Line(_columns(text), f"line {number}", len(pages), number, len(text) - len(text.lstrip()))
            line.spaced, spaced = spaced, False
            if heading := re.match(r"(#{1,6}) +", line.text):
                line.text, line.level = line.text[heading.end() :], len(heading[1])
            elif bold or re.fullmatch(r"\*\*[^*\s][^*]*(\*\*)?", bare):
                line.text, line.prominent, bold = line.text.replace("**", ""), True, not bare.endswith("**")
            if line.text:
                pages[-1].append(line)
    return [page for page in pages if page] or [[]]


def _columns(text: str) -> str:
    """The line with one tab between columns, whether these were drawn with bars, tabs or spaces."""
    text = text.strip(" ")
    if text.startswith("|") and text.endswith("|") and text.count("|") > 2:
        return "\t".join(cell.strip() for cell in text[1:-1].split("|"))
    if "\t" in text.strip("\t") or text.endswith("\t\t") or marks.unmarked(text).endswith("\t"):
        return text
    return re.sub(r"(?<![.:;?!]) {2,}| {3,}", "\t", text.strip())


def _without_running_heads(lines: list[Line]) -> tuple[list[Line], list[str]]:
    """With no form feeds to go by, a header is a passage that keeps coming back in bold or beside a page number."""
    passages: list[list[Line]] = []
    for line in lines:
        if line.spaced or not passages or PAGE_LABEL.fullmatch(line.text) or PAGE_LABEL.fullmatch(passages[-1][0].text):
            passages.append([])
        passages[-1].append(line)
    texts = [" ".join(line.text for line in passage) for passage in passages]
    keys = [PAGE_LABEL.sub("", text) for text in texts]
    likely = Counter(
        key
        for at, key in enumerate(keys)
        if key.strip()
        and not read_label(key)
        and is_title(key)
        and (
            (passages[at][0].prominent and len(key.split()) > 7)
            or key != texts[at]
            or "" in keys[max(at - 1, 0) : at + 2]
        )
    )
    heads = {key for key, count in likely.items() if count >= 3 or count == 2 == keys.count("")}
    kept: list[Line] = []
    page = 1
    for passage, key in zip(passages, keys, strict=True):
        if key in heads or not key:
            page += 1
        else:
            kept += [replace(line, page=page) for line in passage]
    return kept, left_out(sorted(" ".join(head.split()) for head in heads))


def _measure(lines: list[Line]) -> None:
    """Mark the lines that were broken because the next word did not fit."""
    lengths = [line.indent + len(marks.unmarked(line.text)) for line in lines]
    running = sorted(
        length
        for length, line, following in zip(lengths, lines, lines[1:], strict=False)
        if following.text[:1].islower() and "\t" not in line.text and length in _WRAPS
    )
    if not running:
        return
    width = running[len(running) * 3 // 4]
    for length, line, following in zip(lengths, lines, lines[1:], strict=False):
        word = following.text.split(maxsplit=1)[0] if following.text.strip() else ""
        # Text from a proportional font is more ragged than typed text, but a heading must not run into its section.
        least = 0.85 if read_label(line.text) or line.text.endswith((".", ":")) else 0.7
        line.full = least * width <= length + len(word) + 1 and length <= 1.4 * width
