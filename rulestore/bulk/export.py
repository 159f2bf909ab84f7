"""Every version with its effective and recorded intervals, as one flat table for joins in other tools."""

import os
from collections.abc import Iterator
from contextlib import closing
from datetime import date, datetime
from itertools import islice

from rulestore import Store
from rulestore.bulk.spans import spans_of
from rulestore.errors import InputError
from rulestore.files.output import replacing
from rulestore.model import numbers
from rulestore.model.figures import encode
from rulestore.sheets.writing import DelimitedWriter, ParquetWriter, Value

COLUMNS = (
    *((name, str) for name in ("rulebook", "id", "number", "number_key")),
    ("first_day", date),
    ("last_day", date),
    ("recorded_from", datetime),
    ("recorded_until", datetime),
    ("entry_from", int),
    ("entry_until", int),
    ("certainty", str),
    ("valid_from", date),
    ("valid_until", date),
    ("amendment", str),
    ("amendments", str),
    ("attested", bool),
    ("excerpt", bool),
    *((name, str) for name in ("parent", "title", "text", "text_basis", "schema", "data", "notes")),
)
_BATCH = 1_000


def export_versions(
    store: Store, path: str | os.PathLike[str], format: str = "csv", rulebook: str | None = None
) -> int:
    """Write every version that the store has ever believed, as "csv" or "parquet", and return the number of rows.

    A version whose certainty changes takes one row for each span, so that a join finds the certainty of its day.
    """
    if format not in ("csv", "parquet"):
        raise InputError(f"Versions are exported as csv or parquet, not {format!r}.")
    count, rows = 0, _rows(store, rulebook)
    with replacing(path) as scratch:
        if format == "csv":
            writer: DelimitedWriter | ParquetWriter = DelimitedWriter(scratch, [name for name, _ in COLUMNS])
        else:
            writer = ParquetWriter(scratch, (), None, COLUMNS)
        with closing(writer):
            while batch := list(islice(rows, _BATCH)):
                writer.append(batch)
                count += len(batch)
        # A rulebook whose amendments are all withdrawn is no longer listed, but its past is still exported.
        if not count and rulebook is not None and rulebook not in (known := store.rulebooks()):
            raise InputError(f'There is no rulebook "{rulebook}". On record: {", ".join(known) or "none"}.')
    return count


def _rows(store: Store, rulebook: str | None) -> Iterator[tuple[Value, ...]]:
    for version, since, until in store.index_rows():
        if rulebook not in (None, version.rulebook):
            continue
        name = (version.rulebook, version.id, version.number, numbers.key(version.number))
        recorded = (
            since.recorded_at,
            until.recorded_at if until else None,
            since.entry,
            until.entry if until else None,
        )
        source = (version.amendment, encode(version.amendments), version.attested, version.excerpt)
        data = None if version.data is None else encode(version.data)
        wording = (version.parent, version.title, version.text, version.text_basis, version.schema, data)
        validity = (version.valid_from, version.valid_until)
        for first, last, certainty, notes in spans_of(version):
            yield (*name, first, last, *recorded, certainty, *validity, *source, *wording, encode(notes))
