"""Format 1: the log, its guards and the version index."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None

TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
REFUSAL = "the rulestore log is append-only"

# REPLACE skips SQLite's delete triggers unless a connection asks for them, so inserts are guarded too.
# An entry is written after its changes, which lets the same guard close the entry to further ones.
TAKEN = {
    "log_entry": "log_entry WHERE entry >= NEW.entry",
    "log_change": "log_entry WHERE entry >= NEW.entry",
    "log_source": "log_source WHERE sha256 = NEW.sha256",
}


def _table(name: str, key: str, integers: str, columns: str, **options: Any) -> None:
    """`columns` are text unless listed in `integers`; a closing ? allows null."""
    op.create_table(
        name,
        *(
            sa.Column(
                column.rstrip("?"),
                sa.Integer() if column in integers.split() else sa.LargeBinary() if column == "content" else TEXT,
                nullable=column.endswith("?"),
                autoincrement=False,
            )
            for column in columns.split()
        ),
        sa.PrimaryKeyConstraint(*key.split()),
        **options,
    )


def _index(table: str, name: str, columns: str, where: str | None = None) -> None:
    only = sa.text(where) if where else None
    op.create_index(f"{table}_{name}", table, columns.split(), sqlite_where=only, postgresql_where=only)


def upgrade() -> None:
    _table(
        "log_entry", "entry", "entry batch", "entry batch recorded_at actor kind rulebook id reason body previous hash"
    )
    _index("log_entry", "name", "kind id")
    _index("log_entry", "time", "recorded_at entry")
    _table("log_change", "entry position", "entry position", "entry position body")
    _table("log_source", "sha256", "", "sha256 content")
    _table(
        "amendment",
        "entry",
        "entry sequence known_until",
        "entry rulebook id effective published? sequence checked_through? text_basis? known_until",
    )
    _index("amendment", "name", "id rulebook")
    _index("amendment", "rulebook", "rulebook")
    mention = "rulebook number_key subtree entry position"
    _table("mention", mention, "subtree entry position", mention, sqlite_with_rowid=False)
    _table("wording", "wording", "wording", "wording title text schema_name? data?")
    _table(
        "version",
        "version",
        "version known_from known_until wording turn",
        "version known_from known_until number_key parent_key? wording "
        "rulebook provision number first_day last_day turn event amendment detail?",
    )
    _index("version", "number", "number_key known_until rulebook last_day")
    _index("version", "provision", "provision")
    _index("version", "start", "first_day")
    _index("version", "end", "last_day first_day known_until known_from")
    _index("version", "amendment", "amendment")
    _index("version", "parent", "parent_key", "parent_key IS NOT NULL")
    _index("version", "detailed", "last_day", "detail IS NOT NULL")
    if op.get_bind().dialect.name == "sqlite":
        _guard_sqlite()
    else:
        _guard_postgresql()


def _guard_sqlite() -> None:
    refuse = f"BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
    for table, taken in TAKEN.items():
        op.execute(f"CREATE TRIGGER {table}_no_update BEFORE UPDATE ON {table} {refuse}")
        op.execute(f"CREATE TRIGGER {table}_no_delete BEFORE DELETE ON {table} {refuse}")
        when = f"EXISTS (SELECT 1 FROM {taken})"
        if table != "log_source":
            when = f"{when} OR EXISTS (SELECT 1 FROM {table} WHERE rowid = NEW.rowid)"
        op.execute(f"CREATE TRIGGER {table}_no_replace BEFORE INSERT ON {table} WHEN {when} {refuse}")


def _guard_postgresql() -> None:
    op.execute(
        f"CREATE FUNCTION log_refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE EXCEPTION '{REFUSAL}'; END $$"
    )
    for table in TAKEN:
        for name, events in (("update", "UPDATE"), ("delete", "DELETE OR TRUNCATE")):
            op.execute(f"CREATE TRIGGER {table}_no_{name} BEFORE {events} ON {table} EXECUTE FUNCTION log_refuse()")
