"""Finding BaseX and Java on this machine."""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from glossbase.store.errors import ServerError

HOW_TO_GET_IT = """\
  Linux:    sudo apt-get install --no-install-recommends basex
  macOS:    brew install basex
  Windows:  install Java from https://adoptium.net, then BaseX from https://basex.org/download
If BaseX is somewhere unusual, set BASEX_JAR to its BaseX.jar."""
_HOMES = (
    "/usr/share/java",
    "/usr/share/basex",
    "/opt/basex",
    "/usr/local/basex",
    "/opt/homebrew/opt/basex/libexec",
    "/usr/local/opt/basex/libexec",
    "/Applications/basex",
    "~/basex",
    "~/BaseX",
    "$PROGRAMFILES/BaseX",
    "${PROGRAMFILES(X86)}/BaseX",
)
# Homebrew keeps its Java off the PATH, and macOS has a `java` that only says that there is none.
_HOMEBREW_JAVAS = ("/opt/homebrew/opt/openjdk/bin", "/usr/local/opt/openjdk/bin")


def find_jar() -> Path:
    """BaseX's jar: by BASEX_JAR, beside a `basex` on the PATH, or in the usual places."""
    named = os.environ.get("BASEX_JAR")
    if named:
        if Path(named).is_file():
            return Path(named).resolve()
        raise ServerError(
            f"BASEX_JAR names {named}, which is not a file. To get BaseX:\n{HOW_TO_GET_IT}"
        )
    for home in _homes():
        for name in ("BaseX.jar", "basex.jar"):
            if (home / name).is_file():
                return home / name
    raise ServerError(f"Glossbase needs BaseX, and could not find it. To get it:\n{HOW_TO_GET_IT}")


def find_java() -> str:
    """The `java` command: in JAVA_HOME, in Homebrew's folders, or on the PATH."""
    folders = []
    home = os.environ.get("JAVA_HOME")
    if home:
        folders.append(os.path.join(home, "bin"))
    if sys.platform == "darwin":
        folders += _HOMEBREW_JAVAS
    folders.append(os.environ.get("PATH", ""))
    java = shutil.which("java", path=os.pathsep.join(folders))
    if java:
        return java
    raise ServerError(
        f"BaseX needs Java, and Glossbase could not find it. To get both:\n{HOW_TO_GET_IT}"
    )


def _homes() -> Iterator[Path]:
    """The folders that may hold the jar, the likeliest first."""
    for command in ("basexserver", "basex"):
        found = shutil.which(command)
        if found:
            prefix = Path(found).resolve().parent.parent
            yield from (prefix, prefix / "libexec", prefix / "share" / "java")
    for home in _HOMES:
        yield Path(os.path.expanduser(os.path.expandvars(home)))


if __name__ == "__main__":
    try:
        find_jar()
        find_java()
    except ServerError as error:
        sys.exit(str(error))
