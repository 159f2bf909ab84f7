"""Which values, rows and cells changed between two versions' data."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import Any, Literal, NamedTuple

from rulestore.model.figures import Data, encode, same
from rulestore.model.tables import NO_TABLE, Table, Tables, columns_of, is_rows


class ValueDifference(NamedTuple):
    """A value outside any table. `name` is dotted for a nested one, and None stands for absent."""

    name: str
    old: Any
    new: Any

    def to_dict(self) -> dict[str, Any]:
        return self._asdict()


class RowDifference(NamedTuple):
    """One row, with the columns whose `cells` changed."""

    kind: Literal["added", "removed", "changed"]
    old: Data | None
    new: Data | None
    cells: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return self._asdict()


class TableDifference(NamedTuple):
    """The rows of one table that differ, matched by `key`. `reordered` says that rows which stayed changed places."""

    name: str
    key: tuple[str, ...]
    columns: tuple[str, ...]
    rows: tuple[RowDifference, ...]
    unchanged: int
    reordered: bool

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {"rows": [row.to_dict() for row in self.rows]}


def _are_tables(old: Any, new: Any) -> bool:
    return bool(old or new) and all(side is None or is_rows(side) for side in (old, new))


def changed_values(old: Data | None, new: Data | None, prefix: str = "") -> Iterator[ValueDifference]:
    old, new = old or {}, new or {}
    for name in {**new, **old}:
        was, now = old.get(name), new.get(name)
        if (was or now) and all(side is None or isinstance(side, dict) for side in (was, now)):
            yield from changed_values(was, now, f"{prefix}{name}.")
        elif not same(was, now) and (prefix or not _are_tables(was, now)):
            yield ValueDifference(prefix + name, was, now)


def changed_tables(old: Data | None, new: Data | None, tables: Tables) -> Iterator[TableDifference]:
    old, new = old or {}, new or {}
    for name in {**new, **old}:
        was, now = old.get(name), new.get(name)
        if _are_tables(was, now) and not same(was, now):
            yield _table(name, was or [], now or [], tables.get(name, NO_TABLE))


def _table(name: str, old: Sequence[Data], new: Sequence[Data], table: Table) -> TableDifference:
    # The old rows may have had another schema, under which this key was not unique.
    keyed = bool(table.key) and len({table.key_of(row) for row in old}) == len(old)
    partners = _by_key(old, new, table) if keyed else _by_content(old, new)
    taken = set(partners.values())
    gone = [at for at in reversed(range(len(old))) if at not in taken]
    rows: list[RowDifference] = []
    unchanged = 0
    passed = -1
    for at, row in enumerate(new):
        passed = max(passed, partners.get(at, -1))
        while gone and gone[-1] <= passed + (at not in partners):
            passed = max(passed, gone[-1])
            rows.append(RowDifference("removed", old[gone.pop()], None))
        if at not in partners:
            rows.append(RowDifference("added", None, row))
            continue
        before = old[partners[at]]
        if cells := tuple(column for column in {**row, **before} if not same(before.get(column), row.get(column))):
            rows.append(RowDifference("changed", before, row, cells))
        else:
            unchanged += 1
    rows += [RowDifference("removed", old[at], None) for at in reversed(gone)]
    reordered = list(partners.values()) != sorted(taken)
    return TableDifference(name, table.key, columns_of([*new, *old]), tuple(rows), unchanged, reordered)


def _by_key(old: Sequence[Data], new: Sequence[Data], table: Table) -> dict[int, int]:
    places = {table.key_of(row): at for at, row in enumerate(old)}
    return {at: places[key] for at, row in enumerate(new) if (key := table.key_of(row)) in places}


def _by_content(old: Sequence[Data], new: Sequence[Data]) -> dict[int, int]:
    """Without a key, only equal rows are known to be the same row."""
    matcher = SequenceMatcher(None, [encode(row) for row in old], [encode(row) for row in new], autojunk=False)
    return {at + step: was + step for was, at, size in matcher.get_matching_blocks() for step in range(size)}
