"""The lookup of an `eval` answer for each row."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from rulestore import Record
from rulestore.bulk.inputs import DATE_HEADINGS, Input, no_column
from rulestore.bulk.outcome import Memo, Outcome, Voice, bad_row, cell_of
from rulestore.errors import InputError, NotOnRecordError
from rulestore.evaluation import QUESTIONS, Answer, Parameter, Rules, StrikeGrid, arguments
from rulestore.evaluation.catalogue import Catalogue, Edition
from rulestore.evaluation.grid import EXACT
from rulestore.sheets.cells import quoted
from rulestore.sheets.reading import Sheet
from rulestore.sheets.writing import Value

ANSWERED, NOT_ON_RECORD = "answered", "not_on_record"

_ABOUT_A_STRIKE = ("strike-valid", "strike-interval")
_VALUE_TYPES = {"strike-valid": bool, "last-trading-day": date, "delivery": date}
_EVIDENCE = [
    ("certainty", str),
    ("amendment", str),
    ("attested", bool),
    *((name, str) for name in ("rulebook", "id", "number", "sources")),
]
_OPTIONAL = ("summary", "steps", "details")


class Evaluated:
    """Asks each distinct question once. Strikes, which make few rows alike, go straight to their grid."""

    def __init__(self, record: Record, question: str, rulebook: str | None, add: Sequence[str]) -> None:
        if question not in QUESTIONS:
            raise InputError(f"There is no question {quoted(question)}. The questions are {', '.join(QUESTIONS)}.")
        for name in add:
            if name not in _OPTIONAL:
                raise InputError(f"With --eval, --add takes {', '.join(_OPTIONAL)}, not {quoted(name)}.")
        self._question = question
        self._add = list(dict.fromkeys(add))
        self._rules = Rules(record, rulebook=rulebook)
        self.inputs = (
            # A delivery follows the rules of its day of exercise, whenever the option was traded.
            Input("date", "date", False, (), _day)
            if question == "delivery"
            else Input("date", "date", True, DATE_HEADINGS, _day),
            *(_input(parameter, question) for parameter in QUESTIONS[question].parameters),
        )
        self.columns = [
            ("value", _VALUE_TYPES.get(question, str)),
            *([("interval", str)] if question == "strike-valid" else []),
            *_EVIDENCE,
            *((name, str) for name in self._add),
        ]
        self._asked = Memo(self._ask, 20_000)
        self._by_grid = question in _ABOUT_A_STRIKE and not add
        if self._by_grid:
            self._editions = Memo(partial(self._edition, Catalogue(record), {}))
            self._grids = Memo(self._grid, 20_000)
            self._off_grid: dict[tuple[StrikeGrid, Decimal | None], Decimal] = {}
            self._verdicts = Memo(self._verdict, 20_000)

    def begin(self, table: Sheet, found: Collection[str], fixed: Mapping[str, Any], voice: Voice) -> None:
        """Refuse at once a lookup in which no row could say what it asks about."""
        self._voice = voice
        subjects = [one.name for one in self.inputs if one.name in ("group", "product", "product_class")]
        if not any(name in found or name in fixed for name in subjects):
            raise InputError(no_column(table, *subjects))

    def answers(self, columns: list[list[Any]]) -> list[Outcome]:
        if not self._by_grid:
            return list(map(self._asked.__getitem__, zip(*columns, strict=True)))
        if len(self._off_grid) > 20_000:
            self._off_grid.clear()
        given = {one.name: values for one, values in zip(self.inputs, columns, strict=True)}
        days = list(map(self._editions.__getitem__, given["date"]))
        grids = map(self._grids.__getitem__, zip(days, given["group"], given["product"], strict=True))
        verdicts, remainder, judging = self._verdicts, EXACT.remainder, self._question == "strike-valid"
        outcomes: list[Outcome] = []
        for grid, price, months in zip(grids, given["price"], given["months"], strict=True):
            if isinstance(grid, Outcome):
                outcomes.append(grid)
            elif (
                price is None or (months is None and grid.by_term) or (interval := grid.interval(price, months)) is None
            ):
                row = {name: values[len(outcomes)] for name, values in given.items()} | {"date": days[len(outcomes)]}
                if judging:
                    # Every price that no band holds gets the same answer, so the first one met is asked for all.
                    row["price"] = self._off_grid.setdefault((grid, months), price)
                outcomes.append(self._asked[tuple(row.values())])
            else:
                outcomes.append(verdicts[grid, str(interval), judging and not remainder(price, interval)])
        return outcomes

    def warnings(self) -> list[str]:
        return []

    @staticmethod
    def _edition(catalogue: Catalogue, first_met: dict[Edition, date], day: date) -> date:
        """One day that stands for all those on which the rules are the same."""
        return first_met.setdefault(catalogue.edition(day), day)

    def _grid(self, subject: tuple[date, str | None, str | None]) -> StrikeGrid | Outcome:
        day, group, product = subject
        try:
            return self._rules.at(day).strike_grid(group=group, product=product)
        except (InputError, NotOnRecordError) as error:
            return self._refusal(error, day)

    def _verdict(self, case: tuple[StrikeGrid, str, bool]) -> Outcome:
        grid, interval, valid = case
        found = {"value": valid, "interval": Decimal(interval)}
        values = found if self._question == "strike-valid" else {"value": found["interval"]}
        return self._voice.outcome(ANSWERED, _cells(values, grid))

    def _ask(self, row: tuple[Any, ...]) -> Outcome:
        day, *values = row
        given = {one.name: value for one, value in zip(self.inputs[1:], values, strict=True)}
        try:
            answer = (self._rules.at(day) if day else self._rules).ask(self._question, given)
        except (InputError, NotOnRecordError) as error:
            return self._refusal(error, day)
        found = {"value": answer.value, "interval": answer.details.get("interval")}
        found |= {name: getattr(answer, name) for name in self._add}
        return self._voice.outcome(ANSWERED, _cells(found, answer))

    def _refusal(self, error: InputError | NotOnRecordError, day: date | None) -> Outcome:
        # The day may stand for others, so the message must not name it.
        message = self._voice.reworded(str(error).replace(f" on {day}", " on that day"))
        return (
            bad_row(message)
            if isinstance(error, InputError)
            else self._voice.outcome(NOT_ON_RECORD, {"notes": message})
        )


def _cells(found: dict[str, Any], evidence: Answer | StrikeGrid) -> dict[str, Value]:
    provisions = evidence.provisions
    cells: dict[str, Value] = {name: cell_of(value) for name, value in found.items()}
    if provisions:
        cells |= {name: getattr(provisions[0], name) for name in ("amendment", "attested", "rulebook", "id", "number")}
    sources = (f"{one.number} {'attested' if one.attested else 'made'} by {one.amendment}" for one in provisions)
    notes = " ".join(evidence.notes) or None
    return cells | {"certainty": evidence.certainty, "sources": "; ".join(sources), "notes": notes}


def _day(value: Any, cell: str) -> date:
    return arguments.day("on", value)


def _input(parameter: Parameter, question: str) -> Input:
    name = parameter.name
    headings: tuple[str, ...] = (name, f"{name} id") if name in ("group", "product") else (name,)
    # Beside a strike, the "price" of a trade is its premium.
    if name == "strike" or (name == "price" and question in _ABOUT_A_STRIKE):
        headings = ("strike", "strike price", "exercise price", name)
    elif name == "price" and question != "premium":
        headings = ("underlying price", name)

    def check(value: Any, cell: str) -> Any:
        if name == "months":
            return arguments.term(value)
        if parameter.kind == "figure":
            return arguments.figure(name, value, allow_zero=question not in _ABOUT_A_STRIKE)
        if parameter.kind == "figures":
            return tuple(arguments.figures(name, value, allow_zero=True))
        readers = {"date": arguments.day, "month": _month, "whole": arguments.whole, "flag": arguments.switch}
        return readers.get(parameter.kind, arguments.name)(name, value)

    return Input(name, parameter.kind, parameter.required, headings, check)


def _month(name: str, value: object) -> str:
    return str(arguments.month(name, value))
