"""The JSON API. Each route returns what the command of its name prints with --json."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from fastapi import APIRouter, Request
from fastapi.responses import Response
from pydantic import BaseModel

from rulestore import Extract, InputError
from rulestore.evaluation import QUESTIONS, Question
from rulestore.model.dates import query_day
from rulestore.render.json import dumps
from rulestore.web import shapes
from rulestore.web.arguments import Arguments, address
from rulestore.web.edition import Editions
from rulestore.web.inquiry import answered

DEFAULT_LIMIT = 500
MAX_LIMIT = 5000

Handler = Callable[[Editions, Arguments, Request], Mapping[str, Any]]

router = APIRouter(prefix="/api")


def _parameter(name: str, description: str, required: bool = False, **schema: Any) -> dict[str, Any]:
    described = {"name": name, "in": "query", "description": description, "required": required}
    return described | {"schema": {"type": "string", **schema}}


_NUMBER = _parameter("number", "A provision, with all under it. Everything if left out.", examples=["2.6.7"])
_ON = _parameter("on", "The day asked about. Today if left out.", examples=["2010-01-18"])
_KNOWN_AT = _parameter("known_at", "Answer as the store would have at an instant, a date or entry:N.")
_RULEBOOK = _parameter("rulebook", "Keep to one rulebook. Needed if several could be meant.")
_PUBLISHED_BY = _parameter("published_by", "Use only circulars published by this day.")
_LIMIT = _parameter(
    "limit", "The length of a page.", type="integer", minimum=1, maximum=MAX_LIMIT, default=DEFAULT_LIMIT
)
_PAGING = (_parameter("offset", "How many of the list to pass over.", type="integer", minimum=0, default=0), _LIMIT)
_REFUSALS = {
    400: "Bad input.",
    401: "The token is needed.",
    404: "The record holds no answer.",
    503: "The store failed.",
}


def _route(path: str, summary: str, shape: type[BaseModel], *parameters: dict[str, Any]) -> Callable[[Handler], None]:
    """Values stay text, so that the library reads them and words their errors as it does for the command line."""
    names = [parameter["name"] for parameter in parameters]

    def add(handler: Handler) -> None:
        def endpoint(request: Request) -> Response:
            answer = handler(request.app.state.editions, Arguments.of(request, names), request)
            following = answer.get("page", {}).get("next")
            headers = {"Link": f'<{following}>; rel="next"'} if following else None
            return Response(dumps(answer).encode(), media_type="application/json", headers=headers)

        router.get(
            f"/{path}",
            summary=summary,
            operation_id=path.replace("/", "_").replace("-", "_"),
            response_model=shape,
            responses={code: {"model": shapes.Refusal, "description": said} for code, said in _REFUSALS.items()},
            openapi_extra={"parameters": list(parameters)},
        )(endpoint)

    return add


def _limit(given: Arguments) -> int:
    return given.whole("limit", DEFAULT_LIMIT, 1, MAX_LIMIT)


def _paged(route: str, given: Arguments, items: Sequence[Any], **pins: object) -> tuple[Any, dict[str, Any]]:
    """One page of a list and, unless that is all of it, the field that says so."""
    offset, limit = given.whole("offset", 0), _limit(given)
    if not offset and len(items) <= limit:
        return items, {}
    following = address(route, {**given, **pins, "offset": offset + limit}) if offset + limit < len(items) else None
    page = {"total": len(items), "offset": offset, "limit": limit, "next": following}
    return items[offset : offset + limit], {"page": page}


def _extract(route: str, given: Arguments, found: Extract) -> dict[str, Any]:
    pins = {"on": found.on, "published_by": found.published_by, "known_at": f"entry:{found.entry}"}
    provisions, page = _paged(route, given, found.provisions, **pins)
    return found._replace(provisions=provisions).to_dict() | page


@_route(
    "show", "The rule in force on a date", shapes.Extract, _NUMBER, _ON, _KNOWN_AT, _RULEBOOK, _PUBLISHED_BY, *_PAGING
)
def show(editions: Editions, given: Arguments, request: Request) -> Mapping[str, Any]:
    number, on, known_at, rulebook, published_by = map(
        given.get, ("number", "on", "known_at", "rulebook", "published_by")
    )
    return _extract("show", given, editions.store.show(number, on, known_at, rulebook, published_by=published_by))


@_route(
    "diff",
    "What changed between two dates, through one circular, or in the record of one day",
    shapes.Diff,
    _NUMBER,
    _parameter("from", "The first day to compare.", examples=["2008-12-21"]),
    _parameter("to", "The second day, later or earlier.", examples=["2010-01-18"]),
    _parameter("amendment", "Instead of two days: show what this circular changed."),
    _parameter("on", "Instead of two days: show how the record of this day changed."),
    _parameter("known_from", 'With "on": the first point in recorded time.'),
    _parameter("known_to", 'With "on": the second. Now if left out.'),
    *(_KNOWN_AT, _RULEBOOK, _PUBLISHED_BY, *_PAGING),
)
def diff(editions: Editions, given: Arguments, request: Request) -> Mapping[str, Any]:
    start, end, number, known_at, rulebook = map(given.get, ("from", "to", "number", "known_at", "rulebook"))
    others = {name: given.get(name) for name in ("amendment", "published_by", "on", "known_from", "known_to")}
    found = editions.store.diff(start, end, number, known_at, rulebook, **others)
    asked = found.asked
    pins: dict[str, object] = {"from": asked.start, "to": asked.end, "on": asked.on, "published_by": asked.published_by}
    pins |= {"known_from": f"entry:{asked.known_from}"} if asked.on else {}
    pins["known_to" if asked.on else "known_at"] = f"entry:{found.entry}"
    changes, page = _paged("diff", given, found.changes, **pins)
    return type(found)(asked, found.entry, changes, found.sources, found.notes, found.entries).to_dict() | page


@_route(
    "history",
    "Every version of one provision, oldest first",
    shapes.History,
    _parameter("number", "The provision.", required=True, examples=["2.6.7(3)"]),
    *(_ON, _KNOWN_AT, _RULEBOOK, *_PAGING),
)
def history(editions: Editions, given: Arguments, request: Request) -> Mapping[str, Any]:
    number, day, rulebook = given.needed("number"), query_day(given.get("on")), given.get("rulebook")
    edition = editions.at(given.get("known_at"))
    lifetime = edition.record.lifetime(number, day, rulebook=rulebook)
    versions, page = _paged("history", given, lifetime.versions, on=day, known_at=edition.known_at)
    return lifetime._replace(versions=tuple(versions)).to_dict() | page


@_route(
    "search",
    "Find words in titles, text and table cells",
    shapes.Extract,
    _parameter("q", "The words. All must occur, and no character is special.", examples=["vodafone"]),
    _parameter("words", 'Another name for "q".'),
    _parameter("all_time", "Search every version, at any date.", type="boolean", default=False),
    *(_ON, _KNOWN_AT, _RULEBOOK, *_PAGING),
)
def search(editions: Editions, given: Arguments, request: Request) -> Mapping[str, Any]:
    if "q" in given and "words" in given:
        raise InputError('Give "q" or "words", not both.')
    on, known_at, rulebook = map(given.get, ("on", "known_at", "rulebook"))
    words = given.get("words") or given.needed("q")
    return _extract(
        "search", given, editions.store.search(words, on, known_at, rulebook, all_time=given.switch("all_time"))
    )


@_route(
    "log",
    "Who recorded what, when and why, oldest first",
    shapes.Log,
    _parameter("after", "Start after this entry.", type="integer", minimum=0, default=0),
    *(_LIMIT, _KNOWN_AT),
)
def log(editions: Editions, given: Arguments, request: Request) -> Mapping[str, Any]:
    after, limit, edition = given.whole("after", 0), _limit(given), editions.at(given.get("known_at"))
    answer: dict[str, Any] = {"entries": editions.store.log(after, limit, edition.known_at)}
    if after + limit < edition.entry:
        following = address("log", {**given, "after": after + limit, "known_at": edition.known_at})
        answer["page"] = {"total": edition.entry, "offset": after, "limit": limit, "next": following}
    return answer


def _add_question(question: Question) -> None:
    own = []
    for one in question.parameters:
        schema: dict[str, Any] = {"enum": list(one.choices)} if one.choices else {}
        schema |= {"type": "boolean"} if one.kind == "flag" else {}
        schema |= {"examples": [question.examples[0][one.name]]} if one.name in question.examples[0] else {}
        own.append(_parameter(one.name, one.help, one.required, **schema))

    @_route(f"eval/{question.name}", question.help.removesuffix("."), shapes.Answer, *own, _ON, _KNOWN_AT, _RULEBOOK)
    def evaluate(editions: Editions, given: Arguments, request: Request) -> Mapping[str, Any]:
        return answered(editions.at(given.get("known_at")), question, given, request.query_params).to_dict()


for _question in QUESTIONS.values():
    _add_question(_question)
