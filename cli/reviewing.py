"""`history`, `blame` and `gaps`."""

import typer

from rulestore import Extract
from rulestore.model.dates import query_day
from rulestore.render.provision_text import extract_text
from rulestore.render.review_text import blame_text, gaps_text, history_text

from .options import JsonOption, KnownAtOption, NumberArgument, OnOption, RulebookOption, StoreOption
from .output import emit, emit_json, screen
from .stores import open_store


def _say_why_not(extract: Extract) -> None:
    emit(extract_text(extract._replace(provisions=extract.provisions[:1]), screen()))


def history(
    number: NumberArgument,
    on: OnOption = None,
    known_at: KnownAtOption = None,
    rulebook: RulebookOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """List every version of one provision, under any number.

    --on says whose number is meant, where several provisions have had it.

    \b
    Examples:
      rulestore history "2.6.7(5)"
      rulestore history "2.6.7(3)" --on 2008-01-01
    """
    with open_store(store) as opened:
        lifetime = opened.lifetime(number, on, known_at, rulebook)
    if as_json:
        emit_json(lifetime)
    elif lifetime.absent:
        _say_why_not(lifetime.absent)
    else:
        emit(history_text(lifetime, screen()))
    if lifetime.absent:
        raise typer.Exit(1)


def blame(
    number: NumberArgument,
    on: OnOption = None,
    known_at: KnownAtOption = None,
    rulebook: RulebookOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """Name the circular behind each paragraph and table row.

    \b
    Examples:
      rulestore blame "annex c" --on 2010-01-18
    """
    day = query_day(on)
    with open_store(store) as opened:
        record = opened.pinned(known_at)
        blames = record.blame(number, day, rulebook=rulebook)
        if not blames:
            absent = record.show(number, day, rulebook=rulebook)
            if as_json:
                emit_json(absent)
            else:
                _say_why_not(absent)
            raise typer.Exit(1)
        names = {part.amendment for one in blames for part in one.parts}
        cited = (record.amendment(name, rulebook=blames[0].provision.rulebook) for name in sorted(names))
        sources = sorted(cited, key=lambda circular: circular.effective)
    if as_json:
        emit_json({"on": day, "provisions": blames, "sources": sources})
    else:
        emit(blame_text(blames, day, sources, screen()))


def gaps(
    known_at: KnownAtOption = None,
    rulebook: RulebookOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """List the places where a circular is missing.

    Exits 1 if there is one.

    \b
    Examples:
      rulestore gaps
    """
    with open_store(store) as opened:
        found = opened.gaps(known_at, rulebook)
    if as_json:
        emit_json({"gaps": found})
    else:
        emit(gaps_text(found, screen()))
    if found:
        raise typer.Exit(1)
