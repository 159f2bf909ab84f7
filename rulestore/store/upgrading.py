"""Opening a store of an older format."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from shutil import rmtree
from tempfile import mkdtemp
from weakref import finalize

from rulestore.errors import StoreError
from rulestore.storage.database import FORMAT, Database
from rulestore.storage.migrate import creating, migrate
from rulestore.storage.transaction import transaction
from rulestore.store.chain import reindex
from rulestore.store.dumping import dump, restore


def upgraded(database: Database) -> Database:
    """The store itself, upgraded in one transaction; or, if it cannot be written, a private read-only copy."""
    with suppress(StoreError), transaction(database):
        # Another process may have upgraded it while this one waited for the lock.
        if database.format() < FORMAT:
            migrate(database)
            reindex(database)
    if database.format() == FORMAT:
        return database
    folder = Path(mkdtemp(prefix="rulestore-"))
    copy = Database(database.location._replace(target=str(folder / "copy.db"), postgresql=False), read_only=True)
    finalize(copy, rmtree, folder, ignore_errors=True)
    dump(database, folder / "dump.jsonl")
    with creating(copy.location) as scratch:
        restore(scratch, folder / "dump.jsonl")
    database.close()
    return copy
