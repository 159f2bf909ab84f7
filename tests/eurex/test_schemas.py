"""Each section schema takes the record's data, and refuses it once it is spoilt."""

import json
from copy import deepcopy
from decimal import Decimal
from pathlib import Path

import pytest

from rulestore.errors import AmendmentError

SCHEMAS = sorted((Path(__file__).parents[2] / "schemas").glob("*.v1.json"))
NAMES = [path.name.replace(".v1.json", "/1") for path in SCHEMAS]
CLOSURE = {"calendar": "XEUR", "rows": [{"date": "2019-04-18", "reason": "Outage"}]}


@pytest.fixture
def record(store):
    def add(schema, data):
        change = {"add": "1", "title": "A rule", "schema": schema, "data": data}
        amendment = {"rulebook": "test", "id": "1", "title": "A test", "effective": "2020-01-01", "changes": [change]}
        return store.record([amendment], dry_run=True)

    return add


def sample(eurex, schema):
    held = [version.data for version in eurex.versions() if version.schema == schema]
    return deepcopy(max(held, key=lambda data: len(data.get("rows", ())), default=CLOSURE))


@pytest.mark.parametrize("schema", NAMES)
def test_required_fields_stray_keys_and_repeated_rows(eurex, record, schema):
    data = sample(eurex, schema)
    assert record(schema, data).diffs
    definition = json.loads(SCHEMAS[NAMES.index(schema)].read_text(encoding="utf-8"))
    spoilt = [({**data, "colour": "red"}, "colour")]
    spoilt += [({key: data[key] for key in data if key != name}, name) for name in definition["required"]]
    if "rows" in data:
        first = data["rows"][0]
        spoilt += [
            ({**data, "rows": [{**first, "colour": "red"}]}, "colour"),
            ({**data, "rows": [first, first]}, "row"),
        ]
        spoilt += [
            ({**data, "rows": [{key: first[key] for key in first if key != name}]}, name)
            for name in definition["properties"]["rows"]["items"]["required"]
        ]
    for bad, named in spoilt:
        with pytest.raises(AmendmentError, match=named):
            record(schema, bad)


@pytest.mark.parametrize(
    ("number", "column", "value"),
    [
        ("2.6.7(1)", "interval", 0),
        ("2.6.7(1)", "interval", "0.05"),
        ("2.6.7(1)", "months_up_to", "3 months"),
        ("2.6.7(1)", "price_up_to", Decimal("3.00")),
        ("2.6.7(2)", "price_up_to", Decimal("1.00")),
        ("2.6.7(2)", "price_above", Decimal("0.01")),
        ("2.6.8(1)", "in_the_money", -1),
        ("2.6.2(2)", "exchange_days", Decimal("2.5")),
        ("2.6.4(1)", "anchor_month", "Dec"),
        ("2.6.5(2)", "weekday", "Sunday"),
        ("2.6.5(2)", "which", "fifth"),
        ("2.6.11", "currency", "euro"),
        ("Annex B", "contract_size", 0),
        ("Annex B", "cash_market", "London"),
        ("Annex C", "continuous", "09:00-25:00"),
        ("Annex C", "last_day_close", "5.30 pm"),
        ("2.2.11(1)", "position", "flat"),
    ],
)
def test_a_bad_cell_is_refused(eurex, record, number, column, value):
    provision = eurex.get(number)
    data = deepcopy(provision.data)
    data["rows"][0][column] = value
    with pytest.raises(AmendmentError):
        record(provision.schema, data)


def test_bands_out_of_order_are_refused(eurex, record):
    data = deepcopy(eurex.get("2.6.7(4)").data)
    data["rows"][1:3] = reversed(data["rows"][1:3])
    with pytest.raises(AmendmentError, match="band"):
        record("strike-grid/1", data)


@pytest.mark.parametrize(
    ("schema", "data"),
    [
        ("trading-calendar/1", {"calendar": "XEUR", "rows": [{"date": "2019-02-30"}]}),
        ("trading-calendar/1", {"calendar": "XEUR", "closed_every_year": ["04-31"]}),
        ("trading-calendar/1", {"calendar": "XEUR"}),
        ("expiry-cycle/1", {"applies_to": "options", "rows": [{"cycle": "standard"}]}),
        ("expiry-cycle/1", {"applies_to": "options", "rows": [{"cycle": "standard", "quarterly": 4}]}),
        ("exercise-terms/1", {"applies_to": "options"}),
    ],
)
def test_data_that_could_not_be_evaluated_is_refused(record, schema, data):
    with pytest.raises(AmendmentError):
        record(schema, data)
