"""The `glossbase` command.

Each command is a module with `configure(parser)` and `run(options)`. `run` returns the exit status,
or None for success.
"""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from glossbase.app.cli.exit_status import FAILURE, INTERRUPTED, MISTAKE, SUCCESS
from glossbase.store.errors import GlossbaseError, UsageError

COMMANDS = {
    "demo": "load the demo corpus and serve it",
    "load": "load texts and dictionaries from files, folders and zips",
    "check": "report on files without loading them, or verify the archive",
    "list": "list corpora and texts",
    "search": "find words or a pattern",
    "freq": "count words, morphemes, glosses or a pattern's hits",
    "collocates": "find what stands near a pattern",
    "query": "run XPath or XQuery",
    "lookup": "find dictionary entries",
    "coverage": "report how the texts link to the dictionary",
    "suggest": "suggest analyses for a word",
    "export": "write texts, hits or a dictionary in another format",
    "serve": "serve the web site",
    "selection": "save, list or remove selections of texts",
    "access": "make texts public or restricted",
    "user": "add, list or remove the site's accounts",
    "history": "list or restore a text's versions",
    "remove": "remove texts or a corpus",
    "rebuild": "make everything that is derived again",
    "status": "show the archive and its BaseX",
    "stop": "stop the archive's BaseX",
}
# A command's module has the command's name, except for these.
_MODULE_NAMES = {"selection": "saved_selections"}


def _module_of(command: str) -> ModuleType:
    name = _MODULE_NAMES.get(command, command)
    return import_module(f"{__name__}.commands.{name}")


def make_parser(wanted: Sequence[str]) -> argparse.ArgumentParser:
    """Only the `wanted` commands are imported and given their options, for a quick start."""
    about = "A corpus engine for field linguistics. `glossbase COMMAND --help` describes a command."
    where = "the archive's folder (default: $GLOSSBASE_ARCHIVE, else your user data folder)"
    parser = argparse.ArgumentParser("glossbase", description=about, allow_abbrev=False)
    parser.add_argument("--archive", metavar="DIR", help=where)
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            allow_abbrev=False,
        )
        if name in wanted:
            command.add_argument("--archive", metavar="DIR", default=argparse.SUPPRESS, help=where)
            _module_of(name).configure(command)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """0 if all went well, 1 after a failure, and 2 for a mistake in the command or its query."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    if arguments is None:
        arguments = sys.argv[1:]
        parser = _start_program(arguments)
    else:
        parser = make_parser(arguments)
    options = parser.parse_args(arguments)
    if options.version:
        from importlib.metadata import version

        print(f"glossbase {version('glossbase')}")
        return SUCCESS
    if not options.command:
        parser.print_help()
        return SUCCESS
    return _run(options)


def _start_program(arguments: Sequence[str]) -> argparse.ArgumentParser:
    """Looking for garbage among the modules, at the start and the end, would slow every command."""
    gc.disable()
    parser = make_parser(arguments)
    gc.freeze()
    gc.enable()
    atexit.register(gc.freeze)
    return parser


def _run(options: argparse.Namespace) -> int:
    """Run the command, and turn a failure into a message and an exit status."""
    try:
        status: int | None = _module_of(options.command).run(options)
        sys.stdout.flush()
        return status or SUCCESS
    except UsageError as error:
        _complain(error)
        return MISTAKE
    except GlossbaseError as error:
        _complain(error)
        return FAILURE
    except BrokenPipeError:
        # `head` has seen enough. Python would otherwise complain when it flushes at exit.
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, sys.stdout.fileno())
        return SUCCESS
    except OSError as error:
        place = error.filename or "the system"
        cause = error.strerror or error
        _complain(f"{place}: {cause}")
        return FAILURE
    except KeyboardInterrupt:
        _complain("interrupted")
        return INTERRUPTED


def _complain(problem: object) -> None:
    print(f"glossbase: {problem}", file=sys.stderr)
