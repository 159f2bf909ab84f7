"""Amendments and their changes, as replay takes them and as the log holds them."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from rulestore.model import numbers
from rulestore.model.dates import as_date
from rulestore.model.figures import Data, frozen

KINDS = ("add", "amend", "repeal", "renumber", "attest")
_KINDS = frozenset(KINDS)
CONTENT_FIELDS = ("title", "text", "schema", "data")


class Amendment(NamedTuple):
    """What replay needs of an amendment besides its changes. `entry` is its place in the log."""

    entry: int
    rulebook: str
    id: str
    effective: str
    published: str | None
    sequence: int
    checked_through: str | None
    text_basis: str | None

    @classmethod
    def of(cls, entry: int, header: Data) -> Amendment:
        return cls(
            entry,
            header["rulebook"],
            header["id"],
            header["effective"],
            header.get("published"),
            header.get("sequence", 0),
            header.get("checked_through"),
            header.get("text_basis"),
        )

    @property
    def public_from(self) -> str:
        return self.published or self.effective


class Change(NamedTuple):
    """One change. `given` is its mapping as logged, and `position` counts from 1 within its amendment."""

    position: int
    kind: str
    number: str
    key: str
    given: Data

    @classmethod
    def of(cls, position: int, given: Data) -> Change:
        (kind,) = _KINDS.intersection(given)
        return cls(position, kind, given[kind], numbers.key(given[kind]), given)

    def day(self, amendment: Amendment) -> str:
        day: str = self.given.get("effective", amendment.effective)
        return day

    def mentions(self) -> Iterator[tuple[str, bool]]:
        """The keys whose history this change can touch or depend on, and whether all below them is included."""
        given = self.given
        ends = self.kind == "repeal" or (self.kind == "add" and "until" in given)
        yield self.key, ends or "to" in given or "parent" in given
        if "to" in given:
            yield numbers.key(given["to"]), True
        for name in ("parent", "after"):
            if given.get(name):
                yield numbers.key(given[name]), False


class Circular(NamedTuple):
    """An amendment as a source to cite: its dates, their basis, its notes and its place in the log."""

    rulebook: str
    id: str
    title: str
    published: date | None
    effective: date
    sequence: int
    checked_through: date | None
    date_basis: str | None
    text_basis: str | None
    source: Data
    notes: tuple[str, ...]
    entry: int
    corrected: bool

    @classmethod
    def of(cls, entry: int, kind: str, header: Data) -> Circular:
        return cls(
            header["rulebook"],
            header["id"],
            header.get("title", ""),
            as_date(header.get("published")),
            date.fromisoformat(header["effective"]),
            header.get("sequence", 0),
            as_date(header.get("checked_through")),
            header.get("date_basis"),
            header.get("text_basis"),
            frozen(header.get("source", {})),
            tuple(header.get("notes", ())),
            entry,
            kind == "correction",
        )

    def to_dict(self) -> dict[str, Any]:
        return self._asdict()
