"""Wild histories, with every feature at once: replaying only what a batch touches must equal replaying everything."""

from datetime import date, timedelta
from random import Random

import pytest

from rulestore import AmendmentError, Store
from rulestore.model.amendment import Amendment, Change
from rulestore.model.provision import Provision
from rulestore.query.versions import ever_held
from rulestore.render.diff_text import diff_text
from rulestore.render.provision_text import extract_text
from rulestore.replay.replay import replay

NUMBERS = ["1", "1.1", "1.2", "1.1(a)", "2", "2.1", "2.1(a)", "3", "Annex A"]


def on(day):
    return (date(2020, 1, 1) + timedelta(day)).isoformat()


def wild_change(random, number, day):
    kind = random.choice(["add"] * 4 + ["amend"] * 3 + ["attest", "renumber", "renumber", "repeal"])
    change = {kind: number}
    if kind == "renumber":
        change["to"] = random.choice([other for other in NUMBERS if other != number])
    elif kind != "repeal":
        change[random.choice(["text", "text", "title"])] = random.choice("abc")
    if random.random() < 0.2:
        change["effective"] = on(day := day + random.randint(-2, 4))
    if kind in ("add", "amend") and random.random() < 0.2:
        change["until"] = on(day + random.randrange(4))
    elif kind != "repeal" and random.random() < 0.4:
        change[random.choice(["parent", "after"])] = random.choice([*NUMBERS, "", None])
    if random.random() < 0.15:
        change["notes"] = [random.choice("xy")]
    return change


def wild_amendment(random, name):
    day = random.randrange(12)
    changes = [wild_change(random, number, day) for number in random.sample(NUMBERS, random.randint(1, 3))]
    dates = {key: on(day + random.randint(-6, 2)) for key in ("published", "checked_through") if random.random() < 0.4}
    return {"rulebook": "r", "id": name, "effective": on(day), **dates, "changes": changes}


def replayed_whole(amendments):
    changes = {
        Amendment.of(entry, one): [Change.of(at, change) for at, change in enumerate(one["changes"], 1)]
        for entry, one in enumerate(amendments)
    }
    return replay("r", changes, lambda name: {})


def described(provisions):
    return sorted(repr((one.to_dict(), one.doubts, one.place)) for one in provisions)


@pytest.mark.parametrize("seed", range(6))
def test_order_and_batching_change_no_answer(store, tmp_path, seed):
    random = Random(seed)
    accepted = []
    for attempt in range(90):
        one = wild_amendment(random, f"c{random.randrange(1000)}-{attempt}")
        whole = replayed_whole([*accepted, one])
        try:
            store.record(one)
        except AmendmentError as error:
            # That one is refused as the file is read, before any replay.
            assert whole.faults or "alters it from" in str(error)
            continue
        assert not whole.faults
        accepted.append(one)
        assert described(store.versions()) == described(Provision(row) for row, _ in whole.versions if ever_held(row))
    assert len(accepted) > 3

    random.shuffle(accepted)
    with Store.create(tmp_path / "at-once.db") as at_once:
        at_once.record(accepted)
        assert described(at_once.versions()) == described(store.versions())
    view = store.view()
    for day in map(on, range(-3, 18, 2)):
        in_force = store.snapshot(day)
        assert view.snapshot(day) == in_force
        assert len({one.number for one in in_force}) == len({one.id for one in in_force}) == len(in_force)
        for number in NUMBERS:
            shown = store.show(number, day)
            assert shown == view.show(number, day)
            assert shown.provisions == store.show(number, day, published_by="2030-01-01").provisions
            assert number in extract_text(shown)
            assert shown.provisions[0].in_force == any(one.number == number for one in in_force)
        assert diff_text(store.diff(day, on(6))) == diff_text(view.diff(day, on(6)))
    for one in accepted:
        assert diff_text(store.diff(amendment=one["id"])) == diff_text(view.diff(amendment=one["id"]))
    assert store.verify().ok
