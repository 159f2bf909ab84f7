"""Word documents (DOCX): tracked changes, underlining and striking, automatic numbers, tables and footnotes."""

import posixpath
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field

from lxml import etree
from lxml.etree import _Element as Element

from rulestore.errors import InputError
from rulestore.files.archive import open_archive
from rulestore.importing.labels import read_label
from rulestore.importing.readers import marks
from rulestore.importing.readers.blocks import (
    SIDES,
    Block,
    Document,
    Kind,
    Side,
    literal,
    pipe_table,
    raised,
    unread_pictures,
)
from rulestore.importing.readers.counters import counter
from rulestore.importing.readers.marks import Mark, Span
from rulestore.importing.readers.word_styles import Numbering, Styles, W, is_on, value, whole

_ABSENT = {"before": (W + "ins", W + "moveTo", W + "cellIns"), "after": (W + "del", W + "moveFrom", W + "cellDel")}
_SIGNS = {W + "tab": " ", W + "ptab": " ", W + "br": " ", W + "cr": " ", W + "noBreakHyphen": "-"}
# The signs of the Symbol font that rules use.
_SYMBOLS = {
    "A3": "≤",
    "B3": "≥",
    "B1": "±",
    "B4": "×",
    "B9": "≠",
    "B0": "°",
    "2D": "−",
    "B7": "•",
    "3C": "<",
    "3E": ">",
}
_MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_STRICT = b"http://purl.oclc.org/ooxml/wordprocessingml/main"


def read_word(data: bytes, name: str, redline: bool, max_unpacked: int) -> Document:
    with open_archive(data, name, max_unpacked=max_unpacked) as archive:
        main = _related(archive, "", name).get("officeDocument", "word/document.xml")
        paths = {"document": main, **_related(archive, main, name)}
        wanted = ("document", "styles", "numbering", "footnotes", "endnotes")
        parts = {kind: _part(archive, paths.get(kind, f"word/{kind}.xml"), name) for kind in wanted}
    body = None if parts["document"] is None else parts["document"].find(W + "body")
    if body is None:
        raise InputError(f"{name}: is damaged: it has no document body. Get a fresh copy.")
    tracked = next(body.iter(*_ABSENT["before"], *_ABSENT["after"]), None) is not None
    struck = any(is_on(each.get(W + "val", "true")) for each in body.iter(W + "strike", W + "dstrike"))
    # Where changes are tracked and nothing is struck by hand, underlining is only emphasis.
    by_hand = redline and (struck or not tracked)
    readings = [_Reading(parts, body, side, by_hand).blocks for side in (SIDES if redline else SIDES[1:])]
    warnings = unread_pictures(sum(1 for _ in body.iter("{*}blip", "{*}imagedata")))
    if not redline:
        warnings += [marks.ACCEPTED] * tracked + [marks.STRUCK_OUT] * struck
    elif not by_hand and any(is_on(value(run, "rPr", "u")) for run in body.iter(W + "r")):
        warnings.append("The document tracks its changes, so underlining was read as emphasis and not as insertion.")
    if next(body.iter(_MATH + "oMath"), None) is not None:
        warnings.append("The document has equations. Their signs were kept, but not their layout: check them.")
    embedded = next(body.iter(W + "altChunk"), None) is not None
    doubts = ["The document embeds another file, which was not read. Save it again in Word to merge the two."]
    return Document(readings[0], readings[-1], warnings, doubts * embedded)


def _part(archive: zipfile.ZipFile, path: str, name: str) -> Element | None:
    if path not in archive.namelist():
        return None
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        return etree.fromstring(archive.read(path).replace(_STRICT, W[1:-1].encode()), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"{name}: is damaged: its part {path!r} is not well-formed XML. Get a fresh copy.") from error


def _related(archive: zipfile.ZipFile, path: str, name: str) -> dict[str, str]:
    folder, file = posixpath.split(path)
    root = _part(archive, posixpath.join(folder, "_rels", file + ".rels"), name)
    return {
        each.get("Type", "").rsplit("/", 1)[-1]: posixpath.join(folder, each.get("Target", "")).lstrip("/")
        for each in ([] if root is None else root)
    }


@dataclass(slots=True)
class _Words:
    """What has been read of a paragraph, which a removed paragraph mark carries into the next."""

    spans: list[Span] = field(default_factory=list)
    bold: bool = True
    notes: list[tuple[Element, int]] = field(default_factory=list)
    boxes: list[Element] = field(default_factory=list)
    origin: int | None = None


class _Reading:
    """One side of a document. Each is read by itself, because Word numbers each differently."""

    def __init__(self, parts: dict[str, Element | None], body: Element, side: Side, by_hand: bool) -> None:
        self._side, self._by_hand, self._absent = side, by_hand, _ABSENT[side]
        self._styles = Styles(parts["styles"])
        self._numbering = Numbering(parts["numbering"], self._styles)
        self._notes = {
            (note.tag + "Reference", note.get(W + "id")): note
            for root in (parts["footnotes"], parts["endnotes"])
            for note in ([] if root is None else root)
        }
        self._cited: dict[str, int] = {}
        self._origins = {each: at for at, each in enumerate(body.iter(W + "p"), 1)}
        self._fields: list[str] = []
        self._in_note = False
        self.blocks = list(self._blocks(body))

    def _children(self, parent: Element, *tags: str) -> Iterator[Element]:
        """The children of these kinds, also inside content controls and tracked ranges."""
        for child in parent:
            if child.tag in tags:
                yield child
            elif child.tag not in self._absent and child.tag != _FALLBACK and not child.tag.endswith("Pr"):
                yield from self._children(child, *tags)

    def _is_absent(self, properties: Element | None) -> bool:
        return properties is not None and any(child.tag in self._absent for child in properties)

    def _blocks(self, parent: Element) -> Iterator[Block]:
        words = _Words()
        listing = False
        children = list(self._children(parent, W + "p", W + "tbl"))
        for child, following in zip(children, [*children[1:], None], strict=False):
            if child.tag == W + "tbl":
                yield from self._table(child)
                listing = False
                continue
            self._read(child, words, link=False)
            if words.origin is None and words.spans:
                words.origin = self._origins.get(child, 0)
            if self._is_absent(child.find(f"{W}pPr/{W}rPr")):
                if following is not None and following.tag == W + "p":
                    continue
                if not words.spans:
                    continue
            if block := self._paragraph(child, words, listing):
                listing = block.text.lstrip().startswith("- ")
                yield block
                yield from self._footnotes(words, block)
            for box in words.boxes:
                yield from self._blocks(box)
            words = _Words()

    def _paragraph(self, paragraph: Element, words: _Words, listing: bool) -> Block | None:
        properties = paragraph.find(W + "pPr")
        if self._side == "before" and (earlier := paragraph.find(f"{W}pPr/{W}pPrChange/{W}pPr")) is not None:
            properties = earlier
        if self._by_hand:
            whole_text = marks.marked(words.spans)
            text = marks.cell_reading(whole_text, self._side)
            if self._origins.get(paragraph) and paragraph.getparent().tag != W + "tc":  # type: ignore[union-attr]
                text = marks.reading(whole_text, self._side)
            if whole_text.strip() and not text:
                return None
        else:
            text = marks.struck_out(words.spans)
        text = marks.with_tildes(literal(" ".join(text.split())))
        direct = properties is None or not self._is_absent(properties.find(W + "numPr"))
        number = self._numbering.advance(properties, direct=direct)
        if number and number.text and (text or (not number.bullet and len(number.text) > 3)):
            text = f"{'  ' * number.depth * number.bullet}{number.text} {text}".rstrip()
        if not text:
            return None
        style = value(properties, "pStyle")
        level = self._styles.heading_level(properties)
        kind: Kind = "fixed" if self._styles.name(style).startswith("toc ") else "heading" if level else "text"
        bold = bool(words.spans) and (words.bold or is_on(self._styles.setting(style, "rPr", "b")))
        origin = words.origin or self._origins.get(paragraph, 0)
        tight = listing and number is not None and number.bullet
        return Block(text, f"paragraph {origin}", origin, kind, level, bold, tight)

    def _footnotes(self, words: _Words, citing: Block) -> Iterator[Block]:
        self._in_note = True
        for note, count in words.notes:
            text = " ".join(block.text for block in list(self._blocks(note)))
            yield Block(f"[^{_note_label(note.tag, count)}]: {text}", citing.place, citing.origin, "note")
        self._in_note = False

    def _read(self, parent: Element, words: _Words, link: bool) -> None:
        for child in self._children(parent, W + "r", W + "hyperlink", W + "fldSimple", _MATH + "t"):
            if child.tag == W + "r":
                self._run(child, words, link)
            elif child.tag == _MATH + "t":
                words.spans.append((child.text or "", ""))
            else:
                self._read(child, words, child.tag == W + "hyperlink" or "HYPERLINK" in child.get(W + "instr", ""))

    def _run(self, run: Element, words: _Words, link: bool) -> None:
        properties = run.find(W + "rPr")
        style = value(properties, "rStyle")
        own = {} if properties is None else {each.tag: each.get(W + "val", "true") for each in properties}

        def setting(name: str) -> str | None:
            return own.get(W + name) or self._styles.setting(style, "rPr", name)

        if is_on(setting("vanish")):
            return
        link = link or "hyperlink" in self._styles.name(style) or any("HYPERLINK" in each for each in self._fields)
        mark: Mark = "" if not is_on(setting("u")) else "link" if link else "ins"
        if is_on(setting("strike")) or is_on(setting("dstrike")):
            mark = "del"
        for child in run:
            text = self._content(child, words, mark)
            if text:
                if setting("vertAlign") == "superscript" and child.tag in (W + "t", W + "delText"):
                    text = raised(text)
                words.spans.append((marks.without_controls(text).replace("\xad", ""), mark))
                words.bold &= is_on(setting("b")) or not text.strip() or text.startswith("[^")

    def _content(self, child: Element, words: _Words, mark: Mark) -> str:
        if child.tag in (W + "t", W + "delText"):
            return child.text or ""
        if child.tag == W + "sym":
            return _SYMBOLS.get(child.get(W + "char", "")[-2:].upper(), "\ufffd")
        if child.tag == W + "fldChar":
            step = child.get(W + "fldCharType")
            self._fields = [*self._fields[-9:], ""] if step == "begin" else self._fields[: -1 if step == "end" else 10]
        elif child.tag in (W + "instrText", W + "delInstrText") and self._fields:
            self._fields[-1] += child.text or ""
        elif (note := self._notes.get((child.tag, child.get(W + "id")))) is not None:
            if self._in_note or (self._by_hand and mark == ("ins" if self._side == "before" else "del")):
                return ""
            self._cited[note.tag] = count = self._cited.get(note.tag, 0) + 1
            words.notes.append((note, count))
            return f"[^{_note_label(note.tag, count)}]"
        elif len(child):
            words.boxes += self._children(child, W + "txbxContent")
        return _SIGNS.get(child.tag, "")

    def _table(self, table: Element) -> Iterator[Block]:
        rows: list[list[list[Block]]] = []
        for row in self._children(table, W + "tr"):
            if self._is_absent(row.find(W + "trPr")):
                continue
            rows.append([[] for _ in range(min(whole(value(row, "trPr", "gridBefore"), 0), 63))])
            for cell in self._children(row, W + "tc"):
                properties = cell.find(W + "tcPr")
                if self._is_absent(properties):
                    continue
                if self._side == "before" and (earlier := cell.find(f"{W}tcPr/{W}tcPrChange/{W}tcPr")) is not None:
                    properties = earlier
                rows[-1].append(list(self._blocks(cell)))
                rows[-1] += [[] for _ in range(min(whole(value(properties, "gridSpan"), 1), 63) - 1)]
        inside = [block for cells in rows for cell in cells for block in cell]
        if any(block.kind == "heading" and read_label(block.text) for block in inside):
            # The table only lays out the page, and the rules are inside it.
            yield from inside
            return
        texts = [[" ".join(_in_cell(each) for each in cell if each.kind != "note") for cell in row] for row in rows]
        while texts and all(len(row) > 1 and not row[-1] for row in texts):
            texts = [row[:-1] for row in texts]
        if text := pipe_table(texts):
            yield Block(text, inside[0].place, inside[0].origin, "table")
            yield from (block for block in inside if block.kind == "note")


def _in_cell(block: Block) -> str:
    if block.kind != "table":
        return block.text
    rows = block.text.split("\n")
    return "; ".join(row.strip("| ").replace(" | ", ", ") for row in rows[:1] + rows[2:])


def _note_label(tag: str, count: int) -> str:
    return counter(count, "i" if tag == W + "endnote" else "1")
