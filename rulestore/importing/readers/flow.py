"""Put the printed lines of a PDF or a plain text back together as paragraphs, list items and tables."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from rulestore.importing.labels import ELISION, read_label
from rulestore.importing.readers import marks
from rulestore.importing.readers.blocks import Block, Kind, Side, pipe_table
from rulestore.importing.readers.hyphens import Spelling

BULLETS = "•·●○◦▪■□◆◇➢➤►‣⁃\uf0b7\uf0a7\uf0d8\uf076\uf0fc"

_BULLET = re.compile(rf"(?:[{BULLETS}]\s*|[-–*+=o]\s+)(?=\S)")
_ITEM = re.compile(r"(?:\(?(?:\d{1,3}[a-z]?|[a-z]|[ivx]{1,5})\)|(?:\d{1,3}|[a-z])\.)+(?:\s|$)")
_ENDS = re.compile(r"(?:[.:;!?…\]]|; (?:and|or)|, (?:and|or))[\"”’)*⁰¹²³⁴-⁹]*$")


@dataclass(slots=True)
class Line:
    """A printed line, or a whole ruled table. A tab in the text stands for a gap as wide as between columns."""

    text: str
    place: str
    page: int = 0
    # Position on the page: points from the top in a PDF, lines in a text.
    top: float = 0
    # In widths of a character.
    indent: float = 0
    # The next word would not have fitted on this line.
    full: bool = False
    # There is more space above it than between the lines of a paragraph.
    spaced: bool = False
    prominent: bool = False
    level: int | None = None
    rows: list[list[str]] = field(default_factory=list)
    note: bool = False


@dataclass(slots=True)
class Paragraph:
    first: Line
    last: Line
    parts: list[str]
    rows: list[list[str]]
    bullet: int | None = None
    # Part of a table whose cells could not be told apart. A number at its start is no heading.
    tabular: bool = False


def paragraphs(lines: Sequence[Line], spelling: Spelling) -> list[Paragraph]:
    found: list[Paragraph] = []
    # Footnotes stand between the two halves of a paragraph that runs over the page.
    current: dict[bool, Paragraph] = {}
    for at, line in enumerate(lines):
        previous = current.get(line.note)
        rows = line.rows or ([line.text.split("\t")] if _is_row(lines, at, previous) else [])
        if rows and previous and previous.rows and _same_table(previous, line, rows):
            previous.rows += rows if line.page == previous.last.page else _over_the_page(previous.rows, rows)
            previous.last = line
        elif not rows and previous and not previous.rows and _continues(previous, line):
            previous.parts[-1:] = _joined(spelling, previous.parts[-1], line.text)
            previous.last = line
        else:
            current[line.note] = Paragraph(line, line, [line.text], list(rows))
            found.append(current[line.note])
            wraps = previous is not None and previous.tabular and not line.spaced and line.indent > 8
            found[-1].tabular = bool(rows) or (not line.prominent and (_cells(line) > 1 or wraps))
    _find_bullets(found)
    return found


def blocks(found: Sequence[Paragraph], side: Side | None, escape: Callable[[str], str]) -> list[Block]:
    """One reading of the paragraphs; with no side, the text as it stands."""
    result: list[Block] = []
    listing = False
    for origin, paragraph in enumerate(found):
        line = paragraph.first
        kind: Kind = "table" if paragraph.rows else "note" if line.note else "heading" if line.level else "text"
        if kind == "text" and paragraph.tabular and paragraph.bullet is None:
            kind = "fixed"
        if paragraph.rows:
            rows = [marks.row_reading(row, side) if side else row for row in paragraph.rows]
            text = pipe_table([[escape(cell) for cell in row] for row in rows])
        else:
            text = "".join(paragraph.parts)
            text = " ".join((marks.reading(text, side) if side else text).split())
            if paragraph.bullet is not None and text:
                text = "  " * paragraph.bullet + "- " + escape(_without_bullet(text))
            elif not (kind == "note" and re.fullmatch(r"\[\^\w+\]:", text)):
                text = escape(text)
            else:
                continue
        if text:
            is_item = paragraph.bullet is not None
            text = marks.with_tildes(text).replace("\xad", "")
            result.append(Block(text, line.place, origin, kind, line.level, line.prominent, is_item and listing))
            listing = is_item
    return result


def _joined(spelling: Spelling, first: str, second: str) -> list[str]:
    """The joined text in two parts, so that a long paragraph is not copied again for each of its lines."""
    whole = spelling.join(first, second)
    return [whole[: -len(second)], second]


def _without_bullet(text: str) -> str:
    return re.sub(rf"^(\ufdd2?)(?:[{BULLETS}]\s*|[-–*+=o]\s+)", r"\1", text)


def _cells(line: Line) -> int:
    """How many columns a line has. The gap after a bullet or a number does not make one."""
    cells = marks.unmarked(line.text).split("\t")
    lead = cells[0].strip()
    if len(cells) == 2 and not line.rows:
        label = read_label(lead)
        worded = re.match(r"[^\W\d_]|[\"“\[(]", cells[1].strip())
        if worded and (_BULLET.match(lead + " x") or _ITEM.fullmatch(lead) or (label and not label.rest)):
            return 1
    return len(cells)


def _is_row(lines: Sequence[Line], at: int, previous: Paragraph | None) -> bool:
    if "\t" not in lines[at].text or _cells(lines[at]) < 2 or lines[at].note:
        return False
    follows = previous is not None and bool(previous.rows) and not previous.last.rows
    return follows or (at + 1 < len(lines) and _cells(lines[at + 1]) > 1)


def _same_table(table: Paragraph, line: Line, rows: list[list[str]]) -> bool:
    if line.page != table.last.page:
        return len(rows[0]) == len(table.rows[-1])
    return not line.rows and not table.last.rows and not line.spaced


def _over_the_page(table: list[list[str]], rows: list[list[str]]) -> list[list[str]]:
    """The rows that a new page adds: not the header again, nor the rest of the last row, which is joined to it."""
    rows = rows[1:] if rows[0] == table[0] else rows
    if rows and not rows[0][0] and table[-1][0] and len(rows[0]) == len(table[-1]):
        table[-1] = [f"{first} {second}".strip() for first, second in zip(table[-1], rows[0], strict=True)]
        return rows[1:]
    return rows


def _continues(paragraph: Paragraph, line: Line) -> bool:
    last = paragraph.last
    before, text = marks.unmarked(last.text).strip(), marks.unmarked(line.text).strip()
    if line.note:
        return not re.match(r"\[\^\w+\]:", text)
    if ELISION.fullmatch(text) or ELISION.fullmatch(before) or _BULLET.match(text):
        return False
    if not any(map(str.isalnum, text)) and len(text) > 5 or not any(map(str.isalnum, before)) and len(before) > 5:
        return False
    if line.prominent and _cells(line) > 1:
        return False
    if line.level != last.level or (line.prominent != last.prominent and not (last.full and text[:1].islower())):
        return False
    ended = bool(_ENDS.search(before))
    label = None if last.full and not line.prominent and re.match(r"\d+ ", text) else read_label(text)
    if _ITEM.match(text) or (label and not label.rest[:1].islower()):
        # A cross-reference can fall at the start of a line, but only in the middle of a sentence.
        outdented = line.indent < last.indent - 1 or "\t" in line.text
        heading = line.prominent and bool(read_label(marks.unmarked(paragraph.first.text)))
        if ended or outdented or heading or line.spaced or not last.full or _is_entry(before):
            return False
        item = _ITEM.match(text)
        return not (item and _ITEM.match(marks.unmarked(paragraph.first.text)) and line.indent <= last.indent)
    if line.page != last.page:
        return not ended and (last.full or text[:1].islower())
    if line.spaced:
        return last.full and not ended and text[:1].islower()
    if re.search(r" (of|on|and|or|for|the|to|at|in)$", before):
        return True
    if line.prominent:
        opening = read_label(before)
        return last.full or line.indent > last.indent + 1 and bool(opening and opening.rest) or text[:1].islower()
    return last.full or (not ended and text[:1].islower()) or bool(re.search(r"\w-$", before))


def _is_entry(text: str) -> bool:
    """A line of a table of contents, which reaches the margin without running on."""
    return bool(re.search(r"(\t|\.\.+ ?)\d+$", text))


def _find_bullets(found: list[Paragraph]) -> None:
    indents: list[float] = []
    for paragraph in found:
        line = paragraph.first
        if paragraph.rows or line.level or not _BULLET.match(marks.unmarked(line.text)):
            if not line.note:
                indents = []
            continue
        while indents and line.indent < indents[-1] - 0.9:
            indents.pop()
        if not indents or line.indent > indents[-1] + 0.9:
            indents.append(line.indent)
        paragraph.bullet = len(indents) - 1
