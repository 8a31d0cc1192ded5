"""`glossbase user`."""

import getpass
import sys
from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import print_rows, settle_format
from glossbase.store.errors import UsageError
from glossbase.store.folder.accounts import ROLES


def configure(parser: ArgumentParser) -> None:
    parser.epilog = (
        "`add` asks for the password, or reads it from standard input. "
        "It replaces an account of that name."
    )
    parser.add_argument("action", choices=("add", "list", "remove"), nargs="?", default="list")
    parser.add_argument("name", nargs="?")
    parser.add_argument("--role", choices=ROLES, default="reader", help="default: reader")
    parser.add_argument(
        "--corpus",
        action="append",
        default=[],
        metavar="NAME",
        help="a reader's or depositor's corpus",
    )
    shared.add_format(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    if options.action != "list" and not options.name:
        raise UsageError(f"name the account to {options.action}")
    with shared.open_archive(options) as archive:
        if options.action == "add":
            account = archive.accounts.add(
                options.name, _password(), options.role, tuple(options.corpus)
            )
            scope = ", ".join(account.corpora) or "the archive"
            print(f"{account.name} can now sign in, as {account.role} of {scope}.")
        elif options.action == "remove":
            archive.accounts.remove(options.name)
            print(f"Removed {options.name}.")
        else:
            accounts = archive.accounts.all().values()
            rows = ((item.name, item.role, ", ".join(item.corpora)) for item in accounts)
            print_rows(options, ("name", "role", "corpora"), rows)


def _password() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass.getpass("Password: ")
    repeated = getpass.getpass("The same again: ")
    if password != repeated:
        raise UsageError("the two passwords differ")
    return password
