"""Signing in and out."""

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
    start_session,
)
from glossbase.app.web.forms import small_form
from glossbase.app.web.pages import render
from glossbase.app.web.sessions import FAILURE_SECONDS
from glossbase.store.model.unicode import clean

router = APIRouter(tags=["accounts"])


@router.get("/sign-in", response_class=HTMLResponse)
def sign_in_page(request: Request) -> HTMLResponse:
    return render(request, "sign-in.html", problem="", name="")


@router.post("/sign-in", response_class=HTMLResponse)
async def sign_in(request: Request, archive: Visible) -> Response:
    """Takes a form with `name` and `password`."""
    refuse_forgery(request, Caller(archive), "")
    form, gate = await small_form(request), gate_of(request)
    name = clean(str(form.get("name", "")))[:200]
    if not gate.sessions.may_try(name, request.client.host if request.client else ""):
        problem = f"There have been too many tries. Wait {FAILURE_SECONDS // 60} minutes."
        return render(request, "sign-in.html", 429, problem=problem, name=name)
    if not (
        account := await run_in_threadpool(
            gate.archive.accounts.verified, name, str(form.get("password", ""))
        )
    ):
        return render(
            request, "sign-in.html", 401, problem="The name or the password is wrong.", name=name
        )
    response = RedirectResponse("/" if account.role == "reader" else "/desk", 303)
    start_session(request, response, account)
    return response


@router.post("/sign-out", response_class=RedirectResponse)
async def sign_out(request: Request, caller: Who) -> Response:
    refuse_forgery(request, caller, (await small_form(request)).get("csrf"))
    gate_of(request).sessions.end(request.cookies.get(cookie_name(request), ""))
    response = RedirectResponse("/", 303)
    response.delete_cookie(cookie_name(request))
    return response
