"""When an answer is only presumed, and which notes go with it."""

from datetime import date

import pytest

from tests.amendments import FEES, add, amend, amendment, attest, fee_table, refusal, renumber, repeal, rows


def standing(store, number, *days):
    return [(one.text, one.certainty) for one in (store.get(number, day) for day in days)]


def test_before_a_first_attestation_the_earliest_wording_is_presumed(store):
    store.record(amendment("a", "2020-01-01", attest("1", "Old."), amend("1", "New.")))
    assert standing(store, "1", "1990-01-01", "2019-12-31", "2020-01-01") == [
        ("Old.", "presumed"),
        ("Old.", "confirmed"),
        ("New.", "confirmed"),
    ]
    assert store.get("1", "1990-01-01").valid_from is None
    assert [change.kind for change in store.diff(amendment="a")] == ["amended"]


def test_it_reaches_back_only_as_far_as_its_number_was_free(store):
    store.record([amendment("a", "2010-01-01", add("1", "Other.")), amendment("b", "2015-01-01", renumber("1", "2"))])
    store.record(amendment("c", "2020-01-01", attest("1", "Found.")))
    assert standing(store, "1", "2014-12-31", "2015-01-01") == [("Other.", "confirmed"), ("Found.", "presumed")]
    assert "fell free on 2015-01-01 by amendment b" in store.get("1", "2015-01-01").notes[0]
    assert [(gap.earliest, gap.latest, gap.difference.kind) for gap in store.gaps()] == [
        (date(2015, 1, 1), date(2019, 12, 31), "added")
    ]


def test_a_gap_opens_and_the_missing_circular_closes_it(store):
    store.record([amendment("a", "2020-01-01", add("1", "Old.")), amendment("c", "2022-01-01", attest("1", "New."))])
    days = ("2020-01-01", "2020-01-02", "2021-12-30", "2021-12-31")
    assert standing(store, "1", *days) == [
        ("Old.", "confirmed"),
        ("Old.", "presumed"),
        ("Old.", "presumed"),
        ("New.", "confirmed"),
    ]
    assert not store.diff(amendment="c")
    (change,) = store.diff("2020-01-01", "2022-01-01")
    assert (change.amendments, change.attested_by, change.certainty) == ((), ("c",), "presumed")

    store.record(amendment("b", "2021-01-01", amend("1", "New.")))
    assert store.gaps() == ()
    assert standing(store, "1", *days) == [("Old.", "confirmed")] * 2 + [("New.", "confirmed")] * 2


def test_a_gap_starts_when_the_part_that_differs_was_last_seen(store):
    store.record(amendment("a", "2020-01-01", add("1", "Old.", title="A")))
    store.record(amendment("b", "2020-07-01", attest("1", "Old.")))
    store.record(amendment("c", "2021-01-01", amend("1", title="B")))
    store.record(amendment("d", "2022-01-01", attest("1", "New.")))
    assert [gap.earliest for gap in store.gaps()] == [date(2020, 7, 1)]


def test_only_the_fields_and_rows_given_are_compared(store):
    store.add_schema("fees/1", FEES)
    store.record(amendment("a", "2020-01-01", fee_table("1", A=1, B=2) | {"text": "Fees are\ndue."}))
    store.record(amendment("b", "2021-01-01", attest("1", "Fees are due.", rows=rows(B=2))))
    assert store.gaps() == ()
    store.record(amendment("c", "2022-01-01", attest("1", data={"rows": rows(B=3)})))
    assert store.get("1", "2021-12-31").data["rows"] == rows(A=1, B=3)
    assert [gap.earliest for gap in store.gaps()] == [date(2021, 1, 1)]


def test_a_part_that_was_never_on_record_is_no_gap(store):
    store.add_schema("fees/1", FEES)
    store.record(amendment("a", "2020-01-01", fee_table("1", "attest", A=1) | {"excerpt": True}))
    store.record(amendment("b", "2021-01-01", attest("1", "Fees.", rows=rows(B=2))))
    assert store.gaps() == ()
    (only,) = store.history("1")
    assert (only.text, only.data["rows"], only.excerpt) == ("Fees.", rows(A=1, B=2), True)
    assert standing(store, "1", "2020-06-01", "2020-12-31") == [("Fees.", "presumed"), ("Fees.", "confirmed")]


def test_two_attestations_of_one_day_must_agree(store):
    store.record(amendment("a", "2020-01-01", attest("1", "Red.")))
    assert "they disagree" in refusal(store, amendment("b", "2020-01-01", attest("1", "Blue.")))


def test_the_latest_amendment_to_mention_a_provision_says_how_far_it_is_checked(store):
    store.record(amendment("a", "2020-01-01", add("1"), add("2"), add("3"), checked_through="2020-06-30"))
    store.record(amendment("b", "2021-01-01", attest("1", "Text."), repeal("3"), checked_through="2021-01-01"))
    assert [store.get("2", day).certainty for day in ("2020-06-30", "2020-07-01")] == ["confirmed", "presumed"]
    for number in "13":
        days = ("2020-07-01", "2021-01-01", "2021-01-02")
        assert [store.get(number, day).certainty for day in days] == ["confirmed", "confirmed", "presumed"]
    assert "only presumed" in store.diff("2022-01-01", "2023-01-01").notes[0]
    store.record(amendment("c", "2022-01-01", amend("1", "Complete.")))
    assert store.get("1", "2099-01-01").certainty == "confirmed"


def test_a_note_lasts_as_long_as_the_wording_that_it_is_about(store):
    store.record(amendment("a", "2020-01-01", add("1", title="A", notes=["Misprint."]), add("2", notes=["Odd."])))
    store.record(amendment("b", "2021-01-01", renumber("1", "3"), amend("1", title="B"), amend("2", notes=[])))
    store.record(amendment("c", "2022-01-01", amend("3", "Reworded.")))
    assert [one.notes for one in store.history("3")] == [("Misprint.",), ("Misprint.",), ()]
    assert [one.notes for one in store.history("2")] == [("Odd.",), ()]


def test_an_amend_before_the_first_attestation_must_attest_too(store):
    store.record(amendment("c", "2022-01-01", attest("1", "New.")))
    assert "c first attests on 2021-12-31" in refusal(store, amendment("b", "2021-01-01", amend("1", "New.")))
    store.record(amendment("b", "2021-01-01", attest("1", "Old."), amend("1", "New.")))
    assert [one.text for one in store.history("1")] == ["Old.", "New."]


@pytest.mark.parametrize("change", [amend("1.1", "New."), repeal("1.1"), repeal("1")])
def test_an_attestation_cannot_undo_its_own_circulars_backdated_change(store, change):
    store.record(amendment("a", "2020-01-01", add("1"), add("1.1", "Old.")))
    backdated = change | {"effective": "2020-06-01"}
    assert '"effective: 2020-06-01"' in refusal(store, amendment("b", "2021-01-01", attest("1.1", "Old."), backdated))
    store.record(amendment("b", "2021-01-01", attest("1.1", "Old.", effective="2020-06-01"), backdated))
    assert (store.get("1.1").text, store.gaps()) == (change.get("text", ""), ())


def test_a_gap_within_a_temporary_wording_starts_after_that_was_stated(store):
    store.record([amendment("a", "2020-01-01", add("1")), amendment("c", "2021-03-01", attest("1", "Other."))])
    store.record(amendment("b", "2021-01-01", amend("1", "For now.", until="2021-06-30")))
    assert [gap.earliest for gap in store.gaps()] == [date(2021, 1, 2)]


@pytest.mark.parametrize("change", [repeal("1"), renumber("1", "2")])
def test_a_paragraph_whose_section_went_before_it_took_effect_is_presumed(store, change):
    store.record(amendment("a", "2020-01-01", add("1"), add("1(1)", effective="2022-01-01")))
    store.record(amendment("b", "2021-01-01", change))
    orphan = store.get("1(1)", "2022-01-01")
    assert (orphan.certainty, "section above it" in orphan.notes[0]) == ("presumed", True)
