"""Corrections and withdrawals, with what each changed, as the report and the site show them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from rulestore.model.data_difference import ValueDifference, changed_values
from rulestore.model.entry import CORRECTION, SCHEMA, WITHDRAWAL, Entry
from rulestore.model.results import Revision
from rulestore.store.store import Store


class Correction(NamedTuple):
    """A correction or a withdrawal, the entry that it supersedes, and how their dates, titles and sources differ."""

    entry: Entry
    superseded: Entry | None
    particulars: tuple[ValueDifference, ...]


class CorrectingBatch(NamedTuple):
    """What was recorded together has one effect. `revisions` is None if the log is read only to the batch's middle."""

    corrections: tuple[Correction, ...]
    revisions: tuple[Revision, ...] | None


def _corrections(entries: Iterable[Entry]) -> Iterator[Correction]:
    latest: dict[tuple[str | None, str], Entry] = {}
    for entry in (entry for entry in entries if entry.kind != SCHEMA):
        before = latest.get((entry.rulebook, entry.id))
        latest[entry.rulebook, entry.id] = entry
        if entry.kind in (CORRECTION, WITHDRAWAL):
            particulars = changed_values(before.body, entry.body) if before and entry.kind == CORRECTION else ()
            yield Correction(entry, before, tuple(particulars))


def correcting_batches(
    store: Store, entries: Iterable[Entry], last: int, wanted: Callable[[Entry], bool]
) -> Iterator[CorrectingBatch]:
    """The batches among the entries up to `last` that hold a wanted correction or withdrawal, oldest first."""
    for batch, group in groupby(_corrections(entries), lambda correction: correction.entry.batch):
        corrections = tuple(group)
        if any(wanted(correction.entry) for correction in corrections):
            yield CorrectingBatch(corrections, store.revisions(batch) if batch <= last else None)
