"""What a row of a lookup comes to, and the memory that lets many rows share the work."""

from collections.abc import Callable, Hashable, Mapping
from types import MappingProxyType
from typing import Any, Generic, TypeVar

from rulestore.model.figures import encode
from rulestore.sheets.writing import Value

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")

BAD_ROW = "bad_row"

_COMPOUND = (dict, list, tuple, MappingProxyType)


class Outcome:
    """The cells to add to a row, by column. Rows with the same answer share one, so it is compared by identity."""

    __slots__ = ("status", "presumed", "cells", "tail")

    def __init__(self, status: str, cells: Mapping[str, Value]) -> None:
        self.status = status
        self.presumed = cells.get("certainty") == "presumed"
        self.cells = cells
        self.tail: Any = None


def bad_row(cause: str) -> Outcome:
    return Outcome(BAD_ROW, {"error": cause if cause.endswith((".", "?")) else f"{cause}."})


def cell_of(value: Any) -> Value:
    """A value as one cell. Lists and mappings become JSON, with their figures exact."""
    if isinstance(value, _COMPOUND):
        return encode(value)
    cell: Value = value
    return cell


class Memo(dict[K, V], Generic[K, V]):
    """Results by argument. A hit never leaves C, and the memory stays bounded by starting afresh when it is full."""

    __slots__ = ("_work", "_limit")

    def __init__(self, work: Callable[[K], V], limit: int = 100_000) -> None:
        self._work = work
        self._limit = limit

    def __missing__(self, key: K) -> V:
        if len(self) >= self._limit:
            self.clear()
        result = self[key] = self._work(key)
        return result
