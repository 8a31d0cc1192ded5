"""The formats for people: a document per text or dictionary, or one of numbered examples for a search's hits."""

from collections import Counter
from collections.abc import Callable, Iterator

from glossbase.render.export.job import Job, OutputFile, Writer
from glossbase.render.export.layout import examples_document, text_document
from glossbase.render.export.line_breaks import break_lines
from glossbase.render.export.sheets import SHEETS, render
from glossbase.render.xslt import transform
from glossbase.store.errors import UsageError
from glossbase.store.model.text import Element

Composer = Callable[[Element, Counter[str]], bytes]
"""Makes a file of a `document`, and counts what it leaves out."""


def documents(suffix: str, compose: Composer) -> Writer:
    def write(job: Job) -> Iterator[OutputFile]:
        if job.pattern is not None:
            sentences = (sentence for text in job.elements for sentence in text.iterchildren("S"))
            content = compose(
                examples_document(f"Examples of {job.pattern}", sentences), job.losses
            )
            yield OutputFile(job.names.claim(job.name + suffix), content)
            return
        for element in job.elements:
            is_text = element.tag == "TEXT"
            document = (
                text_document(element)
                if is_text
                else transform(SHEETS / "dictionary.xsl", element).getroot()
            )
            yield job.file_for(element, suffix, compose(document, job.losses))

    return write


def html(document: Element, losses: Counter[str]) -> bytes:
    return render("html", document)


def rtf(document: Element, losses: Counter[str]) -> bytes:
    break_lines(document)
    return render("rtf", document)


def gb4e(document: Element, losses: Counter[str]) -> bytes:
    losses["lines of glosses after the second (latex-expex holds them)"] += len(
        document.xpath("example/words/word[1]/gloss[position() > 2]")
    )
    return render("latex", document, package="gb4e")


def expex(document: Element, losses: Counter[str]) -> bytes:
    return render("latex", document, package="expex")


def latex_example(sentence: Element, package: str) -> str:
    """One sentence of a stored text as a numbered example with its source, to paste into a paper."""
    if package not in ("gb4e", "expex"):
        raise UsageError(f"“{package}” is not a package for examples; choose gb4e or expex")
    return render("latex", examples_document("", [sentence])[-1], package=package).decode()
