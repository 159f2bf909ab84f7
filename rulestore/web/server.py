"""Listening on an address."""

from __future__ import annotations

import os
import socket
from collections.abc import Callable, Sequence

from rulestore import InputError, Store
from rulestore.errors import missing_extra
from rulestore.web import create_app
from rulestore.web.access import ANY_ADDRESS, is_loopback


def hosts_for(host: str, token: str | None, behind_proxy: bool, allowed: Sequence[str]) -> list[str]:
    """The names to answer to when listening on `host`. An address that others can reach needs a log-in."""
    if is_loopback(host):
        return [*allowed]
    if token is None and not behind_proxy:
        raise InputError(
            f'Others can reach "{host[:60]}", so the site needs a log-in. Set a token with RULESTORE_TOKEN or --token, '
            "or give --behind-proxy if a proxy in front of it does the log-in."
        )
    return [*allowed, host, *([socket.gethostname()] if host in ANY_ADDRESS else [])]


def _listener(host: str, port: int) -> socket.socket:
    address = "127.0.0.1" if host.lower() == "localhost" else host
    try:
        listener = socket.create_server((address, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        code = getattr(error, "errno", None) or 0
        cause = os.strerror(code) if code > 0 else "there is no such address"
        raise InputError(f"Cannot listen on {host}, port {port}: {cause}. Try another --host or --port.") from None
    # Else each answer on a kept connection waits 40 ms between its headers and its body.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def serve(
    store: Store, host: str, port: int, token: str | None, hosts: Sequence[str], announce: Callable[[str], None]
) -> None:
    """Answer until interrupted. `announce` is given the site's address once it takes connections."""
    try:
        import uvicorn
    except ImportError:
        raise missing_extra("web", "uvicorn") from None
    app = create_app(store, token=token, allowed_hosts=hosts)
    config = uvicorn.Config(app, log_level="warning", ws="none", server_header=False, timeout_graceful_shutdown=5)
    with _listener(host, port) as listener:
        announce(f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/")
        uvicorn.Server(config).run([listener])
