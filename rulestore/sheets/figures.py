"""Read figures as people write them: 1234.5, 1,234.5, 1.234,5, 1 234,5 and 1'234.5."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cached_property

from rulestore.errors import InputError
from rulestore.sheets.cells import CellError, Float, Number, Percentage, Typed, quoted, tidy
from rulestore.sheets.parquet import ParquetFile
from rulestore.sheets.reading import Sheet

MAX_DIGITS = 40


def _pattern(mark: str, grouping: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<group>[{grouping} '])\d{{3}}(?:(?P=group)\d{{3}})*"
    return re.compile(
        rf"(?P<sign>[-+]?)(?=[{mark}]?\d)(?P<whole>{grouped}|\d*)(?:[{mark}](?P<fraction>\d+))?(?P<power>[eE][-+]?\d\d?)?",
        re.ASCII,
    )


_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_LOOKALIKES = str.maketrans({"\u2212": "-", "\u2013": "-", "\u2019": "'", "\u02bc": "'"})


class Figures:
    """The figures in some columns of a sheet.

    1,000 and 1.000 can each be one or a thousand. `decimal` settles that, or else the other figures in those columns.
    """

    def __init__(self, sheet: Sheet, columns: Sequence[int], decimal: str | None) -> None:
        if decimal is not None and decimal not in _PATTERNS:
            raise InputError(f"--decimal must be point or comma, not {decimal!r}.")
        self._sheet = sheet
        self._columns = columns
        self._decimal = decimal
        self._warned = False

    def read(self, cell: str, *, whole: bool = False) -> int | Decimal:
        """Return the figure in a cell, with the decimal places that it shows. `whole` asks for an integer."""
        figure = self._figure(cell, whole)
        if not whole:
            return int(figure) if figure.as_tuple().exponent == 0 else figure
        if figure != figure.to_integral_value():
            raise CellError(f"{quoted(cell)} is not a whole number")
        return int(figure)

    def _figure(self, cell: str, whole: bool) -> Decimal:
        text = tidy(cell)
        if isinstance(cell, Number):
            return _stored(text, isinstance(cell, Float))
        readings = _readings(text)
        if not readings:
            raise CellError(_not_a_figure(cell))
        if self._decimal:
            if self._decimal not in readings:
                raise CellError(f"{quoted(text)} is not a number with a decimal {self._decimal}, as --decimal says")
            return readings[self._decimal]
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        return self._settled(text, readings, whole)

    def _settled(self, text: str, readings: dict[str, Decimal], whole: bool) -> Decimal:
        if len(self._evidence) == 1:
            ((mark, (line, example)),) = self._evidence.items()
            # A point that is a decimal point is how programs write; only the other readings can surprise.
            if mark == "comma" or "," in text:
                self._warn(
                    f"{self._sheet.place(line)}: {quoted(example)} has a decimal {mark}, so", text, readings[mark]
                )
            return readings[mark]
        machine_made = self._sheet.separator == "," or isinstance(self._sheet.source, ParquetFile)
        if not self._evidence and machine_made and "." in text and not whole:
            self._warn(
                f"{self._sheet.name}: no figure shows the decimal mark beyond doubt, and", text, readings["point"]
            )
            return readings["point"]
        raise CellError(
            f"{quoted(text)} could be {_plain(readings['point'])} (--decimal point) or "
            f"{_plain(readings['comma'])} (--decimal comma). Say which"
        )

    def _warn(self, reason: str, text: str, figure: Decimal) -> None:
        if not self._warned:
            self._warned = True
            self._sheet.warnings.append(
                f"{reason} {quoted(text)} was read as {_plain(figure)}. --decimal can say otherwise."
            )

    @cached_property
    def _evidence(self) -> dict[str, tuple[int, str]]:
        """For each decimal mark, the first figure that can only be read with it. This reads the file once more."""
        found: dict[str, tuple[int, str]] = {}
        for batch in self._sheet.batches():
            for column in self._columns:
                cells = batch.column(column)
                for mark, cell in decimal_marks(cells, skip=found).items():
                    found[mark] = (batch.lines[cells.index(cell)], cell.strip())
            if len(found) == len(_PATTERNS):
                break
        return found


def looks_like_figure(cell: str) -> bool:
    """Tell a figure from a word, in a column that takes both. A code such as 007 is a word."""
    text = tidy(cell)
    return not re.match(r"0\d", text) and (isinstance(cell, Number) or bool(_readings(text)))


def decimal_marks(cells: Iterable[str], skip: Iterable[str] = ()) -> dict[str, str]:
    """Return each decimal mark that one of the cells proves, with the first such cell."""
    found: dict[str, str] = {}
    for cell in dict.fromkeys(cells):
        if not isinstance(cell, Typed) and len(marks := _marks(cell)) == 1 and marks[0] not in skip:
            found.setdefault(marks[0], cell)
    return found


def _marks(cell: str) -> list[str]:
    return list(_readings(cell.strip())) if "." in cell or "," in cell else []


def _readings(text: str) -> dict[str, Decimal]:
    if len(text) > MAX_DIGITS:
        return {}
    if not text.isascii():
        # NFKC on the whole text would turn a footnote mark into a digit: 10² is not 102.
        text = "".join(c if unicodedata.category(c) == "No" else unicodedata.normalize("NFKC", c) for c in text)
        text = text.translate(_LOOKALIKES)
    readings = {}
    for mark, pattern in _PATTERNS.items():
        if found := pattern.fullmatch(text):
            whole = found["whole"].replace(found["group"], "") if found["group"] else found["whole"]
            figure = Decimal(f"{found['sign']}{whole or 0}.{found['fraction'] or ''}{found['power'] or ''}")
            readings[mark] = Decimal(f"{figure:f}") if found["power"] else figure
    return readings


def _stored(text: str, binary: bool) -> Decimal:
    figure = Decimal(f"{float(text):.15g}" if binary else text)
    if not figure.is_finite() or abs(figure.adjusted()) > MAX_DIGITS:
        raise CellError(f"{quoted(text)} is not a number that a rule can hold")
    return Decimal(f"{figure:f}")


def _plain(figure: Decimal) -> str:
    return f"{figure.normalize():f}"


def _not_a_figure(cell: str) -> str:
    if not cell.strip():
        return "the cell is empty, and needs a number"
    if isinstance(cell, Percentage) or cell.rstrip().endswith("%"):
        return f"{quoted(cell)} is a percentage. Write the plain figure that the column needs"
    return f"{quoted(cell)} is not a number. Write the figure alone, such as 1234.5 or -2"
