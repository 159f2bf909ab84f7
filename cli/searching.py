"""`search`."""

from typing import Annotated

import typer

from rulestore.render.review_text import search_text

from .options import JsonOption, KnownAtOption, OnOption, RulebookOption, StoreOption
from .output import emit, emit_json, screen
from .stores import open_store


def search(
    words: Annotated[list[str], typer.Argument(metavar="WORDS...", help="All must occur. No character is special.")],
    on: OnOption = None,
    all_time: Annotated[bool, typer.Option("--all-time", help="Search every version, at any date.")] = False,
    known_at: KnownAtOption = None,
    rulebook: RulebookOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find words in titles, text and table cells.

    Case and accents are ignored. Exits 1 if nothing is found.

    \b
    Examples:
      rulestore search vodafone --on 2010-01-18
      rulestore search "marks & spencer" --all-time --json
    """
    query = " ".join(words)
    with open_store(store) as opened:
        found = opened.search(query, on, known_at, rulebook, all_time=all_time)
    if as_json:
        emit_json(found)
    else:
        emit(search_text(found, query, screen()))
    if not found.provisions:
        raise typer.Exit(1)
