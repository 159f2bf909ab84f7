"""From a file to a draft amendment."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from hashlib import sha256
from pathlib import Path
from typing import Any

from rulestore import AmendmentError, Circular, InputError, Provision, Record, Store
from rulestore.files.amendment_file import MAX_SOURCE, read_amendment
from rulestore.files.decoding import read_bytes
from rulestore.files.document import Document
from rulestore.importing.consolidated import compare_version
from rulestore.importing.draft import Draft
from rulestore.importing.findings import Findings
from rulestore.importing.outline import sections
from rulestore.importing.readers.blocks import SIDES, Side, joined
from rulestore.importing.readers.formats import read_document
from rulestore.importing.redline import compare_redline
from rulestore.importing.standing import Standing
from rulestore.importing.suggestions import Suggestion, suggest
from rulestore.model.dates import DateLike, parse_date

TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".parquet")


def extract(path: str | os.PathLike[str], side: Side = "after") -> str:
    """A document as Markdown, as it reads before or after its marked changes."""
    if side not in SIDES:
        raise InputError(f'The side must be "before" or "after", not "{side}".')
    document = read_document(path, redline=True)
    return joined(document.before if side == "before" else document.after)


def import_file(
    store: Store,
    path: str | os.PathLike[str],
    *,
    rulebook: str | None = None,
    effective: DateLike | None = None,
    id: str | None = None,
    published: DateLike | None = None,
    title: str | None = None,
    redline: bool = False,
    paragraphs: bool = False,
    provision: str | None = None,
    replace: bool = False,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Draft:
    """Draft the amendment that a consolidated version, a redline or a provision's table makes. Nothing is recorded.

    Without `effective` it raises, and says which date the document states.
    """
    record = store.pinned()
    path = Path(path)
    if provision is None and path.suffix.lower() not in TABLES:
        if replace or (sheet, decimal, encoding) != (None, None, None):
            raise InputError("--replace, --sheet, --decimal and --encoding are for tables, and go with --provision.")
        request = Request(path, rulebook, effective, id, published, title)
        return tried(store, draft_document(record, request, redline=redline, paragraphs=paragraphs))
    if provision is None:
        raise InputError(f"{path}: say which provision this table belongs to, with --provision.")
    if redline or paragraphs:
        raise InputError("--redline and --paragraphs are for documents, and do not go with --provision.")
    from rulestore.importing.table import table_changes

    request = Request(path, rulebook, effective, id, published, title)
    day = request.day()
    options: dict[str, Any] = {"replace": replace, "sheet": sheet, "decimal": decimal, "encoding": encoding}
    table = table_changes(record, path, provision=provision, rulebook=rulebook, on=day, **options)
    header = _Header(record, request, rulebook or record.get(provision, on=day).rulebook or "", day)
    return tried(store, header.draft(Findings(list(table.changes), [], list(table.warnings))))


@dataclass(frozen=True, slots=True)
class Request:
    """A file, and what the user has said about it."""

    path: Path
    rulebook: str | None
    effective: DateLike | None
    id: str | None = None
    published: DateLike | None = None
    title: str | None = None

    def day(self, suggestions: Sequence[Suggestion] = ()) -> date:
        if self.effective is None:
            offer = "".join(f"\n  {suggestion}" for suggestion in suggestions)
            raise InputError(
                f"{self.path}: give the day on which it takes effect, with --effective. That is never guessed."
                + (f" The document suggests:{offer}" if offer else "")
            )
        return parse_date(self.effective)


def draft_document(
    record: Record, request: Request, *, redline: bool, paragraphs: bool, earlier: Sequence[Provision] | None = None
) -> Draft:
    """`earlier` is the rulebook before the amendment that precedes this one, where the caller knows it."""
    if request.rulebook is None:
        raise InputError(f"{request.path}: say which rulebook it belongs to, with --rulebook.")
    document = read_document(request.path, redline)
    suggestions = suggest(document.after)
    header = _Header(record, request, request.rulebook, request.day(suggestions))
    twin = header.twin()
    if twin and (redline or twin is not header.same_day[-1]):
        return header.draft(Findings(warnings=[f"This file is on record already, as {twin.id}."]))
    old = Standing(header.snapshot(header.day))
    if redline:
        findings = compare_redline(document, old, paragraphs)
    else:
        past = [circular for circular in header.circulars if circular.effective <= header.day]
        if earlier is None and past:
            earlier = header.snapshot(past[-1].effective - timedelta(1))
        new = sections(document.after, lambda number: paragraphs or old.has_paragraphs(number), old.index)
        findings = compare_version(old, new, earlier or (), past[-1].id if past else "")
        later = [circular.id for circular in header.circulars if circular.effective > header.day]
        if later and findings.changes:
            findings.warnings.append(
                f"What this version changes stays in force past later amendments on record ({', '.join(later[:5])}) "
                "wherever they do not change it again. If those were whole versions, import them again."
            )
    findings.doubts[:0], findings.warnings[:0] = document.doubts, document.warnings
    return header.draft(findings, suggestions)


def tried(store: Store, draft: Draft) -> Draft:
    """The draft with the diff that recording it would make, or with the reasons why it would be refused."""
    if not draft.changes:
        return draft
    try:
        receipt = store.record([undoubted(draft)], dry_run=True)
    except AmendmentError as error:
        return refused(draft, error)
    return replace(draft, diff=receipt.diffs[0] if receipt.diffs else None)


def undoubted(draft: Draft) -> dict[str, Any]:
    return {name: value for name, value in draft.amendment.items() if name != "doubts"}


def refused(draft: Draft, error: AmendmentError) -> Draft:
    own = f"amendment {draft.amendment['id']}"
    reasons = [problem.message if problem.file == own else str(problem) for problem in error.problems]
    doubts = [*draft.doubts, *(f"As it stands the draft does not apply: {reason}" for reason in reasons)]
    header = {name: value for name, value in draft.amendment.items() if name != "changes"}
    return replace(draft, amendment=header | {"doubts": doubts, "changes": draft.changes})


class _Header:
    """The id, dates and source of a draft, and its place among the amendments on record."""

    def __init__(self, record: Record, request: Request, rulebook: str, day: date) -> None:
        self._record, self._request, self.day = record, request, day
        self._rulebook = " ".join(rulebook.split())
        self._published = None if request.published is None else parse_date(request.published)
        self._is_known = self._rulebook in record.rulebooks()
        self.circulars = record.amendments(rulebook=self._rulebook) if self._is_known else ()
        self.same_day = [circular for circular in self.circulars if circular.effective == day]
        self._digest = sha256(read_bytes(request.path, MAX_SOURCE)).hexdigest()

    def snapshot(self, day: date) -> Sequence[Provision]:
        return self._record.snapshot(on=day, rulebook=self._rulebook) if self._is_known else ()

    def twin(self) -> Circular | None:
        """The amendment that was made from this very file for this day."""
        twins = (circular for circular in reversed(self.same_day) if circular.source.get("sha256") == self._digest)
        return next((twin for twin in twins if self._request.id in (None, twin.id)), None)

    def draft(self, findings: Findings, suggestions: Sequence[Suggestion] = ()) -> Draft:
        request, public = self._request, self._published or self.day
        source = request.path.resolve()
        ties = [each.sequence for each in self.same_day if (each.published or each.effective) == public]
        fields = {
            "rulebook": self._rulebook,
            "id": self._id(bool(findings.changes)),
            "title": request.title or f"Imported from {request.path.name}",
            "published": self._published and self._published.isoformat(),
            "effective": self.day.isoformat(),
            "sequence": max(ties) + 1 if ties else None,
        }
        header: dict[str, Any] = {name: value for name, value in fields.items() if value is not None}
        if problems := read_amendment(Document.of_mapping(str(request.path), header | {"changes": []})).problems:
            raise AmendmentError(problems)
        header["source"] = {"file": str(request.path.absolute()), "sha256": self._digest}
        if findings.changes:
            self._review(findings, public)
        if findings.doubts:
            header["doubts"] = list(dict.fromkeys(findings.doubts))
        unmet = [each for each in suggestions if header.get(each.field) != each.value]
        return Draft(source, header | {"changes": findings.changes}, tuple(findings.warnings), tuple(unmet))

    def _review(self, findings: Findings, public: date) -> None:
        if following := [each.id for each in self.same_day if (each.published or each.effective) > public]:
            findings.doubts.append(
                f"{following[-1]} takes effect on the same day and counts as published later, so it applies after this "
                "draft, which was compared with the text that it leaves. Check the published dates."
            )
        if not self._is_known and (known := self._record.rulebooks()):
            findings.warnings.append(f"{self._rulebook} is a new rulebook. On record: {', '.join(known)}.")

    def _id(self, needed: bool) -> str:
        """The id given or else the file's name, with the date if an earlier file had that name too."""
        taken = {circular.id for circular in self.circulars}
        if (given := self._request.id) is not None:
            if needed and given in taken:
                raise InputError(f"{self._rulebook} has an amendment {given} already. Give this one another --id.")
            return given
        stem = " ".join(self._request.path.stem.split())[:150]
        dated = stem if self.day.isoformat() in stem else f"{stem}-{self.day}"
        names = [stem, dated, *(f"{dated}-{count}" for count in range(2, len(taken) + 3))]
        return next(name for name in names if name not in taken)
