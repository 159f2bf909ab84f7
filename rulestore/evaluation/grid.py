"""A strike grid, resolved once for a subject and a span of days, and then quick to ask."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from decimal import Context, Decimal
from typing import NamedTuple

from rulestore.errors import InputError
from rulestore.evaluation.inquiry import Inquiry, Rule
from rulestore.model.figures import Data

# Wide enough that nothing is rounded, whatever precision the caller's own context has.
EXACT = Context(prec=1000)
ENDLESS = Decimal("Infinity")
_ZERO = Decimal(0)


class Band(NamedTuple):
    low: Decimal
    includes_low: bool
    high: Decimal
    interval: Decimal

    @classmethod
    def of(cls, row: Data) -> Band:
        start, high = row.get("price_from"), row.get("price_up_to")
        low = Decimal(start or row.get("price_above") or 0)
        return cls(low, bool(start), ENDLESS if high is None else Decimal(high), Decimal(row["interval"]))

    def holds(self, price: Decimal) -> bool:
        return (price >= self.low if self.includes_low else price > self.low) and price <= self.high

    def around(self, price: Decimal) -> list[Decimal]:
        """This band's strikes next to a price, or next to the edge beyond which the price lies."""
        nearest = EXACT.divide_int(min(max(price, self.low), self.high), self.interval)
        multiples = (EXACT.multiply(EXACT.add(nearest, offset), self.interval) for offset in (-1, 0, 1))
        return [strike for strike in multiples if self.holds(strike)]

    def __str__(self) -> str:
        low = f"{'from' if self.includes_low else 'above'} {self.low}" if self.low else ""
        high = f"up to {self.high}" if self.high != ENDLESS else ""
        return " ".join(filter(None, ["prices", low, high])) if low or high else "all prices"


class Scale:
    """The price bands of one term. A strike is a multiple of the interval of the band that holds it."""

    def __init__(self, rows: Sequence[Data]) -> None:
        self.bands = sorted(map(Band.of, rows), key=lambda band: band.high)
        self._highs = [band.high for band in self.bands]

    def band(self, price: Decimal) -> Band | None:
        at = bisect_left(self._highs, price)
        return self.bands[at] if at < len(self.bands) and self.bands[at].holds(price) else None

    def is_strike(self, price: Decimal) -> bool:
        band = self.band(price)
        return band is not None and not EXACT.remainder(price, band.interval)

    def above(self, price: Decimal) -> Decimal | None:
        bands = self.bands[bisect_left(self._highs, price) :]
        return next((strike for band in bands for strike in band.around(price) if strike > price), None)

    def below(self, price: Decimal) -> Decimal | None:
        bands = reversed(self.bands[: bisect_left(self._highs, price) + 1])
        return next((strike for band in bands for strike in reversed(band.around(price)) if strike < price), None)

    def at_or_below(self, price: Decimal) -> Decimal | None:
        # Going up again from the strike below spells the price as the grid does: 22.00 for 22.
        return self.above(self.below(price) or _ZERO) if self.is_strike(price) else self.below(price)


class Terms:
    """A rule's rows by term. Each term runs from the end of the next shorter one."""

    def __init__(self, rule: Rule) -> None:
        by_limit: dict[Decimal, list[Data]] = {}
        for row in rule.rows:
            limit = row.get("months_up_to", "longer")
            by_limit.setdefault(ENDLESS if limit == "longer" else Decimal(limit), []).append(row)
        self.limits = sorted(by_limit)
        self.rows = [by_limit[limit] for limit in self.limits]
        self.matter = self.limits != [ENDLESS]
        self._number = rule.number

    def index(self, months: Decimal | int | None) -> int | None:
        if months is None:
            if self.matter:
                raise InputError(f"{self._number} depends on the term of the series. Give it with --months.")
            return 0
        at = bisect_left(self.limits, months)
        return at if at < len(self.limits) else None

    def label(self, index: int) -> str:
        low = f"over {self.limits[index - 1]}" if index else ""
        high = f"up to {self.limits[index]}" if self.limits[index] != ENDLESS else ""
        return f"terms of {' and '.join(filter(None, [low, high]))} months" if self.matter else "all terms"


def grid_rule(inquiry: Inquiry) -> Rule:
    rule = inquiry.rule("strike-grid", "strike intervals")
    currency, units = inquiry.subject.listing.get("currency"), rule.data["price_units"]
    if currency and currency not in units:
        inquiry.doubt(f"{inquiry.subject.name} is quoted in {currency}, for which {rule.number} gives no intervals.")
    return rule


class StrikeGrid:
    """The grid in force for one group or product, for asking about many prices. It parses nothing.

    `provisions` (the grid's own first), `certainty` and `notes` hold for every answer that it gives.
    """

    def __init__(self, inquiry: Inquiry) -> None:
        self._terms = Terms(grid_rule(inquiry))
        self._scales = [Scale(rows) for rows in self._terms.rows]
        inquiry.close()
        self.provisions = inquiry.provisions
        self.certainty = inquiry.certainty
        self.notes = inquiry.notes
        self.by_term = self._terms.matter
        self.by_price = any(band.low or band.high != ENDLESS for scale in self._scales for band in scale.bands)

    def interval(self, price: Decimal, months: Decimal | int | None = None) -> Decimal | None:
        """The interval at a price, or None if no band holds the price or the term."""
        term = self._terms.index(months)
        band = None if term is None else self._scales[term].band(price)
        return None if band is None else band.interval

    def is_valid(self, price: Decimal, months: Decimal | int | None = None) -> bool:
        """Whether a price is a multiple of its band's interval."""
        term = self._terms.index(months)
        return term is not None and self._scales[term].is_strike(price)
