"""What is drawn on one page of a PDF: glyphs, the rules that mark them, and the cells of ruled tables."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from pdfminer.layout import LTChar, LTCurve, LTFigure, LTImage, LTItem
from pdfminer.pdftypes import resolve1
from pdfplumber import table as ruling
from pdfplumber.page import Page

from rulestore.importing.readers.marks import Mark, without_controls

# Left, top, right and bottom, in points from the top left corner.
Box = tuple[float, float, float, float]

# Heights above the baseline, as shares of the font size.
_STRIKE = (0.12, 0.55)
_UNDERLINE = (-0.28, 0.02)
_THIN = 2.5
# Finding cells takes time with the square of the rules, and a page with more than this is a drawing.
_MOST_RULES = 400
_BOLD = re.compile(r"bold|black|heavy|demi|cmbx|-medi$", re.IGNORECASE)
_SYMBOLS = {"\uf0a3": "≤", "\uf0b3": "≥", "\uf0b1": "±", "\uf0b4": "×", "\uf020": " ", "(cid:127)": "•"}


@dataclass(slots=True)
class Glyph:
    text: str
    left: float
    right: float
    baseline: float
    size: float
    bold: bool
    upright: bool
    mark: Mark = ""

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


@dataclass(slots=True)
class Drawing:
    height: float
    glyphs: list[Glyph] = field(default_factory=list)
    tables: list[list[Box]] = field(default_factory=list)
    # The area of each picture, as a share of the page.
    pictures: list[float] = field(default_factory=list)


def read_page(page: Page) -> Drawing:
    layout = page.layout
    drawing = Drawing(layout.height)
    level: list[Box] = []
    upright: list[Box] = []
    for item in _items(layout):
        if isinstance(item, LTChar):
            drawing.glyphs += _glyph(item, layout.height)
        elif isinstance(item, LTImage):
            drawing.pictures.append(item.width * item.height / max(layout.width * layout.height, 1))
        elif isinstance(item, LTCurve):
            for box in _strokes(item, layout.height):
                (level if box[2] - box[0] > box[3] - box[1] else upright).append(box)
    drawing.tables = _tables(level, upright)
    cells = [cell for table in drawing.tables for cell in table]
    borders = {(round(y), cell[0], cell[2]) for cell in cells for y in (cell[1], cell[3])}
    spans: dict[int, list[tuple[float, float]]] = {}
    for y, left, right in borders:
        for near in (y - 1, y, y + 1):
            spans.setdefault(near, []).append((left, right))
    rules = [box for box in level if not any(a < box[2] and box[0] < b for a, b in spans.get(round(box[1]), []))]
    _mark(drawing.glyphs, rules, list(_annotations(page, layout.height)))
    return drawing


def _items(container: Iterable[LTItem]) -> Iterator[LTItem]:
    for item in container:
        if isinstance(item, LTFigure):
            yield from _items(item)
        else:
            yield item


def _glyph(char: LTChar, height: float) -> list[Glyph]:
    text = char.get_text()
    if not text.isascii() or not text.isprintable() or len(text) > 1:
        text = _SYMBOLS.get(text, "\ufffd" if text.startswith("(cid:") else without_controls(text))
        text = unicodedata.normalize("NFKC", text) if "\ufb00" <= text <= "\ufb06" else " " if text.isspace() else text
    a, b, _, _, _, y = char.matrix
    upright = abs(b) <= 0.05 * abs(a)
    # Text set at a slant is a watermark.
    if not text or char.size <= 0 or not (upright or abs(a) <= 0.05 * abs(b)):
        return []
    # A text rise moves the box but not the matrix.
    baseline = char.y0 + 0.21 * char.size if upright and y < char.y0 - 0.01 else y
    return [
        Glyph(text, char.x0, char.x1, height - baseline, char.size, bool(_BOLD.search(str(char.fontname))), upright)
    ]


def _strokes(curve: LTCurve, height: float) -> Iterator[Box]:
    """Straight rules, as boxes without thickness. Word draws them as thin rectangles, others as lines."""
    left, top, right, bottom = curve.x0, height - curve.y1, curve.x1, height - curve.y0
    if bottom - top <= _THIN < right - left or (bottom - top <= 1.3 and right - left > 1.5):
        yield left, (top + bottom) / 2, right, (top + bottom) / 2
    elif right - left <= _THIN < bottom - top:
        yield (left + right) / 2, top, (left + right) / 2, bottom
    elif curve.stroke and len(curve.pts) in (4, 5) and min(right - left, bottom - top) > _THIN:
        yield from ((left, y, right, y) for y in (top, bottom))
        yield from ((x, top, x, bottom) for x in (left, right))


def _tables(level: list[Box], upright: list[Box]) -> list[list[Box]]:
    if len(upright) < 2 or len(level) < 2 or len(level) + len(upright) > 25 * _MOST_RULES:
        return []
    # An underline must not be snapped to a border near it, so only rules that reach an upright take part.
    posts = sorted(box[0] for box in upright)
    level = [box for box in level if bisect_left(posts, box[0] - 2) < bisect_right(posts, box[2] + 2)]
    edges = [
        {"x0": a, "top": b, "x1": c, "bottom": d, "doctop": b, "width": c - a, "height": d - b, "orientation": way}
        for boxes, way in ((level, "h"), (upright, "v"))
        for a, b, c, d in boxes
    ]
    merged = ruling.merge_edges(edges, 2, 2, 3, 3)
    if len(merged) > _MOST_RULES:
        return []
    crossings = ruling.edges_to_intersections(merged, 2, 2)
    if len(crossings) > 10 * _MOST_RULES:
        return []
    return [list(cells) for cells in ruling.cells_to_tables(ruling.intersections_to_cells(crossings))]


def _annotations(page: Page, height: float) -> Iterator[tuple[Mark, Box]]:
    """Links, and the underlining and striking that a PDF editor lays over the page."""
    kinds: dict[str, Mark] = {"Link": "link", "Underline": "ins", "StrikeOut": "del"}
    listed: Any = resolve1(page.page_obj.annots)
    x, y = page.page_obj.mediabox[:2]
    for annotation in map(resolve1, listed if isinstance(listed, list) else []):
        if not isinstance(annotation, dict):
            continue
        mark = kinds.get(getattr(resolve1(annotation.get("Subtype")), "name", ""))
        points = [resolve1(each) for each in resolve1(annotation.get("QuadPoints") or annotation.get("Rect")) or []]
        for at in range(0, len(points) if mark else 0, 8):
            xs, ys = points[at : at + 8 : 2], points[at + 1 : at + 8 : 2]
            yield mark or "", (min(xs) - x, height - max(ys) + y, max(xs) - x, height - min(ys) + y)


def _mark(glyphs: list[Glyph], rules: list[Box], annotations: list[tuple[Mark, Box]]) -> None:
    glyphs = sorted((glyph for glyph in glyphs if glyph.upright), key=lambda glyph: glyph.baseline)
    baselines = [glyph.baseline for glyph in glyphs]
    for left, y, right, _ in rules:
        near = glyphs[bisect_left(baselines, y - 8) : bisect_right(baselines, y + 15)]
        near = [glyph for glyph in near if left <= glyph.middle <= right]
        struck = [glyph for glyph in near if _STRIKE[0] <= (glyph.baseline - y) / glyph.size <= _STRIKE[1]]
        lined = [glyph for glyph in near if _UNDERLINE[0] <= (glyph.baseline - y) / glyph.size <= _UNDERLINE[1]]
        for glyph in struck:
            glyph.mark = "del"
        # A rule that runs on well past the words is the border of a paragraph or a row.
        if lined and max(lined[0].size * 3, (right - left) / 4) > (right - left) - _extent(lined):
            for glyph in lined:
                glyph.mark = glyph.mark or "ins"
    for mark, (left, top, right, bottom) in annotations:
        for glyph in glyphs[bisect_left(baselines, top + 2) : bisect_right(baselines, bottom + 2)]:
            if left <= glyph.middle <= right and glyph.mark != "del" and (mark != "link" or glyph.mark):
                glyph.mark = mark


def _extent(glyphs: list[Glyph]) -> float:
    """The width of some words with the spaces between them, but without gaps as wide as between columns."""
    glyphs = sorted(glyphs, key=lambda glyph: glyph.left)
    gaps = (second.left - first.right for first, second in zip(glyphs, glyphs[1:], strict=False))
    return glyphs[-1].right - glyphs[0].left - sum(gap for gap in gaps if gap > 3 * glyphs[0].size)
