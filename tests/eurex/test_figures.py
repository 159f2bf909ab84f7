"""The record's figures against the circulars, which are parsed here without the help of any project code."""

import re
from decimal import Decimal

import pytest

DUTCH, BRITISH = "dutch-strikes-293-08", "british-options-gb11"
EURIBOR, BUND = "euribor-mid-curve-034-14", "weekly-bund-options-046-15"
WORDS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7, "nine": 9, "ten": 10}
WORDS |= {"twelve": 12, "twenty-five": 25, "second": 2, "third": 3, "fourth": 4}
FIGURE = r"\d[\d,]*(?:\.\d+)?"


@pytest.fixture
def source(shared):
    def passage(name, start, end=None):
        text = (shared / "circulars" / f"{name}.txt").read_text(encoding="utf-8")
        text = re.sub(r"</?u>|\$", "", text).replace("\\leq", "≤")
        text = text[text.index(start) :]
        return text[: text.index(end, 1)] if end else text

    return passage


def figure(text):
    return Decimal(text.replace(",", "")) if text else None


def flat(text):
    return " ".join(text.split())


def word_before(pattern, text):
    return [WORDS[word.lower()] for word in re.findall(rf"(?i)\b({'|'.join(WORDS)}) {pattern}", flat(text))]


def printed_bands(text):
    """(above, from, up to, interval) of each band, by the column of the table in which it stands."""
    columns = {}
    for line in text.splitlines():
        band, column = None, 0
        for cell in line.split("\t") if "\t" in line else ():
            if edges := re.match(rf"(?:Up to )?(?:({FIGURE}) (<|≤) )?EP(?: ≤ ({FIGURE}))?", cell):
                low, sign, high = edges.groups()
                band = (figure(low) if sign == "<" else None, figure(low) if sign == "≤" else None, figure(high))
            elif band and re.fullmatch(FIGURE, cell):
                columns.setdefault(column, []).append((*band, figure(cell)))
                column += 1
    return list(columns.values())


def recorded_bands(provision):
    terms = {}
    for row in provision.data["rows"]:
        cells = tuple(row.get(name) for name in ("price_above", "price_from", "price_up_to", "interval"))
        terms.setdefault(row.get("months_up_to"), []).append(cells)
    assert list(terms) in ([None], [3, 12, "longer"])
    return list(terms.values())


@pytest.mark.parametrize(
    ("name", "start", "end", "number", "on", "count"),
    [
        (DUTCH, "2.6.7 Exercise", "- (2)", "2.6.7(1)", "2008-12-21", 27),
        (DUTCH, "2.6.7 Exercise", "- (2)", "2.6.7(1)", "2008-12-22", 27),
        (DUTCH, "- (2)", "- (3)", "2.6.7(2)", "2008-12-22", 9),
        (BRITISH, "2.6.7 Exercise", "- (2)", "2.6.7(1)", "2010-01-18", 27),
        (BRITISH, "0.05 ≤ EP", "- (3)", "2.6.7(2)", "2010-01-18", 9),
        (BRITISH, "\n(4) ", "(45)", "2.6.7(4)", "2010-01-18", 24),
    ],
)
def test_grids(eurex, source, name, start, end, number, on, count):
    printed = printed_bands(source(name, start, end))
    assert sum(map(len, printed)) == count
    assert recorded_bands(eurex.get(number, on=on)) == printed


@pytest.mark.parametrize(("name", "end", "on"), [(DUTCH, "(34)", "2008-12-22"), (BRITISH, "\n(4) ", "2010-01-18")])
def test_the_dutch_grid(eurex, source, name, end, on):
    first, middle = printed_bands(source(name, "EP ≤ 5.00", end))
    # The long term's table follows the other two, in the first column.
    assert recorded_bands(eurex.get("2.6.7(3)", on=on)) == [first[:8], middle, first[8:]]


def cells_of(text, width):
    return [cells for line in text.splitlines() if len(cells := [cell for cell in line.split("\t") if cell]) == width]


def test_annex_a(eurex, source):
    columns = ("name", "product", "group", "cash_market", "contract_size", "tick", "currency")
    rows = eurex.get("Annex A", on="2010-01-18").data["rows"]
    printed = cells_of(source(BRITISH, "Annex A in", "Annex B in"), 7)[1:]
    assert sorted([str(row[name]) for name in columns] for row in rows) == sorted(printed)


def test_annex_b(eurex, source):
    columns = ("name", "product", "group", "cash_market", "contract_size", "max_term_months", "tick", "currency")
    rows = eurex.get("Annex B", on="2010-01-18").data["rows"]
    printed = cells_of(source(BRITISH, "Annex B in", "Annex C in").replace("*", ""), 8)[1:]
    assert len(printed) == 30
    assert sorted([str(row[name]) for name in columns] for row in rows) == sorted(printed)


def test_cash_markets(eurex, source):
    printed = {
        group.replace(" ", ""): (market, name.replace(" - ", " "))
        for groups, name, market in cells_of(source(BRITISH, "AT11, AT12", "Annex C in"), 3)
        for group in groups.split(",")
    }
    rows = eurex.get("Annex B (cash markets)", on="2010-01-18").data["rows"]
    assert {row["group"]: row["cash_market"] for row in rows} == {group: pair[0] for group, pair in printed.items()}
    assert all(printed[row["group"]][1].endswith(row["name"]) for row in rows)


def test_trading_hours(eurex, source):
    columns = ("pre_trading", "continuous", "post_trading", "block_trading", "last_day_close", "exercise_until")
    text = source(BRITISH, "BE11, BE12, NL11")
    printed = {
        group: times
        for groups, *times in cells_of(re.sub(r"[ *]", "", text), 7)
        for group in filter(None, groups.split(","))
    }
    data = eurex.get("Annex C", on="2010-01-18").data
    assert {row["group"]: [row[name] for name in columns] for row in data["rows"]} == printed
    post, block = re.findall(r"\* on .* (\S+)", text)
    assert data["last_day_periods"] == [{"group": "RU11", "post_trading": post, "block_trading": block}]


@pytest.mark.parametrize(("number", "end"), [("2.6.2", "2.6.3 Put"), ("2.6.3", "2.6.4 Term")])
def test_delivery_periods(eurex, source, number, end):
    printed = {
        group: days
        for line in source(BRITISH, f"\n{number} ", end).splitlines()
        for days in word_before("Exchange day$", line)
        for group in re.findall(r"[A-Z]{2}\d\d", line) or ["any"]
    }
    rows = eurex.get(f"{number}(2)", on="2010-01-18").data["rows"]
    assert {row["group"]: row["exchange_days"] for row in rows} == printed


def test_stock_cycles(eurex, source):
    printed = [
        (
            int(term),
            word_before("succeeding quarterly", line)[0],
            sum(word_before("(?:succeeding )?half-year ", line)) + line.count("a following half"),
            sum(word_before("(?:succeeding )?-?yearly", line)),
            "October" if "(October)" in line else "December",
        )
        for term, line in re.findall(r"- (\d+) months(.*)", source(BRITISH, "2.6.4 Term", "2.6.5 Last"))
    ]
    rows = eurex.get("2.6.4(1)", on="2010-01-18").data["rows"]
    assert sorted(printed) == sorted(
        (row["max_term_months"], row["quarterly"], row.get("half_yearly", 0), row.get("yearly", 0), row["anchor_month"])
        for row in rows
    )


@pytest.mark.parametrize(
    ("name", "start", "end", "number"),
    [
        (DUTCH, "2.6.8 Number", "(2) When", "2.6.8(1)"),
        (DUTCH, "(2) When", "(2)(3)", "2.6.8(2)"),
        (EURIBOR, "Number of Exercise", "Introduction", "2.2.8"),
        (BUND, "Number of Exercise", "Introduction", "2.3.8"),
    ],
)
def test_strike_counts(eurex, source, name, start, end, number):
    totals = [WORDS[word] for word in re.findall(r"at least (\S+)", flat(source(name, start, end)))]
    outside = word_before('are "?out.of', source(name, start, end))
    rows = eurex.get(number, on="2015-06-03").data["rows"]
    assert [row["strikes"] for row in rows] == totals
    assert [row["in_the_money"] for row in rows] == [row["out_of_the_money"] for row in rows] == outside


def test_stock_ticks(eurex, source):
    printed = re.findall(r"([A-Z]{3})\*? (\d\.\d+)", source(BRITISH, "2.6.11 Price", "Annex A in"))
    rows = eurex.get("2.6.11", on="2010-01-18").data["rows"]
    assert sorted((row["currency"], str(row["tick"])) for row in rows) == sorted(printed)


@pytest.mark.parametrize(("name", "subpart", "order"), [(EURIBOR, "2.2", [0]), (BUND, "2.3", [0, 0, 1, 1])])
def test_ticks_of_options_on_futures(eurex, source, name, subpart, order):
    text = flat(source(name, "Price Gradations", "Performance"))
    printed = re.findall(r"with (\w+) decimal.*? (0\.\d+) .*? EUR (\d+(?:\.\d+)?)", text)
    expected = [(int(WORDS.get(places, places)), figure(tick), figure(value)) for places, tick, value in printed]
    rows = eurex.get(f"{subpart}.10", on="2015-06-03").data["rows"]
    assert [(row["decimal_places"], row["tick"], row["tick_value"]) for row in rows] == [expected[at] for at in order]

    grid = eurex.get(f"{subpart}.7", on="2015-06-03").data
    assert grid["point_value"] == figure(re.search(r"has a value of EUR ([\d,]+)", source(name, "\n"))[1])
    for band, row in zip(grid["rows"], rows, strict=True):
        assert band["ticks_per_point"] * row["tick"] == 1
        assert band["ticks_per_point"] * row["tick_value"] == grid["point_value"]


def test_strike_intervals_of_options_on_futures(eurex, source):
    lines = source(BUND, "Exercising Prices", "One percentage").split("=")[1:]
    printed = {name: figure(line.split()[0]) for line in lines for name in re.findall("Schatz|Bobl|Bund|OAT", line)}
    names = {row["underlying"]: row["underlying_name"] for row in eurex.get("2.3").data["rows"]}
    recorded = {names[row["underlying"]]: row["interval"] for row in eurex.get("2.3.7").data["rows"]}
    assert recorded == {f"Euro-{name} futures": interval for name, interval in printed.items()}
    (row,) = eurex.get("2.2.7").data["rows"]
    assert row["interval"] == figure(re.search(FIGURE, source(EURIBOR, "gradations of"))[0])


def test_mid_curve_products(eurex, source):
    printed = re.findall(r"A (\w+)-Year EURIBOR [\w -]+ \((OEM\d)\)", source(EURIBOR, "(2) A"))
    rows = [eurex.get(f"2.2.1({paragraph})", on="2014-03-03").data["rows"][0] for paragraph in range(2, 6)]
    assert [(row["years_ahead"], row["product"]) for row in rows] == [(WORDS[n.lower()], id) for n, id in printed]
    examples = eurex.get("2.2.1", on="2014-03-03").data["rows"]
    printed = re.findall(r"FEM\w+", source(EURIBOR, "sample overview", "* In this"))
    assert sorted(row["technical_id"] for row in examples) == sorted(printed)


@pytest.mark.parametrize(("name", "number"), [(EURIBOR, "2.2.6"), (BUND, "2.3.6")])
def test_close_of_trading(eurex, source, name, number):
    assert eurex.get(number).data["close_of_trading"] == re.search(r"\d\d:\d\d", source(name, "The close of"))[0]
