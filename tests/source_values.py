"""The values of a source file, read without Glossbase, and those that a reading of it lacks.

A value is the content of any element, interval or field, or one of the attributes listed here.
Pointers, times and language codes only say where a value belongs, and other tests follow them.

Each stored value accounts for one source value and no more. What is left on both sides is cut into
runs of letters and single signs, and compared in the same way, since a reader may split a line
into words and a word into morphemes. All other changes that are allowed are listed with a reason.
"""

import re
import unicodedata
from collections import Counter

import regex
from lxml import etree
from praatio.utilities import textgrid_io

VALUE_ATTRIBUTES = {
    "pangloss": (
        "NOTE/@message SOUNDFILE/@href AREA/@image FORM/@kindOf TRANSL/@kindOf "
        "S/@id S/@who W/@id W/@class M/@class M/@sclass M/@type"
    ),
    "exmaralda": "referenced-file/@url sex/@value",
    "transcriber": (
        "Trans/@audio_filename Trans/@scribe Episode/@program Episode/@air_date Topic/@desc "
        "Speaker/@name Speaker/@type Speaker/@dialect Speaker/@accent "
        "Event/@desc Vocal/@desc Comment/@desc Background/@type Background/@level"
    ),
    "eopas": "meta/@value phrase/@id phrase/@participant",
    "flextext": "morph/@type phrase/@speaker media/@location",
    "tei": (
        "media/@url person/@age person/@sex person/@role w/@pos w/@lemma "
        "incident/@type incident/@subtype unclear/@reason gap/@reason"
    ),
}

# These parts of an XML file are left to the original, which the archive keeps.
LEFT_OUT = {
    "elan": {
        "CONTROLLED_VOCABULARY": "the values that an annotator may choose from",
        "HEADER/PROPERTY[@NAME = 'URN' or starts-with(@NAME, 'lastUsedAnnotation')]": (
            "ELAN's own bookkeeping"
        ),
        "HEADER/PROPERTY[contains(../PROPERTY[@NAME = 'languages'], @NAME)]": "fonts, from FLEx",
        "HEADER/PROPERTY[@NAME = 'languages']": "the writing systems that have those fonts",
    },
    "eopas": {"header/meta[@name = 'dc:language']": "stored as a language code"},
    "tei": {
        "*/tei:encodingDesc | */tei:revisionDesc": "about the file, and not the text",
        "*//tei:note[@type = 'TEMPLATE_DESC']": "a converter's list of tiers",
        "*//tei:note[@type = 'URN' or @type = 'lastUsedAnnotationId']": "ELAN's own bookkeeping",
        "*//tei:head/tei:note[@type = 'start' or @type = 'end']": "pointers into the timeline",
        "*//tei:persName[not(../@n)]": "a speaker's code, which is stored where they speak",
    },
}
NAMESPACES = {"tei": "http://www.tei-c.org/ns/1.0"}

LEFT_OUT_MARKERS = {
    "_sh": "Toolbox's own first line",
    **dict.fromkeys(("sync_d", "sync_f", "ELANBegin", "ELANEnd"), "a time"),
}
ANALYSIS_MARKERS = ("mb", "ge", "ps")

PLACEHOLDERS = {
    "****": "DoReCo's “no value”",
    "***": "Toolbox's look-up failed",
    "<p:>": "a pause, which DoReCo repeats on every tier; it is stored as PAUSE",
    "_": "a pause, as Praat's aligners write it; it is stored as PAUSE",
}
LABELLED = re.compile(r"<<(\w+)>(.*)>")
"""DoReCo's `<<fm>problem>` is stored as its label and its word."""
HYPHEN_IN_A_WORD = re.compile(r"(?<=\S)-(?=\S)")
"""It goes when `keta-lo` is split into morphemes."""
TIMES_AFTER_A_RECORDING = re.compile(r"([\s,]+[\d.]+)+\s*$")

PIECE = regex.compile(r"[\p{L}\p{M}\p{N}]+|\S")
LETTER_OR_DIGIT = regex.compile(r"[\p{L}\p{N}]")
NAMED_AS_LOST = re.compile(r"“(.*)” is not a time, and is left out")
# No source value is stored in these, so they must not account for one.
STRUCTURE = ("start", "end", "derived", "guessed", "name", "place", "under", "paragraph")


def tidy(value):
    """Values are stored in NFC, with white space collapsed, and with no byte-order mark."""
    return unicodedata.normalize("NFC", " ".join(value.replace("\ufeff", "").split()))


def decoded(data):
    is_utf_16 = data.startswith((b"\xff\xfe", b"\xfe\xff"))
    return data.decode("utf-16" if is_utf_16 else "utf-8-sig", "replace")


def parsed(data, format):
    # Converters to TEI write ids that are no XML names.
    options = {"remove_comments": True, "remove_blank_text": True, "collect_ids": format != "tei"}
    try:
        root = etree.fromstring(data, etree.XMLParser(**options))
    except etree.XMLSyntaxError:
        # Some declare `utf_8`, or have a few bytes that aren't.
        parser = etree.XMLParser(encoding="utf-8", **options)
        root = etree.fromstring(decoded(data).encode(), parser)
    for path in LEFT_OUT.get(format, ()):
        for element in root.xpath(path, namespaces=NAMESPACES):
            element.clear(keep_tail=True)
    return root


def xml_values(data, format):
    root = parsed(data, format)
    if format == "elan":
        drop_repeated_events(root.iterfind("TIER"), "TIER_ID", "ANNOTATION_VALUE")
    elif format == "tei":
        # An anchor can fall inside a word, and is no boundary.
        etree.strip_tags(root, "{*}anchor")
        drop_repeated_events(root.iter("{*}spanGrp"), "type", "{*}span")
    elif format == "toolbox-xml":
        for element in root.iter("{*}aud"):
            element.text = TIMES_AFTER_A_RECORDING.sub("", element.text or "")
        drop_repeats(root.iter("{*}aud"))
    values = list(root.itertext())
    for path in VALUE_ATTRIBUTES.get(format, "").split():
        tag, attribute = path.split("/@")
        values += [element.get(attribute, "") for element in root.iter(f"{{*}}{tag}")]
    return values


def is_repeated_event(tier, value):
    """DoReCo repeats the `<<fs>>` of a word tier on its tier of phones."""
    return tier.startswith("ph@") and re.fullmatch(r"<<\w+>>", value)


def drop_repeated_events(tiers, name_attribute, value_tag):
    for tier in tiers:
        name = tier.get(name_attribute, "")
        if not name.startswith("ph@"):
            continue
        for element in tier.iter(value_tag):
            if is_repeated_event(name, element.text or ""):
                element.text = None


def drop_repeats(elements):
    """A recording is stored once, however many sentences name it."""
    seen = set()
    for element in elements:
        if element.text in seen:
            element.text = None
        seen.add(element.text)


def textgrid_values(data):
    grid = textgrid_io.parseTextgridStr(decoded(data), includeEmptyIntervals=False)
    for tier in grid["tiers"]:
        for *_, value in tier["entries"]:
            if not is_repeated_event(tier["name"], value):
                yield value


def toolbox_values(data):
    text_name = None
    for field in re.split(r"^\\", decoded(data), flags=re.MULTILINE):
        marker, value = re.fullmatch(r"(\S*)(.*)", field, re.DOTALL).groups()
        if marker in ANALYSIS_MARKERS:
            yield from analysis_values(marker, value)
        elif marker == "id":
            # Some files repeat the text's name before each sentence.
            if value.strip() != text_name:
                yield value
            text_name = value.strip()
        elif marker not in LEFT_OUT_MARKERS:
            yield value


def analysis_values(marker, line):
    for token in line.split():
        # Toolbox repeats punctuation on each line, and gives a compound's hyphen a column.
        if LETTER_OR_DIGIT.search(token):
            # A class is stored without the boundary marks of its morpheme.
            yield token.strip("-=~") if marker == "ps" else token


def source_values(data, format):
    if format == "textgrid":
        return textgrid_values(data)
    if format == "toolbox":
        return toolbox_values(data)
    return xml_values(data, format)


def stored_values(text, format):
    """What a stored text has from its source. What is derived would count a value twice."""
    copies = "S/FORM[@derived] | S/TRANSL[@derived]"
    skipped = set(text.xpath(copies))
    skipped.update(text.xpath("S/W/FORM[@derived or ../@derived]"))
    if format.startswith("toolbox"):
        # The line of words is stored both whole and word by word.
        skipped.update(text.xpath("S/W/FORM"))
        skipped.update(text.xpath("S/PUNC"))
    values = []
    for element in text.iter():
        if element in skipped:
            continue
        values += [element.text, element.tail]
        for name, value in element.items():
            if name not in STRUCTURE and not name.startswith("{"):
                values.append(value)
    return filter(None, values)


def counted(values):
    counts = Counter()
    for value, count in Counter(values).items():
        counts[tidy(value)] += count
    return counts


def pieces(value):
    labelled = LABELLED.fullmatch(value)
    if labelled:
        value = " ".join(labelled.groups())
    return PIECE.findall(HYPHEN_IN_A_WORD.sub(" ", value))


def lost_values(data, reading):
    """The values of a file that its reading neither stores nor names as lost, with their counts."""
    wanted = counted(source_values(data, reading.format))
    for placeholder in ("", *PLACEHOLDERS):
        del wanted[placeholder]
    kept = Counter()
    for text in reading.texts:
        kept.update(stored_values(text.element, reading.format))
    for finding in reading.findings:
        kept.update(NAMED_AS_LOST.findall(finding.message))
    return lost_pieces(wanted - kept, kept - wanted)


def lost_pieces(wanted, kept):
    """The wanted values that can't be put together from pieces of the kept ones."""
    spare = Counter()
    for value, count in kept.items():
        for piece in pieces(value):
            spare[piece] += count
    lost = Counter()
    for value, count in wanted.items():
        for piece in pieces(value):
            spare[piece] -= count
            if spare[piece] < 0:
                lost[value] = max(lost[value], min(count, -spare[piece]))
    return lost
