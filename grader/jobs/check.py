"""`grader check`: audit many problems, one on each core."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from grader.bank.library import Bank
from grader.checking import Audit, audit_file

WORTH_A_PROCESS = 4
"""Starting a process takes about as long as checking this many problems."""


def check(names: Sequence[str], count: int) -> Iterator[Audit]:
    """Audits in order, as they are ready. No names mean the whole built-in bank."""
    paths = Bank().locate(names)
    audit = partial(audit_file, count=count)
    workers = min(os.cpu_count() or 1, len(paths) // WORTH_A_PROCESS)
    if workers < 2:
        yield from map(audit, paths)
        return
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        yield from pool.map(audit, paths)
