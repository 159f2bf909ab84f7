"""How one provision differs between two points."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import date
from typing import TYPE_CHECKING, Any, Literal

from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.dates import as_date
from rulestore.model.figures import Data, decode, same
from rulestore.model.provision import Certainty, Provision
from rulestore.model.tables import Tables

if TYPE_CHECKING:
    from rulestore.model.data_difference import TableDifference, ValueDifference
    from rulestore.model.words import Run

Kind = Literal["added", "amended", "repealed", "renumbered"]


def detail_of(row: v.Row) -> Data:
    detail: Data = decode(row[v.DETAIL] or "{}")
    return detail


def differing_fields(old: v.Row, new: v.Row) -> tuple[str, ...]:
    names = (("number", v.NUMBER), ("title", v.TITLE), ("text", v.TEXT), ("schema", v.SCHEMA))
    fields = [name for name, column in names if old[column] != new[column]]
    if old[v.DATA] != new[v.DATA] and not same(decode(old[v.DATA] or "null"), decode(new[v.DATA] or "null")):
        fields.append("data")
    if old[v.DETAIL] != new[v.DETAIL]:
        was, now = detail_of(old), detail_of(new)
        if was.get("parent") != now.get("parent") and Provision(old).parent != Provision(new).parent:
            fields.append("parent")
        if was.get("notes") != now.get("notes"):
            fields.append("notes")
    return tuple(fields)


def differs(old: v.Row | None, new: v.Row | None) -> bool:
    if old is None or new is None:
        return old is not new
    return old[v.TEXT] != new[v.TEXT] or bool(differing_fields(old, new))


def _without_data(side: Provision | None) -> dict[str, Any] | None:
    """A diff's JSON has the values and rows that changed, and not those that stayed."""
    return side and {name: value for name, value in side.to_dict().items() if name != "data"}  # type: ignore[return-value]


class Difference:
    """One provision before and after. Immutable; words, rows and cells are compared only when asked for.

    `kind` is "renumbered" whenever the number moved, even if the wording changed too: `fields` lists all that did.
    """

    __slots__ = ("_old", "_new", "_causes", "_days", "_tables")

    def __init__(
        self,
        old: v.Row | None,
        new: v.Row | None,
        causes: Sequence[v.Row],
        days: tuple[str, str],
        tables: Tables,
    ) -> None:
        self._old = old
        self._new = new
        self._causes = causes
        self._days = days
        self._tables = tables

    @property
    def _row(self) -> v.Row:
        row = self._new or self._old
        assert row is not None
        return row

    @property
    def kind(self) -> Kind:
        if self._old is None or self._new is None:
            return "added" if self._old is None else "repealed"
        moved = numbers.key(self._old[v.NUMBER]) != numbers.key(self._new[v.NUMBER])
        return "renumbered" if moved else "amended"

    @property
    def rulebook(self) -> str:
        return self._row[v.RULEBOOK]

    @property
    def id(self) -> str:
        return self._row[v.PROVISION]

    @property
    def number(self) -> str:
        return self._row[v.NUMBER]

    @property
    def old_number(self) -> str | None:
        """The earlier number, if it differs."""
        return self._old[v.NUMBER] if self._old and self._old[v.NUMBER] != self.number else None

    @property
    def title(self) -> str:
        return self._row[v.TITLE]

    @property
    def before(self) -> Provision | None:
        return Provision(self._old, self._days[0]) if self._old else None

    @property
    def after(self) -> Provision | None:
        return Provision(self._new, self._days[1]) if self._new else None

    def _changes(self) -> list[v.Row]:
        return [cause for cause in self._causes if cause[v.EVENT] not in v.ATTESTATIONS]

    @property
    def amendments(self) -> tuple[str, ...]:
        """The amendments that made the change, in the order in which they apply. Never one that only attests it."""
        return tuple(dict.fromkeys(cause[v.AMENDMENT] for cause in self._changes()))

    @property
    def attested_by(self) -> tuple[str, ...]:
        """The amendments that show some of the change as already made, by a circular that is missing."""
        return tuple(dict.fromkeys(cause[v.AMENDMENT] for cause in self._causes if cause[v.EVENT] == v.GAP))

    @property
    def unexplained(self) -> bool:
        return bool(self.attested_by)

    @property
    def effective(self) -> date | None:
        """The day of the last change behind this difference."""
        return as_date(max((cause[v.FIRST_DAY] for cause in self._changes()), default=None))

    @property
    def until(self) -> date | None:
        """The last day of that change, if it is temporary."""
        return as_date(detail_of(self._causes[-1]).get("until")) if self._causes else None

    @property
    def expired(self) -> bool:
        """Whether that change is a temporary one running out."""
        return bool(self._causes) and self._causes[-1][v.EVENT] in (v.REVERT, v.LAPSE)

    @property
    def certainty(self) -> Certainty:
        doubtful = any(side and side.certainty == "presumed" for side in (self.before, self.after))
        return "presumed" if doubtful or self.unexplained else "confirmed"

    @property
    def notes(self) -> tuple[str, ...]:
        """Why either side is presumed, and the notes on the later wording."""
        notes = [reason for side in (self.before, self.after) if side for reason in side.reasons]
        for cause in self._causes:
            detail = detail_of(cause)
            if cause[v.EVENT] == v.GAP:
                notes.append(
                    f"No circular on record explains a change after {detail['last_known']} "
                    f"that amendment {cause[v.AMENDMENT]} shows as made by {detail['attested']}."
                )
            if "dated" in detail:
                notes.append(f"Amendment {cause[v.AMENDMENT]} is dated {detail['dated']}, before this took effect.")
            if "restates" in detail and not self.fields:
                lasts = f"until {detail['until']}" if "until" in detail else "with no end"
                notes.append(f"Amendment {cause[v.AMENDMENT]} restates a temporary wording, which now holds {lasts}.")
            if cause[v.EVENT] == v.REPEAL:
                notes += detail.get("notes", ())
        return tuple(dict.fromkeys([*notes, *(self.after.notes if self.after else ())]))

    @property
    def text_basis(self) -> str | None:
        return Provision(self._row).text_basis

    @property
    def fields(self) -> tuple[str, ...]:
        """Which of number, title, text, schema, data, parent and notes changed. Empty if added or repealed."""
        return differing_fields(self._old, self._new) if self._old and self._new else ()

    def words(self, field: Literal["title", "text"] = "text") -> tuple[Run, ...]:
        from rulestore.model.words import changed_words

        before, after = (getattr(side, field) if side else "" for side in (self.before, self.after))
        return changed_words(before, after)

    def _data(self) -> tuple[Data | None, Data | None]:
        return self.before and self.before.data, self.after and self.after.data  # type: ignore[return-value]

    @property
    def values(self) -> tuple[ValueDifference, ...]:
        from rulestore.model.data_difference import changed_values

        return tuple(changed_values(*self._data()))

    @property
    def tables(self) -> tuple[TableDifference, ...]:
        from rulestore.model.data_difference import changed_tables

        return tuple(changed_tables(*self._data(), self._tables))

    def to_dict(self) -> dict[str, Any]:
        plain = (
            *("kind", "rulebook", "id", "number", "old_number", "title", "amendments", "effective", "until"),
            *("unexplained", "attested_by", "certainty", "notes", "text_basis", "fields"),
        )
        return {name: getattr(self, name) for name in plain} | {
            "words": [run.to_dict() for run in self.words()] if "text" in self.fields else [],
            "values": [value.to_dict() for value in self.values],
            "tables": [table.to_dict() for table in self.tables],
            "before": _without_data(self.before),
            "after": _without_data(self.after),
        }

    def __eq__(self, other: object) -> bool:
        return self.to_dict() == other.to_dict() if isinstance(other, Difference) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.id, self.number, self.kind))

    def __repr__(self) -> str:
        return f"<Difference {self.number} {self.kind} by {', '.join(self.amendments) or 'no known circular'}>"


def cited(differences: Iterable[Difference]) -> set[tuple[str, str]]:
    """The rulebook and id of every amendment that makes or attests one of these differences."""
    return {(cause[v.RULEBOOK], cause[v.AMENDMENT]) for one in differences for cause in one._causes}
