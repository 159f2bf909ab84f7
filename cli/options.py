"""The options that several commands share."""

from typing import Annotated

import typer

StoreOption = Annotated[
    str | None,
    typer.Option(
        "--store", metavar="PATH_OR_URL", help="A file or a postgresql:// URL. Else RULESTORE_STORE, else rulestore.db."
    ),
]
OnOption = Annotated[str | None, typer.Option("--on", metavar="DATE", help="The day asked about. Today if left out.")]
KnownAtOption = Annotated[
    str | None,
    typer.Option("--known-at", metavar="WHEN", help="Answer as the store would have at an instant, a date or entry:N."),
]
PublishedByOption = Annotated[
    str | None, typer.Option("--published-by", metavar="DATE", help="Use only circulars published by this day.")
]
RulebookOption = Annotated[
    str | None,
    typer.Option("--rulebook", metavar="NAME", help="Keep to one rulebook. Needed if several could be meant."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
StrictOption = Annotated[bool, typer.Option("--strict", help="Exit 1 if the answer is only presumed.")]
ActorOption = Annotated[
    str | None, typer.Option("--actor", metavar="NAME", help="Who is recording. The login name if left out.")
]
NumberArgument = Annotated[str, typer.Argument(metavar="NUMBER", help='A provision, such as "2.6.7(3)" or "Annex B".')]
SomeNumberArgument = Annotated[
    str | None, typer.Argument(metavar="[NUMBER]", help="A provision, with all under it. Everything if left out.")
]
