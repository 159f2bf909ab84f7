"""Results as JSON, with figures as exact JSON numbers."""

from __future__ import annotations

import re
from typing import Any

from rulestore.model.figures import encode
from rulestore.model.results import plain

# JSON allows these as they are, but a terminal would act on them.
_ACTIVE = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def _expanded(value: Any) -> Any:
    """Results that are named tuples would otherwise be written as arrays."""
    if type(value) is dict:
        return {name: _expanded(item) for name, item in value.items()}
    return [_expanded(item) for item in value] if type(value) in (list, tuple) else plain(value)


def dumps(value: object, indent: int = 2) -> str:
    from msgspec.json import format as laid_out

    return _ACTIVE.sub(lambda found: f"\\u{ord(found[0]):04x}", laid_out(encode(_expanded(value)), indent=indent))
