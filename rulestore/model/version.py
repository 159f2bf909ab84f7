"""One state of one provision: what replay produces and the index holds."""

from __future__ import annotations

from typing import Final, NamedTuple

# How a state came about. An "attest" or a "gap" is not a change made by the amendment that it names.
ADD, AMEND, REPEAL = "add", "amend", "repeal"
REVERT, LAPSE = "revert", "lapse"  # a temporary amend or add ran out
ATTEST, GAP = "attest", "gap"
ENDINGS = (REPEAL, LAPSE)
ATTESTATIONS = (ATTEST, GAP)


class Version(NamedTuple):
    """A state with its one cause, in force from `first_day` to `last_day`.

    `last_day` is before `first_day` for an ending, and for a state that another replaced on the day it began.
    Such states are never in force, but they keep each amendment's own effect apart. `turn` orders the states of a day.

    `data` and `detail` are JSON. `detail` is null for most states, and may hold:

    - notes, text_basis, excerpt: as in a Provision
    - causes: the amendments that took effect on `first_day`, unless that is just `amendment`
    - doubts: [first day, last day, reason] for each range in which the state is only presumed
    - parent: the number of an explicit parent, or "" for the top level
    - order: [from day, number that it follows or "" or null, rank] for an explicit place among its siblings
    - last_known, attested: for a gap, the last day known to have the earlier state and the first with this one
    - restates: the fields of a running temporary amend that this change gives again, separated by spaces
    - until: the last day of a temporary change
    - dated: the change's own date, where that was before the provision took effect
    """

    rulebook: str
    provision: str
    number: str
    first_day: str
    last_day: str
    turn: int
    event: str
    amendment: str
    detail: str | None
    title: str
    text: str
    schema: str | None
    data: str | None


# Hot paths pass database rows as they come, since making a Version of each costs as much as fetching it.
Row = tuple[str, str, str, str, str, int, str, str, str | None, str, str, str | None, str | None]
RULEBOOK: Final = 0
PROVISION: Final = 1
NUMBER: Final = 2
FIRST_DAY: Final = 3
LAST_DAY: Final = 4
TURN: Final = 5
EVENT: Final = 6
AMENDMENT: Final = 7
DETAIL: Final = 8
TITLE: Final = 9
TEXT: Final = 10
SCHEMA: Final = 11
DATA: Final = 12
