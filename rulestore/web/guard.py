"""What every request must pass, and the headers that every response carries."""

from __future__ import annotations

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from rulestore.web.access import Access

POLICY = (
    "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "private, no-cache",
}


def is_api(scope: Scope) -> bool:
    return str(scope["path"]).removeprefix(scope.get("root_path", "")).startswith("/api/")


class Guard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app = app
        self._access = access

    def _refusal(self, scope: Scope) -> Response | None:
        headers = Headers(scope=scope)
        if not self._access.answers_to(headers.get("host", "")):
            status, said, extra = 400, "This server does not answer to that host name. Add it with --allow-host.", {}
        elif not self._access.admits(headers.get("authorization", "")):
            said = "This site needs its token: as the password, with any user name, or as a bearer token."
            status, extra = 401, {"WWW-Authenticate": 'Basic realm="rulestore"'}
        elif scope["method"] not in ("GET", "HEAD"):
            status, said, extra = 405, "This site is read-only.", {"Allow": "GET, HEAD"}
        else:
            return None
        return (
            JSONResponse({"detail": said}, status, extra) if is_api(scope) else PlainTextResponse(said, status, extra)
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        # The server drops the body of an answer to HEAD, which FastAPI would otherwise refuse.
        return await (self._refusal(scope) or self._app)({**scope, "method": "GET"}, receive, send_guarded)
