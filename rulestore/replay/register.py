"""Which provision holds which number, and how numbers move."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from rulestore.model import numbers
from rulestore.model.amendment import Amendment
from rulestore.replay.life import Life


class Vacancy(NamedTuple):
    """When and how a number was last given up."""

    day: str
    amendment: Amendment
    moved_to: str | None


class Move(NamedTuple):
    """A provision's new number, or None for its end, and the provision whose move carried it along."""

    number: str | None
    root: Life


class Register:
    """The provisions of one rulebook that are in force at the point that replay has reached."""

    def __init__(self) -> None:
        self.holders: dict[str, Life] = {}
        self.vacancies: dict[str, Vacancy] = {}
        # Dicts stand in for sets throughout, because they iterate in the same order on every run.
        self._below: dict[str, dict[Life, None]] = {}
        self._adopted: dict[Life, dict[Life, None]] = {}
        self._followers: dict[Life, dict[Life, None]] = {}

    def occupy(self, life: Life) -> None:
        self.holders[life.key] = life
        for above in numbers.ancestors(life.key):
            self._below.setdefault(above, {})[life] = None

    def vacate(self, life: Life, vacancy: Vacancy) -> None:
        del self.holders[life.key]
        self.vacancies[life.key] = vacancy
        for above in numbers.ancestors(life.key):
            del self._below[above][life]

    def above(self, life: Life) -> Life | None:
        if life.parent or life.top_level:
            return life.parent
        return next((self.holders[key] for key in numbers.ancestors(life.key) if key in self.holders), None)

    def adopt(self, life: Life, parent: Life | None, top_level: bool) -> None:
        life.parent, life.top_level = parent, top_level
        if parent:
            self._adopted.setdefault(parent, {})[life] = None

    def in_a_loop(self, life: Life) -> bool:
        seen = set()
        above: Life | None = life
        while above and above not in seen:
            seen.add(above)
            above = self.above(above)
        return above is not None

    def _children(self, life: Life) -> Iterator[Life]:
        for child in (*self._below.get(life.key, ()), *self._adopted.get(life, ())):
            if child.alive and self.above(child) is life:
                yield child

    def carry(self, wanted: Mapping[Life, str | None], staying: Collection[Life]) -> dict[Life, Move]:
        """The wanted moves, and those of everything under them. A child whose number stays is listed with it."""
        moves = {life: Move(number, life) for life, number in wanted.items()}
        waiting = list(moves)
        while waiting:
            parent = waiting.pop()
            number, root = moves[parent]
            for child in self._children(parent):
                if child in moves or child in staying:
                    continue
                if number is None or numbers.is_under(child.key, parent.key):
                    moves[child] = Move(number and numbers.carried(child.number, parent.number, number), root)
                    waiting.append(child)
                else:
                    moves[child] = Move(child.number, root)
        return moves

    def follow(self, life: Life, day: str, leader: Life | None, number: str | None, rank: str) -> None:
        life.after = leader
        life.orders = [*(order for order in life.orders if order[0] < day), (day, number, rank)]
        if leader:
            self._followers.setdefault(leader, {})[life] = None

    def keep_places(self, moved: Mapping[Life, tuple[str, str | None]], day: str) -> None:
        """Keep each `after` meaningful. `moved` gives each moved provision's old number and old parent's key."""

        def beside(life: Life, other: Life) -> bool:
            return other.alive and other.parent_key() == life.parent_key()

        def old_number(life: Life) -> str:
            return moved[life][0] if life in moved else life.number

        followers = {life: None for leader in moved for life in self._followers.get(leader, ())}
        places: dict[Life, tuple[Life | None, str | None, str]] = {}
        for life in (*followers, *moved):
            if not life.alive or not life.orders or life.orders[-1][1] is None:
                continue
            leader, (_, number, rank) = life.after, life.orders[-1]
            if leader and beside(life, leader):
                places[life] = (leader, leader.number, rank)
            elif life in moved and moved[life][1] != life.parent_key():
                places[life] = (None, "" if number == "" else None, rank)
            elif leader:
                # Its leader has gone, so it takes the leader's place.
                gone = set()
                while leader and not beside(life, leader) and leader not in gone:
                    gone.add(leader)
                    _, number, rank = leader.orders[-1] if leader.orders else (day, None, rank)
                    number = old_number(leader) if number is None else number
                    leader = leader.after
                places[life] = (leader, leader.number if leader else number, rank)
        for life, place in places.items():
            if (life.after, *life.orders[-1][1:]) != place:
                self.follow(life, day, *place)
