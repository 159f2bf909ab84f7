"""What a query needs of the versions that it reads, whether they are in a database or in memory."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import TYPE_CHECKING, Protocol

from rulestore.model import version as v
from rulestore.model.amendment import Circular
from rulestore.model.figures import Data
from rulestore.model.tables import Tables

if TYPE_CHECKING:
    from rulestore.model.search import Query


class Versions(Protocol):
    """The record as known at one log entry. Rows come in any order, and a rulebook of None means all of them."""

    entry: int
    notes: tuple[str, ...]

    def numbered(self, key: str) -> list[v.Row]:
        """Every state that ever had this number."""

    def lives(self, provisions: Sequence[str]) -> list[v.Row]:
        """Every state of these provisions."""

    def in_force(self, day: str, rulebook: str | None) -> list[v.Row]: ...

    def below(self, key: str, day: str, rulebook: str | None) -> list[v.Row]:
        """What is in force with a number below `key`, or with an explicit parent at or below it."""

    def starting(self, after: str, until: str, rulebook: str | None) -> list[v.Row]:
        """States whose first day is later than `after` and no later than `until`."""

    def ending(self, day: str, before: str, rulebook: str | None) -> list[v.Row]:
        """States in force on `day` that end before `before`."""

    def caused_by(self, amendment: str, rulebook: str) -> list[v.Row]: ...

    def marked(self, mark: str, since: str, rulebook: str | None) -> list[v.Row]:
        """States that last until `since` or later and have this key in their detail."""

    def everything(self, rulebook: str | None) -> list[v.Row]: ...

    def containing(self, query: Query, day: str | None, rulebook: str | None) -> list[v.Row]:
        """At least the states that match, of those in force on the day or, with None, of all."""

    def numbers(self, rulebook: str | None) -> list[str]: ...

    def rulebooks(self, ever: bool = False) -> list[str]:
        """With `ever`, also those that were recorded after this entry."""

    def circulars(self, ids: Sequence[str] | None) -> Sequence[Circular]: ...

    def withdrawal(self, name: str, rulebook: str | None) -> int | None:
        """The entry that withdrew an amendment which no longer counts, where the log is at hand."""

    def schema_names(self) -> list[str]: ...

    def schema(self, name: str) -> Data | None: ...

    def tables(self, name: str) -> Tables: ...


# Sorts the states of one provision.
in_time = itemgetter(v.FIRST_DAY, v.TURN)


def holds_on(row: v.Row, day: str) -> bool:
    return row[v.FIRST_DAY] <= day <= row[v.LAST_DAY]


def ever_held(row: v.Row) -> bool:
    return row[v.FIRST_DAY] <= row[v.LAST_DAY]


def by_provision(rows: Iterable[v.Row]) -> dict[str, list[v.Row]]:
    """Each provision's states, oldest first."""
    lives: dict[str, list[v.Row]] = {}
    for row in sorted(rows, key=in_time):
        lives.setdefault(row[v.PROVISION], []).append(row)
    return lives


def lives_of(versions: Versions, rows: Iterable[v.Row]) -> dict[str, list[v.Row]]:
    return by_provision(versions.lives(sorted({row[v.PROVISION] for row in rows})))
