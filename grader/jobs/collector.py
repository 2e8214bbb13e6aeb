"""Python's search for garbage, which would take much of a large class's time."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

SELDOM = 200_000
"""New objects between searches, in place of 700."""


@contextmanager
def collecting_seldom() -> Iterator[None]:
    as_before = gc.get_threshold()
    gc.set_threshold(SELDOM)
    try:
        yield
    finally:
        gc.set_threshold(*as_before)
