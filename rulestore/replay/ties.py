"""Finding amendments that share their dates and sequence although their order would matter."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

from rulestore.model import numbers
from rulestore.model.amendment import CONTENT_FIELDS, Amendment, Change
from rulestore.model.figures import same
from rulestore.model.tables import Table

READ = object()
Footprint = Iterator[tuple[Hashable, Any]]
Party = tuple[Amendment, Change]


class Ties:
    """What each amendment of one tied group reads and writes. Order matters unless all read, or all write alike."""

    def __init__(self) -> None:
        self._uses: dict[Hashable, list[tuple[Party, Any]]] = {}
        self.clashes: list[tuple[Party, Party]] = []

    def use(self, amendment: Amendment, change: Change, footprint: Footprint) -> None:
        for slot, value in footprint:
            uses = self._uses.setdefault(slot, [])
            self.clashes += [
                (party, (amendment, change))
                for party, other in uses
                if party[0] is not amendment and not same(value, other)
            ][:1]
            if not uses or uses[-1][0][0] is not amendment or not same(value, uses[-1][1]):
                uses.append(((amendment, change), value))


def naming(change: Change) -> Footprint:
    """The numbers that a change relies on, or takes."""
    yield ("number", change.key), object() if change.kind == "add" else READ
    for key in (change.key, numbers.key(change.given.get("to", change.number))):
        for above in numbers.ancestors(key):
            yield ("moved", above), READ
    for name in ("parent", "after"):
        if change.given.get(name):
            yield ("number", numbers.key(change.given[name])), READ


def moving(*keys: str) -> Footprint:
    for key in keys:
        yield ("number", key), object()
        yield ("moved", key), object()


def editing(provision: str, change: Change, table: Table) -> Footprint:
    given, until = change.given, change.given.get("until")
    for field in (*CONTENT_FIELDS, "parent", "after", "excerpt"):
        if field in given:
            yield (provision, field), [given[field], until]
    if "notes" in given:
        yield (provision, "notes"), bool(given["notes"])
    for field in given.get("was", ()):
        yield (provision, field), READ
        if field == "data":
            yield (provision, "rows"), READ
    for edit, rows in given.get("rows", {}).items():
        yield (provision, "data"), READ
        yield (provision, "rows"), "edited"
        for row in rows:
            yield (provision, table.key_of(row)), READ if edit == "change" else object()
            for column in row if edit == "change" else ():
                if column not in table.key:
                    yield (provision, table.key_of(row), column), [row[column], until]
