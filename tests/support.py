"""Helpers that tests in every folder share."""

import io
import re
import wave
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import numpy as np
import pytest

from glossbase.loader import registry
from glossbase.loader.input.source import Source
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import form_of, value_of

ROOT = Path(__file__).resolve().parent.parent
DEMO = ROOT / "data" / "demo"
CORPORA = ROOT.parent / "shared" / "corpora"
needs_corpora = pytest.mark.skipif(
    not CORPORA.is_dir(), reason="the real corpora are not beside the project"
)


def pangloss(*sentences, id="t", header="", language="qaa"):
    """A text from sentences such as `keta-lo/swim-PST na`. One that starts with `<` is XML."""
    body = "".join(item if item.startswith("<") else f"<S>{words(item)}</S>" for item in sentences)
    return f'<TEXT id={quoteattr(id)} xml:lang="{language}"><HEADER>{header}</HEADER>{body}</TEXT>'


def words(sentence):
    xml = ""
    for word in sentence.split():
        form, _, gloss = word.partition("/")
        pairs = zip(form.split("-"), gloss.split("-"), strict=True) if gloss else ()
        morphemes = "".join(
            f"<M><FORM>{escape(a)}</FORM><TRANSL>{escape(b)}</TRANSL></M>" for a, b in pairs
        )
        xml += f"<W><FORM>{escape(form.replace('-', '') if gloss else form)}</FORM>{morphemes}</W>"
    return xml


def analysed(sentence):
    """Words such as `tanik-o` that have morphemes, but no form of their own."""
    xml = ""
    for word in sentence.split():
        morphemes = "".join(f"<M><FORM>{escape(form)}</FORM></M>" for form in word.split("-"))
        xml += f"<W>{morphemes}</W>"
    return xml


def write(folder, name, content):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read(content, name="sample", encoding=None, **settings):
    """The reading of a path, or of a file's content."""
    if isinstance(content, Path):
        return registry.read(Source.from_path(content, encoding), Settings(**settings))
    data = content.encode() if isinstance(content, str) else content
    return registry.read(Source(name, data, encoding=encoding), Settings(**settings))


def text_of(content, **options):
    (text,) = read(content, **options).texts
    return text.element


def glossed(unit):
    """The words of a text or sentence, as `form` or `morpheme/gloss+morpheme/gloss`."""
    return [
        "+".join(f"{form_of(m)}/{value_of(m.find('TRANSL'))}" for m in word.iter("M"))
        or form_of(word)
        for word in unit.iter("W")
    ]


def wav(seconds=3.0, sounds=((0.5, 1.2), (1.8, 2.6)), rate=8000):
    """A recording that is silent but for a tone during each of `sounds`."""
    times = np.arange(int(seconds * rate)) / rate
    loud = sum((start <= times) & (times < end) for start, end in sounds)
    with wave.open(buffer := io.BytesIO(), "wb") as file:
        file.setparams((1, 2, rate, 0, "NONE", ""))
        file.writeframes((np.sin(times * 2000) * 12_000 * loud).astype("<i2").tobytes())
    return buffer.getvalue()


def load(archive, folder, corpus="c", options=None, **texts):
    """Load texts that are given by their id and sentences."""
    paths = [
        write(folder, f"{id}.xml", pangloss(*sentences, id=id)) for id, sentences in texts.items()
    ]
    report = archive.load(paths, corpus, **options or {})
    assert report.ok, report.errors
    return report


def library_functions():
    """The public XQuery functions, as `prefix:name($first, $second)`."""
    source = "".join(
        (ROOT / f"xquery/{name}.xqm").read_text("utf-8")
        for name in ("gb", "pattern", "time", "letters")
    )
    declared = re.findall(
        r"\(:~((?:(?!:\)).)*):\)\ndeclare function ([\w:-]+)(.*?) \{\n", source, re.DOTALL
    )
    return [
        f"{name}({', '.join(re.findall(r'[$][a-z]+', signature))})"
        for comment, name, signature in declared
        if "Internal" not in comment
    ]
