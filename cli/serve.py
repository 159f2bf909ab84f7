"""`serve`."""

from contextlib import suppress
from typing import Annotated

import typer

from rulestore.render.terminal import safe_line
from rulestore.web import server

from .options import StoreOption
from .output import emit
from .stores import open_store


def serve(
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="The port; 0 picks a free one.")] = 8000,
    token: Annotated[
        str | None,
        typer.Option(metavar="SECRET", envvar="RULESTORE_TOKEN", help="Ask every visitor for this token."),
    ] = None,
    behind_proxy: Annotated[
        bool, typer.Option("--behind-proxy", help="A proxy does the log-in, so no token is needed on any address.")
    ] = False,
    allow_host: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A host name that visitors use. May be repeated.")
    ] = None,
    store: StoreOption = None,
) -> None:
    """Start a read-only site and JSON API.

    An address that others can reach needs a token or --behind-proxy.

    \b
    Examples:
      rulestore serve
      rulestore serve --store rules.db --port 8080
      RULESTORE_TOKEN="$(cat token.txt)" rulestore serve --host 0.0.0.0 --allow-host rules.example.com
    """
    hosts = server.hosts_for(host, token, behind_proxy, allow_host or ())
    with open_store(store, read_only=True) as opened, suppress(KeyboardInterrupt):
        said = f"Serving {safe_line(opened.location)} read-only at"
        server.serve(opened, host, port, token, hosts, lambda url: emit(f"{said} {url} (Ctrl+C stops it)"))
