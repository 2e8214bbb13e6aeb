"""The rules of the drill: what a check, a hint or the solution does to an attempt, and what each part is worth."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from grader.bank.problem import Problem
from grader.bank.schema import Kind
from grader.bank.working import WorkedStep
from grader.exam.spec import AskedPart
from grader.grading.marker import PartMark, PartReading, mark_question, read_part
from grader.marking import Verdict
from grader.marking.rules import Rules
from grader.notation.numbers import quantity_latex, unit_text
from grader.notation.prose import Prose, as_prose
from grader.practice.attempt import Attempt, Check, Depth, Hint
from grader.practice.exercise import Exercise, RefusedError
from grader.practice.hints import is_helped, next_hint, shown_steps

LONGEST_ANSWER = 500
MOST_CHECKS = 300
"""On one exercise, which bounds what one student can make the site store and read."""
WORTH_AFTER_HINT = 0.5
WORTH_BY_WRONG_TRIES = (1.0, 0.75, 0.5, 0.25)
_RULES = Rules()


@dataclass(frozen=True)
class Work:
    """An exercise with a student's attempt at it. Each move returns the work as it then stands."""

    exercise: Exercise
    attempt: Attempt

    @classmethod
    def fresh(cls, exercise: Exercise) -> Self:
        problem, boxes = exercise.problem, dict.fromkeys(exercise.labels, "")
        name = problem.id, exercise.system, exercise.seed, exercise.edition
        return cls(exercise, Attempt(*name, problem.title, problem.topic, boxes))

    @cached_property
    def parts(self) -> dict[str, "PartWork"]:
        return {asked.part.name: PartWork(self, asked) for asked in self.exercise.question.parts}

    @property
    def is_finished(self) -> bool:
        return all(part.is_settled for part in self.parts.values())

    def typing(self, typed: Mapping[str, str]) -> Self:
        """Put text in the answer boxes, by the name of each part. A correct answer stays as it is."""
        if any(len(text) > LONGEST_ANSWER for text in typed.values()):
            raise RefusedError(f"An answer may be at most {LONGEST_ANSWER} characters long. Type just the value.")
        new = {name: typed[name].strip() for name, part in self.parts.items() if name in typed and not part.is_correct}
        return self._with(boxes={**self.attempt.boxes, **new})

    def checking(self, names: Collection[str], now: float) -> Self:
        """Mark these parts as an exam would, with follow-through from whatever stands in the other boxes."""
        question, variant = self.exercise.question, self.exercise.variant
        typed = {part.label: part.typed for part in self.parts.values()}
        (marks,) = mark_question(question, variant.variants, [typed], _RULES)
        due = (part for name, part in self.parts.items() if name in names and not part.is_correct)
        checks = [check for part in due if (check := part.checked(marks[part.label]))]
        if checks and len(self.attempt.checks) >= MOST_CHECKS:
            raise RefusedError(f"This variant has been checked {MOST_CHECKS} times. Go on with new numbers.")
        is_marked = any(check.verdict not in (Verdict.UNREADABLE, Verdict.BLANK) for check in checks)
        return self._with(checks=(*self.attempt.checks, *checks), worked=now if is_marked else self.attempt.worked)

    def hinting(self, name: str, now: float) -> Self:
        hint = self.parts[name].next_hint
        return self._with(hints=(*self.attempt.hints, hint), worked=now) if hint else self

    def solving(self, now: float) -> Self:
        return self._with(solution_open=True, worked=now)

    def _with(self, **changes: object) -> Self:
        return replace(self, attempt=replace(self.attempt, **changes))  # type: ignore[arg-type]


@dataclass(frozen=True)
class PartWork:
    work: Work
    asked: AskedPart

    @property
    def name(self) -> str:
        return self.asked.part.name

    @property
    def label(self) -> str:
        return self.asked.label

    @property
    def ask(self) -> Prose:
        return self.work.exercise.variant.say(self.asked.part.ask)

    @property
    def symbol(self) -> str:
        return self.work.exercise.problem.symbol(self.name)

    @property
    def is_formula(self) -> bool:
        return self.asked.part.kind is Kind.FORMULA

    @property
    def unit(self) -> str:
        return "" if self.is_formula else unit_text(self.asked.part.unit[self.work.exercise.system])

    @property
    def key(self) -> str:
        """In LaTeX. Show it only once the part `is_correct` or `is_shown`."""
        exercise, part = self.work.exercise, self.asked.part
        if self.is_formula:
            return exercise.steps[self.name].chain[-1]
        return quantity_latex(exercise.variant.key(part), exercise.variant.key_figures(part, self.asked.tolerance))

    @property
    def typed(self) -> str:
        return self.work.attempt.boxes[self.name]

    @property
    def reading(self) -> PartReading:
        """Says nothing of right or wrong."""
        return read_part(self.asked, self.work.exercise.variant, self.typed, _RULES)

    @cached_property
    def checks(self) -> list[Check]:
        return self.work.attempt.checks_of(self.name)

    @property
    def feedback(self) -> Check | None:
        """The last check, while the box still holds what was checked."""
        return self.checks[-1] if self.checks and self.checks[-1].typed == self.typed else None

    @property
    def is_correct(self) -> bool:
        return any(check.verdict is Verdict.CORRECT for check in self.checks)

    @property
    def is_shown(self) -> bool:
        attempt = self.work.attempt
        return attempt.solution_open or any((h.step, h.depth) == (self.name, Depth.RESULT) for h in attempt.hints)

    @property
    def is_settled(self) -> bool:
        return self.is_shown or any(check.is_right for check in self.checks)

    @property
    def score(self) -> float:
        return self.work.attempt.score_of(self.name)

    @property
    def wrong_tries(self) -> int:
        return len({check.typed for check in self.checks if check.verdict is Verdict.INCORRECT})

    @property
    def worth(self) -> float:
        """What a right answer would earn now."""
        if self.is_shown:
            return 0.0
        helped = is_helped(self.work.exercise.problem, self.name, self.work.attempt.hints)
        tries = min(self.wrong_tries, len(WORTH_BY_WRONG_TRIES) - 1)
        return WORTH_BY_WRONG_TRIES[tries] * (WORTH_AFTER_HINT if helped else 1)

    @property
    def cost(self) -> str:
        """A sentence on what the last check counted for, unless that is plain."""
        if not (check := self.feedback) or check.verdict is Verdict.INCORRECT:
            return ""
        if not check.is_right:
            return "That cost no try."
        return f"It counts {self.score:.0%}." if self.score < 1 else ""

    @property
    def hints(self) -> list[WorkedStep]:
        return shown_steps(self.work.exercise, self.name, self.work.attempt.hints)

    @cached_property
    def next_hint(self) -> Hint | None:
        if self.is_correct or self.is_shown:
            return None
        solved = [name for name, part in self.work.parts.items() if part.is_correct]
        return next_hint(self.work.exercise, self.name, self.work.attempt.hints, solved)

    @property
    def next_hint_answers(self) -> str:
        """The label of the part whose answer the next hint would give away, if it would."""
        hint = self.next_hint
        return self.work.exercise.labels.get(hint.step, "") if hint and hint.depth is Depth.RESULT else ""

    def checked(self, mark: PartMark) -> Check | None:
        """None if it only repeats the last check."""
        if (last := self.feedback) and last.verdict is mark.verdict:
            return None
        note = mark.note_prose or as_prose(mark.note)
        cause = _lasting_cause(self.work.exercise.problem, mark.cause) if mark.verdict is Verdict.INCORRECT else ""
        return Check(self.name, self.typed, mark.verdict, mark.read_as, note, cause, float(mark.credit) * self.worth)


def _lasting_cause(problem: Problem, cause: str) -> str:
    """A mistake's formula names it across problems and across edits, as its place in the file does not."""
    kind, _, number = cause.partition(":")
    if kind != "mistake":
        return cause
    mistake = problem.mistakes[int(number) - 1]
    return f"{mistake.step}={''.join(mistake.formula.text.split())}"
