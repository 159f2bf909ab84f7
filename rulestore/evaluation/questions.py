"""The questions that can be asked, and their parameters: one table for the command line and the web."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import Literal, NamedTuple

from rulestore.evaluation.arguments import flag
from rulestore.evaluation.delivery import OPTION_TYPES


class Parameter(NamedTuple):
    """`required` means in every case. Whether one of the others is needed can depend on the rule in force."""

    name: str
    kind: Literal["text", "figure", "figures", "whole", "date", "month", "flag"]
    help: str
    required: bool = False
    choices: tuple[str, ...] = ()

    @property
    def flag(self) -> str:
        return flag(self.name)


class Question(NamedTuple):
    """Each of the `examples` is a set of arguments, `on` among them, that the bundled record answers."""

    name: str
    help: str
    parameters: tuple[Parameter, ...]
    examples: tuple[Mapping[str, str], ...]


_GROUP = Parameter("group", "text", "The product group.")
_PRODUCT = Parameter("product", "text", "The product id. A stock product stands in for its group.")
_ONE_PRODUCT = Parameter("product", "text", "The product id.", required=True)
_MONTHS = Parameter("months", "figure", "Months that the series has to run, where the rule depends on that.")
_UNDERLYING = Parameter("price", "figure", "The price of the underlying.", required=True)
_CLEARED = (
    Parameter("product", "text", "The product id."),
    Parameter("product_class", "text", "The class of product, or part of its name, where no id is on record."),
)
_SIZE = (
    Parameter("contracts", "whole", "The number of contracts; 1 if not given."),
    Parameter("point_value", "figure", "What a point is worth, where the record does not say."),
)


def _question(name: str, help: str, parameters: tuple[Parameter, ...], *examples: dict[str, str]) -> Question:
    return Question(name, help, parameters, tuple(map(MappingProxyType, examples)))


_TABLE = (
    _question(
        "strike-interval",
        "The interval between exercise prices.",
        (_GROUP, _PRODUCT, Parameter("price", "figure", "The exercise price, where the grid has bands."), _MONTHS),
        {"group": "NL11", "price": "22", "months": "2", "on": "2008-12-22"},
        {"product": "OGBL", "on": "2015-06-03"},
    ),
    _question(
        "strike-valid",
        "Whether an exercise price is a multiple of its band's interval.",
        (_GROUP, _PRODUCT, Parameter("price", "figure", "The exercise price.", required=True), _MONTHS),
        {"group": "NL11", "price": "22.50", "months": "2", "on": "2008-12-21"},
    ),
    _question(
        "strikes",
        "The exercise prices that a new expiry must open with.",
        (_GROUP, _PRODUCT, _UNDERLYING, _MONTHS),
        {"product": "VOD", "price": "98", "months": "3", "on": "2010-01-18"},
    ),
    _question(
        "new-series",
        "The exercise prices that must be added to an open expiry.",
        (
            *(_GROUP, _PRODUCT, _UNDERLYING, _MONTHS),
            Parameter("listed", "figures", "The exercise prices listed so far, separated by commas.", required=True),
            Parameter("expiry", "date", "The last trading day of the series.", required=True),
            Parameter("weekly", "flag", "The series is a weekly one. A weekly product id implies this."),
        ),
        {
            "product": "OGBL",
            "price": "152.10",
            "listed": "149,149.5,150,150.5,151,151.5,152,152.5,153",
            "expiry": "2015-06-26",
            "on": "2015-06-03",
        },
    ),
    _question(
        "last-trading-day",
        "The last trading day of a series, with its close of trading and expiration day.",
        (
            *(_GROUP, _PRODUCT),
            Parameter("month", "month", "The expiry month."),
            Parameter("week_of", "date", "Any day, Monday to Sunday, in the week of a weekly series."),
            Parameter("dividend_day", "date", "The day on which the company resolves its dividend."),
        ),
        {"group": "DE11", "month": "2019-04"},
        {"product": "OGBL", "week_of": "2015-06-10", "on": "2015-06-03"},
    ),
    _question(
        "expiries",
        "The last trading days of the series that are open.",
        (
            *(_GROUP, _PRODUCT),
            Parameter("max_term", "whole", "The longest term in months. A listed product has its own."),
            Parameter("cycle", "text", "Another cycle on record than the standard one, such as old, LEPO or weekly."),
        ),
        {"group": "GB11", "max_term": "24", "on": "2015-06-03"},
        {"product": "OGBL", "cycle": "weekly", "on": "2015-06-03"},
    ),
    _question(
        "delivery",
        "The day of delivery after an exercise, by the rules of the day of exercise unless another is given.",
        (
            *(_GROUP, _PRODUCT),
            Parameter("exercised", "date", "The day of exercise.", required=True),
            Parameter("option_type", "text", "Needed only where calls and puts differ.", choices=OPTION_TYPES),
        ),
        {"group": "GB11", "exercised": "2010-03-31"},
    ),
    _question(
        "underlying",
        "The future that an option delivers, and its month.",
        (_ONE_PRODUCT, Parameter("month", "month", "The option's expiry month.", required=True)),
        {"product": "OEM2", "month": "2015-07"},
    ),
    _question(
        "contract",
        "A product's size, tick and its value, currency, cash market and trading hours.",
        (_ONE_PRODUCT,),
        {"product": "VOD", "on": "2010-01-18"},
    ),
    _question(
        "exercise",
        "The futures positions that an exercise opens for holder and writer, and the cash difference.",
        (
            *_CLEARED,
            Parameter("option_type", "text", "The kind of option.", required=True, choices=OPTION_TYPES),
            Parameter("strike", "figure", "The exercise price.", required=True),
            Parameter("settlement", "figure", "The future's settlement price on the day of exercise."),
            *_SIZE,
        ),
        {"product": "OGBL", "option_type": "call", "strike": "150", "settlement": "151.25"},
        {"product_class": "index dividend", "option_type": "put", "strike": "150", "settlement": "147.5"},
    ),
    _question(
        "premium",
        "The daily and final premium of a futures-style option, as the holder receives (+) or pays (-) it.",
        (
            *_CLEARED,
            Parameter("price", "figure", "The price at which the option was traded.", required=True),
            Parameter(
                "settlements",
                "figures",
                "Its daily settlement prices from the trade to exercise or expiry, separated by commas.",
                required=True,
            ),
            *_SIZE,
        ),
        {"product": "OEU3", "price": "0.100", "settlements": "0.110,0.095,0.120", "contracts": "10"},
    ),
)

QUESTIONS: Mapping[str, Question] = MappingProxyType({question.name: question for question in _TABLE})
