"""The provisions that hold rules, found by their schema, and the editions of them that were in force."""

from __future__ import annotations

import json
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from rulestore import Record
from rulestore.model.amendment import Circular
from rulestore.model.figures import Data
from rulestore.model.provision import Provision

KINDS = frozenset(
    {"strike-grid", "strike-count", "new-series", "expiry-cycle", "last-trading-day", "expiration-day"}
    | {"delivery-period", "tick-size", "stock-products", "futures-options", "cash-markets", "trading-hours"}
    | {"premium-terms", "margin-terms", "exercise-terms", "reference-price", "trading-calendar"}
)
_PRODUCT_LISTS = {"stock-products": "rows", "futures-options": "rows", "expiry-cycle": "weekly_products"}
ANY = "any"


def key(name: str) -> str:
    """Names match without case or spacing."""
    return "".join(name.split()).casefold()


def kind_of(provision: Provision) -> str:
    return (provision.schema or "").partition("/")[0]


def data_of(provision: Provision) -> Data:
    return provision.data or {}


class Mention(NamedTuple):
    """A place where a provision names a group, a product or a class. `row` is a product's line in its list."""

    what: str
    name: str
    product_class: str
    provision: Provision
    row: Data


class Arrival(NamedTuple):
    """A group that a provision came to name on an unknown date: in a gap between two of its versions."""

    before: Provision
    after: Provision
    by: date


def mentions(provision: Provision) -> Iterator[Mention]:
    data = data_of(provision)
    rows = data.get("rows", ())
    for named in dict.fromkeys(part["applies_to"] for part in (data, *rows) if "applies_to" in part):
        yield Mention("class", named, named, provision, {})
    if product_class := data.get("applies_to"):
        groups = (*data.get("groups", ()), *(row.get("read_as", row.get("group", ANY)) for row in rows))
        for group in dict.fromkeys(groups):
            if key(group) != ANY:
                yield Mention("group", group, product_class, provision, {})
        for row in data.get(_PRODUCT_LISTS.get(kind_of(provision), ""), ()):
            yield Mention("product", row["product"], product_class, provision, row)


class Edition:
    """The rules through one span of days in which neither they nor their certainty change."""

    def __init__(self, readable: list[Provision], unreadable: list[Provision]) -> None:
        self.unreadable = unreadable
        self.by_kind: dict[str, list[Provision]] = {}
        self.mentions: dict[tuple[str, str], list[Mention]] = {}
        self.grids: dict[tuple[str | None, ...], Any] = {}
        for provision in readable:
            self.by_kind.setdefault(kind_of(provision), []).append(provision)
            for mention in mentions(provision):
                self.mentions.setdefault((mention.what, key(mention.name)), []).append(mention)


@cache
def _shipped(kind: str) -> Any:
    return json.loads(files("rulestore.schemas").joinpath(f"{kind}.v1.json").read_text(encoding="utf-8"))


class Catalogue:
    """Every version of every rule in one record. Two threads may build the same edition; one of them is kept."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self._held = [version for version in record.versions() if kind_of(version) in KINDS and version.data]
        # A store may hold a schema of its own, or a later one, under a familiar name. Its data has another shape.
        self._readable = {
            name
            for name in {version.schema or "" for version in self._held}
            if name.endswith("/1") and record.schema(name) == _shipped(name.removesuffix("/1"))
        }
        self.versions = [version for version in self._held if version.schema in self._readable]
        spans = [(version.valid_from, version.valid_until) for version in self._held]
        spans += [(doubt.first, doubt.last) for version in self._held for doubt in version.doubts]
        starts = {first for first, _ in spans if first} | {last + timedelta(1) for _, last in spans if last}
        self._starts = sorted(starts)
        self._editions: dict[int, Edition] = {}
        self._circulars: dict[tuple[str | None, str], Circular] = {}
        self.arrivals = self._find_arrivals()

    def edition(self, day: date) -> Edition:
        span = bisect_right(self._starts, day)
        if span not in self._editions:
            held = [self.as_on(version, day) for version in self._held if covers(version, day)]
            readable = [provision for provision in held if provision.schema in self._readable]
            unreadable = [provision for provision in held if provision.schema not in self._readable]
            self._editions.setdefault(span, Edition(readable, unreadable))
        return self._editions[span]

    def as_on(self, version: Provision, day: date) -> Provision:
        """A version with the certainty and notes of one day."""
        return self.record.get(version.number, on=day, rulebook=version.rulebook) if version.doubts else version

    def sources(self, provisions: Iterable[Provision]) -> tuple[Circular, ...]:
        cited = dict.fromkeys((one.rulebook, id) for one in provisions for id in one.amendments)
        for rulebook, id in cited.keys() - self._circulars.keys():
            self._circulars[rulebook, id] = self.record.amendment(id, rulebook=rulebook)
        return tuple(self._circulars[name] for name in cited)

    def _find_arrivals(self) -> dict[str, list[Arrival]]:
        arrivals: dict[str, list[Arrival]] = {}
        ending = {(version.id, version.valid_until): version for version in self.versions}
        for after in self.versions:
            by = after.valid_from
            if after.attested and by and (before := ending.get((after.id, by - timedelta(1)))):
                for group in _groups(after) - _groups(before):
                    arrivals.setdefault(group, []).append(Arrival(before, after, by))
        return arrivals


def _groups(provision: Provision) -> set[str]:
    return {key(mention.name) for mention in mentions(provision) if mention.what == "group"}


def covers(version: Provision, day: date) -> bool:
    return (version.valid_from or date.min) <= day <= (version.valid_until or date.max)
