"""Listing students or lines in a message, however many they are."""

from collections.abc import Sequence

MOST_NAMED = 8


def some_of(names: Sequence[str]) -> str:
    more = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
    return ", ".join(names[:MOST_NAMED]) + more
