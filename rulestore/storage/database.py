"""Connections to either database, and their failures as plain messages. This imports neither SQLModel nor Alembic."""

from __future__ import annotations

import os
import re
import sqlite3
import threading
import weakref
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from rulestore.errors import InputError, StoreError, missing_extra
from rulestore.storage.location import Location

FORMAT = 2
DEFAULT_WAIT = 60.0
_CACHE_KIB = 64 * 1024

_CAUSES = {
    "SQLITE_BUSY": "the store is locked by another process. Try again, or wait longer with RULESTORE_WAIT=SECONDS",
    "SQLITE_FULL": "the disk is full",
    "SQLITE_IOERR": "the disk could not be read or written; it may be full",
    "SQLITE_READONLY": "the store is read-only here",
    "SQLITE_CANTOPEN": "the file cannot be opened. Check its permissions and those of its folder",
    "SQLITE_NOTADB": "this file is not a rulestore store",
    "SQLITE_CORRUPT": "the file is damaged. Restore it from a backup or a dump",
    "55P03": "the store is locked by another writer. Try again, or wait longer with RULESTORE_WAIT=SECONDS",
    "53100": "the server's disk is full",
    "42501": "this role is not permitted to do that",
    "25006": "the store is read-only here",
}


class Damaged(StoreError):
    """What is stored cannot be read, as against a database that cannot be reached."""


def wait_seconds() -> float:
    """How long to wait for another process's lock."""
    text = os.environ.get("RULESTORE_WAIT") or DEFAULT_WAIT
    try:
        if 0 <= (seconds := float(text)) <= 86400:
            return seconds
    except ValueError:
        pass
    raise InputError(f'RULESTORE_WAIT must be 0 to 86400 seconds, not "{text}".')


@lru_cache(maxsize=512)
def _for_psycopg(sql: str) -> str:
    """Statements are written with ? or ?1 for their parameters, and with SQLite's hints to its planner."""
    sql = sql.replace("+v.", "v.")
    return re.sub(r"\?(\d*)", lambda mark: f"%(p{mark[1]})s" if mark[1] else "%s", sql)


class _Held:
    """One thread's connection, which closes when the thread ends."""

    def __init__(self, connection: Any) -> None:
        self.connection = connection
        self.close = weakref.finalize(self, connection.close)


class Database:
    """One store's database. Each thread gets a connection of its own, with no transaction open between calls."""

    def __init__(self, location: Location, read_only: bool = False) -> None:
        self.location = location
        self.postgresql = location.postgresql
        self.read_only = read_only
        self.errors: tuple[type[Exception], ...] = (sqlite3.Error,)
        self._local = threading.local()
        self._held: weakref.WeakSet[_Held] = weakref.WeakSet()
        self._closed = False
        self._turn = threading.Lock()
        if self.postgresql:
            try:
                import psycopg
            except ImportError:
                raise missing_extra("postgres", "psycopg") from None
            self.errors = (psycopg.Error, UnicodeDecodeError)

    @property
    def connection(self) -> Any:
        try:
            return self._local.held.connection
        except AttributeError:
            if self._closed:
                raise StoreError(f"{self.location.name}: the store has been closed.") from None
        try:
            held = self._local.held = _Held(self._connect_postgresql() if self.postgresql else self._connect_sqlite())
        except self.errors as error:
            raise self.failure(error, "cannot connect") from None
        self._held.add(held)
        return held.connection

    def _connect_sqlite(self) -> sqlite3.Connection:
        path = self.location.target.replace("%", "%25").replace("?", "%3F").replace("#", "%23").replace(os.sep, "/")
        # "rw" never creates a file, falls back to reading where writing is not permitted, and unlike "ro" can roll
        # back what a killed writer left behind.
        uri = f"file://{'' if path.startswith('/') else '/'}{path}?mode=rw"
        connection = sqlite3.connect(uri, wait_seconds(), isolation_level=None, check_same_thread=False, uri=True)
        for pragma in (
            "foreign_keys = ON",
            "recursive_triggers = ON",
            f"cache_size = -{_CACHE_KIB}",
            "synchronous = FULL",
        ):
            connection.execute(f"PRAGMA {pragma}")
        if self.read_only:
            connection.execute("PRAGMA query_only = ON")
        return connection

    def _connect_postgresql(self) -> Any:
        import psycopg

        patience = {} if "connect_timeout" in self.location.target else {"connect_timeout": 10}
        connection = psycopg.connect(self.location.target, autocommit=True, client_encoding="UTF8", **patience)  # type: ignore[arg-type]
        connection.execute(f"SET lock_timeout = {max(1, round(wait_seconds() * 1000))}")
        if self.read_only:
            connection.execute("SET default_transaction_read_only = on")
        return connection

    def rows(self, sql: str, parameters: Sequence[Any] = ()) -> list[Any]:
        """Run one statement to its end, so that it holds no lock afterwards."""
        try:
            if not self.postgresql:
                connection = self.connection
                if connection.in_transaction or not sql.startswith("SELECT"):
                    return connection.execute(sql, parameters).fetchall()  # type: ignore[no-any-return]
                # Threads whose reads overlap share one file lock and never let it go, so no other process could write.
                with self._turn:
                    return connection.execute(sql, parameters).fetchall()  # type: ignore[no-any-return]
            if any(isinstance(value, str) and "\0" in value for value in parameters):
                return []
            named = {f"p{at}": value for at, value in enumerate(parameters, 1)} if "?1" in sql else parameters
            cursor = self.connection.execute(_for_psycopg(sql), named or None)
            return cursor.fetchall() if cursor.description else []
        except UnicodeEncodeError:
            raise InputError("The question holds a character that is not valid Unicode.") from None
        except self.errors as error:
            raise self.failure(error) from None

    def value(self, sql: str, parameters: Sequence[Any] = ()) -> Any:
        rows = self.rows(sql, parameters)
        return rows[0][0] if rows else None

    def among(self, sql: str, values: Sequence[Any], parameters: Sequence[Any] = ()) -> list[Any]:
        """Run a statement that ends in `IN`, in portions that neither database's limit on parameters refuses."""
        found = []
        for start in range(0, len(values), 500):
            portion = values[start : start + 500]
            found += self.rows(f"{sql} ({','.join('?' * len(portion))})", (*parameters, *portion))
        return found

    def failure(self, error: BaseException, doing: str = "the database failed") -> StoreError:
        code = getattr(error, "sqlite_errorname", None) or getattr(error, "sqlstate", None) or ""
        said = self.location.scrubbed(" ".join(str(error).split()))
        held = getattr(self._local, "held", None)
        if self.postgresql and held and held.connection.closed:
            # The next call connects afresh.
            del self._local.held
            doing = "the connection to the database was lost"
        code = "SQLITE_CORRUPT" if said.startswith("Could not decode") else "_".join(code.split("_")[:2])
        kind = Damaged if code == "SQLITE_CORRUPT" else StoreError
        return kind(f"{self.location.name}: {_CAUSES.get(code, doing)} ({said[:300]}).")

    @contextmanager
    def roomy(self) -> Iterator[None]:
        """Let SQLite keep far more pages in memory. Until it has to spill them, readers need not wait either."""
        if self.postgresql:
            yield
            return
        self.rows(f"PRAGMA cache_size = -{8 * _CACHE_KIB}")
        try:
            yield
        finally:
            self.rows(f"PRAGMA cache_size = -{_CACHE_KIB}")

    def has_table(self, name: str) -> bool:
        if self.postgresql:
            return self.value("SELECT to_regclass(?)", (name,)) is not None
        return bool(self.rows("SELECT 1 FROM sqlite_master WHERE name = ?", (name,)))

    def format(self) -> int:
        """The store's format version. Raises if this is no store, or one from a newer release."""
        name = self.location.name
        if not self.postgresql and not os.path.isfile(self.location.target):
            what = "this is a folder, not a store" if os.path.isdir(self.location.target) else "there is no such store"
            raise StoreError(f'{name}: {what}. Create one with "rulestore init".')
        if not (self.has_table("log_entry") and self.has_table("alembic_version")):
            advice = ' Create one in it with "rulestore init".' if self.postgresql else ""
            raise StoreError(f"{name}: this is not a rulestore store.{advice}")
        found = str(self.value("SELECT version_num FROM alembic_version"))
        if found not in map(str, range(1, FORMAT + 1)):
            raise StoreError(
                f"{name}: this store has format {found}, from a newer release of rulestore; "
                f"this one reads formats up to {FORMAT}. Upgrade rulestore."
            )
        return int(found)

    def close(self) -> None:
        self._closed = True
        self._local = threading.local()
        for held in list(self._held):
            held.close()
