"""Format 2: the full-text index. It is filled when the index is rebuilt, which every upgrade ends with."""

from alembic import op

revision = "2"
down_revision = "1"


def upgrade() -> None:
    op.create_index("version_wording", "version", ["wording"])
    if op.get_bind().dialect.name == "sqlite":
        op.execute(
            "CREATE VIRTUAL TABLE search USING fts5(words, content='', detail=none, columnsize=0, tokenize='ascii')"
        )
    else:
        op.execute("CREATE TABLE search (wording integer NOT NULL, words tsvector NOT NULL)")
        op.execute("CREATE INDEX search_words ON search USING gin (words)")
        op.execute("CREATE INDEX search_wording ON search (wording)")
