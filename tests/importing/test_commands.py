"""`import`, `extract` and `export` as they are typed, and the files that they refuse."""

import sys
import zipfile
import zlib

import docx
import pytest
import yaml
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from rulestore import Store

from .documents import pdf, write

ACME = ("--rulebook", "acme", "--effective", "2024-01-01")
RULES = "Circular 7/23\n\nEffective 1 March 2024\n\n"
RULES += "# 2.10 Fees\n\nPay <script>10</script>:  \n\tat once.\n\n# 3 NO\n\n17:30\n"


@pytest.fixture
def rules(run, tmp_path):
    run("init")
    return write(tmp_path, "rules.md", RULES)


def test_a_draft_is_shown_written_and_recorded_with_its_source(run, rules, tmp_path):
    (tmp_path / "drafts").mkdir()
    result = run("import", "rules.md", *ACME, "-o", "drafts/a.yaml")
    assert "2.10" in result.stdout and "Nothing was recorded" in result.stdout
    assert "--id 7/23" in result.stderr and "--effective 2024-03-01" in result.stderr
    assert run("log", "--json").json["entries"] == []
    assert run("record", "drafts/a.yaml").exit_code == 0
    assert run("export", "--on", "2024-01-01", "-o", "back.md").exit_code == 0
    assert (tmp_path / "back.md").read_text() == RULES
    with Store.open(tmp_path / "rulestore.db") as store:
        assert store.amendment("rules").source["file"] == "rules.md"
    assert "nothing to record" in run("import", "rules.md", *ACME, "--record").stdout


def test_the_date_is_suggested_but_never_guessed(run, rules):
    result = run("import", rules, "--rulebook", "acme", "--record")
    assert result.exit_code == 2 and '--effective 2024-03-01 (line 3: "Effective 1 March 2024")' in result.stderr


def test_a_draft_is_recorded_only_once_its_doubts_are_deleted(run, rules, tmp_path):
    write(tmp_path, "change.txt", "1 Hours\n\nEach trading day is an exchange day or a tradingexchange day.\n")
    result = run("import", "change.txt", "--redline", *ACME, "-o", "draft.yaml", "--record")
    assert result.exit_code == 2 and "tradingexchange" in result.stderr
    assert run("record", "draft.yaml").exit_code == 2
    draft = yaml.safe_load((tmp_path / "draft.yaml").read_text())
    write(tmp_path, "draft.yaml", yaml.safe_dump({**draft, "doubts": []}))
    assert run("record", "draft.yaml").exit_code == 0


def test_a_file_name_that_comes_again_gets_the_date(run, rules):
    run("import", rules, *ACME, "--record")
    rules.write_text(RULES.replace("17:30", "18:00"))
    result = run("import", rules, "--rulebook", "acme", "--effective", "2024-06-01", "--record", "--json").json
    assert [entry["id"] for entry in result["entries"]] == ["rules-2024-06-01"]
    assert [change["number"] for change in result["drafts"][0]["diff"]["changes"]] == ["3"]


def test_exports(run, rules):
    run("import", rules, *ACME, "--record")
    page = run("export", "--format", "html").stdout
    assert "&lt;script&gt;10" in page and "<script" not in page and '<section id="210-fees">' in page
    assert [each["number"] for each in run("export", "--format", "json").json["provisions"]] == [
        "Preamble",
        "2.10",
        "3",
    ]
    assert run("export", "--on", "2023-01-01").exit_code == 1
    assert run("export", "--format", "csv", "--on", "2024-01-01", "-o", "a.csv").exit_code == 2


def test_an_export_says_what_the_record_does_not_know(run):
    assert "Choose one with --rulebook" in run("export").stderr
    text = run("export", "--rulebook", "eurex-contract-specs", "--on", "2008-01-01").stdout
    assert "**Presumed:**" in text and "**About the text:**" in text and "| 0.05 |" in text


def test_the_source_is_not_overwritten_by_its_draft(run, rules):
    assert run("import", rules, *ACME, "-o", rules).exit_code == 2
    assert rules.read_text() == RULES


def scan(path):
    canvas = Canvas(str(path))
    canvas.drawImage(ImageReader(Image.new("L", (60, 80), 200)), 0, 0, 595, 842)
    canvas.save()


def many_pages(path):
    canvas = Canvas(str(path))
    for _ in range(2001):
        canvas.showPage()
    canvas.save()


def cut_short(make):
    def cut(path):
        make(path)
        path.write_bytes(path.read_bytes()[:-300])

    return cut


def garbled(path):
    data = pdf(path, ["A sentence of the rules."] * 40).read_bytes()
    at = data.index(b"stream") + 80
    path.write_bytes(data[:at] + b"aaaaaaaaaa" + data[at + 10 :])


def swollen_pdf(path):
    path.write_bytes(
        b"%PDF-1.4\n1 0 obj<</Filter/FlateDecode>>stream\n" + zlib.compress(bytes(101_000_000), 1) + b"\n%%EOF"
    )


def swollen_word(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("word/document.xml", bytes(101_000_000))


def oversized(path):
    with path.open("wb") as file:
        file.truncate(21 * 2**20)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.pdf", scan, "Run OCR"),
        ("a.pdf", many_pages, "limit of 2,000 pages"),
        ("a.pdf", swollen_pdf, "limit of 100 MB"),
        ("a.pdf", lambda path: pdf(path, ["Text."], encrypt="secret"), "is encrypted"),
        ("a.pdf", cut_short(lambda path: pdf(path, ["Text."])), "is damaged"),
        ("a.pdf", garbled, "is damaged"),
        ("a.pdf", b"%PDF-1.4\nrubbish\n%%EOF", "is damaged"),
        ("a.pdf", b"<!DOCTYPE html><p>Not found", "looks like a web page"),
        ("a.pdf", lambda path: docx.Document().save(path), "give it the ending .docx"),
        ("a.docx", lambda path: pdf(path, ["Text."]), "looks like a PDF"),
        ("a.docx", cut_short(lambda path: docx.Document().save(path)), "is damaged"),
        ("a.docx", swollen_word, "limit is 100 MB"),
        ("a.docx", lambda path: docx.Document().save(path), "has no text"),
        ("a.md", lambda path: pdf(path, ["Text."]), "Give it the ending .pdf"),
        ("a.md", oversized, "limit of 20 MB"),
        ("a.md", b"", "is empty"),
        ("a.md", b"one\nPay <ins>now.", "a.md:2: the mark <ins> is never closed"),
        ("a.txt", b"\x01\x02\0\x03binary", "not a text file"),
        ("a.html", b"<div>" * 3000 + b"text", "nested"),
        ("a.doc", b"text", "must end in one of"),
    ],
)
def test_bad_files_are_refused(run, tmp_path, name, content, message):
    content(tmp_path / name) if callable(content) else (tmp_path / name).write_bytes(content)
    result = run("extract", name)
    assert result.exit_code == 2 and message in result.stderr and name in result.stderr


def test_a_missing_extra_is_named(run, tmp_path, monkeypatch):
    monkeypatch.delitem(sys.modules, "rulestore.importing.readers.pdf", raising=False)
    monkeypatch.setitem(sys.modules, "pdfplumber", None)
    assert 'extra "import"' in run("extract", pdf(tmp_path / "a.pdf", ["Text."])).stderr
