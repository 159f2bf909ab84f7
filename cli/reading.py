"""`show`. It has a module to itself, because it must start quickly."""

import typer

from rulestore.render.provision_text import extract_text

from .options import (
    JsonOption,
    KnownAtOption,
    OnOption,
    PublishedByOption,
    RulebookOption,
    SomeNumberArgument,
    StoreOption,
    StrictOption,
)
from .output import emit, emit_json, screen, warn
from .stores import open_store


def show(
    number: SomeNumberArgument = None,
    on: OnOption = None,
    known_at: KnownAtOption = None,
    published_by: PublishedByOption = None,
    strict: StrictOption = False,
    rulebook: RulebookOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show the rule in force on a date.

    Exits 1 if none was.

    \b
    Examples:
      rulestore show "2.6.7(3)" --on 2008-12-22
      rulestore show "annex b" --on "18 Jan 2010" --json
      rulestore show 2.6.7 --on 2009-06-01 --published-by 2009-06-01
    """
    with open_store(store) as opened:
        extract = opened.show(number, on, known_at, rulebook, published_by=published_by)
    if as_json:
        emit_json(extract)
    else:
        emit(extract_text(extract, screen()))
    in_force = [provision for provision in extract.provisions if provision.in_force]
    if strict and (presumed := [provision.number for provision in in_force if provision.certainty == "presumed"]):
        warn(f"--strict: the answer for {presumed[0]}{' and others' if presumed[1:] else ''} is only presumed.")
        raise typer.Exit(1)
    if not in_force:
        raise typer.Exit(1)
