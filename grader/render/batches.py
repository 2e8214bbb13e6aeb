"""Setting many documents: in batches, so that memory stays bounded, and on every core."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import TypeVar

from grader.errors import some_of
from grader.render.text import code_point
from grader.render.typesetter import Body, Run

MOST_THREADS = 6
MOST_OVERFLOWS = 5

T = TypeVar("T")


def batches(items: Sequence[T], most: int) -> list[Sequence[T]]:
    """Of nearly equal size. They do not depend on the count of cores, so neither do the PDFs."""
    count = -(-len(items) // most)
    return [items[len(items) * each // count : len(items) * (each + 1) // count] for each in range(count)]


def in_parallel(tasks: Iterable[Callable[[], T]]) -> Iterator[T]:
    """Threads suffice, since both engines work outside Python's lock; and they are safe in any caller's script."""
    pool = ThreadPoolExecutor(min((os.cpu_count() or 1) + 1, MOST_THREADS))
    try:
        yield from pool.map(lambda task: task(), tasks)
    finally:
        pool.shutdown(cancel_futures=True)


@dataclass
class Shortfalls:
    """What an engine could not print as it was written."""

    engine: str
    mend: str
    nameless: set[str] = field(default_factory=set)
    characters: set[str] = field(default_factory=set)
    owners: set[str] = field(default_factory=set)
    overflows: set[str] = field(default_factory=set)

    def note(self, bodies: Sequence[Body], run: Run | None = None) -> None:
        for body in bodies:
            holder = body.document.holder
            if body.lacks_name:
                self.nameless.add(f"{holder.id} ({holder.name})")
            if body.lacking:
                self.characters.update(body.lacking)
                self.owners.add(holder.id or holder.version or "the key")
        if run:
            self.overflows.update(place for _, place in run.overflows)

    def warnings(self) -> Iterator[str]:
        if self.nameless:
            names = some_of(sorted(self.nameless), most=50)
            yield f"{self.engine} cannot print the name of {names}, so the id is printed alone. {self.mend}"
        if self.characters:
            characters = some_of(f"{each!r} as {code_point(each)}" for each in sorted(self.characters))
            yield (
                f"{self.engine} lacks some characters on the pages for {some_of(sorted(self.owners))}, "
                f"and prints {characters}. {self.mend}"
            )
        yield from (f"{overflow}. Shorten it." for overflow in sorted(self.overflows)[:MOST_OVERFLOWS])
