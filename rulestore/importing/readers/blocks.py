"""What every reader produces: a document as two readings, each a list of blocks of Markdown."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

Side = Literal["before", "after"]
# "fixed" is text that can hold no heading and is stored as it stands: code, a table of contents, front matter.
Kind = Literal["text", "heading", "table", "note", "fixed"]

SIDES: tuple[Side, Side] = ("before", "after")
SUPERSCRIPTS = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")

_MARKUP = re.compile(
    r"""\\(?=[^\w\s]) | `(?=[^`]*`) | <(?=[A-Za-z/!][^<>]*>) | &(?=\#?\w+;) | \](?=\() | ~(?=~)
      | ^[#>*+](?=\s) | ^\#(?=\#+\s)""",
    re.VERBOSE,
)
_EMPHASIS = {"*": re.compile(r"\*[^\s*][^*]*(?<=\S)\*"), "_": re.compile(r"(?<!\w)_+[^\s_][^_]*(?<=\S)_+(?!\w)")}


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph, list item, heading, table or footnote."""

    text: str
    place: str
    # The same in both readings of a redline, which is how a heading is known again under a new number.
    origin: int
    kind: Kind = "text"
    # A heading's depth, where the format gives one.
    level: int | None = None
    # Set in bold or large type.
    prominent: bool = False
    # Follows the block before it without an empty line.
    tight: bool = False


@dataclass(slots=True)
class Document:
    """A file's text. The readings are the same unless it was read as a redline."""

    before: list[Block]
    after: list[Block]
    warnings: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    # Plain text has no way to show underlining or striking, so it may have lost them.
    plain: bool = False


def joined(blocks: Iterable[Block]) -> str:
    """The blocks as one Markdown text."""
    parts: list[str] = []
    for block in blocks:
        if parts:
            parts.append("\n" if block.tight else "\n\n")
        parts.append(f"{'#' * min(block.level or 1, 6)} {block.text}" if block.kind == "heading" else block.text)
    return "".join(parts)


def literal(text: str) -> str:
    """Text as Markdown. Only what would be taken for markup is escaped, so that it still reads as it did."""
    text = _MARKUP.sub(r"\\\g<0>", text)
    for sign, pair in _EMPHASIS.items():
        if sign in text and pair.search(text):
            text = re.sub(rf"(?<!\\){re.escape(sign)}", r"\\\g<0>", text)
    return text


def pipe_table(rows: Sequence[Sequence[str]]) -> str:
    """A Markdown table whose header is the first row; empty if there is nothing in it."""
    rows = [row for row in rows if any(cell.strip() for cell in row)]
    if not rows:
        return ""
    width = max(len(row) for row in rows)
    lines = []
    for row in rows:
        cells = [" ".join(cell.split()).replace("|", "\\|") for cell in row] + [""] * (width - len(row))
        lines.append("| " + " | ".join(cells) + " |")
    lines.insert(1, "|" + " --- |" * width)
    return "\n".join(lines)


def raised(text: str) -> str:
    """Superscript figures, so that 10⁶ does not become 106, nor section 7.1 with footnote 2 section 7.12."""
    return text.translate(SUPERSCRIPTS)


def unread_pictures(count: int) -> list[str]:
    return [f"Pictures are not read; the document has {count}. Check that no rule is in one."] if count else []
