"""Differences as terminal text. Marks carry the meaning, and colour only repeats it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from rulestore.model.data_difference import RowDifference, TableDifference
from rulestore.model.difference import Difference
from rulestore.model.figures import spell
from rulestore.model.results import Comparison, Diff
from rulestore.model.words import Run
from rulestore.render import phrases
from rulestore.render.cells import holds_figures
from rulestore.render.provision_text import INDENT, Caveats, heading, source_lines
from rulestore.render.terminal import PLAIN, Screen, counted, safe, safe_line

LEGEND = "Words: [-removed-] {+added+}.  Lines and rows: - removed, + added, ~ changed."
_SIGNS = {"added": ("+", "green"), "removed": ("-", "red"), "changed": ("~", "yellow")}


def _marked(runs: Iterable[Run], screen: Screen) -> str:
    marks = {"same": ("", "", None), "removed": ("[-", "-]", "red"), "added": ("{+", "+}", "green")}
    return "".join(
        screen.styled(f"{marks[kind][0]}{safe(text)}{marks[kind][1]}", marks[kind][2]) for kind, text in runs if text
    )


def _replaced(old: object, new: object, screen: Screen) -> str:
    was, now = spell(old), spell(new)
    if was == now:
        # Only the type changed, as from the text "1" to the figure 1.
        was, now = (
            f'"{text}"' if isinstance(value, str) else text or "none" for value, text in ((old, was), (new, now))
        )
    return _marked([Run("removed", was), Run("added", now)], screen)


def _changed_text(runs: Sequence[Run], screen: Screen) -> Iterator[str]:
    """The lines with a change in them. Of a long text, the rest is left out but for a line on either side."""
    lines: list[list[Run]] = [[]]
    for kind, text in runs:
        first, *others = text.split("\n")
        lines[-1].append(Run(kind, first))
        lines += [[Run(kind, other)] for other in others]
    changed = {at for at, line in enumerate(lines) if any(kind != "same" and text.strip() for kind, text in line)}
    if not changed:
        yield f"{INDENT}Only spaces or line breaks in the text changed."
        return
    skipping = False
    for at, line in enumerate(lines):
        if len(lines) <= 12 or not changed.isdisjoint((at - 1, at, at + 1)):
            skipping = False
            yield from screen.paragraph(_marked(line, screen), INDENT)
        elif not skipping:
            skipping = True
            yield f"{INDENT}[...]"


def _cells(row: RowDifference, columns: Sequence[str], screen: Screen) -> list[str]:
    sign, colour = _SIGNS[row.kind]
    old, new = row.old or {}, row.new or row.old or {}
    return [screen.styled(sign, colour)] + [
        _replaced(old.get(column), new.get(column), screen)
        if column in row.cells
        else screen.styled(safe(spell(new.get(column))), None if row.cells else colour)
        for column in columns
    ]


def _table(table: TableDifference, screen: Screen) -> Iterator[str]:
    yield ""
    if table.rows:
        rows = [row.new or row.old or {} for row in table.rows]
        right = [False, *(holds_figures(rows, column) for column in table.columns)]
        cells = (_cells(row, table.columns, screen) for row in table.rows)
        yield from screen.table(["", *map(safe_line, table.columns)], cells, right, " ")
    counts = [(sum(row.kind == kind for row in table.rows), kind) for kind in _SIGNS] + [(table.unchanged, "unchanged")]
    said = [f"{counted(count, 'row')} {kind}" for count, kind in counts if count]
    name = "" if table.name == "rows" else f"{safe_line(table.name)}: "
    yield f"{INDENT}({name}{', '.join(said)}{'; the order of the rows changed' if table.reordered else ''})"


def content_lines(change: Difference, screen: Screen) -> Iterator[str]:
    """The words, values, rows and cells of one difference."""
    before, after, fields = change.before, change.after, change.fields
    if before is None or after is None:
        sign, colour = _SIGNS["added" if after else "removed"]
        text = safe("".join(run.text for run in change.words()).strip("\n"))
        values = [
            f"{safe_line(name)}: {safe(spell(new if after else old) or 'none')}" for name, old, new in change.values
        ]
        lines = [*(screen.markdown(text, INDENT) if text else ())]
        lines += [line for value in values for line in screen.paragraph(value, INDENT, "  ")]
        yield from (screen.styled(f" {sign}{line[2:]}", colour) for line in lines)
    else:
        if "title" in fields:
            yield from screen.paragraph(f"title: {_marked(change.words('title'), screen)}", INDENT)
        for name in ("parent", "schema"):
            if name in fields:
                yield f"{INDENT}{name}: {_replaced(getattr(before, name), getattr(after, name), screen)}"
        if "text" in fields:
            yield from _changed_text(change.words(), screen)
        for name, old, new in change.values:
            yield from screen.paragraph(f"{safe_line(name)}: {_replaced(old, new, screen)}", INDENT, "  ")
        if fields == ("notes",):
            yield f"{INDENT}Only its notes changed."
    for table in change.tables:
        yield from _table(table, screen)


def difference_lines(change: Difference, said: str, caveats: Caveats, screen: Screen) -> Iterator[str]:
    moved = f"{change.old_number} -> " if change.old_number else ""
    yield heading(f"{moved}{change.number}", change.title, screen)
    yield from screen.paragraph(screen.styled(safe_line(f"{said[:1].upper()}{said[1:]}."), "cyan"), INDENT)
    yield from content_lines(change, screen)
    reasons = [reason for side in (change.before, change.after) if side for reason in side.reasons]
    yield from caveats.lines(change.number, change.notes, reasons)


def change_lines(changes: Iterable[Difference], asked: Comparison, caveats: Caveats, screen: Screen) -> Iterator[str]:
    rulebook = None
    for change in changes:
        if change.rulebook != rulebook:
            rulebook = change.rulebook
            yield from ("", f"In {safe_line(rulebook)}:")
        yield ""
        yield from difference_lines(change, phrases.change(change, asked), caveats, screen)


def diff_text(diff: Diff, screen: Screen = PLAIN) -> str:
    caveats = Caveats(screen)
    lines = [screen.styled(safe_line(phrases.comparison(diff.asked, diff.entry)), "bold")]
    lines.append(screen.styled(LEGEND, "dim") if diff else "No changes are on record.")
    lines += change_lines(diff, diff.asked, caveats, screen)
    if diff.notes:
        lines += ["", *caveats.lines("", diff.notes, (), "")]
    if diff.entries:
        lines += ["", screen.styled("Log entries", "bold")]
    for entry in diff.entries:
        said = f"{entry.entry}  {entry.kind} {entry.id}, by {entry.actor} at {entry.recorded_at:%Y-%m-%dT%H:%M:%SZ}"
        lines += screen.paragraph(safe_line(said + (f": {entry.reason}" if entry.reason else "")), "  ", "  ")
    lines += source_lines(diff.sources, (change.text_basis for change in diff), screen)
    return "\n".join(lines)
