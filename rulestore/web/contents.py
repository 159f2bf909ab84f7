"""The table of contents of one rulebook on one day."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rulestore import Provision
from rulestore.model import numbers
from rulestore.model.order import parents

SIBLINGS_SHOWN = 120


class Branch(NamedTuple):
    """`below` is empty unless the branch leads to what is being read. A stand-in for `skipped` siblings has none."""

    provision: Provision
    current: bool = False
    closed: bool = False
    below: Sequence[Branch] = ()
    skipped: int = 0


class Contents:
    def __init__(self, provisions: Sequence[Provision]) -> None:
        self.provisions = provisions
        self._places = {numbers.key(provision.number): at for at, provision in enumerate(provisions)}
        self._sections = {above for key in self._places for above in numbers.ancestors(key)}
        self._parents = parents([provision.place for provision in provisions])
        self._children: dict[int | None, list[int]] = {}
        for at, parent in enumerate(self._parents):
            self._children.setdefault(parent, []).append(at)

    def holds(self, number: str) -> bool:
        """Whether anything is in force at or under a number."""
        return (key := numbers.key(number)) in self._places or key in self._sections

    def _path(self, number: str | None) -> list[int]:
        key = numbers.key(number or "")
        at = next((self._places[one] for one in (key, *numbers.ancestors(key)) if one in self._places), None)
        path: list[int] = []
        while at is not None and at not in path:
            path.insert(0, at)
            at = self._parents[at]
        return path

    def above(self, number: str) -> list[Provision]:
        """The sections that lead to a number, outermost first."""
        own = self._places.get(numbers.key(number))
        return [self.provisions[at] for at in self._path(number) if at != own]

    def neighbours(self, shown: Sequence[Provision]) -> tuple[Provision | None, Provision | None]:
        """What is read just before and just after these."""
        places = [self._places[numbers.key(provision.number)] for provision in shown]
        if not places:
            return None, None
        siblings = self._children[self._parents[places[0]]]
        before = siblings[at - 1] if (at := siblings.index(places[0])) else self._parents[places[0]]
        after = max(places) + 1
        return (
            None if before is None else self.provisions[before],
            self.provisions[after] if after < len(self.provisions) else None,
        )

    def tree(self, number: str | None) -> list[Branch]:
        """The top level, opened along the way to `number` and wherever there is little to list."""
        path = self._path(number)
        current = self._places.get(numbers.key(number or ""))

        def branches(parent: int | None) -> list[Branch]:
            siblings = self._children.get(parent, [])
            middle = next((siblings.index(at) for at in path if at in siblings), 0)
            start = max(min(middle - SIBLINGS_SHOWN // 2, len(siblings) - SIBLINGS_SHOWN), 0)
            end = start + SIBLINGS_SHOWN
            found = [Branch(self.provisions[siblings[start - 1]], skipped=start)] if start else []
            for at in siblings[start:end]:
                opened = at in path or (parent is None and not path and len(siblings) < 10)
                below = branches(at) if opened else []
                found.append(Branch(self.provisions[at], at == current, at in self._children and not opened, below))
            later = siblings[end:]
            return found + ([Branch(self.provisions[later[0]], skipped=len(later))] if later else [])

        return branches(None)
