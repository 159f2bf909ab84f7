"""What a question is about: a group, a product or a whole class, as the record knew it on one day."""

from __future__ import annotations

from datetime import date
from difflib import get_close_matches
from typing import NamedTuple

from rulestore.errors import InputError, NotOnRecordError
from rulestore.evaluation.answer import listed
from rulestore.evaluation.catalogue import ANY, Catalogue, Mention, key, kind_of, mentions
from rulestore.model.figures import Data
from rulestore.model.provision import Provision

# The weight of each way in which a rule can single out its subject. The heaviest rule prevails.
_WEIGHTS = {"group": 1, "underlying": 2, "product": 4}


class Subject(NamedTuple):
    """`listing` is a product's line in its list, and `listed_in` where that is. `named_in` vouches for a group."""

    name: str
    product_class: str
    group: str | None = None
    listing: Data = {}
    listed_in: tuple[Provision, ...] = ()
    named_in: tuple[Provision, ...] = ()
    week_of_month: int | None = None

    def _is(self, what: str, name: str) -> bool:
        own = [self.group] if what == "group" else [self.listing.get(what)]
        if what == "product" and self.week_of_month:
            own.append(self.name)
        return key(name) in [key(one) for one in own if one]

    def weight(self, data: Data, row: Data) -> int | None:
        """How closely a row of a rule singles this subject out, or None if the row is for others."""
        total = 0
        for what, weight in _WEIGHTS.items():
            cell = row.get("read_as", row.get(what, ANY)) if what == "group" else row.get(what, ANY)
            for names in (data.get(f"{what}s"), None if key(cell) == ANY else [cell]):
                if names:
                    if not any(self._is(what, name) for name in names):
                        return None
                    total |= weight
        return total


class Finder:
    """Looks names up among the rules in force on one day."""

    def __init__(self, catalogue: Catalogue, day: date, rulebook: str | None) -> None:
        self._catalogue = catalogue
        self._edition = catalogue.edition(day)
        self._day = day
        self._rulebook = rulebook

    def subject(self, group: str | None, product: str | None, product_class: str | None) -> Subject:
        if product:
            subject = self._product(product)
            if group and key(group) != key(subject.group or ""):
                held = f"in group {subject.group}" if subject.group else "in no group"
                raise InputError(f"{subject.name} is {held}, not in {group}. Give only one of --group and --product.")
            if product_class and key(self._class(product_class).name) != key(subject.product_class):
                raise InputError(f"{subject.name} is one of the {subject.product_class}, not of the {product_class}.")
            return subject
        return self._group(group) if group else self._class(product_class or "")

    def _product(self, name: str) -> Subject:
        mention, *others = self._mentions("product", name)
        if others:
            places = listed(other.provision.number for other in (mention, *others))
            raise NotOnRecordError(f"Product {mention.name} is listed more than once on {self._day}: in {places}.")
        lines = [mention]
        if monthly := mention.row.get("monthly_product"):
            lines.append(self._mentions("product", monthly, mention.product_class)[0])
        row, places_in = lines[-1].row, tuple(line.provision for line in lines)
        week = mention.row.get("week_of_month")
        return Subject(mention.name, mention.product_class, row.get("group"), row, places_in, (), week)

    def _group(self, name: str) -> Subject:
        found = self._mentions("group", name)
        shown_from = min(_shown_from(mention.provision) for mention in found)
        for arrival in self._catalogue.arrivals.get(key(name), ()):
            # Only tables that are presumed to reach back name it, while a gap shows that it came in later.
            if self._day < arrival.by <= shown_from:
                raise NotOnRecordError(
                    f"Group {found[0].name} is not on record on {self._day}. {arrival.after.number} names it by "
                    f"{arrival.by} (attested by {arrival.after.amendment}), but the circular that brought it in is "
                    "missing, so its first day is unknown."
                )
        named_in = sorted(
            (mention.provision for mention in found),
            key=lambda provision: (provision.certainty != "confirmed", kind_of(provision) != "cash-markets"),
        )
        return Subject(found[0].name, found[0].product_class, found[0].name, named_in=tuple(named_in))

    def _class(self, name: str) -> Subject:
        """A class may be named by any part of its name that no other shares."""
        names = {found[0].name for (what, _), found in self._edition.mentions.items() if what == "class"}
        fitting = [one for one in names if key(one) == key(name)] or [one for one in names if key(name) in key(one)]
        if len(fitting) > 1:
            raise InputError(f'"{name}" fits several classes: {listed(sorted(fitting))}.')
        if not fitting:
            raise self._absent("class", name)
        return Subject(fitting[0], fitting[0])

    def _mentions(self, what: str, name: str, product_class: str | None = None) -> list[Mention]:
        found = [
            mention
            for mention in self._edition.mentions.get((what, key(name)), ())
            if self._rulebook in (None, mention.provision.rulebook) and product_class in (None, mention.product_class)
        ]
        if not found:
            raise self._absent(what, name)
        classes = {key(mention.product_class): mention.product_class for mention in found}
        rulebooks = sorted({mention.provision.rulebook or "" for mention in found})
        if len(rulebooks) > 1 and (len(classes) > 1 or what == "product"):
            raise InputError(f"{name} is on record in several rulebooks: {listed(rulebooks)}. Choose with --rulebook.")
        if len(classes) > 1:
            places = "; ".join(f"{mention.product_class} in {mention.provision.number}" for mention in found)
            raise NotOnRecordError(f"The record puts {what} {name} in several classes on {self._day}: {places}.")
        return found

    def _absent(self, what: str, name: str) -> NotOnRecordError:
        where = f" in {self._rulebook}" if self._rulebook else ""
        message = f"{what.title()} {name} is not on record{where} on {self._day}."
        ever = [
            mention.provision
            for version in self._catalogue.versions
            if self._rulebook in (None, version.rulebook)
            for mention in mentions(version)
            if mention.what == what and (key(name) in key(mention.name) if what == "class" else _same(mention, name))
        ]
        if later := [(one.valid_from, one) for one in ever if one.valid_from and one.valid_from > self._day]:
            first, provision = min(later, key=lambda pair: pair[0])
            message += f" {provision.number} names it from {first} (circular {provision.amendment})."
        elif ends := [one.valid_until for one in ever if one.valid_until]:
            message += f" It was last named on {max(ends)}."
        elif other := [kind for kind in ("group", "product") if (kind, key(name)) in self._edition.mentions]:
            message += f" There is a {other[0]} of that name." if other[0] != what else ""
        else:
            known = {held: found[0].name for (kind, held), found in self._edition.mentions.items() if kind == what}
            if what == "class" and known:
                message += f" The classes are: {listed(sorted(known.values()))}."
            elif close := get_close_matches(key(name), known, n=4):
                message += f" Close to it: {listed(sorted(known[one] for one in close))}."
        return NotOnRecordError(message)


def _same(mention: Mention, name: str) -> bool:
    return key(mention.name) == key(name)


def _shown_from(provision: Provision) -> date:
    """The day of a provision's first attestation, if this version is only presumed to reach back from there."""
    lasts = [doubt.last for doubt in provision.doubts if doubt.first is None and doubt.last]
    return date.fromordinal(max(lasts).toordinal() + 1) if lasts else provision.valid_from or date.min
