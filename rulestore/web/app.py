"""The application: its routes, its guard, and what it says when it cannot answer."""

from __future__ import annotations

from importlib.metadata import version
from importlib.resources import files

from fastapi import APIRouter, FastAPI, Request
from fastapi.responses import JSONResponse, Response
from starlette.exceptions import HTTPException

from rulestore import AmbiguousError, RulestoreError, Store
from rulestore.web import api, audit, comparison, inquiry, reader, timeline
from rulestore.web.access import Access
from rulestore.web.arguments import address
from rulestore.web.edition import Editions
from rulestore.web.guard import Guard, is_api
from rulestore.web.refusals import message_of, status_of
from rulestore.web.visit import page_html, stylesheet

_KEPT_A_DAY = {"Cache-Control": "private, max-age=86400"}
_assets = APIRouter()


@_assets.get("/site.css")
async def _stylesheet() -> Response:
    return Response(stylesheet(), media_type="text/css", headers=_KEPT_A_DAY)


@_assets.get("/icon.svg")
async def _icon() -> Response:
    drawing = files("rulestore.web").joinpath("static/icon.svg").read_bytes()
    return Response(drawing, media_type="image/svg+xml", headers=_KEPT_A_DAY)


async def _refuse(request: Request, error: Exception) -> Response:
    if isinstance(error, RulestoreError):
        status, said = status_of(error), message_of(error)
    else:
        status, said = 404, "There is nothing at this address. /openapi.json lists the routes of the API."
    if is_api(request.scope):
        return JSONResponse({"detail": said}, status)
    path = request.scope["path"].removeprefix(request.scope.get("root_path", ""))
    choices = [
        (name, address(path.rpartition("/")[2], {**request.query_params, "rulebook": name}))
        for name in (error.rulebooks if isinstance(error, AmbiguousError) else ())
    ]
    root = "../" * (path.count("/") - 1)
    context = {"said": said, "choices": choices, "status": status, "root": root, "visit": None}
    return page_html("refusal.html", status, context | {"link": lambda page: root + (page or "./")})


def application(store: Store, access: Access) -> FastAPI:
    # FastAPI's own documentation pages load scripts from other hosts.
    app = FastAPI(
        title="rulestore",
        version=version("rulestore"),
        description="Read-only. Each route returns what the command of its name prints with --json.",
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
    )
    app.state.editions = Editions(store)
    app.include_router(api.router)
    for router in (reader.router, timeline.router, comparison.router, audit.router, inquiry.router, _assets):
        app.include_router(router, include_in_schema=False)
    for kind in (RulestoreError, HTTPException):
        app.add_exception_handler(kind, _refuse)
    app.add_middleware(Guard, access=access)
    return app
