"""One small made-up text, written in every format, and one small dictionary.

`TEXTS` and `DICTIONARIES` have the samples by their readers' names in the registry.
"""

from glossbase.loader import registry
from glossbase.loader.input.source import Source

TEXT_READERS = {name for name, module in registry.READERS.items() if module.startswith("formats.")}

GLOSSED = ["nam̃u/child", "keta/swim+-lo/-PST"]
SAID = "Nam̃u ketalo."
MEANT = "The child swam."

PANGLOSS = """<?xml version="1.0" encoding="UTF-8"?>
<TEXT id="t" xml:lang="qaa"><HEADER><TITLE>River</TITLE></HEADER>
<S id="s1" who="A"><AUDIO start="1" end="2.5"/><FORM>Nam̃u ketalo.</FORM>\
<TRANSL xml:lang="en">The child swam.</TRANSL>
<W><M><FORM>nam̃u</FORM><TRANSL>child</TRANSL></M></W>
<W><M><FORM>keta</FORM><TRANSL>swim</TRANSL></M>\
<M><FORM>-lo</FORM><TRANSL>-PST</TRANSL></M></W></S></TEXT>
"""

TOOLBOX = """\\_sh v3.0  400  Text

\\id t
\\ref s1
\\ELANBegin 1.0
\\ELANEnd 2.5
\\tx Nam̃u ketalo.
\\mb nam̃u keta -lo
\\ge child swim -PST
\\ft The child
swam.
"""

TOOLBOX_XML = """<?xml version="1.0" encoding="UTF-8"?>
<database><itmGroup><itm>t</itm><idGroup><id>s1</id><aud>a.wav 1.0 2.5</aud>
<txGroup><tx>Nam̃u</tx><mr>nam̃u</mr><mg>child</mg></txGroup>
<txGroup><tx>ketalo.</tx><mr>keta</mr><mg>swim</mg><mr>-lo</mr><mg>-PST</mg></txGroup>
<fg>The child swam.</fg></idGroup></itmGroup></database>
"""


def _annotation(id, value, *, parent, after=""):
    previous = f' PREVIOUS_ANNOTATION="{after}"' if after else ""
    return (
        f'<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="{id}" ANNOTATION_REF="{parent}"{previous}>'
        f"<ANNOTATION_VALUE>{value}</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>\n"
    )


def _tier(name, *annotations, kind, parent):
    start_tag = f'<TIER TIER_ID="{name}" LINGUISTIC_TYPE_REF="{kind}" PARENT_REF="{parent}">'
    return start_tag + "".join(annotations) + "</TIER>\n"


_GLOSSES = _tier(
    "ge@A",
    _annotation("g1", "child", parent="m1"),
    _annotation("g2", "swim", parent="m2"),
    _annotation("g3", "-PST", parent="m3"),
    kind="one",
    parent="mb@A",
)
_MORPHEMES = _tier(
    "mb@A",
    _annotation("m1", "nam̃u", parent="w1"),
    _annotation("m3", "-lo", parent="w2", after="m2"),
    _annotation("m2", "keta", parent="w2"),
    kind="parts",
    parent="wd@A",
)
_WORDS = _tier(
    "wd@A",
    _annotation("w2", "ketalo", parent="a1", after="w1"),
    _annotation("w1", "Nam̃u", parent="a1"),
    kind="parts",
    parent="tx@A",
)
_TRANSLATION = _tier("ft@A", _annotation("f1", MEANT, parent="a1"), kind="one", parent="tx@A")
_MOOD = _tier("mood@A", _annotation("x1", "calm", parent="a1"), kind="one", parent="tx@A")

# Children come before their parents, and words out of order, as real files have them.
ELAN = f"""<?xml version="1.0" encoding="UTF-8"?>
<ANNOTATION_DOCUMENT><HEADER/><TIME_ORDER>
<TIME_SLOT TIME_SLOT_ID="t1" TIME_VALUE="1000"/>\
<TIME_SLOT TIME_SLOT_ID="t2" TIME_VALUE="2500"/></TIME_ORDER>
{_GLOSSES}
{_MORPHEMES}
{_WORDS}
{_TRANSLATION}
{_MOOD}
<TIER TIER_ID="tx@A" PARTICIPANT="A" LINGUISTIC_TYPE_REF="top"><ANNOTATION>
<ALIGNABLE_ANNOTATION ANNOTATION_ID="a1" TIME_SLOT_REF1="t1" TIME_SLOT_REF2="t2">
<ANNOTATION_VALUE>{SAID}</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION></TIER>
<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="top" TIME_ALIGNABLE="true"/>
<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="parts" CONSTRAINTS="Symbolic_Subdivision"/>
<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="one" CONSTRAINTS="Symbolic_Association"/></ANNOTATION_DOCUMENT>
"""

FLEX = """<?xml version="1.0" encoding="UTF-8"?>
<document version="2"><interlinear-text><item type="title" lang="en">River</item>\
<paragraphs><paragraph><phrases>
<phrase begin-time-offset="1000" end-time-offset="2500"><words>
<word><item type="txt" lang="qaa">Nam̃u</item><morphemes analysisStatus="guess">
<morph><item type="txt" lang="qaa">nam̃u</item><item type="gls" lang="en">child</item>
<item type="gls" lang="fr">enfant</item></morph></morphemes></word>
<word><item type="txt" lang="qaa">ketalo</item><morphemes>
<morph><item type="txt" lang="qaa">keta</item><item type="gls" lang="en">swim</item></morph>
<morph><item type="txt" lang="qaa">-lo</item>\
<item type="gls" lang="en">-PST</item></morph></morphemes></word>
<word><item type="punct" lang="qaa">.</item></word></words>\
<item type="gls" lang="en">The child swam.</item>
</phrase></phrases></paragraph></paragraphs></interlinear-text></document>
"""

EOPAS = """<?xml version="1.0" encoding="UTF-8"?>
<eopas><header><meta name="dc:language" value="qaa"/></header><interlinear>
<phrase id="s1" startTime="1" endTime="2.5"><transcription>Nam̃u ketalo.</transcription><wordlist>
<word><text>Nam̃u</text><morphemelist>
<morpheme><text kind="morpheme">nam̃u</text>\
<text kind="gloss">child</text></morpheme></morphemelist></word>
<word><text>ketalo</text><morphemelist>
<morpheme><text kind="morpheme">keta</text><text kind="gloss">swim</text></morpheme>
<morpheme><text kind="morpheme">-lo</text><text kind="gloss">-PST</text></morpheme></morphemelist>\
</word>
</wordlist><translation>The child swam.</translation></phrase></interlinear></eopas>
"""

TRANSCRIBER = """<?xml version="1.0" encoding="UTF-8"?>
<Trans><Topics><Topic id="to1" desc="swimming"/></Topics>
<Speakers><Speaker id="A" name="A"/><Speaker id="B" name="B"/></Speakers>
<Episode><Section type="report" topic="to1" startTime="1" endTime="4">
<Turn speaker="A" startTime="1" endTime="2.5">\
<Sync time="1"/>Nam̃u <Event desc="laughs" type="noise"/> ketalo.</Turn>
<Turn speaker="A B" startTime="2.5" endTime="4"><Sync time="2.5"/>\
<Who nb="1"/>ao<Who nb="2"/>nge</Turn>
</Section></Episode></Trans>
"""

TEI = """<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><profileDesc><particDesc>\
<person xml:id="A" n="A"/></particDesc>
</profileDesc></teiHeader><text><timeline unit="ms"><when xml:id="T0"/>\
<when xml:id="T1" interval="1000" since="#T0"/>
<when xml:id="T2"/><when xml:id="T3" interval="2500" since="T0"/></timeline><body>
<annotationBlock who="#A" start="#T1" end="T3"><u><w xml:id="w1">Nam̃u</w> <pause type="short"/>
<unclear><w xml:id="w2">ke<anchor synch="#T2"/>talo</w></unclear><pc>.</pc></u>
<spanGrp type="translation">\
<span from="#T1" to="#T3">The child swam.</span></spanGrp></annotationBlock>
<incident start="#T1" end="#T3"><desc>rain</desc></incident></body></text></TEI>
"""

EXMARALDA = """<?xml version="1.0" encoding="UTF-8"?>
<basic-transcription><head><speakertable><speaker id="SPK0">\
<abbreviation>A</abbreviation></speaker></speakertable>
</head><basic-body><common-timeline><tli id="T0" time="1"/>\
<tli id="T1" time="2.5"/></common-timeline>
<tier id="TIE0" speaker="SPK0" category="v" type="t">\
<event start="T0" end="T1">Nam̃u ketalo.</event></tier>
<tier id="TIE1" speaker="SPK0" category="en" type="a">\
<event start="T0" end="T1">The child swam.</event></tier>
</basic-body></basic-transcription>
"""

TEXTGRID = """File type = "ooTextFile"
Object class = "TextGrid"

0 2.5 <exists> 2
"IntervalTier" "transcription" 0 2.5 2
0 1 ""
1 2.5 "Nam̃u ketalo."
"IntervalTier" "translation" 0 2.5 1
1 2.5 "The child swam."
"""

WITH_GLOSSES = {
    "pangloss": PANGLOSS,
    "elan": ELAN,
    "toolbox": TOOLBOX,
    "toolbox-xml": TOOLBOX_XML,
    "flextext": FLEX,
    "eopas": EOPAS,
}
TEXTS = WITH_GLOSSES | {
    "transcriber": TRANSCRIBER,
    "tei": TEI,
    "exmaralda": EXMARALDA,
    "textgrid": TEXTGRID,
}

MDF = """\\lx keta
\\hm 1
\\va két
\\ps vi
\\ge swim
\\xv Ketalo.
\\xe She swam.
\\zz odd

\\lx mi
"""

LEXWARE = """.hw keta
var két
ps vi
dfe swim
zz odd

.hw mi
ps pro
dfe I
"""

LIFT = """<lift version="0.13"><entry id="a"><lexical-unit><form lang="qaa">\
<text>ke<span>ta</span></text></form>
</lexical-unit><variant><form lang="qaa"><text>két</text></form></variant>\
<sense><grammatical-info value="vi"/>
<gloss lang="en"><text>swim</text></gloss><field type="zz"><form lang="en"><text>odd</text></form>\
</field>
</sense></entry><entry id="a"><lexical-unit><form lang="qaa"><text>mi</text></form></lexical-unit>\
</entry></lift>"""

TEI_DICTIONARY = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body><entry><form>\
<orth>keta</orth>
<form type="variant"><orth>két</orth></form></form><gramGrp><pos>vi</pos></gramGrp>
<sense><def>swim</def><note type="zz">odd</note></sense></entry>
<entry><form><orth>mi</orth></form></entry></body></text></TEI>"""

DICTIONARIES = {
    "mdf": MDF,
    "lexware": LEXWARE,
    "lift": LIFT,
    "tei-dictionary": TEI_DICTIONARY,
}


def text_files(top):
    """The files in a folder and all below it that a text reader recognises, smallest first."""
    paths = [path for path in top.rglob("*") if path.is_file()]
    for path in sorted(paths, key=lambda path: (path.stat().st_size, path)):
        if registry.format_of(Source.from_path(path)) in TEXT_READERS:
            yield path
