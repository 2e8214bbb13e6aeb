"""What a student is told of a named mistake, and of an answer that follows from an earlier one."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache

from grader.bank.variants import Variants
from grader.bank.wording import Shown
from grader.notation.plain import maths_text, prose_text
from grader.notation.prose import Prose

AGREES_WITH_MISTAKE = "It follows from the mistake that was marked in an earlier part."

_plain = lru_cache(maxsize=1024)(prose_text)


def follows_from(labels: Collection[str]) -> str:
    *others, last = sorted(labels)
    answers = f"answers to {', '.join(others)} and" if others else "answer to"
    return f"It follows from your own {answers} {last}."


def mistake_note(variants: Variants, row: int, places: Sequence[int]) -> tuple[str, Prose]:
    """In plain text and as prose, the message of each mistake that explains an answer equally well.

    Where a message would print a key, it prints that step's symbol.
    """
    problem = variants.problem

    def shown(name: str) -> Shown | str:
        value = variants[row].shown(name)
        if name in problem.parts and isinstance(value, Shown):
            return _Withheld(value.quantity, value.figures, problem.symbol(name))
        return value

    prose = Prose(" Or else: ".join(dict.fromkeys(problem.mistakes[place].says.fill(shown) for place in places)))
    return _plain(prose), prose


@dataclass(frozen=True, eq=False)
class _Withheld(Shown):
    symbol: str = ""

    def forms(self) -> tuple[str, str]:
        return maths_text(self.symbol), self.symbol
