import random
from decimal import Decimal as D
from decimal import localcontext

import pytest

from rulestore.errors import InputError, NotOnRecordError


def figures(text):
    return [D(part) for part in text.split()]


@pytest.mark.parametrize(
    ("on", "group", "price", "months", "interval", "number"),
    [
        ("2008-12-21", "NL11", "22", 2, "1.00", "2.6.7(1)"),
        ("2008-12-22", "NL11", "22", 2, "0.50", "2.6.7(3)"),
        ("2010-01-18", "NL12", "22", 2, "0.50", "2.6.7(3)"),
        ("2010-01-18", "DE11", "2.00", 3, "0.05", "2.6.7(1)"),
        ("2010-01-18", "DE11", "2.01", 3, "0.10", "2.6.7(1)"),
        ("2010-01-18", "DE11", "2.00", "3.5", "0.10", "2.6.7(1)"),
        ("2010-01-18", "DE11", "2.00", 12, "0.10", "2.6.7(1)"),
        ("2010-01-18", "DE11", "2.00", 13, "0.20", "2.6.7(1)"),
        ("2010-01-18", "GB11", "1200", 6, "100", "2.6.7(4)"),
        ("2010-01-18", "ES11", "1.00", None, "0.10", "2.6.7(2)"),
        ("2010-01-18", "ES11", "400", 60, "20.00", "2.6.7(2)"),
    ],
)
def test_the_interval_of_a_group(rules, on, group, price, months, interval, number):
    answer = rules.at(on).strike_interval(group=group, price=price, months=months)
    assert (str(answer.value), answer.provisions[0].number) == (interval, number)


@pytest.mark.parametrize(
    ("product", "interval"),
    [("OEU3", "0.125"), ("OEM4", "0.125"), ("OGBS", "0.10"), ("OGBM", "0.25"), ("OOAT", "0.50"), ("ogb3", "0.50")],
)
def test_the_interval_of_an_option_on_a_future(rules, product, interval):
    assert rules.at("2015-06-03").strike_interval(product=product).value == D(interval)


def test_a_stock_product_stands_in_for_its_group(rules):
    answer = rules.at("2010-01-18").strike_interval(product="VOD", price=140, months=2)
    assert (answer.value, answer.certainty) == (5, "confirmed")
    assert [one.number for one in answer.provisions] == ["2.6.7(4)", "Annex B"]


def test_the_52_boundary_follows_the_rule_text_and_says_so(rules):
    answer = rules.at("2015-06-03").strike_interval(group="NL11", price=60, months=24)
    assert answer.value == 8
    assert any("52" in note and "64" in note for note in answer.notes)


def test_certainty_follows_the_provisions(rules):
    def certainty(on):
        return rules.at(on).strike_interval(group="NL11", price=22, months=2).certainty

    days = ("2008-12-22", "2009-06-01", "2010-01-18", "2010-01-19")
    assert [certainty(day) for day in days] == ["confirmed", "presumed", "confirmed", "presumed"]


@pytest.mark.parametrize(
    ("on", "subject", "said"),
    [
        ("2010-01-17", {"group": "GB11"}, "from 2010-01-18"),
        ("2010-01-17", {"product": "VOD"}, "from 2010-01-18"),
        ("2009-06-01", {"group": "NL12"}, "missing"),
        ("2008-12-21", {"group": "ES12"}, "missing"),
        ("2014-03-02", {"product": "OEM2"}, "from 2014-03-03"),
        ("2015-04-19", {"product": "OGB1"}, "from 2015-04-20"),
        ("2015-06-03", {"group": "GB01"}, "Close to it: .*GB11"),
        ("2015-06-03", {"group": "any"}, "not on record"),
        ("2015-06-03", {"group": "VOD"}, "a product of that name"),
        ("2015-06-03", {"product": "CONH"}, "No rule on strike intervals"),
        ("2015-06-03", {"group": "DE01"}, "No rule on strike intervals"),
    ],
)
def test_what_is_not_on_record_does_not_get_the_general_rule(rules, on, subject, said):
    with pytest.raises(NotOnRecordError, match=said):
        rules.at(on).strike_interval(**subject, price=22, months=2)


def test_a_price_between_two_spanish_bands_has_no_interval(rules):
    with pytest.raises(NotOnRecordError, match="4.90 and 5.00"):
        rules.strike_interval(group="ES11", price="4.95")
    assert rules.strike_valid(group="ES11", price="4.95").value is False


@pytest.mark.parametrize(
    ("group", "price", "months", "valid"),
    [
        *(("DE11", "0.15", 3, True), ("DE11", "2.05", 3, False), ("DE11", "100", 12, True), ("DE11", "100", 13, False)),
        *(("NL11", "100", 13, True), ("NL11", "60", 13, False), ("GB11", "50", 13, False), ("ES11", "0.01", 1, False)),
    ],
)
def test_a_valid_strike_is_a_multiple_of_its_own_bands_interval(rules, group, price, months, valid):
    assert rules.strike_valid(group=group, price=price, months=months).value is valid


@pytest.mark.parametrize(
    ("subject", "price", "months", "strikes"),
    [
        ({"group": "DE11"}, "20", 3, "18.5 19 19.5 20 21 22 23"),
        ({"group": "DE11"}, "97", 24, "72 80 88 96 120 140 160"),
        ({"group": "DE11"}, "97", 25, "80 88 96 120 140"),
        ({"group": "NL11"}, "25.2", 3, "23 23.5 24 24.5 25 26 27 28 29"),
        ({"group": "NL11"}, "9.7", 13, "7.2 8 8.8 9.6 10 12 14"),
        ({"group": "ES11"}, "4.97", 3, "4.7 4.8 4.9 5 5.25 5.5 5.75"),
        ({"product": "VOD"}, "98", 3, "92 94 96 98 100 105 110"),
        ({"product": "OGBL"}, "151.1", None, "149 149.5 150 150.5 151 151.5 152 152.5 153"),
    ],
)
def test_admission_strikes_walk_across_band_edges(rules, subject, price, months, strikes):
    assert rules.strikes(**subject, price=price, months=months).value == figures(strikes)


def test_euribor_options_open_with_25_strikes(rules):
    assert rules.strikes(product="OEU3", price="99.99").value == [D("98.5") + D("0.125") * n for n in range(25)]


def test_long_dutch_terms_have_seven_strikes_by_the_cover_letter(rules):
    answer = rules.at("2008-12-22").strikes(group="NL11", price=40, months=36)
    assert len(answer.value) == 7
    assert any("2.6.8(2)" in note and "cover letter" in note for note in answer.notes)


def test_the_bottom_of_the_grid_and_a_tie_are_noted(rules):
    answer = rules.strikes(group="DE11", price="0.075", months=1)
    assert answer.value == figures("0.05 0.10 0.15 0.20 0.25")
    assert "midway" in answer.notes[0]
    assert "only 1 strike below" in answer.notes[1]


@pytest.mark.parametrize("number", ["2.6.7(1)", "2.6.7(2)", "2.6.7(3)", "2.6.7(4)"])
def test_grids_agree_with_trying_every_price(eurex, rules, number):
    data, chance = eurex.get(number).data, random.Random(number)
    group = data.get("groups", ["DE11"])[0]
    unit = D(1) if group == "GB11" else D("0.05")
    grid = rules.strike_grid(group=group)
    for months, term in ((3, 3), (12, 12), (24, "longer")):
        rows = [row for row in data["rows"] if row.get("months_up_to", term) == term]
        prices = [unit * n for n in range(1, 18000)]
        valid = [
            price
            for price in prices
            for row in rows
            if row.get("price_above", 0) < price <= row.get("price_up_to", price) and price >= row.get("price_from", 0)
            if price % row["interval"] == 0
        ]
        assert [price for price in prices if grid.is_valid(price, months)] == valid
        side = 4 if group == "NL11" and months <= 12 else 3
        for price in (D(round(10 ** chance.uniform(0, 4.05))) * unit for _ in range(40)):
            at = valid.index(min(reversed(valid), key=lambda strike: abs(strike - price)))
            expected = valid[max(at - side, 0) : at + side + 1]
            assert rules.strikes(group=group, price=price, months=months).value == expected


def test_a_grid_is_shared_until_a_rule_or_its_certainty_changes(rules):
    first, second, third = (
        rules.at(day).strike_grid(group="nl11") for day in ("2008-12-22", "2009-02-02", "2009-11-02")
    )
    assert second is third
    assert (first.certainty, second.certainty) == ("confirmed", "presumed")
    assert (second.provisions[0].number, second.by_term, second.by_price) == ("2.6.7(3)", True, True)
    assert [second.interval(D(price), 2) for price in ("22", "0", "-1")] == [D("0.50"), None, None]
    with pytest.raises(InputError, match="--months"):
        second.interval(D(22))


def test_the_callers_decimal_precision_changes_nothing(rules):
    with localcontext(prec=2):
        assert rules.strikes(product="OEU3", price="99.874").value[12] == D("99.875")
        assert rules.strike_grid(product="OEU3").is_valid(D("99.875"))


BUND = {"price": "152.1", "listed": "149,149.5,150,150.5,151,151.5,152,152.5,153"}


@pytest.mark.parametrize(
    ("on", "added"), [("2015-06-03", "153.5 154"), ("2015-06-12", "153.5 154"), ("2015-06-15", ""), ("2015-06-26", "")]
)
def test_no_series_is_added_with_under_ten_exchange_days_left(rules, on, added):
    answer = rules.at(on).new_series(product="OGBL", expiry="2015-06-26", **BUND)
    assert answer.value == figures(added)
    assert answer.details == {"missing": figures("153.5 154"), "too_late": not added}
    assert not any("no monthly series" in note for note in answer.notes)


def test_the_ten_days_leave_out_holidays(rules):
    def added(on):
        return rules.at(on).new_series(product="OEU3", price=100, listed=[], expiry="2015-04-13").value

    assert (len(added("2015-03-26")), added("2015-03-27")) == (25, [])


def test_weekly_series_have_no_limit(rules):
    june = rules.at("2015-06-03")
    assert june.new_series(product="OGB1", expiry="2015-06-05", **BUND).value == figures("153.5 154")
    assert june.new_series(product="OGBL", expiry="2015-06-05", weekly=True, **BUND).value == figures("153.5 154")
    monthly = june.new_series(product="OGBL", expiry="2015-06-05", **BUND)
    assert monthly.value == []
    assert "--weekly" in monthly.notes[0]
    with pytest.raises(NotOnRecordError, match="No weekly series"):
        june.new_series(product="OGBM", expiry="2015-06-05", weekly=True, **BUND)


def test_new_series_of_stock_options_are_not_on_record(rules):
    with pytest.raises(NotOnRecordError, match="adding strikes"):
        rules.at("2015-06-03").new_series(group="DE11", months=1, expiry="2015-06-19", **BUND)
