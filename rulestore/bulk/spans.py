"""The spans of days through which a version gives one and the same answer."""

from datetime import date, timedelta
from typing import NamedTuple

from rulestore import Provision

_DAY = timedelta(1)


class Span(NamedTuple):
    """`certainty` and `notes` are what `get` gives on each of these days. Open ends are date.min and date.max."""

    first: date
    last: date
    certainty: str
    notes: tuple[str, ...]


def spans_of(version: Provision) -> list[Span]:
    """Cut a version wherever its certainty, or the reason for that, changes."""
    first, last = version.valid_from or date.min, version.valid_until or date.max
    doubts = [(doubt.first or date.min, doubt.last or date.max, doubt.reason) for doubt in version.doubts]
    if not doubts:
        return [Span(first, last, "confirmed", version.notes)]
    notes = version.notes[len(version.reasons) :]
    starts = sorted({first, *(start for start, _, _ in doubts), *(end + _DAY for _, end, _ in doubts if end < last)})
    spans = []
    for start, end in zip(starts, [*(start - _DAY for start in starts[1:]), last], strict=True):
        reasons = [reason for since, until, reason in doubts if since <= start <= until]
        spans.append(Span(start, end, "presumed" if reasons else "confirmed", (*reasons, *notes)))
    return spans
