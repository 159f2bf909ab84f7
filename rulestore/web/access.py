"""Who may read the site, and under which host names."""

from __future__ import annotations

import re
from base64 import b64decode
from collections.abc import Iterable
from hmac import compare_digest
from ipaddress import IPv4Address, IPv6Address, ip_address
from typing import NamedTuple

from rulestore.errors import InputError

SHORTEST_TOKEN = 16
ANY_ADDRESS = ("0.0.0.0", "::")
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9_.-]+?)\.?)(?::\d{1,5})?", re.ASCII)


def _address(name: str) -> IPv4Address | IPv6Address | None:
    try:
        return ip_address(name)
    except ValueError:
        return None


def _name(host: str) -> str | None:
    """A host without its port, in the form in which hosts are compared."""
    found = _HOST.fullmatch(host.lower())
    name = (found[1] or found[2]) if found else None
    address = _address(name or host)
    return str(address) if address else name


def is_loopback(host: str) -> bool:
    """No name is looked up: what it resolves to now says nothing about what it will resolve to."""
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


class Access(NamedTuple):
    token: str | None
    hosts: frozenset[str]

    @classmethod
    def of(cls, token: str | None, hosts: Iterable[str]) -> Access:
        if token is not None and not re.fullmatch(rf"[!-~]{{{SHORTEST_TOKEN},}}", token):
            raise InputError(f"A token is {SHORTEST_TOKEN} or more ASCII letters, digits and signs, with no spaces.")
        names = set()
        for host in [hosts] if isinstance(hosts, str) else hosts:
            if (name := _name(host)) is None:
                raise InputError(f'"{host[:60]}" is not a host name or address. Write it like rules.example.com.')
            names.add(name)
        return cls(token, frozenset(names))

    def answers_to(self, host: str) -> bool:
        """Another site can point a name of its own at this server, but it cannot pass for a numeric address."""
        if (name := _name(host)) is None:
            return False
        everywhere = not self.hosts.isdisjoint(ANY_ADDRESS)
        return is_loopback(name) or name in self.hosts or (everywhere and _address(name) is not None)

    def admits(self, authorization: str) -> bool:
        """The token comes as a bearer token or, from a browser, as the password of any user."""
        if self.token is None:
            return True
        scheme, _, given = authorization.partition(" ")
        try:
            offered = given.strip().encode("ascii")
            if scheme.lower() == "basic":
                offered = b64decode(offered, validate=True).partition(b":")[2]
        except ValueError:
            return False
        return scheme.lower() in ("basic", "bearer") and compare_digest(offered, self.token.encode())

    def __repr__(self) -> str:
        return f"Access(token={self.token and '***'}, hosts={sorted(self.hosts)})"
