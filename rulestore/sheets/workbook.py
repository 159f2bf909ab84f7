"""Rows of one sheet of an Excel workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection, Generator, Iterator
from contextlib import closing, contextmanager
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

from rulestore.errors import InputError, RulestoreError, missing_extra
from rulestore.files.archive import open_archive
from rulestore.sheets.batch import BATCH_ROWS, Batch
from rulestore.sheets.cells import Float, Moment, Number, Percentage, Unusable
from rulestore.sheets.header import SEARCHED_ROWS, best_header, fold

MAX_UNPACKED = 1_000_000_000
MAX_ROWS = 1_048_576

_FORMULA_WITHOUT_RESULT = re.compile(
    rb"(?:f>|<(?:\w+:)?f\b[^<>]*/>)\s*(?:<(?:\w+:)?v\s*(?:/>|></[\w:]+>)\s*)?</[\w:]*c>"
)
_FORMAT_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
_ESCAPED_CONTROL = re.compile(r"_x(00[01][0-9A-Fa-f])_")


class WorkbookSheet:
    """The named sheet, or else the one visible sheet that has the wanted columns."""

    def __init__(self, path: Path, wanted: Collection[str], name: str | None) -> None:
        self._path = path
        self.warnings: list[str] = []
        with open_archive(path, str(path), max_unpacked=MAX_UNPACKED) as archive:
            lacks_results = _has_formula_without_result(archive)
        with self._reading():
            workbook = self._load(formulas=False)
            stated_rows = {sheet.title: sheet.max_row or 0 for sheet in workbook.worksheets}
            self._sheet = self._named(workbook, name) if name is not None else self._fitting(workbook, wanted)
            # openpyxl gives a formula or its result, never both, and a missing result looks like an empty cell.
            self._formulas = self._load(formulas=True)[self._sheet.title] if lacks_results else None
        self._stated_rows: int = stated_rows[self._sheet.title]
        self.name = f"{path}[{self._sheet.title}]"

    def estimate_rows(self) -> int:
        return self._stated_rows

    def batches(self) -> Generator[Batch, None, None]:
        line = 1
        with closing(self._rows()) as rows:
            while True:
                with self._reading():
                    block = list(islice(rows, BATCH_ROWS))
                if not block:
                    return
                if line + len(block) - 1 > MAX_ROWS:
                    raise InputError(f"{self._path}: is damaged: it has more than the {MAX_ROWS:,} rows of a sheet.")
                yield Batch(range(line, line + len(block)), block)
                line += len(block)

    def _rows(self) -> Generator[list[str], None, None]:
        rows = _cell_rows(self._sheet)
        if self._formulas is None:
            yield from (list(map(_text, row)) for row in rows)
            return
        for row, formulas in zip(rows, _cell_rows(self._formulas), strict=True):
            yield [_result(cell, formula) for cell, formula in zip(row, formulas, strict=True)]

    def _named(self, workbook: Any, name: str) -> Any:
        sheets = workbook.worksheets
        found = [s for s in sheets if s.title == name] or [s for s in sheets if fold(s.title) == fold(name)]
        if len(found) != 1:
            raise InputError(f"{self._path}: has no sheet {name!r}. Its sheets are {_titles(sheets)}.")
        return found[0]

    def _fitting(self, workbook: Any, wanted: Collection[str]) -> Any:
        visible = [sheet for sheet in workbook.worksheets if sheet.sheet_state == "visible"] or workbook.worksheets
        if not visible:
            raise InputError(f"{self._path}: has no sheet with cells.")
        if len(visible) == 1:
            return visible[0]
        openings = ([list(map(_text, row)) for row in islice(_cell_rows(sheet), SEARCHED_ROWS)] for sheet in visible)
        matches = [best_header(opening, wanted).matches for opening in openings]
        fitting = [sheet for sheet, count in zip(visible, matches, strict=True) if count == max(matches)]
        if len(fitting) > 1 and max(matches):
            raise InputError(f"{self._path}: the sheets {_titles(fitting)} could each be meant. Choose with --sheet.")
        others = [
            sheet for sheet, count in zip(visible, matches, strict=True) if max(matches) / 2 < count < max(matches)
        ]
        if others:
            self.warnings.append(
                f"{self._path}: read the sheet {fitting[0].title!r}, not {_titles(others)}. --sheet chooses another."
            )
        return fitting[0]

    def _load(self, formulas: bool) -> Any:
        try:
            from openpyxl import load_workbook
        except ImportError:
            raise missing_extra("bulk", "openpyxl") from None
        # Loading can take as long as reading every row, so it is done once. The packed file stays in memory for that,
        # and its rows are unpacked as they are read.
        packed = io.BytesIO(self._path.read_bytes())
        return load_workbook(packed, read_only=True, data_only=not formulas, keep_links=False)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        # openpyxl warns of features that it would lose on saving, and has no exception of its own for broken XML.
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", module="openpyxl")
                yield
        except RulestoreError:
            raise
        except Exception as error:
            raise InputError(
                f"{self._path}: is damaged: its sheets cannot be read ({error}). Open it and save it again."
            ) from error


def _titles(sheets: list[Any]) -> str:
    return ", ".join(repr(sheet.title) for sheet in sheets)


def _cell_rows(sheet: Any) -> Iterator[Any]:
    # Some programs state a wrong size for a sheet, and openpyxl would stop there.
    sheet.reset_dimensions()
    yield from sheet.iter_rows()


def _has_formula_without_result(archive: zipfile.ZipFile) -> bool:
    for name in archive.namelist():
        if "worksheets/" in name and name.endswith(".xml"):
            with archive.open(name) as part:
                window = b""
                while block := part.read(1 << 20):
                    window = window[-500:] + block
                    if (b"<f" in window or b":f" in window) and _FORMULA_WITHOUT_RESULT.search(window):
                        return True
    return False


def _result(cell: Any, formula: Any) -> str:
    # The type "str" marks a formula whose saved result is the empty text.
    if formula.data_type == "f" and cell.value is None and cell.data_type != "str":
        return Unusable(getattr(formula.value, "text", formula.value))
    return _text(cell)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        if cell.data_type == "e":
            return Unusable(value)
        return _ESCAPED_CONTROL.sub(lambda code: chr(int(code[1], 16)), value) if "_x" in value else value
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, date):
        return Moment(value.date() if isinstance(value, datetime) and value.time() == time() else value)
    if isinstance(value, time):
        return value.isoformat("auto" if value.second or value.microsecond else "minutes")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    return _number(value, cell.number_format)


def _number(value: float, number_format: str) -> str:
    """Keep the zeros that the format shows, since 2.10 and 007 may be names. Never round to the format."""
    shown = _FORMAT_LITERAL.sub("", number_format).partition(";")[0] if number_format != "General" else ""
    if "%" in shown:
        return Percentage(f"{Decimal(f'{value * 100:.15g}'):f}%")
    text = f"{Decimal(repr(value)):f}".removesuffix(".0")
    if len(text) > 16 and isinstance(value, float):
        return Float(text)
    whole, _, fraction = shown.partition(".")
    if places := len(fraction) - len(fraction.lstrip("0")):
        digits, _, decimals = text.partition(".")
        text = f"{digits}.{decimals:0<{places}}"
    elif whole and not whole.strip("0"):
        text = text.zfill(len(whole))
    return Number(text)
