"""A YAML file, a JSON file or a Python mapping, as plain values that can say which line they came from."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cached_property
from pathlib import Path as FilePath
from typing import Any

from rulestore.errors import AmendmentError, InputError, Problem
from rulestore.files.decoding import MEGABYTE, decode, read_bytes
from rulestore.files.yaml_reader import MAX_DEPTH, Path, YamlReader

MAX_FILE = 64 * MEGABYTE
MAX_DIGITS = 60

_SURROGATE = re.compile("[\ud800-\udfff]")
_FIGURES = (int, Decimal, float)
_TOO_LARGE = 10**MAX_DIGITS


class _Unfit(Exception):
    """A value that cannot be stored. Its path is gathered on the way up, so that sound input pays nothing for it."""

    def __init__(self, message: str) -> None:
        self.message = message
        self.path: Path = ()


class Document:
    """`value` holds only dict, list, str, int, Decimal, bool and None."""

    def __init__(self, name: str, text: str = "", folder: FilePath | None = None) -> None:
        self.name = name
        self.folder = folder or FilePath()
        self.value: Any = None
        self.problems: list[Problem] = []
        self._text = text

    @classmethod
    def of_mapping(cls, name: str, mapping: Mapping[str, Any]) -> Document:
        return cls(name)._holding(mapping)

    @classmethod
    def of_file(cls, path: str | os.PathLike[str]) -> Document:
        name = os.fspath(path)
        try:
            text = decode(read_bytes(path, MAX_FILE), name)
        except InputError as error:
            line, _, message = str(error).removeprefix(f"{name}:").partition(" ")
            raise AmendmentError([Problem(name, int(line[:-1]) if line else None, message)]) from None
        document = cls(name, text, FilePath(path).parent)
        if name.lower().endswith(".json"):
            return document._holding(document._json())
        reader = YamlReader(text, name)
        value = reader.read()
        document.problems = reader.problems
        return document._holding(value)

    def _holding(self, value: Any) -> Document:
        try:
            self.value = _plain(value, 0)
        except _Unfit as unfit:
            place = "/".join(map(str, unfit.path[:8]))
            raise AmendmentError([self.problem(unfit.path, f"{place or 'the file'} {unfit.message}")]) from None
        return self

    def _json(self) -> Any:
        repeated = []

        def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
            if len(found := dict(pairs)) < len(pairs):
                seen: set[str] = set()
                for key, _ in pairs:
                    if key in seen:
                        repeated.append(Problem(self.name, None, f'the key "{key}" is repeated.'))
                    seen.add(key)
            return found

        try:
            value = json.loads(self._text, parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=mapping)
        except json.JSONDecodeError as error:
            problem = Problem(self.name, error.lineno, f"this is not valid JSON: {error.msg} (column {error.colno}).")
        except RecursionError:
            problem = Problem(self.name, None, f"the file is nested deeper than the limit of {MAX_DEPTH} levels.")
        except (ValueError, ArithmeticError):
            problem = Problem(self.name, None, f"a figure is longer than the limit of {MAX_DIGITS} digits.")
        else:
            self.problems = repeated and (self._located.problems or repeated)
            return value
        raise AmendmentError([problem])

    @cached_property
    def _located(self) -> YamlReader:
        """Lines are looked up only when there is something to report. JSON is near enough YAML for that."""
        text = self._text
        if self.name.lower().endswith(".json"):
            text = re.sub(r"\\u[dD][0-9a-fA-F]{3}|\t", " ", text)
        reader = YamlReader(text, self.name)
        with suppress(AmendmentError):
            reader.read()
        return reader

    def problem(self, path: Path, message: str) -> Problem:
        """A problem at the line of `path`, or of the nearest thing around it that the file has."""
        lines = self._located.lines
        line = next((lines[path[:end]] for end in range(len(path), 0, -1) if path[:end] in lines), None)
        return Problem(self.name, line or (1 if self._text else None), message)


def _plain(value: Any, depth: int) -> Any:
    if type(value) is not dict and not isinstance(value, Mapping | list | tuple):
        return _scalar(value)
    if depth > MAX_DEPTH:
        raise _Unfit(f"is nested deeper than the limit of {MAX_DEPTH} levels.")
    keyed = not isinstance(value, list | tuple)
    items: Any = enumerate(value) if isinstance(value, list | tuple) else value.items()
    copy = {}
    step: Any = None
    try:
        for step, item in items:
            if keyed and not (type(step) is str and step.isidentifier()):
                if not isinstance(step, str):
                    raise _Unfit("is a key, so it must be text.")
                step = _scalar(step)
            ordinary = type(item) is str and item.isascii() and "\0" not in item
            copy[step] = item if ordinary else _figure(item) if type(item) in _FIGURES else _plain(item, depth + 1)
    except _Unfit as unfit:
        unfit.path = (step, *unfit.path)
        raise
    return copy if keyed else list(copy.values())


def _scalar(value: Any) -> Any:
    if isinstance(value, str):
        if "\0" in value or (not value.isascii() and _SURROGATE.search(value)):
            raise _Unfit("has a NUL or half of a surrogate pair, which is not text.")
        return value if type(value) is str else str.__str__(value)
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, _FIGURES):
        return _figure(value)
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    raise _Unfit(f"is a {type(value).__name__}, which has no JSON form.")


def _figure(value: int | float | Decimal) -> int | Decimal:
    if isinstance(value, int) and abs(value) < _TOO_LARGE:
        return int(value)
    # A float's shortest spelling is the one that was typed.
    figure = Decimal(float.__repr__(value)) if isinstance(value, float) else Decimal(value)
    _, digits, exponent = figure.as_tuple()
    if not isinstance(exponent, int):
        raise _Unfit(f"is {figure}, which is not a figure.")
    if max(len(digits) + max(exponent, 0), -exponent) > MAX_DIGITS:
        raise _Unfit(f"is longer than the limit of {MAX_DIGITS} digits.")
    return int(figure) if exponent >= 0 else figure
