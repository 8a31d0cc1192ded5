"""`glossbase list`."""

from argparse import ArgumentParser, Namespace

from glossbase.app.cli import options as shared
from glossbase.app.cli.output import note, print_rows, settle_format
from glossbase.app.wording import counted
from glossbase.store.model.records import DictionaryInfo, TextInfo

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
        _print_corpora(options, texts, dictionaries)
    else:
        _print_texts(options, texts)
        if options.format == "table":
            _note_totals(texts, dictionaries)


def _print_corpora(
    options: Namespace, texts: list[TextInfo], dictionaries: list[DictionaryInfo]
) -> None:
    names = {text.corpus for text in texts}
    names.update(dictionary.corpus for dictionary in dictionaries)
    rows = []
    for name in sorted(names):
        own_texts = [text for text in texts if text.corpus == name]
        sentences = sum(text.sentences for text in own_texts)
        words = sum(text.words for text in own_texts)
        morphemes = sum(text.morphemes for text in own_texts)
        entries = sum(item.entries for item in dictionaries if item.corpus == name)
        rows.append((name, len(own_texts), sentences, words, morphemes, entries))
    print_rows(options, ("corpus", "texts", *_COUNTS, "entries"), rows)


def _print_texts(options: Namespace, texts: list[TextInfo]) -> None:
    columns = ("corpus", "text", "language", *_COUNTS, "recording", "access", "title")
    rows = (
        (
            text.corpus,
            text.id,
            text.language,
            text.sentences,
            text.words,
            text.morphemes,
            text.recording.name if text.recording else None,
            text.access,
            text.title,
        )
        for text in texts
    )
    print_rows(options, columns, rows)


def _note_totals(texts: list[TextInfo], dictionaries: list[DictionaryInfo]) -> None:
    words = sum(text.words for text in texts)
    note(f"{counted(len(texts), 'text')}, {counted(words, 'word')}")
    for dictionary in dictionaries:
        entries = counted(dictionary.entries, "entry", "entries")
        note(f"{dictionary.corpus} has the dictionary “{dictionary.id}”: {entries}")
