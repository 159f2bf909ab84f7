"""Import a folder of consolidated versions, each named for the day on which it takes effect."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from rulestore import AmendmentError, InputError, Provision, Store
from rulestore.importing.draft import Draft
from rulestore.importing.drafting import Request, draft_document, refused, undoubted
from rulestore.importing.readers.formats import FORMATS

_NAME = re.compile(r"(?<!\d)(\d{4})([-_.]?)(\d\d)\2(\d\d)(?!\d)(?:_(\d{1,3})(?!\d))?")
_ABOUT_THE_FOLDER = re.compile(r"[.~].*|(readme|licen[cs]e|thumbs|desktop)(\..*)?", re.IGNORECASE)


def import_folder(
    store: Store,
    folder: str | os.PathLike[str],
    *,
    rulebook: str,
    paragraphs: bool = False,
    progress: Callable[[Sequence[Path]], Iterable[Path]] = iter,
) -> list[Draft]:
    """One draft for each version, oldest first and each building on the last. Nothing is recorded.

    `progress` is given the files, and yields them as they are wanted.
    """
    days, passed_over = _versions(Path(folder))
    drafts: list[Draft] = []
    earlier: Sequence[Provision] | None = None
    with _rehearsal(store, rulebook) as trial:
        for path in progress(list(days)):
            request = Request(path, rulebook, days[path])
            draft = draft_document(trial.pinned(), request, redline=False, paragraphs=paragraphs, earlier=earlier)
            if draft.changes:
                earlier = trial.snapshot(on=days[path], rulebook=rulebook) if rulebook in trial.rulebooks() else ()
                try:
                    trial.record([undoubted(draft)], actor="import")
                except AmendmentError as error:
                    # The versions after it have nothing to build on.
                    return [*drafts, refused(draft, error)]
                draft = replace(draft, diff=trial.diff(amendment=draft.amendment["id"], rulebook=rulebook))
            drafts.append(draft)
    if passed_over:
        warning = f"Passed over, as not documents named by date: {', '.join(passed_over)}."
        drafts[0] = replace(drafts[0], warnings=(warning, *drafts[0].warnings))
    return drafts


def _versions(folder: Path) -> tuple[dict[Path, date], list[str]]:
    try:
        paths = sorted(path for path in folder.iterdir() if not _ABOUT_THE_FOLDER.fullmatch(path.name))
    except OSError as error:
        raise InputError(f"{folder}: cannot be read as a folder: {error.strerror}.") from None
    found: dict[tuple[date, int], Path] = {}
    passed_over = []
    for path in paths:
        named = list(_NAME.finditer(path.stem))
        if not named or path.is_dir():
            passed_over.append(path.name)
            continue
        if path.suffix.lower() not in FORMATS:
            # Leaving it out would date its changes by the next version.
            raise InputError(f"{path}: this version cannot be read. Save it as one of {', '.join(FORMATS)}.")
        if len(named) > 1:
            raise InputError(f"{path}: its name has two dates. Leave only the day on which it takes effect.")
        try:
            day = date(int(named[0][1]), int(named[0][3]), int(named[0][4]))
        except ValueError:
            raise InputError(f"{path}: its name has no real date. Write it as YYYY-MM-DD.") from None
        if (other := found.setdefault((day, int(named[0][5] or 0)), path)) != path:
            raise InputError(f"{other} and {path.name} are for the same day. Order them as {day}_1 and {day}_2.")
    if not found:
        raise InputError(f"{folder}: no document in it is named by date, like 2024-04-01.pdf.")
    return {found[place]: place[0] for place in sorted(found)}, passed_over


@contextmanager
def _rehearsal(store: Store, rulebook: str) -> Iterator[Store]:
    """A scratch store in which each version is recorded for the next to be compared with."""
    with TemporaryDirectory(prefix="rulestore-") as folder:
        if rulebook in store.rulebooks():
            store.dump(Path(folder, "log.jsonl"))
            trial = Store.restore(Path(folder, "log.jsonl"), Path(folder, "trial.db"))
        else:
            trial = Store.create(Path(folder, "trial.db"))
        with trial:
            yield trial
