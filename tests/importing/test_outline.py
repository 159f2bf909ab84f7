"""Documents in the styles that rulebooks use are split where a reader would split them."""

import pytest

from rulestore.importing.outline import sections
from rulestore.importing.readers.formats import read_document

from .documents import write


@pytest.fixture
def split(tmp_path):
    def split(text, ending="txt", **options):
        found = sections(read_document(write(tmp_path, f"rules.{ending}", text)).after, **options)
        return {section.number: section for section in found}

    return split


@pytest.mark.parametrize("form", ["## {}\n\nText.\n", "**{}**\n\nText.\n", "{}\n\nText.\n"])
@pytest.mark.parametrize(
    ("heading", "number", "title"),
    [
        ("7.1.2.3 Key usage", "7.1.2.3", "Key usage"),
        ("7.1. Key usage", "7.1", "Key usage"),
        ("1. Scope", "1", "Scope"),
        ("A.1 Methods", "A.1", "Methods"),
        ("Appendix B – Forms", "Appendix B", "Forms"),
        ("ANNEX IV: Fees", "ANNEX IV", "Fees"),
        ("Art. 7a Late fees", "Art. 7a", "Late fees"),
        ("Article 12bis - Notice", "Article 12bis", "Notice"),
        ("§ 12 Gebühren", "§ 12", "Gebühren"),
        ("§\xa012a Fees", "§ 12a", "Fees"),
        ("Part II Trading", "Part II", "Trading"),
        ("Rule 4.01. Margin", "Rule 4.01", "Margin"),
        ("Schedule 2", "Schedule 2", ""),
        ("4.2[^1] Fees", "4.2", "Fees[^1]"),
        ("§ 12² Fees", "§ 12", "Fees²"),
        ("Art. 3<sup>1</sup> Fees", "Art. 3", "Fees<sup>1</sup>"),
    ],
)
def test_heading_styles(split, form, heading, number, title):
    found = split(form.format(heading), "md")
    assert [(each.number, each.title, each.text) for each in found.values()] == [(number, title, "Text.")]


def test_a_regulation_with_titles_under_their_numbers(split):
    found = split(
        "Whereas fees should be fair,\n\nCHAPTER I\nGENERAL\n\nSection 1\nAims\n\nArticle 1\nSubject matter\n\n"
        "1. This Regulation sets fees.\n\n2. It applies to venues.\n\nCHAPTER II\nFEES\n\nSection 1\nAmounts\n\n"
        "Article 2\nAmount\n\nArticle 1 applies to each fee.\n\nANNEX\n\nThe list is empty.\n"
    )
    assert [(each.number, each.title, each.parent) for each in found.values()] == [
        ("Preamble", "", None),
        ("CHAPTER I", "GENERAL", None),
        ("Section 1", "Aims", "CHAPTER I"),
        ("Article 1", "Subject matter", "Section 1"),
        ("CHAPTER II", "FEES", None),
        ("CHAPTER II / Section 1", "Amounts", "CHAPTER II"),
        ("Article 2", "Amount", "CHAPTER II / Section 1"),
        ("ANNEX", "", None),
    ]
    assert found["Article 1"].text == "1. This Regulation sets fees.\n\n2. It applies to venues."


def test_lists_amounts_dates_and_wrapped_references_are_not_headings(split):
    found = split(
        "1. Scope\n"
        "These rules apply to every member of the exchange, and are read with section\n"
        "2.1 Late Fees of the schedule, which the board of the exchange may amend at\n"
        "any time. They cover:\n"
        "1. Shares\n2. Bonds\n3. Funds\n\n"
        "2.5 million shares are a block.\n\n22.12.2008 Start of trading\n\n1 January 2024 is the first day.\n\n"
        "2. Fees\n2.1 Late Fees\nA late payment costs EUR 10.\n"
    )
    assert list(found) == ["1", "2", "2.1"]
    assert "section 2.1 Late Fees of the schedule" in found["1"].text
    assert "3. Funds" in found["1"].text


def test_numbered_clauses_under_marked_headings(split):
    found = split("# 1 Fees\n\n1.1 A member pays monthly.\n1.2 A late payment costs EUR 10.\n\n# 2 End\n", "md")
    assert [(each.number, each.title, each.text) for each in found.values()][1:3] == [
        ("1.1", "", "A member pays monthly."),
        ("1.2", "", "A late payment costs EUR 10."),
    ]


@pytest.mark.parametrize("page", ["", " ........ 3", "\t3"])
def test_a_table_of_contents_stays_in_the_preamble(split, page):
    contents = "".join(f"{entry}{page}\n" for entry in ["1 Scope", "1.1 Members", "2 Fees"])
    found = split(f"Contents\n\n{contents}\n1 Scope\n\n1.1 Members\n\nAll of them.\n\n2 Fees\n\nNone.\n")
    assert list(found) == ["Preamble", "1", "1.1", "2"]
    assert "Members" in found["Preamble"].text


def test_unnumbered_and_repeated_headings_are_kept(split):
    found = split(
        "# Acme rules\n\nIssued by the board.\n\n## 1 Fees\n\nA fee.\n\n### Example\n\nTen euros.\n\n"
        "## Notes\n\nFirst.\n\n## 1 Fees\n\nAgain.\n\n## Notes\n\nSecond.\n\n```\n# 9 not a heading\n```\n",
        "md",
    )
    assert list(found) == ["Preamble", "1", "Notes", "1 #2", "Notes #2"]
    assert found["Preamble"].text == "# Acme rules\n\nIssued by the board."
    assert found["1"].text == "A fee.\n\n### Example\n\nTen euros."
    assert found["Notes #2"].text == "Second.\n\n```\n# 9 not a heading\n```"


def test_an_annex_that_counts_from_one_again(split):
    found = split(
        "1 Scope\n\nAll.\n\nAnnex A Forms\n\n1 Order form\n\nSign it.\n\n2 Exit form\n\n2.1 Notice\n\nA month.\n"
    )
    assert list(found) == ["1", "Annex A", "Annex A / 1", "Annex A / 2", "Annex A / 2.1"]


def test_paragraphs_are_split_on_request(split):
    text = "§ 1 Fees\n\n(1) A fee is due.\n\n(2) It is:\n\n(a) ten, or\n\n(b) five.\n\n(2a) Not twice.\n"
    assert list(split(text)) == ["§ 1"]
    found = split(text, has_paragraphs=lambda number: True)
    assert list(found) == ["§ 1", "§ 1(1)", "§ 1(2)", "§ 1(2a)"]
    assert found["§ 1(2)"].text == "It is:\n\n(a) ten, or\n\n(b) five."


def test_page_headers_and_line_end_hyphens_go(split):
    found = split(
        "Acme Rules 2024\n\n1 Fees\n\nEach clearing member pays a fee for every transaction in the settle-\n"
        "ment system, and a member of a sub-account pays for that sub-\naccount as well, both for pre-\n"
        "and post-trade services and for any other service that the\n\n1\n\f"
        "Acme Rules 2024\n\nexchange provides.\n\n2 Term\n\nOne year.\n\n2\n\f"
    )
    assert list(found) == ["1", "2"]
    assert found["1"].text == (
        "Each clearing member pays a fee for every transaction in the settlement system, and a member of a "
        "sub-account pays for that sub-account as well, both for pre- and post-trade services and for any other "
        "service that the exchange provides."
    )
    assert found["2"].text == "One year."


@pytest.mark.parametrize(
    "table",
    ["Code\tFee\nX\t1.50\n", "Code    Fee\n----    ----\nX       1.50\n", "| Code | Fee |\n|--|--|\n| X | 1.50 |\n"],
)
def test_tables_in_plain_text(split, table):
    assert split(f"1 Fees\n\n{table}")["1"].text == "| Code | Fee |\n| --- | --- |\n| X | 1.50 |"


def test_american_articles_hold_sections(split):
    found = split(
        "ARTICLE I\nGENERAL\n\nSection 1.01. Notices. All notices shall be in writing.\n\nARTICLE II\nFEES\n\n"
        "Section 2.01 Amount\nEach member shall pay $10.\n\n§ 240.10b-5 Use of devices.\n\nIt is unlawful.\n"
    )
    assert [(each.number, each.title, each.parent) for each in found.values()] == [
        ("ARTICLE I", "GENERAL", None),
        ("Section 1.01", "Notices", "ARTICLE I"),
        ("ARTICLE II", "FEES", None),
        ("Section 2.01", "Amount", "ARTICLE II"),
        ("§ 240.10b-5", "Use of devices.", "Section 2.01"),
    ]


def test_a_german_ordinance(split):
    found = split(
        "I. Abschnitt\nAllgemeines\n\n§ 1\nGebühren\n\n§ 2 Absatz 2 bleibt unberührt.\n\nII. Abschnitt\nHandel\n\n"
        "§ 2 (weggefallen)\n\nAnlage 1 zu § 1\n"
    )
    assert [(each.number, each.parent) for each in found.values()] == [
        ("I. Abschnitt", None),
        ("§ 1", "I. Abschnitt"),
        ("II. Abschnitt", None),
        ("§ 2", "II. Abschnitt"),
        ("Anlage 1", None),
    ]


def test_numbers_in_a_table_without_rules_are_not_headings(split):
    found = split(
        "1.0 History\n\n2.0.0    Ballot 62     Profiles\n\nSee the table.\n\nKey      Required      See\n"
        "                       1.1 Keys\n\n1.1 Who may ask\n\nMembers.\n"
    )
    assert [(each.number, each.title, each.parent) for each in found.values()] == [
        ("1.0", "History", None),
        ("1.1", "Who may ask", "1.0"),
    ]
