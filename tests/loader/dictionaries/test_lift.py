"""LIFT, with the habits of FLEx and WeSay."""

from support import read


def form(text, language="qaa"):
    return f'<form lang="{language}"><text>{text}</text></form>'


def entry(lexeme, inside="", attributes=""):
    unit = f"<lexical-unit>{form(lexeme)}</lexical-unit>"
    return f'<entry id="id-{lexeme}" {attributes}>{unit}{inside}</entry>'


def lift(*entries):
    return read(f"<lift>{''.join(entries)}</lift>").dictionary


def test_the_citation_form_heads_the_entry():
    root = lift(entry("ket", f"<citation>{form('keta')}</citation>"))
    forms = [(form.get("type"), form.text) for form in root.iter("form")]
    assert forms == [("headword", "keta"), ("lexeme", "ket")]


def test_a_deleted_entry_is_left_out():
    root = lift(entry("keta", attributes='dateDeleted="2001-01-01"'), entry("mi"))
    assert root.xpath("entry/form/text()") == ["mi"]


def test_the_morph_type_gives_the_side_of_an_unmarked_affix():
    root = lift(entry("lo", '<trait name="morph-type" value="enclitic"/>'))
    assert root.find("entry/form").get("side") == "suffix"


def test_a_variant_with_its_own_entry_is_also_a_form_of_its_main_entry():
    relation = """<relation type="_component-lexeme" ref="id-keta">
      <trait name="variant-type" value="Dialectal"/></relation>"""
    root = lift(entry("keta"), entry("két", relation))
    assert root.xpath("entry[@id='id-keta']/form/text()") == ["keta", "két"]


def test_an_example_has_its_source_once():
    example = f"""<example source="river 1">{form("Ketalo.")}
      <translation>{form("She swam.", "en")}</translation>
      <note type="reference">{form("river 1", "en")}</note></example>"""
    cit = lift(entry("keta", f"<sense>{example}</sense>")).find(".//cit")
    values = [(value.tag, value.text) for value in cit]
    assert values == [("quote", "Ketalo."), ("trans", "She swam."), ("bibl", "river 1")]


def test_a_span_in_another_language_is_marked():
    text = form('like<span lang="qaa"> mi </span>but <span>fast</span>', "en")
    root = lift(entry("keta", f"<sense><definition>{text}</definition></sense>"))
    assert list(root.find(".//def").itertext()) == ["like ", "mi", " but fast"]
    assert root.xpath(".//def/foreign/@xml:lang") == ["qaa"]
