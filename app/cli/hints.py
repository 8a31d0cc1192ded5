"""What to try after a search with no hits, as commands that can be pasted."""

import os
import shlex
import subprocess
import sys
from argparse import Namespace

from glossbase.app.cli.output import note
from glossbase.app.wording import counted
from glossbase.results import Hint, Hints


def print_hints(hints: Hints, options: Namespace) -> None:
    # Where both go to one terminal or file, the answer comes first.
    sys.stdout.flush()
    if not hints.has_texts:
        note("There are no texts to search, or none is chosen. `glossbase list` shows them.")
    for hint in hints.offers:
        note(f"{hint.label}: {counted(hint.total, 'hit')}")
        note(f"  {_command(['search', *_search_arguments(hint, options)], options)}")
    if hints.offers or not hints.has_texts:
        return
    if hints.tried:
        note(f"Wider searches find nothing either: {'; '.join(hints.tried).lower()}.")
    note("The list of words shows how these texts are spelled:")
    note(f"  {_command(['freq', *_choice_arguments(options)], options)}")


def _search_arguments(hint: Hint, options: Namespace) -> list[str]:
    arguments = []
    if not hint.all_texts:
        arguments += _choice_arguments(options)
    if hint.flags is not None:
        arguments += _option("--flags", hint.flags)
    if hint.pattern.startswith("-"):
        arguments.append("--")
    return [*arguments, hint.pattern]


def _choice_arguments(options: Namespace) -> list[str]:
    arguments = []
    for corpus in options.corpus or ():
        arguments += _option("--corpus", corpus)
    for condition in options.where or ():
        arguments += _option("--where", condition)
    if options.selection:
        arguments += _option("--selection", options.selection)
    return arguments


def _option(name: str, value: str) -> list[str]:
    if value.startswith("-"):
        return [f"{name}={value}"]
    return [name, value]


def _command(arguments: list[str], options: Namespace) -> str:
    if options.archive:
        arguments = [*_option("--archive", options.archive), *arguments]
    words = ["glossbase", *arguments]
    if os.name == "nt":
        return subprocess.list2cmdline(words)
    return shlex.join(words)
