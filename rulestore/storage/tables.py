"""The tables. The `log_` ones are the record and are only ever appended to; the others are derived from them.

Days and instants are ISO text and figures stay inside JSON text, so both databases give back exactly what was hashed.
"""

from typing import Any, ClassVar

from sqlalchemy import Index, LargeBinary, MetaData, Text, text
from sqlmodel import Field, SQLModel

# PostgreSQL must compare as SQLite does, byte by byte, for ranges of keys and days to mean the same.
BYTEWISE = Text().with_variant(Text(collation="C"), "postgresql")


def _text(**options: Any) -> Any:
    return Field(sa_type=BYTEWISE, **options)


def _counter() -> Any:
    return Field(primary_key=True, sa_column_kwargs={"autoincrement": False})


def _partial(name: str, column: str, where: str) -> Index:
    return Index(name, column, sqlite_where=text(where), postgresql_where=text(where))


class Base(SQLModel):
    """Its own metadata keeps these tables apart from those of a program that also uses SQLModel."""

    metadata = MetaData()
    __table__: ClassVar[Any]


class LogEntry(Base, table=True):
    __tablename__ = "log_entry"
    __table_args__ = (Index("log_entry_name", "kind", "id"), Index("log_entry_time", "recorded_at", "entry"))

    entry: int = _counter()
    batch: int
    recorded_at: str = _text()
    actor: str = _text()
    kind: str = _text()
    rulebook: str = _text()
    id: str = _text()
    reason: str = _text()
    body: str = _text()
    previous: str = _text()
    hash: str = _text()


class LogChange(Base, table=True):
    """One change of an entry, in a row of its own so that replay can read it without the rest of a large amendment."""

    __tablename__ = "log_change"

    entry: int = _counter()
    position: int = _counter()
    body: str = _text()


class LogSource(Base, table=True):
    __tablename__ = "log_source"

    sha256: str = _text(primary_key=True)
    content: bytes = Field(sa_type=LargeBinary)


class AmendmentRow(Base, table=True):
    """An amendment, which counts from its entry up to the entry that corrects or withdraws it."""

    __tablename__ = "amendment"
    __table_args__ = (Index("amendment_name", "id", "rulebook"), Index("amendment_rulebook", "rulebook"))

    entry: int = _counter()
    rulebook: str = _text()
    id: str = _text()
    effective: str = _text()
    published: str | None = _text()
    sequence: int
    checked_through: str | None = _text()
    text_basis: str | None = _text()
    known_until: int


class MentionRow(Base, table=True):
    """A number that a change touches. `subtree` is 1 if it also touches all below."""

    __tablename__ = "mention"
    __table_args__ = ({"sqlite_with_rowid": False},)

    rulebook: str = _text(primary_key=True)
    number_key: str = _text(primary_key=True)
    subtree: int = _counter()
    entry: int = _counter()
    position: int = _counter()


class WordingRow(Base, table=True):
    """Kept apart from the versions, which are written again whenever their last day or their certainty changes."""

    __tablename__ = "wording"

    wording: int = _counter()
    title: str = _text()
    text: str = _text()
    schema_name: str | None = _text()
    data: str | None = _text()


class VersionRow(Base, table=True):
    """A Version as the store believed it from the batch that ends at `known_from` until that at `known_until`."""

    __tablename__ = "version"
    __table_args__ = (
        Index("version_number", "number_key", "known_until", "rulebook", "last_day"),
        Index("version_provision", "provision"),
        Index("version_start", "first_day"),
        Index("version_end", "last_day", "first_day", "known_until", "known_from"),
        Index("version_amendment", "amendment"),
        Index("version_wording", "wording"),
        _partial("version_parent", "parent_key", "parent_key IS NOT NULL"),
        _partial("version_detailed", "last_day", "detail IS NOT NULL"),
    )

    version: int = _counter()
    known_from: int
    known_until: int
    number_key: str = _text()
    parent_key: str | None = _text()
    wording: int
    rulebook: str = _text()
    provision: str = _text()
    number: str = _text()
    first_day: str = _text()
    last_day: str = _text()
    turn: int
    event: str = _text()
    amendment: str = _text()
    detail: str | None = _text()
