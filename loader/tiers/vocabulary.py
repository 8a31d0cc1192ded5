"""The words that linguists put in the names of tiers, in lower case and without accents."""


def _table(rows: dict[str, str]) -> dict[str, str]:
    """Each word's meaning, from rows that list the words of a meaning with spaces between."""
    meanings = {}
    for meaning, words in rows.items():
        for word in words.split():
            meanings[word] = meaning
    return meanings


# The codes of `CODE[-LANGUAGE][.KIND]@SPEAKER`, which extends DoReCo's names.
CODES = {
    "ref": "reference",
    "tx": "transcription",
    "ft": "translation",
    "wd": "word",
    "wg": "word-gloss",
    "wps": "word-class",
    "mb": "morpheme",
    "gl": "gloss",
    "ps": "class",
    "nt": "note",
    "an": "annotation",
    "ev": "event",
}

# What a name suggests is its *hint*. A hint is a role, or one of these:
#   paragraph   the tier groups sentences
#   phonetic    it is a second transcription
#   trans       it is a transcription or a translation
#   language    the name is only that of a language
#   ""          the name says nothing
# Where a name has several of these words, the earliest row wins.
_HINTS = {
    "note": (
        "nt note notes comment comments commentaire commentaires comentario comentarios nota "
        "notas kommentar kommentare anmerkung anmerkungen notiz remark remarks cmt com catatan "
        "комментарии примечания"
    ),
    "title": "title titre titulo titel",
    "annotation": (
        "ph phone phones phoneme phonemes phons mau syl syll syllable syllables syllabe syllabes "
        "silbe gesture gestures geste gaze tone tones pitch intonation prosody stress silence "
        "pause pauses graid refind isnref algn zero lemma lemmas lemme norm dt date type hn sup "
        "akz topic keywords"
    ),
    "event": "event events noise noises nonverbal nv nn",
    "translation": (
        "ft fte ftn fe fg fn tf tn translation translations transl tran traduction traduccion "
        "traducao traduzione trad ubersetzung uebersetzung vertaling terjemahan перевод free lit "
        "literal ltr lte ltg"
    ),
    "class": (
        "ps pos msa rx mc cat category categoria categorie class wortart speech-part upos xpos"
    ),
    "gloss": (
        "gl ge gn gg gr mg gls glo gloss glosses glossing glosa glosas glose gloses glosse "
        "glossen глоссы"
    ),
    "reference": "ref refs reference id segnum number num nr",
    "morpheme": (
        "mb mr mp morph morphs morpheme morphemes morphem morpheme morfema morfemas morphology "
        "morphemic mor underlying cf морфемы"
    ),
    "word": (
        "wd word words wrd mot mots wort worter palabra palabras palavra palavras kata token "
        "tokens слова"
    ),
    "phonetic": "ipa phonetic phonetics phonetique fonetica phon pho phono phonemic kan",
    "transcription": (
        "tx txt ts st text texte texto teks transcription transcript transcripcion transcricao "
        "transkription transcribe trs ortho orth ort orthography orthographic utterance "
        "utterances utt speech spch sentence sentences phrase phrases satz ausserung enonce frase "
        "oracion текст"
    ),
    "trans": "trans",
    "paragraph": "paragraph paragraphs turn turns episode section",
    "speaker": "spk speaker speakers participant elanparticipant locuteur hablante sprecher who",
}
HINTS = _table(_HINTS)
PRECEDENCE = list(_HINTS)

# The hints of a tier that may hold whole sentences as they were spoken, or their numbers.
SPEECH = ("reference", "transcription", "trans", "phonetic", "")
# The hints of a tier that may say what a word or a morpheme means.
MEANINGS = ("gloss", "word-gloss", "translation", "language", "trans")

# Too short to trust as part of a longer name.
WHOLE_NAMES = _table(
    {"transcription": "t v", "word": "w", "morpheme": "m", "gloss": "g", "translation": "f"}
)
WHOLE_NAMES |= {
    "p": "class",
    "gw": "word-gloss",
    "part of speech": "class",
    "parts of speech": "class",
}

# The languages that field linguists most often translate into.
LANGUAGES = _table(
    {
        "en": "en eng english anglais ingles englisch inggris",
        "es": "es spa spanish espanol castellano espagnol",
        "fr": "fr fra fre french francais frances",
        "de": "de deu ger german deutsch allemand",
        "pt": "pt por portuguese portugues",
        "ru": "ru rus russian русскии",
        "zh": "zh zho cmn chinese mandarin",
        "id": "ind indonesian indonesia",
        "ms": "malay",
        "nl": "nl nld dutch",
        "it": "ita italian italiano",
        "ja": "jpn japanese",
        "ar": "ara arabic",
        "hi": "hin hindi",
        "ne": "nep nepali",
        "th": "tha thai",
        "vi": "vie vietnamese",
        "sw": "swa swahili kiswahili",
        "bi": "bis bislama",
        "tpi": "tpi pisin tokpisin",
    }
)

# The INEL corpora end a tier's code with the first letter of English, German or Russian.
INEL_LANGUAGES = _table({"en": "ge fe lte", "de": "gg fg ltg", "ru": "gr fr ltr"})

# What ELAN's import from FLEx calls the items of each level. Any other item is an annotation.
FLEX_ITEMS = {
    "text": {"title": "title"},
    "paragraph": {"": "paragraph"},
    "phrase": _table(
        {"transcription": "txt", "reference": "segnum", "translation": "gls lit", "note": "note"}
    ),
    "word": _table({"word": "txt", "word-gloss": "gls", "word-class": "pos", "note": "note"}),
    "morph": _table({"morpheme": "txt cf", "gloss": "gls", "class": "msa"}),
}
