from decimal import Decimal as D

import pytest

from rulestore.errors import InputError, NotOnRecordError


@pytest.mark.parametrize(
    ("product", "month", "future", "due"),
    [
        *(("OEM2", "2015-07", "FEU3", "2017-09"), ("OEM1", "2015-12", "FEU3", "2016-12")),
        *(("OEU3", "2015-10", "FEU3", "2015-12"), ("OEU3", "2015-06", "FEU3", "2015-06")),
        *(("OGBL", "2016-01", "FGBL", "2016-03"), ("OOAT", "2015-09", "FOAT", "2015-09")),
    ],
)
def test_the_underlying_future(rules, product, month, future, due):
    assert rules.underlying(product=product, month=month).value == {"product": future, "month": due}


def test_the_circulars_own_examples_come_out(eurex, rules):
    months = {"March": 3, "April": 4, "June": 6, "September": 9, "December": 12}
    examples = eurex.get("2.2.1").data["rows"]
    assert len(examples) == 8
    for row in examples:
        answer = rules.underlying(product=row["product"], month=f"2015-{months[row['option_month']]:02}")
        assert answer.value["month"] == f"{2015 + row['years_ahead']}-{months[row['future_month']]:02}"


def test_the_future_of_a_weekly_series_is_only_presumed(rules):
    launch = rules.at("2015-04-20")
    assert launch.underlying(product="OGBL", month="2015-07").certainty == "confirmed"
    assert launch.underlying(product="OGB1", month="2015-07").certainty == "presumed"


@pytest.mark.parametrize("product", ["OGB4", "OGB5"])
def test_a_weekly_series_that_does_not_exist_delivers_nothing(rules, product):
    # June 2015 has four Fridays, and the monthly series ends on the fourth.
    with pytest.raises(NotOnRecordError, match="no series in 2015-06"):
        rules.at("2015-06-03").underlying(product=product, month="2015-06")


def test_a_stock_option_has_no_future(rules):
    with pytest.raises(NotOnRecordError, match="not on a future"):
        rules.underlying(product="VOD", month="2015-07")


def test_a_british_contract(rules):
    answer = rules.at("2010-01-18").contract(product="vod")
    assert answer.value == {
        "product": "VOD",
        "name": "VODAFONE GROUP PLC",
        "group": "GB11",
        "underlying": None,
        "max_term_months": 24,
        "contract_size": 1000,
        "tick": D("0.25"),
        "tick_value": 250,
        "point_value": 1000,
        "currency": "GBX",
        "cash_market": "XLON",
        "cash_market_name": "London Stock Exchange",
        "trading_hours": {
            "pre_trading": "07:30-09:00",
            "continuous": "09:00-17:30",
            "post_trading": "17:30-19:00",
            "block_trading": "09:00-19:00",
            "last_day_close": "17:30",
            "exercise_until": "19:30",
            "time_zone": "CET",
        },
    }
    assert any("GB01" in note for note in answer.notes)


@pytest.mark.parametrize(
    ("product", "tick", "value"),
    [
        *(("OEM3", "0.005", "12.50"), ("OGBS", "0.005", "5"), ("OGB2", "0.01", "10")),
        *(("CONH", "0.001", "0.10"), ("CR5H", "0.0001", "0.10")),
    ],
)
def test_other_contracts_say_what_the_record_lacks(rules, product, tick, value):
    answer = rules.contract(product=product)
    assert [str(answer.value[name]) for name in ("tick", "tick_value", "currency")] == [tick, value, "EUR"]
    assert answer.value["trading_hours"] is None
    assert "trading hours" in answer.notes[0]


@pytest.mark.parametrize(
    ("product", "kind", "strike", "settlement", "holder", "writer", "cash"),
    [
        ("OGBL", "call", "150", "151.25", "long", "short", "3750"),
        ("OGBL", "put", "150", "151.25", "short", "long", "-3750"),
        ("OEU3", "PUT", "100", "99.995", "short", "long", "37.50"),
        ("OEU3", "call", "100", "100", "long", "short", "0"),
    ],
)
def test_exercise(rules, product, kind, strike, settlement, holder, writer, cash):
    value = rules.exercise(product=product, option_type=kind, strike=strike, settlement=settlement, contracts=3).value
    assert value["holder"] == {"position": holder, "contracts": 3, "price": D(strike), "cash": D(cash)}
    assert value["writer"] == {"position": writer, "contracts": 3, "price": D(strike), "cash": -D(cash)}
    assert (value["unit"], str(value["holder"]["cash"])) == ("EUR", cash)


def test_index_dividend_options_are_cleared_from_094_23(rules):
    put = {"product_class": "index dividend", "option_type": "put", "strike": 150, "settlement": "147.5"}
    answer = rules.at("2024-02-05").exercise(**put)
    assert (answer.value["holder"]["cash"], answer.value["unit"], answer.certainty) == (D("2.5"), "points", "confirmed")
    assert [one.number for one in answer.provisions] == ["3.15.4(3)", "3.15.4(4)", "3.1(5)", "3.15.5(2)"]
    assert rules.at("2024-02-05").exercise(**put, point_value=100).value["writer"]["cash"] == -250
    with pytest.raises(NotOnRecordError, match="from 2024-02-05"):
        rules.at("2024-02-04").exercise(**put)


def test_premium_adds_up_to_the_price_paid(rules):
    answer = rules.at("2014-03-03").premium(
        product="OEM2", price="0.100", settlements="0.110,0.095,0.120", contracts=10
    )
    assert answer.value == {"daily": [250, -375, 625], "final": -3000, "total": -2500, "unit": "EUR"}
    assert answer.certainty == "confirmed"
    worthless = rules.premium(product="OEU3", price="0.005", settlements=[0]).value
    assert (worthless["daily"], str(worthless["final"])) == ([D("-12.50")], "0")


def test_the_index_dividend_premium_rests_on_a_provision_that_is_not_on_record(rules):
    answer = rules.at("2024-02-05").premium(product_class="dividend", price=2, settlements=[3], point_value=100)
    assert (answer.value["daily"], answer.value["final"], answer.certainty) == ([100], -300, "presumed")
    assert "2.15.4" in answer.notes[0]
    assert any("Initial Margin" in step for step in answer.steps)


def test_clearing_is_not_borrowed_from_another_class(rules):
    with pytest.raises(NotOnRecordError, match="premium"):
        rules.premium(product="OGBL", price=1, settlements=[1])
    with pytest.raises(NotOnRecordError, match="futures positions"):
        rules.exercise(product="VOD", option_type="call", strike=100)
    with pytest.raises(InputError, match="several classes"):
        rules.exercise(product_class="options", option_type="call", strike=100)
    with pytest.raises(InputError, match="worth 1000"):
        rules.exercise(product="OGBL", option_type="call", strike=100, settlement=101, point_value=5)
