"""`diff` and `upcoming`."""

from enum import StrEnum
from typing import Annotated

import typer

from rulestore import Diff, InputError
from rulestore.render.diff_text import diff_text

from .options import (
    JsonOption,
    KnownAtOption,
    OnOption,
    PublishedByOption,
    RulebookOption,
    SomeNumberArgument,
    StoreOption,
)
from .output import emit, emit_json, screen
from .stores import open_store


class Format(StrEnum):
    text = "text"
    json = "json"
    markdown = "markdown"
    html = "html"


def _print(found: Diff, form: Format) -> None:
    if form is Format.json:
        emit_json(found)
    elif form is Format.markdown:
        from rulestore.render.diff_markdown import diff_markdown

        emit(diff_markdown(found).encode())
    elif form is Format.html:
        from rulestore.render.diff_html import diff_html

        emit(diff_html(found).encode())
    else:
        emit(diff_text(found, screen()))


def diff(
    number: SomeNumberArgument = None,
    start: Annotated[str | None, typer.Option("--from", metavar="DATE", help="The first day to compare.")] = None,
    end: Annotated[str | None, typer.Option("--to", metavar="DATE", help="The second day, later or earlier.")] = None,
    amendment: Annotated[str | None, typer.Option(metavar="ID", help="Show what this circular changed.")] = None,
    on: Annotated[str | None, typer.Option(metavar="DATE", help="Show how the record of this day changed.")] = None,
    known_from: Annotated[str | None, typer.Option(metavar="WHEN", help="With --on: the first point in time.")] = None,
    known_to: Annotated[
        str | None, typer.Option(metavar="WHEN", help="With --on: the second. Now if left out.")
    ] = None,
    known_at: KnownAtOption = None,
    published_by: PublishedByOption = None,
    exit_code: Annotated[bool, typer.Option("--exit-code", help="Exit 1 if anything changed.")] = False,
    form: Annotated[Format | None, typer.Option("--format", case_sensitive=False, help="Text if left out.")] = None,
    rulebook: RulebookOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show what changed between two dates, or through one circular.

    \b
    Examples:
      rulestore diff 2.6.7 --amendment 293/08
      rulestore diff "annex b" --from 2009-12-31 --to 2010-12-31 --format html
      rulestore diff --on 2009-06-01 --known-from entry:0 --known-to today
    """
    if as_json and form not in (None, Format.json):
        raise InputError(f"--json and --format {form} ask for different output. Give one.")
    with open_store(store) as opened:
        found = opened.diff(
            *(start, end, number, known_at, rulebook),
            amendment=amendment,
            published_by=published_by,
            on=on,
            known_from=known_from,
            known_to=known_to,
        )
    _print(found, Format.json if as_json else form or Format.text)
    if exit_code and found:
        raise typer.Exit(1)


def upcoming(
    on: OnOption = None,
    known_at: KnownAtOption = None,
    rulebook: RulebookOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """List changes on record that are not yet in force.

    \b
    Examples:
      rulestore upcoming
      rulestore upcoming --on 2024-01-01
    """
    with open_store(store) as opened:
        _print(opened.upcoming(on, known_at, rulebook), Format.json if as_json else Format.text)
