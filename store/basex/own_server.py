"""Starting and stopping the BaseX server that belongs to an archive."""

import json
import os
import secrets
import socket
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from glossbase.store.basex.session import Address, HangUpError, LoginError, Session, md5, sha256
from glossbase.store.errors import ServerError
from glossbase.store.folder.disk import locked, write_atomically

START_SECONDS = 90
JAVA_OPTIONS = (
    "-Xms512m",
    "-Xmx1400m",
    "-Xmn384m",
    "-XX:+UseSerialGC",
    "-Xss8m",
    "-Djava.awt.headless=true",
)


class OwnServer:
    """All of the server's files lie in `folder`, and all are derived."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._state = folder / "server.json"

    def address(self) -> Address | None:
        """Where the server listened when it was last started."""
        try:
            state = json.loads(self._state.read_bytes())
            # A copied archive has a copy of this file, which leads to the server of the original.
            if state["folder"] == str(self.folder):
                return Address("127.0.0.1", int(state["port"]), "admin", str(state["password"]))
        except (OSError, ValueError, LookupError, TypeError):
            pass
        return None

    def running(self) -> Session | None:
        """A session with the server, if it is up."""
        # While the marker is there, another command is still starting the server.
        if (self.folder / "starting").exists() or not (address := self.address()):
            return None
        try:
            return Session(address)
        except (HangUpError, LoginError):
            return None

    def connect(self) -> Session:
        """A session with the server, which is started if need be. Commands that start at once share one."""
        if session := self.running():
            return session
        with locked(self.folder / "start.lock"):
            return self.running() or self._start()

    def mark_used(self) -> None:
        with suppress(OSError):
            os.utime(self._state)

    def idle_seconds(self) -> float:
        try:
            return time.time() - self._state.stat().st_mtime
        except OSError:
            return float("inf")

    def stop(self, only: Address | None = None) -> bool:
        """End the server, or with `only` that run of it. False if none was running."""
        if not self._state.exists():
            return False
        with locked(self.folder / "start.lock"):
            return only in (None, self.address()) and self._end()

    def processes(self) -> list[Any]:
        """Java and its keeper. They are known by this run's port and folder, since process ids are reused."""
        import psutil

        if not (address := self.address()):
            return []
        marks = {f"-p{address.port}", f"-Dorg.basex.path={self.folder}{os.sep}"}
        return [
            item
            for item in psutil.process_iter(["cmdline"])
            if marks <= set(item.info["cmdline"] or ())
        ]

    def _end(self) -> bool:
        import psutil

        processes = self.processes()
        for process in processes:
            with suppress(psutil.Error):
                process.kill()
        for process in processes:
            with suppress(psutil.Error):
                deadline = time.monotonic() + 10
                while process.status() != psutil.STATUS_ZOMBIE and time.monotonic() < deadline:
                    time.sleep(0.01)
        self._state.unlink(missing_ok=True)
        return bool(processes)

    def _start(self) -> Session:
        import shlex
        import subprocess
        import threading

        from glossbase.store.basex.installation import find_jar, find_java

        jar, java = find_jar(), find_java()
        self._end()
        with socket.create_server(("127.0.0.1", 0)) as probe:
            address = Address("127.0.0.1", probe.getsockname()[1], "admin", secrets.token_hex(24))
        (self.folder / "starting").touch()
        (self.folder / ".basex").unlink(missing_ok=True)
        write_atomically(self.folder / "data" / "users.xml", _users(address).encode(), private=True)
        state = {"folder": str(self.folder), "port": address.port, "password": address.password}
        write_atomically(self._state, json.dumps(state).encode(), private=True)
        options = {
            "path": f"{self.folder}{os.sep}",
            "DBPATH": self.folder / "data",
            "REPOPATH": self.folder / "repo",
            "SERVERHOST": address.host,
            "LOG": "false",
            "LANG": "English",
            "PARALLEL": 64,
        }
        command = [java, *JAVA_OPTIONS, *shlex.split(os.environ.get("GLOSSBASE_JAVA_OPTIONS", ""))]
        command += [f"-Dorg.basex.{name}={value}" for name, value in options.items()]
        command += ["-cp", str(jar), "org.basex.BaseXServer", f"-p{address.port}"]
        # In the C locale, Java can't open a path with an accent in it.
        environment = os.environ | ({"LC_ALL": "C.UTF-8"} if sys.platform == "linux" else {})
        log = self.folder / "server.log"
        with log.open("wb") as output:
            keeper = subprocess.Popen(
                [
                    sys.executable,
                    "-P",
                    "-m",
                    "glossbase.store.basex.supervisor",
                    str(self.folder),
                    *command,
                ],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                cwd=self.folder.anchor,
                env=environment,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        threading.Thread(target=keeper.wait, daemon=True).start()
        deadline = time.monotonic() + START_SECONDS
        while keeper.returncode is None and time.monotonic() < deadline:
            self.mark_used()
            with suppress(HangUpError):
                session = Session(address)
                (self.folder / "starting").unlink()
                return session
            time.sleep(0.05)
        self._end()
        said = log.read_text("utf-8", "replace").strip()[-1500:]
        raise ServerError(f"BaseX ({jar}) did not start. It said:\n{said or 'nothing'}")


def _users(address: Address) -> str:
    """BaseX's own file of accounts, written first so that it never listens with its default password."""
    salt = secrets.token_hex(8)
    return (
        f'<users><user name="{address.user}" permission="admin"><password algorithm="digest">'
        f"<hash>{md5(f'{address.user}:BaseX:{address.password}')}</hash></password>"
        f'<password algorithm="salted-sha256"><salt>{salt}</salt><hash>{sha256(salt + address.password)}</hash>'
        "</password></user></users>"
    )
