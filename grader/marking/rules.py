"""The marking rules that an exam file may set."""

from typing import Literal

from grader.files.schema import Table


class Rules(Table):
    decimal: Literal["point", "comma"] = "point"

    def in_words(self) -> tuple[str, ...]:
        """The rules in force, as sentences for the paper. The tolerance is stated apart."""
        return ()

    def key_figures(self, usual: int) -> int:
        """The figures to print in a key, so that it obeys any rule on significant figures."""
        return usual
