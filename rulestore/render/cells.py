"""A provision's data as plain cells, for any rendering."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from rulestore.model.figures import Data, spell
from rulestore.model.tables import columns_of, is_rows


class Grid(NamedTuple):
    """One table. `figures` says for each column whether it holds figures, which read best aligned right."""

    name: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    figures: tuple[bool, ...]


def holds_figures(rows: Sequence[Data], column: str) -> bool:
    return any(type(row.get(column)) in (int, Decimal) for row in rows)


def grids(data: Data | None) -> Iterator[Grid]:
    """Each top-level list of rows."""
    for name, rows in (data or {}).items():
        if rows and is_rows(rows):
            columns = columns_of(rows)
            cells = tuple(tuple(spell(row.get(column)) for column in columns) for row in rows)
            yield Grid(name, columns, cells, tuple(holds_figures(rows, column) for column in columns))


def facts(data: Data | None, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Everything else, as names and values. The name of a nested value is dotted."""
    for name, value in (data or {}).items():
        if value and isinstance(value, dict):
            yield from facts(value, f"{prefix}{name}.")
        elif prefix or not (value and is_rows(value)):
            yield prefix + name, spell(value) or "none"
