"""A picture of the record in memory, for backtests and batch work."""

from __future__ import annotations

from bisect import bisect_right
from functools import cached_property

from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.dates import DAWN, DUSK, DateLike, KnownAt, query_day, shift
from rulestore.model.difference import detail_of
from rulestore.model.order import is_placed
from rulestore.model.provision import Provision
from rulestore.query.memory import Memory
from rulestore.query.record import Record
from rulestore.query.versions import ever_held

# The days on which the answer for one number changes, and the answer from each: None while nothing is in force.
Timeline = tuple[list[str], list[Provision | None]]


def _timeline(rows: list[v.Row]) -> Timeline:
    answers: dict[str, Provision | None] = {DAWN: None}
    for row in filter(ever_held, rows):
        first, last = row[v.FIRST_DAY], row[v.LAST_DAY]
        answers[first] = Provision(row, first)
        for start, end, _ in detail_of(row).get("doubts", ()) if row[v.DETAIL] else ():
            for day in (start, shift(end, 1) if end != DUSK else start):
                if first < day <= last:
                    answers[day] = Provision(row, day)
        if last != DUSK:
            answers[shift(last, 1)] = None
    days = sorted(answers)
    return days, [answers[day] for day in days]


class View(Record):
    """An immutable, thread-safe copy of the record at one log entry. It needs no open store.

    It hands out the same Provision for every day with the same answer, so its data is decoded once.
    """

    def __init__(self, memory: Memory, published_by: DateLike | None = None) -> None:
        super().__init__(memory, published_by)
        self._memory = memory
        self._timelines: dict[tuple[str | None, str], Timeline] = {}
        for key, rows in memory.by_key.items():
            rulebooks = {row[v.RULEBOOK] for row in rows}
            for rulebook in rulebooks:
                self._timelines[rulebook, key] = _timeline([row for row in rows if row[v.RULEBOOK] == rulebook])
                if len(rulebooks) == 1:
                    self._timelines[None, key] = self._timelines[rulebook, key]

    def get(
        self,
        number: str,
        on: DateLike | None = None,
        known_at: KnownAt | None = None,
        rulebook: str | None = None,
        *,
        published_by: DateLike | None = None,
    ) -> Provision:
        if known_at is None and published_by is None and type(number) is str:
            timeline = self._timelines.get((rulebook, number)) or self._timelines.get((rulebook, numbers.key(number)))
            if timeline and (answer := timeline[1][bisect_right(timeline[0], query_day(on)) - 1]) is not None:
                return answer
        return super().get(number, on, known_at, rulebook, published_by=published_by)

    @cached_property
    def _in_order(self) -> dict[str | None, list[Timeline]]:
        """The timelines in reading order. Empty if `parent` or `after` make that order depend on the day."""
        if any(map(is_placed, self._memory.everything(None))):
            return {}
        ordered: dict[str | None, list[Timeline]] = {}
        named = [(rulebook, key) for rulebook, key in self._timelines if rulebook is not None]
        for rulebook, key in sorted(named, key=lambda name: (name[0], numbers.sort_key(name[1]))):
            for asked in (None, rulebook):
                ordered.setdefault(asked, []).append(self._timelines[rulebook, key])
        return ordered

    def snapshot(
        self,
        on: DateLike | None = None,
        known_at: KnownAt | None = None,
        rulebook: str | None = None,
        *,
        published_by: DateLike | None = None,
    ) -> tuple[Provision, ...]:
        if known_at is not None or published_by is not None or rulebook not in self._in_order:
            return super().snapshot(on, known_at, rulebook, published_by=published_by)
        day = query_day(on)
        answers = [answers[bisect_right(days, day) - 1] for days, answers in self._in_order[rulebook]]
        return tuple([answer for answer in answers if answer is not None])
