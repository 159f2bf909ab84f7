"""The amendment behind each paragraph, value and row of a provision."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, Literal

from rulestore.model import version as v
from rulestore.model.dates import as_date
from rulestore.model.difference import detail_of
from rulestore.model.provision import Provision
from rulestore.model.results import Attribution
from rulestore.model.tables import hashable, is_rows

Part = tuple[Literal["number", "title", "paragraph", "value", "row"], str | None, Any]

# A paragraph ends at a blank line. Each item of a list and each row of a Markdown table is one too.
_PARAGRAPH_BREAK = re.compile(r"\n\s*\n|\n(?=\s*(?:\||[-*+] |\d+[.)] ))")
_FIELDS = {"number": None, "title": "title", "paragraph": "text", "value": "data", "row": "data"}


def _parts(row: v.Row) -> Iterator[Part]:
    provision = Provision(row)
    yield "number", None, provision.number
    if provision.title:
        yield "title", None, provision.title
    for paragraph in _PARAGRAPH_BREAK.split(provision.text):
        if paragraph.strip():
            yield "paragraph", None, paragraph.strip("\n")
    for name, value in (provision.data or {}).items():
        if value and is_rows(value):
            yield from (("row", name, item) for item in value)
        elif value != []:
            yield "value", name, value


def _identified(row: v.Row) -> dict[Hashable, Part]:
    """Equal parts, such as a sentence that stands twice, are told apart by counting them."""
    parts: dict[Hashable, Part] = {}
    counts: dict[Hashable, int] = {}
    for part in _parts(row):
        identity = (*part[:2], hashable(part[2]))
        counts[identity] = counts.get(identity, 0) + 1
        parts[identity, counts[identity]] = part
    return parts


def attributions(life: Sequence[v.Row], shown: v.Row) -> tuple[Attribution, ...]:
    origins: dict[Hashable, v.Row] = {}
    parts: dict[Hashable, Part] = {}
    for state in life[: life.index(shown) + 1]:
        before, parts = parts, _identified(state)
        restated = detail_of(state).get("restates", "").split()
        for identity in (one for one, part in parts.items() if one not in before or _FIELDS[part[0]] in restated):
            # What returns when a temporary change runs out is still the work of whoever first wrote it.
            if state[v.EVENT] != v.REVERT or identity not in origins:
                origins[identity] = state
    return tuple(_attribution(part, origins[identity]) for identity, part in parts.items())


def _attribution(part: Part, origin: v.Row) -> Attribution:
    attested = origin[v.EVENT] in v.ATTESTATIONS
    return Attribution(*part, origin[v.AMENDMENT], None if attested else as_date(origin[v.FIRST_DAY]), attested)
