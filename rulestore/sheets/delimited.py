"""Rows of a CSV or TSV file."""

import csv
import io
import re
from collections import deque
from collections.abc import Collection, Generator, Iterator
from pathlib import Path
from typing import TextIO

from rulestore.errors import InputError
from rulestore.sheets.batch import Batch, PlainBatch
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
            opening = _lines(self._block(file, 1))[: SEARCHED_ROWS * 2]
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
            while text := self._block(file, line):
                if (texts := _plain_lines(text, self.separator)) is not None:
                    batch: Batch = PlainBatch(line, texts, self.separator)
                    used = len(texts)
                else:
                    following = iter(lambda: file.readline(MAX_LINE), "")
                    batch, used = _records(_lines(text), following, line, self.separator)
                line += used
                yield batch

    def _open(self) -> TextIO:
        return self._path.open(encoding=self.encoding, newline="")

    def _block(self, file: TextIO, line: int) -> str:
        """Return some whole lines, the first of which has the number `line`."""
        start, rest = file.read(_BLOCK), file.readline(MAX_LINE)
        if len(rest) >= MAX_LINE:
            line += len(_lines(start + rest)) - 1
            raise InputError(f"{self.name}:{line}: the line is longer than the limit of {MAX_LINE:,} characters.")
        # Old Windows tools end a file with Ctrl-Z.
        return (start + rest).removesuffix("\x1a")


def _lines(text: str) -> list[str]:
    return io.StringIO(text, newline="").readlines()


def _plain_lines(text: str, separator: str) -> list[str] | None:
    """Return the lines without their ends, if splitting them at the separator gives what the csv module would."""
    if '"' in text or (" " in text and (text[0] == " " or f"{separator} " in text or "\n " in text)):
        return None
    if "\r" not in text:
        return text.removesuffix("\n").split("\n")
    lines = text.removesuffix("\r\n").split("\r\n")
    rejoined = "".join(lines)
    return None if "\r" in rejoined or "\n" in rejoined else lines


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
