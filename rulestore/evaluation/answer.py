"""A computed answer, and the working that leads to it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from rulestore.model.amendment import Circular
from rulestore.model.figures import spell
from rulestore.model.provision import Certainty, Provision

_CITED = ("rulebook", "id", "number", "title", "amendment", "attested", "certainty", "valid_from", "valid_until")


@dataclass(frozen=True)
class Answer:
    """A value with its evidence. It is `confirmed` only if everything that it rests on is."""

    question: str
    on: date
    value: Any
    summary: str
    certainty: Certainty
    provisions: tuple[Provision, ...]
    notes: tuple[str, ...]
    steps: tuple[str, ...]
    details: Mapping[str, Any]
    sources: tuple[Circular, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "value": self.value,
            **self.details,
            "certainty": self.certainty,
            "provisions": [{name: getattr(provision, name) for name in _CITED} for provision in self.provisions],
            "notes": list(self.notes),
            "question": self.question,
            "on": self.on,
            "summary": self.summary,
            "steps": list(self.steps),
            "sources": [circular.to_dict() for circular in self.sources],
        }


class Working:
    """The steps, sources and caveats of one answer, gathered while it is computed."""

    def __init__(self) -> None:
        self.steps: list[str] = []
        self._cited: dict[str | None, Provision] = {}
        self._notes: dict[str, None] = {}
        self._doubted = False

    def step(self, text: str) -> None:
        self.steps.append(text)

    def cite(self, provision: Provision) -> None:
        self._cited.setdefault(provision.id, provision)

    def cites(self, provision: Provision) -> bool:
        return provision.id in self._cited

    def note(self, text: str) -> None:
        self._notes[text] = None

    def doubt(self, reason: str) -> None:
        """Make the answer presumed for a reason of its own, whatever its provisions are."""
        self._doubted = True
        self.note(reason)

    @property
    def provisions(self) -> tuple[Provision, ...]:
        return tuple(self._cited.values())

    @property
    def certainty(self) -> Certainty:
        presumed = self._doubted or any(provision.certainty == "presumed" for provision in self._cited.values())
        return "presumed" if presumed else "confirmed"

    @property
    def notes(self) -> tuple[str, ...]:
        """The answer's own notes, then each note of its provisions once, after the numbers that bear it."""
        bearers: dict[str, list[str]] = {}
        for provision in self._cited.values():
            for note in provision.notes:
                bearers.setdefault(note, []).append(provision.number)
        return (*self._notes, *(f"{', '.join(numbers)}: {note}" for note, numbers in bearers.items()))


def listed(items: Iterable[object]) -> str:
    return ", ".join(map(spell, items))


def counted(number: object, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
