"""What one page has cited and noted so far, so that it can list its sources and need not repeat itself."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from datetime import timedelta
from typing import NamedTuple

from rulestore.model.amendment import Circular
from rulestore.model.difference import Difference
from rulestore.model.provision import Provision
from rulestore.query.finding import in_effective_order


class Notes(NamedTuple):
    """The label, number and text of each note that is new to a page, and by label the numbers of the others."""

    fresh: list[tuple[str, int, str]]
    repeated: dict[str, list[int]]


class Citations:
    def __init__(self, circulars: Iterable[Circular]) -> None:
        self._circulars = {(circular.rulebook, circular.id): circular for circular in circulars}
        self._inferred = [circular for circular in self._circulars.values() if circular.date_basis]
        self._cited: dict[tuple[str, str], Circular] = {}
        self._notes: dict[str, int] = {}

    def cite(self, rulebook: str | None, names: Iterable[str]) -> list[Circular]:
        """The circulars with these ids. One that was withdrawn is not among them."""
        found = {key: self._circulars[key] for name in names if (key := (rulebook or "", name)) in self._circulars}
        self._cited |= found
        return list(found.values())

    @property
    def cited(self) -> tuple[Circular, ...]:
        return in_effective_order(self._cited.values())

    def inferred_for_change(self, change: Difference) -> list[Circular]:
        cited = self.cite(change.rulebook, (*change.amendments, *change.attested_by))
        return [circular for circular in cited if circular.date_basis]

    def inferred_for(self, provision: Provision) -> list[Circular]:
        """The circulars whose inferred date is behind the first or the last day of a version."""
        cited = self.cite(provision.rulebook, provision.amendments)
        dated = provision.valid_from or provision.doubts or not provision.in_force
        found = [circular for circular in cited if circular.date_basis and dated]
        if last := provision.valid_until:
            # After a gap, the next version starts on the day before the circular that attests it.
            steps = (1, 2) if any(doubt.last == last for doubt in provision.doubts) else (1,)
            ending = (one.id for one in self._inferred if one.effective - last in map(timedelta, steps))
            found += [one for one in self.cite(provision.rulebook, ending) if one.date_basis and one not in found]
        return found

    def noted(self, notes: Iterable[str], reasons: Collection[str]) -> Notes:
        """Notes are numbered through a page, and each is written out only once."""
        found = Notes([], {})
        for note in notes:
            label = "Presumed" if note in reasons else "Note"
            if note in self._notes:
                found.repeated.setdefault(label, []).append(self._notes[note])
            else:
                found.fresh.append((label, self._notes.setdefault(note, len(self._notes) + 1), note))
        return found
