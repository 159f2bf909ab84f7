"""The amendment that a redline makes: its before side is held against the record, and its edits are applied."""

from collections.abc import Sequence

from rulestore.importing import cover, lost_marks
from rulestore.importing.editing import edited
from rulestore.importing.findings import Change, Findings
from rulestore.importing.labels import ELISION
from rulestore.importing.matching import match
from rulestore.importing.naming import PREAMBLE
from rulestore.importing.outline import Section, outline
from rulestore.importing.passages import Stored, passages
from rulestore.importing.readers.blocks import SIDES, Document
from rulestore.importing.restoring import Restored, restore
from rulestore.importing.standing import Standing
from rulestore.importing.wording import essence, quoted, reads_the_same, words
from rulestore.model import numbers

_LOST = (
    "No deletion is marked, so the underlining and striking seem to have been lost. "
    "Unmarked text may be old, new or deleted: check each change against the original."
)


def compare_redline(document: Document, old: Standing, paragraphs: bool) -> Findings:
    return _Redline(document, old, paragraphs).findings


class _Redline:
    def __init__(self, document: Document, old: Standing, paragraphs: bool) -> None:
        self._old = old
        self.findings = Findings()
        self._lost = document.plain or document.before == document.after
        self._unrecorded: list[str] = []
        self._before, self._after = before, after = self._sections(document, paragraphs)
        pairs = _pairs(before, after)
        self._renamed = {before[former].key: after[at].number for at, former in pairs.items()}
        self._present = {section.key for section in before}
        for at, section in enumerate(after):
            if section.number == PREAMBLE and not section.title:
                self._preamble(before[pairs[at]].text if at in pairs else "", section)
            elif at in pairs:
                self._continue(before[pairs[at]], section)
            else:
                self._add(at)
        for section in before:
            if section.key not in self._renamed and section.number != PREAMBLE:
                self._repeal(section)
        if self._unrecorded:
            self.findings.warnings.append(
                f"Not on record before, and attested as the redline shows them: {', '.join(self._unrecorded)}."
            )

    def _sections(self, document: Document, paragraphs: bool) -> tuple[list[Section], list[Section]]:
        readings = [document.before, document.after]
        doubts = self.findings.doubts
        if self._lost:
            repairs = [lost_marks.repaired(blocks, side) for blocks, side in zip(readings, SIDES, strict=True)]
            readings = [blocks for blocks, _ in repairs]
            doubts += [_LOST, *repairs[1][1]]
        before, after = (cover.rule_text(blocks) for blocks in readings)
        if self._lost:
            rules = [block for heading in after[1] for block in (heading.block, *heading.body)]
            doubts += lost_marks.suspects(rules, (each.text for each in self._old.provisions))
        closing = []
        if after[1] and (label := after[1][-1].label):
            shown = [{(block.origin, block.text) for block in blocks} for blocks in readings]
            held = self._old.get(label.number)
            closing = cover.closing(after[1][-1], {at for at, _ in shown[0] ^ shown[1]}, held.text if held else "")
        if closing:
            self.findings.warnings.append(
                f"{closing[0].place}: the text from {quoted(closing[0].text)} on was taken for the circular's end, "
                "not for rule text."
            )

        def divided(number: str) -> bool:
            return paragraphs or not self._old.provisions or self._old.has_paragraphs(number)

        first, second = (
            outline(front, cover.without(found, closing), divided, self._old.index, True)
            for front, found in (before, after)
        )
        return first, second

    def _preamble(self, before: str, section: Section) -> None:
        """What stands before the first heading is the circular's own, unless it is the rulebook's preamble."""
        held = self._old.get(PREAMBLE)
        if essence(before) == essence(section.text):
            return
        if held and not restore(Stored(held.text), before).differences:
            self._continue(Section(PREAMBLE, "", before, None), section)
            return
        changed = set(before.split("\n")) ^ set(section.text.split("\n"))
        lines = [line for line in f"{section.text}\n{before}".split("\n") if line in changed and words(line)]
        if marked := [line for line in lines if not cover.is_legend(line)]:
            # A letter underlines for emphasis, but it strikes nothing out.
            struck = not set(words(before)) <= set(words(section.text)) | {"strikethrough", "struck", "crossed", "out"}
            report = self.findings.doubts if struck or len(self._after) == 1 else self.findings.warnings
            report.append(
                f"Marked text before the first heading is in no provision and was left out: {quoted(marked[0])}."
            )

    def _continue(self, before: Section, after: Section) -> None:
        held = self._old.get(before.number)
        changes = self.findings.changes
        if held is None:
            self._attest_new(before)
            title, whole = before.title, before.text
        else:
            title, whole = self._hold_against(before, after)
        change: Change = {}
        if not reads_the_same(before.title, after.title):
            change["title"] = (self._edit(title, before.title, after.title, after) if title else after.title) or None
        if not reads_the_same(before.text, after.text):
            change["text"] = (self._edit(whole, before.text, after.text, after) if held else after.text) or None
        if self._lost and held and (title, whole) != (held.title, held.text):
            # Without marks, what differs from the record is most likely the change itself.
            change = {"title": title, "text": whole} | change
            title, whole = held.title, held.text
        standing = {"title": title, "text": whole}
        change = {name: value for name, value in change.items() if (value or "") != standing[name]}
        if change and held:
            was = {name: standing[name] for name in change if standing[name] == getattr(held, name) != ""}
            change = {"was": was, **change} if was else change
            self.findings.review_data(held, change)
        if change:
            changes.append({"amend": before.number, **change})
        if numbers.key(self._carried(before.number)) != after.key:
            changes.append({"renumber": before.number, "to": after.number})
            self._check_free(after)

    def _hold_against(self, before: Section, after: Section) -> tuple[str, str]:
        """The whole title and text before the amendment. Where they are not the record's, a circular is missing."""
        held = self._old.get(before.number)
        assert held is not None
        where, findings = f"{after.place}: {before.number}", self.findings
        stored = Stored(held.text)
        restored = restore(stored, before.text) if held.text else Restored(before.text)
        shortened = words(held.title)[: len(words(before.title))] == words(before.title)
        title = held.title if shortened or ELISION.search(before.title) else before.title
        if held.text_basis and (restored.differences or title != held.title):
            findings.doubts.append(
                f"{where} cannot be compared, since the record does not have its official wording ({held.text_basis})"
            )
            return held.title, held.text
        differences = [title] * (title != held.title and bool(held.title)) + restored.differences
        if differences and not self._lost and self._is_applied(stored, held.title, before, after):
            findings.doubts.append(
                f"{where} already reads as the redline leaves it. Was this circular recorded before?"
            )
            return held.title, held.text
        if restored.skipped:
            findings.warnings.append(
                f"{where}: the redline passes over {restored.skipped} of the record's paragraphs without [...]; "
                "they were kept."
            )
        if self._lost:
            findings.doubts += [f"{where} differs from the record at {quoted(each)}." for each in differences]
            return title, restored.text
        stated = {"title": title, "text": restored.text if words(restored.text) else held.text}
        if stated := {name: value for name, value in stated.items() if value != getattr(held, name)}:
            findings.changes.append({"attest": before.number, **stated})
        if differences:
            findings.warnings.append(
                f"{where}: the redline's old wording differs from the record at {quoted(differences[0])}, "
                "so a circular is missing. The draft attests that wording."
            )
        if restored.guessed:
            findings.doubts.append(
                f"{where}: the old wording could not be placed for certain. Check the attested text."
            )
        return title, stated.get("text", held.text)

    @staticmethod
    def _is_applied(stored: Stored, title: str, before: Section, after: Section) -> bool:
        if (before.title, before.text) == (after.title, after.text) or words(title) != words(after.title or title):
            return False
        return bool(words(after.text)) and not restore(stored, after.text).differences

    def _edit(self, whole: str, before: str, after: str, section: Section) -> str:
        if reads_the_same(whole, after) or (whole == before and not ELISION.search(after)):
            return whole if reads_the_same(whole, after) else after
        held = self._old.get(section.number)
        text, doubts = edited(whole, before, after)
        if doubts and held and held.text_basis and not ELISION.search(after):
            return after
        self.findings.doubts += (f"{section.place}: {section.number}: {doubt}." for doubt in doubts)
        return text

    def _attest_new(self, section: Section) -> None:
        shown = bool(words(section.text))
        partial = any(passage.elided for passage in passages(section.text))
        content = {"title": section.title, "text": section.text if shown else "", "excerpt": partial}
        change = {"attest": section.number, **{name: value for name, value in content.items() if value}}
        self.findings.changes.append(change | self._parent(section))
        self._unrecorded.append(section.number)
        if self._lost and shown:
            self.findings.doubts.append(
                f'{section.place}: {section.number} is not on record. If it is new, change "attest" to "add"; '
                "if parts of it are, take them out of the attested text and amend it."
            )

    def _parent(self, section: Section) -> Change:
        """An excerpt does not show every heading, so a parent is given only where the number names none."""
        return {"parent": section.parent} if section.parent and not self._has_natural_parent(section) else {}

    def _has_natural_parent(self, section: Section) -> bool:
        above = numbers.ancestors(section.key)
        return bool(above) and (above[-1][0].isdigit() or numbers.key(section.parent or "") in above)

    def _add(self, at: int) -> None:
        section = self._after[at]
        content = {"title": section.title, "text": section.text}
        change: Change = {"add": section.number, **{name: value for name, value in content.items() if value}}
        earlier = next(
            (each for each in reversed(self._after[max(at - 200, 0) : at]) if each.parent == section.parent), None
        )
        if earlier and earlier.number != PREAMBLE and not (section.numbered and earlier.numbered):
            change["after"] = earlier.number
        parent = self._parent(section)
        # A redline that shows no parent leaves a new article in the part of the article before it.
        if not section.parent and earlier and not numbers.ancestors(section.key):
            sibling = self._old.get(earlier.number)
            same_style = words(earlier.number)[:1] == words(section.number)[:1]
            parent = {"parent": sibling.parent} if sibling and sibling.parent and same_style else {}
        self.findings.changes.append(change | parent)
        self._check_free(section)
        if any(passage.elided for passage in passages(section.text)):
            self.findings.doubts.append(f"{section.place}: {section.number} is marked as new, yet leaves text out.")

    def _repeal(self, section: Section) -> None:
        held = self._old.get(section.number)
        change: Change = {"repeal": section.number}
        if held is None:
            self._attest_new(section)
        else:
            whole = self._hold_against(section, Section(section.number, "", "", None, section.place))
            if whole == (held.title, held.text):
                change["was"] = {"title": held.title or None, "text": held.text or None}
            self.findings.doubt_lost_data(held)
        self.findings.changes.append(change)
        under = (key for key in self._old.index if section.key in numbers.ancestors(key) and key not in self._present)
        if hidden := [self._old.provisions[self._old.index[key]].number for key in under]:
            self.findings.doubts.append(
                f"{section.place}: {section.number} is struck out, which also repeals {', '.join(hidden[:10])}; "
                "the redline does not show these."
            )
        for former, number in self._renamed.items():
            if former == numbers.key(number) and numbers.ancestors(former)[:1] == (section.key,):
                self.findings.changes.append({"amend": number, "parent": None})

    def _carried(self, number: str) -> str:
        """The number that a provision gets through the renumbering of a section above it."""
        above = numbers.parent_of(number)
        while above and numbers.key(above) not in self._present:
            above = numbers.parent_of(above)
        renamed = self._renamed.get(numbers.key(above)) if above else None
        return numbers.carried(number, above, renamed) if above and renamed else number

    def _check_free(self, section: Section) -> None:
        held = self._old.get(section.number)
        if held and section.key not in self._present and numbers.key(self._carried(held.number)) == section.key:
            self.findings.doubts.append(
                f"{section.place}: the redline brings in {section.number}, but the record has one already and the "
                "redline does not say what becomes of it. Renumber or repeal that one, or amend it instead."
            )


def _pairs(before: Sequence[Section], after: Sequence[Section]) -> dict[int, int]:
    """A heading that both sides show is one provision. One struck here and inserted there may have moved."""
    origins = {section.origin: at for at, section in enumerate(before)}
    pairs = {at: origins[section.origin] for at, section in enumerate(after) if section.origin in origins}
    used = set(pairs.values())
    olds = [at for at in range(len(before)) if at not in used]
    news = [at for at in range(len(after)) if at not in pairs]
    moved = match([before[at] for at in olds], [after[at] for at in news])
    return pairs | {news[new]: olds[old] for new, old in moved.items()}
