"""Checking a text against the schema of the stored text."""

from importlib.resources import files

from lxml import etree

from glossbase.store.model.text import parse_stored, serialise
from glossbase.store.model.unicode import clean

SCHEMA_FILE = files("glossbase.store.model") / "stored-text.rng"
SCHEMA = etree.RelaxNG(etree.fromstring(SCHEMA_FILE.read_bytes()))


def check(text, name=""):
    """Check a text as it would be stored, by the schema and for what RELAX NG can't say."""
    stored = parse_stored(serialise(text))
    assert SCHEMA.validate(stored), f"{name}: {SCHEMA.error_log[0].path}: {SCHEMA.error_log}"
    ids = stored.xpath("S/@id")
    assert len(ids) == len(set(ids)), name
    for form in stored.xpath(".//FORM[FOREIGN]"):
        written = "".join(form.itertext())
        assert written == clean(written), name
