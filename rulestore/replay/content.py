"""A provision's wording, and what an amendment or an attestation does to it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping
from typing import Any, NamedTuple

from rulestore.model.amendment import CONTENT_FIELDS
from rulestore.model.figures import Data, same, spell
from rulestore.model.tables import NO_TABLE, Table, Tables, is_rows, rows_of

# A part of the wording: a field's name, ("data", name) for one value, or ("row", key) for one row.
Part = str | tuple[str, Any]
Path = tuple[str | int, ...]
Schemas = Callable[[str], Tables]
Complain = Callable[[str, Path], None]


class Content(NamedTuple):
    """`notes` pairs each note with the parts that it was given for; it lasts as long as one of them does."""

    title: str = ""
    text: str = ""
    schema: str | None = None
    data: Data | None = None
    notes: tuple[tuple[str, frozenset[Part]], ...] = ()
    text_basis: str | None = None
    excerpt: bool = False

    def table(self, schemas: Schemas) -> Table:
        return schemas(self.schema).get("rows", NO_TABLE) if self.schema else NO_TABLE

    def reads_as(self, other: Content) -> bool:
        alike = self[:3] == other[:3] and self.excerpt == other.excerpt and same(self.data, other.data)
        return alike and self.note_texts() == other.note_texts()

    def note_texts(self) -> list[str]:
        return list(dict.fromkeys(text for text, _ in self.notes))

    def noting(self, given: Data, table: Table) -> Content:
        """With the notes of a change attached to what it gave, or to the whole wording if it gave none."""
        if "notes" not in given:
            return self
        parts: set[Part] = {field for field in ("text", "data") if given.get(field)}
        edits = given.get("rows", {})
        parts.update(("row", table.key_of(row)) for edit in ("add", "change") for row in edits.get(edit, ()))
        if not parts and "title" not in given:
            parts = {field for field in ("text", "data") if getattr(self, field)}
        return self._replace(notes=(*self.notes, *((note, frozenset(parts or {"title"})) for note in given["notes"])))

    def without_notes_on(self, gone: set[Part]) -> Content:
        def lasts(part: Part) -> bool:
            return part not in gone and not ("data" in gone and isinstance(part, tuple))

        kept = ((text, frozenset(filter(lasts, parts))) for text, parts in self.notes)
        return self._replace(notes=tuple(note for note in kept if note[1]))


def _cleared(field: str, value: Any) -> Any:
    return "" if value is None and field in ("title", "text") else value


def first_content(given: Data, text_basis: str | None, schemas: Schemas) -> Content:
    title, text, schema, data = map(given.get, CONTENT_FIELDS)
    content = Content(title or "", text or "", schema, data, (), text_basis, given.get("excerpt", False))
    return content.noting(given, content.table(schemas)) if "notes" in given else content


def amended(content: Content, given: Data, text_basis: str | None, schemas: Schemas, complain: Complain) -> Content:
    """The wording with the given fields replaced and the given rows edited."""
    changed = {
        field: value
        for field in CONTENT_FIELDS
        if field in given and not same(value := _cleared(field, given[field]), getattr(content, field))
    }
    gone: set[Part] = set(changed)
    if "data" in changed and changed["data"] is None and "schema" not in given:
        changed["schema"] = None
    if "text" in changed:
        changed["text_basis"] = text_basis
    if content.excerpt and "data" in changed and "rows" in (changed["data"] or ()):
        changed["excerpt"] = False
    if "excerpt" in given:
        changed["excerpt"] = given["excerpt"]
    if given.get("notes") == []:
        changed["notes"] = ()
    content = content._replace(**changed)
    if "rows" in given:
        table = content.table(schemas)
        if content.data is None or not table.key:
            complain("by rows, but it has no table with key columns (x-key in its schema).", ("rows",))
        else:
            rows = _edited(rows_of(content.data), given["rows"], table, complain)
            content = content._replace(data={**content.data, "rows": rows})
            gone.update(("row", table.key_of(row)) for row in given["rows"].get("remove", ()))
    if content.notes:
        content = content.without_notes_on(gone)
    return content.noting(given, content.table(schemas)) if "notes" in given else content


def _edited(rows: list[Data], edits: Mapping[str, list[Data]], table: Table, complain: Complain) -> list[Data]:
    held = {table.key_of(row): row for row in rows}
    added = []
    edited: dict[Hashable, str] = {}
    for edit in ("remove", "change", "add"):
        for index, row in enumerate(edits.get(edit, ())):
            key, label, path = table.key_of(row), table.label(row), ("rows", edit, index)
            if not any(column in row for column in table.key):
                complain(f"with a row that lacks its key ({', '.join(table.key)}).", path)
            elif key in edited and (edited[key], edit) != ("remove", "add"):
                complain(f"and names the row with {label} twice.", path)
            elif edit == "add" and key in held:
                complain(f'and adds a row with {label}, but there is one already. Use "change".', path)
                held[key] = row
            elif edit == "add":
                added.append(row)
            elif key not in held:
                complain(f"but there is no row with {label} to {edit}.", path)
            elif edit == "change":
                held[key] = {**held[key], **row}
            elif any(not same(cell, held[key].get(column)) for column, cell in row.items()):
                complain(f"and removes the row with {label}, but the other cells given differ from the record.", path)
            else:
                del held[key]
            edited[key] = edit
    result = list(held.values())
    for row in added:
        table.insert(result, row)
    return result


class Claim(NamedTuple):
    """One part as an attestation or a `was` states it, beside what the record holds."""

    part: Part
    label: str
    stated: Any
    held: Any

    @property
    def agrees(self) -> bool:
        return same(self.stated, self.held)

    def __str__(self) -> str:
        stated, held = spell(self.stated), spell(self.held)
        start = next((at for at, pair in enumerate(zip(stated, held, strict=False)) if len(set(pair)) > 1), None)
        start = max(0, (min(len(stated), len(held)) if start is None else start) - 40)
        stated, held = (
            f'"{"..." if start else ""}{text[start : start + 100]}{"..." if text[start + 100 :] else ""}"'
            for text in (stated, held)
        )
        return f"{self.label} was {stated}, but the record has {'none' if self.held is None else held}"


def claims(content: Content, given: Data, table: Table) -> Iterator[Claim]:
    """Each field, value and row that `given` states. What it leaves out is not compared."""
    for field in ("title", "text", "schema"):
        if field in given:
            stated, held = _cleared(field, given[field]), getattr(content, field)
            # A redline and the record may wrap the same words differently.
            if stated and held and stated.split() == held.split():
                stated = held
            yield Claim(field, f"the {field}", stated, held)
    if "data" in given and (given["data"] is None or content.data is None):
        yield Claim("data", "the data", given["data"], content.data)
        return
    for name, value in given.get("data", {}).items():
        if name == "rows" and table.key and is_rows(value):
            rows = {table.key_of(row): row for row in rows_of(content.data)}
            for row in value:
                found = rows.get(table.key_of(row))
                cells = found and {column: found.get(column) for column in row}
                yield Claim(("row", table.key_of(row)), f"the row with {table.label(row)}", row, cells)
        else:
            yield Claim(("data", name), f'"{name}"', value, (content.data or {}).get(name))


def restated(content: Content, stated: list[Claim], table: Table) -> Content:
    """The wording with these parts as they are stated, and the rest as it was."""
    for claim in stated:
        if isinstance(claim.part, str):
            content = content._replace(**{claim.part: claim.stated})
    partial = [(claim.part, claim.stated) for claim in stated if isinstance(claim.part, tuple)]
    if not partial or content.data is None:
        return content
    data = {**content.data, **{name: value for (kind, name), value in partial if kind == "data"}}
    if rows := {key: row for (kind, key), row in partial if kind == "row"}:
        data["rows"] = [{**row, **rows.pop(table.key_of(row), {})} for row in rows_of(data)]
        for row in rows.values():
            table.insert(data["rows"], row)
    return content._replace(data=data)
