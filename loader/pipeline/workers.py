"""Preparing files in other processes.

Each worker runs this module. It reads its job and its files from standard input, and writes a
result for each file to standard output, all as pickles.

`multiprocessing` would either fork a process that has threads, or run the caller's script again
in each worker.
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
_MOST_WAITING = 64
"""How many results a worker may have ready before the load takes them."""


def prepare_all(job: Job, files: Sequence[Input]) -> Generator[Prepared | InputError, None, None]:
    """The result for each file, in order. Closing the generator ends the workers."""
    count = min(os.cpu_count() or 1, _MOST_WORKERS, len(files))
    if count <= 1 or sum(file.size for file in files) < PARALLEL_FROM:
        for file in files:
            yield prepare(job, file)
        return
    with ExitStack() as stack:
        workers = [_start_worker(stack) for _ in range(count)]
        # The files are dealt out like cards, so the results come from each worker in turn.
        for number, worker in enumerate(workers):
            _send(worker, job, files[number::count])
        for number, file in enumerate(files):
            yield _receive(workers[number % count], file)


def _start_worker(stack: ExitStack) -> subprocess.Popen[bytes]:
    # With -P, Python imports nothing from the current folder.
    command = [sys.executable, "-P", "-m", __name__]
    worker = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    stack.enter_context(worker)
    stack.callback(worker.kill)
    return worker


def _send(worker: subprocess.Popen[bytes], job: Job, files: Sequence[Input]) -> None:
    assert worker.stdin
    pickle.dump((job, files), worker.stdin)
    worker.stdin.close()


def _receive(worker: subprocess.Popen[bytes], file: Input) -> Prepared | InputError:
    """A worker's next result. An error that is not about this one file ends the load."""
    assert worker.stdout
    try:
        result: Prepared | GlossbaseError = pickle.load(worker.stdout)
    except (EOFError, pickle.UnpicklingError):
        message = f"the process that was reading {file.place} died; nothing was loaded"
        raise GlossbaseError(message) from None
    if isinstance(result, Prepared | InputError):
        return result
    raise result


def _work() -> None:
    from queue import Queue
    from threading import Thread

    job, files = pickle.load(sys.stdin.buffer)
    # A pipe holds less than one result. The queue lets the worker read on while the load is busy.
    results: Queue[bytes] = Queue(_MOST_WAITING)

    def send() -> None:
        try:
            for _ in files:
                sys.stdout.buffer.write(results.get())
                sys.stdout.buffer.flush()
        finally:
            # Either all is sent or the load has gone, so the reading thread must end as well.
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
