"""The evidence: circulars and their source files, the log, the gaps and the audit report."""

from __future__ import annotations

import re
from urllib.parse import quote

from fastapi import APIRouter
from fastapi.responses import Response

from rulestore import AmbiguousError, NotOnRecordError, RulestoreError
from rulestore.model.dates import parse_date
from rulestore.model.entry import SCHEMA, WITHDRAWAL
from rulestore.render.corrections import correcting_batches
from rulestore.render.json import dumps
from rulestore.render.report import report_html
from rulestore.web.comparison import CHANGES_A_PAGE, captions
from rulestore.web.visit import Visiting

LINES_A_PAGE = 100

router = APIRouter()


def _download(content: bytes, name: str, media_type: str) -> Response:
    """A stored file may be HTML with scripts in it, so it is never shown from this origin."""
    fallback = re.sub(r"[^\w. -]", "_", name, flags=re.ASCII)
    disposition = f"attachment; filename=\"{fallback}\"; filename*=UTF-8''{quote(name, safe='', errors='replace')}"
    return Response(content, media_type=media_type, headers={"Content-Disposition": disposition})


@router.get("/circulars")
def circulars(visit: Visiting) -> Response:
    found = visit.record.amendments(rulebook=visit.rulebook) if visit.rulebook else visit.edition.circulars()
    entries = (entry for entry in visit.edition.log() if visit.rulebook in (None, entry.rulebook))
    latest = {(entry.rulebook, entry.id): entry for entry in entries}
    withdrawn = [entry for entry in latest.values() if entry.kind == WITHDRAWAL]
    return visit.render("circulars.html", leaf=visit.leaf(found[::-1], LINES_A_PAGE), withdrawn=withdrawn)


@router.get("/circular")
def circular(visit: Visiting) -> Response:
    name, log = " ".join(visit.asked.needed("id").split()), visit.edition.log()
    own = [one for one in log if one.id == name and one.kind != SCHEMA and visit.rulebook in (None, one.rulebook)]
    if len(rulebooks := {entry.rulebook or "" for entry in own}) > 1:
        raise AmbiguousError(f"Circular {name}", rulebooks)
    if not own:
        raise NotOnRecordError(f"No circular {name[:300]} is on record as of log entry {visit.edition.entry}.")
    rulebook = own[0].rulebook
    batches = list(correcting_batches(visit.store, log, visit.edition.entry, own.__contains__))
    if own[-1].kind == WITHDRAWAL:
        return visit.render("withdrawn.html", {"rulebook": rulebook}, entries=own, batches=batches)
    diff = visit.record.diff(amendment=name, rulebook=rulebook)
    return visit.render(
        "circular.html",
        {"rulebook": rulebook},
        circular=diff.sources[0],
        entries=own,
        batches=batches,
        diff=diff,
        leaf=visit.leaf(diff.changes, CHANGES_A_PAGE),
        sides=captions(visit, diff),
        gaps=[gap for gap in visit.record.gaps(rulebook=rulebook) if gap.amendment == name],
    )


@router.get("/source")
def source(visit: Visiting) -> Response:
    name = visit.asked.needed("id")
    content = visit.store.source(name, visit.edition.known_at, visit.rulebook)
    cited = visit.record.amendment(name, rulebook=visit.rulebook).source
    return _download(content, cited["file"], "application/octet-stream")


@router.get("/log")
def log(visit: Visiting) -> Response:
    return visit.render("log.html", leaf=visit.leaf(visit.edition.log()[::-1], LINES_A_PAGE))


@router.get("/entry")
def entry(visit: Visiting) -> Response:
    visit.asked.needed("entry")
    number, entries = visit.asked.whole("entry", 0), visit.edition.log()
    if not 0 < number <= len(entries):
        raise NotOnRecordError(f"There is no entry {number}: the log ends at entry {len(entries)}.")
    shown = entries[number - 1]
    batches = list(correcting_batches(visit.store, entries, visit.edition.entry, shown.__eq__))
    return visit.render("entry.html", entry=shown, body=dumps(shown.body), batches=batches)


@router.get("/gaps")
def gaps(visit: Visiting) -> Response:
    return visit.render("gaps.html", leaf=visit.leaf(visit.record.gaps(rulebook=visit.rulebook), CHANGES_A_PAGE))


@router.get("/report")
def report(visit: Visiting) -> Response:
    if "from" not in visit.asked and "to" not in visit.asked:
        return visit.render("report_form.html")
    try:
        start, end = (parse_date(visit.asked.needed(name), allow_today=True) for name in ("from", "to"))
        page = report_html(visit.store, start, end, visit.asked.get("number"), visit.edition.known_at, visit.rulebook)
    except RulestoreError as error:
        return visit.render("report_form.html", refused=error)
    name = f"report-{start}-to-{end}-entry-{visit.edition.entry}.html"
    return _download(page.encode("utf-8", "backslashreplace"), name, "text/html")
