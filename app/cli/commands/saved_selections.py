"""`glossbase selection`: saving, listing and removing selections of texts."""

from argparse import ArgumentParser, Namespace

from glossbase import Archive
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
            _save(archive, options)
        elif options.action == "remove":
            archive.remove_selection(options.name)
        else:
            _list(archive, options)


def _save(archive: Archive, options: Namespace) -> None:
    chosen = archive.save_selection(options.name, corpus=options.corpus, where=options.where)
    texts = counted(len(chosen), "text")
    print(f"Saved “{options.name}”, which now chooses {texts}. Use it with --selection.")


def _list(archive: Archive, options: Namespace) -> None:
    rows = []
    for name, saved in archive.selections().items():
        texts = archive.texts(selection=name)
        corpora = ", ".join(saved["corpus"])
        conditions = ", ".join(saved["where"])
        rows.append((name, len(texts), corpora, conditions))
    print_rows(options, ("selection", "texts", "corpus", "where"), rows)
