"""The half of a Store that reads: the live record, and what only the log can answer."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from typing import TYPE_CHECKING

from rulestore.errors import InputError, NotOnRecordError, StoreError
from rulestore.model import version as v
from rulestore.model.dates import DUSK, DateLike, KnownAt, query_day
from rulestore.model.entry import GENESIS, SCHEMA, Entry
from rulestore.model.provision import Provision
from rulestore.model.results import Believed, Comparison, Diff, Revision
from rulestore.query import finding
from rulestore.query.record import Record
from rulestore.query.versions import Versions, ever_held
from rulestore.storage.database import Database
from rulestore.storage.index import Index, every_row, holding_now, revised_between
from rulestore.storage.log import OPEN, Log

if TYPE_CHECKING:
    from rulestore.query.view import View


class Reader(Record):
    """Each question sees all that any process has recorded by then."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._log = Log(database)
        self._published_by = None

    def _versions(
        self, known_at: KnownAt | None, published_by: DateLike | None = None, number: str | None = None
    ) -> Versions:
        entry = self._log.resolve(known_at)
        if published_by is None and (known_at is None or self._log.ends_a_batch(entry)):
            return Index(self._log, entry)
        from rulestore.store.replayed import replayed

        key = None if number is None else finding.number_key(number)
        return replayed(self._log, entry, DUSK if published_by is None else query_day(published_by), key)

    def get(
        self,
        number: str,
        on: DateLike | None = None,
        known_at: KnownAt | None = None,
        rulebook: str | None = None,
        *,
        published_by: DateLike | None = None,
    ) -> Provision:
        """The provision that had this number on a day. If none did, its `status` and `notes` say why."""
        if known_at is None and published_by is None:
            day = query_day(on)
            if row := holding_now(self._database, finding.number_key(number), day, rulebook):
                return Provision(row, day)
        return super().get(number, on, known_at, rulebook, published_by=published_by)

    def view(self, known_at: KnownAt | None = None, published_by: DateLike | None = None) -> View:
        """An immutable, thread-safe copy of the record in memory, which later writes do not reach."""
        from rulestore.query.memory import Memory
        from rulestore.query.view import View

        versions = self._versions(known_at, published_by)
        if not isinstance(versions, Memory):
            versions = Memory(versions, versions.everything(None), versions.circulars(None))
        return View(versions, published_by)

    def diff(
        self,
        start: DateLike | None = None,
        end: DateLike | None = None,
        number: str | None = None,
        known_at: KnownAt | None = None,
        rulebook: str | None = None,
        *,
        amendment: str | None = None,
        published_by: DateLike | None = None,
        on: DateLike | None = None,
        known_from: KnownAt | None = None,
        known_to: KnownAt | None = None,
    ) -> Diff:
        """What changed between two days, through one amendment, or in the record of the day `on` between two times."""
        if on is None and known_from is None and known_to is None:
            return super().diff(start, end, number, known_at, rulebook, amendment=amendment, published_by=published_by)
        if on is None or known_from is None or any(other is not None for other in (start, end, amendment, known_at)):
            raise InputError(
                "To see how the record of one day changed, give --on and --known-from, perhaps --known-to, "
                "and none of --from, --to, --amendment and --known-at."
            )
        from rulestore.model.difference import cited
        from rulestore.query import comparing

        day = query_day(on)
        earlier, later = (
            self._versions(known_from, published_by, number),
            self._versions(known_to, published_by, number),
        )
        finding.check_rulebook(later, rulebook)
        if number is None:
            provisions = sorted({row[v.PROVISION] for one in (earlier, later) for row in one.in_force(day, rulebook)})
        else:
            provisions = comparing.under([earlier, later], number, [day], rulebook)
        entries = self._amendment_entries(*sorted((earlier.entry, later.entry)))
        changes = comparing.between_knowledge(earlier, later, provisions, day, _names(entries))
        names = cited(changes)
        cut_off = None if published_by is None else date.fromisoformat(query_day(published_by))
        asked = Comparison(number, on=date.fromisoformat(day), known_from=earlier.entry, published_by=cut_off)
        behind = [entry for entry in entries if (entry.rulebook, entry.id) in names]
        return Diff(asked, later.entry, changes, finding.sources(later, names), later.notes, behind)

    def _amendment_entries(self, after: int, until: int) -> list[Entry]:
        return [Entry(logged) for logged in self._log.stream(after, until) if logged.kind != SCHEMA]

    def revisions(self, entry: int) -> tuple[Revision, ...]:
        """The provisions and ranges of days whose wording was changed by the batch that holds this entry."""
        from rulestore.query import comparing

        if (logged := self._log.entry(entry)) is None:
            raise InputError(f"There is no entry {entry}: the log ends at entry {self._log.last()}.")
        before = self._log.before_batch(logged)
        provisions = revised_between(self._database, before, logged.batch)
        names = _names(self._amendment_entries(before, logged.batch))
        return tuple(comparing.revisions(Index(self._log, before), Index(self._log, logged.batch), provisions, names))

    def log(self, after: int = 0, limit: int | None = None, known_at: KnownAt | None = None) -> tuple[Entry, ...]:
        """The entries that follow entry `after`, oldest first."""
        last = self._log.resolve(known_at)
        entries = self._log.entries(after, OPEN if limit is None else max(limit, 0))
        return tuple(Entry(logged) for logged in entries if logged.entry <= last)

    def head(self, known_at: KnownAt | None = None) -> str:
        """The hash of the last entry, which vouches for all before it."""
        logged = self._log.entry(self._log.resolve(known_at))
        return logged.hash if logged else GENESIS

    def source(self, id: str, known_at: KnownAt | None = None, rulebook: str | None = None) -> bytes:
        """An amendment's source file, byte for byte."""
        from hashlib import sha256

        circular = finding.circular_named(Index(self._log, self._log.resolve(known_at)), id, rulebook)
        if "sha256" not in circular.source:
            cited = circular.source.get("url") or circular.source.get("citation")
            raise NotOnRecordError(
                f"No source file is stored for {circular.id}." + (f" It cites: {cited}" if cited else "")
            )
        content = self._log.source(circular.source["sha256"])
        if content is None or sha256(content).hexdigest() != circular.source["sha256"]:
            raise StoreError(f'The source file of {circular.id} is missing or altered. Run "rulestore verify".')
        return content

    def index_rows(self) -> Iterator[Believed]:
        """Every version that the store has ever believed, with the entries between which it did. It streams."""

        @lru_cache(maxsize=4096)
        def entry(number: int) -> Entry:
            if (logged := self._log.entry(number)) is None:
                raise StoreError(f'The index names entry {number}, which the log lacks. Run "rulestore verify".')
            return Entry(logged)

        for row, known_from, known_until in every_row(self._database, self._log.last()):
            if ever_held(row):
                yield Believed(Provision(row), entry(known_from), None if known_until is None else entry(known_until))


def _names(entries: list[Entry]) -> set[tuple[str, str]]:
    return {(entry.rulebook or "", entry.id) for entry in entries}
