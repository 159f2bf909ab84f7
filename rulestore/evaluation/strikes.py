"""Questions on exercise prices: the interval, validity, those of a new expiry, and those still to be added."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from decimal import Decimal

from rulestore.errors import InputError, NotOnRecordError
from rulestore.evaluation.answer import Answer, counted, listed
from rulestore.evaluation.calendars import exchange_days
from rulestore.evaluation.grid import ENDLESS, Scale, Terms, grid_rule
from rulestore.evaluation.inquiry import Inquiry, Rule
from rulestore.evaluation.series import mind_expiry


def _for_term(rule: Rule, months: Decimal | None) -> tuple[Rule, str]:
    terms = Terms(rule)
    index = terms.index(months)
    if index is None:
        raise NotOnRecordError(f"{rule.number} covers terms up to {terms.limits[-1]} months, not {months}.")
    return rule._replace(rows=terms.rows[index]), terms.label(index)


def _scale(inquiry: Inquiry, months: Decimal | None) -> tuple[Rule, Scale]:
    rule, term = _for_term(grid_rule(inquiry), months)
    inquiry.step(f"{inquiry.whose(rule)} gives the grid for {term}, in {'/'.join(rule.data['price_units'])}.")
    return rule, Scale(rule.rows)


def _neighbours(scale: Scale, price: Decimal) -> str:
    nearest = [str(strike) for strike in (scale.below(price), scale.above(price)) if strike]
    return f" The nearest {'strikes are' if nearest[1:] else 'strike is'} {' and '.join(nearest)}." if nearest else ""


def interval(inquiry: Inquiry, price: Decimal | None, months: Decimal | None) -> Answer:
    rule, scale = _scale(inquiry, months)
    band = scale.bands[0] if price is None else scale.band(price)
    if band is None:
        assert price is not None
        raise NotOnRecordError(
            f"No band of {rule.number} holds {price}, so it has no interval.{_neighbours(scale, price)}"
        )
    if price is None and (band.low or band.high != ENDLESS):
        raise InputError(f"{rule.number} depends on the price. Give it with --price.")
    inquiry.step(f"For {band}, the interval is {band.interval}.")
    at = "" if price is None else f" at {price}"
    summary = f"The strike interval for {inquiry.subject.name}{at} is {band.interval}."
    return inquiry.conclude("strike-interval", band.interval, summary, {"price_units": rule.data["price_units"]})


def validity(inquiry: Inquiry, price: Decimal, months: Decimal | None) -> Answer:
    _, scale = _scale(inquiry, months)
    band, valid = scale.band(price), scale.is_strike(price)
    if band is None:
        inquiry.step(f"No band holds {price}.")
    else:
        inquiry.step(f"For {band}, the interval is {band.interval}.")
        inquiry.step(f"{price} is {'' if valid else 'not '}a multiple of {band.interval}.")
    summary = f"{price} is {'' if valid else 'not '}a valid strike for {inquiry.subject.name}."
    summary += "" if valid else _neighbours(scale, price)
    return inquiry.conclude("strike-valid", valid, summary, {"interval": band and band.interval})


def _walk(start: Decimal, count: int, onward: Callable[[Decimal], Decimal | None]) -> list[Decimal]:
    strikes: list[Decimal] = []
    while len(strikes) < count and (strike := onward(strikes[-1] if strikes else start)):
        strikes.append(strike)
    return strikes


def _at_the_money(inquiry: Inquiry, rule: Rule, scale: Scale, price: Decimal) -> Decimal:
    nearby = [strike for strike in (scale.above(price), scale.at_or_below(price)) if strike]
    if not nearby:
        raise NotOnRecordError(f"{rule.number} allows no strike for this term.")
    if nearby[1:] and nearby[0] - price == price - nearby[1]:
        inquiry.note(
            f"{price} lies midway between {nearby[1]} and {nearby[0]}. The rules do not say which is at the money; "
            "the higher is taken."
        )
    nearest = min(nearby, key=lambda strike: abs(strike - price))
    inquiry.step(f"The strike nearest to {price} is {nearest}, which is at the money.")
    return nearest


def _required(inquiry: Inquiry, price: Decimal, months: Decimal | None) -> tuple[list[Decimal], Decimal | None]:
    rule, term = _for_term(inquiry.rule("strike-count", "the number of strikes"), months)
    row = rule.row
    inside, middle, outside = (int(row[side]) for side in ("in_the_money", "at_the_money", "out_of_the_money"))
    inquiry.step(
        f"{inquiry.whose(rule)} asks for {counted(row['strikes'], 'strike')} for {term}: {inside} in, {middle} at "
        f"and {outside} out of the money."
    )
    if row["strikes"] != inside + middle + outside:
        inquiry.doubt(f"The numbers in {rule.number} do not add up to its total of {row['strikes']}.")
    # What is in the money for a call is out of it for a put, so each side needs the larger number.
    side = max(inside, outside)
    if inside != outside:
        inquiry.step(f"Calls and puts together therefore need {side} on each side.")
    grid, scale = _scale(inquiry, months)
    centre = _at_the_money(inquiry, grid, scale, price) if middle else None
    lower, higher = _walk(centre or price, side, scale.below), _walk(centre or price, side, scale.above)
    for strikes, direction in ((lower, "below"), (higher, "above")):
        if len(strikes) < side:
            inquiry.note(f"The grid has only {counted(len(strikes), 'strike')} {direction} {centre or price}.")
    inquiry.step(f"Along the grid, below it: {listed(lower) or 'none'}; above it: {listed(higher) or 'none'}.")
    return [*reversed(lower), *([centre] if centre else []), *higher], centre


def on_admission(inquiry: Inquiry, price: Decimal, months: Decimal | None) -> Answer:
    strikes, centre = _required(inquiry, price, months)
    summary = f"A new expiry of {inquiry.subject.name} at {price} needs the strikes {listed(strikes)}."
    return inquiry.conclude("strikes", strikes, summary, {"at_the_money": centre})


def to_add(
    inquiry: Inquiry, price: Decimal, months: Decimal | None, held: list[Decimal], expiry: date, weekly: bool
) -> Answer:
    name, day = inquiry.subject.name, inquiry.day
    series = "weekly" if weekly or inquiry.subject.week_of_month else "monthly"
    rule = inquiry.rule("new-series", f"adding strikes to {series} series", lambda row: row["series"] == series)
    if expiry < day:
        raise InputError(f"--expiry {expiry} had passed by {day}. Give the day of the question with --on.")
    mind_expiry(inquiry, expiry, series)
    required, _ = _required(inquiry, price, months)
    present = set(held)
    missing = [strike for strike in required if strike not in present]
    inquiry.step(f"Of these, not listed: {listed(missing) or 'none'}.")
    scale = Scale(_for_term(grid_rule(inquiry), months)[0].rows)
    if stray := sorted(strike for strike in present if not scale.is_strike(strike)):
        inquiry.note(f"Listed, but not on the grid: {listed(stray[:10])}{' and more' if stray[10:] else ''}.")

    limit = int(rule.row["min_exchange_days_left"])
    left = exchange_days(inquiry, rule.data["calendar"]).count(day, expiry, limit)
    too_late = left < limit
    if too_late:
        inquiry.step(
            f"The series has {counted(left, 'exchange day')} left after {day}; {rule.number} asks for {limit}."
        )
        if missing:
            inquiry.note(f"The exchange may still add {listed(missing)} if the market needs it.")
    elif limit:
        inquiry.step(f"The series has at least the {limit} exchange days left that {rule.number} asks for.")
    else:
        inquiry.step(f"{rule.number} sets no time limit for {series} series.")
    value = [] if too_late else missing
    summary = (
        f"For {name}, the strikes {listed(value)} must be added." if value else f"No strike must be added for {name}."
    )
    summary += f" Fewer than {limit} exchange days are left." if too_late else ""
    return inquiry.conclude("new-series", value, summary, {"missing": missing, "too_late": too_late})
