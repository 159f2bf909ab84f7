"""Compare texts by their words, whatever markup and line breaks the format gave them."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

_TOKEN = re.compile(
    r"""(?P<markup>\]\([^()\s]*(?:\([^()\s]*\)[^()\s]*)*\) | \[(?=[^\[\]]*\]\() | <br\s*/?>
          | <(?=\w+://|[\w.]+@) | (?<=[a-z/]{3})>(?!\w) | \\(?=[^\w\s]) | [*_`]+
          | ^[ \t]*+(?:[-+•]|\#{1,6}|>)(?=\s) | ^[ \t]*+\|?(?:[ \t]*+:?-++:?[ \t]*+\|)+(?:[ \t]*+:?-++:?)?[ \t]*+$)
      | (?P<word>(?:(?<![\w)])[-−](?=\d))?\d+(?:[.,:]\d+)*[^\W_]* | [^\W_]+ | [<>≤≥=≠%‰€$£¥±])
      | \S""",
    re.VERBOSE | re.MULTILINE,
)
_LAYOUT = re.compile(
    r"^[ \t]*+\|?(?:[ \t]*+:?-++:?[ \t]*+\|)+(?:[ \t]*+:?-++:?)?[ \t]*+$|^[ \t]*+[-*+•](?=\s)", re.MULTILINE
)
_EMPHASIS = re.compile(r"(?<![\w*\\])(\*{1,3})(?=[^\s*])([^*]+)(?<=\S)\1(?!\*)")
_TYPOGRAPHY = str.maketrans("‘’“”„−\u2010\u2011", '\'\'"""---')
# Beyond this many pairs of items, difflib's time with the square of the length begins to show.
_DIRECT = 250_000

Opcode = tuple[bool, int, int, int, int]


class Token(NamedTuple):
    text: str
    start: int
    end: int
    is_word: bool


def tokens(text: str) -> list[Token]:
    """Words, figures and punctuation, without Markdown's own signs."""
    return [
        Token(found[0].translate(_TYPOGRAPHY), found.start(), found.end(), found.lastgroup == "word")
        for found in _TOKEN.finditer(text)
        if found.lastgroup != "markup"
    ]


def words(text: str) -> list[str]:
    return [found[0].casefold().replace("−", "-") for found in _TOKEN.finditer(text) if found.lastgroup == "word"]


def reads_the_same(first: str, second: str) -> bool:
    """Whether two texts differ at most in wrapping, emphasis, bullets and the shape of quotation marks."""
    return first == second or essence(first) == essence(second)


def essence(text: str) -> str:
    text = _EMPHASIS.sub(r"\2", _LAYOUT.sub("", text))
    text = re.sub(r"\\(?=[^\w\s])", "", text).replace("|", " | ")
    return " ".join(text.translate(_TYPOGRAPHY).split())


def likeness(first: Sequence[Hashable], second: Sequence[Hashable]) -> float:
    """The share of their items that two sequences have in common, from 0 to 1."""
    shared = Counter(first) & Counter(second)
    return 2 * shared.total() / (len(first) + len(second)) if shared else 0.0


def quoted(text: str, limit: int = 70) -> str:
    text = " ".join(text[: 4 * limit].split())
    return f'"{text}"' if len(text) <= limit else f'"{text[:limit].rstrip()}..."'


def aligned(old: Sequence[str], new: Sequence[str]) -> list[Opcode]:
    """Stretches that are equal or not, as (equal, old start, old end, new start, new end)."""
    stretches: list[Opcode] = []
    i = j = 0
    for a, b in [*_common(old, new), (len(old), len(new))]:
        if (a, b) != (i, j):
            stretches.append((False, i, a, j, b))
        if a < len(old):
            joins = bool(stretches) and stretches[-1][0]
            first, second = (stretches[-1][1], stretches.pop()[3]) if joins else (a, b)
            stretches.append((True, first, a + 1, second, b + 1))
        i, j = a + 1, b + 1
    return stretches


def _common(old: Sequence[str], new: Sequence[str], depth: int = 0) -> Iterator[tuple[int, int]]:
    head = 0
    while head < min(len(old), len(new)) and old[head] == new[head]:
        head += 1
    tail = 0
    while tail < min(len(old), len(new)) - head and old[-1 - tail] == new[-1 - tail]:
        tail += 1
    yield from ((at, at) for at in range(head))
    left, right = old[head : len(old) - tail], new[head : len(new) - tail]
    if len(left) * len(right) <= _DIRECT:
        for a, b, size in SequenceMatcher(None, left, right, autojunk=False).get_matching_blocks():
            yield from ((head + a + at, head + b + at) for at in range(size))
    elif depth < 8 and (anchors := _anchors(left, right)):
        i = j = 0
        for a, b in [*anchors, (len(left), len(right))]:
            yield from ((head + i + x, head + j + y) for x, y in _common(left[i:a], right[j:b], depth + 1))
            if a < len(left):
                yield head + a, head + b
            i, j = a + 1, b + 1
    yield from ((len(old) - at, len(new) - at) for at in range(tail, 0, -1))


def _anchors(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int]]:
    """Items that each side has once, as far as they come in the same order."""
    counts = Counter(old), Counter(new)
    places = {item: at for at, item in enumerate(new)}
    pairs = [(at, places[item]) for at, item in enumerate(old) if counts[0][item] == counts[1][item] == 1]
    return [pairs[at] for at in longest_ascent([place for _, place in pairs])]


def longest_ascent(values: Sequence[int]) -> list[int]:
    """The indexes of a longest rising subsequence."""
    ends: list[int] = []
    previous: list[int | None] = []
    for at, value in enumerate(values):
        length = bisect_left(ends, value, key=values.__getitem__)
        previous.append(ends[length - 1] if length else None)
        ends[length : length + 1] = [at]
    path = []
    step = ends[-1] if ends else None
    while step is not None:
        path.append(step)
        step = previous[step]
    return path[::-1]
