"""The day on which an exercised option is delivered and paid for."""

from __future__ import annotations

from datetime import date

from rulestore.errors import InputError
from rulestore.evaluation.answer import Answer, counted
from rulestore.evaluation.calendars import exchange_days
from rulestore.evaluation.inquiry import Inquiry, Rule

OPTION_TYPES = ("call", "put")


def _rule(inquiry: Inquiry, option_type: str) -> Rule | None:
    return inquiry.find("delivery-period", lambda row: row.get("option_type", option_type) == option_type)


def delivery_day(inquiry: Inquiry, exercised: date, option_type: str | None) -> Answer:
    name = inquiry.subject.name
    types = [option_type] if option_type else OPTION_TYPES
    rules = {one: rule for one in types if (rule := _rule(inquiry, one))}
    if not rules:
        raise inquiry.silence(f"the delivery period{f' of a {option_type}' if option_type else ''}")
    days, holidays = {}, {}
    for one, rule in rules.items():
        calendar, count = exchange_days(inquiry, rule.data["calendar"]), int(rule.row["exchange_days"])
        if reason := calendar.why_closed(exercised):
            raise InputError(f"{exercised} is no exchange day for {name} ({reason}), so nothing is exercised on it.")
        days[one] = calendar.shift(exercised, count)
        holidays.update(dict.fromkeys(calendar.holidays_between(exercised, days[one])))
        inquiry.step(f"{inquiry.whose(rule)} settles a {one} {counted(count, 'exchange day')} after exercise.")
        inquiry.mind_period(exercised, rule.provision)
    if len(set(days.values())) > 1:
        each = " and ".join(f"a {one} on {days[one]} ({rule.number})" for one, rule in rules.items())
        raise InputError(f"For {name}, the record settles {each}. Choose with --option-type.")
    if len(rules) < len(types):
        inquiry.note(f"The record gives the period for a {next(iter(rules))} only.")
    day = next(iter(days.values()))
    skipped = f", skipping weekends and {'; '.join(holidays)}" if holidays else ""
    inquiry.step(f"Counting from {exercised}{skipped}{',' if skipped else ''} gives {day}.")
    return inquiry.conclude("delivery", day, f"{name} exercised on {exercised} is delivered on {day}.")
