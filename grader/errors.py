"""The two ways in which a job stops: bad input (exit status 2) and a failed check (exit status 1)."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

MOST_NAMED = 8


class GraderError(Exception):
    """A fault that the user can mend. Its message names the file, the place and the mend."""


class InputError(GraderError):
    """A file or an argument cannot be used as it is."""


class UnsoundError(InputError):
    """A wrong dimension, or maths that cannot be typeset: bad input to most commands, but a finding of `check`."""


class CheckError(GraderError):
    """The input is well formed, but a check on it failed, such as a key against the solver."""


@contextmanager
def at(place: object) -> Iterator[None]:
    """Put `place` (a file, a field, a line) in front of any error raised inside. Nest to narrow it."""
    try:
        yield
    except GraderError as error:
        error.args = (f"{place}: {error}",)
        raise


def suggest(word: str, choices: Iterable[str], most: int = 14) -> str:
    """A sentence to follow an error about an unknown word: the nearest choice, or else all of a short list."""
    known = list(dict.fromkeys(choices))
    folded = {choice.casefold(): choice for choice in known}
    if close := get_close_matches(word.casefold()[:100], folded, n=1):
        return f" Did you mean '{folded[close[0]]}'?"
    return f" Use one of: {', '.join(known)}." if 0 < len(known) <= most else ""


def some_of(items: Iterable[str], most: int = MOST_NAMED) -> str:
    """For a message: the first few, and how many more."""
    every = list(items)
    return ", ".join(every[:most]) + (f" and {len(every) - most} more" if len(every) > most else "")
