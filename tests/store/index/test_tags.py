"""The tags of a gloss: each of the Leipzig Glossing Rules, and what real corpora write."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from glossbase.store.index.tags import tags_of
from glossbase.store.model.unicode import bare
from support import ROOT


def between_dots(gloss):
    return {bare(part.strip()) for part in re.split("[.:;]", gloss)} - {""}


RULES = {
    "1 a word's gloss": ("they", "they"),
    "2 hyphens": ("stay-FUT-NEG", "stay FUT NEG"),
    "2 clitics": ("priest=and", "priest and"),
    "2A a space": ("3SG-laugh -FUT", "3SG 3 SG laugh FUT"),
    "3 labels": ("be.PRS", "be PRS"),
    "4 dots": ("come.out-INF", "come out INF"),
    "4A underscore": ("come_out-INF", "come_out come out INF"),
    "4B semicolon": ("island-GEN;PL", "island GEN PL"),
    "4C colon": ("that:him:EMPH", "that him EMPH"),
    "4D backslash": ("father\\PL-DAT.PL", "father PL DAT"),
    "4E acts on": ("2DU>3SG-FUT-poke", "2DU>3SG 2DU 2 DU 3SG 3 SG FUT poke"),
    "5 person and number": ("go-PRS.1PL", "go PRS 1PL 1 PL"),
    "5A one letter": ("3s-go-1d", "3s 3 s go 1d 1 d"),
    "6 square brackets": ("boy[NOM.SG]", "boy NOM SG"),
    "6 a null": ("boy-∅", "boy ∅"),
    "7 parentheses": ("tree(G4)", "tree G4"),
    "8 two parts": ("PTCP-see-CIRC", "PTCP see CIRC"),
    "9 an infix first": ("<ACTFOC>buy", "ACTFOC buy"),
    "9 an infix last": ("leave‹PRS›-INF", "leave PRS INF"),
    "9 with 4E": ("see<1>3>", "see 1>3 1 3"),
    "10 reduplication": ("IPFV~buy", "IPFV buy"),
}
HABITS = {
    "1PL.INCL": "1PL 1 PL INCL",
    "1PL(EXCL)": "1PL 1 PL EXCL",
    "1PLEXCL": "1PL 1 PL EXCL",
    "3sgPOSS": "3sg 3 sg POSS",
    "SBJ3SG.F": "SBJ 3SG 3 SG F",
    "3FSG": "3 F SG",
    "3NSG": "3 NSG",
    "3POSS": "3 POSS",
    "3DUR": "3 DUR",
    "12PL": "12 PL",
    "Sg3": "Sg 3",
    "N1": "N1",
    "N3PL": "N3 PL",
    "NSG": "NSG",
    "say.S2": "say S2",
    "PST2.[3SG]": "PST2 3SG 3 SG",
    "2nd": "2nd",
    "10kg": "10kg",
    "1SG→3": "1SG 1 SG 3",
    "DAT/LOC-ABL": "DAT/LOC DAT LOC ABL",
    "1+3": "1 3",
    "_3sg._pst": "3sg 3 sg pst",
    "°dem_prox": "dem prox",
    "and4===TAM3": "and4 TAM3",
    "go out PST": "PST",
    "3мн": "3 мн",
}


@pytest.mark.parametrize(
    ("gloss", "tags"), [*RULES.values(), *HABITS.items()], ids=[*RULES, *HABITS]
)
def test_a_gloss_has_these_tags_and_what_stands_between_its_dots(gloss, tags):
    assert set(tags_of(gloss)) == set(tags.split()) | between_dots(gloss)


@given(st.text("aS13.:;-=<>[]( _\\", max_size=9))
def test_what_stands_between_dots_is_always_a_tag(gloss):
    tags = tags_of(gloss)
    assert between_dots(gloss) <= set(tags)
    assert len(tags) == len(set(tags))


def test_the_docs_list_the_tags_that_there_are():
    page = (ROOT / "docs/glosses.md").read_text("utf-8").partition("## Infixes")[0]
    rows = [re.findall(r"\| `(\S+)` \| ((?:`\S+` )+)\|", line) for line in page.splitlines()]
    listed = dict(row[0] for row in rows if row)
    assert listed
    for gloss, tags in listed.items():
        assert set(tags_of(gloss)) == set(tags.replace("`", "").split()) | between_dots(gloss)
