"""`glossbase list`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format
from glossbase.app.wording import counted

_COUNTS = ("sentences", "words", "morphemes")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--xpath",
        metavar="CONDITION",
        help="only texts whose TEXT meets it, such as 'count(S) > 50'",
    )
    parser.add_argument(
        "--corpora", action="store_true", help="a row for each corpus, not for each text"
    )
    parser.add_argument("--count", action="store_true", help="print only the number of texts")
    shared.add_format(parser)
    shared.add_choice(parser)


def run(options: Namespace) -> None:
    settle_format(options)
    with shared.open_archive(options) as archive:
        texts = archive.texts(xpath=options.xpath, **shared.choice(options))
        dictionaries = archive.dictionaries(options.corpus)
    if options.count:
        print(len(texts))
    elif options.corpora:
        names = [text.corpus for text in texts] + [item.corpus for item in dictionaries]
        groups = {
            name: [text for text in texts if text.corpus == name] for name in dict.fromkeys(names)
        }
        totals = (
            (
                name,
                len(own),
                *(sum(getattr(text, count) for text in own) for count in _COUNTS),
                sum(item.entries for item in dictionaries if item.corpus == name),
            )
            for name, own in sorted(groups.items())
        )
        print_rows(options, ("corpus", "texts", *_COUNTS, "entries"), totals)
    else:
        rows = (
            (
                text.corpus,
                text.id,
                text.language,
                *(getattr(text, count) for count in _COUNTS),
                text.recording and text.recording.name,
                text.access,
                text.title,
            )
            for text in texts
        )
        print_rows(
            options, ("corpus", "text", "language", *_COUNTS, "recording", "access", "title"), rows
        )
        if options.format == "table":
            note(
                f"{counted(len(texts), 'text')}, {counted(sum(text.words for text in texts), 'word')}"
            )
            for item in dictionaries:
                note(
                    f"{item.corpus} has the dictionary “{item.id}”: {counted(item.entries, 'entry', 'entries')}"
                )
