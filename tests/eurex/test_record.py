"""What the five files put on record, and what each circular is said to have changed."""

from datetime import date

import pytest

from rulestore.render.json import dumps

SPECS, CLEARING = "eurex-contract-specs", "eurex-clearing-conditions"


@pytest.mark.parametrize(
    ("id", "rulebook", "published", "effective", "inferred"),
    [
        ("293/08", SPECS, date(2008, 12, 3), date(2008, 12, 22), False),
        ("GB11", SPECS, None, date(2010, 1, 18), True),
        ("034/14", SPECS, None, date(2014, 3, 3), True),
        ("046/15", SPECS, date(2015, 3, 23), date(2015, 4, 20), True),
        ("094/23", CLEARING, date(2023, 12, 18), date(2024, 2, 5), True),
    ],
)
def test_each_circular_gives_its_dates_and_source(eurex, id, rulebook, published, effective, inferred):
    circular = eurex.amendment(id)
    assert (circular.rulebook, circular.published, circular.effective) == (rulebook, published, effective)
    assert circular.checked_through == effective
    assert bool(circular.date_basis) == inferred
    assert "Eurex" in circular.source["citation"]
    assert not circular.source.get("file")


CHANGED = {
    "293/08": {"added": "2.6.7(3) 2.6.8(2)", "amended": "2.6.7(1) 2.6.7(2)", "renumbered": "2.6.7(4) 2.6.8(3)"},
    "GB11": {
        "added": "2.6.7(4)",
        "amended": "2.6.2(2) 2.6.3(2) 2.6.11 AnnexA AnnexB AnnexB(cashmarkets) AnnexC",
        "renumbered": "2.6.7(5)",
    },
    "034/14": {"added": "2.2.1(3) 2.2.1(4) 2.2.1(5)", "amended": "2.2.1 2.2.1(2) 2.2.5"},
    "046/15": {"amended": "2.3.5 2.3.6 2.3.9"},
    "094/23": {
        "added": "3.15 3.15.1 3.15.2 3.15.2(1) 3.15.2(2) 3.15.3 3.15.3(1) 3.15.3(2) 3.15.4 3.15.4(1) 3.15.4(2) "
        "3.15.4(3) 3.15.4(4) 3.15.5 3.15.5(1) 3.15.5(2)",
        "amended": "3.1(5)",
    },
}


@pytest.mark.parametrize("id", CHANGED)
def test_a_circulars_diff_is_what_it_changed(eurex, id):
    found = {(change.kind, change.number.replace(" ", "")) for change in eurex.diff(amendment=id)}
    assert found == {(kind, number) for kind, numbers in CHANGED[id].items() for number in numbers.split()}


def test_the_only_gaps_are_those_of_the_missing_dutch_and_spanish_circular(eurex):
    gaps = {
        version.number for version in eurex.versions() if any("is missing:" in one.reason for one in version.doubts)
    }
    assert gaps == {"2.6.7(2)", "2.6.7(3)", "2.6.8(2)"}


@pytest.mark.parametrize(("number", "group"), [("2.6.7(2)", "ES12"), ("2.6.7(3)", "NL12"), ("2.6.8(2)", "NL12")])
def test_a_gap_is_only_about_the_new_group(eurex, number, group):
    before, after = eurex.get(number, on="2010-01-16"), eurex.get(number, on="2010-01-17")
    assert group not in dumps(before)
    assert after.data == {**before.data, "groups": [*before.data["groups"], group]}
    assert (after.title, after.text.replace(f" and {group}", "")) == (before.title, before.text)


@pytest.mark.parametrize(
    ("day", "later"),
    [
        ("2010-01-17", ["vodafone", "gbx", "british", "conh"]),
        ("2014-03-02", ["oem2", "oem3", "oem4", "fem2"]),
        ("2015-04-19", ["weekly", "ogb1"]),
        ("2024-02-04", ["index dividend"]),
    ],
)
def test_later_facts_stay_out_of_earlier_wording(eurex, day, later):
    def wording(on):
        return dumps([(one.title, one.text, one.data) for one in eurex.snapshot(on=on)]).lower()

    assert [word for word in later if word in wording(day)] == []
    assert [word for word in later if word not in wording("2024-02-05")] == []


def test_relabelling_leaves_the_intervals_alone(eurex):
    for number in ("2.6.7(1)", "2.6.7(2)"):
        before, after = eurex.get(number, on="2008-12-21"), eurex.get(number, on="2008-12-22")
        assert before.data == after.data
        assert before.notes and not after.notes


def test_every_section_that_the_documents_show_is_on_record(eurex):
    sections = [f"2.2.{n}" for n in range(1, 12)] + [f"2.3.{n}" for n in range(5, 12)]
    sections += [f"2.6.{n}" for n in (*range(1, 9), 10, "10.2", 11)] + ["Annex A", "Annex B", "Annex C"]
    assert [number for number in sections if not eurex.get(number, on="2015-06-03").in_force] == []
    assert {eurex.get(number).status for number in ("2.3.4", "2.6.9", "2.6.10.1", "2.6.12")} == {"unknown"}


@pytest.mark.parametrize(
    ("number", "fact"),
    [
        *(("2.6.7(3)", "64"), ("2.6.7(3)", "NL12"), ("2.6.7(2)", "ES12"), ("2.6.8(2)", "seven"), ("2.6.8(2)", "NL12")),
        *(("Annex C", "GB01"), ("2.6.2(2)", "073/14"), ("2.6.3(2)", "073/14"), ("2.2.1", "FEM1EU"), ("2.2.1", "March")),
        *(("2.2.6", "own month"), ("2.2.6", "2015-11-27"), ("2.3.5", "Bund only"), ("2.3.6", "back a week")),
        ("3.15.5(1)", "3.15.4"),
    ],
)
def test_each_fault_of_the_sources_is_noted_once(eurex, number, fact):
    assert len([note for note in eurex.get(number, on="2024-02-05").notes if fact in note]) == 1
