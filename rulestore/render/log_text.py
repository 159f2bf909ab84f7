"""The log, and what writing to it and verifying it report, as terminal text."""

from __future__ import annotations

from collections.abc import Sequence

from rulestore.model.entry import Entry
from rulestore.model.results import Comparison, Receipt, Verification
from rulestore.render import phrases
from rulestore.render.diff_text import LEGEND, diff_text, difference_lines
from rulestore.render.provision_text import Caveats
from rulestore.render.terminal import PLAIN, Screen, counted, safe, safe_line


def log_text(entries: Sequence[Entry], screen: Screen = PLAIN) -> str:
    if not entries:
        return "The log has no entries."
    rows = []
    for entry in entries:
        # The time is given in full, so that it can be pasted into --known-at.
        when = entry.to_dict()["recorded_at"]
        about = f"Reason: {entry.reason}" if entry.reason else entry.title
        cells = (
            str(entry.entry),
            when,
            entry.actor,
            entry.kind,
            entry.rulebook or "",
            entry.id,
            entry.hash[:12],
            about,
        )
        rows.append([safe_line(cell) for cell in cells])
    headers = ["entry", "recorded", "actor", "kind", "rulebook", "id", "hash", "title or reason"]
    return "\n".join(screen._replace(width=None).table(headers, rows, [True]))


def _done(entry: Entry, dry_run: bool) -> str:
    verbs = {"correction": ("Corrected", "correct"), "withdrawal": ("Withdrew", "withdraw")}
    done, would = verbs.get(entry.kind, ("Recorded", "record"))
    subject = f"{entry.id} in {entry.rulebook}" if entry.rulebook else f"schema {entry.id}"
    source = entry.body.get("source", {}) if entry.rulebook else {}
    stored = f", with the source file {source['file']}" if "sha256" in source else ""
    return f"Would {would} {subject}{stored}." if dry_run else f"{done} {subject} as entry {entry.entry}{stored}."


def receipt_text(receipt: Receipt, screen: Screen = PLAIN) -> str:
    lines = [safe_line(_done(entry, receipt.dry_run)) for entry in receipt.entries]
    lines += [safe_line(f"{name} is on record already, with the same content.") for name in receipt.unchanged]
    lines += [safe_line(f"Warning: {warning}") for warning in receipt.warnings]
    if any(entry.kind in ("correction", "withdrawal") for entry in receipt.entries):
        lines += ["", LEGEND if receipt.revisions else "No provision's wording changes on any date."]
        caveats = Caveats(screen)
        for first, last, difference in receipt.revisions:
            said = f"{phrases.days(first, last)}: {phrases.change(difference, Comparison(known_from=0))}"
            lines += ["", *difference_lines(difference, said, caveats, screen)]
    else:
        for diff in receipt.diffs:
            lines += ["", diff_text(diff, screen)]
    if receipt.dry_run:
        lines += ["", "This was a dry run: nothing was recorded."]
    return "\n".join(lines)


def verification_text(found: Verification, screen: Screen = PLAIN) -> str:
    if found.ok:
        entries = counted(found.entries, "entry", "entries")
        lines = [f"{screen.styled('OK', 'green')}: the chain of {entries}, the source files and the index all agree."]
        lines.append(f"Head: {found.head}")
    else:
        lines = [f"{screen.styled('FAILED', 'red')}: {safe(problem)}" for problem in found.problems]
        lines.append(f"Head as stored: {safe_line(found.head)}")
    if found.expected_entry is not None:
        lines.append(f"The expected hash is that of entry {found.expected_entry}.")
    return "\n".join([*lines, *(f"Note: {safe(note)}" for note in found.notes)])
