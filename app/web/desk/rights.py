"""Who may change what. A refusal never depends on whether the text exists."""

from http import HTTPStatus
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from starlette.datastructures import FormData

from glossbase import Archive
from glossbase.app.web.access import Caller, Who, gate_of, refuse_forgery
from glossbase.app.web.forms import small_form


def _depositor(caller: Who) -> Caller:
    if caller.account is None:
        raise HTTPException(HTTPStatus.UNAUTHORIZED, "sign in first")
    if not caller.deposits:
        raise HTTPException(HTTPStatus.FORBIDDEN, "this page is for depositors")
    return caller


Depositor = Annotated[Caller, Depends(_depositor)]


def writable(request: Request, caller: Depositor, corpus: str) -> Archive:
    """The whole archive, for a route that touches only this corpus."""
    if not caller.may_change(corpus):
        raise HTTPException(HTTPStatus.FORBIDDEN, "you are not a depositor of this corpus")
    return gate_of(request).archive


Writable = Annotated[Archive, Depends(writable)]


async def _form(request: Request, caller: Depositor) -> FormData:
    """A depositor's form. A route that takes no fields still needs this, to refuse forgeries."""
    form = await small_form(request)
    refuse_forgery(request, caller, form.get("csrf"))
    return form


Form = Annotated[FormData, Depends(_form)]


def _from_script(request: Request, caller: Depositor) -> None:
    """The check for a request that is not a form. Our scripts send the CSRF token in a header."""
    refuse_forgery(request, caller, request.headers.get("x-csrf-token"))


FROM_SCRIPT = [Depends(_from_script)]
