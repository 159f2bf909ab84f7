"""Differences as GitHub-flavoured Markdown, with <del> and <ins> around what went and came."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from rulestore.model.amendment import Circular
from rulestore.model.difference import Difference
from rulestore.model.results import Diff
from rulestore.render import phrases
from rulestore.render.blocks import Block, Span, row_of
from rulestore.render.blocks_html import SIGNS
from rulestore.render.citations import Citations
from rulestore.render.pages import reasons_of, sentence, text_bases
from rulestore.render.redline import redline
from rulestore.render.terminal import safe

LEGEND = (
    "Words: <del>removed</del> <ins>added</ins>. Rows: \N{MINUS SIGN} removed, + added, \N{PLUS-MINUS SIGN} changed."
)
_SPECIAL = re.compile(r"[\\`*\[\]|~#$]|(?<![^\W_])_|_(?![^\W_])")
_OPENS_A_BLOCK = re.compile(r"^\s*(?:(\d+)([.)])(?=\s|$)|()([-+=]))?")
_ELEMENTS = {"added": ("ins",), "removed": ("del",)}


def _escaped(text: str) -> str:
    """Stored text must stay text, in whatever shows the Markdown."""
    text = re.sub(r"&(?=[#\w]+;)", "&amp;", safe(text)).replace("<", "&lt;").replace(">", "&gt;")
    return _SPECIAL.sub(r"\\\g<0>", text).replace("\n", "<br>")


def _paragraph(line: str) -> str:
    return _OPENS_A_BLOCK.sub(lambda found: f"{found[1] or ''}\\{sign}" if (sign := found[2] or found[4]) else "", line)


def _inline(spans: Iterable[Span]) -> str:
    line = ""
    for span in spans:
        text = _escaped(span.text)
        for element in (*span.styles, *_ELEMENTS.get(span.mark, ())):
            text = f"<{element}>{text}</{element}>"
        line += text
    return line


def _table(table: Block) -> str:
    header, *rows = (row_of(("field", "value")), *table.children) if table.kind == "facts" else table.children
    signed = table.mark != "same"

    def line(sign: str, cells: Iterable[str]) -> str:
        return f"| {' | '.join([sign] * signed + list(cells))} |"

    lines = [line("", (_inline(cell.spans) for cell in header.children))]
    lines.append(line("---", ("---:" if cell.align == "right" else "---" for cell in header.children)))
    for row in rows:
        cells = [f"*{_inline(row.spans)}*"] if row.kind == "aside" else [_inline(cell.spans) for cell in row.children]
        lines.append(line(_escaped(SIGNS[row.mark]), cells))
    return "\n".join([f"{_paragraph(_inline(table.spans))}:", "", *lines] if table.spans else lines)


def _indented(text: str, first: str, others: str) -> str:
    return "\n".join(((others if at else first) + line).rstrip() for at, line in enumerate(text.split("\n")))


def _block(block: Block) -> str:
    match block.kind:
        case "table" | "facts":
            return _table(block)
        case "list":
            return _blocks(block.children)
        case "item":
            # The number is written as text, since Markdown would count a removed item and renumber the rest.
            marker = "" if block.spans[-1].text == "•" else f"{_paragraph(_inline(block.spans))} "
            lead = "" if not marker or block.children and block.children[0].kind == "p" else "\n\n"
            return _indented(marker + lead + _blocks(block.children), "- ", "  ")
        case "quote":
            return _indented(_blocks(block.children), "> ", "> ")
        case "rule":
            return _inline([Span("* * *", mark=block.mark)])
        case "aside":
            return f"*{_inline(block.spans)}.*"
    style = {"pre": ("code",), "heading": ("strong",)}.get(block.kind, ())
    return _paragraph(_inline(span._replace(styles=(*span.styles, *style)) for span in block.spans))


def _blocks(blocks: Iterable[Block]) -> str:
    return "\n\n".join(filter(None, map(_block, blocks)))


def _change(change: Difference, diff: Diff, citations: Citations) -> Iterator[str]:
    moved = f"{change.old_number} → " if change.old_number else ""
    yield f"### {_escaped(f'{moved}{change.number} {change.title}'.rstrip())}"
    yield _escaped(sentence(phrases.change(change, diff.asked)))
    if inferred := citations.inferred_for_change(change):
        yield f"**Date inferred** for {_escaped(phrases.listed(one.id for one in inferred))}: see Sources."
    yield _blocks(redline(change))
    fresh, repeated = citations.noted(change.notes, reasons_of(change))
    yield from (f"> **{label} ({number}):** {_escaped(note)}" for label, number, note in fresh)
    for label, numbers in repeated.items():
        yield f"> **{label}:** see {phrases.listed(f'({number})' for number in numbers)} above."


def _sources(sources: Sequence[Circular]) -> Iterator[str]:
    for circular in sources:
        details = [phrases.circular_dates(circular)]
        details += [f"Date inferred: {circular.date_basis}"] if circular.date_basis else []
        details += [f"Source: {source}"] if (source := phrases.circular_source(circular)) else []
        details += [f"Note: {note}" for note in circular.notes]
        heading = f"- <strong>{_escaped(circular.id)}</strong> {_escaped(circular.title)}".rstrip()
        yield "\n".join([heading, *(f"  - {_escaped(detail)}" for detail in details)])


def diff_markdown(diff: Diff) -> str:
    citations = Citations(diff.sources)
    parts = [f"# {_escaped(phrases.comparison(diff.asked, diff.entry))}", f"As known at log entry {diff.entry}."]
    parts.append(LEGEND if diff else "No changes are on record.")
    parts += [f"> **About the text:** {_escaped(basis)}" for basis in text_bases(diff)]
    parts += [f"> **Note:** {_escaped(note)}" for note in diff.notes]
    rulebook = None
    for change in diff:
        if change.rulebook != rulebook:
            rulebook = change.rulebook
            parts.append(f"## {_escaped(rulebook)}")
        parts += _change(change, diff, citations)
    parts += ["## Log entries"] * bool(diff.entries)
    for entry in diff.entries:
        said = f"{entry.kind} {entry.id}, by {entry.actor} at {entry.recorded_at:%Y-%m-%dT%H:%M:%SZ}"
        parts.append(f"- Entry {entry.entry}: {_escaped(said + (f': {entry.reason}' if entry.reason else ''))}")
    parts += ["## Sources"] * bool(diff.sources)
    return "\n\n".join(filter(None, [*parts, *_sources(diff.sources)]))
