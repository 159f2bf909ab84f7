"""The front page and the reader."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from functools import partial

from fastapi import APIRouter
from fastapi.responses import Response

from rulestore import AmbiguousError, NotOnRecordError, Provision
from rulestore.web.references import references
from rulestore.web.standing import Standing, steps
from rulestore.web.visit import Visit, Visiting

PROVISIONS_A_PAGE = 500
LATEST_CIRCULARS = 8

router = APIRouter()


@router.get("/")
def front(visit: Visiting) -> Response:
    circulars = visit.edition.circulars()
    books = [
        (name, visit.edition.contents(name, visit.day).provisions, [one for one in circulars if one.rulebook == name])
        for name in visit.record.rulebooks()
    ]
    return visit.render("front.html", books=books, latest=circulars[::-1][:LATEST_CIRCULARS], gaps=visit.record.gaps())


def _only_rulebook(visit: Visit, number: str | None) -> str:
    rulebooks = visit.record.rulebooks()
    if len(rulebooks) == 1:
        return rulebooks[0]
    if not rulebooks:
        raise NotOnRecordError("Nothing is on record.")
    if number is None:
        raise AmbiguousError("Text", rulebooks)
    raise NotOnRecordError(f"Nothing is on record under {number} on {visit.day}, in any rulebook.")


def _in_force(visit: Visit, number: str | None, day: date, rulebook: str) -> Sequence[Provision]:
    if number is None:
        return visit.edition.contents(rulebook, day).provisions
    return [one for one in visit.record.show(number, day, rulebook=rulebook).provisions if one.in_force]


@router.get("/read")
def read(visit: Visiting) -> Response:
    number, day = visit.asked.get("number"), visit.day
    extract = visit.record.show(number, day, rulebook=visit.rulebook) if number else None
    found = extract.provisions if extract else ()
    rulebook = visit.rulebook or next((one.rulebook for one in found if one.rulebook), None)
    rulebook = rulebook or _only_rulebook(visit, number)
    contents = visit.edition.contents(rulebook, day)
    asked = found[0] if found else None
    shown = [one for one in found if one.in_force] if number else contents.provisions
    todays = shown if day == visit.today else _in_force(visit, number, visit.today, rulebook)
    life = visit.record.history(number, day, rulebook=rulebook) if number else ()
    moves = steps(number, day, visit.today, life, visit.edition.versions(rulebook))

    def linked(within: Provision, text: str) -> Iterator[tuple[int, int, str]]:
        for start, end, target in references(text, within.number, contents.holds):
            yield start, end, visit.link("read", rulebook=rulebook, number=target, on=day)

    return visit.render(
        "read.html",
        {"rulebook": rulebook},
        status=404 if asked and asked.status == "unknown" and not shown else 200,
        rulebook=rulebook,
        asked=asked,
        suggestions=extract.suggestions if extract else (),
        leaf=visit.leaf(shown, PROVISIONS_A_PAGE),
        contents=contents,
        neighbours=contents.neighbours(shown) if number else (None, None),
        standing=Standing.of(shown, day, todays, visit.today),
        steps=moves,
        eve=moves.since and moves.since - timedelta(1),
        has_life=bool(life),
        references_in=lambda provision: partial(linked, provision),
    )
