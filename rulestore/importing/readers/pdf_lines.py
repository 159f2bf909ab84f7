"""Arrange the glyphs of a page as lines and tables, in reading order."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import median

from rulestore.importing.readers import marks
from rulestore.importing.readers.blocks import raised
from rulestore.importing.readers.marks import Span
from rulestore.importing.readers.pdf_page import Box, Drawing, Glyph


@dataclass(slots=True)
class Printed:
    """A line as it is printed, or a ruled table with the lines of each cell."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    bold: bool = False
    # The width of its first word.
    lead: float = 0
    # 0 across the page, 1 and 2 for the columns.
    column: int = 0
    cells: list[list[list[str]]] = field(default_factory=list)


def printed_lines(drawing: Drawing, redline: bool) -> list[Printed]:
    loose = drawing.glyphs
    found = []
    for cells in drawing.tables:
        if len({cell[0] for cell in cells}) > 1:
            table, loose = _table(cells, loose, redline)
            found.append(table)
    rows = _rows([glyph for glyph in loose if glyph.upright])
    gutter = _gutter(rows)
    for row in rows:
        if gutter is None or any(glyph.left - 3 < gutter < glyph.right + 3 for glyph in row if glyph.text != " "):
            found += _line(row, redline, 0)
        else:
            for column, part in ((1, [g for g in row if g.left < gutter]), (2, [g for g in row if g.left >= gutter])):
                for each in _rows(part):
                    found += _line(each, redline, column)
    found.sort(key=lambda line: line.baseline)
    return found if gutter is None else list(_by_column(found))


def _rows(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Glyphs on one baseline, with the superscripts and subscripts that belong to it."""
    levels: list[list[Glyph]] = []
    for glyph in sorted(glyphs, key=lambda glyph: glyph.baseline):
        if not levels or glyph.baseline - levels[-1][0].baseline > 0.15 * glyph.size:
            levels.append([])
        levels[-1].append(glyph)
    rows: list[list[Glyph]] = []
    anchor, anchor_size = 0.0, 0.0
    for level in levels:
        size = max((glyph.size for glyph in level if glyph.text != " "), default=0)
        # A superscript stands further from its line than a subscript does.
        reach = 0.7 * size if size > anchor_size * 1.05 else 0.36 * anchor_size
        if rows and level[0].baseline - anchor < reach and not _overprints(level, rows[-1]):
            if size <= anchor_size:
                rows[-1] += level
                continue
            level = rows.pop() + level
        if size:
            rows.append(level)
            anchor, anchor_size = level[-1].baseline, size
    return [sorted(row, key=lambda glyph: glyph.left) for row in rows]


def _overprints(first: list[Glyph], second: list[Glyph]) -> bool:
    """Whether two runs of glyphs lie over each other, as a stamp does over text."""
    taken = {x for glyph in second if glyph.text != " " for x in range(int(glyph.left), int(glyph.right))[:100]}
    return sum(int(glyph.middle) in taken for glyph in first if glyph.text != " ") > 3


def _line(row: list[Glyph], redline: bool, column: int) -> list[Printed]:
    inked = [glyph for glyph in row if glyph.text.strip()]
    if not inked:
        return []
    sizes = Counter(round(glyph.size, 1) for glyph in inked)
    # Small capitals are the smaller size, and a large bullet or initial is a single glyph.
    size = max(sizes, key=lambda each: (sizes[each] > 1 and sizes[each] * 6 > len(inked), each))
    baseline = median(glyph.baseline for glyph in inked if round(glyph.size, 1) == size)
    spans: list[Span] = []
    last: Glyph | None = None
    space: Glyph | None = None
    lead = 0.0
    for glyph in row:
        if not glyph.text.strip():
            space = glyph if space is None or not glyph.mark else space
            continue
        if last is not None:
            # Some printers make bold type by drawing each glyph twice.
            if glyph.text == last.text and abs(glyph.left - last.left) < 0.3 * (last.right - last.left):
                continue
            gap = glyph.left - last.right
            if gap > 0.15 * size or (space and gap > 0.05 * size):
                mark = last.mark if last.mark == glyph.mark else space.mark if space else ""
                spans.append(("\t", "") if gap > 1.6 * size else (" ", mark))
                lead = lead or last.right - inked[0].left
        high = glyph.size < 0.9 * size and baseline - glyph.baseline > 0.15 * size
        spans.append((raised(glyph.text) if high else glyph.text, glyph.mark))
        last, space = glyph, None
    letters = [glyph.bold for glyph in inked if glyph.text.isalpha()] or [glyph.bold for glyph in inked]
    text = marks.marked(spans) if redline else marks.struck_out(spans)
    left, right = inked[0].left, inked[-1].right
    return [Printed(text, left, right, baseline, size, all(letters), lead or right - left, column)]


def _table(cells: list[Box], glyphs: list[Glyph], redline: bool) -> tuple[Printed, list[Glyph]]:
    """The table, and the glyphs that are outside it."""
    lefts, tops = sorted({cell[0] for cell in cells}), sorted({cell[1] for cell in cells})
    by_height: dict[int, list[Box]] = {}
    for cell in cells:
        for band in range(int(cell[1] // 10), min(int(cell[3] // 10) + 1, int(cell[1] // 10) + 1500)):
            by_height.setdefault(band, []).append(cell)
    inside: dict[Box, list[Glyph]] = {}
    outside: list[Glyph] = []
    for glyph in glyphs:
        x, y = glyph.middle, glyph.baseline - 0.3 * glyph.size
        home = next((c for c in by_height.get(int(y // 10), []) if c[0] <= x < c[2] and c[1] <= y < c[3]), None)
        (outside if home is None else inside.setdefault(home, [])).append(glyph)
    grid: list[list[list[str]]] = [[[] for _ in lefts] for _ in tops]
    for cell, held in inside.items():
        lines = [line.text for row in _rows([g for g in held if g.upright]) for line in _line(row, redline, 0)]
        turned = "".join(glyph.text for glyph in held if not glyph.upright).strip()
        grid[tops.index(cell[1])][lefts.index(cell[0])] = lines + [turned] * bool(turned)
    used = [column for column in range(len(lefts)) if any(row[column] for row in grid)]
    grid = [[row[column] for column in used] for row in grid]
    return Printed("", lefts[0], max(cell[2] for cell in cells), tops[0], 0, cells=grid), outside


def _gutter(rows: list[list[Glyph]]) -> float | None:
    """The middle of the white strip between two columns of running text, if the page has one."""
    inked = [[glyph for glyph in row if glyph.text != " "] for row in rows]
    inked = [row for row in inked if row]
    if len(inked) < 6:
        return None
    left, right = min(row[0].left for row in inked), max(row[-1].right for row in inked)
    width = right - left
    strips = [left + width * share / 100 for share in range(44, 57)]
    crossing = [0] * len(strips)
    for row in inked:
        central = [glyph for glyph in row if strips[0] - 20 < glyph.left < strips[-1] + 20]
        for at, x in enumerate(strips):
            crossing[at] += any(glyph.left - 4 < x < glyph.right + 4 for glyph in central)
    if min(crossing) > len(inked) / 4:
        return None
    gutter = median(x for x, count in zip(strips, crossing, strict=True) if count == min(crossing))
    for side in (
        [[g for g in row if g.left < gutter] for row in inked],
        [[g for g in row if g.left > gutter] for row in inked],
    ):
        # The columns of a table are mostly white; those of running text are filled.
        filled = [part for part in side if sum(glyph.right - glyph.left for glyph in part) > 0.3 * width]
        if len(filled) < max(3, sum(map(bool, side)) / 3) or len(filled) <= 2 * min(crossing):
            return None
    return gutter


def _by_column(lines: list[Printed]) -> Iterator[Printed]:
    # A header or footer may lie wholly over one column; the space around it gives it away.
    for edge, inner in ((0, 1), (-1, -2)):
        if abs(lines[edge].baseline - lines[inner].baseline) > 2 * lines[edge].size:
            lines[edge].column = 0
    waiting: list[Printed] = []
    for line in lines:
        if line.column == 0:
            yield from waiting
            waiting = []
        if line.column == 2:
            waiting.append(line)
        else:
            yield line
    yield from waiting
