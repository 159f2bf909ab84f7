"""Decide which section of a new version is which section of the old."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache

from rulestore.importing.outline import Section
from rulestore.importing.wording import essence, likeness, words
from rulestore.model import numbers

# A phrase or title that more sections than this have says nothing about which is which.
_RARE = 6
_FILLERS = frozenset(["a", "an", "and", "for", "in", "of", "on", "or", "the", "to"])
_VACANT = re.compile(
    r"\W*(reserved|deleted|repealed|omitted|(intentionally )?left blank|weggefallen|aufgehoben)\W*", re.I
)


def match(old: Sequence[Section], new: Sequence[Section]) -> dict[int, int]:
    """For each new section that continues an old one, the index of that one."""
    return _Matching(old, new).pairs


class _Matching:
    def __init__(self, old: Sequence[Section], new: Sequence[Section]) -> None:
        self._old, self._new = old, new
        self.pairs: dict[int, int] = {}
        self._used: set[int] = set()
        self._old_at = {section.key: at for at, section in enumerate(old)}
        self._new_at = {section.key: at for at, section in enumerate(new)}
        self._essence = cache(essence)
        self._phrases = cache(_phrases)
        self._title = cache(lambda title: tuple(word for word in words(title) if word not in _FILLERS))
        self._by(lambda section: (section.key, section.title, section.text) if section.text else None)
        self._by(lambda section: (section.key, *self._content(section)) if section.text else None)
        self._by(lambda section: self._content(section) if section.text else None)
        # A heading that stays is the same provision, even if its text has moved under another.
        titles = [Counter(self._title(section.title) for section in side) for side in (old, new)]
        self._by(self._heading, lambda _, at: all(each[self._title(new[at].title)] == 1 for each in titles))
        self._by_likeness()
        self._by_children()
        self._by_place()

    def _content(self, section: Section) -> tuple[Hashable, ...]:
        return self._title(section.title), self._essence(section.text)

    def _pair(self, new: int, old: int) -> None:
        if new not in self.pairs and old not in self._used:
            self.pairs[new] = old
            self._used.add(old)

    def _left(self) -> tuple[list[int], list[int]]:
        return (
            [at for at in range(len(self._old)) if at not in self._used],
            [at for at in range(len(self._new)) if at not in self.pairs],
        )

    def _heading(self, section: Section) -> Hashable:
        return (section.key, self._title(section.title)) if section.title else None

    def _by(self, key: Callable[[Section], Hashable], allowed: Callable[[int, int], bool] | None = None) -> None:
        """Pair the sections that alone have a key on each side."""
        groups: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
        left = self._left()
        for side, (sections, waiting) in enumerate(zip((self._old, self._new), left, strict=True)):
            for at in waiting:
                if (value := key(sections[at])) is not None:
                    groups[value][side].append(at)
        for olds, news in groups.values():
            if len(olds) == len(news) == 1 and (allowed is None or allowed(olds[0], news[0])):
                self._pair(news[0], olds[0])

    def _by_likeness(self) -> None:
        scored = [(score, new, old) for new, old in self._candidates() if (score := self._score(old, new))]
        for _, new, old in sorted(scored, key=lambda each: (-each[0], each[1], each[2])):
            self._pair(new, old)

    def _candidates(self) -> Iterator[tuple[int, int]]:
        """Pairs with the same number, or a rare title or phrase in common. Comparing all with all would not scale."""
        olds, news = self._left()
        index: dict[Hashable, list[int]] = defaultdict(list)
        for at in olds if news else ():
            for feature in (*self._phrases(self._old[at].text), ("", self._title(self._old[at].title))):
                index[feature].append(at)
        for at in news if olds else ():
            section = self._new[at]
            held = (index.get(phrase, ()) for phrase in self._phrases(section.text))
            votes = Counter(old for holders in held if len(holders) <= _RARE for old in holders)
            found = set(sorted(votes, key=lambda old: (-votes[old], old))[:_RARE])
            if len(namesakes := index.get(("", self._title(section.title)), [])) <= _RARE:
                found.update(namesakes)
            if section.key in self._old_at and self._old_at[section.key] not in self._used:
                found.add(self._old_at[section.key])
            yield from ((at, old) for old in found)

    def _score(self, old_at: int, new_at: int) -> float:
        old, new = self._old[old_at], self._new[new_at]
        first, second = self._phrases(old.text), self._phrases(new.text)
        if not (shared := len(first & second)):
            return 0
        text = 2 * shared / (len(first) + len(second))
        title = likeness(self._title(old.title), self._title(new.title))
        titled = bool(old.title and new.title)
        if old.key == new.key:
            enough = text >= 0.4 or title >= 0.6 or (not titled and text >= 0.25)
            # A section that has grown a lot still holds its old words.
            enough = enough or (shared >= 0.7 * len(first) and shared > 4)
        elif title >= 0.6:
            enough = text >= (0.1 if title == 1 else 0.3)
        else:
            enough = text >= (0.7 if titled else 0.5) and shared > (7 if titled else 2)
        return text + 0.6 * title + 0.15 * (old.key == new.key) if enough else 0

    def _by_children(self) -> None:
        """A heading with little text of its own is known by the sections under it."""
        votes: dict[int, Counter[int]] = defaultdict(Counter)
        children = Counter(_parent(section, self._old_at) for section in self._old)
        for at in reversed(range(len(self._new))):
            if at not in self.pairs:
                for old, count in votes[at].most_common(1):
                    if count * 2 > children[old] or self._title(self._old[old].title) == self._title(
                        self._new[at].title
                    ):
                        self._pair(at, old)
            above = _parent(self._new[at], self._new_at)
            former = _parent(self._old[self.pairs[at]], self._old_at) if at in self.pairs else None
            if above is not None and former is not None:
                votes[above][former] += 1

    def _by_place(self) -> None:
        """What is left goes by its title under the same parent, then by its title alone, then by its number."""
        siblings: dict[Hashable, list[int]] = defaultdict(list)
        for at in reversed(self._left()[0]):
            section = self._old[at]
            siblings[_parent(section, self._old_at), self._title(section.title) or self._essence(section.text)].append(
                at
            )
        for at in self._left()[1]:
            section = self._new[at]
            above = _parent(section, self._new_at)
            name = self._title(section.title) or self._essence(section.text)
            found = siblings.get((self.pairs.get(above, -1) if above is not None else None, name), [])
            if len(found) == 1 and (section.key == self._old[found[0]].key or not self._keeps_number(found[0])):
                self._pair(at, found[0])
        self._by(self._heading)
        common = Counter(self._title(section.title) for section in self._old)
        self._by(lambda s: self._title(s.title) or None, lambda old, _: common[self._title(self._old[old].title)] == 1)
        for at in self._left()[1]:
            old = self._same_place(self._new[at])
            if old is not None and _same_subject(self._old[old], self._new[at]):
                self._pair(at, old)

    def _keeps_number(self, old: int) -> bool:
        at = self._new_at.get(self._old[old].key)
        return at is not None and at not in self.pairs and self._new[at].title == self._old[old].title

    def _same_place(self, section: Section) -> int | None:
        """The old section with this number, allowing for a parent that was renumbered."""
        above = _parent(section, self._new_at)
        if above is not None and above in self.pairs and numbers.is_under(section.key, self._new[above].key):
            former = numbers.carried(section.number, self._new[above].number, self._old[self.pairs[above]].number)
            return self._old_at.get(numbers.key(former))
        return self._old_at.get(section.key)


def _same_subject(old: Section, new: Section) -> bool:
    """For two sections under one number that share little text: whether the title still says the same."""
    if not (old.title and new.title) or (_VACANT.fullmatch(old.title) and _VACANT.fullmatch(new.title)):
        return True
    first, second = (
        {word[:5].rstrip("s") for word in words(each.title) if word not in _FILLERS} for each in (old, new)
    )
    alike = likeness(list(first), list(second))
    if min(len(old.text), len(new.text)) > 500:
        return alike >= 0.75
    if first <= second or second <= first or alike > 0.5:
        return True
    return not old.text and not new.text and bool(first & second)


def _parent(section: Section, index: dict[str, int]) -> int | None:
    return index.get(numbers.key(section.parent)) if section.parent else None


def _phrases(text: str) -> frozenset[tuple[str, str]]:
    found = words(text)
    return frozenset(zip(found, [*found[1:], ""], strict=False))
