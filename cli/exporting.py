"""`export`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from rulestore import InputError
from rulestore.files.output import replacing
from rulestore.render.terminal import counted, safe

from .options import KnownAtOption, OnOption, RulebookOption, StoreOption
from .output import emit, warn
from .stores import open_store

_DOCUMENTS = {".md": "markdown", ".html": "html", ".htm": "html", ".json": "json"}
_TABLES = {".csv": "csv", ".parquet": "parquet"}


def export(
    rulebook: RulebookOption = None,
    on: OnOption = None,
    format: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar="FORMAT",
            help="markdown, html, json, csv or parquet. Else by the ending of the output file, else markdown.",
        ),
    ] = None,
    output: Annotated[str | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")] = None,
    known_at: KnownAtOption = None,
    store: StoreOption = None,
) -> None:
    """Give a rulebook back as it stood on a day, or with csv and parquet every version as a table.

    \b
    Examples:
      rulestore export --rulebook acme-fees --on 2024-04-01
      rulestore export --rulebook acme-fees --format html -o fees.html
      rulestore export --format parquet -o versions.parquet
    """
    formats = _DOCUMENTS | _TABLES
    format = formats.get(Path(output or "").suffix.lower(), "markdown") if format is None else format.lower()
    if format not in formats.values():
        raise InputError(f'"{format}" is not a format. Choose one of {", ".join(dict.fromkeys(formats.values()))}.')
    if format in _TABLES.values():
        _export_versions(rulebook, format, output, store, dated=on is not None or known_at is not None)
        return
    from rulestore.importing import export_rulebook

    with open_store(store) as opened:
        text = export_rulebook(opened, rulebook, on, format, known_at=known_at)
    if output is None:
        text = text.removesuffix("\n")
        emit(safe(text) if sys.stdout.isatty() else safe(text).encode())
    else:
        with replacing(output) as scratch:
            scratch.write_text(text, encoding="utf-8", newline="\n")


def _export_versions(rulebook: str | None, format: str, output: str | None, store: str | None, dated: bool) -> None:
    if dated:
        raise InputError(f"A {format} export holds every version with its dates, so it takes no --on or --known-at.")
    if output is None:
        raise InputError(f"A {format} export is written to a file. Name one with -o.")
    from rulestore.bulk import export_versions

    with open_store(store) as opened:
        rows = export_versions(opened, output, format=format, rulebook=rulebook)
    warn(f"Wrote {counted(rows, 'row')} to {output}.")
