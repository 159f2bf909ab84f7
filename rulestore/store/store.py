"""Opening, creating and writing a store.

Whatever writes is imported inside its method: SQLModel, Alembic and jsonschema take far longer to import than a
whole read takes to answer.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Self

from rulestore.errors import InputError, StoreError
from rulestore.model.entry import AMENDMENT, CORRECTION
from rulestore.model.results import Receipt, Verification
from rulestore.storage.database import FORMAT, Database
from rulestore.storage.location import Location
from rulestore.store.reader import Reader

if TYPE_CHECKING:
    from rulestore.files.batch import Item
    from rulestore.query.view import View

PathOrUrl = str | os.PathLike[str]


class Store(Reader):
    """A versioned store of rulebooks, in a SQLite file or a PostgreSQL database. Threads may share one."""

    def __init__(self, database: Database, bundled: bool = False) -> None:
        super().__init__(database)
        self._bundled = bundled

    @classmethod
    def create(cls, path_or_url: PathOrUrl, eurex: bool = False, *, actor: str | None = None) -> Self:
        """Make a new store, empty or with the Eurex record in it. Nothing is ever overwritten."""
        from rulestore.storage.migrate import creating

        with creating(Location.of(path_or_url)) as database:
            if eurex:
                from rulestore.store.eurex import record_eurex
                from rulestore.store.recording import actor_name

                record_eurex(database, actor_name(actor))
        return cls.open(path_or_url)

    @classmethod
    def open(cls, path_or_url: PathOrUrl, read_only: bool = False) -> Self:
        """Open a store that exists. One of an older format is upgraded, or read from an upgraded copy if read-only."""
        database = Database(Location.of(path_or_url), read_only)
        try:
            if database.format() < FORMAT:
                from rulestore.store.upgrading import upgraded

                database = upgraded(database)
        except BaseException:
            database.close()
            raise
        return cls(database)

    @classmethod
    def eurex(cls) -> Self:
        """The bundled Eurex record. It can be read and tried against with `dry_run`, but not written."""
        from rulestore.store.eurex import bundled_database

        return cls(bundled_database(), bundled=True)

    @classmethod
    def restore(cls, dump: PathOrUrl, path_or_url: PathOrUrl) -> Self:
        """Make a store from a dump, with the same entries, hashes and recorded times. It must be new or empty."""
        from rulestore.storage.migrate import creating, is_store
        from rulestore.storage.transaction import transaction
        from rulestore.store.dumping import restore

        location = Location.of(path_or_url)
        if not is_store(location):
            with creating(location) as database:
                restore(database, dump)
            return cls.open(path_or_url)
        with cls.open(path_or_url) as store, transaction(store._database):
            if store.entry:
                raise InputError(f"{location.name}: this store has entries. Restore into a new or an empty one.")
            restore(store._database, dump)
        return cls.open(path_or_url)

    @property
    def location(self) -> str:
        """The store's path or URL as it was given, without any password."""
        return self._database.location.name

    @property
    def bundled(self) -> bool:
        return self._bundled

    def close(self) -> None:
        self._database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Store {self.location}>"

    def _writable(self) -> Database:
        if self._bundled:
            raise StoreError('The bundled Eurex record is read-only. "rulestore init --eurex" makes a copy to add to.')
        return self._database

    def add_schema(self, name: str, schema: Mapping[str, Any] | PathOrUrl, *, actor: str | None = None) -> Receipt:
        """Store a JSON Schema, given as a mapping or a file, under a name and version such as "fee/1"."""
        from rulestore.files.document import Document
        from rulestore.storage.transaction import transaction
        from rulestore.store.recording import Batch, actor_name

        in_a_file = isinstance(schema, str | os.PathLike)
        document = Document.of_file(schema) if in_a_file else Document.of_mapping(f"schema {name}", schema)  # type: ignore[arg-type]
        with transaction(self._writable()):
            batch = Batch(self._database)
            batch.add_schema(name, document)
            return Receipt(batch.write(actor_name(actor)), tuple(batch.unchanged))

    def record(
        self,
        amendments: Item | Iterable[Item],
        dry_run: bool = False,
        *,
        actor: str | None = None,
        correct: bool = False,
        reason: str | None = None,
    ) -> Receipt:
        """Record files, folders and mappings in any order: all of them, or none and an AmendmentError.

        With `correct` and a `reason`, each supersedes the amendment that has its id.
        """
        if reason is not None and not correct:
            raise InputError("A --reason goes with --correct.")
        return self._write(amendments, (), None, correct, reason, actor, dry_run)

    def withdraw(
        self,
        ids: str | Iterable[str],
        reason: str,
        *,
        rulebook: str | None = None,
        corrections: Item | Iterable[Item] = (),
        actor: str | None = None,
        dry_run: bool = False,
    ) -> Receipt:
        """Cancel amendments. `corrections` supersede, in the same batch, later ones that depend on them."""
        return self._write(corrections, [ids] if isinstance(ids, str) else ids, rulebook, True, reason, actor, dry_run)

    def preview(self, amendments: Item | Iterable[Item]) -> View:
        """The record as it would be with these amendments in it. Nothing is recorded."""
        from rulestore.files.batch import read_batch
        from rulestore.storage.transaction import transaction
        from rulestore.store.recording import Batch

        drafts = read_batch(amendments)
        with transaction(self._database, keep=False):
            batch = Batch(self._database)
            batch.add_amendments(drafts, None)
            batch.write("preview")
            return Reader(self._database).view()

    def _write(
        self,
        items: Item | Iterable[Item],
        withdrawn: Iterable[str],
        rulebook: str | None,
        correct: bool,
        reason: str | None,
        actor: str | None,
        dry_run: bool,
    ) -> Receipt:
        from rulestore.files.batch import read_batch
        from rulestore.storage.transaction import transaction
        from rulestore.store.recording import Batch, actor_name, reason_text

        database = self._database if dry_run else self._writable()
        actor, why = actor_name(actor), reason_text(reason) if correct else ""
        drafts = read_batch(items)
        with database.roomy(), transaction(database, keep=not dry_run):
            batch = Batch(database)
            for name in withdrawn:
                batch.withdraw(name, rulebook, why)
            batch.add_amendments(drafts, why)
            receipt = Receipt(batch.write(actor), tuple(batch.unchanged), dry_run, warnings=tuple(batch.warnings))
            # A reader of its own, so that this store remembers nothing of a batch that is rolled back.
            reader = Reader(database)
            if batch.revises:
                receipt = receipt._replace(revisions=reader.revisions(receipt.entries[-1].entry))
            if dry_run:
                recorded = (entry for entry in receipt.entries if entry.kind in (AMENDMENT, CORRECTION))
                diffs = tuple(reader.diff(amendment=entry.id, rulebook=entry.rulebook) for entry in recorded)
                receipt = receipt._replace(diffs=diffs)
            return receipt

    def verify(self, expect: str | None = None) -> Verification:
        """Check the chain, the source files and the index, and that an earlier head is still in the chain."""
        from rulestore.store.verifying import verify

        return verify(self._database, expect)

    def rebuild(self) -> int:
        """Remake the index from the log. Returns the number of entries."""
        from rulestore.storage.transaction import transaction
        from rulestore.store.chain import reindex

        with transaction(self._writable()):
            return reindex(self._database)

    def dump(self, path: PathOrUrl) -> int:
        """Write the whole log and its source files as JSON Lines. Returns the number of entries."""
        from rulestore.store.dumping import dump

        return dump(self._database, path)
