"""The audit report: one page with what changed in a period, the evidence for it, and what the record does not know."""

from __future__ import annotations

import re
import shlex
from collections.abc import Iterable
from datetime import date
from importlib.metadata import version
from typing import NamedTuple

from rulestore.errors import InputError
from rulestore.model import numbers
from rulestore.model.dates import DateLike, KnownAt, parse_date
from rulestore.model.difference import Difference
from rulestore.model.provision import Provision
from rulestore.render.citations import Citations
from rulestore.render.corrections import correcting_batches
from rulestore.render.pages import document, text_bases
from rulestore.store.store import Store


class _Scope(NamedTuple):
    """What a report is about. `ids` are the provisions in force under its number on its first or last day."""

    start: date
    end: date
    number: str | None
    rulebook: str | None
    ids: frozenset[str | None]

    def covers(self, change: Difference, first: date | None, last: date | None) -> bool:
        if self.rulebook not in (None, change.rulebook) or (first or date.min) > self.end:
            return False
        if (last or date.max) < self.start:
            return False
        if self.number is None or change.id in self.ids:
            return True
        held = filter(None, (change.number, change.old_number))
        return any(numbers.is_under(numbers.key(number), numbers.key(self.number)) for number in held)


def _store_arguments(store: Store) -> list[str]:
    """A masked password is left out altogether, so that the command works where libpq can find the real one."""
    location = store.location.replace(":***@", "@", 1)
    location = re.sub(r"(?<=[?&])\w*password=\*\*\*&?", "", location, flags=re.I)
    return [] if store.bundled else ["--store", location if location == store.location else location.rstrip("?&")]


def _command(store: Store, scope: _Scope, rulebook: str | None, entry: int) -> str:
    words = ["--from", str(scope.start), "--to", str(scope.end), "--known-at", f"entry:{entry}"]
    words += ["--rulebook", rulebook] if rulebook else []
    words += [*_store_arguments(store), "-o", "reproduced.html"]
    if scope.number:
        words = [*words, "--", scope.number] if scope.number.startswith("-") else [scope.number, *words]
    return shlex.join(["rulestore", "report", *words])


def _presumed(provisions: Iterable[Provision]) -> dict[tuple[str | None, str], dict[str, None]]:
    """The numbers for which each reason holds."""
    found: dict[tuple[str | None, str], dict[str, None]] = {}
    for provision in provisions:
        for reason in provision.reasons if provision.in_force else ():
            found.setdefault((provision.rulebook, reason), {})[provision.number] = None
    return found


def report_html(
    store: Store,
    start: DateLike,
    end: DateLike,
    number: str | None = None,
    known_at: KnownAt | None = None,
    rulebook: str | None = None,
) -> str:
    """The report as a self-contained page. It reads no clock, so the command that it names gives the same bytes."""
    first, last = parse_date(start, allow_today=True), parse_date(end, allow_today=True)
    if first > last:
        raise InputError(f"--from {first} is later than --to {last}. A report runs forwards.")
    number = None if number is None else " ".join(number.split())
    record = store.pinned(known_at)
    diff = record.diff(first, last, number, rulebook=rulebook)
    ends = [one for day in (first, last) for one in record.show(number, day, rulebook=rulebook).provisions]
    book = rulebook or (next((one.rulebook for one in ends if one.rulebook), None) if number else None)
    scope = _Scope(first, last, number, book, frozenset(one.id for one in ends if one.in_force))

    entries = store.log(known_at=f"entry:{record.entry}")
    batches = [
        batch._replace(
            revisions=batch.revisions
            and tuple(one for one in batch.revisions if scope.covers(one.difference, one.first, one.last))
        )
        for batch in correcting_batches(store, entries, record.entry, lambda entry: book in (None, entry.rulebook))
    ]
    gaps = [gap for gap in record.gaps(rulebook=book) if scope.covers(gap.difference, gap.earliest, gap.latest)]
    circulars = record.amendments(rulebook=book)
    citations = Citations(circulars)
    if number is None:
        for circular in (circular for circular in circulars if first < circular.effective <= last):
            citations.cite(circular.rulebook, [circular.id])
    # A one-day closure, say, shows in no comparison of the first day with the last.
    lasting = {change.id for change in diff}
    later = record.upcoming(first, rulebook=book)
    undone = [one for one in later if one.id not in lasting and scope.covers(one, one.effective, one.effective)]
    revised = (one.difference for batch in batches for one in batch.revisions or ())
    head = store.head(f"entry:{record.entry}")
    return document(
        "report.html",
        scope=scope,
        rulebooks=[book] if book else record.rulebooks(),
        diff=diff,
        undone=undone,
        forwards=later.asked,
        batches=batches,
        gaps=gaps,
        presumed=_presumed(ends),
        bases=text_bases([*diff, *undone, *revised, *(gap.difference for gap in gaps)]),
        citations=citations,
        entries=entries,
        head=head,
        bundled=store.bundled,
        command=_command(store, scope, rulebook, record.entry),
        verification=shlex.join(["rulestore", "verify", "--expect", head, *_store_arguments(store)]),
        release=version("rulestore"),
    )
