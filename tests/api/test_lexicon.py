"""Linking morphemes to entries."""

import pytest

from support import load, write


def headwords(entries):
    return [entry.headword for entry in entries]


@pytest.mark.parametrize(
    ("form", "options", "found"),
    [
        ("wen", {"class_": "pastem"}, ["ena"]),
        ("ena", {"class_": "pastem"}, []),
        ("-lo", {"class_": "vsuffix"}, ["lo"]),
        ("lo", {"as_morpheme": True}, []),
        ("kuro", {"class_": "vprefix"}, []),
        ("kuro", {"language": "qab"}, []),
    ],
)
def test_matching_by_form_and_class(demo, form, options, found):
    assert [
        headword.strip("-") for headword in headwords(demo.lookup(form, "namu", **options))
    ] == found


def test_an_entry_with_a_past_stem_and_no_class_counts_as_a_verb(archive, tmp_path):
    entries = "".join(
        f'<entry id="{id}"><form><pron type="headword">{id}</pron>'
        f'<pron type="pastem">wen</pron></form>{pos}</entry>'
        for id, pos in (
            ("a", '<gramGrp><pos class="v">vi</pos></gramGrp>'),
            ("b", ""),
            ("c", "<gramGrp><pos>n</pos></gramGrp>"),
        )
    )
    assert archive.load(write(tmp_path, "d.xml", f"<dictionary>{entries}</dictionary>"), "c").ok
    assert headwords(archive.lookup("wen", "c", class_="pastem")) == ["a", "b"]


def test_the_gloss_ranks_homonyms(demo):
    other, water = demo.lookup("sila", "namu", gloss="water")[::-1]
    assert (
        "water" in water.meaning
        and demo.lookup("sila", "namu", gloss=other.meaning)[0].id == other.id
    )


def test_by_prefix_and_in_reverse(demo):
    assert headwords(demo.lookup_prefix("NAM", "namu")) == ["namu", "nam̃u"]
    assert headwords(demo.lookup_meaning("dog", "namu")) == ["kuro"]


def test_an_entry_finds_all_its_stems_and_its_examples_their_sound(demo):
    (entry,) = demo.lookup("ena", "namu")
    assert {hit.match for hit in demo.hits(entry.pattern, corpus="namu")} == {
        "wen",
        "wenpa",
        "enasi",
    }
    examples = [
        example
        for item in demo.lookup_prefix("k", "namu")
        for example in item.examples
        if example.text
    ]
    assert examples and all(
        demo.sentence("namu", item.text, item.sentence).findtext("FORM") == item.quote
        for item in examples
    )


def test_a_new_dictionary_relinks_and_the_rules_are_settings(archive, tmp_path):
    load(archive, tmp_path, t=["cha-lo/eat-PST cha-lo/eat-PST mi/I"])
    archive.load(
        path := write(
            tmp_path, "d.txt", "\\lx mi\n\\ps pro\n\\ge I\n\n\\lx su\n\\ps pro\n\\ge you\n"
        ),
        "c",
    )
    report = archive.coverage()
    assert (report.morphemes.linked, report.morphemes.missing, headwords(report.unattested)) == (
        1,
        4,
        ["su"],
    )
    assert [(row.form, row.count) for row in report.missing] == [("cha", 2), ("lo", 2)]
    archive.load(write(tmp_path, path.name, "\\lx ca\n\\ps vt\n\\ge eat\n"), "c")
    assert archive.count('[{entry.pos="vt"}]') == 0
    write(archive.path, "settings/c.toml", '[dictionary]\nspelling = [["ch", "c"]]')
    assert (archive.count('[{entry.pos="vt"}]'), archive.count('[{entry.pos="pro"}]')) == (2, 0)


def test_texts_without_morphemes_link_by_word(archive, tmp_path):
    load(archive, tmp_path, t=["Mi su"])
    archive.load(write(tmp_path, "d.txt", "\\lx mi\n\\ps pro\n\\ge I\n"), "c")
    assert (archive.coverage().words.linked, archive.count('[entry.pos="pro"]')) == (1, 1)


def test_suggestions_come_from_the_corpus_or_are_parsed(demo):
    seen, parsed = (demo.suggest(word, "namu")[0] for word in ("ketalo", "ketasi"))
    assert (seen.source, seen.count, parsed.source, parsed.glosses) == (
        "corpus",
        4,
        "parsed",
        ("swim", "FUT"),
    )
