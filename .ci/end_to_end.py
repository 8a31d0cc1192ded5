"""Use an installed Glossbase as a newcomer does: `python .ci/end_to_end.py path/to/glossbase`.

It needs only the standard library, so that it adds nothing to the install that it checks.
"""

import io
import json
import os
import re
import subprocess
import sys
import tempfile
import urllib.parse
import urllib.request
import wave
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
RECORDING = ROOT / "data/demo/namu/river.ogg"
REAL_CORPUS = ROOT.parent / "shared/corpora/elan/doreco-sout2856"
SECONDS = 300

# Counted in the demo's files.
WORD = "nam̃u"
WORD_HITS = 5
SECOND_SENTENCE_SECONDS = 4.12 - 2.21
CLIP_TOLERANCE = 0.01

# Counted in the real corpus's files.
REAL_PATTERN = '[word="natam̃ol"]'
REAL_HITS = 25


class Response(NamedTuple):
    status: int
    body: bytes


class Glossbase:
    """The command, on an archive of its own."""

    def __init__(self, command: Path, folder: Path) -> None:
        self.folder = folder
        self._line = [str(command), "--archive", str(folder / "100% [new]" / "archive")]
        self._environment = {
            name: value
            for name, value in os.environ.items()
            if name not in ("GLOSSBASE_BASEX", "PYTHONPATH")
        }

    def start(self, *arguments: str) -> "subprocess.Popen[str]":
        return subprocess.Popen(
            [*self._line, *arguments],
            cwd=self.folder,
            env=self._environment,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )

    def run(self, *arguments: str) -> str:
        process = self.start(*arguments)
        output, _ = process.communicate(timeout=SECONDS)
        expect(f"glossbase {arguments[0]} ends with status", process.returncode, 0)
        return output.strip()


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        sys.exit(f"FAILED: {what}: {found!r}, not {wanted!r}")
    print(f"  ok: {what}: {found!r}", flush=True)


@contextmanager
def demo_site(glossbase: Glossbase) -> Iterator[str]:
    """The address that `glossbase demo` prints for visitors."""
    with glossbase.start("demo", "--port", "0") as process:
        try:
            for line in process.stdout or ():
                address = re.search(r"For visitors: +(\S+)", line)
                if address:
                    yield address[1]
                    return
            sys.exit("FAILED: the demo printed no address")
        finally:
            process.terminate()


def get(site: str, path: str, headers: dict[str, str] | None = None, **query: str) -> Response:
    address = f"{site}{path}?{urllib.parse.urlencode(query)}"
    request = urllib.request.Request(address, headers=headers or {})
    without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with without_proxy.open(request, timeout=SECONDS) as response:
        return Response(response.status, response.read())


def check_search(glossbase: Glossbase, site: str) -> None:
    expect("hits in the shell", glossbase.run("search", WORD, "--count"), str(WORD_HITS))
    answer = json.loads(get(site, "search.json", q=WORD).body)
    expect("hits on the site", answer["total"], WORD_HITS)
    page = get(site, "texts/namu/river").body.decode()
    expect("a text's page shows its words", "ketalo" in page, wanted=True)


def check_recording(site: str) -> None:
    part = get(site, "texts/namu/river/recording", headers={"Range": "bytes=10-19"})
    expect("the status of a range", part.status, HTTPStatus.PARTIAL_CONTENT.value)
    expect("the bytes of a range", part.body, RECORDING.read_bytes()[10:20])
    with wave.open(io.BytesIO(get(site, "texts/namu/river/clip", s="s2").body)) as clip:
        seconds = clip.getnframes() / clip.getframerate()
    is_right = abs(seconds - SECOND_SENTENCE_SECONDS) < CLIP_TOLERANCE
    expect("a clip is as long as its sentence", is_right, wanted=True)


def check_visitors_xpath(site: str) -> None:
    expression = f"//W[lower-case(FORM[1]) = '{WORD}'] ! string(FORM[1])"
    answer = json.loads(get(site, "query.json", q=expression).body)
    expect("items of a visitor's XPath", answer["total"], WORD_HITS)


def check_documents(glossbase: Glossbase) -> None:
    for to in ("pdf", "docx"):
        glossbase.run("export", "--to", to, "--text", "river", "--output", "out")
    pdf = (glossbase.folder / "out/river.pdf").read_bytes()
    expect("a PDF has its font", pdf.startswith(b"%PDF") and b"NotoSans" in pdf, wanted=True)
    with zipfile.ZipFile(glossbase.folder / "out/river.docx") as docx:
        expect("a DOCX has its glosses", b"swim" in docx.read("word/document.xml"), wanted=True)


def check_real_corpus(glossbase: Glossbase) -> None:
    if not REAL_CORPUS.is_dir():
        print("  skipped: the real corpora are not beside the project")
        return
    glossbase.run("load", str(REAL_CORPUS), "--corpus", "nafsan")
    hits = glossbase.run("search", REAL_PATTERN, "--corpus", "nafsan", "--count")
    expect("hits in a real corpus", hits, str(REAL_HITS))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        glossbase = Glossbase(Path(sys.argv[1]).absolute(), Path(folder))
        try:
            with demo_site(glossbase) as site:
                check_search(glossbase, site)
                check_recording(site)
                check_visitors_xpath(site)
            check_documents(glossbase)
            check_real_corpus(glossbase)
        finally:
            glossbase.start("stop").communicate()


if __name__ == "__main__":
    main()
