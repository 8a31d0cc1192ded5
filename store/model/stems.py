"""The names of a verb's stems, which texts mark as classes and dictionaries as types of form."""

STEMS = ("pastem", "prstem")
