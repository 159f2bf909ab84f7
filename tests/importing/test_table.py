from decimal import Decimal

import openpyxl
import pytest

from rulestore import InputError
from rulestore.importing.table import table_changes

PRICES = {
    "type": "object",
    "properties": {
        "rows": {
            "type": "array",
            "x-key": ["code"],
            "items": {
                "type": "object",
                "required": ["code", "fee"],
                "additionalProperties": False,
                "properties": {
                    "code": {"type": "string"},
                    "fee": {"$ref": "#/$defs/amount"},
                    "lot": {"type": "integer", "title": "Lot size"},
                    "cap": {"type": ["number", "null"]},
                    "kind": {"enum": ["Spot", "Forward"]},
                    "waived": {"type": "boolean"},
                    "since": {"type": "string", "format": "date"},
                    "venues": {"type": "array", "items": {"type": "string"}},
                },
            },
        }
    },
    "$defs": {"amount": {"type": "number", "minimum": 0}},
}
HELD = [{"code": "007", "fee": Decimal("0.50"), "lot": 100, "cap": 9}, {"code": "B", "fee": 2, "lot": 10}]
DAY = "2024-04-01"


def add_table(store, number, schema, rows):
    store.add_schema(f"t{number}/1", schema)
    change = {"add": number, "schema": f"t{number}/1", "data": {"rows": rows}}
    store.record([{"rulebook": "fees", "id": f"add {number}", "effective": "2024-01-01", "changes": [change]}])


@pytest.fixture
def imported(store, tmp_path):
    add_table(store, "1", PRICES, HELD)

    def read(content, provision="1", **options):
        path = tmp_path / "fees.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return table_changes(store, path, provision=provision, rulebook="fees", on=DAY, **options)

    return read


def recorded(store, result, number="1"):
    store.record([{"rulebook": "fees", "id": "new", "effective": DAY, "changes": result.changes}])
    return store.get(number, on=DAY).data["rows"]


def test_rows_are_added_and_changed_but_not_removed(imported, store):
    result = imported("code,fee,lot\n007,0.5,200\nC,1.10,5\n")
    rows = {"add": [{"code": "C", "fee": Decimal("1.10"), "lot": 5}], "change": [{"code": "007", "lot": 200}]}
    assert result == ([{"amend": "1", "rows": rows}], [])
    assert [(row["code"], str(row["fee"])) for row in recorded(store, result)] == [
        ("007", "0.50"),
        ("B", "2"),
        ("C", "1.10"),
    ]


def test_replace_removes_the_rows_that_the_file_lacks(imported, store):
    result = imported("code,fee\nB,2\n", replace=True)
    assert result.changes == [{"amend": "1", "rows": {"remove": [{"code": "007"}]}}]
    assert recorded(store, result) == [HELD[1]]


def test_a_table_as_on_record_changes_nothing(imported):
    assert imported("FEE;Code\n2,0;B \n0,500;007\n", replace=True) == ([], [])


def test_each_cell_takes_the_type_of_its_column(imported):
    result = imported(
        "Code ID;fee;Lot size;kind;waived;since;venues\n010;1.234,50;1.000;SPOT;Yes;03.12.2008;XLON, XETR\n"
    )
    row = {"code": "010", "fee": Decimal("1234.50"), "lot": 1000, "kind": "Spot", "waived": True}
    assert result.changes[0]["rows"]["add"] == [row | {"since": "2008-12-03", "venues": ["XLON", "XETR"]}]


def test_an_empty_cell_keeps_its_value_and_says_so(imported):
    result = imported("code,fee,lot,cap\n007,,,\n")
    assert result.changes == []
    assert "fee on line 2, lot on line 2, cap on line 2" in result.warnings[0]


@pytest.mark.parametrize(("column", "left"), [("lot", {"cap": 9}), ("cap", {"lot": 100, "cap": None})])
def test_replace_clears_an_empty_cell(imported, store, column, left):
    rows = recorded(store, imported(f"code,{column}\n007,\n", replace=True))
    assert rows == [{"code": "007", "fee": Decimal("0.50"), **left}]


def test_totals_repeated_headers_and_unknown_columns_are_left_out(imported):
    result = imported("code,fee,Owner\nC,1.5,x\n[...],,\ncode,fee,Owner\nD,2,y\nTotal,3.5,\n")
    assert [row["code"] for row in result.changes[0]["rows"]["add"]] == ["C", "D"]
    assert "fees.csv:6: this row of totals" in result.warnings[0]
    assert "left out 'Owner'" in result.warnings[1]


def test_a_footnote_is_not_a_row(imported):
    result = imported("code;fee\nB;2\n007;0.5\n\n* Fees are in EUR, net of tax.\nSource: circular 3/24\n")
    assert result.changes == []
    assert [warning.partition("fees.csv")[2][:14] for warning in result.warnings] == [
        ":5: the remark",
        ":6: the remark",
    ]


def test_a_row_called_total_that_is_no_sum_is_a_row(imported):
    result = imported("code,fee\nC,1\nTOTAL,5\n")
    assert len(result.changes[0]["rows"]["add"]) == 2
    assert "fees.csv:3: this was read as a row" in result.warnings[0]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("code;fee\nC;1,000\n", {}, r"fees.csv:2: fee: '1,000' could be 1000 \(--decimal point\) or 1 "),
        ("code,fee\nC,free\nD,-1\n", {}, "fees.csv:2: fee: 'free' is not a number"),
        ("code,fee\nC,1\nD,-1\n", {}, "fees.csv:3: fee: -1 is less than the minimum of 0"),
        ("code,fee,lot\nC,1,2.5\n", {}, "fees.csv:2: lot: '2.5' is not a whole number"),
        ("code,fee,kind\nC,1,Swap\n", {}, "fees.csv:2: kind: 'Swap' is not one of"),
        ("code,fee\nC,1\n\nC,2\n", {}, "fees.csv:4: the row with code C is on line 2 already"),
        ("code,fee\n,1\n", {}, "fees.csv:2: code is empty"),
        ("code,fee\nC,\n", {}, "fees.csv:2: fee is empty"),
        ("code,fee\nC,1,50\n", {}, "fees.csv:2: the row has 3 cells"),
        ("code,fee\n7,1\n", {}, "fees.csv:2: code 7 is not on record, but code 007 is"),
        ("code,fee\nb,1\n", {}, "code b is not on record, but code B is"),
        ("code,Price\nC,1\n", {}, "a new row needs fee, but the file has no such column. If it is 'Price', rename"),
        ("Symbol,fee\nC,1\n", {}, "fees.csv:1: the header has no column code"),
        ("a,b\n1,2\n", {}, "the header fits no column"),
        ("code,fee\n", {"replace": True}, "there are no rows below the header"),
        ("code,fee\nB,2\n[...],\n", {"replace": True}, "fees.csv:3: this marks rows that are left out"),
        ("code,fee\nB,\n", {"replace": True}, "fees.csv:2: fee is empty"),
        ("code,fee\nB,2\n", {"decimal": "dot"}, "--decimal must be point or comma"),
        ("code,fee\nB,2\n", {"provision": "9"}, "9 is not on record"),
    ],
)
def test_a_fault_is_named_with_its_line(imported, content, options, message):
    with pytest.raises(InputError, match=message):
        imported(content, **options)


@pytest.mark.parametrize(("decimal", "fee"), [("point", 1000), ("comma", 1)])
def test_decimal_settles_a_thousand(imported, decimal, fee):
    assert imported("code;fee\nC;1,000\n", decimal=decimal).changes[0]["rows"]["add"] == [{"code": "C", "fee": fee}]


def test_a_table_without_a_key_can_only_be_replaced(imported, store):
    add_table(store, "2", {"type": "object"}, [{"tier": "1", "fee": 5}])
    with pytest.raises(InputError, match="no key columns"):
        imported("tier,fee\n2,6\n", provision="2")
    assert recorded(store, imported("tier,fee\n2,6\n", provision="2", replace=True), "2") == [{"tier": "2", "fee": 6}]


def british_rows(shared):
    lines = (shared / "circulars" / "british-options-gb11.txt").read_text("utf-8").splitlines()
    return [line.rstrip("*").split("\t") for line in lines if line.count("\t") == 7 and "\tGB11\tXLON\t" in line]


BRITISH_HEADER = [
    "Name",
    "Product-ID",
    "Group ID*",
    "Cash Market ID*",
    "Contract Size",
    "Max term (months)",
    "Tick",
    "Currency",
]


@pytest.mark.parametrize("form", ["german.csv", "book.xlsx"])
def test_the_table_in_a_circular_gives_the_rows_on_record(eurex, shared, tmp_path, form):
    rows, path = british_rows(shared), tmp_path / form
    if form == "german.csv":
        german = [[*row[:4], "1.000", row[5], row[6].replace(".", ","), row[7]] for row in rows]
        path.write_bytes("\r\n".join(map(";".join, [["Änderungen"], [], BRITISH_HEADER, *german])).encode("cp1252"))
    else:
        workbook = openpyxl.Workbook()
        for row in [["Annex B"], BRITISH_HEADER, *([*row[:4], *map(float, row[4:7]), row[7]] for row in rows)]:
            workbook.active.append(row)
        workbook.save(path)
    options = {"provision": "annex b", "rulebook": "eurex-contract-specs"}
    before = table_changes(eurex, path, on="2010-01-17", **options)
    assert len(rows) == 30
    assert before.changes[0]["rows"] == {
        "add": eurex.get("Annex B", on="2010-01-18", rulebook=options["rulebook"]).data["rows"]
    }
    assert any("only an excerpt" in warning for warning in before.warnings)
    assert table_changes(eurex, path, on="2010-01-18", replace=True, **options).changes == []


def test_a_band_that_overlaps_one_on_record_is_refused(eurex, tmp_path):
    path = tmp_path / "grid.csv"
    path.write_text("months_up_to,price_above,price_up_to,interval\nLonger,1,3,0.1\n")
    with pytest.raises(InputError, match="grid.csv:2: the row has a band that overlaps that of the row on record with"):
        table_changes(eurex, path, provision="2.6.7(1)", rulebook=None, on="2011-01-03")
