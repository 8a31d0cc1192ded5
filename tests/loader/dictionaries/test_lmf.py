"""LMF's features become the values of the stored dictionary."""

import pytest

from glossbase.store.errors import InputError
from support import read


def feats(**values):
    return "".join(f'<feat att="{name}" val="{value}"/>' for name, value in values.items())


def lexicon(entries, about=""):
    reading = read(f"<LexicalResource><Lexicon>{about}{entries}</Lexicon></LexicalResource>")
    assert reading.format == "lmf"
    return reading.dictionary


def lexical_entry(headword, inside=""):
    lemma = f"<Lemma>{feats(writtenForm=headword)}</Lemma>"
    return f'<LexicalEntry id="id-{headword}">{inside}{lemma}</LexicalEntry>'


def entry_with(inside):
    return lexicon(lexical_entry("keta", inside)).find("entry")


def test_the_lexicon_gives_the_title_and_the_language():
    dictionary = lexicon(lexical_entry("keta"), about=feats(label="Namu words", language="fr"))
    assert dictionary.findtext("title") == "Namu words"
    assert dictionary.xpath("@xml:lang") == ["fra"]


def test_the_lemma_is_the_headword_wherever_it_stands():
    entry = entry_with(f"<WordForm>{feats(writtenForm='ket')}</WordForm>")
    forms = [(form.get("type"), form.text) for form in entry.iter("form")]
    assert forms == [("headword", "keta"), ("variant", "ket")]


@pytest.mark.parametrize(
    ("feature", "path"),
    [
        ("partOfSpeech", "pos"),
        ("phoneticForm", "pron"),
        ("gloss", "gloss"),
        ("translation", "index"),
        ("definition", "def[not(@type)]"),
        ("scientificName", "def[@type='binom']"),
        ("semanticDomain", "sem"),
        ("etymology", "etym"),
        ("dialect", "usg[@type='dialect']"),
        ("tone", "field[@name='tone']"),
    ],
)
def test_a_feature_has_its_place(feature, path):
    entry = entry_with(feats(**{feature: "value"}))
    assert entry.xpath(f"{path}/text()") == ["value"]


def test_a_feature_may_be_an_attribute():
    assert entry_with('<Sense gloss="swim"/>').findtext("sense/gloss") == "swim"


def test_a_language_and_a_type_describe_the_note_beside_them():
    entry = entry_with(f"<Statement>{feats(type='usage', note='rare', language='fr')}</Statement>")
    assert entry.xpath("note[@type='usage'][@xml:lang='fr']/text()") == ["rare"]
    assert entry.find("field") is None


def test_a_written_form_in_a_definition_or_an_example_is_no_form_of_the_entry():
    entry = entry_with(f"""<Sense>
      <Definition>
        <TextRepresentation>{feats(writtenForm="to swim")}</TextRepresentation>
      </Definition>
      <Context>
        <TextRepresentation>{feats(writtenForm="Ketalo.")}</TextRepresentation>
        <TextRepresentation>{feats(writtenForm="She swam.", language="en")}</TextRepresentation>
      </Context></Sense>""")
    assert entry.xpath(".//form/text()") == ["keta"]
    assert entry.findtext("sense/def") == "to swim"
    assert entry.findtext("sense/cit/quote") == "Ketalo."
    assert entry.xpath("sense/cit/trans[@xml:lang='en']/text()") == ["She swam."]


def test_homonyms_and_senses_are_numbered_but_zero_is_no_number():
    entry = entry_with(
        feats(homonymNumber="2")
        + f"<Sense>{feats(senseNumber='0', gloss='swim')}</Sense>"
        + f"<Sense>{feats(senseNumber='10', gloss='float')}</Sense>"
    )
    assert entry.get("n") == "2"
    assert [sense.get("n") for sense in entry.iter("sense")] == [None, "10"]


def test_a_relation_to_a_sense_leads_to_its_entry_and_shows_the_headword():
    relation = f'<RelatedForm targets="s1">{feats(semanticRelation="synonym")}</RelatedForm>'
    sense = f'<Sense id="s1">{feats(gloss="float")}</Sense>'
    dictionary = lexicon(lexical_entry("keta", relation) + lexical_entry("sila", sense))
    assert dictionary.xpath("entry[1]/xr[@type='synonym'][@target='id-sila']/text()") == ["sila"]


def test_a_lexicon_with_no_entries_is_refused():
    with pytest.raises(InputError, match="has no entries"):
        lexicon("")
