"""`glossbase remove`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli.options import open_archive


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--corpus", required=True, metavar="NAME")
    parser.add_argument(
        "--text",
        action="append",
        metavar="ID",
        help="a text or dictionary (default: the whole corpus)",
    )
    parser.add_argument(
        "--purge", action="store_true", help="also delete every version and file, for good"
    )


def run(options: Namespace) -> None:
    with open_archive(options) as archive:
        removed = archive.remove(options.corpus, options.text, purge=options.purge)
    names = ", ".join(removed) or "nothing"
    print(f"Removed from {options.corpus}: {names}.")
    if removed and not options.purge:
        print("`glossbase history` can restore a text; --purge deletes it for good.")
