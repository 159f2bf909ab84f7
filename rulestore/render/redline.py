"""One difference as blocks in which the words, rows and cells that went or came are marked."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from typing import Any

from rulestore.model.data_difference import RowDifference, TableDifference
from rulestore.model.difference import Difference
from rulestore.model.figures import spell
from rulestore.model.words import changed_words
from rulestore.render import blocks
from rulestore.render.blocks import Block, Mark, Span, plain
from rulestore.render.cells import holds_figures
from rulestore.render.terminal import counted

# How far a block's earlier self is looked for, and the share of words that the two must have in common.
_REACH = 40
_ALIKE = 0.35
_NOUNS = {"row": "row", "item": "item"}


def _whole(block: Block, mark: Mark) -> Block:
    spans = tuple(span._replace(mark=mark) for span in block.spans)
    return block._replace(spans=spans, children=tuple(_whole(child, mark) for child in block.children), mark=mark)


def _letters(spans: Sequence[Span], others: Sequence[Span]) -> list[Span]:
    """Each character with its style. An address that the other side lacks is spelt out, or its change would hide."""
    kept = {None, *(span.href for span in others)}
    letters = []
    for href, group in groupby(spans, lambda span: span.href):
        linked = list(group)
        if href not in kept and href != linked[0].text:
            linked.append(Span(f" <{href}>"))
        letters += [Span(letter, span.styles, href) for span in linked for letter in span.text]
    return letters


def _joined(letters: Sequence[Span], mark: Mark) -> Iterator[Span]:
    for (styles, href), group in groupby(letters, lambda letter: (letter.styles, letter.href)):
        yield Span("".join(letter.text for letter in group), styles, href, mark)


def _words(old: Sequence[Span], new: Sequence[Span]) -> tuple[Span, ...]:
    was, now = _letters(old, new), _letters(new, old)
    spans: list[Span] = []
    passed = reached = 0
    for kind, text in changed_words("".join(one.text for one in was), "".join(one.text for one in now)):
        gone = was[passed : passed + len(text) * (kind != "added")]
        come = now[reached : reached + len(text) * (kind != "removed")]
        passed, reached = passed + len(gone), reached + len(come)
        if kind != "same":
            spans += _joined(gone or come, kind)
            continue
        for restyled, group in groupby(zip(gone, come, strict=True), lambda pair: pair[0].styles != pair[1].styles):
            before, after = zip(*group, strict=True)
            spans += [*_joined(before, "removed"), *_joined(after, "added")] if restyled else _joined(after, "same")
    return tuple(spans)


def _shape(block: Block) -> tuple[str, int]:
    """Only blocks of one shape can be merged: cells are matched by their place."""
    return block.kind, len(block.children[0].children) if block.kind == "table" else 0


def _alike(old: Sequence[Block], new: Sequence[Block]) -> list[tuple[int, int]]:
    """The places of blocks that were reworded, the most alike first and never crossing."""
    was, now = ([set(block.text.lower().split()) for block in side] for side in (old, new))
    scored = []
    for at, words in enumerate(was):
        middle = at * len(new) // len(old)
        for to in range(max(middle - _REACH, 0), min(middle + _REACH, len(new))):
            share = 2 * len(words & now[to]) / (len(words) + len(now[to]) or 1)
            bound = old[at].kind == "header" or len(old) == len(new) == 1
            if _shape(old[at]) == _shape(new[to]) and (share >= _ALIKE or bound):
                scored.append((-2.0 if bound else -share, at, to))
    pairs = [(-1, -1), (len(old), len(new))]
    for _, at, to in sorted(scored):
        place = bisect(pairs, (at, to))
        if pairs[place - 1][0] < at < pairs[place][0] and pairs[place - 1][1] < to < pairs[place][1]:
            pairs.insert(place, (at, to))
    return pairs[1:-1]


def _pairs(old: Sequence[Block], new: Sequence[Block]) -> Iterator[tuple[int, int]]:
    was, now = ([(_shape(block), block.text) for block in side] for side in (old, new))
    matcher = SequenceMatcher(None, was, now, autojunk=len(was) * len(now) > 1_000_000)
    for verb, start, end, first, last in matcher.get_opcodes():
        if verb == "equal":
            yield from zip(range(start, end), range(first, last), strict=True)
        elif verb == "replace":
            yield from ((start + at, first + to) for at, to in _alike(old[start:end], new[first:last]))


def _merged(old: Block, new: Block) -> Block:
    if old == new:
        return new
    if new.kind in ("header", "row"):
        children = tuple(map(_merged, old.children, new.children))
    else:
        children = _abridged(merged(old.children, new.children))
    spans = _words(old.spans, new.spans)
    changed = any(part.mark != "same" for part in spans) or any(part.mark != "same" for part in children)
    return new._replace(spans=spans, children=children, mark="changed") if changed else new


def merged(old: Sequence[Block], new: Sequence[Block]) -> list[Block]:
    """Both sequences as one. Without what is added it reads as the old, and without what is removed as the new."""
    found: list[Block] = []
    passed = reached = 0
    for at, to in (*_pairs(old, new), (len(old), len(new))):
        found += [_whole(block, "removed") for block in old[passed:at]]
        found += [_whole(block, "added") for block in new[reached:to]]
        found += [_merged(old[at], new[to])] if at < len(old) else []
        passed, reached = at + 1, to + 1
    return found


def _abridged(found: Sequence[Block]) -> tuple[Block, ...]:
    """Long unchanged stretches give way to a count, but for a neighbour on either side of a change."""

    def is_needed(at: int) -> bool:
        near = any(block.mark != "same" for block in found[max(at - 1, 0) : at + 2])
        return (
            found[at].mark != "same" or found[at].kind == "header" or near and found[at].kind not in ("table", "list")
        )

    kept: list[Block] = []
    for needed, places in groupby(range(len(found)), is_needed):
        stretch = [found[at] for at in places]
        if needed or sum(len(block.text) + 40 for block in stretch) < 600:
            kept += stretch
        else:
            noun = _NOUNS.get(stretch[0].kind, "passage")
            kept.append(plain("aside", f"{counted(len(stretch), f'unchanged {noun}')} left out"))
    return tuple(kept)


def _text(old: str, new: str) -> Sequence[Block]:
    found = merged(blocks.of_text(old), blocks.of_text(new))
    if old == new or any(block.mark != "same" for block in found):
        return _abridged(found)
    source = merged(*([plain("pre", line) for line in text.split("\n")] for text in (old, new)))
    return [plain("aside", "Only spacing or markup changed. This is the text as stored"), *_abridged(source)]


def _replaced(old: Any, new: Any) -> Block:
    was, now = spell(old), spell(new)
    if was == now:
        # Only the type changed, as from the text "1" to the figure 1.
        was, now = (f'"{was}"' if isinstance(one, str) else "" if one is None else was or "none" for one in (old, new))
    spans = (Span(was, mark="removed"), Span(now, mark="added"))
    return Block("cell", tuple(span for span in spans if span.text), mark="changed")


def _fact(name: str, value: Block) -> Block:
    return Block("row", children=(plain("cell", name), value), mark="changed")


def _row(row: RowDifference, columns: Sequence[str]) -> Block:
    old, new = row.old or {}, row.new or row.old or {}
    found = tuple(
        _replaced(old.get(column), new.get(column)) if column in row.cells else plain("cell", spell(new.get(column)))
        for column in columns
    )
    block = Block("row", children=found, mark="changed")
    return block if row.kind == "changed" else _whole(block, row.kind)


def _table(table: TableDifference) -> Iterator[Block]:
    if table.rows:
        rows = [row.new or row.old or {} for row in table.rows]
        figures = [holds_figures(rows, column) for column in table.columns]
        shown = blocks.table(table.name, table.columns, figures, (_row(row, table.columns) for row in table.rows))
        yield shown._replace(mark="changed")
    counts = [(sum(row.kind == kind for row in table.rows), kind) for kind in ("added", "removed", "changed")]
    said = [f"{counted(count, 'row')} {kind}" for count, kind in (*counts, (table.unchanged, "unchanged")) if count]
    name = "" if table.name == "rows" else f"{blocks.label(table.name)}: "
    yield plain("aside", f"{name}{', '.join(said)}{'; the order of the rows changed' * table.reordered}")


def redline(change: Difference) -> list[Block]:
    before, after, fields = change.before, change.after, change.fields
    if before is None or after is None:
        only = after or before
        assert only is not None
        return [_whole(block, "added" if after else "removed") for block in blocks.wording(only)]
    facts = []
    if "title" in fields:
        facts.append(_fact("Title", Block("cell", _words([Span(before.title)], [Span(after.title)]), mark="changed")))
    for name, said in (("parent", "Placed under"), ("schema", "Schema")):
        facts += [_fact(said, _replaced(getattr(before, name), getattr(after, name)))] if name in fields else []
    facts += [_fact(blocks.label(name), _replaced(old, new)) for name, old, new in change.values]
    found = list(_text(before.text, after.text)) if "text" in fields else []
    found += [Block("facts", children=tuple(facts), mark="changed")] if facts else []
    found += [block for table in change.tables for block in _table(table)]
    if not {"title", "text", "data"} & set(fields):
        found.append(plain("aside", "Only its notes changed" if fields == ("notes",) else "The wording is unchanged"))
    dropped = [note for note in before.notes if note not in (*before.reasons, *after.notes)] * ("notes" in fields)
    return found + [plain("aside", f"A note that no longer applies: {note.removesuffix('.')}") for note in dropped]
