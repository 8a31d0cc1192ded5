"""`glossbase status`."""

import json
from argparse import ArgumentParser, Namespace

from glossbase.app.cli.options import open_archive
from glossbase.app.wording import counted


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=("table", "json"), default="table")


def run(options: Namespace) -> None:
    with open_archive(options) as archive:
        corpora, texts, server = archive.corpora(), archive.texts(), archive.server_status()
        counts = {
            "corpora": len(corpora),
            "texts": len(texts),
            "words": sum(text.words for text in texts),
        }
        if options.format == "json":
            print(
                json.dumps(
                    {"archive": str(archive.path), **counts, "basex": server}, ensure_ascii=False
                )
            )
            return
        held = [
            counted(len(corpora), "corpus", "corpora"),
            counted(len(texts), "text"),
            counted(counts["words"], "word"),
        ]
        print(f"Archive:  {archive.path}\nHolds:    {', '.join(held)}")
        print(f"Settings: {archive.path / 'settings' / 'CORPUS.toml'}")
        print(
            f"BaseX:    {'{version}, running at {address}'.format(**server) if server else 'not running'}"
        )
