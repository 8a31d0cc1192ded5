"""`glossbase serve`."""

import gc
import os
import secrets
import socket
import threading
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from glossbase import Archive
from glossbase.app.cli import options as shared
from glossbase.store.errors import GlossbaseError, UsageError
from glossbase.store.folder.archive_folder import checked_name
from glossbase.store.folder.description import read_description

if TYPE_CHECKING:
    from glossbase.app.cli.watch import Watch

_USUAL_PORT = 8000
_ANY_FREE_PORT = 0
_TOKEN_BYTES = 24
# How long requests may run on after Ctrl-C.
_SHUTDOWN_SECONDS = 3
# A browser can't open the address that means “every interface”, so loopback is printed for it.
_LOOPBACK_FOR = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def configure(parser: ArgumentParser) -> None:
    configure_site(parser)
    parser.add_argument(
        "--watch",
        action="append",
        default=[],
        type=Path,
        metavar="FOLDER",
        help="load this folder, and again whenever something is saved in it; can be repeated",
    )
    corpus = "the corpus for --watch (default: the one that has the folder's texts, or its name)"
    parser.add_argument("--corpus", metavar="NAME", help=corpus)
    parser.add_argument(
        "--prune", action="store_true", help="remove the texts that leave a watched folder"
    )


def configure_site(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--host", default="127.0.0.1", help="the address to listen on (default: this computer only)"
    )
    port = f"default: {_USUAL_PORT}, or any free one if that is taken"
    parser.add_argument("--port", type=shared.count, help=port)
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
    from glossbase.app.cli.watch import Watch

    if not options.watch and (options.corpus or options.prune):
        raise UsageError("--corpus and --prune need --watch FOLDER")
    corpus = checked_name(options.corpus) if options.corpus else None
    with Archive(options.archive) as archive:
        watches = [Watch(archive, folder, corpus, prune=options.prune) for folder in options.watch]
        serve(archive, options, watches)


def serve(archive: Archive, options: Namespace, watches: Sequence["Watch"] = ()) -> None:
    import uvicorn

    from glossbase.app.cli.watch import following
    from glossbase.app.web import create_app
    from glossbase.app.web.preloading import preload

    # Reading these now reports a damaged archive here, and not to the first visitor.
    archive.corpora()
    read_description(archive.path)

    token = "" if options.no_token else _owners_token()
    app = create_app(archive, token, options.time_limit)
    preload(app)
    # The site's many objects stay, so a request need not wait while they are searched for garbage.
    gc.freeze()
    with _listen(options.host, options.port) as listener, following(watches):
        site = _site_address(options.host, listener)
        for watch in watches:
            print(f"Watching {watch.folder}.")
        print(f"Serving {archive.path}. Ctrl-C stops it.")
        if token:
            print(f"  For you, the owner:  {site}?token={token}")
        print(f"  For visitors:        {site}", flush=True)
        threading.Thread(target=_get_ready, args=(archive,), daemon=True).start()
        with suppress(KeyboardInterrupt):
            # An access log would hold the token, and the words that people search for.
            config = uvicorn.Config(
                app, log_level="warning", timeout_graceful_shutdown=_SHUTDOWN_SECONDS
            )
            uvicorn.Server(config).run([listener])


def _owners_token() -> str:
    return os.environ.get("GLOSSBASE_TOKEN") or secrets.token_urlsafe(_TOKEN_BYTES)


def _is_ipv6(host: str) -> bool:
    return ":" in host


def _site_address(host: str, listener: socket.socket) -> str:
    host = _LOOPBACK_FOR.get(host, host)
    if _is_ipv6(host):
        host = f"[{host}]"
    _, port, *_ = listener.getsockname()
    return f"http://{host}:{port}/"


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if _is_ipv6(host) else socket.AF_INET
    candidates = [_USUAL_PORT, _ANY_FREE_PORT] if port is None else [port]
    for candidate in candidates:
        try:
            listener = socket.create_server((host, candidate), family=family)
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return listener
        except (OSError, OverflowError) as error:
            cause = error
    raise UsageError(f"can't listen on {host}, port {port}: {cause}")


def _get_ready(archive: Archive) -> None:
    """Do the slow work ahead, so that the first visitor needn't wait.

    That is to start BaseX, and make the recordings' copies for streaming.
    """
    with suppress(GlossbaseError):
        texts = archive.texts()
        if texts:
            # Any search starts BaseX, and a pattern also loads the code that reads patterns.
            archive.count('"a"', corpus=texts[0].corpus)
        for text in texts:
            if text.recording:
                with suppress(GlossbaseError):
                    archive.playable(text.corpus, text.id)
