"""The small process that runs an archive's BaseX, until it is idle or its folder is gone."""

import os
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

from glossbase.store.basex.dialects import dialect_of
from glossbase.store.basex.own_server import OwnServer
from glossbase.store.basex.session import Address, Session
from glossbase.store.errors import ServerError

IDLE_SECONDS = 1800
_POLL_SECONDS = 0.5
_ANSWER_SECONDS = 10


def supervise(server: OwnServer, command: list[str]) -> None:
    idle_limit = float(os.environ.get("GLOSSBASE_IDLE") or IDLE_SECONDS)
    address = server.address()
    java = subprocess.Popen(command)
    try:
        # The address changes if the folder is deleted or moved, or another server takes over.
        while address and java.poll() is None and server.address() == address:
            if server.idle_seconds() > idle_limit and not _is_working(address):
                break
            time.sleep(_POLL_SECONDS)
    finally:
        # No live database is ever written to, so there is nothing to flush.
        java.kill()
        java.wait()


def _is_working(address: Address) -> bool:
    try:
        with closing(Session(address)) as session:
            query = f"XQUERY count({dialect_of(session).jobs}:list())"
            jobs = int(session.command(query, _ANSWER_SECONDS))
            # This query is itself a job.
            return jobs > 1
    except (ServerError, TimeoutError):
        return False


if __name__ == "__main__":
    _, folder, *java_command = sys.argv
    supervise(OwnServer(Path(folder)), java_command)
