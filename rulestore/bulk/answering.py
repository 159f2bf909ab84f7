"""Add an answer to each row of a file, a batch at a time."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import chain
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rulestore import Record
from rulestore.bulk.in_force import InForce
from rulestore.bulk.inputs import Inputs, Notation, headings_for
from rulestore.bulk.outcome import BAD_ROW, Outcome, Voice, bad_row
from rulestore.errors import InputError, Problem
from rulestore.files.output import replacing
from rulestore.model.dates import DateLike, KnownAt
from rulestore.sheets.batch import Batch
from rulestore.sheets.cells import quoted
from rulestore.sheets.delimited import DelimitedFile
from rulestore.sheets.figures import decimal_marks
from rulestore.sheets.header import positions
from rulestore.sheets.parquet import ParquetFile
from rulestore.sheets.reading import Sheet
from rulestore.sheets.workbook import WorkbookSheet
from rulestore.sheets.writing import Columns, DelimitedWriter, ParquetWriter, Value, WorkbookWriter

if TYPE_CHECKING:
    from rulestore.bulk.evaluated import Evaluated

PROBLEMS_KEPT = 1_000

_ENDINGS = (".csv", ".tsv", ".xlsx", ".parquet")


@dataclass(frozen=True)
class LookupResult:
    """What a lookup found. `statuses` counts the rows by status, and `columns` names the heading behind each input.

    `problems` has the first thousand bad rows; the output has the fault of every one. `entry` is the last log entry
    that the answers rest on, so that `known_at="entry:N"` gives them again.
    """

    rows: int
    bad_rows: int
    presumed: int
    statuses: Mapping[str, int]
    columns: Mapping[str, str]
    entry: int
    problems: tuple[Problem, ...]
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"problems": [problem._asdict() for problem in self.problems]}


def lookup(
    source: Record,
    path: str | os.PathLike[str],
    output: str | os.PathLike[str],
    *,
    provision: str | None = None,
    question: str | None = None,
    columns: Mapping[str, str] | None = None,
    values: Mapping[str, object] | None = None,
    add: Sequence[str] = (),
    prefix: str = "rule_",
    on: DateLike | None = None,
    known_at: KnownAt | None = None,
    rulebook: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    date_order: str | None = None,
    timezone: str | None = None,
    progress: Callable[[int, int | None], None] | None = None,
) -> LookupResult:
    """Copy a table to `output`, adding to each row the version in force on its date, or the answer to `question`.

    `source` is a Store, Record or View. `columns` gives the heading of an input, such as {"date": "Traded"}, and
    `values` one value for all rows, as `provision` and `on` do. A bad row is kept, with its fault. `progress` is
    called with the rows done and about how many there are. The output is written whole or not at all.
    """
    _check_output(Path(path), Path(output))
    record = source.pinned(known_at)
    fixed = dict(values or {}) | {
        name: given for name, given in (("date", on), ("provision", provision)) if given is not None
    }
    asked = _question(record, question, add, fixed, rulebook)
    wanted = list(chain.from_iterable(headings_for(asked.inputs, columns or {}, fixed).values()))
    table = Sheet(path, wanted, sheet=sheet, encoding=encoding)
    inputs = Inputs(table, asked.inputs, columns or {}, fixed, Notation(decimal, date_order, timezone))
    added = [("status", str), *asked.columns, ("notes", str), ("error", str)]
    total = table.estimate_rows() if progress else None
    with replacing(output) as scratch:
        writer = _writer(scratch, Path(output), table, [(prefix + name, kind) for name, kind in added], decimal)
        with closing(writer), closing(table.batches()) as batches:
            tally = _Tally(table.name, [name for name, _ in added], writer.tail)
            asked.begin(table, inputs.headings, fixed, Voice(tally.outcome, inputs.reworded))
            for batch in batches:
                writer.write(batch, tally.tails(batch, _outcomes(batch, inputs, asked)))
                if progress:
                    progress(tally.statuses.total(), total)
    counts = (tally.statuses.total(), tally.statuses[BAD_ROW], tally.presumed, dict(tally.statuses.most_common()))
    return LookupResult(
        *counts, inputs.headings, record.entry, (*tally.problems,), (*table.warnings, *asked.warnings())
    )


def _check_output(path: Path, output: Path) -> None:
    if output.suffix.lower() not in _ENDINGS:
        raise InputError(f"{output}: the ending chooses the format, and must be one of {', '.join(_ENDINGS)}.")
    if os.path.exists(path) and os.path.exists(output) and output.samefile(path):
        raise InputError(f"{output}: this is the file to be read. Name another for the answers.")


def _question(
    record: Record, question: str | None, add: Sequence[str], fixed: dict[str, Any], rulebook: str | None
) -> InForce | Evaluated:
    if question is not None:
        from rulestore.bulk.evaluated import Evaluated

        if "provision" in fixed:
            raise InputError("--eval finds its own provisions. Leave out --provision.")
        return Evaluated(record, question, rulebook, add)
    if rulebook is not None:
        fixed["rulebook"] = rulebook
    return InForce(record, add)


def _writer(
    scratch: Path, output: Path, table: Sheet, added: Columns, decimal: str | None
) -> DelimitedWriter | WorkbookWriter | ParquetWriter:
    for name, _ in added:
        if positions(table.header, name):
            raise InputError(
                f"{table.place(table.header_line)}: there is a column {quoted(name)} already. "
                "Give the new columns other names with --prefix."
            )
    header, ending, source = [*table.header, *(name for name, _ in added)], output.suffix.lower(), table.source
    if ending == ".parquet":
        return ParquetWriter(scratch, table.header, source.schema if isinstance(source, ParquetFile) else None, added)
    if ending == ".xlsx":
        return WorkbookWriter(scratch, header, str(output))
    # The answers go back to the spreadsheet that the questions came from, so they are written as it writes.
    separator = "\t" if ending == ".tsv" else (table.separator or ",").replace("\t", ",")
    marked = source.encoding != "utf-8" if isinstance(source, DelimitedFile) else isinstance(source, WorkbookSheet)
    if decimal is None and table.separator not in (None, ","):
        with closing(table.batches()) as batches:
            opening = next(batches, Batch((), [])).rows
        decimal = "comma" if "comma" in decimal_marks(chain.from_iterable(opening)) else None
    return DelimitedWriter(scratch, header, separator, marked, comma=decimal == "comma")


def _outcomes(batch: Batch, inputs: Inputs, asked: InForce | Evaluated) -> list[Outcome]:
    columns, faults = inputs.read(batch)
    if batch.faults:
        faults |= {at: bad_row(batch.faults[line]) for at, line in enumerate(batch.lines) if line in batch.faults}
    if not faults:
        return asked.answers(columns)
    sound = [at for at in range(len(batch.lines)) if at not in faults]
    answers = iter(asked.answers([[values[at] for at in sound] for values in columns]))
    return [faults.get(at) or next(answers) for at in range(len(batch.lines))]


class _Tally:
    """Has outcomes prepared for the writer, and counts the rows that get them."""

    def __init__(self, file: str, columns: list[str], prepare: Callable[[list[Value]], Any]) -> None:
        self._file = file
        self._columns = columns[1:]
        self._prepare = prepare
        self.statuses: Counter[str] = Counter()
        self.presumed = 0
        self.problems: list[Problem] = []

    def outcome(self, status: str, cells: Mapping[str, Value]) -> Outcome:
        tail = self._prepare([status, *map(cells.get, self._columns)])
        return Outcome(status, cells.get("certainty") == "presumed", tail)

    def tails(self, batch: Batch, outcomes: list[Outcome]) -> list[Any]:
        bad_before = self.statuses[BAD_ROW]
        self.statuses.update(map(attrgetter("status"), outcomes))
        self.presumed += sum(map(attrgetter("presumed"), outcomes))
        if self.statuses[BAD_ROW] == bad_before:
            return list(map(attrgetter("tail"), outcomes))
        return [one.tail or self._bad(line, one.error) for line, one in zip(batch.lines, outcomes, strict=True)]

    def _bad(self, line: int, cause: str) -> Any:
        if len(self.problems) < PROBLEMS_KEPT:
            self.problems.append(Problem(self._file, line, cause))
        return self.outcome(BAD_ROW, {"error": f"line {line}: {cause}"}).tail
