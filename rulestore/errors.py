"""Every error that the library raises on purpose."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

PROBLEMS_SHOWN = 50


class RulestoreError(Exception):
    """The root of all of rulestore's errors."""


class InputError(RulestoreError):
    """An argument or a file is wrong. Nothing was changed."""


class AmbiguousError(InputError):
    """A number or an amendment id is on record in several rulebooks."""

    def __init__(self, name: str, rulebooks: Iterable[str]) -> None:
        self.name = name
        self.rulebooks = tuple(sorted(rulebooks))
        super().__init__(
            f"{name} is on record in several rulebooks: {', '.join(self.rulebooks)}. Choose one with --rulebook."
        )


class NotOnRecordError(RulestoreError):
    """The question is sound, but the record holds no answer to it."""


class StoreError(RulestoreError):
    """The database is missing, unreachable, locked, full, damaged or not a store."""


class Problem(NamedTuple):
    """One fault in an amendment or a schema, and where it is."""

    file: str
    line: int | None
    message: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.message}" if self.line else f"{self.file}: {self.message}"


class AmendmentError(InputError):
    """A batch was refused. `problems` lists all that is wrong with it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        lines = [str(problem) for problem in self.problems[:PROBLEMS_SHOWN]]
        if len(self.problems) > PROBLEMS_SHOWN:
            lines.append(f"... and {len(self.problems) - PROBLEMS_SHOWN} more.")
        super().__init__("\n".join(lines))


def missing_extra(extra: str, package: str) -> RulestoreError:
    """The error for a feature whose optional dependency is not installed."""
    return RulestoreError(
        f'This needs {package}, from the extra "{extra}". In a clone of rulestore, run: pip install ".[{extra}]"'
    )
