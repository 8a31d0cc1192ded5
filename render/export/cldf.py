"""CLDF: one TextCorpus dataset, with a row per sentence."""

import csv
import io
import json
import re
from collections.abc import Iterator

from glossbase.render.export.interlinear import interlinear
from glossbase.render.export.job import Job, OutputFile
from glossbase.render.export.sheets import SHEETS
from glossbase.store.model.text import LANG, Element, form_of, times_of, value_of

_METADATA = "TextCorpus-metadata.json"
Row = dict[str, object]


def write_cldf(job: Job) -> Iterator[OutputFile]:
    description = (SHEETS / _METADATA).read_bytes()
    files, tables = {}, {}
    for table in json.loads(description)["tables"]:
        files[table["url"]] = file = io.StringIO()
        tables[table["url"]] = csv.DictWriter(
            file, [column["name"] for column in table["tableSchema"]["columns"]]
        )
        tables[table["url"]].writeheader()
    languages: dict[str, str] = {}
    for number, text in enumerate(job.elements, 1):
        title = value_of(text.find("HEADER/TITLE"))
        tables["contributions.csv"].writerow(
            {
                "ID": f"t{number}",
                "Name": title or text.get("id"),
                "Corpus": text.get("corpus"),
                "Text": text.get("id"),
            }
        )
        language = _language_id(text.get(LANG, "und"), languages)
        for position, sentence in enumerate(text.iterchildren("S"), 1):
            place = {
                "ID": f"t{number}-{position}",
                "Contribution_ID": f"t{number}",
                "Position": position,
            }
            tables["examples.csv"].writerow(
                {**place, "Language_ID": language, **_example(sentence, languages, job)}
            )
    for code, name in languages.items():
        known = re.fullmatch("[a-z]{3}", code) and not re.fullmatch("und|q[a-t].", code)
        tables["languages.csv"].writerow(
            {"ID": name, "Name": code, "ISO639P3code": code if known else ""}
        )
    for name, content in {
        _METADATA: description,
        **{url: rows.getvalue().encode() for url, rows in files.items()},
    }.items():
        yield OutputFile(job.names.claim(name), content)


def _example(sentence: Element, languages: dict[str, str], job: Job) -> Row:
    rows = interlinear(sentence)
    job.losses["lines of glosses after the first"] += len(rows.glosses[1:])
    translation = sentence.find("TRANSL")
    language = None if translation is None else translation.get(LANG)
    start, end = times_of(sentence)
    return {
        "Primary_Text": form_of(sentence),
        "Analyzed_Word": "\t".join(rows.forms),
        "Gloss": "\t".join(rows.glosses[0]) if rows.glosses else "",
        "Translated_Text": value_of(translation),
        "Meta_Language_ID": language and _language_id(language, languages),
        "Comment": "\n".join(map(value_of, sentence.iterchildren("NOTE"))),
        "Sentence": sentence.get("id"),
        "Speaker": sentence.get("who"),
        "Start": start,
        "End": end,
    }


def _language_id(code: str, languages: dict[str, str]) -> str:
    """CLDF's ids are ASCII, and a source may name its language in any way."""
    return languages.setdefault(
        code, code if re.fullmatch("[A-Za-z0-9-]+", code) else f"_{len(languages) + 1}"
    )
