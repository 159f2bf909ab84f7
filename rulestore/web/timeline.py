"""The timeline of one provision."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise
from typing import Literal, NamedTuple

from fastapi import APIRouter
from fastapi.responses import Response

from rulestore import Difference, Gap, Provision, Record
from rulestore.web.visit import Visiting

VERSIONS_A_PAGE = 40
_DAY = timedelta(1)

router = APIRouter()


class Period(NamedTuple):
    """A stretch of days that is drawn as one bar. `event` is what began it, unless only its certainty changed."""

    first: date | None
    last: date | None
    kind: Literal["confirmed", "presumed", "gap", "absent"]
    version: Provision
    event: str = ""

    def holds(self, day: date) -> bool:
        return (self.first or date.min) <= day <= (self.last or date.max)


def _event(version: Provision, before: Provision | None) -> str:
    if version.attested:
        return "shown by"
    if before is None:
        return "added by"
    return "renumbered by" if before.number != version.number else "changed by"


def _periods(version: Provision, before: Provision | None, gaps: Sequence[Gap]) -> Iterator[Period]:
    first, last = version.valid_from or date.min, version.valid_until or date.max
    doubts = [(doubt.first or date.min, doubt.last or date.max) for doubt in version.doubts]
    starts = sorted({first, *(start for start, _ in doubts), *(end + _DAY for _, end in doubts if end < last)})
    for start, end in zip(starts, [*(day - _DAY for day in starts[1:]), last], strict=True):
        period = Period(None if start == date.min else start, None if end == date.max else end, "confirmed", version)
        if any(since <= start <= until for since, until in doubts):
            period = period._replace(kind="gap" if any(g.earliest <= start < g.latest for g in gaps) else "presumed")
        yield period._replace(event=_event(version, before)) if start == first else period


def _reached(record: Record, before: Provision | None, version: Provision) -> Difference | None:
    """How a version differs from the one before it."""
    if before is None or before.valid_until is None or version.valid_from is None:
        return None
    changes = record.diff(before.valid_until, version.valid_from, version.number, rulebook=version.rulebook)
    return next((change for change in changes if change.id == version.id), None)


@router.get("/timeline")
def timeline(visit: Visiting) -> Response:
    number = visit.asked.needed("number")
    versions, ending, _, extract = visit.record.lifetime(number, visit.day, rulebook=visit.rulebook)
    if extract:
        return visit.render("no_timeline.html", status=404, asked=extract.provisions[0], extract=extract)
    final = versions[-1]
    gaps = [gap for gap in visit.record.gaps(rulebook=final.rulebook) if gap.id == final.id]
    leaf = visit.leaf(list(pairwise([None, *versions])), VERSIONS_A_PAGE)
    periods: list[Period] = []
    for before, version in leaf.items:
        assert version is not None
        if before and before.valid_until and version.valid_from and before.valid_until + _DAY < version.valid_from:
            periods.append(Period(before.valid_until + _DAY, version.valid_from - _DAY, "absent", before))
        periods += _periods(version, before, gaps)
    if final.valid_until and leaf.number == leaf.last:
        periods.append(Period(final.valid_until + _DAY, None, "absent", ending or final, "ended by" if ending else ""))
    return visit.render(
        "timeline.html",
        {"rulebook": final.rulebook},
        versions=versions,
        ending=ending,
        leaf=leaf,
        periods=periods,
        gaps={gap.latest: gap for gap in gaps},
        reached=lambda before, version: _reached(visit.record, before, version),
    )
