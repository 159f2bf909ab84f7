"""Choosing the store that a command works on."""

from __future__ import annotations

import os
from contextvars import ContextVar

from rulestore import InputError, Store, StoreError

from .output import warn

DEFAULT = "rulestore.db"

# --store may also stand before the command's name.
GIVEN_FIRST: ContextVar[str | None] = ContextVar("store", default=None)


def named_store(option: str | None) -> str | None:
    first = GIVEN_FIRST.get()
    if None not in (first, option) and first != option:
        raise InputError("Two different stores are named. Give one.")
    return next((given for given in (option, first) if given is not None), os.environ.get("RULESTORE_STORE") or None)


def open_store(option: str | None, write: bool = False, read_only: bool = False) -> Store:
    """The named store, else rulestore.db, else for reading the bundled record."""
    named = named_store(option)
    if named is not None or os.path.lexists(DEFAULT):
        return Store.open(DEFAULT if named is None else named, read_only)
    if write:
        raise StoreError(f'There is no {DEFAULT} here. Create it with "rulestore init", or name a store with --store.')
    warn(f"No store is named and there is no {DEFAULT} here, so this is from the bundled Eurex record.")
    return Store.eurex()
