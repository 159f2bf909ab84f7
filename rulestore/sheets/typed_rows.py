"""A whole sheet as rows of a schema's table, with every fault named by its line."""

import re
from collections.abc import Collection, Sequence
from decimal import Decimal
from itertools import islice
from typing import Any

from rulestore.errors import InputError, Problem
from rulestore.model.figures import Data
from rulestore.sheets.cells import CellError, quoted
from rulestore.sheets.columns import Column
from rulestore.sheets.days import Days
from rulestore.sheets.figures import Figures, decimal_marks
from rulestore.sheets.reading import Sheet

MAX_ROWS = 100_000

_OMISSION = re.compile(r"[\[(]?\s*(\.\s?\.\s?\.|…)\s*[\])]?")
_REMARK = re.compile(r"[*†‡#]+\s|```|(source|notes?|quelle)\s*:", re.IGNORECASE)
_TOTAL = re.compile(r"(grand )?totals?:?|sum(me)?:?|gesamt:?", re.IGNORECASE)


class TypedRows:
    """`rows` pairs each line with its values, None for an empty cell. `needed` names columns that the file must have.

    A row with a fault is left out of `rows` and explained in `problems`. `omission` is the line of a "[...]".
    """

    def __init__(self, sheet: Sheet, columns: Sequence[Column], needed: Collection[str], decimal: str | None) -> None:
        self.sheet = sheet
        self.columns = {column.name: column for column in columns}
        self.rows: list[tuple[int, dict[str, Any]]] = []
        self.problems: list[Problem] = []
        self.omission: int | None = None
        self._positions = self._find_columns(needed)
        self._lacking: set[str] = set()
        found = list(islice(sheet.rows(), MAX_ROWS + 1))
        if len(found) > MAX_ROWS:
            raise InputError(f"{sheet.path}: has more than the limit of {MAX_ROWS:,} rows for a provision's table.")
        numeric = [at for name, at in self._positions.items() if self.columns[name].numeric]
        self._figures = Figures(sheet, numeric, decimal)
        self._days = Days(sheet, [at for name, at in self._positions.items() if self.columns[name].dated], None, None)
        found = [row for row in found if self._is_data(*row[:2])]
        if found[1:] and (sums := _sums_beside_total(found[-1][1], numeric)):
            # Total is also the name of a company, so the figures must bear the label out.
            if self._add_up(found[-1][1], [cells for _, cells, _ in found[:-1]], sums):
                sheet.warnings.append(f"{sheet.place(found.pop()[0])}: this row of totals was left out.")
            else:
                place = sheet.place(found[-1][0])
                sheet.warnings.append(f"{place}: this was read as a row, since it is no sum. Delete it if it is one.")
        for line, cells, fault in found:
            self._read(line, cells, fault)
        if not self.rows and not self.problems:
            raise InputError(f"{sheet.place(sheet.header_line)}: there are no rows below the header.")
        self._mind_unknown_columns([cells for _, cells, _ in found])
        if len(marks := decimal_marks(cells[at] for _, cells, _ in found for at in numeric)) > 1:
            sheet.warnings.append(
                f"{sheet.path}: has both a decimal point ({quoted(marks['point'])}) and a decimal comma "
                f"({quoted(marks['comma'])}). Check that neither is a slip."
            )

    def complain(self, line: int | None, cause: str) -> None:
        self.problems.append(Problem(self.sheet.name, line, f"{cause}."))

    def whole(self, line: int, row: Data) -> dict[str, Any]:
        """Return a row as it is stored, without its empty cells, and complain if it lacks one that it must have."""
        cells = {name: cell for name, cell in row.items() if cell is not None}
        for name, column in self.columns.items():
            if not column.required or name in cells:
                continue
            if "null" in column.types:
                cells[name] = None
            elif name in self._positions:
                self.complain(line, f"{name} is empty, but every row needs it")
            elif name not in self._lacking:
                self._lacking.add(name)
                self.complain(line, f"a new row needs {name}, but the file has no such column{self._renaming()}")
        return cells

    def _find_columns(self, needed: Collection[str]) -> dict[str, int]:
        sheet = self.sheet
        positions: dict[str, int] = {}
        # Every column's own name goes before any other's title, so that no heading serves two columns.
        for own in (True, False):
            for name, column in self.columns.items():
                at = None if name in positions else sheet.find(column.spellings[:1] if own else column.spellings[1:])
                if at is not None and at not in positions.values():
                    positions[name] = at
        missing = [name for name in needed if name not in positions]
        if missing or not positions:
            lack = f"has no column {', '.join(missing)}, which names each row" if positions else "fits no column"
            raise InputError(
                f"{sheet.place(sheet.header_line)}: the header {lack}. It has {sheet.describe_header()}, "
                f"and the table has {', '.join(self.columns)}."
            )
        return {name: positions[name] for name in self.columns if name in positions}

    def _is_data(self, line: int, cells: list[str]) -> bool:
        """Tables pasted from a document repeat their header on each page, mark what they omit, and have footnotes."""
        trimmed = [cell.strip() for cell in cells]
        filled = list(filter(None, trimmed))
        if filled and all(map(_OMISSION.fullmatch, filled)):
            self.omission = line
            return False
        if len(filled) == 1 < len(cells) and _REMARK.match(filled[0]):
            self.sheet.warnings.append(f"{self.sheet.place(line)}: the remark {quoted(filled[0])} was left out.")
            return False
        return trimmed != self.sheet.header

    def _read(self, line: int, cells: list[str], fault: str | None) -> None:
        if fault:
            self.complain(line, fault)
            return
        row = {}
        for name, at in self._positions.items():
            try:
                row[name] = self.columns[name].value(cells[at], self._figures, self._days)
            except CellError as error:
                self.complain(line, f"{name}: {error}")
        if len(row) == len(self._positions):
            self.rows.append((line, row))

    def _add_up(self, last: list[str], above: list[list[str]], sums: list[int]) -> bool:
        try:
            stated = [Decimal(self._figures.read(last[at])) for at in sums]
            summed = [sum(self._figures.read(cells[at]) for cells in above if cells[at].strip()) for at in sums]
        except CellError:
            return False
        return all(abs(total - Decimal(own)) < Decimal("1e-9") for total, own in zip(stated, summed, strict=True))

    def _unknown(self) -> list[int]:
        return [at for at in range(len(self.sheet.header)) if at not in self._positions.values()]

    def _heading(self, at: int) -> str:
        return quoted(self.sheet.header[at]) if self.sheet.header[at] else f"column {at + 1}"

    def _renaming(self) -> str:
        headings = [self._heading(at) for at in self._unknown() if self.sheet.header[at]]
        return f". If it is {' or '.join(headings[:10])}, rename that" if headings else ""

    def _mind_unknown_columns(self, rows: list[list[str]]) -> None:
        ignored = [self._heading(at) for at in self._unknown() if any(cells[at].strip() for cells in rows)]
        if ignored:
            unused = [name for name in self.columns if name not in self._positions]
            self.sheet.warnings.append(
                f"{self.sheet.place(self.sheet.header_line)}: left out {', '.join(ignored[:30])}, which the table "
                "does not have." + (f" Its other columns are {', '.join(unused)}." if unused else "")
            )


def _sums_beside_total(cells: list[str], numeric: list[int]) -> list[int]:
    """Return where a row has figures, if all else in it is one label such as Total."""
    sums = [at for at in numeric if cells[at].strip() and not _TOTAL.fullmatch(cells[at].strip())]
    labels = [cell.strip() for at, cell in enumerate(cells) if at not in sums and cell.strip()]
    return sums if len(labels) == 1 and _TOTAL.fullmatch(labels[0]) else []
