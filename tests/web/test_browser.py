"""The main paths in Chromium, against a real server."""

import shutil
from urllib.parse import quote

import pytest
from playwright.sync_api import expect, sync_playwright

from ..report.cases import SCRIPT
from .conftest import serving

QUIET = [
    *("--disable-gpu", "--disable-quic", "--no-first-run"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
]
VIEWS = [
    *("", "read?number=Annex+B&on=2010-01-18", "read?rulebook=eurex-contract-specs", "timeline?number=2.6.7(5)"),
    *("compare", "compare?amendment=GB11&view=side", "circulars", "circular?id=GB11", "log", "entry?entry=20"),
    *("gaps", "report", "search?q=strike", "ask?question=contract&product=VOD"),
]


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs chromium on PATH")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium, args=QUIET) as launched:
        yield launched


@pytest.fixture(scope="module")
def url(browser, eurex, tmp_path_factory):
    with serving(tmp_path_factory.mktemp("empty")) as address:
        yield address


@pytest.fixture
def page(browser):
    """It fails the test if the browser complains, as it does of all that the policy blocks, or asks another host."""
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        opened, complaints, requests = context.new_page(), [], []
        opened.on("console", lambda message: complaints.append(message.text) if message.type == "error" else None)
        opened.on("request", lambda request: requests.append(request.url))
        yield opened
    assert complaints == []
    assert [one for one in requests if not one.startswith(("http://127.0.0.1:", "file:", "data:"))] == []


def test_reading_at_a_date(page, url):
    page.goto(url)
    page.get_by_role("link", name="eurex-contract-specs").click()
    contents = page.get_by_role("navigation", name="Contents")
    for name in ("2.6 Stock options", "2.6.7 Exercise prices", "2.6.7(3) Dutch grid"):
        contents.get_by_role("link", name=name).click()
    expect(page.get_by_role("columnheader", name="interval")).to_be_visible()
    page.get_by_label("In force on").fill("2008-12-21")
    page.get_by_role("button", name="Show").click()
    expect(page.locator("h1")).to_have_text("2.6.7(3) LEPO exercise price")
    expect(page.locator("#banner")).to_contain_text("Past wording as in force on 2008-12-21")
    page.get_by_role("link", name="Next version").click()
    page.get_by_role("link", name="Permanent link").click()
    assert page.url.endswith("number=2.6.7(4)&rulebook=eurex-contract-specs&on=2008-12-22&known_at=entry:23")
    page.get_by_role("link", name="Timeline", exact=True).click()
    page.get_by_role("img", name="renumbered by GB11").click()
    expect(page.locator("h1")).to_have_text("2.6.7(5) LEPO exercise price")
    page.get_by_label("Provision", exact=True).fill("2.6.7(4)")
    page.get_by_label("As known at").fill("entry:19")
    page.get_by_role("button", name="Show").click()
    expect(page.locator("h1")).to_have_text("2.6.7(4) LEPO exercise price")
    page.get_by_role("link", name="Show it as known now").click()
    expect(page.locator("h1")).to_have_text("2.6.7(4) British grid")


def test_comparing_and_downloading_the_report(page, url, tmp_path):
    page.goto(f"{url}compare")
    form = page.get_by_role("form", name="Compare two dates")
    form.get_by_label("From").fill("2008-12-21")
    form.get_by_label("To", exact=True).fill("2008-12-22")
    form.get_by_role("button").click()
    page.get_by_role("link", name="Side by side").click()
    old, new = page.locator("del", has_text="from four"), page.locator("ins", has_text="over three")
    expect(old).to_have_css("text-decoration-line", "line-through")
    expect(new).to_have_css("text-decoration-line", "underline")
    assert old.bounding_box()["x"] < new.bounding_box()["x"]
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the audit report").click()
    download.value.save_as(tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator("ins", has_text="over three")).to_have_css("color", "rgb(11, 90, 42)")


def test_searching_and_following_a_reference_by_keyboard(page, url):
    page.goto(f"{url}search?on=2010-01-18")
    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    expect(page.get_by_label("Words")).to_be_focused()
    page.keyboard.type("vodafone\n")
    page.get_by_role("link", name="Annex B").press("Enter")
    page.locator("a.reference", has_text="2.6").first.press("Enter")
    expect(page).to_have_title("2.6 Stock options and LEPOs on 2010-01-18 · rulestore")


def test_asking_for_a_strike_and_a_last_trading_day(page, url):
    page.goto(f"{url}ask")
    for name, value in {"group": "NL11", "price": "22", "months": "2", "on": "2008-12-22"}.items():
        page.fill(f"[name={name}]", value)
    page.get_by_role("button", name="Answer").click()
    expect(page.locator("#answer")).to_contain_text("0.50")
    page.get_by_role("link", name="Last trading day").click()
    for name, value in {"group": "DE11", "month": "2019-04", "on": ""}.items():
        page.fill(f"[name={name}]", value)
    page.get_by_role("button", name="Answer").click()
    # The third Friday was Good Friday.
    expect(page.locator("#answer")).to_contain_text("2019-04-18")


def test_every_page_fits_a_phone_and_paper_and_labels_its_fields(page, url):
    widest = "Math.max(...[...document.querySelectorAll('html, table')].map(one => one.getBoundingClientRect().right))"
    for view in VIEWS:
        page.emulate_media(media="screen")
        page.set_viewport_size({"width": 360, "height": 740})
        page.goto(url + view)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, view
        assert page.locator(":is(input:not([type=hidden]), select):not(label *)").count() == 0, view
        page.emulate_media(media="print")
        # The width of A4 between the margins.
        page.set_viewport_size({"width": 688, "height": 1000})
        assert page.evaluate(widest) <= 689, view
        assert page.locator("form:visible, .masthead:visible, .contents:visible").count() == 0, view
        expect(page.locator("#permalink")).to_be_visible()


def test_stored_markup_does_nothing(page, hostile_path):
    with serving(hostile_path.parent, "--store", hostile_path) as address:
        for view in ("read", "circular?id=2", "log", "search?q=press", "timeline?number=" + quote('<b>"1')):
            page.goto(address + view)
            expect(page.locator("main")).to_contain_text(SCRIPT)
            assert page.evaluate("[window.ran, document.scripts.length, document.images.length]") == [None, 0, 0]
            assert not page.evaluate("[...document.links].some(link => link.protocol == 'javascript:')")
