"""Markdown. Its text is kept as it was written; the parser only says where blocks begin."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt

from rulestore.importing.naming import REMARKS
from rulestore.importing.readers import marks
from rulestore.importing.readers.blocks import SIDES, Block, Document, Kind, Side

_KINDS: dict[str, Kind] = {"heading_open": "heading", "paragraph_open": "text", "table_open": "table"}
_NUMBERED_LINE = re.compile(r"(\*\*)?(\(\d+[a-z]?\)|\d+(\.\d+)+\.?|§ ?\d+[a-z]?)[ *]")
_ANCHOR = re.compile(r"\s*\{#[^{}]*\}$")
_BOLD = re.compile(r"(\*\*|__)((?:(?!\1).)+)\1", re.DOTALL)
_SPLIT_RULE = re.compile(r"\s*\|?(\s*:?-+:?\s*\|)+\s*(:?-+:?)?\s*")

# What an export adds from the record, such as notes and data, is no part of the text.
_REMARKS = re.compile(rf"^{REMARKS[0]}$(?:(?!{REMARKS[0]}).)*?^{REMARKS[1]}$", re.MULTILINE | re.DOTALL)

_Line = tuple[int, str]


def read_markdown(source: str, name: str, redline: bool) -> Document:
    # Typing # with the Option key on a Mac often leaves a no-break space after it.
    source = re.sub(r"(?m)^(#{1,6})\xa0", r"\1 ", source)
    if redline:
        lines = marks.tagged_lines(source, name)
        before, after = (_blocks(_reading(lines, side)) for side in SIDES)
        return Document(before, after)
    source = _REMARKS.sub(lambda found: "\n" * found[0].count("\n"), source)
    blocks = _blocks(list(enumerate(source.split("\n"), 1)))
    has_marks = any(re.search(r"<(del|ins)>|~~\w", block.text) for block in blocks if block.kind != "fixed")
    warning = "The document has <ins>, <del> or ~~ marks, which were kept as text. If it is a redline, use --redline."
    return Document(blocks, blocks, [warning] if has_marks else [])


def _reading(lines: list[str], side: Side) -> list[_Line]:
    kept: list[_Line] = []
    for number, line in enumerate(lines, 1):
        text = marks.reading(line, side)
        if line.lstrip().startswith("|") and not text:
            text = "" if not re.search(r"\w", cells := marks.cell_reading(line, side)) else cells
        # The rule under a header that is gone would be left over as text.
        orphan = _SPLIT_RULE.fullmatch(text) and not (kept and "|" in kept[-1][1])
        if (text or not marks.unmarked(line).strip()) and not orphan:
            kept.append((number, text))
    return kept


def _blocks(lines: list[_Line]) -> list[Block]:
    texts = [text for _, text in lines]
    starts = list(_starts(texts))
    blocks = []
    for (start, kind, level, title), end in zip(starts, [each[0] for each in starts[1:]] + [len(lines)], strict=True):
        text = title if kind == "heading" else "\n".join(texts[start:end]).rstrip()
        if not text:
            continue
        number = lines[start][0]
        tight = start > 0 and bool(texts[start - 1].strip()) and kind != "heading"
        blocks.append(Block(text, f"line {number}", number, kind, level, bool(_BOLD.fullmatch(text)), tight))
    return blocks


def _starts(lines: list[str]) -> Iterator[tuple[int, Kind, int | None, str]]:
    """Where each top-level block and list item begins. A block runs to the next, so that no line can be lost."""
    front = _front_matter(lines)
    yield 0, "fixed", None, ""
    parser = MarkdownIt("commonmark").enable("table").disable(["reference", "inline", "text_join"])
    tokens = parser.parse("\n" * front + "\n".join(lines[front:]))
    for at, token in enumerate(tokens):
        if token.map is None or token.nesting < 0 or token.type.endswith("list_open"):
            continue
        start, end = token.map
        if token.type == "list_item_open" and token.level == 1:
            yield start, "text", None, ""
        elif token.level == 0 and token.type == "heading_open":
            yield start, "heading", int(token.tag[1]), _ANCHOR.sub("", " ".join(tokens[at + 1].content.split()))
        elif token.level == 0:
            yield start, _KINDS.get(token.type, "fixed"), None, ""
            if token.type == "paragraph_open":
                yield from ((line, "text", None, "") for line in range(start + 1, end) if _begins_anew(lines, line))


def _begins_anew(lines: list[str], at: int) -> bool:
    """Authors often leave out the empty line between numbered paragraphs, and under a heading in bold."""
    previous = lines[at - 1].rstrip()
    if _BOLD.fullmatch(previous) and re.search(r"\d", previous):
        return True
    return bool(_NUMBERED_LINE.match(lines[at])) and previous.endswith((".", ":", ";", "]", "…"))


def _front_matter(lines: list[str]) -> int:
    if len(lines) > 2 and lines[0].rstrip() == "---" and re.match(r"[\w-]+:", lines[1]):
        return next((at + 1 for at in range(2, len(lines)) if lines[at].rstrip() in ("---", "...")), 0)
    return 0
