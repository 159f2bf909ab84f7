"""What a schema says about the tables in its data: their keys (`x-key`) and their bands (`x-bands`)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from rulestore.model.figures import Data, spell

RowKey = tuple[Hashable, ...]
_LOWEST, _HIGHEST = Decimal("-Infinity"), Decimal("Infinity")


def hashable(cell: Any) -> Hashable:
    if isinstance(cell, list):
        return tuple(map(hashable, cell))
    if isinstance(cell, dict):
        return frozenset((name, hashable(item)) for name, item in cell.items())
    scalar: Hashable = cell
    return scalar


class Bands(NamedTuple):
    """The columns that bound a row's band: `above` is exclusive, `start` and `up_to` are inclusive."""

    by: tuple[str, ...]
    above: str | None
    start: str | None
    up_to: str | None

    def group(self, row: Data) -> RowKey:
        return tuple(hashable(row.get(column)) for column in self.by)

    def bounds(self, row: Data) -> tuple[tuple[Decimal | int, int], tuple[Decimal | int, int]]:
        """The first and last point of the band. The second figure is 1 for "just above"."""
        above, start, up_to = (
            cell if column and isinstance(cell := row.get(column), int | Decimal) else None
            for column in (self.above, self.start, self.up_to)
        )
        low = (above, 1) if above is not None else (_LOWEST if start is None else start, 0)
        return low, (_HIGHEST if up_to is None else up_to, 0)


class Table(NamedTuple):
    """The key columns and the bands of one list of rows. Either may be absent."""

    key: tuple[str, ...] = ()
    bands: Bands | None = None

    def key_of(self, row: Data) -> RowKey:
        return tuple(hashable(row.get(column)) for column in self.key)

    def label(self, row: Data) -> str:
        """A row's key, for messages."""
        return ", ".join(f"{column} {spell(row[column])}" for column in self.key if row.get(column) is not None)

    def insert(self, rows: list[Data], row: Data) -> None:
        """Add a row at the end or, in a table of bands, where its band belongs."""
        place = len(rows)
        if bands := self.bands:
            peers = [index for index, other in enumerate(rows) if bands.group(other) == bands.group(row)]
            higher = [index for index in peers if bands.bounds(rows[index]) > bands.bounds(row)]
            place = higher[0] if higher else peers[-1] + 1 if peers else place
        rows.insert(place, row)

    def faults(self, rows: Sequence[Data]) -> Iterator[tuple[int, str]]:
        """What JSON Schema cannot see: repeated keys, and bands that are empty, overlap or are out of order."""
        first: dict[RowKey, int] = {}
        latest: dict[RowKey, int] = {}
        for index, row in enumerate(rows):
            if self.key and first.setdefault(self.key_of(row), index) != index:
                yield index, f"repeats the key of row {first[self.key_of(row)] + 1} ({self.label(row) or 'empty'})"
            elif bands := self.bands:
                low, high = bands.bounds(row)
                before = latest.get(bands.group(row))
                latest[bands.group(row)] = index
                if low > high:
                    yield index, "has a band that ends before it starts"
                elif before is not None and high < bands.bounds(rows[before])[0]:
                    yield index, f"is out of order: its band lies below that of row {before + 1}"
                elif before is not None and low <= bands.bounds(rows[before])[1]:
                    yield index, f"has a band that overlaps that of row {before + 1}"


Tables = Mapping[str, Table]
NO_TABLE = Table()


def is_rows(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(row, dict) for row in value)


def rows_of(data: Data | None) -> list[Data]:
    rows = (data or {}).get("rows")
    return rows if isinstance(rows, list) and is_rows(rows) else []


def columns_of(rows: Iterable[Data]) -> tuple[str, ...]:
    """Every column, each placed after the one that it follows in the first row that has it."""
    columns: list[str] = []
    for shape in dict.fromkeys(tuple(row) for row in rows):
        place = 0
        for column in shape:
            if column not in columns:
                columns.insert(place, column)
            place = columns.index(column) + 1
    return tuple(columns)


def tables_of(schema: Data) -> dict[str, Table]:
    """The tables that a schema declares, by property. Raises ValueError for a malformed declaration.

    The keywords may stand on the list or on its items, or for `rows` at the top of the schema.
    """
    tops = list(_followed(schema, schema))
    places: dict[str, list[Data]] = {"rows": list(tops)}
    for top in tops:
        for name, declared in top.get("properties", {}).items():
            for place in _followed(declared, schema):
                places.setdefault(name, []).extend([place, *_followed(place.get("items"), schema)])
    tables = {}
    for name, found in places.items():
        key, bands = (next((place[word] for place in found if word in place), None) for word in ("x-key", "x-bands"))
        if key is not None or bands is not None:
            tables[name] = Table(_columns(key, "x-key"), None if bands is None else _bands(bands))
    return tables


def _followed(part: object, schema: Data, depth: int = 0) -> Iterator[Data]:
    """A subschema, and those that it takes in through `allOf` and local references."""
    if not isinstance(part, dict) or depth > 8:
        return
    yield part
    for included in part.get("allOf", ()):
        yield from _followed(included, schema, depth + 1)
    if str(part.get("$ref")).startswith("#/"):
        target: Any = schema
        for step in part["$ref"][2:].split("/"):
            target = target.get(step) if isinstance(target, dict) else None
        yield from _followed(target, schema, depth + 1)


def _columns(value: object, word: str) -> tuple[str, ...]:
    columns = [] if value is None else [value] if isinstance(value, str) else value
    if not isinstance(columns, list) or not all(isinstance(column, str) for column in columns):
        raise ValueError(f"{word} must be a list of column names")
    return tuple(columns)


def _bands(value: object) -> Bands:
    bounds = ("above", "from", "up_to")
    if (
        not isinstance(value, dict)
        or set(value) - {"by", *bounds}
        or not all(isinstance(value.get(bound, ""), str) for bound in bounds)
    ):
        raise ValueError('x-bands must be a mapping that names columns under "by", "above", "from" and "up_to"')
    return Bands(_columns(value.get("by"), "by"), value.get("above"), value.get("from"), value.get("up_to"))
