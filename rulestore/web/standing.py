"""Where the wording shown stands in time: against today, and between its earlier and later versions."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Literal, NamedTuple

from rulestore import Provision
from rulestore.model import numbers


class Standing(NamedTuple):
    """`presumed` counts among the `total` shown. `presumed_today` says that being current is only presumed."""

    tense: Literal["past", "current", "future", "absent"]
    presumed: int
    total: int
    presumed_today: bool

    @classmethod
    def of(cls, shown: Sequence[Provision], day: date, todays: Sequence[Provision], today: date) -> Standing:
        counts = (sum(one.certainty == "presumed" for one in shown), len(shown))
        if not shown:
            return cls("absent", *counts, False)
        if {(one.id, one.valid_from) for one in shown} == {(one.id, one.valid_from) for one in todays}:
            return cls("current", *counts, any(one.certainty == "presumed" for one in todays))
        return cls("past" if day < today else "future", *counts, False)


class Step(NamedTuple):
    """A day on which to read another version, and the number that the provision had then."""

    day: date
    number: str | None


class Steps(NamedTuple):
    """`since` is the day on which the version shown began."""

    earlier: Step | None
    since: date | None
    later: Step | None
    today: Step


def _span(version: Provision) -> tuple[date, date]:
    """Its first day, and the day after its last."""
    return version.valid_from or date.min, version.valid_until + timedelta(1) if version.valid_until else date.max


def _under(number: str, versions: Sequence[Provision]) -> list[Provision]:
    """The versions at or under a number, with those that were given a parent there."""
    keys = {numbers.key(number)}
    adopted = {
        (numbers.key(version.number), numbers.key(parent)) for version in versions if (parent := version.place.parent)
    }

    def is_under(key: str) -> bool:
        return key in keys or not keys.isdisjoint(numbers.ancestors(key))

    while more := {child for child, parent in adopted if is_under(parent)} - keys:
        keys |= more
    return [version for version in versions if is_under(numbers.key(version.number))]


def _changes(number: str | None, life: Sequence[Provision], versions: Sequence[Provision]) -> Iterator[date]:
    """The days on which anything at or under a provision changes, under whichever number it has at the time."""
    held = [(own.number, *_span(own)) for own in life] or [(number or "", date.min, date.max)]
    under = {name: _under(name, versions) if name else versions for name in {name for name, _, _ in held}}
    for name, first, end in held:
        yield from (day for version in under[name] for day in _span(version) if first <= day <= end)


def steps(
    number: str | None, day: date, today: date, life: Sequence[Provision], versions: Sequence[Provision]
) -> Steps:
    def step(to: date) -> Step:
        begun = [version for version in life if _span(version)[0] <= to] or life[:1]
        return Step(to, begun[-1].number if begun else number)

    days = sorted(set(_changes(number, life, versions)) - {date.min, date.max})
    at = bisect_right(days, day)
    earlier = step(days[at - 2] if at > 1 else days[0] - timedelta(1)) if at else None
    if at == 1 and all(version.valid_from for version in life or (_under(number, versions) if number else versions)):
        earlier = None
    return Steps(earlier, days[at - 1] if at else None, step(days[at]) if at < len(days) else None, step(today))
