"""Versions held in memory."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property
from operator import itemgetter

from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.amendment import Circular
from rulestore.model.figures import Data
from rulestore.model.order import Place, is_placed
from rulestore.model.search import Query
from rulestore.model.tables import Tables, tables_of
from rulestore.query.versions import Versions, by_provision, holds_on

_FIRST, _LAST = itemgetter(v.FIRST_DAY), itemgetter(v.LAST_DAY)


def _of(rows: Iterable[v.Row], rulebook: str | None) -> list[v.Row]:
    return list(rows) if rulebook is None else [row for row in rows if row[v.RULEBOOK] == rulebook]


class Memory:
    """Versions that need no database. `origin` supplies the schemas and the names of the rulebooks.

    Its look-up tables are made on first use. Two threads may both make one, but they make the same.
    """

    def __init__(
        self, origin: Versions, rows: Iterable[v.Row], circulars: Iterable[Circular], notes: Iterable[str] = ()
    ) -> None:
        self.entry = origin.entry
        self.notes = tuple(notes)
        self._rows = sorted(rows, key=_FIRST)
        self._circulars: dict[str, list[Circular]] = {}
        for circular in circulars:
            self._circulars.setdefault(circular.id, []).append(circular)
        self._rulebooks = {ever: origin.rulebooks(ever) for ever in (False, True)}
        self._schemas = {name: origin.schema(name) or {} for name in origin.schema_names()}
        self._tables = {name: tables_of(schema) for name, schema in self._schemas.items()}

    @cached_property
    def by_key(self) -> dict[str, list[v.Row]]:
        keyed: dict[str, list[v.Row]] = {}
        for row in self._rows:
            keyed.setdefault(numbers.key(row[v.NUMBER]), []).append(row)
        return keyed

    @cached_property
    def _lives(self) -> dict[str, list[v.Row]]:
        return by_provision(self._rows)

    @cached_property
    def _by_end(self) -> list[v.Row]:
        return sorted(self._rows, key=_LAST)

    @cached_property
    def _detailed(self) -> list[v.Row]:
        return [row for row in self._rows if row[v.DETAIL]]

    @cached_property
    def _below(self) -> dict[str, list[v.Row]]:
        below: dict[str, list[v.Row]] = {}
        for key, rows in self.by_key.items():
            for row in rows:
                parent = Place.of(row, row[v.FIRST_DAY]).parent if is_placed(row) else None
                adopting = (numbers.key(parent), *numbers.ancestors(numbers.key(parent))) if parent else ()
                for above in {*numbers.ancestors(key), *adopting}:
                    below.setdefault(above, []).append(row)
        return below

    def numbered(self, key: str) -> list[v.Row]:
        return list(self.by_key.get(key, ()))

    def lives(self, provisions: Sequence[str]) -> list[v.Row]:
        return [row for provision in provisions for row in self._lives.get(provision, ())]

    def in_force(self, day: str, rulebook: str | None) -> list[v.Row]:
        begun = self._rows[: bisect_right(self._rows, day, key=_FIRST)]
        return _of([row for row in begun if row[v.LAST_DAY] >= day], rulebook)

    def below(self, key: str, day: str, rulebook: str | None) -> list[v.Row]:
        return _of((row for row in self._below.get(key, ()) if holds_on(row, day)), rulebook)

    def starting(self, after: str, until: str, rulebook: str | None) -> list[v.Row]:
        start, end = (bisect_right(self._rows, day, key=_FIRST) for day in (after, until))
        return _of(self._rows[start:end], rulebook)

    def ending(self, day: str, before: str, rulebook: str | None) -> list[v.Row]:
        start, end = (bisect_left(self._by_end, bound, key=_LAST) for bound in (day, before))
        return _of((row for row in self._by_end[start:end] if row[v.FIRST_DAY] <= day), rulebook)

    def caused_by(self, amendment: str, rulebook: str) -> list[v.Row]:
        return _of((row for row in self._rows if row[v.AMENDMENT] == amendment), rulebook)

    def marked(self, mark: str, since: str, rulebook: str | None) -> list[v.Row]:
        rows = (row for row in self._detailed if row[v.LAST_DAY] >= since and f'"{mark}":' in (row[v.DETAIL] or ""))
        return _of(rows, rulebook)

    def everything(self, rulebook: str | None) -> list[v.Row]:
        return _of(self._rows, rulebook)

    def containing(self, query: Query, day: str | None, rulebook: str | None) -> list[v.Row]:
        return self.everything(rulebook) if day is None else self.in_force(day, rulebook)

    def numbers(self, rulebook: str | None) -> list[str]:
        return list(dict.fromkeys(row[v.NUMBER] for row in self.everything(rulebook)))

    def rulebooks(self, ever: bool = False) -> list[str]:
        return list(self._rulebooks[ever])

    def circulars(self, ids: Sequence[str] | None) -> list[Circular]:
        return [found for name in (self._circulars if ids is None else ids) for found in self._circulars.get(name, ())]

    def withdrawal(self, name: str, rulebook: str | None) -> int | None:
        return None

    def schema_names(self) -> list[str]:
        return list(self._schemas)

    def schema(self, name: str) -> Data | None:
        return self._schemas.get(name)

    def tables(self, name: str) -> Tables:
        return self._tables.get(name, {})
