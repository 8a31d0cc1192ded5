"""Signing in and out."""

from http import HTTPStatus

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from starlette.concurrency import run_in_threadpool

from glossbase.app.web.access import (
    Caller,
    Visible,
    Who,
    cookie_name,
    gate_of,
    refuse_forgery,
    session_key,
    start_session,
)
from glossbase.app.web.addresses import redirect
from glossbase.app.web.forms import field, small_form
from glossbase.app.web.pages import render
from glossbase.app.web.sessions import FAILURE_MINUTES
from glossbase.store.model.unicode import clean

router = APIRouter(tags=["accounts"])
# The name of each failed try is kept in memory for a while.
_LONGEST_NAME = 200


@router.get("/sign-in", response_class=HTMLResponse)
def sign_in_page(request: Request) -> HTMLResponse:
    return render(request, "sign-in.html", problem="", name="")


@router.post("/sign-in", response_class=HTMLResponse)
async def sign_in(request: Request, archive: Visible) -> Response:
    """Takes a form with `name` and `password`."""
    # Whoever signs in counts as a visitor, who has no CSRF token to show.
    refuse_forgery(request, Caller(archive), shown="")
    form = await small_form(request)
    name = clean(field(form, "name"))[:_LONGEST_NAME]
    password = field(form, "password")
    address = request.client.host if request.client else ""

    def refusal(status: HTTPStatus, problem: str) -> HTMLResponse:
        return render(request, "sign-in.html", status=status, problem=problem, name=name)

    gate = gate_of(request)
    if not gate.sessions.may_try(name, address):
        problem = f"There have been too many tries. Wait {FAILURE_MINUTES} minutes."
        return refusal(HTTPStatus.TOO_MANY_REQUESTS, problem)
    account = await run_in_threadpool(gate.archive.accounts.verified, name, password)
    if account is None:
        return refusal(HTTPStatus.UNAUTHORIZED, "The name or the password is wrong.")

    first_page = "/" if account.role == "reader" else "/desk"
    response = redirect(first_page)
    start_session(request, response, account)
    return response


@router.post("/sign-out", response_class=RedirectResponse)
async def sign_out(request: Request, caller: Who) -> Response:
    form = await small_form(request)
    refuse_forgery(request, caller, form.get("csrf"))
    gate_of(request).sessions.end(session_key(request))
    response = redirect("/")
    response.delete_cookie(cookie_name(request))
    return response
