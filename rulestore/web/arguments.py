"""Reading a request's parameters, and writing addresses."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from urllib.parse import urlencode

from starlette.requests import Request

from rulestore import InputError
from rulestore.evaluation.arguments import switch


class Arguments(dict[str, str]):
    """The parameters that have a value. A form sends its empty fields too, and they count as not given."""

    @classmethod
    def of(cls, request: Request, allowed: Collection[str] | None = None) -> Arguments:
        found = cls()
        for name, value in request.query_params.multi_items():
            # A misspelt date would otherwise be answered, wrongly, for today.
            if allowed is not None and name not in allowed:
                raise InputError(f'There is no parameter "{name[:60]}" here. There are: {", ".join(allowed)}.')
            if value.strip() and found.setdefault(name, value.strip()) != value.strip():
                raise InputError(f'"{name[:60]}" is given twice, with different values.')
        return found

    def needed(self, name: str) -> str:
        if name not in self:
            raise InputError(f'"{name}" is needed.')
        return self[name]

    def whole(self, name: str, default: int, least: int = 0, most: int = 999_999_999) -> int:
        text = self.get(name, str(default))
        if not (re.fullmatch(r"[0-9]{1,9}", text) and least <= int(text) <= most):
            raise InputError(f'"{name}" is "{text[:60]}", but must be a whole number from {least} to {most:,}.')
        return int(text)

    def switch(self, name: str) -> bool:
        return switch(name, self.get(name))


def address(path: str, parameters: Mapping[str, object]) -> str:
    query = urlencode({name: value for name, value in parameters.items() if value is not None}, safe=":()/")
    return f"{path}?{query}" if query else path
