"""Lines, paragraphs and tables for a terminal or a pipe.

This does not use Rich, whose import alone would take up the start-up time that a cold `show` is allowed.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, zip_longest
from typing import NamedTuple

# Control characters, and the ones that reorder text, could make stored words look like something else.
_ACTIVE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_STYLES = {"bold": 1, "dim": 2, "red": 31, "green": 32, "yellow": 33, "cyan": 36}
_STYLED = re.compile(r"\x1b\[\d+m")
_RULE = re.compile(r"\s*\|[\s:|-]*-[\s:|-]*")


class Screen(NamedTuple):
    """Where text goes. With no `width` nothing is wrapped, which keeps a pipe's lines whole for grep."""

    width: int | None = None
    colour: bool = False

    def styled(self, text: str, style: str | None) -> str:
        """`text` must be safe already. Each word is styled alone, so that the result can be wrapped."""
        if not (self.colour and style):
            return text
        return re.sub(r"\S+", lambda word: f"\x1b[{_STYLES[style]}m{word[0]}\x1b[0m", text)

    def paragraph(self, text: str, indent: str = "", hanging: str = "") -> Iterator[str]:
        """Safe text as indented lines."""
        for line in text.split("\n"):
            lead = " " * (len(line) - len(line.lstrip(" "))) + hanging
            pieces = _wrapped(line, self.width - len(indent + lead)) if self.width else [line]
            yield from ((indent + lead * bool(at) + piece).rstrip() for at, piece in enumerate(pieces))

    def markdown(self, text: str, indent: str = "") -> Iterator[str]:
        """Safe Markdown as it is, but with its tables aligned."""
        for in_table, group in groupby(text.split("\n"), lambda line: line.lstrip().startswith("|")):
            lines = list(group)
            if in_table and len(lines) > 1 and _RULE.fullmatch(lines[1]):
                header, _, *rows = (re.split(r"(?<!\\)\|", line.strip().removesuffix("|"))[1:] for line in lines)
                cells = [[cell.strip().replace("\\|", "|") for cell in row] for row in (header, *rows)]
                yield from self.table(cells[0], cells[1:], indent=indent)
            else:
                yield from self.paragraph("\n".join(lines), indent)

    def table(
        self, headers: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[bool] = (), indent: str = ""
    ) -> Iterator[str]:
        """Safe cells under a ruled header. On a narrow screen the widest columns wrap, and nothing is cut."""
        body = [list(headers), *map(list, rows)]
        columns = list(zip_longest(*body, fillvalue=""))
        widths = [max(_width(line) for cell in column for line in cell.split("\n")) for column in columns]
        if self.width:
            least = [max((_width(word) for cell in column for word in cell.split()), default=0) for column in columns]
            for _ in range(sum(widths) + 2 * len(widths) + len(indent) - self.width - 2):
                if slack := [at for at in range(len(widths)) if widths[at] > max(least[at], 8)]:
                    widths[max(slack, key=widths.__getitem__)] -= 1
        for number, row in enumerate(body):
            cells = [
                [piece for line in cell.split("\n") for piece in _wrapped(line, width)]
                for cell, width in zip(row, widths, strict=False)
            ]
            for parts in zip_longest(*cells, fillvalue=""):
                padded = (_padded(part, widths[at], at < len(right) and right[at]) for at, part in enumerate(parts))
                yield (indent + self.styled("  ".join(padded), None if number else "bold")).rstrip()
            if number == 0:
                yield indent + "  ".join(
                    ("-" if body[0][at : at + 1] != [""] else " ") * w for at, w in enumerate(widths)
                )


PLAIN = Screen()


def safe(text: str) -> str:
    """Text that a terminal will show and not act on."""
    return _ACTIVE.sub(lambda found: found[0].encode("unicode_escape").decode(), text).replace("\t", "    ")


def safe_line(text: str) -> str:
    """The same, where a line break could pass for the start of something else."""
    return safe(text).replace("\n", " ")


def table(headers: Sequence[str], rows: Iterable[Sequence[str]], screen: Screen = PLAIN, indent: str = "") -> str:
    """A table of any text."""
    cells = ([safe(cell) for cell in row] for row in rows)
    return "\n".join(screen.table([safe(header) for header in headers], cells, indent=indent))


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def _width(text: str) -> int:
    if "\x1b" in text:
        text = _STYLED.sub("", text)
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def _padded(text: str, width: int, right: bool) -> str:
    padding = " " * (width - _width(text))
    return padding + text if right else text + padding


def _wrapped(line: str, width: int) -> list[str]:
    if _width(line) <= width:
        return [line]
    pieces = [""]
    for word in re.findall(r" *[^ ]+", line):
        if pieces[-1] and _width(pieces[-1] + word) > width:
            pieces.append(word.lstrip(" "))
        else:
            pieces[-1] += word
    return pieces
