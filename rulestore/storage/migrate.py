"""Creating a store's tables, and bringing an older store up to date."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from sqlalchemy.pool import StaticPool
from sqlmodel import create_engine

from rulestore.errors import InputError, StoreError
from rulestore.storage.database import FORMAT, Database
from rulestore.storage.location import Location
from rulestore.storage.transaction import transaction

# Alembic keeps the running migration in module globals.
_ALEMBIC = threading.Lock()


class _Borrowed:
    """Lends SQLAlchemy a connection whose transaction it must neither end nor reconfigure."""

    def __init__(self, connection: Any) -> None:
        self._connection = connection

    def __getattr__(self, name: str) -> Any:
        return getattr(self._connection, name)

    def commit(self) -> None:
        pass

    rollback = close = commit


def migrate(database: Database, format: int = FORMAT) -> None:
    """Run the migrations that the store lacks, inside the caller's transaction."""
    borrowed = _Borrowed(database.connection)
    options = {"use_native_hstore": False} if database.postgresql else {}
    url = "postgresql+psycopg://" if database.postgresql else "sqlite://"
    engine = create_engine(url, creator=lambda: borrowed, poolclass=StaticPool, **options)
    with _ALEMBIC, engine.begin() as connection:
        config = Config(attributes={"connection": connection})
        config.set_main_option("script_location", str(Path(__file__).with_name("migrations")).replace("%", "%%"))
        command.upgrade(config, str(format))


@contextmanager
def creating(location: Location) -> Iterator[Database]:
    """A new store inside its first transaction. It comes into being only if the block succeeds."""
    with _place_for(location) as place:
        database = Database(place)
        try:
            with transaction(database):
                if database.has_table("log_entry"):
                    raise InputError(f"{location.name}: there is a store here already.")
                if database.has_table("alembic_version"):
                    raise InputError(f"{location.name}: another program keeps its tables here. Use an empty schema.")
                if database.postgresql and database.value("SHOW server_encoding") not in ("UTF8", "SQL_ASCII"):
                    raise InputError(f"{location.name}: the database must have the encoding UTF8.")
                migrate(database)
                yield database
        finally:
            database.close()


@contextmanager
def _place_for(location: Location) -> Iterator[Location]:
    """A SQLite store is built beside its path and then linked to it, so that no half-made one is ever seen."""
    if location.postgresql:
        yield location
        return
    target = location.target
    taken = InputError(f"{location.name}: this exists already, and a new store never overwrites anything.")
    if os.path.lexists(target):
        raise taken
    scratch = f"{target}.{os.urandom(4).hex()}.new"
    try:
        Path(scratch).touch(exist_ok=False)
        yield location._replace(target=scratch)
        try:
            os.link(scratch, target)
        except OSError:
            # Some file systems have no hard links.
            if os.path.lexists(target):
                raise taken from None
            os.rename(scratch, target)
    except OSError as error:
        raise StoreError(f"{location.name}: the store cannot be created: {error.strerror}.") from None
    finally:
        for leftover in (scratch, f"{scratch}-journal"):
            with suppress(OSError):
                os.unlink(leftover)


def is_store(location: Location) -> bool:
    if not location.postgresql:
        return os.path.lexists(location.target)
    with closing(Database(location)) as database:
        return database.has_table("log_entry")
