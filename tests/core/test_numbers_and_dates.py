from datetime import UTC, date, datetime
from random import Random

import pytest

from rulestore import InputError
from rulestore.model import numbers
from rulestore.model.dates import parse_date, parse_known_at
from rulestore.model.words import changed_words


@pytest.mark.parametrize(
    "text",
    [
        "2008-12-22",
        "22.12.2008",
        "2008/12/22",
        "22 Dec 2008",
        "December 22, 2008",
        " 22  DECEMBER 2008",
        "Dec. 22nd, 2008",
        "22-Dec-2008",
    ],
)
def test_dates_as_people_write_them(text):
    assert parse_date(text) == date(2008, 12, 22)


def test_dots_put_the_day_first():
    assert parse_date("03.12.2008") == parse_date("3.12.2008") == date(2008, 12, 3)


@pytest.mark.parametrize(
    "text, reason",
    [
        ("03/12/2008", "ambiguous"),
        ("2008", "only a year"),
        ("December 2008", "only a month"),
        ("2008-12", "only a month"),
        ("22.12.08", "two-digit year"),
        ("2008-02-30", "not a day in the calendar"),
        ("2008-12-22T10:00", "time of day"),
        ("today", "questions only"),
        ("now", "not a date"),
        ("12:30", "not a date"),
        ("22 Dec 08", "not a date"),
        ("", "not a date"),
    ],
)
def test_what_names_no_single_day_is_refused_with_the_reason(text, reason):
    with pytest.raises(InputError, match=reason):
        parse_date(text)


@pytest.mark.parametrize(
    "given, point",
    [
        ("entry:12", 12),
        ("2024-03-01", "2024-03-01T23:59:59.999999Z"),
        ("2024-03-01T12:00:00+02:00", "2024-03-01T10:00:00.000000Z"),
        ("2024-03-01 12:00", "2024-03-01T12:00:00.000000Z"),
        (datetime(2024, 3, 1, 12, tzinfo=UTC), "2024-03-01T12:00:00.000000Z"),
    ],
)
def test_points_in_recorded_time(given, point):
    assert parse_known_at(given) == point


@pytest.mark.parametrize(
    "given", ["entry:-1", "entry:x", "2024-03-01T25:00", datetime(2024, 3, 1), "0001-01-01T00:00+02"]
)
def test_bad_points_in_recorded_time(given):
    with pytest.raises(InputError):
        parse_known_at(given)


@pytest.mark.parametrize(
    "one, other",
    [("2.6.7 (3)", "2.6.7(3)"), ("annex  b", "Annex B"), ("§12", "§ 12"), ("art 7A", "Art. 7a"), ("4.", "4")],
)
def test_numbers_match_without_case_or_spacing(one, other):
    assert numbers.key(one) == numbers.key(other)


@pytest.mark.parametrize(
    "number, parent",
    [("2.6.7(3)", "2.6.7"), ("2.10", "2"), ("2", None), ("Art. 7a", None), ("Art. 7(1)", "Art. 7"), ("B (x.y)", "B")],
)
def test_the_parent_follows_from_the_number(number, parent):
    assert numbers.parent_of(number) == parent
    assert numbers.ancestors(numbers.key(number))[:1] == ((numbers.key(parent),) if parent else ())


def test_natural_order():
    ordered = ["2", "2(2)", "2(10)", "2(a)", "2(a)(v)", "2(a)(ix)", "2(h)", "2(i)", "2(z)", "2(aa)", "2.1", "2.6.9"]
    ordered += ["2.6.10", "2a", "10", "Annex A", "Annex B", "Annex B (cash markets)", "Annex C", "Part V", "Part IX"]
    assert sorted(Random(0).sample(ordered, len(ordered)), key=numbers.sort_key) == ordered


def test_a_figure_changes_as_one_word():
    assert changed_words("It costs EUR 1,000.50, net.", "It costs EUR 1,200.50, net.") == (
        ("same", "It costs EUR "),
        ("removed", "1,000.50"),
        ("added", "1,200.50"),
        ("same", ", net."),
    )


def test_the_runs_of_a_word_diff_spell_both_texts():
    random = Random(1)
    for _ in range(300):
        old, new = ("".join(random.choices(["a", "fee", "1.5", " ", " ", "\n", ",", "|"], k=20)) for _ in range(2))
        runs = changed_words(old, new)
        assert "".join(text for kind, text in runs if kind != "added") == old
        assert "".join(text for kind, text in runs if kind != "removed") == new
