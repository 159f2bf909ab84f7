"""Checking a schema before it is stored, and checking data against stored schemas."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from decimal import Decimal, localcontext
from typing import Any

from jsonschema import Draft202012Validator, ValidationError
from jsonschema.exceptions import best_match
from referencing import Registry, Resource
from referencing.exceptions import NoSuchResource, Unresolvable
from referencing.jsonschema import DRAFT202012

from rulestore.errors import Problem
from rulestore.files.document import MAX_DIGITS, Document
from rulestore.files.yaml_reader import Path
from rulestore.model.figures import Data, spell
from rulestore.model.tables import Tables, is_rows, tables_of

NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,99}/[1-9][0-9]{0,5}")
Lookup = Callable[[str], Data | None]
_DIALECT = "https://json-schema.org/draft/2020-12/schema"


def _registry(lookup: Lookup) -> Registry[Any]:
    """References reach stored schemas and nothing else: no file and no network."""

    def retrieve(uri: str) -> Resource[Any]:
        # A name is a relative reference, so it arrives joined to the address of the schema that makes it.
        if (schema := lookup("/".join(uri.split("/")[-2:]))) is None:
            raise NoSuchResource(ref=uri)  # type: ignore[call-arg]
        return DRAFT202012.create_resource(schema)

    return Registry(retrieve=retrieve)  # type: ignore[call-arg]


def schema_problems(document: Document, lookup: Lookup) -> list[Problem]:
    """All that stops a document from being stored as a schema."""
    schema = document.value
    if not isinstance(schema, dict):
        return [document.problem((), "this is not a JSON Schema: expected a mapping.")]
    faults: list[tuple[Path, str]] = []
    if str(schema.get("$schema", _DIALECT)).removesuffix("#") != _DIALECT:
        faults.append((("$schema",), f'only JSON Schema 2020-12 is supported. Set "$schema" to {_DIALECT}.'))
    meta = Draft202012Validator(Draft202012Validator.META_SCHEMA, format_checker=Draft202012Validator.FORMAT_CHECKER)
    for error in meta.iter_errors(schema):
        path = tuple(error.absolute_path)
        faults.append((path, f"this is not a valid JSON Schema at {_place(path)}: {_message(error)}"))
    if not faults:
        resource = DRAFT202012.create_resource(schema)
        faults += _reference_faults(resource, _registry(lookup).resolver_with_root(resource), schema)
        try:
            tables_of(schema)
        except ValueError as error:
            faults.append(((), f"{error}."))
    return [*document.problems, *(document.problem(path, message) for path, message in faults)]


def _reference_faults(resource: Resource[Any], resolver: Any, root: Data) -> Iterator[tuple[Path, str]]:
    part = resource.contents
    for word in ("$ref", "$dynamicRef"):
        if isinstance(part, dict) and (reference := part.get(word)) is not None:
            target = reference.partition("#")[0]
            try:
                if target and not NAME.fullmatch(target) and target != root.get("$id"):
                    raise Unresolvable(reference)
                if not isinstance(resolver.lookup(reference).contents, dict | bool):
                    raise Unresolvable(reference)
            except (Unresolvable, ValueError, TypeError):
                cause = "leaves the store" if target else "points at nothing"
                advice = "It may point within its own schema (#/$defs/name) or at a stored one (fee/1)."
                yield (*(_path_to(part, root) or ()), word), f'the {word} "{reference}" {cause}. {advice}'
    for inner in resource.subresources():
        yield from _reference_faults(inner, resolver.in_subresource(inner), root)


def _path_to(target: object, value: object) -> Path | None:
    if value is target:
        return ()
    for step, item in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        if (rest := _path_to(target, item)) is not None:
            return (step, *rest)
    return None


class DataCheck:
    """Validates provisions' data. It keeps its validators, since making one costs far more than using it."""

    def __init__(self, lookup: Lookup, tables: Callable[[str], Tables]) -> None:
        self._lookup = lookup
        self._tables = tables
        self._registry = _registry(lookup)
        self._validators: dict[str, Draft202012Validator] = {}

    def faults(self, name: str | None, data: Data | None) -> list[tuple[Path, str]]:
        """Each fault with its path in the data, as the end of a sentence that begins "but"."""
        if name is None:
            return [] if data is None else [((), 'its data has no "schema" to be checked against.')]
        if name not in self._validators:
            if (schema := self._lookup(name)) is None:
                return [((), f"there is no schema {name}. Store it first: rulestore schema add {name} FILE")]
            checker = Draft202012Validator.FORMAT_CHECKER
            self._validators[name] = Draft202012Validator(schema, registry=self._registry, format_checker=checker)
        if data is None:
            return [((), f'it has the schema {name} and no "data".')]
        try:
            # multipleOf takes a remainder, which raises if the quotient has more digits than the context.
            with localcontext(prec=3 * MAX_DIGITS):
                errors = list(self._validators[name].iter_errors(data))
        except (RecursionError, Unresolvable):
            return [((), f"the schema {name} cannot be applied: a $ref in it loops or leads nowhere.")]
        found = [(tuple(error.absolute_path), _message(error)) for error in map(_most_telling, errors)]
        for table_name, table in self._tables(name).items():
            if is_rows(rows := data.get(table_name)):
                found += [((table_name, at), f"it {fault}.") for at, fault in table.faults(rows)]  # type: ignore[arg-type]
        return [(path, f"its data breaks {name} at {_place(path)}: {message}") for path, message in found]


def _most_telling(error: ValidationError) -> ValidationError:
    return best_match([error]) or error


def _place(path: Path) -> str:
    steps = [f"item {step + 1}" if isinstance(step, int) else step for step in path]
    return ", ".join(steps).replace("rows, item", "row") or "the top"


def _message(error: ValidationError) -> str:
    message = re.sub(r"Decimal\('([^']*)'\)", r"\1", error.message)
    if len(message) > 300:
        message = f"{message[:140]} ... {message[-140:]}"
    if error.validator == "type" and error.validator_value == "string" and isinstance(error.instance, int | Decimal):
        return f'{message}. Quote it: "{spell(error.instance)}".'
    return f"{message}."
