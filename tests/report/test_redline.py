import random

import pytest
from markdown_it import MarkdownIt

from rulestore.render import blocks
from rulestore.render.blocks_html import blocks_html, side_by_side
from rulestore.render.diff_html import diff_html
from rulestore.render.diff_markdown import diff_markdown
from rulestore.render.redline import merged

from .cases import HOSTILE, amendment, assert_inert, parsed, record_fees, record_hostile, rows, text, texts


def through_markdown(diff):
    """As a viewer that trusts all HTML would show it."""
    return MarkdownIt("commonmark", {"html": True}).enable(["table", "strikethrough"]).render(diff_markdown(diff))


@pytest.fixture(params=[diff_html, through_markdown])
def render(request):
    return lambda diff: parsed(request.param(diff))


@pytest.fixture
def reworded(store, render):
    def compare(old, new):
        first = amendment("1", "2024-01-01", {"add": "1", "text": old})
        store.record([first, amendment("2", "2024-02-01", {"amend": "1", "text": new})])
        return render(store.diff(amendment="2"))

    return compare


def marks(page):
    """What went and what came, without the legend."""
    return texts(page, "//del")[1:], texts(page, "//ins")[1:]


def test_words_rows_and_cells_are_marked_without_colour(store, tmp_path, render):
    page = render(record_fees(store, tmp_path).diff(amendment="2/24"))
    assert marks(page) == (["30", "2", "C", "3"], ["14", "5", "D", "4"])
    assert rows(page)[1:] == [["±", "B", "25"], ["−", "C", "3"], ["+", "D", "4"]]
    assert "1 row added, 1 row removed, 1 row changed, 1 row unchanged" in text(page)


def test_every_kind_of_diff_says_what_it_compares(store, tmp_path, render):
    record_fees(store, tmp_path)
    cases = [
        (store.diff("2024-01-01", "2024-12-31"), "Changes from 2024-01-01 to 2024-12-31", "1.2 → 1.3", "missing"),
        (store.diff("2024-12-31", "2023-01-01"), "going back from 2024-12-31", "Not yet in force"),
        (store.diff("2024-06-15", "2024-07-01"), "Ran out on 2024-07-01", "A model-made summary.", "press release"),
        (store.diff(on="2024-10-01", known_from="entry:7"), "from entry 7 to entry 8", "Never adopted", "surcharge"),
        (store.upcoming("2025-01-01"), "take effect after 2025-01-01", "Repealed by 5/24"),
        (store.diff("2025-01-01", "2025-01-02"), "No changes are on record."),
        (store.diff("2024-01-01", "2024-05-01", published_by="2024-02-01"), "published by 2024-02-01", "No changes"),
    ]
    for diff, *expected in cases:
        shown = text(render(diff))
        assert [phrase for phrase in expected if phrase not in shown] == []


def test_eurex_diff_says_what_is_summarised_inferred_and_presumed(eurex, render):
    shown = text(render(eurex.diff("2008-12-22", "2010-01-18", "2.6.7"))).lower()
    assert "model-made summary" in shown
    assert "inferred from the launch date" in shown
    assert "presumed" in text(render(eurex.diff("2009-06-01", "2010-01-18", "2.6.7"))).lower()


def test_a_table_in_the_text_stays_a_table(reworded):
    table = "| Field | Limit |\n|---|---|\n| `serial` | {} |\n| name | 64 |\n"
    page = reworded(table.format(20), table.format(32) + "| key | 2048 |\n")
    assert rows(page)[1:] == [["±", "serial", "2032"], ["", "name", "64"], ["+", "key", "2048"]]
    assert marks(page) == (["20"], ["32", "key", "2048"])


def test_an_inserted_item_shows_the_renumbering(reworded):
    page = reworded("1. Pay now.\n2. Keep the receipt.", "1. Pay now.\n2. Sign twice.\n3. Keep the receipt.")
    assert marks(page) == (["2"], ["2.", "Sign twice.", "3"])


@pytest.mark.parametrize(
    ("old", "new", "gone", "come"),
    [
        ("See [it](https://a.example/1).", "See [it](https://a.example/2).", "a.example/1", "a.example/2"),
        ("It is not due.", "It is ~~not~~ due.", "not", "not"),
        ("See [it](#one).", "See [it](#two).", "one", "two"),
        ("| a |\n|---|\n| 1 | ten |", "| a |\n|---|\n| 1 | six |", "ten", "six"),
        ("> " * 120 + "ten", "> " * 120 + "six", "ten", "six"),
    ],
    ids=["address", "style", "fragment", "surplus cell", "deep nesting"],
)
def test_a_change_that_markdown_would_hide_is_shown(reworded, old, new, gone, come):
    removed, added = marks(reworded(old, new))
    assert gone in " ".join(removed)
    assert come in " ".join(added)


def test_long_unchanged_text_is_counted_and_left_out(reworded):
    paragraphs = [f"Paragraph {number} says much the same as all of the others do." for number in range(40)]
    shown = text(reworded("\n\n".join(paragraphs), "\n\n".join([*paragraphs, "The end."])))
    assert "39 unchanged passages left out" in shown
    assert "Paragraph 39 " in shown
    assert "Paragraph 38 " not in shown


def test_items_keep_their_numbers_and_letters_their_lines():
    page = parsed(blocks_html(blocks.of_text("1. one\n   a. first\n   b. second\n3. three\n\nText\n\n1. x\n1. y")))
    assert texts(page, "//*[@class='marker']") == ["1.", "3.", "1.", "2."]
    assert len(page.xpath("//br")) == 2


def test_stored_markup_stays_text(store):
    record_hostile(store)
    for diff in (store.diff("2023-01-01", "2025-01-01"), store.diff(on="2025-01-01", known_from="entry:2")):
        for page in (diff_html(diff), through_markdown(diff)):
            assert_inert(page)
            assert HOSTILE.replace("\u202e", "\\u202e") in text(parsed(page))


def _document(choose):
    def words():
        return " ".join(choose.choices(["fee", "due", "**not**", "`x`", "30", "days", "1.5"], k=choose.randint(1, 6)))

    def block():
        count, width = choose.randint(1, 4), choose.randint(1, 3)
        cells = ["| " + " | ".join(words() for _ in range(width)) + " |" for _ in range(count)]
        table = "\n".join([cells[0], "|---" * width + "|", *cells[1:]])
        items = "\n".join(f"{number + 1}. {words()}" for number in range(count))
        return choose.choice([words(), f"> {words()}", f"## {words()}", items, table, f"```\n{words()}\n```"])

    return [block() for _ in range(choose.randint(1, 4))]


def test_each_side_of_a_redline_reads_as_that_version():
    def letters(*parts):
        page = parsed(f"<div>{''.join(parts)}</div>")
        return "".join("".join(page.xpath("//text()[not(ancestor::*[@class='sign'])]")).split())

    choose = random.Random(6)
    for _ in range(400):
        old = _document(choose)
        new = [one.replace("fee", "tax", 1) if choose.random() < 0.5 else one for one in old if choose.random() < 0.8]
        new.insert(choose.randint(0, len(new)), _document(choose)[0])
        before, after = (blocks.of_text("\n\n".join(side)) for side in (old, new))
        left, right = zip(*side_by_side(merged(before, after)), strict=True)
        assert (letters(*left), letters(*right)) == (letters(blocks_html(before)), letters(blocks_html(after)))


@pytest.mark.parametrize(("form", "start"), [("html", "<!DOCTYPE html>"), ("markdown", "# Changes to 2.6.7 made by")])
def test_the_command_prints_each_format(run, form, start):
    printed = run("diff", "2.6.7", "--amendment", "293/08", "--format", form)
    assert printed.stdout.startswith(start)
    assert "<ins>over three</ins>" in printed.stdout
