"""The order in which provisions are read: parents before children, siblings naturally or as `after` says."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.figures import decode


class Place(NamedTuple):
    """Where a provision stands. `parent` and `after` are explicit overrides: None for none, "" for top and first.

    Of two provisions placed after the same sibling, the one with the higher `rank` was placed later and comes first.
    """

    number: str
    parent: str | None = None
    after: str | None = None
    rank: str = ""

    @classmethod
    def of(cls, row: v.Row, day: str) -> Place:
        if not is_placed(row):
            return cls(row[v.NUMBER])
        detail = decode(row[v.DETAIL] or "{}")
        orders = detail.get("order", [[day, None, ""]])
        _, after, rank = next((order for order in reversed(orders) if order[0] <= day), orders[0])
        return cls(row[v.NUMBER], detail.get("parent"), after, rank)


def is_placed(row: v.Row) -> bool:
    detail = row[v.DETAIL]
    return detail is not None and ('"parent":' in detail or '"order":' in detail)


def parents(places: Sequence[Place]) -> list[int | None]:
    """For each place of one rulebook, the index of the nearest one above it."""
    index = {numbers.key(place.number): at for at, place in enumerate(places)}
    found = []
    for place in places:
        above = numbers.ancestors(numbers.key(place.number))
        if place.parent is not None:
            parent = numbers.key(place.parent)
            above = (parent, *numbers.ancestors(parent)) if parent else ()
        found.append(next((index[key] for key in above if key in index), None))
    return found


def reading_order(places: Sequence[Place]) -> list[int]:
    """The indexes of one rulebook's places, in the order in which they are read."""
    children: dict[int | None, list[int]] = {}
    for at, parent in enumerate(parents(places)):
        children.setdefault(parent, []).append(at)
    ordered = {parent: _sibling_order(places, siblings) for parent, siblings in children.items()}
    return _depth_first(ordered.get(None, []), ordered, range(len(places)))


def _sibling_order(places: Sequence[Place], siblings: list[int]) -> list[int]:
    siblings.sort(key=lambda at: numbers.sort_key(places[at].number))
    index = {numbers.key(places[at].number): at for at in siblings}
    followers: dict[int | None, list[int]] = {}
    free: list[tuple[str, int, int]] = []
    for at in sorted(siblings, key=lambda at: places[at].rank, reverse=True):
        after = places[at].after
        if after and numbers.key(after) in index:
            followers.setdefault(index[numbers.key(after)], []).append(at)
        else:
            # Where the sibling that it followed has gone, it keeps that sibling's place.
            free.append((numbers.sort_key(places[at].number if after is None else after), len(free), at))
    return _depth_first([at for _, _, at in sorted(free)], followers, siblings)


def _depth_first(roots: list[int], below: dict[int | None, list[int]], everything: Iterable[int]) -> list[int]:
    """Walk a forest. What only a loop leads to comes last, so that nothing is ever left out."""
    seen: dict[int, None] = {}
    stack = [*reversed(list(everything)), *reversed(roots)]
    while stack:
        at = stack.pop()
        if at not in seen:
            seen[at] = None
            stack.extend(reversed(below.get(at, ())))
    return list(seen)


def naturally(rows: Iterable[v.Row]) -> list[v.Row]:
    """Rows by rulebook and number alone, for lists that mix dates."""
    listed = list(rows)
    keys = list(map(numbers.sort_key, map(itemgetter(v.NUMBER), listed)))
    ordered = [listed[at] for at in sorted(range(len(keys)), key=keys.__getitem__)]
    return sorted(ordered, key=itemgetter(v.RULEBOOK))


def in_reading_order(rows: Iterable[v.Row], day: str) -> list[v.Row]:
    """Rows that are in force on one day, by rulebook and then as they are read."""
    ordered = naturally(rows)
    if not any(map(is_placed, filter(itemgetter(v.DETAIL), ordered))):
        return ordered
    rulebooks: dict[str, list[v.Row]] = {}
    for row in ordered:
        rulebooks.setdefault(row[v.RULEBOOK], []).append(row)
    return [book[at] for book in rulebooks.values() for at in reading_order([Place.of(row, day) for row in book])]
