"""Appending a batch to the log: all of it with its index, or nothing."""

from __future__ import annotations

import getpass
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from rulestore.errors import AmendmentError, InputError, Problem
from rulestore.files import bundled
from rulestore.files.amendment_file import MAX_NAME, Draft
from rulestore.files.document import Document
from rulestore.files.schema_file import NAME, DataCheck, schema_problems
from rulestore.files.yaml_reader import Path
from rulestore.model.amendment import Amendment, Change
from rulestore.model.dates import next_instant
from rulestore.model.entry import AMENDMENT, CORRECTION, GENESIS, SCHEMA, WITHDRAWAL, Entry, Logged
from rulestore.model.figures import Data, decode, encode, same
from rulestore.query.finding import circular_named
from rulestore.replay.faults import Fault
from rulestore.replay.life import State
from rulestore.storage.database import Database
from rulestore.storage.index import Index
from rulestore.storage.indexer import Indexer
from rulestore.storage.log import OPEN, Log
from rulestore.storage.tables import LogChange, LogEntry, LogSource
from rulestore.storage.transaction import append

MAX_REASON = 10_000


def now() -> datetime:
    return datetime.now(UTC)


def _said(value: str, what: str, limit: int) -> str:
    text = str(value).strip()
    if not text or len(text) > limit or "\0" in text or text != text.encode(errors="replace").decode():
        raise InputError(f"The {what} must be text of 1 to {limit:,} characters.")
    return text


def actor_name(actor: str | None) -> str:
    if actor is None:
        try:
            actor = getpass.getuser()
        except (KeyError, OSError):
            raise InputError("This account has no login name. Say who is recording with --actor.") from None
    return _said(actor, "actor", MAX_NAME)


def reason_text(reason: str | None) -> str:
    if reason is None:
        raise InputError("A correction or a withdrawal needs a --reason, which the log keeps.")
    return _said(reason, "reason", MAX_REASON)


class _Pending(NamedTuple):
    kind: str
    rulebook: str
    id: str
    reason: str
    body: Data
    draft: Draft | None = None


class Batch:
    """Gathers what is to be recorded, and then writes it. Use it within one transaction."""

    def __init__(self, database: Database) -> None:
        # A Log of its own, so that schemas which are never committed are not remembered.
        self.log = Log(database)
        self.unchanged: list[str] = []
        self.warnings: list[str] = []
        self._database = database
        self._pending: list[_Pending] = []
        self._problems: list[Problem] = []
        self._drafts: dict[int, Draft] = {}
        self._data_check = DataCheck(self.log.schema, self.log.tables)

    @property
    def revises(self) -> bool:
        return any(pending.kind in (CORRECTION, WITHDRAWAL) for pending in self._pending)

    def add_schema(self, name: str, document: Document) -> None:
        if not NAME.fullmatch(name):
            raise InputError(f'"{name}" is not a schema name. Give a name and a version, like fee/1.')
        if problems := schema_problems(document, self.log.schema):
            raise AmendmentError(problems)
        if (stored := self.log.schema(name)) is None:
            self._pending.append(_Pending(SCHEMA, "", name, "", document.value))
            self.log.expect_schema(name, document.value)
        elif same(stored, document.value):
            self.unchanged.append(name)
        else:
            stem, _, version = name.partition("/")
            advice = f"A schema never changes; add this one as {stem}/{int(version) + 1}."
            raise AmendmentError([Problem(document.name, None, f"{name} is stored with other content. {advice}")])

    def add_amendments(self, drafts: Iterable[Draft], reason: str | None) -> None:
        """With a reason, a draft may supersede the amendment that has its id."""
        named: dict[tuple[str, str], Draft] = {}
        for draft in drafts:
            self._problems += draft.problems
            if draft.header is not None:
                first = named.setdefault((draft.header["rulebook"], draft.header["id"]), draft)
                if first is not draft and not same(_content(first), _content(draft)):
                    message = f"{first.document.name} has the same id, {draft.header['id']}, and other content."
                    self._problems.append(draft.document.problem(("id",), message))
        self._add_bundled_schemas(named.values())
        recorded = self._latest_entries(sorted({name for _, name in named}))
        if reason and named and named.keys().isdisjoint(recorded) and not self._pending_withdrawals():
            for (rulebook, name), draft in named.items():
                message = f"there is no amendment {name} in {rulebook} to correct. Record it without --correct."
                self._problems.append(draft.document.problem(("id",), message))
        for full_name, draft in sorted(named.items(), key=lambda item: _application_order(item[1])):
            self._add_amendment(full_name, draft, recorded.get(full_name), reason)

    def _pending_withdrawals(self) -> set[tuple[str, str]]:
        return {(pending.rulebook, pending.id) for pending in self._pending if pending.kind == WITHDRAWAL}

    def _latest_entries(self, ids: Sequence[str]) -> dict[tuple[str, str], tuple[int, int]]:
        rows = self._database.among("SELECT entry, known_until, rulebook, id FROM amendment WHERE id IN", ids)
        return {(rulebook, name): (entry, until) for entry, until, rulebook, name in sorted(rows)}

    def _add_amendment(
        self, name: tuple[str, str], draft: Draft, recorded: tuple[int, int] | None, reason: str | None
    ) -> None:
        assert draft.header is not None
        if recorded is None:
            self._pending.append(_Pending(AMENDMENT, *name, reason or "", draft.header, draft))
            return
        entry, until = recorded
        logged = self.log.entry(entry)
        stored = [decode(logged.body) if logged else None, [decode(text) for text in self.log.changes(entry)]]
        refusal = None
        if name in self._pending_withdrawals():
            refusal = "is withdrawn by this same batch."
        elif until == OPEN and same(stored, _content(draft)):
            self.unchanged.append(name[1])
        elif reason:
            self._pending.append(_Pending(CORRECTION, *name, reason, draft.header, draft))
        elif until != OPEN:
            refusal = f"was withdrawn by entry {until}. To reinstate it, use --correct --reason TEXT."
        elif not draft.problems:
            refusal = f"is on record with other content (entry {entry}). To supersede it, use --correct --reason TEXT."
        if refusal:
            self._problems.append(draft.document.problem(("id",), f"amendment {name[1]} of {name[0]} {refusal}"))

    def _add_bundled_schemas(self, drafts: Iterable[Draft]) -> None:
        named = {name for draft in drafts for change in draft.changes if (name := change.given.get("schema"))}
        if missing := {name for name in named if self.log.schema(name) is None}:
            for name, path in bundled.schema_files().items():
                if name in missing:
                    self.add_schema(name, Document.of_file(path))

    def withdraw(self, name: str, rulebook: str | None, reason: str) -> None:
        circular = circular_named(Index(self.log, self.log.last()), name, rulebook)
        if (circular.rulebook, circular.id) not in self._pending_withdrawals():
            self._pending.append(_Pending(WITHDRAWAL, circular.rulebook, circular.id, reason, {}))

    def write(self, actor: str, at: datetime | None = None) -> tuple[Entry, ...]:
        """Append and index the batch. Raises with all of its problems, and the caller must then roll back."""
        database = self._database
        head = self.log.entry(self.log.last())
        first = head.entry + 1 if head else 1
        last = first + len(self._pending) - 1
        indexer = Indexer(self.log, self._check)
        texts: dict[int, list[str]] = {}
        for entry, (kind, rulebook, name, _, body, draft) in enumerate(self._pending, first):
            changes = draft.changes if draft else []
            if draft:
                self._drafts[entry] = draft
                self._store_source(draft)
            texts[entry] = [encode(change.given) for change in changes]
            indexer.at_hand |= {(entry, change.position): change for change in changes}
            indexer.take(entry, kind, rulebook, name, body, changes)
        append(database, LogChange, [(e, at, text) for e, some in texts.items() for at, text in enumerate(some, 1)])
        self._problems += [self._located(fault) for fault in indexer.finish(last)]
        self._review(indexer.retargeted)
        if self._problems:
            raise AmendmentError(sorted(self._problems, key=lambda problem: (problem.file, problem.line or 0)))

        # The time is taken last, to keep short the moment in which the batch has a time but cannot yet be seen.
        recorded_at = next_instant(at or now(), head.recorded_at if head else None)
        previous = head.hash if head else GENESIS
        entries = []
        for entry, (kind, rulebook, name, reason, body, _) in enumerate(self._pending, first):
            logged = Logged(entry, last, recorded_at, actor, kind, rulebook, name, reason, encode(body), previous, "")
            previous = logged.digest(texts[entry])
            entries.append(logged._replace(hash=previous))
        append(database, LogEntry, entries)
        return tuple(map(Entry, entries))

    def _review(self, retargeted: list[Fault]) -> None:
        """A circular that was missing rightly changes what later numbers mean. A correction must not, unasked."""
        for fault in retargeted:
            amendment = fault.amendment
            if not self.revises:
                self.warnings.append(f"Check amendment {amendment.id} (entry {amendment.entry}): its {fault}")
            elif amendment.id not in self.unchanged and fault.change.kind != "attest":
                advice = "If that is right, give its file, unchanged, in the same batch."
                self._problems.append(self._located(fault._replace(detail=f"{fault.detail} {advice}")))

    def _store_source(self, draft: Draft) -> None:
        if draft.source is not None and draft.header:
            digest = draft.header["source"]["sha256"]
            if not self._database.rows("SELECT 1 FROM log_source WHERE sha256 = ?", (digest,)):
                append(self._database, LogSource, [(digest, draft.source)])

    def _check(self, state: State) -> list[Fault]:
        content, change = state.content, state.change
        return [
            Fault(state.amendment, change, f", but {'then ' * (change.kind == 'amend')}{said}", _blamed(state, path))
            for path, said in self._data_check.faults(content.schema, content.data)
        ]

    def _located(self, fault: Fault) -> Problem:
        amendment = fault.amendment
        if draft := self._drafts.get(amendment.entry):
            return draft.document.problem(("changes", fault.change.position - 1, *fault.path), str(fault))
        advice = "It can be corrected or withdrawn in the same batch."
        message = f"this recorded amendment would no longer apply: its {fault} {advice}"
        return Problem(f"{amendment.rulebook} {amendment.id} (entry {amendment.entry})", None, message)


def _blamed(state: State, path: Path) -> Path:
    """Where in the change a fault in the resulting data comes from."""
    change: Change = state.change
    if "rows" in change.given and len(path) > 1 and path[0] == "rows" and state.content.data:
        row = state.content.data["rows"][path[1]]
        for edit in ("add", "change"):
            for at, given in enumerate(change.given["rows"].get(edit, ())):
                if given.items() <= row.items():
                    return ("rows", edit, at, *path[2:])
    return ("data", *path) if "data" in change.given else ("rows",) if "rows" in change.given else ("schema",)


def _content(draft: Draft) -> list[object]:
    return [draft.header, [change.given for change in draft.changes]]


def _application_order(draft: Draft) -> tuple[str, str, int, str, str]:
    """The log does not depend on the order in which a batch's files were given."""
    amendment = Amendment.of(0, draft.header or {})
    return amendment.effective, amendment.public_from, amendment.sequence, amendment.rulebook, amendment.id
