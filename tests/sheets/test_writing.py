import csv
import random
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pytest

from rulestore.sheets.batch import Batch
from rulestore.sheets.cells import Moment, Number
from rulestore.sheets.writing import DelimitedWriter, WorkbookWriter

FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "\r=1", " =1", "\uff1d1", "-1-1", "- item", "-1,2+A1"]
HARMLESS = ["-5", "-1.5", "-1,5", "+3", "-", "a=b", "x@example.org", "2008-12-22", "A - B", "-1E-05"]


def write(writer, rows, tail):
    writer.write(Batch(range(len(rows)), rows), [writer.tail(tail)] * len(rows))
    writer.close()


def read(path, separator=","):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.reader(file, delimiter=separator))


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("cell", FORMULAS + HARMLESS)
def test_only_a_formula_gets_an_apostrophe_wherever_it_stands(tmp_path, cell, separator):
    path = tmp_path / "out.csv"
    write(DelimitedWriter(path, [cell] * 3, separator), [[cell, "x"], ["x", cell]], [cell])
    safe = "'" + cell if cell in FORMULAS else cell
    assert read(path, separator) == [[safe] * 3, [safe, "x", safe], ["x", safe, safe]]


@pytest.mark.parametrize("separator", ",;\t|")
def test_the_quick_way_writes_what_the_careful_way_does(tmp_path, separator):
    rng = random.Random(1)
    writer = DelimitedWriter(tmp_path / "out.csv", ["a", "b", "c"], separator)
    rows = [["".join(rng.choices('a11--+.,; =\t\n"\u00a0', k=rng.randint(0, 3))) for _ in "ab"] for _ in range(5000)]
    for row in rows:
        writer.write(Batch([1], [row]), [writer.tail(["z"])])
    writer.close()
    expected = "".join(writer.line(row) + "\r\n" for row in [["a", "b", "c"], *([*row, "z"] for row in rows)])
    assert (tmp_path / "out.csv").read_bytes() == expected.encode()


def test_a_workbook_holds_text_as_text_and_values_as_values(tmp_path):
    row = ["=1+1", "#N/A", "007", "bell\a", Number("2.10"), Number("12345678901234567"), Moment("2008-12-22")]
    write(WorkbookWriter(tmp_path / "out.xlsx", ["=A1"], "out.xlsx"), [row], [Decimal("0.5"), date(2010, 1, 18), True])
    header, cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert (header[0].value, header[0].data_type) == ("=A1", "s")
    assert [cell.value for cell in cells] == [
        *("=1+1", "#N/A", "007", "bell_x0007_", 2.1, "12345678901234567", datetime(2008, 12, 22)),
        *(0.5, datetime(2010, 1, 18), True),
    ]
    assert "".join(cell.data_type for cell in cells) == "ssssnsdndb"
    assert cells[4].number_format == "0.00"
