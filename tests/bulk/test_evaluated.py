import json
import random
from datetime import date, timedelta

import pytest

from rulestore import InputError, NotOnRecordError
from rulestore.bulk import lookup
from rulestore.evaluation import QUESTIONS, Rules
from rulestore.render.json import dumps

TRADES = [
    ["Trade date", "Group", "Strike", "Months", "Price"],
    ["2008-12-19", "NL11", "22.50", "2", "1"],
    ["2008-12-22", "NL11", "22.50", "2", "1"],
    ["2009-06-01", "GB11", "100", "2", "1"],
]


def test_a_strike_is_judged_by_the_grid_of_its_day_and_not_by_its_premium(eurex, write, read, tmp_path):
    result = lookup(eurex, write(TRADES), tmp_path / "out.csv", question="strike-valid")
    assert result.columns["price"] == "Strike"
    # The general grid has steps of 1.00 above 20; 293/08 gives NL11 steps of 0.50 there.
    fields = ("status", "value", "interval", "certainty", "number", "amendment")
    assert [[row[f"rule_{field}"] for field in fields] for row in read()] == [
        ["answered", "false", "1.00", "presumed", "2.6.7(1)", "293/08"],
        ["answered", "true", "0.50", "confirmed", "2.6.7(3)", "293/08"],
        ["not_on_record", "", "", "", "", ""],
    ]


@pytest.mark.parametrize("question", ["strike-valid", "strike-interval"])
def test_the_quick_way_agrees_with_single_questions(eurex, write, read, tmp_path, question):
    rng = random.Random(7)
    edges = [date(2008, 12, 22), date(2010, 1, 18), date(2014, 3, 3), date(2015, 4, 20)]
    subjects = [(group, "") for group in ("NL11", "NL12", "ES11", "GB11", "DE11", "XX99", "")]
    subjects += [("", "VOD"), ("GB11", "VOD"), ("NL11", "VOD"), ("", "OGBL"), ("", "OEU3")]
    prices = ["", "0", "0.97", "2.00", "4.95", "22.5", "52", "56", "97.125", "150.5", "1000"]
    rows = [
        [rng.choice(edges) + timedelta(rng.choice([-400, -2, -1, 0, 1, 30])), *rng.choice(subjects)]
        + [rng.choice(prices), rng.choice(["", "0", "3", "3.5", "12", "13", "61"])]
        for _ in range(1500)
    ]
    names = ["date", "group", "product", "price", "months"]
    lookup(eurex, write([names, *rows]), tmp_path / "out.csv", question=question)
    rules = Rules(eurex)
    for (day, *given), row in zip(rows, read(), strict=True):
        try:
            answer = rules.at(day).ask(question, dict(zip(names[1:], given, strict=True)))
        except (InputError, NotOnRecordError) as error:
            assert row["rule_status"] == ("bad_row" if isinstance(error, InputError) else "not_on_record"), row
            continue
        expected = (str(answer.value).lower(), answer.certainty, answer.provisions[0].id, " ".join(answer.notes))
        assert (row["rule_value"], row["rule_certainty"], row["rule_id"], row["rule_notes"]) == expected, row


EXAMPLES = [(name, example) for name, question in QUESTIONS.items() for example in question.examples]


@pytest.mark.parametrize(("question", "example"), EXAMPLES, ids=[name for name, _ in EXAMPLES])
def test_every_question_can_be_asked_of_columns_and_of_fixed_values(eurex, write, read, tmp_path, question, example):
    given = dict(example)
    day = given.pop("on", given.get("exercised", "2024-06-03"))
    answer = Rules(eurex, on=day).ask(question, given)
    path = write([["date", *given], [day, *given.values()]])
    for options in ({}, {"values": given, "on": day}):
        lookup(eurex, path, tmp_path / "out.csv", question=question, add=["summary"], **options)
        (row,) = read()
        assert (row["rule_summary"], row["rule_certainty"]) == (answer.summary, answer.certainty)
        if row["rule_value"][0] in "[{":
            assert json.loads(row["rule_value"]) == json.loads(dumps(answer))["value"]


def test_a_list_with_one_comma_is_not_guessed(eurex, write, tmp_path):
    path = write([["date", "product", "price", "settlements"], ["2024-06-03", "OEU3", "0.1", "1,2"]])
    (problem,) = lookup(eurex, path, tmp_path / "out.csv", question="premium").problems
    assert "could be one figure or two" in problem.message


def test_faults_speak_of_columns(eurex, write, tmp_path):
    path = write(
        [TRADES[0], ["2009-01-05", "NL11", "-1", "2"], ["2009-01-05", "NL11", "22"], ["2009-01-05", "", "22", "2"]]
    )
    negative, no_term, no_group = lookup(eurex, path, tmp_path / "out.csv", question="strike-valid").problems
    assert "the column 'Strike'" in negative.message
    assert "the column 'Months'" in no_term.message
    assert "gives no group or product" in no_group.message


def test_the_command_reports_what_it_read_and_found(run, write, read):
    write(TRADES)
    result = run("lookup", "in.csv", "-o", "out.csv", "--eval", "strike-valid")
    assert result.exit_code == 0
    assert 'price from "Strike"' in result.stdout and "2  answered" in result.stdout
    assert run("lookup", "in.csv", "-o", "out.csv", "--eval", "strike-valid", "--strict").exit_code == 1
    options = ("--eval", "strike-valid", "--column", "price=Price", "--value", "group=DE11", "--json")
    assert run("lookup", "in.csv", "-o", "out.csv", *options).json["columns"] == {
        "date": "Trade date",
        "price": "Price",
        "months": "Months",
    }
    assert [row["rule_value"] for row in read()] == ["true"] * 3


def test_bad_rows_make_the_command_exit_1_with_the_output_written(run, write, read):
    write([["date"], *[["\x1b[31msoon"]] * 25])
    result = run("lookup", "in.csv", "-o", "out.csv", "--provision", "2.6.7(3)")
    assert result.exit_code == 1
    assert "in.csv:21: date:" in result.stderr and "5 more bad rows" in result.stderr and "\x1b" not in result.stderr
    assert read()[-1]["rule_error"].startswith("line 26: ")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--eval", "strike"], "There is no question 'strike'"),
        (["--eval", "contract"], "no column gives the product"),
        (["--eval", "strike-valid", "--column", "group="], "no column gives the group or product"),
        (["--eval", "strike-valid", "--provision", "2.6"], "Leave out --provision"),
        (["--eval", "strike-valid", "--value", "months=soon"], "not a number"),
        (["--eval", "strike-valid", "--column", "Strike"], "--column needs an input"),
    ],
)
def test_a_slip_in_the_command_exits_2_and_writes_nothing(run, write, tmp_path, options, message):
    write(TRADES)
    result = run("lookup", "in.csv", "-o", "out.csv", *options)
    assert (result.exit_code, message in result.stderr, (tmp_path / "out.csv").exists()) == (2, True, False)
