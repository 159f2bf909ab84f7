"""Find the header row of a table, below any title, and the columns in it."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from typing import NamedTuple

SEARCHED_ROWS = 50

_VALUE = re.compile(r"[-+]?\d[\d.,:/ TZ+-]*")


class Candidate(NamedTuple):
    """How much a row looks like the header. Candidates compare by that, best last."""

    matches: int
    only_words: bool
    width: int
    earliness: int

    @property
    def position(self) -> int:
        return -self.earliness


def fold(name: str) -> str:
    """Return what is left of a column name without case, spacing and punctuation: Product-ID is product_id."""
    folded = unicodedata.normalize("NFKC", name).casefold()
    return "".join(letter for letter in folded if letter.isalnum() or letter in "%<>=≤≥") or folded.strip()


def best_header(rows: Sequence[Sequence[str]], wanted: Collection[str]) -> Candidate:
    """Return the row that names most of the wanted columns.

    A line of export details, such as "Date, 2024-03-01", may name one too; it is narrower and holds a value.
    """
    names = {fold(name) for name in wanted}
    candidates = [Candidate(0, False, 0, 0)]
    for position, row in enumerate(rows[:SEARCHED_ROWS]):
        cells = [cell.strip() for cell in row if cell.strip()]
        matches = len(names.intersection(fold(cell) for cell in cells if len(cell) < 300))
        only_words = len(cells) > 1 and not any(map(_VALUE.fullmatch, cells))
        candidates.append(Candidate(matches, only_words, len(cells), -position))
    return max(candidates)


def positions(header: Sequence[str], name: str) -> list[int]:
    """Return where the header has that name. An exact spelling goes before a loose one."""
    exact = [position for position, cell in enumerate(header) if cell == name]
    return exact or [position for position, cell in enumerate(header) if cell and fold(cell) == fold(name)]
