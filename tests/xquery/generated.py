"""Random texts, as the brute-force matcher takes them and as files."""

import unicodedata
from xml.sax.saxutils import escape

import brute_force

from support import pangloss


def make_spelling(chance):
    length = chance.choice([1, 1, 2, 3])
    return "".join(chance.choices(brute_force.COMMON_LETTERS * 4 + brute_force.LETTERS, k=length))


def make_word(chance):
    morphemes = [
        {
            "form": make_spelling(chance),
            "gloss": chance.choice(brute_force.GLOSSES),
            "class": chance.choice(brute_force.CLASSES),
            "first": place == 0,
        }
        for place in range(chance.choice([0, 1, 1, 2, 3]))
    ]
    return {"form": make_spelling(chance), "morphemes": morphemes}


def word_xml(word):
    xml = f"<W><FORM>{word['form']}</FORM>"
    for morpheme in word["morphemes"]:
        mark = "" if morpheme["first"] else "-"
        xml += f'<M class="{morpheme["class"]}"><FORM>{mark}{morpheme["form"]}</FORM>'
        xml += f"<TRANSL>{escape(morpheme['gloss'])}</TRANSL></M>"
    return xml + "</W>"


def make_text(chance, name):
    """A text's sentences for the brute-force matcher, and its XML."""
    sentences = []
    xml = []
    for number in range(chance.randint(1, 7)):
        speaker = chance.choice("AB")
        words = [make_word(chance) for _ in range(chance.choice([0, 1, 2, 4, 6, 9]))]
        for place, word in enumerate(words):
            word.update(first=place == 0, speaker=speaker, at=(name, f"s{number}", place))
        sentences.append(words)
        xml.append(f'<S id="s{number}" who="{speaker}">{"".join(map(word_xml, words))}</S>')
    normal_form = chance.choice(["NFC", "NFD"])
    return sentences, unicodedata.normalize(normal_form, pangloss(*xml, id=name))


def place_of(hit):
    return (hit.text, hit.sentence, hit.word), hit.length


def expected_places(pattern, texts, chosen=None):
    return [
        (word["at"], length)
        for name, text in texts.items()
        if name in (chosen or name)
        for word, length in pattern.hits(text)
    ]
