"""The id and dates that a document states about itself. They are offered, and never applied."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from rulestore.importing.readers.blocks import Block

_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_MONTH = "|".join([*_MONTHS, *(month[:3] for month in _MONTHS)])
# 01/02/2024 is left out, since it can mean two days.
_DATE = rf"""(?:(?P<y1>\d{{4}})-(?P<m1>\d\d)-(?P<d1>\d\d) | (?P<d2>\d\d?)\.(?P<m2>\d\d?)\.(?P<y2>\d{{4}})
    | (?P<d3>\d\d?)(?:st|nd|rd|th)?\.?[\ -](?P<m3>{_MONTH})\.?,?[\ -](?P<y3>\d{{4}})
    | (?P<m4>{_MONTH})\.?\ (?P<d4>\d\d?)(?:st|nd|rd|th)?,?\ (?P<y4>\d{{4}}))\b"""
_SOURCES = {
    "id": r"""\b(?:circular|notice|bulletin|amendment|rundschreiben|proposal(?=\ number)|version)
        (?:\ (?:no\.?|nr\.?|number))?:?\ (?P<id>[A-Z]{0,5}-?\d+(?:[/.-]\d+)+)\b""",
    "published": rf"(?:^|\|\ )(?:date|dated|published(?:\ on)?|publication\ date|date\ of\ issue|issued(?:\ on)?)"
    rf":?[\ |]+(?:[^\W\d]+,\ )?{_DATE}",
    "effective": rf"""\b(?:as\ of|as\ from|with\ effect\ from|effective(?:\ date|\ on|\ from)?|implementation\ date
        |(?:takes?\ effect|(?:comes?|enters?)\ into\ (?:force|effect))\ (?:on|from))
        [:,]?[\ |]+(?:[a-z]+day,\ )?{_DATE}""",
}
_PATTERNS = {name: re.compile(source, re.IGNORECASE | re.VERBOSE | re.MULTILINE) for name, source in _SOURCES.items()}
_OPENING = 40


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A value for `id`, `published` or `effective`, with the words that state it."""

    field: str
    value: str
    quote: str
    place: str

    def __str__(self) -> str:
        return f'--{self.field} {self.value} ({self.place}: "{self.quote}")'


def suggest(blocks: Sequence[Block]) -> list[Suggestion]:
    """Only the opening is searched: further on, dates and numbers are those of the rules and of other circulars."""
    found: dict[str, Suggestion] = {}
    for block in blocks[:_OPENING]:
        text = re.sub(r"[*_]", "", block.text[:2000])
        for name, pattern in _PATTERNS.items():
            if name in found or (block.kind == "table" and text.count("\n") > 8) or not (hit := pattern.search(text)):
                continue
            # A table of revisions gives the dates of earlier changes.
            if block.kind == "table" and name == "effective" and "date" not in hit[0].lower():
                continue
            if value := hit["id"] if name == "id" else _day(hit):
                found[name] = Suggestion(name, value, " ".join(hit[0].replace("|", "").split()), block.place)
    return [found[name] for name in _PATTERNS if name in found]


def _day(found: re.Match[str]) -> str | None:
    parts = {name[0]: text for name, text in found.groupdict().items() if text}
    month = parts["m"].lower()
    count = int(month) if month.isdigit() else [each[:3] for each in _MONTHS].index(month[:3]) + 1
    try:
        return date(int(parts["y"]), count, int(parts["d"])).isoformat()
    except ValueError:
        return None
