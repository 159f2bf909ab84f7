"""Finding the part of the log that must be replayed together.

A change mentions numbers, some with everything below them. Starting from a few numbers, the scope takes in each
change that mentions one, then the other numbers of those changes, and so on. What is left out cannot affect it.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from rulestore.model import numbers
from rulestore.model.amendment import Amendment, Change
from rulestore.model.dates import DUSK
from rulestore.model.figures import decode
from rulestore.storage.database import Database
from rulestore.storage.index import subtree_ranges

Mention = tuple[str, bool]
ChangeId = tuple[int, int]

_MENTIONS = "SELECT entry, position FROM mention WHERE rulebook = ?"
_AMENDMENTS = f"SELECT {', '.join(Amendment._fields)}, known_until FROM amendment WHERE entry IN"


class Scope:
    """The changes of one rulebook that counted at entry `known`, closed over the given mentions.

    `at_hand` has changes that the caller holds already, which saves reading them back.
    """

    def __init__(
        self,
        database: Database,
        rulebook: str,
        known: int,
        mentions: Iterable[Mention],
        published_by: str = DUSK,
        at_hand: Mapping[ChangeId, Change] | None = None,
    ) -> None:
        self.keys: set[str] = set()
        self.roots: set[str] = set()
        self._database, self._rulebook, self._known, self._published_by = database, rulebook, known, published_by
        self._at_hand = at_hand or {}
        self._above: set[str] = set()
        self._amendments: dict[int, Amendment | None] = {}
        self._changes: dict[ChangeId, Change] = {}
        waiting = set(mentions)
        while waiting:
            found = self._load(self._mentioning(waiting) - self._changes.keys())
            waiting = {mention for change in found for mention in change.mentions()}

    def mentions(self) -> list[Mention]:
        return [(key, key in self.roots) for key in self.keys | self.roots]

    def covers(self, key: str) -> bool:
        return key in self.keys or self._within_a_root(key)

    def _within_a_root(self, key: str) -> bool:
        return bool(self.roots) and (key in self.roots or not self.roots.isdisjoint(numbers.ancestors(key)))

    def amendments(self) -> dict[Amendment, list[Change]]:
        grouped: dict[int, list[Change]] = {}
        for change_id in sorted(self._changes):
            grouped.setdefault(change_id[0], []).append(self._changes[change_id])
        return {amendment: changes for entry, changes in grouped.items() if (amendment := self._amendments[entry])}

    def _mentioning(self, mentions: set[Mention]) -> set[ChangeId]:
        keys = {key for key, _ in mentions if not self.covers(key)}
        roots = {key for key, subtree in mentions if subtree and not self._within_a_root(key)}
        above = {ancestor for key in keys for ancestor in numbers.ancestors(key)} - self._above
        self.keys |= keys
        self.roots |= roots
        self._above |= above
        database, rulebook = self._database, self._rulebook
        found = database.among(f"{_MENTIONS} AND number_key IN", sorted(keys), (rulebook,))
        found += database.among(f"{_MENTIONS} AND subtree = 1 AND number_key IN", sorted(above), (rulebook,))
        for root in roots:
            for bounds in subtree_ranges(root):
                found += database.rows(f"{_MENTIONS} AND number_key >= ? AND number_key < ?", (rulebook, *bounds))
        return set(found)

    def _load(self, wanted: set[ChangeId]) -> list[Change]:
        entries = sorted({entry for entry, _ in wanted} - self._amendments.keys())
        for *row, known_until in self._database.among(_AMENDMENTS, entries):
            amendment = Amendment(*row)
            counts = amendment.entry <= self._known < known_until and amendment.public_from <= self._published_by
            self._amendments[amendment.entry] = amendment if counts else None
        counting = [change_id for change_id in wanted if self._amendments.get(change_id[0])]
        loaded = {change_id: self._at_hand[change_id] for change_id in counting if change_id in self._at_hand}
        for entry, position, body in self._read(sorted(set(counting) - loaded.keys())):
            loaded[entry, position] = Change.of(position, decode(body))
        self._changes |= loaded
        return list(loaded.values())

    def _read(self, wanted: list[ChangeId]) -> list[Any]:
        found = []
        for start in range(0, len(wanted), 400):
            portion = wanted[start : start + 400]
            found += self._database.rows(
                f"WITH wanted (entry, position) AS (VALUES {','.join(['(?,?)'] * len(portion))}) "
                "SELECT c.entry, c.position, c.body FROM wanted CROSS JOIN log_change c "
                "WHERE c.entry = wanted.entry AND c.position = wanted.position",
                [part for change_id in portion for part in change_id],
            )
        return found


def every_mention(database: Database, rulebook: str) -> list[Mention]:
    rows = database.rows("SELECT DISTINCT number_key FROM mention WHERE rulebook = ?", (rulebook,))
    return [(key, False) for (key,) in rows]
