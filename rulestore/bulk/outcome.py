"""What a row of a lookup comes to, and the memory that lets many rows share the work."""

from collections.abc import Callable, Hashable, Mapping
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeVar

from rulestore.model.figures import encode
from rulestore.sheets.writing import Value

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")

BAD_ROW = "bad_row"

_COMPOUND = (dict, list, tuple, MappingProxyType)


class Outcome:
    """`tail` has the cells to add to a row, ready for the writer. Rows with the same answer share one outcome.

    A bad row has `error` instead, since its cells will name its line.
    """

    __slots__ = ("status", "presumed", "tail", "error")

    def __init__(self, status: str, presumed: bool = False, tail: Any = None, error: str = "") -> None:
        self.status = status
        self.presumed = presumed
        self.tail = tail
        self.error = error


class Voice(NamedTuple):
    """How one lookup puts things: `outcome` takes a status and cells by column, and `reworded` a message of `eval`."""

    outcome: Callable[[str, Mapping[str, Value]], Outcome]
    reworded: Callable[[str], str]


def bad_row(cause: str) -> Outcome:
    return Outcome(BAD_ROW, error=cause if cause.endswith((".", "?")) else f"{cause}.")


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
