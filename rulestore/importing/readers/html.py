"""HTML. Nothing that a page refers to is fetched, and only the styles inside the file are seen."""

import re
from dataclasses import dataclass, replace

from lxml import etree
from lxml.etree import _Element as Element

from rulestore.errors import InputError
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

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_UNSEEN = {"head", "script", "style", "nav", "template", "noscript", "svg", "button", "select", "iframe", "object"}
_BLOCKS = {
    *("p", "div", "section", "article", "main", "header", "footer", "aside", "blockquote", "address", "center", "hr"),
    *("ul", "ol", "li", "dl", "dt", "dd", "figure", "figcaption", "caption", "details", "summary", "form", "pre"),
    *("body", "table", "tr", "td", "th", *_HEADINGS),
}
_POINT = re.compile(r"\(?\w{1,4}[.)]|[-–—•]")
_LIST_STYLES = {"lower-alpha": "a", "lower-latin": "a", "upper-alpha": "A", "lower-roman": "i", "upper-roman": "I"}
_DEEPEST = 200


@dataclass(frozen=True, slots=True)
class _Look:
    """What an element's text inherits from the elements around it."""

    mark: Mark = ""
    bold: bool = False
    superscript: bool = False
    link: bool = False
    level: int | None = None
    lists: int = 0
    depth: int = 0


def read_html(source: str, name: str, redline: bool) -> Document:
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True, huge_tree=True)
    root: Element | None = etree.fromstring(source.encode(), parser)
    if root is None:
        return Document([], [])
    readings = [_Reading(root, side, redline, name) for side in (SIDES if redline else SIDES[1:])]
    warnings = unread_pictures(sum(1 for _ in root.iter("img")))
    if not redline:
        warnings += [marks.ACCEPTED] * (next(root.iter("ins", "del"), None) is not None)
        warnings += [marks.STRUCK_OUT] * readings[0].struck
    return Document(readings[0].blocks, readings[-1].blocks, warnings)


def _class_styles(root: Element) -> dict[str, str]:
    """The declarations of rules as simple as `.new` and `span.new`, which is what word processors write."""
    styles: dict[str, str] = {}
    for sheet in root.iter("style"):
        for rule in (sheet.text or "").split("}"):
            selectors, _, declarations = rule.partition("{")
            for selector in selectors.rpartition("*/")[2].split(","):
                if simple := re.fullmatch(r"\w*\.([\w-]+)", selector.strip()):
                    styles[simple[1]] = styles.get(simple[1], "")[-2000:] + ";" + declarations
    return styles


def _footnotes(root: Element, order: dict[Element, int]) -> dict[Element, Element]:
    """Each link that cites a footnote, with the paragraph further down that holds the note."""
    targets = {name: each for each in order if (name := each.get("id") or each.get("name"))}
    notes = {}
    for link in root.iter("a"):
        name = link.get("href", "")
        target = targets.get(name[1:]) if re.match(r"#.*(fn|ftn|note|ntr)", name, re.IGNORECASE) else None
        if target is None or len("".join(map(str, link.itertext())).strip()) > 6:
            continue
        note = next((each for each in (target, *target.iterancestors()) if each.tag in _BLOCKS), root)
        if order[note] > order[link] and next(note.iter(*_HEADINGS), None) is None:
            notes[link] = note
    return notes


class _Reading:
    def __init__(self, root: Element, side: Side, redline: bool, name: str) -> None:
        self._side, self._redline, self._name = side, redline, name
        self._styles = _class_styles(root)
        self._origins = {each: at for at, each in enumerate(root.iter())}
        self._spans: list[Span] = []
        self._bold = True
        self._start = root
        self._marker = ""
        self._notes = _footnotes(root, self._origins)
        self._noted = set(self._notes.values())
        self._cited: list[tuple[str, Element]] = []
        self._cells = 0
        self.struck = False
        self.blocks: list[Block] = []
        self._walk(root, _Look())
        self._flush(_Look())

    def _style(self, element: Element) -> str:
        classes = [self._styles.get(each, "") for each in element.get("class", "").split()]
        return ";".join([*classes, element.get("style", "")]).lower().replace(" ", "")

    def _walk(self, element: Element, outer: _Look) -> None:
        tag, style = element.tag, self._style(element)
        hidden = element.get("hidden") is not None or "display:none" in style
        if not isinstance(tag, str) or tag in _UNSEEN or hidden or tag == ("ins" if self._side == "before" else "del"):
            return
        if element in self._noted or (outer.level and tag == "a" and (element.text or "").strip() in ("¶", "#")):
            return
        if outer.level and len(self._spans) == 1 and re.match(r"[A-Z][a-z]", element.text or ""):
            # The gap between a number and its title is often left to the style sheet.
            self._add(" " * self._spans[0][0][-1].isdigit(), outer)
        if element in self._notes:
            label = re.sub(r"\W", "", "".join(map(str, element.itertext()))) or "note"
            self._add(f"[^{label}]", replace(outer, superscript=False, bold=True))
            if not self._redline or outer.mark != ("ins" if self._side == "before" else "del"):
                self._cited.append((label, self._notes[element]))
            return
        if outer.depth > _DEEPEST:
            raise InputError(f"{self._name}:{element.sourceline}: elements are nested more than {_DEEPEST} deep.")
        look = _look(element, style, outer)
        if tag == "br" and (look.level or self._cells):
            self._add(" ", look)
        elif tag in _BLOCKS or tag == "br":
            self._flush(outer)
            self._start = element
        if tag == "table" and not _lays_out(element):
            self._table(element, look)
        elif tag in ("ol", "ul"):
            self._list(element, replace(look, lists=look.lists + 1), style)
        elif tag == "pre":
            self._contents(element, look)
            self._flush(look, verbatim=True)
        else:
            self._contents(element, look)
        if tag in _BLOCKS:
            self._flush(look)

    def _contents(self, element: Element, look: _Look) -> None:
        self._add(element.text, look)
        for child in element:
            self._walk(child, look)
            self._add(child.tail, look)

    def _add(self, text: str | None, look: _Look) -> None:
        if text:
            text = marks.without_controls(text).replace("\xad", "")
            self._spans.append((raised(text) if look.superscript else text, look.mark))
            self._bold &= look.bold or look.superscript or not text.strip()
            self.struck |= look.mark == "del"

    def _flush(self, look: _Look, verbatim: bool = False) -> None:
        spans, bold = self._spans, self._bold
        self._spans, self._bold = [], True
        if self._redline:
            text = (marks.cell_reading if self._cells else marks.reading)(marks.marked(spans), self._side)
        else:
            text = marks.struck_out(spans)
        if not text.strip():
            return
        text = "```\n" + text.strip("\n") + "\n```" if verbatim else literal(" ".join(text.split()))
        marker, self._marker = self._marker, ""
        tight = marker.endswith("- ") and bool(self.blocks) and self.blocks[-1].text.lstrip().startswith("- ")
        kind: Kind = "fixed" if verbatim else "heading" if look.level else "text"
        self._append(marker + marks.with_tildes(text), self._start, kind, look.level, bold, tight)

    def _append(self, text: str, at: Element, kind: Kind, level: int | None, bold: bool, tight: bool) -> None:
        self.blocks.append(Block(text, f"line {at.sourceline}", self._origins[at], kind, level, bold, tight))
        while self._cited and not self._cells:
            label, note = self._cited.pop(0)
            self._noted.discard(note)
            text = re.sub(rf"^\W*(?:{label}|{raised(label)})\b\W* |\s*↩\W*$", "", self._cell(note, _Look()))
            self._noted.add(note)
            self.blocks.append(Block(f"[^{label}]: {text}", f"line {note.sourceline}", self._origins[at], "note"))

    def _list(self, element: Element, look: _Look, style: str) -> None:
        form = next((sign for name, sign in _LIST_STYLES.items() if name in style), element.get("type", "1"))
        count = _whole(element.get("start"), 1)
        self._add(element.text, look)
        for child in element:
            for item in child if child.tag in ("ins", "del") and child.find("li") is not None else [child]:
                if item is not child and child.tag == ("ins" if self._side == "before" else "del"):
                    continue
                if item.tag == "li":
                    self._flush(look)
                    count = _whole(item.get("value"), count)
                    self._marker = (
                        f"{counter(count, form)}. " if element.tag == "ol" else "  " * (look.lists - 1) + "- "
                    )
                    if re.search(r"list-style(-type)?:none", style):
                        self._marker = ""
                read = len(self.blocks)
                self._walk(item, look)
                count += item.tag == "li" and len(self.blocks) > read
                self._marker = ""
            self._add(child.tail, look)

    def _table(self, table: Element, look: _Look) -> None:
        for caption in table.findall("caption"):
            self._walk(caption, look)
        rows: list[list[str]] = []
        # How many more rows the cell above each column reaches down.
        reaching: dict[int, int] = {}
        for row in table.iter("tr"):
            if any(above.tag == ("ins" if self._side == "before" else "del") for above in row.iterancestors()):
                continue
            cells: list[str] = []
            for cell in row.iter("td", "th"):
                while reaching.get(len(cells)):
                    cells.append("")
                width = min(_whole(cell.get("colspan"), 1), 100) or 1
                reaching |= dict.fromkeys(range(len(cells), len(cells) + width), _whole(cell.get("rowspan"), 1))
                cells += [self._cell(cell, _look(row, self._style(row), look))] + [""] * (width - 1)
            reaching = {column: left - 1 for column, left in reaching.items() if left > 1}
            rows.append(cells)
        if len(rows) == 1 and len(rows[0]) == 2 and _POINT.fullmatch(rows[0][0]):
            # Official journals set each point of a list as a table of one row.
            self._append(" ".join(rows[0]), table, "text", None, False, False)
        elif text := pipe_table(rows):
            self._append(text, table, "table", None, False, False)

    def _cell(self, cell: Element, look: _Look) -> str:
        start = len(self.blocks)
        self._cells += 1
        self._walk(cell, look)
        self._cells -= 1
        text = " ".join(block.text for block in self.blocks[start:])
        del self.blocks[start:]
        return text


def _look(element: Element, style: str, outer: _Look) -> _Look:
    tag, mark = element.tag, outer.mark
    link = outer.link or (tag == "a" and element.get("href") is not None)
    decoration = "".join(re.findall(r"text-decoration(?:-line)?:([^;]*)", style))
    if tag in ("s", "strike") or "line-through" in decoration:
        mark = "del"
    elif (tag == "u" or "underline" in decoration) and not mark:
        only_a_link = len(element) == 1 and element[0].tag == "a" and not (element.text or element[0].tail)
        mark = "link" if link or only_a_link else "ins"
    bold = outer.bold or tag in ("b", "strong") or bool(re.search(r"font-weight:(bold|[6-9]00)", style))
    superscript = outer.superscript or tag == "sup" or "vertical-align:super" in style
    level = int(tag[1]) if tag in _HEADINGS else outer.level
    return _Look(mark, bold, superscript, link, level, outer.lists, outer.depth + 1)


def _lays_out(table: Element) -> bool:
    """A table that holds headings or other tables, or has one cell, only arranges the page."""
    return next(table.iterdescendants("table", *_HEADINGS), None) is not None or len(list(table.iter("td", "th"))) < 2


def _whole(text: str | None, default: int) -> int:
    return int(text) if text and re.fullmatch(r"[0-9]{1,6}", text) else default
