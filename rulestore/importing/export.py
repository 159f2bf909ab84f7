"""A whole rulebook on one day, as Markdown, HTML or JSON."""

import re
from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from rulestore import Extract, InputError, NotOnRecordError, Provision, Record
from rulestore.importing.naming import REMARKS, printed
from rulestore.importing.readers.blocks import literal, pipe_table
from rulestore.model import numbers
from rulestore.model.dates import DateLike, KnownAt
from rulestore.model.order import parents
from rulestore.render import cells, phrases
from rulestore.render.json import dumps
from rulestore.render.markup import parser, to_html

FORMATS = ("markdown", "html", "json")

_FRONT_MATTER = re.compile(r"\A---\n(.*?)\n(?:---|\.\.\.)$", re.DOTALL | re.MULTILINE)
_STYLE = """
body { font: 16px/1.55 system-ui, sans-serif; color: #1c1f23; max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
h1, h2, h3, h4, h5, h6 { line-height: 1.25; margin: 1.6em 0 .4em; break-after: avoid }
h4, h5, h6 { font-size: 1em }
p, li, pre { overflow-wrap: anywhere; white-space: normal } pre { white-space: pre-wrap }
table { border-collapse: collapse; display: block; overflow-x: auto; margin: 1em 0; font-size: .92em }
th, td { border: 1px solid #c8ccd2; padding: .25em .6em; text-align: left; vertical-align: top }
th { background: #f2f4f6 } .right { text-align: right } .center { text-align: center }
blockquote { margin: 1em 0; padding: .1em 1em; border-left: 3px solid #c8ccd2; background: #f8f9fa }
.source, footer { color: #565c66; font-size: .85em } .source { margin: 0 }
"""


class _Part(NamedTuple):
    provision: Provision
    depth: int
    heading: str
    text: str
    remarks: str


def export_rulebook(
    record: Record,
    rulebook: str | None = None,
    on: DateLike | None = None,
    format: str = "markdown",
    *,
    known_at: KnownAt | None = None,
) -> str:
    """The provisions in force on a day, in reading order. `rulebook` is needed if the record has several."""
    if format not in FORMATS:
        raise InputError(f'"{format}" is not a format for a rulebook. Choose one of {", ".join(FORMATS)}.')
    if rulebook is None and len(names := record.rulebooks(known_at=known_at)) > 1:
        raise InputError(f"The store has several rulebooks: {', '.join(names)}. Choose one with --rulebook.")
    extract = record.show(on=on, known_at=known_at, rulebook=rulebook)
    if not extract.provisions:
        raise NotOnRecordError(f"Nothing{f' of {rulebook}' if rulebook else ''} on record is in force on {extract.on}.")
    return (
        _markdown(extract) if format == "markdown" else _html(extract) if format == "html" else dumps(extract)
    ) + "\n"


def _parts(extract: Extract) -> Iterator[_Part]:
    provisions = extract.provisions
    # Where the preamble has the document's title, the sections go under it.
    top = 2 if re.search(r"^# ", provisions[0].text, re.MULTILINE) else 1
    depths: dict[int | None, int] = {None: top - 1}
    for at, above in enumerate(parents([provision.place for provision in provisions])):
        provision = provisions[at]
        depths[at] = depths.get(above, 0) + 1
        number, text = printed(provision.number, provision.title), provision.text.strip("\n")
        label = numbers.segments(provision.number)[-1].strip()
        under_its_section = above is not None and provision.number == provisions[above].number + label
        heading = " ".join(f"{number} {provision.title}".split())
        if under_its_section and not provision.title and re.fullmatch(r"\(\w{1,4}\)", label):
            own_line = re.match(r"[|#>]|[-*+] |```|\d+\. ", text)
            heading, text = "", (label + ("\n\n" if own_line else " ") + text).strip()
        yield _Part(provision, depths[at], heading, text, "\n\n".join(_remarks(provision)))


def _remarks(provision: Provision) -> Iterator[str]:
    """Its data, and what a reader who quotes the text must know."""
    if facts := [
        f"- {literal(name)}: {literal(' '.join(value.split()))}" for name, value in cells.facts(provision.data)
    ]:
        yield "\n".join(facts)
    for grid in cells.grids(provision.data):
        if grid.name != "rows":
            yield f"{literal(grid.name)}:"
        yield pipe_table([[literal(cell) for cell in row] for row in (grid.columns, *grid.rows)])
    for note in provision.notes:
        yield f"> **{'Presumed' if note in provision.reasons else 'Note'}:** {literal(' '.join(note.split()))}"


def _caveats(extract: Extract) -> str:
    bases = dict.fromkeys(provision.text_basis for provision in extract.provisions if provision.text_basis)
    said = [*(("About the text", basis) for basis in bases), *(("Note", note) for note in extract.notes)]
    return "\n\n".join(f"> **{label}:** {literal(' '.join(text.split()))}" for label, text in said)


def _markdown(extract: Extract) -> str:
    """The rulebook's own words. Whatever the record adds is enclosed in comments, which import passes over."""

    def enclosed(remarks: str) -> str:
        return f"{REMARKS[0]}\n\n{remarks}\n\n{REMARKS[1]}" if remarks else ""

    blocks = [enclosed(_caveats(extract))]
    for part in _parts(extract):
        blocks += [part.heading and f"{'#' * min(part.depth, 6)} {part.heading}", part.text, enclosed(part.remarks)]
    return "\n\n".join(filter(None, blocks))


def _html(extract: Extract) -> str:
    title = escape(f"{extract.provisions[0].rulebook} on {extract.on}")
    body = [f"<header><h1>{title}</h1>{to_html(_caveats(extract))}</header>", "<main>"]
    anchors: set[str] = set()
    for part in _parts(extract):
        # Markdown documents link to their own headings by this form of them.
        anchor = re.sub(r"[^\w -]", "", (part.heading or part.provision.number).lower()).replace(" ", "-")
        body.append("<section>" if anchor in anchors else f'<section id="{escape(anchor)}">')
        anchors.add(anchor)
        if part.heading:
            level = min(part.depth + 1, 6)
            body.append(f"<h{level}>{parser().renderInline(part.heading)}</h{level}>")
        body.append(to_html(_FRONT_MATTER.sub(r"```\n\1\n```", part.text)) + to_html(part.remarks))
        if part.provision.text or part.provision.data:
            body.append(f'<p class="source">{escape(phrases.validity(part.provision))}.</p>')
        body.append("</section>")
    sources = "".join(
        f"<li>{escape(f'{circular.id} {circular.title}: {phrases.circular_dates(circular)}')}</li>"
        for circular in extract.sources
    )
    body += ["</main>", f"<footer><h2>Sources</h2><ul>{sources}</ul>As of log entry {extract.entry}.</footer>"]
    return "\n".join(
        [
            '<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">""",
            f"<title>{title}</title>\n<style>{_STYLE}</style>\n</head>\n<body>",
            *body,
            "</body>\n</html>",
        ]
    )
