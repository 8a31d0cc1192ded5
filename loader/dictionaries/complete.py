"""Completing a dictionary after its reader: ids, cross-references, lookup keys and the reverse index."""

import re
from collections import Counter, defaultdict
from pathlib import PurePath

from lxml import etree

from glossbase.loader.dictionaries.build import add
from glossbase.loader.dictionaries.reverse_index import derive_index
from glossbase.loader.findings import Finding
from glossbase.loader.input.source import Source
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.reading import Reading
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import clean, fold, side_of

_SIDES = {
    "prefix": "prefix",
    "proclitic": "prefix",
    "suffix": "suffix",
    "enclitic": "suffix",
    "infix": "infix",
}
_NUMBERED = re.compile(r"(.+?)[ _%]?([0-9]{1,2})(?: [0-9]+)?")
# FLEx makes an entry's id from its headword and a GUID.
_GUID = re.compile(r"_[0-9a-f-]{36}$")
NO_HEADWORD = "(no headword)"


def complete(
    root: Element, source: Source, settings: Settings, title: str = "", language: str = ""
) -> Reading:
    """Give a `dictionary` all that the stored form promises.

    Readers leave in `id` and `target` the source's own identifiers. An `xr` without a target names a headword.
    """
    stem = clean(PurePath(source.name).stem) or "dictionary"
    root.set("id", stem)
    root.set(LANG, iso_code(language) or settings.language or "und")
    findings = _settle_headwords(root)
    if root.find("entry") is None:
        raise source.error("this dictionary has no entries")
    _merge_stubs(root)
    findings += _name_entries(root)
    findings += _resolve_references(root)
    _list_variants(root)
    derive_index(root)
    etree.strip_attributes(root, "line")
    for form in root.iter("form"):
        _derive_keys(form)
    for pos in root.iter("pos"):
        pos.set("class", fold(pos.get("class") or value_of(pos), "c"))
    classes = {
        name for pos in root.iter("pos") for name in (pos.get("class", ""), value_of(pos).lower())
    }
    root.set("classes", "|".join(sorted(classes)))
    root.set("forms", "|".join(sorted({form.get("type", "") for form in root.iter("form")})))
    heading = etree.Element("title")
    heading.text = clean(title) or stem
    root.insert(0, heading)
    return Reading(dictionary=root, findings=findings)


def _headword(entry: Element) -> str:
    return entry.findtext("form") or ""


def _line(entry: Element) -> int | None:
    return int(entry.get("line", 0)) or None


def _parent(element: Element) -> Element:
    return next(element.iterancestors())


def _settle_headwords(root: Element) -> list[Finding]:
    """Put each entry's headword first. Blank records go; any other entry without a form stays, with a warning."""
    findings = []
    for holder in reversed(list(root.iter("sense", "cit"))):
        if not len(holder):
            _parent(holder).remove(holder)
    for entry in list(root.iter("entry")):
        forms = entry.findall("form")
        head = next(
            (form for form in forms if form.get("type") == "headword"), forms[0] if forms else None
        )
        if head is None and all(child.get("name") == "dt" for child in entry):
            _parent(entry).remove(entry)
            continue
        if head is None:
            head = etree.Element("form", derived="true")
            head.text = NO_HEADWORD
            findings.append(Finding("content", "this entry has no headword", line=_line(entry)))
        head.set("type", "headword")
        entry.insert(0, head)
    return findings


def _merge_stubs(root: Element) -> None:
    """FLEx lists a complex form as an empty subentry of its base as well as an entry of its own."""
    main = {(_headword(entry), entry.get("n")) for entry in root.iterchildren("entry")}
    for entry in root.findall("entry//entry"):
        name = _headword(entry)
        numbered = _NUMBERED.fullmatch(name)
        listed = (name, entry.get("n")) in main or numbered and numbered.groups() in main
        if listed and all(child.tag == "field" for child in entry[1:]):
            reference = etree.Element("xr", type="subentry")
            reference.text = name + entry.get("n", "")
            entry.addprevious(reference)
            for field in entry[1:]:
                entry.addprevious(field)
            _parent(entry).remove(entry)


def _name_entries(root: Element) -> list[Finding]:
    entries = list(root.iter("entry"))
    taken = {entry.get("id") for entry in entries}
    seen: set[str] = set()
    copies: Counter[str] = Counter()
    findings = []
    for entry in entries:
        given = entry.get("id", "")
        if given and given not in seen:
            seen.add(given)
            continue
        stem = given or "_".join(filter(None, [*_headword(entry).split(), entry.get("n")]))
        fresh = stem
        while fresh in taken:
            copies[stem] += 1
            fresh = f"{stem}.{copies[stem] + 1}"
        taken.add(fresh)
        entry.set("id", fresh)
        if given:
            message = f"the id “{given}” is used twice; this entry is stored as “{fresh}”"
            findings.append(Finding("id", message, line=_line(entry)))
    return findings


def _resolve_references(root: Element) -> list[Finding]:
    by_id: dict[str, Element] = {}
    by_name: dict[tuple[str, str], list[Element]] = defaultdict(list)
    for entry in root.iter("entry"):
        by_id[entry.attrib["id"]] = entry
        for number in {"", entry.get("n", "")}:
            by_name[_headword(entry), number].append(entry)
    for unit in root.iter("entry", "sense"):
        if alias := unit.attrib.pop("alias", ""):
            by_id.setdefault(
                alias, unit if unit.tag == "entry" else next(unit.iterancestors("entry"))
            )
    lost = []
    for reference in root.iter("xr", "ref"):
        given, name = reference.attrib.pop("target", ""), value_of(reference)
        numbered = _NUMBERED.fullmatch(name)
        named = (
            by_name.get((name, "")) or (numbered and by_name.get((numbered[1], numbered[2]))) or []
        )
        found = [by_id[given]] if given in by_id else [] if given else named
        if len(found) == 1:
            reference.set("target", found[0].attrib["id"])
            if name == given:
                reference.text = _headword(found[0])
        else:
            lost.append(name)
            if name == given:
                reference.text = _GUID.sub("", name)
    if not lost:
        return []
    shown = ", ".join(f"“{name}”" for name in lost[:3]) + (", …" if len(lost) > 3 else "")
    return [
        Finding(
            "reference", f"cross-references that lead to no single entry: {len(lost)} ({shown})"
        )
    ]


def _list_variants(root: Element) -> None:
    """A variant that has an entry of its own must also find its main entry."""
    by_id = {entry.get("id"): entry for entry in root.iter("entry")}
    for reference in root.findall(".//entry/xr[@type='variant of'][@target]"):
        main, variant = by_id[reference.get("target")], _parent(reference)[0]
        forms = main.findall("form")
        if all(form.text != variant.text for form in forms):
            form = add(
                main, "form", variant.text, type="variant", side=variant.get("side"), derived="true"
            )
            if form is not None:
                forms[-1].addnext(form)


def _derive_keys(form: Element) -> None:
    """`links:key` in the XQuery library treats a morpheme in the same way."""
    text = form.text or ""
    kind = form.attrib.pop("side", "") or next(form.iterancestors("entry")).get("type", "")
    if text == NO_HEADWORD and form.get("derived"):
        return
    bare = text.strip("-=~*")
    form.set("key", fold((bare or text).replace("\u200c", "").replace("\u200d", ""), "c"))
    if side := side_of(text) or _SIDES.get(kind.lower()):
        form.set("side", side)
