"""Rows of a CSV or TSV file."""

import csv
import io
import re
from collections import deque
from collections.abc import Collection, Generator, Iterator
from pathlib import Path
from typing import TextIO

from rulestore.errors import InputError
from rulestore.sheets.cells import Batch
from rulestore.sheets.encoding import find_encoding
from rulestore.sheets.header import SEARCHED_ROWS, best_header

MAX_LINE = 1_000_000

_BLOCK = 1 << 17
_SEPARATORS = ",;\t|"
_SEPARATOR_HINT = re.compile(r'"?sep=([^\w"\r\n])"?[,;\s]*', re.IGNORECASE)


class DelimitedFile:
    """A text file of rows. Its separator is the one under which a header with the wanted columns appears."""

    def __init__(self, path: Path, wanted: Collection[str], encoding: str | None) -> None:
        self._path = path
        self.name = str(path)
        self.encoding, warning = find_encoding(path, encoding)
        self.warnings = [warning] if warning else []
        with self._open() as file:
            opening = self._block(file, 1)[: SEARCHED_ROWS * 2]
        hint = _SEPARATOR_HINT.fullmatch(opening[0]) if opening else None
        self.separator = max(
            hint[1] if hint else _SEPARATORS,
            key=lambda separator: best_header(_records(opening, iter(()), 1, separator)[0].rows, wanted),
        )

    def estimate_rows(self) -> int:
        with self._path.open("rb") as file:
            return sum(block.count(b"\n") for block in iter(lambda: file.read(1 << 20), b""))

    def batches(self) -> Generator[Batch, None, None]:
        line = 1
        with self._open() as file:
            while lines := self._block(file, line):
                batch, used = _records(lines, iter(lambda: file.readline(MAX_LINE), ""), line, self.separator)
                line += used
                yield batch

    def _open(self) -> TextIO:
        return self._path.open(encoding=self.encoding, newline="")

    def _block(self, file: TextIO, line: int) -> list[str]:
        # Old Windows tools end a file with Ctrl-Z.
        text = (file.read(_BLOCK) + file.readline(MAX_LINE)).removesuffix("\x1a")
        lines = io.StringIO(text, newline="").readlines()
        if lines and len(lines[-1]) >= MAX_LINE:
            raise InputError(
                f"{self.name}:{line + len(lines) - 1}: the line is longer than the limit of {MAX_LINE:,} characters."
            )
        return lines


def _records(lines: list[str], following: Iterator[str], first: int, separator: str) -> tuple[Batch, int]:
    """Return the records that start in `lines`, and how many lines they took: the last may reach into `following`."""
    try:
        rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
        if len(rows) == len(lines):
            return Batch(range(first, first + len(rows)), rows), len(rows)
    except csv.Error:
        pass
    return _records_one_by_one(deque(lines), following, first, separator)


def _records_one_by_one(waiting: deque[str], following: Iterator[str], first: int, separator: str) -> tuple[Batch, int]:
    """Read records that span lines or have stray quotes. An unclosed quote spoils its own line and no other."""
    taken: list[str] = []

    def feed() -> Iterator[str]:
        while text := waiting.popleft() if waiting else next(following, ""):
            taken.append(text)
            yield text

    starts, rows, faults, line = [], [], {}, first
    while waiting:
        taken.clear()
        try:
            row = next(csv.reader(feed(), delimiter=separator, skipinitialspace=True, strict=True))
        except csv.Error:
            row, used, fault = _salvaged(taken, separator)
            waiting.extendleft(reversed(taken[used:]))
            del taken[used:]
            if fault:
                faults[line] = fault
        starts.append(line)
        rows.append(row)
        line += len(taken)
    return Batch(starts, rows, faults), line - first


def _salvaged(lines: list[str], separator: str) -> tuple[list[str], int, str | None]:
    """Return the cells of a record that is not strictly CSV, how many lines it takes, and its fault if it has one."""
    # Spaces after a closing quote are harmless, and common in files that were edited by hand.
    trimmed = [re.sub(rf'" +(?={re.escape(separator)}|[\r\n]*$)', '"', line) for line in lines]
    try:
        reader = csv.reader(trimmed, delimiter=separator, skipinitialspace=True, strict=True)
        return next(reader), reader.line_num, None
    except csv.Error:
        cells = lines[0].rstrip("\r\n").split(separator)
    if max(map(len, cells)) > csv.field_size_limit():
        return cells, 1, f"a cell is longer than the limit of {csv.field_size_limit():,} characters"
    return cells, 1, 'a quote (") is not closed at the end of its cell'
