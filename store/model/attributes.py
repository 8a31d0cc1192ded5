"""The attributes that every corpus has in patterns. A tier with one of these names is `tier.NAME` there."""

WORD_ATTRIBUTES = ("word", "morph", "gloss", "tag", "class", "pos", "side", "lang", "note")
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
