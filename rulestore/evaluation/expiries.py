"""The series that are open on a day, by the expiry cycle in force."""

from __future__ import annotations

from datetime import timedelta
from typing import Any

from rulestore.errors import InputError, NotOnRecordError
from rulestore.evaluation.answer import Answer, counted, listed
from rulestore.evaluation.catalogue import key
from rulestore.evaluation.inquiry import Inquiry, Rule
from rulestore.evaluation.months import Month
from rulestore.evaluation.series import monthly_schedule, schedule, week_of_month, weekly_products
from rulestore.model.figures import Data

STANDARD = "standard"
# The parts of a cycle in the order in which they follow each other, with the months between their expiries.
_SPACING = {"monthly": 1, "quarterly": 3, "half_yearly": 6, "yearly": 12}

Series = dict[str, Any]


def _fits(month: Month, row: Data, part: str) -> bool:
    return part == "monthly" or month.is_in_cycle(row["anchor_month"], _SPACING[part])


def check_month(inquiry: Inquiry, month: Month) -> None:
    """Refuse a month in which none of the subject's cycles has an expiry."""
    rules = inquiry.applicable("expiry-cycle", lambda row: any(row.get(part) for part in _SPACING))
    weights: dict[tuple[str, int | None], int] = {}
    rows = [
        row
        for rule in rules
        for row in rule.rows
        if row.get("additional")
        or weights.setdefault((key(row["cycle"]), row.get("max_term_months")), rule.weight) == rule.weight
    ]
    if rows and not any(row.get(part) and _fits(month, row, part) for row in rows for part in _SPACING):
        name = inquiry.subject.name
        raise NotOnRecordError(f"{name} has no {month.name} series by {rules[0].number} as it stood on {inquiry.day}.")


def _cycle(inquiry: Inquiry, cycle: str | None, max_term: int | None) -> list[Rule]:
    """The prevailing row of a cycle, and after it those that add to it."""
    subject = inquiry.subject
    rows = [row for rule in inquiry.applicable("expiry-cycle") for row in rule.rows]
    if subject.week_of_month:
        rows = [row for row in rows if row.get("weekly")]
    elif weekly_products(inquiry.aside()) is None:
        rows = [row for row in rows if not row.get("weekly")]
    if not rows:
        raise inquiry.silence("expiries")
    names = sorted({row["cycle"] for row in rows})
    if cycle is None:
        cycle = rows[0]["cycle"] if subject.week_of_month else STANDARD
    wanted = key(cycle)
    rows = [row for row in rows if key(row["cycle"]) == wanted]
    if not rows:
        raise NotOnRecordError(
            f'No cycle "{cycle}" is on record for {subject.name} on {inquiry.day}. Its cycles: {listed(names)}.'
        )
    if others := [name for name in names if key(name) != wanted]:
        inquiry.note(f"Other cycles, which --cycle selects: {listed(others)}.")
    term = _term(inquiry, rows, max_term)

    def chosen(row: Data) -> bool:
        return key(row["cycle"]) == wanted and row.get("max_term_months") in (term, None)

    main = inquiry.find("expiry-cycle", lambda row: chosen(row) and not row.get("additional"))
    extra = inquiry.applicable("expiry-cycle", lambda row: chosen(row) and bool(row.get("additional")))
    for rule in extra:
        inquiry.cite(rule.provision)
    return [main, *extra] if main else extra


def _term(inquiry: Inquiry, rows: list[Data], max_term: int | None) -> int | None:
    name, cycle = inquiry.subject.name, rows[0]["cycle"]
    terms = sorted({int(row["max_term_months"]) for row in rows if "max_term_months" in row})
    if not terms:
        if max_term:
            inquiry.note(f"The {cycle} cycle of {name} has one length, so --max-term changes nothing.")
        return None
    own = inquiry.subject.listing.get("max_term_months")
    if own and max_term and own != max_term:
        inquiry.note(f"{name} is listed with a longest term of {own} months, not the {max_term} asked for.")
    term = max_term or own or (terms[0] if len(terms) == 1 else None)
    if term is None:
        raise InputError(f"The expiries of {name} depend on the longest term. Give --max-term: {listed(terms)}.")
    if term not in terms and all("max_term_months" in row for row in rows):
        raise NotOnRecordError(
            f"The {cycle} cycle of {name} has no term of {term} months on {inquiry.day}. Its terms: {listed(terms)}."
        )
    return int(term)


def _monthly(inquiry: Inquiry, row: Data) -> list[Series]:
    parts = [part for part in _SPACING for _ in range(int(row.get(part, 0)))]
    if not parts:
        return []
    monthly = monthly_schedule(inquiry)
    if "on_dividend_day" in monthly.row:
        inquiry.note(f"A dividend resolution on one of these days would bring it forward ({monthly.rule.number}).")
    found = []
    # A holiday can push last month's series into this one.
    month = Month.of(inquiry.day).plus(-1 if monthly.row["if_closed"] == "day after" else 0)
    for part in parts:
        while not _fits(month, row, part) or (ending := monthly.monthly(month)).day < inquiry.day:
            month = month.plus(1)
        moves = "".join(f" {step}" for step in ending.steps) if ending.steps[1:] else ""
        if ending.exists:
            found.append({"last_trading_day": ending.day, "month": str(month), "kind": part.replace("_", "-")})
        inquiry.step(f"{month} ({part.replace('_', '-')}), by {monthly.rule.number}: {ending.day}.{moves}")
        month = month.plus(1)
    return found


def _weekly(inquiry: Inquiry, row: Data) -> list[Series]:
    if not row.get("weekly"):
        return []
    weekly, ids = schedule(inquiry, "weekly"), weekly_products(inquiry) or {}
    if weekly is None:
        raise inquiry.silence("the last trading day of weekly series")
    if ids and inquiry.subject.week_of_month:
        inquiry.note(f"This lists the weekly series under all their ids: {listed(ids.values())}.")
    found = []
    week = weekly.weekday_in(inquiry.day) - timedelta(weeks=1)
    scout = schedule(inquiry.aside(), "weekly") or weekly
    while scout.weekly(week).day < inquiry.day:
        week += timedelta(weeks=1)
    for day in (week + timedelta(weeks=count) for count in range(int(row["weekly"]))):
        ending = weekly.weekly(day)
        product = ids.get(week_of_month(day), inquiry.subject.name)
        if ending.exists:
            found.append(
                {"last_trading_day": ending.day, "month": str(Month.of(day)), "kind": "weekly", "product": product}
            )
        moves = "".join(f" {step}" for step in ending.steps[1:])
        inquiry.step(f"{product}, by {weekly.rule.number}: {weekly.row['weekday']} {day}.{moves}")
    return found


def open_series(inquiry: Inquiry, cycle: str | None, max_term: int | None) -> Answer:
    found: dict[Any, Series] = {}
    rules = _cycle(inquiry, cycle, max_term)
    for rule in rules:
        row = rule.row
        counts = listed(f"{row[part]} {part.replace('_', '-')}" for part in ("weekly", *_SPACING) if row.get(part))
        length = f" of {counted(row['max_term_months'], 'month')}" if "max_term_months" in row else ""
        verb = "adds to" if row.get("additional") else "gives"
        anchor = f", reckoned from {row['anchor_month']}" if "anchor_month" in row else ""
        inquiry.step(f"{inquiry.whose(rule)} {verb} the {row['cycle']} cycle{length}: {counts}{anchor}.")
        for one in (*_weekly(inquiry, row), *_monthly(inquiry, row)):
            found.setdefault(one["last_trading_day"], one)
    days = sorted(found)
    named = rules[0].row["cycle"]
    which = "" if key(named) == STANDARD else f" ({named} cycle)"
    summary = f"The open series of {inquiry.subject.name}{which} last trade on {listed(days)}."
    summary = summary if days else f"{inquiry.subject.name} has no open series."
    return inquiry.conclude("expiries", days, summary, {"series": [found[day] for day in days]})
