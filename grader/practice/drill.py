"""One student's practice, saved move by move. The site and the terminal both go through here."""

import time
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random

from grader.bank.problem import Problem
from grader.errors import GraderError
from grader.practice.attempt import Attempt
from grader.practice.catalogue import Catalogue
from grader.practice.exercise import Exercise, draw_exercise
from grader.practice.schedule import Suggestion, suggest_next
from grader.practice.store import Store
from grader.practice.work import Work


class PausedError(Exception):
    """What was asked for would tell the student something about their running mock exam."""


@dataclass(frozen=True)
class Drill:
    catalogue: Catalogue
    store: Store
    clock: Callable[[], float] = time.time
    chance: Random = field(default_factory=Random)

    def work(self, exercise: Exercise) -> Work:
        self.unpaused([exercise.problem])
        return Work(exercise, self.store.saved(Work.fresh(exercise).attempt))

    def check(self, exercise: Exercise, typed: Mapping[str, str], parts: Collection[str]) -> Work:
        return self._move(exercise, typed, lambda work: work.checking(parts, self.clock()))

    def hint(self, exercise: Exercise, typed: Mapping[str, str], part: str) -> Work:
        return self._move(exercise, typed, lambda work: work.hinting(part, self.clock()))

    def solve(self, exercise: Exercise, typed: Mapping[str, str]) -> Work:
        return self._move(exercise, typed, lambda work: work.solving(self.clock()))

    def suggest(self, after: str | None = None) -> Suggestion:
        problems = self.unpaused(self.catalogue.having())
        return suggest_next(problems, self.store.latest(), self.clock(), self.chance, after)

    def unpaused(self, problems: Sequence[Problem]) -> list[Problem]:
        """Leave out the running mock exam's problems in every variant, since any solution shows the method."""
        mock = self.store.running_mock()
        paused = {attempt.problem for attempt in mock.attempts} if mock else set()
        if free := [problem for problem in problems if problem.id not in paused]:
            return free
        raise PausedError

    def reopen(self, attempt: Attempt) -> Work | None:
        """None if the bank no longer has the exercise as the student saw it."""
        problem = self.catalogue.problems.get(attempt.problem)
        try:
            exercise = draw_exercise(problem, attempt.system, attempt.seed) if problem else None
        except GraderError:
            return None
        return Work(exercise, attempt) if exercise and exercise.edition == attempt.edition else None

    def _move(self, exercise: Exercise, typed: Mapping[str, str], move: Callable[[Work], Work]) -> Work:
        with self.store.database.transaction():
            work = move(self.work(exercise).typing(typed))
            self.store.save(work.attempt)
        return work
