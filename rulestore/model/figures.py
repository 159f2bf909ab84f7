"""Exact figures in JSON: int or Decimal on the way in and out, never float."""

from __future__ import annotations

import json
from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from typing import TYPE_CHECKING, Any, NoReturn

if TYPE_CHECKING:
    from msgspec.json import Encoder

Data = Mapping[str, Any]


def _refuse(self: object, *args: object, **kwargs: object) -> NoReturn:
    raise TypeError("A stored value cannot be changed. Take a copy with copy.deepcopy().")


class FrozenDict(dict[str, Any]):
    """A dict that cannot be changed, so that answers can be shared between callers and threads."""

    __slots__ = ()
    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


class FrozenList(list[Any]):
    """The same for a list. Unlike a tuple, it equals the list that was recorded."""

    __slots__ = ()
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse
    append = clear = extend = insert = pop = remove = reverse = sort = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


def frozen(value: Any) -> Any:
    if type(value) is dict:
        return FrozenDict({name: frozen(item) for name, item in value.items()})
    if type(value) is list:
        return FrozenList([frozen(item) for item in value])
    return value


decode = json.JSONDecoder(parse_float=Decimal).decode


@cache
def _encoder() -> Encoder:
    from msgspec.json import Encoder

    return Encoder(decimal_format="number", enc_hook=_plain)


def _plain(value: Any) -> Any:
    if hasattr(value, "to_dict"):
        return value.to_dict()
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "isoformat"):
        return value.isoformat()
    raise TypeError(f"{type(value).__name__} has no JSON form")


def encode(value: object) -> str:
    """Compact JSON that keeps the order of keys and the spelling of figures."""
    return _encoder().encode(value).decode()


def same(left: Any, right: Any) -> bool:
    """Equality by value, where 10 equals 10.00 but, unlike in Python, true does not equal 1."""
    if left != right:
        return False
    if isinstance(left, dict):
        return all(same(item, right[name]) for name, item in left.items())
    if isinstance(left, list):
        return all(map(same, left, right))
    return isinstance(left, bool) == isinstance(right, bool)


def spell(value: Any) -> str:
    """A value as a person would write it in a table cell."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, Decimal):
        return format(value, "f")
    if isinstance(value, Mapping):
        return ", ".join(f"{name}: {_nested(item)}" for name, item in value.items())
    if isinstance(value, list | tuple):
        return ", ".join(map(_nested, value))
    return str(value)


def _nested(value: Any) -> str:
    if value is None:
        return "null"
    return f"({spell(value)})" if isinstance(value, Mapping | list | tuple) else spell(value)
