"""A consolidated version becomes the smallest amendment, and the export gives it back."""

import random
from datetime import date, timedelta

import pytest

from rulestore import AmendmentError, InputError, Store
from rulestore.importing import export_rulebook, import_file, import_folder, record_drafts

from .documents import words, write

SCOPE = "These rules bind every member of the exchange and each of its traders."
FEES = "A member pays ten euros for each trade that it makes on the exchange."
LATE = "A payment that comes after the due date bears interest at five per cent."
FEE_SCHEMA = {"type": "object", "properties": {"amount": {"type": "number"}}}


def version(*sections):
    return "\n\n".join(f"{'#' * (heading.split()[0].count('.') + 1)} {heading}\n\n{text}" for heading, text in sections)


@pytest.fixture(scope="module")
def tls(shared, tmp_path_factory):
    folder = shared / "samples/versions-tls-requirements"
    with Store.create(tmp_path_factory.mktemp("tls") / "tls.db") as store:
        drafts = import_folder(store, folder, rulebook="tls")
        record_drafts(store, drafts)
        yield store, drafts, {path.name[:10]: path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.md"))}


def test_each_tls_version_comes_back_word_for_word(tls):
    store, drafts, texts = tls
    assert len(drafts) == len(store.amendments()) == 15
    for day, text in texts.items():
        assert words(export_rulebook(store, "tls", day)) == words(text), day


def test_an_unchanged_tls_provision_has_no_new_version(tls):
    store, _, texts = tls
    days = sorted(texts)

    def bodies(text):
        parts = (part.lstrip("#").split() for part in text.split("\n#")[1:])
        return {part[0].rstrip("."): part for part in parts}

    for previous, day in zip(days, days[1:], strict=False):
        old, new = bodies(texts[previous]), bodies(texts[day])
        started = {each.number for each in store.snapshot(on=day) if str(each.valid_from) == day}
        assert not started & {number for number in new if new[number] == old.get(number)}, day


def test_tls_numbers_that_were_reused_begin_a_new_history(tls):
    store = tls[0]
    assert store.get("7.1.2.3", on="2023-09-14").title == "Subscriber Certificate"
    assert store.get("7.1.2.3", on="2023-09-14").id != store.get("7.1.2.3", on="2023-09-15").id
    assert store.get("7.1.4.2.1", on="2023-09-14").id == store.get("7.1.2.7.12", on="2023-09-15").id
    for number in ("7.1.2.1", "4.3.1", "4.9.9", "4.9.10"):
        assert store.get(number, on="2023-01-01").id == store.get(number, on="2025-01-01").id


def test_the_tls_versions_that_are_out_of_order_are_pointed_out(tls):
    warned = [draft.source.stem for draft in tls[1] if any("undoes" in warning for warning in draft.warnings)]
    assert warned == ["2024-03-15", "2024-04-15"]


def test_a_renumbered_section_carries_those_under_it(imported, draft_of):
    imported(version(("1 Fees", ""), ("1.1 Trades", FEES), ("1.2 Delay", LATE)))
    new = version(("1 Scope", SCOPE), ("2 Fees", ""), ("2.1 Trades", FEES), ("2.2 Delay", LATE.replace("five", "six")))
    assert draft_of(new).changes == [
        {"add": "1", "title": "Scope", "text": SCOPE},
        {"renumber": "1", "to": "2"},
        {"amend": "1.2", "text": LATE.replace("five", "six")},
    ]


def test_a_number_reused_for_a_new_subject(imported, draft_of):
    imported(version(("1 Scope", SCOPE), ("2 Fees", FEES)))
    assert draft_of(version(("1 Scope", "All are bound."), ("2 Delay", LATE))).changes == [
        {"amend": "1", "text": "All are bound."},
        {"add": "2", "title": "Delay", "text": LATE},
        {"repeal": "2"},
    ]


def test_an_article_that_moves_to_another_part(store, imported):
    imported(f"# Part I A\n## Art. 1 Scope\n{SCOPE}\n## Art. 2 Fees\n{FEES}\n# Part II B\n## Art. 3 Delay\n{LATE}")
    draft = imported(
        f"# Part I A\n## Art. 1 Scope\n{SCOPE}\n# Part II B\n## Art. 2 Fees\n{FEES}\n## Art. 3 Delay\n{LATE}",
        "2024-06-01",
    )
    assert draft.changes == [{"amend": "Art. 2", "parent": "Part II"}]


def test_another_format_or_wrapping_changes_nothing(imported, draft_of):
    imported(
        version(("1 Scope", SCOPE.replace("every", "**every**")), ("2 Fees", "* " + FEES.replace("s for", "s\nfor")))
    )
    page = f"<h1>1. Scope</h1><p>{SCOPE}</p><h1>2. Fees</h1><ul><li>{FEES}</li></ul>"
    assert draft_of(page, ending="html").changes == []


@pytest.mark.parametrize(
    ("old", "new"), [("1.5", "15"), ("1,000", "1.000"), ("-5", "5"), ("a < b", "a ≤ b"), ("x.", "x;")]
)
def test_the_least_change_of_a_figure_or_sign_is_one(imported, draft_of, old, new):
    imported(f"# 1 Fees\n\nIt is {old}")
    assert draft_of(f"# 1 Fees\n\nIt is {new}").changes == [{"amend": "1", "text": f"It is {new}"}]


@pytest.fixture
def with_data(store, imported):
    imported(version(("1 Scope", SCOPE), ("2 Fees", FEES)))
    store.add_schema("fee/1", FEE_SCHEMA)
    change = {"amend": "2", "schema": "fee/1", "data": {"amount": 10}}
    store.record([{"rulebook": "acme", "id": "data", "effective": "2024-02-01", "changes": [change]}])


def test_data_is_kept_and_flagged_when_its_text_changes(store, imported, with_data):
    draft = imported(version(("1 Scope", SCOPE), ("3 Fees", FEES.replace("ten", "twelve"))), "2024-06-01")
    held = store.get("3", on="2024-06-01")
    assert held.data == {"amount": 10}
    assert "has not been checked" in held.notes[0]
    assert "Review the data" in draft.warnings[0]


def test_repealing_data_is_a_doubt(store, draft_of, with_data):
    with pytest.raises(AmendmentError, match="2 would be repealed, and its data"):
        record_drafts(store, draft_of(version(("1 Scope", SCOPE))))


def test_an_export_with_data_imports_as_no_change(store, draft_of, with_data):
    exported = export_rulebook(store, "acme", "2024-03-01")
    assert "- amount: 10" in exported
    assert draft_of(exported).changes == []


def test_an_excerpt_or_the_wrong_file_is_doubted(imported, draft_of):
    imported(version(*((f"{count} Topic {'abcdefgh'[count]}", f"Rule {count}.") for count in range(1, 8))))
    doubts = draft_of("# 2 Topic c\n\n[...]\n\nMore.").doubts
    assert "repeal 6 of the 7" in doubts[0] and "leaves text out" in doubts[1]


def test_paragraphs_stay_split_once_they_are(store, imported):
    imported(f"# § 1 Fees\n\n(1) {FEES}\n\n(2) {LATE}", paragraphs=True)
    text = f"# § 1 Fees\n\n(1) {SCOPE}\n\n(2) {FEES}\n\n(3) {LATE}\n"
    assert imported(text, "2024-06-01").changes == [
        {"add": "§ 1(1)", "text": SCOPE},
        {"renumber": "§ 1(1)", "to": "§ 1(2)"},
        {"renumber": "§ 1(2)", "to": "§ 1(3)"},
    ]
    assert export_rulebook(store, on="2024-06-01") == text


def test_two_versions_of_one_day_and_one_from_before(store, imported, draft_of):
    imported("# 1 Fees\n\nTen.")
    assert imported("# 1 Fees\n\nEleven.").amendment["sequence"] == 1
    imported("# 1 Fees\n\nTwelve.", "2024-09-01")
    assert store.get("1", on="2024-01-01").text == "Eleven."
    assert "later amendments" in draft_of("# 1 Fees\n\nNine.").warnings[0]


def test_a_folder_is_drafted_without_recording_and_only_once(store, tmp_path):
    folder = tmp_path / "versions"
    folder.mkdir()
    for name, fee in [("2024-01-01.md", 1), ("fees 20240601_10.md", 3), ("2024-06-01_2.txt", 2), ("notes.md", 9)]:
        write(folder, name, f"1 Fees\n\nIt is {fee}.")
    drafts = import_folder(store, folder, rulebook="acme")
    assert [draft.diff[0].kind for draft in drafts] == ["added", "amended", "amended"]
    assert "notes.md" in drafts[0].warnings[0] and store.rulebooks() == ()
    record_drafts(store, drafts)
    assert store.get("1", on="2024-06-01").text == "It is 3."
    assert [draft.changes for draft in import_folder(store, folder, rulebook="acme")] == [[], [], []]
    write(folder, "2024-01-01.html", "<p>x</p>")
    with pytest.raises(InputError, match="for the same day"):
        import_folder(store, folder, rulebook="acme")


@pytest.mark.parametrize("seed", range(12))
def test_any_rearrangement_comes_back_and_keeps_identities(store, imported, seed):
    """The model is a tree of topics, each with words of its own, which is shuffled and numbered afresh each time."""
    chance = random.Random(seed)
    style = ("dotted", "articles", "restarting", "disorder")[seed % 4]
    tree = {None: []}
    identities = {}

    def under(topic):
        return [topic, *(each for child in tree[topic] for each in under(child))]

    def lines(topic, prefix, depth, articles):
        counts = list(range(1, len(tree[topic]) + 1))
        if style == "disorder":
            chance.shuffle(counts)
        for count, child in zip(counts, tree[topic], strict=True):
            number = f"{prefix}{count}"
            if style != "dotted" and child % 7 == 0:
                number = ""
            elif style == "articles":
                number = f"{('Part', 'Chapter', 'Art.', 'Rule')[min(depth, 3)]} {next(articles)}"
            elif style == "restarting" and not depth:
                number = f"Annex {'ABCDEFGHIJKLMNOPQRSTUVWXYZ'[count]}"
            yield (
                f"{'#' * min(depth + 1, 6)} {number} Topic{child}\n\n"
                + " ".join(f"w{child}x{n}" for n in range(9))
                + "."
            )
            yield from lines(child, f"{number}." if number[:1].isdigit() else "", depth + 1, articles)

    topics = iter(range(1, 999))
    for step in range(6):
        for _ in range(12 if step == 0 else 3):
            action = "add" if step == 0 else chance.choice(["add", "move", "move", "remove"])
            topic = next(topics) if action == "add" else chance.choice(under(None)[1:])
            tree.setdefault(topic, [])
            for children in tree.values():
                children[:] = [each for each in children if each != topic]
            if action != "remove" or len(under(None)) < 8:
                siblings = tree[chance.choice([None, *under(None)])]
                siblings.insert(chance.randint(0, len(siblings)), topic)
        text = "Foreword.\n\n" + "\n\n".join(lines(None, "", 0, iter(range(1, 999))))
        day = date(2024, 1, 1) + timedelta(step)
        draft = imported(text, day)
        assert words(export_rulebook(store, on=day)) == words(text), draft.changes
        held = {each.title: each.id for each in store.snapshot(on=day) if each.title}
        assert all(identities[title] == held[title] for title in held.keys() & identities.keys())
        identities = held


def test_the_export_of_the_eurex_record_imports_as_no_change(eurex, tmp_path):
    path = write(tmp_path, "back.md", export_rulebook(eurex, "eurex-contract-specs", "2016-01-01"))
    draft = import_file(eurex, path, rulebook="eurex-contract-specs", effective="2016-01-01")
    assert draft.changes == []
