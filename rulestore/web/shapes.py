"""The shapes of the API's answers, for /openapi.json. The answers themselves are the library's, with exact figures."""

from __future__ import annotations

from datetime import date, datetime
from typing import Any, Literal

from pydantic import BaseModel, Field

from rulestore.model.difference import Kind
from rulestore.model.provision import Certainty, Status


class Refusal(BaseModel):
    detail: str = Field(description="The cause.")


class Page(BaseModel):
    """Present only when a list is not whole."""

    total: int
    offset: int
    limit: int
    next: str | None = Field(description="The next page's address, relative to this one and pinned to the same entry.")


class Paged(BaseModel):
    page: Page | None = None


class Side(BaseModel):
    """A provision without its data. A difference gives the values and rows that changed."""

    rulebook: str | None
    id: str | None = Field(description="It stays the same through every renumbering.")
    number: str
    parent: str | None
    title: str
    text: str = Field(description="Markdown.")
    schema_name: str | None = Field(alias="schema")
    status: Status
    certainty: Certainty
    valid_from: date | None
    valid_until: date | None = Field(description="The last day.")
    amendment: str | None
    amendments: list[str]
    attested: bool = Field(description="The amendment only shows this wording as already standing.")
    notes: list[str]
    text_basis: str | None = Field(description="How the text relates to the official wording.")
    excerpt: bool


class Provision(Side):
    data: dict[str, Any] | None = Field(description="Figures are exact: read them as decimals.")


class Circular(BaseModel):
    rulebook: str
    id: str
    title: str
    published: date | None
    effective: date
    sequence: int
    checked_through: date | None
    date_basis: str | None = Field(description="Why a date is inferred, if one is.")
    text_basis: str | None
    source: dict[str, str]
    notes: list[str]
    entry: int
    corrected: bool


class Entry(BaseModel):
    entry: int
    batch: int
    recorded_at: datetime
    actor: str
    kind: Literal["schema", "amendment", "correction", "withdrawal"]
    rulebook: str | None
    id: str
    title: str
    reason: str | None
    previous: str
    hash: str


class Run(BaseModel):
    kind: Literal["same", "removed", "added"]
    text: str


class Difference(BaseModel):
    kind: Kind
    rulebook: str
    id: str
    number: str
    old_number: str | None
    title: str
    amendments: list[str]
    effective: date | None
    until: date | None
    unexplained: bool = Field(description="A circular that is missing made some of the change.")
    attested_by: list[str]
    certainty: Certainty
    notes: list[str]
    text_basis: str | None
    fields: list[str]
    words: list[Run]
    values: list[dict[str, Any]]
    tables: list[dict[str, Any]]
    before: Side | None
    after: Side | None


class Extract(Paged):
    on: date | None
    known_at: str | None
    entry: int = Field(description="Asking again with known_at=entry:N always gives the same.")
    published_by: date | None
    provisions: list[Provision]
    sources: list[Circular]
    suggestions: list[str]
    notes: list[str]


class Diff(Paged):
    number: str | None
    start: date | None = Field(alias="from")
    to: date | None
    amendment: str | None
    on: date | None
    known_from: int | None
    published_by: date | None
    entry: int
    changes: list[Difference]
    sources: list[Circular]
    notes: list[str]
    entries: list[Entry]


class History(Paged):
    """With no versions, `status`, `notes` and `suggestions` say why."""

    versions: list[Provision]
    ending: Provision | None = None
    sources: list[Circular] = []
    status: Status | None = None
    notes: list[str] = []
    suggestions: list[str] = []


class Log(Paged):
    entries: list[Entry]


class Answer(BaseModel):
    """Some questions add fields of their own."""

    value: Any
    certainty: Certainty
    provisions: list[dict[str, Any]]
    notes: list[str]
    question: str
    on: date
    summary: str
    steps: list[str]
