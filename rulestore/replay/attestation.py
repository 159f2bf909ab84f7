"""What an attestation shows: that the record is right, that it lacked a part, or that a circular is missing."""

from __future__ import annotations

from rulestore.model import version as v
from rulestore.model.amendment import Amendment, Change
from rulestore.model.dates import DAWN, shift
from rulestore.model.tables import Table, rows_of
from rulestore.replay.content import Claim, Complain, Content, Part, Schemas, claims, restated
from rulestore.replay.life import Life
from rulestore.replay.register import Vacancy


def doubt_before(life: Life, day: str, amendment: Amendment, what: str = "this provision") -> None:
    reason = (
        f"The record first shows {what} on {day} (attested by amendment {amendment.id}). "
        "It may have been different, or absent, before then."
    )
    life.doubts.append((DAWN, shift(day, -1), reason))


def doubt_since(life: Life, vacancy: Vacancy, day: str, amendment: Amendment) -> None:
    """The record had this number as given up, so the circular that filled it is missing."""
    reason = (
        f"A circular is missing: this number fell free on {vacancy.day} by amendment {vacancy.amendment.id}, "
        f"but amendment {amendment.id} shows it in use on {day}. It may have been free on any day before that."
    )
    life.doubts.append((DAWN, shift(day, -1), reason))


def compare(life: Life, day: str, amendment: Amendment, change: Change, schemas: Schemas, complain: Complain) -> None:
    """Hold an attestation of `day` against a provision that is on record already."""
    given = change.given
    table = life.content._replace(schema=given.get("schema", life.content.schema)).table(schemas)
    differing = [claim for claim in claims(life.content, given, table) if not claim.agrees]
    for when, other, earlier in life.mentions:
        if when == day and earlier.kind == "attest":
            parts = {claim.part for claim in claims(life.content, earlier.given, table)}
            for claim in differing:
                if claim.part in parts and _held_cells_differ(claim):
                    complain(f"for {day}, as {other.id} does, and they disagree: here {claim}.", ())
                    return

    new = [claim for claim in differing if _never_on_record(life, claim, table)]
    if new:
        life.backfill(lambda content: restated(content, new, table))
        doubt_before(life, day, amendment, _listed(new))
    if changed := [claim for claim in differing if not any(claim is other for other in new)]:
        _open_gap(life, day, amendment, change, changed, table)
    if "notes" in given:
        life.rewrite(life.content.noting(given, table), lambda content: content.noting(given, table))
        life.states[-1].content = life.content


def _held_cells_differ(claim: Claim) -> bool:
    """Two attestations of one row disagree only over a cell that both give."""
    if not (isinstance(claim.part, tuple) and claim.part[0] == "row" and claim.held):
        return True
    return any(cell is not None and cell != claim.stated[column] for column, cell in claim.held.items())


def _open_gap(life: Life, day: str, amendment: Amendment, change: Change, changed: list[Claim], table: Table) -> None:
    last_known = min(_last_known(life, claim.part, day, table) for claim in changed)
    reason = (
        f"A circular is missing: amendment {amendment.id} shows that {_listed(changed)} had changed by {day}, "
        f"on an unknown date. It was last known to be unchanged on {last_known}."
    )
    if shift(last_known, 1) < day:
        life.doubts.append((shift(last_known, 1), shift(day, -1), reason))

    def edit(content: Content) -> Content:
        content = restated(content, changed, table).without_notes_on({claim.part for claim in changed})
        reworded = any(claim.part == "text" for claim in changed)
        return content._replace(text_basis=amendment.text_basis) if reworded else content

    life.rewrite(edit(life.content), edit)
    life.note_state(day, v.GAP, amendment, change, {"last_known": last_known, "attested": day})


def _listed(stated: list[Claim]) -> str:
    labels = [claim.label for claim in stated]
    labels = [*labels[:3], f"{len(labels) - 3} more"] if len(labels) > 4 else labels
    return " and ".join(filter(None, [", ".join(labels[:-1]), labels[-1]]))


def _gives(change: Change, part: Part, day: str, table: Table) -> bool:
    """Whether a change says what this part was, in the wording that the record holds on `day`."""
    if change.kind == "add":
        return True
    for given in (change.given, change.given.get("was", {})):
        # A temporary wording that has run out says nothing about the lasting one under it.
        if given.get("until", day) < day:
            continue
        if not isinstance(part, tuple):
            if part in given:
                return True
        elif "data" in given and given is change.given and change.kind == "amend":
            return True
        elif part[0] == "data":
            if part[1] in (given.get("data") or ()):
                return True
        else:
            edited = [row for rows in given.get("rows", {}).values() for row in rows]
            if any(table.key_of(row) == part[1] for row in (*rows_of(given.get("data")), *edited)):
                return True
    return False


def _last_known(life: Life, part: Part, day: str, table: Table) -> str:
    days = [life.mentions[0][0]]
    for when, amendment, change in life.mentions:
        if _gives(change, part, day, table):
            days.append(when)
        # A check that reaches the attested day has just been proved wrong.
        if amendment.checked_through and amendment.checked_through < day:
            days.append(amendment.checked_through)
    return max(days)


def _never_on_record(life: Life, claim: Claim, table: Table) -> bool:
    """Whether the record was silent on this part, as against saying that there was none."""
    birth = life.mentions[0][2]
    partial = life.content.excerpt or (birth.kind == "attest" and isinstance(claim.part, str))
    if claim.held or not partial:
        return False
    if isinstance(claim.part, str):
        return not any(claim.part in change.given for _, _, change in life.mentions)
    kind, name = claim.part
    held = [state.content.data for state in life.states]
    if kind == "data":
        return not any(name in (data or ()) for data in held)
    return not any(table.key_of(row) == name for data in held for row in rows_of(data))
