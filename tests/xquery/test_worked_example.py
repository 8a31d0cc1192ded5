"""The index that docs/architecture.md works through is the one that a real archive holds."""

import re

import pytest

from glossbase.store.model.text import parse_stored
from support import ROOT, write

PAGE = (ROOT / "docs/architecture.md").read_text("utf-8")
EXAMPLE = PAGE.partition("### The index of two sentences")[2].partition("\n### Only")[0]
PATTERN = re.search("The pattern `(.*?)`", EXAMPLE)[1]
ROWS = [
    [cell.strip() for cell in line.split("|")[1:-1]]
    for line in EXAMPLE.splitlines()
    if line.startswith("| ")
]


def shown(heading):
    """The cells of the row that has this first cell."""
    (row,) = (row[1:] for row in ROWS if row[0] == heading)
    return row


def numbers(element, attribute):
    return [str(ord(code) - 0x10000) for code in element.get(attribute)]


def at_units(track, values):
    """The page leaves a cell empty at a separator."""
    pairs = zip(numbers(track, "stream"), values, strict=True)
    return ["" if number in ("1", "2") else value for number, value in pairs]


def forms_in(track, layer):
    form_of = {}
    for entry in layer.iter("k"):
        form_of |= dict.fromkeys(numbers(entry, "types"), entry.get("value"))
    return [form_of.get(number, "") for number in numbers(track, "stream")]


@pytest.fixture(scope="module")
def example(make_archive, tmp_path_factory):
    archive = make_archive()
    text = re.search("```xml\n(.*?)```", EXAMPLE, re.DOTALL)[1]
    assert archive.load(write(tmp_path_factory.mktemp("example"), "two.xml", text), "c").ok
    return archive


@pytest.fixture(scope="module")
def database(example):
    return example.query("db:name(/TEXT)").items[0].value


@pytest.fixture(scope="module")
def index(engine, database):
    (xml,) = engine("serialize(collection($asked?name)/index)", name=database)
    return parse_stored(xml)


def test_the_words(index):
    words = index.find("words")
    assert shown("Word") == forms_in(words, index.find("layer[@name='word']"))
    assert shown("Type of word") == numbers(words, "stream")
    assert shown("Sentence") == at_units(words, numbers(index.find("places"), "sentences"))
    assert shown("Positions") == [" ".join(numbers(row, "value")) for row in words]


def test_the_morphemes(index):
    morphemes = index.find("morphemes")
    assert shown("Morpheme") == forms_in(morphemes, index.find("layer[@name='morph']"))
    assert shown("Type of morpheme") == numbers(morphemes, "stream")
    assert shown("Owner") == at_units(morphemes, numbers(morphemes, "owners"))


def test_the_layers(index):
    layers = {f"{layer.get('level')} {layer.get('name')}": layer for layer in index.iter("layer")}
    assert set(layers) == {"W word", "W word.joined", "M gloss", "M morph", "M side", "M tag"}
    for name in ("W word", "M gloss"):
        totals = layers[name].get("totals").split()
        real = [
            [entry.get("value"), entry.text, " ".join(numbers(entry, "types")), total]
            for entry, total in zip(layers[name].iter("k"), totals, strict=True)
        ]
        assert [row[1:] for row in ROWS if row[0] == name] == real


STEPS = """
  let $documents := collection($asked?name)
  let $nodes := $documents/index//(. | @*)
  let $segment := segment:open(map { 'segments': [map { }] }, map {
    'documents': $documents,
    'node': function($pre) { $nodes[db:node-pre(.) = $pre] },
    'search': function($key) { db:text($asked?name, $key) }
  }, map { })
  let $words := $segment?index/words
  let $word := pattern:is('word', 'Na')
  let $gloss := pattern:is('gloss', 'PST')
  let $pattern := pattern:sequence((pattern:one($word), pattern:one($gloss)))
  let $types := conditions:types($segment, 'W', ?)
  let $plan := plan:of($segment, $words, $pattern, $types, false())
  let $glossed := values:types($segment, 'M', $gloss)
  let $hits := sequences:find($segment, $words, $pattern, $types, false())
  return (
    string-join(values:types($segment, 'W', $word), ' '),
    string-join($glossed, ' '),
    string-join($types($gloss), ' '),
    string-join(segment:positions($segment, $words, $plan?items[1]?types), ' '),
    string-join(ends:find($segment, $words, walk:context($words, false()), $plan), ' '),
    string-join($hits ! hit:start(.), ' '),
    string-join($hits, ' ')
  )
"""


def test_the_steps_of_the_search(engine, example, database):
    assert PATTERN == '"Na" [gloss="PST"]'
    sentences = " ".join(hit.sentence for hit in example.hits(PATTERN))
    steps = ROWS[ROWS.index(["Step", "Module", "Result"]) + 1 :]
    assert [result for _, _, result in steps] == [*engine(STEPS, name=database), sentences]
