"""An exercise: one verified variant of a problem, which its id, units and seed name."""

import secrets
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from grader.bank.agreement import verify
from grader.bank.drawing import draw_seeded
from grader.bank.grid import digest
from grader.bank.problem import Problem
from grader.bank.variants import Variant
from grader.bank.working import WorkedStep, worked_steps
from grader.errors import InputError
from grader.exam.spec import Question, letters, whole_problem
from grader.units import System

LONGEST_SEED = 100
SAMPLE_SEED = "sample"
_SEED_LETTERS = "23456789bcdfghjkmnpqrstvwxz"
"""No vowels, so that a seed spells no word, and nothing that is misread when copied by hand."""
_SEED_LENGTH = 7


class RefusedError(InputError):
    """The student went past a limit. Unlike other errors, its message is fit to show on the site."""


@dataclass(frozen=True, eq=False)
class Exercise:
    variant: Variant
    seed: str

    @property
    def problem(self) -> Problem:
        return self.variant.problem

    @property
    def system(self) -> System:
        return self.variant.system

    @cached_property
    def question(self) -> Question:
        """With the labels that the student sees, since the marker's notes quote them."""
        question = whole_problem(self.problem, self.system)
        return replace(
            question, parts=tuple(replace(each, label=self.labels[each.part.name]) for each in question.parts)
        )

    @cached_property
    def labels(self) -> dict[str, str]:
        """(a), (b), (c), by the name of each part."""
        return {part.name: f"({letters(index)})" for index, part in enumerate(self.problem.asked)}

    @cached_property
    def steps(self) -> dict[str, WorkedStep]:
        return {step.name: step for step in worked_steps(self.variant)}

    @cached_property
    def edition(self) -> str:
        """Changes when an edit to the bank gives this seed other givens, parts or keys, but not with the wording."""
        givens = (f"{name}={value}" for name, value in sorted(self.variant.variants.stored()[0].items()))
        keys = (f"{name}={self.variant.si(name):.6g}" for name in self.labels)
        return f"{digest(*givens, *keys):016x}"


@lru_cache(maxsize=2048)
def draw_exercise(problem: Problem, system: System, seed: str) -> Exercise:
    """The variant that `grader show --seed` prints. Raises `CheckError` unless the solver confirms its keys."""
    if len(seed) > LONGEST_SEED or not seed.isprintable():
        raise RefusedError(f"A seed is plain text of at most {LONGEST_SEED} characters. Choose another.")
    variants = draw_seeded(problem, system, [seed]).variants
    verify(variants)
    return Exercise(variants[0], seed)


def fresh_seed() -> str:
    return "".join(secrets.choice(_SEED_LETTERS) for _ in range(_SEED_LENGTH))
