"""The files, folders and mappings given to `record`, as drafts."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from rulestore.errors import AmendmentError, InputError, Problem
from rulestore.files.amendment_file import Draft, read_amendment
from rulestore.files.document import Document
from rulestore.model.collector import collector_paused

Item = str | os.PathLike[str] | Mapping[str, Any]
SUFFIXES = (".yaml", ".yml", ".json")


@collector_paused()
def read_batch(items: Item | Iterable[Item]) -> list[Draft]:
    """A draft for every amendment. One that cannot be read has problems and no header."""
    single = isinstance(items, str | os.PathLike | Mapping)
    drafts = []
    for index, item in enumerate([items] if single else items):  # type: ignore[arg-type]
        if not isinstance(item, str | os.PathLike | Mapping):
            raise InputError(f"Item {index + 1} is a {type(item).__name__}; record takes paths and mappings.")
        try:
            if isinstance(item, Mapping):
                drafts.append(read_amendment(Document.of_mapping(f"amendment {item.get('id', index + 1)}", item)))
            else:
                drafts += [_read_file(path) for path in _files(item)]
        except AmendmentError as error:
            drafts.append(_unread(error))
    return drafts


def _read_file(path: str | os.PathLike[str]) -> Draft:
    try:
        return read_amendment(Document.of_file(path))
    except AmendmentError as error:
        return _unread(error)


def _unread(error: AmendmentError) -> Draft:
    return Draft(Document(error.problems[0].file), problems=list(error.problems))


def _files(path: str | os.PathLike[str]) -> list[str | os.PathLike[str]]:
    if not os.path.isdir(path):
        return [path]
    if files := sorted(_walk(Path(path))):
        return list(files)
    raise AmendmentError([Problem(os.fspath(path), None, "the folder has no .yaml, .yml or .json file.")])


def _walk(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise AmendmentError([Problem(error.filename, None, f"cannot be read: {error.strerror}.")])

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not name.startswith((".", "__"))]
        # Hidden files include editors' lock files and the "._" files that macOS leaves on shared drives.
        yield from (Path(parent, n) for n in names if n.lower().endswith(SUFFIXES) and not n.startswith((".", "~$")))
