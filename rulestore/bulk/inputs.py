"""Where each input of a lookup comes from, a column or a fixed value, and how its cells are read."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from rulestore.bulk.outcome import Memo, Outcome, bad_row
from rulestore.errors import InputError
from rulestore.sheets.batch import Batch
from rulestore.sheets.cells import CellError, Moment, Number, quoted, tidy
from rulestore.sheets.days import Days
from rulestore.sheets.figures import Figures, looks_like_figure
from rulestore.sheets.reading import Sheet

DATE_HEADINGS = ("trade date", "date", "on", "day", "timestamp")


class Input(NamedTuple):
    """One argument of a question. `kind` is that of an evaluation Parameter.

    `headings` are tried in order when no column is named. `check` has the last word on a value, given the value and
    its cell. It raises InputError or CellError.
    """

    name: str
    kind: str
    required: bool
    headings: tuple[str, ...]
    check: Callable[[Any, str], Any] = lambda value, cell: value


class Notation(NamedTuple):
    """How a file writes figures and dates, where the user has said."""

    decimal: str | None
    date_order: str | None
    timezone: str | None


def headings_for(inputs: Sequence[Input], columns: Mapping[str, str], fixed: Mapping[str, Any]) -> dict[str, list[str]]:
    """The headings to look for, by input. An empty heading in `columns` turns an input off."""
    names = [one.name for one in inputs]
    for name in (*columns, *fixed):
        if name not in names:
            raise InputError(f"This lookup has no input {quoted(name)}. Its inputs are {', '.join(names)}.")
        if name in fixed and columns.get(name):
            raise InputError(f"{name} is given both a column and a fixed value. Choose one.")
    return {
        one.name: list(filter(None, [columns[one.name]] if one.name in columns else one.headings))
        for one in inputs
        if one.name not in fixed
    }


class Inputs:
    """Reads the inputs of a batch of rows, a column at a time. Each distinct cell is read once."""

    def __init__(
        self,
        sheet: Sheet,
        inputs: Sequence[Input],
        columns: Mapping[str, str],
        fixed: Mapping[str, Any],
        notation: Notation,
    ) -> None:
        self._inputs = inputs
        self._decimal = notation.decimal
        self._positions: dict[str, int] = {}
        headings = headings_for(inputs, columns, fixed)
        for one in inputs:
            # A column that the user gave to one input is not taken for another by its heading.
            taken = [sheet.find([heading]) for name, heading in columns.items() if heading and name != one.name]
            position = sheet.find(headings.get(one.name, ()))
            if position is not None and (one.name in columns or position not in taken):
                self._positions[one.name] = position
            elif named := columns.get(one.name):
                place = sheet.place(sheet.header_line)
                raise InputError(
                    f"{place}: there is no column {quoted(named)}. The header has {sheet.describe_header()}."
                )
            elif one.required and one.name not in fixed:
                raise InputError(no_column(sheet, one.name))
        self.headings = {name: sheet.header[position] for name, position in self._positions.items()}
        self._figures = Figures(sheet, self._holding("figure", "whole"), notation.decimal)
        self._days = Days(sheet, self._holding("date"), notation.date_order, notation.timezone)
        try:
            self._fixed = {one.name: one.check(fixed[one.name], "") for one in inputs if one.name in fixed}
        except InputError as error:
            raise InputError(re.sub(r"^--(?!on\b)", "--value ", str(error))) from None
        self._memos = {one.name: Memo[str, Any](partial(self._read, one), 50_000) for one in inputs}
        self._faulty: set[str] = set()

    def read(self, batch: Batch) -> tuple[list[list[Any]], dict[int, Outcome]]:
        """The values of each input, and for each row with a cell that cannot be read, what is wrong with it."""
        columns: list[list[Any]] = []
        faults: dict[int, Outcome] = {}
        for one in self._inputs:
            if one.name not in self._positions:
                columns.append([self._fixed.get(one.name)] * len(batch.lines))
                continue
            cells = batch.column(self._positions[one.name])
            if one.kind == "date":
                cells = self._days.without_times(cells)
            values = list(map(self._memos[one.name].__getitem__, cells))
            if one.name in self._faulty:
                for at, value in enumerate(values):
                    if type(value) is Outcome:
                        faults[at] = bad_row(f"{faults[at].error} {value.error}") if at in faults else value
            columns.append(values)
        return columns, faults

    def reworded(self, message: str) -> str:
        """A message of `eval`, with this lookup's columns in the place of that command's options."""

        def source(flag: re.Match[str]) -> str:
            name = "date" if flag[1] == "on" else flag[1].replace("-", "_")
            if name in self.headings:
                return f"the column {quoted(self.headings[name])}"
            if name in self._fixed:
                return flag[0] if name == "date" else f"--value {name}"
            return f"--column {name}=HEADING" if name in self._memos else flag[0]

        if needed := re.fullmatch(r"(--[a-z-]+(?: or --[a-z-]+)*) is needed\.", message):
            return f"the row gives no {needed[1].replace('--', '').replace('-', '_')}."
        return re.sub(r"(?<![\w\"'-])--([a-z][a-z-]*)", source, message)

    def _holding(self, *kinds: str) -> list[int]:
        return [self._positions[one.name] for one in self._inputs if one.kind in kinds and one.name in self._positions]

    def _read(self, one: Input, cell: str) -> Any:
        try:
            if text := tidy(cell):
                return one.check(self._value(one.kind, cell, text), cell)
            if not one.required:
                return None
            raise CellError("the cell is empty")
        except CellError as error:
            cause = f"{self.headings[one.name]}: {error}"
        except InputError as error:
            cause = self.reworded(str(error))
        self._faulty.add(one.name)
        return bad_row(cause)

    def _value(self, kind: str, cell: str, text: str) -> Any:
        if kind in ("figure", "whole"):
            return self._figures.read(cell, whole=kind == "whole")
        # A spreadsheet turns 2019-04 into the first of that month.
        if kind == "date" or (kind == "month" and (isinstance(cell, Moment) or len(text) > len("2019-04"))):
            return self._days.read(cell)
        if kind == "figures":
            return (self._figures.read(cell),) if isinstance(cell, Number) else self._several(text)
        return text

    def _several(self, text: str) -> tuple[Any, ...]:
        parts = [part for part in re.split(r";|,?\s+", text.strip("[]")) if part]
        if self._decimal != "comma" and len(parts) == 1 and "," in text:
            if self._decimal is None and looks_like_figure(parts[0]):
                raise CellError(
                    f"{quoted(text)} could be one figure or two. Part figures with semicolons, or give --decimal"
                )
            return tuple(parts[0].split(","))
        return tuple(map(self._figures.read, parts))


def no_column(sheet: Sheet, name: str, *alternatives: str) -> str:
    fixed = {"date": "--on DATE", "provision": "--provision NUMBER"}.get(name, f"--value {name}=VALUE")
    return (
        f"{sheet.place(sheet.header_line)}: no column gives the {' or '.join((name, *alternatives))}. "
        f"The header has {sheet.describe_header()}. "
        f"Name one with --column {name}=HEADING, or give one for all rows with {fixed}."
    )
