"""A mock exam: answers are saved as they are typed, and nothing is marked until it is handed in."""

from collections.abc import Mapping, Sequence
from itertools import chain, cycle, islice, zip_longest
from random import Random

from grader.bank.problem import Problem
from grader.practice.attempt import Mock
from grader.practice.drill import Drill
from grader.practice.exercise import Exercise, draw_exercise, fresh_seed
from grader.practice.work import Work
from grader.units import System

MOST_PROBLEMS, USUAL_PROBLEMS = 10, 4


def deal(problems: Sequence[Problem], count: int, system: System, chance: Random) -> list[Exercise]:
    """Fresh exercises across as many topics as can be, in the order of `problems`. None repeats while others remain."""
    piles: dict[str, list[Problem]] = {}
    for problem in chance.sample(problems, len(problems)):
        piles.setdefault(problem.topic, []).append(problem)
    in_turn = filter(None, chain.from_iterable(zip_longest(*piles.values())))
    dealt = sorted(islice(cycle(in_turn), count), key=problems.index)
    return [draw_exercise(problem, system, fresh_seed()) for problem in dealt]


def start_mock(drill: Drill, problems: Sequence[Problem], count: int, system: System) -> None:
    """Does nothing while another is running."""
    exercises = deal(problems, count, system, drill.chance)
    with drill.store.database.transaction():
        if not drill.store.running_mock():
            drill.store.start_mock([Work.fresh(exercise).attempt for exercise in exercises], drill.clock())


def save_answers(drill: Drill, mock: Mock, typed: Sequence[Mapping[str, str]]) -> list[Work]:
    """`typed` has an entry for each problem. One that the bank has since changed or lost is left out."""
    reopened = zip(map(drill.reopen, mock.attempts), typed, strict=True)
    works = [work.typing(answers) for work, answers in reopened if work]
    with drill.store.database.transaction():
        for work in works:
            drill.store.save(work.attempt)
    return works


def hand_in(drill: Drill, works: Sequence[Work]) -> None:
    """The results show every key, so each solution counts as opened, and the marks can no longer change."""
    now = drill.clock()
    with drill.store.database.transaction():
        for work in works:
            drill.store.save(work.checking(work.parts, now).solving(now).attempt)
        drill.store.end_mock(now)
