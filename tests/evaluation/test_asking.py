"""The table of questions, bad arguments, and the command line."""

import inspect
import random
from datetime import date, datetime
from decimal import Decimal as D
from itertools import repeat

import pytest

from rulestore.errors import InputError, NotOnRecordError
from rulestore.evaluation import QUESTIONS, Rules, answer_text, ask
from rulestore.render.json import dumps

EXAMPLES = [(question.name, dict(example)) for question in QUESTIONS.values() for example in question.examples]


def without_day(example):
    return {name: value for name, value in example.items() if name != "on"}


@pytest.mark.parametrize("question", QUESTIONS.values(), ids=QUESTIONS)
def test_the_table_matches_the_methods(question):
    _, *arguments = inspect.signature(getattr(Rules, question.name.replace("-", "_"))).parameters.values()
    in_code = {argument.name: argument.default is argument.empty for argument in arguments}
    assert in_code == {parameter.name: parameter.required for parameter in question.parameters}


@pytest.mark.parametrize(("name", "example"), EXAMPLES)
def test_command_line_and_library_give_the_same_answer(run, eurex, name, example):
    answer = ask(eurex, name, without_day(example), on=example.get("on"))
    flags = [part for key, value in example.items() for part in (f"--{key.replace('_', '-')}", value)]
    assert "".join(run("eval", name, *flags, "--json").stdout.split()) == "".join(dumps(answer).split())
    assert run("eval", name, *flags).stdout.strip() == answer_text(answer)
    assert f"rulestore eval {name} {flags[0]}" in run("eval", name, "--help").stdout


NL11 = ("eval", "strike-interval", "--group", "NL11", "--price", "22", "--months", "2")


def test_json_has_exact_figures_and_citations(run):
    result = run(*NL11, "--on", "2008-12-22", "--json", "--strict")
    assert result.exit_code == 0
    assert '"value":0.50' in result.stdout.replace(" ", "")
    assert result.json["certainty"] == "confirmed"
    assert [(one["number"], one["amendment"]) for one in result.json["provisions"]] == [("2.6.7(3)", "293/08")]
    assert "64" in result.json["notes"][0]


def test_text_shows_the_steps_and_cites_provision_and_circular(run):
    text = run(*NL11, "--on", "2008-12-22").stdout
    assert text.splitlines()[0] == "The strike interval for NL11 at 22 is 0.50."
    assert "For prices above 10.00 up to 25.00, the interval is 0.50." in text
    assert "2.6.7(3)  Dutch grid (eurex-contract-specs). In force from 2008-12-22" in text
    assert "Source: Eurex circular 293/08" in text
    assert "not the official wording" in text


@pytest.mark.parametrize(
    ("line", "code", "said"),
    [
        ("strike-interval --group NL11 --price 22 --months 2 --on 2009-06-01 --strict", 1, "presumed"),
        ("strike-interval --group GB11 --price 22 --months 2 --on 2009-06-01", 1, "not on record"),
        ("strike-interval --group NL11 --price -22 --months 2", 2, "cannot be negative"),
        ("contract --product NOPE", 1, "NOPE is not on record"),
        ("underlying --product OEM2 --month 2015-13", 2, "YYYY-MM"),
        ("contract --product VOD --rulebook acme", 2, "no rulebook"),
        ("contract --product VOD --known-at entry:0", 1, "not on record"),
        ("strike-valid --product OGBL --price 150.25", 0, ""),
        ("last-trading-day --product OGBL --week-of 2015-06-26", 0, ""),
        ("exercise --class dividend --type put --strike 100", 0, ""),
    ],
)
def test_exit_codes(run, line, code, said):
    result = run("eval", *line.split())
    assert (result.exit_code, said in result.stderr) == (code, True)


def test_a_list_option_may_be_repeated(run):
    prices = ("--settlements", "0.11", "--settlements", "0.12,0.10")
    assert run("eval", "premium", "--product", "OEU3", "--price", "0.1", *prices, "--json").json["value"]["daily"] == [
        25,
        25,
        -50,
    ]


@pytest.mark.parametrize("price", ["2.01", " +2.010 ", 2.01, D("2.01"), "201e-2"])
def test_a_figure_may_be_text_or_typed(rules, price):
    assert rules.ask("strike-interval", {"group": " de 11", "product": "", "price": price, "months": 3}).value == D(
        "0.1"
    )


@pytest.mark.parametrize(
    ("question", "arguments", "said"),
    [
        ("strike-valid", {"product": "OGBL", "price": "1,200"}, "thousands separator"),
        ("strike-valid", {"product": "OGBL", "price": "0"}, "above zero"),
        ("strike-valid", {"product": "OGBL", "price": D("NaN")}, "not a number"),
        ("strike-valid", {"product": "OGBL", "price": True}, "not a number"),
        ("strike-valid", {"product": "OGBL", "price": "1e999"}, "limit"),
        ("strike-valid", {"product": "OGBL"}, "--price is needed"),
        ("strike-valid", {"price": 1}, "--group or --product is needed"),
        ("strike-valid", {"group": "DE11", "price": 1}, "--months"),
        ("strike-interval", {"group": "DE11", "months": 1}, "--price"),
        ("strike-interval", {"group": "DE11", "product": "VOD"}, "in group GB11"),
        ("strike-interval", {"colour": "red"}, 'no "colour"'),
        ("last-trading-day", {"group": "DE11"}, "one of --month and --week-of"),
        ("last-trading-day", {"group": "DE11", "month": "04/2019"}, "YYYY-MM"),
        ("delivery", {"group": "DE11", "exercised": "03/12/2008"}, "--exercised.*ambiguous"),
        ("expiries", {"group": "DE11", "max_term": "1.5"}, "whole number"),
        ("premium", {"product": "OEU3", "price": 1, "settlements": "0,11 0,12"}, "mixes separators"),
        ("premium", {"product": "OEU3", "price": 1, "settlements": ""}, "at least one"),
        ("premium", {"product": "OEU3", "price": 1, "settlements": repeat("")}, "too many"),
        ("new-series", {"product": "OGBL", "price": 1, "listed": "", "expiry": "2015-06-26"}, "had passed"),
        ("weather", {}, "strike-interval"),
    ],
)
def test_bad_arguments_are_named(rules, question, arguments, said):
    with pytest.raises(InputError, match=said):
        rules.ask(question, arguments)


ODD = [
    *(
        None,
        "",
        " ",
        "0",
        "-0",
        "0e9999",
        "1e-24",
        "999999999999",
        "9" * 5000,
        10**5000,
        float("inf"),
        "\x00",
        "\ud800",
    ),
    *("٣", b"1", [], [1, None], {"a": 1}, True, "today", "0001-01-01", "9999-12-31", "1999-01-01", "2100-12-31"),
    *("1900-01", "2199-12", "1999-01", "2100-12", date.max, datetime(2015, 6, 3), "any", "weekly", "LEPO", "call"),
    *("OGB5", "OEM1", "CONH", "VOD", "ES11", "NL12", "DE01", "FX", "stock"),
]


def test_odd_arguments_raise_nothing_else(rules):
    chance, answered = random.Random(4), 0
    for _ in range(4000):
        name, example = chance.choice(EXAMPLES)
        arguments = dict(example)
        for key in chance.sample(["on", *(one.name for one in QUESTIONS[name].parameters)], chance.choice([1, 1, 2])):
            arguments[key] = chance.choice(ODD)
        try:
            answer = rules.at(arguments.get("on", "2024-06-03")).ask(name, without_day(arguments))
        except (InputError, NotOnRecordError) as error:
            assert len(str(error)) < 1000
        else:
            assert answer.provisions and answer.steps and dumps(answer) and answer_text(answer)
            answered += 1
    assert answered > 100


def test_an_empty_store_has_no_answers(store):
    with pytest.raises(NotOnRecordError, match="not on record"):
        Rules(store).contract(product="VOD")


def test_a_view_is_fixed_in_recorded_time(eurex):
    with pytest.raises(InputError, match="known_at"):
        Rules(eurex.view(), known_at="2020-01-01")
