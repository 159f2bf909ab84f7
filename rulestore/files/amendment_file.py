"""Checking an amendment's shape, and putting it in the form that the log holds.

schemas/amendment.json describes the same shape for editors. It is not used here, because its messages name
keywords and not causes, and because dates and numbers need reading, not only matching.
"""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import lru_cache
from hashlib import sha256
from typing import Any

from rulestore.errors import InputError, Problem
from rulestore.files.decoding import MEGABYTE, read_bytes
from rulestore.files.document import Document
from rulestore.files.yaml_reader import Path
from rulestore.model import numbers
from rulestore.model.amendment import KINDS, Change
from rulestore.model.dates import parse_date
from rulestore.model.figures import spell
from rulestore.model.tables import is_rows

MAX_SOURCE = 100 * MEGABYTE
MAX_NAME = 200

_COMMON = ("effective", "notes")
_CONTENT = ("title", "text", "schema", "data")
_PLACE = ("parent", "after")
CHANGE_KEYS = {
    "add": (*_CONTENT, *_PLACE, "until", "excerpt", *_COMMON),
    "amend": (*_CONTENT, "rows", "was", *_PLACE, "until", "excerpt", *_COMMON),
    "repeal": ("was", *_COMMON),
    "renumber": ("to", "was", *_PLACE, *_COMMON),
    "attest": (*_CONTENT, "rows", *_PLACE, "excerpt", *_COMMON),
}
HEADER_KEYS = (
    *("rulebook", "id", "title", "published", "effective", "sequence", "checked_through"),
    *("date_basis", "text_basis", "source", "notes"),
)
_REQUIRED = ("rulebook", "id", "effective")
_CLEARABLE = frozenset((*_CONTENT, *_PLACE))
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


@dataclass
class Draft:
    """An amendment that has been read. `header` is None if it is too broken to try against the store."""

    document: Document
    header: dict[str, Any] | None = None
    changes: list[Change] = field(default_factory=list)
    source: bytes | None = None
    problems: list[Problem] = field(default_factory=list)


class _Wrong(Exception):
    """A value is wrong. The message continues a sentence that names its key."""


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, dict | list):
        raise _Wrong('must be text. Quote it if it contains ": " or starts with a bracket.')
    return spell(value)


def _name(value: Any) -> str:
    name = " ".join(_text(value).split())
    if not name or len(name) > MAX_NAME or _CONTROL.search(name):
        raise _Wrong(f"must be 1 to {MAX_NAME} printable characters.")
    return name


def _number(value: Any) -> str:
    return _tidied(_text(value))


@lru_cache(maxsize=1 << 16)
def _tidied(text: str) -> str:
    number = numbers.tidy(text)
    if not numbers.key(number) or len(number) > numbers.MAX_LENGTH or _CONTROL.search(number):
        raise _Wrong(f"must be a provision's number, of at most {numbers.MAX_LENGTH} printable characters.")
    return number


def _day(value: Any) -> str:
    try:
        day = parse_date(_text(value))
    except InputError as error:
        raise _Wrong(f"is wrong: {error}") from None
    if not 1000 <= day.year <= 9998:
        raise _Wrong("must lie in the years 1000 to 9998. For no end, leave the key out.")
    return day.isoformat()


def _sequence(value: Any) -> int:
    if type(value) is not int or abs(value) > 999_999_999:
        raise _Wrong("must be a whole number of at most nine digits.")
    return value


def _flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise _Wrong("must be true or false.")
    return value


def _notes(value: Any) -> list[str]:
    return [_text(note) for note in (value if isinstance(value, list) else [value]) if note not in (None, "")]


def _mapping(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise _Wrong("must be a mapping of keys to values.")
    return value


def _rows(value: Any) -> Any:
    if not is_rows(value):
        raise _Wrong("must be a list of rows, each a mapping of columns to cells.")
    return value


def _place(value: Any) -> str:
    return "" if value == "" else _number(value)


_READERS: Mapping[str, Callable[[Any], Any]] = {
    **dict.fromkeys(("rulebook", "id", "schema"), _name),
    **dict.fromkeys(("title", "text", "date_basis", "text_basis", "url", "file", "citation", "sha256"), _text),
    **dict.fromkeys(("published", "effective", "checked_through", "until"), _day),
    **dict.fromkeys((*KINDS, "to"), _number),
    **dict.fromkeys(("data", "was", "source"), _mapping),
    **dict.fromkeys(_PLACE, _place),
    "sequence": _sequence,
    "excerpt": _flag,
    "notes": _notes,
    "rows": lambda value: value,
}
_ROW_READERS = dict.fromkeys(("add", "change", "remove"), _rows)


class _Reader:
    def __init__(self, document: Document) -> None:
        self.draft = Draft(document, problems=list(document.problems))

    def complain(self, path: Path, message: str) -> None:
        self.draft.problems.append(self.draft.document.problem(path, message))

    def fields(
        self,
        given: Mapping[str, Any],
        allowed: Collection[str],
        path: Path,
        owner: str,
        readers: Mapping[str, Callable[[Any], Any]] = _READERS,
    ) -> tuple[dict[str, Any], bool]:
        """The known keys with their values read, and whether every value was sound."""
        read, sound = {}, True
        for key, value in given.items():
            try:
                if key not in allowed:
                    close = get_close_matches(key.lower(), list(allowed), 1)
                    advice = f'Did you mean "{close[0]}"?' if close else f"Allowed: {', '.join(allowed)}."
                    self.complain((*path, key), f'{owner} has an unknown key "{key}". {advice}')
                elif value is not None or key in KINDS and readers is _READERS:
                    read[key] = readers[key](value)
                elif path and key in _CLEARABLE:
                    read[key] = None
            except _Wrong as wrong:
                self.complain((*path, key), f'"{key}" of {owner} {wrong}')
                sound = False
        return read, sound

    def amendment(self) -> None:
        given = self.draft.document.value
        if not isinstance(given, dict):
            what = "the file is empty" if given is None else "this is not an amendment"
            self.complain((), f"{what}: expected a mapping with rulebook, id, title, effective and changes.")
            return
        rest = {key: value for key, value in given.items() if key not in ("changes", "doubts", "$schema")}
        header, sound = self.fields(rest, (*HEADER_KEYS, "changes"), (), "the amendment")
        for key in _REQUIRED:
            if given.get(key) is None:
                why = " An effective date is never guessed." if key == "effective" else ""
                self.complain((key,), f'the amendment has no "{key}".{why}')
        doubts = given.get("doubts") or []
        for index, doubt in enumerate(doubts if isinstance(doubts, list) else [doubts]):
            self.complain(("doubts", index), f"resolve this doubt, then delete it: {spell(doubt)}")
        if "source" in header:
            header["source"] = self.source(header["source"])
        self.changes(given.get("changes"), header.get("effective"))
        if sound and all(key in header for key in _REQUIRED):
            self.draft.header = {key: header[key] for key in HEADER_KEYS if header.get(key) not in (None, [], {})}

    def source(self, given: dict[str, Any]) -> dict[str, Any]:
        source, _ = self.fields(given, ("url", "file", "citation", "sha256"), ("source",), "the source")
        if "file" not in source:
            if source.pop("sha256", None):
                self.complain(("source", "sha256"), 'the source has a "sha256" but no "file" to check it against.')
            return source
        path = self.draft.document.folder / source["file"].replace("\\", os.sep)
        try:
            if path.exists() and not path.is_file():
                raise InputError(f"{path}: this is not a regular file.")
            self.draft.source = read_bytes(path, MAX_SOURCE)
        except (InputError, OSError) as error:
            self.complain(("source", "file"), f"the source cannot be stored: {error}")
            return source
        digest = sha256(self.draft.source).hexdigest()
        if source.get("sha256", digest).lower() != digest:
            self.complain(("source", "sha256"), f"the SHA-256 of {path.name} is {digest}, not the one given.")
        return source | {"file": path.name, "sha256": digest}

    def changes(self, given: Any, effective: str | None) -> None:
        if not isinstance(given, list):
            self.complain(("changes",), 'the amendment needs "changes": a list of changes.')
            return
        named: dict[tuple[str, str, str | None], int] = {}
        for index, item in enumerate(given):
            if change := self.change(item, index, effective):
                day = change.given.get("effective", effective)
                action = "moves" if change.kind in ("repeal", "renumber") else change.kind
                if (first := named.setdefault((action, change.key, day), index)) == index:
                    self.draft.changes.append(change)
                else:
                    said = f"change {index + 1} {change.kind}s {change.number}"
                    self.complain(("changes", index), f"{said}, which change {first + 1} covers. Make them one change.")
        self.attestations(effective or "")

    def attestations(self, effective: str) -> None:
        """An attestation of the old wording would undo a change that the same amendment dates earlier."""
        changes = self.draft.changes
        backdated = {
            one.key: one for one in changes if one.kind != "attest" and one.given.get("effective", "9") < effective
        }
        for change in (one for one in changes if backdated and one.kind == "attest" and "effective" not in one.given):
            above = (backdated.get(key) for key in numbers.ancestors(change.key))
            moves = (one for one in above if one and one.kind in ("repeal", "renumber"))
            if earlier := backdated.get(change.key) or next(moves, None):
                day = earlier.given["effective"]
                self.complain(
                    ("changes", change.position - 1),
                    f"change {change.position} attests {change.number} for the day before {effective}, but change "
                    f'{earlier.position} alters it from {day}. For the state before that, add "effective: {day}".',
                )

    def change(self, item: Any, index: int, effective: str | None) -> Change | None:
        path, owner = ("changes", index), f"change {index + 1}"
        kinds = [key for key in item if key in KINDS] if isinstance(item, dict) else []
        if len(kinds) != 1:
            found = ", ".join(f'"{key}"' for key in kinds or item) if isinstance(item, dict) else "none"
            self.complain(path, f"{owner} needs exactly one of {', '.join(KINDS)}; it has {found or 'none'}.")
            return None
        kind = kinds[0]
        given, sound = self.fields(item, (kind, *CHANGE_KEYS[kind]), path, owner)
        if kind == "amend" and item.get("until", "") is None:
            advice = "Leave it out for a lasting change. To lift an end date, correct the amendment that sets it."
            self.complain((*path, "until"), f'"until" of {owner} is empty. {advice}')
        if "was" in given:
            given["was"], fine = self.fields(given["was"], _CONTENT, (*path, "was"), f'the "was" of {owner}')
            sound &= fine
        if "rows" in given:
            sound &= self.rows(given, kind, (*path, "rows"), owner)
        if given.get("notes") == [] and kind != "amend":
            del given["notes"]
        if sound and (fault := _contradiction(kind, given, given.get("effective", effective))):
            if len(given) == len(item) or "nothing" not in fault:
                self.complain(path, f"{owner} {kind}s {given[kind]}{fault}")
            return None
        return Change.of(index + 1, given) if sound else None

    def rows(self, given: dict[str, Any], kind: str, path: Path, owner: str) -> bool:
        rows, data = given["rows"], given.get("data") or {}
        if kind == "attest" and is_rows(rows) and "rows" not in data:
            given["data"] = data | {"rows": given.pop("rows")}
            return True
        if kind == "attest" or not isinstance(rows, dict):
            shape = "one list of rows" if kind == "attest" else 'a mapping with "add", "change" or "remove"'
            self.complain(path, f'"rows" of {owner} must be {shape}.')
            return False
        given["rows"], sound = self.fields(rows, _ROW_READERS, path, f'the "rows" of {owner}', _ROW_READERS)
        return sound


def _contradiction(kind: str, given: Mapping[str, Any], day: str | None) -> str | None:
    if kind == "renumber" and "to" not in given:
        return ', but has no "to".'
    if kind == "renumber" and given["to"] == given["renumber"]:
        return " to the number that it has."
    if kind == "amend" and given.keys() <= {"amend", "was", "effective", "until"}:
        return ", but gives nothing to change."
    if "rows" in given and "data" in given:
        return ' with both "data" and "rows". Give the whole "data", or only the "rows" that change.'
    if "until" in given and day and given["until"] < day:
        return f" until {given['until']}, which is before it takes effect on {day}."
    if "until" in given and kind == "amend" and given.keys() & _PLACE:
        return ' with "until", but a change of "parent" or "after" cannot be temporary.'
    return None


def read_amendment(document: Document) -> Draft:
    """Check all of a document, and keep the changes that are sound so that the store can check those further."""
    reader = _Reader(document)
    reader.amendment()
    return reader.draft
