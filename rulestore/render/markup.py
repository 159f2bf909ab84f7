"""Stored Markdown as inert HTML."""

from __future__ import annotations

import re
from functools import cache
from typing import Any

from markdown_it import MarkdownIt

DEEPEST = 100
_SAFE_LINK = re.compile(r"https?://|mailto:|#", re.I)


class _Inert(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        return bool(_SAFE_LINK.match(url))


def _cell(renderer: Any, tokens: Any, index: int, options: Any, env: Any) -> str:
    """A column's alignment becomes a class, since a strict Content-Security-Policy forbids style attributes."""
    if style := tokens[index].attrs.pop("style", None):
        tokens[index].attrs["class"] = style.removeprefix("text-align:")
    return str(renderer.renderToken(tokens, index, options, env))


@cache
def parser() -> MarkdownIt:
    """Raw HTML stays text, images are not loaded, and links lead only to web and mail addresses."""
    markdown = (
        _Inert("commonmark", {"html": False, "maxNesting": DEEPEST})
        .enable(["table", "strikethrough"])
        .disable(["image", "reference"])
    )
    for rule in ("th_open", "td_open"):
        markdown.add_render_rule(rule, _cell)
    return markdown


def to_html(text: str) -> str:
    return str(parser().render(text))
