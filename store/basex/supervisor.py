"""The small process that runs an archive's BaseX, and ends it when it is idle or its folder is gone."""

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


def keep(server: OwnServer, command: list[str]) -> None:
    idle = float(os.environ.get("GLOSSBASE_IDLE") or IDLE_SECONDS)
    address = server.address()
    java = subprocess.Popen(command)
    try:
        while address and java.poll() is None and server.address() == address:
            if server.idle_seconds() > idle and not _working(address):
                break
            time.sleep(0.5)
    finally:
        # No live database is ever written to, so there is nothing to flush.
        java.kill()
        java.wait()


def _working(address: Address) -> bool:
    try:
        with closing(Session(address)) as session:
            return int(session.command(f"XQUERY count({dialect_of(session).jobs}:list())", 10)) > 1
    except (ServerError, TimeoutError):
        return False


if __name__ == "__main__":
    keep(OwnServer(Path(sys.argv[1])), sys.argv[2:])
