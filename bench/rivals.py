"""The same words in a plain BaseX database, and in CQP."""

import subprocess
from pathlib import Path

from measuring import timed
from questions import PAGE, Question

from glossbase.store.basex.session import Session

# CQP prints this line when it is asked `.EOL.`, which shows where an answer ends.
_END_OF_ANSWER = "-::-EOL-::-\n"
_SORT_BY_RIGHT = "sort Hits by word on matchend[1] .. matchend[12];"


class Plain:
    """One database with BaseX's default text and attribute indexes."""

    def __init__(self, session: Session, texts: Path) -> None:
        self._session = session
        self.load_seconds = timed(lambda: session.command(f"CREATE DB plain {texts}"))

    def ask(self, question: Question) -> int:
        total, *_ = self._session.items(question.xpath)
        return int(total)

    def close(self) -> None:
        self._session.command("DROP DB plain")


class Cqp:
    """One running `cqp`, so that its start isn't timed."""

    def __init__(self, folder: Path) -> None:
        registry = folder / "registry"
        data = folder / "cwb"
        registry.mkdir(exist_ok=True)
        data.mkdir(exist_ok=True)
        self.load_seconds = timed(lambda: _encode(folder / "corpus.vrt", data, registry))
        self._process = subprocess.Popen(
            ["cqp", "-c", "-r", str(registry)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )
        self._run("BENCH; set MatchingStrategy traditional; set Context s; set AutoShow off")

    def _run(self, commands: str) -> list[str]:
        assert self._process.stdin and self._process.stdout
        print(f"{commands}; .EOL.;", file=self._process.stdin, flush=True)
        return list(iter(self._process.stdout.readline, _END_OF_ANSWER))

    def ask(self, question: Question) -> int:
        order = _SORT_BY_RIGHT if question.sort else ""
        total, *_ = self._run(f"Hits = {question.cqp}; {order} size Hits; cat Hits 0 {PAGE - 1}")
        return int(total)

    def close(self) -> None:
        self._process.communicate("exit;\n")


def _encode(vertical: Path, data: Path, registry: Path) -> None:
    """Make CQP's corpus `BENCH`, with a gloss for each word and with sentences, and index it."""
    encode = f"cwb-encode -c utf8 -d {data} -f {vertical} -R {registry / 'bench'} -P gloss -S s"
    index = f"cwb-makeall -r {registry} BENCH"
    for step in (encode, index):
        subprocess.run(step.split(), check=True, capture_output=True)
