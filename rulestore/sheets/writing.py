"""Write a table as CSV, TSV, XLSX or Parquet, a batch at a time, with no cell that a spreadsheet would run.

A row is its own cells followed by a tail. Many rows share one tail, so a writer prepares each tail once.
"""

import re
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

from rulestore.errors import InputError, missing_extra
from rulestore.sheets.batch import Batch
from rulestore.sheets.cells import Moment, Number, Percentage
from rulestore.sheets.parquet import load_pyarrow
from rulestore.sheets.workbook import MAX_ROWS

Value = str | int | Decimal | bool | date | None
Columns = Sequence[tuple[str, type]]

_MAX_CELL = 32_767
_ROW_GROUP = 64_000
_TRIGGERS = "=+-@\t\r\uff1d\uff0b\uff0d\uff20"
_FORMULA = re.compile(r"[\t\r]|[\s\0\ufeff]*[=+\-@\uff1d\uff0b\uff0d\uff20]")
_SIGNED_FIGURE = re.compile(r"[^\S\t\r]*[-+](?:[\d.,][\d.,' \u00a0\u202f]*(?:[eE][-+]?\d+)?%?)? *")
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def defused(cell: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula. A signed figure is none."""
    return f"'{cell}" if _FORMULA.match(cell) and not _SIGNED_FIGURE.fullmatch(cell) else cell


def as_text(value: Value) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, datetime):
        return value.isoformat(timespec="microseconds").replace("+00:00", "Z")
    return str(value)


class DelimitedWriter:
    """UTF-8 text with CRLF line ends. `marked` adds the byte-order mark without which Excel misreads accents."""

    def __init__(
        self, path: Path, header: Sequence[str], separator: str = ",", marked: bool = False, comma: bool = False
    ) -> None:
        self._separator = separator
        self._comma = comma
        # Semicolons and tabs are always quoted, since the reader's spreadsheet may split on them too.
        self._needs_quotes = re.compile(rf'["\r\n;\t{re.escape(separator)}]')
        self._unusual = '"\r;\t=@\0'.replace(separator, "")
        # A sign that starts a cell, and is not that of a figure. One pattern for each, since a literal is found faster.
        at_start = rf"(?<![^\s{re.escape(separator)}].)(?![\d.,]+(?:{re.escape(separator)}|\n|$))"
        self._signs = {sign: re.compile(re.escape(sign) + at_start) for sign in "+-"}
        self._wide_trigger = re.compile("[\ufeff\uff1d\uff0b\uff0d\uff20]")
        self._file = path.open("w", encoding="utf-8", newline="", errors="backslashreplace")
        self._file.write("\ufeff" * marked + self.line(header) + "\r\n")

    def line(self, cells: Sequence[str]) -> str:
        return self._separator.join(map(self._cell, cells))

    def tail(self, values: Sequence[Value]) -> str:
        cells = list(map(as_text, values))
        if self._comma:
            cells = [c.replace(".", ",") if isinstance(v, Decimal) else c for c, v in zip(cells, values, strict=True)]
        line = self._separator.join(cells)
        return f"{self._separator}{line if self._is_plain(line, 1, len(cells)) else self.line(cells)}\r\n"

    def write(self, batch: Batch, tails: Sequence[str]) -> None:
        lines = batch.joined(self._separator)
        if not self._is_plain("\n".join(lines), len(lines), batch.width):
            columns = [self._column(batch.column(position)) for position in range(batch.width)]
            lines = list(map(self._separator.join, zip(*columns, strict=True)))
        parts = [""] * (2 * len(lines))
        parts[0::2], parts[1::2] = lines, tails
        self._file.write("".join(parts))

    def append(self, rows: Sequence[Sequence[Value]]) -> None:
        """Write whole rows for a program to read: it gets each cell back by dropping one leading apostrophe."""
        for row in rows:
            cells = [f"'{cell}" if cell.startswith("'") else cell for cell in map(as_text, row)]
            self._file.write(self.line(cells) + "\r\n")

    def close(self) -> None:
        self._file.close()

    def _cell(self, cell: str) -> str:
        cell = defused(cell)
        return '"' + cell.replace('"', '""') + '"' if self._needs_quotes.search(cell) else cell

    def _column(self, cells: Sequence[str]) -> Sequence[str]:
        if self._is_plain("\n".join(cells), len(cells), 1):
            return cells
        written = {cell: self._cell(cell) for cell in set(cells)}
        return list(map(written.__getitem__, cells))

    def _is_plain(self, text: str, rows: int, width: int) -> bool:
        """Tell in a few scans that no cell of a block needs quotes or an apostrophe. It may say no in error."""
        return (
            text.count(self._separator) == rows * (width - 1)
            and text.count("\n") == rows - 1
            and not any(character in text for character in self._unusual)
            and (text.isascii() or not self._wide_trigger.search(text))
            and not any(sign in text and pattern.search(text) for sign, pattern in self._signs.items())
        )


class WorkbookWriter:
    """One sheet. Text is stored as text, which a spreadsheet never runs, so it needs no apostrophe."""

    def __init__(self, path: Path, header: Sequence[str], name: str) -> None:
        try:
            from openpyxl import Workbook
            from openpyxl.cell import WriteOnlyCell
        except ImportError:
            raise missing_extra("bulk", "openpyxl") from None
        self._path = path
        self._name = name
        self._new_cell: Any = WriteOnlyCell
        self._workbook = Workbook(write_only=True)
        self._sheet = self._workbook.create_sheet("Answers")
        self._sheet.freeze_panes = "A2"
        self._sheet.append([self._cell(cell) for cell in header])
        self._rows = 1

    def tail(self, values: Sequence[Value]) -> Sequence[Value]:
        return values

    def write(self, batch: Batch, tails: Sequence[Sequence[Value]]) -> None:
        self._rows += len(batch.lines)
        if self._rows > MAX_ROWS:
            raise InputError(f"{self._name}: a sheet holds at most {MAX_ROWS:,} rows. Write .csv or .parquet instead.")
        for row, tail in zip(batch.rows, tails, strict=True):
            self._sheet.append([self._cell(value) for value in (*row, *tail)])

    def close(self) -> None:
        self._workbook.save(self._path)

    def _cell(self, value: Value) -> Any:
        if not isinstance(value, str):
            return value
        if not value:
            return None
        if isinstance(value, Number | Percentage) and (cell := self._number(value)) is not None:
            return cell
        if isinstance(value, Moment) and (moment := _moment(value)) is not None:
            return moment
        text = _NOT_IN_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
        if len(text) > _MAX_CELL:
            raise InputError(
                f"{self._name}: a cell holds at most {_MAX_CELL:,} characters, and one needs {len(text):,}. "
                "Write .csv or .parquet instead."
            )
        if text[0] not in _TRIGGERS and text[0] != "#":
            return text
        cell = self._new_cell(self._sheet, text)
        # quotePrefix keeps the cell text even when someone edits it.
        cell.data_type, cell.quotePrefix = "s", True
        return cell

    def _number(self, text: str) -> Any:
        digits = text.removesuffix("%")
        figure = Decimal(digits)
        # A spreadsheet keeps 15 digits, so a longer whole number, such as an order id, has to stay text.
        if not figure.is_finite() or figure.adjusted() >= 15:
            return None
        cell = self._new_cell(self._sheet, figure / 100 if isinstance(text, Percentage) else figure)
        whole, point, fraction = digits.lstrip("-").partition(".")
        padded = len(whole) > 1 and whole[0] == "0"
        if padded or isinstance(text, Percentage) or (fraction.isdigit() and fraction.endswith("0")):
            cell.number_format = "0" * (len(whole) if padded else 1) + point + "0" * len(fraction) + text[len(digits) :]
        return cell


def _moment(text: str) -> date | None:
    """Return the value of an ISO date or time, unless a spreadsheet cannot hold it."""
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    if moment.tzinfo or moment.year < 1900:
        return None
    return moment.date() if len(text) == 10 else moment


class ParquetWriter:
    """Columns that came from Parquet keep their types; those from other files are text."""

    def __init__(self, path: Path, header: Sequence[str], schema: Any, added: Columns) -> None:
        arrow = self._arrow = load_pyarrow()
        own = list(schema) if schema is not None else [arrow.field(name, arrow.string()) for name in _distinct(header)]
        types = {bool: arrow.bool_(), date: arrow.date32(), int: arrow.int64(), datetime: arrow.timestamp("us", "UTC")}
        self._added = [arrow.field(name, types.get(kind, arrow.string())) for name, kind in added]
        self._schema = arrow.schema(own + self._added)
        self._file = path.open("wb")
        self._writer = arrow.parquet.ParquetWriter(self._file, self._schema, compression="zstd")
        self._waiting: list[Any] = []

    def tail(self, values: Sequence[Value]) -> Sequence[Value]:
        # Figures go as text: no one Parquet decimal type fits every rule, and a float would not be exact.
        return [
            as_text(value) if value is not None and field.type == self._arrow.string() else value
            for value, field in zip(values, self._added, strict=True)
        ]

    def write(self, batch: Batch, tails: Sequence[Sequence[Value]]) -> None:
        arrow = self._arrow
        if batch.arrow is not None:
            own = batch.arrow.columns
        else:
            own = [arrow.array(cells, arrow.string()) for cells in map(batch.column, range(batch.width))]
        self._add(own, tails)

    def append(self, rows: Sequence[Sequence[Value]]) -> None:
        """Write whole rows, to a file that has only added columns."""
        self._add([], [self.tail(row) for row in rows])

    def _add(self, own: list[Any], tails: Sequence[Sequence[Value]]) -> None:
        arrow = self._arrow
        columns = zip(zip(*tails, strict=True), self._added, strict=True)
        added = [arrow.array(values, field.type) for values, field in columns]
        self._waiting.append(arrow.record_batch(own + added, schema=self._schema))
        if sum(map(len, self._waiting)) >= _ROW_GROUP or sum(part.nbytes for part in self._waiting) > 32_000_000:
            self._flush()

    def close(self) -> None:
        with self._file:
            self._flush()
            self._writer.close()

    def _flush(self) -> None:
        if self._waiting:
            self._writer.write_table(self._arrow.Table.from_batches(self._waiting))
            self._waiting.clear()


def _distinct(header: Sequence[str]) -> list[str]:
    """Parquet readers need every column to have a name of its own."""
    return [
        name if name and name not in header[:position] else f"{name or 'column'}_{position + 1}"
        for position, name in enumerate(header)
    ]
