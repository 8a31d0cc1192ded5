"""`glossbase selection`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import print_rows, settle_format
from glossbase.app.wording import counted
from glossbase.store.errors import UsageError


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("action", choices=("save", "list", "remove"), nargs="?", default="list")
    parser.add_argument("name", nargs="?")
    shared.add_format(parser)
    shared.add_choice(parser, saved=False)


def run(options: Namespace) -> None:
    settle_format(options)
    if options.action != "list" and not options.name:
        raise UsageError(f"name the selection to {options.action}")
    with shared.open_archive(options) as archive:
        if options.action == "save":
            texts = archive.save_selection(options.name, corpus=options.corpus, where=options.where)
            print(
                f"Saved “{options.name}”, which now chooses {counted(len(texts), 'text')}. Use it with --selection."
            )
        elif options.action == "remove":
            archive.remove_selection(options.name)
        else:
            rows = [
                (
                    name,
                    len(archive.texts(selection=name)),
                    ", ".join(saved["corpus"]),
                    ", ".join(saved["where"]),
                )
                for name, saved in archive.selections().items()
            ]
            print_rows(options, ("selection", "texts", "corpus", "where"), rows)
