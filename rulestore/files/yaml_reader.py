"""YAML read from the parser's events, so that scalars keep their spelling and limits apply before any expansion."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import Any, NamedTuple, NoReturn

import yaml

from rulestore.errors import AmendmentError, Problem

MAX_DEPTH = 40
MAX_ALIASED_VALUES = 1_000_000
MAX_ALIASED_TEXT = 64_000_000

Path = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_FIGURE = re.compile(r"(?!-0$)-?(?:0|[1-9][0-9]{0,200})(\.[0-9]+)?")
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_PLAIN_TAGS = (None, "!", "tag:yaml.org,2002:str", "tag:yaml.org,2002:map", "tag:yaml.org,2002:seq")


class _Anchored(NamedTuple):
    value: Any
    values: int
    characters: int


class YamlReader:
    """Reads one document. `lines` then has the line of each key and item, and `problems` the repeated keys."""

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self.lines: dict[Path, int] = {}
        self.problems: list[Problem] = []
        self._text = text
        self._next: Any = None
        self._anchors: dict[str, _Anchored] = {}
        self._values = self._characters = self._aliased_values = self._aliased_text = 0

    def read(self) -> Any:
        try:
            self._next = _LOADER(self._text).get_event
            found = None
            while not isinstance(event := self._next(), yaml.StreamEndEvent):
                if isinstance(event, yaml.NodeEvent) and (value := self._node(event, ())) is not None:
                    if found is not None:
                        self._stop(event, "a second YAML document starts here. Put each in a file of its own.")
                    found = value
            return found
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else None
            raise AmendmentError([Problem(self.name, line, self._explained(error, line))]) from None
        except yaml.reader.ReaderError as error:
            at = max(0, self._text.find(chr(error.character))) if isinstance(error.character, int) else 0
            problem = Problem(self.name, self._text.count("\n", 0, at) + 1, "a control character is not allowed.")
            raise AmendmentError([problem]) from None

    def _explained(self, error: yaml.MarkedYAMLError, line: int | None) -> str:
        source = "".join(self._text.split("\n")[line - 1 : line]) if line else ""
        advice = ""
        if re.match(r" *[\t\xa0]", source):
            advice = " Indent with plain spaces, not tabs or no-break spaces."
        elif hard := re.search(r"^[\s\w-]*[:-]\xa0", self._text, re.M):
            at = self._text.count("\n", 0, hard.end()) + 1
            advice = f" Line {at} has a no-break space where YAML needs a plain one."
        elif "mapping values" in str(error.problem):
            advice = ' Check the indentation, and quote any text that contains ": ".'
        elif error.context_mark and error.context_mark.line + 1 != line:
            advice = f" The part that it was reading starts on line {error.context_mark.line + 1}."
        return f"this is not valid YAML: {error.problem}.{advice}"

    def _stop(self, event: Any, message: str) -> NoReturn:
        raise AmendmentError([Problem(self.name, event.start_mark.line + 1, message)])

    def _node(self, event: Any, path: Path) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        if len(path) > MAX_DEPTH:
            self._stop(event, f"this is nested deeper than the limit of {MAX_DEPTH} levels.")
        if event.tag not in _PLAIN_TAGS:
            self._stop(event, f"the YAML tag {event.tag.replace('tag:yaml.org,2002:', '!!')} is not supported.")
        values, characters = self._values, self._characters
        self._values += 1
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            self._characters += len(event.value)
            value = event.value if event.style or event.tag else _resolved(event.value)
        elif isinstance(event, yaml.MappingStartEvent):
            value = self._mapping(path)
        else:
            value = []
            while not isinstance(item := self._next(), yaml.SequenceEndEvent):
                self.lines[(*path, len(value))] = item.start_mark.line + 1
                value.append(self._node(item, (*path, len(value))))
        if event.anchor:
            self._anchors[event.anchor] = _Anchored(value, self._values - values, self._characters - characters)
        return value

    def _alias(self, event: Any) -> Any:
        if event.anchor not in self._anchors:
            self._stop(event, f"the alias *{event.anchor} has no complete anchor above it. Quote text that starts *.")
        value, values, characters = self._anchors[event.anchor]
        self._values += values
        self._characters += characters
        self._aliased_values += values
        self._aliased_text += characters
        if self._aliased_values > MAX_ALIASED_VALUES or self._aliased_text > MAX_ALIASED_TEXT:
            limits = f"{MAX_ALIASED_VALUES:,} values or {MAX_ALIASED_TEXT:,} characters"
            self._stop(event, f"aliases expand past the limit of {limits}.")
        return value

    def _mapping(self, path: Path) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while not isinstance(event := self._next(), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                self._stop(event, "a key must be plain text.")
            key, line = event.value, event.start_mark.line + 1  # type: ignore[union-attr]
            value = self._node(self._next(), (*path, key))
            if key == "<<" and not event.style:
                for other in value if isinstance(value, list) else [value]:
                    if not isinstance(other, dict):
                        self._stop(event, '"<<" merges mappings only.')
                    merged |= {name: item for name, item in other.items() if name not in merged}
            elif key in mapping:
                first = self.lines[(*path, key)]
                self.problems.append(Problem(self.name, line, f'the key "{key}" is repeated (first on line {first}).'))
            else:
                mapping[key] = value
                self.lines[(*path, key)] = line
        return merged | mapping if merged else mapping


def _resolved(text: str) -> Any:
    if figure := _FIGURE.fullmatch(text):
        return Decimal(text) if figure[1] else int(text)
    return _WORDS.get(text, text)
