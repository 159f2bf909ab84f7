"""One reader for every kind of table file: it finds the header, then streams the rows below it."""

import os
import re
from collections import Counter
from collections.abc import Collection, Generator, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from pathlib import Path

from rulestore.errors import InputError
from rulestore.sheets.batch import Batch
from rulestore.sheets.cells import is_blank, quoted
from rulestore.sheets.delimited import DelimitedFile
from rulestore.sheets.header import SEARCHED_ROWS, best_header, positions
from rulestore.sheets.parquet import ParquetFile
from rulestore.sheets.workbook import WorkbookSheet

_WORKBOOKS = (".xlsx", ".xlsm")
_PARQUET = (".parquet", ".pq")
_SPLIT_THOUSANDS = re.compile(r",-?[1-9]\d{0,2},\d{3}(\.\d+)?,")
_SHIFTED = "the row has {} cells but the header has {}. Put quotes around a cell that has a comma in it"
_NOT_TEXT = {
    b"PK\x03\x04": "is a workbook or another ZIP archive. Save it as .xlsx or .csv, with that ending",
    b"PAR1": "is a Parquet file. Give it the ending .parquet",
    b"\xd0\xcf\x11\xe0": "is an old (.xls) or encrypted workbook. Save a copy as .xlsx, without a password",
    b"%PDF": "is a PDF, not a table. Save the table as .csv or .xlsx",
    b"\x1f\x8b": "is compressed with gzip. Unpack it first",
    b"<!DOCTYPE": "is a web page, not a table. Save the table as .csv or .xlsx",
    b"<html": "is a web page, not a table. Save the table as .csv or .xlsx",
    b"<?xml": "is XML, not a table. Save the table as .csv or .xlsx",
}


class Sheet:
    """A table in a file. It holds nothing open, and can be read more than once.

    `wanted` has the column names that the caller knows. They tell the header from a title above it, and settle
    the separator of a text file and the sheet of a workbook.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        wanted: Collection[str],
        *,
        sheet: str | None = None,
        encoding: str | None = None,
    ) -> None:
        self.path = Path(path)
        try:
            self.source = _source(self.path, wanted, sheet, encoding)
        except OSError as error:
            raise InputError(f"{self.path}: cannot be read: {error.strerror}.") from error
        self.warnings = self.source.warnings
        self.name = self.source.name
        self.header: list[str]
        if isinstance(self.source, ParquetFile):
            self.header_line, self.header = 0, list(self.source.schema.names)
        else:
            self.header_line, self.header = self._find_header(wanted)

    @property
    def separator(self) -> str | None:
        return self.source.separator if isinstance(self.source, DelimitedFile) else None

    def place(self, line: int) -> str:
        return f"{self.name}:{line}" if line else self.name

    def find(self, names: Sequence[str]) -> int | None:
        """Return the position of the column that has the first of these names to occur."""
        for name in names:
            found = positions(self.header, name)
            if len(found) > 1:
                raise InputError(
                    f"{self.place(self.header_line)}: columns {found[0] + 1} and {found[1] + 1} are both called "
                    f"{quoted(name)}. Rename one."
                )
            if found:
                return found[0]
        return None

    def describe_header(self) -> str:
        names = [quoted(name) for name in self.header if name]
        return ", ".join(names[:30]) + (", ..." if len(names) > 30 else "")

    def estimate_rows(self) -> int | None:
        """Return about how many rows there are, for a progress bar."""
        return max(self.source.estimate_rows() - self.header_line, 0) or None

    def batches(self) -> Generator[Batch, None, None]:
        """Yield the rows below the header, each exactly as wide as it. Empty rows are left out."""
        with closing(self.source.batches()) as batches:
            for batch in batches:
                regular = batch if batch.arrow is not None or self._is_regular(batch) else self._regular(batch)
                if regular.lines:
                    yield regular

    def rows(self) -> Iterator[tuple[int, list[str], str | None]]:
        """Yield the line, the cells and the fault in the layout, if any, of each row."""
        for batch in self.batches():
            for line, row in zip(batch.lines, batch.rows, strict=True):
                yield line, row, batch.faults.get(line)

    def _find_header(self, wanted: Collection[str]) -> tuple[int, list[str]]:
        with closing(self.source.batches()) as batches:
            rows = chain.from_iterable(zip(batch.lines, batch.rows, strict=True) for batch in batches)
            opening = list(islice(((line, row) for line, row in rows if not is_blank(row)), SEARCHED_ROWS * 20))
        if not opening:
            raise InputError(f"{self.path}: there is no table in it: it is empty.")
        position = best_header([row for _, row in opening], wanted).position
        line, cells = opening[position]
        header = [cell.strip() for cell in cells]
        # In a text file, a cell beyond the last name means that a separator has shifted its row. A workbook's
        # cells cannot shift, so there it is a column without a name.
        measured = [row for _, row in opening[position:]] if self.separator is None else [header]
        width = max(map(_used_width, measured))
        self._header_cells = len(cells)
        self._usual_cells = Counter(len(row) for _, row in opening[position:]).most_common(1)[0][0]
        return line, (header + [""] * width)[:width]

    def _is_regular(self, batch: Batch) -> bool:
        return batch.lines[0] > self.header_line and batch.is_regular(len(self.header))

    def _regular(self, batch: Batch) -> Batch:
        width = len(self.header)
        lines, rows, faults = [], [], {}
        for line, row in zip(batch.lines, batch.rows, strict=True):
            if line <= self.header_line or is_blank(row):
                continue
            if line in batch.faults:
                faults[line] = batch.faults[line]
            if len(row) > width:
                if not is_blank(row[width:]):
                    faults[line] = self._surplus(row, faults.get(line))
                elif self._may_be_shifted(row):
                    faults.setdefault(line, _SHIFTED.format(len(row), self._header_cells))
                del row[width:]
            elif len(row) < width:
                row += [""] * (width - len(row))
            lines.append(line)
            rows.append(row)
        return Batch(lines, rows, faults)

    def _may_be_shifted(self, row: list[str]) -> bool:
        """An unquoted 1,000 can push an empty last cell out of its row, but some programs end all rows so."""
        if self.separator != "," or len(row) <= self._header_cells:
            return False
        return len(row) != self._usual_cells or bool(_SPLIT_THOUSANDS.search(f",{','.join(row)}"))

    def _surplus(self, row: list[str], cause: str | None) -> str:
        # The cells are given in full, because the row itself has no room for them.
        width, used = len(self.header), _used_width(row)
        left_over = ", ".join(repr(f"{cell}") for cell in row[width:used])
        fault = f"the row has {used} cells but the header has {width} (left over: {left_over})"
        if cause:
            return f"{cause}, and {fault}"
        return f"{fault}. Put quotes around a cell that has {self.separator!r} in it" if self.separator else fault


def _source(
    path: Path, wanted: Collection[str], sheet: str | None, encoding: str | None
) -> DelimitedFile | WorkbookSheet | ParquetFile:
    if path.exists() and not path.is_file():
        raise InputError(f"{path}: is not a regular file. Name a .csv, .tsv, .xlsx or .parquet file.")
    with path.open("rb") as file:
        opening = file.read(16)
    suffix = path.suffix.lower()
    if suffix in _WORKBOOKS:
        return WorkbookSheet(path, wanted, sheet)
    if sheet is not None:
        raise InputError(f"{path}: only an .xlsx workbook has sheets. Leave out --sheet.")
    if suffix in _PARQUET:
        return ParquetFile(path)
    for signature, advice in _NOT_TEXT.items():
        if opening.lower().startswith(signature.lower()):
            raise InputError(f"{path}: {advice}.")
    return DelimitedFile(path, wanted, encoding)


def _used_width(row: Sequence[str]) -> int:
    return next((len(row) - back for back, cell in enumerate(reversed(row)) if cell.strip()), 0)
