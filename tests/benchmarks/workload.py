"""The rulebook that every contender holds, and the answers that each must give."""

from bisect import bisect_right
from datetime import date, timedelta
from decimal import Decimal
from itertools import accumulate, count
from random import Random
from typing import NamedTuple

START = date(1971, 1, 1)
CHANGES_EACH = 10
SCHEMA = {
    "type": "object",
    "required": ["fee", "days", "currency"],
    "additionalProperties": False,
    "properties": {
        "fee": {"type": "number", "minimum": 0, "multipleOf": Decimal("0.05")},
        "days": {"type": "integer", "minimum": 1},
        "currency": {"enum": ["EUR", "CHF", "USD"]},
    },
}


class Wording(NamedTuple):
    number: str
    text: str
    fee: Decimal

    @property
    def data(self):
        return {"fee": self.fee, "days": 30, "currency": "EUR"}


class Workload:
    """`size` provisions of about 600 bytes, then `size` daily amendments that each reword ten and change their fee.

    Words are drawn by Zipf's law from 5,000, so that search indexes and compression meet something like prose.
    """

    def __init__(self, size):
        random = Random(size)
        letters = "etaoinshrdlucmfwyp"
        vocabulary = ["".join(random.choices(letters, k=random.randint(2, 9))) for _ in range(5000)]
        weights = list(accumulate(1 / rank for rank in range(1, 5001)))
        serial = count(1)
        self.size = size
        self.numbers = [f"{at // 500 + 1}.{at // 20 % 25 + 1}.{at % 20 + 1}" for at in range(size)]
        self.days = [START + timedelta(step) for step in range(size + 1)]
        self.steps = []
        self.history = {number: [] for number in self.numbers}
        words = {number: random.choices(vocabulary, cum_weights=weights, k=110) for number in self.numbers}
        for step, day in enumerate(self.days):
            self.steps.append([])
            for number in random.sample(self.numbers, CHANGES_EACH) if step else self.numbers:
                for word in random.choices(vocabulary, cum_weights=weights, k=3):
                    words[number][random.randrange(60)] = word
                # No two fees are alike, so that every version has to be validated.
                wording = Wording(number, " ".join(words[number])[:550], next(serial) * Decimal("0.05"))
                self.steps[-1].append(wording)
                self.history[number].append((day, wording))

    def amendments(self):
        for step, (day, wordings) in enumerate(zip(self.days, self.steps, strict=True)):
            kind, schema = ("amend", {}) if step else ("add", {"schema": "fee/1"})
            changes = [{kind: one.number, "text": one.text, **schema, "data": one.data} for one in wordings]
            yield {"rulebook": "fees", "id": str(step), "title": "Fees", "effective": day, "changes": changes}

    def expected(self, number, day):
        versions = self.history[number]
        return versions[bisect_right(versions, day, key=lambda version: version[0]) - 1][1]

    def questions(self, many):
        random = Random(many)
        return [(random.choice(self.numbers), random.choice(self.days)) for _ in range(many)]
