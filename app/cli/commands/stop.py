"""`glossbase stop`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli.options import open_archive


def configure(parser: ArgumentParser) -> None:
    parser.epilog = (
        "The next command starts it again. A server named by GLOSSBASE_BASEX is never stopped."
    )


def run(options: Namespace) -> None:
    with open_archive(options) as archive:
        if archive.stop():
            print("Stopped BaseX.")
        else:
            print("The archive's own BaseX was not running.")
