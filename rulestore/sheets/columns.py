"""The columns that a schema gives its table, and the typed value of a cell in each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from rulestore.model.figures import Data, decode
from rulestore.sheets.cells import CellError, Moment, Number, quoted, tidy
from rulestore.sheets.days import Days
from rulestore.sheets.figures import Figures, looks_like_figure

_TRUTHS = {
    **dict.fromkeys(("true", "yes", "y", "1", "wahr", "ja", "vrai", "oui"), True),
    **dict.fromkeys(("false", "no", "n", "0", "falsch", "nein", "faux", "non"), False),
}
_TYPES = {bool: "boolean", int: "number", Decimal: "number", str: "string", list: "array", dict: "object"}


@dataclass(frozen=True)
class Column:
    """What a column takes. `types` are JSON Schema's; `choices` are the values that it lists by name."""

    name: str
    spellings: tuple[str, ...]
    types: frozenset[str]
    choices: tuple[Any, ...] = ()
    required: bool = False
    dated: bool = False
    item: "Column | None" = None

    @property
    def numeric(self) -> bool:
        return bool(self.types & {"number", "integer"})

    def value(self, cell: str, figures: Figures, days: Days) -> Any:
        """Return what the cell says, or None if it is empty. The schema itself judges the value afterwards."""
        text = tidy(cell).replace("\r\n", "\n")
        if not text:
            return None
        words = [choice for choice in self.choices if isinstance(choice, str)]
        named = [word for word in words if word == text] or [w for w in words if w.casefold() == text.casefold()]
        if len(named) == 1:
            return named[0]
        if self.numeric and (looks_like_figure(cell) or not self.types & {"string", "boolean", "array"}):
            return figures.read(cell, whole="number" not in self.types)
        if "boolean" in self.types and text.casefold() in _TRUTHS:
            return _TRUTHS[text.casefold()]
        if "string" in self.types:
            return days.read(cell).isoformat() if self.dated else self._text(cell, text)
        if "boolean" in self.types:
            raise CellError(f"{quoted(text)} is not true or false")
        if self.item is None or text.startswith("["):
            return _json(text)
        # Between figures a bare comma may be a decimal mark, so there it takes a space to part them.
        parts = [cell] if isinstance(cell, Number) else re.split(r"[;\n]|, " if self.item.numeric else r"[;,\n]", text)
        return [self.item.value(part, figures, days) for part in parts if part.strip()]

    def _text(self, cell: str, text: str) -> str:
        if isinstance(cell, Moment) and self.numeric:
            raise CellError(
                f"the spreadsheet has made the date {text} of this cell. Format it as text and type it again"
            )
        return text


def columns_of(schema: Data, key: Sequence[str], rows: Sequence[Data]) -> list[Column]:
    """Return the columns of `data.rows`. One that the schema leaves untyped takes the types that it has in `rows`."""
    lists = [part.get("properties", {}).get("rows") for part in _parts([schema], schema)]
    items = [part.get("items") for part in _parts(lists, schema)]
    declared: dict[str, list[Any]] = {}
    for part in _parts(items, schema):
        for name, definition in part.get("properties", {}).items():
            declared.setdefault(name, []).append(definition)
    required = {name for part in _parts(items, schema, choices=False) for name in part.get("required", ())}
    names = dict.fromkeys([*declared, *key, *sorted(required), *(name for row in rows for name in row)])
    return [
        _column(name, declared.get(name, []), schema, [row.get(name) for row in rows], name in required)
        for name in names
    ]


def _column(
    name: str, definitions: list[Any], schema: Data, held: list[Any], required: bool, top: bool = True
) -> Column:
    parts = list(_parts(definitions, schema))
    choices = [choice for part in parts for choice in part.get("enum", [part["const"]] if "const" in part else [])]
    types: set[str] = set()
    for part in parts:
        types.update([part["type"]] if isinstance(part.get("type"), str) else part.get("type", ()))
    # A word among figures ("longer") is matched as a choice, and must not make the whole column free text.
    types.update(_type_of(choice) for choice in choices if not isinstance(choice, str))
    if types <= {"null"}:
        seen = {_type_of(value) for value in held if value is not None}
        types.update({"string"} if choices else seen or {"number", "string"})
    item = None
    if "array" in types and top:
        values = [value for cell in held if isinstance(cell, list) for value in cell]
        item = _column(name, [part.get("items") for part in parts], schema, values, False, top=False)
    titles = [part["title"] for part in parts if isinstance(part.get("title"), str)]
    dated = any(part.get("format") == "date" for part in parts)
    return Column(name, (name, *titles[:1], f"{name} id"), frozenset(types), tuple(choices), required, dated, item)


def _type_of(value: Any) -> str:
    return next((name for kind, name in _TYPES.items() if isinstance(value, kind)), "null")


def _parts(definitions: Sequence[Any], schema: Data, choices: bool = True, depth: int = 0) -> Iterator[Data]:
    """Yield each definition and all that it takes in, with or without its alternatives."""
    for definition in definitions:
        if not isinstance(definition, dict) or depth > 8:
            continue
        yield definition
        words = ("allOf", "anyOf", "oneOf") if choices else ("allOf",)
        included = [part for word in words for part in definition.get(word, ())]
        if str(definition.get("$ref")).startswith("#/"):
            target: Any = schema
            for step in definition["$ref"][2:].split("/"):
                target = target.get(step) if isinstance(target, dict) else None
            included.append(target)
        yield from _parts(included, schema, choices, depth + 1)


def _json(text: str) -> Any:
    try:
        return decode(text)
    except (ValueError, RecursionError):
        raise CellError(f"{quoted(text)} is not JSON, which a cell with several values needs") from None
