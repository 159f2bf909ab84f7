"""Each kind of change, through time. These run on both databases."""

from datetime import date
from decimal import Decimal

import pendulum
import pytest

from rulestore import AmbiguousError, InputError, Store
from tests.amendments import FEES, add, amend, amendment, attest, fee_table, refusal, renumber, repeal, rows, texts


@pytest.fixture
def store(either):
    either.add_schema("fees/1", FEES)
    return either


def test_the_four_statuses(store):
    store.record([amendment("a", "2020-01-01", add("1")), amendment("b", "2021-01-01", repeal("1"))])
    answers = [store.get("1", day) for day in ("2019-12-31", "2020-01-01", "2020-12-31", "2021-01-01")]
    assert [one.status for one in answers] == ["not_yet_in_force", "in_force", "in_force", "repealed"]
    assert [one.amendment for one in answers] == ["a", "a", "a", "b"]
    assert [one.text for one in answers] == ["", "Text.", "Text.", ""]
    assert (answers[1].valid_from, answers[1].valid_until) == (date(2020, 1, 1), date(2020, 12, 31))
    assert store.get("2", "2020-06-01").status == "unknown"


def test_amend_replaces_only_the_fields_given(store):
    first = add("1", "Old.", title="Fees", schema="fees/1", data={"rows": rows(A=1)})
    store.record([amendment("a", "2020-01-01", first), amendment("b", "2021-01-01", amend("1", "New."))])
    now = store.get("1", pendulum.date(2021, 1, 1))
    assert (now.title, now.text, now.data) == ("Fees", "New.", {"rows": [{"code": "A", "fee": 1}]})
    store.record(amendment("c", "2022-01-01", amend("1", title=None, data=None)))
    cleared = store.get("1", "2022-01-01")
    assert (cleared.title, cleared.text, cleared.schema, cleared.data) == ("", "New.", None, None)


def test_an_amend_that_changes_nothing_makes_no_version(store):
    store.record([amendment("a", "2020-01-01", add("1", "Same.")), amendment("b", "2021-01-01", amend("1", "Same."))])
    assert [one.amendment for one in store.history("1")] == ["a"]


def test_two_numbers_swap_and_carry_their_paragraphs(store):
    start = amendment("a", "2020-01-01", add("1", "One."), add("1(a)", "Under one."), add("2", "Two."))
    store.record([start, amendment("b", "2021-01-01", renumber("2", "1"), renumber("1", "2"))])
    assert texts(store, "2021-01-01") == {"1": "Two.", "2": "One.", "2(a)": "Under one."}
    assert store.get("2(a)", "2021-01-01").id == store.get("1(a)", "2020-01-01").id
    gone = store.get("1(a)", "2021-01-01")
    assert (gone.status, "renumbered it to 2(a)" in gone.notes[0]) == ("repealed", True)


def test_a_repeal_carries_what_is_under_it_but_for_what_moves_out(store):
    start = amendment("a", "2020-01-01", add("1"), add("1.1"), add("1.2", "Kept."), add("1.3.1"), add("10", "Ten."))
    store.record([start, amendment("b", "2021-01-01", repeal("1"), renumber("1.2", "2"))])
    assert texts(store, "2021-01-01") == {"2": "Kept.", "10": "Ten."}


def test_rows_are_added_changed_and_removed_by_key(store):
    edits = {"add": rows(X=Decimal("1.50")), "change": [{"code": "A", "cap": 9}], "remove": [{"code": "B"}]}
    store.record(amendment("a", "2020-01-01", fee_table("Annex B", A=1, B=2)))
    store.record(amendment("b", "2021-01-01", amend("annex b", rows=edits)))
    held = store.get("Annex B", "2021-01-01").data["rows"]
    assert held == [{"code": "A", "fee": 1, "cap": 9}, {"code": "X", "fee": Decimal("1.50")}]
    assert str(held[1]["fee"]) == "1.50"
    (table,) = store.diff(amendment="b")[0].tables
    assert [(row.kind, row.cells) for row in table.rows] == [("changed", ("cap",)), ("removed", ()), ("added", ())]


def test_a_later_dated_change_names_the_number_before_the_amendment(store):
    store.record(amendment("a", "2020-01-01", add("4.2", "Old holder.")))
    changes = (add("4.2", "New holder."), renumber("4.2", "4.3"), amend("4.2", "Reworded.", effective="2021-07-01"))
    store.record(amendment("b", "2021-01-01", *changes))
    assert texts(store, "2021-06-30") == {"4.2": "New holder.", "4.3": "Old holder."}
    assert texts(store, "2021-07-01") == {"4.2": "New holder.", "4.3": "Reworded."}


def test_a_backdated_amendment_flows_into_later_versions(store):
    store.record(amendment("a", "2020-01-01", fee_table("1", A=1)))
    before = store.record(amendment("c", "2022-01-01", amend("1", "Later."))).entries[-1]
    store.record(amendment("b", "2021-01-01", amend("1", rows={"add": rows(B=2)})))
    assert store.get("1", "2022-06-01").data["rows"] == rows(A=1, B=2)
    assert store.get("1", "2022-06-01", known_at=before.recorded_at).data["rows"] == rows(A=1)


def test_a_backdated_amendment_may_not_break_a_later_version(store):
    store.add_schema("fees/2", FEES | {"properties": FEES["properties"] | {"currency": {"const": "EUR"}}})
    store.record(
        [amendment("a", "2020-01-01", fee_table("1", A=1)), amendment("c", "2022-01-01", amend("1", schema="fees/2"))]
    )
    message = refusal(store, amendment("b", "2021-01-01", amend("1", data={"currency": "USD", "rows": []})))
    assert "r c (entry" in message
    assert "breaks fees/2 at currency" in message


def test_one_day_orders_by_publication_then_sequence_and_shows_one_version(store):
    store.record(amendment("a", "2020-01-01", add("1")))
    store.record(amendment("late", "2021-01-01", amend("1", "Last."), published="2020-12-02", sequence=2))
    store.record(amendment("middle", "2021-01-01", amend("1", "Middle."), published="2020-12-02", sequence=1))
    store.record(amendment("soon", "2021-01-01", amend("1", "First.", title="T"), published="2020-12-01", sequence=9))
    _, version = store.history("1")
    assert (version.text, version.title, version.amendments) == ("Last.", "T", ("soon", "middle", "late"))
    (own,) = store.diff(amendment="middle")
    assert (own.before.text, own.after.text, own.amendments) == ("First.", "Middle.", ("middle",))


@pytest.mark.parametrize(
    "one, other",
    [
        (amend("1", "X."), amend("1", "Y.")),
        (amend("1", "X."), repeal("1")),
        (amend("1", "X."), renumber("1", "5")),
        (add("7"), amend("7", "X.")),
        (add("1.1"), repeal("1")),
        (amend("1", "X."), amend("1", title="T", was={"text": "Text."})),
        (amend("2", rows={"change": rows(A=2)}), amend("2", rows={"change": rows(A=3)})),
        (amend("2", rows={"add": rows(B=2)}), amend("2", data={"rows": []})),
    ],
)
@pytest.mark.parametrize("names", [("m", "n"), ("n", "m")])
def test_a_tie_whose_order_matters_asks_for_a_sequence(store, one, other, names):
    store.record([amendment("a", "2020-01-01", add("1"), fee_table("2", A=1)), amendment(names[0], "2021-01-01", one)])
    assert f'Give {names[1]} a "sequence"' in refusal(store, amendment(names[1], "2021-01-01", other))


def test_a_tie_whose_order_does_not_matter_is_recorded(store):
    store.record(amendment("a", "2020-01-01", add("1"), fee_table("2", A=1)))
    store.record(amendment("m", "2021-01-01", amend("1", "X."), amend("2", rows={"add": rows(B=2)})))
    store.record(amendment("n", "2021-01-01", amend("1", "X.", title="T"), amend("2", rows={"change": rows(A=3)})))
    assert store.get("2", "2021-01-01").data["rows"] == rows(A=3, B=2)
    assert store.get("1", "2021-01-01").amendments == ("m", "n")


def test_a_temporary_amend_gives_way_but_keeps_what_changed_meanwhile(store):
    store.record(amendment("a", "2020-01-01", add("1", "Usual.", schema="fees/1", data={"rows": rows(A=1)})))
    store.record(amendment("t", "2020-03-01", amend("1", "Crisis.", rows={"add": rows(T=5)}, until="2020-03-31")))
    store.record(amendment("p", "2020-03-15", amend("1", rows={"change": rows(A=2)})))
    assert [(one.text, one.data["rows"], str(one.valid_until)) for one in store.history("1")] == [
        ("Usual.", rows(A=1), "2020-02-29"),
        ("Crisis.", rows(A=1, T=5), "2020-03-14"),
        ("Crisis.", rows(A=2, T=5), "2020-03-31"),
        ("Usual.", rows(A=2), "None"),
    ]
    assert [change.until for change in store.diff(amendment="t")] == [date(2020, 3, 31)]
    assert {p.content: p.amendment for p in store.blame("1")[0].parts if p.part == "paragraph"} == {"Usual.": "a"}


@pytest.mark.parametrize("until, last", [({}, None), ({"until": "2021-12-31"}, date(2021, 12, 31))])
def test_the_circular_that_prolongs_a_temporary_wording_is_cited(store, until, last):
    store.record(amendment("a", "2020-01-01", add("1")))
    store.record(amendment("b", "2021-01-01", amend("1", "For now.", until="2021-06-30")))
    store.record(amendment("c", "2021-03-01", amend("1", "For now.", **until)))
    answer = store.get("1", "2021-08-01")
    assert (answer.text, answer.amendment, answer.valid_until) == ("For now.", "c", last)
    assert store.blame("1", "2021-08-01")[0].parts[-1].amendment == "c"
    assert "restates a temporary wording" in store.diff(amendment="c")[0].notes[0]


def test_an_end_date_that_would_have_no_effect_is_refused(store):
    store.record(amendment("a", "2021-01-01", add("1"), add("2", until="2021-06-30")))
    store.record(amendment("b", "2021-02-01", amend("1", "For now.", until="2021-06-30")))
    for change in (amend("1", "For now.", until="2021-04-30"), amend("2", "Text.", until="2021-12-31")):
        assert "set to end on 2021-06-30" in refusal(store, amendment("c", "2021-03-01", change))
    assert "To lift an end date" in refusal(store, amendment("c", "2021-03-01", amend("2", "Text.", until=None)))


def test_a_one_day_provision(store):
    store.record(amendment("t", "2020-03-02", add("9", "Closed.", until="2020-03-02")))
    assert [store.get("9", f"2020-03-0{day}").status for day in (1, 2, 3)] == [
        "not_yet_in_force",
        "in_force",
        "repealed",
    ]
    assert "changed back" in store.diff("2020-03-01", "2020-03-03").notes[0]


def test_a_provision_amended_before_it_takes_effect(store):
    store.record(amendment("a", "2025-01-01", add("1", "Draft."), published="2024-01-01"))
    store.record(amendment("b", "2024-07-01", amend("1", "Final."), published="2024-06-01"))
    assert store.get("1", "2024-08-01").status == "not_yet_in_force"
    assert [(one.text, one.valid_from, one.amendments) for one in store.history("1")] == [
        ("Final.", date(2025, 1, 1), ("a", "b"))
    ]


@pytest.mark.parametrize("repealed", ["2024-07-01", "2025-01-01"])
def test_a_provision_repealed_before_it_takes_effect(store, repealed):
    store.record(amendment("a", "2025-01-01", add("1"), add("1.1"), published="2024-01-01"))
    store.record(amendment("b", repealed, repeal("1"), published="2024-06-01"))
    for number in ("1", "1.1"):
        answers = [store.get(number, day) for day in ("2024-06-30", repealed, "2025-06-01")]
        assert [one.status for one in answers] == ["not_yet_in_force", "repealed", "repealed"]
        assert all("never t" in " ".join(one.notes) for one in answers)
        assert store.history(number) == ()


def test_a_change_cannot_wait_for_an_add_that_it_could_not_know_of(store):
    store.record(amendment("a", "2025-01-01", add("1"), published="2024-12-01"))
    assert "a adds it on 2025-01-01" in refusal(store, amendment("b", "2024-07-01", amend("1", "X.")))


def test_a_reused_number_is_another_provision(store):
    changes = [add("1", "First."), repeal("1"), add("1", "Second.")]
    store.record([amendment(str(at), f"202{at}-01-01", change) for at, change in enumerate(changes)])
    assert store.get("1", "2020-06-01").id != store.get("1", "2022-06-01").id
    assert [one.text for one in store.history("1")] == ["Second."]
    assert [one.text for one in store.history("1", on="2020-06-01")] == ["First."]
    assert "used again from 2022-01-01" in store.get("1", "2021-06-01").notes[-1]
    assert [change.kind for change in store.diff("2020-06-01", "2022-06-01", "1")] == ["repealed", "added"]


@pytest.mark.parametrize("move, number", [(renumber("1.1", "2.1"), "2.1"), (amend("1.1", parent="2"), "1.1")])
def test_a_moved_provision_stays_under_its_old_parent_at_earlier_dates(store, move, number):
    store.record([amendment("a", "2020-01-01", add("1"), add("1.1")), amendment("b", "2021-01-01", add("2"), move)])

    def under(root, day):
        return [one.number for one in store.show(root, day).provisions[1:]]

    assert (under("1", "2020-12-31"), under("2", "2020-12-31")) == (["1.1"], [])
    assert (under("1", "2021-01-01"), under("2", "2021-01-01")) == ([], [number])
    store.record(amendment("c", "2022-01-01", repeal("1")))
    assert store.get(number, "2022-01-01").parent == "2"


def test_after_places_a_sibling_and_outlasts_its_leader(store):
    store.record(amendment("a", "2020-01-01", add("1"), add("2"), add("Notes", after="1"), add("Preamble", after="")))
    store.record(amendment("b", "2021-01-01", add("Examples", after="1")))
    store.record(amendment("c", "2022-01-01", renumber("1", "3")))
    store.record(amendment("d", "2023-01-01", repeal("3"), add("4")))
    assert [list(texts(store, f"202{year}-01-01")) for year in range(4)] == [
        ["Preamble", "1", "Notes", "2"],
        ["Preamble", "1", "Examples", "Notes", "2"],
        ["Preamble", "2", "3", "Examples", "Notes"],
        ["Preamble", "2", "Examples", "Notes", "4"],
    ]
    assert len(store.history("Notes")) == 1


def test_a_section_may_be_on_record_without_its_parent(store):
    store.record(amendment("a", "2020-01-01", attest("2.6.10"), add("2.6.9"), add("2.60")))
    shown = store.show("2.6", "2020-01-01").provisions
    assert [(one.number, one.status) for one in shown] == [
        ("2.6", "unknown"),
        ("2.6.9", "in_force"),
        ("2.6.10", "in_force"),
    ]


def test_a_number_in_two_rulebooks_needs_the_rulebook(store):
    store.record([amendment("a", "2020-01-01", add("1", "R.")), amendment("a", "2030-01-01", add("1"), rulebook="s")])
    for record in (store, store.view()):
        with pytest.raises(AmbiguousError, match="r, s"):
            record.get("1", "2021-01-01")
        assert record.get("1", "2021-01-01", rulebook="r").text == "R."
        with pytest.raises(InputError, match='no rulebook "t"'):
            record.get("1", rulebook="t")


def test_recording_again_does_nothing_and_other_content_is_refused(store):
    store.record(amendment("a", "2020-01-01", add("1")))
    again = store.record(amendment("a", "1 Jan 2020", {"text": "Text.", "add": "1"}))
    assert (again.entries, again.unchanged) == ((), ("a",))
    assert "other content" in refusal(store, amendment("a", "2020-01-01", add("1", "Other.")))


def test_a_batch_is_all_or_nothing_and_a_dry_run_is_nothing(store):
    good = amendment("a", "2020-01-01", add("1"))
    refusal(store, good, amendment("b", "2021-01-01", amend("2", "X.")))
    (diff,) = store.record(good, dry_run=True).diffs
    assert [(change.kind, change.number) for change in diff] == [("added", "1")]
    assert store.preview(good).get("1").in_force
    assert store.get("1").status == "unknown"
    assert store.verify().ok


def test_a_store_sees_what_others_record_and_a_view_does_not(store, location):
    store.record(amendment("a", "2020-01-01", add("1", "Old.")))
    view, pinned = store.view(), store.pinned()
    assert store.get("1").text == "Old."
    with Store.open(location) as other:
        other.record(amendment("b", "2021-01-01", amend("1", "New.")))
    assert (store.get("1").text, pinned.get("1").text) == ("New.", "Old.")
    store.close()
    assert view.get("1").text == "Old."


def test_an_answer_cannot_be_changed(store):
    store.record(amendment("a", "2020-01-01", fee_table("1", A=1)))
    provision = store.view().get("1")
    with pytest.raises(AttributeError):
        provision.text = "Forged."
    for forge in (provision.data.clear, provision.data["rows"].pop, provision.data["rows"][0].clear):
        with pytest.raises(TypeError):
            forge()


def test_search_takes_long_words_and_long_texts(store):
    many = " ".join(f"w{number}" for number in range(5000))
    store.record(amendment("a", "2020-01-01", add("1", f"{'é' * 40_000} {many}"), add("2", f"{'x' * 3000} snake_case")))
    for words, number in (("e" * 400, "1"), ("w1 w4999", "1"), ("x" * 400, "2"), ("snake case", "2")):
        assert [one.number for one in store.search(words).provisions] == [number]
    assert store.verify().ok


def test_search_ignores_case_and_accents_and_has_no_operators(store):
    first = add("1", "Fees of AT&T for mid-curve options: see 2.6.7.", title="Gebühren")
    store.record(
        amendment("a", "2020-01-01", first, fee_table("2", SØREN=Decimal("1.50")), add("3", "curve mid 7 6 2"))
    )
    store.record(amendment("b", "2021-01-01", amend("1", "Gone.")))
    for record in (store, store.view()):

        def found(words, record=record, **options):
            return [one.number for one in record.search(words, **({"on": "2020-06-01"} | options)).provisions]

        for words in ("GEBUHREN", "at&t", '"mid-curve', "2.6.7", "fees & option", "-fees", "fees* (of)"):
            assert found(words) == ["1"], words
        assert found("soren 1.50") == ["2"]
        assert found("fees OR curve") == found("&") == found("code") == found("'; --") == []
        assert found("at&t", on="2021-01-01") == []
        assert found("gebühren", on=None, all_time=True) == ["1", "1"]
