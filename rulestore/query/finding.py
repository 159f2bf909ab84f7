"""From a number to the provision that had it, to what lies under it, or to the reason why there was none."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import itemgetter
from os.path import commonprefix
from typing import Any

from rulestore.errors import AmbiguousError, InputError, NotOnRecordError
from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.amendment import Circular
from rulestore.model.dates import DAWN, DUSK, shift
from rulestore.model.figures import decode
from rulestore.model.order import Place, in_reading_order, is_placed
from rulestore.model.provision import Absence, Provision, Status
from rulestore.query.versions import Versions, ever_held, holds_on, in_time, lives_of


def number_key(number: object) -> str:
    """The key of a number in a question."""
    if isinstance(number, str) and len(number) <= numbers.MAX_LENGTH and (key := numbers.key(number)):
        return key
    raise InputError(f'A provision\'s number is text of 1 to {numbers.MAX_LENGTH} characters, such as "2.10".')


def check_rulebook(versions: Versions, rulebook: str | None) -> None:
    if rulebook is not None and rulebook not in (known := versions.rulebooks(ever=True)):
        raise InputError(f'There is no rulebook "{rulebook}". On record: {", ".join(known) or "none"}.')


def in_one_rulebook(versions: Versions, rows: list[v.Row], number: str, rulebook: str | None) -> list[v.Row]:
    if rulebook is not None:
        rows = [row for row in rows if row[v.RULEBOOK] == rulebook]
    if len(rulebooks := {row[v.RULEBOOK] for row in rows}) > 1:
        raise AmbiguousError(numbers.tidy(number), rulebooks)
    if not rows:
        check_rulebook(versions, rulebook)
    return rows


def holders(versions: Versions, number: str, rulebook: str | None) -> list[v.Row]:
    """Every state that had this number, but for endings."""
    rows = in_one_rulebook(versions, versions.numbered(number_key(number)), number, rulebook)
    return [row for row in rows if row[v.EVENT] not in v.ENDINGS]


def nearest(rows: Sequence[v.Row], day: str) -> v.Row | None:
    """The holder on that day, or else the last before it, or else the first after it."""
    if begun := [row for row in rows if row[v.FIRST_DAY] <= day]:
        return max(begun, key=itemgetter(v.LAST_DAY, v.FIRST_DAY, v.TURN, v.PROVISION))
    return min(rows, key=lambda row: (row[v.FIRST_DAY], not ever_held(row), row[v.PROVISION]), default=None)


def history(versions: Versions, number: str, day: str, rulebook: str | None) -> list[v.Row]:
    """The states that were ever in force, of the provision nearest to having this number on that day."""
    rows = holders(versions, number, rulebook)
    if (row := nearest(rows, day)) is None:
        return []
    life = sorted([other for other in rows if other[v.PROVISION] == row[v.PROVISION]], key=in_time)
    # Most provisions keep one number from first to last, and then there is nothing more to fetch.
    whole = life[0][v.EVENT] in (v.ADD, v.ATTEST) and life[-1][v.LAST_DAY] == DUSK
    if not (whole and all(shift(one[v.LAST_DAY], 1) == other[v.FIRST_DAY] for one, other in pairwise(life))):
        life = sorted(versions.lives([row[v.PROVISION]]), key=in_time)
    return list(filter(ever_held, life))


def provision_on(versions: Versions, number: str, day: str, rulebook: str | None) -> Provision:
    rows = holders(versions, number, rulebook)
    row = nearest(rows, day)
    if row is None:
        number = numbers.tidy(number)
        reason = f"Nothing is on record under {number}. That does not show that no such rule existed."
        blank = (rulebook or "", "", number, DAWN, DUSK, 0, "", "", None, "", "", None, None)
        return _absence(blank, day, "unknown", "", {"doubts": [[DAWN, DUSK, reason]]})
    if holds_on(row, day):
        return Provision(row, day)
    life = lives_of(versions, [row])[row[v.PROVISION]]
    if row[v.FIRST_DAY] > day:
        return _not_yet(row, life, day)
    return _gone(row, life, day, nearest([other for other in rows if other[v.FIRST_DAY] > day], day))


def _absence(row: v.Row, day: str, status: Status, amendment: str, detail: dict[str, Any]) -> Absence:
    shown = (*row[: v.EVENT], "", amendment, json.dumps(detail), row[v.TITLE], "", None, None)
    return Absence(shown, day, status)


def _detail(row: v.Row) -> Any:
    return decode(row[v.DETAIL] or "{}")


def _gone(row: v.Row, life: list[v.Row], day: str, successor: v.Row | None) -> Absence:
    ending = life[life.index(row) + 1]
    cause, when = ending[v.AMENDMENT], ending[v.FIRST_DAY]
    detail = _detail(ending)
    notes = [f"Amendment {cause} repealed it with effect from {when}.", *detail.get("notes", ())]
    if ending[v.EVENT] == v.LAPSE:
        notes = [f"It was temporary: under amendment {cause}, its last day was {row[v.LAST_DAY]}."]
    elif ending[v.EVENT] != v.REPEAL:
        now = next((state[v.NUMBER] for state in life if holds_on(state, day)), ending[v.NUMBER])
        later = f", and on {day} it was {now}" if now != ending[v.NUMBER] else ""
        notes = [f"Only the number ended: amendment {cause} renumbered it to {ending[v.NUMBER]} on {when}{later}."]
    elif not any(map(ever_held, life)):
        notes[0] = f"It never took effect: amendment {cause} repealed it on {detail.get('dated', when)}."
    if successor and ever_held(successor):
        notes.append(f"The number is used again from {successor[v.FIRST_DAY]} (amendment {successor[v.AMENDMENT]}).")
    # That the number stayed free is as uncertain as the provision is from then on.
    doubts = [doubt for state in life[life.index(ending) :] for doubt in _detail(state).get("doubts", ())]
    doubts = [list(doubt) for doubt in dict.fromkeys(map(tuple, doubts)) if doubt[1] == DUSK]
    held = next((state for state in reversed(life[: life.index(ending)]) if ever_held(state)), None)
    span = held[v.FIRST_DAY : v.TURN] if held and held[v.NUMBER] == row[v.NUMBER] else (DAWN, DUSK)
    shown = (*row[: v.FIRST_DAY], *span, *row[v.TURN :])
    return _absence(shown, day, "repealed", cause, {"notes": notes, "doubts": doubts})


def _not_yet(row: v.Row, life: list[v.Row], day: str) -> Absence:
    first = next(state for state in life if state[v.NUMBER] == row[v.NUMBER] and state[v.FIRST_DAY] > day)
    cause, when = first[v.AMENDMENT], first[v.FIRST_DAY]
    notes = [f"Amendment {cause} adds it with effect from {when}."]
    if first is not life[0]:
        now = next((state[v.NUMBER] for state in life if holds_on(state, day)), None)
        notes = [f"Amendment {cause} gives this number to {life[life.index(first) - 1][v.NUMBER]} on {when}."]
        notes += [f"On {day} that provision was {now}."] if now else []
    if not any(map(ever_held, life)):
        ending = life[-1]
        repealed = _detail(ending).get("dated", when)
        notes.append(f"It never takes effect: amendment {ending[v.AMENDMENT]} repeals it on {repealed}.")
        row = (*row[: v.FIRST_DAY], DAWN, DUSK, *row[v.TURN :])
        if day >= repealed:
            return _absence(row, day, "repealed", ending[v.AMENDMENT], {"notes": notes})
    doubts = [doubt for doubt in _detail(first).get("doubts", ()) if doubt[1] == DUSK]
    return _absence(row, day, "not_yet_in_force", cause, {"notes": notes, "doubts": doubts})


def subtree(versions: Versions, number: str, day: str, rulebook: str | None) -> list[v.Row]:
    """What is in force at and under a number, in reading order. The number itself need not be on record."""
    key = number_key(number)
    own = in_one_rulebook(versions, versions.numbered(key), number, rulebook)
    rulebook = own[0][v.RULEBOOK] if own else rulebook
    found: dict[v.Row, None] = {row: None for row in own if holds_on(row, day)}
    searched, roots = {key}, [key]
    while roots:
        for row in versions.below(roots.pop(), day, rulebook):
            found[row] = None
            adopted = numbers.key(row[v.NUMBER])
            if is_placed(row) and searched.isdisjoint((adopted, *numbers.ancestors(adopted))):
                searched.add(adopted)
                roots.append(adopted)
    rows = in_one_rulebook(versions, list(found), number, rulebook)
    if any(map(is_placed, rows)):
        parents = {numbers.key(row[v.NUMBER]): Place.of(row, day).parent for row in rows}
        rows = [row for row in rows if _leads_to(numbers.key(row[v.NUMBER]), key, parents)]
    return in_reading_order(rows, day)


def _leads_to(key: str, root: str, explicit_parents: dict[str, str | None]) -> bool:
    seen = set()
    while key and key != root and key not in seen:
        seen.add(key)
        parent = explicit_parents.get(key)
        key = next(iter(numbers.ancestors(key)), "") if parent is None else numbers.key(parent)
    return key == root


def closest(wanted: str, candidates: Iterable[str]) -> tuple[str, ...]:
    """Up to five names that `wanted` may be a slip for."""
    from difflib import SequenceMatcher

    key = numbers.key(wanted)
    matcher = SequenceMatcher(None, b=key)
    scored = []
    for candidate in candidates:
        matcher.set_seq1(other := numbers.key(candidate))
        if matcher.real_quick_ratio() >= 0.6 and matcher.quick_ratio() >= 0.6 and (ratio := matcher.ratio()) >= 0.6:
            shared = len(commonprefix([key, other]))
            distance = abs(ord(key[shared]) - ord(other[shared])) if shared < min(len(key), len(other)) else 0
            scored.append((-round(ratio, 1), -shared, distance, numbers.sort_key(candidate), candidate))
    return tuple(score[-1] for score in sorted(scored)[:5])


def _perhaps(suggestions: Sequence[str]) -> str:
    return f" Did you mean {', '.join(suggestions)}?" if suggestions else ""


def not_on_record(versions: Versions, number: str, rulebook: str | None) -> NotOnRecordError:
    suggestions = closest(number, versions.numbers(rulebook))
    return NotOnRecordError(f"Nothing is on record under {numbers.tidy(number)}.{_perhaps(suggestions)}")


def circular_named(versions: Versions, name: str, rulebook: str | None) -> Circular:
    name = " ".join(str(name).split())
    found = [circular for circular in versions.circulars([name]) if rulebook in (None, circular.rulebook)]
    if len(found) > 1:
        raise AmbiguousError(f"Amendment {name}", (circular.rulebook for circular in found))
    if not found:
        check_rulebook(versions, rulebook)
        if entry := versions.withdrawal(name, rulebook):
            raise InputError(
                f"Amendment {name} was withdrawn by entry {entry}. See it with --known-at entry:{entry - 1}."
            )
        others = [circular.id for circular in versions.circulars(None) if rulebook in (None, circular.rulebook)]
        raise InputError(f"No amendment {name} is on record.{_perhaps(closest(name, others))}")
    return found[0]


def in_effective_order(circulars: Iterable[Circular]) -> tuple[Circular, ...]:
    return tuple(
        sorted(circulars, key=lambda c: (c.effective, c.published or c.effective, c.sequence, c.rulebook, c.id))
    )


def sources(versions: Versions, cited: Iterable[tuple[str | None, str]]) -> tuple[Circular, ...]:
    """The circulars for pairs of rulebook and id."""
    wanted = set(cited)
    found = versions.circulars(sorted({name for _, name in wanted}))
    return in_effective_order(circular for circular in found if (circular.rulebook, circular.id) in wanted)
