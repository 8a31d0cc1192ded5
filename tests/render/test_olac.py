"""A text's metadata as an OLAC record."""

from types import SimpleNamespace

from glossbase.render.export.olac import facts_of


def test_only_a_real_date_is_called_a_w3c_date():
    metadata = {"date": ["2004-02-29", "2004-02-30"]}
    text = SimpleNamespace(id="t", language="und", recording=None, metadata=metadata)
    dates = {fact.value: fact.vocabulary for fact in facts_of(text) if fact.term == "date"}
    assert dates == {"2004-02-29": "W3CDTF", "2004-02-30": ""}
