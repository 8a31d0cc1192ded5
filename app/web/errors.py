"""Failures as pages or as JSON, with a status that tells whose mistake it was."""

import logging
from http import HTTPStatus
from pathlib import PurePath

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from glossbase.app.web.headers import DEFAULTS
from glossbase.app.web.pages import render
from glossbase.app.web.schemas import Problem
from glossbase.store.errors import (
    ArchiveError,
    ConflictError,
    GlossbaseError,
    InputError,
    LimitError,
    NotFoundError,
    QueryError,
    ServerError,
)

_STATUS = {
    NotFoundError: HTTPStatus.NOT_FOUND,
    ConflictError: HTTPStatus.CONFLICT,
    LimitError: HTTPStatus.UNPROCESSABLE_ENTITY,
    ArchiveError: HTTPStatus.SERVICE_UNAVAILABLE,
    ServerError: HTTPStatus.SERVICE_UNAVAILABLE,
}
_log = logging.getLogger("glossbase")


def install(app: FastAPI) -> None:
    for kind in (GlossbaseError, HTTPException, RequestValidationError, Exception):
        app.add_exception_handler(kind, _respond)


def status_of(error: Exception | None) -> int:
    """The status of a response that reports this error, or that has none to report."""
    if error is None:
        return HTTPStatus.OK
    if isinstance(error, HTTPException):
        return error.status_code
    for kind, status in _STATUS.items():
        if isinstance(error, kind):
            return status
    if isinstance(error, GlossbaseError | RequestValidationError):
        return HTTPStatus.BAD_REQUEST
    return HTTPStatus.INTERNAL_SERVER_ERROR


def _respond(request: Request, error: Exception) -> Response:
    status = status_of(error)
    problem = _problem_of(error)
    response: Response
    if _wants_page(request):
        response = render(request, "error.html", status=status, problem=problem)
    else:
        response = JSONResponse(problem.model_dump(exclude_none=True), status)
    response.headers.update(DEFAULTS)
    if isinstance(error, HTTPException) and error.headers:
        response.headers.update(error.headers)
    return response


def _wants_page(request: Request) -> bool:
    if request.scope["path"].endswith(".json"):
        return False
    return "text/html" in request.headers.get("accept", "")


def _problem_of(error: Exception) -> Problem:
    if isinstance(error, QueryError):
        return Problem(
            error=error.cause,
            line=error.line or None,
            column=error.column or None,
            hint=error.hint or None,
        )
    return Problem(error=_message_of(error))


def _message_of(error: Exception) -> str:
    """What the caller is told. It never shows where the server's files lie."""
    if isinstance(error, ArchiveError | ServerError):
        # The cause names files of the server, so it goes to whoever runs the site.
        _log.error("%s", error)
        return "the archive can't be reached just now; try again in a moment"
    if isinstance(error, InputError):
        name = PurePath(error.file).name
        return str(InputError(name, error.cause, error.line))
    if isinstance(error, GlossbaseError):
        return str(error)
    if isinstance(error, HTTPException):
        if error.detail == HTTPStatus.NOT_FOUND.phrase:
            return "there is no such page"
        return error.detail
    if isinstance(error, RequestValidationError):
        return _bad_parameters(error)
    return "something went wrong in Glossbase; the server's log has the details"


def _bad_parameters(error: RequestValidationError) -> str:
    causes = []
    for item in error.errors():
        # A location is the part of the request, and then any name: ("query", "limit").
        _, *names = item["loc"]
        name = names[0] if names else ""
        causes.append(f"“{name}”: {item['msg']}")
    return "; ".join(causes)
