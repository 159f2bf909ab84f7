"""The record at one log entry. That never changes, so whatever is worked out from it can be kept."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from datetime import date
from functools import lru_cache
from threading import Lock
from typing import Any, TypeVar

from rulestore import Circular, Entry, Provision, Store
from rulestore.evaluation import Rules
from rulestore.model.dates import parse_known_at
from rulestore.web.contents import Contents

T = TypeVar("T")
_EDITIONS_KEPT = 4
_RESULTS_KEPT = 24


class Edition:
    def __init__(self, store: Store, entry: int) -> None:
        self.entry = entry
        self.known_at = f"entry:{entry}"
        self.record = store.pinned(self.known_at)
        self._store = store
        self._slot: Callable[[Hashable], tuple[Lock, list[Any]]] = lru_cache(_RESULTS_KEPT)(lambda _: (Lock(), []))

    def _kept(self, key: Hashable, make: Callable[[], T]) -> T:
        """After a write every visitor wants the same things at once. One makes each, and the others wait for it."""
        lock, made = self._slot(key)
        with lock:
            if not made:
                made.append(make())
        result: T = made[0]
        return result

    def contents(self, rulebook: str, day: date) -> Contents:
        return self._kept((rulebook, day), lambda: Contents(self.record.snapshot(day, rulebook=rulebook)))

    def versions(self, rulebook: str) -> tuple[Provision, ...]:
        return self._kept((rulebook, "versions"), lambda: self.record.versions(rulebook=rulebook))

    def rules(self, rulebook: str | None) -> Rules:
        return self._kept((rulebook, "rules"), lambda: Rules(self.record, rulebook=rulebook))

    def circulars(self) -> tuple[Circular, ...]:
        return self._kept("circulars", self.record.amendments)

    def log(self) -> tuple[Entry, ...]:
        return self._kept("log", lambda: self._store.log(known_at=self.known_at))


class Editions:
    def __init__(self, store: Store) -> None:
        self.store = store
        self._at = lru_cache(_EDITIONS_KEPT)(lambda entry: Edition(store, entry))

    def at(self, known_at: str | None) -> Edition:
        point = None if known_at is None else parse_known_at(known_at)
        return self._at(point if isinstance(point, int) else self.store.pinned(known_at).entry)
