"""Preparing files in other processes.

`multiprocessing` would either fork a process that has threads, or run the caller's script again in each worker.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Generator, Sequence
from contextlib import ExitStack, suppress

from glossbase.loader.input.walk import Input
from glossbase.loader.pipeline.prepare import Job, Prepared, prepare
from glossbase.store.errors import GlossbaseError, InputError

PARALLEL_FROM = 4_000_000
"""Bytes of input. Below this, starting the workers takes longer than they save."""
_MOST_WORKERS = 4
_AHEAD = 64


def prepare_all(job: Job, files: Sequence[Input]) -> Generator[Prepared | InputError, None, None]:
    """The result for each file, in order."""
    count = min(os.cpu_count() or 1, _MOST_WORKERS, len(files))
    if count < 2 or sum(file.size for file in files) < PARALLEL_FROM:
        yield from (prepare(job, file) for file in files)
        return
    with ExitStack() as stack:
        command = [sys.executable, "-P", "-m", __name__]
        workers = []
        for _ in range(count):
            worker = stack.enter_context(
                subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            )
            stack.callback(worker.kill)
            workers.append(worker)
        for number, worker in enumerate(workers):
            assert worker.stdin
            pickle.dump((job, files[number::count]), worker.stdin)
            worker.stdin.close()
        for number, file in enumerate(files):
            output = workers[number % count].stdout
            assert output
            try:
                result = pickle.load(output)
            except (EOFError, pickle.UnpicklingError):
                raise GlossbaseError(
                    f"the process that was reading {file.place} died; nothing was loaded"
                ) from None
            if isinstance(result, GlossbaseError) and not isinstance(result, InputError):
                raise result
            yield result


def _work() -> None:
    from queue import Queue
    from threading import Thread

    job, files = pickle.load(sys.stdin.buffer)
    # A pipe holds less than one result, so a queue lets the worker read on while the load is busy.
    results: Queue[bytes] = Queue(_AHEAD)

    def send() -> None:
        try:
            for _ in files:
                sys.stdout.buffer.write(results.get())
                sys.stdout.buffer.flush()
        finally:
            os._exit(0)

    sender = Thread(target=send, daemon=True)
    sender.start()
    for file in files:
        try:
            results.put(pickle.dumps(prepare(job, file)))
        except GlossbaseError as error:
            results.put(pickle.dumps(error))
    sender.join()


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):
        _work()
