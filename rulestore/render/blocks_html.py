"""Blocks as HTML. Every stored character is escaped here."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby

from markupsafe import Markup, escape

from rulestore.render.blocks import Block, Span
from rulestore.render.terminal import safe

# The start, end and address of each reference in a passage.
References = Callable[[str], Iterable[tuple[int, int, str]]]

SIGNS = {"added": "+", "removed": "\N{MINUS SIGN}", "changed": "\N{PLUS-MINUS SIGN}", "same": ""}
_ELEMENTS = {"added": "ins", "removed": "del"}


def _escaped(text: str) -> str:
    return str(escape(safe(text))).replace("\n", "<br>")


def _classes(*names: str) -> str:
    kept = " ".join(name for name in names if name not in ("", "same"))
    return f' class="{kept}"' if kept else ""


class _Writer:
    """`hidden` is the mark of what this side of a comparison leaves out."""

    def __init__(self, references: References | None = None, hidden: str | None = None) -> None:
        self._references = references
        self._hidden = hidden

    def _span(self, span: Span, start: int, references: Sequence[tuple[int, int, str]]) -> str:
        html, done = "", 0
        for first, last, href in () if span.href or "code" in span.styles else references:
            if start <= first and last <= start + len(span.text):
                before, number = span.text[done : first - start], span.text[first - start : last - start]
                html += f'{_escaped(before)}<a class="reference" href="{escape(href)}">{_escaped(number)}</a>'
                done = last - start
        html += _escaped(span.text[done:])
        for style in span.styles:
            html = f"<{style}>{html}</{style}>"
        if span.href:
            html = f'<a href="{escape(span.href)}" rel="noopener noreferrer">{html}</a>'
        return f"<{element}>{html}</{element}>" if (element := _ELEMENTS.get(span.mark)) else html

    def inline(self, spans: Sequence[Span], linked: bool = True) -> str:
        shown = [span for span in spans if span.mark != self._hidden]
        references = list(self._references("".join(span.text for span in shown))) if self._references and linked else []
        parts, start = [], 0
        for span in shown:
            parts.append(self._span(span, start, references))
            start += len(span.text)
        return "".join(parts)

    def _row(self, row: Block, signed: bool, named: bool, width: int) -> str:
        if row.kind == "aside":
            return f'<tr><td class="aside" colspan="{width + signed}">{self.inline(row.spans)}</td></tr>'
        cells = []
        if signed and row.kind == "header":
            cells.append('<th class="sign" scope="col"><span class="unseen">Change</span></th>')
        elif signed:
            said = f'<span role="img" aria-label="{row.mark}">{SIGNS[row.mark]}</span>' if SIGNS[row.mark] else ""
            cells.append(f'<td class="sign">{said}</td>')
        for at, cell in enumerate(row.children):
            scope = "col" if row.kind == "header" else "row" if named and not at else None
            opening, closing = (f'th scope="{scope}"', "th") if scope else ("td", "td")
            short = "short" if len(cell.text) <= 12 and not scope else ""
            classes = _classes(cell.align, short, cell.mark if row.mark == "changed" else "")
            cells.append(f"<{opening}{classes}>{self.inline(cell.spans)}</{closing}>")
        return f"<tr{_classes(row.mark)}>{''.join(cells)}</tr>"

    def _table(self, table: Block) -> str:
        rows = [row for row in table.children if row.mark != self._hidden]
        if not rows:
            return ""
        width, facts = len(rows[0].children), table.kind == "facts"
        written = [self._row(row, table.mark != "same", facts, width) for row in rows]
        caption = f"<caption>{self.inline(table.spans)}</caption>" if table.spans else ""
        head = "" if facts else f"<thead>{written.pop(0)}</thead>"
        body = "\n".join(written)
        # A box that scrolls must take the focus, or a keyboard could not reach its far columns.
        box = '<div class="scroll">' if facts else '<div class="scroll" tabindex="0" role="group" aria-label="Table">'
        classes = _classes("facts" if facts else "grid", "wide" * (width > 8))
        return f"{box}<table{classes}>{caption}{head}<tbody>{body}</tbody></table></div>"

    def _block(self, block: Block) -> str:
        match block.kind:
            case "table" | "facts":
                return self._table(block)
            case "list":
                return f'<div class="list" role="list">{self.write(block.children)}</div>'
            case "item":
                marker = f'<span class="marker">{self.inline(block.spans, linked=False)}</span>'
                return f'<div class="item" role="listitem">{marker}<div>{self.write(block.children)}</div></div>'
            case "quote":
                return f"<blockquote>{self.write(block.children)}</blockquote>"
            case "rule":
                return f"<{element}><hr></{element}>" if (element := _ELEMENTS.get(block.mark)) else "<hr>"
            case "pre":
                return f"<pre>{self.inline(block.spans, linked=False)}</pre>"
        return f"<p{_classes(block.kind * (block.kind != 'p'))}>{self.inline(block.spans)}</p>"

    def write(self, blocks: Iterable[Block]) -> Markup:
        return Markup("\n".join(self._block(block) for block in blocks if block.mark != self._hidden))


def blocks_html(blocks: Iterable[Block], references: References | None = None) -> Markup:
    return _Writer(references).write(blocks)


def line_html(text: str, references: References | None = None) -> Markup:
    """Plain text, such as a note, with its references linked."""
    return Markup(_Writer(references).inline([Span(text)]))


def side_by_side(blocks: Iterable[Block]) -> Iterator[tuple[Markup, Markup]]:
    """The old and the new of each block. Blocks that went stand level with those that came in their place."""
    for swapped, group in groupby(blocks, lambda block: block.mark in _ELEMENTS):
        found = list(group)
        for level in [found] if swapped else ([block] for block in found):
            yield _Writer(hidden="added").write(level), _Writer(hidden="removed").write(level)
