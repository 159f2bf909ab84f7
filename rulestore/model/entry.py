"""Entries of the log, and the hash that chains them."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import datetime
from typing import Any, NamedTuple

from rulestore.model.figures import Data, decode, frozen

GENESIS = "0" * 64
SCHEMA, AMENDMENT, CORRECTION, WITHDRAWAL = "schema", "amendment", "correction", "withdrawal"


class Logged(NamedTuple):
    """An entry exactly as it is stored and hashed. `batch` is the last entry that was recorded with it."""

    entry: int
    batch: int
    recorded_at: str
    actor: str
    kind: str
    rulebook: str
    id: str
    reason: str
    body: str
    previous: str
    hash: str

    def digest(self, changes: Iterable[str]) -> str:
        """SHA-256 over every other field and then each change, as netstrings. docs/audit.md has the recipe."""
        from hashlib import sha256

        digest = sha256()
        for field in (*self[:-1], *changes):
            data = str(field).encode("utf-8", "surrogatepass")
            digest.update(b"%d:%b," % (len(data), data))
        return digest.hexdigest()


class Entry:
    """An entry of the log: who recorded what, when and why. Immutable."""

    __slots__ = ("_logged",)

    def __init__(self, logged: Logged) -> None:
        self._logged = logged

    @property
    def entry(self) -> int:
        return self._logged.entry

    @property
    def batch(self) -> int:
        """The last entry that was recorded together with this one."""
        return self._logged.batch

    @property
    def recorded_at(self) -> datetime:
        return datetime.fromisoformat(self._logged.recorded_at)

    @property
    def actor(self) -> str:
        return self._logged.actor

    @property
    def kind(self) -> str:
        """One of schema, amendment, correction and withdrawal."""
        return self._logged.kind

    @property
    def rulebook(self) -> str | None:
        return self._logged.rulebook or None

    @property
    def id(self) -> str:
        """The amendment's id, or the schema's name."""
        return self._logged.id

    @property
    def reason(self) -> str | None:
        return self._logged.reason or None

    @property
    def body(self) -> Data:
        """The schema, or the amendment without its changes."""
        body: Data = frozen(decode(self._logged.body))
        return body

    @property
    def title(self) -> str:
        return str(self.body.get("title", ""))

    @property
    def previous(self) -> str:
        return self._logged.previous

    @property
    def hash(self) -> str:
        return self._logged.hash

    def to_dict(self) -> dict[str, Any]:
        names = ("entry", "batch", "recorded_at", "actor", "kind", "rulebook", "id", "title", "reason", "previous")
        shown = {name: getattr(self, name) for name in (*names, "hash")}
        return shown | {"recorded_at": self._logged.recorded_at}

    def __eq__(self, other: object) -> bool:
        return self._logged == other._logged if isinstance(other, Entry) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._logged)

    def __repr__(self) -> str:
        return f"<Entry {self.entry} {self.kind} {self.id}>"
