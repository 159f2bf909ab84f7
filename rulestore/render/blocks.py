"""A provision's text and data as one tree of blocks, which can be compared and then written as HTML or Markdown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from rulestore.model.figures import Data
from rulestore.model.provision import Provision
from rulestore.render import cells
from rulestore.render.markup import DEEPEST, parser

Mark = Literal["same", "removed", "added", "changed"]

# Markdown knows no lettered lists, so it would run "a." and "(ii)" into one paragraph.
_ENUMERATED = re.compile(r"(\(?[a-zA-Z]|\(?[ivx]{1,5}|\(?\d{1,3})[.)]\s")
# It would also trim the fixed spaces with which a cell is indented under another, unless something stands before them.
_INDENTED_CELL = re.compile(r"(?<=\| )(?=[\xa0\u2002-\u2007]+[^\s|])")


class Span(NamedTuple):
    """Words in one style. `styles` are the names of HTML elements."""

    text: str
    styles: tuple[str, ...] = ()
    href: str | None = None
    mark: Mark = "same"


class Block(NamedTuple):
    """`kind` is p, heading, pre, rule, quote, list, item, table, facts, header, row, cell or aside.

    The spans of an item are its bullet or number, and those of a table its caption. An aside is our own remark.
    """

    kind: str
    spans: tuple[Span, ...] = ()
    children: tuple[Block, ...] = ()
    mark: Mark = "same"
    align: str = ""

    @property
    def text(self) -> str:
        own = "" if self.kind == "item" else "".join(span.text for span in self.spans)
        return " ".join(filter(None, [own, *(child.text for child in self.children)]))


def plain(kind: str, text: str, align: str = "") -> Block:
    return Block(kind, (Span(text),) if text else (), align=align)


def label(name: str) -> str:
    """The name of a column or a value, as people read it."""
    return name.replace("_", " ")


def spans_of(tokens: Sequence[Token]) -> tuple[Span, ...]:
    spans: list[Span] = []
    styles: list[str] = []
    href = None
    for at, token in enumerate(tokens):
        if token.tag == "a":
            # A fragment names a place in the document that the text came from. Its label is left to be a reference.
            target = str(token.attrs.get("href", "#"))
            href = None if target.startswith("#") else target
        elif token.nesting:
            styles = [*styles, token.tag] if token.nesting > 0 else styles[:-1]
        else:
            text = token.content
            if token.tag == "br":
                listed = at + 1 < len(tokens) and _ENUMERATED.match(tokens[at + 1].content)
                text = "\n" if listed or token.type == "hardbreak" else " "
            span = Span(text, (*styles, "code") if token.type == "code_inline" else tuple(styles), href)
            if spans and spans[-1][1:] == span[1:]:
                span = span._replace(text=spans.pop().text + text)
            spans += [span] if span.text else []
    return tuple(spans)


def _inline(node: SyntaxTreeNode) -> tuple[Span, ...]:
    return spans_of(node.children[0].to_tokens()[0].children or ())


def _list(node: SyntaxTreeNode, lines: Sequence[str]) -> Block:
    """Items keep the numbers that they were given, since rules are cited by them. Only "1. 1. 1." counts up."""
    counting = len({item.info for item in node.children}) == 1
    items = []
    for at, item in enumerate(node.children):
        marker = f"{int(item.info) + at if counting else item.info}{item.markup}" if item.info else "•"
        items.append(Block("item", (Span(marker),), _blocks(item.children, lines)))
    return Block("list", children=tuple(items))


def _surplus(line: str, width: int) -> list[Block]:
    """Markdown drops the cells of a row that is longer than its header, but no word of a rule may go missing."""
    extra = [cell.strip() for cell in re.split(r"(?<!\\)\|", line.lstrip(" >\t").removeprefix("|"))[width:]]
    while extra and not extra[-1]:
        extra.pop()
    return [Block("cell", spans_of(parser().parseInline(cell)[0].children or ())) for cell in extra]


def _table(node: SyntaxTreeNode, lines: Sequence[str]) -> Block:
    rows: list[list[Block]] = []
    for row in (row for part in node.children for row in part.children):
        aligned = ((cell, str(cell.attrs.get("style", "")).removeprefix("text-align:")) for cell in row.children)
        found = [Block("cell", _inline(cell), align=align) for cell, align in aligned]
        rows.append(found + (_surplus(lines[row.map[0]], len(found)) if rows and row.map else []))
    width = max(map(len, rows))
    padded = ((*row, *[Block("cell")] * (width - len(row))) for row in rows)
    return Block("table", children=tuple(Block("row" if at else "header", (), row) for at, row in enumerate(padded)))


def _block(node: SyntaxTreeNode, lines: Sequence[str]) -> Block:
    match node.type:
        case "paragraph" | "heading":
            return Block("p" if node.type == "paragraph" else "heading", _inline(node))
        case "bullet_list" | "ordered_list":
            return _list(node, lines)
        case "blockquote":
            return Block("quote", children=_blocks(node.children, lines))
        case "table":
            return _table(node, lines)
        case "hr":
            return Block("rule")
    return plain("pre", node.content.rstrip("\n"))


def _blocks(nodes: Iterable[SyntaxTreeNode], lines: Sequence[str]) -> tuple[Block, ...]:
    return tuple(_block(node, lines) for node in nodes)


def of_text(text: str) -> tuple[Block, ...]:
    """Stored Markdown. What is nested too deeply to parse is shown as it was written."""
    tokens = parser().parse(_INDENTED_CELL.sub("\N{WORD JOINER}", text))
    if any(token.level >= DEEPEST - 1 or any(c.level >= DEEPEST for c in token.children or ()) for token in tokens):
        return (plain("pre", text),)
    return _blocks(SyntaxTreeNode(tokens).children, re.split(r"\r\n?|\n", text))


def table(name: str, columns: Sequence[str], figures: Sequence[bool], rows: Iterable[Block]) -> Block:
    """A table of data, with its figures aligned right."""
    header = Block("header", children=tuple(plain("cell", label(column)) for column in columns))

    def aligned(row: Block) -> Block:
        pairs = zip(row.children, figures, strict=True)
        return row._replace(children=tuple(cell._replace(align="right" * figure) for cell, figure in pairs))

    return Block("table", () if name == "rows" else (Span(label(name)),), tuple(map(aligned, (header, *rows))))


def row_of(texts: Iterable[str]) -> Block:
    return Block("row", children=tuple(plain("cell", text) for text in texts))


def of_data(data: Data | None) -> Iterator[Block]:
    if facts := tuple(row_of((label(name), value)) for name, value in cells.facts(data)):
        yield Block("facts", children=facts)
    for grid in cells.grids(data):
        yield table(grid.name, grid.columns, grid.figures, map(row_of, grid.rows))


def wording(provision: Provision) -> tuple[Block, ...]:
    return (*of_text(provision.text), *of_data(provision.data))
