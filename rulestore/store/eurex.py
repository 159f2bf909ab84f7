"""The bundled Eurex record as a store, built once and kept in the user's cache folder."""

from __future__ import annotations

import os
import sys
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from zlib import adler32, crc32

from rulestore.errors import InputError, StoreError
from rulestore.files import bundled
from rulestore.storage.database import FORMAT, Database
from rulestore.storage.location import Location

NAME = "the bundled Eurex record"

# A fixed time and actor give the bundled record the same hashes on every machine.
RECORDED_AT = datetime(2026, 12, 20, tzinfo=UTC)
ACTOR = "rulestore"


def _cache_folder() -> Path:
    if named := os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA"):
        return Path(named, "rulestore")
    return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "rulestore"


def _file_name() -> str:
    """It changes with the record, the schemas and the code that replays them, so a stale copy is never used."""
    replay = sorted((Path(__file__).parent.parent / "replay").glob("*.py"))
    content = b"".join(
        path.read_bytes() for path in (*bundled.amendment_files(), *bundled.schema_files().values(), *replay)
    )
    return f"eurex-{FORMAT}-{crc32(content):08x}{adler32(content):08x}.db"


@cache
def _scratch_folder() -> Path:
    import atexit
    import shutil
    import tempfile

    folder = tempfile.mkdtemp(prefix="rulestore-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def bundled_database() -> Database:
    name = _file_name()
    try:
        return _opened(_cache_folder() / name)
    except (OSError, RuntimeError, StoreError):
        # There is no home folder, or it cannot be written.
        return _opened(_scratch_folder() / name)


def _opened(path: Path) -> Database:
    location = Location(os.path.abspath(path), NAME, False)
    if path.exists():
        database = Database(location)
        try:
            database.format()
            return database
        except StoreError:
            database.close()
            path.unlink()
    from rulestore.storage.migrate import creating

    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with creating(location) as database:
            record_eurex(database, ACTOR, RECORDED_AT)
    except InputError:
        # Another process may have built it at the same moment.
        if not path.exists():
            raise
    return Database(location)


def record_eurex(database: Database, actor: str, at: datetime | None = None) -> None:
    """Record the bundled amendments and every bundled schema, inside the caller's transaction."""
    from rulestore.files.batch import read_batch
    from rulestore.files.document import Document
    from rulestore.store.recording import Batch

    batch = Batch(database)
    for name, path in bundled.schema_files().items():
        batch.add_schema(name, Document.of_file(path))
    batch.add_amendments(read_batch(bundled.amendment_files()), None)
    batch.write(actor, at)
