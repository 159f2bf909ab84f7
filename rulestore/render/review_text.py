"""Histories, blame, gaps and search results as terminal text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from rulestore.model.amendment import Circular
from rulestore.model.figures import spell
from rulestore.model.results import Attribution, Blame, Extract, Gap, Lifetime
from rulestore.model.search import hits
from rulestore.model.tables import columns_of
from rulestore.render import phrases
from rulestore.render.cells import holds_figures
from rulestore.render.diff_text import LEGEND, content_lines
from rulestore.render.provision_text import INDENT, Caveats, heading, provision_lines, source_lines
from rulestore.render.terminal import PLAIN, Screen, counted, safe, safe_line

HITS_SHOWN = 5


def history_text(lifetime: Lifetime, screen: Screen = PLAIN) -> str:
    versions, ending, sources, _ = lifetime
    numbers = " -> ".join(number for number, _ in groupby(version.number for version in versions))
    lines = [safe_line(f"History of {numbers} in {versions[0].rulebook}: {counted(len(versions), 'version')}")]
    for version in versions:
        lines += ["", *provision_lines(version, Caveats(screen), screen, whole=True)]
    if ending:
        lines += ["", *provision_lines(ending, Caveats(screen), screen)]
    elif versions[-1].valid_until:
        lines += ["", f"It ended on {versions[-1].valid_until}, and another provision took its number."]
    return "\n".join([*lines, *source_lines(sources, (version.text_basis for version in versions), screen)])


def _origin(part: Attribution) -> list[str]:
    return [safe_line(part.amendment), "(attested)" if part.attested else str(part.since)]


def _blame_lines(blame: Blame, screen: Screen) -> Iterator[str]:
    for table, group in groupby(blame.parts, lambda part: part.name if part.part == "row" else None):
        parts = list(group)
        if table is None:
            labels = ("" if part.part == "paragraph" else f"{part.name or part.part}: " for part in parts)
            rows = [[*_origin(p), safe(label + spell(p.content))] for p, label in zip(parts, labels, strict=True)]
            yield from screen.table(["circular", "since", "wording"], rows, indent=INDENT)
            continue
        held = [part.content for part in parts]
        columns = columns_of(held)
        rows = [[*_origin(part), *(safe(spell(part.content.get(column))) for column in columns)] for part in parts]
        right = [False, False, *(holds_figures(held, column) for column in columns)]
        yield ""
        yield from screen.table(["circular", "since", *map(safe_line, columns)], rows, right, INDENT)


def blame_text(blames: Sequence[Blame], day: str, sources: Sequence[Circular], screen: Screen = PLAIN) -> str:
    lines = [safe_line(f"{blames[0].provision.rulebook} on {day}")]
    if any(part.attested for blame in blames for part in blame.parts):
        lines += screen.paragraph(
            "(attested): the circular shows this as already standing; its origin is not on record."
        )
    caveats = Caveats(screen)
    for blame in blames:
        provision = blame.provision
        lines += ["", heading(provision.number, provision.title, screen), *_blame_lines(blame, screen)]
        lines += caveats.lines(provision.number, provision.notes, provision.reasons)
    return "\n".join([*lines, *source_lines(sources, (blame.provision.text_basis for blame in blames), screen)])


def gaps_text(gaps: Sequence[Gap], screen: Screen = PLAIN) -> str:
    if not gaps:
        return "No gaps: every attestation agrees with the record. A circular that none reveals may still be missing."
    lines = [f"{counted(len(gaps), 'gap')}: an attestation differs from the record, so a circular is missing.", LEGEND]
    for gap in gaps:
        window = phrases.days(gap.earliest, gap.latest)
        said = f"In {gap.rulebook}. It changed on some day {window}, as {gap.amendment} shows."
        lines += ["", heading(gap.number, gap.difference.title, screen)]
        lines += screen.paragraph(screen.styled(safe_line(said), "cyan"), INDENT)
        lines += content_lines(gap.difference, screen)
    return "\n".join([*lines, *source_lines((), (gap.difference.text_basis for gap in gaps), screen)])


def search_text(found: Extract, words: str, screen: Screen = PLAIN) -> str:
    when = f"in force on {found.on}" if found.on else "at any date"
    lines = [safe_line(f'{counted(len(found.provisions), "match", "matches")} on record for "{words}", {when}.')]
    for provision in found.provisions:
        presumed = " (presumed)" * (provision.certainty == "presumed")
        standing = safe_line(f"{provision.rulebook}. {phrases.validity(provision)}{presumed}.")
        lines += ["", heading(provision.number, provision.title, screen)]
        lines += screen.paragraph(screen.styled(standing, "cyan"), INDENT)
        matching = hits(provision, words)
        for hit in matching[:HITS_SHOWN]:
            lines += screen.paragraph(safe(hit), INDENT, "  ")
        if len(matching) > HITS_SHOWN:
            lines.append(f"{INDENT}... and {len(matching) - HITS_SHOWN} more.")
    return "\n".join([*lines, *source_lines((), (provision.text_basis for provision in found.provisions), screen)])
