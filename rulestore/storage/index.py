"""Reading the version index: a few statements, the same on SQLite and PostgreSQL.

A + before a column keeps SQLite, which has no statistics here, from choosing an index for that condition.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from rulestore.model import version as v
from rulestore.model.amendment import Circular
from rulestore.model.dates import DAWN, DUSK
from rulestore.model.figures import Data
from rulestore.model.tables import Tables
from rulestore.storage.database import Database
from rulestore.storage.log import OPEN, Log

if TYPE_CHECKING:
    from rulestore.model.search import Query

COLUMNS = (
    "v.rulebook, v.provision, v.number, v.first_day, v.last_day, v.turn, v.event, v.amendment, v.detail, "
    "w.title, w.text, w.schema_name, w.data"
)
JOINED = "version v JOIN wording w ON w.wording = v.wording"

_SELECT = f"SELECT {COLUMNS} FROM {JOINED} WHERE"
_HOLDING = (
    f"SELECT {COLUMNS} FROM {JOINED} "
    f"WHERE v.number_key = ?1 AND v.known_until = {OPEN} AND v.rulebook = {{}} "
    "AND v.last_day >= ?2 AND v.first_day <= v.last_day {} ORDER BY v.last_day LIMIT 1"
)
_HOLDING_IN_RULEBOOK = _HOLDING.format("?3", "")
_HOLDING_ANYWHERE = _HOLDING.format(
    f"(SELECT min(rulebook) FROM version WHERE number_key = ?1 AND known_until = {OPEN})",
    f"AND v.rulebook = (SELECT max(rulebook) FROM version WHERE number_key = ?1 AND known_until = {OPEN})",
)


def holding_now(database: Database, key: str, day: str, rulebook: str | None) -> v.Row | None:
    """The version in force as the store knows it now, in one statement.

    None leaves the question to the full query: nothing is in force, or several rulebooks have the number.
    """
    if rulebook is None:
        rows = database.rows(_HOLDING_ANYWHERE, (key, day))
    else:
        rows = database.rows(_HOLDING_IN_RULEBOOK, (key, day, rulebook))
    return rows[0] if rows and rows[0][v.FIRST_DAY] <= day else None


def subtree_ranges(key: str) -> tuple[tuple[str, str], tuple[str, str]]:
    """The keys below `key` lie in these half-open ranges, since ")" follows "(" and "/" follows "."."""
    return (f"{key}(", f"{key})"), (f"{key}.", f"{key}/")


class Index:
    """The versions as they were known at one entry, which must end a batch.

    Rows are closed and never changed, so several statements agree without a transaction around them.
    """

    def __init__(self, log: Log, entry: int) -> None:
        self.entry = entry
        self.notes: tuple[str, ...] = ()
        self._log = log
        self._database = log.database
        self._known = f"+v.known_from <= {entry:d} AND +v.known_until > {entry:d}"

    def _where(self, condition: str, parameters: Sequence[Any], rulebook: str | None) -> list[v.Row]:
        if rulebook is not None:
            condition, parameters = f"{condition} AND +v.rulebook = ?", (*parameters, rulebook)
        return self._database.rows(f"{_SELECT} {condition} AND {self._known}", parameters)

    def _in_stored_order(self, condition: str, parameters: Sequence[Any], rulebook: str | None) -> list[v.Row]:
        """For many rows. SQLite fetches a list of ids in order, and so visits each page once."""
        if not self._database.postgresql:
            condition = f"v.version IN (SELECT v.version FROM version v WHERE {condition})"
        return self._where(condition, parameters, rulebook)

    def numbered(self, key: str) -> list[v.Row]:
        return self._where("v.number_key = ?", (key,), None)

    def lives(self, provisions: Sequence[str]) -> list[v.Row]:
        return self._database.among(f"{_SELECT} {self._known} AND v.provision IN", provisions)

    def in_force(self, day: str, rulebook: str | None) -> list[v.Row]:
        return self._in_stored_order("v.last_day >= ? AND +v.first_day <= ?", (day, day), rulebook)

    def below(self, key: str, day: str, rulebook: str | None) -> list[v.Row]:
        on_day = "+v.last_day >= ? AND +v.first_day <= ?"
        found = self._where(f"v.parent_key = ? AND {on_day}", (key, day, day), rulebook)
        for column in ("v.number_key", "v.parent_key"):
            for bounds in subtree_ranges(key):
                found += self._where(f"{column} >= ? AND {column} < ? AND {on_day}", (*bounds, day, day), rulebook)
        return list(dict.fromkeys(found))

    def starting(self, after: str, until: str, rulebook: str | None) -> list[v.Row]:
        return self._in_stored_order("v.first_day > ? AND v.first_day <= ?", (after, until), rulebook)

    def ending(self, day: str, before: str, rulebook: str | None) -> list[v.Row]:
        return self._in_stored_order(
            "v.last_day >= ? AND v.last_day < ? AND +v.first_day <= ?", (day, before, day), rulebook
        )

    def caused_by(self, amendment: str, rulebook: str) -> list[v.Row]:
        return self._where("v.amendment = ?", (amendment,), rulebook)

    def marked(self, mark: str, since: str, rulebook: str | None) -> list[v.Row]:
        condition = "v.detail IS NOT NULL AND v.last_day >= ? AND v.detail LIKE ?"
        return self._where(condition, (since, f'%"{mark}":%'), rulebook)

    def everything(self, rulebook: str | None) -> list[v.Row]:
        return self._where("1 = 1", (), rulebook)

    def containing(self, query: Query, day: str | None, rulebook: str | None) -> list[v.Row]:
        from rulestore.storage.fulltext import candidates

        wordings, words = candidates(self._database, query)
        on_day = "+v.last_day >= ? AND +v.first_day <= ?"
        return self._where(f"v.wording IN ({wordings}) AND {on_day}", (*words, day or DAWN, day or DUSK), rulebook)

    def numbers(self, rulebook: str | None) -> list[str]:
        rows = self._database.rows(f"SELECT DISTINCT v.rulebook, v.number FROM version v WHERE {self._known}")
        return list(dict.fromkeys(number for book, number in rows if rulebook in (None, book)))

    def rulebooks(self, ever: bool = False) -> list[str]:
        # One seek for each rulebook, where DISTINCT would read every amendment.
        following = "SELECT rulebook FROM amendment WHERE rulebook > ? AND +entry <= ? ORDER BY rulebook LIMIT 1"
        found = [""]
        while (name := self._database.value(following, (found[-1], OPEN if ever else self.entry))) is not None:
            found.append(name)
        return found[1:]

    def circulars(self, ids: Sequence[str] | None) -> list[Circular]:
        return self._log.circulars(self.entry, ids)

    def withdrawal(self, name: str, rulebook: str | None) -> int | None:
        sql = "SELECT known_until, rulebook FROM amendment WHERE id = ? AND known_until <= ?"
        rows = self._database.rows(sql, (name, self.entry))
        return max((entry for entry, book in rows if rulebook in (None, book)), default=None)

    def schema_names(self) -> list[str]:
        return self._log.schema_names(self.entry)

    def schema(self, name: str) -> Data | None:
        return self._log.schema(name)

    def tables(self, name: str) -> Tables:
        return self._log.tables(name)


def revised_between(database: Database, earlier: int, later: int) -> list[str]:
    """The provisions about which the store changed its mind after one entry and up to another."""
    sql = (
        "SELECT DISTINCT provision FROM version "
        "WHERE (known_from > ?1 AND known_from <= ?2) OR (known_until > ?1 AND known_until <= ?2)"
    )
    return [provision for (provision,) in database.rows(sql, (earlier, later))]


def every_row(database: Database, known: int) -> Iterator[tuple[v.Row, int, int | None]]:
    """Every version that was ever believed up to an entry, with the entries between which it was."""
    sql = f"SELECT {COLUMNS}, v.known_from, v.known_until, v.version FROM {JOINED} WHERE v.version > ?"
    after = 0
    while page := database.rows(f"{sql} ORDER BY v.version LIMIT 2000", (after,)):
        for *row, known_from, known_until, after in page:  # noqa: B007
            if known_from <= known:
                yield tuple(row), known_from, known_until if known_until <= known else None
