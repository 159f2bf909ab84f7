"""The lookup of the version that was in force on each row's day."""

import sys
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Mapping, Sequence
from datetime import date, timedelta
from operator import attrgetter, getitem
from typing import Any

from rulestore import Provision, Record
from rulestore.bulk.inputs import DATE_HEADINGS, Input
from rulestore.bulk.outcome import Memo, Outcome, Voice, bad_row, cell_of
from rulestore.bulk.spans import spans_of
from rulestore.errors import AmbiguousError, InputError, NotOnRecordError
from rulestore.model import numbers
from rulestore.model.dates import parse_date
from rulestore.sheets.cells import CellError, Moment, Number, quoted
from rulestore.sheets.reading import Sheet

_FIELDS = {
    "amendment": str,
    "attested": bool,
    **dict.fromkeys(("valid_from", "valid_until"), date),
    **dict.fromkeys(("rulebook", "id", "number", "title"), str),
}
_OPTIONAL = {
    "text": str,
    "text_basis": str,
    "data": str,
    "schema": str,
    "parent": str,
    "amendments": str,
    "excerpt": bool,
}
_KEPT_BYTES = 170_000_000
_DAY = timedelta(1)


class _Timeline:
    """The answers for one number: `outcomes[i]` holds up to the day before `edges[i]`. None is not asked yet.

    Days are ordinals in an array, which a search reads from one place in memory.
    """

    __slots__ = ("edges", "outcomes")

    def __init__(self) -> None:
        self.edges = array("l")
        self.outcomes: list[Outcome | None] = [None]

    def on(self, day: int) -> Outcome | None:
        return self.outcomes[bisect_right(self.edges, day)]

    def fill(self, first: date, last: date, outcome: Outcome) -> None:
        start, stop = first.toordinal(), last.toordinal() + 1
        low, high = bisect_left(self.edges, start), bisect_right(self.edges, stop)
        self.edges[low:high] = array("l", (start, stop))
        self.outcomes[low : high + 1] = [self.outcomes[low], outcome, self.outcomes[high]]


class InForce:
    """Asks the store once for each span of days with one answer, so that a large store need not fit in memory."""

    def __init__(self, record: Record, add: Sequence[str]) -> None:
        self._record = record
        self.inputs = (
            Input("date", "date", True, DATE_HEADINGS, lambda day, _: parse_date(day, allow_today=True).toordinal()),
            Input("provision", "text", True, ("provision", "section"), self._number),
            Input("rulebook", "text", False, ("rulebook",)),
        )
        for name in add:
            if name not in _OPTIONAL and not name.startswith("data."):
                raise InputError(f"--add takes {', '.join(_OPTIONAL)} or data.KEY, not {quoted(name)}.")
        # Text may be a description of the official wording, and must not be quoted without saying so.
        added = [*add, *(["text_basis"] if "text" in add else [])]
        self._fields = _FIELDS | {name: _OPTIONAL.get(name, str) for name in added}
        self.columns = [("certainty", str), *((name.replace(".", "_"), kind) for name, kind in self._fields.items())]
        self._plain = [name for name in self._fields if not name.startswith("data.")]
        self._keys = [name.removeprefix("data.") for name in self._fields if name.startswith("data.")]
        self._keys_unseen = set(self._keys)
        self._timelines = Memo[tuple[str, str | None], _Timeline](lambda _: _Timeline())
        self._kept_bytes = 0

    def begin(self, table: Sheet, found: Collection[str], fixed: Mapping[str, Any], voice: Voice) -> None:
        """Refuse at once a slip in an option, which would otherwise fill the whole output with the same non-answer."""
        self._voice = voice
        number, rulebook = fixed.get("provision"), fixed.get("rulebook")
        if rulebook is not None and rulebook not in (known := self._record.rulebooks()):
            raise InputError(f'There is no rulebook "{rulebook}". On record: {", ".join(known) or "none"}.')
        if number is None:
            return
        try:
            extract = self._record.show(number, rulebook=rulebook)
        except AmbiguousError:
            if "rulebook" in found:
                return
            raise
        if (asked := extract.provisions[0]).status == "unknown":
            others = extract.suggestions or [under.number for under in extract.provisions[1:6]]
            hint = f" Did you mean {', '.join(others)}?" if others else ""
            raise NotOnRecordError(f"Nothing is on record under {asked.number}.{hint}")

    def answers(self, columns: list[list[Any]]) -> list[Outcome]:
        if self._kept_bytes > _KEPT_BYTES:
            self._timelines.clear()
            self._kept_bytes = 0
        days, provisions, rulebooks = columns
        timelines = list(map(self._timelines.__getitem__, zip(provisions, rulebooks, strict=True)))
        places = map(bisect_right, map(attrgetter("edges"), timelines), days)
        outcomes: list[Any] = list(map(getitem, map(attrgetter("outcomes"), timelines), places))
        if None in outcomes:
            for at in [at for at, outcome in enumerate(outcomes) if outcome is None]:
                if timelines[at].on(days[at]) is None:
                    self._learn(timelines[at], provisions[at], rulebooks[at], date.fromordinal(days[at]))
                outcomes[at] = timelines[at].on(days[at])
        return outcomes

    def warnings(self) -> list[str]:
        return [
            f"No version that was found has data.{name}, so that column is empty." for name in sorted(self._keys_unseen)
        ]

    def _number(self, number: str, cell: str) -> str:
        if isinstance(cell, Moment):
            raise CellError(f"the spreadsheet has made the date {cell} of this number. Format the column as text")
        if isinstance(cell, Number) and "." in number:
            for longer in (f"{number}0", f"{number}00"):
                if any(self._record.history(longer, rulebook=rulebook) for rulebook in self._record.rulebooks()):
                    raise CellError(
                        f"{number} is stored as a figure, so {longer} may be meant. Format the column as text"
                    )
        return number

    def _learn(self, timeline: _Timeline, number: str, rulebook: str | None, day: date) -> None:
        """Fill in the answer for a day, and for as many others as come with it."""
        try:
            history = self._record.history(number, on=day, rulebook=rulebook)
        except InputError as error:
            timeline.fill(date.min, date.max, bad_row(str(error)))
            return
        for version in history:
            if numbers.key(version.number) == numbers.key(number):
                for first, last, certainty, notes in spans_of(version):
                    if timeline.on(first.toordinal()) is None:
                        timeline.fill(first, last, self._outcome(version, certainty, notes))
        if timeline.on(day.toordinal()) is None:
            absence = self._record.get(number, on=day, rulebook=rulebook)
            outcome = self._outcome(absence, absence.certainty, absence.notes)
            timeline.fill(*self._extent(absence, number, day), outcome)

    def _extent(self, absence: Provision, number: str, day: date) -> tuple[date, date]:
        if absence.status == "unknown":
            return date.min, date.max
        if any(day.isoformat() in note for note in absence.notes):
            return day, day
        ended, begins = absence.valid_until, absence.valid_from
        earliest = ended + _DAY if ended and ended < day else date.min
        latest = begins - _DAY if begins and begins > day else date.max
        return self._reach(absence, number, day, earliest), self._reach(absence, number, day, latest)

    def _reach(self, absence: Provision, number: str, day: date, limit: date) -> date:
        """A day towards `limit` with the same absence, which then also holds between the two."""
        while limit != day and self._record.get(number, on=limit, rulebook=absence.rulebook) != absence:
            limit = day + timedelta(int((limit - day).days / 2))
        return limit

    def _outcome(self, answer: Provision, certainty: str, notes: Sequence[str]) -> Outcome:
        cells = {name: cell_of(getattr(answer, name)) for name in self._plain}
        cells["certainty"], cells["notes"] = certainty, " ".join(notes) or None
        for key in self._keys:
            if (value := (answer.data or {}).get(key)) is not None:
                cells[f"data_{key.replace('.', '_')}"] = cell_of(value)
                self._keys_unseen.discard(key)
        outcome = self._voice.outcome(answer.status, cells)
        # An estimate: the text, and the objects around it, which are few when the cells are one line of a CSV.
        text = outcome.tail if isinstance(outcome.tail, str) else "".join(map(str, outcome.tail))
        self._kept_bytes += sys.getsizeof(text) + (150 if text is outcome.tail else 900)
        return outcome
