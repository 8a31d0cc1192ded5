"""The index of links gives the answers that the rules give without it, and is never out of date."""

import json
import threading
import zlib

import pytest

from glossbase import Archive
from glossbase.queries.library import Library
from glossbase.queries.link_index import LinkIndexes
from glossbase.store.errors import LimitError
from support import pangloss, write

NOUNS = '[entry.pos="n"]'


def dictionary(**classes):
    entries = "".join(
        f'<entry id="{word}"><form><pron type="headword">{word}</pron></form>'
        f"<gramGrp><pos>{pos}</pos></gramGrp><sense><def>secret</def></sense></entry>"
        for word, pos in classes.items()
    )
    return f"<dictionary>{entries}</dictionary>"


def load_file(archive, folder, name, content, corpus="c", **options):
    assert archive.load(write(folder, name, content), corpus, **options).ok


def matches(archive, pattern=NOUNS, **choice):
    return [hit.match for hit in archive.hits(pattern, **choice)]


def index_files(archive):
    return set(archive.path.glob("derived/*.links"))


@pytest.fixture
def small(archive, tmp_path):
    write(tmp_path, "t.xml", pangloss("kuro chila tane", id="t"))
    write(tmp_path, "words.xml", dictionary(kuro="n", cila="n", tane="v"))
    assert archive.load([tmp_path / "t.xml", tmp_path / "words.xml"], "c").ok
    return archive


@pytest.fixture
def bodies(monkeypatch):
    """Those of the calls into the library, by archives that are opened later."""
    asked = []
    call = Library.call

    def recorded(self, scope, body, request, terms):
        asked.append(body)
        return call(self, scope, body, request, terms)

    monkeypatch.setattr(Library, "call", recorded)
    return asked


def times_indexed(bodies):
    return sum("fields:index" in body for body in bodies)


BANDS = """\
.hw sila
ps n
df fresh water
gl water
sem nature
dial hill
fam wet
..sub silakuro
ps n
df a water dog

.hw sila
ps vi, vt
df to sing a song
gl sing
sem art
dial coast

.hw kúro
var kuro
ps n
df dog
sem animal
fam wild

.hw -lo
ps sfx
df past
"""
GLOSSED = ["sila/water", "sila/sing -lo/PST", "sila/", "kuro/dog -lo/PST", "silakuro/otter", "na/I"]


def sentence(word):
    morphemes = [item.split("/") for item in word.split()]
    form = "".join(form.strip("-") for form, _ in morphemes)
    inner = "".join(f"<M><FORM>{m}</FORM><TRANSL>{gloss}</TRANSL></M>" for m, gloss in morphemes)
    return f"<S><W><FORM>{form}</FORM>{inner}</W></S>"


@pytest.fixture(scope="module")
def glossed(make_archive, tmp_path_factory):
    """A word in each sentence. The last has no morphemes."""
    folder = tmp_path_factory.mktemp("glossed")
    write(folder, "t.xml", pangloss(*map(sentence, GLOSSED), "Kuro", id="t"))
    write(folder, "words.lex", BANDS)
    archive = make_archive()
    assert archive.load(folder, "c").ok
    return archive


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ('[entry.headword="kuro"%d]', "kurolo Kuro"),
        ('[entry.headword="kuro"]', ""),
        ('[entry.form="kuro"]', "kurolo Kuro"),
        ('[{entry.form="-lo"%l}]', "silalo kurolo"),
        ('[entry.pos="vt"]', "silalo sila"),
        ('[{anyentry.pos="VT"%c}]', "sila silalo sila"),
        ('[{entry.sem="a.*"}]', "silalo sila kurolo Kuro"),
        ('[entry.def="Water"]', "sila sila silakuro"),
        ('[entry.def="wate"]', ""),
        ('[entry.def="water d.g"]', "silakuro"),
        ('[entry.def="Dog" & entry.sem="animal"]', "kurolo Kuro"),
        ('[entry.gloss="wa\u00adter"]', "sila sila"),
        ('[entry.gloss="water"]', "sila sila"),
        ('[entry.dialect="coast"]', "silalo sila"),
        ('[anyentry.dialect="coast"]', "sila silalo sila"),
        ('[entry.family="wet"]', "sila sila"),
        ('[entry.id="silakuro@c/words"]', "silakuro"),
        ('[{entry.pos="n"} {entry.def="past"}]', "kurolo"),
        ('[entry.pos!=".*"]', "na"),
    ],
)
def test_the_answers_are_the_same_with_and_without_it(glossed, monkeypatch, pattern, expected):
    assert matches(glossed, pattern) == expected.split()
    assert index_files(glossed)
    monkeypatch.setattr(LinkIndexes, "opening", lambda *_: None)
    assert matches(glossed, pattern) == expected.split()


def test_it_is_made_once_when_it_is_first_needed_and_again_if_it_is_damaged(small, bodies):
    assert small.count("kuro") == 1
    assert not index_files(small)
    for _ in range(2):
        with Archive(small.path) as archive:
            assert matches(archive) == ["kuro"]
            assert matches(archive, '[anyentry.id="tane"]') == ["tane"]
    assert times_indexed(bodies) == 1
    (path,) = index_files(small)
    path.write_bytes(path.read_bytes()[:-1])
    with Archive(small.path) as archive:
        assert matches(archive) == ["kuro"]
    assert times_indexed(bodies) == 2


def test_it_follows_the_settings_the_dictionary_and_the_texts(small, tmp_path):
    assert matches(small) == ["kuro"]
    write(small.path, "settings/c.toml", '[dictionary]\nspelling = [["ch", "c"]]')
    assert matches(small) == ["kuro", "chila"]
    load_file(small, tmp_path, "words.xml", dictionary(kuro="v", cila="n", tane="n"))
    assert matches(small) == ["chila", "tane"]
    load_file(small, tmp_path, "t.xml", pangloss("tane kuro tane", id="t"))
    assert not index_files(small)
    assert matches(small) == ["tane", "tane"]


def test_a_visitor_gets_no_links_to_a_restricted_dictionary(small, tmp_path):
    load_file(small, tmp_path, "closed.xml", dictionary(tane="n"), access="restricted")
    assert matches(small) == ["kuro", "tane"]
    assert matches(small.public()) == ["kuro"]
    assert matches(small.public(also="c")) == ["kuro", "tane"]
    assert len(index_files(small)) == 2
    for path in index_files(small):
        index = json.loads(zlib.decompress(path.read_bytes()))
        lists = [item for levels in index.values() for item in levels["W"]]
        assert set("".join(item["nodes"] + item["types"] for item in lists)) <= set("0123456789 \n")
        assert {key for item in lists for key in item} == {"dictionary", "nodes", "types"}
    small.remove("c", "closed", purge=True)
    assert not index_files(small)


def test_the_chosen_texts_decide_what_is_a_loan(archive, tmp_path):
    word = '<S><W><FORM>kuro</FORM><M xml:lang="eng"><FORM>kuro</FORM></M></W></S>'
    write(tmp_path, "in/a.xml", pangloss(word, id="a", language="eng"))
    write(tmp_path, "in/b.xml", pangloss("tane", id="b"))
    write(tmp_path, "in/words.xml", dictionary(kuro="n").replace(">", ' xml:lang="qaa">', 1))
    assert archive.load(tmp_path / "in", "c").ok
    assert matches(archive) == []
    assert matches(archive, where="language=eng") == ["kuro"]


def test_no_question_waits_for_an_index_or_fails_with_it(small, bodies, monkeypatch):
    begun = threading.Event()
    may_end = threading.Event()
    call = Library.call

    def slow(self, scope, body, request, terms):
        items = call(self, scope, body, request, terms)
        if "fields:index" in body:
            begun.set()
            may_end.wait(60)
            raise LimitError("the query was stopped at its limit")
        return items

    monkeypatch.setattr(Library, "call", slow)
    found = []
    with Archive(small.path) as archive:
        first = threading.Thread(target=lambda: found.extend(matches(archive)))
        first.start()
        assert begun.wait(60)
        assert matches(archive) == ["kuro"]
        assert first.is_alive()
        may_end.set()
        first.join()
        assert found == matches(archive) == ["kuro"]
    assert times_indexed(bodies) == 1
