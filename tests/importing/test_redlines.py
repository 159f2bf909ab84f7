"""A redline is held against the record, and its edits are made in the stored text."""

import random

import pytest

from rulestore import AmendmentError, Store
from rulestore.importing import extract, import_file, record_drafts

from .documents import add_paragraph, numbered_word_document, words

FEES = """\
A member pays **ten** euros for each trade; see the [price list](https://example.org/a).

It pays for:

* orders;
* quotes;
* reports.

| Code | Fee |
| --- | --- |
| X | 1.50 |
| Y | 2.50 |

Fees are due in 30 days. They are paid in euros."""


@pytest.fixture
def redline(imported, draft_of):
    imported(f"# 4 Money\n\n## 4.1 Fees\n\n{FEES}\n\n## 4.2 Delay\n\nInterest is due.\n\n### 4.2.1 Rate\n\nIt is low.")
    return lambda text: draft_of(text, redline=True)


@pytest.mark.parametrize(
    ("shown", "old", "new"),
    [
        ("[...]\n\nFees are due in ~~30~~<ins>14</ins> days. They are paid in euros.", "30", "14"),
        ("… due in ~~30~~ <u>14</u> days. …", "30", "14"),
        ("A member pays ~~ten~~<ins>nine</ins> euros for each trade; see the price list.\n\n[…]", "ten", "nine"),
        ("A member pays ten <ins>whole </ins>euros [...]", "** euros", "** whole euros"),
        ("[...] for each trade~~; see the price list~~.\n\n[...]", "; see the [price list](https://example.org/a)", ""),
        ("[...]\n\n- ~~quotes;~~\n\n[...]", "* quotes;\n", ""),
        ("[...]\n\n- ~~orders;~~\n\n[...]", "* orders;\n", ""),
        ("[...]\n\n- reports~~.~~<ins>;</ins>\n- <ins>data.</ins>\n\n[...]", "reports.", "reports;\n* data."),
        ("[...]\n\n- <ins>fills;</ins>\n- quotes;\n\n[...]", "* quotes", "* fills;\n* quotes"),
        ("[...]\n\n| Code | Fee |\n|-|-|\n| [...] | |\n| Y | ~~2.50~~ <u>2.75</u> |\n\n[...]", "2.50", "2.75"),
        ("[...]\n\n| Code | Fee |\n|-|-|\n| <u>W</u> | <u>1</u> |\n| ~~X~~ | ~~1.50~~ |\n[...]", "X | 1.50", "W | 1"),
        (
            "[...] They are paid in ~~euros~~<ins>francs</ins>.\n\n<ins>No tax.</ins>",
            "in euros.",
            "in francs.\n\nNo tax.",
        ),
        ("[...]\n\nFees are due in 30 days.~~ They are paid in euros.~~", " They are paid in euros.", ""),
    ],
)
def test_edits_are_made_around_what_is_left_out(redline, shown, old, new):
    draft = redline(f"## 4.1 Fees\n\n{shown}")
    assert draft.changes == [{"amend": "4.1", "was": {"text": FEES}, "text": FEES.replace(old, new)}]
    assert not draft.doubts


def test_an_edit_that_could_be_in_two_places_is_a_doubt(redline):
    assert "more than once" in redline("## 4.1 Fees\n\n[...] ~~euros~~<ins>francs</ins> [...]").doubts[0]


def test_a_row_between_two_elisions_goes_to_the_end_of_its_table_with_a_doubt(redline):
    draft = redline(
        "## 4.1 Fees\n\n[...]\n\n| Code | Fee |\n|-|-|\n| [...] | |\n| <u>Z</u> | <u>3</u> |\n| ~~[...]~~ | |"
    )
    assert draft.changes[0]["text"] == FEES.replace("2.50 |", "2.50 |\n| Z | 3 |")
    assert draft.doubts


def test_other_old_wording_is_attested_and_reported(store, redline):
    draft = redline("## 4.1 Fees\n\n[...]\n\nFees are due in ~~21~~<ins>14</ins> days. They are paid in euros.")
    assert draft.changes == [
        {"attest": "4.1", "text": FEES.replace("30", "21")},
        {"amend": "4.1", "text": FEES.replace("30", "14")},
    ]
    assert "a circular is missing" in draft.warnings[0]
    record_drafts(store, draft)
    assert [gap.number for gap in store.gaps()] == ["4.1"]


def test_wholly_other_old_wording(redline):
    assert redline("## 4.2 Delay\n\nA fine of ~~5~~<ins>6</ins> applies.").changes == [
        {"attest": "4.2", "text": "A fine of 5 applies."},
        {"amend": "4.2", "text": "A fine of 6 applies."},
    ]


def test_a_provision_that_is_not_on_record_is_attested(redline):
    assert redline("## 7.1 Hours\n\n[...]\n\nTrading ends at ~~17:30~~<ins>18:00</ins>.").changes == [
        {"attest": "7.1", "title": "Hours", "text": "[...]\n\nTrading ends at 17:30.", "excerpt": True},
        {"amend": "7.1", "text": "[...]\n\nTrading ends at 18:00."},
    ]


def test_headings_that_are_added_renumbered_and_reworded(redline):
    draft = redline(
        "Insertions are <u>underlined</u>, deletions ~~struck~~.\n\n# 4 Money\n\n[...]\n\n"
        "## <ins>4.2 Tax</ins>\n\n<ins>None is due.</ins>\n\n"
        "## ~~4.2~~<ins>4.3</ins> Delay<ins> and default</ins>\n\n[...]\n\n### ~~4.2.1~~ <ins>4.3.1</ins> Rate\n\n[...]"
    )
    assert draft.changes == [
        {"add": "4.2", "title": "Tax", "text": "None is due."},
        {"amend": "4.2", "was": {"title": "Delay"}, "title": "Delay and default"},
        {"renumber": "4.2", "to": "4.3"},
    ]
    assert not draft.doubts and not draft.warnings


def test_a_struck_section_is_repealed(redline):
    draft = redline("~~### 4.2.1 Rate~~\n\n~~It is low.~~")
    assert draft.changes == [{"repeal": "4.2.1", "was": {"title": "Rate", "text": "It is low."}}]
    assert "also repeals 4.2.1" in redline("## ~~4.2 Delay~~\n\n~~Interest is due.~~").doubts[0]


def test_a_redline_with_only_insertions_needs_no_review(redline):
    draft = redline("## 4.2 Delay\n\nInterest is due<ins> at once</ins>.")
    assert draft.changes[0]["text"] == "Interest is due at once." and not draft.doubts


def test_a_redline_that_was_recorded_already(store, redline):
    text = "## 4.2 Delay\n\nInterest is ~~due~~<ins>owed</ins>."
    record_drafts(store, redline(text))
    assert "on record already" in redline(text).warnings[0]
    again = redline(text + "\n")
    assert again.changes == [] and "already reads" in again.doubts[0]


def test_tracked_changes_renumber_through_automatic_numbers(store, imported, tmp_path):
    imported("# 1 Fees\n\nTen euros.\n\n# 2 Term\n\nOne year.")
    document = numbered_word_document(("decimal", "%1"))
    add_paragraph(document, "Scope", style="Heading1", depth=0, tracked="ins")
    add_paragraph(document, "All members.", tracked="ins")
    add_paragraph(document, "Fees", style="Heading1", depth=0)
    add_paragraph(document, [("del", "Ten"), ("ins", "Nine"), " euros."])
    add_paragraph(document, "Term", style="Heading1", depth=0, tracked="del")
    add_paragraph(document, "One year.", tracked="del")
    document.save(tmp_path / "change.docx")
    draft = import_file(store, tmp_path / "change.docx", rulebook="acme", effective="2024-06-01", redline=True)
    record_drafts(store, draft)
    after = store.snapshot(on="2024-06-01")
    assert [(each.number, each.title, each.text) for each in after] == [
        ("1", "Scope", "All members."),
        ("2", "Fees", "Nine euros."),
    ]
    assert after[1].id == store.get("1", on="2024-01-01").id


@pytest.mark.parametrize("seed", range(4))
def test_random_edits_give_the_text_that_they_were_made_from(imported, draft_of, seed):
    chance = random.Random(seed)
    names = iter(range(10**6))

    def phrase(count):
        return [chance.choice(["the", "of", "fee"]) if at % 2 else f"w{next(names)}" for at in range(count)]

    old, marked, new = [], [], []
    for number in range(1, 41):
        sides = [[f"# {number} Topic"] for _ in range(3)]
        hidden = False
        for _ in range(chance.randint(1, 6)):
            bullet, text = chance.choice(["", "- "]), phrase(chance.randint(3, 9))
            start = chance.randrange(len(text))
            end, fresh = chance.randint(start, len(text)), phrase(chance.randint(0, 3))
            whole, gone, come = " ".join(text) + ".", " ".join(text[start:end]), " ".join(fresh)
            action = chance.choice(["hide", "show", "edit", "edit", "remove", "add"])
            if action == "edit" and (gone or come) and end - start < len(text):
                shown = [*text[:start], gone and f"<del>{gone}</del>", come and f"<ins>{come}</ins>", *text[end:]]
                row = whole, " ".join(filter(None, shown)) + ".", " ".join([*text[:start], *fresh, *text[end:]]) + "."
            elif action == "remove":
                row = whole, f"<del>{whole}</del>", ""
            elif action == "add" and not hidden and len(sides[0]) > 1:
                row = "", f"<ins>{whole}</ins>", whole
            else:
                row = whole, "[...]" if action == "hide" else whole, whole
            hidden = row[1] == "[...]"
            for side, line in zip(sides, row, strict=True):
                side += [bullet * (line != "[...]") + line] if line else []
        old, marked, new = old + sides[0], marked + sides[1], [*new, sides[2][1:]]
    imported("\n\n".join(old))
    draft = imported("\n\n".join(marked), "2024-06-01", redline=True)
    assert all("amend" in change for change in draft.changes)
    expected = "\n\n".join(line for number, lines in enumerate(new, 1) for line in [f"# {number} Topic", *lines])
    assert draft_of(expected, "2024-07-01").changes == []


def test_the_policy_and_its_change_proposal_give_the_next_version(store, shared):
    folder = shared / "samples/redline-pdf"
    record_drafts(store, import_file(store, folder / "v2.4_2023-04-17.pdf", rulebook="cp", effective="2023-04-17"))
    draft = import_file(store, folder / "change-2304.pdf", rulebook="cp", effective="2023-07-06", redline=True)
    assert [change.get("amend") for change in draft.changes] == ["5.2.1", "5.4.1", "5.5.1", "6.1.7", "APPENDIX B"]
    record_drafts(store, draft)
    following = import_file(store, folder / "v2.5_2023-07-06.pdf", rulebook="next", effective="2023-07-06")
    texts = {change["add"]: change.get("text") for change in following.changes}
    assert [number for number in texts if not number[0].isdigit()] == ["Preamble", *(f"APPENDIX {x}" for x in "ABCD")]
    for number in ("5.2.1", "5.4.1", "5.5.1", "6.1.7", "APPENDIX B"):
        assert words(store.get(number, on="2023-07-06").text) == words(texts[number])
    assert "who added or removed them" in texts["5.2.1"] and "[CCP-Prof]" in texts["6.1.7"]
    assert "PIV-I Profile" not in store.get("Appendix B", on="2023-07-06").text


# Taken from the notes that come with the circulars.
DOUBTFUL = {
    "dutch-strikes-293-08": ['"(34)" was read as (3) renumbered to (4)', '"(2)(3)"', "12-twelve", "Between 2 and 4"],
    "british-options-gb11": ['"(45)" was read as (4) renumbered to (5)', ".GB11"],
    "euribor-mid-curve-034-14": ['"221" was read as 2.2.1', '"(8)" follows (4), and was read as (5)', "feur-six"],
    "weekly-bund-options-046-15": [
        "tradingexchange",
        "trading-exchange",
        "-Fthis",
        '"Aa"',
        "gives 2.3.5",
        "gives 2.3.6",
    ],
    "index-dividend-options-094-23": ["=__The", "stands apart from its text", "3.15 is not on record"],
}


@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_circular_that_lost_its_marks_is_drafted_with_its_doubts(store, shared, name):
    path = shared / f"circulars/{name}.txt"
    draft = import_file(store, path, rulebook="eurex", effective="2024-01-01", redline=True)
    assert [place for place in DOUBTFUL[name] if place not in "\n".join(draft.doubts)] == []
    assert draft.diff is not None
    with pytest.raises(AmendmentError, match="Nothing was recorded"):
        record_drafts(store, draft)
    with Store.eurex() as eurex:
        assert import_file(eurex, path, rulebook="eurex-contract-specs", effective="2024-01-01", redline=True).doubts


def test_the_dutch_circular(store, shared):
    path = shared / "circulars/dutch-strikes-293-08.txt"
    draft = import_file(store, path, rulebook="eurex", effective="2009-01-01", redline=True)
    assert [change["add"] for change in draft.changes if "add" in change] == ["2.6.7(3)", "2.6.8(2)"]
    assert [(each["renumber"], each["to"]) for each in draft.changes if "to" in each] == [
        ("2.6.7(3)", "2.6.7(4)"),
        ("2.6.8(2)", "2.6.8(3)"),
    ]
    suggested = {each.field: each.value for each in draft.suggestions}
    assert suggested == {"id": "293/08", "published": "2008-12-03", "effective": "2008-12-22"}
    assert (draft.amendment["id"], draft.amendment.get("published")) == (path.stem, None)
    assert "Deutschland and Zürich" not in extract(path)


def test_an_excerpt_of_an_annex_that_counts_from_one_again(imported, draft_of):
    imported("# 1 Scope\n\nAll.\n\n# Annex A Forms\n\n## 1 Orders\n\nSign it.")
    draft = draft_of("# Annex A Forms\n\n## 1 Orders\n\n~~Sign~~<ins>Send</ins> it.", redline=True)
    assert [(change["amend"], change["text"]) for change in draft.changes] == [("Annex A / 1", "Send it.")]


def test_a_paragraph_is_edited_whether_or_not_it_is_a_provision(imported, draft_of):
    text = "# § 1 Fees\n\n(1) Ten euros.\n\n(2) Due monthly."
    change = "# § 1 Fees\n\n(1) [...]\n\n(2) Due ~~monthly~~<ins>weekly</ins>."
    imported(text)
    assert [each["text"] for each in draft_of(change, redline=True).changes] == ["(1) Ten euros.\n\n(2) Due weekly."]
    imported(text, "2024-02-01", paragraphs=True)
    assert [(each["amend"], each["text"]) for each in draft_of(change, redline=True).changes] == [
        ("§ 1(2)", "Due weekly.")
    ]
