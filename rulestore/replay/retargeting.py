"""Changes that mean another provision once the amendments around them are different.

A change names its provision by number. Take out or put in a renumbering before it, and it may still apply, but to
something that its circular never meant.
"""

from __future__ import annotations

from collections.abc import Iterator

from rulestore.replay.faults import Fault
from rulestore.replay.life import Life
from rulestore.replay.replay import Outcome


def retargeted(reference: Outcome, outcome: Outcome) -> Iterator[tuple[Fault, Life, str]]:
    """Each such change in `outcome`, with the provision that it now reaches and its day."""
    meant = {
        (amendment.entry, change.position): life
        for life in reference.lives
        for _, amendment, change in life.mentions
        if change.given
    }
    was, now = ({life.id for life in side.lives} for side in (reference, outcome))
    for life in outcome.lives:
        for day, amendment, change in life.mentions:
            other = meant.get((amendment.entry, change.position))
            # With each id on one side only, it is one provision whose first change has been replaced.
            if change.given and other and other.id != life.id and (life.id in was or other.id in now):
                detail = f", which is then the provision that {_origin(life)} and not the one that {_origin(other)}."
                yield Fault(amendment, change, detail), life, day


def _origin(life: Life) -> str:
    _, amendment, change = life.mentions[0]
    return f"{amendment.id} {change.kind}s as {change.number}"
