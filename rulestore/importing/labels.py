"""The ways in which rulebooks number their headings, and how a redline says that it leaves text out."""

import re
from dataclasses import dataclass

ANNEXES = ("annex", "appendix", "schedule", "exhibit", "attachment", "anhang", "anlage", "annexe")
DIVISIONS = (
    *("book", "title", "part", "subpart", "chapter", "subchapter", "division", "section", "subsection"),
    *("buch", "teil", "titel", "kapitel", "abschnitt", "unterabschnitt", "titre", "partie", "chapitre"),
)
ARTICLES = ("article", "artikel", "rule", "regulation", "clause", "paragraph", "§")

ELISION = re.compile(r"\\?\[ ?(?:…|\.(?: ?\.){0,4}) ?\\?\]|\( ?(?:…|\.\.\.) ?\)|…+|(?<![\w.])\.(?: ?\.){2}(?![\w.])")

_SHORT = {"art": "article", "sec": "section", "ch": "chapter", "reg": "regulation", "app": "appendix"}
_WORDS = "|".join(sorted({*ANNEXES, *DIVISIONS, *ARTICLES, *_SHORT} - {"§"}, key=lambda word: (-len(word), word)))
_SPELLED = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
_PART = r"\d{1,4}(?:bis|ter|quater|[a-z]{1,2}|[A-Z])?"
_ROMAN = r"(?=[IVXLC])C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})"
_MARKER = r"(?:\[\^[^\]\s]+\]|[⁰¹²³⁴-⁹]+⁾?|<sup>[^<]{1,40}</sup>|\^\w{1,3}\^|\[\d{1,3}\]|\\?[*†‡]{1,3}(?=\s|$))"
_LABEL = re.compile(
    rf"""(?P<number>
        (?:(?P<word>(?i:{_WORDS}))(?:\.\s*|\s+)|(?P<sign>§)\s*)
            (?P<value>(?:{_PART}|{_ROMAN}[a-z]?|[A-Z]\d{{0,2}}|(?i:{"|".join(_SPELLED)}))(?:[.-]{_PART})*
                (?:\ (?:bis|ter|quater)\b)?)
      | (?P<ordinal>\d{{1,2}}|{_ROMAN})\.\ (?P<noun>Teil|Abschnitt|Kapitel|Titel)
      | (?P<bare>(?:{_PART}|{_ROMAN}|[A-Z]\d{{0,2}})(?:\.{_PART})+ | {_PART} | (?:{_ROMAN}|[A-Z])(?=\.))
      | (?P<sole>(?i:{"|".join(ANNEXES)}))(?=\s*(?:$|[:–—]\s*\S))
    )(?P<points>(?:\([0-9a-z]{{1,4}}\))*)(?P<early>{_MARKER}*)[.:)]?(?P<late>{_MARKER}*)(?:\s*[–—]\s*|\s+-\s+|\s+:\s+|\s+|$)""",
    re.VERBOSE,
)
_BOLD = re.compile(r"(\*\*|__)(.+?)\1", re.DOTALL)
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}

Position = tuple[tuple[int, str], ...]


@dataclass(frozen=True, slots=True)
class Label:
    """The number at the start of a heading."""

    # As written, without a final stop or footnote marker.
    number: str
    # "article" for both "Art. 7" and "ARTICLE 7"; empty for a bare number.
    word: str
    # The number without its word: "7a", "B", "2.6.7".
    value: str
    rest: str
    markers: str = ""

    @property
    def position(self) -> Position:
        """Each part as a count and a suffix, so that two numbers of one style can be compared."""
        return tuple(_count(part, self.word in ANNEXES) for part in re.split(r"[.-]", self.value))

    @property
    def style(self) -> str:
        """Numbers of one style run in one sequence."""
        if self.word or self.value[0].isdigit():
            return self.word
        return "roman" if re.fullmatch(_ROMAN, self.value.split(".")[0]) and self.value[0] in "IVX" else "letter"


def read_label(text: str) -> Label | None:
    text = text.strip()
    if bold := _BOLD.match(text):
        text = bold[2] + text[bold.end() :]
    found = _LABEL.match(re.sub(r"^(\d+)\\\.", r"\1.", text[:200]).ljust(min(len(text), 200)))
    if not found or not found["number"]:
        return None
    rest = re.sub(r"^(\d+)\\\.", r"\1.", text)[found.end() :].strip()
    word = (found["word"] or found["sign"] or found["noun"] or found["sole"] or "").lower()
    value = found["value"] or found["ordinal"] or found["bare"] or "1"
    return Label(
        " ".join(found["number"].split()) + found["points"],
        _SHORT.get(word, word),
        value,
        rest,
        found["early"] + found["late"],
    )


def follows(position: Position, previous: Position) -> bool:
    """Whether a number can come directly after another: its first child, or the next at some depth."""
    shared = 0
    while shared < min(len(position), len(previous)) and position[shared] == previous[shared]:
        shared += 1
    if shared == len(position) or any(count > 1 for count, _ in position[shared + 1 :]):
        return False
    if len(position) > shared + 2 and not position[shared + 1][0]:
        return False
    if shared == len(previous):
        return position[shared][0] <= 1
    return position[shared] > previous[shared] and position[shared][0] - previous[shared][0] <= 1


def is_title(text: str) -> bool:
    """Whether words read as a heading rather than as a sentence."""
    words = text.split(maxsplit=30)
    if not words or len(words) > 25 or ELISION.search(text) or text[0].islower() or text.startswith(("- ", "|")):
        return False
    if re.search(r"[;,]$|(?<!etc)\.[\"”)]?$", text.rstrip("*")):
        return False
    if re.search(r"\b(must|may|will)\b", text) and (len(words) > 12 or text.endswith(":")):
        return False
    return not re.search(r"\b(shall|means)\b|\b(is|are|applies)\b.*:$|[;,] (and|or)$", text)


def _count(part: str, lettered: bool) -> tuple[int, str]:
    if digits := re.match(r"(\d+) ?(.*)", part):
        return int(digits[1]), digits[2]
    if part.lower() in _SPELLED:
        return _SPELLED.index(part.lower()) + 1, ""
    roman = re.fullmatch(r"([IVXLC]+)([a-z]?)", part)
    if roman and (len(roman[1]) > 1 or (part[0] in "IVX" and not (lettered and part[0] == "X"))):
        values = [_ROMAN_VALUES[sign] for sign in roman[1]]
        pairs = zip(values, [*values[1:], 0], strict=True)
        return sum(-value if value < following else value for value, following in pairs), roman[2]
    return ord(part[0].upper()) - ord("A") + 1, part[1:]
