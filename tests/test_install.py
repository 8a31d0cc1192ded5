"""A clone can be imported and built, with links or without, and the wheel holds all that it needs.

`.ci/installs.py` tries whole installs, with other Pythons and other releases of the libraries.
"""

import os
import shutil
import subprocess
import sys
import sysconfig

import pytest

from support import ROOT

FOLDERS = ["app", "data", "loader", "queries", "render", "store", "stylesheets", "xquery"]
NOT_SOURCE = shutil.ignore_patterns(".*", "tests", "*.egg-info", "build", "__pycache__")


@pytest.fixture(params=["links", "plain files"])
def clone(request, tmp_path):
    """Where Git can't make a link, as on Windows, it writes a file that names the target."""
    folder = shutil.copytree(ROOT, tmp_path / "clone", symlinks=True, ignore=NOT_SOURCE)
    if request.param == "plain files":
        for name in FOLDERS:
            link = folder / "glossbase" / name
            link.unlink()
            link.write_text(f"../{name}")
    return folder


def python(*arguments, cwd, package=None):
    """`-S` keeps the editable install of this checkout out of reach."""
    paths = [sysconfig.get_path("purelib")]
    if package:
        paths.insert(0, str(package))
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths)}
    line = [sys.executable, "-S", "-B", *arguments]
    return subprocess.check_output(line, cwd=cwd, env=environment, encoding="utf-8")


def files_in(folder):
    """Without those that are reached through a link."""
    found = set()
    for parent, _, names in os.walk(folder):
        for name in names:
            found.add(os.path.relpath(os.path.join(parent, name), folder))
    return found


def test_python_that_is_started_in_a_clone_imports_it(clone):
    script = (
        "import glossbase\n"
        "from glossbase.render.xslt import STYLESHEETS\n"
        "result = glossbase.query_file('data/demo/namu/river.xml', 'string(/TEXT/@id)')\n"
        "print(result.items[0].value)\n"
        "print((STYLESHEETS / 'views/text.xsl').resolve(strict=True))\n"
    )
    printed = python("-c", script, cwd=clone).splitlines()
    assert printed == ["river", str(clone.resolve() / "stylesheets/views/text.xsl")]


def test_the_wheel_has_every_file_and_works_without_the_clone(clone, basex, tmp_path):
    expected = files_in(clone / "glossbase") - set(FOLDERS)
    for name in FOLDERS:
        expected |= {os.path.join(name, path) for path in files_in(clone / name)}
    installed = tmp_path / "installed"
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-compile"]
    subprocess.run([*pip, "--target", installed, clone], check=True)
    shutil.rmtree(clone)
    assert files_in(installed / "glossbase") == expected

    def glossbase(*words):
        command = installed / "bin/glossbase"
        return python(command, "--archive", "archive", *words, cwd=tmp_path, package=installed)

    glossbase("demo", "--no-serve")
    assert glossbase("search", '[gloss="dog"] []', "--count") == "10\n"
    glossbase("export", "--to", "html", "--text", "river", "--output", "out")
    assert "ketalo" in (tmp_path / "out/river.html").read_text("utf-8")
