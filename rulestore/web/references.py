"""Finding the references to other provisions in a passage.

A link to the wrong rule is worse than none, so what may be an amount or another document's section is left alone.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from rulestore.model import numbers

_BRACKETS = r"(?: ?\((?:\d{1,3}[a-z]?|[a-z]|[ivx]{1,5})\))*"
_CANDIDATE = re.compile(
    rf"(?<![\w./-])(?:"
    rf"(?P<named>(?:Annex|Appendix|Schedule|Article|Art\.|Part|Chapter|Rule|§) ?(?:[A-Z]{{1,4}}|\d+[a-z]?)(?:\.\d+)*"
    rf"{_BRACKETS})|(?P<plain>(?:\d+|[A-Z](?=\.\d))(?:\.\d+)*{_BRACKETS})|(?<=[Pp]aragraph )(?P<own>\(\w{{1,4}}\))"
    rf")(?![\w%/]|[.,:-]\d)"
)
_KIND = r"(?:(?:sub-?)?(?:section|paragraph|part|clause)s?|chapters?|articles?|rules?|§)"
_NAMED = re.compile(rf"(?<!\w){_KIND} ?$", re.I)
_POINTED_AT = re.compile(r"(?:\b(?:see|under|in|per|cf\.|pursuant to|subject to|according to) |\()$", re.I)
_LISTED = re.compile(r",? (?:and|or|to|through) |, ")
_AN_AMOUNT = re.compile(r" ?(?:%|(?:per ?cent\w*|points?|ticks?|\w*(?:day|week|month|year|hour)s?|times|[A-Z]{3})\b)")
_A_VERSION = re.compile(r"\b(?:version|ver\.|release|v\.?) ?$", re.I)
# "Clearing Conditions, Chapter II, 3.2.3", "RFC 5280, Section 4.1" and "2.2(2) of the Trading Conditions".
_DOCUMENT = r"Conditions|Regulations?|Rules|Guidelines|Act|Directive|Specifications|Requirements|Policy|Agreement"
_AFTER_A_DOCUMENT = re.compile(
    rf"(?:\b[A-Z]{{2,}}[ -]?\d[\w.:-]*|\b(?:Chapter|Part|Title) [IVX\d]+|[A-Z]\w+ (?:{_DOCUMENT}))[\])]?,? \(?"
    rf"(?i:{_KIND} )?$"
)
_BEFORE_A_DOCUMENT = re.compile(
    rf"(?:(?:,? (?:and|or|to) |, )[\d.]+{_BRACKETS})*"
    r"(?:,? (?:of|in) (?:the |its |their )?\[?[A-Z]|, [A-Z]{2,} (?:[A-Z]+ )?\d)"
)
_AFTER_A_NAME = re.compile(rf"\w [A-Z][a-z]+, (?i:{_KIND}) $")
_CONTEXT = 60


def _longest(number: str, holds: Callable[[str], bool]) -> str | None:
    """The number, or else what is left of it without paragraphs that the record does not hold apart."""
    while not holds(number):
        if not number.endswith(")") or not (number := number[: number.rindex("(")].rstrip()):
            return None
    return number


def references(text: str, within: str, holds: Callable[[str], bool]) -> Iterator[tuple[int, int, str]]:
    """The start, end and number of each reference in a passage of the provision `within`."""
    last_end, last_linked, last_foreign = 0, False, False
    for found in _CANDIDATE.finditer(text):
        start, end = found.span()
        before, after = text[max(start - _CONTEXT, 0) : start], text[end : end + _CONTEXT]
        listed = bool(last_end and _LISTED.fullmatch(text, last_end, start))
        foreign = (listed and last_foreign) or bool(_AFTER_A_DOCUMENT.search(before) or _BEFORE_A_DOCUMENT.match(after))
        foreign = foreign or (not last_linked and bool(_AFTER_A_NAME.search(before)))
        number, length = None, len(found[0])
        if found["own"]:
            section = (numbers.parent_of(within) if within.endswith(")") else within) or ""
            number = section + found[0] if holds(section + found[0]) else None
        elif found["named"]:
            bare = re.sub(r"^(?:Article|Art\.|Chapter|Rule|§|(?:Annex|Appendix|Schedule)(?= \w+\.)) ?", "", found[0])
            number = _longest(found[0], holds) or (bare if holds(bare) else None)
            length = length if number in (None, bare) else len(number or "")
        else:
            levels, named = len(numbers.segments(found[0])), bool(_NAMED.search(before))
            cued = (listed and last_linked) or bool(_POINTED_AT.search(before))
            # A cell that holds only "1.2.3" is as likely to be a version.
            evident = levels > 2 and found[0] != text.strip() and not _A_VERSION.search(before)
            if named or evident or (levels == 2 and (found[0].endswith(")") or cued and not _AN_AMOUNT.match(after))):
                number = _longest(found[0], holds)
                length = len(number or "")
        if number and not foreign:
            yield start, start + length, number
        last_end, last_linked, last_foreign = end, bool(number), foreign
