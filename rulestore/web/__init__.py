"""A read-only site and JSON API on a store. It needs the extra "web"."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from rulestore import Store
from rulestore.errors import missing_extra
from rulestore.web.access import Access

if TYPE_CHECKING:
    from fastapi import FastAPI

__all__ = ["create_app"]


def create_app(store: Store, *, token: str | None = None, allowed_hosts: Iterable[str] = ()) -> FastAPI:
    """The ASGI application. It answers to loopback names and `allowed_hosts`, and asks for the `token` if given."""
    try:
        from rulestore.web.app import application
    except ModuleNotFoundError as error:
        raise missing_extra("web", str(error.name)) from None
    return application(store, Access.of(token, allowed_hosts))
