"""Comparing two dates, the two sides of one circular, or what was known of one day at two times."""

from __future__ import annotations

from fastapi import APIRouter
from fastapi.responses import Response

from rulestore import Diff, InputError, RulestoreError
from rulestore.web.visit import Visit, Visiting

CHANGES_A_PAGE = 100

router = APIRouter()


def captions(visit: Visit, diff: Diff) -> tuple[str, str] | None:
    """The headings of the two sides, if the visitor wants them side by side."""
    asked = diff.asked
    if visit.asked.get("view") != "side":
        return None
    if asked.amendment:
        return f"Before {asked.amendment}", f"After {asked.amendment}"
    if asked.on:
        return f"As known at entry {asked.known_from}", f"As known at entry {diff.entry}"
    return f"On {asked.start}", f"On {asked.end}"


def _diff(visit: Visit) -> Diff | None:
    start, end, amendment, since = map(visit.asked.get, ("from", "to", "amendment", "known_from"))
    number, rulebook = visit.asked.get("number"), visit.rulebook
    if not (start or end or amendment or since):
        return None
    if sum(map(bool, (start or end, amendment, since))) > 1 or bool(start) != bool(end):
        raise InputError("Give two dates, or one circular, or an earlier state of the record.")
    if since:
        until = visit.edition.known_at
        return visit.store.diff(number=number, rulebook=rulebook, on=visit.day, known_from=since, known_to=until)
    return visit.record.diff(start, end, number, rulebook=rulebook, amendment=amendment)


@router.get("/compare")
def compare(visit: Visiting) -> Response:
    try:
        diff = _diff(visit)
    except RulestoreError as error:
        return visit.render("compare.html", refused=error, diff=None)
    if diff is None:
        return visit.render("compare.html", diff=None)
    asked = diff.asked
    since = None if asked.known_from is None else f"entry:{asked.known_from}"
    return visit.render(
        "compare.html",
        {"from": asked.start, "to": asked.end, "known_from": since},
        diff=diff,
        leaf=visit.leaf(diff.changes, CHANGES_A_PAGE),
        sides=captions(visit, diff),
    )
