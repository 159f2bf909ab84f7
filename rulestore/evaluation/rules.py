"""The rules in force on one day, and the questions that they answer."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from copy import copy
from datetime import date
from decimal import localcontext
from functools import wraps
from typing import ParamSpec

from rulestore import Record
from rulestore.errors import InputError
from rulestore.evaluation import arguments as read
from rulestore.evaluation import clearing, delivery, expiries, last_day, products, strikes
from rulestore.evaluation.answer import Answer, listed
from rulestore.evaluation.arguments import Figure, Figures
from rulestore.evaluation.catalogue import Catalogue, key
from rulestore.evaluation.delivery import OPTION_TYPES
from rulestore.evaluation.grid import EXACT, StrikeGrid
from rulestore.evaluation.inquiry import Inquiry
from rulestore.evaluation.questions import QUESTIONS
from rulestore.evaluation.subjects import Finder
from rulestore.model.dates import DateLike, KnownAt

P = ParamSpec("P")


def _exactly(question: Callable[P, Answer]) -> Callable[P, Answer]:
    @wraps(question)
    def answer(*args: P.args, **kwargs: P.kwargs) -> Answer:
        with localcontext(EXACT):
            return question(*args, **kwargs)

    return answer


class Rules:
    """The rules of a store, record or view, fixed at one log entry. The store must stay open.

    Without `on`, the rules are today's; for `delivery` they are those of the day of exercise.
    Every argument may be typed or text. A question raises only `InputError` or `NotOnRecordError`.
    """

    def __init__(
        self,
        source: Record,
        on: DateLike | None = None,
        known_at: KnownAt | None = None,
        rulebook: str | None = None,
    ) -> None:
        self._on = None if on is None else read.day("on", on)
        source = source.pinned(known_at)
        if rulebook is not None and rulebook not in source.rulebooks():
            held = listed(source.rulebooks()) or "none"
            raise InputError(f'There is no rulebook "{rulebook[:60]}". The rulebooks are: {held}.')
        self._rulebook = rulebook
        self._catalogue = Catalogue(source)

    def at(self, on: DateLike) -> Rules:
        """The same record's rules on another day. This is cheap: all that has been read or resolved is shared."""
        other = copy(self)
        other._on = read.day("on", on)
        return other

    def ask(self, question: str, arguments: Mapping[str, object]) -> Answer:
        """Answer one of `QUESTIONS` by name. An argument that is None or blank counts as not given."""
        if question not in QUESTIONS:
            raise InputError(f'There is no question "{question[:60]}". The questions are: {listed(QUESTIONS)}.')
        kinds = {parameter.name: parameter.kind for parameter in QUESTIONS[question].parameters}
        given = dict.fromkeys(kinds, None) | dict(arguments)
        for name, value in given.items():
            if name not in kinds:
                raise InputError(f'{question} takes no "{name[:60]}". It takes: {listed(kinds)}.')
            # An empty list is a list: a new expiry has no strikes yet.
            if isinstance(value, str) and not value.strip() and kinds[name] != "figures":
                given[name] = None
        answer: Answer = getattr(self, question.replace("-", "_"))(**given)
        return answer

    def _inquiry(
        self,
        group: object,
        product: object,
        product_class: object = None,
        *,
        needs: str = "--group or --product",
        default_day: date | None = None,
    ) -> Inquiry:
        names = (read.name("group", group), read.name("product", product), read.name("product_class", product_class))
        if not any(names):
            raise InputError(f"{needs} is needed.")
        day = self._on or default_day or date.today()
        subject = Finder(self._catalogue, day, self._rulebook).subject(*names)
        return Inquiry(self._catalogue, day, subject, self._rulebook, day_chosen=self._on is not None)

    def strike_grid(self, *, group: str | None = None, product: str | None = None) -> StrikeGrid:
        """The grid for asking about many prices. It is kept for as long as neither a rule nor its certainty changes."""
        grids = self._catalogue.edition(self._on or date.today()).grids
        names = (key(read.name("group", group) or ""), key(read.name("product", product) or ""))
        if names not in grids:
            grids.setdefault(names, StrikeGrid(self._inquiry(group, product)))
        grid: StrikeGrid = grids[names]
        return grid

    @_exactly
    def strike_interval(
        self,
        *,
        group: str | None = None,
        product: str | None = None,
        price: Figure | None = None,
        months: Figure | None = None,
    ) -> Answer:
        """The interval between exercise prices, as a Decimal."""
        given = (None if price is None else read.figure("price", price), read.term(months))
        return strikes.interval(self._inquiry(group, product), *given)

    @_exactly
    def strike_valid(
        self, *, group: str | None = None, product: str | None = None, price: Figure, months: Figure | None = None
    ) -> Answer:
        """Whether an exercise price is a multiple of its band's interval."""
        given = (read.figure("price", price), read.term(months))
        return strikes.validity(self._inquiry(group, product), *given)

    @_exactly
    def strikes(
        self, *, group: str | None = None, product: str | None = None, price: Figure, months: Figure | None = None
    ) -> Answer:
        """The exercise prices that a new expiry must open with, ascending, at a price of the underlying."""
        given = (read.figure("price", price), read.term(months))
        return strikes.on_admission(self._inquiry(group, product), *given)

    @_exactly
    def new_series(
        self,
        *,
        group: str | None = None,
        product: str | None = None,
        price: Figure,
        months: Figure | None = None,
        listed: Figures,
        expiry: DateLike,
        weekly: bool | str = False,
    ) -> Answer:
        """The exercise prices that must be added to those listed for an expiry."""
        market = (read.figure("price", price), read.term(months))
        held, day = read.figures("listed", listed), read.day("expiry", expiry)
        return strikes.to_add(self._inquiry(group, product), *market, held, day, read.switch("weekly", weekly))

    def last_trading_day(
        self,
        *,
        group: str | None = None,
        product: str | None = None,
        month: DateLike | None = None,
        week_of: DateLike | None = None,
        dividend_day: DateLike | None = None,
    ) -> Answer:
        """The last trading day of a month's series or a week's, or None where there is no weekly series."""
        if (month is None) == (week_of is None):
            raise InputError("Give one of --month and --week-of.")
        dividend = None if dividend_day is None else read.day("dividend_day", dividend_day)
        if week_of is not None:
            week = read.day("week_of", week_of)
            return last_day.of_week(self._inquiry(group, product), week, dividend)
        expiry = read.month("month", month)
        return last_day.of_month(self._inquiry(group, product), expiry, dividend)

    def expiries(
        self,
        *,
        group: str | None = None,
        product: str | None = None,
        max_term: int | str | None = None,
        cycle: str | None = None,
    ) -> Answer:
        """The last trading days of the open series, ascending."""
        given = (read.name("cycle", cycle), None if max_term is None else read.whole("max_term", max_term))
        return expiries.open_series(self._inquiry(group, product), *given)

    def delivery(
        self,
        *,
        group: str | None = None,
        product: str | None = None,
        exercised: DateLike,
        option_type: str | None = None,
    ) -> Answer:
        """The day of delivery after an exercise."""
        day = read.day("exercised", exercised)
        kind = None if option_type is None else read.choice("option_type", option_type, OPTION_TYPES)
        return delivery.delivery_day(self._inquiry(group, product, default_day=day), day, kind)

    def underlying(self, *, product: str, month: DateLike) -> Answer:
        """The `product` and `month` of the future that an option delivers."""
        expiry = read.month("month", month)
        return products.underlying(self._inquiry(None, product, needs="--product"), expiry)

    @_exactly
    def contract(self, *, product: str) -> Answer:
        """A product's terms by name, each None where the record lacks it."""
        return products.contract(self._inquiry(None, product, needs="--product"))

    @_exactly
    def exercise(
        self,
        *,
        product: str | None = None,
        product_class: str | None = None,
        option_type: str,
        strike: Figure,
        settlement: Figure | None = None,
        contracts: int | str | None = None,
        point_value: Figure | None = None,
    ) -> Answer:
        """The position and cash of the `holder` and of the `writer`. Positive cash is received."""
        option = (read.choice("option_type", option_type, OPTION_TYPES), read.figure("strike", strike))
        price = None if settlement is None else read.figure("settlement", settlement, allow_zero=True)
        size = read.size(contracts, point_value)
        inquiry = self._inquiry(None, product, product_class, needs="--product or --product-class")
        return clearing.exercise(inquiry, *option, price, *size)

    @_exactly
    def premium(
        self,
        *,
        product: str | None = None,
        product_class: str | None = None,
        price: Figure,
        settlements: Figures,
        contracts: int | str | None = None,
        point_value: Figure | None = None,
    ) -> Answer:
        """The holder's `daily`, `final` and `total` premium. Positive amounts are received."""
        prices = (
            read.figure("price", price, allow_zero=True),
            read.figures("settlements", settlements, allow_zero=True),
        )
        size = read.size(contracts, point_value)
        inquiry = self._inquiry(None, product, product_class, needs="--product or --product-class")
        return clearing.premium(inquiry, *prices, *size)


def ask(
    source: Record,
    question: str,
    arguments: Mapping[str, object],
    on: DateLike | None = None,
    known_at: KnownAt | None = None,
    rulebook: str | None = None,
) -> Answer:
    """Answer one of `QUESTIONS` by name. For many questions, keep one `Rules`."""
    return Rules(source, on or None, known_at or None, rulebook or None).ask(question, arguments)
