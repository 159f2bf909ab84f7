import csv
from datetime import date, timedelta
from decimal import Decimal

import pytest

from rulestore import Store


def amendment(id, effective, *changes, **fields):
    return {"rulebook": "fees", "id": id, "effective": effective, "changes": list(changes), **fields}


@pytest.fixture(scope="session")
def eventful(tmp_path_factory):
    """A store in which everything happens to a number, and which changes its mind. Also each batch's last entry."""
    fee = {"schema": "fee/1", "data": {"amount": Decimal("10.50")}}
    batches = [
        [
            amendment(
                "1/20",
                "2020-01-10",
                *({"add": number, "text": f"First {number}."} for number in ("2.1", "2.10", "3", "4", "5")),
                {"add": "1", "title": "=Fee", "text": "- a list\n- 'of' two", **fee},
                {"add": "6", "text": "'Temporary.", "until": "2020-02-10"},
                {"attest": "7", "text": "Old."},
            )
        ],
        [
            amendment(
                "3/20", "2020-03-10", {"repeal": "3"}, {"renumber": "4", "to": "8"}, {"attest": "7", "text": "New."}
            ),
            amendment("4/20", "2020-04-10", {"add": "3", "text": "Reused."}, {"renumber": "8", "to": "9"}),
            amendment(
                "5/20",
                "2020-05-10",
                {"amend": "1", "data": {"amount": 12}},
                {"repeal": "5"},
                checked_through="2020-06-01",
            ),
        ],
        [amendment("2/20", "2020-02-10", {"amend": "7", "text": "New."}, {"amend": "1", "text": "Backdated."})],
        [amendment("X", "2020-02-01", {"add": "2.1", "text": "Elsewhere."}, rulebook="other")],
    ]
    with Store.create(tmp_path_factory.mktemp("eventful") / "store.db") as store:
        store.add_schema("fee/1", {"type": "object"})
        entries = []
        for batch in batches:
            store.record(batch)
            entries.append(store.entry)
        store.withdraw("2/20", reason="Recorded in error.")
        yield store, [*entries, store.entry]


@pytest.fixture(scope="session")
def questions():
    """Every number of the eventful store, and one that it lacks, on every day around its changes."""
    days = [date(1990, 1, 1), *(date(2020, 1, 5) + timedelta(offset) for offset in range(155)), date(2100, 1, 1)]
    return [(number, day) for number in ("1", "2.1", "2.10", *"3456789", "99") for day in days]


@pytest.fixture
def write(tmp_path):
    def save(rows, name="in.csv"):
        with (tmp_path / name).open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        return tmp_path / name

    return save


@pytest.fixture
def read(tmp_path):
    def load(name="out.csv", separator=","):
        with (tmp_path / name).open(newline="", encoding="utf-8-sig") as file:
            return list(csv.DictReader(file, delimiter=separator))

    return load
