"""Checking a store against its own log."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from rulestore.errors import InputError
from rulestore.model.entry import GENESIS
from rulestore.model.results import Verification
from rulestore.storage import fulltext
from rulestore.storage.database import Damaged, Database
from rulestore.storage.index import COLUMNS
from rulestore.storage.location import Location
from rulestore.storage.log import OPEN, Log
from rulestore.storage.migrate import creating
from rulestore.storage.tables import LogChange, VersionRow
from rulestore.storage.transaction import append
from rulestore.store.chain import BrokenLog, Chain, Reindexer

_GUARDS = [f"log_{table}_no_{act}" for table in ("entry", "change", "source") for act in ("update", "delete")]
_REBUILD = 'The log itself is intact, so "rulestore rebuild" repairs this.'


def verify(database: Database, expect: str | None) -> Verification:
    """Nothing is written to the store, and others may write to it meanwhile: the check stops at the present head."""
    if expect is not None and not re.fullmatch(r"[0-9a-f]{64}", expect := expect.strip().lower()):
        raise InputError("--expect takes a whole hash as verify printed it: 64 hexadecimal digits.")
    log = Log(database)
    last = log.last()
    head = log.entry(last) if isinstance(last, int) else None
    found = Verification(last, str(head.hash) if head else GENESIS, notes=_missing_guards(database))
    try:
        with TemporaryDirectory() as folder, creating(Location.of(Path(folder, "replay.db"))) as scratch:
            expected = _replay(log, last, scratch, expect)
            found = found._replace(expected_entry=expected)
            _check_index(database, scratch, last)
    except BrokenLog as broken:
        return found._replace(problems=(str(broken),), bad_entry=broken.entry)
    except (_Stray, Damaged) as stray:
        return found._replace(problems=(str(stray),))
    if expect is not None and expected is None:
        problem = f"{expect} is not in the chain: the log has been cut short or rewritten, or this is another store."
        return found._replace(problems=(problem,))
    return found


class _Stray(Exception):
    """Something is stored that no entry accounts for."""


def _replay(log: Log, last: int, scratch: Database, expect: str | None) -> int | None:
    """Check the chain and the sources while indexing the log afresh. Returns the entry that has the expected hash."""
    database = log.database
    chain, reindexer = Chain(), Reindexer(Log(scratch), searchable=False)
    # Nobody queries the replay, and indexes in no order are the part of it that grows faster than the log.
    for index in VersionRow.__table__.indexes:
        if index.name != "version_number":
            scratch.rows(f"DROP INDEX {index.name}")
    expected = 0 if expect == GENESIS else None
    for logged in log.stream(-OPEN, last):
        changes = log.changes(logged.entry)
        chain.link(logged, changes)
        positions = "SELECT min(position), max(position) FROM log_change WHERE entry = ?"
        if changes and tuple(database.rows(positions, (logged.entry,))[0]) != (1, len(changes)):
            raise BrokenLog(logged.entry, "has changes whose positions have been altered")
        chain.new_source(log)
        append(scratch, LogChange, [(logged.entry, at, text) for at, text in enumerate(changes, 1)])
        reindexer.take(logged, changes)
        expected = logged.entry if logged.hash == expect else expected
    chain.close()
    orphans = (
        "SELECT min(entry) FROM log_change WHERE entry < 1 OR entry > (SELECT coalesce(max(entry), 0) FROM log_entry)"
    )
    if (orphan := database.value(orphans)) is not None:
        raise BrokenLog(orphan, "is missing, although its changes are still stored")
    stored = {digest for (digest,) in database.rows("SELECT sha256 FROM log_source")}
    if (stray := stored - chain.sources.keys()) and log.last() == last:
        raise _Stray(f"the source file {min(stray)} is stored, but no entry names it.")
    return expected


def _paged(database: Database, columns: str, tables: str, order: str) -> Iterator[Any]:
    """Rows in pages by the columns in `order`, so that writers get their turn in between."""
    width = order.count(",") + 1
    sql = f"SELECT {columns}, {order} FROM {tables} {{}} ORDER BY {order} LIMIT 5000"
    page = database.rows(sql.format(""))
    while page:
        yield from (row[:-width] for row in page)
        page = database.rows(sql.format(f"WHERE ({order}) > ({','.join('?' * width)})"), page[-1][-width:])


def _digests(database: Database, last: int) -> Counter[Any]:
    """For each entry, a sum over the index rows that it opened or closed. Row ids and row order play no part."""
    sums: Counter[Any] = Counter()
    newest = None

    def add(opened: Any, closed: Any, row: tuple[Any, ...]) -> None:
        nonlocal newest
        digest = int.from_bytes(sha256(repr(row).encode()).digest())
        for sign, entry in ((1, opened), (-2, closed)):
            if type(entry) is int and last < entry < OPEN:
                # Rows of batches that arrived during the check are not ours to judge; rows of no batch at all are.
                newest = newest if newest and newest >= entry else Log(database).last()
                if entry <= newest:
                    return
            if entry != OPEN or sign == 1:
                sums[entry] += sign * digest

    amendment = "entry, rulebook, id, effective, published, sequence, checked_through, text_basis"
    for closed, *row in _paged(database, f"known_until, {amendment}", "amendment", "entry"):
        add(row[0], closed, tuple(row))
    mention = "rulebook, number_key, subtree, entry, position"
    for row in _paged(database, mention, "mention", mention):
        add(row[3], OPEN, tuple(row))
    version = f"v.known_from, v.known_until, v.number_key, v.parent_key, {COLUMNS}"
    for row in _paged(database, version, "version v LEFT JOIN wording w ON w.wording = v.wording", "v.version"):
        add(row[0], row[1], tuple(row[2:]))
    return sums


def _check_index(database: Database, scratch: Database, last: int) -> None:
    held, replayed = _digests(database, last), _digests(scratch, last)
    wrong = [entry for entry in held.keys() | replayed.keys() if held[entry] != replayed[entry]]
    if known := [entry for entry in wrong if type(entry) is int and 1 <= entry <= last]:
        raise BrokenLog(min(known), f"has index rows that differ from a replay of the log. {_REBUILD[:-1]}")
    if wrong:
        raise _Stray(f"the index has rows from entry {wrong[0]}, which the log lacks: it may have been cut short.")
    if database.rows("SELECT wording FROM wording EXCEPT SELECT wording FROM version LIMIT 1"):
        raise _Stray(f"the index holds a wording that belongs to no version. {_REBUILD}")
    numbered = "SELECT count(*), coalesce(min(version), 1), coalesce(max(version), 0) FROM version"
    count, *span = database.rows(numbered)[0]
    if span != [1, count]:
        raise _Stray(f"the rows of the index are not numbered as they were written. {_REBUILD}")
    _check_search(database)
    if not database.postgresql and (damage := database.value("PRAGMA integrity_check(1)")) != "ok":
        raise _Stray(f"the database file is damaged: {damage}.")


def _check_search(database: Database) -> None:
    """The wordings are known to be right by now, so the full-text index need only agree with them."""
    newest = database.value("SELECT max(wording) FROM wording") or 0
    # Each side sums a word's hash times the wording's id, which needs neither the same order nor much memory.
    balance = 0
    for wording, *content in _paged(database, "wording, title, text, data", "wording", "wording"):
        if wording <= newest:
            balance += wording * sum(map(hash, fulltext.words_of(database, *content)))
    highest = newest
    try:
        for word, wordings in fulltext.postings(database):
            highest = max(highest, *wordings)
            balance -= hash(word) * sum(wordings if highest == newest else (one for one in wordings if one <= newest))
    except (Damaged, ValueError) as error:
        raise _Stray(f"the search index cannot be read: {error} {_REBUILD}") from None
    if balance or highest > (database.value("SELECT max(wording) FROM wording") or 0):
        raise _Stray(f"the search index differs from the wordings. {_REBUILD}")


def _missing_guards(database: Database) -> tuple[str, ...]:
    sql = "SELECT name FROM sqlite_master WHERE type = 'trigger'"
    if database.postgresql:
        sql = "SELECT tgname FROM pg_trigger WHERE tgenabled <> 'D' AND pg_table_is_visible(tgrelid)"
    present = {name for (name,) in database.rows(sql)}
    if missing := [name for name in _GUARDS if name not in present]:
        return (f"Triggers that guard the log are missing: {', '.join(missing)}. Dump and restore brings them back.",)
    return ()
