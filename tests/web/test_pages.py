import shlex
from datetime import date
from urllib.parse import parse_qs, urlsplit

import pytest

from rulestore import Store
from rulestore.web import audit, comparison, reader

from ..report.cases import SOURCE, amendment, assert_inert, parsed, record_fees, rows, text, texts
from .conftest import Site

VIEWS = [
    *("", "read", "read?number=1", "read?number=1.1&on=today", "timeline?number=1.1", "circulars", "gaps", "log"),
    *("circular?id=2/24", "circular?id=4/24", "entry?entry=7", "search?q=fees", "search?q=fees&all_time=true"),
    *("compare?from=2024-01-01&to=today&view=side", "compare?amendment=2/24", "compare?known_from=entry:2"),
]


def banner(page):
    return text(page, "//*[@id='banner']")


def query(href):
    return {name: values[0] for name, values in parse_qs(urlsplit(href).query).items()}


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        ("1.1&on=2024-02-01", "Past wording as in force on 2024-02-01."),
        ("1.1&on=2024-04-01", "Current wording as in force on 2024-04-01."),
        ("1.1", f"Current wording as in force on {date.today()} (today)."),
        ("1&on=2024-06-15", "Past wording"),
        ("1&on=2124-01-01", "Future wording as in force on 2124-01-01."),
        ("1.1&on=2124-01-01", "Current wording"),
        ("2&on=2024-03-01", "Presumed The record does not confirm this wording"),
        ("1.1&on=2023-12-31", "Not yet in force on 2023-12-31."),
        ("1.4&on=2024-07-01", "No longer in force on 2024-07-01."),
        (
            "1.1&on=2024-02-01&known_at=entry:2",
            "The same wording is on record for today, as known at entry 2",
        ),
    ],
)
def test_the_banner_places_the_wording_in_time(fees, asked, said):
    assert said in banner(fees.page(f"read?number={asked}"))


def test_wording_that_was_checked_long_ago_is_not_called_current_without_a_doubt(site):
    assert "still holds today is only presumed" in banner(site.page("read?number=2.6.7(4)&on=2010-01-18"))


def test_version_links_follow_a_provision_through_its_numbers(site):
    page, seen = site.page("read?number=2.6.7(5)&on=2011-01-01"), []
    while page.xpath("//*[@id='previous-version']"):
        page = site.follow(page, "Previous version")
        seen.append(text(page, "//title"))
    assert seen == [
        "2.6.7(4) LEPO exercise price on 2008-12-22 · rulestore",
        "2.6.7(3) LEPO exercise price on 2008-12-21 · rulestore",
    ]
    assert text(site.follow(page, "Next version"), "//h1") == "2.6.7(4) LEPO exercise price"
    assert text(site.follow(page, "Go to today"), "//h1") == "2.6.7(5) LEPO exercise price"


def test_a_section_has_a_version_for_each_change_under_it(fees):
    page, days = fees.page("read?number=1&on=2024-01-01"), []
    assert not page.xpath("//*[@id='previous-version']")
    while following := page.xpath("//*[@id='next-version']/@href"):
        days.append(query(following[0])["on"])
        page = fees.page(following[0])
    assert days == ["2024-04-01", "2024-06-01", "2024-07-01", "2124-01-01"]


def test_references_lead_to_the_same_two_dates(fees):
    page = fees.page("read?number=1&on=2024-02-01&known_at=entry:3")
    kept = {"rulebook": "fees", "on": "2024-02-01", "known_at": "entry:3"}
    found = [query(href) for href in page.xpath("//a[@class='reference']/@href")]
    assert found == [kept | {"number": "1.2"}, kept | {"number": "Annex A"}]


def test_data_is_a_table_and_the_contents_open_where_one_reads(fees):
    page = fees.page("read?number=annex+a&on=2024-01-01")
    assert rows(page, "//table[@class='grid']") == [["code", "fee"], ["A", "1"], ["B", "2"], ["C", "3"]]
    contents = "/html/body/div/nav//li/a/*[@class='number']"
    assert texts(page, contents) == ["1", "2", "Annex A"]
    assert texts(fees.page("read?number=1.1&on=2024-06-01"), contents) == ["1", "1.1", "1.3", "1.4", "2", "Annex A"]


def test_the_timeline_draws_circulars_renumberings_gaps_and_the_end(site, fees):
    assert site.page("timeline?number=2.6.7(3)&on=2009-01-01").xpath("//ol//svg/@aria-label") == [
        "2.6.7(3) on 2008-12-22 only: confirmed; added by 293/08",
        "2.6.7(3) from 2008-12-23 to 2010-01-16: gap: circular missing",
        "2.6.7(3) from 2010-01-17 to 2010-01-18: confirmed; shown by GB11",
        "2.6.7(3) from 2010-01-19: presumed",
    ]
    assert fees.page("timeline?number=1.3").xpath("//ol//svg/@aria-label") == [
        "1.2 from 2024-01-01 to 2024-05-31: confirmed; added by 1/24",
        "1.3 from 2024-06-01 to 2123-12-31: confirmed; renumbered by 3/24",
        "1.3 from 2124-01-01: not in force; ended by 5/24",
    ]


def test_side_by_side_keeps_the_old_left_and_the_new_right(fees):
    page = fees.follow(fees.page("compare?amendment=2/24"), "Side by side")
    assert texts(page, "//*[@class='old']//del") == ["30", "2", "C", "3"]
    assert texts(page, "//*[@class='new']//ins") == ["14", "5", "D", "4"]
    assert not page.xpath("//*[@class='old']//ins | //*[@class='new']//del")


@pytest.mark.parametrize(
    "address",
    [
        "",
        "read?number=2.6.7(3)&on=2009-06-01",
        "timeline?number=2.6.7(3)",
        "compare?from=2009-06-01&to=2010-01-18",
        "circular?id=GB11",
        "gaps",
        "search?q=vodafone&on=2011-01-01",
        "ask?question=strike-interval&group=GB11&price=98&months=3&on=2011-01-01",
    ],
)
def test_every_page_says_what_is_summarised_inferred_and_presumed(site, address):
    page = site.page(address)
    assert "A model-made summary" in text(page, "//*[contains(@class, 'basis')]")
    assert page.xpath("//*[@class='tag inferred']")
    assert "presumed" in text(page, "//main").lower()


def test_a_circular_has_its_source_and_its_corrections(fees):
    download = fees.get("/" + fees.page("circular?id=1/24").xpath("//a[@class='button']/@href")[0])
    assert download.content == SOURCE
    assert download.headers["content-type"] == "application/octet-stream"
    assert download.headers["content-disposition"].endswith("filename*=UTF-8''Geb%C3%BChren%201.pdf")
    assert "Postponed a month" in text(fees.page("circular?id=2/24"))
    withdrawn = fees.page("circular?id=4/24")
    assert "Never adopted" in text(withdrawn)
    assert text(fees.follow(withdrawn, "before it was withdrawn"), "//h1") == "Circular 4/24: Circular 4/24"


def test_the_report_that_is_downloaded_is_the_one_its_command_makes(fees, run, tmp_path):
    download = fees.get("/report?from=2024-01-01&to=2024-12-31&number=&known_at=")
    assert download.headers["content-disposition"].startswith("attachment")
    run(*shlex.split(parsed(download.text).get_element_by_id("command").text)[1:])
    assert (tmp_path / "reproduced.html").read_bytes() == download.content


def test_search_marks_its_matches(site):
    assert texts(site.page("search?q=Vodafone&on=2010-01-18"), "//mark") == ["VODAFONE"]
    nothing = site.page("search?q=vodafone&on=2010-01-17")
    assert text(nothing, "//*[@id='count']").startswith("0 matches")
    assert texts(site.follow(nothing, "at any date"), "//*[@class='number']") == ["Annex B"]


def test_permanent_links_show_the_same_after_more_is_recorded(either, tmp_path):
    site = Site(record_fees(either, tmp_path))

    def shown(page):
        return text(page, "//main/*[not(@id='outdated' or @id='banner' or self::form)]")

    live = {view: site.page(view) for view in VIEWS}
    either.record([amendment("6/24", "2024-02-01", {"amend": "1.1", "title": "Fees"}, {"attest": "1", "text": "X"})])
    either.withdraw("2/24", "Annulled")
    for page in live.values():
        href = page.get_element_by_id("permalink").get("href")
        assert (query(href)["on"], query(href)["known_at"]) == (str(date.today()), "entry:8")
        assert "today" not in href
        pinned = site.page(href)
        assert shown(pinned) == shown(page)
        assert "leaves out 2 later entries" in text(pinned, "//*[@id='outdated']")
    assert "14 days" in text(live["read"])
    assert "30 days" in text(site.page("read"))


def crawl(site, most):
    """Each page that links lead to, by its address."""
    waiting, seen = ["./"], set()
    while waiting and len(seen) < most:
        if (address := waiting.pop(0)) not in seen:
            seen.add(address)
            response = site.get(f"/{address.removeprefix('./')}")
            yield address, response
            if "content-disposition" not in response.headers:
                found = parsed(response.text).xpath("//a[not(@id='permalink' or @class='permanent')]/@href")
                waiting += [href for href in found if not href.startswith(("#", "http"))]


def test_no_link_is_broken(fees):
    statuses = {address: response.status_code for address, response in crawl(fees, 250)}
    assert len(statuses) == 250
    assert {address: status for address, status in statuses.items() if status != 200} == {}


def test_stored_markup_stays_text_on_every_page(hostile_path):
    with Store.open(hostile_path, read_only=True) as opened:
        site = Site(opened)
        pages = dict(crawl(site, 120))
        assert {urlsplit(address).path for address in pages} >= {"read", "timeline", "circular", "entry", "compare"}
        asked = ("/search?q=<script>+press", '/read?number="><script>&on=<img>', "/ask?question=<script>", "/<script>")
        for response in (*pages.values(), *map(site.get, asked)):
            assert_inert(response.text)


@pytest.mark.parametrize(
    ("address", "status", "said"),
    [
        ("read?number=1.9", 404, "Did you mean 1.4"),
        ("read?on=2024", 400, "only a year"),
        ("read?page=2", 404, "no page 2"),
        ("read?rulebook=tax", 400, "On record: fees"),
        ("timeline?number=9", 404, "Nothing is on record under 9"),
        ("compare?from=2024-01-01", 400, "Give two dates"),
        ("circular?id=2/24&known_at=entry:2", 404, "No circular 2/24"),
        ("entry?entry=8&known_at=entry:7", 404, "no entry 8"),
        ("source?id=2/24", 404, "No source file"),
        ("report?from=2025-01-01&to=2024-01-01", 400, "later than"),
        ("ask?price=x&group=A", 400, "not a number"),
        ("no/such/page", 404, "nothing at this address"),
    ],
)
def test_what_cannot_be_answered_says_why(fees, address, status, said):
    assert said in text(fees.page(address, status))


@pytest.mark.parametrize("day", ["0001-01-01", "9999-12-31"])
def test_the_ends_of_time_and_of_the_log_have_pages(fees, day):
    for view in ("", "read", "read?number=1.3", "timeline?number=1.3", "circulars", "log", "gaps", "compare", "ask"):
        for known_at in ("", "entry:0", "entry:1"):
            response = fees.get(f"/{view}{'&' if '?' in view else '?'}on={day}&known_at={known_at}")
            assert response.status_code in ((200, 404) if known_at else (200,))


def test_a_number_in_two_rulebooks_offers_both(store):
    store.record([amendment("1", "2024-01-01", {"add": "1", "text": book}, rulebook=book) for book in ("fees", "tax")])
    site = Site(store)
    for address in ("read?number=1", "read", "circular?id=1", "timeline?number=1"):
        assert text(site.follow(site.page(address, 400), "tax"), "//*[@class='wording']") == "tax"


def test_long_pages_are_split_and_lose_nothing(fees, monkeypatch):
    monkeypatch.setattr(reader, "PROVISIONS_A_PAGE", 2)
    monkeypatch.setattr(comparison, "CHANGES_A_PAGE", 2)
    monkeypatch.setattr(audit, "LINES_A_PAGE", 3)
    numbers = ["1", "1.1", "1.3", "2", "Annex A"]
    for address, path, expected in (
        ("read?on=2024-12-01", "//article//section//*[@class='number']", numbers),
        ("compare?from=2023-01-01&to=2024-12-01", "//article//*[@class='number']", numbers),
        ("log", "//tbody//td[1]", list("87654321")),
    ):
        page = fees.page(address)
        found = texts(page, path)
        assert len(found) < len(expected)
        while page.xpath("//a[@rel='next']"):
            page = fees.follow(page, "Next page")
            found += texts(page, path)
        assert found == expected


def test_the_permanent_link_of_an_answer_gives_that_answer(tmp_path):
    closure = {"calendar": "XEUR", "rows": [{"date": "2010-06-02"}]}
    change = {"add": "9.1", "schema": "trading-calendar/1", "data": closure}
    with Store.create(tmp_path / "eurex.db", eurex=True) as store:
        store.record([amendment("X", "2010-06-02", change, rulebook="eurex-contract-specs")])
        site = Site(store)
        # Four exchange days after Tuesday 1 June is Monday the 7th, or the 8th with the closure.
        for exercised, delivered in (("2010-06-01", "2010-06-08"), ("2010-06-14", "2010-06-18")):
            page = site.page(f"ask?question=delivery&group=GB11&exercised={exercised}")
            for shown in (page, site.follow(page, "Permanent link")):
                assert delivered in text(shown, "//*[@id='answer']")
