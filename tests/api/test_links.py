"""Loans, stems, infixes and punctuation: each way of asking gives a morpheme the same entries."""

import random
from collections import Counter
from xml.sax.saxutils import escape

import pytest
from fastapi.testclient import TestClient

from glossbase.app.web import create_app
from glossbase.queries.link_index import LinkIndexes
from glossbase.store.model.loans import loan_language
from glossbase.store.model.text import form_of, parse_stored
from support import pangloss, write


def entry(id, headword, pos, meaning, **forms):
    prons = "".join(
        f'<pron type="{kind}">{escape(form)}</pron>'
        for kind, form in {"headword": headword, **forms}.items()
    )
    return (
        f'<entry id="{id}"><form>{prons}</form><gramGrp>{pos}</gramGrp>'
        f"<sense><def>{meaning}</def></sense></entry>"
    )


def dictionary(*entries):
    return f"<dictionary>{''.join(entries)}</dictionary>"


NOUN = "<pos>n</pos>"
AFFIX = "<pos>afx</pos>"
NATIVE = dictionary(
    entry("rest", "lomma", '<pos class="v">vi</pos>', "rest", prstem="lom", pastem="lops"),
    entry("dig", "nama", "<pos>v</pos>", "dig", pastem="nas"),
    entry("mat", "lops", NOUN, "mat"),
    entry("gourd", "iskul", NOUN, "gourd"),
    entry("bas", "bas", NOUN, "reed"),
    entry("plural", "-ha", AFFIX, "plural"),
    entry("cause", "um-", AFFIX, "cause"),
    entry("actor", "-um-", AFFIX, "actor"),
    entry("done", "<in>", AFFIX, "done"),
    entry("inside", "-in", AFFIX, "inside"),
    entry("stone", "tu?", NOUN, "stone"),
)
NEPALI = dictionary(entry("school", "iskul", NOUN, "school"), entry("bas", "bas", NOUN, "bus"))


def m(form, attributes="", gloss=""):
    glosses = "".join(f"<TRANSL>{item}</TRANSL>" for item in gloss.split())
    return f"<M {attributes}><FORM>{form}</FORM>{glosses}</M>"


def w(*morphemes, form="x", attributes=""):
    return f"<W {attributes}><FORM>{form}</FORM>{''.join(morphemes)}</W>"


def foreign(form, language=""):
    attribute = f' lang="{language}"' if language else ""
    return f"<FOREIGN{attribute}>{form}</FOREIGN>"


# Each word is a sentence. It comes with the entries of each of its morphemes, or with its own.
MARKING = {
    "marked": (w(m("lops", 'class="v" sclass="PaStem"')), ["rest"]),
    "homonym": (w(m("lops")), ["mat"]),
    "stem": (w(m("lom"), m("nas")), ["", ""]),
    "stem-word": (w(form="lom"), [""]),
    "headword": (w(m("lomma")), ["rest"]),
    "verb": (w(m("lom", 'class="v"')), ["rest"]),
}
PLAIN = {
    "free-homonym": (w(m("lops")), ["mat rest"]),
    "free-stem": (w(m("lom"), m("nas")), ["rest", "dig"]),
    "free-word": (w(form="lom"), ["rest"]),
    "native": (w(m("iskul"), m("bas")), ["gourd", "bas"]),
    "own-language": (w(m("iskul", 'xml:lang="qaa"')), ["gourd"]),
    "named": (w(m(foreign("iskul", "Nepali"))), ["school"]),
    "coded": (w(m(foreign("bas", "ne"))), ["bas"]),
    "unnamed": (w(m(foreign("iskul"))), [""]),
    "part": (w(m(foreign("is", "en") + "kul")), [""]),
    "word": (w(form=foreign("iskul", "en")), [""]),
    "whole": (w(m("iskul"), m("bas"), form=foreign("iskulbas", "en")), ["", ""]),
    "suffixed": (w(m("iskul"), m("-ha"), form=foreign("iskul", "ne") + "a"), ["school", "plural"]),
    "respelt": (w(m("bas"), m("iskul"), form="baz" + foreign("eskol")), ["bas", ""]),
    "infixes": (w(m("-um-"), m("&lt;um&gt;"), m("um-")), ["actor", "actor", "cause"]),
    "brackets": (w(m("-in-"), m("‹in›"), m("-in")), ["done", "done", "inside"]),
    "by-class": (w(m("in", 'type="infix"')), ["done"]),
    "punctuated": (w(m("“Bas"), m("-ha,”"), m("bas!"), m("-(ha)")), ["bas", "plural"] * 2),
    "letters": (w(m("bas:"), m("bas?"), m("!bas"), m("tu?")), ["", "", "", "stone"]),
}
CASES = MARKING | PLAIN


def text(id, words):
    return pangloss(*[f'<S id="{name}">{word}</S>' for name, word in words.items()], id=id)


def loaded(archive, folder, texts):
    paths = [write(folder, f"{id}.xml", text(id, words)) for id, words in texts.items()]
    assert archive.load([*paths, write(folder, "native.xml", NATIVE)], "c").ok
    assert archive.load(write(folder, "nepali.xml", NEPALI), "ne", language="nep").ok
    return archive


def only_words(cases):
    return {name: word for name, (word, _) in cases.items()}


@pytest.fixture(scope="module")
def corpus(make_archive, tmp_path_factory):
    texts = {"plain": only_words(PLAIN), "marking": only_words(MARKING)}
    return loaded(make_archive(), tmp_path_factory.mktemp("links"), texts)


def by_function(archive):
    """For each sentence, what `gb:entries` gives each unit: its `dictionary/id`s, best first."""
    query = """
        for $unit in //W/(if (M) then M else .)
        let $names := gb:entries($unit) ! (../@id || '/' || @id)
        return string-join(($unit/ancestor::S/@id, $names), ' ')"""
    found = {}
    for item in archive.query(query, corpus="c", limit=None).items:
        sentence, *names = item.value.split()
        found.setdefault(sentence, []).append(names)
    return found


@pytest.fixture(scope="module")
def linked(corpus):
    return by_function(corpus)


@pytest.mark.parametrize("name", CASES)
def test_the_entries_of_each_morpheme(linked, name):
    ids = [sorted(item.partition("/")[2] for item in names) for names in linked[name]]
    assert ids == [expected.split() for expected in CASES[name][1]]


def sentences(archive, pattern):
    return {hit.sentence for hit in archive.hits(pattern, corpus="c")}


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ('[lang="nep"]', "named coded suffixed"),
        ('[lang="eng"]', "part word whole"),
        ('[lang="x-foreign"]', "unnamed respelt"),
        ('[{lang=".+" & morph="ha"}]', ""),
        ('[anyentry.def="gourd"]', "native own-language"),
        ('[entry.id="rest"]', "marked headword verb free-homonym free-stem free-word"),
    ],
)
def test_patterns(corpus, pattern, expected):
    assert sentences(corpus, pattern) == set(expected.split())


@pytest.mark.parametrize(
    "test", ['id="rest"', 'id="mat"', 'def="school|bus"', 'pos="afx"', 'pos="n"', 'form="nas"']
)
def test_the_index_of_links_agrees_with_the_rules(corpus, monkeypatch, test):
    indexed = sentences(corpus, f"[entry.{test}]")
    assert indexed
    assert list(corpus.path.glob("derived/*.links"))
    monkeypatch.setattr(LinkIndexes, "opening", lambda *_: None)
    assert sentences(corpus, f"[entry.{test}]") == indexed


def test_an_entrys_occurrences_leave_out_a_loan_whose_entry_has_the_same_id(corpus):
    reed = corpus.entry("c", "bas")
    (bus,) = corpus.lookup("bas", "c", language="nep")
    assert sentences(corpus, reed.pattern) == {"native", "respelt", "punctuated"}
    assert sentences(corpus, bus.pattern) == {"coded"}
    assert corpus.entry("c", "mat").pattern == '[entry.id="mat"]'


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, ["rest"]),
        ({"class_": "misc"}, []),
        ({"class_": "misc", "text": "marking"}, []),
        ({"class_": "misc", "text": "plain"}, ["rest"]),
    ],
)
def test_looking_a_stem_up(corpus, options, expected):
    assert [entry.id for entry in corpus.lookup("lom", "c", **options)] == expected


def test_a_class_of_the_users_own_keeps_stems_too(archive, tmp_path):
    texts = {
        "marking": {"past": w(m("lops", 'class="past"')), "kept": w(m("lom"), m("lops"))},
        "plain": {"free": w(m("lom"), m("lops"))},
    }
    loaded(archive, tmp_path, texts)
    assert sentences(archive, '[entry.id="rest"]') == {"past", "kept", "free"}
    assert len(archive.lookup("lom", "c", class_="misc")) == 1
    rule = '[dictionary.classes]\npast = { pos = ["v"], form = ["pastem"] }'
    write(archive.path, "settings/c.toml", rule)
    assert sentences(archive, '[entry.id="rest"]') == {"past", "free"}


def test_a_loan_from_another_language_of_the_corpus_is_still_a_loan(archive, tmp_path):
    paths = [
        write(tmp_path, "a.xml", text("a", {"loan": w(m(foreign("bas", "en")))})),
        write(tmp_path, "b.xml", pangloss("hello", id="b", language="eng")),
        write(tmp_path, "native.xml", NATIVE),
    ]
    assert archive.load(paths, "c").ok
    assert sentences(archive, '[entry.id="bas"]') == set()


def test_a_sign_that_the_settings_make_a_letter_stays_on_a_morpheme(archive, tmp_path):
    loaded(archive, tmp_path, {"t": {"stop": w(m("bas.")), "bracket": w(m("bas]"))}})
    write(archive.path, "settings/c.toml", 'leading_punctuation = ""\ntrailing_punctuation = "]^"')
    assert sentences(archive, '[entry.id="bas"]') == {"bracket"}


def test_an_id_names_its_own_text_before_one_in_another_case(archive, tmp_path):
    ids = ("dog", "Dog", "cat")
    paths = [write(tmp_path, f"{n}.xml", pangloss("a", id=id)) for n, id in enumerate(ids)]
    assert archive.load(paths, "c").ok
    found = archive.query("('Dog', 'dog', 'CAT') ! gb:texts('text', .) ! string(@id)")
    assert [item.value for item in found.items] == ["Dog", "dog", "cat"]


FORMS = "lom lops nas Lomma iskul bas -ha ha, um um- -um- &lt;um&gt; -in- in (in)- bas? tu? ∅"
GLOSSES = ["", "", "mat", "rest", "actor", "reed inside"]
OTHER_CLASSES = ["", "", "", 'class="n"', 'type="infix"', 'class="v"', 'xml:lang="ne"']
STEM_CLASSES = ['type="pastem"', 'class="v" sclass="prstem"']


def generated_word(chance, classes):
    def perhaps_foreign(form, share):
        if chance.random() < share:
            return foreign(form, chance.choice(["", "ne", "English"]))
        return form

    forms = chance.choices(FORMS.split(), k=chance.randint(1, 3))
    # A word is spelled like its morphemes, or nearly.
    pieces = [form.strip("-") + chance.choice(["", "", "e"]) for form in forms]
    spelling = "".join(perhaps_foreign(piece, share=0.15) for piece in pieces)
    if chance.random() < 0.2:
        return w(form=perhaps_foreign(forms[0], share=0.2), attributes=chance.choice(classes))
    morphemes = [
        m(perhaps_foreign(form, share=0.1), chance.choice(classes), chance.choice(GLOSSES))
        for form in forms
    ]
    return w(*morphemes, form=spelling)


@pytest.fixture(scope="module")
def generated(make_archive, tmp_path_factory):
    """Three texts in one segment. Each has the words that have no class."""
    chance = random.Random(1)
    shared = [generated_word(chance, [""]) for _ in range(5)] + [w(m("lom"), m("lops"))]
    texts = {}
    for id, classes in {"a": [""], "b": OTHER_CLASSES + STEM_CLASSES, "c": OTHER_CLASSES}.items():
        words = shared + [generated_word(chance, classes) for _ in range(8)]
        texts[id] = {f"{id}{number}": word for number, word in enumerate(words)}
    archive = loaded(make_archive(), tmp_path_factory.mktemp("generated"), texts)
    return archive, by_function(archive)


def test_the_site_and_lookup_agree_with_the_function(generated):
    archive, expected = generated
    site = TestClient(create_app(archive, "secret"))
    found = {}
    for id in "ab":
        for sentence in archive.text("c", id).iter("S"):
            units = {f"1.{number}": unit for number, unit in enumerate(sentence.iter("M"), 1)}
            for place, unit in (units or {"1": sentence.find("W")}).items():
                asked = {"text": id, "sentence": sentence.get("id"), "place": place}
                answer = site.get(
                    "/dictionary/c/lookup.json", params={"form": form_of(unit), **asked}
                )
                names = [f"{item['dictionary']}/{item['id']}" for item in answer.json()["entries"]]
                found.setdefault(sentence.get("id"), []).append(names)
    assert found == {id: names for id, names in expected.items() if not id.startswith("c")}


def test_patterns_and_coverage_agree_with_the_function(generated):
    archive, linked = generated
    expected = {}
    for sentence, units in linked.items():
        for name in sum(units, []):
            expected.setdefault(name, set()).add(sentence)
    assert len(expected) > 8
    for name, found in expected.items():
        book, id = name.split("/")
        owner = "c" if book == "native" else "ne"
        assert sentences(archive, f'[anyentry.id="{id}@{owner}/{book}"]') == found, name
    sizes = Counter(len(names) for units in linked.values() for names in units)
    report = archive.coverage(corpus="c")
    assert report.morphemes.linked + report.words.linked == sizes.total() - sizes[0]
    assert (
        report.morphemes.ambiguous + report.words.ambiguous == sizes.total() - sizes[0] - sizes[1]
    )
    unattested = {f"native/{entry.id}" for entry in report.unattested}
    every = {f"native/{item.get('id')}" for item in parse_stored(NATIVE)}
    assert unattested == every - set(expected)


def test_python_and_xquery_find_the_same_loans(archive, tmp_path):
    chance = random.Random(2)
    words = {f"s{number}": generated_word(chance, OTHER_CLASSES) for number in range(400)}
    loaded(archive, tmp_path, {"t": words})
    found = by_function(archive)
    for sentence in archive.text("c", "t").iter("S"):
        units = sentence.findall("W/M") or sentence.findall("W")
        for unit, names in zip(units, found[sentence.get("id")], strict=True):
            if form_of(unit) == "iskul":
                by_language = {None: ["native/gourd"], "nep": ["nepali/school"]}
                assert names == by_language.get(loan_language(unit), [])
