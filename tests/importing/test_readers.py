"""Word, HTML and PDF files, with and without marks."""

import zipfile

import docx
import pytest
from docx.oxml.ns import qn
from reportlab.lib import colors
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import HRFlowable, PageBreak, Table

from rulestore.importing import extract
from rulestore.importing.outline import sections
from rulestore.importing.readers.formats import read_document

from .documents import add_paragraph, numbered_word_document, pdf, words, write

GRID = [("GRID", (0, 0), (-1, -1), 0.5, colors.black)]


def outline_of(path):
    return [(each.number, each.title, each.text) for each in sections(read_document(path).after)]


def paragraphs_of(path):
    """The text of a Word file without revisions, as python-docx finds it, by paragraph and table row."""
    found = []
    for element in docx.Document(path).element.body.iter(qn("w:p"), qn("w:tr")):
        if not list(element.iterancestors(qn("w:tr"))):
            texts = ["".join(run.text for run in p.iter(qn("w:r"))) for p in element.iter(qn("w:p"))]
            found.append(" ".join(texts).split())
    return [line for line in found if line]


def test_all_word_samples_read_as_their_rejected_and_accepted_files(shared):
    results = sorted((shared / "samples/redline-docx").glob("*-Accepted.docx"))
    assert len(results) == 19
    for accepted in results:
        redline = accepted.with_name(accepted.name.replace("-Accepted", ""))
        for side, result in (("before", "Rejected"), ("after", "Accepted")):
            expected = accepted.with_name(accepted.name.replace("Accepted", result))
            text = extract(redline, side)
            assert text == extract(expected, side)
            # python-docx sees neither footnotes nor automatic numbers.
            lines = [line for line in text.replace("[^1]", "").split("\n") if not line.startswith(("| ---", ": "))]
            lines = [
                line.removeprefix("1. ").removeprefix("- ").lstrip("#").replace("|", " ").split() for line in lines
            ]
            assert [line for line in lines if line] == paragraphs_of(expected), (redline.name, side)


def test_a_footnote_goes_with_the_text_that_cites_it(shared):
    path = shared / "samples/redline-docx/RP050-Deleted-Footnote.docx"
    assert "Video [^1]provides" in extract(path, "before")
    assert "\n[^1]: " in extract(path, "before")
    assert "[^" not in extract(path, "after")


def test_automatic_numbers_and_tables_in_word(tmp_path):
    document = numbered_word_document(("upperRoman", "Part %1"), ("decimal", "§ %2"), ("lowerLetter", "(%3)"))
    add_paragraph(document, "General", style="Heading1", depth=0)
    add_paragraph(document, "Fees", style="Heading2", depth=1)
    add_paragraph(document, "for trading;", depth=2)
    add_paragraph(document, "for clearing, 2*3 or 4*5.", depth=2)
    add_paragraph(document, "Term", style="Heading2", depth=1)
    table = document.add_table(2, 2)
    for cell, text in zip(table._cells, ["Code", "Fee", "X|Y", "1.50"], strict=True):
        cell.text = text
    document.sections[0].header.paragraphs[0].text = "Acme confidential"
    document.add_heading("Annex A", 1).add_run("1").font.superscript = True
    document.save(tmp_path / "rules.docx")
    assert outline_of(tmp_path / "rules.docx") == [
        ("Part I", "General", ""),
        ("§ 1", "Fees", "(a) for trading;\n\n(b) for clearing, 2\\*3 or 4\\*5."),
        ("§ 2", "Term", "| Code | Fee |\n| --- | --- |\n| X\\|Y | 1.50 |"),
        ("Annex A", "¹", ""),
    ]


def test_word_numbers_each_side_by_itself(tmp_path):
    document = numbered_word_document(("decimal", "%1."))
    add_paragraph(document, "Scope", style="Heading1", depth=0, tracked="ins")
    add_paragraph(document, "Fees", style="Heading1", depth=0)
    document.save(tmp_path / "change.docx")
    assert extract(tmp_path / "change.docx", "before") == "# 1. Fees"
    assert extract(tmp_path / "change.docx", "after") == "# 1. Scope\n\n# 2. Fees"


def test_underline_and_strike_in_word(tmp_path):
    document = docx.Document()
    paragraph = document.add_paragraph("Pay in ")
    paragraph.add_run("30").font.strike = True
    paragraph.add_run("14").underline = True
    paragraph.add_run(" days at ")
    paragraph.add_run("https://example.org/pay").underline = True
    document.save(tmp_path / "change.docx")
    assert extract(tmp_path / "change.docx", "before") == "Pay in 30 days at https://example.org/pay"
    assert extract(tmp_path / "change.docx", "after") == "Pay in 14 days at https://example.org/pay"
    as_a_version = read_document(tmp_path / "change.docx")
    assert as_a_version.after[0].text.startswith("Pay in ~~30~~14 days")
    assert "--redline" in as_a_version.warnings[0]


def test_word_entities_are_not_resolved(tmp_path):
    secret = write(tmp_path, "secret.txt", "hidden")
    docx.Document().save(tmp_path / "clean.docx")
    with zipfile.ZipFile(tmp_path / "clean.docx") as clean, zipfile.ZipFile(tmp_path / "bad.docx", "w") as bad:
        for name in clean.namelist():
            doctype = f'<!DOCTYPE d [<!ENTITY e SYSTEM "{secret.as_uri()}">]><w:document'.encode()
            bad.writestr(name, clean.read(name).replace(b"<w:document", doctype, 1))
    with pytest.raises(Exception, match="declares a DOCTYPE"):
        extract(tmp_path / "bad.docx")


def test_html_version(tmp_path):
    page = write(
        tmp_path,
        "rules.html",
        "<html><head><title>Site</title><script>x()</script></head><body><nav>Home</nav>"
        "<h2>Art. 1<sup><a href='#n'>3</a></sup> Fees</h2><p>Pay &lt;b&gt; <b>now</b>.</p>"
        "<ol type=a start=2><li>cash<ul><li>euros</li></ul></li><li><p>shares</p></li></ol>"
        "<table><tr><td>(i)</td><td>a point;</td></tr></table>"
        "<table><tr><th rowspan=2>Code</th><th colspan=2>Fee</th></tr><tr><td>a</td><td>b<br>c</td></tr></table>"
        "<p class=a>Article 2</p><p><b>Term</b></p><div>One year.</div></body></html>",
    )
    first, second = outline_of(page)
    assert first[:2] == ("Art. 1", "Fees³")
    assert first[2].split("\n\n") == [
        *("Pay \\<b> now.", "b. cash", "  - euros", "c. shares", "(i) a point;"),
        "| Code | Fee |  |\n| --- | --- | --- |\n|  | a | b c |",
    ]
    assert second == ("Article 2", "Term", "One year.")


def test_html_in_the_encoding_that_it_declares(tmp_path):
    (tmp_path / "rules.html").write_bytes('<meta charset="iso-8859-2"><p>Opłata</p>'.encode("iso-8859-2"))
    assert extract(tmp_path / "rules.html") == "Opłata"


def test_html_entities_are_not_resolved(tmp_path):
    secret = write(tmp_path, "secret.txt", "hidden")
    page = write(tmp_path, "rules.html", f'<!DOCTYPE html [<!ENTITY e SYSTEM "{secret.as_uri()}">]><p>Fee &e;</p>')
    assert "hidden" not in extract(page)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("a.html", "<del>30</del>", "<ins>14</ins>"),
        ("a.html", "<s>30</s>", "<u>14</u>"),
        ("a.html", '<span class="x">30</span>', '<span style="text-decoration: underline">14</span>'),
        ("a.md", "~~30~~", "<ins>14</ins>"),
        ("a.md", "<del>30</del> ", "<u>14</u>"),
        ("a.txt", "<del>30</del>", "<ins>14</ins>"),
    ],
)
def test_marks_in_html_and_markdown(tmp_path, name, old, new):
    style = "<style>.x { text-decoration: line-through }</style>" if "class" in old else ""
    path = write(tmp_path, name, f"{style}Pay in {old}{new} days.")
    assert (extract(path, "before"), extract(path, "after")) == ("Pay in 30 days.", "Pay in 14 days.")


def test_links_and_code_are_not_marks(tmp_path):
    page = write(tmp_path, "a.html", "<p>See <a href=x><u>the list</u></a>. <u>Or <a href=y>this</a> one.</u></p>")
    assert (extract(page, "before"), extract(page, "after")) == ("See the list.", "See the list. Or this one.")
    text = "See [<u>the list</u>](x) and `<del>`.\n\n~~~\na ~~b~~\n~~~"
    assert extract(write(tmp_path, "a.md", text), "before") == text.replace("<u>", "").replace("</u>", "")


def test_marked_rows_and_items_in_markdown(tmp_path):
    path = write(
        tmp_path, "a.md", "| a | b |\n|-|-|\n| ~~1~~ | ~~2~~ |\n| <u>3</u> | <u>4</u> |\n\n- x\n- <ins>y</ins>\n"
    )
    assert extract(path, "before") == "| a | b |\n|-|-|\n| 1 | 2 |\n\n- x"
    assert extract(path, "after") == "| a | b |\n|-|-|\n| 3 | 4 |\n\n- x\n- y"


def test_pdf_version(tmp_path):
    def furnish(canvas, document):
        canvas.setFont("Helvetica", 8)
        canvas.drawString(72, 810, "Acme Exchange Rules")
        canvas.drawString(72, 30, f"Edition 3, page {document.page}")
        if document.page == 1:
            canvas.drawString(72, 60, "1 As amended in May.")

    long = " ".join(f"Sentence {count} of a paragraph that runs over the page." for count in range(140))
    rows = [["Code", "Fee"], *([f"P{count}", "1.50"] for count in range(45))]
    story = [
        "#Part I General",
        "##§ 1<super>1</super> Fees",
        long,
        "##§ 2 Table",
        Table(rows, style=GRID, repeatRows=1),
    ]
    found = outline_of(pdf(tmp_path / "rules.pdf", [*story, PageBreak(), "#Annex A Forms", "None."], furnish))
    assert [each[:2] for each in found] == [
        ("Part I", "General"),
        ("§ 1", "Fees[^1]"),
        ("§ 2", "Table"),
        ("Annex A", "Forms"),
    ]
    assert found[1][2] == long + "\n\n[^1]: As amended in May."
    assert found[2][2].split("\n") == ["| Code | Fee |", "| --- | --- |", *(f"| P{n} | 1.50 |" for n in range(45))]


def test_pdf_in_two_columns(tmp_path):
    canvas = Canvas(str(tmp_path / "rules.pdf"))
    canvas.setFont("Helvetica", 10)
    columns = [
        [f"{side} line {count} of the text in a column that is quite full" for count in range(10)] for side in "ab"
    ]
    for left, lines in zip((60, 310), columns, strict=True):
        for count, line in enumerate(lines):
            canvas.drawString(left, 700 - 12 * count, line)
    canvas.save()
    assert words(extract(tmp_path / "rules.pdf")) == words(" ".join(columns[0] + columns[1]))


def test_pdf_marks_but_not_links_or_rules(tmp_path):
    story = [
        'Pay in <strike>30</strike><u>14</u> days; see <a href="https://example.org"><u>the list</u></a> for more.',
        "A line above a rule.",
        HRFlowable(width="100%", spaceBefore=0),
        Table([["Code", "Fee"], ["X", "1.50"]], style=[*GRID, ("BOTTOMPADDING", (0, 0), (-1, -1), 0)]),
    ]
    path = pdf(tmp_path / "change.pdf", story)
    rest = " days; see the list for more.\n\nA line above a rule.\n\n| Code | Fee |\n| --- | --- |\n| X | 1.50 |"
    assert (extract(path, "before"), extract(path, "after")) == ("Pay in 30" + rest, "Pay in 14" + rest)


@pytest.mark.parametrize(
    ("number", "before", "after"),
    [
        ("1301", "The primary trusted roles defined in this policy", "are defined in terms of four roles"),
        ("1803", "This extension need not appear", "This extension MUST appear"),
        ("1806", "based on either of the following processes", "by in-person or supervised remote proofing"),
        ("2304", "(see [PIV-I Profile]).", "(see [CCP-Prof])."),
    ],
)
def test_sample_proposals(shared, number, before, after):
    old, new = (extract(shared / f"samples/redline-pdf/change-{number}.pdf", side) for side in ("before", "after"))
    assert before in old and before not in new
    assert after in new and after not in old


def test_html_footnotes_go_to_the_provision_that_cites_them(tmp_path):
    page = write(
        tmp_path,
        "rules.html",
        "<h2><span>1</span><span>Fees</span><a href='#a'>¶</a></h2><p>Ten.<sup><a href='#fn1'>1</a></sup></p>"
        "<h2>2 Term</h2><p>A year.</p><ol><li id=fn1>Net of tax. <a href='#back'>↩</a></li></ol>",
    )
    assert outline_of(page) == [("1", "Fees", "Ten.[^1]\n\n[^1]: Net of tax."), ("2", "Term", "A year.")]


def test_a_short_sentence_is_not_taken_for_a_leftover_number(tmp_path):
    assert extract(write(tmp_path, "a.md", "None<del> at all</del>.\n\n(2) <del>Gone.</del>")) == "None."


def test_a_legacy_encoding_is_read_and_named(tmp_path):
    (tmp_path / "a.md").write_bytes("#\xa0§ 1 Gebühren\r\n\r\n10 €".encode("cp1252"))
    assert outline_of(tmp_path / "a.md") == [("§ 1", "Gebühren", "10 €")]
    assert "Windows-1252" in read_document(tmp_path / "a.md").warnings[0]
