"""The full-text index of wordings: FTS5 on SQLite, and tsvector with GIN on PostgreSQL.

Words are split and folded by the rules of `model.search`, so both databases find exactly the same.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from rulestore.model.search import Query, passages, words
from rulestore.storage.database import Database

# A tsvector holds under a megabyte, so a long wording takes several rows.
_WORDS_A_ROW = 2000


def _longest(database: Database) -> int:
    """Each database limits a word's length. Candidates are checked in full, so its start is enough to index."""
    return 500 if database.postgresql else 8000


def words_of(database: Database, title: str, text: str, data: str | None) -> set[str]:
    return _indexed(" ".join(passages(title, text, data)), _longest(database))


def _indexed(text: str, longest: int) -> set[str]:
    found = set(words(text))
    return found if max(map(len, found), default=0) <= longest else {word[:longest] for word in found}


def add(database: Database, wordings: Sequence[tuple[Any, ...]]) -> None:
    """Index rows of the wording table."""
    longest = _longest(database)
    texts = ((wording, " ".join(passages(title, text, data))) for wording, title, text, _, data in wordings)
    if not database.postgresql:
        # FTS5's own tokenizer splits and folds ASCII just as `words` does, and faster.
        rows = (
            (wording, text if text.isascii() and len(text) <= longest else " ".join(_indexed(text, longest)))
            for wording, text in texts
        )
        database.connection.executemany("INSERT INTO search (rowid, words) VALUES (?, ?)", rows)
        return
    with database.connection.cursor() as cursor, cursor.copy("COPY search (wording, words) FROM STDIN") as copy:
        for wording, text in texts:
            listed = list(_indexed(text, longest))
            for start in range(0, len(listed), _WORDS_A_ROW):
                copy.write_row((wording, " ".join(listed[start : start + _WORDS_A_ROW])))


def clear(database: Database) -> None:
    database.rows("DELETE FROM search" if database.postgresql else "INSERT INTO search (search) VALUES ('delete-all')")


def candidates(database: Database, query: Query) -> tuple[str, list[str]]:
    """A subquery for the wordings that have every word, and its parameters. A word is only letters and digits."""
    wanted = sorted({(word[: _longest(database)], query.is_stem(word)) for term in query.terms for word in term})
    if database.postgresql:
        select = "SELECT wording FROM search WHERE words @@ CAST(? AS tsquery)"
        return " INTERSECT ".join([select] * len(wanted)), [word + ":*" * stem for word, stem in wanted]
    match = " AND ".join(f'"{word}"{"*" * stem}' for word, stem in wanted)
    return "SELECT rowid FROM search WHERE search MATCH ?", [match]


def postings(database: Database) -> Iterator[tuple[str, list[int]]]:
    """Each word with the wordings that it is indexed for, perhaps in several parts."""
    if database.postgresql:
        sql = (
            "SELECT word, array_agg(wording) FROM search, unnest(tsvector_to_array(words)) word "
            "WHERE wording > ? AND wording <= ? GROUP BY word"
        )
        after = -(2**31) - 1
        while (first := database.value("SELECT min(wording) FROM search WHERE wording > ?", (after,))) is not None:
            yield from database.rows(sql, (first - 1, after := first + 5000))
        return
    # The vocabulary is a temporary table, which even a connection that may not write to the store can make.
    database.rows("PRAGMA query_only = OFF")
    database.rows("CREATE VIRTUAL TABLE IF NOT EXISTS temp.search_terms USING fts5vocab(main, search, 'instance')")
    database.rows(f"PRAGMA query_only = {int(database.read_only)}")
    sql = "SELECT term, group_concat(doc) FROM temp.search_terms WHERE term >= ? GROUP BY term ORDER BY term LIMIT 20"
    start = ""
    while page := database.rows(sql, (start,)):
        yield from ((word, list(map(int, listed.split(",")))) for word, listed in page)
        start = page[-1][0] + " "
