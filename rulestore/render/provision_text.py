"""Provisions, their histories and their sources as terminal text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from rulestore.model.amendment import Circular
from rulestore.model.figures import Data
from rulestore.model.provision import Provision
from rulestore.model.results import Extract
from rulestore.render import cells, phrases
from rulestore.render.terminal import PLAIN, Screen, safe, safe_line

INDENT = "    "


def heading(number: str, title: str, screen: Screen) -> str:
    return screen.styled(safe_line(f"{number}  {title}".rstrip()), "bold")


def data_lines(data: Data | None, screen: Screen, indent: str = INDENT) -> Iterator[str]:
    for name, value in cells.facts(data):
        yield from screen.paragraph(f"{screen.styled(safe_line(name) + ':', 'dim')} {safe(value)}", indent, "  ")
    for grid in cells.grids(data):
        yield ""
        if grid.name != "rows":
            yield f"{indent}{safe_line(grid.name)}:"
        rows = ([safe(cell) for cell in row] for row in grid.rows)
        yield from screen.table([safe_line(column) for column in grid.columns], rows, grid.figures, indent)


class Caveats:
    """Prints notes, and refers back to a long one that it has printed already."""

    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._first: dict[str, str] = {}

    def lines(self, number: str, notes: Iterable[str], reasons: Sequence[str], indent: str = INDENT) -> Iterator[str]:
        for note in notes:
            label = self._screen.styled("Presumed:" if note in reasons else "Note:", "yellow")
            first = self._first.setdefault(note, number)
            said = note if first == number or len(note) < 60 else f"as for {first}."
            yield from self._screen.paragraph(f"{label} {safe(said)}", indent, "  ")


def provision_lines(provision: Provision, caveats: Caveats, screen: Screen, whole: bool = False) -> Iterator[str]:
    """With `whole` it stands for all the days of its version, and so may be presumed on only some of them."""
    yield heading(provision.number, provision.title, screen)
    presumed = provision.certainty == "presumed" and provision.status != "unknown"
    when = f" {phrases.listed(phrases.days(*doubt[:2]) for doubt in provision.doubts)}" if whole else ""
    standing = f"{phrases.validity(provision)}{f' (presumed{when})' if presumed else ''}."
    yield from screen.paragraph(screen.styled(safe_line(standing), "cyan"), INDENT)
    if provision.text:
        yield ""
        yield from screen.markdown(safe(provision.text.strip("\n")), INDENT)
    if provision.data:
        lines = list(data_lines(provision.data, screen))
        yield from lines if lines[:1] == [""] else ["", *lines]
    if provision.notes and (provision.text or provision.data):
        yield ""
    yield from caveats.lines(provision.number, provision.notes, provision.reasons if presumed else ())


def source_lines(sources: Sequence[Circular], bases: Iterable[str | None], screen: Screen) -> Iterator[str]:
    """The circulars to cite, and how the text shown relates to their wording."""
    if sources:
        yield from ("", screen.styled("Sources", "bold"))
    for circular in sources:
        yield from screen.paragraph(safe_line(f"{circular.id}  {circular.title}"), "  ", "  ")
        details = [phrases.circular_dates(circular)]
        details += [f"Basis of the dates: {circular.date_basis}"] if circular.date_basis else []
        details += [f"Source: {source}"] if (source := phrases.circular_source(circular)) else []
        for detail in (*details, *(f"Note: {note}" for note in circular.notes)):
            yield from screen.paragraph(safe(detail), INDENT, "  ")
    for basis in dict.fromkeys(filter(None, bases)):
        yield ""
        yield from screen.paragraph(f"{screen.styled('About the text:', 'yellow')} {safe(basis)}", "", "  ")


def _setting(extract: Extract) -> str:
    said = f" on {extract.on}" if extract.on else " at any date"
    said += f", as known at {extract.known_at}" if extract.known_at else ""
    return said + (f", using circulars published by {extract.published_by}" if extract.published_by else "")


def extract_text(extract: Extract, screen: Screen = PLAIN) -> str:
    lines: list[str] = []
    caveats = Caveats(screen)
    rulebook = None
    for provision in extract.provisions:
        book = provision.rulebook or next((one.rulebook for one in extract.provisions if one.rulebook), "The record")
        if book != rulebook:
            rulebook = book
            lines += [""] * bool(lines) + [safe_line(f"{book}{_setting(extract)}")]
        lines += ["", *provision_lines(provision, caveats, screen)]
    if not extract.provisions:
        lines.append(f"Nothing on record is in force{_setting(extract)}.")
    if extract.suggestions:
        lines += screen.paragraph(safe_line(f"Did you mean {', '.join(extract.suggestions)}?"), INDENT)
    if extract.notes:
        lines += ["", *caveats.lines("", extract.notes, (), "")]
    lines += source_lines(extract.sources, (provision.text_basis for provision in extract.provisions), screen)
    return "\n".join(lines)
