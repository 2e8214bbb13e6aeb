"""How long work tells its caller where it is."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with the task's name, the count done and the total."""


def silent(task: str, done: int, total: int) -> None:
    """The default: report nothing."""
