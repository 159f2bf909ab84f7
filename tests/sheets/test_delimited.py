import csv
import io
import random

import pytest

from rulestore.errors import InputError
from rulestore.sheets import delimited
from rulestore.sheets.reading import Sheet

WANTED = ["code", "name", "fee"]
CLEAN = "code,name,fee\nA,Société Générale,1\nB,Müller,2\n"
ROWS = [["A", "Société Générale", "1"], ["B", "Müller", "2"]]


def sheet_of(tmp_path, content, name="fees.csv", **options):
    path = tmp_path / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return Sheet(path, WANTED, **options)


SAVED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "Excel's Unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "Ctrl-Z at the end": CLEAN + "\x1a",
    "semicolons": CLEAN.replace(",", ";"),
    "bars": CLEAN.replace(",", "|"),
    "separator line": "sep=^\n" + CLEAN.replace(",", "^"),
    "spaces after separators": CLEAN.replace(",", ", "),
    "title with commas over semicolons": "Fees, charges, levies, and so on\n\n" + CLEAN.replace(",", ";"),
    "title with an open quote": '"Fees for 5 inch disks\n' + CLEAN,
    "export details": "Name,Fee list\nExported,2024-03-01\n,,\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,\n  \n"),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "trailing separators below the header": "code,name,fee\nA,Société Générale,1,\nB,Müller,2,\n",
    "spaces after quotes": 'code,name,fee\n"A" ,"Société Générale","1" \nB,Müller,2\n',
    "header case": CLEAN.replace("code,name,fee", "CODE ,Name,Fee*"),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_gives_the_clean_rows(tmp_path, form):
    sheet = sheet_of(tmp_path, SAVED[form])
    assert [sheet.find([name]) for name in WANTED] == [0, 1, 2]
    assert [(row, fault) for _, row, fault in sheet.rows()] == [(row, None) for row in ROWS]


def test_an_assumed_code_page_is_reported_with_a_word_to_check(tmp_path):
    (warning,) = sheet_of(tmp_path, CLEAN.encode("cp1252")).warnings
    assert "fees.csv:2" in warning and "'Société'" in warning and "--encoding" in warning


def test_another_script_needs_its_encoding_named(tmp_path):
    content = "code,name,fee\nA,Газпром,1\n".encode("cp1251")
    with pytest.raises(InputError, match=r"fees.csv:2: .* --encoding"):
        sheet_of(tmp_path, content)
    assert next(sheet_of(tmp_path, content, encoding="cp1251").rows())[1] == ["A", "Газпром", "1"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"", {}, "it is empty"),
        (CLEAN.encode() + b"C,Caf\xe9,3\n", {}, "fees.csv:4: this line is not UTF-8, though other text"),
        (CLEAN.encode("cp1252"), {"encoding": "utf-8"}, "fees.csv:2: this line is not valid utf-8"),
        (CLEAN, {"encoding": "klingon"}, "not a text encoding"),
        (CLEAN, {"encoding": "zlib"}, "not a text encoding"),
        (CLEAN, {"sheet": "Fees"}, "only an .xlsx workbook has sheets"),
        (b"PK\x03\x04rest", {}, "is a workbook"),
        (b"%PDF-1.7", {}, "is a PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", {}, "is not a text file"),
        ("code,name,fee\n" + "x" * 3_000_000, {}, "fees.csv:2: the line is longer than the limit"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(tmp_path, content, options, message):
    with pytest.raises(InputError, match=message):
        sheet_of(tmp_path, content, **options)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="No such file"):
        Sheet(tmp_path / "absent.csv", WANTED)
    with pytest.raises(InputError, match="not a regular file"):
        Sheet(tmp_path, WANTED)


def test_two_columns_of_one_name_are_not_chosen_between(tmp_path):
    with pytest.raises(InputError, match="columns 2 and 3 are both called 'fee'"):
        sheet_of(tmp_path, "code,Fee,FEE\nA,1,2\n").find(["fee"])


@pytest.mark.parametrize(
    ("rows", "faulty"), [("A,0,5,\n", [2]), ("A,1,\nB,0,5,\nC,2,\n", [3]), ("A,1,000,\nB,2,500,\n", [2, 3])]
)
def test_a_comma_in_a_figure_is_noticed_though_it_pushes_out_only_an_empty_cell(tmp_path, rows, faulty):
    sheet = sheet_of(tmp_path, "code,fee,name\n" + rows)
    assert [line for line, _, fault in sheet.rows() if fault] == faulty


def test_an_open_quote_spoils_only_its_own_line(tmp_path):
    sheet = sheet_of(tmp_path, 'code,name,fee\nA,"open,1\nB,plain,2\nC,"closed",3\nD,"open,4\nE,plain,5\n')
    rows = list(sheet.rows())
    assert [(line, row[0], row[2]) for line, row, _ in rows] == [(n + 2, "ABCDE"[n], str(n + 1)) for n in range(5)]
    assert [line for line, _, fault in rows if fault] == [2, 5]


def test_a_shifted_row_is_a_fault_that_keeps_its_surplus_cells(tmp_path):
    ((line, row, fault),) = sheet_of(tmp_path, "code,name,fee\nA,x,1,50\n").rows()
    assert (line, row) == (2, ["A", "x", "1"])
    assert "4 cells but the header has 3 (left over: '50')" in fault


@pytest.mark.parametrize("seed", range(20))
def test_text_without_quotes_is_split_as_the_csv_module_splits_it(tmp_path, monkeypatch, seed):
    rng = random.Random(seed)
    monkeypatch.setattr(delimited, "_BLOCK", 30)
    cells, ends = ["a", "b c", "", "7", "d ", " e"], rng.choice([["\n"], ["\r\n"], ["\n", "\r\n", "\r"]])
    body = "".join(",".join(rng.choices(cells, [5, 5, 9, 5, 1, 1], k=3)) + rng.choice(ends) for _ in range(200))
    rows = enumerate(csv.reader(io.StringIO(body, newline=""), skipinitialspace=True), 2)
    expected = [(line, row, None) for line, row in rows if any(row)]
    sheet = sheet_of(tmp_path, "code,name,fee\n" + body)
    assert list(sheet.rows()) == expected
    assert [cell for batch in sheet.batches() for cell in batch.column(1)] == [row[1] for _, row, _ in expected]


@pytest.mark.parametrize("seed", range(20))
def test_any_csv_is_read_back_with_its_lines_wherever_the_blocks_end(tmp_path, monkeypatch, seed):
    rng = random.Random(seed)
    monkeypatch.setattr(delimited, "_BLOCK", rng.randint(20, 200))
    text, expected = io.StringIO(), []
    writer = csv.writer(text, delimiter=rng.choice(",;\t"), quoting=rng.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]))
    writer.writerow(WANTED)
    for _ in range(60):
        row = ["x" + "".join(rng.choices(["a", "é", '"', ",", ";", "\n", "\r\n", " "], k=3)) for _ in WANTED]
        expected.append((text.getvalue().count("\n") + 1, row, None))
        writer.writerow(row)
    assert list(sheet_of(tmp_path, text.getvalue()).rows()) == expected
