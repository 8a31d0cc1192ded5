"""The links from one entry of a dictionary to another."""

import re
from collections import defaultdict
from typing import NamedTuple

from lxml import etree

from glossbase.loader.dictionaries.build import add, headword_of, parent_of
from glossbase.loader.findings import Finding
from glossbase.store.model.text import Element, value_of

_NUMBERED = re.compile(
    r"""
    (?P<headword>.+?) [ _%]? (?P<homonym_number>[0-9]{1,2})
    (?:[ ][0-9]+)?  # a sense's number
    """,
    re.VERBOSE,
)
# FLEx makes an entry's id from its headword and a GUID.
_GUID = re.compile(r"_[0-9a-f-]{36}$")
_EXAMPLES_IN_WARNING = 3


class _Name(NamedTuple):
    headword: str
    homonym_number: str | None = None


def _name_of(entry: Element) -> _Name:
    return _Name(headword_of(entry), entry.get("n"))


def _numbered_name(written: str) -> _Name | None:
    """`sila2` or `sila 2` read as the second `sila`."""
    found = _NUMBERED.fullmatch(written)
    if not found:
        return None
    return _Name(found["headword"], found["homonym_number"])


def replace_stubs(root: Element) -> None:
    """Turn an empty subentry into a reference, if it is also a main entry.

    FLEx lists a complex form as an empty subentry of its base as well as an entry of its own.
    """
    main_entries = {_name_of(entry) for entry in root.iterchildren("entry")}
    for entry in root.findall("entry//entry"):
        name = _name_of(entry)
        if name not in main_entries and _numbered_name(name.headword) not in main_entries:
            continue
        after_headword = entry[1:]
        if all(child.tag == "field" for child in after_headword):
            reference = etree.Element("xr", type="subentry")
            reference.text = name.headword + entry.get("n", "")
            entry.addprevious(reference)
            for field in after_headword:
                entry.addprevious(field)
            parent_of(entry).remove(entry)


def resolve(root: Element) -> list[Finding]:
    """Make each reference's `target` the id of its entry. One that leads nowhere has no target."""
    by_id = _take_identifiers(root)
    by_name = _entries_by_name(root)
    lost = []
    for reference in root.iter("xr", "ref"):
        target = reference.attrib.pop("target", "")
        shown = value_of(reference)
        if target:
            entry = by_id.get(target)
        else:
            entry = _only_entry_named(shown, by_name)
        # A reference without words of its own shows the source's identifier so far.
        shows_identifier = shown == target
        if entry is None:
            lost.append(shown)
            if shows_identifier:
                reference.text = _GUID.sub("", shown)
        else:
            reference.set("target", entry.attrib["id"])
            if shows_identifier:
                reference.text = headword_of(entry)
    if not lost:
        return []
    return [_lost_references(lost)]


def _take_identifiers(root: Element) -> dict[str, Element]:
    """The entries by id, and by each `alias` of theirs or of their senses. Aliases are removed."""
    by_id = {entry.attrib["id"]: entry for entry in root.iter("entry")}
    for unit in root.iter("entry", "sense"):
        alias = unit.attrib.pop("alias", "")
        if not alias:
            continue
        entry = unit
        if unit.tag == "sense":
            entry = next(unit.iterancestors("entry"))
        by_id.setdefault(alias, entry)
    return by_id


def _entries_by_name(root: Element) -> dict[_Name, list[Element]]:
    """A homonym is listed both with its number and without."""
    by_name = defaultdict(list)
    for entry in root.iter("entry"):
        name = _name_of(entry)
        by_name[name].append(entry)
        if name.homonym_number is not None:
            by_name[_Name(name.headword)].append(entry)
    return by_name


def _only_entry_named(written: str, by_name: dict[_Name, list[Element]]) -> Element | None:
    entries = by_name.get(_Name(written), [])
    if not entries:
        numbered = _numbered_name(written)
        if numbered:
            entries = by_name.get(numbered, [])
    return entries[0] if len(entries) == 1 else None


def _lost_references(names: list[str]) -> Finding:
    examples = [f"“{name}”" for name in names[:_EXAMPLES_IN_WARNING]]
    if len(names) > _EXAMPLES_IN_WARNING:
        examples.append("…")
    listed = ", ".join(examples)
    message = f"cross-references that lead to no single entry: {len(names)} ({listed})"
    return Finding("reference", message)


def list_variants(root: Element) -> None:
    """A variant that has an entry of its own must also find its main entry: add it as a form."""
    by_id = {entry.get("id"): entry for entry in root.iter("entry")}
    for reference in root.findall(".//entry/xr[@type='variant of'][@target]"):
        main = by_id[reference.get("target")]
        variant = parent_of(reference)[0]
        forms = main.findall("form")
        if any(form.text == variant.text for form in forms):
            continue
        side = variant.get("side")
        added = add(main, "form", variant.text, type="variant", side=side, derived="true")
        if added is not None:
            forms[-1].addnext(added)
