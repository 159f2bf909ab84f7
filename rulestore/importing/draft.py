"""A draft amendment: what was made of a document, and what a reviewer should know before it is recorded."""

import os
import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml
from yaml.emitter import ScalarAnalysis

from rulestore import AmendmentError, Diff, InputError, Problem, Receipt, Store
from rulestore.files.output import replacing
from rulestore.importing.suggestions import Suggestion
from rulestore.render.terminal import safe_line


@dataclass(frozen=True, slots=True)
class Draft:
    """`amendment` is a mapping that `Store.record` takes, once it has no `doubts`.

    `diff` is what recording it would change: None if it changes nothing or, as its doubts then say, does not apply.
    """

    source: Path
    amendment: dict[str, Any]
    warnings: tuple[str, ...] = ()
    suggestions: tuple[Suggestion, ...] = ()
    diff: Diff | None = None

    @property
    def changes(self) -> list[dict[str, Any]]:
        changes: list[dict[str, Any]] = self.amendment["changes"]
        return changes

    @property
    def doubts(self) -> tuple[str, ...]:
        return tuple(self.amendment.get("doubts", ()))

    def write(self, path: str | os.PathLike[str]) -> None:
        """Save it as an amendment file, to review and then record. It refers to its source by a relative path."""
        target = Path(path)
        if target.exists() and target.samefile(self.source):
            raise InputError(f"{path}: this is the document being imported. Name another file for the draft.")
        try:
            source = Path(os.path.relpath(self.source, target.resolve().parent))
        except ValueError:
            source = self.source
        amendment = self.amendment | {"source": self.amendment["source"] | {"file": source.as_posix()}}
        remarks = [f"Drafted from {self.source.name}."]
        remarks += ["Settle each of the doubts and delete it; until then this cannot be recorded."] * bool(self.doubts)
        remarks += [f"The document suggests {suggestion}" for suggestion in self.suggestions]
        remarks += [f"Warning: {warning}" for warning in self.warnings]
        if target.suffix.lower() == ".json":
            from rulestore.render.json import dumps

            text = dumps(amendment) + "\n"
        else:
            text = "".join(f"# {safe_line(remark)}\n" for remark in remarks)
            text += yaml.dump(amendment, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=116)
        with replacing(target) as scratch:
            scratch.write_text(text, encoding="utf-8", errors="replace", newline="\n")

    def to_dict(self) -> dict[str, Any]:
        return {
            "amendment": self.amendment,
            "doubts": self.doubts,
            "warnings": self.warnings,
            "suggestions": [asdict(suggestion) for suggestion in self.suggestions],
            "diff": self.diff,
        }


def record_drafts(store: Store, drafts: Draft | Iterable[Draft], *, actor: str | None = None) -> Receipt:
    """Record drafts with their source files: all of them, or none. One without changes is passed over."""
    drafts = [drafts] if isinstance(drafts, Draft) else list(drafts)
    if problems := [Problem(draft.source.name, None, doubt) for draft in drafts for doubt in draft.doubts]:
        advice = "Nothing was recorded. Write the draft with -o, settle its doubts, and record that file."
        raise AmendmentError([Problem("Open doubts", None, advice), *problems])
    amendments = [draft.amendment for draft in drafts if draft.changes]
    return store.record(amendments, actor=actor) if amendments else Receipt((), ())


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True

    def analyze_scalar(self, scalar: str) -> ScalarAnalysis:
        """PyYAML shuns the readable block style for tabs and for spaces at the end of a line, though it keeps them."""
        analysis: ScalarAnalysis = super().analyze_scalar(scalar)
        analysis.allow_block |= scalar == scalar.strip() and re.sub("[\n\t\xa0]", "", scalar).isprintable()
        return analysis

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


def _text(dumper: _Dumper, text: str) -> yaml.Node:
    # YAML takes these for line breaks, and only double quotes keep them.
    style = '"' if re.search("[\x85\u2028\u2029]", text) else "|" if "\n" in text else None
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, style)


def _figure(dumper: _Dumper, figure: Decimal) -> yaml.Node:
    text = f"{figure:f}"
    return dumper.represent_scalar(f"tag:yaml.org,2002:{'float' if '.' in text else 'int'}", text)


_Dumper.add_representer(str, _text)
_Dumper.add_representer(Decimal, _figure)
_Dumper.add_multi_representer(dict, _Dumper.represent_dict)
_Dumper.add_multi_representer(list, _Dumper.represent_list)
_Dumper.add_multi_representer(tuple, _Dumper.represent_list)
