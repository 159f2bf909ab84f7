"""The chain, its guards, `verify`, `rebuild`, `dump` and `restore`. These run on both databases."""

import json
import sqlite3
from hashlib import sha256

import pytest
from sqlalchemy import Integer

from rulestore import InputError, Store, StoreError
from rulestore.storage.tables import Base
from tests.amendments import add, amendment
from tests.audit.tampering import connected, drop_guards
from tests.formats.make_store import fill

# One row of each table, and the entry that it comes from.
ROWS = {
    "log_entry": ("entry = 4", 4),
    "log_change": ("entry = 3 AND position = 2", 3),
    "log_source": ("1 = 1", 2),
    "amendment": ("entry = 4", 4),
    "mention": ("entry = 4", 4),
    "wording": ("text = 'Fees are due in 30 days.'", 3),
    "version": ("amendment = '3/24' AND known_from = 4", 4),
}


@pytest.fixture
def store(either):
    fill(either)
    return either


def test_a_third_party_can_check_the_hashes_from_a_dump(store, tmp_path):
    store.dump(tmp_path / "dump.jsonl")
    lines = [json.loads(line) for line in (tmp_path / "dump.jsonl").read_text().splitlines()]
    previous = "0" * 64
    for entry in (line for line in lines if "entry" in line):
        names = ("entry", "batch", "recorded_at", "actor", "kind", "rulebook", "id", "reason", "body", "previous")
        fields = [str(entry[name]).encode() for name in names] + [change.encode() for change in entry["changes"]]
        assert entry["previous"] == previous
        previous = sha256(b"".join(str(len(field)).encode() + b":" + field + b"," for field in fields)).hexdigest()
        assert entry["hash"] == previous
    assert store.verify().head == store.head() == previous


def test_the_database_refuses_to_change_the_log(store, location):
    with connected(location) as connection:
        for table, column in (("log_entry", "actor"), ("log_change", "body"), ("log_source", "sha256")):
            sqlite = isinstance(connection, sqlite3.Connection)
            other = f"REPLACE INTO {table} SELECT * FROM {table}" if sqlite else f"TRUNCATE {table}"
            for statement in (f"UPDATE {table} SET {column} = 'x'", f"DELETE FROM {table}", other):
                with pytest.raises(Exception, match="append-only"):
                    connection.execute(statement)
    assert store.verify() == (6, store.head(), (), None, None, ())


def test_a_change_to_any_stored_field_is_caught(store, location):
    with connected(location) as connection:
        drop_guards(connection)
        for table in Base.metadata.tables.values():
            where, entry = ROWS[table.name]
            connection.execute(f"CREATE TABLE kept AS SELECT * FROM {table.name}")
            for column in table.columns:
                forged = "'x'" if column.name == "content" else f"coalesce({column.name}, '') || 'x'"
                forged = f"{column.name} - 100" if isinstance(column.type, Integer) else forged
                assert (
                    connection.execute(f"UPDATE {table.name} SET {column.name} = {forged} WHERE {where}").rowcount == 1
                )
                found = store.verify()
                assert not found.ok, column
                # That field was written by the later entry that closed the row.
                expected = (5, 6) if column.name == "known_until" else (entry,)
                assert found.bad_entry in expected or column.primary_key, column
                connection.execute(f"DELETE FROM {table.name}")
                connection.execute(f"INSERT INTO {table.name} SELECT * FROM kept")
            connection.execute(f"DELETE FROM {table.name} WHERE {where}")
            assert not store.verify().ok, table
            connection.execute(f"DELETE FROM {table.name}")
            connection.execute(f"INSERT INTO {table.name} SELECT * FROM kept")
            connection.execute("DROP TABLE kept")
    found = store.verify()
    assert found.ok
    assert "Triggers that guard the log are missing" in found.notes[0]


@pytest.mark.parametrize("forgery", ["words", "wording", "text"])
def test_rebuild_repairs_the_index_with_every_past_answer(store, location, forgery):
    before = [store.versions(f"entry:{entry}") for entry in range(7)]
    with connected(location) as connection:
        key = "rowid" if isinstance(connection, sqlite3.Connection) else "wording"
        connection.execute(
            {
                "words": f"INSERT INTO search ({key}, words) VALUES (1, 'forged')",
                "wording": "INSERT INTO wording VALUES (999, '', 'Forged.', NULL, NULL)",
                "text": "UPDATE wording SET text = 'Forged.'",
            }[forgery]
        )
    assert "rulestore rebuild" in store.verify().problems[0]
    assert store.rebuild() == 6
    assert store.verify().ok
    assert [store.versions(f"entry:{entry}") for entry in range(7)] == before
    assert store.search("gebuhren").provisions


def test_an_altered_log_is_neither_rebuilt_nor_dumped(store, location, tmp_path):
    with connected(location) as connection:
        drop_guards(connection)
        connection.execute("UPDATE log_change SET body = replace(body, '30 days', '90 days')")
    with pytest.raises(StoreError, match="entry 2 .* altered"):
        store.rebuild()
    with pytest.raises(StoreError, match="entry 2 .* altered"):
        store.dump(tmp_path / "dump.jsonl")
    assert store.get("1.2", "2024-06-01").text == "Fees are due in 30 days."
    assert not (tmp_path / "dump.jsonl").exists()


def test_only_an_earlier_head_shows_truncation_and_a_rewritten_chain(store, location):
    earlier, head = store.head("entry:4"), store.head()
    assert store.verify(earlier.upper()).expected_entry == 4
    with connected(location) as connection:
        drop_guards(connection)
        connection.execute("DELETE FROM log_entry WHERE entry = 6")
    assert "cut short" in store.verify().problems[0]
    store.rebuild()
    assert store.verify().ok
    assert "is not in the chain" in store.verify(head).problems[0]
    store.record(amendment("x", "2024-01-01", add("9")))
    assert (store.verify(head).ok, store.verify(earlier).ok) == (False, True)
    with pytest.raises(InputError, match="64 hexadecimal"):
        store.verify(head[:12])


def test_a_store_moves_between_databases_with_its_hashes_and_times(store, tmp_path, request, location):
    store.dump(tmp_path / "one.jsonl")
    with Store.restore(tmp_path / "one.jsonl", tmp_path / "copy.db") as copy:
        copy.dump(tmp_path / "two.jsonl")
    back = request.getfixturevalue("new_postgresql_url")() if "postgresql:" in location else tmp_path / "back.db"
    Store.create(back).close()
    with Store.restore(tmp_path / "two.jsonl", back) as moved:
        assert moved.log() == store.log()
        assert all(moved.versions(entry.recorded_at) == store.versions(entry.recorded_at) for entry in store.log())
        assert moved.source("1/24") == store.source("1/24")
        assert moved.verify(store.head()).ok
    assert (tmp_path / "one.jsonl").read_bytes() == (tmp_path / "two.jsonl").read_bytes()
    with pytest.raises(InputError, match="has entries"):
        Store.restore(tmp_path / "one.jsonl", location)


@pytest.mark.parametrize(
    "damage, message",
    [
        (lambda lines: lines[:-1], "cut short after entry 6"),
        (lambda lines: lines[:-2] + lines[-1:], "does not hold what its last line says"),
        (lambda lines: [line.replace("30 days", "90 days") for line in lines], r"dump.jsonl:4: entry 2 .* altered"),
        (lambda lines: [line for line in lines if "base64" not in line], "does not hold"),
        (lambda lines: [*lines[:4], lines[4][:40]], "dump.jsonl:5: this line is damaged"),
        (lambda lines: [lines[0], "[1]"], "dump.jsonl:2: this line is not an entry"),
        (lambda lines: ["rulebook: r"], "not a rulestore dump"),
        (lambda lines: ['{"rulestore_dump": 99}'], "newer release"),
    ],
)
def test_a_bad_dump_restores_nothing(location, tmp_path, damage, message):
    path = tmp_path / "dump.jsonl"
    with Store.create(tmp_path / "origin.db") as origin:
        fill(origin)
        origin.dump(path)
    path.write_text("\n".join(damage(path.read_text().splitlines())))
    with pytest.raises(InputError, match=message):
        Store.restore(path, location)
    with pytest.raises(StoreError, match="Create one"):
        Store.open(location)
