"""The formats for people: a document per text or dictionary, or one for all of a search's hits."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from glossbase.render.export.job import Job, OutputFile, Writer
from glossbase.render.export.layout import examples_document, text_document
from glossbase.render.export.line_breaks import break_lines
from glossbase.render.export.sheets import SHEETS, render
from glossbase.render.xslt import transform
from glossbase.store.errors import UsageError
from glossbase.store.model.text import Element

Composer = Callable[[Element, Counter[str]], bytes]
"""Makes a file of a `document`, and counts what it leaves out."""


def writer(suffix: str, compose: Composer) -> Writer:
    """Hits are gathered in one document, as numbered examples."""

    def write(job: Job) -> Iterator[OutputFile]:
        if job.pattern is not None:
            document = examples_document(f"Examples of {job.pattern}", _sentences(job.elements))
            content = compose(document, job.losses)
            yield OutputFile(job.names.claim(job.name + suffix), content)
            return
        for element in job.elements:
            content = compose(_document_of(element), job.losses)
            yield job.file_for(element, suffix, content)

    return write


def _sentences(texts: Iterable[Element]) -> Iterator[Element]:
    for text in texts:
        yield from text.iterchildren("S")


def _document_of(element: Element) -> Element:
    if element.tag == "TEXT":
        return text_document(element)
    return transform(SHEETS / "dictionary.xsl", element).getroot()


def html(document: Element, losses: Counter[str]) -> bytes:
    return render("html", document)


def rtf(document: Element, losses: Counter[str]) -> bytes:
    break_lines(document)
    return render("rtf", document)


def gb4e(document: Element, losses: Counter[str]) -> bytes:
    further_lines = document.xpath("example/words/word[1]/gloss[position() > 2]")
    losses["lines of glosses after the second (latex-expex holds them)"] += len(further_lines)
    return render("latex", document, package="gb4e")


def expex(document: Element, losses: Counter[str]) -> bytes:
    return render("latex", document, package="expex")


def latex_example(sentence: Element, package: str) -> str:
    """A sentence of a stored text as a numbered example with its source, to paste into a paper."""
    if package not in ("gb4e", "expex"):
        raise UsageError(f"“{package}” is not a package for examples; choose gb4e or expex")
    document = examples_document(title="", sentences=[sentence])
    (example,) = document.iterchildren("example")
    return render("latex", example, package=package).decode()
