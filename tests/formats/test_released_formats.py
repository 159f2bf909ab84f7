"""Stores and amendment files written by each released format open whole, with the same hashes."""

import shutil
import sqlite3
from contextlib import closing
from decimal import Decimal

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlmodel import create_engine

from rulestore import Store, StoreError
from rulestore.storage import fulltext
from rulestore.storage.database import FORMAT, Database
from rulestore.storage.location import Location
from rulestore.storage.migrate import migrate
from rulestore.storage.tables import Base
from rulestore.storage.transaction import append, transaction
from tests.audit.tampering import connected
from tests.formats.make_store import FILES, RELEASED, fill

FORMATS = range(1, FORMAT + 1)


def assert_whole(store):
    """What the files in released/files say."""
    assert [entry.kind for entry in store.log()] == ["schema", *["amendment"] * 3, "correction", "withdrawal"]
    assert store.get("Annex A", "2024-10-01").data["rows"][1] == {"code": "010", "fee": Decimal("2.20")}
    assert store.get("Annex A", "2024-05-01", known_at="entry:3").data["rows"][1]["fee"] == Decimal("2.10")
    assert store.get("Annex A", "2024-10-01", known_at="entry:5").status == "repealed"
    assert [one.number for one in store.history("1.2")] == ["1.1", "1.2"]
    assert [store.get("1.1", day).in_force for day in ("2024-04-01", "2024-04-02")] == [True, False]
    assert [gap.number for gap in store.gaps()] == ["1"]
    assert [one.number for one in store.search("gebuhren").provisions] == ["1"]
    assert store.source("1/24") == (FILES / "circular.bin").read_bytes()


def place_copy(number, location):
    """The fixture as a file, or its rows in PostgreSQL tables of the same format."""
    fixture = RELEASED / f"format-{number}.db"
    if not location.startswith("postgresql"):
        shutil.copy(fixture, location)
        return
    with (
        closing(sqlite3.connect(f"{fixture.as_uri()}?immutable=1", uri=True)) as origin,
        closing(Database(Location.of(location))) as database,
        transaction(database),
    ):
        migrate(database, number)
        for table in Base.__subclasses__():
            append(database, table, origin.execute(f"SELECT * FROM {table.__tablename__}").fetchall())
        if number > 1:
            fulltext.add(database, origin.execute("SELECT * FROM wording").fetchall())


def format_of(location):
    with connected(location) as connection:
        return int(connection.execute("SELECT version_num FROM alembic_version").fetchone()[0])


@pytest.mark.parametrize("read_only", [False, True])
@pytest.mark.parametrize("number", FORMATS)
def test_a_store_of_each_format_opens_whole(location, number, read_only):
    place_copy(number, location)
    with Store.open(location, read_only) as store:
        assert_whole(store)
        found = store.verify((RELEASED / f"format-{number}.head").read_text())
        assert (found.problems, found.notes, found.expected_entry) == ((), (), 6)
    assert format_of(location) == (number if read_only else FORMAT)
    with connected(location) as connection, pytest.raises(Exception, match="append-only"):
        connection.execute("DELETE FROM log_entry")


@pytest.mark.parametrize("number", FORMATS)
def test_released_files_still_give_the_same_entries_and_ids(store, tmp_path, number):
    fill(store)
    place_copy(number, str(tmp_path / "old.db"))
    with connected(str(tmp_path / "old.db")) as old, connected(store.location) as new:
        for stored in ("body FROM log_entry", "body FROM log_change", "DISTINCT provision, number_key FROM version"):
            assert sorted(old.execute(f"SELECT {stored}")) == sorted(new.execute(f"SELECT {stored}"))


def test_an_upgrade_that_fails_leaves_the_store_as_it_was(location, monkeypatch):
    place_copy(1, location)

    def interrupt(*arguments):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(fulltext, "add", interrupt)
        Store.open(location)
    assert format_of(location) == 1
    with Store.open(location) as store:
        assert_whole(store)


def test_a_store_from_a_newer_release_is_refused(either, location):
    with connected(location) as connection:
        connection.execute("UPDATE alembic_version SET version_num = '99'")
    with pytest.raises(StoreError, match="format 99, from a newer release"):
        Store.open(location)


def test_the_migrations_make_the_tables_that_sqlmodel_describes(store):
    engine = create_engine(f"sqlite:///{store.location}")
    with engine.connect() as connection:
        options = {"include_name": lambda name, kind, _: not (kind == "table" and name.startswith("search"))}
        assert compare_metadata(MigrationContext.configure(connection, opts=options), Base.metadata) == []
    engine.dispose()
    with connected(store.location) as connection:
        for table in Base.metadata.tables.values():
            assert [row[1] for row in connection.execute(f"PRAGMA table_info({table.name})")] == table.columns.keys()
