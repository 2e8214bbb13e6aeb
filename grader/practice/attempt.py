"""A student's work on one exercise, as it is stored. It makes sense without the problem's file."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from grader.marking import Verdict
from grader.notation.prose import Prose
from grader.units import System

VERDICT_WORDS = {
    Verdict.CORRECT: "Correct",
    Verdict.CARRIED: "Right, given your earlier answer",
    Verdict.INCORRECT: "Not right",
    Verdict.UNREADABLE: "Could not be read",
    Verdict.BLANK: "No answer",
}


class Depth(StrEnum):
    METHOD = "method"
    """A step's reason and formula."""
    RESULT = "result"


@dataclass(frozen=True)
class Hint:
    part: str
    """Where it was asked for."""
    step: str
    depth: Depth


@dataclass(frozen=True)
class Check:
    part: str
    typed: str
    verdict: Verdict
    read_as: str
    note: Prose
    cause: str
    """The same text wherever the same mistake is made. Empty if none was recognised."""
    score: float
    """The share of the part that it earned, after hints and earlier tries."""

    @property
    def is_right(self) -> bool:
        return self.verdict in (Verdict.CORRECT, Verdict.CARRIED)


@dataclass(frozen=True)
class Attempt:
    problem: str
    system: System
    seed: str
    edition: str
    title: str
    topic: str
    boxes: Mapping[str, str]
    """What stands in each part's answer box, checked or not."""
    worked: float | None = None
    """When an answer was last marked or help was last taken. Until then the attempt counts for nothing."""
    solution_open: bool = False
    checks: tuple[Check, ...] = ()
    hints: tuple[Hint, ...] = ()

    def checks_of(self, part: str) -> list[Check]:
        return [check for check in self.checks if check.part == part]

    def score_of(self, part: str) -> float:
        return max((check.score for check in self.checks_of(part)), default=0.0)

    @property
    def points(self) -> float:
        return sum(map(self.score_of, self.boxes))

    @property
    def score(self) -> float:
        return self.points / len(self.boxes)


@dataclass(frozen=True)
class Mock:
    id: int
    started: float
    ended: float | None
    attempts: tuple[Attempt, ...]

    @property
    def possible(self) -> int:
        """One point a part. A problem that the bank lost before the exam was handed in was never marked."""
        return sum(len(attempt.boxes) for attempt in self.attempts if attempt.checks)

    @property
    def points(self) -> float:
        return sum(attempt.points for attempt in self.attempts)
