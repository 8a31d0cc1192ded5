"""Reading a request's body within a limit, and only once the caller is known to be allowed."""

from collections.abc import Iterator
from http import HTTPStatus
from typing import Annotated

from anyio import from_thread
from fastapi import HTTPException, Query, Request
from starlette.datastructures import FormData
from starlette.requests import ClientDisconnect
from starlette.types import Message

MEGABYTE = 1_000_000
_MOST_FIELDS = 2000
# The name of a file that is sent as the whole body.
FileName = Annotated[str, Query(max_length=300)]


def limited(request: Request, most: int) -> Request:
    """The same request, which is refused as soon as more than `most` bytes of it have come."""
    size = 0

    async def receive() -> Message:
        nonlocal size
        message = await request.receive()
        size += len(message.get("body", b""))
        if size > most:
            raise HTTPException(
                HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
                f"the request is over the limit of {most // MEGABYTE:,} MB",
            )
        return message

    return Request(request.scope, receive)


async def small_form(request: Request) -> FormData:
    """A form with no files."""
    return await limited(request, MEGABYTE).form(max_files=0, max_fields=_MOST_FIELDS)


def field(form: FormData, name: str) -> str:
    """A field's value; empty if the form lacks it."""
    return str(form.get(name, ""))


def fields(form: FormData, name: str) -> list[str]:
    """The values of a repeated field."""
    return [str(value) for value in form.getlist(name)]


def blocks_of(request: Request) -> Iterator[bytes]:
    """The body as it arrives, for a route that runs in a thread."""
    stream = request.stream()

    async def next_block() -> bytes | None:
        return await anext(stream, None)

    try:
        while (block := from_thread.run(next_block)) is not None:
            yield block
    except ClientDisconnect:
        raise HTTPException(HTTPStatus.BAD_REQUEST, "the upload was cut short") from None
