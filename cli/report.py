"""`report`."""

from hashlib import sha256
from typing import Annotated

import typer

from rulestore.files.output import replacing

from .options import KnownAtOption, RulebookOption, SomeNumberArgument, StoreOption
from .output import warn
from .stores import open_store


def report(
    start: Annotated[str, typer.Option("--from", metavar="DATE", help="The day whose rules are the starting point.")],
    end: Annotated[str, typer.Option("--to", metavar="DATE", help="The last day of the period.")],
    output: Annotated[str, typer.Option("--output", "-o", metavar="FILE", help="The HTML file to write.")],
    number: SomeNumberArgument = None,
    known_at: KnownAtOption = None,
    rulebook: RulebookOption = None,
    store: StoreOption = None,
) -> None:
    """Write an audit report of a period, as one printable page.

    It holds the redlines, sources, corrections, gaps and notes, the log's head hash, and the command that makes the
    same file again.

    \b
    Examples:
      rulestore report --from 2008-12-01 --to 2010-12-31 -o report.html
      rulestore report 2.6.7 --from 2008-12-01 --to 2010-12-31 --known-at entry:23 -o strikes.html
    """
    from rulestore.render.report import report_html

    with open_store(store) as opened:
        page = report_html(opened, start, end, number, known_at, rulebook).encode("utf-8", "backslashreplace")
    with replacing(output) as scratch:
        scratch.write_bytes(page)
    warn(f"Wrote {output}, SHA-256 {sha256(page).hexdigest()}.")
