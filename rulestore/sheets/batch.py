"""Rows that follow each other in a file. Work is done a column of a batch at a time, which keeps the loops in C."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import repeat
from operator import itemgetter
from typing import Any

BATCH_ROWS = 2_000


class Batch:
    """`lines` has the line (or row number) on which each row starts, and `faults` what is wrong with its layout.

    `arrow` has the same rows as Parquet held them, so that they can be written again with their types.
    """

    def __init__(
        self, lines: Sequence[int], rows: list[list[str]], faults: Mapping[int, str] | None = None, arrow: Any = None
    ) -> None:
        self.lines = lines
        self._rows = rows
        self.faults = faults or {}
        self.arrow = arrow

    @property
    def rows(self) -> list[list[str]]:
        return self._rows

    @property
    def width(self) -> int:
        return len(self.rows[0])

    def is_regular(self, width: int) -> bool:
        """Whether every row has that many cells, and none is empty."""
        return set(map(len, self.rows)) == {width} and all(map(str.strip, map("".join, self.rows)))

    def column(self, position: int) -> list[str]:
        return list(map(itemgetter(position), self.rows))

    def joined(self, separator: str) -> list[str]:
        return list(map(separator.join, self.rows))


class PlainBatch(Batch):
    """Lines of text without quotes. They give their columns, and are written again, without a list for each row."""

    def __init__(self, first: int, texts: list[str], separator: str) -> None:
        super().__init__(range(first, first + len(texts)), [])
        self._texts = texts
        self._separator = separator

    @property
    def rows(self) -> list[list[str]]:
        if not self._rows:
            self._rows = list(map(str.split, self._texts, repeat(self._separator)))
        return self._rows

    @property
    def width(self) -> int:
        return self._texts[0].count(self._separator) + 1

    def is_regular(self, width: int) -> bool:
        if set(map(str.count, self._texts, repeat(self._separator))) != {width - 1}:
            return False
        return all(map(str.strip, map(str.strip, self._texts, repeat(f"{self._separator} \t\u00a0"))))

    def column(self, position: int) -> list[str]:
        return self._cells[position :: self.width]

    def joined(self, separator: str) -> list[str]:
        return self._texts if separator == self._separator else super().joined(separator)

    @cached_property
    def _cells(self) -> list[str]:
        return self._separator.join(self._texts).split(self._separator)
