"""The one transaction in which a store is written, through its SQLModel tables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from sqlalchemy.dialects import postgresql, sqlite
from sqlmodel import insert

from rulestore.errors import StoreError
from rulestore.storage.database import Database
from rulestore.storage.tables import Base

# Any fixed number would do; this one spells "rulestor".
_WRITER_LOCK = 0x72756C6573746F72


@contextmanager
def transaction(database: Database, keep: bool = True) -> Iterator[None]:
    """Hold the store's only write lock. All is undone on an error, and also at the end unless `keep`."""
    if database.read_only:
        raise StoreError(f"{database.location.name}: the store is open read-only.")
    connection = database.connection
    database.rows("BEGIN ISOLATION LEVEL READ COMMITTED" if database.postgresql else "BEGIN IMMEDIATE")
    try:
        if database.postgresql:
            database.rows(f"SELECT pg_advisory_xact_lock({_WRITER_LOCK})")
        yield
        database.rows("COMMIT" if keep else "ROLLBACK")
    except BaseException as error:
        with suppress(*database.errors):
            connection.execute("ROLLBACK")
        cause = getattr(error, "orig", error)
        if isinstance(cause, database.errors):
            raise database.failure(cause) from None
        raise


@cache
def _insert(table: type[Base], for_postgresql: bool) -> str:
    if for_postgresql:
        quoted = postgresql.dialect().identifier_preparer.quote  # type: ignore[no-untyped-call]
        return f"COPY {table.__table__.name} ({', '.join(map(quoted, table.__table__.columns.keys()))}) FROM STDIN"
    return str(insert(table).compile(dialect=sqlite.dialect()))


def append(database: Database, table: type[Base], rows: Sequence[Sequence[Any]]) -> None:
    """Insert rows given in the table's column order. Making a model of each would cost more than storing it."""
    if not rows:
        return
    statement = _insert(table, database.postgresql)
    if database.postgresql:
        with database.connection.cursor() as cursor, cursor.copy(statement) as copy:
            for row in rows:
                copy.write_row(row)
    else:
        database.connection.executemany(statement, rows)
