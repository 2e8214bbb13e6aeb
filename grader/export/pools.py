"""What a self-marking quiz holds, whichever LMS it is for."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.bank.schema import Kind
from grader.bank.variants import Variant
from grader.bank.working import WorkedStep, worked_steps
from grader.exam.record import Record
from grader.exam.spec import AskedPart, Exam, Question
from grader.export.answers import AnswerBox, Band, Slip, accepted, answer_box, slips
from grader.export.pictures import Picture, picture
from grader.figures import diagrams, figure
from grader.notation.numbers import tolerance_text
from grader.notation.prose import Prose

_CANNOT_MARK = {
    Kind.FORMULA: "its answer is a formula, and the LMS can compare only numbers",
    Kind.SKETCH: "it is a sketch or explanation, which needs paper and a person to mark it",
}


@dataclass(frozen=True)
class PoolPart:
    asked: AskedPart
    ask: Prose
    box: AnswerBox
    accepted: tuple[Band, ...]
    slips: tuple[Slip, ...]
    steps: tuple[WorkedStep, ...]
    """The working that this part needs."""

    @property
    def rule(self) -> str:
        if self.asked.part.kind.is_exact:
            return "It must be exact."
        sign = " Its sign counts." if self.asked.part.signed else ""
        return f"It is right if it is within {tolerance_text(self.asked.tolerance)}.{sign}"


@dataclass(frozen=True)
class PoolVariant:
    name: str
    statement: Prose
    figure: tuple[Picture, ...]
    diagrams: tuple[Picture, ...]
    parts: tuple[PoolPart, ...]
    steps: tuple[WorkedStep, ...]


@dataclass(frozen=True)
class Pool:
    question: Question
    variants: tuple[PoolVariant, ...]


def left_out(exam: Exam, collect: bool) -> Iterator[str]:
    """Each part that cannot be exported, and why. A formula can be collected, since `grade` marks it."""
    for asked in exam.parts:
        if asked.part.kind is Kind.SKETCH or (asked.part.kind is Kind.FORMULA and not collect):
            yield f"part {asked.label} ({asked.part.name}) is left out: {_CANNOT_MARK[asked.part.kind]}."


def pools(record: Record, places: int | None = None) -> Iterator[Pool]:
    """A pool for each question, with a variant for each of the record's papers."""
    for question, variants in zip(record.exam.questions, record.variants, strict=True):
        boxes = [(each, answer_box(each, variants, places)) for each in question.parts if each.part.kind.is_numeric]
        if boxes:
            named = zip(record.papers, variants, strict=True)
            yield Pool(question, tuple(_pool_variant(paper.id, variant, boxes) for paper, variant in named))


def _pool_variant(name: str, variant: Variant, boxes: list[tuple[AskedPart, AnswerBox]]) -> PoolVariant:
    parts = tuple(
        PoolPart(
            asked=asked,
            ask=variant.say(asked.part.ask),
            box=box,
            accepted=accepted(variant, asked, box),
            slips=tuple(slips(variant, asked, box)),
            steps=worked_steps(variant, (asked.part.name,)),
        )
        for asked, box in boxes
    )
    scene = figure(variant)
    return PoolVariant(
        name=name,
        statement=variant.say(variant.problem.statement),
        figure=(picture(scene),) if scene else (),
        diagrams=tuple(map(picture, diagrams(variant))),
        parts=parts,
        steps=worked_steps(variant, tuple(asked.part.name for asked, _ in boxes)),
    )
