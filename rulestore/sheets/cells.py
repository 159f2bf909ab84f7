"""The cells of a table.

Every cell is text. A workbook or Parquet file also knows what kind of value a cell holds, and says so with a
subclass: the number 1.125 is beyond doubt there, while the same characters typed as text may mean 1125.
"""

import re
import unicodedata
from collections.abc import Sequence

_INVISIBLE = re.compile("[\0\u200b\u200e\u200f\u2060\ufeff]")
_HARD_SPACE = re.compile("[\u00a0\u2007\u202f]")


class CellError(ValueError):
    """A cell does not hold what its column needs. The reader of the row adds the place."""


class Typed(str):
    """A cell whose kind the file states. It never equals plain text, so the two do not share a cache entry."""

    __slots__ = ()
    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and str.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other


class Number(Typed):
    """An exact number, with a decimal point and no grouping."""

    __slots__ = ()


class Float(Number):
    """A binary floating-point number, of which 15 digits are meant and the rest is noise."""

    __slots__ = ()


class Percentage(Typed):
    """A number that the workbook shows as a percentage, such as 5% for 0.05."""

    __slots__ = ()


class Moment(Typed):
    """A date, or a date and time, in ISO form."""

    __slots__ = ()


class Unusable(Typed):
    """A spreadsheet error such as #REF!, or a formula whose result was not saved."""

    __slots__ = ()


def tidy(cell: str) -> str:
    """Return the cell as plain text, without the differences that nobody can see."""
    if isinstance(cell, Unusable):
        if cell.startswith("="):
            raise CellError(f"the formula {quoted(cell)} has no saved result. Open the workbook and save it again")
        raise CellError(f"the cell holds the spreadsheet error {cell}")
    if cell.isascii():
        return cell.replace("\0", "").strip()
    return unicodedata.normalize("NFC", _HARD_SPACE.sub(" ", _INVISIBLE.sub("", cell))).strip()


def quoted(cell: str) -> str:
    """Return the cell as a message shows it: short, on one line, and without control characters."""
    return repr(f"{cell[:57]}..." if len(cell) > 60 else f"{cell}")


def is_blank(row: Sequence[str]) -> bool:
    return not "".join(row).strip()
