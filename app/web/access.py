"""Who is asking, and the view of the archive that they may see. No route reaches the archive in any other way."""

import copy
import hmac
from dataclasses import dataclass, field
from typing import Annotated

from fastapi import Depends, FastAPI, HTTPException, Request, Response
from fastapi.responses import RedirectResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from glossbase.app.web.addresses import here
from glossbase.app.web.sessions import SESSION_SECONDS, Sessions
from glossbase.archive import Archive
from glossbase.store.folder.accounts import Account
from glossbase.store.model.unicode import clean

OWNERS_SECONDS = 60


@dataclass(frozen=True)
class Caller:
    """Being on loopback grants nothing, since a proxy is there too."""

    archive: Archive
    account: Account | None = None
    csrf: str = ""
    """What a request that changes something must show, if the caller is known by a cookie."""

    @property
    def is_owner(self) -> bool:
        return self.account is not None and self.account.role == "owner"

    @property
    def deposits(self) -> bool:
        return self.account is not None and self.account.role != "reader"

    def may_change(self, corpus: str) -> bool:
        return self.is_owner or (
            self.account is not None and self.deposits and clean(corpus) in self.account.corpora
        )


@dataclass(frozen=True)
class Gate:
    archive: Archive
    token: str
    time_limit: float
    sessions: Sessions = field(default_factory=Sessions)


_TOKEN_HOLDER = Account("", "owner", (), "")


def install(app: FastAPI, archive: Archive, token: str, time_limit: float) -> None:
    whole = copy.copy(archive)
    whole.time_limit = max(OWNERS_SECONDS, time_limit)
    app.state.gate = Gate(whole, token, time_limit)
    app.add_middleware(_TokenExchange)


def gate_of(request: Request) -> Gate:
    gate: Gate = request.app.state.gate
    return gate


def caller_of(request: Request) -> Caller:
    gate = gate_of(request)
    bearer = request.headers.get("authorization", "").removeprefix("Bearer ")
    if gate.token and same(request.query_params.get("token", bearer), gate.token):
        return Caller(gate.archive, _TOKEN_HOLDER)
    account = gate.sessions.account(key := request.cookies.get(cookie_name(request), ""))
    # An account that was removed or changed since its sign-in is signed out.
    if account is None or (
        account is not _TOKEN_HOLDER and gate.archive.accounts.all().get(account.name) != account
    ):
        return Caller(gate.archive.public(time_limit=gate.time_limit))
    seen = (
        gate.archive
        if account.role == "owner"
        else gate.archive.public(account.corpora, gate.time_limit)
    )
    return Caller(seen, account, hmac.new(key.encode(), b"csrf", "sha256").hexdigest())


Who = Annotated[Caller, Depends(caller_of)]


def _visible(caller: Who) -> Archive:
    return caller.archive


Visible = Annotated[Archive, Depends(_visible)]


def is_deliberate(request: Request) -> bool:
    """Whether the request comes from one of our own pages or from a program, and not from a link on another site."""
    if site := request.headers.get("sec-fetch-site"):
        return site == "same-origin"
    # Browsers send that header only over HTTPS and to localhost.
    if source := request.headers.get("origin") or request.headers.get("referer"):
        return f"{source}/".startswith(f"{request.url.scheme}://{request.headers.get('host')}/")
    return "text/html" not in request.headers.get("accept", "")


def refuse_forgery(request: Request, caller: Caller, shown: object) -> None:
    """`shown` is the token that came with the request."""
    if not is_deliberate(request) or (caller.csrf and not same(str(shown), caller.csrf)):
        raise HTTPException(
            403, "this request didn't come from a page of this site; reload the page and try again"
        )


def same(given: str, secret: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), secret.encode())


def cookie_name(request: Request) -> str:
    # Browsers share cookies between the ports of a host, where several archives may be served.
    return f"glossbase-{request.scope['server'][1]}"


def start_session(request: Request, response: Response, account: Account) -> None:
    key, secure = gate_of(request).sessions.start(account), request.url.scheme == "https"
    response.set_cookie(
        cookie_name(request), key, SESSION_SECONDS, httponly=True, samesite="lax", secure=secure
    )


class _TokenExchange:
    """Trades the token in a page's address for a cookie, so that the addresses that get cited don't hold it."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        respond = self._app
        if (
            scope["type"] == "http"
            and scope["method"] == "GET"
            and not scope["path"].endswith(".json")
        ):
            request = Request(scope)
            if (token := gate_of(request).token) and same(
                request.query_params.get("token", ""), token
            ):
                respond = response = RedirectResponse(here(request), status_code=303)
                start_session(request, response, _TOKEN_HOLDER)
        await respond(scope, receive, send)
