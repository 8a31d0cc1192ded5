"""What dictionary links need to know of a word from the text around it."""

from glossbase.store.model.text import Element


def mark_for_links(text: Element) -> None:
    """Mark the words of a tree that is about to be taken apart for the index."""
