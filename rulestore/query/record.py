"""The read methods that a store and its pinned views share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import TYPE_CHECKING

from rulestore.errors import InputError
from rulestore.model import version as v
from rulestore.model.amendment import Circular
from rulestore.model.dates import DUSK, DateLike, KnownAt, parse_known_at, query_day
from rulestore.model.figures import Data, frozen
from rulestore.model.order import in_reading_order, naturally
from rulestore.model.provision import Provision
from rulestore.model.results import Blame, Comparison, Diff, Extract, Gap, Lifetime
from rulestore.model.tables import NO_TABLE, Table
from rulestore.query import finding
from rulestore.query.versions import Versions, ever_held, in_time, lives_of

if TYPE_CHECKING:
    from rulestore.model.difference import Difference


def _date(value: DateLike | None) -> date | None:
    return None if value is None else date.fromisoformat(query_day(value))


class Record:
    """Answers from the record. `on` is a day in effective time and defaults to today.

    `known_at` is a point in recorded time, and `published_by` leaves out circulars published after a day.
    A Store takes both with each question. A pinned Record or a View has them fixed.
    """

    def __init__(self, versions: Versions, published_by: DateLike | None = None) -> None:
        self._pinned = versions
        self._published_by = _date(published_by)

    def _versions(
        self, known_at: KnownAt | None, published_by: DateLike | None = None, number: str | None = None
    ) -> Versions:
        """The versions to answer from. They need hold no more than what is at and under `number`, if given."""
        if known_at is not None or published_by is not None:
            raise InputError("This view is pinned. Give known_at and published_by to the Store that makes it.")
        return self._pinned

    @property
    def entry(self) -> int:
        """The last log entry that answers rest on."""
        return self._versions(None).entry

    def pinned(self, known_at: KnownAt | None = None, published_by: DateLike | None = None) -> Record:
        """The record fixed at one log entry, so that several reads agree while others write. It is cheap to make."""
        versions = self._versions(known_at, published_by)
        return self if versions is getattr(self, "_pinned", None) else Record(versions, published_by)

    def get(
        self,
        number: str,
        on: DateLike | None = None,
        known_at: KnownAt | None = None,
        rulebook: str | None = None,
        *,
        published_by: DateLike | None = None,
    ) -> Provision:
        """The provision that had this number on a day. If none did, its `status` and `notes` say why."""
        day = query_day(on)
        return finding.provision_on(self._versions(known_at, published_by, number), number, day, rulebook)

    def snapshot(
        self,
        on: DateLike | None = None,
        known_at: KnownAt | None = None,
        rulebook: str | None = None,
        *,
        published_by: DateLike | None = None,
    ) -> tuple[Provision, ...]:
        """Every provision in force on a day, in reading order."""
        return _snapshot(self._versions(known_at, published_by), query_day(on), rulebook)

    def show(
        self,
        number: str | None = None,
        on: DateLike | None = None,
        known_at: KnownAt | None = None,
        rulebook: str | None = None,
        *,
        published_by: DateLike | None = None,
    ) -> Extract:
        """A provision and what is in force under it, or with no number everything, with the circulars to cite."""
        day = query_day(on)
        versions = self._versions(known_at, published_by, number)
        if number is None:
            return self._extract(versions, day, known_at, published_by, _snapshot(versions, day, rulebook))
        asked = finding.provision_on(versions, number, day, rulebook)
        under = [row for row in finding.subtree(versions, number, day, rulebook) if row[v.PROVISION] != asked.id]
        provisions = (asked, *(Provision(row, day) for row in under))
        extract = self._extract(versions, day, known_at, published_by, provisions)
        if asked.status == "unknown" and not under:
            return extract._replace(suggestions=finding.closest(number, versions.numbers(rulebook)))
        return extract

    def _extract(
        self,
        versions: Versions,
        day: str | None,
        known_at: KnownAt | None,
        published_by: DateLike | None,
        provisions: tuple[Provision, ...],
    ) -> Extract:
        point = None if known_at is None else parse_known_at(known_at)
        cited = ((provision.rulebook, name) for provision in provisions for name in provision.amendments)
        return Extract(
            _date(day),
            f"entry:{point}" if isinstance(point, int) else point,
            versions.entry,
            _date(published_by) or self._published_by,
            provisions,
            finding.sources(versions, cited),
            notes=versions.notes,
        )

    def history(
        self, number: str, on: DateLike | None = None, known_at: KnownAt | None = None, rulebook: str | None = None
    ) -> tuple[Provision, ...]:
        """Every version of one provision under any number, oldest first. Empty if the number is not on record.

        The provision is the one that had the number on that day, or else last had it, or else first gets it.
        """
        day, versions = query_day(on), self._versions(known_at, None, number)
        return tuple(map(Provision, finding.history(versions, number, day, rulebook)))

    def lifetime(
        self, number: str, on: DateLike | None = None, known_at: KnownAt | None = None, rulebook: str | None = None
    ) -> Lifetime:
        """The `history` of a provision, with how it ended and the circulars to cite."""
        record = self.pinned(known_at)
        versions = record.history(number, on, rulebook=rulebook)
        if not versions:
            return Lifetime((), absent=record.show(number, on, rulebook=rulebook))
        last, ending = versions[-1], None
        if last.valid_until:
            after = record.get(last.number, last.valid_until + timedelta(1), rulebook=last.rulebook)
            ending = after if after.id == last.id else None
        cited = ((last.rulebook, name) for one in (*versions, ending) if one for name in one.amendments)
        return Lifetime(versions, ending, finding.sources(record._pinned, cited))

    def versions(self, known_at: KnownAt | None = None, rulebook: str | None = None) -> tuple[Provision, ...]:
        """Every version of every provision, by number and then by date."""
        versions = self._versions(known_at)
        finding.check_rulebook(versions, rulebook)
        return tuple(map(Provision, naturally(sorted(filter(ever_held, versions.everything(rulebook)), key=in_time))))

    def diff(
        self,
        start: DateLike | None = None,
        end: DateLike | None = None,
        number: str | None = None,
        known_at: KnownAt | None = None,
        rulebook: str | None = None,
        *,
        amendment: str | None = None,
        published_by: DateLike | None = None,
    ) -> Diff:
        """The net change from one day to another, earlier or later; or what one amendment changed."""
        from rulestore.query import comparing

        if (start is None) != (end is None) or (start is None) == (amendment is None):
            raise InputError("A diff needs either two dates (--from and --to) or an --amendment.")
        asked = Comparison(number, _date(start), _date(end), published_by=_date(published_by) or self._published_by)
        versions = self._versions(known_at, published_by, number)
        if amendment is None:
            days = query_day(asked.start), query_day(asked.end)
            return self._diff(versions, asked, *comparing.between_days(versions, *days, number, rulebook))
        circular = finding.circular_named(versions, amendment, rulebook)
        states = versions.caused_by(circular.id, circular.rulebook)
        own = (state for state in states if state[v.EVENT] not in (v.REVERT, v.LAPSE))
        changes = comparing.changes_among(versions, own, number, circular.rulebook)
        return Diff(asked._replace(amendment=circular.id), versions.entry, changes, [circular], versions.notes)

    def _diff(
        self, versions: Versions, asked: Comparison, changes: Sequence[Difference], notes: Iterable[str] = ()
    ) -> Diff:
        from rulestore.model.difference import cited

        sources = finding.sources(versions, cited(changes))
        return Diff(asked, versions.entry, changes, sources, (*notes, *versions.notes))

    def upcoming(
        self, on: DateLike | None = None, known_at: KnownAt | None = None, rulebook: str | None = None
    ) -> Diff:
        """Each change on record that takes effect after a day, soonest first."""
        from rulestore.query import comparing

        day, versions = query_day(on), self._versions(known_at)
        finding.check_rulebook(versions, rulebook)
        changes = comparing.changes_among(versions, versions.starting(day, DUSK, rulebook), None, rulebook)
        return self._diff(versions, Comparison(start=_date(day)), changes)

    def gaps(self, known_at: KnownAt | None = None, rulebook: str | None = None) -> tuple[Gap, ...]:
        """Every place where an attestation shows that a circular is missing."""
        from rulestore.model.numbers import sort_key
        from rulestore.query import comparing

        found = comparing.gaps(self._versions(known_at), rulebook)
        return tuple(sorted(found, key=lambda gap: (gap.rulebook, sort_key(gap.number), gap.latest)))

    def blame(
        self, number: str, on: DateLike | None = None, known_at: KnownAt | None = None, rulebook: str | None = None
    ) -> tuple[Blame, ...]:
        """The amendment behind each paragraph, value and row, for a provision and all that is in force under it."""
        from rulestore.query.blaming import attributions

        day, versions = query_day(on), self._versions(known_at, None, number)
        rows = finding.subtree(versions, number, day, rulebook)
        lives = lives_of(versions, rows)
        return tuple(Blame(Provision(row, day), attributions(lives[row[v.PROVISION]], row)) for row in rows)

    def search(
        self,
        words: str,
        on: DateLike | None = None,
        known_at: KnownAt | None = None,
        rulebook: str | None = None,
        *,
        all_time: bool = False,
    ) -> Extract:
        """The provisions in force on a day, or with `all_time` the versions at any date, that have all these words."""
        from rulestore.model.search import Query

        if all_time and on is not None:
            raise InputError("Search either on one day (--on) or at all dates (--all-time).")
        query, day, versions = Query.of(words), None if all_time else query_day(on), self._versions(known_at)
        finding.check_rulebook(versions, rulebook)
        rows = filter(ever_held, versions.containing(query, day, rulebook) if query.terms else ())
        found = sorted((row for row in rows if query.matches(row[v.TITLE], row[v.TEXT], row[v.DATA])), key=in_time)
        return self._extract(versions, day, known_at, None, tuple(Provision(row, day) for row in naturally(found)))

    def rulebooks(self, known_at: KnownAt | None = None) -> tuple[str, ...]:
        return tuple(self._versions(known_at).rulebooks())

    def amendments(self, known_at: KnownAt | None = None, rulebook: str | None = None) -> tuple[Circular, ...]:
        """The amendments that count, as corrected and without the withdrawn, in effective order."""
        versions = self._versions(known_at)
        finding.check_rulebook(versions, rulebook)
        return finding.in_effective_order(one for one in versions.circulars(None) if rulebook in (None, one.rulebook))

    def amendment(self, id: str, known_at: KnownAt | None = None, rulebook: str | None = None) -> Circular:
        return finding.circular_named(self._versions(known_at), id, rulebook)

    def schemas(self, known_at: KnownAt | None = None) -> tuple[str, ...]:
        return tuple(self._versions(known_at).schema_names())

    def schema(self, name: str) -> Data:
        versions = self._versions(None)
        if (schema := versions.schema(name)) is None:
            raise InputError(f"There is no schema {name}. On record: {', '.join(versions.schema_names()) or 'none'}.")
        stored: Data = frozen(schema)
        return stored

    def table(self, schema: str) -> Table:
        """The key and the bands that a schema declares for `rows`."""
        return self._versions(None).tables(schema).get("rows", NO_TABLE)


def _snapshot(versions: Versions, day: str, rulebook: str | None) -> tuple[Provision, ...]:
    if not (rows := versions.in_force(day, rulebook)):
        finding.check_rulebook(versions, rulebook)
    return tuple([Provision(row, day) for row in in_reading_order(rows, day)])
