"""The names of the stored text and of functions, and what people write in their place."""

UNITS = ("TEXT", "S", "W", "M")
"""From the outermost."""
ELEMENTS = (
    *UNITS,
    *("FORM", "TRANSL", "NOTE", "ANNOT", "AUDIO", "FOREIGN", "PUNC", "PAUSE", "EVENT"),
    *("HEADER", "TITLE", "SOUNDFILE", "SPEAKER", "META"),
)
ATTRIBUTES = ("id", "who", "class", "sclass", "type", "corpus", "kindOf", "name", "start", "end")

OTHER_NAMES = {
    "sentence": "S",
    "phrase": "S",
    "utterance": "S",
    "word": "W",
    "morpheme": "M",
    "morph": "M",
    "transcription": "FORM",
    "gloss": "TRANSL",
    "translation": "TRANSL",
    "trans": "TRANSL",
    "lang": "@xml:lang",
    "language": "@xml:lang",
    "speaker": "@who",
    "pos": "@class",
}

STRING_TESTS = ("contains", "starts-with", "ends-with", "matches", "contains-token")
"""The functions that say yes or no of one string."""
OTHER_FUNCTIONS = {
    "length": "string-length",
    "len": "string-length",
    "nchar": "string-length",
    "lower": "lower-case",
    "tolower": "lower-case",
    "upper": "upper-case",
    "toupper": "upper-case",
    "regex": "matches",
    "regexp": "matches",
    "includes": "contains",
    "begins-with": "starts-with",
    "split": "tokenize",
    "join": "string-join",
    "trim": "normalize-space",
    "substr": "substring",
    "distinct": "distinct-values",
    "unique": "distinct-values",
    "size": "count",
    "average": "avg",
    "mean": "avg",
}
LIBRARY_FUNCTIONS = (
    *("gb:texts", "gb:metadata", "gb:count", "gb:words", "gb:concordance", "gb:frequency"),
    *("gb:collocates", "gb:distance", "gb:form", "gb:gloss", "gb:entries", "gb:dictionaries"),
)
