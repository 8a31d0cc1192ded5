"""Who is asking, and the view of the archive that they may see.

No route reaches the archive in any other way.
"""

import copy
import hmac
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Annotated

from fastapi import Depends, FastAPI, HTTPException, Request, Response
from starlette.concurrency import run_in_threadpool
from starlette.types import ASGIApp, Receive, Scope, Send

from glossbase import Archive
from glossbase.app.web.addresses import here, redirect
from glossbase.app.web.sessions import SESSION_SECONDS, Sessions
from glossbase.store.folder.accounts import Account
from glossbase.store.model.unicode import clean

# An owner's query may run this long, or as long as a visitor's if that is longer.
OWNERS_SECONDS = 60


@dataclass(frozen=True)
class Caller:
    """Whoever made a request. A visitor has no account.

    A request from the server's own computer gets no more rights than any other, because visitors
    who come through a proxy also look local.
    """

    archive: Archive
    """Only what this caller may see."""
    account: Account | None = None
    csrf: str = ""
    """What a request that changes something must show, if the caller is known by a cookie."""

    @property
    def name(self) -> str:
        """Empty for a visitor, and for the holder of the token."""
        return self.account.name if self.account else ""

    @property
    def is_owner(self) -> bool:
        return self.account is not None and self.account.role == "owner"

    @property
    def deposits(self) -> bool:
        """Whether the caller is a depositor or an owner."""
        return self.account is not None and self.account.role != "reader"

    def may_change(self, corpus: str) -> bool:
        if self.is_owner:
            return True
        if self.account is None or not self.deposits:
            return False
        return clean(corpus) in self.account.corpora


@dataclass(frozen=True)
class Gate:
    """What the site needs to tell who is asking."""

    archive: Archive
    """The whole archive, with all that is restricted."""
    token: str
    """The owner's token; empty if only accounts can sign in."""
    time_limit: float
    """In seconds, for the queries of everyone but an owner."""
    sessions: Sessions = field(default_factory=Sessions)

    def is_token(self, shown: str) -> bool:
        if not self.token:
            return False
        return _same(shown, self.token)


_TOKEN_HOLDER = Account(name="", role="owner", corpora=(), password="")


def install(app: FastAPI, archive: Archive, token: str, time_limit: float) -> None:
    # A copy, so that the time limit of the archive that was passed in doesn't change.
    whole = copy.copy(archive)
    whole.time_limit = max(OWNERS_SECONDS, time_limit)
    app.state.gate = Gate(whole, token, time_limit)
    app.add_middleware(_TokenExchange)


def gate_of(request: Request) -> Gate:
    gate: Gate = request.app.state.gate
    return gate


def caller_of(request: Request) -> Caller:
    """The holder of the token, else whoever is signed in, else a visitor."""
    gate = gate_of(request)
    if gate.is_token(_token_shown(request)):
        return Caller(gate.archive, _TOKEN_HOLDER)

    key = session_key(request)
    account = _signed_in(gate, key)
    if account is None:
        return Caller(gate.archive.public(time_limit=gate.time_limit))

    if account.role == "owner":
        visible = gate.archive
    else:
        visible = gate.archive.public(also=account.corpora, time_limit=gate.time_limit)
    csrf = hmac.new(key.encode(), b"csrf", "sha256").hexdigest()
    return Caller(visible, account, csrf)


def _token_shown(request: Request) -> str:
    """The token in the address, or else in the Authorization header."""
    bearer = request.headers.get("authorization", "").removeprefix("Bearer ")
    return request.query_params.get("token", bearer)


def _signed_in(gate: Gate, key: str) -> Account | None:
    """A session's account. One that was removed or changed since its sign-in is signed out."""
    account = gate.sessions.account(key)
    if account is None:
        return None
    if account is _TOKEN_HOLDER:
        return account
    current = gate.archive.accounts.all().get(account.name)
    if current != account:
        return None
    return account


async def _caller(request: Request) -> Caller:
    """Only a session needs a thread, in which the accounts are read."""
    if session_key(request):
        return await run_in_threadpool(caller_of, request)
    return caller_of(request)


Who = Annotated[Caller, Depends(_caller)]


async def _visible(caller: Who) -> Archive:
    return caller.archive


Visible = Annotated[Archive, Depends(_visible)]


def is_deliberate(request: Request) -> bool:
    """Whether a request comes from one of our pages or a program, not from a link elsewhere."""
    site = request.headers.get("sec-fetch-site")
    if site:
        return site == "same-origin"
    # Browsers send that header only over HTTPS and to localhost.
    source = request.headers.get("origin") or request.headers.get("referer")
    if source:
        # With the final slashes, example.org.elsewhere.net can't pass for example.org.
        own_site = f"{request.url.scheme}://{request.headers.get('host')}/"
        return f"{source}/".startswith(own_site)
    is_browser = "text/html" in request.headers.get("accept", "")
    return not is_browser


def refuse_forgery(request: Request, caller: Caller, shown: object) -> None:
    """Refuse a change that another site may have caused. `shown` is the request's CSRF token."""
    if is_deliberate(request) and _csrf_is_right(caller, shown):
        return
    raise HTTPException(
        HTTPStatus.FORBIDDEN,
        "this request didn't come from a page of this site; reload the page and try again",
    )


def _csrf_is_right(caller: Caller, shown: object) -> bool:
    """Only a caller who is known by a cookie must show one."""
    if not caller.csrf:
        return True
    return _same(str(shown), caller.csrf)


def _same(given: str, secret: str) -> bool:
    """Compares in constant time, so that the time taken tells nothing of the secret."""
    return hmac.compare_digest(given.encode(errors="replace"), secret.encode())


def cookie_name(request: Request) -> str:
    # Browsers share cookies between the ports of a host, where several archives may be served.
    _, port = request.scope["server"]
    return f"glossbase-{port}"


def session_key(request: Request) -> str:
    return request.cookies.get(cookie_name(request), "")


def start_session(request: Request, response: Response, account: Account) -> None:
    key = gate_of(request).sessions.start(account)
    response.set_cookie(
        cookie_name(request),
        key,
        max_age=SESSION_SECONDS,
        httponly=True,
        samesite="lax",
        secure=request.url.scheme == "https",
    )


class _TokenExchange:
    """Trades the token in a page's address for a cookie, so that cited addresses don't hold it."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if _is_page_with_token(scope):
            request = Request(scope)
            response = redirect(here(request))
            start_session(request, response, _TOKEN_HOLDER)
            await response(scope, receive, send)
        else:
            await self._app(scope, receive, send)


def _is_page_with_token(scope: Scope) -> bool:
    if scope["type"] != "http" or scope["method"] != "GET":
        return False
    if scope["path"].endswith(".json"):
        return False
    request = Request(scope)
    return gate_of(request).is_token(request.query_params.get("token", ""))
