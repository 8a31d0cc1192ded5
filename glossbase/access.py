"""Who may see what: public and restricted texts, and the site's accounts."""

from dataclasses import replace
from typing import TYPE_CHECKING

from glossbase.queries.text_choice import Names, listed
from glossbase.shared.arguments import checked_access
from glossbase.shared.context import Context
from glossbase.store.model.records import Access

if TYPE_CHECKING:
    from glossbase.store.folder.accounts import Accounts


def set_access(context: Context, corpus: str, access: Access, id: Names = None) -> list[str]:
    """Make texts or dictionaries public or restricted, and return their ids.

    Args:
        corpus: The name of their corpus.
        access: `public` or `restricted`.
        id: One id or several. Without it, all of the corpus, and what is loaded into it later.
    """
    with context.changing() as change:
        manifest = change.manifest
        visible = context.visible()
        corpus = visible.corpus(corpus)
        access = checked_access(access)
        if id is None:
            keys = [*manifest.texts, *manifest.dictionaries]
            names = [name for owner, name in keys if owner == corpus]
        else:
            names = listed(id)
        for name in names:
            dictionary = manifest.dictionaries.get((corpus, name))
            if dictionary:
                manifest.dictionaries[corpus, name] = replace(dictionary, access=access)
            # A text and a dictionary can share an id.
            if not dictionary or (corpus, name) in manifest.texts:
                change.revise(visible.text(corpus, name), f"made {access}", access=access)
        if id is None:
            manifest.corpora[corpus] = access
        return names


def accounts(context: Context) -> "Accounts":
    """The site's accounts. A public view can't change them."""
    from glossbase.store.folder.accounts import Accounts

    return Accounts(context.folder.path, read_only=context.is_public)
