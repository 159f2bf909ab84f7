"""`history`, `blame` and `gaps`."""

from collections.abc import Iterable
from datetime import timedelta

import typer

from rulestore import Circular, Record
from rulestore.model.dates import query_day
from rulestore.render.provision_text import extract_text
from rulestore.render.review_text import blame_text, gaps_text, history_text

from .options import JsonOption, KnownAtOption, NumberArgument, OnOption, RulebookOption, StoreOption
from .output import emit, emit_json, screen
from .stores import open_store


def _sources(record: Record, rulebook: str | None, names: Iterable[str]) -> list[Circular]:
    circulars = (record.amendment(name, rulebook=rulebook) for name in dict.fromkeys(names))
    return sorted(circulars, key=lambda circular: circular.effective)


def _explain_absence(record: Record, number: str, on: str | None, rulebook: str | None, key: str | None) -> None:
    """Say why there is nothing to list, as text or under the JSON `key`, and exit 1."""
    extract = record.show(number, on, rulebook=rulebook)
    if key:
        asked = extract.provisions[0]
        emit_json({key: [], "status": asked.status, "notes": asked.notes, "suggestions": extract.suggestions})
    else:
        emit(extract_text(extract._replace(provisions=extract.provisions[:1]), screen()))
    raise typer.Exit(1)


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
        record = opened.pinned(known_at)
        versions = record.history(number, on, rulebook=rulebook)
        if not versions:
            _explain_absence(record, number, on, rulebook, "versions" if as_json else None)
        last = versions[-1]
        after = last.valid_until and record.get(last.number, last.valid_until + timedelta(1), rulebook=last.rulebook)
        ending = after if after and after.id == last.id else None
        shown = (*versions, ending) if ending else versions
        sources = _sources(record, last.rulebook, (name for version in shown for name in version.amendments))
    if as_json:
        emit_json({"versions": versions, "sources": sources})
    else:
        emit(history_text(versions, ending, sources, screen()))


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
            _explain_absence(record, number, day, rulebook, "provisions" if as_json else None)
        names = (part.amendment for one in blames for part in one.parts)
        sources = _sources(record, blames[0].provision.rulebook, names)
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
