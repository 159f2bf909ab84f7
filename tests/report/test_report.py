import shlex
from hashlib import sha256
from types import SimpleNamespace

import pytest

from rulestore.render.report import _store_arguments, report_html
from rulestore.storage.location import without_password

from .cases import SOURCE, amendment, assert_inert, parsed, record_fees, record_hostile, rows, text, texts

YEAR = ("2024-01-01", "2024-12-31")


@pytest.fixture
def fees(store, tmp_path):
    return record_fees(store, tmp_path)


def section(page, name):
    """The text from one numbered heading to the next."""
    return text(page, f"//main/*[not(self::h2)][preceding-sibling::h2[@id][1][@id='{name}']]")


def test_it_holds_redlines_sources_corrections_gaps_and_the_head(fees):
    page = parsed(report_html(fees, "2023-12-31", "2024-12-31"))
    assert [row[0] for row in rows(page, "(//table)[1]")[1:]] == ["1", "1.1", "1.3", "2", "Annex A"]
    assert fees.head() in text(page)
    assert "1 provision changed between these days and changed back" in section(page, "notes")
    for expected in ("Correction of 2/24", "Postponed a month", "by editor", "2024-03-01 2024-04-01"):
        assert expected in section(page, "corrections")
    for expected in ("From 2024-03-01 to 2024-03-31", "Withdrawal of 4/24", "Never adopted", "A surcharge applies."):
        assert expected in section(page, "corrections")
    assert "from 2024-01-02 to 2024-05-31, as 3/24 shows" in section(page, "gaps")
    for expected in (sha256(SOURCE).hexdigest(), "Taken from a press release.", "A model-made summary.", "by clerk"):
        assert expected in section(page, "sources")
    assert "5/24" not in section(page, "sources")


def test_a_number_narrows_every_part(fees):
    page = parsed(report_html(fees, *YEAR, "annex a"))
    assert texts(page, "//section[@class='change']//*[@class='number']") == ["Annex A", "Annex A"]
    assert "No gap touches this report" in section(page, "gaps")
    assert "It changes no wording within the days and provisions of this report." in section(page, "corrections")
    assert "3/24" not in section(page, "sources")


def test_a_change_that_was_undone_within_the_period_is_shown(fees):
    page = parsed(report_html(fees, *YEAR, "1.4"))
    for expected in ("Added by 3/24, effective 2024-06-01 until 2024-06-30", "Nothing is due", "Ran out on 2024-07-01"):
        assert expected in section(page, "changes")
    assert "Circular 3/24" in section(page, "sources")


def test_a_gap_is_reported_where_its_window_meets_the_period(fees):
    inside, after = (parsed(report_html(fees, day, day)) for day in ("2024-02-01", "2024-06-01"))
    assert "and guests" in section(inside, "gaps")
    assert rows(inside, "//table")[1][0] == "2"
    assert "No gap touches" in section(after, "gaps")


def test_known_at_leaves_out_what_came_later(fees):
    page = parsed(report_html(fees, *YEAR, known_at="entry:6"))
    assert "No amendment has been corrected or withdrawn." in section(page, "corrections")
    assert "A surcharge applies." in section(page, "changes")
    assert fees.head("entry:6") in text(page)
    assert fees.head() not in text(page)


def test_the_middle_of_a_batch_shows_nothing_of_its_end(fees):
    fees.withdraw(["5/24", "2/24"], "Annulled")
    said = section(parsed(report_html(fees, *YEAR, known_at="entry:9")), "corrections")
    assert said.count("Annulled") == 1
    assert "Its effect is not listed" in said


def test_an_empty_store_has_a_report(store):
    assert "0" * 64 in text(parsed(report_html(store, *YEAR)))


@pytest.mark.parametrize("scope", [[], ["annex  A", "--rulebook", "fees"], ["1", "--known-at", "today"]])
def test_its_command_gives_the_same_bytes_after_more_is_recorded(either, location, tmp_path, run, scope):
    record_fees(either, tmp_path)
    assert run("report", *scope, "--from", "1 Jan 2024", "--to", "today", "-o", "a.html", "--store", location)[0] == 0
    original = (tmp_path / "a.html").read_bytes()
    either.record([amendment("6/24", "2024-07-01", {"amend": "1.1", "text": "Now."}, rulebook="fees")])
    either.record([amendment("1", "2024-07-01", {"add": "1"}, rulebook="other")])
    either.withdraw("2/24", "Annulled")
    for name in ("command", "verification"):
        assert run(*shlex.split(parsed(original).get_element_by_id(name).text)[1:]).exit_code == 0
    assert (tmp_path / "reproduced.html").read_bytes() == original


def test_the_eurex_report_is_reproduced_and_needs_nothing_else(run, tmp_path):
    run("report", "2.6.7(3)", "--from", "2008-12-01", "--to", "2010-12-31", "-o", "a.html")
    original = (tmp_path / "a.html").read_bytes()
    page = parsed(original)
    run(*shlex.split(page.get_element_by_id("command").text)[1:])
    assert (tmp_path / "reproduced.html").read_bytes() == original
    assert "NL12" in section(page, "gaps")
    assert not page.xpath("//@src | //link")
    assert {href[1:] for href in page.xpath("//@href")} <= set(page.xpath("//@id"))


@pytest.mark.parametrize(
    ("given", "shown"),
    [
        ("postgresql://ann:s3@cr/et@db.example/rules", "postgresql://ann@db.example/rules"),
        ("postgresql://db.example/rules?password=secret", "postgresql://db.example/rules"),
        ("postgresql://db.example/r?sslpassword=secret&user=ann&password=x", "postgresql://db.example/r?user=ann"),
        ("what?", "what?"),
    ],
)
def test_its_command_holds_no_password(given, shown):
    assert _store_arguments(SimpleNamespace(location=without_password(given), bundled=False)) == ["--store", shown]


def test_stored_markup_stays_text(store):
    assert_inert(report_html(record_hostile(store), "2023-01-01", "2025-01-01"))


@pytest.mark.parametrize(
    ("arguments", "code", "said"),
    [
        (["--from", "2010-01-01", "--to", "2009-01-01"], 2, "is later than --to"),
        (["--from", "01/02/2009", "--to", "2010-01-01"], 2, "ambiguous"),
        (["--from", "2009-01-01", "--to", "2010-01-01", "--rulebook", "nope"], 2, "no rulebook"),
        (["--from", "2009-01-01", "--to", "2010-01-01", "2.6.77"], 1, "Did you mean"),
    ],
)
def test_bad_input_leaves_the_file_as_it_was(run, tmp_path, arguments, code, said):
    (tmp_path / "a.html").write_text("kept")
    refused = run("report", *arguments, "-o", "a.html")
    assert refused.exit_code == code
    assert said in refused.stderr
    assert (tmp_path / "a.html").read_text() == "kept"
