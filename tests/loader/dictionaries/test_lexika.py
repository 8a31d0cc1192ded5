"""Lexika's French elements become the values of the stored dictionary."""

import pytest

from glossbase.store.model.text import value_of
from support import read


def resource(entries, about=""):
    reading = read(
        f"<RessourceLexicale><InformationsGlobales>{about}</InformationsGlobales>"
        f"<Dictionnaire>{entries}</Dictionnaire></RessourceLexicale>"
    )
    assert reading.format == "lexika"
    return reading


def form(value):
    return f"<ReprésentationDeForme>{value}</ReprésentationDeForme>"


def text(value, language="fr"):
    return f'<ReprésentationDeTexte langue="{language}">{value}</ReprésentationDeTexte>'


def lexical_entry(headword, inside="", tag="EntréeLexicale"):
    return f'<{tag} identifiant="id-{headword}"><Lemme>{form(headword)}</Lemme>{inside}</{tag}>'


def entry_with(inside):
    """The entry `keta`, in a dictionary that also has `sila`."""
    reading = resource(lexical_entry("keta", inside) + lexical_entry("sila"))
    return reading.dictionary.find("entry")


def test_the_header_gives_the_title_the_language_and_the_alphabet():
    about = """
      <Général><Nom>Mots namu</Nom><OrdreLexicographique><Élément>
        <Élément>k</Élément>
        <Élément><Élément>e</Élément><Élément>é</Élément></Élément>
        <Élément>ng</Élément>
      </Élément></OrdreLexicographique></Général>
      <Langues>
        <Élément><Code>fra</Code><Statut>cible</Statut></Élément>
        <Élément><Code>tkw</Code><Statut>source</Statut></Élément>
      </Langues>"""
    reading = resource(lexical_entry("keta"), about)
    assert reading.dictionary.findtext("title") == "Mots namu"
    assert reading.dictionary.xpath("@xml:lang") == ["tkw"]
    assert reading.alphabet == ("k", "e é", "ng")


@pytest.mark.parametrize(
    ("name", "path"),
    [
        ("ClasseGrammaticale", "pos"),
        ("FormePhonétique", "pron"),
        ("Glose", "gloss"),
        ("Équivalent", "index"),
        ("DomaineSémantique", "sem"),
        ("NoteDUsage", "usg"),
        ("Référence", "bibl"),
        ("NomScientifique", "def[@type='binom']"),
        ("Ton", "field[@name='Ton']"),
    ],
)
def test_an_element_has_its_place_and_keeps_its_language(name, path):
    entry = entry_with(f'<{name} langue="fr">valeur</{name}>')
    assert entry.xpath(f"{path}[@xml:lang='fr']/text()") == ["valeur"]


def test_a_form_takes_its_type_from_what_is_around_it():
    entry = entry_with(
        f"<Variante>{form('két')}</Variante>"
        f"<Paradigme>{form('ketam')}</Paradigme>"
        f"<Paradigme><CatégorieParadigmatique>pl</CatégorieParadigmatique>{form('ket')}</Paradigme>"
    )
    types = {form.text: form.get("type") for form in entry.iter("form")}
    assert types == {"keta": "headword", "két": "variant", "ketam": "paradigm", "ket": "pl"}
    assert entry.find("field") is None


def test_a_text_is_a_definition_a_note_an_example_or_its_translation():
    entry = entry_with(
        f"<Définition>{text('nager')}</Définition>"
        f"<Note><Type>usage</Type>{text('rare')}</Note>"
        f"<Exemple>{text('Ketalo.', 'qaa')}{text('Elle a nagé.')}</Exemple>"
    )
    assert entry.findtext("def") == "nager"
    assert entry.findtext("note[@type='usage']") == "rare"
    assert entry.findtext("cit/quote") == "Ketalo."
    assert entry.findtext("cit/trans") == "Elle a nagé."


def test_groups_senses_and_subentries_nest_with_their_numbers():
    subentry = lexical_entry("keta mi", tag="Sous-entréeLexicale")
    entry = entry_with(
        "<NuméroDHomonyme>2</NuméroDHomonyme><Groupe><NomDeGroupe>A</NomDeGroupe>"
        f"<Sens><NuméroDeSens>1</NuméroDeSens>{subentry}</Sens></Groupe>"
    )
    assert entry.get("n") == "2"
    assert entry.findtext("sense[@n='A']/sense[@n='1']/entry/form") == "keta mi"


def test_a_relation_leads_to_its_entry():
    entry = entry_with(
        '<RelationSémantique><Type>synonyme</Type><Cible cible="id-sila">sila</Cible>'
        "</RelationSémantique>"
    )
    assert entry.findtext("xr[@type='synonyme'][@target='id-sila']") == "sila"


def test_a_link_and_a_style_stay_inside_their_value():
    value = 'comme <lien cible="id-sila">sila</lien> ou |fv{mi ao}, mais <i>vite</i>'
    definition = entry_with(f"<Définition>{text(value)}</Définition>").find("def")
    assert value_of(definition) == "comme sila ou mi ao, mais vite"
    assert definition.findtext("ref[@target='id-sila']") == "sila"
    assert definition.findtext("foreign") == "mi ao"
