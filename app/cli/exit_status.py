"""The statuses that the command exits with."""

SUCCESS = 0
FAILURE = 1
# A mistake in the command or its query. argparse uses this status too.
MISTAKE = 2
# What a shell gives for Ctrl-C: 128 plus the number of SIGINT.
INTERRUPTED = 130


def exit_status(*, ok: bool) -> int:
    return SUCCESS if ok else FAILURE
