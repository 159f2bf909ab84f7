"""The lookup of the version that was in force on each row's day."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from typing import Any

from rulestore import Provision, Record
from rulestore.bulk.inputs import DATE_HEADINGS, Input
from rulestore.bulk.outcome import Memo, Outcome, bad_row, cell_of
from rulestore.bulk.spans import spans_of
from rulestore.errors import AmbiguousError, InputError, NotOnRecordError
from rulestore.model.dates import parse_date
from rulestore.sheets.cells import CellError, Moment, Number, quoted

_FIELDS = {
    **dict.fromkeys(("certainty", "amendment"), str),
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
_KEPT_BYTES = 120_000_000
_DAY = timedelta(1)

Timeline = tuple[list[date], list[tuple[date, Outcome]]]


class InForce:
    """Asks the store once for each span of days with one answer, so that a large store need not fit in memory."""

    def __init__(self, record: Record, add: Sequence[str]) -> None:
        self._record = record
        self.inputs = (
            Input("date", "date", True, DATE_HEADINGS, lambda day, _: parse_date(day, allow_today=True)),
            Input("provision", "text", True, ("provision", "section"), self._number),
            Input("rulebook", "text", False, ("rulebook",)),
        )
        for name in add:
            if name not in _OPTIONAL and name not in _FIELDS and not name.startswith("data."):
                raise InputError(f"--add takes {', '.join(_OPTIONAL)} or data.KEY, not {quoted(name)}.")
        # Text may be a description of the official wording, and must not be quoted without saying so.
        added = [*add, *(["text_basis"] if "text" in add else [])]
        self._fields = _FIELDS | {name: _OPTIONAL.get(name, str) for name in added if name not in _FIELDS}
        self.columns = [(name.replace(".", "_"), kind) for name, kind in self._fields.items()]
        self._keys_unseen = {name for name in added if name.startswith("data.")}
        self._timelines = Memo[tuple[str, str | None], Timeline](lambda _: ([], []))
        self._kept_bytes = 0

    def check_fixed(self, number: str | None, rulebook: str | None) -> None:
        """Refuse at once a slip in an option, which would otherwise fill the whole output with the same non-answer."""
        if rulebook is not None and rulebook not in (known := self._record.rulebooks()):
            raise InputError(f'There is no rulebook "{rulebook}". On record: {", ".join(known) or "none"}.')
        if number is None:
            return
        try:
            extract = self._record.show(number, rulebook=rulebook)
        except AmbiguousError:
            return  # A column may yet give the rulebook.
        if (asked := extract.provisions[0]).status == "unknown":
            others = extract.suggestions or [under.number for under in extract.provisions[1:6]]
            hint = f" Did you mean {', '.join(others)}?" if others else ""
            raise NotOnRecordError(f"Nothing is on record under {asked.number}.{hint}")

    def answers(self, columns: list[list[Any]], reworded: Callable[[str], str]) -> list[Outcome]:
        if self._kept_bytes > _KEPT_BYTES:
            self._timelines.clear()
            self._kept_bytes = 0
        days, numbers, rulebooks = columns
        timelines = map(self._timelines.__getitem__, zip(numbers, rulebooks, strict=True))
        outcomes: list[Outcome] = []
        for day, (firsts, spans) in zip(days, timelines, strict=True):
            at = bisect_right(firsts, day)
            if at and day <= (span := spans[at - 1])[0]:
                outcomes.append(span[1])
                continue
            first, last, outcome = self._span(numbers[len(outcomes)], rulebooks[len(outcomes)], day)
            firsts.insert(at, max(first, spans[at - 1][0] + _DAY) if at else first)
            spans.insert(at, (last, outcome))
            outcomes.append(outcome)
        return outcomes

    def warnings(self) -> list[str]:
        return [f"No version that was found has {name}, so that column is empty." for name in sorted(self._keys_unseen)]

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

    def _span(self, number: str, rulebook: str | None, day: date) -> tuple[date, date, Outcome]:
        """The answer for a day, and the first and last day of a span around it that has the same answer."""
        try:
            answer = self._record.get(number, on=day, rulebook=rulebook)
        except InputError as error:
            return date.min, date.max, bad_row(str(error))
        if answer.in_force:
            first, last, _ = next(span for span in spans_of(answer) if day <= span.last)
        elif answer.status == "unknown":
            first, last = date.min, date.max
        elif any(day.isoformat() in note for note in answer.notes):
            first = last = day
        else:
            ended = answer.valid_until if answer.valid_until and answer.valid_until < day else None
            begins = answer.valid_from if answer.valid_from and answer.valid_from > day else None
            limits = (ended + _DAY if ended else date.min, begins - _DAY if begins else date.max)
            first, last = (self._reach(answer, number, day, limit) for limit in limits)
        return first, last, self._outcome(answer)

    def _reach(self, absence: Provision, number: str, day: date, limit: date) -> date:
        """A day towards `limit` with the same absence, which then also holds between the two."""
        while limit != day and self._record.get(number, on=limit, rulebook=absence.rulebook) != absence:
            limit = day + timedelta(int((limit - day).days / 2))
        return limit

    def _outcome(self, answer: Provision) -> Outcome:
        cells = {
            column: cell_of(self._field(answer, name))
            for name, (column, _) in zip(self._fields, self.columns, strict=True)
        }
        cells["notes"] = " ".join(answer.notes) or None
        # The text is held twice, in the cells and as it is written. The rest is an estimate of the objects around it.
        self._kept_bytes += 1_200 + 2 * sum(len(cell) for cell in cells.values() if isinstance(cell, str))
        return Outcome(answer.status, cells)

    def _field(self, answer: Provision, name: str) -> Any:
        if not name.startswith("data."):
            return getattr(answer, name)
        value = (answer.data or {}).get(name.removeprefix("data."))
        if value is not None:
            self._keys_unseen.discard(name)
        return value
