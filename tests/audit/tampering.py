"""Direct access to a store's database, as its owner or an intruder has it."""

import sqlite3
from contextlib import closing, contextmanager


@contextmanager
def connected(location):
    if location.startswith("postgresql"):
        import psycopg

        connection = psycopg.connect(location, autocommit=True)
    else:
        connection = sqlite3.connect(location, isolation_level=None)
    with closing(connection):
        yield connection


def drop_guards(connection):
    if isinstance(connection, sqlite3.Connection):
        for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            connection.execute(f"DROP TRIGGER {name}")
    else:
        connection.execute("DROP FUNCTION log_refuse CASCADE")
