"""One request for a page: its two dates, the record that it is pinned to, and the addresses that keep both."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date
from functools import cache
from importlib.resources import files
from typing import Annotated, Any, Generic, NamedTuple, TypeVar
from zlib import crc32

from fastapi import Depends, Request
from fastapi.responses import HTMLResponse

from rulestore import NotOnRecordError, RulestoreError
from rulestore.model.dates import parse_date
from rulestore.render import pages
from rulestore.render.citations import Citations
from rulestore.web.arguments import Arguments, address
from rulestore.web.edition import Editions
from rulestore.web.refusals import message_of, status_of

T = TypeVar("T")


@cache
def stylesheet() -> str:
    return pages.stylesheet() + files("rulestore.web").joinpath("static/site.css").read_text("utf-8")


def page_html(template: str, status: int, context: Mapping[str, Any]) -> HTMLResponse:
    shared = {"stylesheet": f"site.css?{crc32(stylesheet().encode()):08x}", "root": ""}
    page = pages.environment("rulestore.web").get_template(template).render({**shared, **context})
    return HTMLResponse(page.encode("utf-8", "backslashreplace"), status)


class Leaf(NamedTuple, Generic[T]):
    """One page of a long list."""

    items: Sequence[T]
    number: int
    last: int
    total: int


class Visit:
    """Every page lies directly under the root and links are relative, so a proxy may serve them under any prefix."""

    def __init__(self, request: Request) -> None:
        editions: Editions = request.app.state.editions
        self.store = editions.store
        self.page = request.url.path.rpartition("/")[2]
        self.asked = Arguments.of(request)
        self.today = date.today()
        self.day = parse_date(self.asked.get("on", self.today), allow_today=True)
        self.edition = editions.at(self.asked.get("known_at"))
        self.record = self.edition.record
        self.rulebook = self.asked.get("rulebook")
        self.citations = Citations(self.edition.circulars())

    def link(self, page: str, /, **parameters: object) -> str:
        """The address of a page, at whichever dates the visitor has chosen."""
        kept = {
            "on": self.day if "on" in self.asked else None,
            "known_at": self.edition.known_at if "known_at" in self.asked else None,
        }
        dates = {name: parameters.pop(name, value) for name, value in kept.items()}
        return address(page or "./", dict(sorted(parameters.items())) | dates)

    def here(self, /, **changes: object) -> str:
        others = {name: value for name, value in self.asked.items() if name not in ("on", "known_at")}
        return self.link(self.page, **(others | changes))

    def leaf(self, items: Sequence[T], size: int) -> Leaf[T]:
        last = max(-(-len(items) // size), 1)
        if (number := self.asked.whole("page", 1, least=1)) > last:
            raise NotOnRecordError(f"There is no page {number}: the last is {last}.")
        return Leaf(items[(number - 1) * size : number * size], number, last, len(items))

    def render(
        self,
        template: str,
        pins: Mapping[str, object] | None = None,
        refused: RulestoreError | None = None,
        status: int = 200,
        **context: Any,
    ) -> HTMLResponse:
        """`pins` fix whatever else in the request could mean something different another day."""
        pinned = {"on": self.day, "known_at": self.edition.known_at, **(pins or {})}
        last = self.store.log(self.edition.entry - 1, 1, self.edition.known_at)
        shared = {
            "visit": self,
            "link": self.link,
            "citations": self.citations,
            "pins": pinned,
            "permalink": self.here(**pinned),
            "last_entry": last[0] if last else None,
            "later_entries": self.store.entry - self.edition.entry if "known_at" in self.asked else 0,
            "refusal": refused and message_of(refused),
        }
        return page_html(template, status_of(refused) if refused else status, shared | context)


Visiting = Annotated[Visit, Depends(Visit)]
