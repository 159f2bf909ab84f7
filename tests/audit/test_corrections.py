"""Corrections, withdrawals and recorded time. These run on both databases."""

import getpass
from datetime import UTC, date, datetime, timedelta

import pytest

from rulestore import AmendmentError, InputError, NotOnRecordError
from rulestore.store import recording
from tests.amendments import FEES, add, amend, amendment, attest, fee_table, refusal, renumber, rows, texts


@pytest.fixture
def store(either):
    either.record(amendment("a", "2020-01-01", add("1", "Old.")))
    either.record(amendment("b", "2021-01-01", amend("1", "New."), add("2", "Two.")))
    return either


def ranges(receipt):
    return [(one.difference.number, one.difference.kind, str(one.first), str(one.last)) for one in receipt.revisions]


def test_a_postponement_shows_the_days_that_change_and_keeps_the_old_answer(store):
    postponed = amendment("b", "2021-03-01", amend("1", "New."), add("2", "Two."))
    assert "--correct" in refusal(store, postponed)
    receipt = store.record(postponed, correct=True, reason="Postponed", actor="desk")
    assert ranges(receipt) == [
        ("1", "amended", "2021-01-01", "2021-02-28"),
        ("2", "repealed", "2021-01-01", "2021-02-28"),
    ]
    assert texts(store, "2021-02-01") == {"1": "Old."}
    assert texts(store, "2021-02-01", known_at="entry:2") == {"1": "New.", "2": "Two."}
    assert store.get("2", "2021-06-01").id == store.get("2", "2021-06-01", known_at="entry:2").id
    assert [(entry.kind, entry.actor, entry.reason) for entry in store.log(after=1)] == [
        ("amendment", getpass.getuser(), None),
        ("correction", "desk", "Postponed"),
    ]

    changed = store.diff(on="2021-02-01", known_from="entry:2", known_to="entry:3")
    assert [(one.number, one.kind, one.amendments) for one in changed] == [
        ("1", "amended", ("b",)),
        ("2", "repealed", ("b",)),
    ]
    assert [entry.reason for entry in changed.entries] == ["Postponed"]
    assert not store.diff(on="2021-03-01", known_from="entry:2", known_to="entry:3")


def test_a_withdrawal_and_a_reinstatement(store):
    assert ranges(store.withdraw("b", "Never took effect")) == [
        ("1", "amended", "2021-01-01", "None"),
        ("2", "repealed", "2021-01-01", "None"),
    ]
    assert (store.get("1").text, store.get("2").status) == ("Old.", "unknown")
    again = amendment("b", "2021-01-01", amend("1", "New."), add("2", "Two."))
    assert "was withdrawn by entry 3" in refusal(store, again)
    with pytest.raises(InputError, match="b was withdrawn by entry 3"):
        store.withdraw("b", "Twice")
    store.record(again, correct=True, reason="It did after all")
    assert store.get("2").in_force
    assert store.verify().ok


def test_dependants_are_named_and_can_be_corrected_in_the_same_batch(store):
    store.record([amendment("c", "2022-01-01", amend("2", "Three.")), amendment("d", "2023-01-01", renumber("2", "3"))])
    with pytest.raises(AmendmentError) as caught:
        store.withdraw("b", "Mistake")
    assert [problem.file for problem in caught.value.problems] == ["r c (entry 3)", "r d (entry 4)"]
    assert "r c (entry 3)" in refusal(store, amendment("b", "2022-06-01", add("2")), correct=True, reason="Later")
    store.withdraw("b", "Mistake", corrections=[amendment("c", "2022-01-01", add("2", "Three."))])
    assert texts(store, "2023-01-01") == {"1": "Old.", "3": "Three."}


def test_a_correction_needs_a_reason_and_something_to_correct(store):
    with pytest.raises(InputError, match="needs a --reason"):
        store.record(amendment("b", "2021-02-01"), correct=True)
    with pytest.raises(InputError, match="reason must be"):
        store.withdraw("b", " ")
    assert "no amendment z" in refusal(store, amendment("z", "2021-02-01"), correct=True, reason="Slip")


def test_finding_the_circular_that_added_an_attested_provision_is_no_change_of_wording(store):
    store.record(amendment("d", "2023-01-01", attest("7", "Seven.")))
    store.record(amendment("c", "2022-01-01", add("7", "Seven.")))
    assert not store.diff(on="2022-06-01", known_from="entry:3")
    assert [one.kind for one in store.diff(on="2021-06-01", known_from="entry:3")] == ["repealed"]


def test_an_earlier_answer_stands_when_the_clock_steps_back(store, monkeypatch):
    then = store.log()[-1].recorded_at
    monkeypatch.setattr(recording, "now", lambda: then - timedelta(days=400))
    (entry,) = store.record(amendment("c", "2020-06-01", amend("1", "Backdated."))).entries
    assert entry.recorded_at > then
    assert store.get("1", "2020-07-01", known_at=then).text == "Old."
    assert store.get("1", "2020-07-01", known_at=entry.recorded_at).text == "Backdated."
    assert store.verify().ok


def test_known_at_takes_a_date_and_an_entry_inside_a_batch(either, monkeypatch):
    monkeypatch.setattr(recording, "now", lambda: datetime(2024, 3, 1, 18, tzinfo=UTC))
    either.record([amendment("b", "2021-01-01", amend("1", "New.")), amendment("a", "2020-01-01", add("1", "Old."))])
    points = (date(2024, 2, 29), "1 Mar 2024", "2024-03-01T18:59:59+01:00", "entry:0", "entry:1", "entry:2")
    assert [either.get("1", known_at=point, rulebook="r").text for point in points] == [
        "",
        "New.",
        "",
        "",
        "Old.",
        "New.",
    ]
    with pytest.raises(InputError, match="log ends at entry 2"):
        either.get("1", known_at="entry:3")


def test_published_by_leaves_out_what_was_not_public(store):
    store.record(amendment("c", "2020-06-01", amend("1", "Retroactive."), published="2020-09-01"))
    assert texts(store, "2020-07-01", published_by="2020-08-31") == {"1": "Old."}
    assert texts(store, "2020-07-01", published_by="2020-09-01") == {"1": "Retroactive."}
    assert store.get("1", "2020-07-01", published_by="2020-09-01").valid_until is None
    assert not store.diff("2020-01-01", "2022-01-01", published_by="2020-08-31")
    assert store.view(published_by="2020-08-31").get("1").text == "Old."


def test_a_circular_that_rests_on_one_left_out_says_so(store):
    store.record(amendment("c", "2022-01-01", amend("1", "Newest.", was={"text": "New."}), published="2020-06-01"))
    answer = store.get("1", "2022-01-01", published_by="2020-06-01")
    assert (answer.text, answer.certainty) == ("Newest.", "presumed")
    assert "left out" in answer.notes[0]


def test_blame_names_the_circular_behind_each_paragraph_and_row(either):
    either.add_schema("fees/1", FEES)
    either.record(amendment("a", "2020-01-01", fee_table("1", A=1, B=2) | {"text": "One.\n\nTwo."}))
    either.record(amendment("b", "2021-01-01", amend("1", "One.\n\nDeux.", rows={"change": rows(B=3)})))
    either.record(amendment("c", "2021-01-01", amend("1", rows={"add": rows(C=4)})))
    (blame,) = either.blame("1", "2021-01-01")
    assert [(part.part, part.amendment) for part in blame.parts] == [
        *(("number", "a"), ("paragraph", "a"), ("paragraph", "b")),
        *(("row", "a"), ("row", "b"), ("row", "c")),
    ]


def test_a_source_file_comes_back_byte_for_byte(store, tmp_path):
    content = bytes(range(256)) * 9
    (tmp_path / "c.pdf").write_bytes(content)
    store.record(amendment("c", "2022-01-01", source={"file": tmp_path / "c.pdf"}))
    store.record(amendment("d", "2022-01-02", source={"file": tmp_path / "c.pdf"}))
    assert store.source("c") == store.source("d") == content
    assert store.amendment("c").source["file"] == "c.pdf"
    assert "not the one given" in refusal(
        store, amendment("e", "2022-01-03", source={"file": tmp_path / "c.pdf", "sha256": "0"})
    )
    with pytest.raises(NotOnRecordError, match="No source file"):
        store.source("a")


INSERTING = amendment("b", "2021-01-01", renumber("2", "3"), add("2", "EUR 10."))
RAISING = amendment("c", "2021-06-01", amend("2", "EUR 12."), published="2020-12-01")
DISPUTES = amendment("a", "2020-01-01", add("2", "Go to the board."))


def test_a_dependant_is_not_turned_on_another_provision_unasked(either):
    either.record([DISPUTES, INSERTING, RAISING])
    with pytest.raises(AmendmentError, match="r c .* the provision that a adds as 2 and not the one that b adds as 2"):
        either.withdraw("b", "Mistake")
    assert "r c (entry 3)" in refusal(either, INSERTING | {"effective": "2021-09-01"}, correct=True, reason="Later")
    either.withdraw("b", "Mistake", corrections=[RAISING])
    assert texts(either, "2022-01-01") == {"2": "EUR 12."}


def test_a_backdated_renumbering_warns_of_what_it_turns(either):
    assert either.record([DISPUTES, RAISING]).warnings == ()
    (warning,) = either.record(INSERTING).warnings
    assert warning.startswith("Check amendment c (entry 2): its change 1 amends 2, which is then the provision that b")
    assert texts(either, "2022-01-01") == {"2": "EUR 12.", "3": "Go to the board."}


def test_a_backtest_does_not_confirm_a_change_that_may_mean_another_provision(either):
    either.record([DISPUTES, INSERTING, RAISING])
    answers = [either.get("2", day, published_by="2020-12-15") for day in ("2021-05-31", "2021-06-01")]
    assert [one.certainty for one in answers] == ["confirmed", "presumed"]
    assert "another provision" in answers[1].notes[0]
