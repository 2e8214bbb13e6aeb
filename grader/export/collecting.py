"""The text boxes of a quiz that only collects the answers to a printed paper."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.bank.schema import Kind
from grader.exam.spec import Exam
from grader.notation.numbers import unit_text


@dataclass(frozen=True)
class Box:
    name: str
    text: str


def boxes(exam: Exam) -> Iterator[Box]:
    """They hold no wording from the problems, since that differs between papers and may not be public yet."""
    for question in exam.questions:
        for asked in question.parts:
            unit = unit_text(asked.part.unit[question.system])
            if asked.part.kind is Kind.SKETCH:
                continue
            if asked.part.kind is Kind.FORMULA:
                how = "Type your formula, with ^ for a power."
            else:
                how = f"Type your answer with its unit ({unit})." if unit else "Type your answer."
            letter = asked.label.removeprefix(str(question.number))
            yield Box(asked.label, f"[{asked.label}] Problem {question.number}, part ({letter}). {how}")
