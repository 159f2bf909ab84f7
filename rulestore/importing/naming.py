"""Numbers for sections that a document does not number uniquely, and the way back to what it printed."""

import re

PREAMBLE = "Preamble"
# In exported Markdown, these enclose what the record adds to the text.
REMARKS = ("<!-- from the record -->", "<!-- end of the record's part -->")


def within(part: str, number: str) -> str:
    """The number of a section in a part that counts from 1 again."""
    return f"{part} / {number}"


def repeated(number: str, count: int) -> str:
    return f"{number} #{count}"


def unnumbered(title: str) -> str:
    """The name of a section that has only a heading. Stops and brackets would make it look as if it had a parent."""
    words = re.sub(r"\[\^[^\]]*\]|\]\([^)]*\)|[⁰¹²³⁴-⁹]", "", title)
    return " ".join(re.sub(r"[.()\[\]*`\\/#]", " ", words).split())[:100].strip(" :") or "Untitled"


def printed(number: str, title: str) -> str:
    """The number as its document printed it: nothing for a preamble or a heading that had none."""
    own = re.sub(r" #\d+$", "", number.rpartition(" / ")[2])
    return "" if own.casefold() == (unnumbered(title) if title else PREAMBLE).casefold() else own
