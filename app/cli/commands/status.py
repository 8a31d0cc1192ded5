"""`glossbase status`."""

import json
from argparse import ArgumentParser, Namespace

from glossbase.app.cli.options import open_archive
from glossbase.app.outdated import advice_on, outdated_names
from glossbase.app.wording import counted


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=("table", "json"), default="table")


def run(options: Namespace) -> None:
    with open_archive(options) as archive:
        corpora = archive.corpora()
        texts = archive.texts()
        outdated = outdated_names(archive)
        server = archive.server_status()
    words = sum(text.words for text in texts)
    if options.format == "json":
        status = {
            "archive": str(archive.path),
            "corpora": len(corpora),
            "texts": len(texts),
            "words": words,
            "basex": server,
            "outdated": outdated,
        }
        print(json.dumps(status, ensure_ascii=False))
        return
    held = [
        counted(len(corpora), "corpus", "corpora"),
        counted(len(texts), "text"),
        counted(words, "word"),
    ]
    print(f"Archive:  {archive.path}")
    print(f"Holds:    {', '.join(held)}")
    print(f"Settings: {archive.path / 'settings' / 'CORPUS.toml'}")
    if server:
        print(f"BaseX:    {server['version']}, running at {server['address']}")
    else:
        print("BaseX:    not running")
    if outdated:
        print(f"To do:    {advice_on(outdated)}")
