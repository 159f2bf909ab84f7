"""The day on which a monthly or weekly series stops trading."""

from __future__ import annotations

from datetime import date, timedelta
from typing import NamedTuple

from rulestore.errors import NotOnRecordError
from rulestore.evaluation.answer import counted
from rulestore.evaluation.calendars import exchange_days
from rulestore.evaluation.catalogue import data_of, key
from rulestore.evaluation.inquiry import Inquiry, Rule
from rulestore.evaluation.months import WEEKDAY_NAMES, Month
from rulestore.model.figures import Data

_WHICH = {"first": 0, "second": 1, "third": 2, "fourth": 3, "last": -1}
_WEEK = timedelta(weeks=1)


class Ending(NamedTuple):
    """Where the rule lands, and how. `exists` is false if no series may end there."""

    day: date
    steps: list[str]
    exists: bool = True
    moved_by_dividend: bool = False


class Schedule:
    """One row of a last-trading-day rule, with its calendars."""

    def __init__(self, inquiry: Inquiry, rule: Rule) -> None:
        self.rule = rule
        self.row = rule.row
        self._inquiry = inquiry
        data = rule.data
        self._home = exchange_days(inquiry, data["calendar"])
        self._joint = exchange_days(inquiry, data["calendar"], data.get("joint_calendar"))
        self._usable = exchange_days(inquiry, data["calendar"], data.get("joint_calendar"), data.get("fixing_calendar"))

    def monthly(self, month: Month, dividend_day: date | None = None) -> Ending:
        row = self.row
        within = month.plus(-1) if row.get("of") == "month before" else month
        day = within.weekdays(row["weekday"])[_WHICH[row["which"]]]
        steps = [
            f"{self._inquiry.whose(self.rule)} starts from the {row['which']} {row['weekday']} of {within}: {day}."
        ]
        needed, month_end = int(row.get("days_left", 0)), within.last_day
        while (left := self._home.count(day, month_end, needed)) < needed:
            steps.append(
                f"That leaves {counted(left, 'exchange day')} in the month, not {needed}: back a week to {day - _WEEK}."
            )
            day -= _WEEK
        if self._joint.count(day, month_end, needed) < needed and self._joint.is_open(day):
            # A holiday of the second calendar costs one day, where one of the exchange's own costs a week.
            holidays = "; ".join(self._joint.holidays_between(day, month_end))
            day = self._joint.shift(day, -1)
            steps.append(f"Fewer than {needed} joint working days follow, because of {holidays}: back to {day}.")
        return self._settle(day, steps, dividend_day)

    def weekday_in(self, week_of: date) -> date:
        return week_of + timedelta(WEEKDAY_NAMES.index(self.row["weekday"]) - week_of.weekday())

    def weekly(self, week_of: date, dividend_day: date | None = None) -> Ending:
        inquiry, day = self._inquiry, self.weekday_in(week_of)
        steps = [f"{inquiry.whose(self.rule)} starts from the {self.row['weekday']} of that week: {day}."]
        ending = self._settle(day, steps, dividend_day)
        if ending.exists and "on_monthly_expiry" in self.row and (monthly := schedule(inquiry, "monthly")):
            for month in (Month.of(day).plus(offset) for offset in (0, 1)):
                taken = monthly.monthly(month).day
                if taken == ending.day:
                    steps.append(f"The monthly series of {month} ends that day, so there is no weekly one.")
                    return ending._replace(exists=False)
                if self.weekday_in(taken) == day:
                    inquiry.note(
                        f"The monthly series of {month} ends on {taken}, in the same week as the weekly one of "
                        f"{ending.day}. The rule leaves out a weekly series only on the same day."
                    )
        return ending

    def _settle(self, day: date, steps: list[str], dividend_day: date | None) -> Ending:
        row = self.row
        if back := int(row.get("days_before", 0)):
            day -= timedelta(back)
            steps.append(f"{counted(back, 'day')} before it is {day}.")
        if back := int(row.get("exchange_days_before", 0)):
            day = self._joint.shift(day, -back)
            steps.append(f"{counted(back, 'exchange day')} before it is {day}.")
        day = self._off_holiday(day, steps)
        if "in_break" in row and self._in_break(day):
            span = f"{day} is in the break from {self.rule.data['break_from']} to {self.rule.data['break_to']}"
            if row["in_break"] == "no series":
                return Ending(day, [*steps, f"{span}, so there is no series."], exists=False)
            day -= timedelta((day.weekday() - WEEKDAY_NAMES.index(row["weekday"]) - 1) % 7 + 1)
            steps.append(f"{span}: back to the {row['weekday']} before, {day}.")
            day = self._off_holiday(day, steps)
        if day == dividend_day and "on_dividend_day" in row:
            day = self._usable.shift(day, -1)
            steps.append(f"A dividend is resolved that day: back to {day}.")
            return Ending(day, steps, moved_by_dividend=True)
        return Ending(day, steps)

    def _off_holiday(self, day: date, steps: list[str]) -> date:
        reason, way = self._usable.why_closed(day), self.row["if_closed"]
        if reason is None:
            return day
        moved = self._usable.shift(day, 1 if way == "day after" else -1)
        closed = f"{day} is no exchange day ({reason})"
        if way == "day before, in month" and moved.month != day.month:
            if self._in_break(moved):
                self._inquiry.doubt(
                    f"{self.rule.number} can also be read as allowing no series in the week of {day}, since the "
                    f"exchange day before it, {moved}, is in the yearly break."
                )
            closed += f", and {moved} is in another month"
            moved = self._usable.shift(day, 1)
        steps.append(f"{closed}: {'on' if moved > day else 'back'} to {moved}.")
        return moved

    def _in_break(self, day: date) -> bool:
        if "break_from" not in self.rule.data:
            return False
        first, last, today = self.rule.data["break_from"], self.rule.data["break_to"], day.isoformat()[5:]
        return bool(first <= today <= last if first <= last else today >= first or today <= last)


def schedule(inquiry: Inquiry, series: str) -> Schedule | None:
    rule = inquiry.find("last-trading-day", lambda row: row["series"] == series)
    return rule and Schedule(inquiry, rule)


def monthly_schedule(inquiry: Inquiry) -> Schedule:
    found = schedule(inquiry, "monthly")
    if found is None:
        raise inquiry.silence("the last trading day")
    return found


def weekly_products(inquiry: Inquiry) -> dict[int, str] | None:
    """The ids of the subject's weekly series by week of the month, or None if the record gives it no such series."""
    own = key(inquiry.subject.listing.get("product", ""))
    for rule in inquiry.applicable("expiry-cycle", lambda row: bool(row.get("weekly"))):
        inquiry.cite(rule.provision)
        lines: list[Data] | None = data_of(rule.provision).get("weekly_products")
        if lines is None:
            return {}
        if ids := {int(row["week_of_month"]): row["product"] for row in lines if key(row["monthly_product"]) == own}:
            return ids
    return None


def week_of_month(day: date) -> int:
    return (day.day - 1) // 7 + 1


def mind_expiry(inquiry: Inquiry, expiry: date, series: str) -> None:
    """Refuse weekly series that do not exist, and say so if no series of the kind ends on a day given as its expiry."""
    name = inquiry.subject.name
    if series == "weekly" and weekly_products(inquiry) is None:
        raise NotOnRecordError(f"No weekly series of {name} is on record on {inquiry.day}.")
    # The check is advice only, so the rules that it reads do not become the answer's.
    aside = inquiry.aside()
    found = schedule(aside, series)
    if found is None:
        return
    if series == "weekly":
        endings = [found.weekly(expiry + weeks * _WEEK) for weeks in (-1, 0, 1)]
    else:
        endings = [found.monthly(Month.of(expiry).plus(offset)) for offset in (0, 1)]
    if not any(ending.exists and ending.day == expiry for ending in endings):
        hint = (
            " For a weekly one, give its product id or --weekly."
            if series == "monthly" and weekly_products(aside)
            else ""
        )
        inquiry.note(f"By {found.rule.number}, no {series} series of {name} ends on {expiry}.{hint}")
