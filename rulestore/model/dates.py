"""Dates and instants, read from an explicit list of formats and kept as ISO text, which sorts as time does."""

from __future__ import annotations

import re
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache

from rulestore.errors import InputError

DateLike = date | str
KnownAt = datetime | date | str

# The open ends of a range. No change may be dated on or next to them.
DAWN = "0001-01-01"
DUSK = "9999-12-31"

_ISO = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_FORMATS = ("YYYY-M-D", "YYYY/M/D", "D.M.YYYY", "D MMM YYYY", "D MMMM YYYY", "MMMM D YYYY", "MMM D YYYY")
_INSTANT = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d{1,9})?)? ?(Z|UTC|[+-]\d\d(:?\d\d)?)?", re.ASCII | re.I)
_ADVICE = "Write it like 2008-12-22, 22.12.2008, 22 Dec 2008 or December 22, 2008."


def parse_date(value: object, allow_today: bool = False) -> date:
    """The day that `value` names. Whatever could mean two days, or names none, is refused with the reason."""
    if isinstance(value, datetime):
        raise InputError(f"{value.isoformat()} is an instant, and its day depends on the time zone. Give a date.")
    if isinstance(value, date):
        return date(value.year, value.month, value.day)
    text = " ".join(str(value).split())
    if text.lower() == "today":
        if allow_today:
            return date.today()
        raise InputError(f'"today" is for questions only: a record needs the date itself. {_ADVICE}')
    parsed = _parse_text(text) if len(text) < 40 else None
    if parsed is None:
        raise InputError(f'"{text[:60]}" {_why_refused(text)}')
    return parsed


def _parse_text(text: str) -> date | None:
    if _ISO.fullmatch(text):
        try:
            return date.fromisoformat(text)
        except ValueError:
            return None
    if not re.search(r"(?<!\d)\d{4}(?!\d)", text):
        return None
    import pendulum  # Slow to import, and ISO dates do not need it.

    text = " ".join(re.sub(r"(?<=\d)(st|nd|rd|th)\b|,|(?<=[a-z])\.|\.(?= [a-z])", " ", text.lower()).split())
    text = re.sub(r"\bsept\b", "sep", re.sub(r"-([a-z]+)-", r" \1 ", text)).title()
    for form in _FORMATS:
        try:
            parsed = pendulum.from_format(text, form, locale="en")
        except (ValueError, OverflowError):
            continue
        return date(parsed.year, parsed.month, parsed.day)
    return None


def _why_refused(text: str) -> str:
    if re.fullmatch(r"\d\d?[/-]\d\d?[/-]\d{2,4}", text):
        return f"is ambiguous: in this form some put the day first and others the month. {_ADVICE}"
    if re.fullmatch(r"\d{4}", text):
        return f"is only a year; the month and day are missing. {_ADVICE}"
    if re.fullmatch(r"[^\W\d]+\.?,? \d{4}|\d{4}-\d\d?|\d\d?[./]\d{4}", text):
        return f"is only a month; the day is missing. {_ADVICE}"
    if re.fullmatch(r"\d\d?\.\d\d?\.\d\d", text):
        return f"has a two-digit year, so its century is unknown. {_ADVICE}"
    if re.fullmatch(r"\d{4}-\d\d?-\d\d?|\d\d?\.\d\d?\.\d{4}", text):
        return "is not a day in the calendar."
    if _INSTANT.fullmatch(text):
        return "has a time of day. A rule holds for whole days, so give the date alone."
    return f"is not a date. {_ADVICE}"


def query_day(value: DateLike | None) -> str:
    """The ISO text of a date in a question, where none means today."""
    if type(value) is date:
        return value.isoformat()
    return (date.today() if value is None else parse_date(value, allow_today=True)).isoformat()


def as_date(day: str | None) -> date | None:
    """The date of a stored day, or None for an open end."""
    return None if day is None or day in (DAWN, DUSK) else date.fromisoformat(day)


@lru_cache(maxsize=1 << 16)
def shift(day: str, days: int) -> str:
    return date.fromordinal(date.fromisoformat(day).toordinal() + days).isoformat()


def instant_text(instant: datetime) -> str:
    """The fixed-width UTC form in which recorded times are stored and hashed."""
    utc = instant.astimezone(UTC)
    return datetime.combine(utc.date(), utc.time()).isoformat(timespec="microseconds") + "Z"


def next_instant(now: datetime, previous: str | None) -> str:
    """The recorded time of a new batch: always later than the last one, even if the clock stepped back."""
    if previous is None:
        return instant_text(now)
    return max(instant_text(now), instant_text(datetime.fromisoformat(previous) + timedelta(microseconds=1)))


def parse_known_at(value: KnownAt) -> int | str:
    """A point in recorded time: a log entry's number, or an instant. A date means the end of that day in UTC."""
    try:
        if isinstance(value, datetime):
            if value.tzinfo is None:
                raise InputError(f"known_at {value.isoformat()} has no time zone. Give it one, such as datetime.UTC.")
            return instant_text(value)
        text = str(value).strip()
        if text.lower().startswith("entry"):
            if not (entry := re.fullmatch(r"entry: ?(\d{1,9})", text, re.ASCII | re.I)):
                raise InputError(f'"{text[:60]}" does not name a log entry. Write it like entry:12.')
            return int(entry[1])
        if _INSTANT.fullmatch(text):
            instant = datetime.fromisoformat(re.sub(r" ?(Z|UTC)$| (?=[+-])", "", text.upper()))
            return instant_text(instant if instant.tzinfo else instant.replace(tzinfo=UTC))
    except (ValueError, OverflowError):
        raise InputError(f'"{value}" is not a valid instant.') from None
    try:
        day = datetime.now(UTC).date() if text.lower() == "today" else parse_date(value)
    except InputError as error:
        raise InputError(f"{error} A recorded time may also be like 2024-03-01T12:00:00Z or entry:12.") from None
    return instant_text(datetime.combine(day, time.max, UTC))
