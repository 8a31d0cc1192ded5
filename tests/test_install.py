"""The wheel holds all that Glossbase needs, and works outside the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig

from support import ROOT


def test_the_wheel_loads_the_demo_searches_and_exports(basex, tmp_path):
    source = shutil.copytree(
        ROOT,
        tmp_path / "source",
        ignore=shutil.ignore_patterns(".*", "tests", "*.egg-info", "build"),
    )
    install = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-deps",
        "--target",
        tmp_path / "installed",
        source,
    ]
    subprocess.run(install, check=True)
    shutil.rmtree(source)
    # `-S` keeps the editable install of the checkout out of reach.
    paths = os.pathsep.join([str(tmp_path / "installed"), sysconfig.get_path("purelib")])

    def glossbase(*words):
        line = [
            sys.executable,
            "-S",
            tmp_path / "installed/bin/glossbase",
            "--archive",
            "archive",
            *words,
        ]
        return subprocess.check_output(
            line, cwd=tmp_path, env=os.environ | {"PYTHONPATH": paths}, text=True
        )

    glossbase("demo", "--no-serve")
    assert glossbase("search", '[gloss="dog"] []', "--count") == "10\n"
    glossbase("export", "--to", "html", "--text", "river", "--output", "out")
    assert "ketalo" in (tmp_path / "out/river.html").read_text("utf-8")
