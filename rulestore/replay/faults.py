"""A change that cannot apply, and the words for why."""

from __future__ import annotations

from typing import NamedTuple

from rulestore.model.amendment import Amendment, Change
from rulestore.model.dates import DUSK, shift
from rulestore.replay.content import Path
from rulestore.replay.life import Life
from rulestore.replay.register import Register
from rulestore.replay.schedule import Schedule, Step


class Fault(NamedTuple):
    """A change that cannot apply. `detail` continues the sentence "change 2 amends 4.7", and `path` lies within it."""

    amendment: Amendment
    change: Change
    detail: str
    path: Path = ()

    def __str__(self) -> str:
        joint = "" if self.detail.startswith(",") else " "
        return f"change {self.change.position} {self.change.kind}s {self.change.number}{joint}{self.detail}"

    def cast_doubt(self, life: Life, day: str) -> None:
        """Only a replay of part of the record is kept despite a fault, and its answers must say so."""
        reason = f"Amendment {self.amendment.id} rests on a circular that is left out here: its {self}"
        life.doubts.append((day, DUSK, reason))


def why_missing(register: Register, schedule: Schedule, step: Step, change: Change) -> str:
    if vacancy := register.vacancies.get(change.key):
        if vacancy.moved_to:
            return f", which {vacancy.amendment.id} renumbered to {vacancy.moved_to} on {vacancy.day}."
        advice = ' Use "add" to bring it back.' if change.kind == "amend" else ""
        return f", which {vacancy.amendment.id} repealed on {vacancy.day}.{advice}"
    day = step.moment.day
    match schedule.arrival(change.key, step):
        case (_, other, later) if other is step.amendment and later.kind == "add":
            return ', which this amendment itself adds. Put everything about it in the "add".'
        case (when, other, later) if later.kind == "add":
            return (
                f", which is not in force on {day}: {other.id} adds it on {when}. "
                f'If {other.id} came first, say so with "published" dates or a "sequence".'
            )
        case (when, other, _):
            return f', which {other.id} first attests on {shift(when, -1)}. "attest" how it stood before {day}.'
    return f', which is not on record on {day}. Use "add" for a new provision, or "attest" how it stood before.'


def why_taken(holder: Life) -> str:
    mentions = holder.mentions
    origin = f" by a provision that {mentions[0][1].id} {mentions[0][2].kind}ed" if mentions else ""
    return f", but that number is taken{origin}. Renumber or repeal that one in the same amendment."
