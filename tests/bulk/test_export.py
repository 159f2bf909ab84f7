import csv
import json
import re
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import duckdb
import pyarrow
import pytest

from rulestore import InputError
from rulestore.bulk import export_versions

LOAD_PARQUET, JOIN, LOAD_CSV = re.findall(
    r"```sql\n(.*?)```", (Path(__file__).parents[2] / "docs" / "bulk.md").read_text("utf-8"), re.DOTALL
)
NOW = "v.recorded_until IS NULL"
AT_INSTANT = "v.recorded_from <= t.booked_at AND (v.recorded_until IS NULL OR t.booked_at < v.recorded_until)"
AT_ENTRY = "v.entry_from <= t.entry AND (v.entry_until IS NULL OR t.entry < v.entry_until)"


def joined(store, format, trades, known):
    """Run the statements of the manual, with every field of the version and the given condition on recorded time."""
    export_versions(store, f"versions.{format}", format)
    with duckdb.connect(config={"autoinstall_known_extensions": False}) as database:
        database.execute(LOAD_PARQUET if format == "parquet" else LOAD_CSV)
        database.register("trades", pyarrow.Table.from_pylist([{"at": at, **trade} for at, trade in enumerate(trades)]))
        assert NOW in JOIN
        statement = re.sub(
            r"SELECT .*", "SELECT t.at, v.* EXCLUDE (recorded_from, recorded_until)", JOIN.replace(NOW, known)
        )
        cursor = database.execute(statement)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in sorted(cursor.fetchall(), key=lambda row: row[0])]


def assert_same(row, version):
    if not version.in_force:
        assert row["id"] is None
        return
    for name in ("id", "number", "certainty", "valid_from", "valid_until", "amendment", "attested", "title", "text"):
        assert (row[name] or None) == (getattr(version, name) or None), (name, row)
    assert json.loads(row["data"] or "null", parse_float=Decimal) == version.data
    assert json.loads(row["notes"]) == list(version.notes)


@pytest.fixture(autouse=True)
def _in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("format", ["parquet", "csv"])
@pytest.mark.parametrize("known", [NOW, AT_INSTANT, AT_ENTRY], ids=["now", "instant", "entry"])
def test_the_documented_join_gives_what_get_gives(eventful, questions, format, known):
    store, entries = eventful
    instants = [entry.recorded_at for entry in store.log() if entry.entry in entries]
    points = {
        NOW: [({}, None)],
        AT_INSTANT: [({"booked_at": at}, at) for one in instants for at in (one - timedelta(microseconds=1), one)],
        AT_ENTRY: [({"entry": entry}, f"entry:{entry}") for entry in entries],
    }[known]
    near_changes = [(number, day) for number, day in questions if day.day in (1, 2, 9, 10, 11)]
    cases = [(number, day, *point) for number, day in near_changes for point in points]
    trades = [{"rulebook": "fees", "provision": number, "trade_date": day, **more} for number, day, more, _ in cases]
    rows = joined(store, format, trades, known)
    for (number, day, _, known_at), row in zip(cases, rows, strict=True):
        assert_same(row, store.get(number, on=day, known_at=known_at, rulebook="fees"))
    one_version = {row["certainty"] for row in rows if row["amendment"] == "5/20"}
    assert one_version == {"confirmed", "presumed"}


@pytest.mark.parametrize("format", ["parquet", "csv"])
def test_the_join_holds_for_the_eurex_record(eurex, format):
    edges = {one.effective + timedelta(offset) for one in eurex.amendments() for offset in (-2, -1, 0, 1)}
    numbers = sorted({(version.rulebook, version.number) for version in eurex.versions()})
    trades = [
        {"rulebook": rulebook, "provision": number, "trade_date": day}
        for rulebook, number in numbers
        for day in (date(2000, 1, 1), *sorted(edges))
    ]
    for trade, row in zip(trades, joined(eurex, format, trades, NOW), strict=True):
        assert_same(row, eurex.get(trade["provision"], on=trade["trade_date"], rulebook=trade["rulebook"]))


def test_one_rulebook_is_exported_and_counted(eventful):
    assert export_versions(eventful[0], "other.csv", rulebook="other") == 1
    with pytest.raises(InputError, match='no rulebook "others"'):
        export_versions(eventful[0], "others.csv", rulebook="others")
    assert not Path("others.csv").exists()


def test_csv_has_no_cell_that_a_spreadsheet_would_run(eventful):
    export_versions(eventful[0], "versions.csv")
    with open("versions.csv", newline="", encoding="utf-8") as file:
        cells = {cell for row in csv.reader(file) for cell in row}
    assert "'=Fee" in cells
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)


def test_an_empty_store_exports_its_columns(store):
    assert export_versions(store, "versions.parquet", "parquet") == 0
    assert "first_day" in duckdb.sql("SELECT * FROM 'versions.parquet'").columns
