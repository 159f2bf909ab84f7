"""Exchange days: yearly holidays from the `holidays` package, and closures from the record."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date, timedelta
from functools import lru_cache

from rulestore.errors import NotOnRecordError
from rulestore.evaluation.arguments import YEARS
from rulestore.evaluation.catalogue import covers, data_of, key, kind_of
from rulestore.evaluation.inquiry import Inquiry
from rulestore.evaluation.months import WEEKDAY_NAMES
from rulestore.model.provision import Provision

# Calendars that the package has under another name, or lacks: its code, and the further days closed each year.
_BUILT_IN = {"target": ("ECB", ()), "xeur": ("ECB", ("12-24", "12-31"))}


@lru_cache(maxsize=4096)
def _holidays(code: str, year: int) -> Mapping[date, str]:
    if code == "NONE" and year in YEARS:
        return {}
    if code != "NONE":
        import holidays  # Slow to import, and questions on strikes do not need it.

        # The package looks a code up among all its own names, so only the listed ones are passed to it.
        if code not in _codes():
            raise NotOnRecordError(
                f"Calendar {code} is unknown: the holidays package lacks it, and no trading-calendar provision "
                "defines it."
            )
        found = holidays.country_holidays(code, years=year, language="en_US")
        if year in YEARS and found.start_year <= year <= found.end_year:
            return dict(found)
    raise NotOnRecordError(f"The holidays of {year} are not known, so exchange days cannot be counted then.")


@lru_cache(maxsize=1)
def _codes() -> frozenset[str]:
    from holidays.registry import EntityLoader

    return frozenset((*EntityLoader.get_country_codes(), *EntityLoader.get_financial_codes()))


class Calendar:
    """The working days of one named calendar, for an inquiry's subject. A closure is cited when it is met."""

    def __init__(self, inquiry: Inquiry, name: str) -> None:
        self.name = name
        self._inquiry = inquiry
        self._code, yearly = _BUILT_IN.get(key(name), (name, ()))
        self._yearly: dict[str, Provision | None] = dict.fromkeys(yearly)
        self._closures: dict[str, tuple[Provision, str]] = {}
        definitions = []
        for provision in inquiry.edition.by_kind.get("trading-calendar", ()):
            data = data_of(provision)
            if key(data["calendar"]) == key(name):
                if "holidays_of" in data:
                    self._code = data["holidays_of"]
                    definitions.append(provision)
                    inquiry.cite(provision)
                self._yearly.update(dict.fromkeys(data.get("closed_every_year", ()), provision))
                self._closures.update(self._closures_in(provision))
        if len({data_of(provision)["holidays_of"] for provision in definitions}) > 1:
            numbers = " and ".join(provision.number for provision in definitions)
            raise NotOnRecordError(f"{numbers} define calendar {name} differently on {inquiry.day}.")
        self._later = {
            day: closure
            for version in inquiry.catalogue.versions
            if kind_of(version) == "trading-calendar" and key(data_of(version)["calendar"]) == key(name)
            if version.valid_from and version.valid_from > inquiry.day
            for day, closure in self._closures_in(version).items()
            if covers(version, date.fromisoformat(day))
        }

    def _closures_in(self, provision: Provision) -> dict[str, tuple[Provision, str]]:
        return {
            row["date"]: (provision, f"{row.get('reason', 'closed')}, by {provision.number}")
            for row in data_of(provision).get("rows", ())
            if self._inquiry.subject.weight({}, row) is not None
        }

    def why_closed(self, day: date) -> str | None:
        holiday = _holidays(self._code.upper(), day.year).get(day)
        if day.weekday() >= 5:
            return WEEKDAY_NAMES[day.weekday()]
        if holiday:
            return f"{holiday}, {self.name} calendar"
        text, inquiry = day.isoformat(), self._inquiry
        if text[5:] in self._yearly:
            if provision := self._yearly[text[5:]]:
                inquiry.cite(provision)
            return f"closed every year, {self.name} calendar"
        if text in self._closures:
            provision, reason = self._closures[text]
            inquiry.cite(provision)
            return reason
        if text in self._later:
            version, reason = self._later[text]
            if not inquiry.day_chosen:
                inquiry.cite(inquiry.catalogue.as_on(version, day))
                return reason
            inquiry.note(
                f"{version.number} closes {day}, but holds only from {version.valid_from}, so that is not counted."
            )
        return None


class ExchangeDays:
    """The days that are working days in each of one or more calendars."""

    def __init__(self, *calendars: Calendar) -> None:
        self._calendars = calendars

    def why_closed(self, day: date) -> str | None:
        return next(filter(None, (calendar.why_closed(day) for calendar in self._calendars)), None)

    def is_open(self, day: date) -> bool:
        return self.why_closed(day) is None

    def shift(self, day: date, count: int) -> date:
        """The day that lies `count` exchange days later or, if negative, earlier."""
        for _ in range(abs(count)):
            day += timedelta(1 if count > 0 else -1)
            while not self.is_open(day):
                day += timedelta(1 if count > 0 else -1)
        return day

    def count(self, after: date, through: date, enough: int) -> int:
        """The exchange days after one day and through another, counted no further than `enough`."""
        found = 0
        while after < through and found < enough:
            after += timedelta(1)
            found += self.is_open(after)
        return found

    def holidays_between(self, first: date, last: date) -> list[str]:
        """The closed days from Monday to Friday, each with its reason."""
        days = (first + timedelta(offset) for offset in range((last - first).days + 1))
        return [f"{day} ({reason})" for day in days if day.weekday() < 5 and (reason := self.why_closed(day))]


def exchange_days(inquiry: Inquiry, *names: str | None) -> ExchangeDays:
    return ExchangeDays(*(Calendar(inquiry, name) for name in names if name))
