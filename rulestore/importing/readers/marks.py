"""Insertions and deletions inside a text, and the two readings that they give."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Literal

from rulestore.errors import InputError
from rulestore.importing.readers.blocks import Side

# "link" is underlining that a link would have anyway.
Mark = Literal["", "ins", "del", "link"]
Span = tuple[str, Mark]

# Unicode sets these code points aside for a program's own use; `without_controls` removes them from all input.
_FENCES = {"ins": "\ufdd0{}\ufdd1", "del": "\ufdd2{}\ufdd3", "": "{}"}
_HIDDEN = {"before": re.compile("\ufdd0[^\ufdd1]*\ufdd1"), "after": re.compile("\ufdd2[^\ufdd3]*\ufdd3")}
_ANY_FENCE = re.compile("[\ufdd0-\ufdd3]")
_CONTROLS = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\u200b\u2060\ufeff\ufdd0-\ufdef\ud800-\udfff\ufffe\uffff]")
_ADDRESS = re.compile(r"\s*(<?(https?://|www\.)\S+|\S+@\S+\.\S+|\[[^\]]*\]\([^)]*\))\s*")
_ONLY_A_MARKER = re.compile(r"[\s#>*_|+•·●○▪-]*(\(?(\d{1,3}[a-z]?|[A-Za-z]|[ivx]{2,4})[.)]|\d+(\.\d+)+\.?|o)?[\s*_|]*")
_TAG = re.compile(
    r"(?P<code>^(?P<fence>```|~~~).*?^(?P=fence)|`[^`\n]+`|\\[<~])"
    r"|<(?P<close>/?)(?P<tag>ins|u|del|s|strike)(?:\s[^<>]*)?>|(?P<tildes>~{2,})",
    re.IGNORECASE | re.MULTILINE | re.DOTALL,
)

STRUCK_OUT = "The document has struck-out text, which was kept between ~~ signs. If it is a redline, use --redline."
ACCEPTED = "The document has tracked changes, which were read as accepted. To check the old wording, use --redline."


def without_controls(text: str) -> str:
    return _CONTROLS.sub("", re.sub(r"\x1b\[[0-9;]*m", "", text) if "\x1b" in text else text)


def marked(spans: Iterable[Span]) -> str:
    """One text that carries the marks of its spans."""
    runs = _runs(spans)
    runs = [(text, "link" if mark == "ins" and _ADDRESS.fullmatch(text) else mark) for text, mark in runs]
    settled = [(text, _link_mark(runs, at) if mark == "link" else mark) for at, (text, mark) in enumerate(runs)]
    return "".join(_FENCES[mark].format(text) for text, mark in _runs(settled))


def fenced(text: str, mark: Mark) -> str:
    """Text whose mark is beyond doubt, even if it is a link."""
    return _FENCES[mark].format(text) if text else ""


def struck_out(spans: Iterable[Span]) -> str:
    """The text of a document that is no redline: underlining is only emphasis, and striking stays visible."""
    runs = _runs((text, mark if mark == "del" else "") for text, mark in spans)
    return "".join(fenced(text, mark) if text.strip() else text for text, mark in runs)


def with_tildes(text: str) -> str:
    return text.replace("\ufdd2", "~~").replace("\ufdd3", "~~")


def unmarked(text: str) -> str:
    """Old and new words together, as they stand on the page."""
    return _ANY_FENCE.sub("", text)


def has_deletion(text: str) -> bool:
    return "\ufdd2" in text


def reading(text: str, side: Side) -> str:
    """One side of a marked text. A bullet or number that has lost all its text goes with it."""
    cut, count = _HIDDEN[side].subn("\0", text)
    cut = unmarked(cut)
    if not count:
        return cut
    cut = re.sub(r"\0(?: *\0)+", lambda found: " \0" if " " in found[0] else "\0", cut)
    cut = re.sub(r" +\0(?= |[.,;:)](?:\s|$)|$)|^\0 +|(?<=\()\0 ", "", cut).replace("\0", "")
    cut = re.sub(r"(?<=\S)  +", " ", cut)
    return "" if _ONLY_A_MARKER.fullmatch(cut) and not _only_renumbered(text) else cut


def cell_reading(text: str, side: Side) -> str:
    return " ".join(unmarked(_HIDDEN[side].sub("", text)).split())


def row_reading(cells: Sequence[str], side: Side) -> list[str]:
    return [cell_reading(cell, side) for cell in cells]


def tagged_lines(source: str, name: str) -> list[str]:
    """The lines of a text with <ins>, <u>, <del>, <s> and ~~, each line carrying its own marks."""
    lines: list[list[tuple[str, str]]] = [[]]
    opened: list[tuple[str, int]] = []
    position = 0

    def take(text: str) -> None:
        tags = {tag for tag, _ in opened}
        inserted, deleted = tags & {"ins", "u"}, tags - {"ins", "u"}
        for count, part in enumerate(text.split("\n")):
            if count:
                lines.append([])
            if part and not (deleted and "ins" in tags):
                lines[-1].append((part, "del" if deleted else min(inserted, default="")))

    for found in _TAG.finditer(source):
        if found["code"] or len(found["tildes"] or "~~") not in (2, 4):
            continue
        take(source[position : found.start()])
        position = found.end()
        tag = (found["tag"] or found["tildes"]).lower()
        waiting = [entry for entry in opened if entry[0] == tag]
        if tag == "~~~~":
            continue
        if waiting and (found["close"] or tag == "~~"):
            opened.remove(waiting[-1])
        elif found["close"]:
            raise InputError(f"{name}:{len(lines)}: </{tag}> closes a mark that was never opened.")
        elif len(opened) > 20:
            break
        else:
            opened.append((tag, len(lines)))
    if opened:
        tag, line = opened[0]
        raise InputError(f"{name}:{line}: the mark {tag if tag == '~~' else f'<{tag}>'} is never closed.")
    take(source[position:])
    return [_tagged_line(line) for line in lines]


def _tagged_line(parts: list[tuple[str, str]]) -> str:
    spans: list[Span] = []
    for at, (text, tag) in enumerate(parts):
        following = parts[at + 1][0] if at + 1 < len(parts) else ""
        if tag == "u":
            spans.append((text, "link" if following.startswith("](") and parts[at - 1][0].endswith("[") else "ins"))
        else:
            spans.append((fenced(text, "ins"), "") if tag == "ins" else (text, "del" if tag else ""))
    return marked(spans)


def _only_renumbered(text: str) -> bool:
    return all(_ONLY_A_MARKER.fullmatch(cell_reading(text, side)) for side in ("before", "after"))


def _runs(spans: Iterable[Span]) -> list[Span]:
    groups = groupby((span for span in spans if span[0]), key=lambda span: span[1])
    return [("".join(text for text, _ in group), mark) for mark, group in groups]


def _link_mark(runs: list[Span], at: int) -> Mark:
    """A link is new only if the words on each side of it are, or if it stands in for a struck-out one."""
    beside = []
    for near in (reversed(runs[max(at - 3, 0) : at]), runs[at + 1 : at + 4]):
        beside += [run for run in near if run[1] != "link" and any(char.isalnum() for char in run[0])][:1]
    replaces = any(mark == "del" and _ADDRESS.fullmatch(text) for text, mark in beside)
    return "ins" if replaces or (beside and all(mark == "ins" for _, mark in beside)) else ""
