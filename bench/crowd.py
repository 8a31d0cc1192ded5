"""Sixteen clients search a site for a minute while texts are loaded. Every total must be one that was true."""

import json
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from corpus import WORDS_PER_TEXT, generate
from timing import Peak, command, scratch_archive, serving

CLIENTS, SECONDS, FIRST, LATER = 16, 60, 100, 60


def search(get: Callable[[str], bytes], word: str, until: float) -> list[tuple[float, float, int]]:
    """When each request started and ended, and its total."""
    rows = []
    while (start := time.monotonic()) < until:
        total = json.loads(get(f'/search.json?q="{word}"'))["total"]
        rows.append((start, time.monotonic(), total))
    return rows


def main() -> None:
    with scratch_archive() as (folder, archive):
        ranked = [
            word for word, _ in generate(folder, (FIRST + LATER) * WORDS_PER_TEXT).most_common()
        ]
        words, paths = (
            [ranked[number**2] for number in range(CLIENTS)],
            sorted((folder / "texts").iterdir()),
        )
        contents = [path.read_text("utf-8") for path in paths]
        counts = {
            word: [content.count(f"<W><FORM>{word}<") for content in contents] for word in words
        }
        archive.load(paths[:FIRST], "bench")
        with serving(archive) as get, ThreadPoolExecutor(CLIENTS) as pool:
            list(pool.map(lambda word: search(get, word, time.monotonic() + 15), words))
            peak, until, loads = Peak(), time.monotonic() + SECONDS, []
            clients = [pool.submit(search, get, word, until) for word in words]
            for path in paths[FIRST:]:
                if (start := time.monotonic()) < until:
                    command(archive.path, "load", path, "--corpus", "bench")
                    loads.append((start, time.monotonic()))
            answers = [
                (word, *row)
                for word, client in zip(words, clients, strict=True)
                for row in client.result()
            ]
            peak.stop()
    for word, start, end, total in answers:
        least, most = sum(done < start for _, done in loads), sum(begun < end for begun, _ in loads)
        if total not in [sum(counts[word][: FIRST + loaded]) for loaded in range(least, most + 1)]:
            raise SystemExit(f"“{word}” never had {total} hits during that request")
    slow = statistics.quantiles([end - start for _, start, end, _ in answers], n=20)[-1]
    print(f"{len(answers)} requests and {len(loads)} loads, no error and no wrong total")
    print(f"{len(answers) / SECONDS:.0f} requests a second; 95th percentile {slow * 1000:.0f} ms")
    size = len(peak.samples) // 4
    quarters = (
        statistics.median(peak.samples[size * number :][:size]) / 1e9 for number in range(4)
    )
    print("memory in each quarter:", ", ".join(f"{gigabytes:.2f} GB" for gigabytes in quarters))


if __name__ == "__main__":
    main()
