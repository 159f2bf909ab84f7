"""Answers go to standard output; messages and progress go to standard error."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

import typer

from rulestore.errors import RulestoreError
from rulestore.render.terminal import Screen, safe

T = TypeVar("T")
WIDEST = 120


def screen() -> Screen:
    """Wrapped and coloured at a terminal, and plain in a pipe."""
    if not sys.stdout.isatty():
        return Screen()
    colour = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return Screen(min(max(shutil.get_terminal_size().columns, 40), WIDEST), colour)


def emit(text: str | bytes) -> None:
    """Print text that a renderer has made safe."""
    try:
        typer.echo(text)
    except BrokenPipeError:
        raise
    except OSError as error:
        # What is still buffered would fail again, noisily, as Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise RulestoreError(f"The output cannot be written: {error.strerror}.") from None


def emit_json(value: object) -> None:
    from rulestore.render.json import dumps

    # JSON is UTF-8 whatever the terminal's encoding is.
    emit(dumps(value).encode())


def warn(text: str) -> None:
    typer.echo(safe(text), err=True)


def progress(items: Iterable[T], total: int | None = None, label: str = "") -> Iterator[T]:
    """The items, with a progress bar if someone is watching."""
    if not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import track

    yield from track(items, escape(safe(label)), total, console=Console(stderr=True), transient=True)
