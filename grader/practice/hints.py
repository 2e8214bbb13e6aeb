"""Hints open the worked solution one step at a time, and never give a part's answer before its method."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from grader.bank.problem import Problem
from grader.bank.schema import Kind
from grader.bank.working import WorkedStep
from grader.notation.prose import Prose
from grader.practice.attempt import Depth, Hint
from grader.practice.exercise import Exercise


def next_hint(exercise: Exercise, part: str, opened: Sequence[Hint], solved: Collection[str]) -> Hint | None:
    """The first thing on the way to `part` that the student has neither seen nor shown that they know."""
    problem = exercise.problem
    known = {step for name in solved for step in _steps_to(problem, name)}
    known |= {hint.step for hint in opened if hint.depth is Depth.RESULT}
    for step in _steps_to(problem, part):
        if step not in known or step == part:
            for depth in _depths(exercise, step):
                if not any((hint.step, hint.depth) == (step, depth) for hint in opened):
                    return Hint(part, step, depth)
    return None


def is_helped(problem: Problem, part: str, opened: Sequence[Hint]) -> bool:
    if problem.parts[part].kind is Kind.FORMULA:
        # Its step is written out in givens, so any other step's formula may be a piece of the answer.
        return bool(opened)
    needed = _steps_to(problem, part)
    quoted = ((*problem.steps[hint.step].why.names, *problem.steps[hint.step].then.names) for hint in opened)
    return any(hint.step in needed for hint in opened) or any(part in names for names in quoted)


def shown_steps(exercise: Exercise, part: str, opened: Sequence[Hint]) -> list[WorkedStep]:
    """What the hints taken at `part` show."""
    depths = {hint.step: hint.depth for hint in opened if hint.part == part}
    return [
        exercise.steps[step] if depth is Depth.RESULT else _method(exercise, step) for step, depth in depths.items()
    ]


def _steps_to(problem: Problem, part: str) -> list[str]:
    behind = problem.depends_on(problem.steps[part].formula)
    return [name for name in problem.steps if name in behind or name == part]


def _depths(exercise: Exercise, step: str) -> Iterator[Depth]:
    if step in exercise.labels:
        method = _method(exercise, step)
        if method.why or method.equations or method.chain:
            yield Depth.METHOD
    yield Depth.RESULT


def _method(exercise: Exercise, step: str) -> WorkedStep:
    """The reason and the formula. The last link of a chain is the answer, even when it is itself a formula."""
    worked = exercise.steps[step]
    return replace(worked, chain=worked.chain[:-1][:1], then=Prose(""))
