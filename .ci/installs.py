"""Install Glossbase in the ways that users do, and check each install from end to end.

pip takes other releases of a library for each Python, so the tests' own install proves little.
"""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
PIP_QUIETLY = ("--quiet", "--disable-pip-version-check")
ASK_VERSION = "import ensurepip, platform; print(platform.python_version())"

Version = tuple[int, ...]


def version_of(text: str) -> Version:
    return tuple(int(number) for number in re.findall(r"\d+", text))


def candidates() -> Iterator[Path]:
    """What may be a Python: this one, those on the PATH, and those that pyenv keeps."""
    yield Path(sys.executable)
    for folder in os.get_exec_path():
        for path in Path(folder).glob("python3*"):
            if re.fullmatch(r"python3(\.\d+)?", path.name):
                yield path
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    yield from pyenv.glob("versions/*/bin/python3")


def supported_pythons() -> list[Path]:
    """Those that run and can make a virtual environment, oldest first."""
    oldest = version_of(PROJECT["requires-python"])
    pythons: dict[Version, Path] = {}
    for path in candidates():
        answer = subprocess.run([path, "-c", ASK_VERSION], capture_output=True, text=True)
        if answer.returncode == 0 and version_of(answer.stdout) >= oldest:
            pythons.setdefault(version_of(answer.stdout), path)
    return [pythons[version] for version in sorted(pythons)]


def lower_bounds() -> list[str]:
    """Each direct dependency of a user's install, pinned to the oldest release that we claim."""
    pins = []
    for requirement in PROJECT["dependencies"] + PROJECT["optional-dependencies"]["print"]:
        bound = re.fullmatch(r"([\w.-]+)[>=]=([\d.]+)", requirement)
        if not bound:
            sys.exit(f"give {requirement} a lower bound in pyproject.toml")
        pins.append(f"{bound[1]}=={bound[2]}")
    return pins


def build_wheel(folder: Path) -> Path:
    """From a clone, since setuptools leaves stale files in the folder that it builds in."""
    clone = folder / "clone"
    subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
    pip = [sys.executable, "-m", "pip", "wheel", *PIP_QUIETLY]
    subprocess.run([*pip, "--no-deps", "--wheel-dir", folder, clone], check=True)
    (wheel,) = folder.glob("*.whl")
    return wheel


def check_install(title: str, python: Path, requirements: Sequence[str]) -> None:
    version = subprocess.check_output([python, "--version"], text=True).strip()
    print(f"{title}, on {version}", flush=True)
    with tempfile.TemporaryDirectory() as venv:
        subprocess.run([python, "-m", "venv", venv], check=True)
        pip = [Path(venv, "bin/pip"), "install", *PIP_QUIETLY, "--no-compile"]
        subprocess.run([*pip, *requirements], check=True)
        command = Path(venv, "bin/glossbase")
        subprocess.run([sys.executable, ROOT / ".ci/end_to_end.py", command], check=True)


def main() -> None:
    pythons = supported_pythons()
    from_git = f"glossbase[print] @ git+{ROOT.as_uri()}"
    check_install("From a git URL, with the newest libraries", pythons[-1], [from_git])
    with tempfile.TemporaryDirectory() as folder:
        from_wheel = f"{build_wheel(Path(folder))}[print]"
        title = "From a wheel, with every library at its lower bound"
        check_install(title, pythons[0], [from_wheel, *lower_bounds()])


if __name__ == "__main__":
    main()
