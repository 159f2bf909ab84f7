"""Applying the changes of one rulebook in order."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from rulestore.model import numbers
from rulestore.model import version as v
from rulestore.model.amendment import Amendment, Change
from rulestore.model.dates import DAWN, DUSK, shift
from rulestore.replay import attestation, ties
from rulestore.replay.content import Path, Schemas, amended, claims, first_content
from rulestore.replay.faults import Fault, why_missing, why_taken
from rulestore.replay.life import Life, State
from rulestore.replay.register import Register, Vacancy
from rulestore.replay.schedule import ATTESTING, EXPIRING, Moment, Schedule, Step

Targets = list[tuple[Change, Life]]


class Outcome(NamedTuple):
    rulebook: str
    lives: list[Life]
    faults: list[Fault]

    @property
    def versions(self) -> list[tuple[v.Version, State]]:
        """Made when asked for, since a replay that is only compared with another needs none."""
        return [version for life in self.lives for version in life.versions(self.rulebook)]


def replay(rulebook: str, amendments: Mapping[Amendment, Sequence[Change]], schemas: Schemas) -> Outcome:
    """Every version that these changes produce. A change that cannot apply is reported, and replay goes on.

    The changes may be any subset of a rulebook's that is closed under `Change.mentions`.
    """
    run = _Replay(amendments, schemas)
    for step in run.schedule:
        run.take(step)
    run.settle_ties()
    return Outcome(rulebook, run.lives, run.faults)


def _ignore(detail: str, path: Path) -> None:
    """An edit made again over other wording does what it still can."""


class _Replay:
    def __init__(self, amendments: Mapping[Amendment, Sequence[Change]], schemas: Schemas) -> None:
        self.amendments = amendments
        self.schemas = schemas
        self.schedule = Schedule(amendments)
        self.register = Register()
        self.lives: list[Life] = []
        self.faults: list[Fault] = []
        self.ties: dict[Moment, ties.Ties] = {}
        self.bound: dict[tuple[int, int], Life | None] = {}

    def complain(self, step: Step, change: Change, life: Life | None, detail: str, path: Path = ()) -> None:
        fault = Fault(step.amendment, change, detail, path)
        self.faults.append(fault)
        if life:
            fault.cast_doubt(life, step.moment.day)

    def take(self, step: Step) -> None:
        if step.moment.phase == ATTESTING:
            self.attest(step)
        elif step.moment.phase == EXPIRING:
            self.expire(step)
        else:
            self.change(step)

    def target(self, step: Step, change: Change) -> Life | None:
        life = self.bound.get((step.amendment.entry, change.position)) or self.register.holders.get(change.key)
        return life if life and life.alive else None

    def bind(self, step: Step, leaving: Mapping[Life, object]) -> None:
        """Fix whom the amendment's later changes mean, before this step gives their numbers to others."""
        amendment = step.amendment
        for change in self.amendments[amendment]:
            if change.kind != "add" and change.day(amendment) > step.moment.day:
                holder = self.register.holders.get(change.key)
                if step.moment.day == amendment.effective or holder in leaving:
                    self.bound.setdefault((amendment.entry, change.position), holder)

    def be_born(self, step: Step, change: Change) -> Life:
        life = Life(step.amendment, change, first_content(change.given, step.amendment.text_basis, self.schemas))
        self.lives.append(life)
        self.register.occupy(life)
        return life

    def attest(self, step: Step) -> None:
        day, amendment = shift(step.moment.day, -1), step.amendment
        born = []
        for change in step.changes:
            if life := self.target(step, change):
                complain = partial(self.complain, step, change, life)
                attestation.compare(life, day, amendment, change, self.schemas, complain)
            else:
                born.append((change, life := self.be_born(step, change)))
            life.mentions.append((day, amendment, change))
        self.place(step, born, DAWN)
        for change, life in born:
            if vacancy := self.register.vacancies.get(life.key):
                attestation.doubt_since(life, vacancy, day, amendment)
                marks = {"last_known": shift(vacancy.day, -1), "attested": day}
                life.note_state(vacancy.day, v.GAP, amendment, change, marks)
            else:
                attestation.doubt_before(life, day, amendment)
                life.note_state(DAWN, v.ATTEST, amendment, change)

    def expire(self, step: Step) -> None:
        life, change = step.expiring, step.changes[0]
        if life is None or not life.alive:
            return
        if change.kind == "add":
            for ended in self.move(step, [(change, life)], {life: None}):
                ended.note_state(step.moment.day, v.LAPSE, step.amendment, change)
            return
        before = life.content
        life.revert(change)
        if not life.content.reads_as(before):
            life.note_state(step.moment.day, v.REVERT, step.amendment, change)

    def change(self, step: Step) -> None:
        day, amendment = step.moment.day, step.amendment
        targets = self.resolve(step)
        wanted = {life: change.given.get("to") for change, life in targets if change.kind != "amend"}
        changed: dict[Life, Change] = {}
        restating: dict[Life, str] = {}
        for change, life in targets:
            if "was" in change.given:
                for claim in claims(life.content, change.given["was"], life.content.table(self.schemas)):
                    if not claim.agrees:
                        self.complain(step, change, life, f"and says that {claim}.", ("was",))
            if change.kind == "amend" and (restated := life.temporary_fields() & change.given.keys()):
                restating[life] = " ".join(sorted(restated))
            if change.kind == "amend" and self.amend(step, change, life):
                changed[life] = change
        changed = self.move(step, targets, wanted) | changed
        added = self.add(step)
        for life, change in self.place(step, [*targets, *added], day).items():
            changed.setdefault(life, change)
        for change, life in (*targets, *added):
            life.mentions.append((day, amendment, change))
            if "until" in change.given:
                self.schedule.expire(step, change, life)
            if change.kind == "amend" and not life.alive:
                self.complain(step, change, None, ", but the same amendment repeals it or the section above it.")
            elif change.kind == "renumber":
                life.content = life.content.noting(change.given, life.content.table(self.schemas))
        for life, change in (changed | {life: change for change, life in added}).items():
            event = v.ADD if change.kind == "add" else v.AMEND if life.alive else v.REPEAL
            marks = {"dated": step.moment.deferred, "until": change.given.get("until"), "restates": restating.get(life)}
            life.note_state(day, event, amendment, change, {name: mark for name, mark in marks.items() if mark})

    def resolve(self, step: Step) -> Targets:
        """The provision that each change names, by its number before the amendment."""
        tie = self.ties.setdefault(step.moment, ties.Ties()) if self.schedule.is_tied(step) else None
        targets = []
        for change in step.changes:
            life = None if change.kind == "add" else self.target(step, change)
            if life:
                targets.append((change, life))
            elif change.kind != "add":
                if self.bound.get((step.amendment.entry, change.position)):
                    self.complain(step, change, None, f", which is repealed before {step.moment.day}.")
                elif self.schedule.defer(step, change):
                    continue
                else:
                    self.complain(step, change, None, why_missing(self.register, self.schedule, step, change))
            if tie:
                tie.use(step.amendment, change, ties.naming(change))
                if life:
                    tie.use(step.amendment, change, ties.editing(life.id, change, life.content.table(self.schemas)))
        return targets

    def amend(self, step: Step, change: Change, life: Life) -> bool:
        before = life.content
        edit = partial(amended, given=change.given, text_basis=step.amendment.text_basis, schemas=self.schemas)
        content = edit(before, complain=partial(self.complain, step, change, life))
        until, differs = change.given.get("until"), not content.reads_as(before)
        prolongs = not life.temporary_fields().isdisjoint(change.given)
        if until and not differs and (end := life.end_unmoved_by(change)):
            advice = "To move that end, correct the amendment that sets it, or make a change from the day after."
            self.complain(step, change, life, f"only to end it on {until}, but it is set to end on {end}. {advice}")
        life.rewrite(content, partial(edit, complain=_ignore), change if until else None)
        # Restating a temporary wording changes how long it holds, so that amendment must be cited.
        return differs or prolongs

    def move(self, step: Step, targets: Targets, wanted: Mapping[Life, str | None]) -> dict[Life, Change]:
        """Renumber and repeal all at once, so that numbers can swap. Returns what moved, and the change behind it."""
        day, amendment, register = step.moment.day, step.amendment, self.register
        moves = register.carry(wanted, [life for change, life in targets if "parent" in change.given]) if wanted else {}
        if step.moment.phase != EXPIRING and not step.moment.deferred:
            self.bind(step, moves)
        if not moves:
            return {}
        causes = {life: change for change, life in targets if change.kind != "amend"}
        before = {life: (life.number, life.parent_key()) for life in moves}
        for life, (number, root) in moves.items():
            if step.moment in self.ties:
                keys = (life.key, numbers.key(number or life.number))
                self.ties[step.moment].use(amendment, causes[root], ties.moving(*keys))
            if life is not root and step.moment.phase != EXPIRING:
                life.mentions.append((day, amendment, causes[root]._replace(given={})))
            register.vacate(life, Vacancy(day, amendment, number))
        for life, (number, root) in moves.items():
            if number and numbers.key(number) in register.holders:
                carried = "" if life is root else f"and so {life.number} "
                self.complain(
                    step, causes[root], life, f"{carried}to {number}{why_taken(register.holders[numbers.key(number)])}"
                )
                number = None if life.key in register.holders else life.number
            life.alive = number is not None
            if number:
                life.number, life.key = number, numbers.key(number)
                register.occupy(life)
        register.keep_places(before, day)
        return {life: causes[move.root] for life, move in moves.items()}

    def add(self, step: Step) -> Targets:
        added = []
        for change in step.changes:
            if change.kind == "add" and (holder := self.register.holders.get(change.key)):
                self.complain(step, change, holder, f'{why_taken(holder)} To reword it, use "amend".')
            elif change.kind == "add":
                added.append((change, life := self.be_born(step, change)))
                self.doubt_if_orphaned(step, life)
        return added

    def doubt_if_orphaned(self, step: Step, life: Life) -> None:
        """Whether a section took along a part that was announced but not yet in force, only its circular can say."""
        for key in numbers.ancestors(life.key):
            gone = self.register.vacancies.get(key)
            if gone and gone.amendment.public_from > step.amendment.public_from:
                what = f"renumbered to {gone.moved_to}" if gone.moved_to else "ended"
                reason = (
                    f"After amendment {step.amendment.id} announced this provision, the section above it was {what} "
                    f"by {gone.amendment.id}, on {gone.day}. That may have been meant to take this along."
                )
                life.doubts.append((step.moment.day, DUSK, reason))
                return

    def place(self, step: Step, targets: Targets, day: str) -> dict[Life, Change]:
        """Apply `parent` and `after`, which give numbers as they are once the step is done.

        Returns those with a new parent. A new place among the same siblings is no new version.
        """
        register = self.register
        placed = {}
        for name in ("parent", "after"):
            for change, life in targets:
                if name not in change.given or not life.alive:
                    continue
                number = change.given[name]
                other = register.holders.get(numbers.key(number)) if number else None
                if number and (other is None or other is life):
                    detail = f'with "{name}: {number}", but no other provision has that number on {step.moment.day}.'
                    self.complain(step, change, life, detail, (name,))
                elif name == "parent":
                    if (life.parent, life.top_level) != (other, number == ""):
                        placed[life] = change
                    register.adopt(life, other, number == "")
                else:
                    rank = f"{step.moment.day} {step.moment.published} {step.moment.sequence + 10**9:010}"
                    register.follow(life, day, other, other.number if other else number, rank)
        for change, life in targets:
            if life.parent and life.alive and register.in_a_loop(life):
                self.complain(step, change, life, f"and puts it under {life.parent.number}, which is under it.")
                register.adopt(life, None, True)
        return placed

    def settle_ties(self) -> None:
        """A tied change's other faults may be due to the arbitrary order, so only the tie is reported."""
        clashes = [clash for tie in self.ties.values() for clash in tie.clashes]
        tied = {(amendment.entry, change.position) for clash in clashes for amendment, change in clash}
        self.faults = [fault for fault in self.faults if (fault.amendment.entry, fault.change.position) not in tied]
        for clash in clashes:
            (first, _), (second, change) = sorted(clash, key=lambda party: party[0].entry)
            detail = (
                f"on the same effective and published dates as {first.id}, and their order matters. "
                f'Give {second.id} a "sequence": above {first.sequence} to apply after {first.id}, below to go first.'
            )
            self.faults.append(Fault(second, change, detail))
