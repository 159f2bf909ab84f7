"""Exercise of an option on a future, and the premium paid over its life."""

from __future__ import annotations

from decimal import Decimal
from itertools import pairwise

from rulestore.errors import InputError, NotOnRecordError
from rulestore.evaluation.answer import Answer, counted, listed
from rulestore.evaluation.inquiry import Inquiry
from rulestore.evaluation.products import tick_of, tidy


def _point(inquiry: Inquiry, given: Decimal | None) -> tuple[Decimal, str]:
    """What a point is worth, and the unit of the amounts. Without a known value they stay in points."""
    tick = tick_of(inquiry)
    held, name = tick["point_value"], inquiry.subject.name
    if held:
        if given and given != held:
            raise InputError(f"--point-value is {given}, but a point of {name} is worth {held} by the record.")
        inquiry.step(f"A point is therefore worth {tick['currency']} {held}.")
        return held, tick["currency"]
    if given:
        inquiry.note(f"The value of a point is not on record for {name}. Amounts use the {given} that was given.")
        return given, "currency units"
    inquiry.note(f"The value of a point is not on record for {name}, so amounts are in points. Give --point-value.")
    return Decimal(1), "points"


def _position(inquiry: Inquiry, option_type: str, party: str) -> str:
    rules = inquiry.prevailing(
        "exercise-terms", lambda row: (row.get("option_type"), row.get("party")) == (option_type, party)
    )
    if not rules:
        raise inquiry.silence("futures positions opened by exercise")
    positions = {rule.row["position"] for rule in rules}
    if len(positions) > 1:
        raise inquiry.conflict(rules)
    places = " and ".join(rule.number + (f" ({rule.row['opened']})" if "opened" in rule.row else "") for rule in rules)
    position: str = positions.pop()
    inquiry.step(f"The {party} of a {option_type} goes {position} the future, by {places}.")
    return position


def exercise(
    inquiry: Inquiry,
    option_type: str,
    strike: Decimal,
    settlement: Decimal | None,
    contracts: int,
    point_value: Decimal | None,
) -> Answer:
    positions = {party: _position(inquiry, option_type, party) for party in ("holder", "writer")}
    cash: dict[str, Decimal | None] = dict.fromkeys(positions)
    unit = None
    summary = f"The holder goes {positions['holder']} and the writer {positions['writer']} "
    summary += f"{counted(contracts, 'future')} at {strike}."
    if settlement is None:
        inquiry.note("For the cash difference, give the future's settlement price with --settlement.")
    else:
        if reference := inquiry.find("reference-price"):
            inquiry.step(f"By {reference.number}, the reference price is the {reference.row['reference_price']}.")
        if rules := inquiry.prevailing("exercise-terms", lambda row: "price_difference" in row):
            inquiry.step(
                f"By {rules[0].number}, its difference from the strike is {rules[0].data['price_difference']}."
            )
        else:
            inquiry.note(
                f"How the first day of the futures position is settled is not on record for {inquiry.subject.name}. "
                "The cash shown is what the position is worth at the settlement price."
            )
        point, unit = _point(inquiry, point_value)
        gain = tidy((settlement - strike) * point * contracts)
        inquiry.step(f"A long position gains ({settlement} - {strike}) x {point} x {contracts} = {gain} {unit}.")
        cash = {party: gain if position == "long" else tidy(-gain) for party, position in positions.items()}
        received = cash["holder"] or Decimal(0)
        summary += f" The holder {'pays' if received < 0 else 'receives'} {abs(received)} {unit}."
    value = {
        party: {"position": position, "contracts": contracts, "price": strike, "cash": cash[party]}
        for party, position in positions.items()
    }
    return inquiry.conclude("exercise", {**value, "unit": unit}, summary)


def _check_style(inquiry: Inquiry) -> None:
    rules = inquiry.prevailing("premium-terms")
    if not rules:
        raise inquiry.silence("the premium")
    styles = {rule.data["style"] for rule in rules}
    if len(styles) > 1:
        raise inquiry.conflict(rules)
    numbers = " and ".join(rule.number for rule in rules)
    if styles != {"futures-style"}:
        raise NotOnRecordError(f"By {numbers}, the premium is paid up front: there is no daily or final premium.")
    inquiry.step(f"By {numbers}, the premium is settled daily, with a final payment at exercise or expiry.")
    for rule in rules:
        if "treated_as" in rule.data:
            payment = " ".join(filter(None, [rule.data.get("payment"), "premium"]))
            inquiry.step(f"By {rule.number}, the {payment} counts as {rule.data['treated_as']}.")
    if all("defined_in" in rule.data for rule in rules):
        elsewhere = listed(dict.fromkeys(rule.data["defined_in"] for rule in rules))
        inquiry.doubt(
            f"The amounts are set by {elsewhere}, for which the record holds no terms. They are computed as for any "
            "futures-style option."
        )
    if margin := inquiry.find("margin-terms"):
        inquiry.step(
            f"By {margin.number}, {listed(margin.data['margins'])} is also due ({margin.data['series']} series)."
        )


def premium(
    inquiry: Inquiry, price: Decimal, settlements: list[Decimal], contracts: int, point_value: Decimal | None
) -> Answer:
    """Amounts are the holder's: positive is received. The writer's are the same with the other sign."""
    if not settlements:
        raise InputError("--settlements needs at least one price: that of the day of the trade.")
    _check_style(inquiry)
    point, unit = _point(inquiry, point_value)
    size = point * contracts
    daily = []
    for number, (before, after) in enumerate(pairwise([price, *settlements]), start=1):
        daily.append(tidy((after - before) * size))
        inquiry.step(f"Day {number}: ({after} - {before}) x {point} x {contracts} = {daily[-1]}.")
    final = tidy(-settlements[-1] * size)
    inquiry.step(f"At exercise or expiry the holder pays {settlements[-1]} x {point} x {contracts} = {abs(final)}.")
    total = tidy(sum(daily, final))
    summary = f"The holder pays a final premium of {abs(final)} {unit}, and {abs(total)} {unit} in all."
    return inquiry.conclude("premium", {"daily": daily, "final": final, "total": total, "unit": unit}, summary)
