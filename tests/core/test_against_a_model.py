"""Random histories, recorded, corrected and withdrawn in random order, against the naive model on both time axes."""

from datetime import date, timedelta
from random import Random

import pytest

from rulestore import AmendmentError
from tests.amendments import FEES, rows
from tests.core.naive import DAYS, Naive, Refused, text_of

NUMBERS = ["1", "1.1", "1.2", "1.10", "2", "2.1", "3", "3.1"]


def on(day):
    return date(2020, 1, 1) + timedelta(day)


def random_change(random, day):
    kind = random.choice(["add"] * 3 + ["amend"] * 4 + ["attest"] * 2 + ["renumber"] * 2 + ["repeal"])
    change = {"kind": kind, "number": random.choice(NUMBERS), "day": day}
    if kind == "renumber":
        depth = change["number"].count(".")
        change["to"] = random.choice([n for n in NUMBERS if n.count(".") == depth and n != change["number"]])
    elif kind == "amend" and random.random() < 0.4:
        change["row"] = (random.choice(["add", "change", "remove"]), random.choice("AB"), random.randrange(3))
    elif kind != "repeal":
        change["text"] = random.choice(["Red.", "Green.", "Blue."])
        if kind == "amend" and random.random() < 0.3:
            change["until"] = min(day + random.randrange(5), DAYS[-2])
        if kind == "add" and random.random() < 0.6:
            change["rows"] = {"A": 1}
    return change


def random_amendment(random, sequence, day):
    changes = {change["number"]: change for change in (random_change(random, day) for _ in range(random.randint(1, 3)))}
    for change in changes.values():
        if change["kind"] == "add" and random.random() < 0.2:
            change["day"] = min(day + random.randrange(4), DAYS[-2])
    checked = {"checked_through": day + random.randrange(6)} if random.random() < 0.3 else {}
    return {"sequence": sequence, "day": day, "changes": list(changes.values()), **checked}


def model_of(amendments):
    try:
        return Naive(amendments)
    except Refused:
        return None


def valid_history(random):
    history = []
    for day in sorted(random.randrange(1, DAYS[-2]) for _ in range(14)):
        tries = (random_amendment(random, len(history), day) for _ in range(60))
        history += [next(one for one in tries if model_of([*history, one]))]
    return history


def as_file(one):
    changes = []
    for change in one["changes"]:
        given = {change["kind"]: change["number"], "effective": on(change["day"])}
        given |= {name: change[name] for name in ("text", "to") if name in change}
        if "until" in change:
            given["until"] = on(change["until"])
        if "rows" in change:
            given |= {"schema": "fees/1", "data": {"rows": rows(**change["rows"])}}
        if "row" in change:
            edit, code, fee = change["row"]
            given["rows"] = {edit: [{"code": code}] if edit == "remove" else rows(**{code: fee})}
        changes.append(given)
    checked = {"checked_through": on(one["checked_through"])} if "checked_through" in one else {}
    # Publication follows the sequence, so that no amendment can know of one that the model applies after it.
    published = date(2019, 1, 1) + timedelta(one["sequence"])
    header = {"rulebook": "r", "id": f"c{one['sequence']}", "effective": on(one["day"]), "published": published}
    return header | checked | {"changes": changes}


def waits_for_its_provision(amendments):
    """Whether a change may come before the add that it depends on, which the model leaves to the example tests."""
    return any(
        add["kind"] == "add" and add["number"] == change["number"] and add["day"] > change["day"]
        for earlier in amendments
        for later in amendments
        if earlier["sequence"] <= later["sequence"]
        for add in earlier["changes"]
        for change in later["changes"]
        if change["kind"] not in ("add", "attest")
    )


def check(record, model, thorough):
    ids = {}
    for day in DAYS:
        expected = model.days[day]
        found = record.snapshot(on(day))
        assert [one.number for one in found] == sorted(expected, key=lambda n: [int(part) for part in n.split(".")])
        for provision in found:
            wanted = expected[provision.number]
            assert provision.text == text_of(wanted)
            assert provision.data == (None if wanted["rows"] is None else {"rows": rows(**wanted["rows"])})
            assert provision.certainty == model.certainty(wanted, day), (provision, day)
            assert ids.setdefault(wanted["id"], provision.id) == provision.id
        for number in NUMBERS if thorough else ():
            answer = record.get(number, on(day))
            assert answer.in_force == (number in expected)
            if answer.in_force:
                assert answer == next(one for one in found if one.number == number)
                assert (answer.valid_from or date.min) <= on(day) <= (answer.valid_until or date.max)
            elif number not in model.freed:
                assert answer.status == model.status(number, day)
            elif model.status(number, day) == "repealed":
                assert answer.status == "repealed"
    assert len(set(ids.values())) == len(ids)
    return ids


def check_diff(record, model, ids, start, end):
    was, now = ({ids[p["id"]]: (n, text_of(p), p["rows"]) for n, p in model.days[day].items()} for day in (start, end))
    expected = {}
    for provision in was.keys() | now.keys():
        old, new = was.get(provision), now.get(provision)
        if old != new:
            kind = "added" if not old else "repealed" if not new else "amended" if old[0] == new[0] else "renumbered"
            expected[provision] = kind
    found = record.diff(on(start), on(end))
    # The model's rows have no order.
    unordered = [c for c in found if c.fields != ("data",) or any(table.rows for table in c.tables)]
    assert {change.id: change.kind for change in unordered} == expected


@pytest.mark.parametrize("seed", range(12))
def test_the_store_agrees_with_the_model(either, seed):
    random = Random(seed)
    either.add_schema("fees/1", FEES)
    waiting = valid_history(random)
    recorded, seen, moments = {}, set(), []
    for _ in range(120):
        if len(recorded) > 5 and random.random() < 0.25:
            victim = random.choice(list(recorded.values()))
            batch = [random_amendment(random, victim["sequence"], victim["day"])] if random.random() < 0.6 else []
            wanted = {key: one for key, one in recorded.items() if one is not victim}
        elif waiting:
            victim, batch, wanted = (
                None,
                random.sample(waiting, min(len(waiting), random.randint(1, 3))),
                dict(recorded),
            )
        else:
            break
        wanted |= {one["sequence"]: one for one in batch}
        model = model_of(wanted.values())
        if model is None and waits_for_its_provision(wanted.values()):
            continue
        try:
            if victim:
                names = [] if batch else [f"c{victim['sequence']}"]
                # Giving all that stays confirms that it may now reach other provisions, as it does in the model.
                receipt = either.withdraw(names, "Mistake", corrections=map(as_file, wanted.values()))
            else:
                receipt = either.record(map(as_file, batch))
        except AmendmentError:
            assert model is None
            continue
        assert model is not None
        recorded, seen = wanted, seen | wanted.keys()
        waiting = [one for one in waiting if one["sequence"] not in seen]
        moments += [(entry.recorded_at, model) for entry in receipt.entries[-1:]]

    assert len(moments) > 3
    final = moments[-1][1]
    for record in (either, either.view()):
        ids = check(record, final, thorough=True)
        for _ in range(8):
            check_diff(record, final, ids, random.choice(DAYS), random.choice(DAYS))
    for instant, model in moments:
        check(either.pinned(instant), model, thorough=random.random() < 0.15)
    assert either.verify().ok
