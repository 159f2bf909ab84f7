"""`rulestore lookup`: an answer for each row of a file."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from rulestore import InputError, bulk
from rulestore.render.terminal import safe

from .options import JsonOption, KnownAtOption, RulebookOption, StoreOption
from .output import emit, emit_json, warn
from .stores import open_store

PROBLEMS_SHOWN = 20


def _option(flag: str, metavar: str, help: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=help)


def lookup(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A .csv, .tsv, .xlsx or .parquet file, a question a row.")
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="OUT", help="The file to write, in any of the same formats.")
    ],
    provision: Annotated[
        str | None, _option("--provision", "NUMBER", "The provision for all rows, where no column gives it.")
    ] = None,
    question: Annotated[
        str | None, _option("--eval", "QUESTION", "Add the answer to a question of `rulestore eval` instead.")
    ] = None,
    column: Annotated[
        list[str] | None,
        _option(
            "--column", "INPUT=HEADING", "The column that holds an input: date, provision, rulebook, or a question's."
        ),
    ] = None,
    value: Annotated[list[str] | None, _option("--value", "INPUT=VALUE", "One value of an input for all rows.")] = None,
    add: Annotated[
        list[str] | None,
        _option("--add", "FIELD", "More to add: text, data, data.KEY; with --eval, summary, steps or details."),
    ] = None,
    prefix: Annotated[str, _option("--prefix", "TEXT", "What the names of the added columns start with.")] = "rule_",
    on: Annotated[str | None, _option("--on", "DATE", "The day for all rows, where no column gives it.")] = None,
    known_at: KnownAtOption = None,
    rulebook: RulebookOption = None,
    sheet: Annotated[str | None, _option("--sheet", "NAME", "The sheet of a workbook, if several fit.")] = None,
    encoding: Annotated[
        str | None, _option("--encoding", "NAME", "The code page of a text file, such as cp1250.")
    ] = None,
    decimal: Annotated[str | None, _option("--decimal", "point|comma", "The decimal mark, to settle 1,000.")] = None,
    date_order: Annotated[str | None, _option("--date-order", "dmy|mdy", "The order, to settle 01/02/2024.")] = None,
    timezone: Annotated[
        str | None,
        _option("--timezone", "ZONE", "The rulebook's zone, such as Europe/Berlin, for times with an offset."),
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 unless every row has a confirmed answer.")] = False,
    as_json: JsonOption = False,
    store: StoreOption = None,
) -> None:
    """Add to each row of a file the version in force on its date, or a computed answer.

    Every answer comes with its circular and certainty. A column that is named after an input needs no option.
    A bad row is kept, with its line and fault, and makes the exit code 1.

    \b
    Examples:
      rulestore lookup trades.csv -o rules.csv --provision "2.6.7(3)" --column date=Traded
      rulestore lookup cases.xlsx -o rules.xlsx --column provision=Clause --add text
      rulestore lookup trades.parquet -o checked.parquet --eval strike-valid --value group=NL11
    """
    columns, values = _pairs("--column", column), _pairs("--value", value)
    with open_store(store) as opened, _progress_bar(file.name) as progress:
        result = bulk.lookup(
            opened,
            file,
            output,
            provision=provision,
            question=question,
            columns=columns,
            values=values,
            add=[name.strip() for names in add or () for name in names.split(",")],
            prefix=prefix,
            on=on,
            known_at=known_at,
            rulebook=rulebook,
            sheet=sheet,
            encoding=encoding,
            decimal=decimal,
            date_order=date_order,
            timezone=timezone,
            progress=progress,
        )
    for message in (*result.warnings, *result.problems[:PROBLEMS_SHOWN]):
        warn(str(message))
    if result.bad_rows > PROBLEMS_SHOWN:
        warn(f"... and {result.bad_rows - PROBLEMS_SHOWN:,} more bad rows. The column {prefix}error has them all.")
    if as_json:
        emit_json(result)
    else:
        emit(_summary(result, output))
    answered = result.statuses.get("in_force", 0) + result.statuses.get("answered", 0)
    if strict and (result.presumed or answered < result.rows):
        warn("Not every row has a confirmed answer, and --strict was given.")
        raise typer.Exit(1)
    if result.bad_rows:
        raise typer.Exit(1)


def _pairs(flag: str, given: list[str] | None) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for pair in given or ():
        name, equals, text = pair.partition("=")
        name = name.strip().lower().replace("-", "_")
        if not equals:
            example = "date=Traded" if flag == "--column" else "group=NL11"
            raise InputError(f'{flag} needs an input, "=" and what to use for it, such as {example}, not "{pair}".')
        if name in pairs:
            raise InputError(f"{flag} names {name} twice.")
        pairs[name] = text.strip()
    return pairs


def _summary(result: bulk.LookupResult, output: Path) -> str:
    lines = [f"Wrote {result.rows:,} row{'s' * (result.rows != 1)} to {output}, as known at entry {result.entry}."]
    if result.columns:
        lines.append("Read " + ", ".join(f'{name} from "{heading}"' for name, heading in result.columns.items()) + ".")
    width = len(f"{result.rows:,}")
    lines += [f"  {count:>{width},}  {status}" for status, count in result.statuses.items()]
    if result.presumed:
        lines.append(f"The answer is only presumed in {result.presumed:,} of the rows; their notes say why.")
    return safe("\n".join(lines))


@contextmanager
def _progress_bar(label: str) -> Iterator[Callable[[int, int | None], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(*Progress.get_default_columns(), console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(escape(safe(label)), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
