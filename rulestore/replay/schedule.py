"""The order in which changes apply."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from typing import NamedTuple

from rulestore.model.amendment import Amendment, Change
from rulestore.model.dates import shift
from rulestore.replay.life import Life

# Within a day: attestations, which speak of the day before; then temporary changes run out; then the day's changes.
ATTESTING, EXPIRING, CHANGING = range(3)


class Moment(NamedTuple):
    """Amendments tie when they share a moment. `deferred` is the date of a change that waited for its provision."""

    day: str
    phase: int
    published: str
    sequence: int
    deferred: str = ""


@dataclass(slots=True)
class Step:
    """The changes of one amendment that happen together."""

    moment: Moment
    amendment: Amendment
    changes: list[Change] = field(default_factory=list)
    expiring: Life | None = None


class Schedule:
    """The steps still to come, earliest first."""

    def __init__(self, amendments: Mapping[Amendment, Sequence[Change]]) -> None:
        self._queue: list[tuple[Moment, str, int, Step]] = []
        self._steps: dict[tuple[Moment, int], Step] = {}
        self._count = 0
        self._sharing: Counter[Moment] = Counter()
        self._amendments = amendments
        self._arrivals: dict[str, list[tuple[str, Amendment, Change]]] | None = None
        for amendment, changes in amendments.items():
            days: dict[tuple[str, int], list[Change]] = {}
            for change in changes:
                phase = ATTESTING if change.kind == "attest" else CHANGING
                days.setdefault((change.day(amendment), phase), []).append(change)
            # Changes dated later name their provisions as they were numbered when the amendment took effect.
            if any(day > amendment.effective for day, _ in days):
                days.setdefault((amendment.effective, CHANGING), [])
            for (day, phase), together in days.items():
                self._step(Moment(day, phase, amendment.public_from, amendment.sequence), amendment).changes = together

    def __iter__(self) -> Iterator[Step]:
        while self._queue:
            yield heappop(self._queue)[-1]

    def _push(self, step: Step) -> Step:
        self._count += 1
        heappush(self._queue, (step.moment, step.amendment.id, self._count, step))
        return step

    def _step(self, moment: Moment, amendment: Amendment) -> Step:
        if (moment, amendment.entry) not in self._steps:
            self._steps[moment, amendment.entry] = self._push(Step(moment, amendment))
            self._sharing[moment] += 1
        return self._steps[moment, amendment.entry]

    def is_tied(self, step: Step) -> bool:
        return step.moment.phase == CHANGING and self._sharing[step.moment] > 1

    def expire(self, step: Step, change: Change, life: Life) -> None:
        moment = step.moment._replace(day=shift(change.given["until"], 1), phase=EXPIRING)
        self._push(Step(moment, step.amendment, [change], life))

    def arrival(self, key: str, step: Step) -> tuple[str, Amendment, Change] | None:
        """The next change that adds or attests this number, on the step's day or later."""
        if self._arrivals is None:
            self._arrivals = {}
            for amendment, changes in self._amendments.items():
                for change in changes:
                    if change.kind in ("add", "attest"):
                        self._arrivals.setdefault(change.key, []).append((change.day(amendment), amendment, change))
        later = [arrival for arrival in self._arrivals.get(key, ()) if arrival[0] >= step.moment.day]
        return min(later, key=lambda arrival: (arrival[0], arrival[1].public_from, arrival[1].id), default=None)

    def defer(self, step: Step, change: Change) -> bool:
        """Hold a change back until its provision takes effect, if that had been announced by then."""
        arrival = self.arrival(change.key, step)
        if arrival is None or step.moment.deferred:
            return False
        day, adding, add = arrival
        amendment = step.amendment
        if add.kind != "add" or day == step.moment.day or adding.public_from > amendment.public_from:
            return False
        if change.given.get("until", day) >= day:
            order = max((amendment.public_from, amendment.sequence), (adding.public_from, adding.sequence))
            self._step(Moment(day, CHANGING, *order, step.moment.day), amendment).changes.append(change)
        return True
