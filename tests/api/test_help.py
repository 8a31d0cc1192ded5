"""What `help()`, an editor and a type checker show of the API."""

import ast
import copy
import inspect
import pydoc
from pathlib import Path

import pytest

import glossbase
from glossbase import Archive

METHODS = [name for name in dir(Archive) if not name.startswith("_")]
CALLED = {
    "Archive": Archive.__init__,
    "check": glossbase.check,
    "query_file": glossbase.query_file,
    **{name: getattr(Archive, name) for name in METHODS},
}


def arguments_of(function):
    if isinstance(function, property):
        return []
    names = [name for name in inspect.signature(function).parameters if name != "self"]
    if "choice" in names:
        names.remove("choice")
        names += ["corpus", "where", "selection"]
    return names


def test_help_describes_every_method_and_each_of_its_arguments():
    undescribed = []
    for name, function in CALLED.items():
        if not inspect.getdoc(function):
            undescribed.append(name)
        shown = pydoc.plain(pydoc.render_doc(function))
        for argument in arguments_of(function):
            if f"    {argument}: " not in shown:
                undescribed.append(f"{name}({argument})")
    assert undescribed == []


def test_a_method_shows_only_the_arguments_that_its_caller_gives():
    assert list(inspect.signature(Archive("unused").clip).parameters) == [
        "corpus",
        "id",
        "sentence",
    ]


def test_type_checkers_see_every_name_where_python_finds_it():
    source = ast.parse(Path(glossbase.__file__).read_text("utf-8"))
    (typed,) = (
        node
        for node in source.body
        if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    )
    seen = {}
    for statement in typed.body:
        for alias in statement.names:
            seen[alias.name] = statement.module
    assert seen == {name: getattr(glossbase, name).__module__ for name in glossbase.__all__}


def test_a_misspelt_name_is_an_error():
    with pytest.raises(ImportError):
        from glossbase import Archiv  # noqa: F401


def test_a_copy_and_a_view_have_time_limits_of_their_own():
    archive = Archive("unused", time_limit=5)
    other = copy.copy(archive)
    other.time_limit = 60
    assert archive.public(time_limit=2).time_limit == 2
    assert archive.public().time_limit == 5
    assert (archive.time_limit, other.time_limit) == (5, 60)
