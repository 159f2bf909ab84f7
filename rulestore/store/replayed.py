"""Answers that the index does not hold: from only some circulars, or from the middle of a batch."""

from __future__ import annotations

from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.order import is_placed
from rulestore.query.memory import Memory
from rulestore.replay.replay import Outcome, replay
from rulestore.replay.retargeting import retargeted
from rulestore.storage.index import Index
from rulestore.storage.log import Log
from rulestore.storage.scope import Mention, Scope, every_mention


def replayed(log: Log, entry: int, published_by: str, key: str | None) -> Memory:
    """Replay the circulars published by a day as known at an entry: all of them, or what bears on one number."""
    index = Index(log, entry)
    rows: list[v.Row] = []
    notes = []
    for rulebook in index.rulebooks():
        mentions = every_mention(log.database, rulebook) if key is None else [(key, True)]
        scope, outcome = _replay(log, rulebook, entry, published_by, mentions)
        faults = list(outcome.faults)
        whole = Scope(log.database, rulebook, entry, scope.mentions())
        for fault, life, day in retargeted(replay(rulebook, whole.amendments(), log.tables), outcome):
            # The note names nothing that is left out, so that it cannot be used to look ahead.
            faults.append(fault._replace(detail=", a number that may by then belong to another provision."))
            faults[-1].cast_doubt(life, day)
        rows += [version for version, _ in outcome.versions]
        notes += [
            f"Amendment {fault.amendment.id} does not fully apply without a circular that is left out here: its {fault}"
            for fault in faults
        ]
    public = [one for one in index.circulars(None) if (one.published or one.effective).isoformat() <= published_by]
    return Memory(index, rows, public, notes)


def _replay(log: Log, rulebook: str, entry: int, published_by: str, mentions: list[Mention]) -> tuple[Scope, Outcome]:
    while True:
        scope = Scope(log.database, rulebook, entry, mentions, published_by)
        outcome = replay(rulebook, scope.amendments(), log.tables)
        # An adopted provision's own children belong to the answer, under each number that it has had.
        adopted = {numbers.key(version.number) for version, _ in outcome.versions if is_placed(version)}
        if not (wider := {(key, True) for key in adopted} - set(mentions)) or not scope.roots:
            return scope, outcome
        mentions = [*mentions, *wider]
