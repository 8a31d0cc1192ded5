"""What must hold of the counts of any corpus. Each function gives what disagrees."""

import csv
import io
from collections import Counter

from lxml import html

_FREQUENCIES = """
  for $row in gb:frequency($unit, map { 'words': true(), 'flags': $flags })
    [position() mod xs:integer($step) = xs:integer($first)]
  let $hits := gb:count(pattern:one(pattern:is($unit, $row, 'l' || $flags)))
  where $hits != $row/@count
  return string-join(($unit, $row, $row/@count, $hits), ' ')
"""
_WORDS = """
  for $word in /TEXT/S/W[string(FORM[1])]
  group by $form := string($word/FORM[1])
  count $number
  where $number mod xs:integer($step) = xs:integer($first)
  where exists($word except gb:words(pattern:one(pattern:is('word', $form, 'l'))))
  return $form
"""


def _sampled(archive, query, chance, step, choice, **variables):
    variables |= {"step": str(step), "first": str(chance.randrange(step))}
    return [item.value for item in archive.query(query, variables=variables, **choice).items]


def frequencies_unlike_searches(archive, unit, chance, step=1, flags="", **choice):
    """Of the rows, one in `step` is tried."""
    return _sampled(archive, _FREQUENCIES, chance, step, choice, unit=unit, flags=flags)


def words_not_found(archive, chance, step=1, **choice):
    return _sampled(archive, _WORDS, chance, step, choice)


def counts_of(archive, unit, **options):
    """Each value's count, added up over any groups."""
    counts = Counter()
    for row in archive.freq(unit, limit=None, **options).rows:
        counts[row.value] += row.count
    return counts


def groups_unlike_total(archive, unit, **options):
    total = counts_of(archive, unit, **options)
    return [by for by in ("text", "speaker") if counts_of(archive, unit, by=by, **options) != total]


def faces_that_differ(archive, run, visitor, unit, corpus, limit=20):
    """Compare the top of a list in the shell, on the site and in XQuery with Python's."""
    printed = run(
        archive, "freq", unit, "--corpus", corpus, "--limit", limit, "--format", "csv", "--raw"
    )
    parameters = {"unit": unit, "corpus": corpus, "limit": limit}
    served = visitor.get("/frequency.json", params=parameters).json()["rows"]
    query = f"gb:frequency('{unit}', map {{ 'limit': {limit} }}) ! (string(), string(@count))"
    items = [item.value for item in archive.query(query, corpus=corpus).items]
    faces = {
        "shell": [(row["value"], row["count"]) for row in csv.DictReader(io.StringIO(printed.out))],
        "site": [(row["value"], str(row["count"])) for row in served],
        "gb": list(zip(items[::2], items[1::2], strict=True)),
    }
    rows = archive.freq(unit, corpus=corpus, limit=limit).rows
    expected = [(row.value, str(row.count)) for row in rows]
    return [face for face, found in faces.items() if found != expected]


def linked_rows(visitor, path, **parameters):
    """Each row of a page's table: its cells by their headings, and the address of its link."""
    page = html.fromstring(visitor.get(path, params=parameters).text)
    headings = [cell.text_content() for cell in page.xpath("//table/thead/tr/*")]
    for row in page.xpath("//table/tbody/tr"):
        cells = dict(zip(headings, [cell.text_content() for cell in row], strict=True))
        yield cells, "".join(row.xpath(".//a/@href"))


def links_unlike_counts(visitor, path, **parameters):
    """Follow each link of a frequency list, of collocates, or of the hits in each text."""
    rows = list(linked_rows(visitor, path, **parameters))
    if not rows:
        return ["no rows"]
    wrong = []
    for cells, link in rows:
        heading = next(name for name in ("Hits", "In all", "Words", "Count") if name in cells)
        found = visitor.get(link.replace("/search", "/search.json", 1) + "&limit=1").json()
        if f"{found.get('total', -1):,}" != cells[heading]:
            wrong.append((cells, link, found.get("total")))
    return wrong
