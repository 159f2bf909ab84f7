"""The smallest amendment that turns the record into a consolidated version."""

from collections.abc import Sequence

from rulestore.importing.findings import Change, Findings
from rulestore.importing.labels import ELISION
from rulestore.importing.matching import match
from rulestore.importing.naming import PREAMBLE
from rulestore.importing.outline import Section
from rulestore.importing.placement import placements, repeals
from rulestore.importing.reversals import reversal
from rulestore.importing.standing import Standing
from rulestore.importing.wording import quoted, reads_the_same
from rulestore.model.provision import Provision


def compare_version(old: Standing, new: Sequence[Section], earlier: Sequence[Provision], last: str) -> Findings:
    """`earlier` is the rulebook as it was before its `last` amendment."""
    pairs = match(old.sections, new)
    findings = Findings()
    for at, (section, fields) in enumerate(zip(new, placements(old, new, pairs), strict=True)):
        if at not in pairs:
            content = {"title": section.title, "text": section.text}
            findings.changes.append({"add": section.number, **{k: v for k, v in content.items() if v}, **fields})
            continue
        held = old.provisions[pairs[at]]
        change: Change = {}
        if not reads_the_same(held.title, section.title):
            change["title"] = section.title or None
        if not reads_the_same(held.text, section.text):
            change["text"] = section.text or None
        if held.excerpt and held.data is None and "text" in change and not _leaves_out(section.text):
            change["excerpt"] = False
        findings.review_data(held, change)
        if "to" in fields:
            findings.changes.append({"renumber": held.number, "to": fields.pop("to"), **fields})
        else:
            change |= fields
        if change:
            findings.changes.append({"amend": held.number, **change})
    findings.changes += ({"repeal": old.provisions[at].number} for at in repeals(old, pairs))
    _review(old, new, pairs, findings)
    if findings.changes:
        findings.warnings += reversal(earlier, old.provisions, new, pairs, last)
    return findings


def _review(old: Standing, new: Sequence[Section], pairs: dict[int, int], findings: Findings) -> None:
    kept = set(pairs.values())
    gone = [provision for at, provision in enumerate(old.provisions) if at not in kept]
    for provision in gone:
        findings.doubt_lost_data(provision)
    reused = [
        f"{section.number} ({quoted(old.provisions[former].title, 30)}, now {quoted(section.title, 30)})"
        for at, section in enumerate(new)
        if at not in pairs and (former := old.index.get(section.key)) is not None and former not in kept
    ]
    if reused:
        findings.warnings.append(f"Taken as numbers reused for a new subject, with a new history: {'; '.join(reused)}.")
    if [section.number for section in new] == [PREAMBLE]:
        findings.warnings.append(f"No headings were found, so the whole text is one provision, {PREAMBLE}.")
    if len(gone) >= 5 and len(gone) * 2 > len(old.provisions):
        findings.doubts.append(
            f"This would repeal {len(gone)} of the {len(old.provisions)} provisions in force. "
            "Check that the file is a whole version of this rulebook; for a circular, use --redline."
        )
    for at, section in enumerate(new) if old.provisions else ():
        held = old.provisions[pairs[at]].text if at in pairs else ""
        if _leaves_out(section.text) and not _leaves_out(held) and (held or gone):
            findings.doubts.append(
                f"{section.place}: {section.number} leaves text out with [...], which a consolidated version would "
                "delete. If the file is an excerpt, use --redline."
            )
    findings.warnings += (
        f"{section.place}: {section.number.rpartition(' #')[0]} comes again, and is kept as {section.number}."
        for at, section in enumerate(new)
        if at not in pairs and section.numbered and " #" in section.number
    )


def _leaves_out(text: str) -> bool:
    return "```" not in text and any(ELISION.fullmatch(line.strip()) for line in text.split("\n"))
