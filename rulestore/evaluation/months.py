"""The calendar month of a series or of a future."""

from __future__ import annotations

from datetime import date, timedelta
from typing import NamedTuple

# Spelt out because the standard library's names follow the locale, and the schemas' do not.
MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
WEEKDAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class Month(NamedTuple):
    year: int
    number: int

    @classmethod
    def of(cls, day: date) -> Month:
        return cls(day.year, day.month)

    def plus(self, months: int) -> Month:
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, index + 1)

    @property
    def name(self) -> str:
        return MONTH_NAMES[self.number - 1]

    @property
    def first_day(self) -> date:
        return date(self.year, self.number, 1)

    @property
    def last_day(self) -> date:
        return self.plus(1).first_day - timedelta(1)

    def weekdays(self, weekday: str) -> list[date]:
        """Each day of the month that is, say, a Friday."""
        first = self.first_day + timedelta((WEEKDAY_NAMES.index(weekday) - self.first_day.weekday()) % 7)
        return [day for week in range(5) if (day := first + timedelta(weeks=week)).month == self.number]

    def is_in_cycle(self, anchor: str, every: int) -> bool:
        return (self.number - 1 - MONTH_NAMES.index(anchor)) % every == 0

    def __str__(self) -> str:
        return f"{self.year:04}-{self.number:02}"
