"""Answers follow the store: new groups, closures and other exchanges need no change of code."""

import ast
import re
from datetime import date
from decimal import Decimal as D
from pathlib import Path

import pytest

from rulestore import evaluation
from rulestore.errors import InputError, NotOnRecordError
from rulestore.evaluation import Rules

STOCKS = "Eurex stock options"


def rule(number, kind, verb="add", **data):
    return {verb: number, "title": kind, "schema": f"{kind}/1", "data": data}


def grid(number, interval, applies_to=STOCKS, **scope):
    rows = [{"interval": D(interval)}]
    return rule(number, "strike-grid", applies_to=applies_to, price_units=["EUR"], rows=rows, **scope)


def period(number, group, days):
    return {"amend": number, "rows": {"add": [{"group": group, "exchange_days": days}]}}


def closure(number, **row):
    return rule(number, "trading-calendar", calendar="XEUR", rows=[row])


def test_a_new_group_with_its_own_grid_and_delivery_period(amended):
    before = amended.store.pinned()
    changes = grid("2.6.7(6)", "0.75", groups=["PT11"]), period("2.6.2(2)", "PT11", 5), period("2.6.3(2)", "PT11", 5)
    rules = amended("2016-03-01", *changes)
    march = rules.at("2016-03-01")
    answer = march.strike_interval(group="PT11", price=22, months=2)
    assert (answer.value, answer.certainty, answer.provisions[0].number) == (D("0.75"), "confirmed", "2.6.7(6)")
    assert march.delivery(group="PT11", exercised="2016-03-01").value == date(2016, 3, 8)
    assert march.strikes(group="PT11", price=3, months=2).value == [D("0.75") * n for n in range(1, 8)]
    assert march.last_trading_day(group="PT11", month="2016-03").value == date(2016, 3, 18)
    assert march.strike_interval(group="DE11", price=22, months=2).value == 1
    assert march.last_trading_day(group="PT11", month="2016-01").notes[0].startswith("2016-01-15 is before")
    unaware = Rules(amended.store, "2016-03-01", known_at=f"entry:{before.entry}")
    for earlier in (rules.at("2016-02-29"), unaware, Rules(before, "2016-03-01")):
        with pytest.raises(NotOnRecordError, match="PT11 is not on record"):
            earlier.strike_interval(group="PT11", price=22, months=2)


def test_the_code_names_no_provision_group_or_product():
    named = re.compile(r"\b\d\.\d+\.\d+|\bAnnex\b|\b[A-Z]{2}[01]\d\b|\b(OGB|OEM|OEU|FEU|FGB)\w|LEPO")
    for path in Path(evaluation.__file__).parent.glob("*.py"):
        # The table of questions shows examples in its help, and computes nothing.
        if path.name != "questions.py":
            assert not named.search(ast.unparse(ast.parse(path.read_text(encoding="utf-8")))), path.name


def test_a_renumbered_rule_is_still_found_and_a_repealed_one_is_not(amended):
    amended("2016-01-01", {"renumber": "2.6.7", "to": "9.1"})
    rules = amended("2017-01-01", {"repeal": "9.1(4)"})
    answer = rules.at("2016-06-01").strike_interval(product="VOD", price=1200, months=6)
    assert (answer.value, answer.provisions[0].number) == (100, "9.1(4)")
    fallen = rules.at("2017-01-01").strike_interval(product="VOD", price=1200, months=6)
    assert (fallen.value, fallen.certainty) == (40, "presumed")
    assert "quoted in GBX" in fallen.notes[0]


def test_a_products_rule_prevails_and_equal_rules_are_not_chosen_between(amended):
    rules = amended("2016-01-01", grid("9.1", "7", products=["VOD"]), grid("9.2", "3", groups=["GB11"]))
    assert rules.strike_interval(product="VOD").value == 7
    with pytest.raises(NotOnRecordError, match=r"2\.6\.7\(4\).*9\.2|9\.2.*2\.6\.7\(4\)"):
        rules.strike_interval(product="BPE", price=100, months=1)


def test_calls_and_puts_that_differ_need_a_choice(amended):
    rules = amended("2016-01-01", period("2.6.2(2)", "FR11", 1))
    with pytest.raises(InputError, match="--option-type"):
        rules.delivery(group="FR11", exercised="2016-03-01")
    days = [rules.delivery(group="FR11", exercised="2016-03-01", option_type=kind).value for kind in ("call", "put")]
    assert days == [date(2016, 3, 2), date(2016, 3, 4)]


def test_a_group_that_gained_a_rule_in_a_gap_is_doubted_there(amended):
    amended("2016-01-01", grid("9.1", "3", groups=["AT11"]), grid("9.2", "9", groups=["PT11"]))
    rules = amended("2018-01-01", {"attest": "9.1", "data": {"groups": ["AT11", "FR11"]}})
    answer = rules.at("2017-01-01").strike_interval(group="FR11", price=22, months=2)
    assert (answer.value, answer.certainty) == (1, "presumed")
    assert "9.1 came to name FR11" in answer.notes[0]
    assert rules.at("2018-01-01").strike_interval(group="FR11").value == 3


def test_a_closure_for_all_products(amended):
    rules = amended("2015-06-01", closure("9.1", date="2015-06-19", reason="Outage"))
    answer = rules.at("2015-06-03").last_trading_day(group="FR11", month="2015-06")
    assert (answer.value, answer.details["expiration_day"]) == (date(2015, 6, 18), date(2015, 6, 22))
    assert "9.1" in [one.number for one in answer.provisions]
    assert rules.at("2015-06-03").last_trading_day(product="OGBL", week_of="2015-06-19").value == date(2015, 6, 18)
    assert rules.delivery(group="DE11", exercised="2015-06-17").value == date(2015, 6, 22)
    assert "9.1" not in [one.number for one in rules.last_trading_day(group="FR11", month="2015-07").provisions]


def test_a_closure_for_one_group(amended):
    rules = amended("2015-06-01", closure("9.1", date="2015-06-19", group="GB11"))
    assert rules.at("2015-06-03").expiries(product="VOD").value[0] == date(2015, 6, 18)
    assert rules.at("2015-06-03").expiries(group="FR11", max_term=12).value[0] == date(2015, 6, 19)


def test_a_closure_that_takes_effect_on_its_own_day(amended):
    rules = amended("2015-06-19", closure("9.1", date="2015-06-19"))
    assert rules.delivery(group="DE11", exercised="2015-06-17").value == date(2015, 6, 22)
    as_then = rules.at("2015-06-17").delivery(group="DE11", exercised="2015-06-17")
    assert as_then.value == date(2015, 6, 19)
    assert "9.1 closes 2015-06-19" in as_then.notes[0]


def test_a_day_without_a_fixing_ends_trading_earlier(amended):
    rules = amended("2015-06-01", rule("9.1", "trading-calendar", calendar="TARGET", rows=[{"date": "2015-06-15"}]))
    assert rules.last_trading_day(product="OEU3", month="2015-06").value == date(2015, 6, 12)


def acme(calendar="ACME", **row):
    row = {"series": "monthly", "which": "last", "weekday": "Thursday", "if_closed": "day after", **row}
    breaks = {"break_from": "12-24", "break_to": "01-02"}
    return rule("1", "last-trading-day", applies_to="Acme", groups=["DE11"], calendar=calendar, rows=[row], **breaks)


def test_another_exchange_with_its_own_calendar(amended):
    calendar = rule("2", "trading-calendar", calendar="ACME", holidays_of="US", closed_every_year=["11-25"])
    rules = amended("2016-01-01", acme(in_break="week before"), calendar, rulebook="acme")
    with pytest.raises(InputError, match="--rulebook"):
        rules.last_trading_day(group="DE11", month="2016-11")
    own = Rules(amended.store, rulebook="acme")
    assert own.last_trading_day(group="DE11", month="2016-11").value == date(2016, 11, 28)
    assert own.last_trading_day(group="DE11", month="2016-12").value == date(2016, 12, 22)
    with pytest.raises(NotOnRecordError, match="strike intervals"):
        own.strike_interval(group="DE11", price=22, months=2)
    eurex = Rules(amended.store, rulebook="eurex-contract-specs")
    assert eurex.last_trading_day(group="DE11", month="2016-11").value == date(2016, 11, 18)


@pytest.mark.parametrize("calendar", ["NOWHERE", "utils"])
def test_an_unknown_calendar_is_named(amended, calendar):
    amended("2016-01-01", acme(calendar), rulebook="acme")
    with pytest.raises(NotOnRecordError, match="is unknown"):
        Rules(amended.store, rulebook="acme").last_trading_day(group="DE11", month="2016-11")


def test_a_rule_under_a_later_schema_is_not_passed_over(amended):
    amended.store.add_schema("strike-grid/2", {"type": "object"})
    data = {"applies_to": STOCKS, "rows": "see the notice"}
    rules = amended("2016-01-01", {"add": "9.1", "title": "A new form", "schema": "strike-grid/2", "data": data})
    with pytest.raises(NotOnRecordError, match="strike-grid/2"):
        rules.strike_interval(group="DE11", price=22, months=2)
    assert rules.strike_interval(product="OGBL").value == D("0.50")
