"""Where a store is: a SQLite file or a PostgreSQL URL, and how to name it without its password."""

from __future__ import annotations

import os
import re
from typing import NamedTuple

from rulestore.errors import InputError

_URL = re.compile(r"([A-Za-z][A-Za-z0-9+]+):/+")
# Greedy up to the last @, so that a password with an unescaped @, / or # is hidden whole.
_PASSWORD = re.compile(r"(?<=:/)(/?[^:/\s]*:)(.*)(@)", re.S)
_PARAMETER = re.compile(r"(password\s*=\s*)('[^']*'|[^&\s]*)()", re.I)


def without_password(text: str) -> str:
    """`text` with the password of any URL or connection string in it masked."""
    return _PASSWORD.sub(r"\1***\3", _PARAMETER.sub(r"\1***", text))


class Location(NamedTuple):
    """`target` is an absolute path or a libpq URL; `name` is what messages show."""

    target: str
    name: str
    postgresql: bool

    @classmethod
    def of(cls, given: str | os.PathLike[str]) -> Location:
        text = os.fspath(given) if isinstance(given, str | os.PathLike) else ""
        name = without_password(text)
        url = _URL.match(text)
        scheme = url[1].lower().partition("+")[0] if url else None
        if url and scheme in ("postgresql", "postgres"):
            rest = text[url.end(1) :].removeprefix(":/").removeprefix("/")
            authority, _, database = rest.partition("?")[0].partition("/")
            # libpq would take a piece of such a password for the host, and go and look it up.
            if "@" in database or authority.count("@") > 1 or re.search(r":(?!\d*(,|$))[^\]@]*$", authority):
                raise InputError(f"{name}: this URL is malformed. In a password, write @ / ? as %40 %2F %3F.")
            return cls(f"postgresql://{rest}", name, True)
        if scheme == "sqlite":
            text = text.partition(":")[2].removeprefix("///")
        elif url or name != text:
            raise InputError(f"{name}: a store is a file or a postgresql:// URL.")
        if text in ("", ":memory:") or "\0" in text:
            raise InputError("A store needs the path of a file, or a postgresql:// URL.")
        return cls(os.path.abspath(os.path.expanduser(text)), name, False)

    def scrubbed(self, message: str) -> str:
        """A driver's message, which may quote the URL or any piece of a password that it could not parse."""
        from urllib.parse import unquote

        secrets = [found[2].strip("'") for form in (_PASSWORD, _PARAMETER) for found in form.finditer(self.target)]
        pieces = [piece for secret in secrets for piece in (secret, unquote(secret), *re.split(r"[@/:?#&=,]", secret))]
        for piece in sorted(filter(None, pieces), key=len, reverse=True):
            message = re.sub(rf"(?<![^\W_]){re.escape(piece)}(?![^\W_])", "***", message)
        return message

    def __repr__(self) -> str:
        return f"Location({self.name!r})"
