"""Amendment and schema files: as people save them, and each mistake that they can make."""

import json
from decimal import Decimal

import pytest
from jsonschema import Draft202012Validator

from rulestore import AmendmentError, InputError
from rulestore.files import amendment_file, bundled
from rulestore.files.document import Document
from tests.amendments import FEES, add, amend, amendment, fee_table, refusal, repeal
from tests.conftest import ROOT

HEAD = "rulebook: r\nid: 12/24\ntitle: Fees\neffective: 2024-04-01\nchanges:\n"
GOOD = f"""{HEAD}  - add: 2.10
    title: Gebühr – €
    text: |
      First line.
      Second line.
    schema: any/1
    data: {{close: 17:30, country: NO, code: 010, fee: 10.00, count: 3, day: 2024-01-01, big: 1e3, open: true}}
"""


@pytest.fixture
def store(store):
    store.add_schema("any/1", {})
    store.add_schema("fees/1", FEES)
    first = amendment("03/23", "2023-01-01", add("4.1", "Due in 30 days."), add("4.7"), fee_table("Annex B", A=1))
    store.record([first, amendment("04/23", "2023-06-01", repeal("4.7"))])
    return store


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def to_file(content, name="f.yaml"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return to_file


def test_scalars_keep_their_spelling(store, write):
    store.record(write(GOOD))
    data = store.get("2.10").data
    assert data == {
        "close": "17:30",
        "country": "NO",
        "code": "010",
        "fee": 10,
        "count": 3,
        "day": "2024-01-01",
        "big": "1e3",
        "open": True,
    }
    assert (repr(data["fee"]), type(data["count"])) == ("Decimal('10.00')", int)
    assert store.get("2.1").status == "unknown"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_end_is_the_same_amendment(store, write, encoding, line_end):
    store.record(write(GOOD.replace("\n", line_end).encode(encoding)))
    assert (store.get("2.10").title, store.get("2.10").text) == ("Gebühr – €", "First line.\nSecond line.\n")
    assert store.record(write(GOOD)).unchanged == ("12/24",)


def test_json_and_floats_give_exact_figures(store, write):
    store.record(write(json.dumps(amendment("j", "2024-01-01", fee_table("8", A=0.15))), "f.json"))
    store.record(amendment("p", "2024-01-01", fee_table("9", A=0.15)))
    assert [repr(store.get(number).data["rows"][0]["fee"]) for number in "89"] == ["Decimal('0.15')"] * 2


def test_a_folder_is_read_in_any_order(store, write, tmp_path):
    (tmp_path / "in/2024").mkdir(parents=True)
    write(json.dumps(amendment("b", "2024-02-01", amend("5", "Second."))), "in/a.json")
    write(json.dumps(amendment("a", "2024-01-01", add("5"))), "in/2024/z.YML")
    write(b"\0\1", "in/._a.json")
    write("Not an amendment.", "in/README.md")
    assert [entry.id for entry in store.record("in").entries] == ["a", "b"]


LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}, *a{n}]\n" for n in range(30))
MISTAKES = {
    HEAD + "  - add: '5'\n    txet: A\n": 'f.yaml:7: change 1 has an unknown key "txet". Did you mean "text"?',
    HEAD + "  - amend: '4.7'\n    text: A\n": (
        'f.yaml:6: change 1 amends 4.7, which 04/23 repealed on 2023-06-01. Use "add" to bring it back.'
    ),
    HEAD + "  - repeal: '9'\n": "f.yaml:6: change 1 repeals 9, which is not on record",
    HEAD + "  - add: '4.1'\n": "f.yaml:6: change 1 adds 4.1, but that number is taken",
    HEAD
    + "  - renumber: '4.1'\n    to: annex b\n": "f.yaml:6: change 1 renumbers 4.1 to annex b, but that number is taken",
    HEAD + "  - renumber: '4.1'\n": 'f.yaml:6: change 1 renumbers 4.1, but has no "to"',
    HEAD + "  - amend: '4.1'\n    text: A\n    was: {text: Due in 31 days.}\n": (
        'f.yaml:8: change 1 amends 4.1 and says that the text was "Due in 31 days.", but the record has "Due in 30'
    ),
    HEAD + "  - amend: Annex B\n    rows:\n      add:\n        - {code: B, fee: 1}\n        - {code: C, fee: 0.07}\n": (
        "f.yaml:10: change 1 amends Annex B, but then its data breaks fees/1 at row 3, fee: 0.07 is not a multiple of"
    ),
    HEAD + "  - amend: Annex B\n    rows: {add: [{code: 12, fee: 1}]}\n": 'Quote it: "12"',
    HEAD
    + "  - amend: Annex B\n    rows: {add: [{code: A, fee: 1}]}\n": "f.yaml:7: change 1 amends Annex B and adds a row",
    HEAD + "  - amend: Annex B\n    rows: {remove: [{code: Z}]}\n": "no row with code Z to remove",
    HEAD + "  - amend: Annex B\n    rows: {remove: [{code: A, fee: 9}]}\n": "other cells given differ",
    HEAD + "  - amend: Annex B\n    rows: {change: [{fee: 2}]}\n": "lacks its key (code)",
    HEAD + "  - amend: '4.1'\n    rows: {add: [{code: A}]}\n": "no table with key columns",
    HEAD + "  - amend: Annex B\n    data: {rows: [{code: A, fee: 1}, {code: A, fee: 2}]}\n": "repeats the key of row 1",
    HEAD + "  - add: '5'\n    data: {a: 1}\n": 'no "schema"',
    HEAD + "  - add: '5'\n    schema: fee/9\n    data: {a: 1}\n": "there is no schema fee/9",
    HEAD + "  - add: '5'\n    text: A\n    text: B\n": 'f.yaml:8: the key "text" is repeated (first on line 7)',
    HEAD + "  - add: '5'\n  - add: '5'\n": "f.yaml:7: change 2 adds 5, which change 1 covers",
    HEAD + "  - add: '5'\n    repeal: '6'\n": "f.yaml:6: change 1 needs exactly one of",
    HEAD + "  - add: '5'\n    until: 2024-03-31\n": "before it takes effect",
    HEAD + "  - add: '5'\n    parent: '6'\n": 'f.yaml:7: change 1 adds 5 with "parent: 6"',
    HEAD + "  - {add: '5', parent: '6'}\n  - {add: '6', parent: '5'}\n": "which is under it",
    HEAD + "  - add: '5'\n  - {amend: '5', text: A}\n": "this amendment itself adds",
    HEAD + "  - add: '5'\ndoubts: [Is it 5?]\n": "f.yaml:7: resolve this doubt, then delete it: Is it 5?",
    HEAD + "  - add: '5'\nsource: {file: lost.pdf}\n": "f.yaml:7: the source cannot be stored: lost.pdf: no such file",
    HEAD + '  - add: "5\\0"\n': "has a NUL",
    HEAD + "  - add: '5'\n    text: a: b\n": "f.yaml:7: this is not valid YAML",
    HEAD + "\t- add: '5'\n": "f.yaml:6: this is not valid YAML",
    HEAD + "  - add: !!python/object/apply:os.getcwd []\n": "f.yaml:6: the YAML tag",
    HEAD + "  - add: '5'\n---\nid: 2\n": "f.yaml:8: a second YAML document",
    HEAD.replace("2024-04-01", "03/12/2008")
    + "  []": 'f.yaml:4: "effective" of the amendment is wrong: "03/12/2008" is',
    HEAD.replace("effective: 2024-04-01\n", "") + "  []": "An effective date is never guessed",
    "": "the file is empty",
    "- " * 50 + "a": "limit of 40 levels",
    "[" * 5000: "nest",
    "a: &a [*a]": "no complete anchor",
    LAUGHS: "aliases expand past the limit",
    HEAD + f"  - add: '5'\n    schema: any/1\n    data: {{a: 0.{'1' * 70}}}\n": "f.yaml:8: changes/0/data/a is longer",
}


@pytest.mark.parametrize("content, message", MISTAKES.items(), ids=[text[-50:] for text in MISTAKES.values()])
def test_each_mistake_is_named(store, write, content, message):
    assert message in refusal(store, write(content))


@pytest.mark.parametrize(
    "content, name, message",
    [
        ('{\n"id": 1,\n"id": 2}', "f.json", 'f.json:3: the key "id" is repeated'),
        ('{\n"id": NaN}', "f.json", "f.json:2: id is NaN"),
        ('{"id": 1e999999}', "f.json", "limit of 60 digits"),
        ('{\n"id": 1,\n}', "f.json", "f.json:3: this is not valid JSON"),
        ("[" * 100_000, "f.json", "limit of 40 levels"),
        ("id: é\n".encode() + "title: é".encode("cp1252"), "f.yaml", "f.yaml:2: the file mixes UTF-8"),
        ("id: 1\ntitle: Сборы".encode("cp1251"), "f.yaml", "f.yaml:2: the file is not UTF-8, UTF-16 or Windows-1252"),
        ("id:\xa01\ntitle: a", "f.yaml", "no-break space"),
        (b"%PDF-1.4\0\0\1\2 stream of bytes", "f.yaml", "not a text file"),
    ],
    ids=range(9),
)
def test_other_unreadable_files(store, write, content, name, message):
    assert message in refusal(store, write(content, name))


def test_a_file_past_the_size_limit_is_not_read(store, tmp_path):
    with (tmp_path / "big.yaml").open("wb") as file:
        file.truncate(64 * 2**20 + 1)
    assert "limit of 64 MB" in refusal(store, tmp_path / "big.yaml")


def test_all_errors_come_at_once_in_line_order(store, write):
    changes = "  - repeal: '9'\n  - {add: '5', colour: red}\n  - add: '4.1'\n  - {amend: Annex B, data: {}}\n"
    with pytest.raises(AmendmentError) as caught:
        store.record([write(HEAD + changes + "sequel: 1\n"), "missing.yaml"])
    assert [problem[:2] for problem in caught.value.problems] == [
        *(("f.yaml", line) for line in range(6, 11)),
        ("missing.yaml", None),
    ]


BANDS = {"properties": {"rows": {"x-key": ["from"], "x-bands": {"above": "from", "up_to": "to"}}}}


def banded(name, *bands):
    data = {"rows": [{"from": low, "to": high} for low, high in bands]}
    return amendment(name, "2024-01-01", add("5", schema="bands/1", data=data))


@pytest.mark.parametrize(
    "bands, message",
    [
        ([(0, 5), (4, 8)], "overlaps that of row 1"),
        ([(5, 8), (0, 5)], "out of order"),
        ([(5, 5)], "ends before it starts"),
        ([(0, None), (9, 10)], "overlaps"),
    ],
)
def test_bands_may_not_overlap_or_be_out_of_order(store, bands, message):
    store.add_schema("bands/1", BANDS)
    assert message in refusal(store, banded("x", *bands))


def test_an_added_band_goes_where_it_belongs(store):
    store.add_schema("bands/1", BANDS)
    store.record(banded("x", (None, 2), (4, None)))
    store.record(amendment("y", "2025-01-01", amend("5", rows={"add": [{"from": 2, "to": 4}]})))
    assert [row["to"] for row in store.get("5").data["rows"]] == [2, 4, None]


@pytest.mark.parametrize(
    "schema, message",
    [
        ({"properties": {"a": {"$ref": "https://schemas.invalid/a.json"}}}, "leaves the store"),
        ({"$ref": "https://schemas.invalid/fees/1"}, "leaves the store"),
        ({"$defs": {"unused": {"$ref": "file:other.json"}}}, "leaves the store"),
        ({"$ref": "fees/9"}, "leaves the store"),
        ({"$ref": "#/$defs/lost"}, "points at nothing"),
        ({"type": "strnig"}, "not a valid JSON Schema at type"),
        ({"pattern": "("}, "not a valid JSON Schema at pattern"),
        ({"$schema": "http://json-schema.org/draft-07/schema#"}, "only JSON Schema 2020-12"),
        ({"x-key": 3}, "x-key must be a list"),
    ],
)
def test_bad_schemas(store, schema, message):
    with pytest.raises(AmendmentError, match=message):
        store.add_schema("new/1", schema)


def test_a_schema_never_changes_and_may_refer_to_a_stored_one(store):
    assert store.add_schema("fees/1", FEES).unchanged == ("fees/1",)
    with pytest.raises(AmendmentError, match="add this one as fees/2"):
        store.add_schema("fees/1", {})
    with pytest.raises(InputError, match="like fee/1"):
        store.add_schema("fees", {})
    store.add_schema("outer/1", {"properties": {"fees": {"$ref": "fees/1"}, "day": {"format": "date"}}})
    data = {"fees": {"rows": [{"code": "A", "fee": Decimal("-1.00")}]}, "day": "soon"}
    message = refusal(store, amendment("x", "2024-01-01", add("5", schema="outer/1", data=data)))
    assert "-1.00 is less than the minimum of 0" in message
    assert "'soon' is not a 'date'" in message


def test_a_schema_that_refers_to_itself_for_ever(store):
    store.add_schema("loop/1", {"$ref": "#"})
    assert "loops" in refusal(store, amendment("x", "2024-01-01", add("5", schema="loop/1", data={"a": 1})))


def test_the_editors_schema_describes_what_the_reader_takes():
    schema = json.loads((ROOT / "schemas/amendment.json").read_text())
    Draft202012Validator.check_schema(schema)
    assert set(schema["properties"]) == {*amendment_file.HEADER_KEYS, "changes", "doubts", "$schema"}
    for kind, keys in amendment_file.CHANGE_KEYS.items():
        assert set(schema["$defs"][kind]["properties"]) == {kind, *keys}
    validator = Draft202012Validator(schema)
    for path in bundled.amendment_files():
        validator.validate(Document.of_file(path).value)
    assert not validator.is_valid(amendment("x", "2024-01-01", {"renumber": "1"}))
