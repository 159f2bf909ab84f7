from datetime import date

import pytest

from rulestore.errors import InputError, NotOnRecordError


def days(text):
    return [date.fromisoformat(part) for part in text.split()]


def day(text):
    return text and date.fromisoformat(text)


@pytest.mark.parametrize(
    ("group", "month", "dividend", "last", "close", "expires"),
    [
        ("DE11", "2019-04", None, "2019-04-18", "17:31", "2019-04-23"),
        ("DE11", "2015-06", None, "2015-06-19", "17:31", "2015-06-22"),
        ("DE11", "2015-06", "2015-06-19", "2015-06-18", "17:31", "2015-06-22"),
        ("DE12", "2019-04", "2019-04-18", "2019-04-17", "17:31", "2019-04-23"),
        ("DE11", "2015-06", "2015-06-18", "2015-06-19", "17:31", "2015-06-22"),
        ("FR11", "2015-06", "2015-06-19", "2015-06-19", "17:34", "2015-06-22"),
        ("IT11", "2015-06", None, "2015-06-18", "17:35", "2015-06-19"),
        ("IT12", "2019-04", None, "2019-04-18", "17:35", "2019-04-23"),
        ("IT11", "2015-05", None, "2015-05-14", "17:35", "2015-05-15"),
        ("GB11", "2015-06", None, "2015-06-19", "17:30", "2015-06-22"),
    ],
)
def test_the_last_trading_day_of_stock_options(rules, group, month, dividend, last, close, expires):
    answer = rules.last_trading_day(group=group, month=month, dividend_day=dividend)
    assert answer.value == day(last)
    assert answer.details == {"close_of_trading": close, "time_zone": "CET", "expiration_day": day(expires)}


@pytest.mark.parametrize(
    ("product", "month", "last"),
    [
        ("OGBL", "2016-06", "2016-05-26"),  # Memorial Day leaves one joint day.
        ("OGBL", "2015-09", "2015-08-21"),  # The 28th is followed by one day: back a week.
        ("OGBL", "2016-01", "2015-12-23"),  # The Friday is Christmas Day, and the 24th is closed.
        ("OGBL", "2020-01", "2019-12-20"),
        ("OGBL", "2016-04", "2016-03-24"),  # Good Friday.
        ("OGB2", "2015-06", "2015-06-12"),
        ("OGB4", "2015-06", None),
        ("OGB5", "2015-06", None),
        ("OGB5", "2015-07", "2015-07-31"),
        ("OEU3", "2015-06", "2015-06-15"),
        ("OEM1", "2017-04", "2017-04-13"),  # Two exchange days back cross Easter.
    ],
)
def test_the_last_trading_day_of_options_on_futures(rules, product, month, last):
    assert rules.at("2015-06-03").last_trading_day(product=product, month=month).value == day(last)


def test_the_week_back_reading_is_passed_on(rules):
    answer = rules.at("2015-06-03").last_trading_day(product="OGBL", month="2015-09")
    assert any(note.startswith("2.3.6") and "back a week" in note for note in answer.notes)
    assert answer.details == {"close_of_trading": "17:15", "time_zone": "CET", "expiration_day": None}


@pytest.mark.parametrize("product", ["OGBL", "OGB1"])
@pytest.mark.parametrize(
    ("week_of", "last"),
    [
        *(("2015-06-01", "2015-06-05"), ("2015-06-14", "2015-06-12"), ("2015-06-19", "2015-06-19")),
        ("2015-06-26", None),
        ("2015-07-03", "2015-07-02"),  # Independence Day, observed.
        ("2020-05-01", "2020-05-04"),  # The day before is in April.
        ("2015-12-25", None),
        ("2016-12-30", None),
        ("2019-12-27", None),
        ("2016-01-01", "2016-01-04"),
    ],
)
def test_weekly_bund_options(rules, product, week_of, last):
    assert rules.at("2015-06-03").last_trading_day(product=product, week_of=week_of).value == day(last)


def test_doubtful_weeks_say_why(rules):
    launch = rules.at("2015-04-20")
    assert launch.last_trading_day(product="OGB1", week_of="2015-06-05").certainty == "confirmed"
    new_year = launch.last_trading_day(product="OGB1", week_of="2016-01-01")
    assert (new_year.certainty, "can also be read" in new_year.notes[0]) == ("presumed", True)
    assert "same week" in launch.last_trading_day(product="OGBL", week_of="2016-05-27").notes[0]
    assert "trades as OGB2" in launch.last_trading_day(product="OGB1", week_of="2015-06-12").notes[0]
    early = launch.last_trading_day(product="OGBL", week_of="2012-06-08")
    assert (early.certainty, "ask with --on" in early.notes[0]) == ("presumed", True)


@pytest.mark.parametrize(
    ("on", "subject"),
    [("2015-04-19", {"product": "OGBL"}), ("2015-06-03", {"product": "OGBM"}), ("2015-06-03", {"group": "DE11"})],
)
def test_no_other_weekly_series_exist(rules, on, subject):
    answer = rules.at(on).last_trading_day(**subject, week_of="2015-06-12")
    assert answer.value is None
    assert answer.provisions


FRONT = "2015-06-19 2015-07-17 2015-08-21 "
YEAR = FRONT + "2015-09-18 2015-12-18 2016-03-18 "
BONDS = "2015-06-26 2015-07-24 2015-08-21 2015-11-20"
MID_CURVE = "2015-06-15 2015-07-13 2015-08-17 2015-09-14 2015-10-19 2015-11-16 2015-12-14 2016-03-14 "


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        *(({"product": product}, BONDS) for product in ("OGBL", "OGBM", "OGBS", "OOAT")),
        ({"product": "OEM1"}, MID_CURVE),
        ({"product": "OEU3"}, MID_CURVE + "2016-06-13 2016-09-19 2016-12-19 2017-03-13"),
        ({"product": "OGB1"}, "2015-06-05 2015-06-12 2015-06-19 2015-07-02"),
        ({"product": "OGBL", "cycle": "weekly"}, "2015-06-05 2015-06-12 2015-06-19 2015-07-02"),
        ({"group": "GB11", "max_term": 24}, YEAR + "2016-06-17 2016-12-16"),
        ({"product": "VOD"}, YEAR + "2016-06-17 2016-12-16"),
        ({"group": "ES11", "max_term": 12}, YEAR),
        ({"group": "NL11", "max_term": 60}, YEAR + "2016-06-17 2016-12-16 2017-06-16 2017-12-15 2018-12-21 2019-12-20"),
        (
            {"group": "ES11", "max_term": 60},
            YEAR + "2016-06-17 2016-09-16 2016-12-16 2017-03-17 2017-06-16 2017-09-15 2017-12-15 2018-12-21 2019-12-20",
        ),
        (
            {"group": "NL11", "cycle": "old"},
            FRONT + "2015-10-16 2016-01-15 2016-04-15 2016-10-21 2017-10-20 2018-10-19 2019-10-18",
        ),
        ({"group": "DE11", "cycle": "lepo"}, "2015-06-19 2015-09-18 2015-12-18"),
        ({"group": "NL11", "cycle": "LEPO"}, "2015-06-19 2015-07-17 2015-09-18 2015-10-16 2015-12-18"),
    ],
)
def test_series_open_on_3_june_2015(rules, arguments, expected):
    assert rules.at("2015-06-03").expiries(**arguments).value == days(expected)


def test_a_series_is_open_through_its_last_trading_day(rules):
    assert rules.at("2015-06-19").expiries(group="DE11", max_term=12).value == days(YEAR)
    assert rules.at("2015-06-20").expiries(group="DE11", max_term=12).value == days(YEAR + "2016-06-17")[1:]
    assert rules.at("2020-05-04").expiries(product="OGB1").value[0] == day("2020-05-04")
    assert rules.at("2015-06-06").expiries(product="OGB1").value == days("2015-06-12 2015-06-19 2015-07-02 2015-07-10")


def test_the_mid_curve_cycle_changed_with_034_14(rules):
    before, after = rules.at("2014-03-02"), rules.at("2014-03-03")
    assert before.expiries(product="OEM1").value == days("2014-03-17 2014-06-16 2014-09-15 2014-12-15")
    assert len(after.expiries(product="OEM1").value) == 8
    assert after.last_trading_day(product="OEM1", month="2014-07").value == day("2014-07-14")
    for question in (before.last_trading_day, before.underlying):
        with pytest.raises(NotOnRecordError, match="no July series"):
            question(product="OEM1", month="2014-07")


@pytest.mark.parametrize(
    ("arguments", "error", "said"),
    [
        ({"group": "DE11"}, InputError, "--max-term: 12, 24, 60"),
        ({"group": "DE11", "max_term": 36}, NotOnRecordError, "12, 24, 60"),
        ({"group": "DE11", "cycle": "old"}, NotOnRecordError, "LEPO, standard"),
        ({"product": "OGBM", "cycle": "weekly"}, NotOnRecordError, "cycles: standard"),
        ({"product": "OGB1", "cycle": "standard"}, NotOnRecordError, "cycles: weekly"),
        ({"product": "CONH"}, NotOnRecordError, "No rule on expiries"),
    ],
)
def test_a_cycle_is_never_guessed(rules, arguments, error, said):
    with pytest.raises(error, match=said):
        rules.expiries(**arguments)


@pytest.mark.parametrize(
    ("group", "exercised", "delivered"),
    [
        ("GB11", "2010-03-31", "2010-04-08"),
        ("FI11", "2010-03-31", "2010-04-08"),
        ("FR11", "2010-03-31", "2010-04-07"),
        ("DE11", "2010-03-31", "2010-04-06"),
        ("DE12", "2013-12-23", "2013-12-30"),
        ("DE12", "2013-12-30", "2014-01-03"),
    ],
)
def test_delivery(rules, group, exercised, delivered):
    answer = rules.delivery(group=group, exercised=exercised)
    assert (answer.value, answer.on) == (day(delivered), day(exercised))
    assert any("073/14" in note for note in answer.notes)


def test_delivery_needs_an_exchange_day_and_a_group_of_that_day(rules):
    with pytest.raises(InputError, match="Good Friday"):
        rules.delivery(group="GB11", exercised="2010-04-02")
    with pytest.raises(NotOnRecordError, match="GB11 is not on record on 2009-06-02"):
        rules.delivery(group="GB11", exercised="2009-06-02")


@pytest.mark.parametrize("month", ["1990-01", "2150-01"])
def test_days_are_not_counted_where_holidays_are_unknown(rules, month):
    with pytest.raises(NotOnRecordError, match=f"holidays of {month[:4]}"):
        rules.last_trading_day(group="DE11", month=month)
