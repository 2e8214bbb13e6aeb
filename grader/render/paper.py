"""What goes on a paper. None of it is an answer or a seed, so no template can print one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.bank.schema import Kind
from grader.bank.variants import Variant
from grader.exam.record import Paper, Record
from grader.exam.spec import AskedPart, Exam, Question
from grader.figures import Scene, figure
from grader.notation.numbers import points_text, unit_latex
from grader.notation.prose import Prose
from grader.render.paging import LINE_HEIGHT, PAGE_HEIGHT, Block, page_starts, text_height
from grader.render.rubric import exam_rules, part_note
from grader.render.typesetter import Document, Holder
from grader.units import DEFAULT_TOLERANCE, Tolerance

POINT_PLACES = 2
# Millimetres.
SPACE, SPACE_A_STEP, MOST_SPACE, SKETCH_SPACE = 22, 6, 64, 75
_HEADING, _AROUND_FIGURE, _AROUND_PART, _MASTHEAD = 14, 6, 4, 42
_PART_LINE_LENGTH = 80


@dataclass(frozen=True)
class Masthead:
    title: str
    course: str = ""
    date: str = ""
    points: str = ""
    instructions: Prose = Prose("")  # noqa: RUF009
    rules: tuple[str, ...] = ()


@dataclass(frozen=True)
class PrintedPart:
    label: str
    kind: str
    ask: Prose
    note: Prose
    points: str
    symbol: str
    unit: str
    space: int
    """What it would like for working, in millimetres. A page's free space is shared in this proportion."""
    starts_page: bool = False


@dataclass(frozen=True)
class PrintedProblem:
    number: int
    id: str
    title: str
    points: str
    statement: Prose
    figure: Scene | None
    parts: tuple[PrintedPart, ...]
    starts_page: bool = False


def points_in_words(points: Fraction | float) -> str:
    return f"{points_text(points, POINT_PLACES)} point{'s' * (points != 1)}"


def masthead(exam: Exam) -> Masthead:
    points = points_in_words(exam.points)
    return Masthead(exam.title, exam.course, exam.date, points, exam.instructions, tuple(exam_rules(exam)))


def holders(record: Record) -> dict[str, Holder]:
    """By the paper's id."""
    if record.roster is None:
        return {paper.id: Holder(version=paper.id) for paper in record.papers}
    names = {student.id: student.name for student in record.roster.students}
    return {paper.id: Holder(paper.id, names.get(paper.id, "")) for paper in record.papers}


def printed_problems(record: Record, paper: Paper) -> list[PrintedProblem]:
    pairs = zip(record.exam.questions, record.variants_of(paper), strict=True)
    return [printed_problem(question, variant, record.exam.tolerance) for question, variant in pairs]


def printed_problem(question: Question, variant: Variant, usual: Tolerance = DEFAULT_TOLERANCE) -> PrintedProblem:
    problem = question.problem
    parts = []
    worked: set[str] = set()
    for asked in question.parts:
        step = problem.steps.get(asked.part.name)
        needed = {step.name, *problem.depends_on(step.formula)} & problem.steps.keys() if step else set()
        space = min(SPACE + SPACE_A_STEP * len(needed - worked), MOST_SPACE) if step else SKETCH_SPACE
        worked |= needed
        parts.append(_printed_part(question, asked, variant, usual, space))
    return PrintedProblem(
        number=question.number,
        id=problem.id,
        title=problem.title,
        points=points_in_words(question.points),
        statement=variant.say(problem.statement),
        figure=figure(variant),
        parts=tuple(parts),
    )


def _printed_part(question: Question, asked: AskedPart, variant: Variant, usual: Tolerance, space: int) -> PrintedPart:
    part = asked.part
    return PrintedPart(
        label=asked.label,
        kind=part.kind.value,
        ask=variant.say(part.ask),
        note=part_note(question, asked, usual),
        points=points_in_words(asked.points),
        symbol="" if part.kind is Kind.SKETCH else question.problem.symbol(part.name),
        unit=unit_latex(part.unit[question.system]) if part.kind.is_numeric else "",
        space=space,
    )


def paper_document(head: Masthead, holder: Holder, problems: Sequence[PrintedProblem], size: str) -> Document:
    return Document("paper", holder, {"exam": head, "problems": paged(head, problems, size)})


def paged(head: Masthead, problems: Sequence[PrintedProblem], size: str) -> list[PrintedProblem]:
    top = _MASTHEAD + text_height(head.instructions) + text_height(" ".join(head.rules))
    starts = page_starts([_blocks(problem) for problem in problems], PAGE_HEIGHT[size], top)
    return [
        replace(
            problem,
            starts_page=first,
            parts=tuple(
                replace(part, starts_page=True) if start else part
                for part, start in zip(problem.parts, [False, *later], strict=True)
            ),
        )
        for problem, (first, *later) in zip(problems, starts, strict=True)
    ]


def _blocks(problem: PrintedProblem) -> list[Block]:
    opening = _HEADING + text_height(problem.statement)
    opening += problem.figure.height + _AROUND_FIGURE if problem.figure else 0
    return [
        Block(
            opening * (place == 0)
            + _AROUND_PART
            + max(LINE_HEIGHT, text_height(f"{part.ask} {part.note}", _PART_LINE_LENGTH)),
            part.space,
        )
        for place, part in enumerate(problem.parts)
    ]
