"""Read the day in a cell, from a date or a timestamp as people and programs write them."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta, timezone
from functools import cached_property
from zoneinfo import ZoneInfo

from rulestore.errors import InputError
from rulestore.sheets.cells import CellError, quoted, tidy
from rulestore.sheets.reading import Sheet

_ORDERS = {"dmy": "day first", "mdy": "month first"}
_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = {
    spelling: number for number, name in enumerate(_MONTH_NAMES.split(), 1) for spelling in (name, name[:3], name[:4])
}
_YEAR_FIRST = re.compile(r"(\d{4})([-/.]?)(\d\d)\2(\d\d)|(\d{4})([-/.])(\d\d?)\6(\d\d?)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})")
_DAY_THEN_NAME = re.compile(r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[- /]?(?P<month>[a-z]+)\.?[- /,]*(?P<year>\d{4})")
_NAME_THEN_DAY = re.compile(r"(?P<month>[a-z]+)\.?[- ](?P<day>\d\d?)(?:st|nd|rd|th)?[- ,]+(?P<year>\d{4})")
_TIME = re.compile(
    r"(?:t|,? +|-(?=\d\d:))(?P<hour>[01]?\d|2[0-3]):(?P<minute>[0-5]\d)(?::(?:[0-5]\d|60)(?:[.,]\d+)?)?"
    r" ?(?P<half>[ap]m)? ?(?P<offset>z|utc|gmt|(?P<sign>[-+])(?P<hours>[01]\d)(?::?(?P<minutes>[0-5]\d))?)?$"
)
_CLOCK = r"[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?"
_LOCAL_CLOCK = re.compile(rf"{_CLOCK}\n")
_ANY_CLOCK = re.compile(rf"{_CLOCK}(?:Z|[-+][01]\d:?[0-5]\d)\n")


class Days:
    """The days in some columns of a sheet.

    01/02/2024 can be in January or February. `order` settles that, or else the other dates in those columns.
    """

    def __init__(self, sheet: Sheet, columns: Sequence[int], order: str | None, zone: str | None) -> None:
        if order is not None and order not in _ORDERS:
            raise InputError(f"--date-order must be dmy or mdy, not {order!r}.")
        self._sheet = sheet
        self._columns = columns
        self._order = order
        self._zone = _zone(zone) if zone is not None else None
        self._warned = False

    def read(self, cell: str) -> date:
        text = _folded(cell)
        clock = _TIME.search(text)
        day = self._day(text[: clock.start()] if clock else text, cell)
        if clock and clock["offset"]:
            if self._zone:
                return _local_day(day, clock, self._zone, cell)
            self._warn_of_offset(cell)
        return day

    def without_times(self, cells: list[str]) -> list[str]:
        """Return cells that mean the same days, with common times of day cut off, so that few are distinct."""
        text = "\n".join(cells) + "\n"
        if ":" not in text or text.count("\n") != len(cells):
            return cells
        text = _LOCAL_CLOCK.sub("\n", text)
        if ":" in text and self._zone:
            return [_in_zone(cell, self._zone) for cell in text.split("\n")[:-1]]
        if ":" in text and self._warned:
            text = _ANY_CLOCK.sub("\n", text)
        return text.split("\n")[:-1]

    def _day(self, text: str, cell: str) -> date:
        if found := _YEAR_FIRST.fullmatch(text):
            return _calendar_day(cell, *(found.group(1, 3, 4) if found[1] else found.group(5, 7, 8)))
        if found := _YEAR_LAST.fullmatch(text):
            first, mark, second, year = found.groups()
            order = self._order or ("dmy" if mark == "." else _proved_order(found) or self._settled(found, cell))
            return _calendar_day(cell, year, *((second, first) if order == "dmy" else (first, second)))
        found = _DAY_THEN_NAME.fullmatch(text) or _NAME_THEN_DAY.fullmatch(text)
        if found and found["month"] in _MONTHS:
            return _calendar_day(cell, found["year"], str(_MONTHS[found["month"]]), found["day"])
        raise CellError(_not_a_date(text, cell))

    def _settled(self, found: re.Match[str], cell: str) -> str:
        if int(found[1]) == int(found[3]):
            return "dmy"
        if len(self._evidence) != 1:
            raise CellError(
                f"{quoted(cell)} could have the day first (--date-order dmy) or the month (--date-order mdy). Say which"
            )
        return next(iter(self._evidence))

    @cached_property
    def _evidence(self) -> set[str]:
        """The orders that some date in the file proves. This reads the file once more."""
        orders: set[str] = set()
        for batch in self._sheet.batches():
            for column in self._columns:
                for start in {cell.strip()[:10] for cell in batch.column(column)}:
                    if (found := _YEAR_LAST.match(start)) and found[2] != "." and (order := _proved_order(found)):
                        orders.add(order)
            if len(orders) == len(_ORDERS):
                break
        return orders

    def _warn_of_offset(self, cell: str) -> None:
        if not self._warned:
            self._warned = True
            self._sheet.warnings.append(
                f"{self._sheet.path}: times such as {quoted(cell)} were taken on the day that they show. Near midnight "
                "that may not be the rulebook's day: name its zone with --timezone, such as Europe/Berlin."
            )


def _folded(cell: str) -> str:
    text = tidy(cell)
    return (text if text.isascii() else unicodedata.normalize("NFKC", text)).lower()


def _proved_order(found: re.Match[str]) -> str | None:
    return "dmy" if int(found[1]) > 12 else "mdy" if int(found[3]) > 12 else None


def _calendar_day(cell: str, year: str, month: str, day: str) -> date:
    try:
        return date(int(year), int(month), int(day))
    except ValueError:
        raise CellError(f"{quoted(cell)} is not a day of the calendar") from None


def _local_day(day: date, clock: re.Match[str], zone: ZoneInfo, cell: str) -> date:
    hour = int(clock["hour"])
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"] == "pm" else 0)
    offset = timedelta(hours=int(clock["hours"] or 0), minutes=int(clock["minutes"] or 0))
    stated = timezone(-offset if clock["sign"] == "-" else offset)
    try:
        return datetime.combine(day, time(hour, int(clock["minute"])), stated).astimezone(zone).date()
    except OverflowError:
        raise CellError(f"{quoted(cell)} is not a day of the calendar") from None


def _in_zone(cell: str, zone: ZoneInfo) -> str:
    """Shorten an ISO timestamp to its day in the zone. Anything else is left for `read` to judge."""
    try:
        moment = datetime.fromisoformat(cell)
        return moment.astimezone(zone).date().isoformat() if moment.tzinfo else cell
    except (ValueError, OverflowError):
        return cell


def _zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise InputError(f"--timezone: {name!r} is not a time zone. Use a name such as Europe/Berlin or UTC.") from None


def _not_a_date(text: str, cell: str) -> str:
    if not text:
        return "the cell is empty, and needs a date"
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        return f"{quoted(cell)} looks like a spreadsheet's serial number. Format the column as dates and save again"
    if re.fullmatch(r"\d\d?[-/. ]\w+[-/. ]\d\d", text):
        return f"{quoted(cell)} has no four-digit year. Write it as YYYY-MM-DD"
    return f"{quoted(cell)} is not a date. Write it as YYYY-MM-DD"
