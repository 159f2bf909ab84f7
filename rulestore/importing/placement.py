"""The numbers, parents and order that turn one outline into another, without what follows by itself."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from rulestore.importing.outline import Section
from rulestore.importing.standing import Standing
from rulestore.importing.wording import longest_ascent
from rulestore.model import numbers
from rulestore.model.order import Place, parents, reading_order

Fields = dict[str, Any]


def repeals(old: Standing, pairs: Mapping[int, int]) -> list[int]:
    """The old provisions to repeal by name. Those under them go with them."""
    kept = set(pairs.values())
    return [at for at, above in enumerate(old.parents) if at not in kept and (above is None or above in kept)]


def placements(old: Standing, new: Sequence[Section], pairs: Mapping[int, int]) -> list[Fields]:
    """For each new section, the `to`, `parent` and `after` that its change needs."""
    successors = {former: at for at, former in pairs.items()}
    index = {section.key: at for at, section in enumerate(new)}
    wanted = [index[numbers.key(section.parent)] if section.parent else None for section in new]
    natural = parents([Place(section.number) for section in new])
    fields: list[Fields] = [{} for _ in new]
    for at, section in enumerate(new):
        override = None if natural[at] == wanted[at] else section.parent or ""
        if at not in pairs:
            fields[at] |= {} if override is None else {"parent": override}
            continue
        place, above = old.places[pairs[at]], old.parents[pairs[at]]
        if place.parent is None:
            restate = override is not None
        else:
            restate = wanted[at] != (None if above is None else successors.get(above, -1))
        carried = _carried(place.number, above, old, new, successors)
        # A provision that is given a parent is not carried along, so it then needs its number spelled out.
        restate = restate or (carried is None or numbers.key(carried) != section.key) and _stays(place, section)
        if restate:
            fields[at]["parent"] = override
        if numbers.key((place.number if restate else carried) or "") != section.key:
            fields[at]["to"] = section.number
    groups: dict[int | None, list[int]] = defaultdict(list)
    for at, above in enumerate(wanted):
        groups[above].append(at)
    for group in groups.values():
        for at, after in _order(group, old, new, pairs, successors).items():
            fields[at]["after"] = after
    return fields


def _stays(place: Place, section: Section) -> bool:
    return numbers.key(place.number) == section.key


def _carried(
    number: str, above: int | None, old: Standing, new: Sequence[Section], successors: Mapping[int, int]
) -> str | None:
    """The number that a provision gets if the amendment does not mention it; None if it goes with its parent."""
    if above is None:
        return number
    if above not in successors:
        return None
    parent = old.sections[above]
    under = numbers.is_under(numbers.key(number), parent.key)
    return numbers.carried(number, parent.number, new[successors[above]].number) if under else number


def _order(
    group: list[int], old: Standing, new: Sequence[Section], pairs: Mapping[int, int], successors: Mapping[int, int]
) -> dict[int, str | None]:
    """The `after` of each sibling for which it must be given."""
    members = set(group)
    held: dict[int, str | None] = {}
    for at in group:
        after = old.places[pairs[at]].after if at in pairs else None
        leader = successors.get(old.index.get(numbers.key(after), -1)) if after else None
        # If the sibling that it followed has gone, its place is stated again.
        if not after or leader in members:
            held[at] = after if leader is None else new[leader].number
    if len(held) == len(group):
        ranks = {at: old.places[pairs[at]].rank for at in group if at in pairs}
        places = [Place(new[at].number, "", held[at], ranks.get(at, "")) for at in group]
        if reading_order(places) == list(range(len(group))):
            return {}
    numbered = [at for at in group if new[at].numbered]
    ranked = {at: rank for rank, at in enumerate(sorted(numbered, key=lambda at: numbers.sort_key(new[at].number)))}
    free = {numbered[at] for at in longest_ascent([ranked[at] for at in numbered])}
    leaders = ["", *(new[at].number for at in group)]
    afters = {at: None if at in free else leader for at, leader in zip(group, leaders, strict=False)}
    return {at: after for at, after in afters.items() if at not in held or held[at] != after}
