"""Exchange days from 2008 to 2026, against exchange_calendars and pandas' US federal calendar."""

from datetime import date, timedelta

import exchange_calendars
import pytest
from pandas.tseries.holiday import USFederalHolidayCalendar

from rulestore.errors import InputError

FIRST, LAST = date(2008, 1, 1), date(2026, 12, 31)
DAYS = [FIRST + timedelta(offset) for offset in range((LAST - FIRST).days + 1)]
MONTHS = [day for day in DAYS if day.day == 1]


@pytest.fixture(scope="module")
def sessions():
    calendar = exchange_calendars.get_calendar("XEUR", start="2007-11-01", end="2027-02-01")
    return [session.date() for session in calendar.sessions]


@pytest.fixture(scope="module")
def joint(sessions):
    federal = {holiday.date() for holiday in USFederalHolidayCalendar().holidays("2007-11-01", "2027-02-01")}
    return [day for day in sessions if day not in federal]


def weekdays(month, weekday):
    return [day for n in range(31) if (day := month + timedelta(n)).month == month.month and day.weekday() == weekday]


def test_every_exchange_day_and_delivery_day(rules, sessions):
    found = {}
    for day in DAYS:
        try:
            found[day] = rules.delivery(group="FR11", exercised=day, option_type="call").value
        except InputError:
            continue
    assert found == {day: sessions[at + 3] for at, day in enumerate(sessions) if FIRST <= day <= LAST}


def test_every_month_of_stock_and_euribor_options(rules, sessions):
    for month in MONTHS:
        friday, wednesday = weekdays(month, 4)[2], weekdays(month, 2)[2]
        german = rules.last_trading_day(group="DE11", month=month)
        assert german.value == max(day for day in sessions if day <= friday)
        assert german.details["expiration_day"] == min(day for day in sessions if day > friday)
        assert rules.last_trading_day(group="IT11", month=month).value == max(day for day in sessions if day < friday)
        euribor = rules.last_trading_day(product="OEU3", month=month).value
        assert euribor == [day for day in sessions if day < wednesday][-2]


def bund_day(month, sessions, joint):
    def followed(friday, days):
        return sum(friday < day < month for day in days) >= 2

    before = (month - timedelta(1)).replace(day=1)
    friday = max(day for day in weekdays(before, 4) if followed(day, sessions))
    return friday if friday in joint and followed(friday, joint) else max(day for day in joint if day < friday)


def test_every_month_and_week_of_bund_options(rules, sessions, joint):
    monthly = [bund_day(month, sessions, joint) for month in (*MONTHS, date(2027, 1, 1))]
    assert [rules.last_trading_day(product="OGBL", month=month).value for month in MONTHS] == monthly[:-1]
    for friday in (day for day in DAYS if day.weekday() == 4):
        last = max(day for day in joint if day <= friday)
        if last.month != friday.month:
            last = min(day for day in joint if day > friday)
        expected = None if last in monthly or (last.month == 12 and last.day >= 25) else last
        assert rules.last_trading_day(product="OGBL", week_of=friday).value == expected
