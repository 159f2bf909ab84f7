"""What the five circulars say, asked at the command line with no store of one's own."""

from decimal import Decimal

import pytest


def shown(run, number, day):
    return run("show", number, "--on", day, "--json").json["provisions"][0]


@pytest.mark.parametrize(
    "number, before, after, group, circular, first_interval",
    [
        ("2.6.7(3)", "2008-12-21", "2008-12-22", "NL11", "293/08", Decimal("0.10")),
        ("2.6.7(4)", "2010-01-17", "2010-01-18", "GB11", "GB11", 1),
    ],
)
def test_a_grid_takes_the_number_of_the_lepo_rule(run, number, before, after, group, circular, first_interval):
    lepo, grid = shown(run, number, before), shown(run, number, after)
    assert "LEPO" in lepo["text"]
    assert (grid["data"]["groups"], grid["amendment"], grid["valid_from"]) == ([group], circular, after)
    assert grid["data"]["rows"][0]["interval"] == first_interval
    assert (lepo["certainty"], grid["certainty"], lepo["valid_until"]) == ("confirmed", "confirmed", before)


def test_the_lepo_rule_is_one_provision_under_three_numbers(run):
    versions = run("history", "2.6.7(5)", "--json").json["versions"]
    assert [version["number"] for version in versions] == ["2.6.7(3)", "2.6.7(4)", "2.6.7(5)"]
    assert len({version["id"] for version in versions}) == 1


def test_nl12_came_at_an_unknown_date(run):
    grid = shown(run, "2.6.7(3)", "2009-06-01")
    assert (grid["data"]["groups"], grid["certainty"]) == (["NL11"], "presumed")
    assert "circular is missing" in grid["notes"][0]
    assert run("show", "2.6.7(3)", "--on", "2009-06-01").exit_code == 0
    assert run("show", "2.6.7(3)", "--on", "2009-06-01", "--strict").exit_code == 1


def test_gb11_adds_thirty_rows_and_not_nl12(run):
    changes = {change["number"]: change for change in run("diff", "--amendment", "GB11", "--json").json["changes"]}
    assert [row["kind"] for row in changes["Annex B"]["tables"][0]["rows"]] == ["added"] * 30
    assert changes.keys().isdisjoint({"2.6.7(2)", "2.6.7(3)", "2.6.8(2)"})
    text = run("diff", "--amendment", "GB11").stdout
    assert "30 rows added" in text
    assert "NL12" not in text


@pytest.mark.parametrize(
    "number, day, status",
    [("3.15", "2024-02-04", "not_yet_in_force"), ("2.6.9", "2010-01-18", "unknown"), ("2.6.9", "today", "unknown")],
)
def test_no_rule_in_force(run, number, day, status):
    answer = run("show", number, "--on", day, "--json")
    assert (answer.exit_code, [one["status"] for one in answer.json["provisions"]]) == (1, [status])


def test_gaps_finds_nl12_and_es12(run):
    found = run("gaps", "--json")
    assert found.exit_code == 1
    assert [(gap["number"], gap["difference"]["values"][0]["new"]) for gap in found.json["gaps"]] == [
        ("2.6.7(2)", ["ES11", "ES12"]),
        ("2.6.7(3)", ["NL11", "NL12"]),
        ("2.6.8(2)", ["NL11", "NL12"]),
    ]
    assert {(gap["earliest"], gap["latest"]) for gap in found.json["gaps"]} == {("2008-12-23", "2010-01-17")}


def test_a_backtest_cannot_look_ahead(run):
    def status(number, day, published_by):
        return run("show", number, "--on", day, "--published-by", published_by, "--json").json["provisions"][0][
            "status"
        ]

    assert [status("2.6.7(3)", "2008-12-22", day) for day in ("2008-12-02", "2008-12-03")] == ["unknown", "in_force"]
    # GB11 has no publication date, so it counts from its effective date.
    assert [status("2.6.7(5)", "2011-01-01", day) for day in ("2010-01-17", "2010-01-18")] == ["unknown", "in_force"]
    assert "NL12" not in run("show", "2.6.7", "--on", "2011-01-01", "--published-by", "2009-06-01").stdout


def test_search_finds_vodafone_from_its_first_day(run):
    found = [run("search", "vodafone", "--on", day, "--json") for day in ("2010-01-17", "2010-01-18")]
    assert [[one["number"] for one in each.json["provisions"]] for each in found] == [[], ["Annex B"]]
    assert [each.exit_code for each in found] == [1, 0]


def test_blame_and_upcoming(run):
    parts = run("blame", "annex c", "--on", "2010-01-18", "--json").json["provisions"][0]["parts"]
    made = [part for part in parts if part["part"] == "row" and not part["attested"]]
    assert [("GB01" in str(part["content"]), part["amendment"], part["since"]) for part in made] == [
        (True, "GB11", "2010-01-18")
    ]
    coming = run("upcoming", "--on", "2024-02-04", "--json").json["changes"]
    assert {(change["effective"], *change["amendments"]) for change in coming} == {("2024-02-05", "094/23")}
    assert run("upcoming", "--on", "2024-02-05", "--json").json["changes"] == []
