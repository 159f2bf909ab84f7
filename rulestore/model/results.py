"""What queries return, besides provisions and differences. `to_dict()` gives each in the shape of its JSON."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, overload

from rulestore.model.amendment import Circular
from rulestore.model.entry import Entry
from rulestore.model.provision import Provision

if TYPE_CHECKING:
    from rulestore.model.difference import Difference


def plain(value: Any) -> Any:
    """A result as dicts, lists and scalars."""
    if hasattr(value, "to_dict"):
        return value.to_dict()
    return [plain(item) for item in value] if isinstance(value, tuple | list) else value


def _fields(result: Any) -> dict[str, Any]:
    return {name: plain(value) for name, value in result._asdict().items()}


class Extract(NamedTuple):
    """Provisions on one day, with the circulars to cite for them.

    `entry` is the last log entry that the answer rests on: asking again with `entry:N` always gives the same.
    """

    on: date | None
    known_at: str | None
    entry: int
    published_by: date | None
    provisions: tuple[Provision, ...]
    sources: tuple[Circular, ...]
    suggestions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return _fields(self)


class Lifetime(NamedTuple):
    """One provision's versions, the answer for the day after the last if it ended, and the circulars behind them.

    If it has no versions, `absent` is the answer that says why.
    """

    versions: tuple[Provision, ...]
    ending: Provision | None = None
    sources: tuple[Circular, ...] = ()
    absent: Extract | None = None

    def to_dict(self) -> dict[str, Any]:
        shown = {name: plain(getattr(self, name)) for name in ("versions", "ending", "sources")}
        if self.absent:
            asked = self.absent.provisions[0]
            shown |= {"status": asked.status, "notes": asked.notes, "suggestions": self.absent.suggestions}
        return shown


class Comparison(NamedTuple):
    """What a Diff compares: two days, one amendment, one day as known at two entries, or all that follows a day."""

    number: str | None = None
    start: date | None = None
    end: date | None = None
    amendment: str | None = None
    on: date | None = None
    known_from: int | None = None
    published_by: date | None = None

    @property
    def backwards(self) -> bool:
        return bool(self.start and self.end and self.start > self.end)


class Diff(Sequence["Difference"]):
    """A sequence of differences. Immutable.

    `sources` are the circulars behind them, and `entries` the log entries behind a change of knowledge.
    """

    __slots__ = ("_asked", "_entry", "_changes", "_sources", "_notes", "_entries")

    def __init__(
        self,
        asked: Comparison,
        entry: int,
        changes: Sequence[Difference],
        sources: Sequence[Circular],
        notes: Sequence[str] = (),
        entries: Sequence[Entry] = (),
    ) -> None:
        self._asked, self._entry, self._changes = asked, entry, tuple(changes)
        self._sources, self._notes, self._entries = sources, tuple(notes), tuple(entries)

    @property
    def asked(self) -> Comparison:
        return self._asked

    @property
    def entry(self) -> int:
        return self._entry

    @property
    def changes(self) -> tuple[Difference, ...]:
        return self._changes

    @property
    def sources(self) -> tuple[Circular, ...]:
        return tuple(self._sources)

    @property
    def notes(self) -> tuple[str, ...]:
        return self._notes

    @property
    def entries(self) -> tuple[Entry, ...]:
        return self._entries

    @overload
    def __getitem__(self, index: int) -> Difference: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Difference]: ...
    def __getitem__(self, index: int | slice) -> Difference | Sequence[Difference]:
        return self._changes[index]

    def __len__(self) -> int:
        return len(self._changes)

    def __iter__(self) -> Iterator[Difference]:
        return iter(self._changes)

    def __eq__(self, other: object) -> bool:
        return self._changes == tuple(other) if isinstance(other, Diff | list | tuple) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._changes)

    def __repr__(self) -> str:
        return f"<Diff {list(self._changes)}>"

    def to_dict(self) -> dict[str, Any]:
        asked = {{"start": "from", "end": "to"}.get(name, name): value for name, value in self._asked._asdict().items()}
        return asked | {
            name: plain(getattr(self, name)) for name in ("entry", "changes", "sources", "notes", "entries")
        }


class Gap(NamedTuple):
    """A missing circular, which took effect between `earliest` and `latest`. `amendment` attests its result."""

    rulebook: str
    id: str
    number: str
    earliest: date
    latest: date
    amendment: str
    difference: Difference

    def to_dict(self) -> dict[str, Any]:
        return _fields(self)


class Attribution(NamedTuple):
    """One part of a provision, and the amendment that last made it so or, if `attested`, that first shows it."""

    part: Literal["number", "title", "paragraph", "value", "row"]
    name: str | None
    content: Any
    amendment: str
    since: date | None
    attested: bool

    def to_dict(self) -> dict[str, Any]:
        return self._asdict()


class Blame(NamedTuple):
    """A provision, and the amendment behind each of its parts."""

    provision: Provision
    parts: tuple[Attribution, ...]

    def to_dict(self) -> dict[str, Any]:
        return self.provision.to_dict() | {"parts": plain(self.parts)}


class Revision(NamedTuple):
    """A range of days for which a batch changed what the store says about one provision. None is an open end."""

    first: date | None
    last: date | None
    difference: Difference

    def to_dict(self) -> dict[str, Any]:
        return {"first": self.first, "last": self.last} | self.difference.to_dict()


class Receipt(NamedTuple):
    """What a write did, or in a dry run would do.

    `unchanged` names what was on record already. `diffs` has each amendment's changes in a dry run,
    and `revisions` the effect of corrections and withdrawals. `warnings` names recorded changes that a backdated
    amendment has turned on another provision.
    """

    entries: tuple[Entry, ...]
    unchanged: tuple[str, ...] = ()
    dry_run: bool = False
    diffs: tuple[Diff, ...] = ()
    revisions: tuple[Revision, ...] = ()
    warnings: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return _fields(self) | {"changes": [change.to_dict() for diff in self.diffs for change in diff]}


class Verification(NamedTuple):
    """The outcome of `verify`. `bad_entry` is the first entry that a problem is traced to, where it can be."""

    entries: int
    head: str
    problems: tuple[str, ...] = ()
    bad_entry: int | None = None
    expected_entry: int | None = None
    notes: tuple[str, ...] = ()

    @property
    def ok(self) -> bool:
        return not self.problems

    def __bool__(self) -> bool:
        return self.ok

    def to_dict(self) -> dict[str, Any]:
        return {"ok": self.ok} | _fields(self)


class Believed(NamedTuple):
    """A whole version, and the entries from which and until which (exclusive) the store held it to be true."""

    provision: Provision
    known_from: Entry
    known_until: Entry | None
