"""What a release promises to later ones: its public names, and that its archives open."""

import argparse
import dataclasses
import inspect
import shutil
from pathlib import Path

import glossbase
from glossbase import Archive
from glossbase.app.cli import COMMANDS, make_parser
from glossbase.app.web import create_app
from glossbase.render.export.formats import FORMATS
from support import library_functions

HERE = Path(__file__).parent


def called(name, function):
    """A function, and each of its arguments with its default. Those that can be positional have their place."""
    yield f"python {name}"
    for place, item in enumerate(inspect.signature(function).parameters.values()):
        if item.name != "self":
            default = "" if item.default is item.empty else f"={item.default!r}"
            yield f"python {name} {item.name}{default}" + f"@{place}" * (
                item.kind is item.POSITIONAL_OR_KEYWORD
            )


def public_names():
    for name in glossbase.__all__:
        item = getattr(glossbase, name)
        yield from (
            called(name, item)
            if inspect.isfunction(item) or item is Archive
            else [f"python {name}"]
        )
        for field in dataclasses.fields(item) if dataclasses.is_dataclass(item) else ():
            yield f"python {name} .{field.name}"
    for name, member in inspect.getmembers(Archive):
        if not name.startswith("_"):
            yield from (
                called(f"Archive.{name}", member)
                if callable(member)
                else [f"python Archive.{name}"]
            )
    (commands,) = (
        item
        for item in make_parser(list(COMMANDS))._actions
        if isinstance(item, argparse._SubParsersAction)
    )
    for name, parser in commands.choices.items():
        yield f"command {name}"
        yield from (
            f"command {name} {flag}" for action in parser._actions for flag in action.option_strings
        )
    for path, methods in create_app(Archive("unused")).openapi()["paths"].items():
        for method, operation in methods.items():
            yield f"route {method}:{path}"
            asked = (
                item["name"] for item in operation.get("parameters", ()) if item["in"] == "query"
            )
            yield from (f"route {method}:{path} {name}" for name in asked)
    yield from (
        f"xquery {name.partition('(')[0]}#{name.count('$')}" for name in library_functions()
    )
    yield from (f"export {name}" for name in FORMATS)


def test_public_names_are_pinned():
    """Each line of public.txt is a kind, a name and its parts. Add to it; never take away."""
    pinned = set()
    for kind, name, *parts in map(str.split, (HERE / "public.txt").read_text("utf-8").splitlines()):
        pinned |= {f"{kind} {name}", *(f"{kind} {name} {part}" for part in parts)}
    now = set(public_names())
    assert pinned - now == set(), "these were released, and must keep working"
    assert now - pinned == set(), "add these to public.txt"


def test_an_archive_of_format_1_opens_whole(basex, tmp_path):
    """The folder is as its release wrote it, without the derived `basex/`. Never make it again."""
    with Archive(shutil.copytree(HERE / "archives/format-1", tmp_path / "archive")) as archive:
        assert archive.rebuild() == [] and archive.verify() == []
        assert [(text.id, text.access) for text in archive.texts()] == [
            ("t", "public"),
            ("u", "restricted"),
        ]
        assert [
            archive.count(pattern) for pattern in ("nam̃u", '[gloss="float"]', '[entry.pos="vi"]')
        ] == [2, 1, 2]
        assert archive.public().count("nam̃u") == archive.count("nam̃u", selection="songs") == 1
        assert [text.change for text in archive.history("c", "t")] == [
            "loaded",
            "recording attached",
            "edited",
        ]
        assert archive.clip("c", "t", "s1").startswith(b"RIFF") and archive.settings(
            "c"
        ).alphabet == ("n", "k")
        assert archive.accounts.verified("reader1", "long enough").corpora == ("c",)
        archive.restore("c", "gone")
        assert archive.count("zuzu") == 1
