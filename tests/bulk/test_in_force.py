import random
from datetime import date, datetime

import openpyxl
import pyarrow
import pyarrow.parquet
import pytest

from rulestore import InputError, NotOnRecordError
from rulestore.bulk import in_force, lookup
from rulestore.sheets import delimited


@pytest.fixture
def fees(eventful):
    return eventful[0]


@pytest.mark.parametrize("order", ["forward", "backward", "shuffled", "forgetful"])
def test_every_row_gets_what_get_gives(eventful, questions, write, read, tmp_path, monkeypatch, order):
    store, entries = eventful
    rows = questions[::-1] if order == "backward" else questions[:]
    if order in ("shuffled", "forgetful"):
        random.Random(1).shuffle(rows)
    if order == "forgetful":
        monkeypatch.setattr(in_force, "_KEPT_BYTES", 0)
        monkeypatch.setattr(delimited, "_BLOCK", 2000)
    for entry in entries[1:3]:
        known_at = f"entry:{entry}"
        result = lookup(store, write([("provision", "date"), *rows]), tmp_path / "out.csv", known_at=known_at)
        assert (result.rows, result.bad_rows, result.entry) == (len(rows), 0, entry)
        for (number, day), row in zip(rows, read(), strict=True):
            version = store.get(number, on=day, known_at=known_at)
            for field in ("status", "certainty", "amendment", "id", "valid_from", "valid_until"):
                assert row[f"rule_{field}"] == str(getattr(version, field) or ""), (number, day)
            assert row["rule_notes"] == " ".join(version.notes), (number, day)


def test_added_fields_are_exact_and_never_formulas(fees, write, read, tmp_path):
    path = write([["date", "=note"], ["2020-01-10", "@cmd"], ["2020-05-10", "-5"]])
    result = lookup(fees, path, tmp_path / "out.csv", provision="1", add=["text", "data", "data.amount", "data.rate"])
    first, second = read()
    assert (first["'=note"], second["'=note"]) == ("'@cmd", "-5")
    assert (first["rule_title"], first["rule_text"]) == ("'=Fee", "'- a list\n- 'of' two")
    assert (first["rule_data"], first["rule_data_amount"], second["rule_data_amount"]) == (
        '{"amount":10.50}',
        "10.50",
        "12",
    )
    assert result.warnings == ("No version that was found has data.rate, so that column is empty.",)


def test_bad_rows_are_kept_and_named_by_line(fees, read, tmp_path):
    path = tmp_path / "in.csv"
    path.write_text(
        'Cases\n\nid,date,provision\na,2020-02-01,1\nb,soon,1\n\n"c\nc",2020-02-01,\nd,2020-02-01,2.1\n'
        'e,2020-02-01,1,extra\n"f,2020-02-01,1\ng,2020-02-01\nh,2020-02-01,1\n'
    )
    result = lookup(fees, path, tmp_path / "out.csv")
    rows = read()
    assert [row["id"] for row in rows] == ["a", "b", "c\nc", "d", "e", '"f', "g", "h"]
    assert [problem.line for problem in result.problems] == [5, 7, 9, 10, 11, 12]
    assert result.statuses == {"in_force": 2, "bad_row": 6}
    assert rows[1]["rule_error"].startswith("line 5: date: 'soon' is not a date")
    assert "several rulebooks" in rows[3]["rule_error"]
    assert "'extra'" in rows[4]["rule_error"]


def test_a_column_chooses_the_rulebook(fees, write, read, tmp_path):
    path = write([["Book", "Day of case"], ["fees", "2020-01-20"], ["other", "2020-01-20"], ["none", "2020-01-20"]])
    lookup(fees, path, tmp_path / "out.csv", provision="2.1", columns={"rulebook": "book", "date": "day of case"})
    assert [row["rule_status"] for row in read()] == ["in_force", "not_yet_in_force", "bad_row"]


def test_a_german_file_comes_back_as_its_spreadsheet_reads_it(fees, tmp_path):
    path = tmp_path / "in.csv"
    path.write_bytes("Datum;Händler;Preis\r\n10.01.2020;Müller;1,50\r\n".encode("cp1252"))
    lookup(fees, path, tmp_path / "out.csv", provision="1", columns={"date": "Datum"}, add=["data.amount"])
    written = (tmp_path / "out.csv").read_bytes().decode()
    assert written.startswith("\ufeffDatum;Händler;Preis;rule_status;")
    assert "\r\n10.01.2020;Müller;1,50;in_force;confirmed;1/20;" in written
    assert ";10,50;" in written


def test_a_number_that_a_spreadsheet_may_have_altered_is_a_bad_row(fees, tmp_path):
    workbook = openpyxl.Workbook()
    for row in [["provision", "date"], *([number, date(2020, 2, 1)] for number in (1, 2.1, "2.10", date(2020, 2, 1)))]:
        workbook.active.append(row)
    workbook.save(tmp_path / "in.xlsx")
    result = lookup(fees, tmp_path / "in.xlsx", tmp_path / "out.xlsx", rulebook="fees")
    assert [(problem.line, "as text" in problem.message) for problem in result.problems] == [(3, True), (5, True)]
    rows = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)
    assert rows[1][:7] == (1, datetime(2020, 2, 1), "in_force", "confirmed", "1/20", False, datetime(2020, 1, 10))


def test_parquet_keeps_the_types_of_its_columns(fees, tmp_path):
    times = pyarrow.array([datetime(2020, 1, 9, 23, 30), None], pyarrow.timestamp("ns", "UTC"))
    table = pyarrow.table({"timestamp": times, "legs": [[1, 2], []], "price": [0.1, 0.2]})
    pyarrow.parquet.write_table(table, tmp_path / "in.parquet")
    lookup(fees, tmp_path / "in.parquet", tmp_path / "out.parquet", provision="1", timezone="Europe/Berlin")
    written = pyarrow.parquet.read_table(tmp_path / "out.parquet")
    assert written.select(table.column_names).to_pylist() == table.to_pylist()
    assert written["rule_status"].to_pylist() == ["in_force", "bad_row"]
    assert written["rule_valid_from"].to_pylist() == [date(2020, 1, 10), None]


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx", "parquet"])
def test_an_output_in_any_format_can_be_looked_up_again(fees, write, read, tmp_path, ending):
    path = write([["date", "", "x", "x"], ["2020-02-01", "a", "b", "c"]])
    lookup(fees, path, tmp_path / f"first.{ending}", provision="3")
    with pytest.raises(InputError, match="there is a column 'rule_status' already"):
        lookup(fees, tmp_path / f"first.{ending}", tmp_path / "out.csv", provision="9")
    lookup(fees, tmp_path / f"first.{ending}", tmp_path / "out.csv", provision="9", prefix="next_")
    assert [(row["rule_status"], row["next_status"]) for row in read()] == [("in_force", "not_yet_in_force")]


def test_a_file_with_no_rows_gives_a_header(fees, write, tmp_path):
    assert lookup(fees, write([["date"]]), tmp_path / "out.csv", provision="1").rows == 0
    assert (tmp_path / "out.csv").read_text().startswith("date,rule_status,")


def test_progress_is_reported_as_batches_are_written(fees, write, tmp_path, monkeypatch):
    monkeypatch.setattr(delimited, "_BLOCK", 100)
    calls = []
    path = write([["date"], *[["2020-02-01"]] * 50])
    lookup(fees, path, tmp_path / "out.csv", provision="1", progress=lambda *call: calls.append(call))
    assert len(calls) > 3 and calls == sorted(calls) and calls[-1] == (50, 50)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({}, InputError, "in.csv:1: no column gives the provision"),
        ({"provision": "1", "columns": {"date": "When"}}, InputError, "there is no column 'When'"),
        ({"provision": "1", "columns": {"provision": "date"}}, InputError, "both a column and a fixed value"),
        ({"provision": "1", "columns": {"group": "date"}}, InputError, "no input 'group'"),
        ({"provision": "1", "add": ["colour"]}, InputError, "--add takes"),
        ({"provision": "1", "rulebook": "feez"}, InputError, "no rulebook"),
        ({"provision": "1", "on": "soon"}, InputError, "not a date"),
        ({"provision": "2.1"}, InputError, "several rulebooks"),
        ({"provision": "2.11"}, NotOnRecordError, "Did you mean"),
    ],
)
def test_a_slip_in_an_option_leaves_the_output_as_it_was(fees, write, tmp_path, options, error, message):
    (tmp_path / "out.csv").write_text("earlier")
    with pytest.raises(error, match=message):
        lookup(fees, write([["date"], ["2020-02-01"]]), tmp_path / "out.csv", **options)
    assert (tmp_path / "out.csv").read_text() == "earlier"


@pytest.mark.parametrize(("name", "message"), [("in.csv", "the file to be read"), ("out.json", "must be one of")])
def test_an_unsuitable_output_is_refused(fees, write, tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        lookup(fees, write([["date"]]), tmp_path / name, provision="1")
