"""The last trading day of one series, with its close of trading and its expiration day."""

from __future__ import annotations

from datetime import date
from typing import Any

from rulestore.errors import NotOnRecordError
from rulestore.evaluation.answer import Answer, counted
from rulestore.evaluation.calendars import exchange_days
from rulestore.evaluation.expiries import check_month
from rulestore.evaluation.inquiry import Inquiry
from rulestore.evaluation.months import Month
from rulestore.evaluation.series import Ending, Schedule, monthly_schedule, schedule, week_of_month, weekly_products

_QUESTION = "last-trading-day"
_NOTHING = {"close_of_trading": None, "time_zone": None, "expiration_day": None}


def of_month(inquiry: Inquiry, month: Month, dividend_day: date | None) -> Answer:
    subject = inquiry.subject
    if subject.week_of_month:
        return _of_weekly_product(inquiry, month, subject.week_of_month, dividend_day)
    monthly = monthly_schedule(inquiry)
    check_month(inquiry, month)
    ending = monthly.monthly(month, dividend_day)
    return _conclude(inquiry, monthly, ending, f"The {month} series of {subject.name}", dividend_day)


def _of_weekly_product(inquiry: Inquiry, month: Month, week: int, dividend_day: date | None) -> Answer:
    weekly = schedule(inquiry, "weekly")
    if weekly is None:
        raise inquiry.silence("the last trading day of weekly series")
    name, weekday = inquiry.subject.name, weekly.row["weekday"]
    inquiry.step(f"{name} is the series of week {week} of a month.")
    days = month.weekdays(weekday)
    if week > len(days):
        inquiry.step(f"{month} has only {len(days)} {weekday}s.")
        return inquiry.conclude(_QUESTION, None, f"{name} has no series in {month}.", _NOTHING)
    return of_week(inquiry, days[week - 1], dividend_day)


def has_series(inquiry: Inquiry, month: Month) -> bool:
    """False for a weekly product whose week has no series in this month."""
    weekly, week = schedule(inquiry, "weekly"), inquiry.subject.week_of_month
    if weekly is None or not week:
        return True
    days = month.weekdays(weekly.row["weekday"])
    return week <= len(days) and weekly.weekly(days[week - 1]).exists


def of_week(inquiry: Inquiry, week_of: date, dividend_day: date | None) -> Answer:
    subject = inquiry.subject
    weekly, ids = schedule(inquiry, "weekly"), weekly_products(inquiry)
    none = f"{subject.name} has no weekly series in the week of {week_of}."
    if weekly is None and ids is not None:
        raise inquiry.silence("the last trading day of weekly series")
    if weekly is None or ids is None:
        # "None" is an answer only where the record shows which series there are.
        terms = inquiry.prevailing("expiry-cycle")
        if not terms:
            raise inquiry.silence("expiries")
        inquiry.step(f"{terms[0].number} gives {subject.name} no weekly series on {inquiry.day}.")
        return inquiry.conclude(_QUESTION, None, none, _NOTHING)
    ending = weekly.weekly(week_of, dividend_day)
    if not ending.exists:
        inquiry.steps += ending.steps
        return inquiry.conclude(_QUESTION, None, none, _NOTHING)
    product = ids.get(week_of_month(weekly.weekday_in(week_of)), subject.name)
    if subject.week_of_month and product != subject.name:
        inquiry.note(f"That week's series trades as {product}, not as {subject.name}.")
    return _conclude(inquiry, weekly, ending, f"The weekly series {product}", dividend_day)


def _conclude(inquiry: Inquiry, used: Schedule, ending: Ending, series: str, dividend_day: date | None) -> Answer:
    inquiry.steps += ending.steps
    if not ending.exists:
        raise NotOnRecordError(f"{series} does not exist: {ending.steps[-1]}")
    inquiry.mind_period(ending.day, used.rule.provision)
    if "on_dividend_day" not in used.row:
        if dividend_day:
            inquiry.step(f"A dividend resolution does not move the day for {inquiry.subject.name}.")
    elif dividend_day is None:
        inquiry.note(
            f"A dividend resolution on {ending.day} would bring the day forward. Give one with --dividend-day."
        )
    elif not ending.moved_by_dividend:
        inquiry.step(f"The dividend resolution of {dividend_day} falls on another day, and changes nothing.")
    details = {**_close(inquiry, used), "expiration_day": _expiration(inquiry, ending)}
    summary = f"{series} last trades on {ending.day}"
    if details["close_of_trading"]:
        summary += f", until {details['close_of_trading']} {details['time_zone']}"
    if details["expiration_day"]:
        summary += f", and expires on {details['expiration_day']}"
    return inquiry.conclude(_QUESTION, ending.day, summary + ".", details)


def _close(inquiry: Inquiry, used: Schedule) -> dict[str, Any]:
    rule, time = used.rule, used.rule.data.get("close_of_trading")
    if time is None and (hours := inquiry.find("trading-hours", lambda row: "last_day_close" in row)):
        rule, time = hours, hours.row["last_day_close"]
    if time is None:
        inquiry.note(f"The close of trading for {inquiry.subject.name} is not on record.")
        return {"close_of_trading": None, "time_zone": None}
    inquiry.step(f"By {rule.number}, trading closes at {time} {rule.data['time_zone']}.")
    return {"close_of_trading": time, "time_zone": rule.data["time_zone"]}


def _expiration(inquiry: Inquiry, ending: Ending) -> date | None:
    rule = inquiry.find("expiration-day")
    if rule is None:
        inquiry.note(f"No rule on the expiration day of {inquiry.subject.name} is on record.")
        return None
    count = rule.row["exchange_days"]
    if ending.moved_by_dividend:
        count = rule.row.get("exchange_days_after_dividend", count)
    day = exchange_days(inquiry, rule.data["calendar"]).shift(ending.day, int(count))
    inquiry.step(f"By {rule.number}, the series expires {counted(count, 'exchange day')} later, on {day}.")
    return day
