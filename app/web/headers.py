"""The headers that every response carries."""

from starlette.datastructures import MutableHeaders
from starlette.middleware.gzip import GZipMiddleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

POLICY = (
    "default-src 'none'; "
    "script-src 'self'; "
    "style-src 'self'; "
    "font-src 'self'; "
    "img-src 'self'; "
    "media-src 'self'; "
    "connect-src 'self'; "
    "form-action 'self'; "
    "base-uri 'none'; "
    "frame-ancestors 'none'"
)
DEFAULTS = {
    "Content-Security-Policy": POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    # What an address shows depends on who asks, and a text can be restricted at any moment.
    "Cache-Control": "private, no-cache",
}
# Recordings are asked for in ranges of their own bytes, so they can't be compressed on the way.
_NEVER_COMPRESSED = ("/recording", "/clip", "/download")
_FASTEST_COMPRESSION = 1


class Headers:
    """Adds the defaults that a route has not set itself, and answers HEAD wherever GET is."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_defaults(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in DEFAULTS.items():
                    headers.setdefault(name, value)
            await send(message)

        if scope.get("method") == "HEAD":
            # The server keeps its own scope, and so still leaves out the body.
            scope = {**scope, "method": "GET"}
        await self._app(scope, receive, send_with_defaults)


class Compression:
    """Compresses pages and JSON."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._compressing = GZipMiddleware(app, compresslevel=_FASTEST_COMPRESSION)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("path", "").endswith(_NEVER_COMPRESSED):
            await self._app(scope, receive, send)
        else:
            await self._compressing(scope, receive, send)
