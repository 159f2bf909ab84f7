"""Reading a question's arguments, which come as text from the command line and the web, and typed from Python."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal, InvalidOperation
from itertools import islice

from rulestore.errors import InputError
from rulestore.evaluation.months import Month
from rulestore.model.dates import parse_date

Figure = Decimal | int | float | str
Figures = Iterable[Figure] | str

MAX_DIGITS = 12
MAX_FIGURES = 10_000
MAX_NAME = 200
MAX_MONTHS = 1200
YEARS = range(1900, 2200)

_FIGURE = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,4})?", re.ASCII)
_SWITCH = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _text(name: str, value: object) -> str:
    if value is None:
        raise InputError(f"{flag(name)} is needed.")
    # Python refuses to spell an integer of thousands of digits.
    if isinstance(value, int) and value.bit_length() > 4 * MAX_NAME:
        raise InputError(f"{flag(name)} is too long: the limit is {MAX_NAME} characters.")
    text = str(value).strip()
    if len(text) > MAX_NAME:
        raise InputError(f"{flag(name)} is too long: the limit is {MAX_NAME} characters.")
    return text


def name(argument: str, value: object) -> str | None:
    return None if value is None else " ".join(_text(argument, value).split()) or None


def choice(argument: str, value: object, choices: Sequence[str]) -> str:
    text = _text(argument, value)
    if text.lower() not in choices:
        raise InputError(f'{flag(argument)} is "{text}", but must be {" or ".join(choices)}.')
    return text.lower()


def switch(argument: str, value: object) -> bool:
    text = "false" if value is None else _text(argument, value)
    if text.lower() not in _SWITCH:
        raise InputError(f'{flag(argument)} is "{text}", but must be true or false.')
    return _SWITCH[text.lower()]


def figure(argument: str, value: object, allow_zero: bool = False) -> Decimal:
    """An exact figure above zero. A float is read as it prints, so 2.01 is 2.01."""
    text = _text(argument, value).replace("\N{MINUS SIGN}", "-")
    said = f'{flag(argument)} is "{text}"'
    if re.fullmatch(r"[+-]?[\d.]*[,' ][\d.,' ]*\d", text):
        raise InputError(f"{said}. Write it with a decimal point and no thousands separator, like 1200.50.")
    try:
        number = Decimal(text) if _FIGURE.fullmatch(text) else None
    except InvalidOperation:
        number = None
    if number is None:
        raise InputError(f"{said}, which is not a number.")
    if number < 0:
        raise InputError(f"{said}, but cannot be negative.")
    if number == 0 and not allow_zero:
        raise InputError(f"{said}, but must be above zero.")
    if number.adjusted() >= MAX_DIGITS or int(number.as_tuple().exponent) < -2 * MAX_DIGITS:
        raise InputError(f"{said}: the limit is {MAX_DIGITS} digits before the point and {2 * MAX_DIGITS} after it.")
    return Decimal(f"{number.copy_abs():f}")


def figures(argument: str, value: object, allow_zero: bool = False) -> list[Decimal]:
    """Figures from a sequence, or from text in which commas, semicolons or spaces part them."""
    if value is None:
        raise InputError(f"{flag(argument)} is needed.")
    several = isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
    parts: list[object] = []
    for count, item in enumerate(value if several and isinstance(value, Iterable) else [value]):
        if isinstance(item, str):
            if re.search(r"\d,\d", item) and re.search(r"\d(,? |;)\s*\d", item):
                raise InputError(
                    f"{flag(argument)} mixes separators, so a comma may be part of a figure. Write it like 150,150.5."
                )
            parts += [part[0] for part in islice(re.finditer(r"[^,;\s]+", item), MAX_FIGURES + 1)]
        else:
            parts.append(item)
        if max(count, len(parts)) > MAX_FIGURES:
            raise InputError(f"{flag(argument)} has too many figures: the limit is {MAX_FIGURES:,}.")
    return [figure(argument, part, allow_zero) for part in parts]


def whole(argument: str, value: object) -> int:
    number = figure(argument, value)
    if number != int(number):
        raise InputError(f'{flag(argument)} is "{number}", but must be a whole number.')
    return int(number)


def size(contracts: object, point_value: object) -> tuple[int, Decimal | None]:
    point = None if point_value is None else figure("point_value", point_value)
    return 1 if contracts is None else whole("contracts", contracts), point


def term(value: object) -> Decimal | None:
    """The months that a series has to run. A fraction is allowed: 3.5 is more than three."""
    if value is None:
        return None
    months = figure("months", value, allow_zero=True)
    if months > MAX_MONTHS:
        raise InputError(f'--months is "{months}", but the limit is {MAX_MONTHS}.')
    return months


def day(argument: str, value: object) -> date:
    given = value if isinstance(value, date) else _text(argument, value)
    try:
        parsed = parse_date(given, allow_today=True)
    except InputError as error:
        raise InputError(f"{flag(argument)}: {error}") from None
    _check_year(argument, parsed.year)
    return parsed


def month(argument: str, value: object) -> Month:
    if isinstance(value, date):
        parsed = Month.of(value)
    elif match := re.fullmatch(r"(\d{4})-(0[1-9]|1[0-2])", text := _text(argument, value), re.ASCII):
        parsed = Month(int(match[1]), int(match[2]))
    else:
        raise InputError(f'{flag(argument)} is "{text}", which is not a month. Write it as YYYY-MM, like 2019-04.')
    _check_year(argument, parsed.year)
    return parsed


def _check_year(argument: str, year: int) -> None:
    if year not in YEARS:
        raise InputError(f"{flag(argument)} is in the year {year}, but must be from {YEARS[0]} to {YEARS[-1]}.")
