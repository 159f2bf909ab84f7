"""Word's styles and automatic numbering: what a paragraph looks like and which number Word would print before it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from lxml.etree import _Element as Element

from rulestore.importing.readers.counters import counter

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"

_FORMATS = {"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I", "decimalZero": "01"}
_LEVELS = 9


def value(parent: Element | None, *path: str) -> str | None:
    """The w:val of a descendant: None if it is absent, "true" if it is a switch without a value."""
    found = None if parent is None else parent.find("/".join(W + step for step in path))
    return None if found is None else found.get(W + "val", "true")


def is_on(setting: str | None) -> bool:
    return setting not in (None, "0", "false", "off", "none")


def whole(setting: str | None, default: int) -> int:
    return int(setting) if setting and re.fullmatch(r"[0-9]{1,9}", setting) else default


class Styles:
    def __init__(self, root: Element | None) -> None:
        self._styles = {} if root is None else {each.get(W + "styleId"): each for each in root.iter(W + "style")}
        self._settings: dict[tuple[str | None, tuple[str, ...]], str | None] = {}

    def lineage(self, style: str | None) -> Iterator[str]:
        """A style and those it is based on."""
        for _ in range(20):
            if style is None or style not in self._styles:
                return
            yield style
            style = value(self._styles[style], "basedOn")

    def setting(self, style: str | None, *path: str) -> str | None:
        if (style, path) not in self._settings:
            found = (value(self._styles[each], *path) for each in self.lineage(style))
            self._settings[style, path] = next((each for each in found if each is not None), None)
        return self._settings[style, path]

    def name(self, style: str | None) -> str:
        """Word keeps the English names of its own styles in every language; the ids it translates."""
        return (self.setting(style, "name") or style or "").lower()

    def heading_level(self, properties: Element | None) -> int | None:
        style = value(properties, "pStyle")
        outline = value(properties, "outlineLvl") or self.setting(style, "pPr", "outlineLvl")
        if outline is not None:
            return level + 1 if (level := whole(outline, _LEVELS)) < _LEVELS else None
        named = re.fullmatch(r"heading ?([1-9])", self.name(style))
        return int(named[1]) if named else None


@dataclass(frozen=True, slots=True)
class Number:
    text: str
    depth: int
    bullet: bool


class Numbering:
    """The counters of one pass through a document."""

    def __init__(self, root: Element | None, styles: Styles) -> None:
        self._styles = styles
        parts = [] if root is None else list(root)
        self._abstract = {part.get(W + "abstractNumId"): part for part in parts if part.tag == W + "abstractNum"}
        self._lists = {part.get(W + "numId"): part for part in parts if part.tag == W + "num"}
        self._definitions: dict[str, tuple[str | None, dict[int, Element], dict[int, int]]] = {}
        # Lists that share a definition share its counters, unless one of them says where it starts.
        self._counts: dict[str | None, dict[int, int]] = {}

    def advance(self, properties: Element | None, *, direct: bool = True) -> Number | None:
        """Count a paragraph. Without `direct`, only its style can number it."""
        style = value(properties, "pStyle")
        own = properties if direct else None
        list_id = value(own, "numPr", "numId") or self._styles.setting(style, "pPr", "numPr", "numId")
        if list_id is None or list_id not in self._lists:
            return None
        shared, levels, restarts = self._definition(list_id)
        stated = value(own, "numPr", "ilvl") or self._styles.setting(style, "pPr", "numPr", "ilvl")
        lineage = set(self._styles.lineage(style))
        depth = whole(stated, next((at for at, level in levels.items() if value(level, "pStyle") in lineage), 0))
        if depth not in levels:
            return None
        counts = self._counts.setdefault(shared, {})
        for above in range(depth):
            counts.setdefault(above, restarts.pop(above, whole(value(levels.get(above), "start"), 1)))
        first = whole(value(levels[depth], "start"), 0)
        counts[depth] = restarts.pop(depth, counts.get(depth, first - 1) + 1)
        for below in range(depth + 1, _LEVELS):
            if depth < whole(value(levels.get(below), "lvlRestart"), below):
                counts.pop(below, None)
        if value(levels[depth], "numFmt") == "bullet":
            return Number("-", depth, True)
        return Number(_written(levels, depth, counts), depth, False)

    def _definition(self, list_id: str) -> tuple[str | None, dict[int, Element], dict[int, int]]:
        if list_id not in self._definitions:
            shared = value(self._lists[list_id], "abstractNumId")
            if link := value(self._abstract.get(shared), "numStyleLink"):
                shared = value(self._lists.get(self._styles.setting(link, "pPr", "numPr", "numId")), "abstractNumId")
            sources = [each for each in (self._abstract.get(shared), self._lists[list_id]) if each is not None]
            levels = {whole(level.get(W + "ilvl"), 0): level for each in sources for level in each.iter(W + "lvl")}
            restarts = {
                whole(override.get(W + "ilvl"), 0): whole(start, 1)
                for override in self._lists[list_id].iter(W + "lvlOverride")
                if (start := value(override, "startOverride"))
            }
            self._definitions[list_id] = shared, {at: each for at, each in levels.items() if at < _LEVELS}, restarts
        return self._definitions[list_id]


def _written(levels: dict[int, Element], depth: int, counts: dict[int, int]) -> str:
    legal = is_on(value(levels[depth], "isLgl"))

    def part(found: re.Match[str]) -> str:
        at = int(found[1]) - 1
        form = value(levels.get(at), "numFmt") or "decimal"
        style = _FORMATS.get(form, "1")
        return "" if form == "none" else counter(counts.get(at, 1), "1" if legal and style != "01" else style)

    return re.sub(r"%([1-9])", part, (value(levels[depth], "lvlText") or "")[:100]).strip()
