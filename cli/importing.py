"""`import` and `extract`."""

import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from rulestore import InputError, Receipt
from rulestore.importing import Draft, import_file, import_folder, record_drafts
from rulestore.importing.readers.blocks import SIDES, joined
from rulestore.importing.readers.formats import read_document
from rulestore.model.amendment import KINDS
from rulestore.render.diff_text import diff_text
from rulestore.render.log_text import receipt_text
from rulestore.render.terminal import counted, safe, safe_line

from .options import ActorOption, JsonOption, StoreOption
from .output import emit, emit_json, progress, screen, warn
from .stores import open_store


def import_command(
    path: Annotated[
        str,
        typer.Argument(metavar="FILE_OR_FOLDER", help="A document, a table, or a folder of versions named by date."),
    ],
    rulebook: Annotated[str | None, typer.Option(metavar="NAME", help="The rulebook that it belongs to.")] = None,
    effective: Annotated[str | None, typer.Option(metavar="DATE", help="The day on which it takes effect.")] = None,
    id: Annotated[
        str | None, typer.Option("--id", metavar="ID", help="The circular's number. Else the file's name.")
    ] = None,
    published: Annotated[str | None, typer.Option(metavar="DATE", help="The day on which it was published.")] = None,
    title: Annotated[str | None, typer.Option(metavar="TEXT", help="The amendment's title.")] = None,
    redline: Annotated[bool, typer.Option("--redline", help="The document marks insertions and deletions.")] = False,
    paragraphs: Annotated[bool, typer.Option("--paragraphs", help="Make provisions of (1), (2) too.")] = False,
    provision: Annotated[str | None, typer.Option(metavar="NUMBER", help="Table: the provision that holds it.")] = None,
    replace: Annotated[bool, typer.Option("--replace", help="Table: remove the rows that the file lacks.")] = False,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="Table: the sheet of a workbook.")] = None,
    decimal: Annotated[str | None, typer.Option(metavar="point|comma", help="Table: the decimal sign.")] = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="Table: the encoding of a CSV file.")] = None,
    output: Annotated[
        str | None, typer.Option("--output", "-o", metavar="FILE", help="Write the draft. For a folder, name a folder.")
    ] = None,
    record: Annotated[bool, typer.Option("--record", help="Record it, with the source file.")] = False,
    actor: ActorOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """Turn a consolidated version, a redline or a table into a draft amendment, and show its diff.

    Documents are Markdown, plain text, HTML, DOCX or PDF; tables are CSV or XLSX.

    \b
    Examples:
      rulestore import fees.pdf --rulebook acme-fees --effective 2024-04-01 --record
      rulestore import 12-24.docx --redline --rulebook acme-fees --effective 2024-07-01 --id 12/24 -o draft.yaml
      rulestore import versions/ --rulebook acme-fees --record
      rulestore import products.xlsx --provision "Annex B" --effective 2024-07-01
    """
    many = Path(path).is_dir()
    with open_store(store, write=record) as opened:
        if not many:
            draft = import_file(
                opened,
                path,
                rulebook=rulebook,
                effective=effective,
                id=id,
                published=published,
                title=title,
                redline=redline,
                paragraphs=paragraphs,
                provision=provision,
                replace=replace,
                sheet=sheet,
                decimal=decimal,
                encoding=encoding,
            )
            drafts = [draft]
        elif any((effective, id, published, title, redline, provision, replace, sheet, decimal, encoding)):
            raise InputError(
                "A folder holds consolidated versions, which take their ids and dates from their names. "
                "Of the options that describe a document, only --rulebook and --paragraphs apply."
            )
        elif rulebook is None:
            raise InputError(f"{path}: say which rulebook these versions belong to, with --rulebook.")
        else:
            drafts = import_folder(
                opened,
                path,
                rulebook=rulebook,
                paragraphs=paragraphs,
                progress=lambda paths: progress(paths, len(paths), "Importing"),
            )
        if output is not None:
            _write(drafts, Path(output), many)
        receipt = record_drafts(opened, drafts, actor=actor) if record else None
    if as_json:
        emit_json({"drafts": drafts, "entries": receipt.entries if receipt else ()})
        return
    for draft in drafts:
        _show(draft, many)
    emit(_outcome(drafts, receipt, output))


def _write(drafts: list[Draft], output: Path, many: bool) -> None:
    if not many:
        drafts[0].write(output)
        return
    try:
        output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{output}: cannot be made a folder for the drafts: {error.strerror}.") from None
    for draft in drafts:
        if draft.changes:
            draft.write(output / f"{draft.source.stem}.yaml")


def _show(draft: Draft, briefly: bool) -> None:
    name = draft.source.name
    if draft.diff and not briefly:
        emit(diff_text(draft.diff, screen()) + "\n")
    counts = Counter(kind for change in draft.changes for kind in change if kind in KINDS)
    summary = ", ".join(f"{kind} {counts[kind]}" for kind in KINDS if counts[kind]) or "no changes"
    emit(safe_line(f"{name}, effective {draft.amendment['effective']}: {summary}."))
    prefix = f"{name}: " if briefly else ""
    for warning in draft.warnings:
        warn(f"Warning: {prefix}{warning}")
    for doubt in draft.doubts:
        warn(f"Doubt: {prefix}{doubt}")
    for suggestion in () if briefly else draft.suggestions:
        warn(f"Suggested, not applied: {suggestion}")


def _outcome(drafts: list[Draft], receipt: Receipt | None, output: str | None) -> str:
    if receipt is not None and receipt.entries:
        return receipt_text(receipt, screen())
    if doubts := sum(len(draft.doubts) for draft in drafts):
        where = f"in {output}" if output else "in the draft (write it with -o)"
        return safe_line(
            f'Nothing was recorded. Settle the {counted(doubts, "doubt")} {where}, then "rulestore record" it.'
        )
    if not any(draft.changes for draft in drafts):
        return "There is nothing to record."
    if output:
        return safe_line(f'Nothing was recorded. Review {output}, then "rulestore record" it.')
    return "Nothing was recorded. Add --record to record it, or -o to write the draft."


def extract(
    path: Annotated[str, typer.Argument(metavar="FILE", help="Markdown, plain text, HTML, DOCX or PDF.")],
    side: Annotated[str, typer.Option(metavar="before|after", help="Without or with the marked changes.")] = "after",
) -> None:
    """Print a document as it reads before or after its marked changes.

    \b
    Examples:
      rulestore extract 12-24.docx --side before
      rulestore extract 12-24.pdf --side after
    """
    if side not in SIDES:
        raise InputError(f'--side must be "before" or "after", not "{side}".')
    document = read_document(path, redline=True)
    text = safe(joined(document.before if side == "before" else document.after))
    emit(text if sys.stdout.isatty() else text.encode())
    for remark in (*document.warnings, *document.doubts):
        warn(f"Warning: {remark}")
