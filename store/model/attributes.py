"""The attributes that patterns can ask for in every corpus.

A tier that has one of these names is called `tier.NAME` in patterns.
"""

JOINED_FORM = "word.joined"
PUNCTUATION_AFTER = "punct.after"
"""These two have a dot so that they take no tier's name away."""

MORPHEME_ATTRIBUTES = ("morph", "gloss", "tag", "class", "pos", "side", "lang", "note")
WORD_ATTRIBUTES = ("word", *MORPHEME_ATTRIBUTES, JOINED_FORM, PUNCTUATION_AFTER)
SENTENCE_ATTRIBUTES = (
    "translation",
    "transcription",
    "note",
    "speaker",
    "sentence",
    "text",
    "title",
    "corpus",
    "language",
)
ENTRY_FIELDS = ("headword", "form", "pos", "sem", "def", "gloss", "dialect", "family", "id")
"""What can follow `entry.` or `anyentry.`."""
