"""Keeping the index in step with the log: replay what a batch touches, and write down what differs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.amendment import Amendment, Change
from rulestore.model.collector import collector_paused
from rulestore.model.entry import AMENDMENT, CORRECTION, SCHEMA, WITHDRAWAL
from rulestore.model.figures import Data, decode
from rulestore.replay.faults import Fault
from rulestore.replay.life import State
from rulestore.replay.replay import replay
from rulestore.replay.retargeting import retargeted
from rulestore.storage import fulltext
from rulestore.storage.index import COLUMNS, JOINED, subtree_ranges
from rulestore.storage.log import OPEN, Log
from rulestore.storage.scope import ChangeId, Mention, Scope
from rulestore.storage.tables import AmendmentRow, MentionRow, VersionRow, WordingRow
from rulestore.storage.transaction import append

Check = Callable[[State], list[Fault]]
Wording = tuple[str, str, str | None, str | None]

# How many numbers are replayed at a time, which bounds the memory that a large batch needs.
_PORTION = 500
_BELIEVED = f"SELECT {COLUMNS}, v.version, v.wording FROM {JOINED} WHERE v.rulebook = ? AND v.known_until = {OPEN}"


class Indexer:
    """Takes a batch's entries with `take`, then brings the index up to date with `finish`, inside a transaction.

    Each entry's changes must be in the log by then; the entries themselves need not be.
    """

    def __init__(self, log: Log, check: Check | None = None, searchable: bool = True) -> None:
        self._log = log
        self._database = log.database
        self._check = check
        self._searchable = searchable
        self._touched: dict[str, set[Mention]] = {}
        self._amendments: list[tuple[Any, ...]] = []
        self._mentions: list[tuple[Any, ...]] = []
        self._before: int | None = None
        self.at_hand: dict[ChangeId, Change] = {}
        # While recording: the changes of earlier entries that this batch turns on another provision.
        self.retargeted: list[Fault] = []

    def take(self, entry: int, kind: str, rulebook: str, name: str, body: Data, changes: Sequence[Change]) -> None:
        self._before = entry - 1 if self._before is None else self._before
        if kind == SCHEMA:
            self._log.expect_schema(name, body)
            return
        touched = self._touched.setdefault(rulebook, set())
        if kind in (CORRECTION, WITHDRAWAL):
            self._flush()
            current = "FROM amendment WHERE id = ? AND rulebook = ? AND known_until = ?"
            for (old,) in self._database.rows(f"SELECT entry {current}", (name, rulebook, OPEN)):
                self._database.rows("UPDATE amendment SET known_until = ? WHERE entry = ?", (entry, old))
                for position, text in enumerate(self._log.changes(old), 1):
                    touched.update(Change.of(position, decode(text)).mentions())
        if kind in (AMENDMENT, CORRECTION):
            self._amendments.append((*Amendment.of(entry, body), OPEN))
            for change in changes:
                mentions = set(change.mentions())
                touched |= mentions
                self._mentions += [(rulebook, key, int(subtree), entry, change.position) for key, subtree in mentions]
        if len(self._mentions) > 50_000:
            self._flush()

    def _flush(self) -> None:
        append(self._database, AmendmentRow, self._amendments)
        append(self._database, MentionRow, sorted(self._mentions))
        self._amendments, self._mentions = [], []

    def finish(self, batch: int) -> list[Fault]:
        """Index the batch that ends at this entry. With any fault, the transaction must not be kept."""
        self._flush()
        faults = []
        for rulebook, touched in sorted(self._touched.items()):
            # Whole subtrees go first, so that the numbers in them are not replayed twice.
            waiting = sorted(touched, key=lambda mention: (not mention[1], numbers.sort_key(mention[0])), reverse=True)
            while waiting:
                faults += self._index_portion(rulebook, waiting, batch)
        self._touched, self._before = {}, None
        return faults

    @collector_paused()
    def _index_portion(self, rulebook: str, waiting: list[Mention], batch: int) -> list[Fault]:
        """Index the last of the waiting mentions, and take them and whatever came with them off the list."""
        scope = Scope(self._database, rulebook, batch, waiting[-_PORTION:], at_hand=self.at_hand)
        del waiting[-_PORTION:]
        if scope.roots or len(scope.keys) > _PORTION:
            waiting[:] = [
                (key, whole) for key, whole in waiting if not (key in scope.roots if whole else scope.covers(key))
            ]
        outcome = replay(rulebook, scope.amendments(), self._log.tables)
        if self._check and self._before and scope.roots:
            earlier = Scope(self._database, rulebook, self._before, scope.mentions())
            reference = replay(rulebook, earlier.amendments(), self._log.tables)
            self.retargeted += [fault for fault, _, _ in retargeted(reference, outcome)]
        return outcome.faults + self._write(rulebook, scope, outcome.versions, batch)

    def _believed(self, rulebook: str, scope: Scope) -> list[Any]:
        rows = self._database.among(f"{_BELIEVED} AND v.number_key IN", sorted(scope.keys), (rulebook,))
        for root in scope.roots:
            for bounds in subtree_ranges(root):
                rows += self._database.rows(
                    f"{_BELIEVED} AND v.number_key >= ? AND v.number_key < ?", (rulebook, *bounds)
                )
        return rows

    def _write(self, rulebook: str, scope: Scope, versions: list[tuple[v.Version, State]], batch: int) -> list[Fault]:
        database = self._database
        believed = self._believed(rulebook, scope)
        stale = {row[:-2]: row[-2] for row in believed}
        wordings: dict[Wording, int] = {row[v.TITLE : -2]: row[-1] for row in believed}
        checked: set[tuple[str | None, ...]] = {wording[2:] for wording in wordings}
        last_version = database.value("SELECT max(version) FROM version") or 0
        last_wording = database.value("SELECT max(wording) FROM wording") or 0
        new_versions: list[tuple[Any, ...]] = []
        new_wordings: list[tuple[Any, ...]] = []
        faults = []
        # Written in order of date, the rows of one day lie close together, which is what snapshots and diffs read.
        for version, state in sorted(versions, key=lambda pair: pair[0].first_day):
            if stale.pop(version, None) is not None:
                continue
            wording = version[v.TITLE :]
            if wording not in wordings:
                wordings[wording] = last_wording + len(new_wordings) + 1
                new_wordings.append((wordings[wording], *wording))
            if self._check and (version.provision, *wording[2:]) not in checked and wording[2:] not in checked:
                found = self._check(state)
                # Data that is wrong is reported once for each provision, at the change that first makes it so.
                checked.add((version.provision, *wording[2:]) if found else wording[2:])
                faults += found
            keys = (numbers.key(version.number), numbers.key(state.parent) if state.parent else None)
            number = last_version + len(new_versions) + 1
            new_versions.append((number, batch, OPEN, *keys, wordings[wording], *version[: v.TITLE]))
        database.among("UPDATE version SET known_until = ? WHERE version IN", sorted(stale.values()), (batch,))
        append(database, WordingRow, new_wordings)
        append(database, VersionRow, new_versions)
        if self._searchable and new_wordings:
            fulltext.add(database, new_wordings)
        return faults
