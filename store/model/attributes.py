"""The attributes that patterns can ask for in every corpus.

A tier that has one of these names is called `tier.NAME` in patterns.
"""

WORD_ATTRIBUTES = ("word", "morph", "gloss", "tag", "class", "pos", "side", "lang", "note")
"""`word` is first, and a morpheme has all the others."""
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
