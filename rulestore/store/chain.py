"""Checking the log's chain, and indexing a log that exists already."""

from __future__ import annotations

from collections.abc import Sequence
from hashlib import sha256

from rulestore.errors import RulestoreError, StoreError
from rulestore.model.amendment import Change
from rulestore.model.entry import AMENDMENT, CORRECTION, GENESIS, SCHEMA, WITHDRAWAL, Logged
from rulestore.model.figures import decode
from rulestore.storage import fulltext
from rulestore.storage.database import Database
from rulestore.storage.indexer import Indexer
from rulestore.storage.log import OPEN, Log
from rulestore.storage.tables import AmendmentRow, MentionRow, VersionRow, WordingRow


class BrokenLog(RulestoreError):
    """The log has been altered or damaged at an entry."""

    def __init__(self, entry: int, cause: str) -> None:
        self.entry = entry
        super().__init__(f"entry {entry} {cause}.")


class Chain:
    """Follows a log entry by entry, and raises BrokenLog at the first that does not belong."""

    def __init__(self) -> None:
        self.last: Logged | None = None
        self.sources: dict[str, int] = {}

    @property
    def length(self) -> int:
        return self.last.entry if self.last else 0

    @property
    def head(self) -> str:
        return self.last.hash if self.last else GENESIS

    def link(self, logged: Logged, changes: Sequence[str]) -> None:
        entry, last = self.length + 1, self.last
        if logged.entry != entry:
            raise BrokenLog(entry, f"is missing: entry {logged.entry} stands in its place")
        if [type(field) for field in logged] != [int, int, *[str] * 9] or logged.digest(changes) != logged.hash:
            raise BrokenLog(entry, f"({logged.kind} {logged.id}) does not match its hash, so it has been altered")
        if logged.previous != self.head:
            raise BrokenLog(entry, f"does not follow entry {entry - 1}, so one of the two has been rewritten")
        if last and last.batch > last.entry:
            in_order = (logged.batch, logged.recorded_at) == (last.batch, last.recorded_at)
        else:
            in_order = logged.batch >= entry and (last is None or logged.recorded_at > last.recorded_at)
        if not in_order or logged.kind not in (SCHEMA, AMENDMENT, CORRECTION, WITHDRAWAL):
            raise BrokenLog(entry, "has a kind, a batch or a recorded time that rulestore would not have written")
        if logged.kind != SCHEMA and '"sha256":' in logged.body:
            try:
                self.sources.setdefault(str(decode(logged.body)["source"]["sha256"]), entry)
            except (ValueError, LookupError, TypeError):
                raise BrokenLog(entry, "cannot be read") from None
        self.last = logged

    def new_source(self, log: Log) -> tuple[str, bytes] | None:
        """The hash and the checked content of the source file that the last entry is the first to name, if any."""
        digest = next(reversed(self.sources), None)
        if digest is None or self.sources[digest] != self.length:
            return None
        if not isinstance(content := log.source(digest), bytes) or sha256(content).hexdigest() != digest:
            raise BrokenLog(self.length, f"has a source file that is {'altered' if content else 'missing'}")
        return digest, content

    def close(self) -> None:
        if self.last and self.last.batch != self.last.entry:
            raise BrokenLog(self.length + 1, f"is missing: the log stops inside a batch that ends at {self.last.batch}")


class Reindexer:
    """Indexes entries batch by batch, as they were first recorded, so that every `known_at` answer comes back.

    Data is not validated again: a stricter release must not lock anyone out of what an earlier one accepted.
    """

    def __init__(self, log: Log, searchable: bool = True) -> None:
        self._indexer = Indexer(log, searchable=searchable)

    def take(self, logged: Logged, texts: Sequence[str]) -> None:
        try:
            changes = [Change.of(position, decode(text)) for position, text in enumerate(texts, 1)]
            self._indexer.take(logged.entry, logged.kind, logged.rulebook, logged.id, decode(logged.body), changes)
            faults = self._indexer.finish(logged.batch) if logged.entry == logged.batch else []
        except (ValueError, LookupError, TypeError, AttributeError, StopIteration, ArithmeticError, RecursionError):
            # Anyone can compute hashes, so a sound chain does not show that its content is sound.
            raise BrokenLog(logged.entry, "or an earlier one of its batch cannot be replayed") from None
        if faults:
            raise BrokenLog(faults[0].amendment.entry, f"does not apply: its {str(faults[0]).rstrip('.')}")


def reindex(database: Database) -> int:
    """Remake all that is derived from the log, inside the caller's transaction. Returns the number of entries."""
    for table in (VersionRow, WordingRow, MentionRow, AmendmentRow):
        database.rows(f"DELETE FROM {table.__table__.name}")
    fulltext.clear(database)
    log, chain = Log(database), Chain()
    reindexer = Reindexer(log)
    try:
        for logged in log.stream(-OPEN):
            changes = log.changes(logged.entry)
            chain.link(logged, changes)
            reindexer.take(logged, changes)
        chain.close()
    except BrokenLog as broken:
        raise StoreError(f"{database.location.name}: the index was not rebuilt, because {broken}") from None
    return chain.length
