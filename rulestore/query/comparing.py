"""Differences across days, amendments, gaps and states of knowledge."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from operator import itemgetter

from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.dates import DAWN, DUSK, as_date, shift
from rulestore.model.difference import Difference, detail_of, differs
from rulestore.model.order import naturally
from rulestore.model.results import Gap, Revision
from rulestore.model.tables import Tables
from rulestore.query.finding import check_rulebook, holders, not_on_record, subtree
from rulestore.query.versions import Versions, by_provision, ever_held, holds_on, lives_of

_NO_TABLES: Tables = {}


def _difference(
    versions: Versions, old: v.Row | None, new: v.Row | None, causes: Sequence[v.Row], days: tuple[str, str]
) -> Difference:
    schema = (new and new[v.SCHEMA]) or (old and old[v.SCHEMA])
    return Difference(old, new, causes, days, versions.tables(schema) if schema else _NO_TABLES)


def _by_number(difference: Difference) -> tuple[str, str, bool]:
    return difference.rulebook, numbers.sort_key(difference.number), difference.after is not None


def _on(life: Iterable[v.Row], day: str) -> v.Row | None:
    return next((row for row in life if holds_on(row, day)), None)


def under(versions: Sequence[Versions], number: str, days: Iterable[str], rulebook: str | None) -> list[str]:
    """The provisions that are at or under a number on any of these days."""
    found = {row[v.PROVISION] for day in days for known in versions for row in subtree(known, number, day, rulebook)}
    if not found and not any(holders(known, number, rulebook) for known in versions):
        key = numbers.key(number)
        if not any(
            numbers.is_under(numbers.key(other), key) for known in versions for other in known.numbers(rulebook)
        ):
            raise not_on_record(versions[-1], number, rulebook)
    return sorted(found)


def between_days(
    versions: Versions, start: str, end: str, number: str | None, rulebook: str | None
) -> tuple[list[Difference], list[str]]:
    """The net differences from one day to another, in either direction, and what they may leave out."""
    early, late = sorted((start, end))
    if number is None:
        check_rulebook(versions, rulebook)
        before, later = versions.ending(early, late, rulebook), versions.starting(early, late, rulebook)
        doubtful = versions.marked("doubts", early, rulebook)
    else:
        doubtful = versions.lives(under([versions], number, (early, late), rulebook))
        before = [row for row in doubtful if holds_on(row, early)]
        later = [row for row in doubtful if early < row[v.FIRST_DAY] <= late]
    was = {row[v.PROVISION]: row for row in before}
    lives = by_provision(later)
    # Where one provision ends and another takes its number, the ending reads first.
    lasts = sorted((causes[-1] for causes in lives.values()), key=itemgetter(v.LAST_DAY))
    tables = {name: versions.tables(name) for name in set(map(itemgetter(v.SCHEMA), before + later)) if name}
    found, undone = [], 0
    days = (start, end)
    for last in naturally(lasts):
        causes, old = lives[last[v.PROVISION]], was.get(last[v.PROVISION])
        new = last if last[v.LAST_DAY] >= late else None
        if start > end:
            old, new = new, old
        if differs(old, new):
            schema = (new and new[v.SCHEMA]) or (old and old[v.SCHEMA])
            found.append(Difference(old, new, causes, days, tables[schema] if schema else _NO_TABLES))
        else:
            undone += any(map(ever_held, causes))
    notes = _presumed_note(doubtful, early, late)
    if undone:
        notes.append(f'{_provisions(undone)} changed between these days and changed back. "history" shows how.')
    return found, notes


def _provisions(count: int) -> str:
    return f"{count} provision{'' if count == 1 else 's'}"


def _presumed_note(rows: Iterable[v.Row], early: str, late: str) -> list[str]:
    presumed = {
        row[v.PROVISION]
        for row in rows
        for day in (early, late)
        if holds_on(row, day) and any(first <= day <= last for first, last, _ in detail_of(row).get("doubts", ()))
    }
    if not presumed:
        return []
    said = f"The wording of {_provisions(len(presumed))} is only presumed on one of these days or on both"
    return [f'{said}, so a change may be missing. "show" gives the reasons.']


def of_states(versions: Versions, states: Sequence[v.Row]) -> list[Difference]:
    """What each state changed against the one just before it."""
    lives = lives_of(versions, states)
    found = []
    for state in states:
        life, day = lives[state[v.PROVISION]], state[v.FIRST_DAY]
        at = life.index(state)
        old, new = life[at - 1] if at else None, None if state[v.EVENT] in v.ENDINGS else state
        old_day = max(old[v.FIRST_DAY], old[v.LAST_DAY]) if old else day
        found.append(_difference(versions, old, new, [state], (old_day, day)))
    return sorted(found, key=lambda change: (change.effective or date.min, _by_number(change)))


def changes_among(
    versions: Versions, states: Iterable[v.Row], number: str | None, rulebook: str | None
) -> list[Difference]:
    """The changes that these states are, leaving out attestations and whatever is not under `number`."""
    changes = sorted((state for state in states if state[v.EVENT] not in v.ATTESTATIONS), key=lambda row: row[v.TURN])
    if number is not None:
        days = {day for state in changes for day in (state[v.FIRST_DAY], shift(state[v.FIRST_DAY], -1))}
        wanted, key = set(under([versions], number, days, rulebook)), numbers.key(number)
        changes = [
            state
            for state in changes
            if state[v.PROVISION] in wanted or not ever_held(state) and numbers.key(state[v.NUMBER]) == key
        ]
    return of_states(versions, changes)


def gaps(versions: Versions, rulebook: str | None) -> Iterator[Gap]:
    check_rulebook(versions, rulebook)
    for state in versions.marked("last_known", DAWN, rulebook):
        detail = detail_of(state)
        latest = detail["attested"]
        window = (date.fromisoformat(day) for day in (min(shift(detail["last_known"], 1), latest), latest))
        names = (state[v.RULEBOOK], state[v.PROVISION], state[v.NUMBER])
        yield Gap(*names, next(window), next(window), state[v.AMENDMENT], of_states(versions, [state])[0])


def _aligned(
    earlier: Versions, later: Versions, provisions: Sequence[str]
) -> Iterator[tuple[list[v.Row], list[v.Row]]]:
    """Each provision's states as known at two points.

    A provision's id changes when an earlier circular about it is recorded or withdrawn, so those that are found on
    one side only are paired by a number that they share.
    """
    was, now = by_provision(earlier.lives(provisions)), by_provision(later.lives(provisions))
    unmatched: dict[tuple[str, str], list[str]] = {}
    for provision, life in was.items():
        for name in {(row[v.RULEBOOK], row[v.NUMBER]): None for row in life} if provision not in now else ():
            unmatched.setdefault(name, []).append(provision)
    for provision, life in now.items():
        if provision not in was:
            shared = (other for row in reversed(life) for other in unmatched.get((row[v.RULEBOOK], row[v.NUMBER]), ()))
            provision = next((other for other in shared if other in was and _meet(was[other], life)), provision)
        yield was.pop(provision, []), life
    for life in was.values():
        yield life, []


def _meet(one: list[v.Row], other: list[v.Row]) -> bool:
    """Whether two lives have the same number on some day."""
    return any(
        row[v.NUMBER] == peer[v.NUMBER]
        and max(row[v.FIRST_DAY], peer[v.FIRST_DAY]) <= min(row[v.LAST_DAY], peer[v.LAST_DAY])
        for row in one
        for peer in other
    )


def _responsible(was: list[v.Row], now: list[v.Row], day: str, logged: Collection[tuple[str, str]]) -> list[v.Row]:
    """The states up to a day that come from amendments which were recorded, corrected or withdrawn in between."""
    states = (row for row in (*was, *now) if row[v.FIRST_DAY] <= day and (row[v.RULEBOOK], row[v.AMENDMENT]) in logged)
    return list({row[v.AMENDMENT]: row for row in states}.values())


def between_knowledge(
    earlier: Versions, later: Versions, provisions: Sequence[str], day: str, logged: Collection[tuple[str, str]]
) -> list[Difference]:
    """How the record of one day differs between two points in recorded time."""
    found = []
    for was, now in _aligned(earlier, later, provisions):
        old, new = _on(was, day), _on(now, day)
        if differs(old, new):
            found.append(_difference(later, old, new, _responsible(was, now, day, logged), (day, day)))
    return sorted(found, key=_by_number)


def revisions(
    earlier: Versions, later: Versions, provisions: Sequence[str], logged: Collection[tuple[str, str]]
) -> list[Revision]:
    """Every range of days in which a provision reads differently at the later point in recorded time."""
    found: list[Revision] = []
    for was, now in _aligned(earlier, later, provisions):
        starts = sorted({row[v.FIRST_DAY] for row in (*was, *now)})
        ranges: list[tuple[str, str, v.Row | None, v.Row | None]] = []
        for first, last in zip(starts, [*(shift(day, -1) for day in starts[1:]), DUSK], strict=True):
            old, new = _on(was, first), _on(now, first)
            if ranges and not differs(ranges[-1][2], old) and not differs(ranges[-1][3], new):
                first = ranges.pop()[0]
            ranges.append((first, last, old, new))
        for first, last, old, new in ranges:
            if differs(old, new):
                difference = _difference(later, old, new, _responsible(was, now, first, logged), (first, first))
                found.append(Revision(as_date(first), as_date(last), difference))
    return sorted(found, key=lambda revision: (_by_number(revision.difference)[:2], revision.first or date.min))
