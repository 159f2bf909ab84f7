"""Turn a spreadsheet into changes to the rows of a provision's table."""

from __future__ import annotations

import os
import re
from typing import Any, NamedTuple
from unicodedata import normalize

from rulestore import Provision, Record
from rulestore.errors import AmendmentError, InputError
from rulestore.files.schema_file import DataCheck
from rulestore.model.dates import DateLike
from rulestore.model.figures import Data, same, spell
from rulestore.model.tables import RowKey, Table, rows_of, tables_of
from rulestore.sheets.cells import tidy
from rulestore.sheets.columns import columns_of
from rulestore.sheets.reading import Sheet
from rulestore.sheets.typed_rows import TypedRows

_NAMED = 5


class TableChanges(NamedTuple):
    """The changes for an amendment, none if the table is as on record, and what a reviewer should know of them."""

    changes: list[dict[str, Any]]
    warnings: list[str]


def table_changes(
    record: Record,
    path: str | os.PathLike[str],
    *,
    provision: str,
    rulebook: str | None,
    on: DateLike,
    replace: bool = False,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> TableChanges:
    """Compare a CSV, XLSX or Parquet file with a provision's table as it stands on a day.

    Rows are added and changed. Only `replace` removes the rows that the file lacks and the cells that it leaves empty.
    """
    pinned = record.pinned()
    held = pinned.get(provision, on=on, rulebook=rulebook)
    schema = _schema_of(pinned, held, on)
    table, rows = pinned.table(held.schema or ""), rows_of(held.data)
    columns = columns_of(schema, table.key, rows)
    if not columns:
        raise InputError(f"{held.number} holds no table: its schema {held.schema} gives no columns for data.rows.")
    if not table.key and not replace:
        raise InputError(
            f"The schema {held.schema} names no key columns (x-key), so the rows of {held.number} cannot be told "
            "apart. --replace takes the file for the whole table."
        )
    wanted = [spelling for column in columns for spelling in column.spellings]
    in_use = [name for name in table.key if any(row.get(name) is not None for row in rows)]
    file = TypedRows(Sheet(path, wanted, sheet=sheet, encoding=encoding), columns, in_use, decimal)
    if replace and file.omission:
        file.complain(file.omission, "this marks rows that are left out, but --replace needs the whole table")

    edit = _Edit(held, table, file, replace)
    if not file.problems:
        edit.validate(pinned)
    if file.problems:
        raise AmendmentError(sorted(file.problems, key=lambda problem: problem.line or 0))
    changes = edit.changes()
    return TableChanges(changes, [*file.sheet.warnings, *edit.warnings, *(_caveats(held, edit) if changes else ())])


def _schema_of(record: Record, held: Provision, on: DateLike) -> Data:
    if not held.in_force:
        state = {"unknown": "is not on record", "repealed": f"was repealed before {on}"}.get(held.status)
        raise InputError(
            f"{held.number} {state or f'is not yet in force on {on}'}. A spreadsheet changes a table that is in "
            "force: check --provision and --effective, or first add the provision with its schema and `rows: []`."
        )
    if held.schema is None:
        raise InputError(f"{held.number} holds no table: it has no schema by which to type the cells.")
    return record.schema(held.schema)


def _caveats(held: Provision, edit: _Edit) -> list[str]:
    caveats = []
    if held.certainty == "presumed":
        caveats.append(f"The table that the file was compared with is only presumed. {held.reasons[0]}")
    if held.excerpt and edit.added:
        caveats.append(f"The record holds only an excerpt of {held.number}, so an added row may not be new.")
    return caveats


class _Edit:
    """The rows to add, change and remove, with the line behind each."""

    def __init__(self, held: Provision, table: Table, file: TypedRows, replace: bool) -> None:
        self._held, self._table, self._file, self._replace = held, table, file, replace
        self._before = {table.key_of(row): row for row in rows_of(held.data)}
        self._lines: dict[RowKey, int] = {}
        self._changed: dict[RowKey, Data] = {}
        self._removed: list[RowKey] = []
        self._kept_cells: list[str] = []
        self.added: list[Data] = []
        self.warnings: list[str] = []
        if table.key:
            self._compare()
        else:
            self.added = [file.whole(line, row) for line, row in file.rows]

    def changes(self) -> list[dict[str, Any]]:
        number, data = self._held.number, self._held.data or {}
        if not self._table.key:
            return [] if same(self.added, rows_of(data)) else [{"amend": number, "data": {**data, "rows": self.added}}]
        removed = [self._key_cells(self._before[key]) for key in self._removed]
        edits = {"add": self.added, "change": list(self._changed.values()), "remove": removed}
        rows = {name: edit for name, edit in edits.items() if edit}
        return [{"amend": number, "rows": rows}] if rows else []

    def validate(self, record: Record) -> None:
        """Check the table that would result, so that a fault is named by its line in the spreadsheet."""
        removed = set(self._removed)
        kept = self._before.items() if self._table.key else ()
        rows: list[Data] = [{**row, **self._changed.get(key, {})} for key, row in kept if key not in removed]
        for row in self.added:
            self._table.insert(rows, row)
        if self._table.key:
            lines = [self._lines.get(self._table.key_of(row)) for row in rows]
        else:
            by_identity = {id(row): line for row, (line, _) in zip(self.added, self._file.rows, strict=True)}
            lines = [by_identity[id(row)] for row in rows]

        def named(index: int) -> str:
            return (
                f"line {lines[index]}" if lines[index] else f"the row on record with {self._table.label(rows[index])}"
            )

        check = DataCheck(record.schema, lambda name: tables_of(record.schema(name)))
        for place, fault in check.faults(self._held.schema, {**(self._held.data or {}), "rows": rows}):
            cause = fault.partition(": ")[2].removesuffix(".")
            if len(place) < 2 or not isinstance(index := place[1], int):
                self._file.complain(None, f"the table would break {self._held.schema}: {cause}")
                continue
            if cause.startswith("it "):
                cause = "the row " + re.sub(r"\brow (\d+)", lambda found: named(int(found[1]) - 1), cause[3:])
                cause += "" if self._replace else ". To drop the old bands, use --replace"
            column = f"{place[2]}: " if place[2:] else ""
            self._file.complain(lines[index], f"{column}{cause}" if lines[index] else f"{named(index)}: {cause}")

    def _compare(self) -> None:
        table, file = self._table, self._file
        keys = {table.key_of(row) for _, row in file.rows}
        absent = {key: row for key, row in self._before.items() if key not in keys}
        lookalikes = {_loosely(key): row for key, row in absent.items()}
        for line, row in file.rows:
            key = table.key_of(row)
            if all(cell is None for cell in key) and len(key) == 1:
                file.complain(line, f"{table.key[0]} is empty, but it is what names the row")
            elif self._lines.setdefault(key, line) != line:
                file.complain(line, f"the row with {table.label(row)} is on line {self._lines[key]} already")
            elif key in self._before:
                self._change(line, key, row)
            else:
                if (other := lookalikes.get(_loosely(key))) is not None:
                    self._mind_lookalike(line, row, other)
                self._add(line, row)
        if self._replace:
            self._removed += absent
        if self._kept_cells:
            self.warnings.append(
                f"{file.sheet.path}: empty cells keep their values on record ({_some(self._kept_cells)}). "
                "--replace clears them."
            )

    def _add(self, line: int, row: Data) -> None:
        self.added.append(self._file.whole(line, row))

    def _change(self, line: int, key: RowKey, row: Data) -> None:
        before = self._before[key]
        differing = {name: cell for name, cell in row.items() if not _agree(cell, before.get(name))}
        emptied = [name for name, cell in differing.items() if cell is None]
        if emptied and not self._replace:
            self._kept_cells += [f"{name} on line {line}" for name in emptied]
            differing = {name: cell for name, cell in differing.items() if cell is not None}
        elif any("null" not in self._file.columns[name].types for name in emptied):
            # A change can only set cells. Where the schema has no null, the row must be given again without them.
            self._removed.append(key)
            self._add(line, {**before, **differing})
            return
        if differing:
            self._changed[key] = {**self._key_cells(before), **differing}

    def _mind_lookalike(self, line: int, row: Data, other: Data) -> None:
        likeness = f"{self._table.label(row)} is not on record, but {self._table.label(other)} is"
        if self._replace:
            self.warnings.append(f"{self._file.sheet.place(line)}: {likeness}. One is added and the other removed.")
        else:
            self._file.complain(line, f"{likeness}. Spell it as the record does, or list both if they are two rows")

    def _key_cells(self, row: Data) -> dict[str, Any]:
        return {name: row[name] for name in self._table.key if name in row} or {self._table.key[0]: None}


def _agree(cell: Any, held: Any) -> bool:
    """Text on record may differ unseen from a cell, which is trimmed and has its hard spaces made plain."""
    return same(cell, (tidy(held) or None) if isinstance(held, str) else held)


def _loosely(key: RowKey) -> tuple[str, ...]:
    """What is left of a key after the slips of typing and of spreadsheets: case, spacing, a closing dot, lost zeros."""
    folded = ("".join(normalize("NFKC", spell(cell)).casefold().split()).rstrip(".") for cell in key)
    return tuple(re.sub(r"^0+(?=\d)", "", re.sub(r"^(\d+\.\d+?)0+$", r"\1", text)) for text in folded)


def _some(items: list[str]) -> str:
    return ", ".join(items[:_NAMED]) + (f" and {len(items) - _NAMED:,} more" if items[_NAMED:] else "")
