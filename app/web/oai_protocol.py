"""The rules of OAI-PMH 2.0: the arguments of each verb, and how a long list is sent in pages."""

import re
from datetime import datetime
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode

from glossbase.store.model.records import TextInfo

PAGE = 100
PREFIXES = ("olac", "oai_dc")
LISTING_VERBS = ("ListIdentifiers", "ListRecords")


class _Arguments(NamedTuple):
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    resumable: bool = False
    """Whether a `resumptionToken` can stand in place of all the others."""


_LISTING = _Arguments(
    required=("metadataPrefix",), optional=("from", "until", "set"), resumable=True
)
_VERBS = {
    "Identify": _Arguments(),
    "ListMetadataFormats": _Arguments(optional=("identifier",)),
    "ListSets": _Arguments(resumable=True),
    "GetRecord": _Arguments(required=("identifier", "metadataPrefix")),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
# The characters that a URI leaves unreserved.
_NAME = r"[A-Za-z0-9_.!~*'()-]+"
_SHAPES = {
    "metadataPrefix": re.compile(_NAME),
    "set": re.compile(f"{_NAME}(:{_NAME})*"),
    # Visible ASCII, but for " < > [ \ ] ^ ` { | }
    "identifier": re.compile(r"[!#-;=?-Z_a-z~]+"),
}
_DAY_OR_SECOND = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?")


class Refusal(Exception):
    """One of the protocol's error codes, and a message."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message


class Item(NamedTuple):
    identifier: str
    datestamp: str
    set: str
    text: TextInfo | None
    """None for one that was removed or withdrawn."""


class Page(NamedTuple):
    """One page of a list of items."""

    items: list[Item]
    prefix: str
    token: str | None
    """What asks for the next page. It is empty on the last of several, and None on an only one."""
    size: int
    """How many items the whole list has."""
    cursor: int
    """How many of them were sent before."""


def check_arguments(asked: dict[str, str], names: list[str]) -> None:
    """`names` has an argument's name as often as the request gave it."""
    if asked.get("verb") not in _VERBS or names.count("verb") > 1:
        raise Refusal("badVerb", f"The verbs are {', '.join(_VERBS)}.")
    has_repeats = len(names) > len(asked)
    if has_repeats or not _are_well_formed(asked) or not _suit_the_verb(asked):
        raise Refusal("badArgument", "An argument is missing, repeated, malformed or not allowed.")


def _are_well_formed(asked: dict[str, str]) -> bool:
    shaped = asked.keys() & _SHAPES.keys()
    return all(_SHAPES[name].fullmatch(asked[name]) for name in shaped)


def _suit_the_verb(asked: dict[str, str]) -> bool:
    arguments = _VERBS[asked["verb"]]
    given = set(asked) - {"verb"}
    if given == {"resumptionToken"}:
        return arguments.resumable
    allowed = arguments.required + arguments.optional
    return given.issuperset(arguments.required) and given.issubset(allowed)


def resumed_page(verb: str, token: str, items: list[Item]) -> Page:
    """The page that a resumption token asks for.

    A token holds the first request's arguments and, as `after`, the last identifier that was sent.
    So it never expires, and no change to the archive makes it skip an item.
    """
    asked = dict(parse_qsl(token))
    is_ours = (
        verb in LISTING_VERBS
        and asked.get("metadataPrefix") in PREFIXES
        and "after" in asked
        and _dates_are_right(asked)
    )
    if not is_ours:
        raise Refusal("badResumptionToken", "This is not one of our tokens.")
    return list_page(asked, items)


def list_page(asked: dict[str, str], items: list[Item]) -> Page:
    """The next page of the items that were asked for. They must be in order of identifier."""
    if not _dates_are_right(asked):
        raise Refusal(
            "badArgument",
            "Write both dates as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ, the earlier first.",
        )
    chosen = [item for item in items if _is_chosen(item, asked)]
    last_sent = asked.get("after", "")
    unsent = [item for item in chosen if item.identifier > last_sent]
    if not unsent:
        raise Refusal("noRecordsMatch", "No record matches.")
    page = unsent[:PAGE]
    if len(unsent) > PAGE:
        token = _token(asked, after=page[-1].identifier)
    elif "after" in asked:
        token = ""
    else:
        token = None
    return Page(
        items=page,
        prefix=asked["metadataPrefix"],
        token=token,
        size=len(chosen),
        cursor=len(chosen) - len(unsent),
    )


def _token(asked: dict[str, str], after: str) -> str:
    arguments = {name: value for name, value in asked.items() if name != "verb"}
    arguments["after"] = after
    return urlencode(arguments)


def _is_chosen(item: Item, asked: dict[str, str]) -> bool:
    if "set" in asked and item.set != asked["set"]:
        return False
    if item.datestamp < asked.get("from", ""):
        return False
    until = asked.get("until")
    if not until:
        return True
    # If `until` is a day, all of that day is in the range.
    return item.datestamp[: len(until)] <= until


def _dates_are_right(asked: dict[str, str]) -> bool:
    """If both `from` and `until` are given, they must be written alike and be in order."""
    since = asked.get("from")
    until = asked.get("until")
    if since is not None and not _is_date(since):
        return False
    if until is not None and not _is_date(until):
        return False
    if since is None or until is None:
        return True
    return len(since) == len(until) and since <= until


def _is_date(written: str) -> bool:
    if not _DAY_OR_SECOND.fullmatch(written):
        return False
    try:
        datetime.fromisoformat(written)
    except ValueError:
        return False
    return True
