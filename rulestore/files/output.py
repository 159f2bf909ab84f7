"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rulestore.errors import InputError


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """A scratch file that takes the place of `path` only if the block succeeds."""
    target = Path(path)
    try:
        if target.is_dir():
            raise InputError(f"{path}: this is a folder. Name the file to write.")
        if _is_database(target):
            raise InputError(f"{path}: this is a database, and writing here would destroy it. Name another file.")
        # A pipe or a device, such as /dev/stdout, is written to and never replaced.
        streamed = target.exists() and not target.is_file()
        target = target if streamed else target.resolve()
        with tempfile.TemporaryDirectory(prefix=".rulestore-", dir=None if streamed else target.parent) as folder:
            scratch = Path(folder, target.name)
            yield scratch
            if streamed:
                with scratch.open("rb") as written, target.open("wb") as stream:
                    shutil.copyfileobj(written, stream)
            else:
                os.replace(scratch, target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}.") from None


def _is_database(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(16) == b"SQLite format 3\0"
