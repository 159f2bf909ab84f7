"""The answer to "what was the rule?"."""

from __future__ import annotations

from datetime import date
from typing import Any, Literal, NamedTuple

from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.dates import as_date
from rulestore.model.figures import Data, decode, frozen
from rulestore.model.order import Place

Status = Literal["in_force", "not_yet_in_force", "repealed", "unknown"]
Certainty = Literal["confirmed", "presumed"]

EXCERPT_NOTE = "The record holds only an excerpt of this provision: what it does not show may still have existed."
_FIELDS = (
    *("rulebook", "id", "number", "parent", "title", "text", "schema", "data", "status", "certainty"),
    *("valid_from", "valid_until", "amendment", "amendments", "attested", "notes", "text_basis", "excerpt"),
)
_NO_DETAIL: Data = {}


class Doubt(NamedTuple):
    """A range of days in which a version is only presumed. None is an open end."""

    first: date | None
    last: date | None
    reason: str


class Provision:
    """A provision as it stood on one day or, in a history, through one whole version. Immutable.

    It wraps a row of the index, and decodes a field only when that is read.
    """

    __slots__ = ("_row", "_day", "_data", "_decoded")
    _data: Data | None
    _decoded: Data

    def __init__(self, row: v.Row, day: str | None = None) -> None:
        self._row = row
        self._day = day

    @property
    def _detail(self) -> Data:
        text = self._row[v.DETAIL]
        if text is None:
            return _NO_DETAIL
        if not hasattr(self, "_decoded"):
            self._decoded = decode(text)
        return self._decoded

    @property
    def rulebook(self) -> str | None:
        return self._row[v.RULEBOOK] or None

    @property
    def id(self) -> str | None:
        """The identity that a provision keeps through every renumbering."""
        return self._row[v.PROVISION] or None

    @property
    def number(self) -> str:
        return self._row[v.NUMBER]

    @property
    def parent(self) -> str | None:
        """The number of the section above, which need not be on record itself."""
        explicit: str | None = self._detail.get("parent")
        return numbers.parent_of(self.number) if explicit is None else explicit or None

    @property
    def place(self) -> Place:
        """The explicit `parent` and `after` that decide where it is read."""
        return Place.of(self._row, self._day or self._row[v.FIRST_DAY])

    @property
    def title(self) -> str:
        return self._row[v.TITLE]

    @property
    def text(self) -> str:
        return self._row[v.TEXT]

    @property
    def schema(self) -> str | None:
        return self._row[v.SCHEMA]

    @property
    def data(self) -> Data | None:
        try:
            return self._data
        except AttributeError:
            text = self._row[v.DATA]
            self._data = None if text is None else frozen(decode(text))
            return self._data

    @property
    def status(self) -> Status:
        return "in_force"

    @property
    def in_force(self) -> bool:
        return self.status == "in_force"

    @property
    def valid_from(self) -> date | None:
        """The first day of this version, or None if it is older than the record."""
        return as_date(self._row[v.FIRST_DAY])

    @property
    def valid_until(self) -> date | None:
        """The last day of this version, or None if no end is on record."""
        return as_date(self._row[v.LAST_DAY])

    @property
    def amendment(self) -> str | None:
        """The amendment behind this version: the last to change it or, if `attested`, the one that shows it."""
        return self._row[v.AMENDMENT] or None

    @property
    def amendments(self) -> tuple[str, ...]:
        """Every amendment behind this version, since several can take effect on one day."""
        return tuple(self._detail.get("causes", [self.amendment] if self.amendment else ()))

    @property
    def attested(self) -> bool:
        """Whether `amendment` only shows this wording as already standing, and did not make it."""
        return self._row[v.EVENT] in v.ATTESTATIONS

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        """The parts of this version in which it is only presumed, whichever day was asked about."""
        first, last = self._row[v.FIRST_DAY], self._row[v.LAST_DAY]
        return tuple(
            Doubt(as_date(max(start, first)), as_date(min(end, last)), reason)
            for start, end, reason in self._detail.get("doubts", ())
        )

    @property
    def reasons(self) -> tuple[str, ...]:
        """Why the answer is presumed. Empty if it is confirmed."""
        day = self._day
        doubts = self._detail.get("doubts", ())
        return tuple(reason for start, end, reason in doubts if day is None or start <= day <= end)

    @property
    def certainty(self) -> Certainty:
        return "presumed" if self._row[v.DETAIL] is not None and self.reasons else "confirmed"

    @property
    def notes(self) -> tuple[str, ...]:
        """Why the answer is presumed, if it is, and then the notes on its wording."""
        return (*self.reasons, *self._detail.get("notes", ()), *([EXCERPT_NOTE] if self.excerpt else ()))

    @property
    def text_basis(self) -> str | None:
        """How the text relates to the official wording, where its amendment says so."""
        return self._detail.get("text_basis")

    @property
    def excerpt(self) -> bool:
        return "excerpt" in self._detail

    def to_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _FIELDS}

    def __eq__(self, other: object) -> bool:
        return self.to_dict() == other.to_dict() if isinstance(other, Provision) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.id, self.number, self.valid_from))

    def __repr__(self) -> str:
        span = f"{self.valid_from or '?'} to {self.valid_until or 'open'}, " if self.in_force else ""
        return f"<Provision {self.number} {self.status}, {span}{self.certainty}>"


class Absence(Provision):
    """The answer for a number under which nothing was in force. It has no text and no data."""

    __slots__ = ("_status",)

    def __init__(self, row: v.Row, day: str, status: Status) -> None:
        super().__init__(row, day)
        self._status = status

    @property
    def status(self) -> Status:
        return self._status
