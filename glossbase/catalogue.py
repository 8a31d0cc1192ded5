"""What an archive holds, as far as the caller may see it."""

from pathlib import Path
from typing import Unpack

from glossbase.queries.text_choice import Names, listed
from glossbase.shared.arguments import Choice as Choice  # programs import it from here
from glossbase.shared.context import Context
from glossbase.shared.evaluation import Query, evaluate
from glossbase.shared.public_originals import PublicOriginals
from glossbase.store.errors import NotFoundError
from glossbase.store.folder.withheld import withheld_in
from glossbase.store.model.records import CorpusInfo, DictionaryInfo, Removal, StoredFile, TextInfo
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element


def corpora(context: Context) -> list[CorpusInfo]:
    """Every corpus with its texts and dictionaries, by name."""
    visible = context.visible()
    all_texts = visible.texts()
    all_dictionaries = visible.dictionaries()
    return [
        CorpusInfo(
            name=name,
            access=visible.manifest.corpora[name],
            texts=tuple(item for item in all_texts if item.corpus == name),
            dictionaries=tuple(item for item in all_dictionaries if item.corpus == name),
        )
        for name in visible.corpus_names()
    ]


def texts(
    context: Context, *, xpath: str | None = None, **choice: Unpack[Choice]
) -> list[TextInfo]:
    """The chosen texts.

    Args:
        xpath: A condition that a text's `TEXT` must meet, such as `count(S) > 100`.
    """
    chosen = context.visible().choose(choice)
    if xpath is None:
        return chosen
    from glossbase.queries.xpath.guard import guarded

    expression = f"/TEXT[boolean({guarded(xpath)})]/@id"
    result = evaluate(context, Query(expression=expression, choice=choice, as_typed=False))
    found = {(item.corpus, item.text) for item in result.items}
    return [item for item in chosen if (item.corpus, item.id) in found]


def text_info(context: Context, corpus: str, id: str) -> TextInfo:
    """A text's title, metadata, counts and files.

    Args:
        corpus: The name of the text's corpus.
        id: The text's id.
    """
    return context.visible().text(corpus, id)


def text(context: Context, corpus: str, id: str) -> Element:
    """A text's stored `TEXT`, as an lxml element. Changing it doesn't change the archive.

    Args:
        corpus: The name of the text's corpus.
        id: The text's id.
    """
    return context.parse(text_info(context, corpus, id).stored)


def sentence(context: Context, corpus: str, id: str, sentence: str) -> Element:
    """One `S`, still inside its text.

    Args:
        corpus: The name of the text's corpus.
        id: The text's id.
        sentence: The sentence's id.
    """
    return context.sentence(corpus, id, sentence)


def file(context: Context, file: StoredFile) -> Path:
    """Where a kept file lies. Don't change it. A public view is refused one that is withheld.

    Args:
        file: The `stored`, `recording` or `origin.file` of a `TextInfo`.
    """
    if _is_withheld(context, file):
        raise NotFoundError(f"the file “{file.name}” is not public")
    return context.path_of(file)


def _is_withheld(context: Context, file: StoredFile) -> bool:
    if context.granted is None:
        return False
    manifest = context.folder.manifest()
    if withheld_in(context.folder.files, manifest).is_restricted(file.sha256, context.granted):
        return True
    owners = [record for record in manifest.records() if record.origin.file.sha256 == file.sha256]
    originals = PublicOriginals(context, manifest)
    return bool(owners) and not any(map(originals.gives, owners))


def settings(context: Context, corpus: str) -> Settings:
    """A corpus's settings, such as its alphabet.

    Args:
        corpus: The name of the corpus.
    """
    return context.settings(corpus)


def dictionaries(context: Context, corpus: Names = None) -> list[DictionaryInfo]:
    """The dictionaries that were loaded.

    Args:
        corpus: Only those of this corpus, or of these.
    """
    visible = context.visible()
    names = [visible.corpus(name) for name in listed(corpus)]
    if not names:
        return visible.dictionaries()
    return [item for item in visible.dictionaries() if item.corpus in names]


def removals(context: Context) -> list[Removal]:
    """The texts that were removed or withdrawn. A public view has those that once were public."""
    everything = list(context.folder.manifest().removals.values())
    if context.is_public:
        return [removal for removal in everything if removal.was_public]
    return everything
