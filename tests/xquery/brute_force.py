"""A slow, plain matcher that shares no code with the engine, and random patterns to ask of both.

A pattern is a pair: its spelling, and a function. A condition's function takes a unit. A sequence's takes the units
and a start, and gives every end.
"""

import re
import unicodedata

from hypothesis import strategies as st

LETTERS = ["a", "A", "á", "m", "m̃", "ŋ", "'", "˥", "5", "ʰ"]
GLOSSES = ["go", "PST", "go.PST", "pst", "1>2"]
CLASSES = ["n", "v"]


def letters(value):
    return re.findall(r"[^\u0300-\u036f][\u0300-\u036f]*", value)


def folded(value, flags):
    value = unicodedata.normalize("NFD", value.lower() if "c" in flags else value)
    if "t" in flags:
        value = re.sub(r"(?<=[^5.])5+", "", re.sub("[\u0301˥]", "", value))
    if "d" in flags:
        value = re.sub("[\u0301\u0303]", "", value)
    return unicodedata.normalize("NFC", value)


spellings = st.lists(st.sampled_from(LETTERS[:5] * 3 + LETTERS), min_size=1, max_size=2).map(
    "".join
)
flag_sets = st.sampled_from(["", "", "", "c", "d", "t", "cdt"])


@st.composite
def value_tests(draw):
    """A quoted value with its flags, and a test of a string."""
    value, flags = draw(spellings), draw(flag_sets)
    shape = draw(st.sampled_from(["is", "is", "starts", "ends", "then one", "set", "not set"]))
    if shape != "is":
        value = re.sub("[5˥]", "a", value)
    wanted = letters(folded(value, flags))
    regex, test = {
        "is": (value, lambda found: found == wanted),
        "starts": (f"{value}.*", lambda found: found[: len(wanted)] == wanted),
        "ends": (f".*{value}", lambda found: found[-len(wanted) :] == wanted),
        "then one": (f"{value}.", lambda found: bool(found) and found[:-1] == wanted),
        "set": (f"[{value}]+", lambda found: bool(found) and set(found) <= set(wanted)),
        "not set": (f"[^{value}].*", lambda found: bool(found) and found[0] not in wanted),
    }[shape]
    regex = unicodedata.normalize(draw(st.sampled_from(["NFC", "NFD"])), regex)
    return f'"{regex}"' + (flags and f"%{flags}"), lambda string: test(
        letters(folded(string, flags))
    )


def combined(tests):
    def join(parts):
        sign, (first, one), (second, other) = parts
        how = all if sign == "&" else any
        return f"({first} {sign} {second})", lambda unit: how([one(unit), other(unit)])

    def negate(test):
        return f"!({test[0]})", lambda unit: not test[1](unit)

    return st.recursive(
        tests,
        lambda inner: st.tuples(st.sampled_from("&|"), inner, inner).map(join) | inner.map(negate),
        max_leaves=3,
    )


morpheme_tests = st.one_of(
    value_tests().map(lambda test: (f"morph={test[0]}", lambda m: test[1](m["form"]))),
    st.sampled_from(GLOSSES).map(
        lambda gloss: (f'gloss="{gloss}"%l', lambda m: m["gloss"] == gloss)
    ),
    st.sampled_from(["go", "PST"]).map(
        lambda tag: (f'tag="{tag}"', lambda m: tag in m["gloss"].split("."))
    ),
    st.sampled_from(CLASSES).map(lambda name: (f'class="{name}"', lambda m: m["class"] == name)),
)


def unit(test, brackets):
    def ends(units, start):
        return {start + 1} if start < len(units) and test[1](units[start]) else set()

    return f"{brackets[0]}{test[0]}{brackets[1]}", ends


def row(parts):
    def ends(units, start):
        reached = {start}
        for _, part in parts:
            reached = {end for place in reached for end in part(units, place)}
        return reached

    return f"({' '.join(spelling for spelling, _ in parts)})", ends


def either(parts):
    return f"({' | '.join(part[0] for part in parts)})", lambda *at: {
        end for _, part in parts for end in part(*at)
    }


def repeated(parts):
    (spelling, part), (sign, least, most) = parts

    def ends(units, start):
        found, reached = set(), {start}
        for count in range(min(most, len(units) + least) + 1):
            found |= reached if count >= least else set()
            reached = {end for place in reached for end in part(units, place)}
        return found

    return f"({spelling}){sign}", ends


QUANTIFIERS = [
    ("?", 0, 1),
    ("*", 0, 99),
    ("+", 1, 99),
    ("{2}", 2, 2),
    ("{0,3}", 0, 3),
    ("{1,2}", 1, 2),
    ("{2,}", 2, 99),
]
START = lambda units, place: (
    {place} if place == 0 or place < len(units) and units[place]["first"] else set()
)  # noqa: E731
END = lambda units, place: (
    {place} if place == len(units) or place and units[place]["first"] else set()
)  # noqa: E731


def sequences(tests, brackets, edges):
    units = st.one_of(combined(tests), st.just(("", lambda unit: True))).map(
        lambda test: unit(test, brackets)
    )
    nested = st.recursive(
        units,
        lambda inner: st.one_of(
            st.lists(inner, min_size=2, max_size=3).map(row),
            st.lists(inner, min_size=2, max_size=2).map(either),
            st.tuples(inner, st.sampled_from(QUANTIFIERS)).map(repeated),
        ),
        max_leaves=4,
    )
    before, after = (
        st.sampled_from([[], [], [edge]]) for edge in zip(edges, (START, END), strict=True)
    )
    return st.tuples(before, nested, after).map(lambda parts: row([*parts[0], parts[1], *parts[2]]))


def shortest(units, ends):
    """Each hit's start and end."""
    found = (
        (start, [end for end in ends(units, start) if end > start]) for start in range(len(units))
    )
    return [(start, min(later)) for start, later in found if later]


word_tests = st.one_of(
    value_tests().map(lambda test: (f"word={test[0]}", lambda word: test[1](word["form"]))),
    morpheme_tests.map(lambda test: (test[0], lambda word: any(map(test[1], word["morphemes"])))),
    sequences(morpheme_tests, "{}", "^$").map(
        lambda row: (row[0], lambda w: bool(shortest(w["morphemes"], row[1])))
    ),
)
word_sequences = sequences(word_tests, "[]", ("<s>", "</s>"))


@st.composite
def patterns(draw):
    """A whole pattern, and a function from a text's sentences to the first word and the length of each hit."""
    spelling, ends = draw(word_sequences)
    near = draw(st.none() | st.none() | st.tuples(st.integers(0, 3), word_sequences))
    crossing, speaker = draw(st.booleans()), draw(st.sampled_from(["", "", "A"]))
    spelling += f" near/{near[0]} {near[1][0]}" if near else ""
    spelling += (f' :: speaker="{speaker}"' if speaker else "") + " within text" * crossing

    def hits(sentences):
        for units in [sum(sentences, [])] if crossing else sentences:
            others = shortest(units, near[1][1]) if near else []
            for start, end in shortest(units, ends):
                is_near = not near or any(
                    0 <= gap <= near[0] for a, b in others for gap in (a - end, start - b)
                )
                if is_near and speaker in ("", units[start]["speaker"]):
                    yield units[start], end - start

    return spelling, hits
