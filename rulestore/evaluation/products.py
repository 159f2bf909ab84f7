"""Questions on one product: the future that it delivers, and the terms of its contract."""

from __future__ import annotations

from decimal import Decimal
from typing import Any

from rulestore.errors import NotOnRecordError
from rulestore.evaluation.answer import Answer, counted, listed
from rulestore.evaluation.catalogue import key
from rulestore.evaluation.expiries import check_month
from rulestore.evaluation.inquiry import Inquiry
from rulestore.evaluation.last_day import has_series
from rulestore.evaluation.months import Month

_SELECTORS = ("group", "product", "underlying", "read_as")


def tidy(amount: Decimal) -> Decimal:
    """An amount without the zeros that multiplying leaves at its end, but with its cents if it has any."""
    if amount == amount.to_integral_value():
        return Decimal(int(amount))
    return amount.quantize(Decimal("0.01")) if amount * 100 % 1 == 0 else Decimal(f"{amount.normalize():f}")


def underlying(inquiry: Inquiry, month: Month) -> Answer:
    subject = inquiry.subject
    future = subject.listing.get("underlying")
    if future is None:
        raise NotOnRecordError(f"{subject.name} is on the shares of {subject.listing['name']}, not on a future.")
    listed_in = subject.listed_in[-1]
    inquiry.cite(listed_in)
    rule = inquiry.rule("expiry-cycle", "the month of the future delivered", lambda row: "future_months" in row)
    check_month(inquiry, month)
    if not has_series(inquiry, month):
        raise NotOnRecordError(f"{subject.name} has no series in {month}, so nothing is delivered.")
    cycle = rule.data["future_months"]
    due = next(one for one in map(month.plus, range(12)) if one.name in cycle)
    inquiry.step(f"By {rule.number}, the futures are those of {listed(cycle)}. The first from {month} on is {due}.")
    if years := int(subject.listing.get("years_ahead", 0)):
        due = due.plus(12 * years)
        inquiry.step(f"By {listed_in.number}, {subject.name} delivers the one {counted(years, 'year')} later: {due}.")
    if subject.week_of_month:
        inquiry.doubt(
            f"{rule.number} does not say to which expiry month a weekly series belongs. If it ends after the monthly "
            f"series of {due} has, it may deliver the next future."
        )
    inquiry.mind_period(month.last_day)
    summary = f"The {month} series of {subject.name} delivers {future} of {due.name} {due.year}."
    return inquiry.conclude("underlying", {"product": future, "month": str(due)}, summary)


def tick_of(inquiry: Inquiry) -> dict[str, Any]:
    """The tick, its value, the value of a whole point and their currency, each None where the record lacks it."""
    subject, listing = inquiry.subject, inquiry.subject.listing
    rule = inquiry.find("tick-size")
    tick = value = currency = None
    if "tick" in listing:
        tick, currency = Decimal(listing["tick"]), listing["currency"]
        value = tidy(tick * listing["contract_size"])
        inquiry.step(f"A tick of {tick} on {listing['contract_size']} shares is worth {currency} {value}.")
        if rule and any((row["currency"], row["tick"]) == (currency, tick) for row in rule.rows):
            inquiry.step(f"{rule.number} allows that tick.")
        elif rule:
            inquiry.note(
                f"{rule.number} does not name the tick of {currency} {tick} that {subject.name} is listed with."
            )
    elif rule and len(rule.rows) == 1:
        tick, currency = Decimal(rule.row["tick"]), rule.row["currency"]
        value = Decimal(rule.row["tick_value"]) if "tick_value" in rule.row else None
        worth = f", worth {currency} {value}" if value else ""
        inquiry.step(f"{inquiry.whose(rule)} sets a tick of {tick} {rule.data.get('price_unit', currency)}{worth}.")
    # A tick such as 0.003 would give a figure without end.
    point = tidy(round(value / tick, 12)) if value and tick else None
    return {"tick": tick, "tick_value": value, "point_value": point, "currency": currency}


def _hours(inquiry: Inquiry) -> dict[str, Any] | None:
    rule = inquiry.find("trading-hours")
    if rule is None:
        return None
    inquiry.step(f"{inquiry.whose(rule)} gives the trading hours.")
    hours = {name: cell for name, cell in rule.row.items() if name not in _SELECTORS}
    for row in rule.data.get("last_day_periods", ()):
        if inquiry.subject.weight({}, row) is not None:
            hours.update({f"last_day_{name}": cell for name, cell in row.items() if name not in _SELECTORS})
    return {**hours, "time_zone": rule.data["time_zone"]}


def _market_name(inquiry: Inquiry) -> str | None:
    market = inquiry.subject.listing.get("cash_market")
    rule = inquiry.find("cash-markets") if market else None
    if rule and key(rule.row["cash_market"]) != key(market or ""):
        inquiry.note(f"{rule.number} gives {rule.row['cash_market']} for the group, but the product has {market}.")
        return None
    return rule.row["name"] if rule else None


def contract(inquiry: Inquiry) -> Answer:
    subject, listing = inquiry.subject, inquiry.subject.listing
    for provision in subject.listed_in:
        inquiry.cite(provision)
    terms = {
        "product": subject.name,
        "name": listing["name"],
        "group": subject.group,
        "underlying": listing.get("underlying"),
        "contract_size": listing.get("contract_size"),
        "max_term_months": listing.get("max_term_months"),
        **tick_of(inquiry),
        "cash_market": listing.get("cash_market"),
        "cash_market_name": _market_name(inquiry),
        "trading_hours": _hours(inquiry),
    }
    if lacking := [name for name in ("contract_size", "tick", "tick_value", "trading_hours") if terms[name] is None]:
        inquiry.note(f"Not on record for {subject.name}: {listed(lacking).replace('_', ' ')}.")
    return inquiry.conclude("contract", terms, f"{subject.name}: {listing['name']} ({subject.product_class}).")
