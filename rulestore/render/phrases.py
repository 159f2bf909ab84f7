"""The short statements that every rendering makes in the same words."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from typing import TYPE_CHECKING

from rulestore.model.amendment import Circular
from rulestore.model.provision import Provision
from rulestore.model.results import Comparison

if TYPE_CHECKING:
    from rulestore.model.difference import Difference


def listed(names: Iterable[str]) -> str:
    *others, last = list(names) or [""]
    return f"{', '.join(others)} and {last}" if others else last


def days(first: date | None, last: date | None) -> str:
    if first and last:
        return f"on {first} only" if first == last else f"from {first} to {last}"
    return f"from {first}" if first else f"until {last}" if last else "at all dates"


def validity(provision: Provision) -> str:
    """Whether and when a provision was in force, and on whose authority."""
    if provision.status == "unknown":
        return "Unknown to the record"
    if provision.status == "not_yet_in_force":
        return "Not yet in force"
    if provision.status == "repealed":
        return "No longer in force"
    first, last = provision.valid_from, provision.valid_until
    # A version whose last days are only presumed may have ended sooner.
    unsure = " at the latest" if last and any(doubt.last == last for doubt in provision.doubts) else ""
    if provision.attested:
        start = f"{first}{'' if provision.doubts and provision.doubts[0].first == first else ' or earlier'}"
        span = f"from {start if first else 'an unknown date'}{f' to {last}' if last else ''}"
        return f"In force {span}{unsure}, as attested by {provision.amendment}"
    return f"In force {days(first, last)}{unsure * (first != last)}, by {listed(provision.amendments)}"


def circular_dates(circular: Circular) -> str:
    published = f"Published {circular.published}" if circular.published else "Publication date unknown"
    corrected = f"; corrected by entry {circular.entry}" if circular.corrected else ""
    return f"{published}; effective {circular.effective}{corrected}."


def circular_source(circular: Circular) -> str:
    source = circular.source
    stored = f"{source['file']} (stored, SHA-256 {source['sha256']})" if "sha256" in source else None
    return "; ".join(filter(None, (source.get("citation"), source.get("url"), stored)))


def comparison(asked: Comparison, entry: int) -> str:
    """What a diff compares, as its heading."""
    subject = f"Changes to {asked.number}" if asked.number else "Changes"
    if asked.amendment:
        said = f"{subject} made by {asked.amendment}"
    elif asked.on:
        said = f"{subject} in the record of {asked.on}, from entry {asked.known_from} to entry {entry}"
    elif asked.end:
        said = f"{subject} {'going back ' * asked.backwards}from {asked.start} to {asked.end}"
    else:
        said = f"{subject} that take effect after {asked.start}"
    return said + (f", using circulars published by {asked.published_by}" if asked.published_by else "")


def change(difference: Difference, asked: Comparison) -> str:
    """What happened to a provision, and by which circular."""
    kind: str = difference.kind
    causes = listed(difference.amendments)
    if kind == "renumbered":
        reworded = set(difference.fields) & {"title", "text", "data"}
        kind = f"moved from {difference.old_number}{' and amended' if reworded else ''}"
    elif difference.fields == ("parent",):
        kind = "moved"
    if asked.known_from is not None:
        kind = {"added": "now in force", "repealed": "now not in force", "amended": "now reads differently"}.get(
            kind, kind
        )
        return f"{kind}, through {causes or listed(difference.attested_by) or 'another amendment'}"
    if asked.backwards:
        kind = {"added": "still in force", "repealed": "not yet in force", "amended": "earlier wording"}.get(kind, kind)
        kind = f"{kind}, before the change"
    if difference.expired and not asked.backwards:
        kind = "ran out" if kind == "repealed" else "back to its earlier wording"
        return f"{kind} on {difference.effective}, as a temporary change ended; see {causes}"
    said = [f"by {causes}, effective {difference.effective}"] if causes else []
    if causes and difference.until:
        said[0] += f" until {difference.until}"
    if difference.unexplained:
        said.append(f"by a missing circular, as {listed(difference.attested_by)} shows")
    return f"{kind} {', and '.join(said)}".rstrip()
