"""Failures as pages or as JSON, with a status that tells whose mistake it was."""

import logging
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
    NotFoundError: 404,
    ConflictError: 409,
    LimitError: 422,
    ArchiveError: 503,
    ServerError: 503,
}
_log = logging.getLogger("glossbase")


def install(app: FastAPI) -> None:
    for kind in (GlossbaseError, HTTPException, RequestValidationError, Exception):
        app.add_exception_handler(kind, _respond)


def status_of(error: GlossbaseError) -> int:
    return next((status for kind, status in _STATUS.items() if isinstance(error, kind)), 400)


def _respond(request: Request, error: Exception) -> Response:
    status, problem = _describe(error)
    headers = (
        {**DEFAULTS, **(error.headers or {})} if isinstance(error, HTTPException) else DEFAULTS
    )
    is_page = not request.scope["path"].endswith(".json") and "text/html" in request.headers.get(
        "accept", ""
    )
    if is_page:
        response: Response = render(request, "error.html", status=status, problem=problem)
    else:
        response = JSONResponse(problem.model_dump(exclude_none=True), status)
    response.headers.update(headers)
    return response


def _describe(error: Exception) -> tuple[int, Problem]:
    if isinstance(error, QueryError):
        line, column = error.line or None, error.column or None
        return 400, Problem(error=error.cause, line=line, column=column, hint=error.hint or None)
    if isinstance(error, ArchiveError | ServerError):
        # The cause names files of the server, so it goes to whoever runs the site.
        _log.error("%s", error)
        return 503, Problem(error="the archive can't be reached just now; try again in a moment")
    if isinstance(error, InputError):
        return 400, Problem(
            error=str(InputError(PurePath(error.file).name, error.cause, error.line))
        )
    if isinstance(error, GlossbaseError):
        return status_of(error), Problem(error=str(error))
    if isinstance(error, HTTPException):
        return error.status_code, Problem(
            error="there is no such page" if error.detail == "Not Found" else error.detail
        )
    if isinstance(error, RequestValidationError):
        causes = (
            f"“{' '.join(map(str, item['loc'][1:2]))}”: {item['msg']}" for item in error.errors()
        )
        return 400, Problem(error="; ".join(causes))
    return 500, Problem(error="something went wrong in Glossbase; the server's log has the details")
