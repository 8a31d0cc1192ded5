"""`glossbase serve`."""

import os
import secrets
import socket
import threading
from argparse import ArgumentParser, Namespace
from contextlib import suppress

from glossbase.app.cli import options as shared
from glossbase.archive import Archive
from glossbase.store.errors import GlossbaseError, UsageError
from glossbase.store.folder.description import read_description


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--host", default="127.0.0.1", help="the address to listen on (default: this computer only)"
    )
    parser.add_argument(
        "--port", type=shared.count, help="default: 8000, or any free one if that is taken"
    )
    limit = "how long a visitor's query may run (default: 10)"
    parser.add_argument(
        "--time-limit", type=shared.seconds, default=10, metavar="SECONDS", help=limit
    )
    parser.add_argument(
        "--no-token",
        action="store_true",
        help="print no owner's address; only accounts can sign in",
    )


def run(options: Namespace) -> None:
    with Archive(options.archive) as archive:
        serve(archive, options)


def serve(archive: Archive, options: Namespace) -> None:
    import uvicorn

    from glossbase.app.web import create_app

    archive.corpora(), read_description(archive.path)
    token = (
        "" if options.no_token else os.environ.get("GLOSSBASE_TOKEN") or secrets.token_urlsafe(24)
    )
    app = create_app(archive, token, options.time_limit)
    with _listen(options.host, options.port) as listener:
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(options.host, options.host)
        site = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/"
        print(f"Serving {archive.path}. Ctrl-C stops it.")
        print(
            f"  For you, the owner:  {site}?token={token}\n" * bool(token)
            + f"  For visitors:        {site}",
            flush=True,
        )
        threading.Thread(target=_get_ready, args=(archive,), daemon=True).start()
        # An access log would hold the token, and the words that people search for.
        with suppress(KeyboardInterrupt):
            uvicorn.Server(
                uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=3)
            ).run([listener])


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for number in (8000, 0) if port is None else (port,):
        try:
            listener = socket.create_server((host, number), family=family)
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return listener
        except (OSError, OverflowError) as error:
            cause = error
    raise UsageError(f"can't listen on {host}, port {port}: {cause}")


def _get_ready(archive: Archive) -> None:
    """Render long texts, start BaseX and make the streaming copies, so that the first visitor needn't wait."""
    from glossbase.app.web.texts import render_ahead

    with suppress(GlossbaseError):
        render_ahead(archive)
        for text in (texts := archive.texts())[:1]:
            archive.count("a", corpus=text.corpus)
        for text in texts:
            with suppress(GlossbaseError):
                archive.playable(text.corpus, text.id)
