"""Reading the log."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from rulestore.errors import InputError
from rulestore.model.amendment import Circular
from rulestore.model.dates import KnownAt, parse_known_at
from rulestore.model.entry import SCHEMA, Logged
from rulestore.model.figures import Data, decode
from rulestore.model.tables import Tables, tables_of
from rulestore.storage.database import Database

# The `known_until` of what is still believed.
OPEN = 2**31 - 1

_ENTRIES = f"SELECT {', '.join(Logged._fields)} FROM log_entry"
_CIRCULARS = (
    "SELECT e.entry, e.kind, e.body FROM amendment a JOIN log_entry e ON e.entry = a.entry "
    "WHERE a.entry <= ? AND a.known_until > ?"
)


class Log:
    """The entries, changes, sources and schemas of one store."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self._schemas: dict[str, Data] = {}
        self._tables: dict[str, Tables] = {}

    def last(self) -> int:
        return self.database.value("SELECT max(entry) FROM log_entry") or 0

    def entry(self, number: int) -> Logged | None:
        found = self.entries(number - 1, 1)
        return found[0] if found and found[0].entry == number else None

    def entries(self, after: int, limit: int) -> list[Logged]:
        bounds = (max(-OPEN, min(after, OPEN)), min(limit, OPEN))
        return [
            Logged(*row) for row in self.database.rows(f"{_ENTRIES} WHERE entry > ? ORDER BY entry LIMIT ?", bounds)
        ]

    def stream(self, after: int = 0, until: int = OPEN) -> Iterator[Logged]:
        """Entries page by page, so that a long reader never keeps a writer waiting."""
        while page := [entry for entry in self.entries(after, 500) if entry.entry <= until]:
            yield from page
            after = page[-1].entry

    def changes(self, entry: int) -> list[str]:
        rows = self.database.rows("SELECT body FROM log_change WHERE entry = ? ORDER BY position", (entry,))
        return [body for (body,) in rows]

    def source(self, sha256: str) -> bytes | None:
        content = self.database.value("SELECT content FROM log_source WHERE sha256 = ?", (sha256,))
        return content.encode() if isinstance(content, str) else content

    def resolve(self, known_at: KnownAt | None) -> int:
        """The last entry that was known at a point in recorded time, or 0 for none."""
        point = None if known_at is None else parse_known_at(known_at)
        if isinstance(point, str):
            newest = "SELECT entry FROM log_entry WHERE recorded_at <= ? ORDER BY recorded_at DESC, entry DESC LIMIT 1"
            return self.database.value(newest, (point,)) or 0
        last = self.last()
        if point is not None and point > last:
            raise InputError(f"There is no entry {point}: the log ends at entry {last}.")
        return last if point is None else point

    def ends_a_batch(self, entry: int) -> bool:
        return self.database.value("SELECT batch FROM log_entry WHERE entry = ?", (entry,)) in (entry, None)

    def before_batch(self, logged: Logged) -> int:
        """The entry before the first of this one's batch."""
        first = self.database.value("SELECT min(entry) FROM log_entry WHERE recorded_at = ?", (logged.recorded_at,))
        return int(first) - 1

    def schema_names(self, known: int) -> list[str]:
        rows = self.database.rows("SELECT id FROM log_entry WHERE kind = ? AND entry <= ? ORDER BY id", (SCHEMA, known))
        return [name for (name,) in rows]

    def schema(self, name: str) -> Data | None:
        """A stored schema. They never change, so each is read once."""
        if name not in self._schemas:
            body = self.database.value("SELECT body FROM log_entry WHERE kind = ? AND id = ?", (SCHEMA, name))
            if body is None:
                return None
            self._schemas[name] = decode(body)
        return self._schemas[name]

    def expect_schema(self, name: str, schema: Data) -> None:
        """Use a schema that the open transaction has yet to write. Only for a Log that ends with that transaction."""
        self._schemas[name] = schema

    def tables(self, name: str) -> Tables:
        if name not in self._tables:
            if (schema := self.schema(name)) is None:
                return {}
            self._tables[name] = tables_of(schema)
        return self._tables[name]

    def circulars(self, known: int, ids: Sequence[str] | None = None) -> list[Circular]:
        """The amendments that counted at an entry, or those of them with these ids."""
        rows: list[Any] = (
            self.database.rows(_CIRCULARS, (known, known))
            if ids is None
            else self.database.among(f"{_CIRCULARS} AND a.id IN", ids, (known, known))
        )
        return [Circular.of(entry, kind, decode(body)) for entry, kind, body in rows]
