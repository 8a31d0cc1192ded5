"""The same words in a plain BaseX database, and in CQP."""

import subprocess
from pathlib import Path

from questions import Question
from timing import timed

from glossbase.store.basex.session import Session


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
        registry, data = folder / "registry", folder / "cwb"
        for path in (registry, data):
            path.mkdir(exist_ok=True)
        encode = f"cwb-encode -c utf8 -d {data} -f {folder / 'corpus.vrt'} -R {registry / 'bench'} -P gloss -S s"
        steps = (encode, f"cwb-makeall -r {registry} BENCH")
        self.load_seconds = timed(
            lambda: [
                subprocess.run(step.split(), check=True, capture_output=True) for step in steps
            ]
        )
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
        return list(iter(self._process.stdout.readline, "-::-EOL-::-\n"))

    def ask(self, question: Question) -> int:
        order = "sort Hits by word on matchend[1] .. matchend[12];" if question.sort else ""
        return int(self._run(f"Hits = {question.cqp}; {order} size Hits; cat Hits 0 49")[0])

    def close(self) -> None:
        self._process.communicate("exit;\n")
