"""One provision through time, as replay builds it up."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.amendment import CONTENT_FIELDS, Amendment, Change
from rulestore.model.dates import DUSK, shift
from rulestore.model.figures import encode
from rulestore.replay.content import Content

Edit = Callable[[Content], Content]
_WORDING = frozenset((*CONTENT_FIELDS, "rows"))


@dataclass(slots=True)
class State:
    day: str
    event: str
    amendment: Amendment
    change: Change
    number: str
    parent: str | None
    content: Content
    marks: dict[str, str] | None


class Life:
    """A provision's present standing and all its states so far."""

    def __init__(self, amendment: Amendment, change: Change, content: Content) -> None:
        # The id comes from the change that first puts the provision on record, not from when that was recorded,
        # so it is the same in every store that holds the same amendments.
        birth = (amendment.rulebook, amendment.id, change.kind, change.key, change.given.get("effective", ""))
        self.id = sha256("\n".join(birth).encode()).hexdigest()[:16]
        self.number = change.number
        self.key = change.key
        self.content = content
        self.alive = True
        self.parent: Life | None = None
        self.top_level = False
        self.after: Life | None = None
        self.orders: list[tuple[str, str | None, str]] = []
        self.states: list[State] = []
        self.mentions: list[tuple[str, Amendment, Change]] = []
        self.doubts: list[tuple[str, str, str]] = []
        # While a temporary amend runs, the wording is `base` with every edit since then on top.
        self._base = content
        self._layers: list[tuple[Change | None, Edit]] = []

    def parent_key(self) -> str | None:
        if self.parent or self.top_level:
            return self.parent.key if self.parent else None
        return next(iter(numbers.ancestors(self.key)), None)

    def note_state(
        self, day: str, event: str, amendment: Amendment, change: Change, marks: dict[str, str] | None = None
    ) -> None:
        parent = self.parent.number if self.parent else "" if self.top_level else None
        self.states.append(State(day, event, amendment, change, self.number, parent, self.content, marks))

    def rewrite(self, content: Content, edit: Edit, temporary: Change | None = None) -> None:
        """Take on new wording. `edit` makes the same change again, should a temporary one under it run out."""
        if temporary and not self._layers:
            self._base = self.content
        if temporary or self._layers:
            self._layers.append((temporary, edit))
        self.content = content

    def temporary_fields(self) -> set[str]:
        """The fields that a temporary amend holds at present."""
        return {name for change, _ in self._layers if change for name in change.given if name in _WORDING}

    def end_unmoved_by(self, change: Change) -> str | None:
        """The end of a running temporary change that restating it with another `until` does not move.

        That is the end of a temporary add, or a later end of a temporary amend.
        """
        until, running = change.given["until"], [other.given for other, _ in self._layers if other]
        ends = [
            given["until"]
            for given in running
            if given["until"] > until and _WORDING & given.keys() & change.given.keys()
        ]
        birth = self.mentions[0][2].given
        return birth["until"] if birth.get("until", until) != until else max(ends, default=None)

    def revert(self, temporary: Change) -> None:
        """Take a temporary amend out, and keep every change made since."""
        self._layers = [layer for layer in self._layers if layer[0] is not temporary]
        while self._layers and self._layers[0][0] is None:
            self._base = self._layers.pop(0)[1](self._base)
        self.content = self._base
        for _, edit in self._layers:
            self.content = edit(self.content)

    def backfill(self, edit: Edit) -> None:
        """Carry a part that was never on record into every state so far."""
        self.content, self._base = edit(self.content), edit(self._base)
        for state in self.states:
            state.content = edit(state.content)

    def versions(self, rulebook: str) -> Iterator[tuple[v.Version, State]]:
        doubts = [*self.doubts, *self._unchecked()]
        data: tuple[object, str | None] = (None, None)
        causes: dict[str, None] = {}
        turn = 0
        for at, state in enumerate(self.states):
            ended = state.event in v.ENDINGS
            following = self.states[at + 1].day if at + 1 < len(self.states) else state.day if ended else None
            last_day = DUSK if following is None else shift(following, -1)
            turn = turn + 1 if at and self.states[at - 1].day == state.day else 0
            causes = causes if turn else {}
            if state.event not in v.ATTESTATIONS:
                causes[state.amendment.id] = None
            content = state.content
            if content.data is not data[0]:
                data = (content.data, None if content.data is None else encode(content.data))
            detail = self._detail(state, DUSK if ended else max(last_day, state.day), doubts, list(causes))
            version = v.Version(
                *(rulebook, self.id, state.number, state.day, last_day, turn, state.event, state.amendment.id),
                *(encode(detail) if detail else None, content.title, content.text, content.schema, data[1]),
            )
            yield version, state

    def _detail(self, state: State, end: str, doubts: list[tuple[str, str, str]], causes: list[str]) -> dict[str, Any]:
        content = state.content
        detail: dict[str, Any] = dict(state.marks) if state.marks else {}
        if content.notes and state.event not in v.ENDINGS:
            detail["notes"] = content.note_texts()
        if state.event in v.ENDINGS and "notes" in state.change.given:
            detail["notes"] = state.change.given["notes"]
        if content.text_basis:
            detail["text_basis"] = content.text_basis
        if content.excerpt:
            detail["excerpt"] = True
        if causes and causes != [state.amendment.id]:
            detail["causes"] = list(dict.fromkeys([*causes, state.amendment.id]))
        if doubts and (overlapping := [doubt for doubt in doubts if doubt[0] <= end and doubt[1] >= state.day]):
            detail["doubts"] = overlapping
        if state.parent is not None:
            detail["parent"] = state.parent
        if self.orders:
            earlier = [order for order in self.orders if order[0] <= state.day] or [(state.day, None, "")]
            orders = [earlier[-1], *(order for order in self.orders if state.day < order[0] <= end)]
            if any(order[1] is not None for order in orders):
                detail["order"] = orders
        return detail

    def _unchecked(self) -> Iterator[tuple[str, str, str]]:
        latest = self.mentions[-1][1]
        if through := latest.checked_through:
            reason = (
                f"The record of this provision is checked only through {through} (amendment {latest.id}). "
                "A later circular may be missing."
            )
            yield shift(through, 1), DUSK, reason
