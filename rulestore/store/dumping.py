"""A whole store as JSON Lines: a header, each entry with its source file before it, and a trailer."""

from __future__ import annotations

import json
import os
from base64 import b64decode, b64encode
from collections.abc import Iterator
from hashlib import sha256
from io import TextIOWrapper
from typing import Any

from rulestore.errors import InputError, StoreError
from rulestore.files.decoding import MEGABYTE, marked_encoding
from rulestore.files.output import replacing
from rulestore.model.entry import Logged
from rulestore.model.figures import encode
from rulestore.storage.database import Database
from rulestore.storage.log import Log
from rulestore.storage.tables import LogChange, LogEntry, LogSource
from rulestore.storage.transaction import append
from rulestore.store.chain import BrokenLog, Chain, Reindexer

DUMP_FORMAT = 1
MAX_LINE = 512 * MEGABYTE


def dump(database: Database, path: str | os.PathLike[str]) -> int:
    """Returns the number of entries written."""
    log, chain = Log(database), Chain()
    with replacing(path) as scratch, scratch.open("w", encoding="ascii", newline="\n") as file:
        try:
            for line in _lines(log, chain):
                # Pure ASCII survives any editor, shell and code page on its way.
                file.write(json.dumps(line, separators=(",", ":")) + "\n")
        except BrokenLog as broken:
            raise StoreError(f"{database.location.name}: nothing was dumped, because {broken}") from None
        file.flush()
        os.fsync(file.fileno())
    return chain.length


def _lines(log: Log, chain: Chain) -> Iterator[dict[str, Any]]:
    yield {"rulestore_dump": DUMP_FORMAT}
    for logged in log.stream(0, log.last()):
        changes = log.changes(logged.entry)
        chain.link(logged, changes)
        if source := chain.new_source(log):
            digest, content = source
            yield {"source": digest, "base64": b64encode(content).decode()}
        yield logged._asdict() | {"changes": changes}
    chain.close()
    yield {"entries": chain.length, "head": chain.head}


def _read(path: str | os.PathLike[str]) -> Iterator[tuple[int, Any]]:
    number = 0
    try:
        with open(path, "rb") as raw:
            file = TextIOWrapper(raw, marked_encoding(raw.peek(400)) or "utf-8")
            while line := file.readline(MAX_LINE):
                number += 1
                if line.strip("\x1a \t\n"):
                    yield number, json.loads(line)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    except (ValueError, RecursionError):
        cause = "this is not a rulestore dump" if number <= 1 else "this line is damaged or cut short"
        raise InputError(f"{path}:{max(number, 1)}: {cause}.") from None


def restore(database: Database, path: str | os.PathLike[str]) -> None:
    """Fill an empty store from a dump, inside the caller's transaction."""
    lines = _read(path)
    _, header = next(lines, (0, None))
    if not isinstance(header, dict) or type(header.get("rulestore_dump")) is not int:
        raise InputError(f"{path}:1: this is not a rulestore dump.")
    if header["rulestore_dump"] != DUMP_FORMAT:
        raise InputError(f"{path}:1: this dump is from a newer release of rulestore. Upgrade rulestore.")
    chain, reindexer = Chain(), Reindexer(Log(database))
    sources: set[str] = set()
    for number, line in lines:
        try:
            if "head" in line:
                chain.close()
                if line != {"entries": chain.length, "head": chain.head} or sources != chain.sources.keys():
                    raise InputError(f"{path}:{number}: the dump does not hold what its last line says.")
                if next(lines, None):
                    raise InputError(f"{path}:{number + 1}: there is more after the end of the dump.")
                return
            if "source" in line:
                content = b64decode(line["base64"], validate=True)
                if sha256(content).hexdigest() != line["source"] or line["source"] in sources:
                    raise InputError(f"{path}:{number}: this source file is repeated or does not match its hash.")
                append(database, LogSource, [(line["source"], content)])
                sources.add(line["source"])
                continue
            changes = line.pop("changes")
            logged = Logged(**line)
            chain.link(logged, changes)
            if "\\u0000" in encode(logged[:8]) or not all(isinstance(change, str) for change in changes):
                raise ValueError
            append(database, LogChange, [(logged.entry, at, text) for at, text in enumerate(changes, 1)])
            append(database, LogEntry, [logged])
            reindexer.take(logged, changes)
        except BrokenLog as broken:
            raise InputError(f"{path}:{number}: {broken}") from None
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError):
            raise InputError(
                f"{path}:{number}: this line is not an entry, a source file or the end of a dump."
            ) from None
    raise InputError(f"{path}: the dump is cut short after entry {chain.length}: its last line is missing.")
