"""A small rulebook with every kind of event in it, and ways to read the pages that show it."""

from lxml import html

SCRIPT = '<script>window.ran = 1</script><img src=x onerror="window.ran = 1">'
HOSTILE = (
    f"{SCRIPT} [press](javascript:window.ran=1) <javascript:window.ran=1> ![picture](data:image/png;base64,AA) "
    "[file](JaVaScRiPt&#58;window.ran=1) {{ 7 * 7 }} | **starred** \u202eesrever"
)
FEE = {"type": "object", "properties": {"rows": {"type": "array", "x-key": ["code"]}}}
SOURCE = b"%PDF-1.4\r\n\x00\xff not really"


def amendment(id, effective, *changes, rulebook="fees", **header):
    return {"rulebook": rulebook, "id": id, "title": f"Circular {id}", "effective": effective, **header} | {
        "changes": list(changes)
    }


def record_fees(store, folder):
    """Entries: 1 the schema; 2-6 the circulars 1/24 to 5/24; 7 corrects 2/24; 8 withdraws 4/24."""
    (folder / "Gebühren 1.pdf").write_bytes(SOURCE)
    rows = [{"code": "A", "fee": 1}, {"code": "B", "fee": 2}, {"code": "C", "fee": 3}]
    first = amendment(
        *("1/24", "2024-01-01"),
        {"add": "1", "title": "Payment"},
        {"add": "1.1", "title": "Due date", "text": "Fees are due in 30 days. See 1.2 and Annex A."},
        {"add": "1.2", "title": "Late fee", "text": "A late payment costs EUR 1.1 a day."},
        {"add": "2", "title": "Members", "text": "Fees apply to members."},
        {"add": "Annex A", "title": "Tariff", "schema": "fee/1", "data": {"currency": "EUR", "rows": rows}},
        published="2023-12-01",
        source={"file": str(folder / "Gebühren 1.pdf"), "url": "https://exchange.example/1-24"},
    )
    edits = {"add": [{"code": "D", "fee": 4}], "change": [{"code": "B", "fee": 5}], "remove": [{"code": "C"}]}
    second = amendment(
        *("2/24", "2024-03-01"),
        {"amend": "1.1", "text": "Fees are due in 14 days. See 1.2 and Annex A."},
        {"amend": "Annex A", "rows": edits},
    )
    third = amendment(
        *("3/24", "2024-06-01"),
        {"attest": "2", "text": "Fees apply to members and guests."},
        {"renumber": "1.2", "to": "1.3"},
        {"add": "1.4", "title": "Holiday", "text": "Nothing is due in June.", "until": "2024-06-30"},
        date_basis="Taken from a press release.",
        text_basis="A model-made summary.",
    )
    fourth = amendment("4/24", "2024-09-01", {"add": "3", "title": "Surcharge", "text": "A surcharge applies."})
    fifth = amendment("5/24", "2124-01-01", {"repeal": "1.3"})
    store.add_schema("fee/1", FEE, actor="clerk")
    for one in (first, second, third, fourth, fifth):
        store.record([one], actor="clerk")
    store.record([second | {"effective": "2024-04-01"}], correct=True, reason="Postponed a month", actor="editor")
    store.withdraw("4/24", "Never adopted", actor="editor")
    return store


def record_hostile(store):
    """Markup in every field that a page shows."""
    header = dict.fromkeys(("title", "date_basis", "text_basis"), HOSTILE) | {"notes": [HOSTILE]}
    header |= {"rulebook": "<i>book", "source": {"url": "javascript:window.ran=1", "citation": HOSTILE}}
    data = {SCRIPT: HOSTILE, "rows": [{"code": HOSTILE, SCRIPT: HOSTILE}]}
    content = {"title": HOSTILE, "text": f"{HOSTILE}\n\n{SCRIPT}", "schema": "fee/1", "data": data, "notes": [HOSTILE]}
    store.add_schema("fee/1", FEE)
    store.record([amendment('"><b>1', "2024-01-01", {"add": '<b>"1', **content}, **header)], actor=SCRIPT)
    second = amendment("2", "2024-02-01", {"amend": '<b>"1', "text": f"{HOSTILE} more {SCRIPT}"}, **header)
    store.record([second])
    store.record([second | {"title": SCRIPT}], correct=True, reason=SCRIPT)
    return store


def parsed(page):
    return html.fromstring(page)


def texts(element, path):
    return [" ".join(found.text_content().split()) for found in element.xpath(path)]


def text(element, path="."):
    return " ".join(texts(element, path))


def rows(element, path=".//table"):
    return [texts(row, "th|td") for row in element.xpath(f"{path}//tr")]


def assert_inert(page):
    tree = parsed(page)
    assert not tree.xpath("//script | //img | //iframe | //object | //i | //@*[starts-with(name(), 'on')] | //@style")
    assert not [href for href in tree.xpath("//@href") if href.lower().startswith(("javascript:", "data:"))]
    assert "\u202e" not in text(tree)
