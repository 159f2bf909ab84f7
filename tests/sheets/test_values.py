from datetime import date

import pytest

from rulestore.errors import InputError
from rulestore.sheets.cells import CellError
from rulestore.sheets.days import Days
from rulestore.sheets.figures import Figures
from rulestore.sheets.reading import Sheet


@pytest.fixture
def column(tmp_path):
    def make(*cells, separator=";"):
        path = tmp_path / "values.csv"
        path.write_text(f"value{separator}x\n" + "".join(f'"{cell}"{separator}x\n' for cell in cells), "utf-8")
        return Sheet(path, ["value", "x"])

    return make


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("12", "12"),
        ("0.50", "0.50"),
        ("0,50", "0.50"),
        ("0,125", "0.125"),
        ("1234,567", "1234.567"),
        (".5", "0.5"),
        ("1,234.5", "1234.5"),
        ("1.234,5", "1234.5"),
        ("1,000,000", "1000000"),
        ("1.000.000", "1000000"),
        ("1\u00a0234,5", "1234.5"),
        ("1\u202f000", "1000"),
        ("1\u2019234.5", "1234.5"),
        ("\u22122,5", "-2.5"),
        ("2.5E-01", "0.25"),
        ("1E+03", "1000"),
        ("\uff11\uff12", "12"),
    ],
)
def test_a_figure_with_one_reading(column, cell, expected):
    assert str(Figures(column(cell), [0], None).read(cell)) == expected


@pytest.mark.parametrize(
    "cell", ["", "n/a", "NaN", "inf", "1,23,4", "1.2.3", "12 EUR", "5%", "(5)", "10²", "1_0", "1e999"]
)
def test_what_is_not_a_figure_is_not_read_as_one(column, cell):
    with pytest.raises(CellError):
        Figures(column(cell), [0], None).read(cell)


@pytest.mark.parametrize("others", [(), ("12",), ("0,5", "0.5")])
def test_a_thousand_or_one_is_never_guessed(column, others):
    with pytest.raises(CellError, match=r"'1,000' could be 1000 \(--decimal point\) or 1 \(--decimal comma\)"):
        Figures(column("1,000", *others), [0], None).read("1,000")


@pytest.mark.parametrize(("other", "expected"), [("0.5", 1000), ("0,5", 1)])
def test_another_figure_settles_it_and_is_cited(column, other, expected):
    sheet = column("1,000", other)
    assert Figures(sheet, [0], None).read("1,000") == expected
    assert f"values.csv:3: '{other}' has a decimal" in sheet.warnings[0]


def test_the_option_settles_it_and_is_held_to(column):
    figures = Figures(column("1.000", "0.5"), [0], "comma")
    assert figures.read("1.000") == 1000
    with pytest.raises(CellError, match="not a number with a decimal comma"):
        figures.read("0.5")


def test_a_point_in_a_comma_separated_file_is_decimal_unless_a_count_is_wanted(column):
    sheet = column("97.125", separator=",")
    figures = Figures(sheet, [0], None)
    assert str(figures.read("97.125")) == "97.125"
    assert "'97.125' was read as 97.125" in sheet.warnings[0]
    with pytest.raises(CellError, match="could be"):
        figures.read("1.000", whole=True)


@pytest.mark.parametrize(
    "cell",
    [
        *("2008-12-03", "2008/12/03", "20081203", "2008-12-3", "03.12.2008", "3.12.2008 17:30", " 2008-12-03 "),
        *("3 Dec 2008", "03-DEC-2008", "December 3, 2008", "3rd December 2008", "2008-12-03T23:59:59.123456789"),
        *("2008-12-03 9:05 PM", "20081203-17:30:00.250"),
    ],
)
def test_a_date_with_one_reading(column, cell):
    days = Days(column(cell), [0], None, None)
    assert days.read(cell) == days.read(days.without_times([cell])[0]) == date(2008, 12, 3)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("03/12/2008", "--date-order dmy"),
        ("39785", "serial number"),
        ("03.12.08", "four-digit year"),
        ("2009-02-29", "not a day of the calendar"),
        ("2008-12-03 25:00", "not a date"),
        ("2008-12", "not a date"),
        ("today", "not a date"),
        ("", "is empty"),
    ],
)
def test_a_doubtful_date_is_refused(column, cell, message):
    days = Days(column(cell), [0], None, None)
    with pytest.raises(CellError, match=message):
        days.read(days.without_times([cell])[0])


def test_other_dates_or_the_option_settle_the_order(column):
    assert Days(column("03/12/2008", "22/12/2008"), [0], None, None).read("03/12/2008") == date(2008, 12, 3)
    assert Days(column("03/12/2008", "12/22/2008"), [0], None, None).read("03/12/2008") == date(2008, 3, 12)
    assert Days(column("03/12/2008"), [0], "mdy", None).read("03/12/2008") == date(2008, 3, 12)
    with pytest.raises(CellError, match="Say which"):
        Days(column("03/12/2008", "22/12/2008", "12/22/2008"), [0], None, None).read("03/12/2008")


@pytest.mark.parametrize("cell", ["2008-12-21T23:30:00Z", "2008-12-21 18:30-0500", "21.12.2008 11:30 pm UTC"])
def test_an_instant_falls_on_its_day_in_the_named_zone(column, cell):
    days = Days(column(cell), [0], None, "Europe/Berlin")
    assert days.read(cell) == days.read(days.without_times([cell])[0]) == date(2008, 12, 22)
    sheet = column(cell)
    assert Days(sheet, [0], None, None).read(cell) == date(2008, 12, 21)
    assert "--timezone" in sheet.warnings[0]


def test_an_unknown_zone_is_refused(column):
    with pytest.raises(InputError, match="not a time zone"):
        Days(column("x"), [0], None, "Frankfurt")
