import zipfile
from datetime import date, datetime, time
from decimal import Decimal

import openpyxl
import pyarrow
import pyarrow.parquet
import pytest

from rulestore.errors import InputError
from rulestore.files.archive import MAX_MEMBERS, open_archive
from rulestore.sheets.cells import CellError
from rulestore.sheets.figures import Figures
from rulestore.sheets.reading import Sheet

WANTED = ["code", "fee"]
TABLE = [WANTED, ["A", 1], ["B", 2]]


def save(path, formats=None, **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell, number_format in (formats or {}).items():
            sheet[cell].number_format = number_format
    workbook.save(path)
    return path


def rewrite(path, member, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[member] = change(parts.get(member, b""))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def texts(sheet):
    return [(line, [str(cell) for cell in row]) for line, row, _ in sheet.rows()]


@pytest.fixture
def book(tmp_path):
    return tmp_path / "fees.xlsx"


def test_the_table_is_found_on_a_later_sheet_below_a_title(book):
    save(book, Notes=[["Read this"]], Fees=[["Fee list"], [], [None, "Code", "FEE"], [None, "A", 1, "new"], []])
    sheet = Sheet(book, WANTED)
    assert sheet.header == ["", "Code", "FEE", ""]
    assert texts(sheet) == [(4, ["", "A", "1", "new"])]
    assert sheet.place(4).endswith("fees.xlsx[Fees]:4")


def test_two_fitting_sheets_need_a_choice(book):
    save(book, Old=TABLE, New=[WANTED, ["C", 3]])
    with pytest.raises(InputError, match="'Old', 'New' could each be meant. Choose with --sheet"):
        Sheet(book, WANTED)
    with pytest.raises(InputError, match="no sheet 'Newer'. Its sheets are 'Old', 'New'"):
        Sheet(book, WANTED, sheet="Newer")
    assert texts(Sheet(book, WANTED, sheet="new")) == [(2, ["C", "3"])]


@pytest.mark.parametrize(
    ("value", "number_format", "expected"),
    [
        (0.5, "General", "0.5"),
        (2.1, "0.00", "2.10"),
        (0.125, "#,##0.00", "0.125"),
        (7, "000", "007"),
        (0.00001, "General", "0.00001"),
        (0.07, "0%", "7%"),
        (5, '0"%"', "5"),
        (date(2008, 12, 22), "dd/mm/yy", "2008-12-22"),
        (datetime(2008, 12, 22, 9, 30), "dd/mm/yy hh:mm", "2008-12-22 09:30:00"),
        (time(17, 30), "hh:mm", "17:30"),
        (True, "General", "TRUE"),
    ],
)
def test_a_cell_keeps_its_value_and_the_zeros_that_it_shows(book, value, number_format, expected):
    save(book, {"B2": number_format}, Fees=[WANTED, ["A", value]])
    assert texts(Sheet(book, WANTED)) == [(2, ["A", expected])]


def test_stored_numbers_are_never_ambiguous_and_lose_their_binary_noise(book):
    save(book, Fees=[WANTED, ["A", 1.125], ["B", 12345]])
    rewrite(book, "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"12345", b"0.30000000000000004"))
    sheet = Sheet(book, WANTED)
    figures = Figures(sheet, [1], "comma")
    assert [figures.read(row[1]) for _, row, _ in sheet.rows()] == [Decimal("1.125"), Decimal("0.3")]


@pytest.mark.parametrize(("value", "message"), [("=1+1", "has no saved result"), ("#REF!", "spreadsheet error #REF!")])
def test_an_error_or_an_unworked_formula_is_not_an_empty_cell(book, value, message):
    sheet = Sheet(save(book, Fees=[WANTED, ["A", value]]), WANTED)
    with pytest.raises(CellError, match=message):
        Figures(sheet, [1], None).read(next(sheet.rows())[1][1])


def test_a_formula_gives_its_saved_result(book):
    save(book, Fees=[WANTED, ["A", "=1+1"]])
    rewrite(book, "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"</f><v></v>", b"</f><v>2</v>"))
    assert texts(Sheet(book, WANTED)) == [(2, ["A", "2"])]


def test_rows_beyond_the_stated_size_are_read(book):
    rewrite(save(book, Fees=TABLE), "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b'"A1:B3"', b'"A1:A1"'))
    assert texts(Sheet(book, WANTED)) == [(2, ["A", "1"]), (3, ["B", "2"])]


def flip_a_byte(path):
    with zipfile.ZipFile(path) as archive:
        at = archive.getinfo("xl/worksheets/sheet1.xml").header_offset + 100
    content = bytearray(path.read_bytes())
    content[at] ^= 0xFF
    path.write_bytes(content)


def zip_of(*names):
    def make(path):
        with zipfile.ZipFile(path, "w") as archive:
            for name in names:
                archive.writestr(name, "")

    return make


COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
SPOILED = {
    "the file is empty": lambda path: path.write_bytes(b""),
    "cut short": lambda path: path.write_bytes(path.read_bytes()[:2000]),
    "cannot be unpacked": flip_a_byte,
    "its sheets cannot be read": lambda path: rewrite(path, "xl/worksheets/sheet1.xml", lambda xml: xml[:-60]),
    "declares a DOCTYPE": lambda path: rewrite(path, "xl/workbook.xml", lambda xml: b"<!DOCTYPE x []>" + xml),
    "is encrypted. Open it": lambda path: path.write_bytes(COMPOUND + "EncryptedPackage".encode("utf-16-le")),
    "old binary Office format": lambda path: path.write_bytes(COMPOUND),
    "looks like plain text": lambda path: path.write_text("code,fee\n"),
    "looks like HTML": lambda path: path.write_text("<table></table>"),
    "is a Word document": zip_of("[Content_Types].xml", "word/document.xml"),
    "is an OpenDocument file": zip_of("mimetype"),
    "not an Office file": zip_of("fees.csv"),
    "parts; the limit is": zip_of(*map(str, range(MAX_MEMBERS + 1))),
}


@pytest.mark.parametrize("message", SPOILED)
def test_a_spoiled_workbook_is_refused_with_the_cause(book, message):
    SPOILED[message](save(book, Fees=TABLE))
    with pytest.raises(InputError, match=f"fees.xlsx: .*{message}"):
        Sheet(book, WANTED)


def test_an_archive_that_unpacks_past_the_limit_is_refused(book):
    rewrite(save(book, Fees=TABLE), "xl/padding.bin", lambda _: bytes(3_000_000))
    with pytest.raises(InputError, match="unpacks to 3 MB; the limit is 2 MB"):
        open_archive(book.read_bytes(), "fees.xlsx", max_unpacked=2_000_000)


def test_parquet_cells_keep_their_exact_values(tmp_path):
    columns = {
        "code": pyarrow.array(["A", None]).dictionary_encode(),
        "fee": pyarrow.array([0.05, None], pyarrow.float32()),
        "exact": pyarrow.array([Decimal("1.250"), None]),
        "day": pyarrow.array([date(2008, 12, 22), None]),
        "legs": pyarrow.array([[1, 2], None]),
    }
    pyarrow.parquet.write_table(pyarrow.table(columns), tmp_path / "fees.parquet")
    assert texts(Sheet(tmp_path / "fees.parquet", WANTED)) == [
        (1, ["A", "0.05", "1.250", "2008-12-22", "[1, 2]"]),
        (2, [""] * 5),
    ]


def test_a_file_that_is_not_parquet_is_refused(tmp_path):
    (tmp_path / "fees.parquet").write_text("code,fee\nA,1\n")
    with pytest.raises(InputError, match="fees.parquet: is damaged or encrypted, or is not Parquet"):
        Sheet(tmp_path / "fees.parquet", WANTED)
